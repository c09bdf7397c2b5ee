//! The nested frames of a folded subterm, drawn small and empty. With them, the depth of a term can
//! be read off every picture of it.

use crate::scene::{ItemStyle, Paint, Scene, Shape, Text, Thing};
use crate::syntax::Modality;
use crate::typing::Level;
use kurbo::{Point, Rect, Size, Vec2};

/// A miniature nests at most this many frames. The innermost then has the deepest level.
pub const MOST_NESTED: usize = 12;
/// Beside the frames that lead to its deepest box, a miniature has at most this many.
const OTHER_FRAMES: usize = 3;
const NUMBER_SIZE: f64 = 10.0;
const DIGIT_WIDTH: f64 = 5.0;
const PADDING: f64 = 2.0;
const INNERMOST_HEIGHT: f64 = 12.0;
const DOTS_WIDTH: f64 = 11.0;
/// A miniature takes the parts of its [`Thing`] from this one on.
const FIRST_PART: u16 = 0x4000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MiniatureFrame {
    pub level: Level,
    pub modality: Modality,
    /// The number of the miniature's frames around this one.
    pub nesting: usize,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Miniature {
    /// The frames, in pre-order.
    pub frames: Vec<MiniatureFrame>,
    /// Whether the subterm has more boxes than these.
    pub has_more: bool,
}

impl Miniature {
    /// Chooses among the boxes of a subterm, which are listed in pre-order: those that lead to the
    /// deepest, and then a few of the outermost.
    pub fn of(boxes: &[MiniatureFrame], has_more: bool) -> Self {
        let deepest = (0..boxes.len()).rev().max_by_key(|&index| boxes[index].level);
        let Some(deepest) = deepest else { return Self::default() };
        let mut is_kept: Vec<bool> = vec![false; boxes.len()];
        let mut inner_nesting: usize = usize::MAX;
        for index in (0..=deepest).rev() {
            is_kept[index] = boxes[index].nesting < inner_nesting;
            inner_nesting = inner_nesting.min(boxes[index].nesting);
        }
        for _ in 0..OTHER_FRAMES {
            let others = (0..boxes.len()).filter(|&index| !is_kept[index]);
            if let Some(outermost) = others.min_by_key(|&index| boxes[index].nesting) {
                is_kept[outermost] = true;
            }
        }
        let kept = boxes.iter().zip(is_kept).filter_map(|(frame, kept)| kept.then_some(*frame));
        let frames: Vec<MiniatureFrame> = kept.collect();
        Self { has_more: has_more || frames.len() < boxes.len(), frames }
    }

    pub fn is_empty(&self) -> bool {
        self.frames.is_empty()
    }

    pub fn size(&self) -> Size {
        let whole: Rect = self.places().into_iter().reduce(|a, b| a.union(b)).unwrap_or_default();
        Size::new(whole.x1 + if self.has_more { DOTS_WIDTH } else { 0.0 }, whole.height())
    }

    /// Paints it with the middle of its left edge at `left`, inside this many cut-outs.
    pub fn paint(&self, scene: &mut Scene, thing: Thing, left: Point, cut_outs: u16) {
        let parts = (FIRST_PART + 1..).step_by(2);
        for ((frame, place), part) in self.frames.iter().zip(self.places()).zip(parts) {
            let MiniatureFrame { level, modality, .. } = *frame;
            let place: Rect = place + left.to_vec2();
            let style = ItemStyle { cut_outs, ..ItemStyle::frame_of(modality, level) };
            scene.add(thing.part(part), Shape::frame(place, 3.0, modality), style);
            let origin = (place.x0 + PADDING, left.y + 0.33 * NUMBER_SIZE);
            let number: Text = Text::formula(level, NUMBER_SIZE).at(origin);
            scene.number(thing.part(part + 1), number, level);
        }
        if self.has_more {
            let centre: Point = left + Vec2::new(self.size().width - DOTS_WIDTH / 2.0 + 1.0, 0.0);
            let dots: Text = Text::formula("⋯", 0.8 * NUMBER_SIZE).centred(centre);
            scene.label(thing.part(FIRST_PART), dots, Paint::Muted);
        }
    }

    /// Places the frames from x = 0 on, each centred on y = 0.
    fn places(&self) -> Vec<Rect> {
        let mut places: Vec<Rect> = Vec::new();
        let mut open: Vec<usize> = Vec::new();
        let mut x: f64 = 0.0;
        for frame in self.frames.iter().map(Some).chain([None]) {
            while open.len() > frame.map_or(0, |frame| frame.nesting)
                && let Some(closed) = open.pop()
            {
                places[closed].x1 = x;
                x += PADDING;
                if let Some(&outer) = open.last() {
                    let around: Rect = places[closed].inflate(0.0, PADDING);
                    places[outer] = places[outer].union(around);
                }
            }
            let Some(frame) = frame else { break };
            open.push(places.len());
            places.push(Rect::new(x, -INNERMOST_HEIGHT / 2.0, x, INNERMOST_HEIGHT / 2.0));
            x += 2.0 * PADDING + DIGIT_WIDTH * frame.level.to_string().len() as f64;
        }
        places
    }
}
