//! The two translations from NEAL to the λ-calculus.

use super::{Kind, Neal, NealId, VarId};
use crate::limits::{Limit, Limits};
use crate::syntax::{Node, NodeId, Term, Variable};

impl Neal {
    /// `(·)*`: carries out the substitutions that doors and contractions stand for. The result can
    /// be exponentially longer.
    pub fn star(&self, limits: Limits) -> Result<Term, Limit> {
        let meanings = self.meanings();
        let mut variables = self.free_variables();
        let mut nodes = Vec::new();
        let mut pending = vec![self.root()];
        while let Some(id) = pending.pop() {
            if nodes.len() >= limits.nodes {
                return Err(Limit::Nodes(limits.nodes));
            }
            let id = meanings[id.index()].unwrap_or(id);
            match self.kind(id) {
                Kind::Var(x) => nodes.push(Node::Var(variables[x.index()])),
                Kind::Lam(x) => {
                    self.bind(x, &mut nodes, &mut variables);
                    pending.push(self.body(id));
                }
                _ => {
                    nodes.push(Node::App);
                    pending.extend([self.operand(id), self.body(id)]);
                }
            }
        }
        Ok(Term::new(nodes, self.names.clone()))
    }

    /// `(·)#`: a door or contraction whose subject is not a variable becomes a redex. Doors are
    /// taken in the written order.
    pub fn sharp(&self) -> Term {
        let mut variables = self.free_variables();
        let mut nodes = Vec::new();
        let mut pending = vec![self.root()];
        while let Some(id) = pending.pop() {
            let binders: Vec<NealId> = match self.kind(id) {
                Kind::Var(x) => {
                    nodes.push(Node::Var(variables[x.index()]));
                    continue;
                }
                Kind::Lam(x) => {
                    self.bind(x, &mut nodes, &mut variables);
                    Vec::new()
                }
                Kind::App => {
                    nodes.push(Node::App);
                    pending.push(self.operand(id));
                    Vec::new()
                }
                Kind::Contract(..) => vec![id],
                Kind::Box | Kind::Door(_) | Kind::Top => self.doors(id).collect(),
            };
            for binder in binders {
                let (subject, bound) = (self.operand(binder), self.kind(binder));
                let meaning = match (self.kind(subject), bound.binds().next()) {
                    (Kind::Var(z), _) => variables[z.index()],
                    (_, Some(x)) => {
                        nodes.push(Node::App);
                        pending.push(subject);
                        self.bind(x, &mut nodes, &mut variables)
                    }
                    (_, None) => continue,
                };
                bound.binds().for_each(|x| variables[x.index()] = meaning);
            }
            pending.push(self.body(id));
        }
        Term::new(nodes, self.names.clone())
    }

    /// What each variable stands for, right for the free ones. Binders overwrite the others.
    fn free_variables(&self) -> Vec<Variable> {
        let mut variables = vec![Variable::Bound(NodeId::ROOT); self.capacity().1];
        self.free.iter().for_each(|&x| variables[x.index()] = Variable::Free(self.var(x).name));
        variables
    }

    fn bind(&self, x: VarId, nodes: &mut Vec<Node>, variables: &mut [Variable]) -> Variable {
        variables[x.index()] = Variable::Bound(NodeId::new(nodes.len()));
        nodes.push(Node::Lam(self.var(x).name));
        variables[x.index()]
    }

    /// For each node that `*` erases, the λ, application or variable that takes its place. Found
    /// once for all, because chains of doors and contractions are as long as the term.
    fn meanings(&self) -> Vec<Option<NealId>> {
        let mut meanings: Vec<Option<NealId>> = vec![None; self.capacity().0];
        for id in self.preorder() {
            let kind = self.kind(id);
            if matches!(kind, Kind::Box | Kind::Contract(..)) {
                meanings[id.index()] = Some(self.body(id));
            }
            if matches!(kind, Kind::Door(_) | Kind::Contract(..)) {
                for occurrence in kind.binds().filter_map(|x| self.var(x).occurrence) {
                    meanings[occurrence.index()] = Some(self.operand(id));
                }
            }
        }
        for start in self.preorder() {
            let end = std::iter::successors(Some(start), |id| meanings[id.index()]).last();
            let mut id = start;
            while let Some(next) = meanings[id.index()] {
                meanings[id.index()] = end;
                id = next;
            }
        }
        meanings
    }
}
