//! The pictures. Each view takes a moment of a reduction and gives a [`Scene`].

mod figure;
mod fitting;
mod geometry;
mod pictures;
mod text;

mod drawable;
mod input;

pub use drawable::DrawableStep;
pub use figure::{FigureKind, Keyframe};
pub use fitting::folds::{Depth, Fold, Folds};
pub use fitting::space::Space;
pub use input::{Annotations, NoPicture};
pub use pictures::inference::{PtOptions, caption as pt_caption};
pub use pictures::levels::round_interval;
pub use pictures::proof::{Proof, ProofPart};
pub use pictures::sharing::{Excerpt, NodeLook};
pub use pictures::term::TermMark;
pub use text::prose::{Inset, LINE_HEIGHT, Paragraph, TextRun};

use crate::scene::Scene;
use crate::syntax::counted;
use crate::typing::Level;

use fitting::space;
use input::ViewInput;
pub use pictures::rules;
use pictures::{
    bounds, boxes, costs, inference, levels, neal_term, net, proof, read_back, sharing, term,
    translations,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum View {
    Term,
    Derivation,
    Boxes,
    Net,
    ProofNet,
    Terraces,
    NealTerm,
    /// By Table 1.
    NealDerivation,
    /// By Table 1, with `*` on each term.
    EalDerivation,
    /// The NEAL term with its `*` and its `#`.
    Translations,
    /// S(π,i) across the steps.
    Levels,
    /// S(π,i) at one step.
    Sizes,
    Bounds,
    /// PT on the query.
    Inference,
    Sharing,
    /// This is the term that the sharing graph stands for.
    ReadBack,
    /// This compares optimal reduction with the other strategies.
    Costs,
}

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

impl View {
    pub fn title(self) -> &'static str {
        match self {
            View::Term => "Term",
            View::Derivation => "Derivation",
            View::Boxes => "Boxes",
            View::Net => "Net",
            View::ProofNet => "Proof net",
            View::Terraces => "Terraces",
            View::NealTerm => "NEAL term",
            View::NealDerivation => "NEAL derivation",
            View::EalDerivation => "EAL derivation",
            View::Translations => "Translations",
            View::Levels => "Levels",
            View::Sizes => "Size per level",
            View::Bounds => "Bounds",
            View::Inference => "Inference",
            View::Sharing => "Sharing graph",
            View::ReadBack => "Read back",
            View::Costs => "Costs",
        }
    }

    /// Whether it shows the NEAL term, as opposed to the λ-term.
    pub fn is_neal(self) -> bool {
        self.is_net()
            || matches!(
                self,
                View::NealTerm
                    | View::NealDerivation
                    | View::EalDerivation
                    | View::Translations
                    | View::ReadBack
                    | View::Costs
            )
    }

    /// Whether it is a page of text, whose words do not move from step to step.
    pub fn is_page(self) -> bool {
        matches!(
            self,
            View::Translations | View::Bounds | View::Inference | View::ReadBack | View::Costs
        )
    }

    pub fn is_net(self) -> bool {
        matches!(self, View::Net | View::ProofNet | View::Terraces | View::Sharing)
    }

    pub fn is_proof(self) -> bool {
        matches!(self, View::Derivation | View::NealDerivation | View::EalDerivation)
    }

    /// Returns the size of its main text in its scenes. Scripts and the numbers of levels are smaller.
    pub fn text_size(self) -> f64 {
        match self {
            View::Term => term::SIZE,
            View::NealTerm => neal_term::SIZE,
            View::Derivation | View::NealDerivation | View::EalDerivation => proof::SIZE,
            View::Boxes => boxes::SIZE,
            View::Net | View::ProofNet | View::Terraces | View::Sharing => net::SIZE,
            View::ReadBack => read_back::SIZE,
            View::Costs => costs::SIZE,
            View::Translations => translations::SIZE,
            View::Levels | View::Sizes => levels::SIZE,
            View::Bounds => bounds::SIZE,
            View::Inference => inference::SIZE,
        }
    }

    fn is_tree(self) -> bool {
        self.is_proof() || self == View::Boxes
    }

    /// Whether folding makes it smaller.
    pub fn folds(self) -> bool {
        !self.is_page() && !matches!(self, View::Levels | View::Sizes)
    }

    /// Lays it out in its space. The error says why there is no picture.
    fn draw(self, input: &ViewInput) -> Result<Scene, NoPicture> {
        space::lay_out(self, input, |input| self.draw_once(input), |scene| scene)
    }

    fn draw_once(self, input: &ViewInput) -> Result<Scene, NoPicture> {
        let mut scene = match self {
            View::Term => term::draw(input).0,
            View::Derivation | View::NealDerivation | View::EalDerivation => {
                Proof::new(input, self)?.draw()
            }
            View::Translations => translations::draw(input)?,
            View::Boxes => boxes::draw(input)?,
            View::Net => net::draw(input, net::NetStyle::Term)?,
            View::ProofNet => net::draw(input, net::NetStyle::Girard)?,
            View::Terraces => net::draw_terraces(input)?,
            View::NealTerm => neal_term::draw(input)?,
            View::Levels => levels::history(input)?,
            View::Sizes => levels::bars(input)?,
            View::Bounds => bounds::draw(input)?,
            View::Inference => inference::draw(input)?,
            View::Sharing => sharing::draw(input)?,
            View::ReadBack => read_back::draw(input)?,
            View::Costs => costs::draw(input)?,
        };
        input.options.focus.inspect(|&level| scene.dim_all_but(level));
        Ok(scene.finish())
    }
}

#[cfg(test)]
mod tests;
