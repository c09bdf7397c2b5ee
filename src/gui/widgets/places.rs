//! Maps between places in the source text and the subjects of the pictures.

use crate::document::InferredQuery;
use crate::scene::{Binding, Residual, Subject};
use crate::syntax::{Node, NodeId, Span, Variable};

/// Both searches stop after this many nodes, as they run within a frame.
const MOST_NODES: usize = 100_000;
const MOST_SPANS: usize = 200;

/// Returns the smallest subterm, or the binder, that is written at this offset.
pub fn subject_at(query: &InferredQuery, offset: usize) -> Option<Subject> {
    let (term, map) = (&query.term, &query.map);
    let binding = |variable: Variable| match variable {
        Variable::Free(name) => Binding::Free(name),
        Variable::Bound(binder) => Binding::Bound(Residual::any(binder)),
    };
    let subterm = |id: NodeId| {
        let variable =
            if let Node::Var(variable) = term.node(id) { Some(binding(variable)) } else { None };
        Subject { node: Some(Residual::any(id)), variable, ..Subject::default() }
    };
    let places = term.ids().take(MOST_NODES).flat_map(|id| {
        let binder =
            map.binder(id).map(|span| (span, Subject::variable(binding(Variable::Bound(id)))));
        [
            binder,
            map.abbreviation(id).map(|span| (span, subterm(id))),
            Some((map.span(id), subterm(id))),
        ]
    });
    let around = places.flatten().filter(|(span, _)| span.range().contains(&offset));
    around.min_by_key(|(span, _)| span.range().len()).map(|(_, subject)| subject)
}

/// Lists where a subject is written. For a variable, that is its binder and its occurrences.
pub fn spans_of(query: &InferredQuery, subject: Subject) -> Vec<Span> {
    let (term, map) = (&query.term, &query.map);
    let exists = |residual: &Residual| residual.source.index() < term.len();
    let mut spans = Vec::new();
    if let Some(node) = subject.node.filter(exists) {
        spans.extend([map.span(node.source)].into_iter().chain(map.abbreviation(node.source)));
    }
    let variable = subject.variable.and_then(|binding| match binding {
        Binding::Free(name) => Some(Variable::Free(name)),
        Binding::Bound(binder) => exists(&binder).then_some(Variable::Bound(binder.source)),
    });
    if let Some(variable) = variable {
        spans.extend(if let Variable::Bound(binder) = variable {
            map.binder(binder)
        } else {
            None
        });
        let uses = term.ids().take(MOST_NODES).filter(|&id| term.node(id) == Node::Var(variable));
        spans.extend(uses.take(MOST_SPANS).map(|id| map.span(id)));
    }
    spans
}
