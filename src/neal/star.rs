//! Prints `P*` for a subterm P of a NEAL term. With those in place of its terms, a derivation of Table 1
//! is one of EAL on λ-terms.

use super::{NealDerivation, NealId, NealKind, NealPrinter, NealSymbol, VarId};
use crate::syntax::{Names, Naming, Node, NodeId, Notation, Printer, Term, Variable};
use rustc_hash::FxHashMap;
use std::sync::Arc;

pub struct StarPrinter<'a> {
    derivation: &'a NealDerivation<'a>,
    names: &'a NealPrinter<'a>,
    /// For each variable, this has the door or the contraction that binds it, if one does.
    binders: Vec<Option<NealId>>,
}

impl<'a> StarPrinter<'a> {
    pub fn new(derivation: &'a NealDerivation<'a>, names: &'a NealPrinter<'a>) -> Self {
        let neal = derivation.neal;
        let mut binders = vec![None; neal.capacity().1];
        for id in neal.preorder().filter(|&id| !matches!(neal.kind(id), NealKind::Lam(_))) {
            for var in neal.kind(id).binds() {
                binders[var.index()] = Some(id);
            }
        }
        Self { derivation, names, binders }
    }

    /// Prints about `max_nodes` nodes of `root*`, the outermost, since it can be exponentially long. A
    /// λ or an application that `alias` knows is printed by that name.
    pub fn excerpt<'t>(
        &self,
        root: NealId,
        max_nodes: usize,
        alias: impl Fn(NealId) -> Option<&'t str>,
    ) -> String {
        let neal = self.derivation.neal;
        // `shown` lists nodes breadth first, each with the index of its first child if its children are
        // shown.
        let mut known = FxHashMap::default();
        let mut shown: Vec<(NealId, Option<usize>)> =
            vec![(self.meaning(root, root, &mut known), None)];
        let mut next = 0;
        while let Some(&(id, _)) = shown.get(next) {
            let children: Vec<NealId> =
                neal.tree.children(id).map(|child| self.meaning(root, child, &mut known)).collect();
            let is_short = children.iter().all(|&child| neal.tree.first_child(child).is_none());
            if (shown.len() < max_nodes || is_short) && alias(id).is_none() {
                shown[next].1 = Some(shown.len());
                shown.extend(children.into_iter().map(|child| (child, None)));
            }
            next += 1;
        }
        // The names are chosen already, so each leaf is written as a free variable of that name.
        let (mut names, mut nodes, mut pending) = (Names::default(), Vec::new(), vec![0]);
        let name = |var: VarId| self.names.spelling(NealSymbol::Name(var));
        while let Some((id, first)) = pending.pop().map(|index| shown[index]) {
            let mut leaf = |text: &str| Node::Var(Variable::Free(names.intern(text)));
            nodes.push(match (neal.kind(id), first) {
                (NealKind::Var(var), _) => leaf(name(var)),
                (NealKind::Const(constant), _) => leaf(neal.names.text(constant)),
                (_, None) => leaf(alias(id).unwrap_or("…")),
                (NealKind::Lam(var), Some(body)) => {
                    pending.push(body);
                    Node::Lam(names.intern(name(var)))
                }
                (_, Some(function)) => {
                    pending.extend([function + 1, function]);
                    Node::App
                }
            });
        }
        let term = Term::new(nodes, Arc::new(names));
        Printer { term: &term, naming: &Naming::as_written(&term) }
            .print(NodeId::ROOT, Notation::Unicode)
    }

    /// Returns the λ, application, constant or variable that `root*` has in the place of `id`.
    /// The answers go into `known`, because chains of doors and contractions are as long as the term.
    fn meaning(
        &self,
        root: NealId,
        mut id: NealId,
        known: &mut FxHashMap<NealId, NealId>,
    ) -> NealId {
        let (neal, mut passed) = (self.derivation.neal, Vec::new());
        let meaning = loop {
            let next = match neal.kind(id) {
                _ if let Some(&meaning) = known.get(&id) => break meaning,
                NealKind::Box | NealKind::Contract(..) => neal.body(id),
                NealKind::Var(var) => match self.binders[var.index()] {
                    Some(binder) if self.derivation.contains(root, binder) => neal.operand(binder),
                    _ => break id,
                },
                _ => break id,
            };
            passed.push(std::mem::replace(&mut id, next));
        };
        known.extend(passed.into_iter().map(|id| (id, meaning)));
        meaning
    }
}
