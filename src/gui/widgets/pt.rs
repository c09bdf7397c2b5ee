//! The controls of the Inference tab: the steps of PT, and the values of its literals.

use super::WidgetContext;
use super::transport::{CAPTION_HEIGHT, TRACK_HEIGHT, button};
use crate::gui::command::Command;
use crate::gui::model::ShownQuery;
use crate::gui::style;
use crate::scene::{Paint, Subject};
use crate::syntax::{Naming, Printer};
use crate::typing::principal::{Literal, LiteralPurpose, Principal};
use crate::views::pt_caption;
use egui::{DragValue, Grid, Label, ScrollArea, Slider};

/// At most this many literals can be set, as their rows are laid out in each frame.
const MOST_LITERALS: usize = 300;
const LARGEST_VALUE: u32 = 99;
const LISTED_VIOLATIONS: usize = 6;
const ROW_WIDTH: f32 = 235.0;

/// Draws the controls that step through PT, in place of the timeline.
pub fn stepper(ui: &mut egui::Ui, shared: &mut WidgetContext) {
    let Some((shown_query, _)) = shared.model.shown_query.clone() else { return };
    let steps = shown_query.principal().map_or(&[][..], |principal| &principal.steps);
    let mut place = shared.model.options.pt_step.unwrap_or(steps.len()).min(steps.len());
    ui.horizontal(|ui| {
        ui.set_height(TRACK_HEIGHT);
        ui.spacing_mut().item_spacing.x = 2.0;
        for command in [Command::First, Command::Back, Command::Forward, Command::Last] {
            button(ui, shared, command);
        }
        ui.add_space(12.0);
        ui.spacing_mut().slider_width = ui.available_width() - 14.0;
        let slider =
            ui.add(Slider::new(&mut place, 0..=steps.len()).show_value(false).trailing_fill(true));
        slider.widget_info(|| egui::WidgetInfo::slider(true, place as f64, "Steps of PT"));
        if slider.changed() {
            shared.model.move_pt_step(|_, _| place);
        }
    });
    ui.horizontal(|ui| {
        ui.set_height(CAPTION_HEIGHT);
        let count = if place < steps.len() {
            format!("Step {} of {}:  ", place + 1, steps.len())
        } else {
            String::new()
        };
        let mut job = style::sentence(&count, 14.0, shared.palette.of(Paint::Muted));
        if let Some(principal) = shown_query.principal() {
            style::append(
                &mut job,
                pt_caption(principal, place),
                14.0,
                shared.palette.of(Paint::Ink),
            );
        }
        ui.add(Label::new(job).truncate());
    });
}

/// Shows a field for each literal, and returns their values.
pub fn literals(
    ui: &mut egui::Ui,
    shared: &mut WidgetContext,
    shown_query: &ShownQuery,
    principal: &Principal,
) -> Option<Vec<u32>> {
    let excuse = match principal.literals.len() {
        _ if shown_query.query.outcome.is_ok() && shown_query.query.variant.recursive => {
            "PT knows nothing of recursive types.".into()
        }
        _ if !principal.has_succeeded() => "There is nothing to set, as U fails.".into(),
        _ if shown_query.query.as_written.is_some() => {
            "PT is for ETAS, so this is PT on `N#`.".into()
        }
        _ if shown_query.query.is_neal() => {
            "This is PT on `N#`. The boxes of a NEAL term are written in it.".into()
        }
        _ if !shown_query.query.follows_pt() => {
            "This is PT on the plain term, in ETAS with no `∀`. Its \
                                           literals do not give this typing."
                .into()
        }
        // The first literal is a constant, which cannot be set.
        count if count - 1 > MOST_LITERALS => {
            format!("There are {} literals, and {MOST_LITERALS} can be set at most.", count - 1)
        }
        _ => String::new(),
    };
    if !excuse.is_empty() {
        ui.label(shared.sentence(&excuse, Paint::Muted));
        return None;
    }
    let chosen =
        shared.model.input.literals.clone().filter(|own| own.len() == principal.literals.len());
    let mut values = chosen.unwrap_or_else(|| {
        shown_query
            .query
            .typed()
            .map_or_else(|| principal.zeros(), |typed| principal.values_of(typed))
    });
    let (term, before) = (&*shown_query.query.term, values.clone());
    let naming = Naming::new(term);
    let columns = (ui.available_width() / ROW_WIDTH).max(1.0) as usize;
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        Grid::new("literals").min_col_width(14.0).spacing([6.0, 3.0]).show(ui, |ui| {
            for (index, &(node, purpose)) in principal.literals.iter().enumerate().skip(1) {
                let name = ui.label(shared.sentence(
                    &format!("`{}`", Principal::literal_name(Literal(index))),
                    Paint::Ink,
                ));
                let field = ui
                    .add(DragValue::new(&mut values[index]).range(0..=LARGEST_VALUE).speed(0.04))
                    .labelled_by(name.id);
                let role = match purpose {
                    LiteralPurpose::Boxes | LiteralPurpose::One => "boxes on",
                    LiteralPurpose::Result => "`!` on the result of",
                    LiteralPurpose::Parameter => "`!` on the variable of",
                };
                let meaning =
                    format!("{role} `{}`", Printer { term, naming: &naming }.excerpt(node, 3));
                let meaning = ui.allocate_ui(egui::vec2(ROW_WIDTH - 72.0, 18.0), |ui| {
                    ui.set_min_width(ROW_WIDTH - 72.0);
                    ui.add(
                        Label::new(style::sentence(
                            &meaning,
                            11.5,
                            shared.palette.of(Paint::Muted),
                        ))
                        .truncate(),
                    )
                });
                if field.hovered() || meaning.inner.hovered() {
                    shared.hovered =
                        Some(Subject { variable: None, ..Subject::subterm(term, node) });
                }
                if index % columns == 0 {
                    ui.end_row();
                }
            }
        });
    });
    if values != before {
        shared.model.ask(|input| input.literals = Some(values.clone()));
    }
    Some(values)
}

/// Lists the constraints that the literals violate, in place of the derivation.
pub fn violations(
    ui: &mut egui::Ui,
    shared: &mut WidgetContext,
    shown_query: &ShownQuery,
    principal: &Principal,
    values: &[u32],
    violated: &[usize],
) {
    let term = &*shown_query.query.term;
    let naming = Naming::new(term);
    ui.label(
        egui::RichText::new("These literals give no derivation")
            .font(style::strong(14.0))
            .color(shared.palette.of(Paint::Cut)),
    );
    ScrollArea::vertical().id_salt("violations").auto_shrink(false).show(ui, |ui| {
        for &index in violated.iter().take(LISTED_VIOLATIONS) {
            let step = principal.steps.iter().find(|step| step.constraints.contains(&index));
            let origin = step
                .map(|step| Printer { term, naming: &naming }.excerpt(step.node, 9))
                .unwrap_or_default();
            let mut job = style::sentence(
                &format!("`{}`", principal.constraint_text(index)),
                14.0,
                shared.palette.of(Paint::Cut),
            );
            let rest = format!(
                ", from `{origin}`, would be `{}`.",
                principal.constraint_under(index, values)
            );
            style::append(&mut job, &rest, 14.0, shared.palette.of(Paint::Ink));
            ui.label(job);
        }
        ui.add_space(6.0);
        if shown_query.query.outcome.is_err() {
            ui.label(shared.sentence(
                "No values meet all the constraints: the Reduce tab says why.",
                Paint::Muted,
            ));
        } else if ui
            .button("Adjust the others")
            .on_hover_text("Take the least typing that has these boxes or deeper ones")
            .clicked()
        {
            let pushes = term.ids().zip(principal.levels(term, values)).collect();
            shared.model.ask(|input| (input.literals, input.pushes) = (None, pushes));
        }
    });
}
