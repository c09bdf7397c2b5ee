//! Takes out of a lecture what CommonMark would misread. A comment or a displayed formula may hold
//! anything, such as a line `---` or `- 1`, and Pandoc's `:::` is not CommonMark at all. The parser
//! says where code is, and that is left alone.

use super::options;
use crate::lecture::math::Macros;
use crate::lecture::math::source::token;
use crate::syntax::{Diagnostic, Span};
use crate::wording::LectureFault;
use pulldown_cmark::{Event, Parser, Tag};
use std::ops::Range;

/// Starts the number of a formula that has been taken out.
const FORMULA_MARK: char = '\u{1}';

pub struct Display {
    pub latex: String,
    pub span: Span,
}

#[derive(Default)]
pub struct PreparedText {
    pub text: String,
    /// Each pair is an offset in `text` and one in the lecture. From there on, `text` follows the
    /// lecture.
    anchors: Vec<(usize, usize)>,
    /// Each comment comes with its offset in `text`.
    pub comments: Vec<(usize, String)>,
    displays: Vec<Display>,
    /// The words after each `:::`.
    fences: Vec<String>,
    pub warnings: Vec<Diagnostic>,
}

impl PreparedText {
    /// Prepares the lecture from `start` on.
    pub fn new(lecture: &str, start: usize) -> Self {
        let mut prepared = Self { anchors: vec![(0, start)], ..Self::default() };
        let (mut code, mut at) = (code_ranges(lecture, start).into_iter().peekable(), start);
        while let Some(c) = lecture[at..].chars().next() {
            while code.next_if(|own| own.start < at).is_some() {}
            let kept = match code.next_if(|own| own.start == at) {
                Some(own) => own.len(),
                None if let Some(end) = prepared.replace(lecture, at) => {
                    at = end;
                    prepared.anchors.push((prepared.text.len(), at));
                    continue;
                }
                None if c == '\\' && lecture[at + 1..].starts_with(['$', '<', '\\']) => 2,
                None => c.len_utf8(),
            };
            prepared.text += &lecture[at..at + kept];
            at += kept;
        }
        prepared
    }

    /// Returns the place in the lecture of a range of the prepared text.
    pub fn span(&self, lecture: &str, range: Range<usize>) -> Span {
        let original = |offset: usize| {
            let next = self.anchors.partition_point(|anchor| anchor.0 <= offset);
            let (from, to) = self.anchors[next - 1];
            lecture.floor_char_boundary(
                (to + offset - from).min(self.anchors.get(next).map_or(usize::MAX, |own| own.1)),
            )
        };
        Span::new(original(range.start), original(range.end).max(original(range.start)))
    }

    /// Returns the formula that the contents of a `$$` stand for, if it was taken out.
    pub fn display(&self, contents: &str) -> Option<&Display> {
        self.displays.get(contents.strip_prefix(FORMULA_MARK)?.parse::<usize>().ok()?)
    }

    /// Returns the words of the `:::` that a block of HTML stands for, if it does.
    pub fn fence(&self, html: &str) -> Option<&str> {
        let number: usize = html.trim().strip_prefix("<!--")?.strip_suffix("-->")?.parse().ok()?;
        self.fences.get(number).map(String::as_str)
    }

    /// If what starts at `at` must not be copied as it is, writes its replacement and returns its
    /// end.
    fn replace(&mut self, lecture: &str, at: usize) -> Option<usize> {
        let (before, rest) = lecture.split_at(at);
        if rest.starts_with("<!--") {
            return Some(at + self.take_comment(rest, at));
        } else if let Some(inside) = rest.strip_prefix("$$") {
            let length = in_paragraph(inside, "$$")?;
            let is_quoted =
                before[before.rfind('\n').map_or(0, |end| end + 1)..].trim_start().starts_with('>');
            self.take_display(lecture, at + 2..at + 2 + length, is_quoted);
            return Some(at + length + 4);
        } else if let Some(after) = rest.strip_prefix('\u{a0}') {
            // A no-break space is kept between two words. Next to Markdown's punctuation it would
            // break the markup.
            let is_in_prose =
                before.ends_with(char::is_alphabetic) && after.starts_with(char::is_alphanumeric);
            if is_in_prose {
                return None;
            }
            self.text.push(' ');
            return Some(at + '\u{a0}'.len_utf8());
        } else if !(before.is_empty() || before.ends_with('\n')) {
            return None;
        }
        let line = rest.lines().next()?;
        if line.trim_end() == "---" {
            // Without an empty line, `---` would turn the text above it into a heading.
            self.text += "\n";
            self.anchors.push((self.text.len(), at));
            self.text += "---";
        } else if let Some(words) = line.trim_start().strip_prefix(":::") {
            self.text += "\n";
            self.anchors.push((self.text.len(), at));
            self.text += &format!("<!--{}-->\n", self.fences.len());
            self.fences.push(words.trim_matches([':', ' ', '\t', '\u{a0}']).into());
        } else {
            let (inside, length) = raw_latex(rest, line)?;
            self.take_display(lecture, at + inside.start..at + inside.end, false);
            return Some(at + length);
        }
        Some(at + line.len())
    }

    /// Takes a comment out, and returns its length. One that is not closed ends with its slide.
    fn take_comment(&mut self, rest: &str, at: usize) -> usize {
        let (inside, length) = match rest[2..].find("-->") {
            Some(end) => (rest.get(4..2 + end).unwrap_or_default(), end + 5),
            None => {
                self.warnings.push(
                    Diagnostic::from(LectureFault::OpenComment).at(Span::new(at, at + 4), ""),
                );
                let end = rest.find("\n---").unwrap_or(rest.len());
                (&rest[4..end], end)
            }
        };
        self.comments.push((self.text.len(), inside.into()));
        length
    }

    fn take_display(&mut self, lecture: &str, inside: Range<usize>, is_quoted: bool) {
        let latex = &lecture[inside.clone()];
        // Spaces take the place of a quotation's marks, so that offsets stay as they are.
        let latex = if is_quoted { latex.replace("\n>", "\n ") } else { latex.into() };
        self.text += &format!("$${FORMULA_MARK}{}$$", self.displays.len());
        self.displays.push(Display { latex, span: Span::new(inside.start, inside.end) });
    }
}

/// Lists, in order, the code blocks, the code spans and the inline formulae.
fn code_ranges(lecture: &str, start: usize) -> Vec<Range<usize>> {
    let events = Parser::new_ext(&lecture[start..], options()).into_offset_iter();
    let code = events.filter(|(event, _)| {
        matches!(event, Event::Start(Tag::CodeBlock(_)) | Event::Code(_) | Event::InlineMath(_))
    });
    code.map(|(_, range)| start + range.start..start + range.end).collect()
}

/// Finds `closing`, if it comes before any empty line and before the end of the slide.
fn in_paragraph(text: &str, closing: &str) -> Option<usize> {
    let mut offset = 0;
    for line in text.split_inclusive('\n') {
        if let Some(place) = line.find(closing) {
            return Some(offset + place);
        } else if offset > 0 && matches!(line.trim_end(), "" | "---") {
            return None;
        }
        offset += line.len();
    }
    None
}

/// Recognizes LaTeX that starts a line, as Pandoc does: a definition, an environment or `\[`.
/// Returns the range of its formula, and its whole length.
fn raw_latex(rest: &str, line: &str) -> Option<(Range<usize>, usize)> {
    if line.trim_end() == "\\[" {
        return in_paragraph(rest, "\\]").map(|end| (2..end, end + 2));
    }
    let length = if let Some((name, _)) =
        line.strip_prefix("\\begin{").and_then(|own| own.split_once('}'))
    {
        let closing = format!("\\end{{{name}}}");
        in_paragraph(rest, &closing)? + closing.len()
    } else {
        if !Macros::starts_preamble(token(line)?.0) {
            return None;
        }
        let (mut depth, mut length) = (0, 0);
        rest.split_inclusive('\n').take_while(|own| !own.trim().is_empty()).find_map(|own| {
            depth += own.matches('{').count() as isize - own.matches('}').count() as isize;
            length += own.len();
            (depth <= 0).then(|| rest[..length].trim_end().len())
        })?
    };
    Some((0..length, length))
}
