//! What is written on a card.

use super::SIZE;
use super::cards::Card;
use crate::net::Promotion;
use crate::scene::{ItemStyle, Paint, Phrase, Scene, Text, Thing};
use crate::syntax::{Naming, NodeId, Notation, Printer};
use crate::typing::{Feature, Level, Typed};
use crate::views::fitting::miniature::Miniature;
use crate::views::fitting::named::{self, Named};
use crate::views::pictures::term::ShownTerm;
use crate::views::text::type_names::TypeNames;
use crate::views::{Detail, ViewInput, counted};
use kurbo::{Point, Rect, Size};

const TERM_SIZE: f64 = 14.5;
const LINE_HEIGHT: f64 = 16.75;
const PADDING: Size = Size::new(11.0, 4.0);
/// A card repeats the terms of those inside it, so only a term of up to this many nodes is spelt out.
const SPELT_NODES: usize = 40;

/// How much a card says, from the most to the least.
#[derive(Clone, Copy, PartialEq)]
pub enum Wordiness {
    /// A short term is written in full, after its names if those are much shorter.
    Spelt,
    /// A term is written with its names, and a long one is cut short.
    Named,
    /// A term is cut shorter, and its type is left out.
    Brief,
}

impl Wordiness {
    fn quoted_nodes(self) -> usize {
        if self == Self::Brief { 5 } else { 11 }
    }
}

pub struct Face {
    /// The term, the type and the facts. Each keeps its place here from step to step.
    lines: [Option<Text>; 3],
    /// The boxes inside that have no card.
    miniature: Miniature,
}

impl Face {
    pub fn size(&self) -> Size {
        let lines = self.lines.iter().flatten();
        let miniature: Size = self.miniature.size();
        let width: f64 = lines.clone().map(|line| line.width).fold(miniature.width, f64::max);
        let below: f64 = if self.miniature.is_empty() { 0.0 } else { miniature.height + 3.0 };
        Size::new(width, LINE_HEIGHT * lines.count() as f64 + below) + 2.0 * PADDING
    }

    /// Writes it at the top of a frame.
    pub fn paint(&self, scene: &mut Scene, thing: Thing, level: Level, frame: Rect) {
        let paints: [Paint; 3] = [Paint::Ink, Paint::Level(level), Paint::Muted];
        let mut top = Point::new(frame.center().x, frame.y0 + PADDING.height);
        for ((line, paint), part) in self.lines.iter().zip(paints).zip(1..) {
            let Some(line) = line else { continue };
            let line: Text = line.clone().centred(top + (0.0, LINE_HEIGHT / 2.0 + 0.6));
            scene.write(thing.part(part), line, ItemStyle::label(paint).at(level));
            top.y += LINE_HEIGHT;
        }
        let size: Size = self.miniature.size();
        self.miniature.paint(scene, thing, top + (-size.width / 2.0, size.height / 2.0 + 2.0), 0);
    }
}

pub struct FaceWriter<'a> {
    input: &'a ViewInput<'a>,
    typed: Typed<'a>,
    shown: ShownTerm<'a>,
    naming: Naming,
    /// The names of the subterms of the state's λ-term.
    names: Named<NodeId>,
}

impl<'a> FaceWriter<'a> {
    pub fn new(input: &'a ViewInput<'a>, typed: Typed<'a>) -> Self {
        let shown = ShownTerm::new(input);
        let naming = Naming::avoiding(shown.term, input.annotations.reserved_names(input.state));
        Self { input, typed, shown, naming, names: named::in_term(input.annotations, typed.term) }
    }

    /// Returns the face of each card, and the definitions of the names that their types use.
    pub fn write(&self, cards: &[Card], wordiness: Wordiness) -> (Vec<Face>, Vec<Phrase>) {
        let is_brief: bool = wordiness == Wordiness::Brief;
        let has_terms: bool = self.input.options.shows(Detail::Terms);
        let used = cards.iter().map(|card| card.ty);
        let mut types = TypeNames::new(&self.typed.typing.types, self.input.names, used);
        let faces = cards.iter().map(|card| {
            let root: NodeId = card.promotion.root;
            let is_repeated: bool =
                cards[card.inside.clone()].first().is_some_and(|it| it.promotion.root == root);
            let term = || Text::formula(self.term(root, wordiness), TERM_SIZE);
            let lines: [Option<Text>; 3] = [
                (has_terms && (!is_brief || !is_repeated)).then(term),
                (!is_brief).then(|| Text::formula(types.print(card.ty), SIZE)),
                Some(Text::new(self.facts(card), SIZE)),
            ];
            Face { lines, miniature: card.hidden.clone() }
        });
        (faces.collect(), types.legend())
    }

    /// Prints the subterm at this node of the state's λ-term, as the Term view spells it.
    fn term(&self, node: NodeId, wordiness: Wordiness) -> String {
        let written = self.input.as_written();
        let root: NodeId = written.map_or(node, |written| written.reading(self.typed.term, node));
        let printer = Printer { term: self.shown.term, naming: &self.naming };
        let name = |id: NodeId| self.names.get(&self.shown.place(id)).map(|name| &**name);
        if wordiness != Wordiness::Spelt || self.shown.term.size(root) > SPELT_NODES {
            return printer.excerpt_with(root, wordiness.quoted_nodes(), name);
        }
        let fold = |id: NodeId| self.input.folding.folded(self.shown.place(id).index());
        let named: String = printer
            .print_with(root, Notation::Unicode, |id| name(id).or_else(|| Some(fold(id)?.text())));
        let spelt: String =
            printer.print_with(root, Notation::Unicode, |id| Some(fold(id)?.text()));
        let is_much_shorter: bool = 2 * named.chars().count() < spelt.chars().count();
        if is_much_shorter { format!("{named} = {spelt}") } else { spelt }
    }

    fn facts(&self, card: &Card) -> String {
        let Promotion { root, level, size, doors } = card.promotion;
        let has_sign: bool = self.typed.typing.system().has(Feature::Paragraphs) && level > 0;
        let facts: [Option<String>; 3] = [
            has_sign.then(|| format!("{} box", self.typed.modality(root, level).sign())),
            Some(format!("size {size}")),
            Some(if level == 0 { "in no box".into() } else { counted(doors, "door") }),
        ];
        let facts: String = facts.into_iter().flatten().collect::<Vec<String>>().join(", ");
        if card.copies > 1 { format!("×{}: each {facts}", card.copies) } else { facts }
    }
}
