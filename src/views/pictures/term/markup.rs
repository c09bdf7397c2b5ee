//! The term as a formula with its frames and line breaks, for a program that sets it in its own
//! font.

use super::SIZE;
use super::setting::{SetTerm, TermPiece};
use crate::scene::{Atom, Phrase};
use crate::syntax::Modality;
use crate::typing::{Level, Typed};
use crate::views::fitting::miniature::Miniature;
use crate::views::text::flow::{AtomId, AtomKind};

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
    Close,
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
}

/// Returns the marks for a term that is set in lines.
pub fn marks(set: &SetTerm, typed: Option<Typed>) -> Vec<TermMark> {
    let pen = |frame: Option<AtomId>| MarkupLine {
        frame,
        closes: frame.is_some(),
        left: None,
        right: f64::NEG_INFINITY,
    };
    let mut marks = Vec::new();
    let mut pens = vec![pen(None)];
    for (index, (atom, (id, piece))) in set.atoms.iter().zip(&set.pieces).enumerate() {
        while let Some(done) = pens.pop_if(|pen| pen.frame != atom.frame) {
            marks.extend(done.closes.then_some(TermMark::Close));
        }
        if let Some(pen) = pens.last_mut() {
            let left = *pen.left.get_or_insert(atom.origin.x);
            if atom.origin.x < pen.right - 0.5 {
                marks.push(TermMark::Break((atom.origin.x - left) / SIZE));
            }
            pen.right = atom.origin.x + atom.width;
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
    marks.extend(pens.iter().filter(|pen| pen.closes).map(|_| TermMark::Close));
    marks
}

fn write(marks: &mut Vec<TermMark>, text: &[Atom], space: Option<Atom>) {
    let spelt = text.iter().copied().chain(space);
    match marks.last_mut() {
        Some(TermMark::Text(line)) => line.extend(spelt),
        _ => marks.push(TermMark::Text(spelt.collect())),
    }
}
