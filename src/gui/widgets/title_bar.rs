//! The line over a pane, with its name and its switches.

use super::WidgetContext;
use crate::gui::command::Command;
use crate::gui::style::from_left;
use crate::scene::Paint;
use crate::views::View;
use egui::{Align, Label, Layout, Rect, Sense, UiBuilder, Vec2, WidgetInfo};

const TITLE_HEIGHT: f32 = 28.0;

/// Draws the bar with `contents` on its left, and returns the rest of the pane.
pub fn title_bar(
    ui: &mut egui::Ui,
    shared: &mut WidgetContext,
    pane: Rect,
    view: View,
    contents: impl FnOnce(&mut egui::Ui, &mut WidgetContext),
) -> Rect {
    let (bar, rest) = pane.split_top_bottom_at_y(pane.top() + TITLE_HEIGHT);
    let builder = UiBuilder::new()
        .id_salt(view)
        .max_rect(bar.shrink2(egui::vec2(10.0, 3.0)))
        .layout(Layout::right_to_left(Align::Center));
    let ui = &mut ui.new_child(builder);
    ui.shrink_clip_rect(bar);
    fill_button(ui, shared, Command::Fill(shared.model.filling.is_none().then_some(view)));
    view_options(ui, shared, view);
    from_left(ui, |ui| {
        ui.shrink_clip_rect(ui.max_rect().expand2(egui::vec2(2.0, 3.0)));
        contents(ui, shared);
    });
    rest
}

/// Draws a button whose four corners point outwards to fill the window, and inwards to come back.
fn fill_button(ui: &mut egui::Ui, shared: &mut WidgetContext, command: Command) {
    let (rect, response) = ui.allocate_exact_size(Vec2::splat(20.0), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(egui::Role::Button, true, command.name()));
    let is_active = response.hovered() || response.has_focus();
    let colour = shared.palette.of(if is_active { Paint::Ink } else { Paint::Muted });
    let (corner, tip) = if command == Command::Fill(None) { (2.0, 6.0) } else { (5.5, 2.0) };
    for side in [(1.0, 1.0), (1.0, -1.0), (-1.0, 1.0), (-1.0, -1.0)].map(Vec2::from) {
        let points = [(corner, tip), (corner, corner), (tip, corner)]
            .map(|point| rect.center() + side * Vec2::from(point));
        ui.painter().line(points.into(), egui::Stroke::new(1.3, colour));
    }
    shared.on_click(response.on_hover_text(command.name()), command);
}

/// Draws a pane's name, with a note after it.
pub fn title(ui: &mut egui::Ui, shared: &WidgetContext, name: &str, note: &str) {
    shared.heading(ui, name);
    if !note.is_empty() {
        ui.add_space(8.0);
        ui.add(Label::new(shared.palette.sentence(note, 12.0, Paint::Muted)).truncate());
    }
}

fn view_options(ui: &mut egui::Ui, shared: &mut WidgetContext, view: View) {
    let options = &shared.model.spec().look;
    let (command, mut is_on) = match view {
        View::Net | View::ProofNet => (Command::ToggleLabels, options.wire_labels),
        _ if view.is_proof() => (Command::ToggleContexts, options.full_contexts),
        _ => return,
    };
    let response = ui.checkbox(&mut is_on, egui::RichText::new(command.name()).small());
    shared.on_click(response, command);
}
