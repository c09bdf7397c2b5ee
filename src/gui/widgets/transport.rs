//! Under the pictures: the player's buttons, the timeline and the caption.

use super::WidgetContext;
use super::header::choose;
use super::track::track;
use crate::gui::command::Command;
use crate::gui::style;
use crate::limits::Limit;
use crate::reduce::{Ending, Strategy, Timeline};
use crate::scene::Paint;
use egui::{Align, Label, Layout, RichText, Role, Sense, Shape, WidgetInfo, vec2};

const SPEEDS: [f64; 5] = [0.5, 1.0, 2.0, 4.0, 16.0];
pub const TRACK_HEIGHT: f32 = 42.0;
pub const CAPTION_HEIGHT: f32 = 42.0;

pub fn transport(ui: &mut egui::Ui, shared: &mut WidgetContext) {
    let Some(timeline) = shared.model.timeline().cloned() else { return };
    ui.horizontal(|ui| {
        ui.set_height(TRACK_HEIGHT);
        ui.spacing_mut().item_spacing.x = 2.0;
        for command in
            [Command::First, Command::Back, Command::Play, Command::Forward, Command::Last]
        {
            button(ui, shared, command);
        }
        track(ui, shared, &timeline);
    });
    ui.horizontal(|ui| {
        ui.set_height(CAPTION_HEIGHT);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            settings(ui, shared, &timeline);
            ui.add_space(8.0);
            let Some(step_layout) = shared.model.layout_cache.step_layout() else { return };
            let steps = &step_layout.layout_input.timeline.steps;
            let kind = match timeline.strategy {
                Strategy::Optimal => "interactions",
                _ if timeline.start().neal.is_some() => "NEAL steps",
                _ => "steps",
            };
            let [done, all] = [step_layout.step, steps.len()].map(|own| timeline.counted(own));
            let count = if step_layout.step < steps.len() {
                format!("{done} of {all} {kind} done. Next:  ")
            } else {
                String::new()
            };
            let mut job = style::sentence(&count, 14.0, shared.palette.of(Paint::Muted));
            style::append(&mut job, &step_layout.caption, 14.0, shared.palette.of(Paint::Ink));
            job.wrap = egui::text::TextWrapping {
                max_rows: 2,
                max_width: ui.available_width(),
                ..Default::default()
            };
            let galley = ui.painter().layout_job(job);
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(Label::new(galley)));
        });
    });
}

/// Draws the speed, the strategy and the buttons for recording, from right to left.
fn settings(ui: &mut egui::Ui, shared: &mut WidgetContext, timeline: &Timeline) {
    let model = &mut *shared.model;
    let speed =
        choose(ui, "Speed", model.player.speed, SPEEDS, |speed| RichText::new(format!("{speed}×")));
    model.player.speed = speed.unwrap_or(model.player.speed);
    let possible =
        Strategy::ALL.into_iter().filter(|strategy| strategy.can_start(timeline.start()));
    let name = |strategy: Strategy| {
        RichText::new(match strategy {
            Strategy::Level => "By value, by level",
            Strategy::ByValue => "By value, leftmost",
            Strategy::ByName => "By name",
            Strategy::Neal => "NEAL alone",
            Strategy::Optimal => "Optimal",
        })
    };
    if let Some(strategy) = choose(ui, "Strategy", timeline.strategy, possible, name) {
        model.ask(|input| input.strategy = strategy);
    }
    if !timeline.detours.is_empty() {
        let text = RichText::new(Command::UndoDetour.name()).color(shared.palette.of(Paint::Cut));
        let response =
            ui.button(text).on_hover_text("Go back to where you fired a redex out of turn");
        if response.clicked() {
            shared.commands.push(Command::UndoDetour);
        }
    }
    if model.is_recording() {
        if ui.button("Stop").on_hover_text("Stop computing steps, and keep these").clicked() {
            shared.commands.push(Command::Stop);
        }
    } else if matches!(timeline.ending, Ending::Unfinished | Ending::Stopped(Limit::Work))
        && timeline.cycle.is_none()
        && ui.button("More steps").clicked()
    {
        model.record(None);
    }
}

pub fn button(ui: &mut egui::Ui, shared: &mut WidgetContext, command: Command) {
    let (is_main, palette) = (command == Command::Play, shared.palette);
    let (rect, response) = ui
        .allocate_exact_size(egui::Vec2::splat(if is_main { 34.0 } else { 28.0 }), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, command.name()));
    let is_active = response.hovered() || response.has_focus();
    let (back, front) = match is_main {
        true => (
            palette.accent().gamma_multiply(if is_active { 0.85 } else { 1.0 }),
            palette.of(Paint::Paper),
        ),
        false => (
            if is_active { palette.of(Paint::Faint) } else { palette.chrome() },
            palette.of(Paint::Ink),
        ),
    };
    let (painter, centre) = (ui.painter(), rect.center());
    painter.circle_filled(centre, rect.width() / 2.0, back);
    let way = if matches!(command, Command::First | Command::Back) { -1.0 } else { 1.0 };
    let at = |x: f32, y: f32| centre + vec2(way * x, way * y);
    let arrow = |x: f32, size: f32| {
        Shape::convex_polygon(
            vec![at(x, -size), at(x + 1.6 * size, 0.0), at(x, size)],
            front,
            egui::Stroke::NONE,
        )
    };
    let bar = |x: f32, size: f32, width: f32| {
        Shape::line_segment([at(x, -size), at(x, size)], (width, front))
    };
    painter.extend(match command {
        Command::Play if shared.model.player.is_playing() => {
            vec![bar(-3.5, 6.5, 3.5), bar(3.5, 6.5, 3.5)]
        }
        Command::Play => vec![arrow(-4.0, 7.0)],
        Command::First | Command::Last => vec![arrow(-5.5, 5.5), bar(4.5, 5.5, 2.0)],
        _ => vec![Shape::line(vec![at(-2.5, -5.5), at(3.0, 0.0), at(-2.5, 5.5)], (2.0, front))],
    });
    shared.on_click(response, command);
}
