//! Turns a laid-out net into a scene.

use super::block::{NetDrawing, Spot, Tag};
use super::labels::Labels;
use super::{Meanings, NetStyle};
use crate::neal::NealId;
use crate::net::{Inlet, LinkId, LinkKind, Net, Outlet, WireId};
use crate::reduce::{Action, Choice};
use crate::scene::{
    Binding, ItemKey, ItemRole, ItemStyle, Landmark, NextCut, Paint, Scene, Shape, Subject, Text,
    Thing, WireRole, Wiring,
};
use crate::syntax::Modality;
use crate::typing::Level;
use crate::views::ViewInput;
use kurbo::{BezPath, PathEl, Point, Rect, Vec2};
use rustc_hash::FxHashMap;

/// The parts of a link's [`Thing`]. The wires into it, and their labels, take one for each inlet.
const NODE: u16 = 0;
const LABEL: u16 = 1;
const FRAME: u16 = 2;
const LEVEL: u16 = 3;
const CONTENTS: u16 = 4;
const CROSS: u16 = 5;

const WIRES: u16 = 8;
const OUTLETS: u16 = 12;
const TAGS: u16 = 16;

pub fn paint(
    input: &ViewInput,
    net: &Net,
    drawing: &NetDrawing,
    labels: &Labels,
    meanings: &Meanings,
) -> Scene {
    let is_rewritten = input.state.neal.is_some();
    let inner = input.firing_node(meanings.neal);
    let is_next = |wire: WireId| Some(net.link(net.producer(wire)).node) == inner;
    let next = net.graph.edge_indices().find(|&wire| net.is_cut(wire) && is_next(wire));
    let mut painter =
        NetPainter { net, labels, meanings, next, is_rewritten, scene: Scene::default() };
    let mut frames = drawing.frames.clone();
    frames.sort_by_key(|&(link, _)| link);
    for (link, frame) in frames {
        painter.frame(link, frame, drawing.slant);
    }
    for (wire, path) in net.graph.edge_indices().zip(paths(net, drawing)) {
        painter.wire(wire, path);
    }
    for &(tag, place) in &drawing.tags {
        painter.tag(tag, place);
    }
    for &(link, place) in &drawing.nodes {
        painter.node(link, place);
    }
    if let Some(cut) = next {
        painter.mark(cut);
    }
    if input.moment.next_step().is_some_and(|step| step.action() == Action::Unbox) {
        painter.mark_box_edges();
    }
    let members =
        net.contractions.iter().map(|&(member, fan)| (Thing::new(member.0), painter.thing(fan)));
    // If the cut is folded away, the focus is the node that hides it.
    let places: FxHashMap<NealId, Point> =
        drawing.nodes.iter().map(|&(link, place)| (net.link(link).node, place.center())).collect();
    let mut around = inner.into_iter().flat_map(|inner| meanings.neal.outwards(inner));
    let focus = around.find_map(|id| places.get(&id).copied());
    Scene { aliases: members.collect(), focus, ..painter.scene }
}

/// Joins the strokes of each wire into one path, from its producer to its consumer.
pub fn paths(net: &Net, drawing: &NetDrawing) -> Vec<BezPath> {
    let mut strokes: Vec<_> = drawing.strokes.iter().collect();
    strokes.sort_by_key(|(strand, _)| {
        let number = i64::from(strand.strokes);
        // The halves of a cut run towards each other, and those of an axiom away from each other.
        let is_later_half = strand.backward == net.is_cut(strand.wire);
        (strand.wire, is_later_half, if strand.backward { -number } else { number })
    });
    let mut paths = vec![BezPath::new(); net.graph.edge_count()];
    for (strand, stroke) in strokes {
        let path = &mut paths[strand.wire.index()];
        for element in if strand.backward { stroke.reverse_subpaths() } else { stroke.clone() } {
            match (element, path.current_position()) {
                (_, None) => path.push(element),
                (PathEl::MoveTo(to) | PathEl::LineTo(to), Some(pen)) if to.distance(pen) < 0.01 => {
                }
                (PathEl::MoveTo(to), _) => path.line_to(to),
                _ => path.push(element),
            }
        }
    }
    paths
}

/// Returns a frame whose top edge is shifted to the right.
pub fn slanted(frame: Rect, slant: f64) -> Shape {
    let (Rect { x0, y0, x1, y1 }, shift) = (frame, slant * frame.height());
    match slant {
        0.0 => Shape::Rect(frame, 7.0),
        _ => Shape::polygon([(x0, y1), (x0 + shift, y0), (x1 + shift, y0), (x1, y1)]),
    }
}

struct NetPainter<'a> {
    net: &'a Net,
    labels: &'a Labels,
    meanings: &'a Meanings<'a>,
    next: Option<WireId>,
    /// Whether the net is that of the state's NEAL term, so that its cuts can be fired.
    is_rewritten: bool,
    scene: Scene,
}

impl NetPainter<'_> {
    fn frame(&mut self, link: LinkId, frame: Rect, slant: f64) {
        let thing: Thing = self.thing(link);
        let mut level: Level = self.net.link(link).level;
        let lean = Vec2::new(slant * frame.height() / 2.0, 0.0);
        if let LinkKind::Promotion { modality, .. } = self.net.kind(link) {
            level += 1;
            let shape: Shape = if slant == 0.0 {
                Shape::frame(frame, 7.0, modality)
            } else {
                slanted(frame, slant)
            };
            self.scene.add(thing.part(FRAME), shape, ItemStyle::frame_of(modality, level));
            self.scene.name_box(thing.part(FRAME));
            let corner = (frame.x0 + 4.5 + 10.0 * slant, frame.y1 - 4.5);
            let number: Text = Text::formula(level, 11.0).at(corner);
            self.scene.number(thing.part(LEVEL), number, level);
        } else {
            // It is grey and has no tint, so that it is not taken for a box.
            let outline = ItemStyle::stroked(ItemRole::Mark, Paint::Muted, 0.9).dashed(true);
            self.scene.add(thing.part(FRAME), slanted(frame, slant), outline.at(level));
        }
        let contents = self.labels.fold(link);
        if let Some(contents) = contents {
            contents.paint(&mut self.scene, thing.part(CONTENTS), frame.center() + lean, level);
        }
        let subject: Subject = self.meanings.of_node(self.net.link(link).node);
        let subject = Subject { folded: contents.is_some(), ..subject };
        self.scene.region(Shape::Rect(frame + lean, 7.0), subject);
    }

    fn wire(&mut self, wire: WireId, path: BezPath) {
        let producer = self.net.link(self.net.producer(wire));
        let outlet = self.net.wire(wire).outlet;
        let role = match (producer.kind, outlet, self.labels.net_style) {
            _ if self.next == Some(wire) => WireRole::NextCut,
            _ if self.net.can_fire(wire) => WireRole::Cut,
            (LinkKind::Lambda(_), Outlet::Variable(_), NetStyle::Term) => WireRole::Binding,
            _ => WireRole::Plain,
        };
        let key = self.key(wire);
        let tail = self.port(self.net.producer(wire), outlet == Outlet::Result);
        let style = ItemStyle::wire(role).at(self.net.level(wire));
        self.scene.add(key, Shape::Path(path.clone()), style);
        self.scene.wiring.insert(key, Wiring { tail, feeds: None });
        self.scene.region(Shape::Path(path), self.subject(wire));
    }

    fn subject(&self, wire: WireId) -> Subject {
        let producer = self.net.link(self.net.producer(wire));
        let consumer = self.net.link(self.net.consumer(wire));
        let is_cut = self.net.can_fire(wire);
        let fires = (is_cut && self.is_rewritten).then_some(Choice::Cut(producer.identity));
        match self.net.wire(wire).outlet {
            Outlet::Variable(var) => self.meanings.of_variable(var),
            // The cut of a β stands for the redex.
            _ if is_cut && consumer.kind == LinkKind::Apply => {
                Subject { fires, ..self.meanings.of_node(consumer.node) }
            }
            Outlet::Result => Subject { fires, ..self.meanings.of_node(producer.node) },
        }
    }

    fn tag(&mut self, tag: Tag, place: Rect) {
        let Tag { wire, spot } = tag;
        if let Some(name) = self.labels.name(tag) {
            let link = if spot == Spot::Backward {
                self.net.consumer(wire)
            } else {
                self.net.producer(wire)
            };
            let thing: Thing = self.thing(link);
            name.paint(&mut self.scene, thing, place.origin(), Some(self.net.level(wire)));
        }
        self.scene.region(Shape::Rect(place, 0.0), self.subject(wire));
        let Some(label) = self.labels.tag(tag) else { return };
        let is_cut_link = self.net.can_fire(wire)
            && self.labels.net_style == NetStyle::Girard
            && spot == Spot::Main;
        let key = self.key(wire);
        let key = key.thing.part(key.part - WIRES + TAGS + 4 * spot as u16);
        let style = ItemStyle::label(if is_cut_link { Paint::Cut } else { Paint::Muted })
            .at(self.net.level(wire));
        let centre = Point::new(place.x1 - label.width / 2.0, place.center().y);
        label.paint(&mut self.scene, key, label.origin_around(centre), style);
    }

    fn node(&mut self, id: LinkId, place: Rect) {
        let (link, thing, label) = (self.net.link(id), self.thing(id), self.labels.link(id));
        let is_on_box = matches!(link.kind, LinkKind::Promotion { .. } | LinkKind::Door { .. });
        let level = link.level + u32::from(is_on_box);
        let (colour, centre) = (Paint::Level(level), place.center());
        let solid = ItemStyle::node(colour);
        let hollow = ItemStyle::node(Paint::Paper);
        let ringed = hollow.outlined(colour, 1.2);
        let cornered = |radius: f64| Shape::Rect(place, radius);
        let round = cornered(place.height() / 2.0);
        let (shape, style) = match (link.kind, label) {
            (LinkKind::Promotion { modality: Modality::Bang, .. }, _) => (cornered(3.0), solid),
            (LinkKind::Promotion { .. }, _) => (cornered(0.0), ringed),
            (LinkKind::Constant { .. }, _) => (cornered(3.0), ringed),
            (LinkKind::Folded { .. } | LinkKind::Port { .. }, _) => {
                (round, ItemStyle::node(Paint::Muted))
            }
            (LinkKind::Conclusion, None) => (round, solid),
            (LinkKind::Conclusion | LinkKind::Premise(_), _) => (round, hollow),
            (LinkKind::Contraction, None) => {
                let (top, base) = (place.y0 - 1.5, place.y1 - 1.5);
                let fan = Shape::polygon([(centre.x, top), (place.x1, base), (place.x0, base)]);
                (fan, if self.labels.multiplexes { ringed } else { solid })
            }
            _ => (round, ringed),
        };
        self.scene.add(thing.part(NODE), shape, style.at(level));
        let (sort, hint) = self.sort(id);
        let is_way_in = matches!(link.kind, LinkKind::Door { .. } | LinkKind::Port { .. });
        let inscribed = (!is_way_in).then(|| thing.part(LABEL));
        self.scene.landmarks.push(Landmark { key: thing.part(NODE), sort, hint, label: inscribed });
        if let Some(label) = label {
            let (paint, centre) = match link.kind {
                LinkKind::Promotion { modality: Modality::Bang, .. } => {
                    (Paint::Paper, centre + (0.0, 0.9))
                }
                _ if is_way_in => {
                    (colour, centre + (label.width / 2.0 - 3.0, 10.0 * self.inwards()))
                }
                LinkKind::Weakening { .. } => (colour, centre - (0.0, 0.4)),
                _ => (colour, centre + (0.0, 0.4)),
            };
            let style = ItemStyle::label(paint).at(level);
            label.paint(&mut self.scene, thing.part(LABEL), label.origin_around(centre), style);
        } else if link.kind == LinkKind::Apply {
            // The node's own circle is that of the ⊗.
            let arm = place.width() / 2.0 * std::f64::consts::FRAC_1_SQRT_2;
            for (slope, part) in [1.0, -1.0].into_iter().zip(CROSS..) {
                let ends: [Point; 2] = [-arm, arm].map(|reach| centre + (reach, reach * slope));
                let style = ItemStyle::stroked(ItemRole::Label, colour, 1.1).at(level);
                self.scene.add(thing.part(part), Shape::polyline(ends), style);
            }
        }
        let subject = match link.kind {
            LinkKind::Weakening { .. } => {
                self.net.input(id, Inlet::Subject).map(|wire| self.subject(wire))
            }
            LinkKind::Premise(var) => Some(self.meanings.of_variable(var)),
            LinkKind::Conclusion => None,
            LinkKind::Folded { .. } => {
                Some(Subject { folded: true, ..self.meanings.of_node(link.node) })
            }
            _ => Some(self.meanings.of_node(link.node)),
        };
        let reach = Shape::Rect(place.inflate(2.0, 2.0), place.height() / 2.0 + 2.0);
        if let LinkKind::Lambda(_) = link.kind {
            // This lies under the λ's own region, so the λ is highlighted as a binder but picked as
            // a subterm.
            let binding = Binding::Bound(self.meanings.residual(link.node));
            self.scene.region(reach.clone(), Subject::variable(binding));
        }
        if let Some(subject) = subject {
            self.scene.region(reach, subject);
        }
    }

    /// Returns the word for a link, and the name that tells it from the others, if it has one.
    fn sort(&self, link: LinkId) -> (&'static str, String) {
        let neal = self.meanings.neal;
        let (sort, name) = match self.net.kind(link) {
            LinkKind::Conclusion => ("conclusion", None),
            LinkKind::Premise(var) => ("free", Some(neal.var(var).name)),
            LinkKind::Lambda(var) => ("lam", Some(neal.var(var).name)),
            LinkKind::Apply => ("app", None),
            LinkKind::Constant { name, .. } => ("constant", Some(name)),
            LinkKind::Folded { .. } => {
                return (
                    "name",
                    self.labels.fold(link).map(|it| it.name.clone()).unwrap_or_default(),
                );
            }
            LinkKind::Port { .. } => ("port", None),
            LinkKind::Contraction => ("contraction", None),
            LinkKind::Weakening { .. } => ("weakening", None),
            LinkKind::Promotion { .. } => ("promotion", None),
            LinkKind::Door { .. } => ("door", None),
        };
        (sort, name.map_or(String::new(), |name| neal.names.text(name).to_string()))
    }

    /// Tells the tween which wires the next step joins.
    fn mark(&mut self, cut: WireId) {
        let (net, producer, consumer) = (self.net, self.net.producer(cut), self.net.consumer(cut));
        let body = net.input(producer, Inlet::Body);
        let mut host = None;
        let binder = if net.kind(consumer) == LinkKind::Apply { producer } else { consumer };
        let variable: Option<ItemKey> = Some(self.port(binder, false));
        match net.kind(consumer) {
            // A constant joins no wires.
            LinkKind::Apply if body.is_none() => {}
            LinkKind::Apply => {
                self.feed(body, self.port(consumer, true));
                self.feed(net.input(consumer, Inlet::Argument), self.port(producer, false));
            }
            LinkKind::Door { of, .. } => {
                self.feed(body, self.port(producer, true));
                self.feed(Some(cut), self.port(consumer, false));
                host = Some(self.thing(of));
            }
            _ => self.feed(Some(cut), self.port(consumer, false)),
        }
        let ends = [producer, consumer].map(|end| self.thing(end));
        self.scene.next_cut = Some(NextCut { wire: self.key(cut), ends, host, variable });
    }

    /// Tells the tween that the wires on the two sides of each door are about to join.
    fn mark_box_edges(&mut self) {
        for wire in self.net.graph.edge_indices() {
            let consumer = self.net.consumer(wire);
            match self.net.kind(consumer) {
                LinkKind::Promotion { .. } => self.feed(Some(wire), self.port(consumer, true)),
                LinkKind::Door { .. } => self.feed(Some(wire), self.port(consumer, false)),
                _ => {}
            }
        }
    }

    /// Notes that the next step brings a wire's value out at this port.
    fn feed(&mut self, wire: Option<WireId>, port: ItemKey) {
        if let Some(wiring) = wire.and_then(|wire| self.scene.wiring.get_mut(&self.key(wire))) {
            wiring.feeds = Some(port);
        }
    }

    /// Returns the direction along y, 1 or -1, from a door into its box.
    fn inwards(&self) -> f64 {
        if self.labels.net_style == NetStyle::Term { 1.0 } else { -1.0 }
    }

    fn thing(&self, link: LinkId) -> Thing {
        let link = self.net.link(link);
        let rank: u32 = match link.kind {
            // It has the identity of its variable, as a premise does.
            LinkKind::Weakening { .. } => 1,
            // It has the identity of an occurrence, which a door or a contraction may share.
            LinkKind::Port { .. } => 3,
            _ => 0,
        };
        Thing { id: link.identity.0, rank }
    }

    fn key(&self, wire: WireId) -> ItemKey {
        self.thing(self.net.consumer(wire)).part(WIRES + self.net.wire(wire).inlet as u16)
    }

    fn port(&self, link: LinkId, is_result: bool) -> ItemKey {
        self.thing(link).part(OUTLETS + u16::from(is_result))
    }
}
