//! Finds the subterms that have names. A use of a definition or a numeral keeps its name
//! until a step changes its inside. A numeral that the steps have built has a name too.

use crate::neal::{BoxedTerm, Identity, NealId, NealKind, VarId};
use crate::syntax::{NodeId, Term};
use crate::views::{Annotations, ViewInput};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// The name of each subterm that has one, by the subterm's root.
pub type Named<Id> = FxHashMap<Id, Arc<str>>;

pub fn in_term(annotations: &Annotations, term: &Term) -> Named<NodeId> {
    let source = |id: NodeId| term.origin(id).source;
    let mut named = Named::default();
    // This counts the nodes from here on that follow each other as they did in the query.
    let mut run = 0;
    for id in term.ids().rev() {
        let continues = run > 0 && source(id.first_child()) == source(id).first_child();
        run = if continues { run + 1 } else { 1 };
        let is_intact = run >= term.size(id);
        let name = match annotations.abbreviations.get(&source(id)) {
            Some((name, size)) if is_intact && *size == term.size(id) => Some(name.clone()),
            // What the user has spelt out stays spelt out.
            _ if is_intact => None,
            _ => numeral_name(term.numeral_at(id)),
        };
        named.extend(name.map(|name| (id, name)));
    }
    named
}

/// Returns the name of a numeral. Zero has none by its shape alone, as it is also `false` and
/// `nil`.
fn numeral_name(number: Option<usize>) -> Option<Arc<str>> {
    number.filter(|&number| number > 0).map(|number| number.to_string().into())
}

/// Returns the closed NEAL subterms that have names. `neal` is the state's NEAL term, or else the
/// term that its net is drawn from.
pub fn in_neal(input: &ViewInput, neal: &BoxedTerm) -> Named<NealId> {
    let digests = subterm_digests(neal);
    let is_closed = |id: NealId| digests[id.index()].free_variables == 0;
    let (Some(start), Some(_)) = (&input.start.neal, &input.state.neal) else {
        let twins = neal.twins();
        let named = in_term(input.annotations, &input.state.term).into_iter();
        let named = named.map(|(id, name)| (twins[id.index()], name));
        return named.filter(|&(id, _)| is_closed(id)).collect();
    };
    let first_digests = subterm_digests(start);
    let as_at_first: FxHashSet<u64> =
        start.preorder().map(|id| first_digests[id.index()].fingerprint).collect();
    let owners = owners(neal);
    let name = |id: NealId| match as_at_first.contains(&digests[id.index()].fingerprint) {
        true => Some(input.annotations.abbreviations.get(&neal.node(id).source)?.0.clone()),
        false => numeral_name(numeral_at(neal, id, &owners)),
    };
    let is_term =
        |id: NealId| matches!(neal.kind(id), NealKind::Lam(_) | NealKind::App | NealKind::Const(_));
    let roots = neal.preorder().filter(|&id| is_term(id) && is_closed(id));
    roots.filter_map(|id| Some((id, name(id)?))).collect()
}

/// A summary of a subterm.
#[derive(Clone, Copy, Default)]
struct SubtermDigest {
    /// Copies of one subterm share this, until a step rewrites one of them.
    fingerprint: u64,
    free_variables: isize,
}

/// Returns the digest of each node's subterm.
fn subterm_digests(neal: &BoxedTerm) -> Vec<SubtermDigest> {
    let mut digests = vec![SubtermDigest::default(); neal.capacity().0];
    for id in neal.preorder().collect::<Vec<NealId>>().into_iter().rev() {
        let node = neal.node(id);
        let inside: SubtermDigest = digests[id.index()];
        let bound = node.kind.binds().filter(|&var| neal.var(var).occurrence.is_some()).count();
        let is_occurrence = matches!(node.kind, NealKind::Var(_));
        let digest = SubtermDigest {
            fingerprint: Identity(inside.fingerprint).with(node.source.index() as u64).0,
            free_variables: inside.free_variables + isize::from(is_occurrence) - bound as isize,
        };
        digests[id.index()] = digest;
        let parent = &mut digests[neal.parent(id).index()];
        parent.fingerprint = Identity(parent.fingerprint).with(digest.fingerprint).0;
        parent.free_variables += digest.free_variables;
    }
    digests
}

/// Returns for each variable the λ whose variable it is a copy of, if there is one.
fn owners(neal: &BoxedTerm) -> Vec<Option<NealId>> {
    let mut owners = vec![None; neal.capacity().1];
    for binder in neal.preorder().flat_map(|id| neal.binders_at(id)) {
        let owner = match (neal.kind(binder), neal.kind(neal.operand(binder))) {
            (NealKind::Lam(_), _) => Some(binder),
            (_, NealKind::Var(subject)) => owners[subject.index()],
            _ => None,
        };
        for var in neal.kind(binder).binds() {
            owners[var.index()] = owner;
        }
    }
    owners
}

/// Returns the n for which this subterm is `λf x. fⁿ x`, with any boxes and contractions but no
/// cut.
fn numeral_at(neal: &BoxedTerm, root: NealId, owners: &[Option<NealId>]) -> Option<usize> {
    let is_lambda = |id: &NealId| matches!(neal.kind(*id), NealKind::Lam(_));
    let inside = |mut id: NealId| {
        while neal.kind(id) == NealKind::Box || neal.kind(id).is_fan() {
            if neal.binders_at(id).any(|binder| neal.has_compound_subject(binder)) {
                return None;
            }
            id = neal.body(id);
        }
        Some(id)
    };
    let owner = |var: VarId| owners[var.index()];
    let is_copy = |id: NealId, lambda: NealId| matches!(neal.kind(id), NealKind::Var(var) if owner(var) == Some(lambda));
    let outer = Some(root).filter(is_lambda)?;
    let inner = inside(neal.body(outer)).filter(is_lambda)?;
    let (mut rest, mut count) = (inside(neal.body(inner))?, 0);
    while neal.kind(rest) == NealKind::App && is_copy(inside(neal.body(rest))?, outer) {
        (rest, count) = (inside(neal.operand(rest))?, count + 1);
    }
    is_copy(rest, inner).then_some(count)
}
