//! The rules of `iter` and `cond` (section 7.1). Both put a branch in the place of a constructor,
//! and keep the applications of the subject: `iter` at every constructor, and `cond` at the
//! outermost.

use super::{CellId, CellKind, Machine, NONE};
use crate::limits::{Limit, Limits};
use crate::syntax::{Operator, Origin};

impl Machine {
    pub(super) fn eliminate(&mut self, redex: CellId, limits: Limits) -> Result<(), Limit> {
        let (mut spine, mut arguments) = (vec![redex], Vec::new());
        while let CellKind::App { function, argument } = self.cell(spine[spine.len() - 1]).kind {
            spine.push(function);
            arguments.insert(0, argument);
        }
        let (Some(operator), [subject, branches @ ..]) =
            (self.operator(spine[spine.len() - 1]), &arguments[..])
        else {
            return Ok(());
        };
        let cells = self.rewritten(*subject, operator == Operator::Iter);
        let mut uses = vec![0_usize; branches.len()];
        for branch in cells.iter().filter_map(|&id| self.branch_of(id)) {
            uses[branch] += 1;
        }
        let mut size = self.length() - spine.len();
        for (&branch, &uses) in branches.iter().zip(&uses).filter(|(_, uses)| **uses > 1) {
            size = size.saturating_add((uses - 1).saturating_mul(self.size(branch) - 1));
        }
        if size > limits.nodes {
            return Err(Limit::Nodes(limits.nodes));
        }
        for (&unused, _) in branches.iter().zip(&uses).filter(|(_, uses)| **uses == 0) {
            self.erase(unused);
        }
        self.replace(redex, *subject);
        // Go from right to left, so that a branch itself goes to the leftmost place after it has
        // been copied.
        for &id in cells.iter().rev() {
            if let Some(branch) = self.branch_of(id) {
                uses[branch] -= 1;
                let value =
                    if uses[branch] == 0 { branches[branch] } else { self.copy(branches[branch]) };
                self.replace(id, value);
            } else if let CellKind::App { function, .. } = self.cell(id).kind {
                let Origin { source, applied, .. } = self.cell(function).origin;
                self.count(id, -1);
                self.cell_mut(id).level = self.level(function);
                let origin = &mut self.cell_mut(id).origin;
                (origin.source, origin.applied) = (source, applied.saturating_add(1));
                self.count(id, 1);
                self.refresh(id);
            }
        }
        for &id in &spine[1..] {
            self.release(id);
        }
        Ok(())
    }

    /// Lists in pre-order the cells that the rule rewrites: the whole subject if `is_whole`, and
    /// otherwise just the applications of its outermost constructor and that constructor.
    fn rewritten(&mut self, subject: CellId, is_whole: bool) -> Vec<CellId> {
        let mut cells = Vec::new();
        self.pending.push((subject, NONE));
        while let Some((id, _)) = self.pending.pop() {
            cells.push(id);
            match self.cell(id).kind {
                CellKind::App { function, .. } if !is_whole => self.pending.push((function, NONE)),
                _ => self.push_children(id, NONE),
            }
        }
        cells
    }

    pub(super) fn operator(&self, id: CellId) -> Option<Operator> {
        let CellKind::Const(name) = self.cell(id).kind else { return None };
        Some(self.names.meaning(name).operator)
    }

    fn branch_of(&self, id: CellId) -> Option<usize> {
        if let Operator::Constructor(place) = self.operator(id)? { Some(place) } else { None }
    }
}
