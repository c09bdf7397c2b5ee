//! The line over a pane: the menu that chooses its view, and the buttons that split and close it.

use super::WidgetContext;
use super::view_menu::{view_items, view_name};
use crate::figure::Axis;
use crate::gui::command::Command;
use crate::gui::state::{Action, PaneChange};
use crate::gui::style::{self, from_left};
use crate::scene::Paint;
use crate::views::View;
use egui::{
    Align, Button, Color32, Label, Layout, Popup, Rect, Response, RichText, Role, Sense, Stroke,
    UiBuilder, Vec2, WidgetInfo, vec2,
};

const TITLE_HEIGHT: f32 = 32.0;
/// A narrower pane leaves the rest of its buttons to the View menu.
const ROOM_FOR_SPLITS: f32 = 230.0;
const ROOM_FOR_OPTIONS: f32 = 350.0;

/// Draws the bar, and returns the rest of the pane.
pub fn title_bar(
    ui: &mut egui::Ui,
    shared: &mut WidgetContext,
    pane: Rect,
    view: View,
    opens_menu: bool,
) -> Rect {
    let (bar, rest) = pane.split_top_bottom_at_y(pane.top() + TITLE_HEIGHT);
    let builder = UiBuilder::new()
        .id_salt(view)
        .max_rect(bar.shrink2(vec2(6.0, 4.0)))
        .layout(Layout::right_to_left(Align::Center));
    let ui = &mut ui.new_child(builder);
    ui.shrink_clip_rect(bar);
    ui.spacing_mut().item_spacing.x = 2.0;
    let is_filling: bool = shared.model.workspace.filling().is_some();
    let has_others: bool = shared.model.workspace.tree().panes().len() > 1;
    let can_split: bool = !is_filling && pane.width() >= ROOM_FOR_SPLITS;
    for (command, is_offered) in [
        (Command::ClosePane, has_others && !is_filling),
        (Command::Fill, true),
        (Command::Split(Axis::Down), can_split),
        (Command::Split(Axis::Across), can_split),
    ] {
        if is_offered && shared.model.workspace.has(view) {
            icon_button(ui, shared, view, command);
        }
    }
    if pane.width() >= ROOM_FOR_OPTIONS {
        ui.add_space(8.0);
        view_options(ui, shared, view);
    }
    from_left(ui, |ui| {
        ui.shrink_clip_rect(ui.max_rect().expand2(vec2(2.0, 4.0)));
        title(ui, shared, view, opens_menu);
        // The header is out of sight while one pane has the window.
        if let Some(shown_query) = shared.model.shown().filter(|_| is_filling) {
            let query = shared.sentence(&format!("`{}`", shown_query.title), Paint::Muted);
            ui.add(Label::new(query).truncate());
        }
    });
    rest
}

/// Draws the pane's name, which opens the menu of views. The active pane's is in colour.
fn title(ui: &mut egui::Ui, shared: &mut WidgetContext, view: View, opens_menu: bool) {
    let is_active: bool = shared.model.workspace.active() == view;
    let colour: Color32 =
        if is_active { shared.palette.accent() } else { shared.palette.of(Paint::Muted) };
    let name = RichText::new(view_name(shared.model, view)).font(style::strong(13.0)).color(colour);
    let button = Button::new(name).right_text("  ").frame_when_inactive(false);
    let response: Response = ui.add(button);
    response.widget_info(|| {
        WidgetInfo::labeled(Role::Button, true, format!("Choose the view: {}", view.title()))
    });
    let tip = response.rect.right_center() + vec2(-11.0, 2.5);
    ui.painter()
        .line(vec![tip + vec2(-3.5, -3.5), tip, tip + vec2(3.5, -3.5)], Stroke::new(1.4, colour));
    if opens_menu {
        Popup::open_id(ui.ctx(), Popup::default_response_id(&response));
    }
    if response.clicked() {
        shared.model.update(Action::Arrange(PaneChange::Activate(view)));
    }
    Popup::menu(&response).show(|ui| view_items(ui, shared, Some(view), Command::Show));
}

/// Draws a small button that carries out a command on this pane.
fn icon_button(ui: &mut egui::Ui, shared: &mut WidgetContext, view: View, command: Command) {
    let (rect, response) = ui.allocate_exact_size(Vec2::splat(22.0), Sense::click());
    let name: String = format!("{}: {}", command.name(), view.title());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, &name));
    let is_lit: bool = response.hovered() || response.has_focus();
    if is_lit {
        ui.painter().rect_filled(rect, 5.0, shared.palette.of(Paint::Faint));
    }
    let stroke =
        Stroke::new(1.2, shared.palette.of(if is_lit { Paint::Ink } else { Paint::Muted }));
    let line = |points: &[(f32, f32)]| {
        let points = points.iter().map(|&point| rect.center() + Vec2::from(point));
        ui.painter().line(points.collect(), stroke);
    };
    match command {
        Command::Split(axis) => {
            let frame = Rect::from_center_size(rect.center(), vec2(13.0, 11.0));
            ui.painter().rect_stroke(frame, 2.0, stroke, egui::StrokeKind::Middle);
            let (x, y) = if axis == Axis::Across { (0.0, 5.5) } else { (6.5, 0.0) };
            line(&[(-x, -y), (x, y)]);
        }
        Command::Fill => {
            // The four corners point outwards to fill the window, and inwards to come back.
            let is_filling: bool = shared.model.workspace.filling().is_some();
            let (corner, tip) = if is_filling { (2.0, 6.0) } else { (5.5, 2.0) };
            for (x, y) in [(1.0, 1.0), (1.0, -1.0), (-1.0, 1.0), (-1.0, -1.0)] {
                line(&[(x * corner, y * tip), (x * corner, y * corner), (x * tip, y * corner)]);
            }
        }
        _ => {
            line(&[(-4.5, -4.5), (4.5, 4.5)]);
            line(&[(-4.5, 4.5), (4.5, -4.5)]);
        }
    }
    if response.clicked() {
        shared.model.update(Action::Arrange(PaneChange::Activate(view)));
    }
    shared.on_click(response, command);
}

fn view_options(ui: &mut egui::Ui, shared: &mut WidgetContext, view: View) {
    let command: Command = match view {
        View::Net | View::ProofNet => Command::ToggleLabels,
        _ if view.is_proof() => Command::ToggleContexts,
        _ => return,
    };
    let name: RichText = shared.palette.text(command.name(), Paint::Muted).small();
    let response: Response = ui.checkbox(&mut shared.is_on(&command), name);
    shared.on_click(response, command);
}
