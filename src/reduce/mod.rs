//! Reduction of λ-terms, and its simulation in NEAL.

mod audit;
mod bounds;
mod caption;
mod closures;
mod machine;
mod magnitude;
mod outcome;
mod run;
mod timeline;

pub use audit::{Audit, Finding};
pub use bounds::{Inequality, Tally};
pub use caption::{caption, loss_of_typing, waiting_reason};
pub use machine::Machine;
pub use magnitude::Magnitude;
pub use outcome::{Outcome, early_cycle, has_redex, normal_form_beyond};
pub use run::{Choice, Run, State, Step};
pub use timeline::{Cycle, Ending, Timeline};

use crate::limits::{Limit, Limits};
use crate::syntax::{NodeId, Term};
use crate::typing::Level;

/// Reduces a λ-term with no trace. Gives the last term, the steps, and the limit that stopped it.
pub fn reduce(
    term: &Term,
    strategy: Strategy,
    levels: Option<&[Level]>,
    limits: Limits,
) -> (Term, usize, Option<Limit>) {
    if let Some((normal, steps)) =
        (strategy == Strategy::ByName).then(|| closures::normalize(term, limits)).flatten()
    {
        return (normal, steps, None);
    }
    let mut machine = Machine::new(term, strategy, levels);
    let (steps, stopped) = machine.run(limits);
    (machine.into_term(), steps, stopped)
}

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

    /// The redex that it fires in `term`, whose nodes are at the levels that `level` gives.
    pub fn pick(self, term: &Term, level: impl Fn(NodeId) -> Level) -> Option<NodeId> {
        let form =
            |id: NodeId| if self == Self::ByName { term.form(id).by_name() } else { term.form(id) };
        let mut redexes = term.ids().filter(|&id| form(id).is_redex_by_value());
        if self == Self::Level { redexes.min_by_key(|&id| level(id)) } else { redexes.next() }
    }

    pub fn needs_typing(self) -> bool {
        matches!(self, Self::Level | Self::Neal)
    }
}

#[cfg(test)]
mod tests;
