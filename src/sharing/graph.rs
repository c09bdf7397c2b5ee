//! The nodes and wires of a sharing graph.

use crate::neal::{Identity, VarId};
use crate::syntax::{self, Name, Names};
use crate::typing::Level;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SharingId(u32);

impl SharingId {
    pub const ROOT: SharingId = SharingId(0);

    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// Slot 0 is the principal port, and slots 1 and 2 are the auxiliary ones.
    pub fn port(self, slot: usize) -> Port {
        Port(self.0 << 2 | slot as u32)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Port(u32);

impl Port {
    pub fn node(self) -> SharingId {
        SharingId(self.0 >> 2)
    }

    pub fn slot(self) -> usize {
        self.0 as usize & 3
    }
}

/// Every wire runs from a port that gives a value to a port that takes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SharingKind {
    /// Its one port takes the value of the whole term.
    Root,
    Free(VarId),
    /// Its ports are its value, its body and its variable.
    Lambda(VarId),
    /// Its ports are its function, its result and its argument.
    Apply,
    /// A fan that `shares` takes a value at its principal port, and gives it to two users. The
    /// other sort marks the front of a copying in progress, and takes a value for each copy. Its
    /// level is its label.
    Fan {
        shares: bool,
    },
    Eraser {
        gives: bool,
    },
}

impl SharingKind {
    pub fn port_count(self) -> usize {
        match self {
            SharingKind::Root | SharingKind::Free(_) | SharingKind::Eraser { .. } => 1,
            _ => 3,
        }
    }

    /// Whether this port gives a value, as opposed to taking one.
    pub fn gives(self, slot: usize) -> bool {
        match self {
            SharingKind::Root => false,
            SharingKind::Free(_) => true,
            SharingKind::Lambda(_) => slot != 1,
            SharingKind::Apply => slot == 1,
            SharingKind::Fan { shares } => shares == (slot != 0),
            SharingKind::Eraser { gives } => gives,
        }
    }

    /// Whether a node of this kind can be in an active pair.
    pub(super) fn interacts(self) -> bool {
        !matches!(self, SharingKind::Root | SharingKind::Free(_))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct SharingNode {
    pub kind: SharingKind,
    /// The number of boxes that were around it in the net.
    pub level: Level,
    /// The node of the query that it comes from.
    pub source: syntax::NodeId,
    pub identity: Identity,
    /// The port at the other end of each of its wires.
    pub peers: [Port; 3],
}

#[derive(Clone, Debug)]
pub struct SharingGraph {
    /// A vacant place holds a second `Root`, which no wire leads to.
    nodes: Vec<SharingNode>,
    vacant: Vec<SharingId>,
    /// A node of each active pair, with the newest last. A pair that was fired out of turn leaves
    /// a stale entry.
    pub(super) active: Vec<SharingId>,
    pub(super) names: Arc<Names>,
    /// The name of each variable of the NEAL term that the graph was built from.
    pub(super) variables: Arc<[Name]>,
}

impl SharingGraph {
    pub(super) fn empty(names: Arc<Names>, variables: Arc<[Name]>) -> Self {
        Self { nodes: Vec::new(), vacant: Vec::new(), active: Vec::new(), names, variables }
    }

    /// Returns the number of its nodes, without the root.
    pub fn size(&self) -> usize {
        self.nodes.len() - self.vacant.len() - 1
    }

    /// Returns a bound on the indices of its nodes.
    pub fn capacity(&self) -> usize {
        self.nodes.len()
    }

    pub fn ids(&self) -> impl Iterator<Item = SharingId> {
        let is_alive =
            |id: &SharingId| *id == SharingId::ROOT || self.node(*id).kind != SharingKind::Root;
        (0..self.nodes.len()).map(SharingId::new).filter(is_alive)
    }

    pub fn node(&self, id: SharingId) -> &SharingNode {
        &self.nodes[id.index()]
    }

    /// Returns the port at the other end of the wire.
    pub fn peer(&self, port: Port) -> Port {
        self.node(port.node()).peers[port.slot()]
    }

    pub(super) fn add(&mut self, node: SharingNode) -> SharingId {
        if let Some(id) = self.vacant.pop() {
            self.nodes[id.index()] = node;
            return id;
        }
        self.nodes.push(node);
        SharingId::new(self.nodes.len() - 1)
    }

    pub(super) fn release(&mut self, id: SharingId) {
        self.nodes[id.index()].kind = SharingKind::Root;
        self.vacant.push(id);
    }

    /// Joins two ports by a wire, and takes note if that makes an active pair.
    pub(super) fn link(&mut self, a: Port, b: Port) {
        self.nodes[a.node().index()].peers[a.slot()] = b;
        self.nodes[b.node().index()].peers[b.slot()] = a;
        if [a, b].iter().all(|end| end.slot() == 0 && self.node(end.node()).kind.interacts()) {
            self.active.push(a.node());
        }
    }

    /// Gives every fan the same label, which is unsound.
    #[cfg(test)]
    pub fn forget_labels(&mut self) {
        for node in &mut self.nodes {
            node.level = 0;
        }
    }
}
