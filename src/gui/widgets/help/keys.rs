//! The sheet of keys and gestures.

use crate::gui::command::Command;
use crate::gui::widgets::editor::EditorKey;
use egui::{Grid, Modifiers, RichText};

const GESTURES: [(&str, &str); 10] = [
    ("Point", "Highlight it in every view"),
    ("Click", "Keep it selected"),
    ("Click a red λ or wire", "Fire that redex or cut"),
    ("Double-click", "Fold or unfold"),
    ("Right-click", "Fold, or put one box deeper"),
    ("Click π₁", "Go to that part"),
    ("Drag, wheel", "Pan; scroll or zoom"),
    ("Ctrl+wheel", "Zoom"),
    ("Escape", "Leave the editor; unselect"),
    ("Ctrl+Enter", "Play from the editor"),
];

pub fn sheet(ui: &mut egui::Ui) {
    let keys = Command::with_shortcuts().filter_map(|command| {
        Some((ui.ctx().format_shortcut(&command.shortcut()?), command.name()))
    });
    let editing = EditorKey::ALL
        .map(|(_, shortcut, name)| (ui.ctx().format_shortcut(&shortcut), name.into()));
    // On macOS this key is Cmd.
    let control = ui.ctx().format_modifiers(Modifiers::COMMAND);
    let gestures = GESTURES.map(|(how, what)| (how.replace("Ctrl", &control), what.into()));
    let rows: Vec<(String, String)> = keys.chain(editing).chain(gestures).collect();

    ui.horizontal_top(|ui| {
        for (index, column) in rows.chunks(rows.len().div_ceil(2)).enumerate() {
            Grid::new(index).spacing([14.0, 3.0]).min_row_height(17.0).show(ui, |ui| {
                for (how, what) in column {
                    ui.label(RichText::new(how).weak());
                    ui.label(what.trim_end_matches('…'));
                    ui.end_row();
                }
            });
            ui.add_space(20.0);
        }
    });
}
