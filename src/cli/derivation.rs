//! Derivations, as text and as JSON.

use super::{CommandError, OutputBudget, QueryJob};
use crate::limits::{Limit, TYPE_BYTES};
use crate::neal::{
    Neal, NealDerivation, NealJudgement, NealPrinter, NealSymbol, StarPrinter, VarId,
};
use crate::syntax::{Naming, Notation, Printer, Type, Types};
use crate::typing::{Contexts, Derivation, TermJudgement, Typed, Zone};
use serde_json::{Value, json};
use std::io::Write;

/// A readable type is cut short here.
pub const READABLE_TYPE_BYTES: usize = 4_000;

pub fn context_list(assumptions: impl Iterator<Item = String>) -> String {
    assumptions.reduce(|list, next| list + ", " + &next).unwrap_or("∅".into())
}

pub fn type_value(types: &Types, ty: Type, budget: &mut OutputBudget) -> Result<Value, Limit> {
    let printed = types.print_named(ty, Notation::Ascii, TYPE_BYTES, |_| None);
    let fits = printed.is_ok();
    let text = budget.spend(printed.unwrap_or_else(|start| start))?;
    Ok(if fits { text.into() } else { Value::Null })
}

pub fn derivation_value(
    job: &QueryJob,
    typed: Typed,
    budget: &mut OutputBudget,
) -> Result<Value, Limit> {
    let derivation = Derivation::new(typed, job.limits)?;
    let naming = Naming::avoiding(typed.term, typed.context_names());
    let printer = Printer { term: typed.term, naming: &naming };
    let contexts = Contexts::new(&derivation);
    let instances = contexts.all().map(|judgement| {
        let mut instance = json!({ "rule": judgement.rule.name() });
        for zone in Zone::ALL {
            let typings = judgement.zone(zone).map(|a| {
                Ok((naming.of(a.variable).into(), type_value(&typed.typing.types, a.ty, budget)?))
            });
            instance[zone.name()] = Value::Object(typings.collect::<Result<_, Limit>>()?);
        }
        instance["term"] = budget.spend(printer.print(judgement.subject, Notation::Ascii))?.into();
        instance["type"] = type_value(&typed.typing.types, judgement.ty, budget)?;
        instance["level"] = judgement.level.into();
        instance["premises"] =
            derivation.premises(judgement.id).iter().map(|id| id.index()).collect();
        Ok(instance)
    });
    instances.collect()
}

/// One rule a line, root first, with each premise indented under its conclusion.
pub fn write_derivation(
    job: &QueryJob,
    typed: Typed,
    out: &mut dyn Write,
) -> Result<(), CommandError> {
    let derivation = Derivation::new(typed, job.limits)?;
    let naming = Naming::avoiding(typed.term, typed.context_names());
    let printer = Printer { term: typed.term, naming: &naming };
    let type_text = |ty: Type| typed.typing.types.excerpt(ty, READABLE_TYPE_BYTES);
    let zone_text = |judgement: &TermJudgement, zone: Zone| {
        let typings = judgement
            .zone(zone)
            .map(|a| format!("{} : {}", naming.of(a.variable), type_text(a.ty)));
        context_list(typings)
    };
    let zones = typed.typing.logic.system().zones();
    writeln!(
        out,
        "  level rule  {} ⊢ term : type",
        zones.iter().map(|zone| zone.name()).collect::<Vec<_>>().join(" | ")
    )?;
    let mut budget = OutputBudget::new(job.limits);
    let mut indents: Vec<usize> = Vec::new();
    for judgement in Contexts::new(&derivation).all() {
        let indent =
            derivation.conclusion(judgement.id).map_or(0, |below| indents[below.index()] + 1);
        indents.push(indent);
        let zones =
            zones.iter().map(|&zone| zone_text(&judgement, zone)).collect::<Vec<_>>().join(" | ");
        let (rule, term) =
            (judgement.rule.symbol(), printer.print(judgement.subject, Notation::Unicode));
        let line = format!("{}{zones} ⊢ {term} : {}", "  ".repeat(indent), type_text(judgement.ty));
        writeln!(out, "  {:>5} {rule:<5} {}", judgement.level, budget.spend(line)?)?;
    }
    write_equations(&typed.typing.types, out)
}

/// Defines the names of all the recursive types of a derivation.
fn write_equations(types: &Types, out: &mut dyn Write) -> Result<(), CommandError> {
    for equation in types.all_equations(READABLE_TYPE_BYTES) {
        writeln!(out, "  where {equation}")?;
    }
    Ok(())
}

/// The judgements of Table 1, root first. Each comes with the index of its conclusion.
fn neal_judgements<'a>(
    derivation: &'a NealDerivation,
) -> impl Iterator<Item = (Option<usize>, NealJudgement)> + 'a {
    let (mut pending, mut indices) = (vec![(None, derivation.root())], 0..);
    std::iter::from_fn(move || {
        let ((below, judgement), index) = (pending.pop()?, indices.next());
        pending.extend(
            derivation.premises(&judgement).into_iter().rev().map(|premise| (index, premise)),
        );
        Some((below, judgement))
    })
}

pub fn neal_derivation_value(neal: &Neal, budget: &mut OutputBudget) -> Result<Value, Limit> {
    let (derivation, printer) = (NealDerivation::new(neal), NealPrinter::new(neal));
    let mut instances: Vec<(Value, Vec<usize>)> = Vec::new();
    for (index, (below, NealJudgement { context, subject })) in
        neal_judgements(&derivation).enumerate()
    {
        let typing = |x: VarId| {
            Ok((
                printer.spelling(NealSymbol::Name(x)).into(),
                type_value(&neal.types, neal.var(x).ty, budget)?,
            ))
        };
        let context = Value::Object(context.into_iter().map(typing).collect::<Result<_, Limit>>()?);
        let instance = json!({
            "rule": derivation.rule(subject),
            "context": context,
            "term": budget.spend(printer.print(subject, Notation::Ascii))?,
            "type": type_value(&neal.types, neal.type_of(subject), budget)?,
            "level": neal.node(subject).level,
        });
        below.inspect(|&below| instances[below].1.push(index));
        instances.push((instance, Vec::new()));
    }
    let complete = |(mut instance, premises): (Value, Vec<usize>)| {
        instance["premises"] = premises.into();
        instance
    };
    Ok(instances.into_iter().map(complete).collect())
}

/// With `*` on each term, it is the derivation in EAL.
pub fn write_neal_derivation(
    job: &QueryJob,
    neal: &Neal,
    is_starred: bool,
    out: &mut dyn Write,
) -> Result<(), CommandError> {
    let derivation = NealDerivation::new(neal);
    let printer =
        if is_starred { NealPrinter::in_scopes(&derivation) } else { NealPrinter::new(neal) };
    let star = StarPrinter::new(&derivation, &printer);
    let type_text = |ty: Type| neal.types.excerpt(ty, READABLE_TYPE_BYTES);
    writeln!(out, "  level rule  context ⊢ term : type")?;
    let (mut budget, mut indents) = (OutputBudget::new(job.limits), Vec::new());
    for (below, NealJudgement { context, subject }) in neal_judgements(&derivation) {
        let indent = below.map_or(0, |below| indents[below] + 1);
        indents.push(indent);
        let typings = context.iter().map(|&x| {
            format!("{} : {}", printer.spelling(NealSymbol::Name(x)), type_text(neal.var(x).ty))
        });
        let context = context_list(typings);
        let term = match is_starred {
            true => star.excerpt(subject, usize::MAX, |_| None),
            false => printer.print(subject, Notation::Unicode),
        };
        let ty = type_text(neal.type_of(subject));
        let line = budget.spend(format!("{}{context} ⊢ {term} : {ty}", "  ".repeat(indent)))?;
        writeln!(out, "  {:>5} {:<5} {line}", neal.node(subject).level, derivation.rule(subject))?;
    }
    write_equations(&neal.types, out)
}
