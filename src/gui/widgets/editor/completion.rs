//! The list of defined names that opens under the word at the caret. egui's own hangs from the edge
//! of the whole field, which is far from the caret here.

use super::geometry::Page;
use crate::gui::widgets::WidgetContext;
use crate::scene::Paint;
use crate::syntax::{Candidate, Lexeme, Span, candidates, highlight, name_start};
use egui::text::LayoutJob;
use egui::{
    Area, Atom, Button, FontId, Frame, Id, Key, Modifiers, Order, TextFormat, TextWrapMode, vec2,
};

const LISTED: usize = 8;
/// A shorter word is more likely a variable, so the list waits until it is asked for.
const LEAST_LETTERS: usize = 2;

pub struct Completion {
    /// The word that a name would replace. It ends at the caret.
    pub word: Span,
    /// There is at least one.
    candidates: Vec<Candidate>,
    chosen: usize,
    /// Whether the user has asked for the list, which then stays open on that word.
    is_asked: bool,
}

impl Completion {
    /// Returns the list for the word that ends at `caret`, if there is something to offer.
    pub fn new(shared: &WidgetContext, text: &str, caret: usize, is_asked: bool) -> Option<Self> {
        let word = Span::new(name_start(text, caret), caret);
        let letters: &str = &text[word.range()];
        let is_unfinished: bool = letters.chars().count() >= LEAST_LETTERS
            && !text[caret..].starts_with(char::is_alphanumeric);
        if !is_asked && !is_unfinished {
            return None;
        }
        let earlier = shared.model.parsed_text.as_ref().map(|parsed_text| &*parsed_text.program);
        let candidates: Vec<Candidate> = candidates(text, earlier, letters);
        // After a whole name, Enter must start a new line.
        let is_wanted: bool =
            is_asked || (candidates.first()?.name != letters && is_in_term(text, word));
        (is_wanted && !candidates.is_empty()).then_some(Self {
            word,
            candidates,
            chosen: 0,
            is_asked,
        })
    }

    /// Whether the user has asked for the list, and the caret is still at the end of that word.
    pub fn is_asked_for(&self, text: &str, caret: usize) -> bool {
        self.is_asked && name_start(text, caret) == self.word.start()
    }

    /// Takes the keys that are the list's before the field sees them. Returns the name if one is
    /// accepted.
    pub fn take_keys(&mut self, context: &egui::Context) -> Option<String> {
        let count: usize = self.candidates.len();
        let presses =
            |key: Key| context.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key));
        self.chosen =
            (self.chosen + presses(Key::ArrowDown) + (count - 1) * presses(Key::ArrowUp)) % count;
        (presses(Key::Tab) + presses(Key::Enter) > 0)
            .then(|| self.candidates[self.chosen].name.clone())
    }

    /// Draws the list. Returns the name if one is clicked.
    pub fn show(&self, ui: &egui::Ui, shared: &WidgetContext, page: Page) -> Option<String> {
        let first: usize = (self.chosen + 1).saturating_sub(LISTED);
        let listed = self.candidates.iter().enumerate().skip(first).take(LISTED);
        let widest: usize = listed.clone().map(|(_, found)| found.name.chars().count()).max()?;
        let corner = page.at_offset(self.word.start()).left_bottom() + vec2(-12.0, 2.0);
        let area = Area::new(Id::unique("completion")).order(Order::Foreground).fixed_pos(corner);
        let mut clicked: Option<String> = None;
        area.fade_in(false).show(ui.ctx(), |ui| {
            Frame::popup(ui.style()).inner_margin(3).show(ui, |ui| {
                ui.spacing_mut().item_spacing.y = 0.0;
                ui.style_mut().wrap_mode = Some(TextWrapMode::Extend);
                let rows: Vec<_> = listed
                    .map(|(index, found)| {
                        (index, found, ui.painter().layout_job(row(shared, found, widest)))
                    })
                    .collect();
                let width: f32 =
                    rows.iter().map(|(.., galley)| galley.size().x).fold(0.0, f32::max);
                for (index, found, galley) in rows {
                    let button = Button::selectable(index == self.chosen, (galley, Atom::grow()));
                    if ui.add(button.min_size(vec2(width + 24.0, 0.0))).clicked() {
                        clicked = Some(found.name.clone());
                    }
                }
                let unlisted: usize = self.candidates.len().saturating_sub(first + LISTED);
                if unlisted > 0 {
                    shared.remark(ui, &format!("  and {unlisted} more"));
                }
            });
        });
        clicked
    }
}

fn row(shared: &WidgetContext, candidate: &Candidate, widest: usize) -> LayoutJob {
    let format = |size: f32, paint: Paint| TextFormat {
        valign: egui::Align::Center,
        ..TextFormat::simple(FontId::monospace(size), shared.palette.of(paint))
    };
    let mut job = LayoutJob::default();
    job.append(&format!("{:widest$}  ", candidate.name), 0.0, format(13.5, Paint::Ink));
    job.append(&candidate.detail, 0.0, format(12.0, Paint::Muted));
    job
}

/// Whether a word is outside the comments, and the lines such as `:import`.
fn is_in_term(text: &str, word: Span) -> bool {
    let line: &str = text[..word.start()].rsplit('\n').next().unwrap_or_default();
    let is_comment = |&(span, lexeme): &(Span, Lexeme)| {
        lexeme == Lexeme::Comment && span.range().contains(&word.start())
    };
    !line.starts_with(':') && !highlight(text).iter().any(is_comment)
}
