//! A menu that shows its current choice.

use egui::{ComboBox, RichText, Role, WidgetInfo};

/// Draws a drop-down menu, and returns the choice that is clicked. `name` is for a screen reader.
pub fn choose<T: Copy + PartialEq>(
    ui: &mut egui::Ui,
    name: &str,
    current: T,
    choices: impl IntoIterator<Item = T>,
    text: impl Fn(T) -> RichText,
) -> Option<T> {
    let menu = ComboBox::from_id_salt(name).width(40.0).height(400.0).selected_text(text(current));
    let menu = menu.show_ui(ui, |ui| {
        let mut chosen: Option<T> = None;
        for choice in choices {
            if ui.selectable_label(choice == current, text(choice)).clicked() {
                chosen = Some(choice);
                // A click closes the menu by itself, but Enter does not.
                ui.close();
            }
        }
        chosen
    });
    menu.response.widget_info(|| WidgetInfo {
        current_text_value: Some(text(current).text().into()),
        ..WidgetInfo::labeled(Role::ComboBox, ui.is_enabled(), name)
    });
    menu.inner.flatten()
}
