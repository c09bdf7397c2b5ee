//! The two ends of optimal reduction: from a state to its sharing graph, and from the graph to a result.

use super::evaluation::{Evaluation, GraphOutcome, ReductionTask};
use super::{CheckError, State, Strategy, reduce};
use crate::limits::Limit;
use crate::sharing::{SharingGraph, Totals, Unreadable};
use crate::syntax::Term;
use std::sync::Arc;

pub fn graph_of(start: &State) -> Result<SharingGraph, CheckError> {
    let graph = start.neal.as_ref().and_then(SharingGraph::new);
    graph.ok_or_else(|| CheckError::Fault("the term has no sharing graph".into()))
}

/// Reads the graph back. `so_far` says how the run has ended. If the task has checks, the result is compared
/// with that of call by name on the query.
pub fn conclude(
    graph: &SharingGraph,
    totals: Totals,
    so_far: Evaluation,
    query: &Term,
    ReductionTask { limits, checks, .. }: ReductionTask,
) -> Result<Evaluation, CheckError> {
    let (nodes, result) = (graph.size(), graph.read_back(limits));
    let mut stopped = so_far.stopped.or(match result {
        Ok(_) => None,
        Err(Unreadable::TooLarge) => {
            Some(Limit::SharedNormalForm { graph: nodes, most: limits.nodes })
        }
        Err(Unreadable::TooSlow) => Some(Limit::ReadBack(nodes)),
        Err(Unreadable::Mismatched) => {
            return Err(CheckError::Fault("the fans do not match".into()));
        }
    });
    if checks && so_far.is_finished && stopped.is_none() {
        let (expected, _, unfinished) = reduce(query, Strategy::ByName, None, limits);
        if unfinished.is_some() {
            stopped = Some(Limit::Comparison);
        } else if result.as_ref() != Ok(&expected) {
            return Err(CheckError::Fault("call by name has another normal form".into()));
        }
    }
    Ok(Evaluation {
        result: result.ok().map(Arc::new),
        steps: totals.interactions,
        stopped,
        graph: Some(GraphOutcome { totals, nodes }),
        ..so_far
    })
}
