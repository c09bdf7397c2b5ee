//! What is written beside the text: line numbers on the left, and types on the right.

use super::geometry::Page;
use super::underlines::problems;
use crate::gui::state::ParsedText;
use crate::gui::widgets::WidgetContext;
use crate::gui::widgets::summaries::{severity_paint, summary_text};
use crate::scene::Paint;
use crate::syntax::{Severity, last_line};
use egui::text::{CCursor, TextWrapping};
use egui::{Align2, Color32, FontId, Rect, pos2, vec2};

const NUMBER_SIZE: f32 = 11.5;

/// Returns the room that the line numbers need.
pub fn gutter_width(text: &str) -> i8 {
    let digits: u32 = (last_line(text).ilog10() + 1).max(2);
    (4 + 7 * digits) as i8
}

/// Numbers the lines. That of the caret is darker, and that of a problem has its colour.
pub fn number_lines(ui: &egui::Ui, shared: &WidgetContext, page: Page) {
    let line_at = |offset: usize| last_line(&page.text[..offset]);
    let faults =
        problems(shared.model, page.text).filter(|(_, problem)| problem.severity != Severity::Note);
    let marked: Vec<(usize, Paint)> = faults
        .map(|(span, problem)| (line_at(span.start()), severity_paint(problem.severity)))
        .chain(page.caret().map(|caret| (line_at(caret), Paint::Ink)))
        .collect();
    let right: f32 = page.output.response.response.rect.left();
    let lines = page.output.galley.rows.split_inclusive(|row| row.ends_with_newline);
    for (rows, line) in lines.zip(1..) {
        let row: Rect = rows[0].rect().translate(page.output.galley_pos.to_vec2());
        if !ui.clip_rect().y_range().intersects(row.y_range()) {
            continue;
        }
        let colour: Color32 = match marked.iter().find(|&&(marked, _)| marked == line) {
            Some(&(_, paint)) => shared.palette.of(paint),
            None => shared.palette.of(Paint::Muted).gamma_multiply(0.7),
        };
        let corner = pos2(right, row.top() + 2.0);
        ui.painter().text(corner, Align2::RIGHT_TOP, line, FontId::monospace(NUMBER_SIZE), colour);
    }
}

/// Writes each entry's type in what is left of its last line. That of the entry on show is left
/// to the header.
pub fn write_types(ui: &egui::Ui, shared: &WidgetContext, page: Page, parsed_text: &ParsedText) {
    let text: &str = page.text;
    let mut counted: usize = 0;
    let mut chars: usize = 0;
    let on_show: Option<usize> = shared.model.shown_in(text).map(|shown| shown.entry);
    let entries = parsed_text.program.entries.iter().zip(&parsed_text.summaries);
    for (index, (entry, (_, summary))) in entries.enumerate() {
        let after: usize = entry.span.end();
        let end = text[after..].find('\n').map_or(text.len(), |length| after + length).max(counted);
        chars += text[std::mem::replace(&mut counted, end)..end].chars().count();
        let caret: Rect = page.at_cursor(CCursor::new(chars));
        let room: f32 = ui.max_rect().right() - caret.right() - 16.0;
        let (words, paint) = summary_text(summary);
        let is_news: bool =
            on_show != Some(index) && (entry.wanted.is_none() || paint == Paint::Cut);
        if room > 48.0 && ui.is_rect_visible(caret) && is_news {
            let mut job = shared.palette.sentence(&words, 11.5, paint);
            job.wrap = TextWrapping::truncate_at_width(room);
            let corner = caret.right_top() + vec2(8.0, 2.0);
            ui.painter().galley(corner, ui.painter().layout_job(job), Color32::PLACEHOLDER);
        }
    }
}
