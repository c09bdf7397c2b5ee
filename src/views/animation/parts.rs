//! What takes part in a step, by the identities that its things have in every picture.

use crate::neal::{BoxedTerm, NealId, NealKind, Redex, ReductionRule, Rewrite};
use crate::reduce::Step;
use crate::scene::Thing;
use crate::syntax::{Node, NodeId, Term, Variable};
use rustc_hash::{FxHashMap, FxHashSet};

/// At most this many copies of an argument are marked and lifted, as more would be a blur.
const MOST_COPIES: usize = 24;

/// A subterm that moves in one piece.
#[derive(Clone, Debug, PartialEq)]
pub struct MovingBlock {
    pub root: u64,
    pub ids: FxHashSet<u64>,
}

impl MovingBlock {
    pub fn of(term: &Term, root: NodeId) -> Self {
        let id = |node: NodeId| u64::from(term.origin(node).id);
        Self { root: id(root), ids: term.subterm(root).map(id).collect() }
    }
}

#[derive(Debug, Default)]
pub struct StepParts {
    /// The λ or the constant that fires.
    pub head: Option<Thing>,
    pub argument: Option<MovingBlock>,
    /// The occurrences that the argument goes to, in the order of `copies`.
    pub occurrences: Vec<Thing>,
    pub copies: Vec<MovingBlock>,
    /// Maps the id of each new node to that of its original.
    pub originals: FxHashMap<u64, u64>,
}

impl StepParts {
    pub fn in_term(step: Step, term: &Term, reduct: &Term) -> Self {
        let Some(redex) = step.redex_in(term) else { return Self::default() };
        let head: NodeId = term.head(redex);
        let thing = |id: NodeId| Thing::new(term.origin(id).id.into());
        let new = reduct.ids().map(|id| reduct.origin(id)).filter(|it| it.id != it.earlier_id);
        let originals = new.map(|origin| (origin.id.into(), origin.earlier_id.into())).collect();
        let parts = Self { head: Some(thing(head)), originals, ..Self::default() };
        if !matches!(term.node(head), Node::Lam(_)) {
            return parts;
        }
        let argument: NodeId = term.argument(redex);
        let is_occurrence = |&id: &NodeId| term.node(id) == Node::Var(Variable::Bound(head));
        let is_copy = |&id: &NodeId| reduct.origin(id).earlier_id == term.origin(argument).id;
        let copies = reduct.ids().filter(is_copy).take(MOST_COPIES);
        Self {
            argument: Some(MovingBlock::of(term, argument)),
            occurrences: term
                .subterm(head)
                .filter(is_occurrence)
                .take(MOST_COPIES)
                .map(thing)
                .collect(),
            copies: copies.map(|root| MovingBlock::of(reduct, root)).collect(),
            ..parts
        }
    }

    /// Describes a step that makes these copies, and has no argument to follow.
    pub fn of_rewrite(rewrite: &Rewrite) -> Self {
        let originals = rewrite.copies.iter().map(|(copy, original)| (copy.0, original.0));
        Self { originals: originals.collect(), ..Self::default() }
    }

    pub fn in_neal(redex: Redex, neal: &BoxedTerm, reduct: &BoxedTerm, rewrite: &Rewrite) -> Self {
        let parts: Self = Self::of_rewrite(rewrite);
        let outer: NealId = neal.parent(redex.inner);
        let (binder, argument): (NealId, NealId) = match neal.kind(redex.inner) {
            _ if redex.rule.is_commutation() => return parts,
            NealKind::Box => (outer, redex.inner),
            _ if redex.rule == ReductionRule::Beta => (redex.inner, neal.operand(outer)),
            _ => return parts,
        };
        // A box that opens into another leaves only its contents.
        let is_opened: bool = matches!(neal.kind(binder), NealKind::Door(_));
        let moved: Thing = neal_thing(neal, if is_opened { neal.body(argument) } else { argument });
        let root: u64 = neal.node(argument).identity.0;
        let is_new_copy = |id: NealId| {
            reduct.kind(id) == NealKind::Box
                && parts.originals.get(&reduct.node(id).identity.0) == Some(&root)
        };
        let kept = reduct.preorder().find(|&id| neal_thing(reduct, id) == moved);
        let kept = kept.map(|id| MovingBlock { root, ..neal_block(reduct, id) });
        let copied = reduct.preorder().find(|&id| is_new_copy(id)).map(|id| neal_block(reduct, id));
        let occurrences = neal.kind(binder).binds().filter_map(|var| neal.var(var).occurrence);
        Self {
            head: Some(neal_thing(neal, binder)),
            argument: Some(neal_block(neal, argument)),
            occurrences: occurrences.map(|id| neal_thing(neal, id)).collect(),
            copies: kept.into_iter().chain(copied).collect(),
            ..parts
        }
    }
}

/// Returns the thing that a node is in a derivation or in a term.
pub fn neal_thing(neal: &BoxedTerm, id: NealId) -> Thing {
    let node = neal.node(id);
    // A variable shares its identity with the door or contraction that it was made for.
    let rank: u32 = if matches!(node.kind, NealKind::Var(_)) { node.level + 1 } else { 0 };
    Thing { id: node.identity.0, rank }
}

/// Returns a subterm as a block. If it is a box, what goes into its doors stays behind.
fn neal_block(neal: &BoxedTerm, root: NealId) -> MovingBlock {
    let nodes: Vec<NealId> = match neal.kind(root) {
        NealKind::Box => {
            neal.subterm(neal.body(root)).chain(neal.doors(root)).chain([root]).collect()
        }
        _ => neal.subterm(root).collect(),
    };
    neal_things(neal, root, nodes)
}

/// Returns the block that these nodes of a NEAL term make up.
pub fn neal_things(
    neal: &BoxedTerm,
    root: NealId,
    nodes: impl IntoIterator<Item = NealId>,
) -> MovingBlock {
    // A weakening has the identity of its variable.
    let identities = nodes.into_iter().flat_map(|id| {
        let variables = neal.kind(id).binds().map(|var| neal.var(var).identity);
        variables.chain([neal.node(id).identity])
    });
    MovingBlock { root: neal.node(root).identity.0, ids: identities.map(|it| it.0).collect() }
}
