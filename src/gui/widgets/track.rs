//! The timeline. A step is a stretch in the colour of its level. It ends in a full dot if the
//! λ-term takes it too, in a hollow one if only NEAL does, and in a tick if it is a commutation. On
//! a long timeline a dot stands for a step by value with all of NEAL's steps for it.

use super::WidgetContext;
use crate::gui::state::PlayerMove;
use crate::gui::style;
use crate::reduce::{Action, Ending, Step, Strategy, Timeline};
use crate::scene::{Paint, typeset};
use crate::sharing::Interaction;
use crate::views::round_interval;
use egui::{Align2, Color32, FontId, Pos2, Rangef, Sense, Shape, Stroke, WidgetInfo, vec2};
use std::ops::Range;

/// With more steps than this, they all have one length and only their levels show.
const DETAILED_STEPS: usize = 300;
const COMMUTATION_LENGTH: f32 = 0.4;
/// If a step of NEAL would be shorter than this many points, it is grouped with its step by value.
const GROUPED_BELOW: f32 = 20.0;
/// Dots that were closer than this many points would run together.
const DOT_GAP: f32 = 11.0;
const RULER_GAP: f32 = 44.0;
/// A rule is named only where it stays this many points from the next name.
const NAME_GAP: f32 = 5.0;

/// A run with no end in sight has this many steps on its timeline at first.
const FIRST_HORIZON: usize = 20;

/// Where each position is on screen.
struct Scale {
    span: Rangef,
    steps: usize,
    /// Where each whole position is, from 0 to 1. It is empty if they are evenly spaced.
    stops: Vec<f32>,
}

impl Scale {
    fn new(span: Rangef, steps: &[Step]) -> Self {
        let mut stops = Vec::new();
        if (1..=DETAILED_STEPS).contains(&steps.len()) {
            let lengths = steps
                .iter()
                .map(|step| if step.is_commutation() { COMMUTATION_LENGTH } else { 1.0 });
            let total: f32 = lengths.clone().sum();
            stops.push(0.0);
            for length in lengths {
                stops.push(stops[stops.len() - 1] + length / total);
            }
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
        match self.stops.get(step..) {
            Some([start, end, ..]) => step as f64 + f64::from((share - start) / (end - start)),
            _ => f64::from(share) * self.steps as f64,
        }
    }
}

/// Returns how many steps the timeline spans. Of a run that may never end, thousands are recorded
/// that nobody has asked to see, so its timeline doubles as the player goes on.
fn horizon(response: &egui::Response, timeline: &Timeline, step: usize) -> usize {
    let recorded: usize = timeline.steps.len();
    if timeline.start().typing.is_some()
        || timeline.ending == Ending::Normal
        || recorded <= DETAILED_STEPS
    {
        return recorded;
    }
    let wanted: usize = FIRST_HORIZON * (step / FIRST_HORIZON + 1).next_power_of_two();
    response.ctx.data_mut(|data| {
        let horizon: &mut usize = data.get_temp_mut_or(response.id, wanted);
        // The scale must not change under the pointer.
        if response.interact_pointer_pos().is_none() {
            *horizon = wanted;
        }
        recorded.min(*horizon)
    })
}

pub fn track(ui: &mut egui::Ui, shared: &mut WidgetContext, timeline: &Timeline) {
    let (rect, response) = ui.allocate_exact_size(ui.available_size(), Sense::click_and_drag());
    let steps: &[Step] =
        &timeline.steps[..horizon(&response, timeline, shared.model.player.step())];
    let palette = shared.palette;
    let scale = Scale::new(rect.x_range().shrink(14.0), steps);
    if timeline.ending != Ending::Normal {
        let (place, font) = (rect.right_center() + vec2(4.0, 0.0), FontId::proportional(13.0));
        ui.painter().text(place, Align2::RIGHT_CENTER, "…", font, palette.of(Paint::Muted));
    }
    if let Some(pointer) = response.interact_pointer_pos() {
        // Only a drag shows the middle of a step, and only while it lasts.
        let position = scale.position(pointer.x);
        let is_scrubbing = response.dragged() || response.drag_stopped();
        shared.model.move_player(PlayerMove::Jump(if is_scrubbing {
            position
        } else {
            position.round()
        }));
        if response.drag_stopped() {
            shared.model.move_player(PlayerMove::Rest);
        }
        ui.ctx().request_repaint();
    }
    let player = shared.model.player;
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
            false => {
                painter.line_segment(ends, stroke);
            }
        }
    }
    painter.circle_filled(at(0), 3.5, palette.of(Paint::Ink));
    let write_above = |text: &str, [start, end]: [Pos2; 2], colour: Color32| {
        let name =
            painter.layout_no_wrap(typeset::sentence(text).to_string(), style::math(14.0), colour);
        let fits = name.size().x + NAME_GAP < end.x - start.x;
        if fits {
            let place = Align2::CENTER_BOTTOM
                .anchor_size(start.lerp(end, 0.5) - vec2(0.0, 2.0), name.size());
            painter.galley(place.min, name, colour);
        }
        fits
    };
    let name = |step: &Step| step.action().symbol().replace('β', "`β`");
    let cuts = steps.iter().take(DETAILED_STEPS + 1).filter(|step| !step.is_commutation()).count();
    if steps.len() <= DETAILED_STEPS && scale.span.span() >= GROUPED_BELOW * cuts as f32 {
        for (index, step) in steps.iter().enumerate() {
            let (end, colour) = (at(index + 1), colour(step));
            match step.term {
                _ if step.is_commutation() => {
                    painter.vline(end.x, y - 3.5..=y + 3.5, (1.2, colour));
                    continue;
                }
                Some(_) => painter.circle_filled(end, 4.5, colour),
                None if step.action() == Action::Interaction(Interaction::Beta) => {
                    painter.circle_filled(end, 4.5, colour)
                }
                None => painter.circle(end, 3.2, palette.chrome(), (1.4, colour)),
            };
            write_above(&name(step), [at(index), end], colour);
        }
    } else {
        let (groups, mut dotted) = (groups(timeline), at(0).x);
        let is_crowded = scale.span.span() < GROUPED_BELOW * groups.len() as f32;
        // Where even the groups would be too crowded, a ruler counts the steps instead.
        let is_optimal = timeline.strategy == Strategy::Optimal;
        let count = if is_optimal { steps.len() } else { timeline.term_steps(steps.len()) + 1 };
        let position =
            |number: usize| if is_optimal { number + 1 } else { timeline.sizes[number].0 };
        let interval = round_interval(count, (scale.span.span() / RULER_GAP) as usize);
        if is_crowded || groups.is_empty() {
            for number in (0..count).step_by(interval).skip(1) {
                let place: Pos2 = at(position(number));
                let grey: Color32 = palette.of(Paint::Muted);
                painter.vline(place.x, y - 5.0..=y, (1.2, grey));
                let font = FontId::proportional(11.0);
                painter.text(place - vec2(0.0, 6.0), Align2::CENTER_BOTTOM, number, font, grey);
            }
        } else {
            for Range { start, end } in groups {
                let (ends, count) = ([at(start), at(end)], end - start);
                let by_value = steps[start..end].iter().find(|step| step.term.is_some());
                let colour = colour(by_value.unwrap_or(&steps[start]));
                if ends[1].x - dotted >= DOT_GAP {
                    match by_value {
                        Some(_) => painter.circle_filled(ends[1], 3.8, colour),
                        None => painter.circle(ends[1], 3.2, palette.chrome(), (1.4, colour)),
                    };
                    dotted = ends[1].x;
                }
                let labels = match by_value {
                    _ if ends[1].x - ends[0].x < DOT_GAP => Vec::new(),
                    Some(step) if count > 1 => {
                        vec![format!("{} + {}", name(step), count - 1), name(step)]
                    }
                    Some(step) => vec![name(step)],
                    None => vec![format!("NEAL alone, {count}"), count.to_string()],
                };
                // The longest label that fits is written.
                labels.iter().any(|label| write_above(label, ends, colour));
            }
        }
    }
    for detour in &timeline.detours {
        let foot = at(detour.position);
        let colour = palette.of(Paint::Cut);
        let pennant =
            vec![foot + vec2(0.0, -20.0), foot + vec2(9.0, -16.0), foot + vec2(0.0, -12.0)];
        painter.vline(foot.x, y - 20.0..=y, (1.5, colour));
        painter.add(Shape::convex_polygon(pennant, colour, Stroke::NONE));
    }
    let mut numbered = (None, f32::NEG_INFINITY);
    for (index, step) in steps.iter().enumerate().step_by(stride) {
        let (start, colour) = (at(index), colour(step));
        if let Some(level) = step.level
            && step.level != numbered.0
            && start.x > numbered.1
        {
            let font = FontId::proportional(10.0);
            let number =
                painter.text(start + vec2(5.0, 4.0), Align2::LEFT_TOP, level, font, colour);
            numbered = (step.level, number.right());
        }
    }
    let thumb = Pos2::new(scale.x(player.position), y);
    painter.circle(thumb, 6.0, palette.of(Paint::Paper), (2.5, palette.accent()));
}

/// Lists the steps by value, each with the steps of NEAL that belong to it, and then what NEAL does
/// alone. A very long run has no groups, as none could be seen.
fn groups(timeline: &Timeline) -> Vec<Range<usize>> {
    if timeline.sizes.len() > DETAILED_STEPS || timeline.strategy == Strategy::Optimal {
        return Vec::new();
    }
    let mut stops =
        if timeline.strategy == Strategy::Neal { vec![0] } else { timeline.stops(false) };
    stops.push(timeline.steps.len());
    stops.windows(2).map(|pair| pair[0]..pair[1]).filter(|group| !group.is_empty()).collect()
}
