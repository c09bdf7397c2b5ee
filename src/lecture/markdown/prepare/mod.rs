//! Rewrites a text as plain CommonMark. What other slide tools have added to Markdown is translated,
//! and what the parser would misread is taken out: a note or a formula may hold anything, such as a line
//! `---`. The parser says where code is, and that is left alone.

mod cursor;
mod html;
mod latex;
mod lines;
mod scanner;
mod spans;

pub use scanner::code_ranges;

use super::dialect::Dialect;
use super::draft::TextStyle;
use super::front_matter::Field;
use crate::syntax::{Diagnostic, Span};
use std::ops::Range;

/// The number of an [`Extract`] stands between these two, which Unicode reserves for such use.
const MARKS: [char; 2] = ['\u{fdd0}', '\u{fdd1}'];

/// A text, with the place in the lecture that it comes from.
#[derive(Clone)]
pub struct Quoted {
    pub text: String,
    pub span: Span,
    /// Whether the lecture has just this text at that place.
    pub is_verbatim: bool,
}

/// What has been taken out of a line of text.
pub enum Extract {
    Formula {
        latex: Quoted,
        is_display: bool,
    },
    Footnote(Quoted),
    /// A table of LaTeX has been rewritten as this Markdown.
    Table(Quoted),
    Image {
        address: String,
        span: Span,
    },
    /// A placeholder has these words.
    Missing(String),
    Open(TextStyle),
    Close(TextStyle),
    Pause,
    /// The author has hidden the whole slide.
    SkipSlide,
    LineBreak,
    /// It only keeps a line from being empty.
    Nothing,
}

/// What has been taken out from between two blocks.
pub enum BlockMarker {
    /// A line `:::`, with the words after it.
    Fence(String),
    /// What follows is for the speaker.
    NotesBegin,
    /// A pause, which also ends the speaker's notes.
    Increment,
}

/// A part of a prepared text.
pub enum TextPart<'a> {
    Words(&'a str),
    Extract(&'a Extract),
}

#[derive(Default)]
pub struct PreparedText {
    pub text: String,
    /// Each pair is an offset in `text` and one in the written text. From there on, `text` follows
    /// that.
    anchors: Vec<(usize, usize)>,
    origin: Span,
    is_verbatim: bool,
    /// Each extract comes with the text that it replaces.
    extracts: Vec<(Extract, String)>,
    markers: Vec<BlockMarker>,
    /// Each speaker's note comes with its offset in `text`.
    pub notes: Vec<(usize, Quoted)>,
    /// What single slides ask of the tool that they were written for.
    pub settings: Vec<Field>,
    pub warnings: Vec<Diagnostic>,
}

impl Quoted {
    pub fn verbatim(lecture: &str, span: Span) -> Self {
        Self { text: lecture[span.range()].into(), span, is_verbatim: true }
    }

    /// Quotes a text that has been made from what stands at `span`.
    pub fn value(text: String, span: Span) -> Self {
        Self { text, span, is_verbatim: false }
    }

    fn span_of(&self, range: Range<usize>) -> Span {
        match self.is_verbatim {
            true => Span::new(range.start, range.end).shifted(self.span.start()),
            false => self.span,
        }
    }

    fn part(&self, range: Range<usize>) -> Self {
        Self { text: self.text[range.clone()].into(), span: self.span_of(range), ..*self }
    }
}

impl PreparedText {
    pub fn new(written: &Quoted, dialect: Dialect) -> Self {
        scanner::scan(written, dialect)
    }

    /// Returns the place in the lecture of a range of the prepared text.
    pub fn span(&self, lecture: &str, range: Range<usize>) -> Span {
        if !self.is_verbatim {
            return self.origin;
        }
        let written = |offset: usize| {
            let next: usize = self.anchors.partition_point(|anchor| anchor.0 <= offset);
            let (from, to) = self.anchors[next - 1];
            let most: usize = self.anchors.get(next).map_or(self.origin.range().len(), |it| it.1);
            lecture.floor_char_boundary(self.origin.start() + (to + offset - from).min(most))
        };
        Span::new(written(range.start), written(range.end).max(written(range.start)))
    }

    /// Splits a text that the parser has found at its extracts.
    pub fn parts<'a>(&'a self, text: &'a str) -> impl Iterator<Item = TextPart<'a>> {
        self.pieces(text).map(|(words, extract)| match extract {
            Some((extract, _)) => TextPart::Extract(extract),
            None => TextPart::Words(words),
        })
    }

    /// Puts back what has been taken out of a text that has turned out to be code.
    pub fn restored(&self, text: &str) -> String {
        self.pieces(text).map(|(words, extract)| extract.map_or(words, |it| &it.1)).collect()
    }

    /// Returns the marker that a block of HTML stands for, if it does.
    pub fn marker(&self, html: &str) -> Option<&BlockMarker> {
        let number: usize = html.trim().strip_prefix("<!--")?.strip_suffix("-->")?.parse().ok()?;
        self.markers.get(number)
    }

    /// Whether each `:::` that opens a division has one that closes it.
    pub fn has_balanced_fences(&self) -> bool {
        self.markers.iter().map(BlockMarker::change_of_depth).sum::<isize>() == 0
    }

    fn pieces<'a>(
        &'a self,
        text: &'a str,
    ) -> impl Iterator<Item = (&'a str, Option<&'a (Extract, String)>)> {
        text.split_inclusive(MARKS).map(|piece| {
            let number = piece.strip_suffix(MARKS[1]).and_then(|digits| digits.parse().ok());
            (piece.trim_end_matches(MARKS), number.and_then(|it: usize| self.extracts.get(it)))
        })
    }
}

impl BlockMarker {
    /// Says how many more divisions are open after it.
    pub fn change_of_depth(&self) -> isize {
        match self {
            Self::Fence(words) if words.is_empty() => -1,
            Self::Fence(_) => 1,
            Self::NotesBegin | Self::Increment => 0,
        }
    }
}
