//! Proof trees. RaTeX has those of bussproofs, so the other notations are rewritten as that one.

use super::source::{BRACES, BRACKETS, argument, environment, group, split_at_top, token, tokens};
use crate::wording::FormulaFault;

const ARITIES: [&str; 5] = ["Unary", "Binary", "Trinary", "Quaternary", "Quinary"];
const DEEPEST: usize = 24;
/// Each of these takes its premises as an argument.
const NESTING_RULES: [&str; 3] = ["\\infer", "\\inferrule", "\\inference"];
/// A tree of bussproofs that is in no environment starts with one of these.
const LEAVES: [&str; 3] = ["\\AxiomC", "\\AXC", "\\Axiom"];
const DISPLAYERS: [&str; 2] = ["\\DisplayProof", "\\DP"];

/// Whether a tree can start with this command.
pub fn starts_tree(command: &str) -> bool {
    NESTING_RULES.contains(&command) || LEAVES.contains(&command)
}

/// Whether a command is a part of a proof tree, in any notation.
pub fn is_tree_command(command: &str) -> bool {
    let endings = ["InfC", "Inf", "Label", "Line"];
    starts_tree(command)
        || DISPLAYERS.contains(&command)
        || matches!(command, "\\hypo" | "\\Hypo" | "\\Infer" | "\\UIC" | "\\BIC" | "\\TIC")
        || endings.iter().any(|ending| command.ends_with(ending))
}

/// Rewrites each tree as a `prooftree` of bussproofs.
pub fn expanded(latex: &str) -> Result<String, FormulaFault> {
    let mut written = String::new();
    let mut rest: &str = latex;
    while let Some((word, after)) = token(rest) {
        let (commands, after) = if NESTING_RULES.contains(&word) {
            nested(word, after, 0)?
        } else if word == "\\begin"
            && let Some(("prooftree", inside, after)) = environment(rest)
        {
            (stacked(group(inside, BRACKETS).map_or(inside, |(_, tree)| tree))?, after)
        } else if LEAVES.contains(&word) {
            let commands = tokens(rest).take_while(|word| !DISPLAYERS.contains(word));
            let (inside, after) = rest.split_at(commands.map(str::len).sum());
            (stacked(inside)?, token(after).map_or(after, |(_, after)| after))
        } else {
            written += word;
            rest = after;
            continue;
        };
        written += &format!("\\begin{{prooftree}}{commands}\\end{{prooftree}}");
        rest = after;
    }
    Ok(written)
}

/// RaTeX has no double line, so each is written as a dashed one. Returns that text, and for each of
/// its dashed lines whether it stands for a double one.
pub fn without_double_lines(latex: &str) -> (String, Vec<bool>) {
    let lines = tokens(latex).filter(|word| matches!(*word, "\\doubleLine" | "\\dashedLine"));
    let is_double: Vec<bool> = lines.map(|word| word == "\\doubleLine").collect();
    (latex.replace("\\doubleLine", "\\dashedLine"), is_double)
}

/// One inference, whose premises have been written.
#[derive(Default)]
struct InferenceLine<'a> {
    premises: usize,
    conclusion: &'a str,
    /// The labels are text.
    left: String,
    right: String,
    /// The command of bussproofs for the style of the line.
    style: &'static str,
}

impl InferenceLine<'_> {
    fn written(&self) -> Result<String, FormulaFault> {
        let arity: &str = ARITIES.get(self.premises.max(1) - 1).ok_or_else(too_large)?;
        let label = |side: &str, text: &str| match text.trim() {
            "" => String::new(),
            text => format!("\\{side}Label{{\\text{{\\,{text}\\,}}}}"),
        };
        let blank: &str = if self.premises == 0 { "\\AxiomC{}" } else { "" };
        let labels: String = label("Left", &self.left) + &label("Right", &self.right);
        Ok(format!("{blank}{labels}{} \\{arity}InfC{}", self.style, cell(self.conclusion)))
    }

    /// Takes options such as `right=App, double`, of ebproof or of mathpartir.
    fn set(&mut self, options: &str) {
        for option in split_at_top(options, ",") {
            let (key, value) = option.split_once('=').unwrap_or((option, ""));
            match (key.trim().to_lowercase().as_str(), value.trim()) {
                ("left" | "lab" | "left label", _) => self.left = value.into(),
                ("right" | "right label", _) => self.right = value.into(),
                ("double", _) | ("rule style", "double") => self.style = "\\doubleLine",
                ("dashed", _) | ("rule style", "dashed") => self.style = "\\dashedLine",
                ("no rule", _) | ("rule style", "no rule") => self.style = "\\noLine",
                _ => {}
            }
        }
    }
}

/// Reads what follows one of the [`NESTING_RULES`], and returns its commands with the rest of the text.
fn nested<'a>(
    command: &str,
    text: &'a str,
    depth: usize,
) -> Result<(String, &'a str), FormulaFault> {
    let variant: Option<char> = text.chars().next().filter(|c| matches!(c, '*' | '='));
    let text: &str = &text[variant.map_or(0, char::len_utf8)..];
    let (option, rest) = group(text, BRACKETS).unwrap_or(("", text));
    let unreadable = || FormulaFault::BadRule(command.into());
    let (first, rest) = group(rest, BRACES).ok_or_else(unreadable)?;
    let (second, rest) = group(rest, BRACES).ok_or_else(unreadable)?;
    let mut line = InferenceLine { conclusion: second, ..InferenceLine::default() };
    let mut premises: Vec<&str> = match command {
        "\\infer" => {
            line.conclusion = first;
            line.right = format!("${}$", option.replace('$', ""));
            line.style = if variant == Some('=') { "\\doubleLine" } else { "" };
            split_at_top(second, "&")
        }
        "\\inferrule" if variant.is_some() => {
            line.set(option);
            split_at_top(first, "\\\\")
        }
        _ => {
            line.left = option.into();
            split_at_top(first, if command == "\\inference" { "&" } else { "\\\\" })
        }
    };
    premises.retain(|premise| !premise.trim().is_empty());
    line.right = line.right.replace("$$", "");
    line.premises = premises.len();
    if depth > DEEPEST {
        return Err(too_large());
    }
    let above = premises.into_iter().map(|premise| premise_tree(premise, depth + 1));
    Ok((above.collect::<Result<String, FormulaFault>>()? + &line.written()?, rest))
}

fn premise_tree(premise: &str, depth: usize) -> Result<String, FormulaFault> {
    let braced: Option<(&str, &str)> = group(premise, BRACES).filter(|it| it.1.trim().is_empty());
    match token(braced.map_or(premise, |(inside, _)| inside).trim_start()) {
        Some((command, after)) if NESTING_RULES.contains(&command) => {
            let (subtree, rest) = nested(command, after, depth)?;
            rest.trim().is_empty().then_some(subtree).ok_or(FormulaFault::UnpartedPremises)
        }
        _ => Ok(format!("\\AxiomC{}", cell(premise))),
    }
}

/// Rewrites commands of ebproof or of bussproofs, which both come after their premises. RaTeX sets a
/// `prooftree` upright, so what is between dollars there gets a box of its own.
fn stacked(mut rest: &str) -> Result<String, FormulaFault> {
    let mut written = String::new();
    let mut is_in_dollars: bool = false;
    while let Some((word, after)) = token(rest) {
        let unreadable = || FormulaFault::BadRule(word.into());
        let sequent = || after.trim_start().strip_prefix('$')?.split_once('$');
        let (commands, after): (String, &str) = match word {
            "\\hypo" | "\\Hypo" => {
                let after: &str = group(after, BRACKETS).map_or(after, |(_, after)| after);
                let (formula, after) = argument(after).ok_or_else(unreadable)?;
                (format!("\\AxiomC{}", cell(formula)), after)
            }
            "\\infer" | "\\Infer" => {
                let (line, after) = ebproof_rule(after).ok_or_else(unreadable)?;
                (line.written()?, after)
            }
            "\\ellipsis" => {
                let (label, after) = argument(after).ok_or_else(unreadable)?;
                let (formula, after) = argument(after).ok_or_else(unreadable)?;
                let rows = [&format!("\\vdots\\rlap{{\\ {label}}}"), formula];
                (rows.map(|row| format!("\\noLine\\UnaryInfC{}", cell(row))).concat(), after)
            }
            _ if (word == "\\Axiom" || word.ends_with("Inf"))
                && let Some((formula, after)) = sequent() =>
            {
                (format!("{word}C{}", cell(formula)), after)
            }
            "$" => {
                is_in_dollars ^= true;
                (if is_in_dollars { "\\text{$" } else { "$}" }.into(), after)
            }
            _ if DISPLAYERS.contains(&word) => (String::new(), after),
            _ => (word.into(), after),
        };
        written += &commands;
        rest = after;
    }
    Ok(written)
}

/// Reads `[options]2[label]{conclusion}`.
fn ebproof_rule(text: &str) -> Option<(InferenceLine<'_>, &str)> {
    let mut line = InferenceLine::default();
    let (options, rest) = group(text, BRACKETS).unwrap_or(("", text));
    line.set(options);
    let (count, mut rest) = argument(rest)?;
    if let Some((label, after)) = group(rest, BRACKETS) {
        line.right = label.into();
        rest = after;
    }
    let (conclusion, rest) = argument(rest)?;
    Some((InferenceLine { premises: count.trim().parse().ok()?, conclusion, ..line }, rest))
}

/// Writes a formula of a tree, without the marks that would align it or break it into lines.
fn cell(formula: &str) -> String {
    let lines =
        split_at_top(formula, "\\\\").into_iter().map(|line| split_at_top(line, "&").concat());
    format!("{{\\text{{${{{}}}$}}}}", lines.collect::<Vec<String>>().join("\\qquad "))
}

fn too_large() -> FormulaFault {
    FormulaFault::LargeTree { premises: ARITIES.len(), rows: DEEPEST }
}
