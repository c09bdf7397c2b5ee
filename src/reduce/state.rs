//! One moment of a reduction, written out whole, and the step that leads from one to the next.

use super::machine::CellId;
use crate::limits::{Limit, Limits};
use crate::neal::{self, Neal, Redex, Rule};
use crate::syntax::{NodeId, Term};
use crate::typing::{Breach, Level, Typed, Typing};
use std::sync::Arc;

#[derive(Clone, Debug)]
pub struct State {
    pub term: Arc<Term>,
    /// A step by name can lose this.
    pub typing: Option<Arc<Typing>>,
    /// This says how the last step of the λ-term has lost the typing, if it has.
    pub breach: Option<Breach>,
    /// This is gone after a step that is not by value.
    pub neal: Option<Neal>,
    /// Whether NEAL has left the λ-term behind.
    pub alone: bool,
}

impl State {
    /// Makes the NEAL term too, if `with_neal` is set and the typing has one.
    pub fn start(
        term: Arc<Term>,
        typing: Option<Arc<Typing>>,
        with_neal: bool,
        limits: Limits,
    ) -> Result<Self, Limit> {
        let translated = typing
            .as_ref()
            .filter(|typing| with_neal && typing.on(&term).why_no_neal().is_none())
            .map(|typing| neal::translate(typing.on(&term), limits));
        Ok(Self { neal: translated.transpose()?, term, typing, breach: None, alone: false })
    }

    pub fn typed(&self) -> Option<Typed<'_>> {
        self.typing.as_ref().map(|typing| typing.on(&self.term))
    }

    /// Whether `N# = M` with N flat, as it is between two steps by value.
    pub fn in_lockstep(&self) -> bool {
        !self.alone && self.neal.as_ref().is_some_and(|neal| neal.is_flat())
    }
}

/// One step of the λ-term, of the NEAL term, or of both: they take their redex together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    pub term: Option<TermRedex>,
    pub neal: Option<Redex>,
    /// This is `None` if there is no typing.
    pub level: Option<Level>,
    /// Whether NEAL has left the λ-term behind.
    pub alone: bool,
}

/// A redex of the λ-term. It is not named by its position, as finding that would cost time for the whole
/// term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TermRedex {
    pub(super) cell: CellId,
    /// This is the id of its [`Origin`](crate::syntax::Origin).
    pub(super) id: u32,
    /// This is `β`, `iter` or `cond`.
    pub rule: Rule,
    pub is_by_value: bool,
}

impl Step {
    pub fn rule(self) -> Rule {
        let of_term = self.term.map_or(Rule::Beta, |redex| redex.rule);
        self.neal.map_or(of_term, |redex| redex.rule)
    }

    /// Finds its redex in the λ-term before the step, if the λ-term takes the step.
    pub fn redex_in(self, term: &Term) -> Option<NodeId> {
        let redex = self.term?;
        term.ids().find(|&id| term.origin(id).id == redex.id)
    }

    /// Returns how long it takes to play.
    pub fn seconds(self) -> f64 {
        if self.rule().is_commutation() { 0.45 } else { 1.5 }
    }
}
