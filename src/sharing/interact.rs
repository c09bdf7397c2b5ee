//! The rules of Lamping's abstract algorithm. Two nodes whose principal ports meet are an active
//! pair.
//!
//! ```text
//! a λ and an @                       both go, and their wires join
//! two fans with one label            both go, and their wires join
//! a fan and any other node           each copies the other
//! an eraser and any node             an eraser goes on each wire of the other
//! ```
//!
//! No two pairs share a node, so every order of firing takes the same steps to the same normal
//! form.

use super::{SharingGraph, SharingId, SharingKind, SharingNode};
use crate::limits::{Limit, Limits};
use crate::neal::Identity;
use crate::typing::Level;

/// A port has 30 bits for its node.
const MOST_NODES: usize = (1 << 30) - 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Interaction {
    Beta,
    /// Two fans with one label cancel.
    Annihilate,
    /// A fan copies a λ or an application.
    Copy,
    /// Two fans with different labels copy each other.
    Cross,
    Erase,
}

impl Interaction {
    pub fn name(self) -> &'static str {
        match self {
            Interaction::Beta => "beta",
            Interaction::Annihilate => "annihilate",
            Interaction::Copy => "copy",
            Interaction::Cross => "cross",
            Interaction::Erase => "erase",
        }
    }

    /// Returns a name that is short enough to stand over an arrow.
    pub fn symbol(self) -> &'static str {
        match self {
            Interaction::Beta => "β",
            Interaction::Annihilate => "ann",
            _ => self.name(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pair {
    /// The first gives the value that the second takes.
    pub nodes: [SharingId; 2],
    pub rule: Interaction,
}

/// What a run of interactions has cost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Totals {
    pub interactions: usize,
    pub betas: usize,
    /// The most nodes that the graph has had.
    pub peak: usize,
}

impl Totals {
    pub fn count(&mut self, rule: Interaction, after: &SharingGraph) {
        self.interactions += 1;
        self.betas += usize::from(rule == Interaction::Beta);
        self.peak = self.peak.max(after.size());
    }
}

impl SharingGraph {
    /// Returns the active pair that this node is in, if it is in one.
    pub fn pair(&self, id: SharingId) -> Option<Pair> {
        let (node, peer) = (self.node(id), self.peer(id.port(0)));
        let other = self.node(peer.node());
        if peer.slot() != 0 || !node.kind.interacts() || !other.kind.interacts() {
            return None;
        }
        let rule = match (node.kind, other.kind) {
            (SharingKind::Eraser { .. }, _) | (_, SharingKind::Eraser { .. }) => Interaction::Erase,
            (SharingKind::Fan { .. }, SharingKind::Fan { .. }) if node.level == other.level => {
                Interaction::Annihilate
            }
            (SharingKind::Fan { .. }, SharingKind::Fan { .. }) => Interaction::Cross,
            (SharingKind::Fan { .. }, _) | (_, SharingKind::Fan { .. }) => Interaction::Copy,
            _ => Interaction::Beta,
        };
        let nodes = if node.kind.gives(0) { [id, peer.node()] } else { [peer.node(), id] };
        Some(Pair { nodes, rule })
    }

    /// Returns the pair that was made last, so that a run finishes its work in one place before it
    /// moves on.
    pub fn next_pair(&self) -> Option<Pair> {
        self.active.iter().rev().find_map(|&id| self.pair(id))
    }

    /// Returns the lower of the levels of the two nodes. The node at that level acts on the other.
    pub fn level_of(&self, pair: Pair) -> Level {
        let [a, b] = pair.nodes.map(|id| self.node(id).level);
        a.min(b)
    }

    /// Lists the identity of each node that firing this pair may make, with that of its original.
    pub fn copies(&self, pair: Pair) -> Vec<(Identity, Identity)> {
        let originals = pair.nodes.into_iter().map(|id| self.node(id).identity);
        originals.flat_map(|original| [1, 2].map(|slot| (original.with(slot), original))).collect()
    }

    /// Fires pairs until none is left, or until a limit.
    pub fn normalize(&mut self, limits: Limits) -> (Totals, Option<Limit>) {
        let mut totals = Totals { peak: self.size(), ..Totals::default() };
        while let Some(pair) = self.next_pair() {
            if totals.interactions >= limits.steps {
                return (totals, Some(Limit::Steps(limits.steps)));
            }
            if let Err(limit) = self.fire(pair, limits) {
                return (totals, Some(limit));
            }
            totals.count(pair.rule, self);
        }
        (totals, None)
    }

    /// Fires a pair. The graph stays as it is if the step would pass the limit on nodes.
    pub fn fire(&mut self, pair: Pair, limits: Limits) -> Result<(), Limit> {
        let [a, b] = pair.nodes;
        let grows = matches!(pair.rule, Interaction::Copy | Interaction::Cross);
        let most = limits.neal_nodes().min(MOST_NODES);
        if grows && self.size() + 2 > most {
            return Err(Limit::GraphNodes(most));
        }
        while self.active.last().is_some_and(|&id| id == a || id == b || self.pair(id).is_none()) {
            self.active.pop();
        }
        // Each peer is read just before it is linked, as a wire may lead from the pair back to the
        // pair.
        if let Interaction::Beta | Interaction::Annihilate = pair.rule {
            for slot in [2, 1] {
                self.link(self.peer(a.port(slot)), self.peer(b.port(slot)));
            }
        } else {
            let (copies_of_b, copies_of_a) = (self.pass_through(b, a), self.pass_through(a, b));
            if let (Some(copies_of_a), Some(copies_of_b), true) = (copies_of_a, copies_of_b, grows)
            {
                for (i, j) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                    self.link(copies_of_a[i].port(j + 1), copies_of_b[j].port(i + 1));
                }
            }
        }
        self.release(a);
        self.release(b);
        Ok(())
    }

    /// Puts a copy of `mover` on each auxiliary wire of `host`, and returns the copies. An eraser
    /// has no such wires, so what meets it leaves no copy.
    fn pass_through(&mut self, mover: SharingId, host: SharingId) -> Option<[SharingId; 2]> {
        let (original, host_kind) = (*self.node(mover), self.node(host).kind);
        if host_kind.port_count() == 1 {
            return None;
        }
        Some([1, 2].map(|slot| {
            let gives = host_kind.gives(slot);
            let kind = match original.kind {
                SharingKind::Fan { .. } => SharingKind::Fan { shares: !gives },
                SharingKind::Eraser { .. } => SharingKind::Eraser { gives },
                kind => kind,
            };
            let identity = original.identity.with(slot as u64);
            let copy = self.add(SharingNode { kind, identity, ..original });
            self.link(copy.port(0), self.peer(host.port(slot)));
            copy
        }))
    }
}
