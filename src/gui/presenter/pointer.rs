//! Where the lecturer points on the slide, shown large enough for the back row.

use crate::gui::style::Palette;
use crate::gui::widgets::point;
use crate::scene::Paint;
use kurbo::{Point, TranslateScale};

/// The ring has this radius on the slide.
const RADIUS: f32 = 22.0;
/// The ring goes once the mouse has rested this long, so that one left on the slide hides nothing.
const SECONDS: f64 = 3.0;

#[derive(Default)]
pub struct Pointer {
    /// The place on the slide, in this frame.
    pub place: Option<Point>,
    pub is_clicked: bool,
    last_place: Option<Point>,
    last_on_screen: Option<egui::Pos2>,
    /// The time at which the ring goes.
    shown_until: f64,
}

impl Pointer {
    pub fn begin_frame(&mut self) {
        self.last_place = self.place.take();
        self.is_clicked = false;
    }

    /// Follows the mouse over a picture of the slide, which may be the one in the lecturer's window.
    pub fn follow(&mut self, response: &egui::Response, placement: TranslateScale) {
        let clicked_at = response.interact_pointer_pos().filter(|_| response.clicked());
        let Some(position) = response.hover_pos().or(clicked_at) else { return };
        self.place = Some(placement.inverse() * point(position));
        self.is_clicked |= response.clicked();
        // The mouse is first seen where it has been left, which is no movement.
        if self.last_on_screen.replace(position).is_some_and(|last| last != position) {
            self.shown_until = response.ctx.input(|input| input.time) + SECONDS;
        }
    }

    pub fn paint(&self, painter: &egui::Painter, palette: Palette, placement: TranslateScale) {
        let left: f64 = self.shown_until - painter.ctx().input(|input| input.time);
        let Some(place) = self.place.or(self.last_place).filter(|_| left > 0.0) else { return };
        painter.ctx().request_repaint_after_secs(left as f32);
        let centre: Point = placement * place;
        let unit = placement.scale as f32;
        let colour: egui::Color32 = palette.of(Paint::Cut);
        let centre = egui::pos2(centre.x as f32, centre.y as f32);
        painter.circle(centre, RADIUS * unit, colour.gamma_multiply(0.12), (4.0 * unit, colour));
    }
}
