//! Proof trees. RaTeX has those of bussproofs, so `\infer[label]{conclusion}{premise & premise}` is rewritten
//! as one of them.

use super::source::{BRACES, BRACKETS, group, token};
use crate::syntax::Diagnostic;

const ARITIES: [&str; 5] = ["Unary", "Binary", "Trinary", "Quaternary", "Quinary"];
const DEEPEST: usize = 24;

/// Rewrites each `\infer`. RaTeX sets a `prooftree` upright, so what is between dollars there gets a box of
/// its own.
pub fn expanded(latex: &str) -> Result<String, Diagnostic> {
    let (mut written, mut rest, mut is_in_tree) = (String::new(), latex, false);
    let mut is_in_dollars = false;
    while let Some((own, after)) = token(rest) {
        rest = after;
        match (own, group(after, BRACES)) {
            ("\\infer", _) => {
                let (tree, after) = rule(after, 0)?;
                written += &format!("\\begin{{prooftree}}{tree}\\end{{prooftree}}");
                rest = after;
                continue;
            }
            ("\\begin" | "\\end", Some(("prooftree", _))) => is_in_tree = own == "\\begin",
            ("$", _) if is_in_tree => {
                is_in_dollars ^= true;
                written += if is_in_dollars { "\\text{$" } else { "$}" };
                continue;
            }
            _ => {}
        }
        written += own;
    }
    Ok(written)
}

/// Reads what follows an `\infer`, and returns its commands with the rest of the text.
fn rule(text: &str, depth: usize) -> Result<(String, &str), Diagnostic> {
    let (label, rest) = group(text, BRACKETS).unwrap_or(("", text));
    let parts =
        group(rest, BRACES).and_then(|(conclusion, rest)| Some((conclusion, group(rest, BRACES)?)));
    let (conclusion, (premises, rest)) = parts.ok_or_else(|| {
        Diagnostic::error("this `\\infer` cannot be read")
            .hint("write it as \\infer[label]{conclusion}{premise & premise}")
    })?;
    let premises = split_premises(premises);
    if depth > DEEPEST || premises.len() > ARITIES.len() {
        return Err(Diagnostic::error(format!(
            "a proof tree may have at most {} premises to a rule, and {DEEPEST} rows",
            ARITIES.len()
        )));
    }
    let mut tree = String::new();
    for premise in &premises {
        tree += &match token(premise.trim_start()) {
            Some(("\\infer", after)) => match rule(after, depth + 1)? {
                (own, rest) if rest.trim().is_empty() => own,
                _ => {
                    return Err(Diagnostic::error(
                        "two premises of an `\\infer` need a `&` between them",
                    ));
                }
            },
            _ => format!("\\AxiomC{}", cell(premise)),
        };
    }
    if !label.is_empty() {
        tree += &format!("\\RightLabel{}", cell(&format!("\\,{}", label.replace('$', ""))));
    }
    Ok((format!("{tree}\\{}InfC{}", ARITIES[premises.len() - 1], cell(conclusion)), rest))
}

fn cell(formula: &str) -> String {
    format!("{{\\text{{${{{formula}}}$}}}}")
}

/// Splits premises at each outermost `&`. There is at least one, which may be empty.
fn split_premises(text: &str) -> Vec<String> {
    let (mut premises, mut own, mut rest, mut depth) = (Vec::new(), String::new(), text, 0_isize);
    while let Some((next, after)) = token(rest) {
        match next {
            "&" if depth == 0 => premises.push(std::mem::take(&mut own)),
            _ => own += next,
        }
        depth += isize::from(matches!(next, "{" | "\\begin"))
            - isize::from(matches!(next, "}" | "\\end"));
        rest = after;
    }
    premises.push(own);
    premises
}
