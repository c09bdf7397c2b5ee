//! The term as a formula with its frames and line breaks, for a program that sets it in its own font.

use super::{Piece, SIZE};
use crate::scene::typeset::APPLICATION_SPACE;
use crate::syntax::{Modality, NodeId};
use crate::typing::{Level, Typed};
use crate::views::text::flow::{Atom, AtomId, Kind};

#[derive(Clone, Debug, PartialEq)]
pub enum Mark {
    /// This is typeset.
    Text(String),
    /// A line starts, indented by this many times the size of the text.
    Break(f64),
    /// A frame starts. It is dashed if it is a `§` box or a cut-out.
    Open {
        level: Level,
        is_dashed: bool,
    },
    Close,
}

/// This is the line that is being read in one frame.
struct Pen {
    frame: Option<AtomId>,
    left: Option<f64>,
    right: f64,
    /// Whether its frame has a mark, which must be closed.
    closes: bool,
}

/// `atoms` are placed, and `pieces` has what each stands for.
pub fn marks(atoms: &[Atom], pieces: &[(NodeId, Piece)], typed: Option<Typed>) -> Vec<Mark> {
    let pen = |frame: Option<AtomId>| Pen {
        frame,
        closes: frame.is_some(),
        left: None,
        right: f64::NEG_INFINITY,
    };
    let (mut marks, mut pens) = (Vec::new(), vec![pen(None)]);
    for (index, (atom, (id, piece))) in atoms.iter().zip(pieces).enumerate() {
        while let Some(done) = pens.pop_if(|pen| pen.frame != atom.frame) {
            marks.extend(done.closes.then_some(Mark::Close));
        }
        if let Some(pen) = pens.last_mut() {
            let left = *pen.left.get_or_insert(atom.origin.x);
            marks.extend(
                (atom.origin.x < pen.right - 0.5)
                    .then(|| Mark::Break((atom.origin.x - left) / SIZE)),
            );
            pen.right = atom.origin.x + atom.width;
        }
        let (level, is_dashed) = match *piece {
            Piece::Frame { level, .. } => (
                level,
                typed.is_some_and(|typed| typed.modality(*id, level) == Modality::Paragraph),
            ),
            Piece::CutOut(_) => (typed.map_or(0, |typed| typed.level(*id)), true),
            // A formula has no mark for the extents of a refusal.
            Piece::Extent(_) => {
                pens.extend(
                    (atom.kind == Kind::Frame).then(|| Pen { closes: false, ..pen(Some(index)) }),
                );
                continue;
            }
            Piece::Symbol(_, ref text) | Piece::Folded(_, ref text) | Piece::Names(ref text) => {
                if !matches!(marks.last(), Some(Mark::Text(_))) {
                    marks.push(Mark::Text(String::new()));
                }
                if let Some(Mark::Text(line)) = marks.last_mut() {
                    *line += &text.content;
                    line.extend((atom.kind == Kind::Space).then_some(APPLICATION_SPACE));
                }
                continue;
            }
        };
        marks.push(Mark::Open { level, is_dashed });
        pens.push(pen(Some(index)));
    }
    marks.extend(pens.iter().filter(|pen| pen.closes).map(|_| Mark::Close));
    marks
}
