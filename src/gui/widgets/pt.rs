//! The controls of the Inference pane: the values of PT's literals.

use super::WidgetContext;
use crate::gui::state::ShownQuery;
use crate::gui::style;
use crate::scene::{Paint, Subject};
use crate::syntax::{Naming, Printer};
use crate::typing::principal::{Literal, LiteralPurpose, Principal};
use crate::wording::WHAT_SHARP_IS;
use egui::{DragValue, Grid, Label, ScrollArea};

/// At most this many literals can be set, as their rows are laid out in each frame.
const MOST_LITERALS: usize = 300;
const LARGEST_VALUE: u32 = 99;
const LISTED_VIOLATIONS: usize = 6;
const ROW_WIDTH: f32 = 235.0;

/// Returns the values of the literals that are on show, or why they cannot be set.
fn values(
    shown_query: &ShownQuery,
    principal: &Principal,
    chosen: Option<&Vec<u32>>,
) -> Result<Vec<u32>, String> {
    let query = &shown_query.query;
    // The first literal is a constant, which cannot be set.
    let count: usize = principal.literals.len().saturating_sub(1);
    let excuse: &str = match (chosen, query.typed()) {
        (_, Some(_)) if query.variant.recursive => "PT knows nothing of recursive types.",
        _ if !principal.has_succeeded() => "There is nothing to set, as U fails.",
        _ if query.as_written.is_some() => {
            &format!("PT is for ETAS, so this is PT on `N#`. {WHAT_SHARP_IS}")
        }
        _ if query.is_neal() => "This is PT on `N#`. The boxes of a NEAL term are written in it.",
        _ if !query.follows_pt() => {
            "This is PT on the plain term, in ETAS with no `∀`. Its literals do not give this typing."
        }
        _ if count > MOST_LITERALS => {
            &format!("There are {count} literals, and {MOST_LITERALS} can be set at most.")
        }
        (Some(values), _) if values.len() == count + 1 => return Ok(values.clone()),
        (_, Some(typed)) => return Ok(principal.values_of(typed)),
        (_, None) => return Ok(principal.zeros()),
    };
    Err(excuse.into())
}

/// Draws the controls, and returns the indices of the constraints that the literals violate.
pub fn controls(
    ui: &mut egui::Ui,
    shared: &mut WidgetContext,
    shown_query: &ShownQuery,
) -> Vec<usize> {
    shared.heading(ui, "Literals");
    let Some(principal) = shown_query.principal() else { return Vec::new() };
    let chosen = shared.model.spec().typing.literals.as_ref();
    let values: Vec<u32> = match values(shown_query, principal, chosen) {
        Ok(values) => values,
        Err(excuse) => {
            shared.remark(ui, &excuse);
            return Vec::new();
        }
    };
    let violated: Vec<usize> = principal.violated(&values);
    ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0).show(ui, |ui| {
        // Its own scope keeps the fields' ids, and so the focus, as the violations come and go.
        ui.scope(|ui| {
            if !violated.is_empty() {
                violations(ui, shared, shown_query, principal, &values, &violated);
            }
        });
        literals(ui, shared, shown_query, principal, values);
    });
    violated
}

/// Shows a field for each literal.
fn literals(
    ui: &mut egui::Ui,
    shared: &mut WidgetContext,
    shown_query: &ShownQuery,
    principal: &Principal,
    mut values: Vec<u32>,
) {
    let term = &*shown_query.query.term;
    let before: Vec<u32> = values.clone();
    let naming = Naming::new(term);
    let columns = (ui.available_width() / ROW_WIDTH).max(1.0) as usize;
    Grid::new("literals").min_col_width(14.0).spacing([6.0, 3.0]).show(ui, |ui| {
        for (index, &(node, purpose)) in principal.literals.iter().enumerate().skip(1) {
            let name = format!("`{}`", Principal::literal_name(Literal(index)));
            let name = ui.label(shared.sentence(&name, Paint::Ink));
            let field = DragValue::new(&mut values[index]).range(0..=LARGEST_VALUE).speed(0.04);
            let field = ui.add(field).labelled_by(name.id);
            let role = match purpose {
                LiteralPurpose::Boxes | LiteralPurpose::One => "boxes on",
                LiteralPurpose::Result => "`!` on the result of",
                LiteralPurpose::Parameter => "`!` on the variable of",
            };
            let meaning =
                format!("{role} `{}`", Printer { term, naming: &naming }.excerpt(node, 3));
            let meaning = ui.allocate_ui(egui::vec2(ROW_WIDTH - 72.0, 18.0), |ui| {
                ui.set_min_width(ROW_WIDTH - 72.0);
                ui.add(Label::new(shared.palette.sentence(&meaning, 11.5, Paint::Muted)).truncate())
            });
            if field.hovered() || meaning.inner.hovered() {
                shared.hovered = Some(Subject { variable: None, ..Subject::subterm(term, node) });
            }
            if index % columns == 0 {
                ui.end_row();
            }
        }
    });
    if values != before {
        shared.model.change(|spec| spec.typing.literals = Some(values));
    }
}

/// Lists the constraints that the literals violate.
fn violations(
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
        shared
            .palette
            .text("These literals give no derivation", Paint::Cut)
            .font(style::strong(14.0)),
    );
    for &index in violated.iter().take(LISTED_VIOLATIONS) {
        let step = principal.steps.iter().find(|step| step.constraints.contains(&index));
        let quote = |node| Printer { term, naming: &naming }.excerpt(node, 9);
        let origin: String = step.map(|step| quote(step.node)).unwrap_or_default();
        let constraint = format!("`{}`", principal.constraint_text(index));
        let mut job = shared.palette.sentence(&constraint, 14.0, Paint::Cut);
        let broken: String = principal.constraint_under(index, values);
        let rest = format!(", from `{origin}`, would be `{broken}`.");
        shared.palette.append(&mut job, &rest, 14.0, Paint::Ink);
        ui.label(job);
    }
    ui.add_space(6.0);
    if shown_query.query.outcome.is_err() {
        shared.remark(ui, "No values meet all the constraints: the refusal says why.");
    } else if ui
        .button("Adjust the others")
        .on_hover_text("Take the least typing that has these boxes or deeper ones")
        .clicked()
    {
        let pushes = term.ids().zip(principal.levels(term, values)).collect();
        shared.model.change(|spec| (spec.typing.literals, spec.typing.levels) = (None, pushes));
    }
}
