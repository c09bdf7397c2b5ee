//! The slide on the screen, with what can be pointed at and clicked on it.

use super::Presenter;
use super::painting::{paint, placement};
use crate::gui::style::Palette;
use crate::gui::widgets::to_screen;
use crate::lecture::{Feedback, Slide};
use crate::platform::IS_BROWSER;
use crate::scene::{Paint, Sheet, Subject};
use egui::{Align, Button, CursorIcon, Layout, RichText, Sense, UiBuilder};
use kurbo::Point;

/// A part of a figure is pointed at from this far away on the slide.
const REACH: f64 = 5.0;

impl Presenter {
    pub(super) fn slide(&mut self, ui: &mut egui::Ui, palette: Palette) {
        let (Some((sheet, time)), Some(slide)) = (self.deck.shown.clone(), self.deck.slide.clone())
        else {
            return;
        };
        let response = ui.interact(ui.max_rect(), ui.scope_id().with("slide"), Sense::CLICK);
        let name: String = format!("Slide {}: {}", self.deck.index + 1, slide.title());
        response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Image, true, &name));
        let placement = placement(ui.max_rect());
        self.slide_transform = placement;
        self.pointer.follow(&response, placement);
        let beat = self.deck.position as usize;
        let is_exercise: bool = self.deck.exercise().is_some();
        let place: Option<Point> = self.pointer.place.filter(|_| self.deck.is_at_rest());
        // In an exercise the highlight shows what a click would box, which is not every use of a
        // variable.
        let pointed = place.and_then(|place| pick(&sheet, time, place)).map(|(figure, subject)| {
            (figure, Subject { variable: subject.variable.filter(|_| !is_exercise), ..subject })
        });
        self.lit = pointed.map_or(Vec::new(), |(figure, subject)| slide.lit(figure, beat, subject));
        paint(ui.painter(), palette, &sheet, time, placement, &self.lit);
        self.pointer.paint(ui.painter(), palette, placement);

        let redex = pointed.and_then(|(figure, subject)| Some((figure, subject.fires?)));
        let redex = redex.filter(|&(figure, _)| time == 0.0 && slide.can_fire(figure, beat));
        if redex.is_some() {
            ui.ctx().set_cursor_icon(CursorIcon::PointingHand);
        }
        match (pointed, redex) {
            _ if !self.pointer.is_clicked => {}
            (_, Some((figure, choice))) => self.deck.fire(figure, choice),
            (Some((0, subject)), _) if is_exercise => self.deck.attempt(|it| it.click(subject)),
            _ if is_exercise => {}
            _ => self.deck.next(),
        }

        let unit = placement.scale as f32;
        let area = |x0: f64, x1: f64| to_screen(placement * kurbo::Rect::new(x0, 660.0, x1, 708.0));
        let row = |x0: f64, x1: f64| {
            UiBuilder::new().max_rect(area(x0, x1)).layout(Layout::left_to_right(Align::Center))
        };
        if is_exercise {
            ui.scope_builder(row(60.0, 1180.0), |ui| self.exercise_buttons(ui, palette, unit));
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

/// Returns the part of a figure that is at a place on the sheet, with the index of that figure.
fn pick(sheet: &Sheet, time: f64, place: Point) -> Option<(usize, Subject)> {
    sheet.layers.iter().find_map(|layer| {
        let placement = layer.placement(time);
        let scene = layer.tween.at_rest(time)?;
        Some((layer.figure?, scene.pick(placement.inverse() * place, REACH / placement.scale)?))
    })
}
