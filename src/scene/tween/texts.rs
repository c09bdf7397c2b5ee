//! Keeps every frame of a step readable. Texts that move by the same amount are a group. A group
//! travels only if it meets no other on its way. Otherwise it fades out before anything moves, and
//! fades in once all has come to rest.

use crate::scene::Item;
use kurbo::{Rect, Vec2};
use rustc_hash::FxHashMap;

/// Past this many comparisons of two texts, the groups that are left do not travel.
const MOST_COMPARISONS: usize = 4_000_000;
/// The bounds of two neighbours may touch by this much, as their letters do not fill them.
const TOUCH: f64 = 0.5;

/// A text that is in both pictures.
pub struct SharedText<'a> {
    pub old: &'a Item,
    pub new: &'a Item,
    /// Whether another text of the new picture has a better claim to the old one.
    pub is_copy: bool,
}

impl SharedText<'_> {
    fn travel(&self) -> Vec2 {
        self.new.shape.bounds().origin() - self.old.shape.bounds().origin()
    }
}

#[derive(Default)]
pub struct TextGroup<'a> {
    pub texts: Vec<SharedText<'a>>,
    travel: Vec2,
    pub is_clear: bool,
    /// The bounds of the texts in the old picture.
    bounds: Vec<Rect>,
    whole: Rect,
}

/// Sorts texts into groups, and says which have a clear way. Large groups of originals go first.
pub fn groups(texts: Vec<SharedText>) -> Vec<TextGroup> {
    let (mut groups, mut places) = (Vec::new(), FxHashMap::default());
    for text in texts {
        let travel = text.travel();
        let bounds = text.old.shape.bounds().inset(-TOUCH);
        let key = (text.is_copy, [travel.x, travel.y].map(|side| (8.0 * side).round() as i64));
        let place = *places.entry(key).or_insert_with(|| {
            groups.push(TextGroup { travel, whole: bounds, ..TextGroup::default() });
            groups.len() - 1
        });
        let group = &mut groups[place];
        group.whole = group.whole.union(bounds);
        group.bounds.push(bounds);
        group.texts.push(text);
    }
    groups.sort_by_key(|group| (group.texts[0].is_copy, std::cmp::Reverse(group.texts.len())));
    let (mut left, mut clear): (usize, Vec<usize>) = (MOST_COMPARISONS, Vec::new());
    for index in 0..groups.len() {
        if !clear.iter().any(|&other| may_meet(&groups[index], &groups[other], &mut left)) {
            groups[index].is_clear = true;
            clear.push(index);
        }
    }
    groups
}

fn may_meet(a: &TextGroup, b: &TextGroup, comparisons_left: &mut usize) -> bool {
    let travel = a.travel - b.travel;
    let mut meet = |moving: Rect, other: Rect| {
        *comparisons_left = comparisons_left.saturating_sub(1);
        *comparisons_left == 0 || sweeps_over(moving, travel, other)
    };
    meet(a.whole, b.whole)
        && (a.bounds.iter()).any(|&moving| {
            meet(moving, b.whole) && b.bounds.iter().any(|&other| meet(moving, other))
        })
}

/// Whether `moving` overlaps `fixed` anywhere along a straight way.
fn sweeps_over(moving: Rect, travel: Vec2, fixed: Rect) -> bool {
    let sides = [
        (fixed.x0 - moving.x1, fixed.x1 - moving.x0, travel.x),
        (fixed.y0 - moving.y1, fixed.y1 - moving.y0, travel.y),
    ];
    let (mut first, mut last): (f64, f64) = (0.0, 1.0);
    for (near, far, speed) in sides {
        if speed.abs() > 1e-9 {
            first = first.max((near / speed).min(far / speed));
            last = last.min((near / speed).max(far / speed));
        } else if near >= 0.0 || far <= 0.0 {
            return false;
        }
    }
    first < last
}
