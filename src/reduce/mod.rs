//! Reduction of λ-terms, and its simulation in NEAL.

mod audit;
mod bounds;
mod caption;
mod closures;
mod engine;
mod evaluate;
mod machine;
mod magnitude;
mod outcome;
mod run;
mod state;
mod timeline;
mod twins;

pub use audit::{Audit, Finding};
pub use bounds::{Inequality, Tally};
pub use caption::{caption, loss_of_typing, waiting_reason};
pub use engine::Engine;
pub use evaluate::{Evaluation, Observer, Task, reduce};
pub use machine::Machine;
pub use magnitude::Magnitude;
pub use outcome::{Outcome, early_cycle, has_redex, normal_form_beyond};
pub use run::{Choice, Run};
pub use state::{State, Step, TermRedex};
pub use timeline::{Cycle, Ending, Timeline};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Strategy {
    /// By value: a redex of the lowest level, and the leftmost-outermost of those.
    #[default]
    Level,
    /// Leftmost-outermost by value, under λ too.
    ByValue,
    /// Leftmost-outermost: normal order.
    ByName,
    /// Table 2 alone.
    Neal,
}

impl Strategy {
    pub const ALL: [Strategy; 4] = [Self::Level, Self::ByValue, Self::ByName, Self::Neal];

    pub fn key(self) -> &'static str {
        match self {
            Self::Level => "level",
            Self::ByValue => "cbv",
            Self::ByName => "cbn",
            Self::Neal => "neal",
        }
    }

    pub fn phrase(self) -> &'static str {
        match self {
            Self::Level => "call by value, level by level",
            Self::ByValue => "call by value, leftmost",
            Self::ByName => "call by name",
            Self::Neal => "NEAL alone",
        }
    }

    pub fn needs_typing(self) -> bool {
        matches!(self, Self::Level | Self::Neal)
    }
}

#[cfg(test)]
mod tests;
