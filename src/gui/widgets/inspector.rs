//! The judgement of what is selected, and what can be done to it.

use super::WidgetContext;
use crate::gui::command::Command;
use crate::gui::style::from_right;
use crate::scene::Paint;
use egui::ScrollArea;

pub fn inspector(ui: &mut egui::Ui, shared: &mut WidgetContext) {
    let Some(inspection) = shared.model.inspection.clone() else { return };
    ui.horizontal(|ui| {
        shared.say(ui, &inspection.title, Paint::Ink);
        if let Some(level) = inspection.level {
            from_right(ui, |ui| shared.say(ui, &format!("level {level}"), Paint::Level(level)));
        }
    });
    let has_actions = shared.model.selected.is_some_and(|subject| subject.node.is_some())
        && shared.model.lit() == shared.model.selected;
    let height = ui.available_height() - if has_actions { 28.0 } else { 0.0 };
    ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0).max_height(height).show(
        ui,
        |ui| {
            for line in &inspection.lines {
                shared.say(ui, line, Paint::Ink);
            }
        },
    );
    if has_actions {
        ui.horizontal(|ui| actions(ui, shared));
    }
}

fn actions(ui: &mut egui::Ui, shared: &mut WidgetContext) {
    let Some(query) = shared.model.shown().map(|shown_query| shown_query.query.clone()) else {
        return;
    };
    ui.add_enabled_ui(query.outcome.is_ok(), |ui| {
        shared.button(ui, Command::Fold);
        shared.button(ui, Command::Unfold);
        // The boxes of a NEAL term are written in it.
        ui.add_enabled_ui(!query.is_neal(), |ui| shared.button(ui, Command::PushDeeper));
    });
}
