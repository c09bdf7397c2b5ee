//! A figure through a stretch of a reduction: which views it has, and which steps it plays.

use super::{View, ViewClass, ViewHome, ViewSteps, ViewSubject};
use crate::reduce::{Strategy, Timeline};
use crate::syntax::Diagnostic;
use std::ops::RangeInclusive;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FigureKind {
    One(View),
    /// The λ-term is shown beside the NEAL term.
    Lockstep,
}

impl FigureKind {
    /// Lists the figures that commands and lectures can name.
    pub fn all() -> impl Iterator<Item = FigureKind> {
        let named = View::ALL.iter().filter(|view| view.class().home != ViewHome::Part);
        named.copied().map(Self::One).chain([Self::Lockstep])
    }

    pub fn named(key: &str) -> Option<FigureKind> {
        Self::all().find(|figure| figure.key() == key)
    }

    pub fn key(self) -> &'static str {
        self.class().map_or("lockstep", |class| class.key)
    }

    fn class(self) -> Option<&'static ViewClass> {
        match self {
            Self::One(view) => Some(view.class()),
            Self::Lockstep => None,
        }
    }

    pub fn steps(self) -> ViewSteps {
        self.class().map_or(ViewSteps::Reduction, |class| class.steps)
    }

    /// Whether it has no picture of an untypable term, when it is played under this strategy.
    pub fn needs_typing(self, strategy: Strategy) -> bool {
        self.class().is_none_or(|class| class.needs_typing)
            || (strategy.needs_typing() && self.steps() != ViewSteps::Pt)
    }

    /// Returns the strategy that it is played under, when `asked` is the one that was asked for. The error
    /// says that the two do not go together.
    pub fn strategy(self, asked: Strategy) -> Result<Strategy, Diagnostic> {
        match self.class().map(|class| class.subject) {
            Some(ViewSubject::SharingGraph) => Ok(Strategy::Optimal),
            _ if asked != Strategy::Optimal => Ok(asked),
            _ => Err(Diagnostic::error(format!(
                "optimal reduction does not change the {} view",
                self.key()
            ))
            .hint("it rewrites the sharing graph, which the view `sharing` shows")),
        }
    }

    /// Whether the reduction must carry a NEAL term, for this figure or for the count of its steps.
    pub fn needs_neal(self, strategy: Strategy, counts_neal: bool) -> bool {
        self.shows_neal() || counts_neal || strategy == Strategy::Neal
    }

    pub fn shows_neal(self) -> bool {
        !matches!(self, FigureKind::One(view) if !view.is_neal())
    }

    /// Lists a keyframe for each step of `range` that changes this figure, and one for its end. A figure that
    /// shows NEAL pauses only at its ends and at `stops`.
    pub fn keyframes(
        self,
        timeline: &Timeline,
        range: RangeInclusive<usize>,
        stops: &[usize],
    ) -> Vec<Keyframe> {
        let (start, end) = range.into_inner();
        if self.steps() == ViewSteps::Still {
            return vec![Keyframe::still(start)];
        }
        // An animation from the first sharing graph opens with the net losing its boxes.
        let start = if start == timeline.uncounted() && start < end { 0 } else { start };
        let moving = (start..end)
            .filter(|&position| self.shows_neal() || timeline.steps[position].term.is_some());
        let keyframe = |position: usize| {
            let pauses =
                position == start || !self.shows_neal() || stops.binary_search(&position).is_ok();
            Keyframe { position, moves: true, pauses }
        };
        moving.map(keyframe).chain([Keyframe::still(end)]).collect()
    }
}

/// A position in an animation, which becomes one sheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Keyframe {
    pub position: usize,
    /// Whether it plays the step that leaves its position.
    pub moves: bool,
    pub pauses: bool,
}

impl Keyframe {
    pub fn still(position: usize) -> Self {
        Self { position, moves: false, pauses: true }
    }

    pub fn seconds(self, timeline: &Timeline) -> f64 {
        if self.moves { timeline.steps[self.position].seconds() } else { 0.0 }
    }
}
