//! `lambox infer` and `lambox repair`.

use super::args::InferOptions;
use super::{Halt, Job, OutputBudget, Status, write_json};
use crate::document::{Query, Refusal, sizes_text};
use crate::limits::{Limit, TYPE_BYTES};
use crate::neal::translate;
use crate::reduce::{Audit, State};
use crate::syntax::{Diagnostic, Naming, Notation, Printer, Type};
use crate::typing::{Contexts, Derivation, Judgement, Typed, Verdict, Zone};
use serde_json::{Map, Value, json};
use std::io::Write;

/// A readable type is cut short here.
const READABLE_TYPE_BYTES: usize = 4_000;

pub fn run(job: &Job, options: &InferOptions, out: &mut dyn Write) -> Result<Status, Halt> {
    let query = job.query()?;
    let typed = match &query.outcome {
        Ok(typing) => typing.on(&query.term),
        Err(refusal) => return refuse(job, &query, refusal, options.json, out),
    };
    if options.check {
        let state = State::start(query.term.clone(), query.typing().cloned(), true, job.limits)?;
        Audit::start(&state, job.limits).map_err(Halt::Unsound)?;
    }
    if options.json {
        return write_object(job, typed, options.derivation, out);
    }
    let (types, sizes) = (&typed.typing.types, typed.sizes());
    writeln!(
        out,
        "{} : {}",
        job.title(),
        types.excerpt(typed.typing.conclusion(), READABLE_TYPE_BYTES)
    )?;
    for (name, ty) in typed.typing.context() {
        writeln!(
            out,
            "  given {} : {}",
            typed.term.names().text(name),
            types.excerpt(ty, READABLE_TYPE_BYTES)
        )?;
    }
    writeln!(out, "  depth {}, sizes {}", sizes.len() - 1, sizes_text(&sizes))?;
    if options.derivation {
        write_derivation(job, typed, out)?;
    }
    Ok(Status::Done)
}

pub fn repair(job: &Job, out: &mut dyn Write) -> Result<Status, Halt> {
    let query = job.query()?;
    match &query.outcome {
        Ok(_) => writeln!(out, "{}", &job.program.text[job.entry.term_span.range()])?,
        Err(Refusal { repair: Some(mend), .. }) => writeln!(out, "{}", mend.text)?,
        Err(refusal) => {
            job.source.report(
                &diagnose(job, refusal).hint("naming applications does not make it typable"),
            );
            return Ok(Status::Untypable);
        }
    }
    Ok(Status::Done)
}

/// What any command prints for a query that has no typing.
pub fn refuse(
    job: &Job,
    query: &Query,
    refusal: &Refusal,
    as_json: bool,
    out: &mut dyn Write,
) -> Result<Status, Halt> {
    let explanation = &refusal.explanation;
    if as_json {
        let mut object = json!({
            "term": query.term.print(Notation::Ascii),
            "verdict": explanation.verdict.key(),
            "reason": explanation.text(),
        });
        if explanation.verdict == Verdict::NotStratified {
            object["repair"] =
                json!(refusal.repair.as_ref().map(|mend| mend.term.print(Notation::Ascii)));
        }
        write_json(out, &object)?;
    } else {
        writeln!(out, "{} is not typable: {}", job.title(), explanation.verdict.phrase())?;
        if let Some(mend) = &refusal.repair {
            writeln!(out, "  repair: {}", mend.text)?;
        }
        out.flush()?;
        job.source.report(&diagnose(job, refusal));
    }
    Ok(Status::Untypable)
}

/// Numbers the links of the argument, and marks their places with those numbers.
fn diagnose(job: &Job, refusal: &Refusal) -> Diagnostic {
    let explanation = &refusal.explanation;
    let mut diagnostic = Diagnostic::error(&explanation.summary);
    for (link, number) in explanation.links.iter().zip(1..) {
        diagnostic = diagnostic.hint(format!("({number}) {}", link.sentence));
        let Some(span) = link.span else { continue };
        match diagnostic.labels.iter_mut().find(|label| label.span == span) {
            Some(label) => label.text += &format!(" ({number})"),
            None => diagnostic = diagnostic.at(span, format!("({number})")),
        }
    }
    if diagnostic.labels.is_empty() {
        diagnostic = diagnostic.at(job.entry.term_span, "");
    }
    diagnostic.hints.push(explanation.conclusion.clone());
    diagnostic.hints.extend(refusal.repair.as_ref().map(|mend| format!("{}.", mend.advice())));
    diagnostic
}

/// A part that is over a limit is null, and the rest is printed all the same.
fn write_object(
    job: &Job,
    typed: Typed,
    with_derivation: bool,
    out: &mut dyn Write,
) -> Result<Status, Halt> {
    let mut status = Status::Done;
    let mut or_null = |part: Result<Value, Limit>| {
        part.unwrap_or_else(|limit| {
            status = job.report_limit(limit);
            Value::Null
        })
    };
    let mut budget = OutputBudget::new(job.limits);
    let context = typed.typing.context().map(|(name, ty)| {
        Ok((typed.term.names().text(name).to_string(), type_value(typed, ty, &mut budget)?))
    });
    let context = or_null(context.collect::<Result<Map<_, _>, Limit>>().map(Value::Object));
    let sizes = typed.sizes();
    let mut object = json!({
        "term": typed.term.print(Notation::Ascii),
        "verdict": "typable",
        "type": typed.typing.types.print(typed.typing.conclusion(), Notation::Ascii, TYPE_BYTES),
        "context": context,
        "sizes": sizes,
        "depth": sizes.len() - 1,
        "neal": or_null(translate(typed, job.limits).map(|neal| neal.print(Notation::Ascii).into())),
    });
    if with_derivation {
        object["derivation"] = or_null(derivation_value(job, typed, &mut budget));
    }
    write_json(out, &object)?;
    Ok(status)
}

fn type_value(typed: Typed, ty: Type, budget: &mut OutputBudget) -> Result<Value, Limit> {
    let printed = typed.typing.types.print_named(ty, Notation::Ascii, TYPE_BYTES, |_| None);
    let fits = printed.is_ok();
    let text = budget.spend(printed.unwrap_or_else(|start| start))?;
    Ok(if fits { text.into() } else { Value::Null })
}

fn derivation_value(job: &Job, typed: Typed, budget: &mut OutputBudget) -> Result<Value, Limit> {
    let derivation = Derivation::new(typed, job.limits)?;
    let naming = Naming::new(typed.term);
    let printer = Printer { term: typed.term, naming: &naming };
    let contexts = Contexts::new(&derivation);
    let instances = contexts.all().map(|judgement| {
        let mut instance = json!({ "rule": judgement.rule.name() });
        for zone in Zone::ALL {
            let typings = judgement
                .zone(zone)
                .map(|a| Ok((naming.of(a.variable).into(), type_value(typed, a.ty, budget)?)));
            instance[zone.name()] = Value::Object(typings.collect::<Result<_, Limit>>()?);
        }
        instance["term"] = budget.spend(printer.print(judgement.subject, Notation::Ascii))?.into();
        instance["type"] = type_value(typed, judgement.ty, budget)?;
        instance["level"] = judgement.level.into();
        instance["premises"] =
            derivation.premises(judgement.id).iter().map(|id| id.index()).collect();
        Ok(instance)
    });
    instances.collect()
}

/// One rule a line, root first, with each premise indented under its conclusion.
fn write_derivation(job: &Job, typed: Typed, out: &mut dyn Write) -> Result<(), Halt> {
    let derivation = Derivation::new(typed, job.limits)?;
    let naming = Naming::new(typed.term);
    let printer = Printer { term: typed.term, naming: &naming };
    let type_text = |ty: Type| typed.typing.types.excerpt(ty, READABLE_TYPE_BYTES);
    let zone_text = |judgement: &Judgement, zone: Zone| {
        let typings = judgement
            .zone(zone)
            .map(|a| format!("{} : {}", naming.of(a.variable), type_text(a.ty)));
        typings.reduce(|list, next| list + ", " + &next).unwrap_or("∅".into())
    };
    writeln!(out, "  level rule  linear | modal | parking ⊢ term : type")?;
    let mut budget = OutputBudget::new(job.limits);
    let mut indents: Vec<usize> = Vec::new();
    for judgement in Contexts::new(&derivation).all() {
        let indent =
            derivation.conclusion(judgement.id).map_or(0, |below| indents[below.index()] + 1);
        indents.push(indent);
        let zones = Zone::ALL.map(|zone| zone_text(&judgement, zone)).join(" | ");
        let (rule, term) =
            (judgement.rule.name(), printer.print(judgement.subject, Notation::Unicode));
        let line = format!("{}{zones} ⊢ {term} : {}", "  ".repeat(indent), type_text(judgement.ty));
        writeln!(out, "  {:>5} {rule:<4}  {}", judgement.level, budget.spend(line)?)?;
    }
    Ok(())
}
