//! The term as a formula with its frames and line breaks, for a program that sets it in its own
//! font.

use super::setting::{SetTerm, TermPiece};
use super::{SIZE, ShownTerm};
use crate::scene::{Atom, Phrase};
use crate::syntax::{Modality, NodeId};
use crate::typing::Level;
use crate::views::ViewInput;
use crate::views::fitting::miniature::Miniature;
use crate::views::text::flow::{AtomId, AtomKind};
use std::cmp::Reverse;
use std::ops::Range;

#[derive(Clone, Debug, PartialEq)]
pub enum TermMark {
    Text(Vec<Atom>),
    /// A name stands over the text that comes next.
    Label(Phrase),
    /// A line starts, indented by this many times the size of the text.
    Break(f64),
    /// A frame starts. It is dashed if it is a `§` box or a cut-out.
    Open {
        level: Level,
        is_dashed: bool,
    },
    /// A stress starts. It never spans two lines.
    Stress(Stress),
    /// The innermost frame or stress ends.
    Close,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Stress {
    /// The author has marked this text, perhaps with a label.
    Mark(Option<Phrase>),
    Redex,
}

impl TermMark {
    /// Returns the marks for a miniature, which are its empty frames.
    pub fn of_miniature(miniature: &Miniature) -> Vec<TermMark> {
        let mut marks: Vec<TermMark> = Vec::new();
        let mut open: usize = 0;
        for frame in &miniature.frames {
            marks.extend((frame.nesting..open).map(|_| TermMark::Close));
            let is_dashed: bool = frame.modality == Modality::Paragraph;
            marks.push(TermMark::Open { level: frame.level, is_dashed });
            open = frame.nesting + 1;
        }
        marks.extend((0..open).map(|_| TermMark::Close));
        marks
    }
}

/// The line that is being read in one frame.
struct MarkupLine {
    frame: Option<AtomId>,
    left: Option<f64>,
    right: f64,
    /// Whether its frame has a mark, which must be closed.
    closes: bool,
    /// The stresses that are open, outermost first.
    stresses: Vec<usize>,
}

impl MarkupLine {
    /// Closes all but the first `kept` stresses.
    fn end_stresses(&mut self, kept: usize, marks: &mut Vec<TermMark>) {
        marks.extend(self.stresses.drain(kept..).map(|_| TermMark::Close));
    }

    /// Opens and closes stresses, so that just the `wanted` ones are open.
    fn stress(&mut self, wanted: Vec<usize>, all: &mut [StressedAtoms], marks: &mut Vec<TermMark>) {
        let kept: usize = self.stresses.iter().zip(&wanted).take_while(|(a, b)| a == b).count();
        self.end_stresses(kept, marks);
        for &index in &wanted[kept..] {
            marks.push(TermMark::Stress(all[index].1.clone()));
            // Only its first line has the label.
            if let Stress::Mark(label) = &mut all[index].1 {
                *label = None;
            }
        }
        self.stresses = wanted;
    }

    fn end(mut self, marks: &mut Vec<TermMark>) {
        self.end_stresses(0, marks);
        marks.extend(self.closes.then_some(TermMark::Close));
    }
}

type StressedAtoms = (Range<AtomId>, Stress);

/// Lists the stresses, each before those that are inside it.
fn stresses(input: &ViewInput, set: &SetTerm) -> Vec<StressedAtoms> {
    let shown = ShownTerm::new(input);
    let marked = input.folding.marks().iter();
    let marked =
        marked.map(|it| (shown.place(NodeId::new(it.node)), Stress::Mark(it.label.clone())));
    let all = marked.chain(set.underlined(input).map(|redex| (redex, Stress::Redex)));
    let mut stresses: Vec<StressedAtoms> =
        all.filter_map(|(id, stress)| Some((set.spans.get(&id)?.clone(), stress))).collect();
    stresses.sort_by_key(|(atoms, _)| (atoms.start, Reverse(atoms.end)));
    stresses
}

/// Returns the marks for a term that is set in lines.
pub fn marks(input: &ViewInput, set: &SetTerm) -> Vec<TermMark> {
    let typed = input.state.typed();
    let mut stresses: Vec<StressedAtoms> = stresses(input, set);
    let pen = |frame: Option<AtomId>| MarkupLine {
        frame,
        closes: frame.is_some(),
        left: None,
        right: f64::NEG_INFINITY,
        stresses: Vec::new(),
    };
    let mut marks = Vec::new();
    let mut pens = vec![pen(None)];
    for (index, (atom, (id, piece))) in set.atoms.iter().zip(&set.pieces).enumerate() {
        while let Some(done) = pens.pop_if(|pen| pen.frame != atom.frame) {
            done.end(&mut marks);
        }
        if let Some(pen) = pens.last_mut() {
            let left = *pen.left.get_or_insert(atom.origin.x);
            if atom.origin.x < pen.right - 0.5 {
                pen.end_stresses(0, &mut marks);
                marks.push(TermMark::Break((atom.origin.x - left) / SIZE));
            }
            pen.right = atom.origin.x + atom.width;
            let has = |atoms: &Range<AtomId>| {
                atoms.contains(&index) && set.atoms[atoms.start].frame == atom.frame
            };
            let wanted: Vec<usize> =
                (0..stresses.len()).filter(|&it| has(&stresses[it].0)).collect();
            pen.stress(wanted, &mut stresses, &mut marks);
        }
        let (level, is_dashed) = match *piece {
            TermPiece::Frame { level, .. } => {
                let modality = typed.map(|typed| typed.modality(*id, level));
                (level, modality == Some(Modality::Paragraph))
            }
            TermPiece::CutOut(_) => (typed.map_or(0, |typed| typed.level(*id)), true),
            // A formula has no mark for the extents of a refusal.
            TermPiece::Extent(_) => {
                if atom.kind == AtomKind::Frame {
                    pens.push(MarkupLine { closes: false, ..pen(Some(index)) });
                }
                continue;
            }
            TermPiece::Remnant(..) => continue,
            TermPiece::Label(ref label) => {
                marks.push(TermMark::Label(label.phrase().clone()));
                continue;
            }
            TermPiece::Folded { ref text, ref miniature, .. } => {
                let space = (!miniature.is_empty()).then_some(Atom::Space('\u{2009}'));
                write(&mut marks, &text.content, space);
                marks.extend(TermMark::of_miniature(miniature));
                continue;
            }
            TermPiece::Symbol(_, ref text)
            | TermPiece::JoinedBinder(ref text)
            | TermPiece::Names(ref text) => {
                let space = (atom.kind == AtomKind::Space).then_some(Atom::APPLICATION);
                write(&mut marks, &text.content, space);
                continue;
            }
        };
        marks.push(TermMark::Open { level, is_dashed });
        pens.push(pen(Some(index)));
    }
    pens.into_iter().rev().for_each(|pen| pen.end(&mut marks));
    marks
}

fn write(marks: &mut Vec<TermMark>, text: &[Atom], space: Option<Atom>) {
    let spelt = text.iter().copied().chain(space);
    match marks.last_mut() {
        Some(TermMark::Text(line)) => line.extend(spelt),
        _ => marks.push(TermMark::Text(spelt.collect())),
    }
}
