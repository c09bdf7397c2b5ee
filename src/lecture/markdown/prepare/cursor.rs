//! A place in the written text, and what may replace the text that starts there.

use super::{BlockMarker, Extract, Quoted};
use crate::lecture::markdown::dialect::Dialect;
use crate::lecture::markdown::draft::TextStyle;
use crate::lecture::markdown::front_matter::Field;
use crate::syntax::Diagnostic;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// The end of something in a line is looked for within this many bytes, so that a text full of
/// beginnings takes no quadratic time.
const NEAR: usize = 2_000;
/// The same, for something that may have many lines.
const FAR: usize = 20_000;

#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    pub written: &'a Quoted,
    pub at: usize,
    pub line_start: usize,
    pub dialect: Dialect,
    /// The offset of the last `-->`, or 0 if there is none.
    pub last_comment_end: usize,
    /// The offset of the `]` or `}` that closes each `[` or `{`.
    pub closers: &'a FxHashMap<usize, usize>,
}

/// The text up to `end` is replaced by these pieces.
pub struct Rewrite {
    pub end: usize,
    pub pieces: Vec<Piece>,
}

pub enum Piece {
    Markdown(String),
    Extract(Extract),
    Marker(BlockMarker),
    Note(Range<usize>),
    Settings(Vec<Field>),
    Warning(Diagnostic),
    /// The text from here to this range has a style, and the range is left out.
    Wrap(Option<TextStyle>, Range<usize>),
    /// The lines up to the next empty one lose this much of their indentation.
    Outdent(usize),
}

impl Piece {
    pub fn paragraph_break() -> Self {
        Self::Markdown("\n\n".into())
    }
}

impl<'a> Cursor<'a> {
    pub fn text(self) -> &'a str {
        &self.written.text
    }

    pub fn rest(self) -> &'a str {
        &self.text()[self.at..]
    }

    pub fn near(self) -> &'a str {
        &self.rest()[..self.rest().floor_char_boundary(NEAR)]
    }

    pub fn far(self) -> &'a str {
        &self.rest()[..self.rest().floor_char_boundary(FAR)]
    }

    /// Returns what is left of the line, or its start if that is very long.
    pub fn line(self) -> &'a str {
        self.near().lines().next().unwrap_or_default()
    }

    pub fn before_in_line(self) -> &'a str {
        &self.text()[self.line_start..self.at]
    }

    /// Whether only spaces come before it in its line.
    pub fn opens_line(self) -> bool {
        self.before_in_line().trim_end().is_empty()
    }

    /// Lists the lines above its own, the nearest first.
    pub fn lines_above(self) -> impl Iterator<Item = &'a str> {
        self.text()[..self.line_start].lines().rev()
    }

    /// Returns the offset in the text of a part of that text.
    pub fn offset_of(self, part: &str) -> usize {
        part.as_ptr() as usize - self.text().as_ptr() as usize
    }

    pub fn range_of(self, part: &str) -> Range<usize> {
        self.offset_of(part)..self.offset_of(part) + part.len()
    }

    /// Returns what stands between the bracket that `part` starts with and the one that closes it, and
    /// the offset after that one.
    pub fn bracketed(self, part: &str) -> Option<(&'a str, usize)> {
        let start: usize = self.offset_of(part);
        let end: usize = *self.closers.get(&start)?;
        Some((&self.text()[start + 1..end], end + 1))
    }

    /// Replaces the next `length` bytes.
    pub fn replace(self, length: usize, pieces: impl Into<Vec<Piece>>) -> Option<Rewrite> {
        Some(Rewrite { end: self.at + length, pieces: pieces.into() })
    }

    /// Replaces the text from here to the start of `rest`.
    pub fn replace_until(self, rest: &str, pieces: impl Into<Vec<Piece>>) -> Option<Rewrite> {
        self.replace(self.offset_of(rest) - self.at, pieces)
    }

    /// Warns of the next `length` bytes.
    pub fn warning(self, fault: impl Into<Diagnostic>, length: usize) -> Piece {
        Piece::Warning(fault.into().at(self.written.span_of(self.at..self.at + length), ""))
    }

    /// Takes out a part of the text as a formula.
    pub fn formula(self, latex: &str, is_display: bool) -> Piece {
        let mut latex: Quoted = self.written.part(self.range_of(latex));
        if self.before_in_line().trim_start().starts_with('>') {
            // Spaces take the place of a quotation's marks, so that offsets stay as they are.
            latex.text = latex.text.replace("\n>", "\n ");
        }
        Piece::Extract(Extract::Formula { latex, is_display })
    }
}

/// Splits a text at `closing`, if that comes before any empty line and before the end of the slide.
pub fn split_in_paragraph<'a>(text: &'a str, closing: &str) -> Option<(&'a str, &'a str)> {
    let (inside, after) = text.split_once(closing)?;
    let mut whole_lines = inside.split_inclusive('\n').skip(1).filter(|it| it.ends_with('\n'));
    whole_lines.all(|line| !matches!(line.trim_end(), "" | "---")).then_some((inside, after))
}

/// Returns the text before the next line `---`.
pub fn rest_of_slide(text: &str) -> &str {
    let lines = text.split_inclusive('\n').take_while(|line| line.trim_end() != "---");
    &text[..lines.map(str::len).sum()]
}
