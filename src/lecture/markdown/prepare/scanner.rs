//! Goes through a text once, and copies all that no rewriting applies to.

use super::cursor::{Cursor, Piece, Rewrite};
use super::{Extract, MARKS, PreparedText, Quoted, html, latex, lines, spans};
use crate::lecture::markdown::dialect::Dialect;
use crate::lecture::markdown::draft::TextStyle;
use crate::lecture::markdown::options;
use pulldown_cmark::{Event, Parser, Tag};
use rustc_hash::FxHashMap;
use std::ops::Range;

struct Scanner {
    prepared: PreparedText,
    /// For the offset at which each open [`Piece::Wrap`] closes, its style and the end of its closing.
    wraps: FxHashMap<usize, (Option<TextStyle>, usize)>,
    outdent: usize,
}

pub fn scan(written: &Quoted, dialect: Dialect) -> PreparedText {
    let text: &str = &written.text;
    let prepared = PreparedText {
        anchors: vec![(0, 0)],
        origin: written.span,
        is_verbatim: written.is_verbatim,
        ..PreparedText::default()
    };
    let mut scanner = Scanner { prepared, wraps: FxHashMap::default(), outdent: 0 };
    let ranges: Vec<Range<usize>> = code_ranges(text);
    let closers: FxHashMap<usize, usize> = closers(text, &ranges);
    let mut code = ranges.into_iter().peekable();
    let last_comment_end: usize = text.rfind("-->").unwrap_or(0);
    let mut cursor =
        Cursor { written, at: 0, line_start: 0, dialect, last_comment_end, closers: &closers };
    while let Some(first) = cursor.rest().chars().next() {
        while code.next_if(|range| range.start < cursor.at).is_some() {}
        let code_length: Option<usize> =
            code.next_if(|range| range.start == cursor.at).map(|range| range.len());
        let rewrite: Option<Rewrite> = match code_length {
            Some(length) => latex::formula_in_code(cursor, length),
            None => scanner.rewrite(cursor, first),
        };
        let end: usize = match rewrite {
            Some(rewrite) => scanner.apply(rewrite, cursor),
            None => {
                let is_escape: bool = first == '\\'
                    && cursor.rest()[1..].starts_with(|c: char| c.is_ascii_punctuation());
                let length: usize =
                    code_length.unwrap_or(first.len_utf8() + usize::from(is_escape));
                scanner.prepared.text += &cursor.rest()[..length];
                cursor.at + length
            }
        };
        if let Some(offset) = text[cursor.at..end].rfind('\n') {
            cursor.line_start = cursor.at + offset + 1;
        }
        cursor.at = end;
    }
    scanner.prepared
}

impl Scanner {
    fn rewrite(&mut self, cursor: Cursor, first: char) -> Option<Rewrite> {
        if let Some((style, end)) = self.wraps.remove(&cursor.at) {
            let pieces = style.map(|style| Piece::Extract(Extract::Close(style)));
            return Some(Rewrite { end, pieces: pieces.into_iter().collect() });
        }
        if cursor.at == cursor.line_start && self.outdent > 0 {
            let line: &str = cursor.line();
            let indent: usize = line.len() - line.trim_start_matches([' ', '\t']).len();
            if line.trim().is_empty() {
                self.outdent = 0;
            } else if indent > 0 {
                return cursor.replace(indent.min(self.outdent), []);
            }
        }
        let opens_line: bool = !first.is_whitespace() && cursor.opens_line();
        opens_line.then(|| lines::rewrite(cursor)).flatten().or_else(|| match first {
            '%' => latex::comment(cursor),
            '<' => html::rewrite(cursor),
            '\\' | '$' => latex::rewrite(cursor),
            _ => spans::rewrite(cursor, first),
        })
    }

    /// Writes a replacement, and returns the offset from which the text goes on.
    fn apply(&mut self, Rewrite { end, pieces }: Rewrite, cursor: Cursor) -> usize {
        let prepared: &mut PreparedText = &mut self.prepared;
        let mut replaced: &str = &cursor.text()[cursor.at..end];
        let mut take_out = |prepared: &mut PreparedText, extract: Extract| {
            prepared.text += &format!("{}{}{}", MARKS[0], prepared.extracts.len(), MARKS[1]);
            prepared.extracts.push((extract, std::mem::take(&mut replaced).into()));
        };
        for piece in pieces {
            prepared.anchors.push((prepared.text.len(), cursor.at));
            match piece {
                Piece::Markdown(text) => prepared.text += &text,
                Piece::Extract(extract) => take_out(prepared, extract),
                Piece::Marker(marker) => {
                    prepared.text.push('\n');
                    prepared.anchors.push((prepared.text.len(), cursor.at));
                    prepared.text += &format!("<!--{}-->\n", prepared.markers.len());
                    prepared.markers.push(marker);
                }
                Piece::Note(range) => {
                    prepared.notes.push((prepared.text.len(), cursor.written.part(range)))
                }
                Piece::Settings(fields) => prepared.settings.extend(fields),
                Piece::Warning(warning) => prepared.warnings.push(warning),
                Piece::Wrap(style, closing) => {
                    style.iter().for_each(|it| take_out(prepared, Extract::Open(it.clone())));
                    self.wraps.insert(closing.start, (style, closing.end));
                }
                Piece::Outdent(columns) => self.outdent = columns,
            }
        }
        prepared.anchors.push((prepared.text.len(), end));
        end
    }
}

/// Lists, in order, the code blocks, the code spans and the inline formulae.
pub fn code_ranges(text: &str) -> Vec<Range<usize>> {
    // The parser would not look for code in what follows a tag at the start of a line.
    let masked = |line: &str| match line.trim_start().strip_prefix('<') {
        Some(tag) if !tag.starts_with('!') => line.replacen('<', "x", 1),
        _ => line.into(),
    };
    let text: String = text.split_inclusive('\n').map(masked).collect();
    let events = Parser::new_ext(&text, options()).into_offset_iter();
    let code = events.filter(|(event, _)| {
        matches!(event, Event::Start(Tag::CodeBlock(_)) | Event::Code(_) | Event::InlineMath(_))
    });
    code.map(|(_, range)| range).collect()
}

/// Pairs the square brackets and the braces that are outside code and on one slide.
fn closers(text: &str, code: &[Range<usize>]) -> FxHashMap<usize, usize> {
    let mut closers: FxHashMap<usize, usize> = FxHashMap::default();
    let mut open: [Vec<usize>; 2] = Default::default();
    let mut code = code.iter().peekable();
    let mut at: usize = 0;
    while let Some(&byte) = text.as_bytes().get(at) {
        let kind = usize::from(matches!(byte, b'{' | b'}'));
        if let Some(range) = code.next_if(|range| range.start <= at) {
            at = at.max(range.end);
            continue;
        }
        match byte {
            b'\\' => at += 1,
            b'[' | b'{' => open[kind].push(at),
            b']' | b'}' => closers.extend(open[kind].pop().map(|start| (start, at))),
            b'\n' if text[at..].starts_with("\n---\n") => open = Default::default(),
            _ => {}
        }
        at += 1;
    }
    closers
}
