//! Marks in the text what is wrong with it.

use super::geometry::Page;
use crate::gui::model::Model;
use crate::gui::style::Palette;
use crate::gui::widgets::summaries::severity_paint;
use crate::scene::Paint;
use crate::syntax::{Diagnostic, Severity, Span};
use egui::{Pos2, Rect, Shape, Stroke, pos2};

const MARKED_PROBLEMS: usize = 20;
/// The distance from a crest of the wavy line to its trough, along the line and across it.
const WAVE: f32 = 2.0;

/// Lists the problems of exactly this text, with the cause of each.
pub fn problems<'a>(
    model: &'a Model,
    text: &'a str,
) -> impl Iterator<Item = (Span, &'a Diagnostic)> {
    let (problems, analysed) = &model.problems;
    let count: usize = if **analysed == *text { MARKED_PROBLEMS } else { 0 };
    let causes = problems.iter().take(count);
    causes.filter_map(|problem| Some((visible(text, problem.labels.first()?.span)?, problem)))
}

/// Draws a wavy line under the cause of each error or warning. A straight one goes under the other
/// places that a problem names, and under those that explain a refusal.
pub fn underline(ui: &egui::Ui, model: &Model, palette: Palette, page: Page) {
    let draw = |span: Span, paint: Paint, is_wavy: bool| {
        for row in page.rows_of(span).filter(|&row| ui.is_rect_visible(row)) {
            let stroke = Stroke::new(1.2, palette.of(paint));
            ui.painter().add(Shape::line(line_under(row, is_wavy), stroke));
        }
    };
    for (cause, problem) in problems(model, page.text) {
        let paint: Paint = severity_paint(problem.severity);
        draw(cause, paint, problem.severity != Severity::Note);
        let others = problem.labels[1..].iter().filter_map(|label| visible(page.text, label.span));
        others.for_each(|span| draw(span, paint, false));
    }
    let refusal = model.shown_in(page.text).and_then(|shown| shown.query.outcome.as_ref().err());
    let links = refusal.iter().flat_map(|refusal| &refusal.explanation.links);
    let spans = links.filter_map(|link| visible(page.text, link.span?));
    spans.for_each(|span| draw(span, Paint::Cut, false));
}

fn line_under(row: Rect, is_wavy: bool) -> Vec<Pos2> {
    let y: f32 = row.bottom() - 2.0;
    if !is_wavy {
        return vec![pos2(row.left(), y), pos2(row.right(), y)];
    }
    let turns = (row.width() / WAVE).ceil() as usize;
    let turn = |index: usize| {
        pos2(row.left() + WAVE * index as f32, y + WAVE * ((index % 2) as f32 - 0.5))
    };
    (0..=turns).map(turn).collect()
}

/// Widens an empty span, where something is missing, to the letter before it. Returns `None` for a
/// span in an imported file.
fn visible(text: &str, span: Span) -> Option<Span> {
    if !text.get(span.range())?.is_empty() {
        return Some(span);
    }
    let before = text[..span.start()].trim_end().char_indices().next_back();
    Some(Span::new(before.map_or(0, |(offset, _)| offset), span.end()))
}
