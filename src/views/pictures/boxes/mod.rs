//! The box-nesting tree, with a card for each box. It has a row for each level, if those fit its
//! space.

mod cards;
mod faces;
mod nested;
mod rows;
#[cfg(test)]
mod tests;

use super::term::box_thing;
use crate::net::{BoxTree, Promotion};
use crate::scene::{ItemStyle, Omission, Phrase, Residual, Scene, Shape, Stroke, Subject, Thing};
use crate::syntax::NodeId;
use crate::typing::Typed;
use crate::views::directing::{ShownMark, ring_marks};
use crate::views::text::legend::Legend;
use crate::views::{NoPicture, ViewClass, ViewInput, ViewKind};
use cards::Card;
use faces::{Face, FaceWriter, Wordiness};
use kurbo::{Rect, Size};

/// Shows how the boxes nest.
pub const VIEW: ViewClass = ViewClass::new("boxes", "Boxes", ViewKind::Tree, SIZE, draw);

pub const SIZE: f64 = 13.0;
/// No card with a type on it is smaller than this.
const LEAST_CARD_AREA: f64 = 5_000.0;

#[derive(Clone, Copy)]
enum Arrangement {
    Rows,
    Nested,
}

/// Draws the cards with the most detail that fits, or else with the least.
pub fn draw(input: &ViewInput) -> Result<Scene, NoPicture> {
    let typed: Typed = input.typed()?;
    let written = input.as_written();
    let is_written = |id| written.is_none_or(|written| written.is_written(id));
    let tree = BoxTree::counting(typed, input.limits, is_written)?;
    let picture = BoxPicture {
        input,
        typed,
        cards: cards::unfold(input, typed, &tree),
        level_sizes: written.map_or_else(|| typed.sizes(), |written| written.sizes(typed)),
        writer: FaceWriter::new(input, typed),
        room: input.room.unwrap_or(Size::INFINITY),
    };
    let [more, less]: [Wordiness; 2] = match input.folding.is_terse {
        false => [Wordiness::Spelt, Wordiness::Named],
        true => [Wordiness::Named, Wordiness::Brief],
    };
    let may_fit: bool = picture.cards.len() as f64 * LEAST_CARD_AREA <= picture.room.area();
    let detailed: Option<Scene> = may_fit.then(|| picture.draw(more));
    Ok(detailed.filter(|scene| picture.fits(scene)).unwrap_or_else(|| picture.draw(less)))
}

struct BoxPicture<'a> {
    input: &'a ViewInput<'a>,
    typed: Typed<'a>,
    cards: Vec<Card>,
    level_sizes: Vec<usize>,
    writer: FaceWriter<'a>,
    room: Size,
}

impl BoxPicture<'_> {
    /// Sets the cards in rows, unless those are too wide, or only nested cards fit.
    fn draw(&self, wordiness: Wordiness) -> Scene {
        let (faces, legend) = self.writer.write(&self.cards, wordiness);
        let in_rows: Scene = self.paint(&faces, &legend, Arrangement::Rows);
        if self.fits(&in_rows) {
            return in_rows;
        }
        let nested: Scene = self.paint(&faces, &legend, Arrangement::Nested);
        if self.fits(&nested) || in_rows.extent().width() > self.room.width {
            nested
        } else {
            in_rows
        }
    }

    /// Returns the first of a subterm's outermost cards, or else the innermost card around it.
    fn card_of(&self, node: NodeId) -> Option<usize> {
        let mut roots = self.cards.iter().map(|card| card.promotion.root);
        let inside: Option<usize> =
            roots.clone().position(|root| self.typed.term.contains(node, root));
        inside.or_else(|| roots.rposition(|root| self.typed.term.contains(root, node)))
    }

    fn fits(&self, scene: &Scene) -> bool {
        let size: Size = scene.extent().size();
        size.width <= self.room.width + 0.5 && size.height <= self.room.height + 0.5
    }

    fn paint(&self, faces: &[Face], legend: &[Phrase], arrangement: Arrangement) -> Scene {
        let cards: &[Card] = &self.cards;
        let sizes: Vec<Size> = faces.iter().map(Face::size).collect();
        let frames: Vec<Rect> = match arrangement {
            Arrangement::Rows => rows::place(cards, &sizes),
            Arrangement::Nested => nested::place(cards, &sizes, self.room.width),
        };
        let mut scene = Scene::default();
        let mut things: Vec<Thing> = Vec::new();
        for ((card, face), &frame) in cards.iter().zip(faces).zip(&frames) {
            let thing: Thing = paint_frame(&mut scene, self.typed, card, frame);
            face.paint(&mut scene, thing, card.promotion.level, frame);
            things.push(thing);
        }
        match arrangement {
            Arrangement::Rows => {
                rows::connect(&mut scene, cards, &frames, &things, &self.level_sizes)
            }
            Arrangement::Nested => nested::number_levels(&mut scene, cards, &frames, &things),
        }
        let ringed = |mark: &ShownMark| {
            let card: usize = self.card_of(NodeId::new(mark.node))?;
            Some((frames[card], cards[card].promotion.level.checked_sub(1)))
        };
        let ringed: Vec<_> = self.input.folding.marks().iter().map(ringed).collect();
        let is_elided: bool = cards.len() == cards::MOST_CARDS * self.input.options.max_drawn;
        scene.omissions.extend(is_elided.then_some(Omission::PastLimit));
        ring_marks(&mut scene, self.input, &ringed);
        Legend::append(legend, SIZE, self.input.width(), &mut scene);
        scene
    }
}

fn paint_frame(scene: &mut Scene, typed: Typed, card: &Card, frame: Rect) -> Thing {
    let Promotion { root, level, .. } = card.promotion;
    let modality = typed.modality(root, level);
    let (thing, mut style) = match level {
        0 => (Thing::new(u64::MAX), ItemStyle::band(0).dashed(true)),
        _ => (box_thing(scene, typed.term, root, level), ItemStyle::frame_of(modality, level)),
    };
    // A heavy outline shows that the card stands for several boxes.
    if card.copies > 1 {
        style.stroke = style.stroke.map(|stroke| Stroke { width: 2.2, ..stroke });
    }
    scene.add(thing.part(0), Shape::frame(frame, 7.0, modality), style);
    scene.name_box(thing.part(0));
    let subject: Subject = Subject::boxed(Residual::of(typed.term, root), level);
    scene.region(Shape::Rect(frame, 7.0), Subject { folded: !card.hidden.is_empty(), ..subject });
    thing
}
