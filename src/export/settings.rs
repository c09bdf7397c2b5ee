//! What an export is given besides its figure.

use super::Page;
use crate::scene::{Sheet, Theme};
use crate::syntax::Diagnostic;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Settings {
    pub theme: Theme,
    pub page: Page,
    /// Pixels for each point, in PNG and GIF.
    pub scale: Option<f64>,
    pub transparent: bool,
    /// LaTeX or Typst to paste into a document.
    pub fragment: bool,
    /// The steps are Beamer overlays, to paste into a frame.
    pub overlays: bool,
    pub bussproofs: bool,
    pub title: String,
}

impl Settings {
    pub fn new(theme: Theme) -> Self {
        Self { theme, ..Self::default() }
    }

    pub(super) fn is_fragment(&self) -> bool {
        self.fragment || self.overlays
    }
}

/// Told the share of the work that is done. It answers whether to go on.
pub type Progress<'a> = &'a mut dyn FnMut(f64) -> bool;

/// Sheets that are made one at a time, as a long film would not fit in memory.
pub type Sheets<'a> = &'a mut dyn Iterator<Item = Result<Sheet, Diagnostic>>;
