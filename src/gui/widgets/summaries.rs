//! The words and colours for what is known of an entry, and for what is wrong with a text.

use crate::front_end::FrontEnd;
use crate::gui::state::EntrySummary;
use crate::gui::style::{Palette, TEXT_SIZE};
use crate::scene::{Paint, typeset};
use crate::syntax::{Diagnostic, Severity, capitalized};
use egui::text::LayoutJob;
use egui::{Align, Color32, FontId, TextFormat};

pub fn summary_text(summary: &EntrySummary) -> (String, Paint) {
    match summary {
        EntrySummary::Typed(ty) => (format!("` : {ty}`"), Paint::Muted),
        EntrySummary::Untypable(reason) => (format!("  {reason}"), Paint::Cut),
        EntrySummary::Failed(message) => (format!("  error: {message}"), Paint::Cut),
        EntrySummary::Skipped => (String::new(), Paint::Muted),
    }
}

pub fn severity_paint(severity: Severity) -> Paint {
    match severity {
        Severity::Note => Paint::Muted,
        Severity::Warning => Paint::Level(2),
        Severity::Error | Severity::Limit => Paint::Cut,
    }
}

/// Lays out a problem with its hints. Given the text that it is in, it starts with its line.
pub fn problem_text(palette: Palette, problem: &Diagnostic, text: Option<&str>) -> LayoutJob {
    let mut job = LayoutJob::default();
    let mut add = |words: &str, paint: Paint| {
        // Messages quote what the user typed, so the quotations are set as code and not as
        // mathematics.
        for (is_code, part) in typeset::parts(words) {
            let font: FontId =
                if is_code { FontId::monospace(12.5) } else { FontId::proportional(TEXT_SIZE) };
            let format = TextFormat::simple(font, palette.of(paint));
            // A quoted bracket would otherwise read as part of the sentence.
            let background: Color32 =
                if is_code { format.color.gamma_multiply(0.12) } else { Color32::TRANSPARENT };
            job.append(part, 0.0, TextFormat { valign: Align::Center, background, ..format });
        }
    };
    let message: String = text.map_or_else(|| problem.sentence(), |text| problem.with_line(text));
    add(&message, severity_paint(problem.severity));
    for hint in &problem.hints {
        add(&format!(" {}.", capitalized(&hint.text(FrontEnd::Window))), Paint::Muted);
    }
    job
}
