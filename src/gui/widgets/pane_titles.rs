//! The words over each pane.

use crate::gui::model::Model;
use crate::gui::state::ShownQuery;
use crate::gui::tab::Tab;
use crate::reduce::{Strategy, Timeline};
use crate::views::{FigureKind, View};

/// Returns the name of the pane that shows a view, and a note to follow it.
pub fn words(
    model: &Model,
    shown_query: &ShownQuery,
    timeline: &Timeline,
    view: View,
) -> (&'static str, String) {
    let query = &shown_query.query;
    let done: usize = timeline.term_steps(model.player.step());
    let kind: &str = if timeline.strategy == Strategy::ByName { "by name" } else { "by value" };
    let mut note: String = match timeline.sizes.len() - 1 {
        0 => String::new(),
        all => format!("{done} of {all} steps {kind} done.   "),
    };
    if view == View::Term && query.as_written.as_ref().is_some_and(|written| written.has_cut_outs())
    {
        let frame = model.layout_cache.frame(View::Term);
        note += match done {
            0 if frame.is_some_and(|(tween, _)| tween.from.has_cut_out()) => {
                "A cut-out is computed outside its box."
            }
            0 => "",
            _ => "`N#` names each cut-out outside its box.",
        };
    }
    let note: String = note.trim_end().into();
    let is_in_reduce: bool = model.tab() == Tab::REDUCE || query.outcome.is_err();
    let name: &str = match view {
        _ if model.filling.is_some() => return (view.title(), format!("`{}`", shown_query.title)),
        View::Inference => "The algorithm PT",
        View::Term if is_in_reduce => match timeline.strategy {
            Strategy::Level | Strategy::ByValue => return ("Call by value", note),
            Strategy::ByName => return ("Call by name", note),
            Strategy::Neal => return (view.title(), note),
            Strategy::Optimal => "Query",
        },
        View::Net if is_in_reduce && query.variant.logic.system().has_neal() => "NEAL net",
        _ if model.spec().view == FigureKind::One(view) => {
            return (model.tab().title(), if view.is_neal() { String::new() } else { note });
        }
        View::Derivation if query.follows_pt() => "Their derivation",
        _ => view.title(),
    };
    (name, String::new())
}
