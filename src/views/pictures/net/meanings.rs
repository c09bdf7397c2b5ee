//! What the nodes of a NEAL term stand for in the λ-term.

use crate::neal::{BoxedTerm, NealId, NealKind, VarId};
use crate::reduce::State;
use crate::scene::{Binding, Residual, Subject};
use crate::syntax::NodeId;

pub struct Meanings<'a> {
    pub neal: &'a BoxedTerm,
    /// The λ-subterm that each node stands for. A box or a contraction stands for its body.
    residuals: Vec<Residual>,
    /// For each NEAL variable, this has the variable of the λ-term that it is a copy of.
    bindings: Vec<Option<Binding>>,
}

impl<'a> Meanings<'a> {
    pub fn new(state: &State, neal: &'a BoxedTerm) -> Self {
        let (nodes, vars) = neal.capacity();
        let preorder: Vec<NealId> = neal.preorder().collect();
        let mut residuals = vec![Residual::any(NodeId::ROOT); nodes];
        for &id in &preorder {
            residuals[id.index()] = Residual::any(neal.node(id).source);
        }
        // With no NEAL term of its own, a state is drawn from one that is made for it.
        if state.in_lockstep() || state.neal.is_none() {
            for (id, twin) in state.term.ids().zip(neal.twins()) {
                residuals[twin.index()] = Residual::of(&state.term, id);
            }
        }
        for &id in preorder.iter().rev() {
            if neal.kind(id) == NealKind::Box || neal.kind(id).is_fan() {
                residuals[id.index()] = residuals[neal.body(id).index()];
            }
        }
        let mut bindings = vec![None; vars];
        for &var in &neal.free {
            bindings[var.index()] = Some(Binding::Free(neal.var(var).name));
        }
        let mut meanings = Self { neal, residuals, bindings };
        for binder in preorder.into_iter().flat_map(|id| neal.binders_at(id)) {
            let binding = meanings.bound_by(binder);
            for var in neal.kind(binder).binds() {
                meanings.bindings[var.index()] = binding;
            }
        }
        meanings
    }

    pub fn residual(&self, id: NealId) -> Residual {
        self.residuals[id.index()]
    }

    pub fn of_variable(&self, var: VarId) -> Subject {
        let occurrence = self.neal.var(var).occurrence.filter(|&id| !self.neal.is_subject(id));
        let node = occurrence.map(|id| self.residual(id));
        Subject { node, variable: self.bindings[var.index()], ..Subject::default() }
    }

    pub fn of_node(&self, id: NealId) -> Subject {
        let inside = self.neal.node(id).level + 1;
        match self.neal.kind(id) {
            NealKind::Top => Subject::default(),
            NealKind::Var(var) => self.of_variable(var),
            NealKind::Lam(_) | NealKind::App | NealKind::Const(_) => {
                Subject { node: Some(self.residual(id)), ..Subject::default() }
            }
            NealKind::Box => Subject::boxed(self.residual(id), inside),
            NealKind::Door(_) | NealKind::Contract(..) | NealKind::Multiplex(_) => {
                let argument = || Subject::boxed(self.residual(self.neal.operand(id)), inside);
                self.bound_by(id).map_or_else(argument, Subject::variable)
            }
        }
    }

    fn bound_by(&self, binder: NealId) -> Option<Binding> {
        match (self.neal.kind(binder), self.neal.kind(self.neal.operand(binder))) {
            (NealKind::Lam(_), _) => Some(Binding::Bound(self.residual(binder))),
            (_, NealKind::Var(subject)) => self.bindings[subject.index()],
            _ => None,
        }
    }
}
