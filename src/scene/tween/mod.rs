//! The motion from one picture to the next, as a pure function of time from 0 to 1.

mod plan;

use super::morph::{between, rect_between};
use super::{Item, Key, Role, Scene, Shape, Style};
use kurbo::{Point, Rect};
use rustc_hash::{FxHashMap, FxHashSet};
use std::borrow::Cow;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Gesture {
    /// Everything moves at once.
    #[default]
    Glide,
    /// The cut is marked, and then everything moves.
    Mark,
    /// The cut is marked, its two nodes fuse, and their wires pull straight.
    Fuse,
}

#[derive(Debug, Default)]
pub struct Motion {
    pub gesture: Gesture,
    /// For each new copy, the id of the thing that it slides out of.
    pub originals: FxHashMap<u64, u64>,
}

/// One item's part in a tween.
#[derive(Clone, Debug)]
pub struct Track {
    pub key: Key,
    pub style: Style,
    pub from: Shape,
    /// Aligned with `from`.
    pub to: Shape,
    /// When it starts and stops moving.
    pub moves: [f64; 2],
    /// It fades in between the first two times, and out between the last two.
    pub shows: [f64; 4],
}

#[derive(Debug)]
pub struct Tween {
    pub from: Arc<Scene>,
    pub to: Arc<Scene>,
    /// In painting order.
    pub tracks: Vec<Track>,
    /// When the picture as a whole starts to move.
    pub departure: f64,
    /// Of the items at the start, of the tracks, and of the items at the end.
    extents: [Vec<Extent>; 3],
}

/// Where an item is, kept small so that a frame can run through all of them.
#[derive(Clone, Copy, Debug)]
pub struct Extent {
    /// Left, top, right, bottom.
    pub sides: [f32; 4],
    /// The longer side of the item itself, which may be far less than what it sweeps over.
    pub size: f32,
    pub role: Role,
}

impl Extent {
    fn new(from: Rect, to: Rect, role: Role) -> Self {
        let (Rect { x0, y0, x1, y1 }, size) =
            (from.union(to), from.size().max(to.size()).max_side());
        Self { sides: [x0, y0, x1, y1].map(|side| side as f32), size: size as f32, role }
    }

    fn of_items(scene: &Scene) -> Vec<Extent> {
        let placed = scene.items.iter().map(|item| (item.shape.bounds(), item.style.role));
        placed.map(|(bounds, role)| Self::new(bounds, bounds, role)).collect()
    }
}

impl Tween {
    pub fn new(from: Arc<Scene>, to: Arc<Scene>, motion: &Motion) -> Self {
        let (tracks, departure) = plan::tracks(&from, &to, motion);
        Self::of_tracks(from, to, tracks, departure)
    }

    /// Nothing moves: what differs fades out, and then its successor fades in.
    pub fn dissolve(from: Arc<Scene>, to: Arc<Scene>) -> Self {
        let fading = |item: &Item, shows: [f64; 4]| Track { shows, ..Track::resting(item) };
        let same = from
            .items
            .iter()
            .zip(&to.items)
            .filter(|(old, new)| old == new)
            .map(|(old, _)| old.key);
        let same: FxHashSet<Key> = same.collect();
        let old = from.items.iter().map(|item| {
            if same.contains(&item.key) {
                Track::resting(item)
            } else {
                fading(item, [-2.0, -1.0, 0.35, 0.5])
            }
        });
        let new = to
            .items
            .iter()
            .filter(|item| !same.contains(&item.key))
            .map(|item| fading(item, [0.5, 0.65, 2.0, 3.0]));
        let tracks = old.chain(new).collect();
        Self::of_tracks(from, to, tracks, 0.35)
    }

    fn of_tracks(from: Arc<Scene>, to: Arc<Scene>, mut tracks: Vec<Track>, departure: f64) -> Self {
        tracks.sort_by_key(|track| track.style.depth());
        let swept = tracks
            .iter()
            .map(|track| Extent::new(track.from.bounds(), track.to.bounds(), track.style.role));
        let extents = [Extent::of_items(&from), swept.collect(), Extent::of_items(&to)];
        Self { from, to, tracks, departure, extents }
    }

    pub fn still(scene: Arc<Scene>) -> Self {
        let extents = [Extent::of_items(&scene), Vec::new(), Vec::new()];
        Self { from: scene.clone(), to: scene, tracks: Vec::new(), departure: 0.0, extents }
    }

    /// What a camera should frame.
    pub fn bounds(&self, time: f64) -> Rect {
        rect_between(self.from.bounds, self.to.bounds, self.travelled(time))
    }

    /// Returns what a camera should keep in sight.
    pub fn focus(&self, time: f64) -> Option<Point> {
        if time < 1.0 { self.from.focus } else { self.to.focus }
    }

    /// How far the picture as a whole has moved, from 0 to 1.
    pub fn travelled(&self, time: f64) -> f64 {
        ease(progress(time, self.departure, 1.0))
    }

    /// The picture at one of the two ends, if `time` is one.
    pub fn at_rest(&self, time: f64) -> Option<&Arc<Scene>> {
        [Some(&self.from), None, Some(&self.to)][self.phase(time)]
    }

    /// Where each item may be at this time, in painting order.
    pub fn extents(&self, time: f64) -> &[Extent] {
        &self.extents[self.phase(time)]
    }

    /// The item of one of those extents, unless it has faded away.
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
    /// Of an item that neither moves nor fades.
    pub fn resting(item: &Item) -> Self {
        let Item { key, style, shape, .. } = item.clone();
        Self {
            key,
            style,

            from: shape.clone(),
            to: shape,
            moves: [0.0, 1.0],
            shows: [-2.0, -1.0, 2.0, 3.0],
        }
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
