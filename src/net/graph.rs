//! The proof net of a NEAL term. A wire runs from where a value is made to where it is used.
//!
//! A tree of contractions is one link, so the commutations of Table 2 leave the net as it is.

use crate::neal::{Identity, NealId, VarId};
use crate::syntax::{Modality, Name};
use crate::typing::Level;
use petgraph::Direction;
use petgraph::graph::{DiGraph, EdgeIndex, NodeIndex};
use petgraph::visit::EdgeRef;

/// The number of a link. Whatever stands above a link in the picture has a higher one.
pub type LinkId = NodeIndex;
pub type WireId = EdgeIndex;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LinkKind {
    Conclusion,
    /// A premise is a free variable.
    Premise(VarId),
    Lambda(VarId),
    Apply,
    /// `iter` and `cond` fire once they have a term of their algebra and all their branches.
    Constant {
        name: Name,
        fires: bool,
    },
    /// A subterm that is folded. It fires if it is a λ.
    Folded {
        fires: bool,
    },
    /// Where a free variable enters a folded subterm. It stands for `bundle` variables that come
    /// from one contraction.
    Port {
        of: LinkId,
        bundle: usize,
    },
    Contraction,
    /// `anchor` is the λ, box or conclusion in whose body the unused variable is bound.
    Weakening {
        anchor: LinkId,
    },
    /// This link is the principal door of a box. A folded box has no links inside.
    Promotion {
        folded: bool,
        modality: Modality,
    },
    /// On a folded box, one door stands for `bundle` doors that come from one contraction.
    Door {
        of: LinkId,
        bundle: usize,
    },
}

#[derive(Clone, Copy, Debug)]
pub struct Link {
    pub kind: LinkKind,
    pub identity: Identity,
    pub level: Level,
    /// The region is the `Promotion` link of the innermost box around this link. A box's doors are
    /// outside it.
    pub region: Option<LinkId>,
    pub node: NealId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outlet {
    /// The wire carries the value of a λ, an application, a constant or a box.
    Result,
    Variable(VarId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inlet {
    Function,
    Argument,
    /// The wire is the body of a λ, of a box or of the whole net.
    Body,
    /// The wire is the subject of a contraction, a weakening, a door or a port.
    Subject,
}

#[derive(Clone, Copy, Debug)]
pub struct Wire {
    pub outlet: Outlet,
    pub inlet: Inlet,
}

#[derive(Debug, Default)]
pub struct Net {
    pub graph: DiGraph<Link, Wire>,
    /// Each contraction of the term is paired with the link that it is part of.
    pub contractions: Vec<(Identity, LinkId)>,
    /// For each link, this counts the wires that leave it.
    pub(super) outputs: Vec<usize>,
}

impl Net {
    pub fn conclusion(&self) -> LinkId {
        LinkId::new(0)
    }

    pub fn link(&self, id: LinkId) -> Link {
        self.graph[id]
    }

    pub fn kind(&self, id: LinkId) -> LinkKind {
        self.graph[id].kind
    }

    pub fn wire(&self, id: WireId) -> Wire {
        self.graph[id]
    }

    pub fn producer(&self, wire: WireId) -> LinkId {
        self.graph.raw_edges()[wire.index()].source()
    }

    pub fn consumer(&self, wire: WireId) -> LinkId {
        self.graph.raw_edges()[wire.index()].target()
    }

    pub fn input(&self, link: LinkId, inlet: Inlet) -> Option<WireId> {
        let mut inputs = self.graph.edges_directed(link, Direction::Incoming);
        inputs.find(|edge| edge.weight().inlet == inlet).map(|edge| edge.id())
    }

    /// Lists the wires of the variables that a link binds.
    pub fn variables(&self, link: LinkId) -> impl Iterator<Item = WireId> {
        let outputs = self.graph.edges(link).filter(|edge| edge.weight().outlet != Outlet::Result);
        outputs.map(|edge| edge.id())
    }

    pub fn legs(&self, contraction: LinkId) -> usize {
        self.outputs[contraction.index()]
    }

    /// Lists, for each link, its doors or ports, and the weakenings that are anchored at it.
    pub fn members(&self) -> Vec<Vec<LinkId>> {
        let mut members = vec![Vec::new(); self.graph.node_count()];
        for link in self.graph.node_indices() {
            if let LinkKind::Door { of, .. }
            | LinkKind::Port { of, .. }
            | LinkKind::Weakening { anchor: of } = self.kind(link)
            {
                members[of.index()].push(link);
            }
        }
        members
    }

    pub fn result(&self, link: LinkId) -> Option<WireId> {
        let mut outputs = self.graph.edges(link);
        outputs.find(|edge| edge.weight().outlet == Outlet::Result).map(|edge| edge.id())
    }

    /// Returns the innermost box that a wire runs in.
    pub fn region(&self, wire: WireId) -> Option<LinkId> {
        let consumer = self.consumer(wire);
        match self.kind(consumer) {
            LinkKind::Promotion { .. } => Some(consumer),
            _ => self.link(consumer).region,
        }
    }

    pub fn level(&self, wire: WireId) -> Level {
        let ground: Level = self.link(self.conclusion()).level;
        self.region(wire).map_or(ground, |promotion| self.link(promotion).level + 1)
    }

    /// Whether the wire is the conclusion, in Girard's sense, of its producer and of its consumer.
    /// One that is both is a cut link, and one that is neither is an axiom link.
    pub fn principal_ends(&self, id: WireId) -> (bool, bool) {
        let wire = self.wire(id);
        let is_apply = self.kind(self.producer(id)) == LinkKind::Apply;
        let is_consumed = matches!(wire.inlet, Inlet::Function | Inlet::Subject);
        (wire.outlet == Outlet::Result && !is_apply, is_consumed)
    }

    pub fn is_cut(&self, wire: WireId) -> bool {
        self.principal_ends(wire) == (true, true)
    }

    /// Whether the wire is a cut that a rule can eliminate. The cut of a constructor never is.
    pub fn can_fire(&self, wire: WireId) -> bool {
        match self.kind(self.producer(wire)) {
            LinkKind::Constant { fires: false, .. } | LinkKind::Folded { fires: false } => false,
            _ => self.is_cut(wire),
        }
    }
}
