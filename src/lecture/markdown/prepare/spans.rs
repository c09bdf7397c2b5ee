//! What Pandoc and remark add inside a line: attributes, spans with a class, and footnotes.

use super::Extract;
use super::cursor::{Cursor, Piece, Rewrite};
use crate::lecture::markdown::attributes::{are_attributes, style_of};

/// `first` is the letter at the cursor.
pub fn rewrite(cursor: Cursor, first: char) -> Option<Rewrite> {
    match first {
        '\u{a0}' => no_break_space(cursor),
        '^' if cursor.near().starts_with("^[") => {
            let (inside, end) = cursor.bracketed(&cursor.rest()[1..])?;
            // In `2^[n/2]` and `x^[words](address)` the bracket is no footnote.
            let base = cursor.before_in_line().chars().rev().take_while(|c| c.is_alphanumeric());
            let is_power: bool = (base.take(2).count() == 1 && !inside.contains(' '))
                || cursor.text()[end..].starts_with('(');
            let footnote = || Extract::Footnote(cursor.written.part(cursor.range_of(inside)));
            (!is_power).then(|| Rewrite { end, pieces: vec![Piece::Extract(footnote())] })
        }
        '[' if !cursor.before_in_line().ends_with('!') => {
            let (_, end) = cursor.bracketed(cursor.rest())?;
            let (attributes, after) = attributes_at(Cursor { at: end, ..cursor })?;
            cursor.replace(1, [Piece::Wrap(style_of(attributes), end - 1..after)])
        }
        '{' => {
            let (attributes, end) = attributes_at(cursor)?;
            let is_skipped: bool = attributes.replace('"', "").contains("visibility=hidden");
            let extract: Extract = if is_skipped { Extract::SkipSlide } else { Extract::Nothing };
            let is_idle: bool = cursor.before_in_line().ends_with('`') || ends_heading(cursor, end);
            is_idle.then(|| Rewrite { end, pieces: vec![Piece::Extract(extract)] })
        }
        '.' if cursor.dialect.is_remark => remark_span(cursor),
        _ => None,
    }
}

/// A no-break space is kept between two words. Next to Markdown's punctuation it would break the
/// markup.
fn no_break_space(cursor: Cursor) -> Option<Rewrite> {
    let length: usize = '\u{a0}'.len_utf8();
    let is_in_prose: bool = cursor.before_in_line().ends_with(char::is_alphabetic)
        && cursor.rest()[length..].starts_with(char::is_alphanumeric);
    cursor.replace(length, [Piece::Markdown(" ".into())]).filter(|_| !is_in_prose)
}

/// Returns the attributes between the braces at the cursor, and the offset after those.
fn attributes_at<'a>(cursor: Cursor<'a>) -> Option<(&'a str, usize)> {
    let braced = cursor.rest().starts_with('{').then(|| cursor.bracketed(cursor.rest()))?;
    braced.filter(|(inside, _)| inside.len() < cursor.near().len() && are_attributes(inside))
}

/// Whether the text from the cursor to `end` is the last of a heading.
fn ends_heading(cursor: Cursor, end: usize) -> bool {
    let mut lines = Cursor { at: end, ..cursor }.near().lines();
    let is_last: bool = lines.next().is_none_or(|rest| rest.trim_matches([' ', '#']).is_empty());
    let is_underlined: bool =
        lines.next().is_some_and(|it| it.starts_with("===") || it.starts_with("---"));
    let before: &str = cursor.before_in_line();
    // An image reads its own attributes.
    is_last && !before.ends_with(')') && (before.starts_with('#') || is_underlined)
}

/// Unwraps `.class[text]`.
fn remark_span(cursor: Cursor) -> Option<Rewrite> {
    let near: &str = cursor.near();
    let is_name = |c: char| c.is_ascii_alphanumeric() || "-_.".contains(c);
    if cursor.before_in_line().ends_with(is_name) {
        return None;
    }
    let (classes, bracket) = near.split_at(near.find(|c: char| !is_name(c))?);
    let is_span: bool = bracket.starts_with('[') && classes[1..].starts_with(char::is_alphabetic);
    let (inside, end) = is_span.then(|| cursor.bracketed(bracket))??;
    // A span of several lines holds blocks, which a mark before them would spoil.
    let style = style_of(&classes.replace('.', " .")).filter(|_| !inside.contains('\n'));
    cursor.replace(classes.len() + 1, [Piece::Wrap(style, end - 1..end)])
}
