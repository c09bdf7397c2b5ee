//! Sets each card inside the card of the enclosing box. Unlike a row of a tree, nested cards can
//! wrap, as no edge has to pass between them.

use super::cards::Card;
use crate::scene::{Scene, Text, Thing};
use crate::views::wrap;
use kurbo::{Rect, Size, Vec2};

const PADDING: f64 = 6.0;
/// Keeps a card's first line clear of its level's number.
const NUMBER_WIDTH: f64 = 10.0;

pub fn place(cards: &[Card], sizes: &[Size], room: f64) -> Vec<Rect> {
    // Each frame is first placed from the corner of the one around it.
    let mut frames = vec![Rect::ZERO; cards.len()];
    for (index, card) in cards.iter().enumerate().rev() {
        let room = room - 2.0 * PADDING * f64::from(card.promotion.level + 1);
        let mut size = sizes[index] + Size::new(NUMBER_WIDTH, 0.0);
        let inside = &mut frames[card.inside.clone()];
        let rows = wrap(inside.iter().map(Rect::size), PADDING, room);
        size.width =
            rows.iter().fold(size.width, |width, (_, row)| width.max(row.width + 2.0 * PADDING));
        for (members, row) in rows {
            let mut left = (size.width - row.width) / 2.0;
            for frame in &mut inside[members] {
                *frame = *frame + Vec2::new(left, size.height);
                left = frame.x1 + PADDING;
            }
            size.height += row.height + PADDING;
        }
        frames[index] = size.to_rect();
    }
    for (index, card) in cards.iter().enumerate() {
        for inner in card.inside.clone() {
            frames[inner] = frames[inner] + frames[index].origin().to_vec2();
        }
    }
    frames
}

pub fn number_levels(scene: &mut Scene, cards: &[Card], frames: &[Rect], things: &[Thing]) {
    for ((card, frame), thing) in cards.iter().zip(frames).zip(things) {
        let level = card.promotion.level;
        let number = Text::formula(level, 11.0).at(frame.origin() + (4.5, 12.5));
        scene.number(thing.part(5), number, level);
    }
}
