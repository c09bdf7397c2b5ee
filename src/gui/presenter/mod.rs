//! Presenting a lecture: it takes the whole window, and the whole screen.

mod deck;
mod keys;
mod overview;
mod painting;
mod speaker_view;

use super::style::Palette;
use super::widgets::{point, to_screen};
use crate::gui::style::from_right;
use crate::lecture::{Feedback, Slide};
use crate::platform::IS_BROWSER;
use crate::scene::{Paint, Subject};
use deck::Deck;
use egui::{
    Align, Align2, Button, Frame, Key, Layout, Modifiers, Panel, RichText, Sense, TextEdit,
    UiBuilder, ViewportCommand,
};
use kurbo::TranslateScale;
use painting::{paint, placement};
use speaker_view::SpeakerView;
use std::ops::ControlFlow;
use std::path::PathBuf;

const REMINDER: &str = "→ next    M mark    ← back    ↓ ↑ slides    12 Enter go to 12    O overview    N notes    E edit the term    F full screen    Esc leave";

pub struct Presenter {
    pub deck: Deck,
    pub is_overview: bool,
    speaker_view: SpeakerView,
    /// The digits typed so far of a slide to go to.
    number: String,
    /// The term that the lecturer is typing in place of the slide's.
    editing: Option<String>,
    wants_focus: bool,
    /// Maps the first figure to the screen, as in the last frame.
    pub figure_transform: TranslateScale,
    context: egui::Context,
}

impl Presenter {
    pub fn new(context: &egui::Context, lecture: Option<PathBuf>, slide: usize) -> Self {
        context.send_viewport_cmd(ViewportCommand::Fullscreen(true));
        Self {
            deck: Deck::new(context, lecture, slide),
            is_overview: false,
            speaker_view: SpeakerView::new(context),
            number: String::new(),
            editing: None,
            wants_focus: false,
            figure_transform: TranslateScale::default(),
            context: context.clone(),
        }
    }

    #[cfg(any(test, feature = "internals"))]
    pub fn is_busy(&self) -> bool {
        self.deck.is_busy()
    }

    /// Draws one frame, and returns `Break` when the lecturer leaves.
    pub fn show(&mut self, ui: &mut egui::Ui, palette: Palette) -> ControlFlow<()> {
        let index = self.deck.index;
        self.keys()?;
        self.show_speaker_view(palette)?;
        self.deck.update(f64::from(ui.input(|input| input.stable_dt).min(0.1)));
        let size = (ui.available_height() / 40.0).clamp(14.0, 40.0);
        let bar = Frame::new().fill(palette.chrome()).inner_margin(12);
        if let Some(problem) = &self.deck.problem {
            Panel::top("problem").frame(bar).show(ui, |ui| {
                ui.label(palette.text(problem.replace('`', ""), Paint::Cut).size(size))
            });
        }
        if self.editing.is_some() {
            Panel::bottom("term").frame(bar).show(ui, |ui| self.term_field(ui, size));
        }
        let mut flow = ControlFlow::Continue(());
        egui::CentralPanel::no_frame().show(ui, |ui| {
            ui.painter().rect_filled(ui.max_rect(), 0.0, palette.of(Paint::Paper));
            if self.deck.loaded.is_none() {
                flow = self.no_slides(ui, size);
            } else if !self.is_overview {
                self.slide(ui, palette);
            } else if let Some(index) = overview::show(ui, palette, &self.deck) {
                self.deck.turn_to(index);
                self.is_overview = false;
            }
        });
        self.show_number(ui, palette, size);
        if self.deck.index != index {
            self.editing = None;
        }
        // A key or a click has to reach the deck's workers in the next frame.
        if self.deck.target.is_some() || self.deck.lacks_sheet() {
            ui.ctx().request_repaint();
        }
        flow
    }

    /// Stands in for the slides while the lecture loads, or if it cannot be read.
    fn no_slides(&self, ui: &mut egui::Ui, size: f32) -> ControlFlow<()> {
        ui.add_space(0.4 * ui.available_height());
        let is_left = ui.vertical_centered(|ui| match self.deck.problem {
            Some(_) => ui.button(RichText::new("Leave the lecture").size(size)).clicked(),
            None => {
                ui.add(egui::Spinner::new().size(2.0 * size));
                false
            }
        });
        if is_left.inner { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    /// Draws the lecturer's own window, which takes the same keys.
    fn show_speaker_view(&mut self, palette: Palette) -> ControlFlow<()> {
        if !self.speaker_view.is_open {
            return ControlFlow::Continue(());
        }
        let context = self.context.clone();
        let slide_window = context.input(|input| input.viewport().clone());
        context.show_viewport_immediate(SpeakerView::id(), self.speaker_view.window(), |ui, _| {
            let flow = self.keys();
            self.speaker_view.show(ui, palette, &self.deck, &slide_window);
            flow
        })
    }

    fn show_number(&self, ui: &egui::Ui, palette: Palette, size: f32) {
        if self.number.is_empty() {
            return;
        }
        let corner = egui::Area::new(ui.scope_id().with("number"));
        corner.anchor(Align2::RIGHT_TOP, [-size, size]).show(ui.ctx(), |ui| {
            Frame::new().fill(palette.chrome()).corner_radius(8).inner_margin(12).show(ui, |ui| {
                let words = RichText::new(format!("Enter goes to slide {}", self.number));
                ui.add(egui::Label::new(words.size(size)).extend());
            });
        });
    }

    fn stop_editing(&mut self) {
        (self.editing, self.deck.problem) = (None, None);
        self.deck.turn_to(self.deck.index);
    }

    fn term_field(&mut self, ui: &mut egui::Ui, size: f32) {
        ui.horizontal(|ui| {
            from_right(ui, |ui| {
                if ui.button(RichText::new("Back to the slide").size(0.8 * size)).clicked() {
                    self.stop_editing();
                }
                let Some(source) = &mut self.editing else { return };
                let new_line = egui::KeyboardShortcut::new(Modifiers::SHIFT, Key::Enter);
                let field = TextEdit::multiline(source)
                    .font(egui::FontId::monospace(size))
                    .desired_rows(1)
                    .return_key(new_line);
                let response = ui.add(field.desired_width(f32::INFINITY));
                ui.ctx().accesskit_node_builder(response.id, |node| {
                    node.set_label("Term of the figure")
                });
                if std::mem::take(&mut self.wants_focus) {
                    response.request_focus();
                } else if ui.input(|input| input.key_pressed(Key::Enter) && !input.modifiers.shift)
                {
                    response.surrender_focus();
                }
                if response.changed() {
                    self.deck.edit(source.clone());
                }
            });
        });
    }

    fn slide(&mut self, ui: &mut egui::Ui, palette: Palette) {
        let Some((sheet, time)) = self.deck.shown.clone() else { return };
        let screen = ui.max_rect();
        let response = ui.interact(screen, ui.scope_id().with("slide"), Sense::CLICK);
        let title = self.deck.slide.as_ref().map(|slide| slide.title()).unwrap_or_default();
        let name = format!("Slide {}: {title}", self.deck.index + 1);
        response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Image, true, &name));
        let placement = placement(screen);
        self.figure_transform = placement * sheet.layers[0].placement(time);
        let scene = sheet.layers[0].tween.at_rest(time);
        let pointed = response
            .hover_pos()
            .zip(scene)
            .and_then(|(at, scene)| scene.pick(self.figure_transform.inverse() * point(at), 4.0));
        let is_exercise = self.deck.exercise().is_some();
        // In an exercise the highlight shows what a click would box, which is not every use of a
        // variable.
        let pointed = pointed.map(|subject| Subject {
            variable: if is_exercise { None } else { subject.variable },
            ..subject
        });
        paint(ui.painter(), palette, &sheet, time, placement, pointed);

        let unit = placement.scale as f32;
        let area = |x0: f64, x1: f64| to_screen(placement * kurbo::Rect::new(x0, 660.0, x1, 708.0));
        let row = |x0: f64, x1: f64| {
            UiBuilder::new().max_rect(area(x0, x1)).layout(Layout::left_to_right(Align::Center))
        };
        if self.deck.index == 0 {
            let start = area(140.0, 140.0).min + egui::vec2(0.0, 30.0 * unit);
            let font = egui::FontId::proportional(15.0 * unit);
            ui.painter().text(start, Align2::LEFT_CENTER, REMINDER, font, palette.of(Paint::Muted));
        }
        if is_exercise {
            if let Some(subject) = pointed
                && response.clicked()
            {
                self.deck.attempt(|exercise| exercise.click(subject));
            }
            ui.scope_builder(row(60.0, 1180.0), |ui| self.exercise_buttons(ui, palette, unit));
        } else if response.clicked() {
            self.deck.next();
        }
        // A student's tablet has no keys. On a projector the buttons wait for the pointer.
        if IS_BROWSER || ui.rect_contains_pointer(area(0.0, 1280.0).expand(24.0 * unit)) {
            let place = row(1000.0, 1204.0).layout(Layout::right_to_left(Align::Center));
            ui.scope_builder(place, |ui| self.arrows(ui, unit));
        }
    }

    /// Draws the buttons that go on, go back and hold a mark, from right to left.
    fn arrows(&mut self, ui: &mut egui::Ui, unit: f32) {
        (ui.spacing_mut().button_padding, ui.spacing_mut().item_spacing.x) =
            (unit * egui::vec2(14.0, 6.0), 8.0 * unit);
        match ["→", "←"].map(|name| slide_button(ui, name, unit)) {
            [true, _] => self.deck.next(),
            [_, true] => self.deck.previous(),
            _ => {}
        }
        let has_marks = |slide: &Slide| (0..slide.beats()).any(|beat| slide.has_mark(beat));
        if self.deck.slide.as_deref().is_some_and(has_marks) && slide_button(ui, "Mark", unit) {
            self.deck.mark();
        }
    }

    fn exercise_buttons(&mut self, ui: &mut egui::Ui, palette: Palette, unit: f32) {
        (ui.spacing_mut().button_padding, ui.spacing_mut().item_spacing.x) =
            (unit * egui::vec2(16.0, 6.0), 12.0 * unit);
        match ["Check", "Hint", "Clear"].map(|name| slide_button(ui, name, unit)) {
            [true, ..] => self.deck.attempt(|exercise| exercise.feedback = Feedback::Verdict),
            [_, true, _] => self.deck.attempt(|exercise| exercise.ask_hint()),
            [.., true] => self.deck.attempt(|exercise| exercise.clear()),
            _ => {}
        }
        let advice = "Click a variable, a λ or an application's dot to box it, and a box's number to remove the box.";
        ui.label(palette.text(advice, Paint::Muted).size(17.0 * unit));
    }
}

/// Draws a button that grows with the slide, and returns whether it is pressed.
fn slide_button(ui: &mut egui::Ui, name: &str, unit: f32) -> bool {
    ui.add(Button::new(RichText::new(name).size(20.0 * unit))).clicked()
}

impl Drop for Presenter {
    fn drop(&mut self) {
        self.context.send_viewport_cmd(ViewportCommand::Fullscreen(false));
    }
}
