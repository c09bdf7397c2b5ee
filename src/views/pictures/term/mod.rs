//! The λ-term, with each box as a tinted frame around its text. In EAL, an application at a door is
//! a cut-out in that frame.

mod markup;
mod shown;

pub use markup::TermMark;

use super::ladder;
use crate::reduce::{Choice, Strategy};
use crate::scene::{
    Binding, ItemKey, ItemStyle, NextCut, Paint, Region, Residual, Scene, Shape, Subject, Text,
    Thing,
};
use crate::syntax::{Modality, Naming, Node, NodeId, Notation, Printer, Symbol, Term, Variable};
use crate::typing::{Breach, Feature, Level};
use crate::views::fitting::folds::FoldableBox;
use crate::views::fitting::named::{Named, folded_in_term};
use crate::views::text::flow::{AtomId, AtomKind, Flow, FlowAtom};
use crate::views::{ViewClass, ViewInput, ViewKind};
use kurbo::{Point, Rect};
use rustc_hash::FxHashMap;
use shown::ShownTerm;
use std::ops::Range;

/// Shows the λ-term with its boxes.
pub const VIEW: ViewClass = ViewClass {
    needs_typing: false,
    prominence: 1.5,
    ..ViewClass::new("term", "Term", ViewKind::Formula, SIZE, |input| Ok(draw(input).0))
};

pub const SIZE: f64 = 18.0;
/// The dot of a λ may hang over the end of its line.
const OVERHANG: f64 = 6.0;
const READABLE_NODES: usize = 500;
/// At most this many nodes and frames are shown. The rest of a longer term is elided.
const MOST_NODES: usize = 4_000;
/// A box is matched with the box of the last picture that held any of this many of its first nodes.
const LANDMARKS: usize = 8;

pub fn draw(input: &ViewInput) -> (Scene, Vec<TermMark>) {
    let shown = ShownTerm::new(input);
    let term = shown.term;
    // An explanation quotes the names as they were written.
    let is_explained = input.options.sketching
        || (input.moment.term_steps() == 0 && !input.annotations.marks.is_empty());
    let naming = match is_explained {
        true => Naming::as_written(term),
        false => Naming::avoiding(term, input.annotations.reserved_names(input.state)),
    };
    let mut named = folded_in_term(input);
    if is_explained {
        let marks = &input.annotations.marks;
        let is_marked = |id: NodeId| marks.iter().any(|mark| input.state.term.contains(id, mark.0));
        named.retain(|&id, _| !input.options.sketching && !is_marked(id));
    }
    let (visible_before, visible_sizes) = count_visible(input, &named);
    let mut layout = TermLayout {
        input,
        term: &input.state.term,
        shown,
        printer: Printer { term, naming: &naming },
        deepest: input.folding.deepest(&visible_sizes, READABLE_NODES),
        named,
        visible_before,
        next_redex: if is_explained { None } else { input.next_redex() },
        flow: Flow::default(),
        cut_outs: 0,
        is_explained,
        pieces: Vec::new(),
        spans: FxHashMap::default(),
    };
    let (mut symbols, mut shown) = (Vec::new(), 0);
    let hides = |id: NodeId| {
        let (boxes, folded) = layout.boxes(id);
        shown += 1 + boxes.len() + usize::from(layout.shown.is_cut_out(id));
        folded
            || layout.named.contains_key(&layout.shown.place(id))
            || layout.printer.literal(id).is_some()
            || (shown > MOST_NODES * input.options.max_drawn && term.size(id) > 1)
    };
    let joins = |id: NodeId| {
        !input.options.sketching && layout.boxes(id).0.is_empty() && layout.links(id).is_empty()
    };
    layout.printer.symbols(NodeId::ROOT, hides, joins, |id, symbol| symbols.push((id, symbol)));
    layout.set_names_of_reduct();
    for (id, symbol) in symbols {
        layout.set(id, symbol);
    }
    let atoms = std::mem::take(&mut layout.flow).finish(input.width() - OVERHANG);
    let mut scene = layout.paint(&atoms);
    if is_explained && let Some(ladder) = &input.annotations.ladder {
        ladder::append(ladder, input.page().width, &mut scene);
    }
    (scene, markup::marks(&atoms, &layout.pieces, input.state.typed()))
}

/// Counts the nodes that no name hides: those before each place of the term, and those at each
/// level.
fn count_visible(input: &ViewInput, named: &Named<NodeId>) -> (Vec<usize>, Vec<usize>) {
    let (term, typed) = (&input.state.term, input.state.typed());
    let (mut before, mut sizes, mut hidden_until) = (vec![0], Vec::new(), NodeId::ROOT);
    for id in term.ids() {
        let is_visible = id >= hidden_until;
        before.push(before[id.index()] + usize::from(is_visible));
        if is_visible && named.contains_key(&id) {
            hidden_until = term.end(id);
        }
        if is_visible && let Some(typed) = typed {
            let level = typed.level(id) as usize;
            sizes.resize(sizes.len().max(level + 1), 0);
            sizes[level] += 1;
        }
    }
    (before, sizes)
}

/// What an atom of the flow stands for.
enum TermPiece {
    Symbol(Symbol, Text),
    /// A box, with how many cut-outs it is in, and whether it is folded.
    Frame {
        level: Level,
        cut_outs: u16,
        folded: bool,
    },
    /// A cut-out, with how many it is in, itself included.
    CutOut(u16),
    /// Stands for the contents of a folded box of this level.
    Folded(Level, Text),
    /// Marks the subterm that these links of an explanation are about.
    Extent(Vec<usize>),
    /// What the whole term equals.
    Names(Text),
}

struct TermLayout<'a> {
    input: &'a ViewInput<'a>,
    /// The state's λ-term, whose nodes `pieces` and `spans` are about.
    term: &'a Term,
    shown: ShownTerm<'a>,
    printer: Printer<'a>,
    deepest: Level,
    named: Named<NodeId>,
    visible_before: Vec<usize>,
    next_redex: Option<NodeId>,
    flow: Flow,
    /// The number of cut-outs that are open.
    cut_outs: u16,
    /// Whether it bears the numbers of an explanation, which redexes would distract from.
    is_explained: bool,
    pieces: Vec<(NodeId, TermPiece)>,
    /// The atoms of each subterm, inside its own boxes.
    spans: FxHashMap<NodeId, Range<AtomId>>,
}

impl TermLayout<'_> {
    fn level(&self, id: NodeId) -> Option<Level> {
        self.input.state.typed().map(|typed| typed.level(id))
    }

    /// Returns the boxes drawn around this node of the shown term alone, and whether the last is
    /// folded.
    fn boxes(&self, id: NodeId) -> (Vec<(Level, NodeId)>, bool) {
        let mut boxes = Vec::new();
        for (level, root) in self.shown.boxes(id) {
            boxes.push((level, root));
            let [start, end] =
                [root, self.term.end(root)].map(|at| self.visible_before[at.index()]);
            let foldable = FoldableBox {
                source: self.term.origin(root).source,
                level,
                size: end - start,
                holds_next_cut: self.next_redex.is_some_and(|next| self.term.contains(root, next)),
            };
            if self.input.folding.hides_box(foldable, self.deepest) || boxes.len() > MOST_NODES {
                return (boxes, true);
            }
        }
        (boxes, false)
    }

    /// Returns the numbers of the links of the explanation that are about this node of the shown
    /// term.
    fn links(&self, id: NodeId) -> Vec<usize> {
        if !self.is_explained {
            return Vec::new();
        }
        let marks = self.input.annotations.marks.iter();
        marks.filter(|mark| mark.0 == self.shown.place(id)).map(|mark| mark.1).collect()
    }

    fn set_names_of_reduct(&mut self) {
        let is_reduct = self.input.moment.term_steps() > 0;
        if !is_reduct || self.term.as_literal(NodeId::ROOT).is_some() {
            return;
        }
        let Some(program) = &self.input.annotations.program else { return };
        let names = program.names_of(self.term, self.input.limits);
        if !names.is_empty() {
            let text = Text::formula(names.join(" = ") + " =", SIZE);
            self.flow.push(FlowAtom::new(AtomKind::Space, text.width + 0.4 * SIZE, SIZE));
            self.pieces.push((NodeId::ROOT, TermPiece::Names(text)));
        }
    }

    fn set(&mut self, shown: NodeId, symbol: Symbol) {
        let (id, (boxes, folded)) = (self.shown.place(shown), self.boxes(shown));
        let is_cut_out = self.shown.is_cut_out(shown) && !folded;
        let links = self.links(shown);
        let frames = boxes.len() + usize::from(is_cut_out) + usize::from(!links.is_empty());
        match symbol {
            Symbol::Enter => {
                for (index, &(level, root)) in boxes.iter().enumerate() {
                    self.flow.open_frame();
                    let folded = folded && index + 1 == boxes.len();
                    let frame = TermPiece::Frame { level, cut_outs: self.cut_outs, folded };
                    self.pieces.push((root, frame));
                }
                if is_cut_out {
                    self.flow.open_frame();
                    self.cut_outs = self.cut_outs.wrapping_add(1);
                    self.pieces.push((id, TermPiece::CutOut(self.cut_outs)));
                }
                if !links.is_empty() {
                    self.flow.open_frame();
                    self.pieces.push((id, TermPiece::Extent(links.clone())));
                    // This keeps the room under the frame's top edge, where its numbers stand.
                    let width = 2.0 * ladder::BADGE_RADIUS * (links.len() - 1) as f64;
                    let strut = FlowAtom::new(AtomKind::Symbol, width, SIZE);
                    self.flow.push(FlowAtom { ascent: SIZE * 1.05, ..strut });
                    self.pieces.push((id, TermPiece::Extent(Vec::new())));
                }
                self.spans.insert(id, self.flow.len()..self.flow.len());
            }
            Symbol::Leave => {
                self.spans.entry(id).and_modify(|span| span.end = self.flow.len());
                for _ in 0..frames {
                    self.flow.close_frame();
                }
                self.cut_outs = self.cut_outs.wrapping_sub(is_cut_out.into());
            }
            // A frame does the work of brackets.
            Symbol::Open | Symbol::Close if frames > 0 => {}
            _ => {
                let literal = self.printer.literal(shown);
                let name = self.named.get(&id).map(|name| &**name).or(literal.as_deref());
                let spelling = match name {
                    Some(name) if symbol == Symbol::Hidden => name,
                    _ => self.printer.spelling(shown, symbol, Notation::Unicode),
                };
                let is_dotted = symbol == Symbol::Space && self.input.options.sketching;
                let text = Text::formula(if is_dotted { " ·" } else { spelling.trim_end() }, SIZE);
                let (kind, width) = match symbol {
                    Symbol::Space | Symbol::Dot => (AtomKind::Space, text.width + 0.28 * SIZE),
                    Symbol::Open => (AtomKind::Opening, text.width),
                    Symbol::Close => (AtomKind::Closing, text.width),
                    _ => (AtomKind::Symbol, text.width),
                };
                self.flow.push(FlowAtom::new(kind, width, SIZE));
                self.pieces.push(match boxes.last() {
                    Some(&(level, root)) if folded => (root, TermPiece::Folded(level, text)),
                    _ => (id, TermPiece::Symbol(symbol, text)),
                });
            }
        }
    }

    fn paint(&self, atoms: &[FlowAtom]) -> Scene {
        let mut scene = Scene::default();
        for (atom, (id, piece)) in atoms.iter().zip(&self.pieces) {
            let (subject, is_whole) = match *piece {
                TermPiece::Symbol(symbol, ref text) => {
                    self.paint_symbol(&mut scene, *id, symbol, text, atom)
                }
                TermPiece::Folded(level, ref text) => {
                    self.paint_symbol(&mut scene, *id, Symbol::Hidden, text, atom);
                    let boxed = Subject::boxed(Residual::of(self.term, *id), level);
                    (Subject { folded: true, ..boxed }, false)
                }
                TermPiece::Frame { level, cut_outs, folded } => {
                    let boxed = self.paint_frame(&mut scene, *id, level, cut_outs, atom);
                    (Subject { folded, ..boxed }, false)
                }
                TermPiece::CutOut(cut_outs) => {
                    (self.paint_cut_out(&mut scene, *id, cut_outs, atom.bounds()), true)
                }
                TermPiece::Names(ref text) => {
                    let key = Thing::new(u64::MAX).part(0);
                    scene.label(key, text.clone().at(atom.origin), Paint::Ink);
                    (Subject::subterm(self.term, *id), true)
                }
                TermPiece::Extent(ref links) => {
                    self.paint_extent(&mut scene, *id, links, atom.bounds());
                    (Subject::subterm(self.term, *id), true)
                }
            };
            let covers = if is_whole { self.spans[id].clone() } else { 0..0 };
            let radius = if matches!(piece, TermPiece::Frame { .. }) { 5.0 } else { 0.0 };
            let shape = Shape::Rect(atom.bounds(), radius);
            scene.regions.push(Region { shape, subject, covers });
        }
        // If the redex is folded away, the subterm that hides it is underlined.
        let in_sight = self.next_redex.and_then(|redex| {
            let around = self.spans.keys().filter(|&&id| self.term.contains(id, redex));
            around.max().copied()
        });
        if let Some(subterm) = in_sight {
            self.underline(&mut scene, subterm, atoms);
        }
        scene
    }

    /// Paints a symbol. Returns what it stands for, and whether that is its whole subterm.
    fn paint_symbol(
        &self,
        scene: &mut Scene,
        id: NodeId,
        symbol: Symbol,
        text: &Text,
        atom: &FlowAtom,
    ) -> (Subject, bool) {
        let term = self.term;
        let is_named = symbol == Symbol::Hidden && self.named.contains_key(&id);
        let arguments = match symbol {
            Symbol::Lambda | Symbol::Binder => Some(1),
            Symbol::Hidden if is_named && matches!(term.node(id), Node::Lam(_)) => Some(1),
            Symbol::Constant(name) => Some(term.names().meaning(name).arity()),
            _ => None,
        };
        // In pre-order, the applications on a head come just before it.
        let outermost = arguments.and_then(|count| id.index().checked_sub(count)).map(NodeId::new);
        let is_redex = |&redex: &NodeId| term.form(redex).is_redex() && term.head(redex) == id;
        let redex = outermost.filter(is_redex).filter(|_| !self.is_explained);
        let waits = |redex: NodeId| {
            self.input.moment.strategy() != Some(Strategy::ByName)
                && !term.form(redex).is_redex_by_value()
        };
        let (part, paint) = match symbol {
            Symbol::Lambda | Symbol::Binder | Symbol::Constant(_) | Symbol::Hidden => {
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
            scene.write(key, text.clone().at(atom.origin), ItemStyle::label(paint).at(level));
        }
        if redex.is_some_and(waits) {
            let line = [0.0, atom.width].map(|x| atom.origin + (x, atom.descent + 1.5));
            let style = ItemStyle::line(Paint::Cut, 1.1).dashed(true).at(level);
            scene.add(self.thing(id).part(5 + part), Shape::polyline(line), style);
        }
        match (symbol, redex) {
            // A double click opens a name, so a single one must not fire it.
            _ if is_named => (Subject { folded: true, ..Subject::subterm(term, id) }, true),
            (_, Some(redex)) if symbol != Symbol::Binder || self.input.state.typing.is_none() => {
                let fires =
                    (!waits(redex) && !self.input.state.alone).then_some(Choice::Redex(redex));
                (Subject { fires, ..Subject::subterm(term, redex) }, false)
            }
            (Symbol::Binder, _) if !self.input.options.sketching => {
                (Subject::variable(Binding::of(term, Variable::Bound(id))), false)
            }
            _ => (Subject::subterm(term, id), true),
        }
    }

    /// Whether the step that lost the typing lost it at this occurrence.
    fn is_breach(&self, id: NodeId, variable: Variable) -> bool {
        match self.input.state.breach {
            Some(Breach::CopiedLinear(copied)) => copied == variable,
            Some(Breach::Boxed(root) | Breach::Unsound(root)) => self.term.contains(root, id),
            None => false,
        }
    }

    fn paint_frame(
        &self,
        scene: &mut Scene,
        id: NodeId,
        level: Level,
        cut_outs: u16,
        atom: &FlowAtom,
    ) -> Subject {
        let (thing, bounds) = (box_thing(scene, self.term, id, level), atom.bounds());
        let typed = self.input.state.typed();
        let modality = typed.map_or(Modality::Bang, |typed| typed.modality(id, level));
        let outline = ItemStyle { cut_outs, ..ItemStyle::frame_of(modality, level) };
        scene.add(thing.part(0), Shape::frame(bounds, 5.0, modality), outline);
        let style = write_level(scene, thing.part(1), level, bounds);
        if typed.is_some_and(|typed| typed.typing.system().has(Feature::Paragraphs)) {
            let sign = Text::formula(modality.sign(), 10.5).centred(bounds.origin() + (6.0, 19.0));
            scene.write(thing.part(2), sign, style);
        }
        Subject::boxed(Residual::of(self.term, id), level)
    }

    fn paint_extent(&self, scene: &mut Scene, id: NodeId, links: &[usize], frame: Rect) {
        let thing = self.thing(id);
        if !links.is_empty() {
            scene.add(thing.part(63), Shape::Rect(frame, 5.0), ItemStyle::line(Paint::Cut, 1.0));
        }
        for (&link, place) in links.iter().zip(0..) {
            let centre =
                frame.origin() + (4.0 + 2.0 * ladder::BADGE_RADIUS * f64::from(place), 4.0);
            ladder::paint_badge(scene, thing, 64 + 2 * link as u16, link, centre);
        }
    }

    fn paint_cut_out(&self, scene: &mut Scene, id: NodeId, cut_outs: u16, frame: Rect) -> Subject {
        let (thing, level) = (self.thing(id), self.level(id).unwrap_or(0));
        let style = ItemStyle { cut_outs, ..ItemStyle::cut_out(level) };
        scene.add(thing.part(16), Shape::Rect(frame, 0.0), style);
        write_level(scene, thing.part(17), level, frame);
        Subject::subterm(self.term, id)
    }

    fn underline(&self, scene: &mut Scene, redex: NodeId, atoms: &[FlowAtom]) {
        let Some(span) = self.spans.get(&redex).filter(|span| !span.is_empty()) else { return };
        let frame = atoms[span.start].frame;
        let unframed: Vec<_> =
            atoms[span.clone()].iter().filter(|atom| atom.frame == frame).collect();
        let thing = self.thing(redex);
        for (line, part) in unframed.chunk_by(|a, b| a.origin.x < b.origin.x).zip(128..) {
            let (first, last) = (line[0], line[line.len() - 1]);
            let y = first.origin.y + first.line_descent + 1.8;
            let ends = [first.origin.x, last.origin.x + last.width].map(|x| Point::new(x, y));
            let style = ItemStyle::line(Paint::Cut, 1.6).at(self.level(redex));
            scene.add(thing.part(part), Shape::polyline(ends), style);
        }
        scene.next_cut = Some(NextCut { wire: thing.part(128), ends: [thing; 2], host: None });
    }

    fn thing(&self, id: NodeId) -> Thing {
        Thing::new(self.term.origin(id).id.into())
    }
}

/// Writes the number in the corner of a frame, and returns its style.
fn write_level(scene: &mut Scene, key: ItemKey, level: Level, frame: Rect) -> ItemStyle {
    let number = Text::formula(level, if level < 10 { 10.0 } else { 7.5 });
    let style = ItemStyle::level_label(level);
    scene.write(key, number.centred(frame.origin() + (6.0, 7.5)), style);
    style
}

/// Returns the identity of a box of the λ-term, and adds aliases for it to the scene. They are
/// needed because a step replaces the box's root if that is a redex or a variable.
pub fn box_thing(scene: &mut Scene, term: &Term, root: NodeId, level: Level) -> Thing {
    let thing = |id: NodeId| Thing { id: term.origin(id).id.into(), rank: level };
    scene.aliases.extend(term.subterm(root).take(LANDMARKS).map(|id| (thing(id), thing(root))));
    thing(root)
}
