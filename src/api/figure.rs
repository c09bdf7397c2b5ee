//! What is to be drawn of a query, and how.

use crate::figure::Settings;
use crate::reduce::Strategy;
use crate::scene::Theme;
use crate::views::{Depth, FigureKind, ViewOptions};

/// What is to be drawn of a query, and how. Each method is the flag of `lambox export` that has its name.
///
/// Nothing is checked until [`Query::render`](crate::Query::render), which reports a bad name or length.
#[derive(Clone, Debug)]
#[must_use]
pub struct Figure {
    pub(super) view: String,
    pub(super) step: Option<usize>,
    pub(super) shown_steps: ShownSteps,
    pub(super) counts_neal_steps: bool,
    pub(super) max_steps: Option<usize>,
    pub(super) strategy: Strategy,
    /// The width, the height and the size of the text, as they were given.
    pub(super) lengths: [Option<String>; 3],
    pub(super) folding: Option<Depth>,
    pub(super) view_options: ViewOptions,
    pub(super) settings: Settings,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ShownSteps {
    One,
    All,
    Overlays,
    Sequence,
}

impl Figure {
    /// Starts a figure of the view that has this name, such as `derivation`, `boxes` or `net`.
    pub fn new(view: &str) -> Self {
        Self {
            view: view.into(),
            step: None,
            shown_steps: ShownSteps::One,
            counts_neal_steps: false,
            max_steps: None,
            strategy: Strategy::default(),
            lengths: Default::default(),
            folding: None,
            view_options: ViewOptions::default(),
            settings: Settings::default(),
        }
    }

    /// Lists the names of the views.
    pub fn views() -> impl Iterator<Item = &'static str> {
        FigureKind::all().map(FigureKind::key)
    }

    /// Shows the query after this many steps. A sequence or an animation starts there.
    pub fn step(self, step: usize) -> Self {
        Self { step: Some(step), ..self }
    }

    /// Shows every step, each as a page, an overlay or a file of its own.
    pub fn all_steps(self) -> Self {
        Self { shown_steps: ShownSteps::All, ..self }
    }

    /// Shows every step as a Beamer overlay, to put inside a frame of your own.
    pub fn overlays(self) -> Self {
        Self { shown_steps: ShownSteps::Overlays, ..self }
    }

    /// Shows the steps as one figure, with a labelled arrow from each picture to the next.
    pub fn sequence(self) -> Self {
        Self { shown_steps: ShownSteps::Sequence, ..self }
    }

    /// Counts each step of NEAL, and not only those of the λ-term.
    pub fn neal_steps(self, counts_neal_steps: bool) -> Self {
        Self { counts_neal_steps, ..self }
    }

    /// Leaves out the steps after this many, NEAL's included. In a sequence, it is the number of arrows.
    pub fn max_steps(self, steps: usize) -> Self {
        Self { max_steps: Some(steps), ..self }
    }

    /// Reduces by this strategy. The default is [`Strategy::Level`].
    pub fn strategy(self, strategy: Strategy) -> Self {
        Self { strategy, ..self }
    }

    /// Fits the figure to this width: a number with `pt`, `mm`, `cm`, `in` or `px`.
    pub fn width(mut self, length: &str) -> Self {
        self.lengths[0] = Some(length.into());
        self
    }

    /// Fits the figure to this height.
    pub fn height(mut self, length: &str) -> Self {
        self.lengths[1] = Some(length.into());
        self
    }

    /// Gives the size of the text around the figure. The default is `10pt`.
    pub fn font_size(mut self, length: &str) -> Self {
        self.lengths[2] = Some(length.into());
        self
    }

    /// Folds a large picture, as the window does.
    pub fn fold(self) -> Self {
        Self { folding: Some(Depth::Readable), ..self }
    }

    /// Folds the boxes whose contents are deeper than this level.
    pub fn fold_below(self, level: u32) -> Self {
        Self { folding: Some(Depth::Upto(level)), ..self }
    }

    /// Dims all the levels but this one.
    pub fn only_level(mut self, level: u32) -> Self {
        self.view_options.focus = Some(level);
        self
    }

    /// Writes types and names on the wires of a net.
    pub fn wire_types(mut self, are_written: bool) -> Self {
        self.view_options.wire_labels = are_written;
        self
    }

    /// Lists only the assumptions that a judgement uses.
    pub fn used_contexts(mut self, only_used: bool) -> Self {
        self.view_options.full_contexts = !only_used;
        self
    }

    /// Multiplies the limits on what one picture draws, by a factor from 1 to 1000.
    pub fn max_drawn(mut self, factor: usize) -> Self {
        self.view_options.max_drawn = factor.clamp(1, 1000);
        self
    }

    /// Chooses the colours.
    pub fn theme(mut self, theme: Theme) -> Self {
        self.settings.theme = theme;
        self
    }

    /// Puts a line of text over the figure.
    pub fn title(mut self, title: &str) -> Self {
        self.settings.title = title.into();
        self
    }

    /// Sets the pixels for each point of a PNG or a GIF.
    pub fn scale(mut self, scale: f64) -> Self {
        self.settings.scale = Some(scale);
        self
    }

    /// Leaves out the background of a PNG or an SVG.
    pub fn transparent(mut self, is_transparent: bool) -> Self {
        self.settings.transparent = is_transparent;
        self
    }

    /// Writes LaTeX or Typst to put in a document of your own, and not a whole document.
    pub fn fragment(mut self, is_fragment: bool) -> Self {
        self.settings.fragment = is_fragment;
        self
    }

    /// Writes a derivation in LaTeX for the package bussproofs, and not for ebproof.
    pub fn bussproofs(mut self, is_used: bool) -> Self {
        self.settings.bussproofs = is_used;
        self
    }

    pub(super) fn has_all_steps(&self) -> bool {
        matches!(self.shown_steps, ShownSteps::All | ShownSteps::Overlays)
    }
}
