//! Prose in which the calculus's words explain themselves when they are pointed at.

use crate::gui::style::{self, Palette};
use crate::scene::Paint;
use crate::syntax::capitalized;
use crate::wording::glossary::{GlossaryEntry, mentions};
use egui::text::{CCursor, LayoutJob};
use egui::{CursorIcon, Galley, Label, Rect, Response, Sense, Shape, Vec2};
use std::sync::Arc;

const TIP_WIDTH: f32 = 320.0;

/// Draws a label that wraps at the width that is left.
pub fn prose(ui: &mut egui::Ui, palette: Palette, mut job: LayoutJob) -> Response {
    job.wrap.max_width = ui.available_width();
    let galley: Arc<Galley> = ui.painter().layout_job(job);
    explained(ui, palette, galley)
}

/// Draws a label, with dots under each word that has an explanation.
pub fn explained(ui: &mut egui::Ui, palette: Palette, galley: Arc<Galley>) -> Response {
    let response: Response = ui.add(Label::new(galley.clone()));
    if !ui.is_rect_visible(response.rect) {
        return response;
    }
    let corner: Vec2 = response.rect.min.to_vec2();
    for (range, entry) in mentions(galley.text()) {
        let start = CCursor { prefer_next_row: true, ..CCursor::new(range.start) };
        let [first, last] = [start, CCursor::new(range.end)].map(|at| galley.pos_from_cursor(at));
        // The word may be broken over two lines, or lost to an ellipsis.
        if first.top() != last.top() || first.left() >= last.left() {
            continue;
        }
        let word: Rect = first.union(last).translate(corner);
        let line = [word.left_bottom(), word.right_bottom()].map(|end| end - egui::vec2(0.0, 1.5));
        ui.painter().extend(Shape::dotted_line(&line, palette.of(Paint::Muted), 3.0, 0.6));
        let spot: Response = ui.interact(word, response.id.with(range.start), Sense::hover());
        spot.on_hover_cursor(CursorIcon::Help).on_hover_ui(|ui| {
            ui.set_max_width(TIP_WIDTH);
            heading(ui, entry);
            ui.label(palette.sentence(entry.meaning, style::TEXT_SIZE, Paint::Ink));
        });
    }
    response
}

pub fn heading(ui: &mut egui::Ui, entry: &GlossaryEntry) {
    ui.label(
        egui::RichText::new(capitalized(entry.forms[0])).font(style::strong(style::TEXT_SIZE)),
    );
}
