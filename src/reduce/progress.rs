//! How far a run has come, in the one count that people are given.

use super::{Ending, Timeline};

/// A place in a run. It counts the steps of the strategy, as `lambox reduce` does, and not those
/// that only keep NEAL in lockstep.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RunProgress {
    pub stage: RunStage,
    /// The number of steps of the whole run, if it is known to end.
    pub total: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RunStage {
    /// The step with this number, counted from 1, comes next.
    Before(usize),
    /// The λ-term has taken this many steps, and NEAL is catching up with it.
    CatchingUp(usize),
    /// The λ-term has taken this many steps, and NEAL goes on without it.
    Alone(usize),
    /// This many steps have been taken, and no more are recorded.
    After(usize),
}

impl Timeline {
    pub fn progress(&self, position: usize) -> RunProgress {
        let counts_all: bool = self.strategy.needs_neal();
        let count = |at: usize| if counts_all { self.counted(at) } else { self.term_steps(at) };
        let done: usize = count(position);
        let stage: RunStage = match self.steps.get(position) {
            None => RunStage::After(done),
            Some(step) if counts_all || step.term.is_some() => RunStage::Before(done + 1),
            Some(step) if step.alone => RunStage::Alone(done),
            Some(step) if step.catches_up() => RunStage::CatchingUp(done),
            Some(_) => RunStage::Before(done + 1),
        };
        RunProgress {
            stage,
            total: (self.ending == Ending::Normal).then(|| count(self.steps.len())),
        }
    }
}
