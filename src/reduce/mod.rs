//! Reduction of λ-terms, and its simulation in NEAL.

mod audit;
mod caption;
mod machine;
mod run;
mod timeline;

pub use audit::Audit;
pub use caption::{caption, closing_caption, waiting_reason};
pub use machine::Machine;
pub use run::{Choice, Run, State, Step};
pub use timeline::{Ending, Timeline};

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
