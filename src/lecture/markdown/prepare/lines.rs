//! Lines that mean something to a slide tool: breaks between slides, notes, pauses and settings.

use super::cursor::{Cursor, Piece, Rewrite, rest_of_slide};
use super::{BlockMarker, Extract};
use crate::lecture::markdown::attributes::has_class;
use crate::lecture::markdown::dialect::{begins_notes, is_slide_end};
use crate::lecture::markdown::front_matter::{self, Field};
use crate::wording::LectureFault;

/// `cursor` is at the first letter of a line.
pub fn rewrite(cursor: Cursor) -> Option<Rewrite> {
    let line: &str = cursor.line();
    if let Some(words) = line.strip_prefix(":::") {
        return fence(cursor, words.trim_matches([':', ' ', '\t', '\u{a0}']));
    } else if cursor.dialect.is_pandoc
        && let Some(table) = plain_table(cursor.far())
    {
        let indent: &str = cursor.before_in_line();
        let code = Piece::Markdown(format!("\n~~~~~~\n{indent}{}\n~~~~~~\n", table.trim_end()));
        return cursor
            .replace(table.len(), [cursor.warning(LectureFault::PlainTable, line.len()), code]);
    } else if cursor.at > cursor.line_start {
        return None;
    }
    let follows_text: bool = cursor.lines_above().next().is_some_and(|it| !it.trim().is_empty());
    let marker = |marker: BlockMarker| cursor.replace(line.len(), [Piece::Marker(marker)]);
    match line.trim_end() {
        "---" if is_underline(cursor) => None,
        "---" => slide_break(cursor, line.len()),
        "----" if cursor.dialect.has_vertical_slides && !follows_text => {
            slide_break(cursor, line.len())
        }
        "--" if cursor.dialect.has_vertical_slides => slide_break(cursor, line.len()),
        "--" if cursor.dialect.is_remark || !follows_text => marker(BlockMarker::Increment),
        words if begins_notes(words) => marker(BlockMarker::NotesBegin),
        // Slidev starts a slot of its layout in this way.
        words if words.len() > 4 && words.starts_with("::") && words.ends_with("::") => {
            cursor.replace(line.len(), [Piece::paragraph_break()])
        }
        words if is_aside(words) => {
            let goes_on = |line: &&str| !matches!(line.trim(), "" | "---") && !is_aside(line);
            let lines = cursor.rest()[1..].split_inclusive('\n').take_while(goes_on);
            let length: usize =
                cursor.rest()[..1 + lines.map(str::len).sum::<usize>()].trim_end().len();
            cursor.replace(length, [Piece::Note(cursor.at + 1..cursor.at + length)])
        }
        words => {
            // Deckset has a setting such as `[.build-lists: true]` on a line of its own.
            let (key, _) = words.strip_prefix("[.")?.strip_suffix(']')?.split_once(':')?;
            let line = cursor.written.span_of(cursor.range_of(words));
            let field = Field { key: key.into(), values: Vec::new(), line };
            cursor.replace(words.len(), [Piece::Settings(vec![field])])
        }
    }
}

/// Translates a comment that presenterm, Marp or reveal.js takes as a command. Any other is a note.
pub fn comment(cursor: Cursor) -> Option<Rewrite> {
    let rest: &str = cursor.rest();
    let Some(end) = (cursor.at < cursor.last_comment_end).then(|| rest[2..].find("-->")).flatten()
    else {
        let length: usize = rest_of_slide(rest).len();
        let note = Piece::Note(cursor.at + 4..cursor.at + length);
        return cursor.replace(length, [cursor.warning(LectureFault::OpenComment, 4), note]);
    };
    let inside: &str = rest.get(4..2 + end).unwrap_or(&rest[..0]);
    let length: usize = end + 5;
    let words: &str = inside.trim();
    let is_setting = |line: &str| {
        let key: &str = line.split_once(':').map_or(line, |(key, _)| key).trim();
        (line.contains(':') || key.contains('_')) && front_matter::is_setting(key.trim_matches('_'))
    };
    match words {
        _ if is_slide_end(&rest[..length]) => slide_break(cursor, length),
        "skip_slide" => cursor.replace(length, [Piece::Extract(Extract::SkipSlide)]),
        _ if words.starts_with("include:") => {
            cursor.replace(length, [cursor.warning(LectureFault::OtherMarkup, length)])
        }
        "pause" => cursor.replace(length, [Piece::Extract(Extract::Pause)]),
        _ if words.starts_with(".slide:") || words.starts_with(".element:") => {
            cursor.replace(length, [])
        }
        _ if words.lines().all(is_setting) => cursor.replace(length, []),
        _ => {
            let note: &str = words.strip_prefix("speaker_note:").unwrap_or(words);
            cursor.replace(length, [Piece::Note(cursor.range_of(note))])
        }
    }
}

/// Ends a slide, and takes out the settings that the next one starts with.
fn slide_break(cursor: Cursor, length: usize) -> Option<Rewrite> {
    let after: &str = &cursor.far()[length.min(cursor.far().len())..];
    let span_of = |part: &str| cursor.written.span_of(cursor.range_of(part));
    let (mut fields, taken) = front_matter::of_slide(after, span_of).unwrap_or_default();
    // Without an empty line, `---` would turn the text above it into a heading.
    let mut pieces: Vec<Piece> = vec![Piece::paragraph_break(), Piece::Markdown("---\n".into())];
    let hides =
        |field: &mut Field| matches!(&*field.key, "hide" | "exclude") && field.values == ["true"];
    if fields.extract_if(.., hides).count() > 0 {
        pieces.extend([Piece::Extract(Extract::SkipSlide), Piece::paragraph_break()]);
    }
    pieces.push(Piece::Settings(fields));
    cursor.replace(length + taken, pieces)
}

/// Whether a line starts a note of Deckset's.
fn is_aside(line: &str) -> bool {
    let next: Option<Option<char>> = line.strip_prefix('^').map(|rest| rest.chars().next());
    next.is_some_and(|next| next.is_none_or(|c| c.is_whitespace() || c.is_alphabetic()))
}

/// Returns the table that a text starts with, if that is one of Pandoc's with dashes for its columns.
/// Those dashes would otherwise be rules, and so end the slide.
fn plain_table(text: &str) -> Option<&str> {
    // This counts the runs of dashes in a line that has nothing else.
    let dashes = |line: &str| {
        let is_run = |run: &str| run.len() > 1 && run.bytes().all(|c| c == b'-');
        if line.split_whitespace().all(is_run) { line.split_whitespace().count() } else { 0 }
    };
    let lines = || text.split_inclusive('\n');
    let is_filled = |line: &&str| !line.trim().is_empty();
    let columns: Option<usize> =
        lines().take(5).take_while(is_filled).position(|line| dashes(line) > 1);
    let count: usize = match columns {
        // A table whose rows have several lines is between two long rules.
        Some(row @ 2..) if lines().next().map(dashes) == Some(1) => {
            row + 2 + lines().skip(row + 1).position(|line| dashes(line) > 0)?
        }
        Some(0 | 1) => lines().take_while(is_filled).count(),
        _ if text.starts_with("+--") => lines().take_while(is_filled).count(),
        _ => return None,
    };
    Some(&text[..lines().take(count).map(str::len).sum()])
}

/// Whether a line `---` is under a title of one line, in a deck that writes its titles so.
fn is_underline(cursor: Cursor) -> bool {
    let mut above = cursor.lines_above().map(str::trim);
    let is_gap = |line: &str| line.is_empty() || line.ends_with("-->") || line.starts_with(":::");
    let is_title = |line: &str| !is_gap(line) && !line.starts_with(['#', '-', '*', '!', '<', '\\']);
    cursor.dialect.underlines_titles
        && above.next().is_some_and(is_title)
        && above.next().is_none_or(is_gap)
}

/// Takes out a line `:::`. A division of notes goes with it, whole.
fn fence(cursor: Cursor, words: &str) -> Option<Rewrite> {
    let first: usize = cursor.line().len();
    // Quarto may hide a division from some formats only.
    let is_hidden: bool = has_class(words, "content-hidden") && !words.contains('=');
    if !(is_hidden || has_class(words, "notes") || has_class(words, "hidden")) {
        return cursor.replace(first, [Piece::Marker(BlockMarker::Fence(words.into()))]);
    }
    let mut depth: isize = 0;
    let closing: Option<&str> = cursor.far().lines().find(|line| {
        if let Some(words) = line.trim_start().strip_prefix(":::") {
            depth += if words.trim_matches([':', ' ', '\t']).is_empty() { -1 } else { 1 };
        }
        depth == 0
    });
    let Some(closing) = closing else {
        let warning: Piece = cursor.warning(LectureFault::OpenDivision, first);
        return cursor.replace(first, [warning, Piece::Marker(BlockMarker::NotesBegin)]);
    };
    let end = cursor.range_of(closing);
    let pieces: Vec<Piece> =
        vec![Piece::Note(cursor.at + first..end.start), Piece::paragraph_break()];
    Some(Rewrite { end: end.end, pieces })
}
