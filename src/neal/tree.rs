//! An ordered tree in an arena, where moving a subtree takes constant time. (Tree crates check for
//! cycles on each move, which walks to the root.)

use std::num::NonZeroU32;
use std::ops::{Index, IndexMut};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TreeId(NonZeroU32);

impl TreeId {
    pub fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

#[derive(Clone, Debug)]
struct TreeSlot<T> {
    value: T,
    parent: Option<TreeId>,
    first: Option<TreeId>,
    previous: Option<TreeId>,
    next: Option<TreeId>,
}

#[derive(Clone, Debug)]
pub struct Tree<T> {
    slots: Vec<TreeSlot<T>>,
    vacant: Vec<TreeId>,
}

impl<T> Default for Tree<T> {
    fn default() -> Self {
        Self { slots: Vec::new(), vacant: Vec::new() }
    }
}

impl<T> Tree<T> {
    /// Adds a node with no parent and no children.
    pub fn add(&mut self, value: T) -> TreeId {
        let slot = TreeSlot { value, parent: None, first: None, previous: None, next: None };
        if let Some(id) = self.vacant.pop() {
            self.slots[id.index()] = slot;
            return id;
        }
        self.slots.push(slot);
        TreeId(NonZeroU32::MIN.saturating_add(self.slots.len() as u32 - 1))
    }

    /// Frees one node. Its children must have been moved away, or be freed with it.
    pub fn release(&mut self, id: TreeId) {
        let slot = self.slot(id);
        (slot.parent, slot.first, slot.previous, slot.next) = (None, None, None, None);
        self.vacant.push(id);
    }

    pub fn len(&self) -> usize {
        self.slots.len() - self.vacant.len()
    }

    /// Returns a bound on the indices in use.
    pub fn capacity(&self) -> usize {
        self.slots.len()
    }

    pub fn parent(&self, id: TreeId) -> Option<TreeId> {
        self.slots[id.index()].parent
    }

    pub fn first_child(&self, id: TreeId) -> Option<TreeId> {
        self.slots[id.index()].first
    }

    pub fn next_sibling(&self, id: TreeId) -> Option<TreeId> {
        self.slots[id.index()].next
    }

    pub fn children(&self, id: TreeId) -> impl Iterator<Item = TreeId> {
        std::iter::successors(self.first_child(id), |&child| self.next_sibling(child))
    }

    /// Lists the node itself and then its ancestors.
    pub fn ancestors(&self, id: TreeId) -> impl Iterator<Item = TreeId> {
        std::iter::successors(Some(id), |&id| self.parent(id))
    }

    pub fn preorder(&self, root: TreeId) -> impl Iterator<Item = TreeId> {
        std::iter::successors(Some(root), move |&id| {
            let inside = || self.ancestors(id).take_while(move |&id| id != root);
            self.first_child(id).or_else(|| inside().find_map(|id| self.next_sibling(id)))
        })
    }

    pub fn detach(&mut self, id: TreeId) {
        let slot = self.slot(id);
        let (parent, previous, next) = (slot.parent.take(), slot.previous.take(), slot.next.take());
        self.join(parent, previous, next);
    }

    /// Moves `child` under `parent`: after the sibling `after`, or else first.
    pub fn insert(&mut self, parent: TreeId, after: Option<TreeId>, child: TreeId) {
        self.detach(child);
        let next = after.map_or(self.first_child(parent), |after| self.next_sibling(after));
        self.slot(child).parent = Some(parent);
        self.join(Some(parent), after, Some(child));
        self.join(Some(parent), Some(child), next);
    }

    /// Moves `new` to the place of `old`, which is left with no parent.
    pub fn replace(&mut self, old: TreeId, new: TreeId) {
        if let Some(parent) = self.parent(old) {
            self.insert(parent, Some(old), new);
            self.detach(old);
        }
    }

    /// Makes two children of `parent` neighbours; `None` is an end of the list.
    fn join(&mut self, parent: Option<TreeId>, left: Option<TreeId>, right: Option<TreeId>) {
        match (left, parent) {
            (Some(left), _) => self.slot(left).next = right,
            (None, Some(parent)) => self.slot(parent).first = right,
            (None, None) => {}
        }
        if let Some(right) = right {
            self.slot(right).previous = left;
        }
    }

    fn slot(&mut self, id: TreeId) -> &mut TreeSlot<T> {
        &mut self.slots[id.index()]
    }
}

impl<T> Index<TreeId> for Tree<T> {
    type Output = T;

    fn index(&self, id: TreeId) -> &T {
        &self.slots[id.index()].value
    }
}

impl<T> IndexMut<TreeId> for Tree<T> {
    fn index_mut(&mut self, id: TreeId) -> &mut T {
        &mut self.slot(id).value
    }
}
