//! Sets the symbols, frames and labels of a NEAL term in lines.

use super::SIZE;
use crate::neal::{Doors, Neal, NealId, NealKind, NealPrinter, NealSymbol};
use crate::scene::Text;
use crate::syntax::Notation;
use crate::views::ViewInput;
use crate::views::fitting::label::NameLabel;
use crate::views::fitting::miniature::Miniature;
use crate::views::text::flow::{AtomId, AtomKind, Flow, FlowAtom};

/// The rest of a longer term is elided.
pub const MOST_SYMBOLS: usize = 3_000;
/// The distance from a fold's name to its miniature.
pub const MINIATURE_GAP: f64 = 3.0;
/// The top of a label is this far above the baseline of its subterm.
pub const LABEL_TOP: f64 = 0.95 * SIZE + NameLabel::HEIGHT;
const SUBSCRIPT: f64 = 0.76 * SIZE;

pub enum NealPiece {
    /// Its text is placed from the origin of its atom.
    Symbol(Text),
    Folded(Text, Miniature),
    /// Stands for the brackets of a box.
    Frame,
    Label(NameLabel),
}

/// A NEAL term whose atoms have their places.
pub struct SetNeal {
    pub atoms: Vec<FlowAtom>,
    pub pieces: Vec<(AtomId, NealId, NealPiece)>,
    pub is_elided: bool,
}

impl SetNeal {
    pub fn new(input: &ViewInput, neal: &Neal) -> Self {
        let alias = |id: NealId| Some((id, input.folding.folded(id.index())?.text().into()));
        let aliases = neal.preorder().filter_map(alias).collect();
        let printer: NealPrinter = input.neal_printer(neal, Doors::Bind).with_aliases(aliases);
        let mut symbols =
            printer.displayed(printer.symbols(input.root_in(neal), Notation::Unicode));
        let mut setter = NealSetter {
            input,
            neal,
            flow: Flow::default(),
            pieces: Vec::new(),
            is_entered: vec![false; neal.capacity().0],
            open_frames: 0,
        };
        let shown: Vec<(NealId, NealSymbol)> = symbols.by_ref().take(MOST_SYMBOLS).collect();
        let mut rest: &[(NealId, NealSymbol)] = &shown;
        while let [(id, symbol), after @ ..] = rest {
            setter.enter(*id);
            rest = match after {
                [(_, NealSymbol::StartSubscript), after @ ..] => {
                    let is_end = |&(_, symbol): &(_, _)| symbol == NealSymbol::EndSubscript;
                    let length: usize = after.iter().position(is_end).unwrap_or(after.len());
                    setter.set_contraction(*id, &after[..length], &printer);
                    after.get(length + 1..).unwrap_or_default()
                }
                _ => {
                    setter.set(*id, *symbol, Text::formula(printer.spelling(*symbol), SIZE));
                    after
                }
            };
        }
        let is_elided: bool = symbols.next().is_some();
        if is_elided {
            setter.write(neal.parent(neal.root()), AtomKind::Symbol, Text::formula(" …", SIZE));
        }
        (0..setter.open_frames).for_each(|_| setter.flow.close_frame());
        Self { atoms: setter.flow.finish(input.width()), pieces: setter.pieces, is_elided }
    }
}

struct NealSetter<'a> {
    input: &'a ViewInput<'a>,
    neal: &'a Neal,
    flow: Flow,
    pieces: Vec<(AtomId, NealId, NealPiece)>,
    /// Whether each node's subterm has begun.
    is_entered: Vec<bool>,
    open_frames: usize,
}

impl NealSetter<'_> {
    /// Labels the named subterms that begin with a symbol of this node.
    fn enter(&mut self, id: NealId) {
        let is_new = |node: &NealId| !std::mem::replace(&mut self.is_entered[node.index()], true);
        let begun: Vec<NealId> = self.neal.outwards(id).take_while(is_new).collect();
        for node in begun.into_iter().rev() {
            let Some(name) = self.input.folding.label(node.index()) else { continue };
            let label = NameLabel::new(name);
            self.flow.push_label(label.size().width, LABEL_TOP);
            self.fill(node, NealPiece::Label(label));
        }
    }

    fn set(&mut self, id: NealId, symbol: NealSymbol, text: Text) {
        let is_box: bool = self.neal.kind(id) == NealKind::Box;
        match symbol {
            NealSymbol::Space => self.space(0.25),
            NealSymbol::Alias(_) => self.set_fold(id, text),
            NealSymbol::Sign("!(") => {
                let sign: Text = Text::formula("!", SIZE);
                self.flow.push(FlowAtom::new(AtomKind::Symbol, sign.width + 1.5, SIZE));
                self.fill(id, NealPiece::Symbol(sign));
                self.flow.open_frame();
                self.open_frames += 1;
                self.fill(id, NealPiece::Frame);
            }
            NealSymbol::Sign(")") if is_box => {
                self.flow.close_frame();
                self.open_frames -= 1;
            }
            NealSymbol::Sign(sign @ ("(" | "[" | "{")) => {
                // A line may break before the doors of a box, and before a contracted term.
                if is_box || sign == "{" {
                    self.space(0.06);
                }
                self.write(id, AtomKind::Opening, text);
            }
            NealSymbol::Sign(")" | "]" | "}") => self.write(id, AtomKind::Closing, text),
            NealSymbol::Sign("=") => {
                self.space(0.25);
                self.write(id, AtomKind::Symbol, text);
                self.flow.push(FlowAtom::new(AtomKind::Symbol, 0.25 * SIZE, SIZE));
            }
            // A frame may take all of a line's width.
            NealSymbol::Sign("/") if self.ends_in_frame(self.neal.operand(id)) => {
                self.space(0.06);
                self.write(id, AtomKind::Symbol, text);
            }
            _ => self.write(id, AtomKind::Symbol, text),
        }
    }

    /// Sets the `]` of a contraction and its subscript as one atom, so that no line ends in them.
    fn set_contraction(
        &mut self,
        id: NealId,
        subscript: &[(NealId, NealSymbol)],
        printer: &NealPrinter,
    ) {
        let bracket: Text = Text::formula("]", SIZE);
        let mut width: f64 = bracket.width;
        let mut texts: Vec<(NealId, Text)> = vec![(id, bracket)];
        for &(node, symbol) in subscript {
            let text = Text::formula(printer.spelling(symbol), SUBSCRIPT).at((width, 0.24 * SIZE));
            width += text.width;
            texts.push((node, text));
        }
        self.flow.push(FlowAtom::new(AtomKind::Closing, width + 1.0, SIZE));
        texts.into_iter().for_each(|(node, text)| self.fill(node, NealPiece::Symbol(text)));
    }

    fn set_fold(&mut self, id: NealId, text: Text) {
        let fold = self.input.folding.folded(id.index());
        let miniature: Miniature = fold.map(|fold| fold.miniature.clone()).unwrap_or_default();
        let mut atom = FlowAtom::new(AtomKind::Symbol, text.width, SIZE);
        if !miniature.is_empty() {
            let size = miniature.size();
            atom.width += MINIATURE_GAP + size.width + 1.0;
            atom.ascent = atom.ascent.max(size.height / 2.0 + Text::AXIS * SIZE);
            atom.descent = atom.descent.max(size.height / 2.0 - Text::AXIS * SIZE);
        }
        self.flow.push(atom);
        self.fill(id, NealPiece::Folded(text, miniature));
    }

    fn ends_in_frame(&self, id: NealId) -> bool {
        self.neal.kind(id) == NealKind::Box && self.neal.doors(id).next().is_none()
    }

    fn space(&mut self, ems: f64) {
        self.flow.push(FlowAtom::new(AtomKind::Space, ems * SIZE, SIZE));
    }

    fn write(&mut self, id: NealId, kind: AtomKind, text: Text) {
        self.flow.push(FlowAtom::new(kind, text.width, SIZE));
        self.fill(id, NealPiece::Symbol(text));
    }

    /// Puts a piece in the last atom.
    fn fill(&mut self, id: NealId, piece: NealPiece) {
        self.pieces.push((self.flow.len() - 1, id, piece));
    }
}
