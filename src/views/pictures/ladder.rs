//! Draws a conflict of levels as a chain of places, each compared with the one above it.

use crate::scene::{ItemRole, ItemStyle, Paint, Scene, Shape, Text, Thing};
use crate::typing::{Ladder, Rung};
use crate::views::Paragraph;
use kurbo::{Point, Rect, Vec2};

const SIZE: f64 = 15.0;
const ARROW: f64 = 27.0;
const PADDING: Vec2 = Vec2::new(8.0, 2.5);
pub const BADGE_RADIUS: f64 = 7.0;

/// Puts the diagram under all that is in the scene, within the width `room`.
pub fn append(ladder: &Ladder, room: f64, scene: &mut Scene) {
    let above = scene.extent();
    let (x, mut top) = (above.center().x, above.y1 + 22.0);
    let thing = |rank: usize| Thing { id: u64::MAX - 3, rank: rank as u32 };
    let places = [&ladder.start].into_iter().chain(ladder.rungs.iter().map(|rung| &rung.place));
    let mut frames: Vec<Rect> = Vec::new();
    // The last place of a cycle is its first.
    let count = ladder.rungs.len() + usize::from(!ladder.is_cycle);
    for (index, place) in places.take(count).enumerate() {
        let words = Paragraph::wrapped(place, SIZE, Paint::Ink, room - 80.0);
        let size = (Vec2::new(words.width, words.height) + 2.0 * PADDING).to_size();
        let frame = Rect::from_origin_size((x - size.width / 2.0, top), size);
        let style = ItemStyle::node(Paint::Paper).outlined(Paint::Muted, 1.0);
        scene.add(thing(index).part(1), Shape::Rect(frame, 6.0), style);
        words.paint_as(thing(index), scene, frame.origin() + PADDING);
        frames.push(frame);
        top = frame.y1 + ARROW;
    }
    let left = frames.iter().fold(x, |left, frame| left.min(frame.x0)) - 26.0;
    for (index, rung) in ladder.rungs.iter().enumerate() {
        let start = Point::new(x, frames[index].y1);
        let (way, end) = match frames.get(index + 1) {
            Some(next) => (vec![start], Point::new(x, next.y0)),
            None => {
                let (bottom, y) = (start.y + ARROW, frames[0].center().y);
                let corners = [(x, bottom), (left, bottom), (left, y)].map(Point::from);
                ([&[start], &corners[..]].concat(), Point::new(frames[0].x0, y))
            }
        };
        paint_rung(scene, thing(index), rung, &way, end);
    }
}

fn paint_rung(scene: &mut Scene, thing: Thing, rung: &Rung, way: &[Point], end: Point) {
    let is_climb = rung.climb.is_some_and(|climb| climb > 0);
    let (paint, width) = if is_climb { (Paint::Cut, 2.0) } else { (Paint::Muted, 1.1) };
    let heading = (end - way[way.len() - 1]).normalize();
    let (neck, side) = (end - 7.0 * heading, 3.5 * heading.turn_90());
    let shaft = Shape::polyline(way.iter().copied().chain([neck]));
    scene.add(thing.part(2), shaft, ItemStyle::line(paint, width));
    let tip = Shape::polygon([end, neck + side, neck - side]);
    scene.add(thing.part(3), tip, ItemStyle::filled(ItemRole::Line, paint));
    let middle = way[0] + (0.0, ARROW / 2.0);
    paint_badge(scene, thing, 4, rung.link, middle - (BADGE_RADIUS + 8.0, 0.0));
    let words = match rung.climb {
        None => "as deep".into(),
        Some(0) => "as deep or deeper".into(),
        Some(1) => "deeper".into(),
        Some(climb @ 2..) => format!("at least {climb} deeper"),
        Some(climb) => format!("at most {} shallower", -climb),
    };
    scene.label(thing.part(6), Text::new(words, SIZE).at(middle + (9.0, 4.0)), paint);
}

/// Paints the number of a link in a disc, which takes the parts `part` and `part + 1` of the thing.
pub fn paint_badge(scene: &mut Scene, thing: Thing, part: u16, number: usize, centre: Point) {
    let text = Text::formula(number, 10.5).centred(centre + (0.0, 0.7));
    scene.add(thing.part(part), Shape::circle(centre, BADGE_RADIUS), ItemStyle::node(Paint::Cut));
    scene.label(thing.part(part + 1), text, Paint::Paper);
}
