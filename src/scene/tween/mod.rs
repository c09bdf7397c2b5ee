//! The motion from one picture to the next, as a pure function of time from 0 to 1.

mod plan;
mod texts;

use super::morph::{between, rect_between};
use super::{Item, ItemKey, ItemRole, ItemStyle, Scene, Shape};
use kurbo::{Point, Rect};
use rustc_hash::{FxHashMap, FxHashSet};
use std::borrow::Cow;
use std::sync::Arc;

/// At this time in a step its mark is fully lit, and nothing has moved. A player may hold it there.
pub const MARK_TIME: f64 = 0.24;
/// Everything has come to rest by this time, and new texts then fade in.
const ARRIVAL: f64 = 0.85;
/// When a step must first unfold a name, the unfolding takes this share of the time.
const OPENING: f64 = 0.38;
/// The tracks of one leg take over from those of the last within this time.
const RELAY: f64 = 0.002;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Gesture {
    /// Everything moves at once.
    #[default]
    Glide,
    /// The cut is marked, and then everything moves.
    Mark,
    /// The cut is marked, its two nodes fuse, and their wires pull straight.
    Fuse,
    /// The cut is marked, and copies of its two nodes pass through each other along it.
    Pass,
}

#[derive(Debug, Default)]
pub struct Motion {
    pub gesture: Gesture,
    /// Maps the id of each new copy to the id of the thing that it slides out of.
    pub originals: FxHashMap<u64, u64>,
    /// The ids of the things in the argument of a β-step.
    pub argument: FxHashSet<u64>,
    /// The ids in each copy of the argument. If its text cannot travel to a copy, an empty frame,
    /// called a ghost, travels instead.
    pub copies: Vec<FxHashSet<u64>>,
}

/// One movement of the picture as a whole.
#[derive(Clone, Copy, Debug)]
pub struct Leg {
    pub times: [f64; 2],
    /// The picture has these bounds after the movement.
    pub bounds: Rect,
}

impl Leg {
    /// Returns how much of the movement is over, from 0 to 1.
    pub fn travelled(&self, time: f64) -> f64 {
        ease(progress(time, self.times[0], self.times[1]))
    }
}

/// One item's part in a tween.
#[derive(Clone, Debug)]
pub struct Track {
    pub key: ItemKey,
    pub style: ItemStyle,
    pub from: Shape,
    /// This shape is aligned with `from`, so that the two can be interpolated.
    pub to: Shape,
    /// The item starts and stops moving at these times.
    pub moves: [f64; 2],
    /// The item fades in between the first two times, and out between the last two.
    pub shows: [f64; 4],
}

#[derive(Debug)]
pub struct Tween {
    pub from: Arc<Scene>,
    pub to: Arc<Scene>,
    /// The tracks are in painting order.
    pub tracks: Vec<Track>,
    pub legs: Vec<Leg>,
    /// The extents of the items at the start, of the tracks, and of the items at the end.
    extents: [Vec<ItemExtent>; 3],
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

    fn of_items(scene: &Scene) -> Vec<ItemExtent> {
        let placed = scene.items.iter().map(|item| (item.shape.bounds(), item.style.role));
        placed.map(|(bounds, role)| Self::new(bounds, bounds, role)).collect()
    }
}

impl Tween {
    pub fn new(from: Arc<Scene>, to: Arc<Scene>, motion: &Motion) -> Self {
        let (tracks, departure) = plan::tracks(&from, &to, motion);
        let leg = Leg { times: [departure, ARRIVAL], bounds: to.bounds };
        Self::of_tracks(from, to, tracks, vec![leg])
    }

    /// Plays `opening`, which ends in the picture that this one starts from, and then this one.
    pub fn after(self, opening: Tween) -> Self {
        let (mut tracks, mut legs) = (Vec::new(), Vec::new());
        for (tween, [start, end]) in [(&opening, [0.0, OPENING]), (&self, [OPENING, 1.0])] {
            let time = |time: f64| start + time * (end - start);
            legs.extend(tween.legs.iter().map(|leg| Leg { times: leg.times.map(time), ..*leg }));
            for track in &tween.tracks {
                let mut shows = track.shows.map(time);
                if start > 0.0 && shows[1] < start {
                    shows[..2].copy_from_slice(&[start - RELAY, start]);
                } else if end < 1.0 && shows[2] > end {
                    shows[2..].copy_from_slice(&[end, end + RELAY]);
                }
                tracks.push(Track { moves: track.moves.map(time), shows, ..track.clone() });
            }
        }
        Self::of_tracks(opening.from, self.to, tracks, legs)
    }

    /// Returns a tween in which nothing moves: what differs fades out, and then its successor fades
    /// in.
    pub fn dissolve(from: Arc<Scene>, to: Arc<Scene>) -> Self {
        let fading = |item: &Item, shows: [f64; 4]| Track { shows, ..Track::resting(item) };
        let pairs = from.items.iter().zip(&to.items);
        let same: FxHashSet<ItemKey> =
            pairs.filter(|(old, new)| old == new).map(|(old, _)| old.key).collect();
        let old = from.items.iter().map(|item| match same.contains(&item.key) {
            true => Track::resting(item),
            false => fading(item, [-2.0, -1.0, 0.35, 0.5]),
        });
        let new = to.items.iter().filter(|item| !same.contains(&item.key));
        let new = new.map(|item| fading(item, [0.5, 0.65, 2.0, 3.0]));
        let tracks = old.chain(new).collect();
        let leg = Leg { times: [0.35, 0.65], bounds: to.bounds };
        Self::of_tracks(from, to, tracks, vec![leg])
    }

    fn of_tracks(from: Arc<Scene>, to: Arc<Scene>, mut tracks: Vec<Track>, legs: Vec<Leg>) -> Self {
        tracks.sort_by_key(|track| track.style.depth());
        let swept = tracks
            .iter()
            .map(|track| ItemExtent::new(track.from.bounds(), track.to.bounds(), track.style.role));
        let extents = [ItemExtent::of_items(&from), swept.collect(), ItemExtent::of_items(&to)];
        Self { from, to, tracks, legs, extents }
    }

    pub fn still(scene: Arc<Scene>) -> Self {
        let extents = [ItemExtent::of_items(&scene), Vec::new(), Vec::new()];
        Self { from: scene.clone(), to: scene, tracks: Vec::new(), legs: Vec::new(), extents }
    }

    /// Returns the rectangle that a camera should frame.
    pub fn bounds(&self, time: f64) -> Rect {
        let follow =
            |bounds: Rect, leg: &Leg| rect_between(bounds, leg.bounds, leg.travelled(time));
        self.legs.iter().fold(self.from.bounds, follow)
    }

    /// Returns what a camera should keep in sight.
    pub fn focus(&self, time: f64) -> Option<Point> {
        if time < 1.0 { self.from.focus } else { self.to.focus }
    }

    /// Returns the picture at the start or at the end, or `None` in mid-movement.
    pub fn at_rest(&self, time: f64) -> Option<&Arc<Scene>> {
        [Some(&self.from), None, Some(&self.to)][self.phase(time)]
    }

    /// Lists where each item may be at this time, in painting order.
    pub fn extents(&self, time: f64) -> &[ItemExtent] {
        &self.extents[self.phase(time)]
    }

    /// Returns the item that has this index in [`Tween::extents`], unless it is invisible at this
    /// time.
    pub fn item(&self, time: f64, index: usize) -> Option<Cow<'_, Item>> {
        match self.at_rest(time) {
            Some(scene) => Some(Cow::Borrowed(&scene.items[index])),
            None => self.tracks[index].at(time).map(Cow::Owned),
        }
    }

    fn phase(&self, time: f64) -> usize {
        if time <= 0.0 || self.tracks.is_empty() { 0 } else { 1 + usize::from(time >= 1.0) }
    }
}

impl Track {
    /// Returns the track of an item that neither moves nor fades.
    pub fn resting(item: &Item) -> Self {
        let Item { key, style, shape, .. } = item.clone();
        let shows = [-2.0, -1.0, 2.0, 3.0];
        Self { key, style, from: shape.clone(), to: shape, moves: [0.0, 1.0], shows }
    }

    pub fn at(&self, time: f64) -> Option<Item> {
        let [appear, full, fade, gone] = self.shows;
        let opacity = progress(time, appear, full) * (1.0 - progress(time, fade, gone));
        (opacity > 0.0).then(|| {
            let share = ease(progress(time, self.moves[0], self.moves[1]));
            let shape = between(&self.from, &self.to, share);
            Item { key: self.key, shape, style: self.style, opacity }
        })
    }
}

fn progress(time: f64, start: f64, end: f64) -> f64 {
    ((time - start) / (end - start)).clamp(0.0, 1.0)
}

fn ease(share: f64) -> f64 {
    share * share * (3.0 - 2.0 * share)
}
