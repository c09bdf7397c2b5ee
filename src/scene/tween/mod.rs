//! The motion from one picture to the next, as a pure function of time from 0 to 1.

mod plan;

use super::morph::{between, rect_between};
use super::{Item, Key, Scene, Shape, Style};
use kurbo::Rect;
use rustc_hash::FxHashMap;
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
    /// All that it sweeps over.
    pub bounds: Rect,
}

#[derive(Debug)]
pub struct Tween {
    pub from: Arc<Scene>,
    pub to: Arc<Scene>,
    /// In painting order.
    pub tracks: Vec<Track>,
    /// When the picture as a whole starts to move.
    pub departure: f64,
}

impl Tween {
    pub fn new(from: Arc<Scene>, to: Arc<Scene>, motion: &Motion) -> Self {
        let (mut tracks, departure) = plan::tracks(&from, &to, motion);
        tracks.sort_by_key(|track| track.style.depth());
        Self { from, to, tracks, departure }
    }

    pub fn still(scene: Arc<Scene>) -> Self {
        Self { from: scene.clone(), to: scene, tracks: Vec::new(), departure: 0.0 }
    }

    /// What a camera should frame.
    pub fn bounds(&self, time: f64) -> Rect {
        rect_between(self.from.bounds, self.to.bounds, self.travelled(time))
    }

    /// How far the picture as a whole has moved, from 0 to 1.
    pub fn travelled(&self, time: f64) -> f64 {
        ease(progress(time, self.departure, 1.0))
    }

    /// The picture at one of the two ends, if `time` is one.
    pub fn at_rest(&self, time: f64) -> Option<&Arc<Scene>> {
        let started = time > 0.0 && !self.tracks.is_empty();
        if started { (time >= 1.0).then_some(&self.to) } else { Some(&self.from) }
    }

    /// Visits, in painting order, the items whose bounds `is_wanted` accepts.
    pub fn visit(
        &self,
        time: f64,
        mut is_wanted: impl FnMut(Rect, &Style) -> bool,
        mut visit: impl FnMut(Cow<Item>),
    ) {
        if let Some(scene) = self.at_rest(time) {
            let wanted = scene.items.iter().filter(|i| is_wanted(i.shape.bounds(), &i.style));
            return wanted.for_each(|item| visit(Cow::Borrowed(item)));
        }
        let wanted = self.tracks.iter().filter(|track| is_wanted(track.bounds, &track.style));
        wanted.filter_map(|track| track.at(time)).for_each(|item| visit(Cow::Owned(item)));
    }
}

impl Track {
    /// Of an item that neither moves nor fades.
    pub fn resting(item: &Item) -> Self {
        let Item { key, style, shape, .. } = item.clone();
        Self {
            key,
            style,
            bounds: shape.bounds(),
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
