//! What a file is given besides its pictures.

use super::Page;
use crate::scene::Theme;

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

    pub fn is_fragment(&self) -> bool {
        self.fragment || self.overlays
    }
}
