//! The motion from one picture to the next, as a pure function of time from 0 to 1. It goes through
//! stages, each of which ends in a picture of its own.

mod plan;
mod track;

pub use track::Track;

use super::morph::rect_between;
use super::{Item, ItemKey, ItemRole, Scene};
use kurbo::{Point, Rect};
use rustc_hash::{FxHashMap, FxHashSet};
use std::borrow::Cow;
use std::sync::Arc;
use track::{ease, progress};

/// At this time in a step its mark is fully lit, and nothing has moved. A player may hold it there.
pub const MARK_TIME: f64 = 0.24;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Gesture {
    /// Everything moves at once.
    #[default]
    Glide,
    /// Room is made, and the copies of an argument travel into it.
    Substitute,
    /// Like `Glide`, but the wires that the step joins pull straight.
    Splice,
    /// The two nodes of the cut fuse, and their wires pull straight.
    Fuse,
    /// Copies of the two nodes of the cut pass through each other along it.
    Pass,
}

#[derive(Clone, Debug, Default)]
pub struct Motion {
    pub gesture: Gesture,
    /// Maps the id of each new copy to the id of the thing that it slides out of.
    pub originals: FxHashMap<u64, u64>,
    /// The things with these ids travel over all others. Those with one number are one block.
    pub lifted: FxHashMap<u64, u16>,
    /// Maps the id of each occurrence of a variable to that of the copy that takes its place.
    pub successors: FxHashMap<u64, u64>,
    /// A lifted block rises by this much on its way, to clear the line that it travels along.
    pub hop: f64,
}

/// One movement of the picture. Its tracks count time from 0 to 1 within it.
#[derive(Debug)]
pub struct Stage {
    pub times: [f64; 2],
    /// The picture has these bounds after the movement.
    pub bounds: Rect,
    /// The tracks are in painting order.
    pub tracks: Vec<Track>,
    extents: Vec<ItemExtent>,
}

impl Stage {
    /// Returns how much of the movement is over at this time of the tween, from 0 to 1.
    pub fn travelled(&self, time: f64) -> f64 {
        ease(self.local_time(time))
    }

    fn local_time(&self, time: f64) -> f64 {
        progress(time, self.times[0], self.times[1])
    }
}

#[derive(Debug)]
pub struct Tween {
    pub from: Arc<Scene>,
    pub to: Arc<Scene>,
    /// The stages are in order. Between two of them the picture rests.
    pub stages: Vec<Stage>,
    /// The extents of the items at the start and at the end.
    extents: [Vec<ItemExtent>; 2],
}

/// Where an item is, kept small so that a frame can run through all of them.
#[derive(Clone, Copy, Debug)]
pub struct ItemExtent {
    /// The order is left, top, right, bottom.
    pub sides: [f32; 4],
    /// The longer side of the item itself, which may be far less than what it sweeps over.
    pub size: f32,
    pub role: ItemRole,
}

impl ItemExtent {
    fn new(from: Rect, to: Rect, role: ItemRole) -> Self {
        let Rect { x0, y0, x1, y1 } = from.union(to);
        let size = from.size().max(to.size()).max_side();
        Self { sides: [x0, y0, x1, y1].map(|side| side as f32), size: size as f32, role }
    }

    fn of_track(track: &Track) -> Self {
        let mut extent = Self::new(track.from.bounds(), track.to.bounds(), track.style.role);
        extent.sides[1] -= track.hop as f32;
        extent
    }

    fn of_items(scene: &Scene) -> Vec<ItemExtent> {
        let placed = scene.items.iter().map(|item| (item.shape.bounds(), item.style.role));
        placed.map(|(bounds, role)| Self::new(bounds, bounds, role)).collect()
    }
}

impl Tween {
    pub fn still(scene: Arc<Scene>) -> Self {
        let extents = [ItemExtent::of_items(&scene), Vec::new()];
        Self { from: scene.clone(), to: scene, stages: Vec::new(), extents }
    }

    /// Returns a tween in which everything glides to its new place.
    pub fn morph(from: Arc<Scene>, to: Arc<Scene>) -> Self {
        Self::still(from).then([0.0, 1.0], to, &Motion::default())
    }

    /// Adds a stage that moves on to another picture.
    pub fn then(self, times: [f64; 2], to: Arc<Scene>, motion: &Motion) -> Self {
        let tracks: Vec<Track> = plan::tracks(&self.to, &to, motion);
        self.with_stage(times, to, tracks)
    }

    /// Adds a stage in which nothing moves: what differs fades out, and then its successor fades in.
    pub fn then_dissolve(self, times: [f64; 2], to: Arc<Scene>) -> Self {
        let fading = |item: &Item, shows: [f64; 4]| Track { shows, ..Track::resting(item) };
        let pairs = self.to.items.iter().zip(&to.items);
        let same: FxHashSet<ItemKey> =
            pairs.filter(|(old, new)| old == new).map(|(old, _)| old.key).collect();
        let old = self.to.items.iter().map(|item| match same.contains(&item.key) {
            true => Track::resting(item),
            false => fading(item, [-2.0, -1.0, 0.0, 0.5]),
        });
        let new = to.items.iter().filter(|item| !same.contains(&item.key));
        let new = new.map(|item| fading(item, [0.5, 1.0, 2.0, 3.0]));
        let tracks: Vec<Track> = old.chain(new).collect();
        self.with_stage(times, to, tracks)
    }

    fn with_stage(mut self, times: [f64; 2], to: Arc<Scene>, mut tracks: Vec<Track>) -> Self {
        tracks.sort_by_key(|track| (track.altitude, track.style.depth()));
        let extents: Vec<ItemExtent> = tracks.iter().map(ItemExtent::of_track).collect();
        self.stages.push(Stage { times, bounds: to.bounds, tracks, extents });
        self.extents[1] = ItemExtent::of_items(&to);
        Self { to, ..self }
    }

    /// Returns the rectangle that a camera should frame.
    pub fn bounds(&self, time: f64) -> Rect {
        let follow =
            |bounds: Rect, stage: &Stage| rect_between(bounds, stage.bounds, stage.travelled(time));
        self.stages.iter().fold(self.from.bounds, follow)
    }

    /// Returns how far above its straight way any item rises.
    pub fn headroom(&self) -> f64 {
        let tracks = self.stages.iter().flat_map(|stage| &stage.tracks);
        tracks.map(|track| track.hop).fold(0.0, f64::max)
    }

    /// Returns what a camera should keep in sight.
    pub fn focus(&self, time: f64) -> Option<Point> {
        if time < 1.0 { self.from.focus } else { self.to.focus }
    }

    /// Returns the picture at the start or at the end, or `None` in mid-step.
    pub fn at_rest(&self, time: f64) -> Option<&Arc<Scene>> {
        self.stage(time).is_none().then_some(if time < 1.0 { &self.from } else { &self.to })
    }

    /// Lists where each item may be at this time, in painting order.
    pub fn extents(&self, time: f64) -> &[ItemExtent] {
        let has_ended: bool = time >= 1.0 && !self.stages.is_empty();
        self.stage(time).map_or(&self.extents[usize::from(has_ended)], |stage| &stage.extents)
    }

    /// Returns the item that has this index in [`Tween::extents`], unless it is invisible at this
    /// time.
    pub fn item(&self, time: f64, index: usize) -> Option<Cow<'_, Item>> {
        match self.stage(time) {
            Some(stage) => stage.tracks[index].at(stage.local_time(time)).map(Cow::Owned),
            None => self.at_rest(time).map(|scene| Cow::Borrowed(&scene.items[index])),
        }
    }

    /// Lists the items that show at this time, in painting order.
    pub fn items(&self, time: f64) -> impl Iterator<Item = Cow<'_, Item>> {
        (0..self.extents(time).len()).filter_map(move |index| self.item(time, index))
    }

    /// Returns the last stage that has begun, or else the first, unless the tween is at an end.
    fn stage(&self, time: f64) -> Option<&Stage> {
        let begun = self.stages.iter().rfind(|stage| stage.times[0] < time);
        begun.or(self.stages.first()).filter(|_| 0.0 < time && time < 1.0)
    }
}
