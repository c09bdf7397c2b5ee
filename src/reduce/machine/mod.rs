//! Reduction in place, where a step costs what it copies and not the size of the term.
//!
//! Each node of the term is a *cell*. A λ lists its occurrences, and each cell knows the lowest
//! *rank* of a redex under it, the rank being the level under the level strategy and 0 otherwise.
//! Only the cells on the path to the last redex are out of date, and the search for the next redex
//! starts from there.

mod eliminate;
mod inspect;

use super::Strategy;
use crate::limits::{Limit, Limits};
use crate::syntax::{Form, Name, Names, Node, NodeId, Origin, Term, Variable};
use crate::typing::Level;
pub use inspect::ChildRole;
use std::sync::Arc;

pub type CellId = u32;
const NONE: CellId = CellId::MAX;
const NO_REDEX: Level = Level::MAX;

#[derive(Clone, Copy)]
enum CellKind {
    /// A free variable.
    Free(Name),
    /// A constructor, `iter` or `cond`.
    Const(Name),
    /// `previous` and `next` link the occurrences of one binder.
    Bound { binder: CellId, previous: CellId, next: CellId },
    /// `copy` is the λ's counterpart while it is being copied or written out.
    Lam { name: Name, body: CellId, occurrences: CellId, copy: u32 },
    /// An application.
    App { function: CellId, argument: CellId },
}

#[derive(Clone, Copy)]
struct Cell {
    kind: CellKind,
    parent: CellId,
    level: Level,
    lowest: Level,
    form: Form,
    origin: Origin,
    /// See [`Machine::mark`].
    is_marked: bool,
}

/// A cell on the path from the root, with the lowest ranks of the redexes before and after its
/// subterm.
#[derive(Clone, Copy)]
struct Frame {
    cell: CellId,
    before: Level,
    after: Level,
}

#[derive(Clone)]
pub struct Machine {
    cells: Vec<Cell>,
    vacant: Vec<CellId>,
    root: CellId,
    path: Vec<Frame>,
    next_id: u32,
    /// The cells with this id or a later one were made by the last step.
    first_new_id: u32,
    strategy: Strategy,
    names: Arc<Names>,
    /// The number of cells at each level.
    sizes: Vec<usize>,
    /// The number of cells that the steps have made or freed.
    work: usize,
    /// See [`Machine::has_moved_linearly`].
    has_moved_linearly: bool,
    /// Scratch space for traversals.
    pending: Vec<(CellId, CellId)>,
}

impl Machine {
    /// Loads a term. `levels` has the level of each node, and without it they are all at level 0.
    pub fn new(term: &Term, strategy: Strategy, levels: Option<&[Level]>) -> Self {
        let depth = levels.and_then(|levels| levels.iter().copied().max()).unwrap_or(0);
        let mut machine = Self {
            cells: Vec::with_capacity(term.len()),
            vacant: Vec::new(),
            root: 0,
            path: Vec::new(),
            next_id: 0,
            first_new_id: u32::MAX,
            strategy,
            names: term.names().clone(),
            sizes: vec![0; depth as usize + 1],
            work: 0,
            has_moved_linearly: false,
            pending: Vec::new(),
        };
        let cell = |id: NodeId| id.index() as CellId;
        for (id, parent) in term.ids().zip(term.parents()) {
            let first = cell(id.first_child());
            let kind = match term.node(id) {
                Node::Var(Variable::Free(name)) => CellKind::Free(name),
                Node::Const(name) => CellKind::Const(name),
                Node::Var(Variable::Bound(binder)) => {
                    CellKind::Bound { binder: cell(binder), previous: NONE, next: NONE }
                }
                Node::Lam(name) => {
                    CellKind::Lam { name, body: first, occurrences: NONE, copy: NONE }
                }
                Node::App => CellKind::App { function: first, argument: cell(term.argument(id)) },
            };
            let origin = Origin { earlier_id: term.origin(id).id, ..term.origin(id) };
            machine.next_id = machine.next_id.max(origin.id.wrapping_add(1));
            let form = if let CellKind::App { .. } = kind { Form::INERT } else { term.form(id) };
            machine.add(Cell {
                kind,
                parent: parent.map_or(NONE, cell),
                level: levels.map_or(0, |levels| levels[id.index()]),
                lowest: NO_REDEX,
                form,
                origin,
                is_marked: false,
            });
        }
        for id in term.ids().rev() {
            machine.refresh(cell(id));
        }
        machine.work = 0;
        machine
    }

    /// Reduces to the normal form or to a limit, and counts the steps.
    pub fn run(&mut self, limits: Limits) -> (usize, Option<Limit>) {
        self.run_watched(limits, |_, _| Ok(()))
    }

    /// Calls `watch` after each step, with the level of its redex. An error from it stops the run.
    pub fn run_watched(
        &mut self,
        limits: Limits,
        mut watch: impl FnMut(&Self, Level) -> Result<(), Limit>,
    ) -> (usize, Option<Limit>) {
        let mut steps = 0;
        while let Some(redex) = self.seek() {
            if steps >= limits.steps {
                return (steps, Some(Limit::Steps(limits.steps)));
            }
            let level = self.level(redex);
            if let Err(limit) = self.fire(redex, limits) {
                return (steps, Some(limit));
            }
            // The redex is gone, and its parent may have become one.
            self.path.pop();
            steps += 1;
            if let Err(limit) = watch(self, level) {
                return (steps, Some(limit));
            }
        }
        (steps, None)
    }

    /// Fires any redex, whatever its argument. The term stays as it is if the step would pass a
    /// limit.
    pub fn contract(&mut self, redex: CellId, limits: Limits) -> Result<(), Limit> {
        if self.seek() == Some(redex) {
            self.fire(redex, limits)?;
            self.path.pop();
            return Ok(());
        }
        self.leave_path();
        let mut above = self.cell(redex).parent;
        self.fire(redex, limits)?;
        while above != NONE {
            self.refresh(above);
            above = self.cell(above).parent;
        }
        Ok(())
    }

    /// Brings every cell up to date.
    fn leave_path(&mut self) {
        while let Some(frame) = self.path.pop() {
            self.refresh(frame.cell);
        }
    }

    /// Returns the redex that the strategy fires next: the leftmost-outermost one of the lowest
    /// rank. The path then ends at it.
    pub fn seek(&mut self) -> Option<CellId> {
        let mut frame = loop {
            let top = Frame { cell: self.root, before: NO_REDEX, after: NO_REDEX };
            let frame = self.path.pop().unwrap_or(top);
            let may_wake_parent = self.refresh(frame.cell) && frame.cell != self.root;
            let lowest = self.cell(frame.cell).lowest;
            if lowest < frame.before && lowest <= frame.after && !may_wake_parent {
                break frame;
            } else if frame.cell == self.root {
                return None;
            }
        };
        let wanted = self.cell(frame.cell).lowest;
        loop {
            self.path.push(frame);
            let rank = self.rank(frame.cell);
            if rank == wanted {
                return Some(frame.cell);
            }
            let (before, after) = (frame.before.min(rank), frame.after);
            frame = match self.cell(frame.cell).kind {
                CellKind::Lam { body, .. } => Frame { cell: body, before, after },
                CellKind::App { function, argument } if self.cell(function).lowest == wanted => {
                    Frame { cell: function, before, after: after.min(self.cell(argument).lowest) }
                }
                CellKind::App { function, argument } => {
                    Frame { cell: argument, before: before.min(self.cell(function).lowest), after }
                }
                CellKind::Free(_) | CellKind::Const(_) | CellKind::Bound { .. } => return None,
            };
        }
    }

    fn rank(&self, id: CellId) -> Level {
        let cell = self.cell(id);
        match self.strategy {
            Strategy::ByName if cell.form.is_redex() => 0,
            _ if !cell.form.is_redex_by_value() => NO_REDEX,
            Strategy::Level => cell.level,
            _ => 0,
        }
    }

    /// Recomputes a cell's form and lowest rank. Returns whether the form of its parent may have
    /// changed.
    fn refresh(&mut self, id: CellId) -> bool {
        match self.cell(id).kind {
            CellKind::Lam { body, .. } => self.cell_mut(id).lowest = self.cell(body).lowest,
            CellKind::App { function, argument } => {
                let (function, argument) = (self.cell(function), self.cell(argument));
                let below = function.lowest.min(argument.lowest);
                let form = function.form.applied_to(argument.form);

                let earlier = std::mem::replace(&mut self.cell_mut(id).form, form);
                self.cell_mut(id).lowest = self.rank(id).min(below);
                return form != earlier && (form.matters_above() || earlier.matters_above());
            }
            CellKind::Free(_) | CellKind::Const(_) | CellKind::Bound { .. } => {}
        }
        false
    }

    /// Fires a redex. The term stays as it is if the step would pass the limit.
    fn fire(&mut self, redex: CellId, limits: Limits) -> Result<(), Limit> {
        let CellKind::App { function, argument } = self.cell(redex).kind else { return Ok(()) };
        (self.first_new_id, self.has_moved_linearly) = (self.next_id, false);
        let CellKind::Lam { occurrences, .. } = self.cell(function).kind else {
            return self.eliminate(redex, limits);
        };
        let copies = self.occurrences(occurrences).count().saturating_sub(1);
        if copies > 0 {
            let remaining = self.length() - 3 - copies;
            if remaining.saturating_add(copies.saturating_mul(self.size(argument))) > limits.nodes {
                return Err(Limit::Nodes(limits.nodes));
            }
        }
        self.has_moved_linearly = occurrences == NONE
            || (copies == 0 && self.level(self.cell(occurrences).parent) <= self.level(argument));
        let mut occurrence = occurrences;
        while occurrence != NONE {
            // The argument itself goes to the last occurrence of the list, once it has been copied.
            let next = self.next_occurrence(occurrence);
            let value = if next == NONE { argument } else { self.copy(argument) };
            self.replace(occurrence, value);
            self.announce(value, function);
            occurrence = next;
        }
        if occurrences == NONE {
            self.erase(argument);
        }
        if let CellKind::Lam { body, .. } = self.cell(function).kind {
            self.replace(redex, body);
        }
        self.release(function);
        Ok(())
    }

    /// Refreshes the cells between a substituted value and its `binder`, as the value may bring
    /// redexes. Substitution removes none, so this stops at the first cell that does not change.
    fn announce(&mut self, value: CellId, binder: CellId) {
        let mut id = self.cell(value).parent;
        while id != binder {
            let earlier = self.cell(id).lowest;
            if !self.refresh(id) && self.cell(id).lowest == earlier {
                break;
            }
            id = self.cell(id).parent;
        }
    }

    /// Puts `new` in the place of `old`, and frees that one cell.
    fn replace(&mut self, old: CellId, new: CellId) {
        let parent = self.cell(old).parent;
        self.adopt(parent, old, new);
        self.release(old);
    }

    fn adopt(&mut self, parent: CellId, old: CellId, new: CellId) {
        self.cell_mut(new).parent = parent;
        let slot = match self.cells.get_mut(parent as usize).map(|cell| &mut cell.kind) {
            Some(CellKind::Lam { body, .. }) => body,
            Some(CellKind::App { function, .. }) if *function == old => function,
            Some(CellKind::App { argument, .. }) => argument,
            _ => &mut self.root,
        };
        *slot = new;
    }

    /// Copies a subterm, and gives the copy no parent. Each new cell first points at its original's
    /// children.
    fn copy(&mut self, root: CellId) -> CellId {
        let mut top = NONE;
        let mut lambdas = Vec::new();
        self.pending.push((root, NONE));
        while let Some((id, parent)) = self.pending.pop() {
            self.cell_mut(id).is_marked = false;
            let mut cell = Cell { parent, ..*self.cell(id) };
            (cell.origin.earlier_id, cell.origin.id) = (cell.origin.id, self.next_id);
            self.next_id = self.next_id.wrapping_add(1);
            match &mut cell.kind {
                CellKind::Bound { binder, .. } if self.copy_of(*binder) != NONE => {
                    *binder = self.copy_of(*binder)
                }
                CellKind::Lam { occurrences, .. } => *occurrences = NONE,
                _ => {}
            }
            let copy = self.add(cell);
            if parent == NONE {
                top = copy;
            } else {
                self.adopt(parent, id, copy);
            }
            if let CellKind::Lam { .. } = cell.kind {
                self.set_copy(id, copy);
                lambdas.push(id);
            }
            self.push_children(id, copy);
        }
        for lambda in lambdas {
            self.set_copy(lambda, NONE);
        }
        top
    }

    /// Visits the cells of a subterm in pre-order.
    fn visit(&mut self, root: CellId, mut visitor: impl FnMut(&mut Self, CellId)) {
        self.pending.push((root, NONE));
        while let Some((id, _)) = self.pending.pop() {
            self.push_children(id, NONE);
            visitor(self, id);
        }
    }

    fn erase(&mut self, root: CellId) {
        self.visit(root, |machine, id| {
            if let CellKind::Bound { binder, previous, next } = machine.cell(id).kind {
                machine.link(binder, previous, next);
            }
            machine.release(id);
        });
    }

    fn size(&mut self, root: CellId) -> usize {
        let mut size = 0;
        self.visit(root, |_, _| size += 1);
        size
    }

    fn push_children(&mut self, id: CellId, companion: CellId) {
        match self.cell(id).kind {
            CellKind::Lam { body, .. } => self.pending.push((body, companion)),
            CellKind::App { function, argument } => {
                self.pending.extend([(argument, companion), (function, companion)])
            }
            CellKind::Free(_) | CellKind::Const(_) | CellKind::Bound { .. } => {}
        }
    }

    fn release(&mut self, id: CellId) {
        self.count(id, -1);
        self.vacant.push(id);
    }

    fn count(&mut self, id: CellId, change: isize) {
        let size = &mut self.sizes[self.cells[id as usize].level as usize];
        *size = size.wrapping_add_signed(change);
        self.work += 1;
    }

    /// Stores a cell. An occurrence goes to the front of its binder's list.
    fn add(&mut self, cell: Cell) -> CellId {
        let id = self.vacant.pop().unwrap_or(self.cells.len() as CellId);
        match self.cells.get_mut(id as usize) {
            Some(slot) => *slot = cell,
            None => self.cells.push(cell),
        }
        self.count(id, 1);
        if let CellKind::Bound { binder, .. } = cell.kind
            && let CellKind::Lam { occurrences, .. } = self.cell(binder).kind
        {
            self.link(binder, NONE, id);
            self.link(binder, id, occurrences);
        }
        id
    }

    /// Makes two occurrences neighbours; `NONE` is an end of the list.
    fn link(&mut self, binder: CellId, left: CellId, right: CellId) {
        match &mut self.cell_mut(if left == NONE { binder } else { left }).kind {
            CellKind::Lam { occurrences: next, .. } | CellKind::Bound { next, .. } => *next = right,
            CellKind::Free(_) | CellKind::Const(_) | CellKind::App { .. } => {}
        }
        let neighbour = self.cells.get_mut(right as usize).map(|cell| &mut cell.kind);
        if let Some(CellKind::Bound { previous, .. }) = neighbour {
            *previous = left;
        }
    }

    fn occurrences(&self, first: CellId) -> impl Iterator<Item = CellId> {
        let real = |id: CellId| (id != NONE).then_some(id);
        std::iter::successors(real(first), move |&id| real(self.next_occurrence(id)))
    }

    fn next_occurrence(&self, id: CellId) -> CellId {
        if let CellKind::Bound { next, .. } = self.cell(id).kind { next } else { NONE }
    }

    fn copy_of(&self, lambda: CellId) -> u32 {
        if let CellKind::Lam { copy, .. } = self.cell(lambda).kind { copy } else { NONE }
    }

    fn set_copy(&mut self, lambda: CellId, counterpart: u32) {
        if let CellKind::Lam { copy, .. } = &mut self.cell_mut(lambda).kind {
            *copy = counterpart;
        }
    }

    fn cell(&self, id: CellId) -> &Cell {
        &self.cells[id as usize]
    }

    fn cell_mut(&mut self, id: CellId) -> &mut Cell {
        &mut self.cells[id as usize]
    }
}
