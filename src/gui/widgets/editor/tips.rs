//! The tip under a letter of the text, with what is wrong there, its type and its definition.

use super::description::{Description, Question};
use super::geometry::Page;
use super::underlines::problems;
use crate::gui::widgets::WidgetContext;
use crate::gui::widgets::summaries::problem_text;
use crate::gui::worker::Worker;
use crate::scene::Paint;
use egui::text::LayoutJob;
use egui::{Area, FontId, Frame, Id, Order, TextFormat, vec2};

const WIDEST: f32 = 460.0;
/// A definition and its place share a line if they have no more letters than this.
const LINE_CHARS: usize = 54;

/// The place that a tip is about.
#[derive(Clone, Copy, PartialEq)]
pub struct TipPlace {
    pub offset: usize,
    /// Counts outwards from the smallest subterm at the offset.
    pub outwards: usize,
}

#[derive(Default)]
pub struct Tips {
    /// It is started for the first tip.
    worker: Option<Worker<Description>>,
    question: Option<Question>,
    answer: Description,
}

impl Tips {
    #[cfg(any(test, feature = "internals"))]
    pub fn is_busy(&self) -> bool {
        self.worker.as_ref().is_some_and(Worker::is_busy)
    }

    /// Takes in the worker's answer.
    pub fn poll(&mut self) {
        if let Some(answer) = self.worker.as_mut().and_then(Worker::poll) {
            self.answer = answer;
        }
    }

    pub fn show(&mut self, ui: &egui::Ui, shared: &WidgetContext, page: Page, place: TipPlace) {
        self.ask(ui.ctx(), shared, page.text, place);
        let here = problems(shared.model, page.text)
            .filter(|(span, _)| span.range().contains(&place.offset));
        let mut lines: Vec<LayoutJob> =
            here.map(|(_, problem)| problem_text(shared.palette, problem, None)).collect();
        lines.extend(describe(shared, &self.answer));
        let letter = page.at_offset(place.offset);
        if lines.is_empty() || !ui.is_rect_visible(letter) {
            return;
        }
        let area = Area::new(Id::unique("editor tip")).order(Order::Tooltip).interactable(false);
        area.fixed_pos(letter.left_bottom() + vec2(-8.0, 4.0)).show(ui.ctx(), |ui| {
            Frame::popup(ui.style()).show(ui, |ui| {
                ui.spacing_mut().item_spacing.y = 3.0;
                for mut line in lines {
                    line.wrap.max_width = WIDEST;
                    ui.label(ui.painter().layout_job(line));
                }
            });
        });
    }

    fn ask(
        &mut self,
        context: &egui::Context,
        shared: &WidgetContext,
        text: &str,
        place: TipPlace,
    ) {
        let question: Option<Question> =
            shared.model.parsed_from(text).map(|parsed_text| Question {
                parsed_text: parsed_text.clone(),
                shown_query: shared.model.shown_in(text).cloned(),
                offset: place.offset,
                outwards: place.outwards,
                limits: shared.model.input.limits,
            });
        if question == self.question {
            return;
        }
        self.question.clone_from(&question);
        self.answer = Description::default();
        let worker = self.worker.get_or_insert_with(|| Worker::new(context));
        match question {
            Some(question) => worker.start(async move |_| Description::new(&question)),
            None => worker.cancel(),
        }
    }
}

fn describe(shared: &WidgetContext, description: &Description) -> Vec<LayoutJob> {
    let mut lines: Vec<LayoutJob> = Vec::new();
    if let Some((typing, level)) = &description.typing {
        let mut job: LayoutJob = shared.palette.sentence(typing, 14.0, Paint::Ink);
        shared.palette.append(
            &mut job,
            &format!("    level\u{a0}{level}"),
            14.0,
            Paint::Level(*level),
        );
        lines.push(job);
    }
    lines.extend(description.remark.iter().map(|remark| shared.sentence(remark, Paint::Muted)));
    if let Some((text, place)) = &description.definition {
        let mut job = LayoutJob::default();
        let is_short: bool = text.chars().count() + place.len() <= LINE_CHARS;
        let comment: String = format!("{}-- {place}", if is_short { "  " } else { "\n" });
        for (text, paint) in [(text.clone(), Paint::Ink), (comment, Paint::Muted)] {
            let format = TextFormat::simple(FontId::monospace(12.5), shared.palette.of(paint));
            job.append(&text, 0.0, format);
        }
        lines.push(job);
    }
    lines
}
