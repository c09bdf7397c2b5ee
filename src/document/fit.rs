//! Whether a query keeps to the language of its logic.

use crate::neal::WrittenNeal;
use crate::syntax::{
    CoreId, Entry, Expansion, LogicChoice, Name, Names, Span, SystemChoice, Type, Wanted,
    WantedNode,
};
use crate::typing::{Demands, Feature, Zone};
use crate::wording::Misfit;
use rustc_hash::FxHashSet;

pub fn check(
    system: SystemChoice,
    entry: &Entry,
    query: &Expansion,
    demands: Demands,
) -> Result<(), Misfit> {
    let types = || demands.given_types().map(|given| given.ty).chain(query.written_types());
    let free = query.term.free_occurrences().map(|(id, name)| (name, query.map.span(id)));
    check_context(system, entry, free, query.term.names())?;
    check_types(system, entry, types())?;
    if query.term.has_constants() {
        require(system, entry, Feature::Constants)?;
    }
    if demands.has_quantifiers(query) {
        require(system, entry, Feature::Quantifiers)?;
        if system.recursive == Some(true) && system.logic() != LogicChoice::Auto
            || types().any(|ty| recursion(ty).is_some())
        {
            return Err(Misfit::RecursiveWithQuantifiers(entry.span));
        }
    } else if !query.notes.is_empty() {
        require(system, entry, Feature::WrittenTypes)?;
    }
    Ok(())
}

pub fn check_neal(
    system: SystemChoice,
    entry: &Entry,
    written: &WrittenNeal,
    demands: Demands,
) -> Result<(), Misfit> {
    let neal = &written.neal;
    let variables = neal.free.iter().map(|&x| neal.var(x));
    let free = variables.filter_map(|var| Some((var.name, written.span(var.occurrence?))));
    check_context(system, entry, free, &neal.names)?;
    check_types(system, entry, demands.given_types().map(|given| given.ty))?;
    if demands.parks() {
        return Err(Misfit::NealParks(entry.term_span));
    }
    require(system, entry, Feature::NealQueries)?;
    if demands.given_types().any(|given| given.ty.is_polymorphic()) {
        return Err(Misfit::NealQuantifies(entry.term_span));
    }
    Ok(())
}

/// Checks that a judgement lists each of the `free` variables, and in a zone that fits its type.
fn check_context(
    system: SystemChoice,
    entry: &Entry,
    mut free: impl Iterator<Item = (Name, Span)>,
    names: &Names,
) -> Result<(), Misfit> {
    let Some(context) = &entry.context else { return Ok(()) };
    let listed: FxHashSet<Name> =
        context.assumptions.iter().map(|given| given.variable.name).collect();
    if let Some((name, span)) = free.find(|(name, _)| !listed.contains(name)) {
        return Err(Misfit::NotInContext(names.text(name).clone(), span, context.turnstile));
    }
    if context.zones == 1 {
        return Ok(());
    }
    let logic = system.logic().widest();
    let zones = logic.system().zones();
    if context.zones != zones.len() {
        return Err(Misfit::ZoneCount(context.zones, zones, context.turnstile));
    }
    for given in &context.assumptions {
        let is_modal = matches!(given.ty.nodes[given.ty.root()].0, WantedNode::Bang(_));
        let by_type = logic.system().zone_of(Type::linear(CoreId::FIRST).under(is_modal.into()));
        if given.is_parked {
            require(system, entry, Feature::ParkedQueries)?;
        }
        if (by_type == Zone::Modal) != (zones[given.zone] == Zone::Modal) {
            let name = names.text(given.variable.name).clone();
            let zone = zones[given.zone];
            return Err(Misfit::WrongZone { name, is_modal, zone, span: given.variable.span });
        }
    }
    Ok(())
}

fn require(system: SystemChoice, entry: &Entry, feature: Feature) -> Result<(), Misfit> {
    match system.logic() {
        LogicChoice::Only(logic) if !logic.system().has(feature) => {
            Err(Misfit::Lacks(logic, feature, entry.span))
        }
        _ => Ok(()),
    }
}

fn recursion(ty: &Wanted) -> Option<Span> {
    ty.find(|node| matches!(node, WantedNode::Mu(..)))
}

fn check_types<'a>(
    system: SystemChoice,
    entry: &Entry,
    types: impl Iterator<Item = &'a Wanted>,
) -> Result<(), Misfit> {
    if system.allows_recursion() {
        require(system, entry, Feature::RecursiveTypes)?;
    }
    let logic = system.logic().widest();
    for ty in types {
        let in_source = |span: Span| ty.in_source.then_some(span);
        if let Some(span) = ty.find(|node| matches!(node, WantedNode::Paragraph(_)))
            && !logic.system().has(Feature::Paragraphs)
        {
            return Err(Misfit::Paragraph(logic, in_source(span)));
        }
        if let Some(span) = recursion(ty).filter(|_| !system.allows_recursion()) {
            require(system, entry, Feature::RecursiveTypes)?;
            return Err(Misfit::RecursionIsOff(in_source(span)));
        }
    }
    Ok(())
}
