//! A figure through a stretch of a reduction: which views it has, and which steps it plays.

use super::View;
use crate::reduce::{Strategy, Timeline};
use crate::syntax::Diagnostic;
use std::ops::RangeInclusive;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FigureKind {
    One(View),
    /// The λ-term beside NEAL.
    Lockstep,
}

impl FigureKind {
    /// By the names that commands and lectures use.
    pub const ALL: [(&'static str, FigureKind); 15] = [
        ("derivation", FigureKind::One(View::Derivation)),
        ("boxes", FigureKind::One(View::Boxes)),
        ("net", FigureKind::One(View::Net)),
        ("proof-net", FigureKind::One(View::ProofNet)),
        ("term", FigureKind::One(View::Term)),
        ("levels", FigureKind::One(View::Levels)),
        ("lockstep", FigureKind::Lockstep),
        ("terraces", FigureKind::One(View::Terraces)),
        ("neal-derivation", FigureKind::One(View::NealDerivation)),
        ("eal-derivation", FigureKind::One(View::EalDerivation)),
        ("inference", FigureKind::One(View::Inference)),
        ("bounds", FigureKind::One(View::Bounds)),
        ("translations", FigureKind::One(View::Translations)),
        ("sharing", FigureKind::One(View::Sharing)),
        ("costs", FigureKind::One(View::Costs)),
    ];

    pub fn named(key: &str) -> Option<FigureKind> {
        Self::ALL.into_iter().find(|(own, _)| *own == key).map(|(_, figure)| figure)
    }

    pub fn key(self) -> &'static str {
        Self::ALL.into_iter().find(|(_, own)| *own == self).map_or("", |(key, _)| key)
    }

    /// Returns the strategy that it is played under, when `asked` is the one that was asked for. The error
    /// says that the two do not go together.
    pub fn strategy(self, asked: Strategy) -> Result<Strategy, Diagnostic> {
        match self {
            FigureKind::One(View::Sharing | View::Costs) => Ok(Strategy::Optimal),
            _ if asked != Strategy::Optimal => Ok(asked),
            _ => Err(Diagnostic::error(format!(
                "optimal reduction does not change the {} view",
                self.key()
            ))
            .hint("it rewrites the sharing graph, which the view `sharing` shows")),
        }
    }

    pub fn shows_neal(self) -> bool {
        !matches!(self, FigureKind::One(view) if !view.is_neal())
    }

    /// The steps of `range` that change this figure, and then its end. It pauses at `stops`.
    pub fn keyframes(
        self,
        timeline: &Timeline,
        range: RangeInclusive<usize>,
        stops: &[usize],
    ) -> Vec<Keyframe> {
        let (start, end) = range.into_inner();
        if self == FigureKind::One(View::Costs) {
            return vec![Keyframe::still(start)];
        }
        // A film from the first graph opens with the net that loses its boxes.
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

/// One sheet of a film.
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
