//! What a reduction has come to.

use super::reduction::ReductionOrigin;
use super::{Error, Expression, Message};
use crate::limits::Limit;
use crate::reduce::{Evaluation, early_cycle, has_redex, normal_form_beyond};
use std::fmt;

/// What a reduction has come to.
pub struct Outcome {
    pub(crate) evaluation: Evaluation,
    origin: ReductionOrigin,
}

/// The cost of an optimal reduction, whose steps are its interactions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SharingTotals {
    /// How many of the interactions were β-steps.
    pub betas: usize,
    /// The number of nodes of the graph at the end.
    pub nodes: usize,
    /// The most nodes that it had on the way.
    pub peak: usize,
}

impl Outcome {
    pub(super) fn new(evaluation: Evaluation, origin: ReductionOrigin) -> Self {
        Self { evaluation, origin }
    }

    /// Returns the last term. There is none if writing it out would pass a limit, as it may for a NEAL term or a
    /// sharing graph.
    pub fn result(&self) -> Option<Expression> {
        Some(Expression::of_term(self.evaluation.result.clone()?, &self.origin.query.document))
    }

    /// Returns the number of steps. Those that only keep NEAL beside the λ-term do not count.
    pub fn steps(&self) -> usize {
        self.evaluation.steps
    }

    /// Whether the strategy has no step left.
    pub fn is_finished(&self) -> bool {
        self.evaluation.is_finished
    }

    /// Returns the limit that has stopped the reduction, or the writing out or the checking of its result.
    pub fn limit(&self) -> Option<Error> {
        self.evaluation.stopped.map(|limit| self.origin.query.limit_error(limit))
    }

    /// Whether the strategy has finished at a term that still has a redex. Call by value does when no redex has a
    /// value for its argument.
    pub fn stops_short(&self) -> bool {
        self.is_finished() && self.evaluation.result.as_deref().is_some_and(has_redex)
    }

    /// Returns the β-normal form, if the strategy has finished. Where it stops short, call by name goes on for up
    /// to 200,000 steps and nodes.
    pub fn normal_form(&self) -> Option<Expression> {
        let result = self.evaluation.result.as_deref()?;
        if !self.is_finished() {
            return None;
        } else if !has_redex(result) {
            return self.result();
        }
        Some(Expression::of_term(normal_form_beyond(result)?, &self.origin.query.document))
    }

    /// If a limit has stopped a reduction that comes back to an earlier term, says when it does. Only its first
    /// 1,000 steps are searched.
    pub fn cycle(&self) -> Option<String> {
        let ReductionOrigin { term, strategy, .. } = &self.origin;
        let is_too_long = matches!(self.evaluation.stopped, Some(Limit::Steps(_) | Limit::Work));
        if !is_too_long || strategy.needs_typing() {
            return None;
        }
        Some(early_cycle(term.clone(), *strategy)?.phrase())
    }

    /// Returns the cost of an optimal reduction.
    pub fn sharing_totals(&self) -> Option<SharingTotals> {
        let graph = self.evaluation.graph?;
        Some(SharingTotals {
            betas: graph.totals.betas,
            nodes: graph.nodes,
            peak: graph.totals.peak,
        })
    }

    /// Returns notes on the reduction, such as that it had to do without a typing.
    pub fn remarks(&self) -> &[Message] {
        &self.origin.remarks
    }
}

impl fmt::Debug for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Outcome")
            .field("query", &self.origin.query)
            .field("steps", &self.steps())
            .field("is_finished", &self.is_finished())
            .finish_non_exhaustive()
    }
}
