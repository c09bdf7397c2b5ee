//! The timeline. A step is a stretch in the colour of its level. It ends in a full dot if the λ-term
//! takes it too, in a hollow one if only NEAL does, and in a tick if it is a commutation.

use super::Ui;
use crate::gui::style;
use crate::reduce::{Step, Timeline};
use crate::scene::Paint;
use egui::{Align2, Pos2, Rangef, Sense, Shape, Stroke, WidgetInfo};

/// With more steps than this, they all have one length and only their levels show.
const DETAILED_STEPS: usize = 300;
const COMMUTATION_LENGTH: f32 = 0.4;
/// In points: a scrub that ends this near the end of a step goes there.
const SNAP: f32 = 6.0;
/// In points: a rule is named only where it stays this far from the next name.
const NAME_GAP: f32 = 5.0;

/// Where each position is on screen.
struct Scale {
    span: Rangef,
    steps: usize,
    /// From 0 to 1, for each whole position. Empty if they are evenly spaced.
    stops: Vec<f32>,
}

impl Scale {
    fn new(span: Rangef, steps: &[Step]) -> Self {
        let mut stops = Vec::new();
        if (1..=DETAILED_STEPS).contains(&steps.len()) {
            let lengths = steps
                .iter()
                .map(|step| if step.rule().is_commutation() { COMMUTATION_LENGTH } else { 1.0 });
            let total: f32 = lengths.clone().sum();
            stops.push(0.0);
            lengths.for_each(|length| stops.push(stops[stops.len() - 1] + length / total));
        }
        Self { span, steps: steps.len(), stops }
    }

    fn x(&self, position: f64) -> f32 {
        let share = match self.stops.get(position as usize..) {
            Some([start, end, ..]) => start + (end - start) * position.fract() as f32,
            _ => (position / self.steps.max(1) as f64) as f32,
        };
        egui::lerp(self.span, share)
    }

    fn position(&self, x: f32) -> f64 {
        let share = egui::remap_clamp(x, self.span, 0.0..=1.0);
        let step = self.stops.partition_point(|&stop| stop <= share).saturating_sub(1);
        let position = match self.stops.get(step..) {
            Some([start, end, ..]) => step as f64 + f64::from((share - start) / (end - start)),
            _ => f64::from(share) * self.steps as f64,
        };
        if (self.x(position.round()) - x).abs() <= SNAP { position.round() } else { position }
    }
}

pub fn track(ui: &mut egui::Ui, shared: &mut Ui, timeline: &Timeline) {
    let (rect, response) = ui.allocate_exact_size(ui.available_size(), Sense::click_and_drag());
    let (steps, palette, player) = (&timeline.steps, shared.palette, &mut shared.model.player);
    let scale = Scale::new(rect.x_range().shrink(14.0), steps);
    if let Some(pointer) = response.interact_pointer_pos() {
        player.jump(scale.position(pointer.x));
        ui.ctx().request_repaint();
    }
    response.widget_info(|| WidgetInfo::slider(true, player.position, "Timeline"));

    let (painter, y) = (ui.painter(), rect.center().y + 4.0);
    let at = |position: usize| Pos2::new(scale.x(position as f64), y);
    let colour = |step: &Step| palette.of(Paint::Level(step.level.unwrap_or(0)));
    painter.hline(scale.span, y, (2.0, palette.of(Paint::Faint)));
    let stride = steps.len() / DETAILED_STEPS + 1;
    for (index, step) in steps.iter().enumerate().step_by(stride) {
        let (ends, stroke) =
            ([at(index), at((index + stride).min(steps.len()))], Stroke::new(2.5, colour(step)));
        match step.alone {
            true => painter.extend(Shape::dashed_line(&ends, stroke, 3.0, 3.0)),
            false => _ = painter.line_segment(ends, stroke),
        }
    }
    painter.circle_filled(at(0), 3.5, palette.of(Paint::Ink));
    let mut numbered = (None, f32::NEG_INFINITY);
    for (index, step) in steps.iter().enumerate().step_by(stride) {
        let (start, end, colour) = (at(index), at(index + 1), colour(step));
        let (length, above) = (end.x - start.x, start.lerp(end, 0.5) - egui::vec2(0.0, 6.0));
        match step.term {
            _ if length < 2.5 => {}
            _ if step.rule().is_commutation() => {
                _ = painter.vline(end.x, y - 3.5..=y + 3.5, (1.2, colour))
            }
            Some(_) => _ = painter.circle_filled(end, (0.5 * length).min(4.5), colour),
            None => {
                _ = painter.circle(end, (0.3 * length).min(3.2), palette.chrome(), (1.4, colour))
            }
        }
        if length >= 10.0 && !step.rule().is_commutation() {
            let name = painter.layout_no_wrap(
                crate::scene::typeset::sentence(&step.rule().symbol().replace('β', "`β`")),
                style::math(14.0),
                colour,
            );
            if name.size().x + NAME_GAP < length {
                painter.galley(
                    Align2::CENTER_BOTTOM
                        .anchor_size(above + egui::vec2(0.0, 4.0), name.size())
                        .min,
                    name,
                    colour,
                );
            }
        }
        if let Some(level) = step.level.filter(|_| step.level != numbered.0 && start.x > numbered.1)
        {
            let number = painter.text(
                start + egui::vec2(5.0, 4.0),
                Align2::LEFT_TOP,
                level,
                egui::FontId::proportional(10.0),
                colour,
            );
            numbered = (step.level, number.right());
        }
    }
    let thumb = Pos2::new(scale.x(player.position), y);
    painter.circle(thumb, 6.0, palette.of(Paint::Paper), (2.5, palette.accent()));
}
