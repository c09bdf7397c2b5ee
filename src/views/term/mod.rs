//! The λ-term, with each box as a tinted frame around its text.

use super::Stage;
use super::flow::{Atom, AtomId, Flow};
use crate::reduce::{Choice, Strategy};
use crate::scene::{
    Binding, NextCut, Paint, Region, Residual, Role, Scene, Shape, Style, Subject, Text, Thing,
    typeset,
};
use crate::syntax::{Modality, Naming, NodeId, Notation, Printer, Symbol, Term, Variable};
use crate::typing::{Breach, Feature, Level};
use kurbo::Point;
use rustc_hash::FxHashMap;
use std::ops::Range;

const SIZE: f64 = 18.0;
const READABLE_NODES: usize = 500;
/// Nodes and frames. The rest of a longer term is elided.
const MOST_NODES: usize = 4_000;
/// A box is the one of the last picture that held any of its first nodes.
const LANDMARKS: usize = 8;

pub fn draw(stage: &Stage) -> Scene {
    let (term, typed) = (&*stage.state.term, stage.state.typed());
    // An explanation quotes the names as they were written.
    let is_explained =
        stage.options.sketching || (stage.position == 0 && !stage.annotations.marks.is_empty());
    let naming = if is_explained { Naming::as_written(term) } else { stage.naming() };
    let mut setter = Setter {
        stage,
        term,
        printer: Printer { term, naming: &naming },
        outer_levels: typed.map(|typed| typed.outer_levels()).unwrap_or_default(),
        deepest: stage
            .options
            .folds
            .deepest(&typed.map(|t| t.sizes()).unwrap_or_default(), READABLE_NODES),
        flow: Flow::default(),
        brackets: 0,
        is_explained,
        pieces: Vec::new(),
        spans: FxHashMap::default(),
    };
    let (mut symbols, mut shown) = (Vec::new(), 0);
    let hides = |id: NodeId| {
        let (boxes, folded) = setter.boxes(id);
        shown += 1 + boxes.len();
        folded
            || setter.printer.literal(id).is_some()
            || (shown > MOST_NODES * stage.options.max_drawn && term.size(id) > 1)
    };
    let joins = |id: NodeId| !stage.options.sketching && setter.boxes(id).0.is_empty();
    setter.printer.symbols(NodeId::ROOT, hides, joins, |id, symbol| symbols.push((id, symbol)));
    symbols.into_iter().for_each(|(id, symbol)| setter.set(id, symbol));
    setter.paint()
}

/// What an atom of the flow stands for.
enum Piece {
    Symbol(Symbol, Text),
    Frame(Level),
    /// The number of a link of an explanation.
    Badge(usize),
}

struct Setter<'a> {
    stage: &'a Stage<'a>,
    term: &'a Term,
    printer: Printer<'a>,
    outer_levels: Vec<Level>,
    deepest: Level,
    flow: Flow,
    /// How many are open.
    brackets: usize,
    /// Whether it bears the numbers of an explanation, which redexes would distract from.
    is_explained: bool,
    pieces: Vec<(NodeId, Piece)>,
    /// The atoms of each subterm, inside its own boxes.
    spans: FxHashMap<NodeId, Range<AtomId>>,
}

impl Setter<'_> {
    fn level(&self, id: NodeId) -> Option<Level> {
        self.stage.state.typed().map(|typed| typed.level(id))
    }

    /// The levels of the boxes drawn around this node alone, and whether the last is folded.
    fn boxes(&self, id: NodeId) -> (Range<Level>, bool) {
        let Some(own) = self.level(id) else { return (0..0, false) };
        let (first, source) = (self.outer_levels[id.index()] + 1, self.term.origin(id).source);
        let folded = (first..=own).find(|&level| {
            self.stage.options.folds.hides_box(source, level, self.term.size(id), self.deepest)
                || (level - first) as usize >= MOST_NODES
        });
        (first..folded.unwrap_or(own) + 1, folded.is_some())
    }

    fn set(&mut self, id: NodeId, symbol: Symbol) {
        let (boxes, _) = self.boxes(id);
        match symbol {
            Symbol::Enter => {
                for level in boxes {
                    self.flow.open_frame();
                    self.pieces.push((id, Piece::Frame(level)));
                }
                self.spans.insert(id, self.flow.len()..self.flow.len());
                let marks = self.stage.annotations.marks.iter().filter(|_| self.is_explained);
                for &(_, number) in marks.filter(|(marked, _)| *marked == id) {
                    self.flow.push(Atom { ascent: SIZE * 1.15, ..Atom::symbol(14.0, SIZE) });
                    self.pieces.push((id, Piece::Badge(number)));
                }
            }
            Symbol::Leave => {
                self.spans.entry(id).and_modify(|span| span.end = self.flow.len());
                boxes.for_each(|_| self.flow.close_frame());
            }
            // A frame does the work of brackets.
            Symbol::Open | Symbol::Close if !boxes.is_empty() => {}
            _ => {
                self.brackets += usize::from(symbol == Symbol::Open);
                self.brackets -= usize::from(symbol == Symbol::Close);
                let literal = self.printer.literal(id);
                let name = self
                    .stage
                    .abbreviation(id)
                    .or(literal.as_deref())
                    .filter(|_| symbol == Symbol::Hidden);
                let spelling = name.unwrap_or(self.printer.spelling(id, symbol, Notation::Unicode));
                let is_dotted = symbol == Symbol::Space && self.stage.options.sketching;
                let text = Text::new(
                    if is_dotted { " ·".into() } else { typeset::formula(spelling.trim_end()) },
                    SIZE,
                );
                self.flow.push(match symbol {
                    Symbol::Space | Symbol::Dot => {
                        Atom::space(text.width + 0.28 * SIZE, SIZE, self.brackets)
                    }
                    _ => Atom::symbol(text.width, SIZE),
                });
                self.pieces.push((id, Piece::Symbol(symbol, text)));
            }
        }
    }

    fn paint(mut self) -> Scene {
        let atoms = std::mem::take(&mut self.flow).finish(self.stage.options.room);
        let mut scene = Scene::default();
        for (atom, (id, piece)) in atoms.iter().zip(&self.pieces) {
            let (subject, is_whole) = match *piece {
                Piece::Symbol(symbol, ref text) => {
                    self.paint_symbol(&mut scene, *id, symbol, text, atom)
                }
                Piece::Frame(level) => (self.paint_frame(&mut scene, *id, level, atom), false),
                Piece::Badge(number) => {
                    let (thing, centre) = (self.thing(*id), atom.origin + (7.0, -0.8 * SIZE));
                    let text = Text::new(number.to_string(), 9.5).centred(centre + (0.0, 0.7));
                    let part = 64 + 2 * number as u16;
                    scene.add(
                        thing.part(part),
                        Shape::circle(centre, 6.3),
                        Style::filled(Role::Node, Paint::Cut),
                    );
                    scene.write(thing.part(part + 1), text, Style::label(Paint::Paper));
                    (Subject::subterm(self.term, *id), true)
                }
            };
            let covers = if is_whole { self.spans[id].clone() } else { 0..0 };
            let radius = if matches!(piece, Piece::Frame(_)) { 5.0 } else { 0.0 };
            scene.regions.push(Region {
                shape: Shape::Rect(atom.bounds(), radius),
                subject,
                covers,
            });
        }
        self.stage
            .next_redex()
            .filter(|_| !self.is_explained)
            .inspect(|&redex| self.underline(&mut scene, redex, &atoms));
        scene
    }

    /// Gives what the symbol stands for, and whether that is its whole subterm.
    fn paint_symbol(
        &self,
        scene: &mut Scene,
        id: NodeId,
        symbol: Symbol,
        text: &Text,
        atom: &Atom,
    ) -> (Subject, bool) {
        let term = self.term;
        let arguments = match symbol {
            Symbol::Lambda | Symbol::Binder => Some(1),
            Symbol::Constant(name) => Some(term.names().meaning(name).arity()),
            _ => None,
        };
        // In pre-order, the applications on a head come just before it.
        let redex = arguments
            .and_then(|count| id.index().checked_sub(count))
            .map(NodeId::new)
            .filter(|&redex| {
                term.form(redex).is_redex() && term.head(redex) == id && !self.is_explained
            });
        let waits = |redex: NodeId| {
            self.stage.timeline.strategy != Strategy::ByName
                && !term.form(redex).is_redex_by_value()
        };
        let (part, paint) = match symbol {
            Symbol::Lambda | Symbol::Binder | Symbol::Constant(_) => {
                let paint =
                    if redex.is_some_and(|redex| !waits(redex)) { Paint::Cut } else { Paint::Ink };
                (u16::from(symbol == Symbol::Lambda), paint)
            }
            Symbol::Occurrence(variable) if self.is_breach(id, variable) => (0, Paint::Cut),
            Symbol::Dot => (2, Paint::Ink),
            Symbol::Open => (3, Paint::Muted),
            Symbol::Close => (4, Paint::Muted),
            _ => (0, Paint::Ink),
        };
        let (key, level) = (self.thing(id).part(part), self.level(id));
        if !text.content.is_empty() {
            scene.write(key, text.clone().at(atom.origin), Style::label(paint).at(level));
        }
        if redex.is_some_and(waits) {
            let line = [0.0, atom.width].map(|x| atom.origin + (x, atom.descent + 1.5));
            let style = Style::stroked(Role::Line, Paint::Cut, 1.1).dashed(true).at(level);
            scene.add(self.thing(id).part(5 + part), Shape::polyline(line), style);
        }
        match (symbol, redex) {
            (_, Some(redex)) if symbol != Symbol::Binder || self.stage.state.typing.is_none() => {
                let fires =
                    (!waits(redex) && !self.stage.state.alone).then_some(Choice::Redex(redex));
                (Subject { fires, ..Subject::subterm(term, redex) }, false)
            }
            (Symbol::Hidden, _) if self.boxes(id).1 => {
                let innermost = self.boxes(id).0.end - 1;
                (
                    Subject { folded: true, ..Subject::boxed(Residual::of(term, id), innermost) },
                    false,
                )
            }
            (Symbol::Binder, _) if !self.stage.options.sketching => {
                (Subject::variable(Binding::of(term, Variable::Bound(id))), false)
            }
            _ => (Subject::subterm(term, id), true),
        }
    }

    /// Whether the step that lost the typing lost it at this occurrence.
    fn is_breach(&self, id: NodeId, variable: Variable) -> bool {
        match self.stage.state.breach {
            Some(Breach::CopiedLinear(copied)) => copied == variable,
            Some(Breach::Boxed(root) | Breach::Unsound(root)) => self.term.contains(root, id),
            None => false,
        }
    }

    fn paint_frame(&self, scene: &mut Scene, id: NodeId, level: Level, atom: &Atom) -> Subject {
        let (thing, bounds) = (box_thing(scene, self.term, id, level), atom.bounds());
        let modality =
            self.stage.state.typed().map_or(Modality::Bang, |typed| typed.modality(id, level));
        scene.add(
            thing.part(0),
            Shape::frame(bounds, 5.0, modality),
            Style::frame_of(modality, level),
        );
        let number = Text::new(level.to_string(), if level < 10 { 10.0 } else { 7.5 });
        let style = Style::label(Paint::Level(level)).at(level);
        scene.write(thing.part(1), number.centred(bounds.origin() + (6.0, 7.5)), style);
        if self
            .stage
            .state
            .typed()
            .is_some_and(|typed| typed.typing.system().has(Feature::Paragraphs))
        {
            let sign = Text::new(modality.sign(), 10.5).centred(bounds.origin() + (6.0, 19.0));
            scene.write(thing.part(2), sign, style);
        }
        let (boxes, folded) = self.boxes(id);
        Subject {
            folded: folded && level + 1 == boxes.end,
            ..Subject::boxed(Residual::of(self.term, id), level)
        }
    }

    fn underline(&self, scene: &mut Scene, redex: NodeId, atoms: &[Atom]) {
        let Some(span) = self.spans.get(&redex).filter(|span| !span.is_empty()) else { return };
        let own: Vec<&Atom> = atoms[span.clone()]
            .iter()
            .filter(|atom| atom.frame == atoms[span.start].frame)
            .collect();
        let thing = self.thing(redex);
        for (line, part) in own.chunk_by(|a, b| a.origin.y == b.origin.y).zip(128..) {
            let (first, last) = (line[0], line[line.len() - 1]);
            let y = first.origin.y + first.line_descent + 1.8;
            let ends = [first.origin.x, last.origin.x + last.width].map(|x| Point::new(x, y));
            let style = Style::stroked(Role::Line, Paint::Cut, 1.6).at(self.level(redex));
            scene.add(thing.part(part), Shape::polyline(ends), style);
        }
        scene.next_cut = Some(NextCut { wire: thing.part(128), ends: [thing; 2], host: None });
    }

    fn thing(&self, id: NodeId) -> Thing {
        Thing::new(self.term.origin(id).id.into())
    }
}

/// The identity of a box of the λ-term. Its root changes when that is a redex or a variable.
pub fn box_thing(scene: &mut Scene, term: &Term, root: NodeId, level: Level) -> Thing {
    let thing = |id: NodeId| Thing { id: term.origin(id).id.into(), rank: level };
    scene.aliases.extend(term.subterm(root).take(LANDMARKS).map(|id| (thing(id), thing(root))));
    thing(root)
}
