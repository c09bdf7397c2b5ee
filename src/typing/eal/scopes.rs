//! Finds how far outside its boxes each subterm could be computed.

use crate::syntax::{Node, NodeId, Term, Variable};

/// Returns, for each node, the innermost λ that binds one of its free variables. An application that is at
/// least as deep as that λ is at least as deep as all its other binders.
pub fn innermost_binders(term: &Term) -> Vec<Option<NodeId>> {
    // These are linked lists: a λ points to the last occurrence of its variable, and each occurrence to the
    // one before it.
    let mut occurrences: Vec<Option<NodeId>> = vec![None; term.len()];
    // This leads from a node towards the root, past the nodes that have their binder already.
    let mut above = vec![NodeId::ROOT; term.len()];
    for id in term.ids() {
        if let Node::Var(Variable::Bound(binder)) = term.node(id) {
            occurrences[id.index()] = occurrences[binder.index()].replace(id);
        }
        for child in term.children(id) {
            above[child.index()] = id;
        }
    }
    let mut scopes = vec![None; term.len()];
    // Inner binders come first, and claim the paths down to their occurrences.
    for binder in term.ids().rev().filter(|&id| matches!(term.node(id), Node::Lam(_))) {
        let first = occurrences[binder.index()];
        for mut id in std::iter::successors(first, |id| occurrences[id.index()]) {
            while id > binder {
                scopes[id.index()].get_or_insert(binder);
                let next = above[id.index()];
                above[id.index()] = next.min(binder);
                id = next;
            }
        }
    }
    scopes
}
