//! The part of a sharing graph that one picture shows. A definition that no interaction has touched
//! may be one node with its name, and a wire that leaves the picture ends in an ellipsis.

use crate::neal::{Doors, Identity, Neal, NealId, NealKind, NealSymbol};
use crate::sharing::{Pair, Port, SharingGraph, SharingId, SharingKind, SharingNode};
use crate::views::fitting::named::{self, Named};
use crate::views::{Fold, ViewInput};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use std::sync::Arc;

/// Which definitions and numerals are drawn as one node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Names {
    /// Those that the user has folded.
    Chosen,
    /// All that the user has not unfolded.
    All,
}

#[derive(Clone, Debug, PartialEq)]
pub enum NodeLook {
    Plain,
    /// The node is a λ or a free variable, and its variable has this name.
    Variable(Arc<str>),
    /// The node stands for a closed subterm with this name, and has only the port that gives its
    /// value.
    Name(Arc<str>),
    Ellipsis,
}

#[derive(Clone, Debug)]
pub struct ShownNode {
    /// The node's peers are ports of the excerpt. A name or an ellipsis has the ports of an eraser.
    pub node: SharingNode,
    pub look: NodeLook,
    /// Whether it gives the value of an active pair.
    pub is_active: bool,
}

#[derive(Clone)]
pub struct Excerpt {
    pub nodes: Vec<ShownNode>,
    /// The node that gives the value of the pair that fires next, or the name that hides the pair.
    pub next: Option<SharingId>,
    /// If some nodes are left out, this has how many are shown and how many there are.
    pub share: Option<(usize, usize)>,
}

impl Excerpt {
    pub(super) fn new(input: &ViewInput, neal: &Neal, graph: &SharingGraph, names: Names) -> Self {
        let next = input.moment.next_step().and_then(|step| step.pair());
        let NamedSubterms { roots, hidden_by } =
            NamedSubterms::new(&folded_names(input, neal, names), neal, graph, next);
        let kept: Vec<SharingId> =
            graph.ids().filter(|&id| hidden_by[id.index()].is_none_or(|root| root == id)).collect();
        let mut places = vec![SharingId::ROOT; graph.capacity()];
        for (place, id) in kept.iter().enumerate() {
            places[id.index()] = SharingId::new(place);
        }
        let moved = |port: Port| {
            let slot = if roots.contains_key(&port.node()) { 0 } else { port.slot() };
            places[port.node().index()].port(slot)
        };
        let printer = input.neal_printer(neal, Doors::Bind);
        let show = |&id: &SharingId| {
            let mut node = *graph.node(id);
            node.peers = node.peers.map(moved);
            let look = match (roots.get(&id), node.kind) {
                (Some(name), _) => {
                    node.peers[0] = node.peers[value_slot(node.kind)];
                    node.kind = SharingKind::Eraser { gives: true };
                    NodeLook::Name(name.clone())
                }
                (None, SharingKind::Lambda(var) | SharingKind::Free(var)) => {
                    NodeLook::Variable(printer.spelling(NealSymbol::Name(var)).into())
                }
                (None, _) => NodeLook::Plain,
            };
            let is_active = graph.pair(id).is_some_and(|pair| pair.nodes[0] == id);
            ShownNode { node, look, is_active }
        };
        let next = next.map(|pair| pair.nodes[0]).map(|id| hidden_by[id.index()].unwrap_or(id));
        let nodes = kept.iter().map(show).collect();
        Self { nodes, next: next.map(|id| places[id.index()]), share: None }
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = SharingId> + use<> {
        (0..self.nodes.len()).map(SharingId::new)
    }

    pub fn shown(&self, id: SharingId) -> &ShownNode {
        &self.nodes[id.index()]
    }

    pub fn kind(&self, id: SharingId) -> SharingKind {
        self.shown(id).node.kind
    }

    pub fn peer(&self, port: Port) -> Port {
        self.shown(port.node()).node.peers[port.slot()]
    }

    pub fn ports(&self, id: SharingId) -> impl DoubleEndedIterator<Item = Port> + use<> {
        (0..self.kind(id).port_count()).map(move |slot| id.port(slot))
    }

    pub fn gives(&self, port: Port) -> bool {
        self.kind(port.node()).gives(port.slot())
    }

    /// Keeps about `count` nodes: those nearest to the next pair, or to the root if there is none.
    pub(super) fn around_next_pair(&self, count: usize) -> Self {
        if count >= self.nodes.len() {
            return self.clone();
        }
        let mut places: FxHashMap<SharingId, SharingId> = FxHashMap::default();
        let mut kept: Vec<SharingId> = Vec::new();
        let mut queue = VecDeque::from([self.next.unwrap_or(SharingId::ROOT)]);
        while let Some(id) = queue.pop_front() {
            // A node with one wire takes no more room than the ellipsis for it would.
            let has_room = kept.len() < count || self.kind(id).port_count() == 1;
            if has_room && !places.contains_key(&id) {
                places.insert(id, SharingId::new(kept.len()));
                kept.push(id);
                queue.extend(self.ports(id).map(|port| self.peer(port).node()));
            }
        }
        let mut nodes: Vec<ShownNode> = kept.iter().map(|&id| self.shown(id).clone()).collect();
        for port in kept.iter().flat_map(|&id| self.ports(id)) {
            let (place, peer) = (places[&port.node()], self.peer(port));
            nodes[place.index()].node.peers[port.slot()] = match places.get(&peer.node()) {
                Some(other) => other.port(peer.slot()),
                None => {
                    let beyond = self.shown(peer.node()).node;
                    let node = SharingNode {
                        kind: SharingKind::Eraser { gives: self.gives(peer) },
                        identity: beyond.identity.with(ELLIPSIS_SALT + peer.slot() as u64),
                        peers: [place.port(port.slot()); 3],
                        ..beyond
                    };
                    nodes.push(ShownNode { node, look: NodeLook::Ellipsis, is_active: false });
                    SharingId::new(nodes.len() - 1).port(0)
                }
            };
        }
        let shown = kept.len() - usize::from(places.contains_key(&SharingId::ROOT));
        let share = Some((shown, self.nodes.len() - 1));
        Self { nodes, next: self.next.map(|id| places[&id]), share }
    }
}

/// Keeps the identity of an ellipsis apart from those of a node's copies.
const ELLIPSIS_SALT: u64 = 16;

/// Returns the port at which a λ or an application gives its value.
fn value_slot(kind: SharingKind) -> usize {
    usize::from(kind == SharingKind::Apply)
}

fn folded_names(input: &ViewInput, neal: &Neal, names: Names) -> Named<NealId> {
    let mut named: Named<NealId> = named::in_neal(input, neal);
    named.retain(|&id, _| {
        let fold = Fold { source: neal.node(id).source, boxed: None };
        let is_chosen: Option<&bool> = input.options.folds.chosen.get(&fold);
        id != neal.innermost_body(neal.root()) && *is_chosen.unwrap_or(&(names == Names::All))
    });
    named
}

/// The closed subterms that are drawn by their names.
struct NamedSubterms {
    roots: FxHashMap<SharingId, Arc<str>>,
    /// The root of the named subterm that each node is in.
    hidden_by: Vec<Option<SharingId>>,
}

impl NamedSubterms {
    fn new(named: &Named<NealId>, neal: &Neal, graph: &SharingGraph, next: Option<Pair>) -> Self {
        let mut names =
            Self { roots: FxHashMap::default(), hidden_by: vec![None; graph.capacity()] };
        if named.is_empty() {
            return names;
        }
        let mut alive: FxHashMap<Identity, SharingId> =
            graph.ids().map(|id| (graph.node(id).identity, id)).collect();
        // What the next step rewrites is open.
        for id in next.iter().flat_map(|pair| pair.nodes) {
            alive.remove(&graph.node(id).identity);
        }
        let is_untouched = |id: NealId| match neal.kind(id) {
            NealKind::Lam(_) | NealKind::App | NealKind::Contract(..) => {
                alive.contains_key(&neal.node(id).identity)
            }
            _ => true,
        };
        for id in neal.preorder() {
            if let (Some(name), Some(&root)) = (named.get(&id), alive.get(&neal.node(id).identity))
                && names.hidden_by[root.index()].is_none()
                && neal.subterm(id).all(is_untouched)
            {
                names.roots.insert(root, name.clone());
                names.hide(graph, root);
            }
        }
        names
    }

    /// Hides the nodes of a named subterm. It is closed, so only the wire of its value leads out of
    /// it.
    fn hide(&mut self, graph: &SharingGraph, root: SharingId) {
        let way_out = root.port(value_slot(graph.node(root).kind));
        let mut pending = vec![root];
        while let Some(id) = pending.pop() {
            if self.hidden_by[id.index()].replace(root).is_none() {
                let ports = (0..graph.node(id).kind.port_count()).map(|slot| id.port(slot));
                let inner = ports.filter(|&port| port != way_out);
                pending.extend(inner.map(|port| graph.peer(port).node()));
            }
        }
    }
}
