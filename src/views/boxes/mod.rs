//! The box-nesting tree: a row for each level, and a card for each box.

use super::contour::{Contour, Extent, pack};
use super::legend::Legend;
use super::named::folded_in_term;
use super::term::box_thing;
use super::type_names::TypeNames;
use super::{Fold, Stage, counted};
use crate::net::{BoxId, BoxTree};
use crate::scene::{Paint, Residual, Role, Scene, Shape, Style, Subject, Text, Thing, typeset};
use crate::syntax::{NodeId, Printer};
use crate::typing::{Feature, Level};
use crate::views::Blank;
use kurbo::{BezPath, Point, Rect};
use std::ops::Range;

pub const SIZE: f64 = 13.0;
const READABLE_CARDS: usize = 24;
const MOST_CARDS: usize = 1_000;
const CARD_HEIGHT: f64 = 58.0;
const ROW: f64 = 82.0;
const TERM_NODES: usize = 11;

struct Card {
    id: BoxId,
    pool: usize,
    inside: Range<usize>,
    /// How many boxes just inside it are not shown.
    hidden: usize,
}

pub fn draw(stage: &Stage) -> Result<Scene, Blank> {
    let (typed, naming) = (stage.typed()?, stage.naming());
    let (term, tree) = (typed.term, BoxTree::new(typed, stage.timeline.limits)?);
    let (cards, named) = (unfold(stage, &tree), folded_in_term(stage));
    let type_of = |card: &Card| {
        typed.type_at(tree.get(card.id).root, tree.get(card.id).level.saturating_sub(1))
    };
    let mut names = TypeNames::new(&typed.typing.types, cards.iter().map(type_of));
    let texts = cards.iter().map(|card| {
        let promotion = tree.get(card.id);
        let is_open = |id: NodeId| id == promotion.root && !named.contains_key(&id);
        let alias = |id: NodeId| naming.alias(id).filter(|_| !is_open(id));
        let excerpt =
            Printer { term, naming: &naming }.excerpt_with(promotion.root, TERM_NODES, alias);
        let sign = (typed.typing.system().has(Feature::Paragraphs) && promotion.level > 0)
            .then(|| format!("{} box, ", typed.modality(promotion.root, promotion.level).sign()));
        let mut facts = format!("{}size {}", sign.unwrap_or_default(), promotion.size);
        facts += &if promotion.level == 0 {
            ", in no box".into()
        } else {
            format!(", {}", counted(promotion.doors, "door"))
        };
        if card.hidden > 0 {
            facts += &format!(", {} folded inside", card.hidden);
        }
        let ty = typeset::formula(&names.print(type_of(card)));
        [Text::new(typeset::formula(&excerpt), 14.5), Text::new(ty, 13.0), Text::new(facts, 11.5)]
    });
    let texts: Vec<[Text; 3]> = texts.collect();
    let widths: Vec<f64> = texts
        .iter()
        .map(|lines| lines.iter().map(|line| line.width).fold(0.0, f64::max) + 22.0)
        .collect();

    let (mut scene, xs) = (Scene::default(), place(&cards, &widths));
    let mut parents: Vec<Option<f64>> = vec![None; cards.len()];
    for (index, (card, lines)) in cards.iter().zip(texts).enumerate() {
        let promotion = tree.get(card.id);
        let (level, root) = (promotion.level, Residual::of(term, promotion.root));
        let thing = if level == 0 {
            Thing::new(u64::MAX)
        } else {
            box_thing(&mut scene, term, promotion.root, level)
        };
        let top = Point::new(xs[index], ROW * f64::from(level));
        let frame =
            Rect::from_center_size(top + (0.0, CARD_HEIGHT / 2.0), (widths[index], CARD_HEIGHT));
        let modality = typed.modality(promotion.root, level);
        scene.add(
            thing.part(0),
            Shape::frame(frame, 7.0, modality),
            if level == 0 {
                Style { role: Role::Band, ..Style::frame(0).dashed(true) }
            } else {
                Style::frame_of(modality, level)
            },
        );
        let rows = [(13.0, Paint::Ink), (30.5, Paint::Level(level)), (46.5, Paint::Muted)];
        for ((line, (y, paint)), part) in lines.into_iter().zip(rows).zip(1..) {
            scene.write(
                thing.part(part),
                line.centred(top + (0.0, y)),
                Style::label(paint).at(level),
            );
        }
        parents[card.inside.clone()].fill(Some(top.x));
        if let Some(x) = parents[index] {
            let (start, mut edge) = (Point::new(x, top.y - ROW + CARD_HEIGHT), BezPath::new());
            edge.move_to(start);
            edge.curve_to((x, top.y - 4.0), (top.x, start.y + 4.0), top.into());
            scene.add(
                thing.part(4),
                Shape::Path(edge),
                Style::stroked(Role::Line, Paint::Level(level), 1.2).at(level),
            );
        }
        let subject = Subject { folded: card.hidden > 0, ..Subject::boxed(root, level) };
        scene.region(Shape::Rect(frame, 7.0), subject);
    }
    let extent = scene.extent();
    let deepest = cards.last().map_or(0, |card| tree.get(card.id).level);
    label_rows(&mut scene, extent.x0 - 16.0, &typed.sizes()[..=deepest as usize]);
    Legend::append(&names.legend(), SIZE, stage.width(), &mut scene);
    Ok(scene)
}

/// In breadth-first order. Of very many boxes side by side, the first few are shown.
fn unfold(stage: &Stage, tree: &BoxTree) -> Vec<Card> {
    let mut budget = stage.folding.budget(READABLE_CARDS, MOST_CARDS * stage.options.max_drawn);
    let card = |id: BoxId, pool: usize| Card { id, pool, inside: 0..0, hidden: 0 };
    let (mut cards, mut index) = (vec![card(tree.root(), 0)], 0);
    while let Some(&Card { id, pool, .. }) = cards.get(index) {
        let (promotion, inside, first) = (tree.get(id), tree.inside(id), cards.len());
        let source = stage.state.term.origin(promotion.root).source;
        let fold = Fold { source, boxed: Some(promotion.level) };
        let mut counts = [inside.len(), inside.len().min(READABLE_CARDS / 4)].into_iter();
        if let Some((pool, count)) =
            counts.find_map(|count| Some((budget.open(fold, pool, count)?, count)))
        {
            cards.extend(inside[..count].iter().map(|&id| card(id, pool)));
        }
        (cards[index].inside, cards[index].hidden) =
            (first..cards.len(), inside.len() + first - cards.len());
        index += 1;
    }
    cards
}

/// The middle of each card.
fn place(cards: &[Card], widths: &[f64]) -> Vec<f64> {
    let (mut xs, mut contours) = (vec![0.0; cards.len()], vec![Contour::new(); cards.len()]);
    for (index, card) in cards.iter().enumerate().rev() {
        let (shifts, below) =
            pack(contours[card.inside.clone()].iter_mut().map(std::mem::take), 14.0);
        let middle = shifts.last().map_or(0.0, |last| last / 2.0);
        card.inside.clone().zip(shifts).for_each(|(inner, shift)| xs[inner] = shift - middle);
        let below = below.into_iter().map(|row| row.shifted(-middle));
        contours[index] = [Extent::around(0.0, widths[index])].into_iter().chain(below).collect();
    }
    for (index, card) in cards.iter().enumerate() {
        card.inside.clone().for_each(|inner| xs[inner] += xs[index]);
    }
    xs
}

fn label_rows(scene: &mut Scene, right: f64, sizes: &[usize]) {
    for (size, level) in sizes.iter().zip::<std::ops::RangeFrom<Level>>(0..) {
        let thing = Thing { id: u64::MAX - 2, rank: level };
        let lines = [
            (Text::new(format!("level {level}"), 14.0), Paint::Level(level), 26.0),
            (Text::new(typeset::formula(&format!("S = {size}")), 12.0), Paint::Muted, 42.0),
        ];
        for ((text, paint, y), part) in lines.into_iter().zip(0..) {
            let origin = (right - text.width, ROW * f64::from(level) + y);
            scene.write(thing.part(part), text.at(origin), Style::label(paint).at(level));
        }
    }
}
