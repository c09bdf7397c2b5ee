//! What the editor says over a text that it cannot simply edit.

use super::{EDITABLE_BYTES, Editor};
use crate::gui::buffer::Buffer;
use crate::gui::command::Command;
use crate::gui::style::Palette;
use crate::gui::widgets::WidgetContext;
use crate::platform::IS_BROWSER;
use crate::scene::Paint;
use crate::syntax::capitalized;
use egui::Frame;

impl Editor {
    pub(super) fn banners(
        &mut self,
        ui: &mut egui::Ui,
        shared: &mut WidgetContext,
        buffer: &mut Buffer,
    ) {
        if buffer.conflict.is_some() {
            self.conflict(ui, shared, buffer);
        }
        if let Some(error) = &buffer.read_error {
            banner(ui, shared.palette, |ui| {
                ui.label(format!("{}.", capitalized(&error.message)));
                ui.label("The text here may be the only copy.");
            });
        }
        if buffer.text.len() > EDITABLE_BYTES {
            self.over_the_limit(ui, shared, &buffer.text);
        }
    }

    fn conflict(&mut self, ui: &mut egui::Ui, shared: &mut WidgetContext, buffer: &mut Buffer) {
        banner(ui, shared.palette, |ui| {
            ui.label(format!("{} has changed on disk, and so has your text.", buffer.name()));
            ui.horizontal(|ui| {
                if ui.button("Reload").clicked() {
                    Self::remember(ui.ctx(), &buffer.text);
                    buffer.resolve_conflict(true);
                    shared.model.set_text(&buffer.text, self.caret);
                }
                if ui.button("Keep mine").clicked() {
                    buffer.resolve_conflict(false);
                }
            });
        });
    }

    fn over_the_limit(&self, ui: &mut egui::Ui, shared: &mut WidgetContext, text: &str) {
        banner(ui, shared.palette, |ui| {
            ui.label(format!(
                "The text has {} kB, which is over the editor's limit of {} kB. Nothing is lost, but \
                 only its start is shown.",
                text.len().div_ceil(1000),
                EDITABLE_BYTES / 1000
            ));
            ui.label(match IS_BROWSER {
                true => "To change it, download it, edit it elsewhere and open it again.",
                false => "To change it, edit its saved file elsewhere: lambox follows the file.",
            });
            ui.horizontal_wrapped(|ui| {
                if self.has_own_history {
                    shared.button(ui, Command::Undo);
                }
                shared.button(ui, Command::Save);
                if ui.button("Copy the text").clicked() {
                    ui.ctx().copy_text(text.into());
                }
            });
        });
    }
}

fn banner(ui: &mut egui::Ui, palette: Palette, contents: impl FnOnce(&mut egui::Ui)) {
    Frame::new().fill(palette.of(Paint::Tint(2))).inner_margin(8).show(ui, |ui| {
        ui.set_width(ui.available_width());
        contents(ui);
    });
}
