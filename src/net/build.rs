//! Builds the net of a NEAL term.

use super::{Inlet, Link, LinkId, LinkKind, Net, Outlet, Wire};
use crate::neal::{BoxedTerm, NealId, NealKind, VarId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

impl Net {
    /// Builds the net. It leaves out the contents of the boxes that `is_folded` picks, and makes
    /// one link of each closed subterm in `named`. Returns `None` if there would still be more than
    /// `max_links` links.
    pub fn new(
        neal: &BoxedTerm,
        is_folded: impl Fn(NealId) -> bool,
        named: &FxHashMap<NealId, Arc<str>>,
        max_links: usize,
    ) -> Option<Net> {
        let mut builder = NetBuilder {
            neal,
            net: Net::default(),
            bundles: Bundles::new(neal, &is_folded),
            binders: FxHashMap::default(),
            pending: Vec::new(),
        };
        let top = neal.parent(neal.root());
        let end = builder.add(LinkKind::Conclusion, top, None);
        let root = Destination { consumer: end, inlet: Inlet::Body, region: None, anchor: end };
        for &var in &neal.free {
            let premise = builder.add(LinkKind::Premise(var), top, None);
            builder.net.graph[premise].identity = neal.var(var).identity;
            builder.bind(var, premise, root);
        }
        builder.pending.push((neal.root(), root));
        while let Some((id, place)) = builder.pending.pop() {
            match named.get(&id) {
                Some(name) => builder.name(id, name, place),
                None => builder.visit(id, place, &is_folded),
            }
            if builder.net.graph.node_count() > max_links {
                return None;
            }
        }
        Some(builder.net)
    }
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
            NealKind::Box => self.promote(id, place, is_folded(id)),
        }
    }

    fn name(&mut self, id: NealId, name: &Arc<str>, place: Destination) {
        let fires = matches!(self.neal.kind(id), NealKind::Lam(_));
        let link = self.produce(LinkKind::Named { fires }, id, place);
        self.net.names.insert(link, name.clone());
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
            let bundle = self.bundles.sizes.get(&door).copied().unwrap_or(1);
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
        let level = region.map_or(0, |promotion| self.net.link(promotion).level + 1);
        let identity = self.neal.node(node).identity;
        self.net.outputs.push(0);
        self.net.graph.add_node(Link { kind, identity, level, region, node })
    }
}

/// The doors to merge on folded boxes, where a numeral would have one for each use of its variable.
/// Of those that come from one contraction, only the first is kept, with the outer doors that lead
/// to it.
#[derive(Default)]
struct Bundles {
    dropped: FxHashSet<NealId>,
    sizes: FxHashMap<NealId, usize>,
}

impl Bundles {
    fn new(neal: &BoxedTerm, is_folded: impl Fn(NealId) -> bool) -> Self {
        let mut bundles = Self::default();
        // For each variable, these have the top of its tree of contractions, and the door that
        // binds it.
        let mut fans: Vec<Option<NealId>> = vec![None; neal.capacity().1];
        let mut doors: Vec<Option<NealId>> = vec![None; neal.capacity().1];
        let subject = |binder: NealId| match neal.kind(neal.operand(binder)) {
            NealKind::Var(var) => Some(var.index()),
            _ => None,
        };
        for id in neal.preorder() {
            match neal.kind(id) {
                kind if kind.is_fan() => {
                    let leg = subject(id).filter(|&var| doors[var].is_none());
                    let top = leg.and_then(|var| fans[var]).unwrap_or(id);
                    for var in kind.binds() {
                        fans[var.index()] = Some(top);
                    }
                }
                NealKind::Box => {
                    let (mut firsts, folded) = (FxHashMap::default(), is_folded(id));
                    for door in neal.doors(id) {
                        let fan = subject(door).and_then(|var| fans[var]);
                        for var in neal.kind(door).binds() {
                            (fans[var.index()], doors[var.index()]) = (fan, Some(door));
                        }
                        let Some(fan) = fan.filter(|_| folded) else { continue };
                        let first = *firsts.entry(fan).or_insert(door);
                        *bundles.sizes.entry(first).or_default() += 1;
                        let mut on_its_way = (door != first).then_some(door);
                        while let Some(door) = on_its_way
                            && bundles.dropped.insert(door)
                        {
                            on_its_way = subject(door).and_then(|var| doors[var]);
                        }
                    }
                }
                _ => {}
            }
        }
        bundles
    }
}
