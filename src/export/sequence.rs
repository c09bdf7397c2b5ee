//! Several steps as one figure: "net →β net →dup net", in rows.

use super::canvas::CanvasPlan;
use crate::neal::ReductionRule;
use crate::reduce::{Action, Step, Timeline};
use crate::scene::{
    ItemStyle, Layer, Paint, Phrase, Scene, Shape, Sheet, Text, Thing, Tween, typeset,
};
use crate::views::{Space, View, wrap};
use kurbo::{Point, Rect, Size};
use std::ops::Range;

/// Shares of the size of the text.
const ARROW_WIDTH: f64 = 3.4;
const ROW_GAP: f64 = 0.7;

/// Lists the steps after `start` that change this view, each with its rule and the position after
/// it.
pub fn arrows(
    timeline: &Timeline,
    view: View,
    start: usize,
) -> impl Iterator<Item = (Action, usize)> {
    let rule = move |step: &Step| match step.rule() {
        _ if !view.is_neal() => step.term.map(|redex| Action::Rule(redex.rule)),
        Some(ReductionRule::Rename) => None,
        _ if view.is_net() && step.is_commutation() => None,
        _ => Some(step.action()),
    };
    let later = timeline.steps.iter().zip(1..).skip(start);
    later.filter_map(move |(step, after)| Some((rule(step)?, after)))
}

/// Returns the label of an arrow.
pub fn label(rule: Action) -> Phrase {
    typeset::sentence(&rule.symbol().replace('β', "`β`"))
}

/// Returns the space for one picture, which may have an arrow in front of it, and has this share of
/// the height.
pub fn space_of_one(space: Space, share: f64) -> Space {
    let width = (space.size.width - ARROW_WIDTH * space.text).max(space.size.width / 2.0);
    Space { size: Size::new(width, share * space.size.height), ..space }
}

/// The rows of a sequence. Each picture but the first has an arrow in front of it.
pub struct Rows {
    /// Each row is a range of pictures, with its size.
    pub rows: Vec<(Range<usize>, Size)>,
    /// The scale of the pictures.
    pub scale: f64,
    /// The size of the pictures' main text, and of the arrows' labels.
    pub text: f64,
    pub size: Size,
}

impl Rows {
    /// Arranges pictures of these sizes at the largest scale at which they fit.
    pub fn new(view: View, sizes: &[Size], space: Option<Space>) -> Self {
        let Some(space) = space else { return Self::at(view, sizes, 1.0, f64::INFINITY) };
        let scales = sizes.iter().map(|&size| space_of_one(space, 1.0).scale(view, size));
        let (largest, floor) =
            (scales.fold(f64::INFINITY, f64::min), space.floor() / view.text_size());
        let at = |scale: f64| Self::at(view, sizes, scale, space.size.width);
        // Smaller text is worth it if it saves a row.
        let (mut rows, smallest) = (at(largest), at(floor.min(largest)));
        let mut saving =
            (1..=8).map(|part| at(largest + (smallest.scale - largest) * f64::from(part) / 8.0));
        if let Some(fewer) = saving.find(|tried| tried.rows.len() == smallest.rows.len())
            && fewer.rows.len() < rows.rows.len()
        {
            rows = fewer;
        }
        while rows.size.height > space.size.height || rows.size.width > space.size.width + 0.01 {
            rows = at(0.97 * rows.scale);
        }
        rows
    }

    /// Arranges pictures with their text at its full size, in rows that are as wide as they need.
    pub fn unshrunk(view: View, sizes: &[Size], space: Space) -> Self {
        Self::at(view, sizes, space.text / view.text_size(), space.size.width)
    }

    fn at(view: View, sizes: &[Size], scale: f64, width: f64) -> Self {
        let text = scale * view.text_size();
        let with_arrows = sizes.iter().enumerate().map(|(index, &size)| {
            let arrow = if index > 0 { ARROW_WIDTH * text } else { 0.0 };
            (size * scale + Size::new(arrow, 0.0)).max(Size::new(0.0, 2.6 * text))
        });
        let rows = wrap(with_arrows, 0.0, width);
        let size = rows.iter().fold(Size::new(0.0, -ROW_GAP * text), |size, (_, row)| {
            Size::new(size.width.max(row.width), size.height + ROW_GAP * text + row.height)
        });
        Self { rows, scale, text, size }
    }

    /// Makes the sheet of a sequence. `rules` has one entry for each picture but the first.
    pub fn sheet(&self, plan: &CanvasPlan, pictures: Vec<Scene>, rules: &[Action]) -> Sheet {
        let room = plan.space.map_or(f64::INFINITY, |space| space.size.width);
        let (title, mut top) = (plan.title(room), plan.title_height(room));
        let (width, mut words) = (self.size.width.max(title.width), Scene::default());
        title
            .paint(&mut words, Point::new((width - title.width) / 2.0, (top - title.height) / 2.0));
        let size = Size::new(width, top + self.size.height);
        let (mut pictures, mut layers) = (pictures.into_iter(), Vec::new());
        for (members, row) in &self.rows {
            let mut pen = Point::new((width - row.width) / 2.0, top + row.height / 2.0);
            for (index, picture) in members.clone().zip(&mut pictures) {
                if index > 0 {
                    self.paint_arrow(&mut words, Thing::new(index as u64), rules[index - 1], pen);
                    pen.x += ARROW_WIDTH * self.text;
                }
                let scaled = picture.bounds.size() * self.scale;
                let frame = Rect::from_origin_size(pen - (0.0, scaled.height / 2.0), scaled);
                layers.push(Layer::centred(Tween::still(picture.into()), frame, |_| self.scale));
                pen.x = frame.x1;
            }
            top += row.height + ROW_GAP * self.text;
        }
        layers.push(Layer::still(words));
        Sheet { size, layers, pauses: true, ..Sheet::default() }
    }

    fn paint_arrow(&self, scene: &mut Scene, thing: Thing, rule: Action, start: Point) {
        let at = |x: f64, y: f64| start + (x * self.text, y * self.text);
        let tip = ARROW_WIDTH - 0.4;
        let line = ItemStyle::line(Paint::Ink, 0.06 * self.text);
        scene.add(thing.part(0), Shape::polyline([at(0.4, 0.0), at(tip, 0.0)]), line);
        let head = Shape::polyline([at(tip - 0.4, -0.22), at(tip, 0.0), at(tip - 0.4, 0.22)]);
        scene.add(thing.part(1), head, line);
        let name = Text::new(label(rule), self.text).centred(at(ARROW_WIDTH / 2.0 - 0.1, -0.75));
        scene.label(thing.part(2), name, Paint::Ink);
    }
}
