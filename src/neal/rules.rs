//! The normalization rules of Table 2.

use super::term::NealNode;
use super::{BoxedTerm, Identity, Neal, NealId, NealKind, VarId};
use crate::limits::{Limit, Limits};
use crate::typing::Level;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ReductionRule {
    Beta,
    Dup,
    BoxBox,
    AppContract,
    BoxContract,
    ContractContract,
    LamContract,
    Iter,
    Cond,
    /// This rule is added for `∀`: a variable whose type has become modal gets a box.
    Eta,
    /// A step that is no rule of NEAL, and leaves the term as it is. A door or a contraction stops
    /// standing for a redex of `N#`, as its subject has become a variable.
    Rename,
}

impl ReductionRule {
    pub fn name(self) -> &'static str {
        match self {
            ReductionRule::Beta => "beta",
            ReductionRule::Dup => "dup",
            ReductionRule::BoxBox => "!-!",
            ReductionRule::AppContract => "@-c",
            ReductionRule::BoxContract => "!-c",
            ReductionRule::ContractContract => "c-c",
            ReductionRule::LamContract => "lambda-c",
            ReductionRule::Iter => "iter",
            ReductionRule::Cond => "cond",
            ReductionRule::Eta => "eta",
            ReductionRule::Rename => "rename",
        }
    }

    /// Returns the rule's name as the paper writes it.
    pub fn symbol(self) -> &'static str {
        match self {
            ReductionRule::Beta => "β",
            ReductionRule::Eta => "η",
            ReductionRule::LamContract => "λ-c",
            _ => self.name(),
        }
    }

    /// Whether the rule only moves a contraction, which leaves the net as it is.
    pub fn is_commutation(self) -> bool {
        use ReductionRule::{AppContract, BoxContract, ContractContract, LamContract};
        matches!(self, AppContract | BoxContract | ContractContract | LamContract)
    }

    /// Whether the rule is one of those that make a term [flat](BoxedTerm::is_flat).
    pub fn flattens(self) -> bool {
        use ReductionRule::{BoxBox, BoxContract, ContractContract, Dup, Eta};
        matches!(self, Eta | Dup | BoxBox | BoxContract | ContractContract)
    }
}

/// Each rule of Table 2 matches a node and its parent; `inner` is the node. For `iter` and `cond`
/// it is the constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Redex {
    pub rule: ReductionRule,
    pub inner: NealId,
    pub level: Level,
}

/// What a step changed.
#[derive(Debug, Default)]
pub struct Rewrite {
    /// These nodes are new or have a new parent, and so may be the inner node of a new redex.
    pub moved: Vec<NealId>,
    /// Each new node or variable is paired with the one that it comes from.
    pub copies: Vec<(Identity, Identity)>,
}

impl Neal {
    /// Returns the redex that this node makes with its parent, if it makes one.
    pub fn redex(&self, inner: NealId) -> Option<Redex> {
        use NealKind::{App, Box, Const, Contract, Door, Lam, Var};
        let outer = self.tree.parent(inner)?;
        let is_first = self.body(outer) == inner;
        let rule = match (self.kind(inner), self.kind(outer)) {
            (Lam(_), App) if is_first => ReductionRule::Beta,
            (Var(_), _) if self.lacks_box(inner) => ReductionRule::Eta,
            (Const(name), App) if is_first => self.elimination(inner, name)?,
            (Box, Contract(..)) if !is_first => ReductionRule::Dup,
            (Box, Door(_)) => ReductionRule::BoxBox,
            (Contract(..), App) => ReductionRule::AppContract,
            (Contract(..), Door(_)) => ReductionRule::BoxContract,
            (Contract(..), Contract(..)) if !is_first => ReductionRule::ContractContract,
            (Contract(..), Lam(x)) if !self.occurs_in(x, self.operand(inner)) => {
                ReductionRule::LamContract
            }
            _ => return None,
        };
        Some(Redex { rule, inner, level: self.node(inner).level })
    }

    /// Fires a redex. The term stays as it is if the step would pass the limit.
    pub fn fire(&mut self, redex: Redex, limits: Limits) -> Result<Rewrite, Limit> {
        let (inner, outer) = (redex.inner, self.parent(redex.inner));
        let growth = match redex.rule {
            ReductionRule::Dup => {
                self.tree.preorder(self.body(inner)).count() + 4 * self.doors(inner).count()
            }
            ReductionRule::Iter => self.growth_by_iter(inner),
            _ => 0,
        };
        if growth > 0 && self.len() + growth > limits.neal_nodes() {
            return Err(Limit::NealNodes(limits.neal_nodes()));
        }
        self.clock += 1;
        let mut changes = Rewrite::default();
        let rewrite = &mut changes;
        match (redex.rule, self.kind(inner), self.kind(outer)) {
            (ReductionRule::Beta, NealKind::Lam(x), _) => self.beta(outer, inner, x, rewrite),
            (ReductionRule::Dup, _, NealKind::Contract(x, y)) => {
                self.dup(outer, inner, [x, y], rewrite)
            }
            (ReductionRule::BoxBox, _, NealKind::Door(x)) => self.merge(outer, inner, x, rewrite),
            (_, NealKind::Const(name), _) => self.eliminate(inner, name, rewrite),
            (ReductionRule::Eta, NealKind::Var(x), _) => self.expand(inner, x, rewrite),
            (ReductionRule::Rename, ..) => self.tree[outer].is_redex = false,
            (ReductionRule::BoxContract, ..) => self.0.lift(inner, self.0.parent(outer), rewrite),
            _ => self.lift(inner, outer, rewrite),
        }
        if !self.names.algebras().is_empty() {
            self.refresh_forms(rewrite);
        }
        Ok(changes)
    }
}

impl BoxedTerm {
    fn occurs_in(&self, x: VarId, root: NealId) -> bool {
        let Some(occurrence) = self.var(x).occurrence else { return false };
        if let NealKind::Var(_) = self.kind(root) {
            return occurrence == root;
        }
        let is_in_scope = |&id: &NealId| self.kind(id) != NealKind::Lam(x);
        self.outwards(occurrence).take_while(is_in_scope).any(|id| id == root)
    }

    /// Fires `β`: `(λx.M) N → M{N/x}`.
    fn beta(&mut self, application: NealId, lambda: NealId, x: VarId, rewrite: &mut Rewrite) {
        self.instantiate(&[lambda], rewrite);
        let argument = self.operand(application);
        self.substitute(x, argument, rewrite);
        let body = self.body(lambda);
        let rules = self.take_quantifiers(application);
        self.add_quantifiers(body, rules);
        self.tree.replace(application, body);
        self.release(lambda);
        self.release(application);
        rewrite.moved.push(body);
    }

    /// Fires `dup`: `[N]_{!(M)[Mᵢ/xᵢ]=x,y} → [N{!(M)[xᵢ′/xᵢ]/x}{!(M′)[yᵢ′/yᵢ]/y}]_{Mᵢ=xᵢ′,yᵢ′}`.
    fn dup(
        &mut self,
        contraction: NealId,
        original: NealId,
        [x, y]: [VarId; 2],
        rewrite: &mut Rewrite,
    ) {
        let doors: Vec<NealId> = self.doors(original).collect();
        let subjects: Vec<NealId> = doors.iter().map(|&door| self.operand(door)).collect();
        for &subject in &subjects {
            self.tree.detach(subject);
        }
        let copy = self.copy(original, rewrite);
        let copied_doors: Vec<NealId> = self.doors(copy).collect();

        let mut contractions = Vec::new();
        for ((&door, &copied_door), &subject) in doors.iter().zip(&copied_doors).zip(&subjects) {
            let shares = [self.feed(door, rewrite), self.feed(copied_door, rewrite)];
            let node = self.node(door);
            let identity = self.offspring(node.identity, 1, rewrite);
            let kind = NealKind::Contract(shares[0], shares[1]);
            contractions.push(self.add(NealNode { kind, identity, ..node }, &[subject]));
        }
        self.substitute(y, copy, rewrite);
        self.substitute(x, original, rewrite);
        let mut result = self.body(contraction);
        for outer in contractions {
            self.tree.insert(outer, None, result);
            result = outer;
        }
        self.tree.replace(contraction, result);
        self.release(contraction);
        rewrite.moved.extend(subjects);
        rewrite.moved.push(result);
    }

    /// Gives a door that has no subject a fresh variable as its subject.
    pub(super) fn feed(&mut self, door: NealId, rewrite: &mut Rewrite) -> VarId {
        let node = self.node(door);
        let inner = *self.var(node.kind.binds().next().expect("a door binds a variable"));
        let identity = self.offspring(node.identity, 2, rewrite);
        let var = self.add_var(inner.name, inner.ty.banged(), identity);
        let subject = self.add(NealNode { kind: NealKind::Var(var), identity, ..node }, &[]);
        self.tree.insert(door, None, subject);
        var
    }

    /// Fires `!-!`: `!(M)[…, !(N)[Pⱼ/yⱼ]/x, …] → !(M{N/x})[…, Pⱼ/yⱼ, …]`.
    fn merge(&mut self, door: NealId, inner: NealId, x: VarId, rewrite: &mut Rewrite) {
        let outer = self.parent(door);
        let (contents, doors) = (self.body(inner), self.doors(inner).collect::<Vec<_>>());
        for moved in doors.into_iter().rev() {
            self.tree.insert(outer, Some(door), moved);
        }
        self.substitute(x, contents, rewrite);
        self.tree.detach(door);
        self.release(inner);
        self.release(door);
    }

    /// Fires one of the four commutations: `K[[M]_{N=x,y}] → [K[M]]_{N=x,y}`, where `host` is the
    /// root of K. Variables are unique, so nothing needs renaming.
    fn lift(&mut self, contraction: NealId, host: NealId, rewrite: &mut Rewrite) {
        let body = self.body(contraction);
        self.tree.replace(contraction, body);
        self.tree.replace(host, contraction);
        self.tree.insert(contraction, None, host);
        rewrite.moved.extend([contraction, body]);
    }

    /// Carries out `{value/var}`: moves the value to the variable's occurrence, or erases it if
    /// there is none.
    fn substitute(&mut self, var: VarId, value: NealId, rewrite: &mut Rewrite) {
        let Some(occurrence) = self.var(var).occurrence else { return self.erase(value) };
        let rules = self.take_quantifiers(occurrence);
        self.add_quantifiers(value, rules);
        self.tree.replace(occurrence, value);
        self.release(occurrence);
        rewrite.moved.push(value);
    }

    /// Copies a subterm that has no free variable, with fresh bound variables.
    fn copy(&mut self, root: NealId, rewrite: &mut Rewrite) -> NealId {
        let mut originals: Vec<NealId> = self.tree.preorder(root).collect();
        let mut vars: FxHashMap<VarId, VarId> = FxHashMap::default();
        for &id in &originals {
            for var in self.kind(id).binds() {
                let original = *self.var(var);
                let identity = self.offspring(original.identity, 0, rewrite);
                vars.insert(var, self.add_var(original.name, original.ty, identity));
            }
        }
        // In reverse pre-order, a node's children are on top of this stack, the first child
        // uppermost.
        let (mut finished, first_copy): (Vec<NealId>, usize) = (Vec::new(), rewrite.moved.len());
        for &id in originals.iter().rev() {
            let node = self.node(id);
            let kind = match node.kind {
                NealKind::Var(x) => NealKind::Var(vars[&x]),
                NealKind::Lam(x) => NealKind::Lam(vars[&x]),
                NealKind::Door(x) => NealKind::Door(vars[&x]),
                NealKind::Contract(x, y) => NealKind::Contract(vars[&x], vars[&y]),
                other => other,
            };
            let identity = self.offspring(node.identity, 0, rewrite);
            let copy = self.add(NealNode { kind, identity, ..node }, &[]);
            let first = finished.len() - self.tree.children(id).count();
            for child in finished.drain(first..) {
                self.tree.insert(copy, None, child);
            }
            finished.push(copy);
            rewrite.moved.push(copy);
        }
        originals.reverse();
        self.copy_quantifiers(&originals, &rewrite.moved[first_copy..]);
        finished[0]
    }

    pub(super) fn offspring(&self, of: Identity, index: u64, rewrite: &mut Rewrite) -> Identity {
        let identity = of.with(self.clock << 2 | index);
        rewrite.copies.push((identity, of));
        identity
    }
}
