//! What a file is given besides its pictures.

use super::Page;
use crate::scene::Theme;
use crate::views::RevealOrder;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Settings {
    pub theme: Theme,
    pub page: Page,
    /// A PNG or a GIF has this many pixels for each unit of the picture.
    pub scale: Option<f64>,
    pub transparent: bool,
    /// Whether LaTeX or Typst is written to be pasted into a document.
    pub fragment: bool,
    pub steps: ShownSteps,
    /// If this is set, the steps are those in which the rules of the derivation appear.
    pub reveal: Option<RevealOrder>,
    pub bussproofs: bool,
    pub title: String,
    /// Whether the file goes without the request that would make it again.
    pub lacks_source: bool,
    /// Whether the figure is one step of another tool's slide. All its steps are then those from its
    /// start, and its overlays follow the slide's earlier ones.
    pub is_embedded: bool,
}

/// Which of a figure's steps a file has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ShownSteps {
    /// It has one step, or an animation that starts there.
    #[default]
    One,
    All,
    /// It has them all as Beamer overlays, to be pasted into a frame.
    Overlays,
    /// It has several in one picture, with arrows between them.
    Sequence,
}

impl Settings {
    pub fn has_overlays(&self) -> bool {
        self.steps == ShownSteps::Overlays
    }

    pub fn has_all_steps(&self) -> bool {
        matches!(self.steps, ShownSteps::All | ShownSteps::Overlays)
    }

    pub fn is_fragment(&self) -> bool {
        self.fragment || self.has_overlays()
    }
}
