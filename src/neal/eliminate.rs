//! The rules for `iter` and `cond`, which the paper gives to the λ-calculus alone. With `t` a term
//! of the algebra, they are
//!
//! - `cond (cᵢ t₁ … tₙ) M₁ … Mₖ → Mᵢ t₁ … tₙ`, and
//! - `iter t M₁ … Mₖ → !(t′)[…]`, where `t′` has a door's variable for each constructor. The doors of
//!   `cᵢ` share `Mᵢ` through a chain of contractions, so Table 2 then does the copying.

use super::term::NealNode;
use super::{BoxedTerm, NealId, NealKind, ReductionRule, Rewrite};
use crate::syntax::{Form, Name, Operator, Type};

impl BoxedTerm {
    /// Returns the rule that applies to the constant at `id` and its arguments, as the term stands.
    pub(super) fn elimination(&self, id: NealId, name: Name) -> Option<ReductionRule> {
        let constant = self.names.meaning(name);
        let rule = match constant.operator {
            Operator::Constructor(_) => return None,
            Operator::Iter => ReductionRule::Iter,
            Operator::Cond => ReductionRule::Cond,
        };
        let last = self.spine(id).nth(constant.arity())?;
        self.node(last).form.is_elimination().then_some(rule)
    }

    /// Whether the constant at `id` can fire once the contractions in its way have been lifted.
    pub fn can_eliminate(&self, id: NealId) -> bool {
        let NealKind::Const(name) = self.kind(id) else { return false };
        let constant = self.names.meaning(name);
        let applications: Vec<NealId> = self.applications(id).take(constant.arity()).collect();
        if constant.place().is_some() || applications.len() < constant.arity() {
            return false;
        }
        let mut pending = vec![self.operand(applications[0])];
        while let Some(id) = pending.pop() {
            match self.kind(id) {
                NealKind::App => pending.extend([self.operand(id), self.body(id)]),
                NealKind::Contract(..) => pending.push(self.body(id)),
                NealKind::Const(_) if self.constructor(id).is_some() => {}
                _ => return false,
            }
        }
        true
    }

    /// Returns the next contraction to lift, so that `inner` meets what it is cut against.
    pub fn obstacle(&self, inner: NealId) -> Option<NealId> {
        let around = |id: NealId| Some(self.outermost_contraction(id)).filter(|&top| top != id);
        let NealKind::Const(name) = self.kind(inner) else { return around(inner) };
        // This spares a search of the whole subject, of which `cond` rewrites only the top.
        if self.elimination(inner, name).is_some() {
            return None;
        }
        let mut subject = self.subterm(self.operand(self.applications(inner).next()?));
        let spine = [inner].into_iter().chain(self.applications(inner));
        let in_spine = spine.take(self.names.meaning(name).arity()).find_map(around);
        in_spine.or_else(|| subject.find(|&id| matches!(self.kind(id), NealKind::Contract(..))))
    }

    /// Whether `inner` is a λ, a box or a constant that fires once the contractions in its way have
    /// been lifted.
    pub fn is_cut(&self, inner: NealId) -> bool {
        match self.kind(inner) {
            NealKind::Lam(_) => self.applications(inner).next().is_some(),
            NealKind::Box => {
                let consumer: NealId = self.parent(self.outermost_contraction(inner));
                matches!(self.kind(consumer), NealKind::Door(_) | NealKind::Contract(..))
            }
            _ => self.can_eliminate(inner),
        }
    }

    /// Returns the outermost of the nested contractions that have `id` as their body, or else `id`
    /// itself.
    pub fn outermost_contraction(&self, mut id: NealId) -> NealId {
        while matches!(self.kind(self.parent(id)), NealKind::Contract(..)) && self.is_first(id) {
            id = self.parent(id);
        }
        id
    }

    /// Lists the applications that have `head` at their head, innermost first, looking through
    /// contractions.
    pub fn applications(&self, head: NealId) -> impl Iterator<Item = NealId> {
        let above = |&id: &NealId| self.applied(self.outermost_contraction(id));
        std::iter::successors(Some(head), above).skip(1)
    }

    /// Lists `head` and then the applications of it, up to the first contraction.
    fn spine(&self, head: NealId) -> impl Iterator<Item = NealId> {
        std::iter::successors(Some(head), |&id| self.applied(id))
    }

    fn applied(&self, function: NealId) -> Option<NealId> {
        let parent = self.parent(function);
        (self.kind(parent) == NealKind::App && self.is_first(function)).then_some(parent)
    }

    fn constructor(&self, id: NealId) -> Option<usize> {
        let NealKind::Const(name) = self.kind(id) else { return None };
        self.names.meaning(name).place()
    }

    /// Returns an upper bound on the number of nodes that `iter` adds.
    pub(super) fn growth_by_iter(&self, constant: NealId) -> usize {
        4 * self.subterm(self.operand(self.parent(constant))).count()
    }

    pub(super) fn eliminate(&mut self, constant: NealId, name: Name, rewrite: &mut Rewrite) {
        let meaning = self.names.meaning(name);
        let is_iter = meaning.operator == Operator::Iter;
        let spine: Vec<NealId> = self.spine(constant).take(1 + meaning.arity()).collect();
        let (subject, redex) = (self.operand(spine[1]), spine[spine.len() - 1]);
        let branches: Vec<NealId> = spine[2..].iter().map(|&id| self.operand(id)).collect();
        let applied: Vec<NealId> =
            spine[..spine.len() - 1].iter().copied().chain(self.subterm(subject)).collect();
        self.instantiate(&applied, rewrite);
        let rules = self.take_quantifiers(redex);
        let branch_type = |index: usize| {
            let rest = self.types.result(self.node(constant).ty, 1 + index);
            self.types.as_arrow(rest).map_or(rest, |(branch, _)| branch)
        };
        let types: Vec<Type> = (0..branches.len()).map(branch_type).collect();
        let outermost = std::iter::successors(Some(subject), |&id| self.tree.first_child(id));
        let rewritten: Vec<NealId> =
            if is_iter { self.subterm(subject).collect() } else { outermost.collect() };
        for &branch in &branches {
            self.tree.detach(branch);
        }
        self.tree.replace(redex, subject);
        let promotion = is_iter.then(|| {
            let node = NealNode { kind: NealKind::Box, ..self.node(redex) };
            let identity = self.offspring(node.identity, 1, rewrite);
            let promotion = self.add(NealNode { identity, form: Form::INERT, ..node }, &[]);
            self.tree.replace(subject, promotion);
            self.tree.insert(promotion, None, subject);
            promotion
        });
        // For each branch, this lists its doors from right to left.
        let mut doors: Vec<Vec<NealId>> = vec![Vec::new(); branches.len()];
        let (mut value, mut heads, mut is_used) =
            (subject, Vec::new(), vec![false; branches.len()]);
        for &id in rewritten.iter().rev() {
            self.tree[id].level += u32::from(is_iter);
            let Some(place) = self.constructor(id) else {
                // In reverse pre-order, an application comes straight after its function.
                let (source, function) =
                    heads.pop().unwrap_or((self.node(id).source, self.node(id).ty));
                let ty = self.types.result(function, 1);
                (self.tree[id].source, self.tree[id].ty) = (source, ty);
                heads.push((source, ty));
                continue;
            };
            let ty = Type { bangs: types[place].bangs - u32::from(is_iter), ..types[place] };
            heads = vec![(self.node(branches[place]).source, ty)];
            is_used[place] = true;
            value = match promotion {
                None => branches[place],
                Some(promotion) => {
                    let (door, variable) = self.open_door(promotion, id, ty, rewrite);
                    doors[place].push(door);
                    variable
                }
            };
            self.tree.replace(id, value);
            self.release(id);
            rewrite.moved.push(value);
        }
        let mut whole = promotion.or(if rewritten.len() > 1 { Some(rewritten[0]) } else { None });
        for ((branch, doors), is_used) in branches.into_iter().zip(doors).zip(is_used) {
            match (is_used, whole) {
                (false, _) => self.erase(branch),
                (true, Some(body)) if is_iter => {
                    whole = Some(self.share(branch, &doors, body, rewrite))
                }
                _ => {}
            }
        }
        rewrite.moved.extend(promotion.into_iter().chain(whole));
        self.add_quantifiers(whole.unwrap_or(value), rules);
        for id in spine {
            self.release(id);
        }
    }

    /// Gives the box a new first door with no subject. Returns it, and an occurrence of its
    /// variable to stand for `constructor`.
    fn open_door(
        &mut self,
        promotion: NealId,
        constructor: NealId,
        ty: Type,
        rewrite: &mut Rewrite,
    ) -> (NealId, NealId) {
        let node = NealNode { form: Form::INERT, ty, ..self.node(constructor) };
        let [identity, inner] = [0, 3].map(|index| self.offspring(node.identity, index, rewrite));
        let var = self.add_var(Name::G, ty, inner);
        let door = NealNode { kind: NealKind::Door(var), level: node.level - 1, identity, ..node };
        let door = self.add(door, &[]);
        self.tree.insert(promotion, Some(self.body(promotion)), door);
        (door, self.add(NealNode { kind: NealKind::Var(var), identity: inner, ..node }, &[]))
    }

    /// Contracts `branch` around `body`, with one copy for each door. Returns the outermost
    /// contraction.
    fn share(
        &mut self,
        branch: NealId,
        doors: &[NealId],
        mut body: NealId,
        rewrite: &mut Rewrite,
    ) -> NealId {
        // `open` is the node that has no subject yet: a door at first, and then each contraction in
        // turn.
        let mut open = doors[0];
        for &door in &doors[1..] {
            let copy = self.feed(door, rewrite);
            let (node, &shared) = (self.node(door), self.var(copy));
            let [identity, rest] =
                [1, 3].map(|index| self.offspring(node.identity, index, rewrite));
            let var = self.add_var(shared.name, shared.ty, rest);
            let leg = NealNode { kind: NealKind::Var(var), identity: rest, ty: shared.ty, ..node };
            let leg = self.add(leg, &[]);
            self.tree.insert(open, self.tree.first_child(open), leg);
            open =
                self.add(NealNode { kind: NealKind::Contract(copy, var), identity, ..node }, &[]);
            self.tree.replace(body, open);
            self.tree.insert(open, None, std::mem::replace(&mut body, open));
        }
        self.tree.insert(open, self.tree.first_child(open), branch);
        rewrite.moved.push(branch);
        body
    }

    /// Updates the forms of the ancestors of what has moved, and adds the constants that can fire
    /// to `moved`.
    pub(super) fn refresh_forms(&mut self, rewrite: &mut Rewrite) {
        for index in 0..rewrite.moved.len() {
            let mut id = self.parent(rewrite.moved[index]);
            while self.refresh_form(id) {
                if self.node(id).form.is_elimination() {
                    let head = self.subterm(id).find(|&head| self.kind(head) != NealKind::App);
                    rewrite.moved.extend(head);
                }
                id = self.parent(id);
            }
        }
    }

    /// Recomputes a node's form from those of its children, and returns whether it has changed.
    pub(super) fn refresh_form(&mut self, id: NealId) -> bool {
        let form = match self.kind(id) {
            NealKind::Const(name) => Form::of(self.names.meaning(name)),
            NealKind::App => {
                self.node(self.body(id)).form.applied_to(self.node(self.operand(id)).form)
            }
            _ => Form::INERT,
        };
        std::mem::replace(&mut self.tree[id].form, form) != form
    }
}
