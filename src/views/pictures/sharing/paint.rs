//! Turns an excerpt of a sharing graph into a scene. The keys are those of the net's picture, so
//! that a tween can turn the one into the other.

use super::Excerpt;
use super::excerpt::{NodeLook, ShownNode};
use super::layout::lay_out;
use crate::reduce::Choice;
use crate::scene::{
    Binding, Formula, ItemKey, ItemStyle, Landmark, NextCut, Paint, Residual, Scene, Shape,
    Subject, Text, Thing, WireRole, Wiring, typeset,
};
use crate::sharing::{Port, SharingId, SharingKind};
use crate::views::geometry::route::rounded;
use crate::views::pictures::net::SIZE;
use kurbo::{Point, Rect, Size};
use rustc_hash::FxHashMap;

/// The parts of a node's [`Thing`].
const NODE: u16 = 0;
const LABEL: u16 = 1;
const FIRST_LEG: u16 = 7;
const WIRES: u16 = 8;
const OUTLETS: u16 = 12;

pub fn paint(excerpt: &Excerpt) -> Scene {
    let labels: Vec<Option<Formula>> = excerpt.nodes.iter().map(label).collect();
    let sizes: Vec<Size> =
        excerpt.nodes.iter().zip(&labels).map(|(shown, label)| size(shown, label)).collect();
    let drawing = lay_out(excerpt, &sizes);
    let mut painter =
        SharingPainter { excerpt, ends: FxHashMap::default(), scene: Scene::default() };
    for (input, corners) in &drawing.wires {
        painter.wire(*input, corners);
    }
    for (id, label) in excerpt.ids().zip(&labels) {
        painter.node(id, drawing.nodes[id.index()], label);
    }
    if let Some(next) = excerpt.next {
        painter.scene.focus = Some(drawing.nodes[next.index()].center());
        painter.mark(next);
    }
    let mut scene = painter.scene;
    if let Some((shown, all)) = excerpt.share {
        let extent = scene.extent();
        let note = Text::new(format!("{shown} of {all} nodes"), SIZE);
        let note = note.centred(Point::new(extent.center().x, extent.y1 + 16.0));
        scene.label(Thing::new(u64::MAX).part(0), note, Paint::Muted);
    }
    scene
}

pub(super) fn label(shown: &ShownNode) -> Option<Formula> {
    let formula = |text: &str, size: f64| Formula::new(typeset::formula(text), size);
    Some(match (&shown.look, shown.node.kind) {
        (NodeLook::Ellipsis, _) => formula("⋯", SIZE),
        (NodeLook::Variable(name), SharingKind::Lambda(_)) => formula(&format!("λ{name}"), SIZE),
        (NodeLook::Variable(name) | NodeLook::Name(name), _) => formula(name, 14.0),
        (NodeLook::Plain, SharingKind::Apply) => formula("@", SIZE),
        (NodeLook::Plain, SharingKind::Fan { .. }) => formula(&shown.node.level.to_string(), SIZE),
        (NodeLook::Plain, SharingKind::Eraser { .. }) => Formula::new("w", SIZE),
        (NodeLook::Plain, _) => return None,
    })
}

pub(super) fn size(shown: &ShownNode, label: &Option<Formula>) -> Size {
    let width = label.as_ref().map_or(0.0, |label| label.width);
    match (&shown.look, shown.node.kind) {
        (NodeLook::Name(_), _) => Size::new((width + 14.0).max(24.0), 22.0),
        (NodeLook::Ellipsis, _) => Size::new(width + 4.0, 10.0),
        (_, SharingKind::Root) => Size::new(5.0, 5.0),
        (_, SharingKind::Free(_)) => Size::new(width + 6.0, 18.0),
        (_, SharingKind::Lambda(_)) => Size::new((width + 11.0).max(18.0), 18.0),
        (_, SharingKind::Apply) => Size::new(18.0, 18.0),
        (_, SharingKind::Fan { .. }) => Size::new(2.2 * width + 12.0, 21.0),
        (_, SharingKind::Eraser { .. }) => Size::new(14.0, 14.0),
    }
}

struct SharingPainter<'a> {
    excerpt: &'a Excerpt,
    /// The two ends of each wire, by the port that takes its value.
    ends: FxHashMap<Port, [Point; 2]>,
    scene: Scene,
}

impl SharingPainter<'_> {
    fn wire(&mut self, input: Port, corners: &[Point]) {
        let output = self.excerpt.peer(input);
        let giver = self.excerpt.shown(output.node());
        let is_variable = matches!(giver.node.kind, SharingKind::Lambda(_)) && output.slot() == 2;
        let is_active = giver.is_active && output.slot() == 0;
        let role = match is_active {
            true if self.excerpt.next == Some(output.node()) => WireRole::NextCut,
            true => WireRole::Cut,
            false if is_variable => WireRole::Binding,
            false => WireRole::Plain,
        };
        self.ends.insert(input, [corners[0], corners[corners.len() - 1]]);
        let (key, path) = (self.key(input), Shape::Path(rounded(corners)));
        let level = giver.node.level.max(self.excerpt.shown(input.node()).node.level);
        self.scene.add(key, path.clone(), ItemStyle::wire(role).at(level));
        self.scene.wiring.insert(key, Wiring { tail: self.key(output), feeds: None });
        let source = Residual::any(giver.node.source);
        let subject = match is_variable {
            true => Subject::variable(Binding::Bound(source)),
            false => self.subject(output.node()),
        };
        let fires = is_active.then_some(Choice::Cut(giver.node.identity));
        self.scene.region(path, Subject { fires, ..subject });
    }

    fn node(&mut self, id: SharingId, place: Rect, label: &Option<Formula>) {
        let (shown, thing) = (self.excerpt.shown(id), self.thing(id));
        let (level, mut centre) = (shown.node.level, place.center() + (0.0, 0.4));
        let colour = Paint::Level(level);
        let hollow = ItemStyle::node(Paint::Paper);
        let round = Shape::Rect(place, place.height() / 2.0);
        let (shape, style, ink) = match (&shown.look, shown.node.kind) {
            (NodeLook::Name(_), _) => {
                (Shape::Rect(place, 4.0), hollow.outlined(colour, 2.0), colour)
            }
            (NodeLook::Ellipsis, _) => (round, hollow, Paint::Muted),
            (_, SharingKind::Root) => (round, ItemStyle::node(colour), colour),
            (_, SharingKind::Free(_)) => (round, hollow, colour),
            (_, SharingKind::Fan { shares }) => {
                let (tip, base) = if shares { (place.y0, place.y1) } else { (place.y1, place.y0) };
                centre.y += 0.17 * (base - tip);
                let shape = Shape::polygon([(centre.x, tip), (place.x1, base), (place.x0, base)]);
                (shape, ItemStyle::node(colour), Paint::Paper)
            }
            _ => (round, hollow.outlined(colour, 1.2), colour),
        };
        self.scene.add(thing.part(NODE), shape, style.at(level));
        if let SharingKind::Fan { shares } = shown.node.kind {
            self.mark_first_leg(id, if shares { place.y1 + 1.5 } else { place.y0 - 1.5 });
        }
        if let Some(label) = label {
            let style = ItemStyle::label(ink).at(level);
            label.paint(&mut self.scene, thing.part(LABEL), label.origin_around(centre), style);
        }
        let (sort, hint) = sort(shown);
        let is_fan =
            matches!((&shown.look, shown.node.kind), (NodeLook::Plain, SharingKind::Fan { .. }));
        let label = (!is_fan).then(|| thing.part(LABEL));
        self.scene.landmarks.push(Landmark { key: thing.part(NODE), sort, hint, label });
        if shown.node.kind != SharingKind::Root {
            self.scene.region(Shape::Rect(place.inflate(2.0, 2.0), 6.0), self.subject(id));
        }
    }

    /// Puts a dot on a fan's first leg. When two fans cancel, the dotted legs join.
    fn mark_first_leg(&mut self, fan: SharingId, y: f64) {
        let (leg, level) = (fan.port(1), self.excerpt.shown(fan).node.level);
        let gives = self.excerpt.gives(leg);
        let Some(&ends) = self.ends.get(&if gives { self.excerpt.peer(leg) } else { leg }) else {
            return;
        };
        let dot = Shape::circle(Point::new(ends[usize::from(!gives)].x, y), 2.6);
        let style = ItemStyle::node(Paint::Paper).outlined(Paint::Level(level), 1.1);
        self.scene.add(self.thing(fan).part(FIRST_LEG), dot, style.at(level));
    }

    /// Tells the tween which wires the next interaction joins.
    fn mark(&mut self, giver: SharingId) {
        if !self.excerpt.shown(giver).is_active {
            return;
        }
        let cut = self.excerpt.peer(giver.port(0));
        let taker = cut.node();
        let ends = [giver, taker].map(|id| self.thing(id));
        self.scene.next_cut =
            Some(NextCut { wire: self.key(cut), ends, host: None, variable: None });
        if [giver, taker].iter().any(|&id| self.excerpt.kind(id).port_count() == 1) {
            return;
        }
        for slot in [1, 2] {
            let mut ports = [giver.port(slot), taker.port(slot)];
            ports.sort_by_key(|&port| self.excerpt.gives(port));
            let [input, output] = ports.map(|port| self.key(port));
            if let Some(wiring) = self.scene.wiring.get_mut(&input) {
                wiring.feeds = Some(output);
            }
        }
    }

    fn subject(&self, id: SharingId) -> Subject {
        let shown = self.excerpt.shown(id);
        let node = Some(Residual::any(shown.node.source));
        Subject { node, folded: matches!(shown.look, NodeLook::Name(_)), ..Subject::default() }
    }

    fn thing(&self, id: SharingId) -> Thing {
        let shown = self.excerpt.shown(id);
        // An eraser has the identity of its variable, as a free variable does.
        let is_eraser =
            matches!((&shown.look, shown.node.kind), (NodeLook::Plain, SharingKind::Eraser { .. }));
        Thing { id: shown.node.identity.0, rank: is_eraser.into() }
    }

    /// Returns the key of a port. A port that takes a value shares the key of its wire.
    fn key(&self, port: Port) -> ItemKey {
        let part = match (self.excerpt.kind(port.node()), port.slot()) {
            (SharingKind::Lambda(_), 2)
            | (SharingKind::Fan { shares: true }, 1)
            | (SharingKind::Free(_), _) => OUTLETS,
            _ if self.excerpt.gives(port) => OUTLETS + 1,
            (SharingKind::Apply, 0) | (SharingKind::Fan { shares: false }, 1) => WIRES,
            (SharingKind::Apply | SharingKind::Fan { shares: false }, _) => WIRES + 1,
            (SharingKind::Lambda(_) | SharingKind::Root, _) => WIRES + 2,
            _ => WIRES + 3,
        };
        self.thing(port.node()).part(part)
    }
}

/// Returns the word for a node, and the name that tells it from the others, if it has one.
fn sort(shown: &ShownNode) -> (&'static str, String) {
    match (&shown.look, shown.node.kind) {
        (NodeLook::Name(name), _) => ("name", name.to_string()),
        (NodeLook::Ellipsis, _) => ("more", String::new()),
        (NodeLook::Variable(name), SharingKind::Lambda(_)) => ("lam", name.to_string()),
        (NodeLook::Variable(name), _) => ("free", name.to_string()),
        (NodeLook::Plain, SharingKind::Apply) => ("app", String::new()),
        (NodeLook::Plain, SharingKind::Fan { .. }) => ("fan", String::new()),
        (NodeLook::Plain, SharingKind::Eraser { .. }) => ("eraser", String::new()),
        (NodeLook::Plain, _) => ("conclusion", String::new()),
    }
}
