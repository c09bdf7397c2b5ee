//! The judgement of what is selected, and what can be done to it.

use super::WidgetContext;
use crate::gui::command::Command;
use crate::scene::Paint;
use egui::{Align, Layout, ScrollArea};

pub fn inspector(ui: &mut egui::Ui, shared: &mut WidgetContext) {
    let Some(inspection) = shared.model.inspection.clone() else {
        shared.heading(ui, "Inspector");
        let advice = "Point at a subterm, a rule, a box or a wire to see its judgement. Click to select it, and then fold it or put it one box deeper. Click a red λ or a red wire to fire it.";
        ui.label(crate::gui::style::sentence(advice, 12.0, shared.palette.of(Paint::Muted)));
        return;
    };
    ui.horizontal(|ui| {
        ui.label(shared.sentence(&inspection.title, Paint::Ink));
        if let Some(level) = inspection.level {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                ui.label(shared.sentence(&format!("level {level}"), Paint::Level(level)))
            });
        }
    });
    let has_actions = shared.model.selected.is_some_and(|subject| subject.node.is_some())
        && shared.model.lit() == shared.model.selected;
    let height = ui.available_height() - if has_actions { 28.0 } else { 0.0 };
    ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0).max_height(height).show(
        ui,
        |ui| {
            for line in &inspection.lines {
                ui.label(shared.sentence(line, Paint::Ink));
            }
        },
    );
    if has_actions {
        ui.horizontal(|ui| actions(ui, shared));
    }
}

pub fn actions(ui: &mut egui::Ui, shared: &mut WidgetContext) {
    let is_typed = shared
        .model
        .shown_query
        .as_ref()
        .is_some_and(|(shown_query, _)| shown_query.query.outcome.is_ok());
    ui.add_enabled_ui(is_typed, |ui| {
        for command in [Command::Fold, Command::Unfold] {
            shared.button(ui, command);
        }
        // The boxes of a NEAL term are written in it.
        let is_inferred = shared
            .model
            .shown_query
            .as_ref()
            .is_some_and(|(shown_query, _)| !shown_query.query.is_neal());
        ui.add_enabled_ui(is_inferred, |ui| shared.button(ui, Command::PushDeeper));
    });
}
