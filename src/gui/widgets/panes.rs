//! The middle of the window: which pictures each tab has, and where.

use super::Ui;
use super::canvas::Canvas;
use super::refusal::refusal;
use crate::gui::command::Command;
use crate::reduce::Strategy;
use crate::scene::Paint;
use crate::views::{Figure, Options, View};
use egui::{Align, Layout, Rect, UiBuilder};
use rustc_hash::FxHashMap;

const TITLE_HEIGHT: f32 = 28.0;
/// Text is wrapped afresh only when its pane has changed by this much.
const ROOM_GRAIN: f32 = 16.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Tab {
    #[default]
    Reduce,
    Derivation,
    Boxes,
    Net,
    ProofNet,
    Term,
    Levels,
    Terraces,
}

impl Tab {
    pub const ALL: [Tab; 8] = [
        Tab::Reduce,
        Tab::Derivation,
        Tab::Boxes,
        Tab::Net,
        Tab::ProofNet,
        Tab::Term,
        Tab::Levels,
        Tab::Terraces,
    ];

    /// Its one view. Reduce has several.
    pub fn view(self) -> Option<View> {
        match self {
            Tab::Reduce => None,
            Tab::Derivation => Some(View::Derivation),
            Tab::Boxes => Some(View::Boxes),
            Tab::Net => Some(View::Net),
            Tab::ProofNet => Some(View::ProofNet),
            Tab::Term => Some(View::Term),
            Tab::Levels => Some(View::Levels),
            Tab::Terraces => Some(View::Terraces),
        }
    }

    pub fn figure(self) -> Figure {
        self.view().map_or(Figure::Lockstep, Figure::One)
    }

    pub fn title(self) -> &'static str {
        self.view().map_or("Reduce", View::title)
    }
}

#[derive(Default)]
pub struct Panes {
    pub derivation_below: bool,
    pub canvases: FxHashMap<View, Canvas>,
    on_screen: Vec<(View, Options)>,
    /// The tab and the query that the cameras were moved for.
    aimed_at: (Tab, u64),
}

impl Panes {
    pub fn new(derivation_below: bool) -> Self {
        Self { derivation_below, ..Self::default() }
    }

    pub fn fit(&mut self) {
        self.canvases.values_mut().for_each(Canvas::fit);
    }

    /// The views drawn in this frame.
    pub fn on_screen(&self) -> &[(View, Options)] {
        &self.on_screen
    }

    /// The chart in the sidebar. It is the first picture of each frame.
    pub fn chart(&mut self, ui: &mut egui::Ui, shared: &mut Ui, view: View) {
        self.on_screen.clear();
        shared.heading(ui, view.title());
        self.picture(ui, shared, view, ui.available_rect_before_wrap().expand(8.0));
    }

    pub fn show(&mut self, ui: &mut egui::Ui, shared: &mut Ui, tab: Tab) {
        let whole = ui.max_rect();
        ui.painter().rect_filled(whole, 0.0, shared.palette.of(Paint::Paper));
        let aim = (tab, shared.model.query_count);
        if std::mem::replace(&mut self.aimed_at, aim) != aim {
            self.fit();
        }
        let Some((study, timeline)) = shared.model.study.clone() else { return };
        let (left, right) = whole.split_left_right_at_fraction(0.47);
        let rule = ui.visuals().widgets.noninteractive.bg_stroke;
        let names =
            shared.model.projector.reel().map(|reel| reel.names.clone()).unwrap_or_default();
        let equals = |lead: &str, names: &[String]| {
            if names.is_empty() {
                String::new()
            } else {
                format!("   `{lead}= {}`", names.join(" = "))
            }
        };
        let progress = match timeline.sizes.len() - 1 {
            0 => String::new(),
            steps => {
                format!("   step {} of {steps}", timeline.term_steps(shared.model.player.step()))
            }
        };
        let (term_note, neal_note) = (progress + &equals("", &names[0]), equals("N* ", &names[1]));
        let manner = match timeline.strategy {
            Strategy::Level | Strategy::ByValue => "Call by value",
            Strategy::ByName => "Call by name",
            Strategy::Neal => View::Term.title(),
        };
        if study.query.outcome.is_err() {
            ui.painter().vline(right.left(), whole.y_range(), rule);
            self.titled(ui, shared, View::Term, left, [manner, &term_note]);
            ui.scope_builder(
                UiBuilder::new().max_rect(right.shrink2(egui::vec2(18.0, 12.0))),
                |ui| refusal(ui, shared, &study),
            );
        } else if let Some(view) = tab.view() {
            self.titled(
                ui,
                shared,
                view,
                whole,
                [view.title(), if view.is_neal() { &neal_note } else { &term_note }],
            );
        } else {
            let (term, tree) = left.split_top_bottom_at_fraction(0.4);
            let (net, text) = right.split_top_bottom_at_fraction(0.77);
            ui.painter().vline(right.left(), whole.y_range(), rule);
            ui.painter().hline(left.x_range(), tree.top(), rule);
            ui.painter().hline(right.x_range(), text.top(), rule);
            self.titled(ui, shared, View::Term, term, [manner, &term_note]);
            self.tree(ui, shared, tree);
            self.titled(ui, shared, View::Net, net, ["NEAL net", ""]);
            self.titled(ui, shared, View::NealTerm, text, [View::NealTerm.title(), &neal_note]);
        }
    }

    /// The boxes or the derivation, as the user likes.
    fn tree(&mut self, ui: &mut egui::Ui, shared: &mut Ui, pane: Rect) {
        let view = if self.derivation_below { View::Derivation } else { View::Boxes };
        let rest = title_bar(ui, pane, view, |ui| {
            ui.selectable_value(
                &mut self.derivation_below,
                false,
                egui::RichText::new("As boxes").small(),
            );
            ui.selectable_value(
                &mut self.derivation_below,
                true,
                egui::RichText::new("As a derivation").small(),
            );
            view_options(ui, shared, view);
        });
        self.picture(ui, shared, view, rest);
    }

    fn titled(
        &mut self,
        ui: &mut egui::Ui,
        shared: &mut Ui,
        view: View,
        pane: Rect,
        [title, note]: [&str; 2],
    ) {
        let rest = title_bar(ui, pane, view, |ui| {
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
            view_options(ui, shared, view);
        });
        self.picture(ui, shared, view, rest);
    }

    fn picture(&mut self, ui: &egui::Ui, shared: &mut Ui, view: View, screen: Rect) {
        // Pictures grow with the window, and more so when they have it to themselves.
        let window = ui.ctx().content_rect();
        let scale = (window.height() / 840.0).min(window.width() / 1360.0).max(1.0);
        let is_alone = screen.width() > 0.5 * window.width();
        let largest = match view {
            View::Sizes => 1.0,
            View::NealTerm => 1.1 * scale,
            View::Levels => 1.2 * scale,
            _ => scale * if is_alone { 1.9 } else { 1.3 },
        };
        let mut options = shared.model.options.clone();
        if matches!(view, View::Term | View::NealTerm | View::Levels | View::Sizes) {
            let room = ((screen.size() / largest - egui::Vec2::splat(28.0)) / ROOM_GRAIN)
                .floor()
                .max(egui::Vec2::splat(2.0))
                * ROOM_GRAIN;
            options.room = kurbo::Size::new(room.x.into(), room.y.into());
        }
        self.on_screen.push((view, options));
        self.canvases.entry(view).or_default().show(ui, shared, view, screen, largest.into());
    }
}

/// Gives the rest of the pane.
fn title_bar(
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

fn view_options(ui: &mut egui::Ui, shared: &mut Ui, view: View) {
    let options = &shared.model.options;
    let (command, mut is_on) = match view {
        View::Net | View::ProofNet => (Command::ToggleLabels, options.wire_labels),
        View::Derivation => (Command::ToggleContexts, options.full_contexts),
        _ => return,
    };
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        let response = ui.checkbox(&mut is_on, egui::RichText::new(command.name()).small());
        shared.on_click(response, command);
    });
}
