//! Where a picture stands among the steps of its figure.

use super::RevealOrder;
use crate::reduce::{Step, Strategy, Timeline};

#[derive(Clone, Copy)]
pub enum Moment<'a> {
    /// A position in a reduction.
    Reduction(&'a Timeline, usize),
    /// A step of the algorithm PT, counted from 0. Past the last step comes its outcome.
    Pt(usize),
    /// This many rules of the derivation have appeared.
    Reveal(RevealOrder, usize),
    /// The term stands by itself, and no step follows.
    Still,
}

impl<'a> Moment<'a> {
    pub fn timeline(self) -> Option<&'a Timeline> {
        if let Self::Reduction(timeline, _) = self { Some(timeline) } else { None }
    }

    pub fn strategy(self) -> Option<Strategy> {
        self.timeline().map(|timeline| timeline.strategy)
    }

    /// Lists the recorded steps of the reduction that are still to come.
    pub fn later_steps(self) -> &'a [Step] {
        match self {
            Self::Reduction(timeline, position) => &timeline.steps[position..],
            Self::Pt(_) | Self::Reveal(..) | Self::Still => &[],
        }
    }

    pub fn next_step(self) -> Option<&'a Step> {
        self.later_steps().first()
    }

    /// Counts the steps that the λ-term has taken.
    pub fn term_steps(self) -> usize {
        match self {
            Self::Reduction(timeline, position) => timeline.term_steps(position),
            Self::Pt(_) | Self::Reveal(..) | Self::Still => 0,
        }
    }
}
