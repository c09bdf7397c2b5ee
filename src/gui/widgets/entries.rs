//! Under the editor: what is wrong with the text, or else its entries with their types.

use super::summaries::{severity_paint, summary_text};
use super::{Editor, WidgetContext, capitalized};
use crate::front_end::FrontEnd;
use crate::gui::command::Command;
use crate::gui::style::TEXT_SIZE;
use crate::scene::Paint;
use crate::syntax::Diagnostic;
use egui::{Button, FontId, Label, ScrollArea, Sense, TextFormat};

const LISTED_PROBLEMS: usize = 5;

pub fn entries(ui: &mut egui::Ui, shared: &mut WidgetContext, editor: &mut Editor) {
    let (problems, text) = shared.model.problems.clone();
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 1.0;
        for problem in problems.iter().take(LISTED_PROBLEMS) {
            let place = problem.labels.first().map(|label| label.span);
            let response =
                ui.add(Label::new(describe(shared, problem, &text)).sense(Sense::click()));
            if let Some(span) = place
                && response.clicked()
            {
                editor.reveal(span.start());
                editor.focus();
            }
        }
        let Some(parsed_text) = shared.model.parsed_from(&text).cloned() else { return };
        if parsed_text.program.lacks_prelude {
            shared.button(ui, Command::ImportPrelude);
        }
        let current = shared.model.shown_in(&text).map(|shown_query| shown_query.entry);
        for (index, (title, summary)) in parsed_text.summaries.iter().enumerate() {
            let mut job = shared.sentence(&format!("`{title}`"), Paint::Ink);
            let (tail, paint) = summary_text(summary);
            shared.palette.append(&mut job, &tail, TEXT_SIZE, paint);
            let row =
                Button::selectable(current == Some(index), (job, egui::Atom::grow())).truncate();
            if ui.add(row.min_size(egui::vec2(ui.available_width(), 0.0))).clicked() {
                editor.turn_to(shared.model, parsed_text.program.entries[index].span);
            }
        }
    });
}

fn describe(shared: &WidgetContext, problem: &Diagnostic, text: &str) -> egui::text::LayoutJob {
    let mut job = egui::text::LayoutJob::default();
    let mut add = |text: &str, paint: Paint| {
        // Messages quote what the user typed, so the quotations are set as code and not as
        // mathematics.
        for (is_code, part) in crate::scene::typeset::parts(text) {
            let font =
                if is_code { FontId::monospace(12.5) } else { FontId::proportional(TEXT_SIZE) };
            let format = TextFormat::simple(font, shared.palette.of(paint));
            job.append(part, 0.0, TextFormat { valign: egui::Align::Center, ..format });
        }
    };
    add(&problem.with_line(text), severity_paint(problem.severity));
    for hint in &problem.hints {
        add(&format!(" {}.", capitalized(&hint.text(FrontEnd::Window))), Paint::Muted);
    }
    job
}
