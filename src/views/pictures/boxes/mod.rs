//! The box-nesting tree, with a card for each box. It has a row for each level, if those fit its
//! space.

mod cards;
mod nested;
mod rows;

use super::term::box_thing;
use crate::net::{BoxTree, Promotion};
use crate::scene::{ItemStyle, Paint, Residual, Scene, Shape, Stroke, Subject, Text, Thing};
use crate::syntax::{NodeId, Printer};
use crate::typing::{Feature, Typed};
use crate::views::text::legend::Legend;
use crate::views::text::type_names::TypeNames;
use crate::views::{NoPicture, ViewClass, ViewInput, ViewKind, counted};
use cards::Card;
use kurbo::Rect;

/// Shows how the boxes nest.
pub const VIEW: ViewClass = ViewClass::new("boxes", "Boxes", ViewKind::Tree, SIZE, draw);

pub const SIZE: f64 = 13.0;
const CARD_HEIGHT: f64 = 58.0;
const TERM_NODES: usize = 11;

pub fn draw(input: &ViewInput) -> Result<Scene, NoPicture> {
    let (typed, naming) = (input.typed()?, input.naming());
    let (term, tree) = (typed.term, BoxTree::new(typed, input.limits)?);
    let cards: Vec<Card> = cards::unfold(input, typed, &tree);
    let mut names = TypeNames::new(&typed.typing.types, cards.iter().map(|card| card.ty));
    let texts = cards.iter().map(|card| {
        let root = card.promotion.root;
        let alias = |id: NodeId| {
            naming.alias(id).filter(|_| id != root || input.folding.folded(id.index()).is_some())
        };
        let excerpt = Printer { term, naming: &naming }.excerpt_with(root, TERM_NODES, alias);
        [
            Text::formula(excerpt, 14.5),
            Text::formula(names.print(card.ty), SIZE),
            Text::new(facts(typed, card), SIZE),
        ]
    });
    let texts: Vec<[Text; 3]> = texts.collect();
    let widest = |lines: &[Text; 3]| lines.iter().map(|line| line.width).fold(0.0, f64::max);
    let widths: Vec<f64> = texts.iter().map(|lines| widest(lines) + 22.0).collect();

    let mut scene = Scene::default();
    let in_rows = rows::place(&cards, &widths);
    let is_nested = rows::width(&in_rows) > input.width();
    let frames = if is_nested { nested::place(&cards, &widths, input.width()) } else { in_rows };
    let mut things = Vec::new();
    for ((card, lines), &frame) in cards.iter().zip(texts).zip(&frames) {
        things.push(paint_card(&mut scene, typed, card, lines, frame));
    }
    match is_nested {
        true => nested::number_levels(&mut scene, &cards, &frames, &things),
        false => rows::connect(&mut scene, &cards, &frames, &things, &typed.sizes()),
    }
    Legend::append(&names.legend(), SIZE, input.width(), &mut scene);
    Ok(scene)
}

fn facts(typed: Typed, card: &Card) -> String {
    let Promotion { root, level, size, doors } = card.promotion;
    let has_sign = typed.typing.system().has(Feature::Paragraphs) && level > 0;
    let facts = [
        has_sign.then(|| format!("{} box", typed.modality(root, level).sign())),
        Some(format!("size {size}")),
        Some(if level == 0 { "in no box".into() } else { counted(doors, "door") }),
        (card.hidden > 0).then(|| format!("{} folded inside", card.hidden)),
    ];
    let facts = facts.into_iter().flatten().collect::<Vec<String>>().join(", ");
    if card.copies > 1 { format!("×{}: each {facts}", card.copies) } else { facts }
}

fn paint_card(
    scene: &mut Scene,
    typed: Typed,
    card: &Card,
    lines: [Text; 3],
    frame: Rect,
) -> Thing {
    let (level, root) = (card.promotion.level, card.promotion.root);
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
    let rows = [(13.0, Paint::Ink), (30.0, Paint::Level(level)), (46.5, Paint::Muted)];
    for ((line, (y, paint)), part) in lines.into_iter().zip(rows).zip(1..) {
        let line = line.centred((frame.center().x, frame.y0 + y).into());
        scene.write(thing.part(part), line, ItemStyle::label(paint).at(level));
    }
    let subject = Subject::boxed(Residual::of(typed.term, root), level);
    scene.region(Shape::Rect(frame, 7.0), Subject { folded: card.hidden > 0, ..subject });
    thing
}
