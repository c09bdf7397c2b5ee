//! Builds the net of a NEAL term.

use super::bundles::Bundles;
use super::{Inlet, Link, LinkId, LinkKind, Net, Outlet, Wire};
use crate::neal::{BoxedTerm, NealId, NealKind, VarId};
use crate::typing::Level;
use rustc_hash::{FxHashMap, FxHashSet};

impl Net {
    /// Builds the net. Each subterm that `is_folded` picks becomes one link, or leaves its box empty
    /// if it is the body of one. Returns `None` if there would still be more than `max_links` links.
    pub fn new(
        neal: &BoxedTerm,
        is_folded: impl Fn(NealId) -> bool,
        max_links: usize,
    ) -> Option<Net> {
        Self::of_subterm(neal, neal.root(), is_folded, max_links)
    }

    /// Builds the net of one subterm in the same way. Its free variables become premises.
    pub fn of_subterm(
        neal: &BoxedTerm,
        subterm: NealId,
        is_folded: impl Fn(NealId) -> bool,
        max_links: usize,
    ) -> Option<Net> {
        let free: Vec<VarId> = free_variables(neal, subterm);
        let mut builder = NetBuilder {
            neal,
            net: Net::default(),
            bundles: Bundles::new(neal, subterm, &free, &is_folded),
            ground: neal.node(subterm).level,
            binders: FxHashMap::default(),
            pending: Vec::new(),
        };
        let top = neal.parent(neal.root());
        let end = builder.add(LinkKind::Conclusion, top, None);
        let root = Destination { consumer: end, inlet: Inlet::Body, region: None, anchor: end };
        for var in free {
            let premise = builder.add(LinkKind::Premise(var), top, None);
            builder.net.graph[premise].identity = neal.var(var).identity;
            builder.bind(var, premise, root);
        }
        builder.pending.push((subterm, root));
        while let Some((id, place)) = builder.pending.pop() {
            match is_folded(id) {
                true => builder.fold(id, place),
                false => builder.visit(id, place, &is_folded),
            }
            if builder.net.graph.node_count() > max_links {
                return None;
            }
        }
        Some(builder.net)
    }
}

fn free_variables(neal: &BoxedTerm, subterm: NealId) -> Vec<VarId> {
    if subterm == neal.root() {
        return neal.free.clone();
    }
    let bound: FxHashSet<VarId> =
        neal.subterm(subterm).flat_map(|id| neal.kind(id).binds()).collect();
    let free = |id: NealId| match neal.kind(id) {
        NealKind::Var(var) if !bound.contains(&var) => Some(var),
        _ => None,
    };
    neal.subterm(subterm).filter_map(free).collect()
}

/// Where the value of a subterm goes.
#[derive(Clone, Copy)]
struct Destination {
    consumer: LinkId,
    inlet: Inlet,
    region: Option<LinkId>,
    /// The anchor is the innermost λ, box or conclusion that has the subterm in its body.
    anchor: LinkId,
}

struct NetBuilder<'a> {
    neal: &'a BoxedTerm,
    net: Net,
    bundles: Bundles,
    /// The level of what is in none of the net's boxes.
    ground: Level,
    binders: FxHashMap<VarId, LinkId>,
    pending: Vec<(NealId, Destination)>,
}

impl NetBuilder<'_> {
    fn visit(&mut self, id: NealId, place: Destination, is_folded: impl Fn(NealId) -> bool) {
        let neal = self.neal;
        let into = |consumer: LinkId, inlet: Inlet| Destination { consumer, inlet, ..place };
        match neal.kind(id) {
            NealKind::Top | NealKind::Door(_) => {}
            NealKind::Var(var) => self.connect(self.binders[&var], Outlet::Variable(var), place),
            NealKind::Const(name) => {
                let kind = LinkKind::Constant { name, fires: neal.can_eliminate(id) };
                self.produce(kind, id, place);
            }
            NealKind::Lam(var) => {
                let lambda = self.produce(LinkKind::Lambda(var), id, place);
                let body = Destination { anchor: lambda, ..into(lambda, Inlet::Body) };
                self.bind(var, lambda, body);
                self.pending.push((neal.body(id), body));
            }
            NealKind::App => {
                let apply = self.produce(LinkKind::Apply, id, place);
                self.pending.push((neal.operand(id), into(apply, Inlet::Argument)));
                self.pending.push((neal.body(id), into(apply, Inlet::Function)));
            }
            kind @ (NealKind::Contract(..) | NealKind::Multiplex(_)) => {
                // A multiplexer changes the type, so it never joins the fan above it.
                let above =
                    if let NealKind::Contract(..) = kind { self.fan_above(id) } else { None };
                let fan = above.unwrap_or_else(|| {
                    let fan = self.add(LinkKind::Contraction, id, place.region);
                    self.pending.push((neal.operand(id), into(fan, Inlet::Subject)));
                    fan
                });
                self.net.contractions.push((neal.node(id).identity, fan));
                for leg in neal.kind(id).binds() {
                    self.bind(leg, fan, place);
                }
                self.pending.push((neal.body(id), place));
            }
            NealKind::Box => self.promote(id, place, is_folded(neal.body(id))),
        }
    }

    fn fold(&mut self, id: NealId, place: Destination) {
        let fires: bool = matches!(self.neal.kind(id), NealKind::Lam(_));
        let of: LinkId = self.produce(LinkKind::Folded { fires }, id, place);
        for occurrence in self.bundles.ports.remove(&id).unwrap_or_default() {
            let bundle: usize = self.bundles.size(occurrence);
            let port: LinkId = self.add(LinkKind::Port { of, bundle }, occurrence, place.region);
            let subject = Destination { consumer: port, inlet: Inlet::Subject, ..place };
            self.pending.push((occurrence, subject));
        }
    }

    fn promote(&mut self, id: NealId, place: Destination, folded: bool) {
        let neal = self.neal;
        let of =
            self.produce(LinkKind::Promotion { folded, modality: neal.modality(id) }, id, place);
        let inside = Destination { consumer: of, inlet: Inlet::Body, region: Some(of), anchor: of };
        let first = self.pending.len();
        for door in neal.doors(id) {
            if self.bundles.dropped.contains(&door) {
                continue;
            }
            let bundle = self.bundles.size(door);
            let link = self.add(LinkKind::Door { of, bundle }, door, place.region);
            let subject = Destination { consumer: link, inlet: Inlet::Subject, ..place };
            self.pending.push((neal.operand(door), subject));
            if !folded {
                for var in neal.kind(door).binds() {
                    self.bind(var, link, inside);
                }
            }
        }
        self.pending[first..].reverse();
        if !folded {
            self.pending.push((neal.body(id), inside));
        }
    }

    /// Returns the contraction link that this contraction's subject is a leg of, if there is one.
    fn fan_above(&self, contraction: NealId) -> Option<LinkId> {
        let NealKind::Var(var) = self.neal.kind(self.neal.operand(contraction)) else {
            return None;
        };
        Some(self.binders[&var]).filter(|&link| self.net.kind(link) == LinkKind::Contraction)
    }

    fn bind(&mut self, var: VarId, binder: LinkId, scope: Destination) {
        self.binders.insert(var, binder);
        let Link { node, .. } = self.net.link(binder);
        if self.neal.var(var).occurrence.is_none() {
            let weakening =
                self.add(LinkKind::Weakening { anchor: scope.anchor }, node, scope.region);
            self.net.graph[weakening].identity = self.neal.var(var).identity;
            let place = Destination { consumer: weakening, inlet: Inlet::Subject, ..scope };
            self.connect(binder, Outlet::Variable(var), place);
        }
    }

    fn produce(&mut self, kind: LinkKind, id: NealId, place: Destination) -> LinkId {
        let link = self.add(kind, id, place.region);
        self.connect(link, Outlet::Result, place);
        link
    }

    fn connect(&mut self, producer: LinkId, outlet: Outlet, place: Destination) {
        self.net.outputs[producer.index()] += 1;
        self.net.graph.add_edge(producer, place.consumer, Wire { outlet, inlet: place.inlet });
    }

    fn add(&mut self, kind: LinkKind, node: NealId, region: Option<LinkId>) -> LinkId {
        let level = region.map_or(self.ground, |promotion| self.net.link(promotion).level + 1);
        let identity = self.neal.node(node).identity;
        self.net.outputs.push(0);
        self.net.graph.add_node(Link { kind, identity, level, region, node })
    }
}
