//! A figure for LaTeX or Typst, which set its text themselves.

use super::Settings;
use super::diagram::Diagram;
use super::notation::colour_name;
use super::svg::hex;
use crate::scene::{Atom, Paint, Phrase, Theme};
use crate::typing::Level;
use crate::views::{FigureKind, Proof, Stress, TermMark};
use kurbo::Size;
use std::collections::BTreeMap;
use std::ops::Range;

/// LaTeX and Typst set the rows of a derivation closer than lambox does, so its layout may be this
/// much taller.
pub const PROOF_STRETCH: f64 = 1.32;

/// A figure that is taller than this many points may not fit what is left of a page.
const TALL: f64 = 400.0;
const MARK_PAINTS: [(Paint, bool); 2] = [(Paint::Mark, false), (Paint::MarkTint, false)];
/// Both programs limit how deeply things nest, so a stress inside this many others is left out.
const NESTED_STRESSES: usize = 4;

/// Returns the factor by which text is enlarged during layout, to leave room for Computer Modern
/// and for the space that TeX puts around signs.
pub fn widening(figure: FigureKind, has_wire_labels: bool) -> f64 {
    match figure {
        FigureKind::One(view) if view.is_proof() => 1.16,
        // A node has room to spare around its label, and a page has none to spare around a net.
        FigureKind::One(view) if view.is_net() && !has_wire_labels => 0.9,
        _ => 1.11,
    }
}

pub enum SourcePiece {
    Picture(Diagram),
    /// The number is the width in which the derivation's parts and legend wrap, before it is
    /// shrunk.
    Proof(Proof, f64),
    Term(Vec<TermMark>),
}

pub enum Arrangement {
    One,
    /// Each piece has a page or an overlay.
    Steps,
    /// The pieces stand in these rows. Each but the first has an arrow with one of the labels in
    /// front.
    Sequence {
        rows: Vec<Range<usize>>,
        labels: Vec<Phrase>,
    },
}

/// A figure that is ready to be written as LaTeX or Typst. All its lengths are in points.
pub struct TypesetSource {
    pub pieces: Vec<SourcePiece>,
    pub arrangement: Arrangement,
    /// The title stands over the pieces. It is empty if a picture already includes it.
    pub title: String,
    /// No piece is larger than this.
    pub size: Size,
    /// The size of all the pieces that are on one page.
    pub whole: Size,
    /// The figure must fit in this. Either side may be infinite.
    pub room: Size,
    pub font_size: f64,
    /// The text of a derivation or a term has this share of the document's size.
    pub shrink: f64,
    pub has_level_numbers: bool,
    pub has_colours: bool,
}

impl TypesetSource {
    /// Returns the code of each colour that is used, by its name.
    pub fn colours(&self, theme: Theme) -> BTreeMap<String, String> {
        let of_level =
            |level: Level| [Paint::Level(level), Paint::Tint(level)].map(|paint| (paint, false));
        let mut paints = vec![(Paint::Ink, false), (Paint::Paper, false)];
        for piece in &self.pieces {
            match piece {
                SourcePiece::Picture(diagram) => paints.extend(&diagram.paints),
                SourcePiece::Proof(proof, _) => {
                    let boxes = proof.rules.iter().filter(|rule| rule.frame.is_some());
                    paints.extend(boxes.flat_map(|rule| of_level(rule.level + 1)));
                    if proof.rules.iter().any(|rule| rule.is_marked) {
                        paints.extend(MARK_PAINTS);
                    }
                    let frames = proof.miniatures().flat_map(|miniature| &miniature.frames);
                    paints.extend(frames.flat_map(|frame| of_level(frame.level)));
                }
                SourcePiece::Term(marks) => {
                    for mark in marks {
                        match mark {
                            TermMark::Open { level, .. } => paints.extend(of_level(*level)),
                            TermMark::Stress(Stress::Mark(_)) => paints.extend(MARK_PAINTS),
                            TermMark::Stress(Stress::Redex) => paints.push((Paint::Cut, false)),
                            _ => {}
                        }
                    }
                }
            }
        }
        paints.sort();
        paints.dedup();
        let colour = |(paint, dimmed): (Paint, bool)| {
            let shown: Paint = if self.has_colours { paint } else { paint.colourless() };
            (colour_name(paint, dimmed), hex(theme.shade(shown, dimmed)))
        };
        paints.into_iter().map(colour).collect()
    }

    /// Whether it is a tall derivation, whose parts may go on different pages of a document.
    pub fn may_break(&self, settings: &Settings) -> bool {
        matches!(self.arrangement, Arrangement::One)
            && settings.fragment
            && self.room.height.is_infinite()
            && self.size.height > TALL
            && self.proofs().any(|proof| proof.parts.len() > 1)
    }

    /// Given a count for each piece, returns the most that one page has.
    pub fn most_at_once(&self, counts: impl Iterator<Item = usize>) -> usize {
        match self.arrangement {
            Arrangement::Sequence { .. } => counts.sum(),
            Arrangement::One | Arrangement::Steps => counts.max().unwrap_or(0),
        }
    }

    pub fn is_term(&self) -> bool {
        matches!(self.pieces[0], SourcePiece::Term(_))
    }

    pub fn diagrams(&self) -> impl Iterator<Item = &Diagram> {
        self.pieces.iter().filter_map(|piece| {
            if let SourcePiece::Picture(diagram) = piece { Some(diagram) } else { None }
        })
    }

    pub fn proofs(&self) -> impl Iterator<Item = &Proof> {
        self.pieces.iter().filter_map(|piece| {
            if let SourcePiece::Proof(proof, _) = piece { Some(proof) } else { None }
        })
    }
}

/// Whether a derivation is one tree over at most one short line, so that nothing in it wraps.
pub fn is_compact(proof: &Proof) -> bool {
    proof.parts.len() == 1 && proof.legend.iter().map(|line| line.len()).sum::<usize>() <= 48
}

/// How a program spells the parts of a formula. Each method is given what is inside its part.
pub trait FormulaWriter {
    fn text(&self, atoms: &[Atom]) -> String;
    /// `depth` counts the frames around this one, and itself.
    fn frame(&self, level: Level, is_dashed: bool, depth: usize, inside: String) -> String;
    fn stressed(&self, stress: &Stress, inside: String) -> String;
    fn named(&self, name: String, under: String) -> String;
    /// Each line comes with its indentation.
    fn stack(&self, lines: Vec<(f64, String)>) -> String;

    /// Writes a term from the inside out.
    fn write(&self, marks: &[TermMark]) -> String {
        let whole = |mut lines: Vec<(f64, String)>| {
            if lines.len() == 1 { lines.remove(0).1 } else { self.stack(lines) }
        };
        let blank = || vec![(0.0, String::new())];
        let mut lines: Vec<(f64, String)> = blank();
        let mut open: Vec<(&TermMark, Vec<(f64, String)>)> = Vec::new();
        let mut stresses: usize = 0;
        let mut marks = marks.iter().peekable();
        while let Some(mark) = marks.next() {
            let written: String = match mark {
                TermMark::Text(atoms) => self.text(atoms),
                TermMark::Label(name) => {
                    match marks.next_if(|it| matches!(it, TermMark::Text(_))) {
                        Some(TermMark::Text(atoms)) => {
                            self.named(self.text(name), self.text(atoms))
                        }
                        _ => self.named(self.text(name), String::new()),
                    }
                }
                &TermMark::Break(indent) => {
                    lines.push((indent, String::new()));
                    continue;
                }
                TermMark::Open { .. } | TermMark::Stress(_) => {
                    stresses += usize::from(matches!(mark, TermMark::Stress(_)));
                    open.push((mark, std::mem::replace(&mut lines, blank())));
                    continue;
                }
                TermMark::Close => {
                    let Some((opening, outer)) = open.pop() else { continue };
                    let inside: String = whole(std::mem::replace(&mut lines, outer));
                    stresses -= usize::from(matches!(opening, TermMark::Stress(_)));
                    match opening {
                        &TermMark::Open { level, is_dashed } => {
                            self.frame(level, is_dashed, open.len() + 1 - stresses, inside)
                        }
                        TermMark::Stress(stress) if stresses < NESTED_STRESSES => {
                            self.stressed(stress, inside)
                        }
                        _ => inside,
                    }
                }
            };
            if let Some((_, line)) = lines.last_mut() {
                *line += &written;
            }
        }
        whole(lines)
    }
}
