//! `lambox infer --principal`.

use super::derivation::{READABLE_TYPE_BYTES, context_list};
use super::{CommandError, OutputBudget, QueryJob};
use crate::document::InferredQuery;
use crate::limits::{Limit, TYPE_BYTES};
use crate::syntax::Term;
use crate::typing::principal::{Principal, PrintedTyping, PtNotation};
use serde_json::{Map, Value, json};
use std::io::Write;

const LINE_CHARS: usize = 96;

/// Null if the term has no simple type.
pub fn value(job: &QueryJob, term: &Term) -> Result<Value, Limit> {
    let (principal, mut budget) =
        (Principal::new(term, job.limits)?, OutputBudget::new(job.limits));
    let mut object = |PrintedTyping { context, scheme, constraints }: PrintedTyping| {
        let context: Map<String, Value> =
            context.into_iter().map(|(name, own)| (name, own.into())).collect();
        let constraints: Vec<String> =
            constraints.into_iter().map(|own| budget.spend(own)).collect::<Result<_, _>>()?;
        Ok::<Value, Limit>(
            json!({ "context": context, "scheme": scheme, "constraints": constraints }),
        )
    };
    let Some((raw, simplified)) = principal.summaries(term, PtNotation::Ascii, TYPE_BYTES) else {
        return Ok(Value::Null);
    };
    let mut value = object(raw)?;
    value["simplified"] = object(simplified)?;
    Ok(value)
}

pub fn write(
    job: &QueryJob,
    query: &InferredQuery,
    out: &mut dyn Write,
) -> Result<(), CommandError> {
    let term = &query.term;
    let (principal, mut budget) =
        (Principal::new(term, job.limits)?, OutputBudget::new(job.limits));
    let Some((raw, simplified)) =
        principal.summaries(term, PtNotation::Terminal, READABLE_TYPE_BYTES)
    else {
        let why = principal.failure_text(term, PtNotation::Terminal).unwrap_or_default();
        return Ok(writeln!(out, "  no principal typing: U fails, as {why}")?);
    };
    let title = if query.neal.is_some() {
        "principal typing of N#, as PT gives it"
    } else {
        "principal typing, as PT gives it"
    };
    for (title, summary) in [(title, raw), ("simplified", simplified)] {
        writeln!(out, "  {title}:")?;
        let assumptions = summary.context.iter().map(|(name, own)| format!("{name} : {own}"));
        let context = context_list(assumptions);
        writeln!(out, "    {context} ⊢ {}", summary.scheme)?;
        let mut line = String::from(if summary.constraints.is_empty() {
            "    for any literals"
        } else {
            "    where"
        });
        for (index, constraint) in summary.constraints.iter().enumerate() {
            line.extend((index > 0).then_some(','));
            if index > 0 && line.len() + constraint.len() > LINE_CHARS {
                writeln!(out, "{}", budget.spend(std::mem::replace(&mut line, " ".repeat(9)))?)?;
            }
            line = line + " " + constraint;
        }
        writeln!(out, "{line}")?;
    }
    Ok(())
}
