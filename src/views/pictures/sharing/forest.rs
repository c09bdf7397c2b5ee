//! The spanning tree from the root, with one more tree for each part that the root does not reach.
//!
//! A node's children give it their values. A shared value is the child of its rightmost user, which
//! for a numeral is also the highest. The wire from a λ to its variable is never in a tree.

use super::Excerpt;
use crate::sharing::{Port, SharingId, SharingKind};
use std::ops::RangeInclusive;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

impl Side {
    pub fn sign(self) -> f64 {
        if self == Side::Left { -1.0 } else { 1.0 }
    }

    pub fn opposite(self) -> Side {
        if self == Side::Left { Side::Right } else { Side::Left }
    }
}

pub struct Forest<'a> {
    pub excerpt: &'a Excerpt,
    pub roots: Vec<SharingId>,
    /// Lists the nodes of the trees, each before its children.
    pub order: Vec<SharingId>,
    /// The port by which each node gives its value to its parent.
    stems: Vec<Option<Port>>,
    is_placed: Vec<bool>,
    /// Whether each node is an eraser that is in no tree, and stands beside the node whose value it
    /// takes.
    is_beside: Vec<bool>,
    /// The leaves are numbered from the left. This has the first and the last above each node.
    leaves: Vec<RangeInclusive<usize>>,
    /// A port that takes a value by a wire outside the trees counts as a leaf. This has its number.
    loose_ends: Vec<[usize; 3]>,
}

impl<'a> Forest<'a> {
    pub fn new(excerpt: &'a Excerpt) -> Self {
        let count = excerpt.nodes.len();
        let mut forest = Self {
            excerpt,
            roots: Vec::new(),
            order: Vec::new(),
            stems: vec![None; count],
            is_placed: vec![false; count],
            is_beside: vec![false; count],
            leaves: vec![0..=0; count],
            loose_ends: vec![[0; 3]; count],
        };
        // An eraser on a fan's leg comes last, so that the fan's other user has the first claim to
        // it. Places in the graph are reused, so identities give an order that lasts from step to
        // step.
        let is_on_fan = |id: SharingId| {
            excerpt.kind(excerpt.peer(id.port(0)).node()) == SharingKind::Fan { shares: true }
        };
        let mut ids: Vec<SharingId> = excerpt.ids().collect();
        ids.sort_by_key(|&id| {
            (excerpt.kind(id) != SharingKind::Root, is_on_fan(id), excerpt.shown(id).node.identity)
        });
        for &id in &ids {
            let can_adopt = forest.can_adopt(excerpt.peer(id.port(0)));
            match excerpt.kind(id) {
                SharingKind::Root => forest.grow(id),
                SharingKind::Eraser { gives: false } if can_adopt => forest.grow(id),
                SharingKind::Eraser { gives: false } => forest.is_beside[id.index()] = true,
                _ => {}
            }
        }
        for &id in &ids {
            if !forest.is_placed[id.index()] && !forest.is_beside[id.index()] {
                forest.grow(forest.node_of_cycle_under(id));
            }
        }
        forest.number_leaves();
        forest
    }

    /// Lists the ports by which a node takes values, from left to right.
    pub fn inputs(&self, id: SharingId) -> impl DoubleEndedIterator<Item = Port> + use<'a> {
        let excerpt = self.excerpt;
        excerpt.ports(id).filter(move |&port| !excerpt.gives(port))
    }

    /// Returns the child that gives a port its value, if that wire is in a tree.
    pub fn child(&self, input: Port) -> Option<SharingId> {
        let peer = self.excerpt.peer(input);
        (self.stem(peer.node()) == Some(peer)).then_some(peer.node())
    }

    pub fn stem(&self, id: SharingId) -> Option<Port> {
        self.stems[id.index()]
    }

    /// Returns the eraser that stands beside a node and takes the value of this port, if there is
    /// one.
    pub fn eraser_beside(&self, output: Port) -> Option<SharingId> {
        Some(self.excerpt.peer(output).node()).filter(|id| self.is_beside[id.index()])
    }

    /// Lists the ports by which a node gives values outside the trees, each with the side that it
    /// leaves by.
    pub fn exits(&self, id: SharingId) -> Vec<(Port, Side)> {
        let is_exit = |&port: &Port| self.excerpt.gives(port) && self.stem(id) != Some(port);
        let ports = self.excerpt.ports(id).filter(is_exit);
        let mut exits: Vec<_> = ports.map(|port| (port, self.nearer_side(port))).collect();
        if let [(_, first), (_, second)] = &mut exits[..] {
            *second = first.opposite();
        }
        exits
    }

    fn nearer_side(&self, output: Port) -> Side {
        let (user, leaves) = (self.excerpt.peer(output), &self.leaves[output.node().index()]);
        let is_left = match self.eraser_beside(output) {
            Some(_) => output.slot() == 1,
            None => {
                let leaf = self.loose_ends[user.node().index()][user.slot()];
                leaf < *leaves.end() && 2 * leaf <= leaves.start() + leaves.end()
            }
        };
        if is_left { Side::Left } else { Side::Right }
    }

    fn can_adopt(&self, output: Port) -> bool {
        let is_variable = matches!(self.excerpt.kind(output.node()), SharingKind::Lambda(_))
            && output.slot() == 2;
        !is_variable && !self.is_placed[output.node().index()]
    }

    fn grow(&mut self, root: SharingId) {
        self.roots.push(root);
        self.is_placed[root.index()] = true;
        self.order.push(root);
        let mut pending: Vec<Port> = self.inputs(root).collect();
        while let Some(input) = pending.pop() {
            let output = self.excerpt.peer(input);
            if self.can_adopt(output) {
                let id = output.node();
                (self.stems[id.index()], self.is_placed[id.index()]) = (Some(output), true);
                self.order.push(id);
                pending.extend(self.inputs(id));
            }
        }
    }

    /// Returns a node on the cycle that this node's value runs into. A value that neither the root
    /// nor an eraser takes must run into one.
    fn node_of_cycle_under(&self, mut id: SharingId) -> SharingId {
        let mut is_seen = vec![false; self.is_placed.len()];
        while !std::mem::replace(&mut is_seen[id.index()], true) {
            let output = self.excerpt.ports(id).find(|&port| self.excerpt.gives(port));
            id = output.map_or(id, |port| self.excerpt.peer(port).node());
        }
        id
    }

    fn number_leaves(&mut self) {
        let mut counts = vec![0_usize; self.leaves.len()];
        for &id in self.order.iter().rev() {
            let count = |input: Port| self.child(input).map_or(1, |child| counts[child.index()]);
            counts[id.index()] = self.inputs(id).map(count).sum::<usize>().max(1);
        }
        let (mut firsts, mut total) = (vec![0; counts.len()], 0);
        for root in &self.roots {
            firsts[root.index()] = total;
            total += counts[root.index()];
        }
        for &id in &self.order {
            let mut next = firsts[id.index()];
            self.leaves[id.index()] = next..=next + counts[id.index()] - 1;
            for input in self.inputs(id) {
                self.loose_ends[id.index()][input.slot()] = next;
                let child = self.child(input);
                if let Some(child) = child {
                    firsts[child.index()] = next;
                }
                next += child.map_or(1, |child| counts[child.index()]);
            }
        }
    }
}
