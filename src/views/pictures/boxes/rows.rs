//! Sets the cards as a tree, with a row for each level.

use super::SIZE;
use super::cards::Card;
use crate::scene::{ItemStyle, Paint, Scene, Shape, Text, Thing};
use crate::typing::Level;
use crate::views::geometry::contour::{Contour, RowExtent, pack};
use crate::views::geometry::route::curve;
use kurbo::{Point, Rect, Size};

const ROW_GAP: f64 = 24.0;

pub fn place(cards: &[Card], sizes: &[Size]) -> Vec<Rect> {
    let (mut xs, mut contours) = (vec![0.0; cards.len()], vec![Contour::new(); cards.len()]);
    for (index, card) in cards.iter().enumerate().rev() {
        let (shifts, below) =
            pack(contours[card.inside.clone()].iter_mut().map(std::mem::take), 14.0);
        let middle = shifts.last().map_or(0.0, |last| last / 2.0);
        for (inner, shift) in card.inside.clone().zip(shifts) {
            xs[inner] = shift - middle;
        }
        let below = below.into_iter().map(|row| row.shifted(-middle));
        contours[index] =
            [RowExtent::around(0.0, sizes[index].width)].into_iter().chain(below).collect();
    }
    for (index, card) in cards.iter().enumerate() {
        for inner in card.inside.clone() {
            xs[inner] += xs[index];
        }
    }
    let mut frames: Vec<Rect> = Vec::new();
    let mut top: f64 = 0.0;
    for row in cards.chunk_by(|a, b| a.promotion.level == b.promotion.level) {
        let members = frames.len()..frames.len() + row.len();
        let height: f64 = sizes[members.clone()].iter().map(|size| size.height).fold(0.0, f64::max);
        frames.extend(members.map(|index| {
            let width: f64 = sizes[index].width;
            Rect::from_origin_size((xs[index] - width / 2.0, top), (width, height))
        }));
        top += height + ROW_GAP;
    }
    frames
}

/// Draws the edges of the tree, and labels each row with its size.
pub fn connect(
    scene: &mut Scene,
    cards: &[Card],
    frames: &[Rect],
    things: &[Thing],
    sizes: &[usize],
) {
    for (card, frame) in cards.iter().zip(frames) {
        let (start, level) = (Point::new(frame.center().x, frame.y1), card.promotion.level + 1);
        for inner in card.inside.clone() {
            let end = Point::new(frames[inner].center().x, frames[inner].y0);
            let edge = curve(start, (start.x, end.y - 4.0), (end.x, start.y + 4.0), end);
            let style = ItemStyle::line(Paint::Level(level), 1.2).at(level);
            scene.add(things[inner].part(4), Shape::Path(edge), style);
        }
    }
    let right = scene.extent().x0 - 16.0;
    let deepest: Level = cards.last().map_or(0, |card| card.promotion.level);
    for (size, level) in sizes.iter().zip(0..=deepest).skip(cards[0].promotion.level as usize) {
        let row: Rect = frames[cards.partition_point(|card| card.promotion.level < level)];
        let thing = Thing { id: u64::MAX - 2, rank: level };
        let lines = [
            (Text::new(format!("level {level}"), 14.0), Paint::Level(level), -3.0),
            (Text::formula(format!("S = {size}"), SIZE), Paint::Muted, 13.0),
        ];
        for ((text, paint, y), part) in lines.into_iter().zip(0..) {
            let origin = (right - text.width, row.center().y + y);
            scene.write(thing.part(part), text.at(origin), ItemStyle::label(paint).at(level));
        }
    }
}
