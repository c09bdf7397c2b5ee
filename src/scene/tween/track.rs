//! One item's part in a stage of a tween. The script of an HTML export plays the same data.

use crate::scene::morph::between;
use crate::scene::{Item, ItemKey, ItemStyle, Shape};
use kurbo::{TranslateScale, Vec2};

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
    /// Half-way, the item is this far above the straight way.
    pub hop: f64,
    /// A track is painted over all that have a lower altitude.
    pub altitude: u16,
}

impl Track {
    /// Returns the track of an item that neither moves nor fades.
    pub fn resting(item: &Item) -> Self {
        let Item { key, style, shape, .. } = item.clone();
        let shows: [f64; 4] = [-2.0, -1.0, 2.0, 3.0];
        let from: Shape = shape.clone();
        Self { key, style, from, to: shape, moves: [0.0, 1.0], shows, hop: 0.0, altitude: 0 }
    }

    pub fn at(&self, time: f64) -> Option<Item> {
        let [appear, full, fade, gone] = self.shows;
        let opacity = progress(time, appear, full) * (1.0 - progress(time, fade, gone));
        (opacity > 0.0).then(|| {
            let travelled: f64 = progress(time, self.moves[0], self.moves[1]);
            let mut shape: Shape = between(&self.from, &self.to, ease(travelled));
            if self.hop != 0.0 {
                let rise: f64 = self.hop * (std::f64::consts::PI * travelled).sin();
                shape.place(TranslateScale::translate(Vec2::new(0.0, -rise)));
            }
            Item { key: self.key, shape, style: self.style, opacity }
        })
    }
}

pub fn progress(time: f64, start: f64, end: f64) -> f64 {
    ((time - start) / (end - start)).clamp(0.0, 1.0)
}

pub fn ease(share: f64) -> f64 {
    share * share * (3.0 - 2.0 * share)
}
