//! The controls of the Inference tab: the values of PT's literals.

use super::WidgetContext;
use crate::gui::state::ShownQuery;
use crate::gui::style;
use crate::scene::{Paint, Subject};
use crate::syntax::{Naming, Printer};
use crate::typing::principal::{Literal, LiteralPurpose, Principal};
use egui::{DragValue, Grid, Label, ScrollArea};

/// At most this many literals can be set, as their rows are laid out in each frame.
const MOST_LITERALS: usize = 300;
const LARGEST_VALUE: u32 = 99;
const LISTED_VIOLATIONS: usize = 6;
const ROW_WIDTH: f32 = 235.0;

/// Returns the values of the literals that are on show, or why they cannot be set.
pub fn values(
    shown_query: &ShownQuery,
    principal: &Principal,
    chosen: Option<&Vec<u32>>,
) -> Result<Vec<u32>, String> {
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
    match (chosen, shown_query.query.typed()) {
        _ if !excuse.is_empty() => Err(excuse),
        (Some(values), _) if values.len() == principal.literals.len() => Ok(values.clone()),
        (_, Some(typed)) => Ok(principal.values_of(typed)),
        (_, None) => Ok(principal.zeros()),
    }
}

/// Shows a field for each literal.
pub fn literals(ui: &mut egui::Ui, shared: &mut WidgetContext, shown_query: &ShownQuery) {
    shared.heading(ui, "Literals");
    let Some(principal) = shown_query.principal() else { return };
    let mut values =
        match values(shown_query, principal, shared.model.spec().typing.literals.as_ref()) {
            Ok(values) => values,
            Err(excuse) => {
                ui.label(shared.sentence(&excuse, Paint::Muted));
                return;
            }
        };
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
        shared.model.change(|spec| spec.typing.literals = Some(values));
    }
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
            shared.model.change(|spec| (spec.typing.literals, spec.typing.levels) = (None, pushes));
        }
    });
}
