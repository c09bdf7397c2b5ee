//! The box tree, the proof net and the sharing graph of a typing, as petgraph graphs.

use super::{Error, Typing};
use crate::limits::Limit;
use crate::neal::{NealPrinter, NealSymbol, VarId, boxed_term};
use crate::net::{BoxTree, Inlet, LinkKind, Net, Outlet};
use crate::reduce::Strategy;
use crate::sharing::{SharingGraph, SharingKind};
use crate::syntax::Modality;
use crate::wording::QueryFault;
use petgraph::graph::{DiGraph, NodeIndex};
use std::borrow::Cow;

/// A box, or at level 0 all that is outside the boxes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BoxNode {
    /// The level of its contents.
    pub level: u32,
    /// The number of the term's nodes that are in it, and in none of its boxes.
    pub size: usize,
    /// The number of wires that enter it.
    pub doors: usize,
}

/// A node of a net or of a sharing graph.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GraphNode {
    /// What it is. [`Typing::net`] and [`Typing::sharing_graph`] list the kinds.
    pub kind: &'static str,
    /// The name of a λ's variable, of a free variable or of a constant.
    pub name: Option<String>,
    /// The number of boxes around it. This is the label of a fan.
    pub level: u32,
    /// In a net, the node of the innermost box around it. A box's doors are outside it.
    pub in_box: Option<NodeIndex>,
}

/// The two ends of a wire, which runs from where a value is made to where it is used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ports {
    /// The port that gives the value.
    pub from: &'static str,
    /// The port that takes it.
    pub to: &'static str,
}

impl Typing {
    /// Returns how the boxes nest. Node 0 is the outside, and edges lead from a box to the boxes
    /// just inside it.
    pub fn box_tree(&self) -> Result<DiGraph<BoxNode, ()>, Error> {
        let tree = BoxTree::new(self.typed(), self.query.limits())
            .map_err(|limit| self.query.limit_error(limit))?;
        Ok(tree.graph.map(
            |_, own| BoxNode { level: own.level, size: own.size, doors: own.doors },
            |_, ()| (),
        ))
    }

    /// Returns the proof net. Node 0 is its conclusion.
    ///
    /// The kinds of node are `conclusion`, `free`, `lambda`, `apply`, `constant`, `contraction`,
    /// `weakening`, `box`, `door` and, in LAL, `paragraph`. A wire runs from a port `result` or
    /// `variable` to a port `function`, `argument`, `body` or `subject`.
    pub fn net(&self) -> Result<DiGraph<GraphNode, Ports>, Error> {
        let (typed, limits) = (self.typed(), self.query.limits());
        let at_limit = |limit: Limit| self.query.limit_error(limit);
        let neal = match self.has_neal_term() {
            true => Some(self.neal()?),
            false => None,
        };
        let term = match &neal {
            Some(neal) => Cow::Borrowed(&***neal),
            None => Cow::Owned(boxed_term(typed, limits).map_err(at_limit)?),
        };
        let net = Net::new(&term, |_| false, limits.neal_nodes())
            .ok_or_else(|| at_limit(Limit::NealNodes(limits.neal_nodes())))?;
        let printer = NealPrinter::new(&term);
        let name = |x: VarId| Some(printer.spelling(NealSymbol::Name(x)).to_string());
        Ok(net.graph.map(
            |_, link| {
                let (kind, name) = match link.kind {
                    LinkKind::Conclusion => ("conclusion", None),
                    LinkKind::Premise(x) => ("free", name(x)),
                    LinkKind::Lambda(x) => ("lambda", name(x)),
                    LinkKind::Apply => ("apply", None),
                    LinkKind::Constant { name, .. } => {
                        ("constant", Some(term.names.text(name).to_string()))
                    }
                    LinkKind::Contraction => ("contraction", None),
                    LinkKind::Weakening { .. } => ("weakening", None),
                    LinkKind::Promotion { modality: Modality::Bang, .. } => ("box", None),
                    LinkKind::Promotion { .. } => ("paragraph", None),
                    LinkKind::Door { .. } => ("door", None),
                    LinkKind::Folded { .. } | LinkKind::Port { .. } => {
                        unreachable!("no subterm was folded")
                    }
                };
                GraphNode { kind, name, level: link.level, in_box: link.region }
            },
            |_, wire| Ports {
                from: if wire.outlet == Outlet::Result { "result" } else { "variable" },
                to: match wire.inlet {
                    Inlet::Function => "function",
                    Inlet::Argument => "argument",
                    Inlet::Body => "body",
                    Inlet::Subject => "subject",
                },
            },
        ))
    }

    /// Returns the graph that optimal reduction starts from: the net with its boxes taken away.
    /// Node 0 is its root.
    ///
    /// | kind | ports, the principal one first |
    /// |---|---|
    /// | `root` | `body` |
    /// | `free` | `variable` |
    /// | `lambda` | `result`, `body`, `variable` |
    /// | `apply` | `function`, `result`, `argument` |
    /// | `fan` | `subject`, `left`, `right` |
    /// | `eraser` | `subject` |
    ///
    /// It is an error if the typing has no NEAL term, or if the term has a constant.
    pub fn sharing_graph(&self) -> Result<DiGraph<GraphNode, Ports>, Error> {
        if let Some(why) = Strategy::Optimal.obstacle(self.typed()) {
            return Err(self.query.error(QueryFault::Lacks(why)));
        }
        let neal = self.neal()?;
        let shared =
            SharingGraph::new(&neal).expect("a term with no constants has a sharing graph");
        let printer = NealPrinter::new(&neal);
        let mut graph = DiGraph::new();
        let mut indices = vec![NodeIndex::end(); shared.capacity()];
        for id in shared.ids() {
            let node = shared.node(id);
            let name = match node.kind {
                SharingKind::Free(x) | SharingKind::Lambda(x) => {
                    Some(printer.spelling(NealSymbol::Name(x)).to_string())
                }
                _ => None,
            };
            let (kind, level) = (describe(node.kind).0, node.level);
            indices[id.index()] = graph.add_node(GraphNode { kind, name, level, in_box: None });
        }
        for id in shared.ids() {
            let kind = shared.node(id).kind;
            for slot in (0..kind.port_count()).filter(|&slot| kind.gives(slot)) {
                let peer = shared.peer(id.port(slot));
                let to = describe(shared.node(peer.node()).kind).1[peer.slot()];
                let ports = Ports { from: describe(kind).1[slot], to };
                graph.add_edge(indices[id.index()], indices[peer.node().index()], ports);
            }
        }
        Ok(graph)
    }
}

/// Returns the name of a kind of node, and those of its ports.
fn describe(kind: SharingKind) -> (&'static str, &'static [&'static str]) {
    match kind {
        SharingKind::Root => ("root", &["body"]),
        SharingKind::Free(_) => ("free", &["variable"]),
        SharingKind::Lambda(_) => ("lambda", &["result", "body", "variable"]),
        SharingKind::Apply => ("apply", &["function", "result", "argument"]),
        SharingKind::Fan { .. } => ("fan", &["subject", "left", "right"]),
        SharingKind::Eraser { .. } => ("eraser", &["subject"]),
    }
}
