//! Maps between offsets in the text, which count bytes, and places on the screen.

use crate::syntax::Span;
use egui::text::CCursor;
use egui::text_edit::TextEditOutput;
use egui::{Pos2, Rect, vec2};

/// The text as the field has laid it out in this frame.
#[derive(Clone, Copy)]
pub struct Page<'a> {
    pub output: &'a TextEditOutput,
    pub text: &'a str,
}

impl Page<'_> {
    pub fn caret(self) -> Option<usize> {
        self.output.cursor_range.map(|range| offset_of(self.text, range.primary))
    }

    /// Returns the rectangle of a caret at this cursor, which has no width.
    pub fn at_cursor(self, cursor: CCursor) -> Rect {
        self.output.galley.pos_from_cursor(cursor).translate(self.output.galley_pos.to_vec2())
    }

    pub fn at_offset(self, offset: usize) -> Rect {
        self.at_cursor(cursor_at(self.text, offset))
    }

    /// Lists the parts of the rows that a span covers.
    pub fn rows_of(self, span: Span) -> impl Iterator<Item = Rect> {
        let [first, last] = [span.start(), span.end()].map(|offset| self.at_offset(offset));
        let rows = self.output.galley.rows.iter();
        let rows = rows.map(move |row| row.rect().translate(self.output.galley_pos.to_vec2()));
        rows.filter(move |row| (first.top()..last.bottom()).contains(&row.center().y)).map(
            move |row| {
                let is_on = |end: Rect| end.y_range().contains(row.center().y);
                let left: f32 = if is_on(first) { first.left() } else { row.left() };
                let right: f32 = if is_on(last) { last.right() } else { row.right() };
                Rect::from_x_y_ranges(left..=right, row.y_range())
            },
        )
    }

    /// Returns the offset of the letter at a place on the screen.
    pub fn letter_at(self, place: Pos2) -> Option<usize> {
        // A cursor lies between two letters, and the pointer is on the one to the right of it.
        let within = place - self.output.galley_pos - vec2(4.0, 0.0);
        let cursor: CCursor = self.output.galley.cursor_from_pos(within);
        let letter: Rect = self.at_cursor(cursor).expand2(vec2(9.0, 0.0));
        letter.contains(place).then(|| offset_of(self.text, cursor))
    }
}

pub fn offset_of(text: &str, cursor: CCursor) -> usize {
    text.char_indices().nth(cursor.index.into()).map_or(text.len(), |(offset, _)| offset)
}

pub fn cursor_at(text: &str, offset: usize) -> CCursor {
    CCursor::new(text[..text.floor_char_boundary(offset)].chars().count())
}

/// Returns the offset of the letter that a caret is taken to be on. At the end of a word, that is
/// the word's last.
pub fn letter_at_caret(text: &str, caret: usize) -> usize {
    let (before, after) = text.split_at(text.floor_char_boundary(caret));
    let is_apart = |letter: char| letter.is_whitespace() || matches!(letter, ')' | '.');
    match before.char_indices().next_back() {
        Some((offset, last))
            if after.chars().next().is_none_or(is_apart) && !last.is_whitespace() =>
        {
            offset
        }
        _ => before.len(),
    }
}
