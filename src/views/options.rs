//! What the user chooses about a picture.

use super::{Folds, PtOptions, Space};
use crate::typing::Level;

#[derive(Clone, Debug, PartialEq)]
pub struct ViewOptions {
    pub folds: Folds,
    /// The one level that is not dimmed.
    pub focus: Option<Level>,
    /// Types and names on the wires of a net.
    pub wire_labels: bool,
    /// Whether a judgement lists the assumptions that its subject does not use.
    pub full_contexts: bool,
    /// Whether the term is there to have boxes put on it, with a dot to click at each application.
    pub sketching: bool,
    /// Multiplies the limits on what one picture draws.
    pub max_drawn: usize,
    /// With none, a picture is as large as it likes.
    pub space: Option<Space>,
    /// Whether LaTeX or Typst will set a derivation, as they pack premises by their bounding boxes.
    pub packs_loosely: bool,
    /// Terraces that will be shown too small to read have no letters on their nodes, and name their planes
    /// at this size.
    pub distant_names: Option<f64>,
    pub pt: PtOptions,
}

impl Default for ViewOptions {
    fn default() -> Self {
        Self {
            folds: Folds::default(),
            focus: None,
            wire_labels: false,
            full_contexts: true,
            sketching: false,
            max_drawn: 1,
            pt: PtOptions::default(),
            space: None,
            packs_loosely: false,
            distant_names: None,
        }
    }
}
