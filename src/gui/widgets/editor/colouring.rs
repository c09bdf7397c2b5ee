//! The colours of the text, and the highlight of what is pointed at or selected.

use crate::gui::style::Palette;
use crate::gui::widgets::{WidgetContext, places};
use crate::scene::{Paint, Subject};
use crate::syntax::{Lexeme, Span, highlight};
use egui::text::LayoutJob;
use egui::{Color32, TextFormat, TextStyle};

const LINE_HEIGHT: f32 = 19.0;

/// The last layout job, with what it was made from.
#[derive(Default)]
pub struct Colouring {
    backgrounds: Vec<(Span, Color32)>,
    ink: Color32,
    job: LayoutJob,
}

impl Colouring {
    pub fn job(&mut self, ui: &egui::Ui, shared: &WidgetContext, text: &str) -> LayoutJob {
        let backgrounds: Vec<(Span, Color32)> = backgrounds(shared, text);
        let ink: Color32 = shared.palette.of(Paint::Ink);
        if self.backgrounds != backgrounds || self.ink != ink || self.job.text != text {
            *self = Self { job: colour(ui, shared.palette, text, &backgrounds), backgrounds, ink };
        }
        self.job.clone()
    }
}

/// Lists the highlights, each over those before it. If the subject is a λ together with its
/// variable, the λ is paler, so that the variable's uses show in it.
fn backgrounds(shared: &WidgetContext, text: &str) -> Vec<(Span, Color32)> {
    let (Some(shown), Some(lit)) = (shared.model.shown_in(text), shared.model.lit()) else {
        return Vec::new();
    };
    let full: Color32 = shared.palette.highlight();
    let pale: Color32 = shared.palette.of(Paint::Paper).lerp_to_gamma(full, 0.45);
    let parts: [(Subject, Color32); 2] = [
        (Subject { variable: None, ..lit }, if lit.variable.is_some() { pale } else { full }),
        (Subject { node: None, ..lit }, full),
    ];
    let spans = parts.into_iter().flat_map(|(subject, colour)| {
        places::spans_of(&shown.query, subject).into_iter().map(move |span| (span, colour))
    });
    // A span past the end of the text is in an imported file.
    spans.filter(|(span, _)| span.end() <= text.len()).collect()
}

fn colour(
    ui: &egui::Ui,
    palette: Palette,
    text: &str,
    backgrounds: &[(Span, Color32)],
) -> LayoutJob {
    let lexemes: Vec<(Span, Lexeme)> = highlight(text);
    let spans =
        lexemes.iter().map(|(span, _)| span).chain(backgrounds.iter().map(|(span, _)| span));
    let mut cuts: Vec<usize> =
        spans.flat_map(|span| [span.start(), span.end()]).chain([0, text.len()]).collect();
    cuts.sort_unstable();
    cuts.dedup();
    let font_id = TextStyle::Monospace.resolve(ui.style());
    let plain = TextFormat { font_id, line_height: Some(LINE_HEIGHT), ..TextFormat::default() };
    let mut job = LayoutJob::default();
    for stretch in cuts.windows(2) {
        let lexeme = lexemes.get(lexemes.partition_point(|(span, _)| span.end() <= stretch[0]));
        let paint: Paint =
            match lexeme.filter(|(span, _)| span.start() <= stretch[0]).map(|(_, lexeme)| lexeme) {
                Some(Lexeme::Comment | Lexeme::Punctuation) => Paint::Muted,
                Some(Lexeme::Keyword) => Paint::Level(5),
                Some(Lexeme::Number) => Paint::Level(3),
                Some(Lexeme::Definition) => Paint::Level(1),
                None => Paint::Ink,
            };
        let topmost = backgrounds.iter().rfind(|(span, _)| span.range().contains(&stretch[0]));
        let background: Color32 = topmost.map_or(Color32::TRANSPARENT, |&(_, colour)| colour);
        let format = TextFormat { color: palette.of(paint), background, ..plain.clone() };
        job.append(&text[stretch[0]..stretch[1]], 0.0, format);
    }
    if text.is_empty() {
        job.append("", 0.0, plain);
    }
    job
}
