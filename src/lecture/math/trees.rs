//! Proof trees. RaTeX has those of bussproofs, so `\infer[label]{conclusion}{premise & premise}` is
//! rewritten as one of them.

use super::source::{BRACES, BRACKETS, group, token};
use crate::wording::FormulaFault;

const ARITIES: [&str; 5] = ["Unary", "Binary", "Trinary", "Quaternary", "Quinary"];
const DEEPEST: usize = 24;

/// Rewrites each `\infer`. RaTeX sets a `prooftree` upright, so what is between dollars there gets
/// a box of its own.
pub fn expanded(latex: &str) -> Result<String, FormulaFault> {
    let (mut written, mut rest, mut is_in_tree) = (String::new(), latex, false);
    let mut is_in_dollars = false;
    while let Some((word, after)) = token(rest) {
        rest = after;
        match (word, group(after, BRACES)) {
            ("\\infer", _) => {
                let (tree, after) = rule(after, 0)?;
                written += &format!("\\begin{{prooftree}}{tree}\\end{{prooftree}}");
                rest = after;
                continue;
            }
            ("\\begin" | "\\end", Some(("prooftree", _))) => is_in_tree = word == "\\begin",
            ("$", _) if is_in_tree => {
                is_in_dollars ^= true;
                written += if is_in_dollars { "\\text{$" } else { "$}" };
                continue;
            }
            _ => {}
        }
        written += word;
    }
    Ok(written)
}

/// Reads what follows an `\infer`, and returns its commands with the rest of the text.
fn rule(text: &str, depth: usize) -> Result<(String, &str), FormulaFault> {
    let (label, rest) = group(text, BRACKETS).unwrap_or(("", text));
    let parts =
        group(rest, BRACES).and_then(|(conclusion, rest)| Some((conclusion, group(rest, BRACES)?)));
    let (conclusion, (premises, rest)) = parts.ok_or(FormulaFault::BadInfer)?;
    let premises = split_premises(premises);
    if depth > DEEPEST || premises.len() > ARITIES.len() {
        return Err(FormulaFault::LargeTree { premises: ARITIES.len(), rows: DEEPEST });
    }
    let mut tree = String::new();
    for premise in &premises {
        tree += &match token(premise.trim_start()) {
            Some(("\\infer", after)) => match rule(after, depth + 1)? {
                (subtree, rest) if rest.trim().is_empty() => subtree,
                _ => return Err(FormulaFault::UnpartedPremises),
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
    let (mut premises, mut premise, mut rest, mut depth) =
        (Vec::new(), String::new(), text, 0_isize);
    while let Some((next, after)) = token(rest) {
        match next {
            "&" if depth == 0 => premises.push(std::mem::take(&mut premise)),
            _ => premise += next,
        }
        depth += isize::from(matches!(next, "{" | "\\begin"))
            - isize::from(matches!(next, "}" | "\\end"));
        rest = after;
    }
    premises.push(premise);
    premises
}
