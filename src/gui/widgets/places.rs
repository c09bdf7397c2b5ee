//! Maps between places in the source text and the subjects of the pictures.

use crate::document::InferredQuery;
use crate::scene::{Binding, Residual, Subject};
use crate::syntax::{Node, NodeId, Span, Variable};

/// The searches stop after this many nodes, as they run within a frame.
const MOST_NODES: usize = 100_000;
const MOST_SPANS: usize = 200;

/// Returns the smallest subterm, or the binder, that is written at this offset.
pub fn subject_at(query: &InferredQuery, offset: usize) -> Option<Subject> {
    around(query, offset).min_by_key(|(span, _)| span.range().len()).map(|(_, subject)| subject)
}

/// Lists all that is written at this offset, from the smallest subterm or binder outwards.
pub fn subjects_at(query: &InferredQuery, offset: usize) -> Vec<Subject> {
    let mut places: Vec<(Span, Subject)> = around(query, offset).collect();
    places.sort_by_key(|(span, _)| span.range().len());
    places.dedup_by_key(|(span, _)| *span);
    places.dedup_by_key(|(_, subject)| subject.node);
    places.into_iter().map(|(_, subject)| subject).collect()
}

fn around(query: &InferredQuery, offset: usize) -> impl Iterator<Item = (Span, Subject)> {
    let subterm = |id: NodeId| {
        let variable: Option<Binding> = match query.term.node(id) {
            Node::Var(Variable::Free(name)) => Some(Binding::Free(name)),
            Node::Var(Variable::Bound(binder)) => Some(Binding::Bound(Residual::any(binder))),
            _ => None,
        };
        Subject { node: Some(Residual::any(id)), variable, ..Subject::default() }
    };
    let binder = |id: NodeId| {
        let span: Span = query.map.binder(id)?;
        // The second λ of `λf x.` has no sign, so its variable stands for it too.
        let has_sign: bool = query.map.span(id).start() < span.start();
        let node: Option<Residual> = (!has_sign).then_some(Residual::any(id));
        Some((span, Subject { node, ..Subject::variable(Binding::Bound(Residual::any(id))) }))
    };
    let is_written =
        |&id: &NodeId| query.as_written.as_ref().is_none_or(|written| written.is_written(id));
    let places = query.term.ids().take(MOST_NODES).filter(is_written).flat_map(move |id| {
        let abbreviation = query.map.abbreviation(id).map(|span| (span, subterm(id)));
        [binder(id), abbreviation, Some((query.map.span(id), subterm(id)))]
    });
    places.flatten().filter(move |(span, _)| span.range().contains(&offset))
}

/// Lists where a subject is written. For a variable, that is its binder and its occurrences.
pub fn spans_of(query: &InferredQuery, subject: Subject) -> Vec<Span> {
    let exists = |residual: &Residual| residual.source.index() < query.term.len();
    let mut spans: Vec<Span> = Vec::new();
    if let Some(Residual { source, .. }) = subject.node.filter(exists) {
        spans.extend([query.map.span(source)].into_iter().chain(query.map.abbreviation(source)));
    }
    let variable: Option<Variable> = subject.variable.and_then(|binding| match binding {
        Binding::Free(name) => Some(Variable::Free(name)),
        Binding::Bound(binder) => exists(&binder).then_some(Variable::Bound(binder.source)),
    });
    if let Some(variable) = variable {
        spans.extend(variable.binder().and_then(|binder| query.map.binder(binder)));
        let ids = query.term.ids().take(MOST_NODES);
        let uses = ids.filter(|&id| query.term.node(id) == Node::Var(variable));
        spans.extend(uses.take(MOST_SPANS).map(|id| query.map.span(id)));
    }
    spans
}
