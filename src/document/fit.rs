//! Whether a query keeps to the language of its logic.

use crate::syntax::{Diagnostic, Entry, Expansion, LogicChoice, SystemChoice, Wanted, WantedNode};
use crate::typing::{Demands, Feature};

pub fn check(
    system: SystemChoice,
    entry: &Entry,
    query: &Expansion,
    demands: Demands,
) -> Result<(), Diagnostic> {
    let types = || demands.wanted.into_iter().chain(query.written_types());
    check_types(system, entry, types())?;
    let need = |feature: Feature, what: &str| require(system, entry, feature, what);
    if query.term.has_constants() {
        need(Feature::Constants, "the constants of an algebra")?;
    }
    if query.has_quantifiers(demands.wanted) {
        need(Feature::Quantifiers, "`∀`")?;
        if system.recursive == Some(true) && system.logic() != LogicChoice::Auto
            || types().any(is_recursive)
        {
            return Err(
                Diagnostic::error("a term with `∀` cannot have recursive types").at(entry.span, "")
            );
        }
    } else if !query.notes.is_empty() {
        need(Feature::WrittenTypes, "types written in a term")?;
    }
    Ok(())
}

pub fn check_neal(system: SystemChoice, entry: &Entry, demands: Demands) -> Result<(), Diagnostic> {
    check_types(system, entry, demands.wanted.into_iter())?;
    require(system, entry, Feature::NealQueries, "NEAL terms")?;
    if demands.wanted.is_some_and(Wanted::is_polymorphic) {
        return Err(
            Diagnostic::error("Table 1 has no rules for `∀`").at(entry.term_span, "a NEAL term")
        );
    }
    Ok(())
}

fn require(
    system: SystemChoice,
    entry: &Entry,
    feature: Feature,
    what: &str,
) -> Result<(), Diagnostic> {
    match system.logic() {
        LogicChoice::Only(logic) if !logic.system().has(feature) => {
            Err(Diagnostic::error(format!("{} does not take {what}", logic.name()))
                .at(entry.span, "")
                .hint("choose ETAS, with `:logic etas` or --logic etas"))
        }
        _ => Ok(()),
    }
}

fn is_recursive(ty: &Wanted) -> bool {
    ty.find(|node| matches!(node, WantedNode::Mu(..))).is_some()
}

fn check_types<'a>(
    system: SystemChoice,
    entry: &Entry,
    types: impl Iterator<Item = &'a Wanted>,
) -> Result<(), Diagnostic> {
    if system.allows_recursion() {
        require(system, entry, Feature::RecursiveTypes, "recursive types")?;
    }
    let logic = system.logic().widest();
    for ty in types {
        let paragraph = ty.find(|node| matches!(node, WantedNode::Paragraph(_)));
        let (error, span) = match (paragraph, ty.find(|node| matches!(node, WantedNode::Mu(..)))) {
            (Some(span), _) if !logic.system().has(Feature::Paragraphs) => {
                let error = format!("`§` is a modality of LAL, and not of {}", logic.name());
                (
                    Diagnostic::error(error).hint("choose LAL, with `:logic lal` or --logic lal"),
                    span,
                )
            }
            (_, Some(span)) if !system.allows_recursion() => {
                require(system, entry, Feature::RecursiveTypes, "recursive types")?;
                let error =
                    Diagnostic::error("this type is recursive, and recursive types are off");
                (error.hint("allow them, with `:recursive` or --recursive"), span)
            }
            _ => continue,
        };
        return Err(if ty.in_source { error.at(span, "") } else { error });
    }
    Ok(())
}
