//! Whether a query keeps to the language of its logic.

use crate::syntax::{Diagnostic, Entry, Expansion, Logic, Note, Wanted, WantedNode};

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
    let extension = match logic {
        Logic::Etas => return Ok(()),
        _ if query.term.has_constants() => "the constants of an algebra",
        _ if query.is_annotated(wanted) => "`∀` and types written in a term",
        _ => return Ok(()),
    };
    Err(only_in_eal(logic, entry, extension))
}

pub fn check_neal(logic: Logic, entry: &Entry, wanted: Option<&Wanted>) -> Result<(), Diagnostic> {
    wanted.iter().try_for_each(|ty| check_paragraphs(logic, ty))?;
    match logic {
        Logic::Etas if wanted.is_some_and(Wanted::is_polymorphic) => {
            Err(Diagnostic::error("Table 1 has no rules for `∀`")
                .at(entry.term_span, "a NEAL term"))
        }
        Logic::Etas => Ok(()),
        _ => Err(only_in_eal(logic, entry, "NEAL terms")),
    }
}

fn only_in_eal(logic: Logic, entry: &Entry, what: &str) -> Diagnostic {
    Diagnostic::error(format!("{what} belong to EAL, and not to {}", logic.name()))
        .at(entry.span, "")
        .hint("choose EAL, with `:logic etas` or --logic etas")
}

fn check_paragraphs(logic: Logic, ty: &Wanted) -> Result<(), Diagnostic> {
    let Some(span) =
        ty.find(|node| matches!(node, WantedNode::Paragraph(_))).filter(|_| logic != Logic::Lal)
    else {
        return Ok(());
    };
    let error = Diagnostic::error(format!("`§` is a modality of LAL, and not of {}", logic.name()))
        .hint("choose LAL, with `:logic lal` or --logic lal");
    Err(if ty.in_source { error.at(span, "") } else { error })
}
