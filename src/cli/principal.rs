//! `lambox infer --principal`.

use super::derivation::context_list;
use super::job::{CommandError, QueryBudget, QueryJob};
use super::wording::CommandFault;
use crate::Error;
use crate::api::READABLE_TYPE_BYTES;
use crate::limits::TYPE_BYTES;
use crate::syntax::{Diagnostic, Term};
use crate::typing::Feature;
use crate::typing::principal::{Principal, PrintedTyping, PtNotation};
use serde_json::{Map, Value, json};
use std::io::Write;

const LINE_CHARS: usize = 96;

/// Refuses a query whose typings PT does not describe.
pub fn check_applies(job: &QueryJob) -> Result<(), Error> {
    let query = job.query.inferred()?;
    let outside = match query.variant.logic {
        _ if query.is_annotated => "`∀` or written types",
        _ if query.typing().is_some_and(|typing| typing.types.is_recursive()) => "recursive types",
        logic if !logic.system().has(Feature::PrincipalTypings) => logic.name(),
        _ => return Ok(()),
    };
    Err(job
        .query
        .error(Diagnostic::from(CommandFault::OutsidePt(outside)).at(job.query.entry().span, "")))
}

/// Returns null if the term has no simple type.
pub fn value(job: &QueryJob) -> Result<Value, Error> {
    let (term, budget) = (&job.query.inferred()?.term, &mut job.budget());
    let summaries = run_pt(job, term)?.summaries(term, PtNotation::Ascii, TYPE_BYTES);
    let Some((raw, simplified)) = summaries else { return Ok(Value::Null) };
    let mut value = typing_value(raw, budget)?;
    value["simplified"] = typing_value(simplified, budget)?;
    Ok(value)
}

pub fn write(job: &QueryJob, out: &mut dyn Write) -> Result<(), CommandError> {
    let (query, mut budget) = (job.query.inferred()?, job.budget());
    let principal = run_pt(job, &query.term)?;
    let summaries = principal.summaries(&query.term, PtNotation::Terminal, READABLE_TYPE_BYTES);
    let Some((raw, simplified)) = summaries else {
        let why = principal.failure_text(&query.term, PtNotation::Terminal).unwrap_or_default();
        return Ok(writeln!(out, "  no principal typing: U fails, as {why}")?);
    };
    let title = match query.neal {
        Some(_) => "principal typing of N#, as PT gives it",
        None => "principal typing, as PT gives it",
    };
    for (title, typing) in [(title, raw), ("simplified", simplified)] {
        writeln!(out, "  {title}:")?;
        let assumptions = typing.context.iter().map(|(name, own)| format!("{name} : {own}"));
        writeln!(out, "    {} ⊢ {}", context_list(assumptions), typing.scheme)?;
        let start =
            if typing.constraints.is_empty() { "    for any literals" } else { "    where" };
        let mut line = String::from(start);
        for (index, constraint) in typing.constraints.iter().enumerate() {
            if index > 0 {
                line.push(',');
                if line.len() + constraint.len() > LINE_CHARS {
                    writeln!(out, "{}", budget.spend(line)?)?;
                    line = " ".repeat(start.len());
                }
            }
            line = line + " " + constraint;
        }
        writeln!(out, "{line}")?;
    }
    Ok(())
}

fn run_pt(job: &QueryJob, term: &Term) -> Result<Principal, Error> {
    Principal::new(term, job.query.limits()).map_err(|limit| job.query.limit_error(limit))
}

fn typing_value(typing: PrintedTyping, budget: &mut QueryBudget) -> Result<Value, Error> {
    let context: Map<String, Value> =
        typing.context.into_iter().map(|(name, own)| (name, own.into())).collect();
    let constraints: Vec<String> =
        typing.constraints.into_iter().map(|own| budget.spend(own)).collect::<Result<_, _>>()?;
    Ok(json!({ "context": context, "scheme": typing.scheme, "constraints": constraints }))
}
