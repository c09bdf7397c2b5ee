//! Over the pictures: the query with its type, the means to change its typing, and the tabs.

use super::{WidgetContext, capitalized};
use crate::figure::TypingSpec;
use crate::gui::command::Command;
use crate::gui::state::{EntrySummary, ShownQuery};
use crate::gui::style::{self, from_left, from_right};
use crate::gui::tab::Tab;
use crate::scene::Paint;
use crate::syntax::LogicChoice;
use crate::typing::{Feature, Level, Verdict};
use crate::views::{Depth, Folds, ViewSteps};
use egui::text::LayoutJob;
use egui::{ComboBox, Label, RichText, TextEdit};

/// The two menus list at most this many levels, and the sizes half as many.
const LISTED_LEVELS: usize = 12;

pub fn header(ui: &mut egui::Ui, shared: &mut WidgetContext) {
    let Some((shown_query, timeline)) = shared.model.shown_query.clone() else {
        shared.remark(ui, "Type a term on the left, such as `2 3`, or pick one from Samples.");
        ui.horizontal(|ui| logic_switch(ui, shared));
        return;
    };
    let sizes = timeline.sizes[0].1.as_deref().unwrap_or_default();
    ui.horizontal(|ui| {
        ui.set_height(26.0);
        from_right(ui, |ui| {
            answer(ui, shared);
            from_left(ui, |ui| ui.add(Label::new(headline(shared, &shown_query)).truncate()));
        });
    });
    ui.horizontal(|ui| {
        logic_switch(ui, shared);
        typed_by(ui, shared, &shown_query);
        if !sizes.is_empty() {
            from_right(ui, |ui| ui.add(Label::new(measures(shared, sizes)).truncate()));
        }
    });
    ui.horizontal(|ui| {
        from_right(ui, |ui| {
            shared.button(ui, Command::Fit);
            ui.add_enabled_ui(!sizes.is_empty(), |ui| {
                level_menus(ui, shared, sizes.len().min(LISTED_LEVELS) as Level)
            });
            from_left(ui, |ui| wanted_type(ui, shared, &shown_query));
        });
    });
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        for tab in Tab::all() {
            // Reduce has the refusal, and PT runs on any term.
            let has_picture =
                !sizes.is_empty() || tab == Tab::REDUCE || tab.0.steps() == ViewSteps::Pt;
            ui.add_enabled_ui(has_picture, |ui| shared.toggle(ui, Command::Show(tab)));
        }
    });
}

/// Shows what the run has come to, once it is at its end.
pub fn answer(ui: &mut egui::Ui, shared: &WidgetContext) {
    if !shared.model.is_current() {
        return;
    }
    let step_layout = shared.model.layout_cache.step_layout();
    let Some(headline) = step_layout.and_then(|step_layout| step_layout.headline.as_ref()) else {
        return;
    };
    let mut job = shared.palette.sentence(headline, 17.0, Paint::Paper);
    job.wrap = egui::text::TextWrapping::truncate_at_width(0.55 * ui.available_width());
    let galley = ui.painter().layout_job(job);
    let pill = egui::Frame::new().fill(shared.palette.accent()).corner_radius(6);
    pill.inner_margin(egui::Margin::symmetric(10, 1)).show(ui, |ui| ui.add(Label::new(galley)));
}

fn headline(shared: &WidgetContext, shown_query: &ShownQuery) -> LayoutJob {
    let mut job = LayoutJob::default();
    let mut add =
        |text: String, size: f32, paint: Paint| shared.palette.append(&mut job, &text, size, paint);
    add(format!("`{}`", shown_query.title), 17.0, Paint::Ink);
    match (&shown_query.summary, &shown_query.query.outcome) {
        (_, Err(refusal)) => {
            let paint = if refusal.explanation.verdict == Verdict::Unknown {
                Paint::Muted
            } else {
                Paint::Cut
            };
            add(format!("  {}", refusal.headline(shown_query.query.variant)), 15.0, paint)
        }
        (EntrySummary::Typed(ty), _) => add(format!("` : {ty}`"), 17.0, Paint::Ink),
        _ => {}
    }
    if !shown_query.context.is_empty() {
        add(format!("  `   `{}", shown_query.context), 17.0, Paint::Muted);
    }
    job
}

fn measures(shared: &WidgetContext, sizes: &[usize]) -> LayoutJob {
    let mut job = shared.sentence(&format!("depth {}     sizes ", sizes.len() - 1), Paint::Muted);
    let mut add =
        |text: &str, paint: Paint| shared.palette.append(&mut job, text, style::TEXT_SIZE, paint);
    for (size, level) in sizes.iter().take(LISTED_LEVELS / 2).zip(0..) {
        add(if level > 0 { ", " } else { "" }, Paint::Muted);
        add(&size.to_string(), Paint::Level(level));
    }
    add(if sizes.len() > LISTED_LEVELS / 2 { " …" } else { "" }, Paint::Muted);
    job
}

fn logic_switch(ui: &mut egui::Ui, shared: &mut WidgetContext) {
    let lines = shared.model.parsed_text.as_ref().map(|parsed_text| parsed_text.program.system);
    let system = shared.model.input.system(lines.unwrap_or_default());
    let (current, gap) =
        (system.logic(), std::mem::replace(&mut ui.spacing_mut().item_spacing.x, 2.0));
    for logic in LogicChoice::ALL {
        let response =
            ui.selectable_label(logic == current, logic.name()).on_hover_text(logic.title());
        shared.on_click(response, Command::SetLogic(logic));
    }
    ui.spacing_mut().item_spacing.x = gap;
    ui.add_space(8.0);
    if current != LogicChoice::Auto && current.widest().system().has(Feature::RecursiveTypes) {
        let mut is_on = system.allows_recursion();
        let command = Command::SetRecursive(!is_on);
        let response = ui.checkbox(&mut is_on, command.name());
        shared.on_click(response, command);
    }
}

/// Says which system has typed the query, with a button for each reason why a stricter one has not.
fn typed_by(ui: &mut egui::Ui, shared: &mut WidgetContext, shown_query: &ShownQuery) {
    let Some((variant, stricter)) = &shown_query.typed_by else { return };
    if shown_query.parsed_text.system.logic() == LogicChoice::Auto {
        ui.separator();
        shared.remark(ui, &format!("Typed in {}", variant.name()));
    }
    for &refusing in stricter {
        let is_shown = shared.model.input.why_not == Some(refusing);
        let question = if refusing.logic == variant.logic {
            "Why recursive?".into()
        } else {
            Command::WhyNot(Some(refusing)).name()
        };
        let response = ui.add(egui::Button::new(question).selected(is_shown));
        shared.on_click(response, Command::WhyNot((!is_shown).then_some(refusing)));
    }
}

fn wanted_type(ui: &mut egui::Ui, shared: &mut WidgetContext, shown_query: &ShownQuery) {
    let label = ui.label(shared.sentence("Wanted type", Paint::Muted));
    let TypingSpec { mut wanted, levels, literals, .. } = shared.model.spec().typing.clone();
    let is_demanding = !wanted.trim().is_empty() || !levels.is_empty() || literals.is_some();
    let width = (ui.available_width() - 116.0).clamp(60.0, 380.0);
    let colour =
        shared.palette.of(if shown_query.wanted_error.is_some() { Paint::Cut } else { Paint::Ink });
    let field =
        TextEdit::singleline(&mut wanted).font(egui::TextStyle::Monospace).text_color(colour);
    ui.visuals_mut().widgets.inactive.bg_stroke.width = 1.0;
    let response = ui.add(field.hint_text("any").desired_width(width)).labelled_by(label.id);
    if response.changed() {
        shared.model.change(|spec| spec.typing.wanted = wanted);
    }
    if let Some(error) = &shown_query.wanted_error
        && (response.has_focus() || response.hovered())
    {
        response.show_tooltip_text(shared.sentence(&capitalized(error), Paint::Cut));
    }
    if is_demanding {
        shared.button(ui, Command::ResetTyping);
    }
}

fn level_menus(ui: &mut egui::Ui, shared: &mut WidgetContext, levels: Level) {
    let palette = shared.palette;
    let coloured = |text: String, level: Level| palette.text(text, Paint::Level(level));
    let depth_name = |depth: Depth| match depth {
        Depth::AsNeeded | Depth::ToPage => RichText::new("Fold to fit"),
        Depth::Whole => RichText::new("Unfold all"),
        Depth::Upto(level) => coloured(format!("Fold below {level}"), level),
    };
    let depths = [Depth::AsNeeded, Depth::Whole]
        .into_iter()
        .chain((0..levels.saturating_sub(1)).map(Depth::Upto));
    if let Some(depth) =
        choose(ui, "Folding", shared.model.spec().look.folds.depth, depths, depth_name)
    {
        shared.model.change(|spec| spec.look.folds = Folds { depth, ..Folds::default() });
    }
    let focus_name = |focus: Option<Level>| {
        focus.map_or(RichText::new("All levels"), |level| {
            coloured(format!("Only level {level}"), level)
        })
    };
    let focuses = [None].into_iter().chain((0..levels).map(Some));
    if let Some(focus) = choose(ui, "Dimming", shared.model.spec().look.focus, focuses, focus_name)
    {
        shared.model.change(|spec| spec.look.focus = focus);
    }
}

/// Draws a drop-down menu, and returns the choice that is clicked. `name` is for a screen reader.
pub fn choose<T: Copy + PartialEq>(
    ui: &mut egui::Ui,
    name: &str,
    current: T,
    choices: impl IntoIterator<Item = T>,
    text: impl Fn(T) -> RichText,
) -> Option<T> {
    let menu = ComboBox::from_id_salt(name)
        .width(40.0)
        .height(400.0)
        .selected_text(text(current))
        .show_ui(ui, |ui| {
            let mut chosen = None;
            for choice in choices {
                if ui.selectable_label(choice == current, text(choice)).clicked()
                    && chosen.is_none()
                {
                    chosen = Some(choice);
                }
            }
            chosen
        });
    menu.response.widget_info(|| egui::WidgetInfo {
        current_text_value: Some(text(current).text().into()),
        ..egui::WidgetInfo::labeled(egui::Role::ComboBox, ui.is_enabled(), name)
    });
    menu.inner.flatten()
}
