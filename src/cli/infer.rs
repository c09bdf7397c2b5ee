//! `lambox infer` and `lambox repair`.

use super::args::InferOptions;
use super::derivation::{
    READABLE_TYPE_BYTES, derivation_value, neal_derivation_value, type_value, write_derivation,
    write_neal_derivation,
};
use super::{CommandError, OutputBudget, QueryJob, Status, principal, write_json};
use crate::document::{InferredQuery, QueryRefusal, sizes_text};
use crate::limits::{Limit, TYPE_BYTES};
use crate::neal::{Neal, translate};
use crate::reduce::Audit;
use crate::syntax::{Diagnostic, LogicChoice, Notation, Severity, Span, Variable, Variant};
use crate::typing::{Feature, Typed, Verdict};
use serde_json::{Map, Value, json};
use std::io::Write;

pub fn run(
    job: &QueryJob,
    options: &InferOptions,
    out: &mut dyn Write,
) -> Result<Status, CommandError> {
    let query = job.query()?;
    if options.principal {
        check_principal(job, &query)?;
    }
    if options.check && query.outcome.is_ok() {
        Audit::start(&query.start(true, job.limits)?, job.limits)?;
        if let Some((neal, written)) = query.neal.as_ref().zip(query.as_written.as_ref())
            && neal.star(job.limits)? != written.term
        {
            return Err(CommandError::Unsound("N* is not the query".into()));
        }
    }
    if !options.json {
        let status = match &query.outcome {
            Ok(typing) => {
                write_readable(job, &query, typing.on(&query.term), options.derivation, out)?
            }
            Err(refusal) => refuse(job, &query, refusal, false, out)?,
        };
        options.principal.then(|| principal::write(job, &query, out)).transpose()?;
        return Ok(status);
    }
    let (mut object, mut status) = match &query.outcome {
        Ok(typing) => typing_object(job, &query, typing.on(&query.term), options.derivation),
        Err(refusal) => (refusal_object(&query, refusal), status_of(refusal)),
    };
    if options.principal {
        object["principal"] = principal::value(job, &query.term)
            .map_err(|limit| status = job.report_limit(limit))
            .unwrap_or_default();
    }
    write_json(out, &object)?;
    Ok(status)
}

fn check_principal(job: &QueryJob, query: &InferredQuery) -> Result<(), Diagnostic> {
    let outside = match query.variant.logic {
        _ if query.is_annotated => "`∀` or written types",
        _ if query.typing().is_some_and(|typing| typing.types.is_recursive()) => "recursive types",
        logic if !logic.system().has(Feature::PrincipalTypings) => logic.name(),
        _ => return Ok(()),
    };
    let error = format!("PT is for plain terms in ETAS, and knows nothing of {outside}");
    Err(Diagnostic::error(error).at(job.entry.span, ""))
}

fn write_readable(
    job: &QueryJob,
    query: &InferredQuery,
    typed: Typed,
    with_derivation: bool,
    out: &mut dyn Write,
) -> Result<Status, CommandError> {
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
            "  given {}{} : {}",
            if typed.typing.is_parked(Variable::Free(name)) { "parked " } else { "" },
            typed.term.names().text(name),
            types.excerpt(ty, READABLE_TYPE_BYTES)
        )?;
    }
    if let Some(equations) = types.equations(typed.typing.root_types(), READABLE_TYPE_BYTES) {
        writeln!(out, "  where {equations}")?;
    }
    if job.system.logic() == LogicChoice::Auto {
        writeln!(out, "  in {}", query.variant.name())?;
    }
    writeln!(out, "  depth {}, sizes {}", sizes.len() - 1, sizes_text(&sizes))?;
    match &query.neal {
        Some(neal) => {
            write_translations(job, neal, query, out)?;
            with_derivation
                .then(|| write_neal_derivation(job, neal, query.as_written.is_some(), out))
        }
        None => with_derivation.then(|| write_derivation(job, typed, out)),
    }
    .transpose()?;
    Ok(Status::Done)
}

fn write_translations(
    job: &QueryJob,
    neal: &Neal,
    query: &InferredQuery,
    out: &mut dyn Write,
) -> Result<(), CommandError> {
    let own = query.as_written.as_ref().map(|_| format!(": {}", neal.print(Notation::Unicode)));
    writeln!(out, "  N,  of length {}{}", neal.len(), own.unwrap_or_default())?;
    writeln!(out, "  N#, of length {}: {}", query.term.len(), query.term.print(Notation::Unicode))?;
    let star = neal.star(job.limits)?;
    Ok(writeln!(out, "  N*, of length {}: {}", star.len(), star.print(Notation::Unicode))?)
}

/// The query in the notation of JSON.
fn written(query: &InferredQuery) -> String {
    match (&query.as_written, &query.neal) {
        (Some(written), _) => written.term.print(Notation::Ascii),
        (None, Some(neal)) => neal.print(Notation::Ascii),
        (None, None) => query.term.print(Notation::Ascii),
    }
}

pub fn repair(job: &QueryJob, out: &mut dyn Write) -> Result<Status, CommandError> {
    let query = job.query()?;
    // A judgement is printed whole, as its term alone would be another query.
    let (whole, term) = (job.entry.span, job.entry.term_span);
    let [before, after] =
        [Span::new(whole.start(), term.start()), Span::new(term.end(), whole.end())]
            .map(|span| job.entry.context.as_ref().map_or("", |_| job.program.quote(span)));
    match &query.outcome {
        Ok(_) => writeln!(out, "{before}{}{after}", job.program.quote_term(job.entry))?,
        Err(QueryRefusal { repair: Some(repair), .. }) => {
            writeln!(out, "{before}{}{after}", repair.text)?;
            if !repair.definitions.is_empty() {
                out.flush()?;
                let note = Diagnostic::new(Severity::Note, "it is enough to write this instead");
                job.source.report(&repair.lines().fold(note, Diagnostic::hint));
            }
        }
        Err(refusal) => {
            let error = diagnose(job, refusal).hint("naming applications does not make it typable");
            let elsewhere = refusal
                .typable_in
                .map(|own| format!("it is typable in {}: use {}", own.name(), flags(own)));
            job.source.report(&elsewhere.into_iter().fold(error, Diagnostic::hint));
            return Ok(status_of(refusal));
        }
    }
    Ok(Status::Done)
}

/// What any command prints for a query that has no typing.
pub fn refuse(
    job: &QueryJob,
    query: &InferredQuery,
    refusal: &QueryRefusal,
    as_json: bool,
    out: &mut dyn Write,
) -> Result<Status, CommandError> {
    if as_json {
        write_json(out, &refusal_object(query, refusal))?;
    } else {
        let elsewhere = refusal.typable_in.map_or(String::new(), |variant| {
            let verb = if refusal.has_another_type { "has it" } else { "is typable" };
            format!(". It {verb} in {}: use {}", variant.name(), flags(variant))
        });
        writeln!(out, "{} {}{elsewhere}", job.title(), refusal.headline(query.variant))?;
        for line in refusal.repair.iter().flat_map(|repair| repair.lines()) {
            writeln!(out, "  repair: {line}")?;
        }
        out.flush()?;
        job.source.report(&diagnose(job, refusal));
    }
    Ok(status_of(refusal))
}

/// Returns the flags that choose a system.
fn flags(Variant { logic, recursive }: Variant) -> String {
    format!("--logic {}{}", logic.key(), if recursive { " --recursive" } else { "" })
}

/// A search that has no answer has met a limit.
fn status_of(refusal: &QueryRefusal) -> Status {
    if refusal.explanation.verdict == Verdict::Unknown { Status::Limit } else { Status::Untypable }
}

fn refusal_object(query: &InferredQuery, refusal: &QueryRefusal) -> Value {
    let explanation = &refusal.explanation;
    let mut object = json!({ "term": written(query), "verdict": explanation.verdict.key(), "reason": explanation.text() });
    if matches!(explanation.verdict, Verdict::NotStratified | Verdict::NoBoxes) {
        object["repair"] =
            json!(refusal.repair.as_ref().map(|repair| repair.term.print(Notation::Ascii)));
    }
    if query.variant.logic.system().has(Feature::RecursiveTypes) {
        let system = |own: Variant| json!({ "logic": own.logic.key(), "recursive": own.recursive });
        object["typable_in"] = json!(refusal.typable_in.map(system));
    }
    object
}

/// Numbers the links of the argument, and marks their places with those numbers.
fn diagnose(job: &QueryJob, refusal: &QueryRefusal) -> Diagnostic {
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
    diagnostic.hints.extend(refusal.repair.as_ref().map(|repair| format!("{}.", repair.advice())));
    diagnostic
}

/// A part that is over a limit is null, and the rest is printed all the same.
fn typing_object(
    job: &QueryJob,
    query: &InferredQuery,
    typed: Typed,
    with_derivation: bool,
) -> (Value, Status) {
    let mut status = Status::Done;
    let mut or_null = |part: Result<Value, Limit>| {
        part.unwrap_or_else(|limit| {
            status = job.report_limit(limit);
            Value::Null
        })
    };
    let mut budget = OutputBudget::new(job.limits);
    let context = typed.typing.context().map(|(name, ty)| {
        Ok((
            typed.term.names().text(name).to_string(),
            type_value(&typed.typing.types, ty, &mut budget)?,
        ))
    });
    let context = or_null(context.collect::<Result<Map<_, _>, Limit>>().map(Value::Object));
    let sizes = typed.sizes();
    let mut object = json!({
    "term": written(query),
    "verdict": "typable",
    "type": typed.typing.types.print(typed.typing.conclusion(), Notation::Ascii, TYPE_BYTES),
    "context": context,
    "sizes": sizes,
    "depth": sizes.len() - 1,
    "logic": query.variant.logic.key(),
    "recursive": query.variant.recursive,
    });
    object["neal"] = match &query.neal {
        Some(neal) => neal.print(Notation::Ascii).into(),
        None if typed.why_no_neal().is_some() => Value::Null,
        None => {
            or_null(translate(typed, job.limits).map(|neal| neal.print(Notation::Ascii).into()))
        }
    };
    if let Some(neal) = &query.neal {
        let star = neal.star(job.limits);
        object["lengths"] = json!({ "neal": neal.len(), "star": star.as_ref().ok().map(|star| star.len()), "sharp": typed.term.len() });
        object["star"] = or_null(star.map(|star| star.print(Notation::Ascii).into()));
        object["sharp"] = typed.term.print(Notation::Ascii).into();
        if with_derivation {
            object["neal_derivation"] = or_null(neal_derivation_value(neal, &mut budget));
        }
    }
    if with_derivation {
        object["derivation"] = or_null(derivation_value(job, typed, &mut budget));
    }
    (object, status)
}
