//! Whether a query keeps to the language of its logic.

use crate::syntax::{Diagnostic, Entry, Expansion, Logic, Note, Wanted, WantedNode};
use crate::typing::Feature;

pub fn check(
    logic: Logic,
    entry: &Entry,
    query: &Expansion,
    wanted: Option<&Wanted>,
) -> Result<(), Diagnostic> {
    let written = query.notes.iter().filter_map(|(_, note)| match note {
        Note::Instantiate(ty) | Note::Ascribe(ty) | Note::Parameter(ty) => Some(&**ty),
        Note::Generalize(..) | Note::Definition => None,
    });
    wanted.into_iter().chain(written).try_for_each(|ty| check_paragraphs(logic, ty))?;
    let system = logic.system();
    if !system.has(Feature::Constants) && query.term.has_constants() {
        return Err(only_in_etas(logic, entry, "the constants of an algebra"));
    }
    if !system.has(Feature::Quantifiers) && query.is_annotated(wanted) {
        return Err(only_in_etas(logic, entry, "`∀` and types written in a term"));
    }
    Ok(())
}

pub fn check_neal(logic: Logic, entry: &Entry, wanted: Option<&Wanted>) -> Result<(), Diagnostic> {
    wanted.iter().try_for_each(|ty| check_paragraphs(logic, ty))?;
    if !logic.system().has(Feature::NealQueries) {
        return Err(only_in_etas(logic, entry, "NEAL terms"));
    }
    if wanted.is_some_and(Wanted::is_polymorphic) {
        return Err(
            Diagnostic::error("Table 1 has no rules for `∀`").at(entry.term_span, "a NEAL term")
        );
    }
    Ok(())
}

fn only_in_etas(logic: Logic, entry: &Entry, what: &str) -> Diagnostic {
    Diagnostic::error(format!("{what} belong to ETAS, and not to {}", logic.name()))
        .at(entry.span, "")
        .hint("choose ETAS, with `:logic etas` or --logic etas")
}

fn check_paragraphs(logic: Logic, ty: &Wanted) -> Result<(), Diagnostic> {
    let Some(span) = ty
        .find(|node| matches!(node, WantedNode::Paragraph(_)))
        .filter(|_| !logic.system().has(Feature::Paragraphs))
    else {
        return Ok(());
    };
    let error = Diagnostic::error(format!("`§` is a modality of LAL, and not of {}", logic.name()))
        .hint("choose LAL, with `:logic lal` or --logic lal");
    Err(if ty.in_source { error.at(span, "") } else { error })
}
