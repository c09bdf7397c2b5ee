//! The sheet of keys and gestures.

use crate::gui::command::Command;
use crate::gui::style;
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

/// A heading, and under it each key or gesture with what it does.
type Section = (&'static str, Vec<(String, String)>);

fn sections(context: &egui::Context) -> Vec<Section> {
    let row =
        |command: Command| Some((context.format_shortcut(&command.shortcut()?), command.name()));
    let commands = Command::with_shortcuts()
        .map(|(heading, commands)| (heading, commands.into_iter().filter_map(row).collect()));
    let editing =
        EditorKey::ALL.map(|(_, shortcut, name)| (context.format_shortcut(&shortcut), name.into()));
    // On macOS this key is Cmd.
    let control: String = context.format_modifiers(Modifiers::COMMAND);
    let gestures = GESTURES.map(|(how, what)| (how.replace("Ctrl", &control), what.into()));
    let mut sections: Vec<Section> = vec![("Mouse and more", gestures.into())];
    sections.extend(commands);
    sections.push(("In the editor", editing.into()));
    sections
}

pub fn sheet(ui: &mut egui::Ui) {
    let sections: Vec<Section> = sections(ui.ctx());
    ui.horizontal_top(|ui| {
        for column in 0..2 {
            Grid::new(column).spacing([14.0, 3.0]).min_row_height(17.0).show(ui, |ui| {
                for (heading, rows) in sections.iter().skip(column).step_by(2) {
                    ui.label(RichText::new(*heading).font(style::strong(style::TEXT_SIZE)));
                    ui.end_row();
                    for (how, what) in rows {
                        ui.label(RichText::new(how).weak());
                        ui.label(what.trim_end_matches('…'));
                        ui.end_row();
                    }
                    ui.end_row();
                }
            });
            ui.add_space(20.0);
        }
    });
}
