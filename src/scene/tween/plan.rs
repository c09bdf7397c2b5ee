//! Matches the items of two pictures, and gives each its track.

use super::{Gesture, Motion, Track};
use crate::scene::morph::{align, concatenate, drag};
use crate::scene::{Item, ItemKey, ItemRole, Scene, Shape, Thing};
use kurbo::{BezPath, Point, Vec2};
use rustc_hash::{FxHashMap, FxHashSet};

/// Two nodes have fused by this time, and only then does the rest start to move.
const FUSED: f64 = 0.33;
/// In a substitution, room is made between these times, and the copies travel between the next two.
const MAKING_ROOM: [f64; 2] = [0.0, 0.65];
const TRAVELLING: [f64; 2] = [0.0, 1.0];

/// New words come between the first two of these shares of a movement, and old ones go between the
/// last two.
const REWORDING: [f64; 3] = [0.5, 0.6, 0.7];
/// One track takes over from another that has the same shape within this time.
const HANDOVER: f64 = 0.03;
/// The two halves of `Track::shows` for an item that does not fade in, or out.
const FROM_START: [f64; 2] = [-2.0, -1.0];
const TO_END: [f64; 2] = [2.0, 3.0];
/// A wire is spliced through at most this many nodes.
const MAX_SPLICES: usize = 64;

pub fn tracks(from: &Scene, to: &Scene, motion: &Motion) -> Vec<Track> {
    let mut planner = Planner::new(from, to, motion);
    let mut continued = FxHashSet::default();
    for item in &to.items {
        continued.extend(planner.arrive(item));
    }
    for item in &from.items {
        planner.fuse(item);
        if !continued.contains(&item.key) {
            planner.leave(item);
        }
    }
    planner.tracks
}

struct Planner<'a> {
    from: &'a Scene,
    to: &'a Scene,
    old: FxHashMap<ItemKey, &'a Item>,
    new: FxHashMap<ItemKey, &'a Item>,
    /// Maps each thing of the new picture to the thing that it was. `later` maps the other way.
    earlier: FxHashMap<Thing, Thing>,
    later: FxHashMap<Thing, Thing>,
    /// Maps a port of the old picture to the wire whose value comes out there.
    feeders: FxHashMap<ItemKey, ItemKey>,
    /// How far each of two fusing nodes moves.
    pulls: FxHashMap<Thing, Vec2>,
    motion: &'a Motion,
    /// The picture as a whole starts to move at this time.
    departure: f64,
    tracks: Vec<Track>,
}

impl<'a> Planner<'a> {
    fn new(from: &'a Scene, to: &'a Scene, motion: &'a Motion) -> Self {
        let index = |scene: &'a Scene| scene.items.iter().map(|item| (item.key, item)).collect();
        let feeders = from.wiring.iter().filter_map(|(&key, wiring)| Some((wiring.feeds?, key)));
        let mut planner = Self {
            from,
            to,
            old: index(from),
            new: index(to),
            earlier: FxHashMap::default(),
            later: FxHashMap::default(),
            feeders: feeders.collect(),
            pulls: FxHashMap::default(),
            motion,
            departure: 0.0,
            tracks: Vec::new(),
        };
        planner.trace_lineage(motion);
        if let Some(cut) = from.next_cut
            && motion.gesture == Gesture::Fuse
        {
            planner.departure = FUSED;
            if let [Some(a), Some(b)] = cut.ends.map(|end| place(&planner.old, end)) {
                planner.pulls.extend(cut.ends.into_iter().zip([(b - a) / 2.0, (a - b) / 2.0]));
            }
        }
        planner
    }

    fn trace_lineage(&mut self, motion: &Motion) {
        let things = |scene: &'a Scene| scene.items.iter().map(|i| (i.key.thing, i.key.thing));
        let was: FxHashMap<Thing, Thing> =
            self.from.aliases.iter().copied().chain(things(self.from)).collect();
        let names = || things(self.to).chain(self.to.aliases.iter().copied());
        let originals = names().filter_map(|(name, thing)| {
            Some((Thing { id: *motion.originals.get(&name.id)?, ..name }, thing))
        });
        // Being the same thing counts for more than being its copy.
        for (name, thing) in names().chain(originals) {
            if let Some(&old) = was.get(&name) {
                let old = *self.earlier.entry(thing).or_insert(old);
                self.later.entry(old).or_insert(thing);
            }
        }
    }

    fn earlier_key(&self, key: ItemKey) -> Option<ItemKey> {
        self.earlier.get(&key.thing).map(|&thing| ItemKey { thing, ..key })
    }

    /// Plans an item of the new picture, and returns the keys of the old items that it continues.
    fn arrive(&mut self, item: &'a Item) -> Vec<ItemKey> {
        let old = self.earlier_key(item.key).and_then(|key| self.old.get(&key).copied());
        if let (Some(old), Shape::Text(text)) = (old, &item.shape)
            && let Shape::Text(was) = &old.shape
        {
            self.carry_text(old, item, text.origin - was.origin);
            return vec![old.key];
        }
        if let Some(passed) = self.pass(item) {
            return passed;
        }
        if old.is_some_and(|old| self.sprout(old, item).is_some()) {
            return Vec::new();
        }
        if let Some(spliced) = old.and_then(|old| self.splice(old, item)) {
            return spliced;
        }
        if let Some(old) = old
            && let Some((start, end)) = align(&old.shape, &item.shape)
        {
            self.carry(old, item, start, end);
            return vec![old.key];
        }
        let earlier = self.earlier.get(&item.key.thing);
        let travel = earlier.and_then(|&earlier| self.travel(earlier, item.key.thing));
        let start = item.shape.translated(-travel.unwrap_or_default());
        // A node that grows out of another is needed early, as its wires are there already.
        let is_early =
            travel.is_some() && !self.to.wiring.is_empty() && item.style.role >= ItemRole::Node;
        let appears: [f64; 2] = match item.shape {
            _ if is_early => [0.05, 0.35],
            Shape::Text(_) if travel.is_some() => [REWORDING[0], REWORDING[1]],
            _ => [0.5, 0.95],
        };
        let appears: [f64; 2] = appears.map(|share| self.during(share));
        self.push(item, start, item.shape.clone(), [appears, TO_END]);
        Vec::new()
    }

    /// Moves an item, and cross-fades it if its look changes.
    fn carry(&mut self, old: &Item, new: &Item, start: Shape, end: Shape) {
        let [early, middle, late] = [0.15, 0.5, 0.85].map(|share| self.during(share));
        // A tint that changes its box keeps its look, and only its place in the painting order differs.
        if old.style == new.style || new.style.role == ItemRole::Highlight {
            return self.push(new, start, end, [FROM_START, TO_END]);
        }
        let as_moved = Item { key: new.key, ..old.clone() };
        self.push(&as_moved, start.clone(), end.clone(), [FROM_START, [middle, late]]);
        self.push(new, start, end, [[early, middle], TO_END]);
    }

    /// Moves a text. If its letters change, the new ones are there before the old ones go.
    fn carry_text(&mut self, old: &Item, new: &Item, travel: Vec2) {
        let (Shape::Text(was), Shape::Text(text)) = (&old.shape, &new.shape) else { return };
        if was.content == text.content && was.size == text.size {
            return self.carry(old, new, old.shape.clone(), new.shape.clone());
        }
        let [early, middle, late] = REWORDING.map(|share| self.during(share));
        let as_moved = Item { key: new.key, ..old.clone() };
        let goes = [FROM_START, [middle, late]];
        self.push(&as_moved, old.shape.clone(), old.shape.translated(travel), goes);
        self.push(new, new.shape.translated(-travel), new.shape.clone(), [[early, middle], TO_END]);
    }

    /// Grows a wire from nothing, if both its ends come out of one node: a door that is copied
    /// leaves a contraction behind.
    fn sprout(&mut self, old: &Item, new: &Item) -> Option<()> {
        let tail = self.to.wiring.get(&new.key)?.tail.thing;
        let is_parted = tail != new.key.thing && self.earlier.get(&tail) == Some(&old.key.thing);
        if !is_parted {
            return None;
        }
        let node = place(&self.old, old.key.thing)?;
        let (start, end) = align(&Shape::polyline([node, node]), &new.shape)?;
        self.push(new, start, end, [[self.departure, self.during(0.1)], TO_END]);
        Some(())
    }

    /// When two nodes pass through each other, starts a wire of a copy as the path from the
    /// original of its tail to that of its head, which includes the cut. Returns the old wires that
    /// it continues.
    fn pass(&mut self, new: &Item) -> Option<Vec<ItemKey>> {
        if self.motion.gesture != Gesture::Pass {
            return None;
        }
        let cut = self.from.next_cut?;
        let tail = self.to.wiring.get(&new.key)?.tail;
        let original = |key: ItemKey| {
            self.earlier.get(&key.thing).copied().filter(|old| cut.ends.contains(old))
        };
        let path = |key: ItemKey| match &self.old.get(&key)?.shape {
            Shape::Path(path) => Some(path.clone()),
            _ => None,
        };
        let along_cut = |is_forward: bool| {
            path(cut.wire).map(|path| if is_forward { path } else { path.reverse_subpaths() })
        };
        let (outer, way) = match (original(tail), original(new.key)) {
            (None, None) => return None,
            (Some(start), Some(_)) => (cut.wire, vec![along_cut(start == cut.ends[0])?]),
            (Some(start), None) => {
                (new.key, vec![along_cut(start == cut.ends[0])?, path(new.key)?])
            }
            (None, Some(end)) => {
                let (&outer, _) =
                    self.from.wiring.iter().find(|(_, wiring)| wiring.tail == tail)?;
                (outer, vec![path(outer)?, along_cut(end == cut.ends[1])?])
            }
        };
        let (start, end) = align(&Shape::Path(concatenate(&way)), &new.shape)?;
        self.push(new, start, end, self.taking_over());
        for old in [outer, cut.wire].map(|key| self.old[&key]) {
            self.hold(old, self.handing_over());
        }
        Some(vec![outer, cut.wire])
    }

    /// Starts a wire as the old wires that the step joins into it, so that they pull straight.
    fn splice(&mut self, old: &Item, new: &Item) -> Option<Vec<ItemKey>> {
        let tail = self.earlier_key(self.to.wiring.get(&new.key)?.tail);
        let mut chain = vec![old.key];
        while let Some(wiring) = self.from.wiring.get(&chain[chain.len() - 1])
            && Some(wiring.tail) != tail
            && chain.len() <= MAX_SPLICES
            && let Some(&feeder) = self.feeders.get(&wiring.tail)
            && !chain.contains(&feeder)
        {
            chain.push(feeder);
        }
        if self.motion.gesture == Gesture::Glide
            || (chain.len() == 1 && self.dragged(old).is_none())
        {
            return None;
        }
        let mut paths: Vec<BezPath> = Vec::new();
        for item in chain.iter().rev().map(|key| self.old[key]) {
            let Shape::Path(path) = &item.shape else { return None };
            paths.push(self.dragged(item).map_or_else(|| path.clone(), |(_, dragged)| dragged));
        }
        let (start, end) = align(&Shape::Path(concatenate(&paths)), &new.shape)?;
        self.push(new, start, end, self.taking_over());
        for item in chain.iter().map(|key| self.old[key]).collect::<Vec<_>>() {
            if self.dragged(item).is_none() {
                self.hold(item, self.handing_over());
            }
        }
        Some(chain)
    }

    /// Returns a wire's path before and after the fusion, if the wire ends at a fusing node.
    fn dragged(&self, item: &Item) -> Option<(BezPath, BezPath)> {
        let Shape::Path(path) = &item.shape else { return None };
        let wiring = self.from.wiring.get(&item.key)?;
        let [start, end] = [wiring.tail, item.key].map(|port| self.pulls.get(&port.thing).copied());
        start.or(end).map(|_| drag(path, start.unwrap_or_default(), end.unwrap_or_default()))
    }

    /// Plans the first half of a fusion, for the wires that it drags.
    fn fuse(&mut self, item: &Item) {
        if let Some((before, after)) = self.dragged(item) {
            self.push(item, Shape::Path(before), Shape::Path(after), self.handing_over());
            self.retime([0.0, FUSED]);
        }
    }

    /// Plans an item that the new picture lacks.
    fn leave(&mut self, item: &Item) {
        let thing: Thing = item.key.thing;
        // A glow or a line would be left behind by what it is drawn along.
        let is_line: bool = matches!(item.style.role, ItemRole::Mark | ItemRole::Line)
            && matches!(item.shape, Shape::Path(_));
        let fades: [f64; 2] =
            if is_line { [0.0, 0.15] } else { [self.departure, self.during(0.45)] };
        if self.dragged(item).is_some() {
            return;
        }
        // An occurrence goes to where its copy will land, and stays until it is covered.
        if let Some(&successor) = self.motion.successors.get(&thing.id) {
            let landing =
                self.to.items.iter().find(|it| {
                    it.key.thing.id == successor && it.style.role == ItemRole::Highlight
                });
            let start = place(&self.old, Thing::new(thing.id));
            let way = landing.zip(start).map(|(it, start)| self.foothold(it, successor) - start);
            let end: Shape = item.shape.translated(way.unwrap_or_default());
            return self.push(item, item.shape.clone(), end, [FROM_START, [0.85, 1.0]]);
        }
        if let Some(&pull) = self.pulls.get(&thing) {
            let fades = [FUSED, self.during(0.25)];
            self.push(item, item.shape.clone(), item.shape.translated(pull), [FROM_START, fades]);
            return self.retime([0.0, FUSED]);
        }
        // A box that is cut against a door grows into the box that has the door.
        if let Some(cut) = self.from.next_cut
            && cut.ends[0] == thing
            && self.motion.gesture != Gesture::Glide
            && item.style.role == ItemRole::Box
            && let Some(host) = cut.host.and_then(|host| self.later.get(&host))
            && let Some(host) = self.new.get(&host.part(item.key.part))
            && let Some((start, end)) = align(&item.shape, &host.shape)
        {
            let fades = [self.during(0.6), 1.0];
            return self.push(item, start, end, [FROM_START, fades]);
        }
        let travel = self.later.get(&thing).and_then(|&later| self.travel(thing, later));
        let end = item.shape.translated(travel.unwrap_or_default());
        let is_reworded: bool = travel.is_some() && matches!(item.shape, Shape::Text(_));
        let fades = if is_reworded { [1, 2].map(|it| self.during(REWORDING[it])) } else { fades };
        self.push(item, item.shape.clone(), end, [FROM_START, fades]);
    }

    /// Returns where in a copy's tint the occurrence that it replaces waits for it: at the copy's
    /// conclusion in a derivation, and in its middle in a term.
    fn foothold(&self, tint: &Item, copy: u64) -> Point {
        let conclusion = place(&self.new, Thing::new(copy)).filter(|_| self.motion.hop == 0.0);
        conclusion.unwrap_or(tint.shape.bounds().center())
    }

    fn travel(&self, old: Thing, new: Thing) -> Option<Vec2> {
        Some(place(&self.new, new)? - place(&self.old, old)?)
    }

    /// Returns the time at which this share of the main movement is over.
    fn during(&self, share: f64) -> f64 {
        self.departure + (1.0 - self.departure) * share
    }

    fn taking_over(&self) -> [[f64; 2]; 2] {
        let time: f64 = self.departure.max(HANDOVER);
        [[time - HANDOVER, time], TO_END]
    }

    fn handing_over(&self) -> [[f64; 2]; 2] {
        let time: f64 = self.departure.max(HANDOVER);
        [FROM_START, [time, time + HANDOVER]]
    }

    /// Plans an item that stays where it is.
    fn hold(&mut self, item: &Item, shows: [[f64; 2]; 2]) {
        self.push(item, item.shape.clone(), item.shape.clone(), shows);
    }

    fn push(&mut self, item: &Item, from: Shape, to: Shape, [[a, b], [c, d]]: [[f64; 2]; 2]) {
        let Item { key, style, .. } = *item;
        let altitude: u16 = self.motion.lifted.get(&key.thing.id).copied().unwrap_or(0);
        let moves: [f64; 2] = match self.motion.gesture {
            Gesture::Substitute if altitude > 0 => TRAVELLING,
            Gesture::Substitute => MAKING_ROOM,
            _ => [self.departure, 1.0],
        };
        let hop: f64 = if altitude > 0 && from != to { self.motion.hop } else { 0.0 };
        self.tracks.push(Track { key, style, from, to, moves, shows: [a, b, c, d], hop, altitude });
    }

    fn retime(&mut self, moves: [f64; 2]) {
        if let Some(track) = self.tracks.last_mut() {
            track.moves = moves;
        }
    }
}

fn place(items: &FxHashMap<ItemKey, &Item>, thing: Thing) -> Option<Point> {
    items.get(&thing.part(0)).map(|item| item.shape.bounds().center())
}
