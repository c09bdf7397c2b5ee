//! The nodes and wires of a sharing graph.

use crate::neal::{Identity, VarId};
use crate::syntax::{self, Name, Names};
use crate::typing::Level;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NodeId(u32);

impl NodeId {
    pub const ROOT: NodeId = NodeId(0);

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
    pub fn node(self) -> NodeId {
        NodeId(self.0 >> 2)
    }

    pub fn slot(self) -> usize {
        self.0 as usize & 3
    }
}

/// Every wire runs from a port that gives a value to a port that takes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Its one port takes the value of the whole term.
    Root,
    Free(VarId),
    /// Its ports are its value, its body and its variable.
    Lambda(VarId),
    /// Its ports are its function, its result and its argument.
    Apply,
    /// A fan that `shares` takes a value at its principal port, and gives it to two users. The other sort
    /// stands where a copying has got to, and takes a value for each copy. Its level is its label.
    Fan {
        shares: bool,
    },
    Eraser {
        gives: bool,
    },
}

impl Kind {
    pub fn port_count(self) -> usize {
        if matches!(self, Kind::Root | Kind::Free(_) | Kind::Eraser { .. }) { 1 } else { 3 }
    }

    /// Whether this port gives a value, as opposed to taking one.
    pub fn gives(self, slot: usize) -> bool {
        match self {
            Kind::Root => false,
            Kind::Free(_) => true,
            Kind::Lambda(_) => slot != 1,
            Kind::Apply => slot == 1,
            Kind::Fan { shares } => shares == (slot != 0),
            Kind::Eraser { gives } => gives,
        }
    }

    /// Whether any rule has it.
    pub(super) fn interacts(self) -> bool {
        !matches!(self, Kind::Root | Kind::Free(_))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Node {
    pub kind: Kind,
    /// This counts the boxes that were around it in the net.
    pub level: Level,
    /// This is the node of the query that it comes from.
    pub source: syntax::NodeId,
    pub identity: Identity,
    /// This has the port at the other end of each of its wires.
    pub peers: [Port; 3],
}

#[derive(Clone, Debug)]
pub struct Graph {
    /// A vacant place holds a second `Root`, which no wire leads to.
    nodes: Vec<Node>,
    vacant: Vec<NodeId>,
    /// This has a node of each active pair, with the newest last. A pair that was fired out of turn leaves
    /// a stale entry.
    pub(super) active: Vec<NodeId>,
    pub(super) names: Arc<Names>,
    /// This has the name of each variable of the NEAL term that the graph was built from.
    pub(super) variables: Arc<[Name]>,
}

impl Graph {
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

    pub fn ids(&self) -> impl Iterator<Item = NodeId> {
        let is_alive = |id: &NodeId| *id == NodeId::ROOT || self.node(*id).kind != Kind::Root;
        (0..self.nodes.len()).map(NodeId::new).filter(is_alive)
    }

    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }

    /// Returns the port at the other end of the wire.
    pub fn peer(&self, port: Port) -> Port {
        self.node(port.node()).peers[port.slot()]
    }

    pub(super) fn add(&mut self, node: Node) -> NodeId {
        if let Some(id) = self.vacant.pop() {
            self.nodes[id.index()] = node;
            return id;
        }
        self.nodes.push(node);
        NodeId::new(self.nodes.len() - 1)
    }

    pub(super) fn release(&mut self, id: NodeId) {
        self.nodes[id.index()].kind = Kind::Root;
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
