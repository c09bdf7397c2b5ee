//! What an export is given besides its figure.

use super::Page;
use crate::scene::{Sheet, Theme};
use crate::syntax::Diagnostic;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Settings {
    pub theme: Theme,
    pub page: Page,
    /// A PNG or a GIF has this many pixels for each unit of the picture.
    pub scale: Option<f64>,
    pub transparent: bool,
    /// Whether LaTeX or Typst is written to be pasted into a document.
    pub fragment: bool,
    /// Whether the steps are Beamer overlays, to be pasted into a frame.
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

/// A callback that is told what share of the work is done.
pub type Progress<'a> = &'a mut dyn FnMut(f64);

/// Sheets that are made one at a time, as a long animation would not fit in memory.
pub type Sheets<'a> = &'a mut dyn Iterator<Item = Result<Sheet, Diagnostic>>;
