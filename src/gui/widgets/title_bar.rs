//! The line over a pane, with its name and its switches.

use super::Ui;
use crate::gui::command::Command;
use crate::scene::Paint;
use crate::views::View;
use egui::{Align, Layout, Rect, UiBuilder};

const TITLE_HEIGHT: f32 = 28.0;

/// Gives the rest of the pane.
pub fn title_bar(
    ui: &mut egui::Ui,
    pane: Rect,
    view: View,
    contents: impl FnOnce(&mut egui::Ui),
) -> Rect {
    let (bar, rest) = pane.split_top_bottom_at_y(pane.top() + TITLE_HEIGHT);
    let builder = UiBuilder::new()
        .id_salt(view)
        .max_rect(bar.shrink2(egui::vec2(10.0, 3.0)))
        .layout(Layout::left_to_right(Align::Center));
    contents(&mut ui.new_child(builder));
    rest
}

pub fn title(ui: &mut egui::Ui, shared: &Ui, [title, note]: [&str; 2]) {
    shared.heading(ui, title);
    if !note.is_empty() {
        ui.add(
            egui::Label::new(crate::gui::style::sentence(
                note,
                12.0,
                shared.palette.of(Paint::Muted),
            ))
            .truncate(),
        );
    }
}

pub fn either(ui: &mut egui::Ui, is_second: &mut bool, names: [&str; 2]) {
    for (value, name) in [false, true].into_iter().zip(names) {
        ui.selectable_value(is_second, value, egui::RichText::new(name).small());
    }
}

pub fn view_options(ui: &mut egui::Ui, shared: &mut Ui, view: View) {
    let options = &shared.model.options;
    let (command, mut is_on) = match view {
        View::Net | View::ProofNet => (Command::ToggleLabels, options.wire_labels),
        _ if view.is_proof() => (Command::ToggleContexts, options.full_contexts),
        _ => return,
    };
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        let response = ui.checkbox(&mut is_on, egui::RichText::new(command.name()).small());
        shared.on_click(response, command);
    });
}
