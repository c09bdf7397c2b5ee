//! Whether a query keeps to the language of its logic.

use crate::neal::WrittenNeal;
use crate::syntax::{
    CoreId, Diagnostic, Entry, Expansion, Hint, Logic, LogicChoice, Name, Names, Node, Span,
    SystemChoice, Type, Variable, Wanted, WantedNode,
};
use crate::typing::{Demands, Feature, Zone};
use rustc_hash::FxHashSet;

pub fn check(
    system: SystemChoice,
    entry: &Entry,
    query: &Expansion,
    demands: Demands,
) -> Result<(), Diagnostic> {
    let types = || demands.given_types().map(|own| own.ty).chain(query.written_types());
    let free = query.term.ids().filter_map(|id| match query.term.node(id) {
        Node::Var(Variable::Free(name)) => Some((name, query.map.span(id))),
        _ => None,
    });
    check_context(system, entry, free, query.term.names())?;
    check_types(system, entry, types())?;
    let need = |feature: Feature, what: &str| require(system, entry, feature, what);
    if query.term.has_constants() {
        need(Feature::Constants, "the constants of an algebra")?;
    }
    if demands.has_quantifiers(query) {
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

pub fn check_neal(
    system: SystemChoice,
    entry: &Entry,
    written: &WrittenNeal,
    demands: Demands,
) -> Result<(), Diagnostic> {
    let neal = &written.neal;
    let free = neal
        .free
        .iter()
        .filter_map(|&x| Some((neal.var(x).name, written.span(neal.var(x).occurrence?))));
    check_context(system, entry, free, &neal.names)?;
    check_types(system, entry, demands.given_types().map(|own| own.ty))?;
    if demands.parks() {
        return Err(
            Diagnostic::error("Table 1 has no parking zone").at(entry.term_span, "a NEAL term")
        );
    }
    require(system, entry, Feature::NealQueries, "NEAL terms")?;
    if demands.given_types().any(|own| own.ty.is_polymorphic()) {
        return Err(
            Diagnostic::error("Table 1 has no rules for `∀`").at(entry.term_span, "a NEAL term")
        );
    }
    Ok(())
}

/// Checks that a judgement lists each of the `free` variables, and in a zone that fits its type.
fn check_context(
    system: SystemChoice,
    entry: &Entry,
    mut free: impl Iterator<Item = (Name, Span)>,
    names: &Names,
) -> Result<(), Diagnostic> {
    let Some(context) = &entry.context else { return Ok(()) };
    let listed: FxHashSet<Name> = context.assumptions.iter().map(|own| own.variable.name).collect();
    if let Some((name, span)) = free.find(|(name, _)| !listed.contains(name)) {
        let error = Diagnostic::error(format!("`{}` is not in the context", names.text(name)));
        return Err(error
            .at(span, "a free variable")
            .at(context.turnstile, "give it a type before this"));
    }
    if context.zones == 1 {
        return Ok(());
    }
    let logic = system.logic().widest();
    let zones = logic.system().zones();
    if context.zones != zones.len() {
        let listed: Vec<&str> = zones.iter().map(|zone| zone.name()).collect();
        let message =
            format!("this context has {} zones, and not one or {}", context.zones, zones.len());
        return Err(Diagnostic::error(message)
            .at(context.turnstile, "")
            .hint(format!("the zones are {}", listed.join(" | "))));
    }
    for given in &context.assumptions {
        let is_modal = matches!(given.ty.nodes[given.ty.root()].0, WantedNode::Bang(_));
        let by_type = logic.system().zone_of(Type::linear(CoreId::FIRST).under(is_modal.into()));
        if given.is_parked {
            require(system, entry, Feature::ParkedQueries, "a query that parks a variable")?;
        }
        if (by_type == Zone::Modal) != (zones[given.zone] == Zone::Modal) {
            let (name, zone) = (names.text(given.variable.name), zones[given.zone].name());
            let kind = if is_modal { "modal" } else { "linear" };
            let error =
                Diagnostic::error(format!("`{name}` has a {kind} type, and is in the {zone} zone"));
            return Err(error
                .at(given.variable.span, "")
                .hint("the middle zone has the types that start with `!`, and no others"));
        }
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
                .hint(Hint::ChooseLogic(Logic::Etas)))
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
                (Diagnostic::error(error).hint(Hint::ChooseLogic(Logic::Lal)), span)
            }
            (_, Some(span)) if !system.allows_recursion() => {
                require(system, entry, Feature::RecursiveTypes, "recursive types")?;
                let error =
                    Diagnostic::error("this type is recursive, and recursive types are off");
                (error.hint(Hint::AllowRecursion), span)
            }
            _ => continue,
        };
        return Err(if ty.in_source { error.at(span, "") } else { error });
    }
    Ok(())
}
