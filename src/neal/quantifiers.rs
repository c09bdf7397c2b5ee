//! NEAL with `∀`. The rules for `∀` leave no mark on a term, so Table 2 stands as it is: each
//! rewrite only has to take them along, and a `β` cuts those of its function.
//!
//! One rule is added. Once a type variable has been replaced by a modal type, `x → !(y)[x/y]` gives
//! the variable the box that its axiom has in ETAS, so that the net keeps the boxes of the
//! derivation.

use super::term::NealNode;
use super::{BoxedTerm, NealId, NealKind, Rewrite, VarId};
use crate::syntax::{Substitution, Type};
use crate::typing::{Eigenvariables, Quantifier, cancel};

impl BoxedTerm {
    pub fn has_quantifiers(&self) -> bool {
        self.quantifiers.is_some()
    }

    /// Lists the rules for `∀` that follow a node's own rule, the nearest first. A contraction has
    /// none, as its body has them.
    pub fn quantifiers(&self, id: NealId) -> &[Quantifier] {
        self.quantifiers.as_ref().and_then(|all| all.get(&id)).map_or(&[], Vec::as_slice)
    }

    pub(super) fn add_quantifiers(&mut self, id: NealId, rules: Vec<Quantifier>) {
        if !rules.is_empty() {
            let id = self.innermost_body(id);
            self.quantifiers.get_or_insert_default().entry(id).or_default().extend(rules);
        }
    }

    pub(super) fn take_quantifiers(&mut self, id: NealId) -> Vec<Quantifier> {
        self.quantifiers.as_mut().and_then(|all| all.remove(&id)).unwrap_or_default()
    }

    /// Cancels the `∀` rules of nodes that are applied, which lead from an arrow to an arrow, and
    /// substitutes the instances in the whole term.
    pub(super) fn instantiate(&mut self, functions: &[NealId], rewrite: &mut Rewrite) {
        let mut instances = Substitution::default();
        for &id in functions {
            cancel(&self.take_quantifiers(id), &mut instances);
        }
        if !instances.is_empty() {
            let all: Vec<NealId> = self.preorder().collect();
            self.retype(&all, &mut instances);
            rewrite.moved.extend(all.into_iter().filter(|&id| self.lacks_box(id)));
        }
    }

    /// Copies the `∀` rules of `originals` to `copies`, which are in the same order, with fresh
    /// variables.
    pub(super) fn copy_quantifiers(&mut self, originals: &[NealId], copies: &[NealId]) {
        if !self.has_quantifiers() {
            return;
        }
        let mut rules: Vec<Vec<Quantifier>> =
            originals.iter().map(|&id| self.quantifiers(id).into()).collect();
        let mut renaming =
            Eigenvariables::default().refresh(&mut self.types, rules.iter_mut().flatten());
        for (&copy, rules) in copies.iter().zip(rules) {
            self.add_quantifiers(copy, rules);
        }
        self.retype(copies, &mut renaming);
    }

    fn retype(&mut self, nodes: &[NealId], substitution: &mut Substitution) {
        for &id in nodes {
            self.tree[id].ty = substitution.apply(&mut self.types, self.tree[id].ty);
            for x in self.kind(id).binds() {
                let var = &mut self.vars[x.index()];
                var.ty = substitution.apply(&mut self.types, var.ty);
            }
            let rules = self.quantifiers.as_mut().and_then(|all| all.get_mut(&id));
            for rule in rules.into_iter().flatten() {
                rule.substitute(&mut self.types, substitution);
            }
        }
    }

    /// Whether the node is a variable with a modal type that is not a subject, so that `η` must
    /// give it a box.
    pub(super) fn lacks_box(&self, id: NealId) -> bool {
        let NealKind::Var(x) = self.kind(id) else { return false };
        self.has_quantifiers() && self.var(x).ty.is_modal() && !self.is_subject(id)
    }

    /// Fires `η`: `x → !(y)[x/y]`.
    pub(super) fn expand(&mut self, occurrence: NealId, x: VarId, rewrite: &mut Rewrite) {
        let (node, &outer) = (self.node(occurrence), self.var(x));
        let [promotion, door, inner] =
            [0, 1, 2].map(|index| self.offspring(node.identity, index, rewrite));
        let y = self.add_var(outer.name, Type { bangs: outer.ty.bangs - 1, ..outer.ty }, inner);
        let body =
            NealNode { kind: NealKind::Var(y), level: node.level + 1, identity: inner, ..node };
        let body = self.add(body, &[]);
        let door = self.add(NealNode { kind: NealKind::Door(y), identity: door, ..node }, &[]);
        let promotion = NealNode { kind: NealKind::Box, ty: outer.ty, identity: promotion, ..node };
        let promotion = self.add(promotion, &[body, door]);
        self.tree.replace(occurrence, promotion);
        self.tree.insert(door, None, occurrence);
        rewrite.moved.push(body);
    }
}
