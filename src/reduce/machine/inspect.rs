//! What the machine tells about the term that it holds.

use super::{CellId, CellKind, Machine, NONE};
use crate::neal::ReductionRule;
use crate::syntax::{Node, NodeId, Operator, Origin, Term, Variable};
use crate::typing::Level;

/// The place of a cell in its parent.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ChildRole {
    Body,
    Function,
    Argument,
}

impl Machine {
    /// Returns the paper's length L(M).
    pub fn length(&self) -> usize {
        self.cells.len() - self.vacant.len()
    }

    /// Returns how many cells it has room for, which is what a clone costs.
    pub fn capacity(&self) -> usize {
        self.cells.len()
    }

    /// Returns how many cells the steps have made or freed.
    pub fn work(&self) -> usize {
        self.work
    }

    /// Returns S(π,0) … S(π,∂(π)).
    pub fn sizes(&self) -> &[usize] {
        &self.sizes[..self.sizes.iter().rposition(|&size| size > 0).map_or(0, |last| last + 1)]
    }

    /// Whether the last step was a β that copied nothing, and put its argument into no box deeper
    /// than the argument's own level. Such a step keeps a typing even if the argument is no value.
    pub fn has_moved_linearly(&self) -> bool {
        self.has_moved_linearly
    }

    pub fn level(&self, id: CellId) -> Level {
        self.cell(id).level
    }

    pub fn origin(&self, id: CellId) -> Origin {
        self.cell(id).origin
    }

    pub fn is_redex_by_value(&self, id: CellId) -> bool {
        self.cell(id).form.is_redex_by_value()
    }

    /// Returns `β`, `iter` or `cond`.
    pub fn rule(&self, redex: CellId) -> ReductionRule {
        match self.operator(self.head(redex)) {
            Some(Operator::Iter) => ReductionRule::Iter,
            Some(_) => ReductionRule::Cond,
            None => ReductionRule::Beta,
        }
    }

    /// Returns the head `H` of `H M₁ … Mₙ`.
    pub fn head(&self, mut id: CellId) -> CellId {
        while let CellKind::App { function, .. } = self.cell(id).kind {
            id = function;
        }
        id
    }

    pub fn parent(&self, id: CellId) -> Option<(CellId, ChildRole)> {
        let parent = self.cell(id).parent;
        let part = match self.cells.get(parent as usize)?.kind {
            CellKind::App { function, .. } if function == id => ChildRole::Function,
            CellKind::App { .. } => ChildRole::Argument,
            _ => ChildRole::Body,
        };
        Some((parent, part))
    }

    /// Marks a cell. Copying it clears the mark, so a caller can tell whether the cell has been
    /// copied since.
    pub fn mark(&mut self, id: CellId) {
        self.cell_mut(id).is_marked = true;
    }

    pub fn is_marked(&self, id: CellId) -> bool {
        self.cell(id).is_marked
    }

    /// Returns the cell of each node of the term, and brings all of them up to date.
    pub fn preorder(&mut self) -> Vec<CellId> {
        self.leave_path();
        self.cells_in_order()
    }

    fn cells_in_order(&mut self) -> Vec<CellId> {
        let mut order = Vec::with_capacity(self.length());
        self.visit(self.root, |_, id| order.push(id));
        order
    }

    /// Writes the term out, which costs time for all of it.
    pub fn term(&mut self) -> Term {
        let order = self.cells_in_order();
        let mut nodes = Vec::with_capacity(order.len());
        let mut origins = Vec::with_capacity(order.len());
        for &id in &order {
            let origin = self.origin(id);
            let is_new = origin.id >= self.first_new_id;
            origins.push(if is_new { origin } else { Origin { earlier_id: origin.id, ..origin } });
            nodes.push(match self.cell(id).kind {
                CellKind::Free(name) => Node::Var(Variable::Free(name)),
                CellKind::Const(name) => Node::Const(name),
                CellKind::Bound { binder, .. } => {
                    Node::Var(Variable::Bound(NodeId::new(self.copy_of(binder) as usize)))
                }
                CellKind::Lam { name, .. } => {
                    self.set_copy(id, nodes.len() as u32);
                    Node::Lam(name)
                }
                CellKind::App { .. } => Node::App,
            });
        }
        for id in order {
            self.set_copy(id, NONE);
        }
        Term::new(nodes, self.names.clone()).with_origins(origins)
    }
}
