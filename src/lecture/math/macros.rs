//! The commands that formulae can use beyond KaTeX's: those of linear logic, and the author's own.

use super::source::{BRACES, BRACKETS, group, token};
use crate::wording::FormulaFault;

const PREDEFINED: &str =
    r"\def\oc{{!}}\def\wn{{?}}\def\parr{\mathbin{⅋}}\def\with{\mathbin{\&}}\def\invamp{\parr}";
const MOST_BYTES: usize = 20_000;

/// The definitions so far, as text that goes in front of each formula.
#[derive(Clone)]
pub struct Macros(String);

impl Default for Macros {
    fn default() -> Self {
        Self(PREDEFINED.into())
    }
}

impl Macros {
    pub const DEFINERS: [&str; 5] =
        ["\\newcommand", "\\renewcommand", "\\providecommand", "\\DeclareMathOperator", "\\def"];

    pub fn preamble(&self) -> &str {
        &self.0
    }

    /// Takes the definitions out of a formula, and returns the rest of it. A later definition
    /// replaces an earlier one, so an author may redefine what lambox has defined.
    pub fn learn(&mut self, latex: &str) -> Result<String, FormulaFault> {
        let (mut kept, mut rest) = (String::new(), latex);
        while let Some((word, after)) = token(rest) {
            rest = after;
            if !Self::DEFINERS.contains(&word) {
                kept += word;
                continue;
            }
            let malformed = || FormulaFault::BadDefinition(word.into());
            let (definition, after) = definition(word, after).ok_or_else(malformed)?;
            // One bad definition must not spoil every later formula.
            ratex_parser::Parser::new(&definition).parse().map_err(|_| malformed())?;
            if self.0.len() + definition.len() > MOST_BYTES {
                return Err(FormulaFault::TooManyCommands(MOST_BYTES));
            }
            (self.0, rest) = (std::mem::take(&mut self.0) + &definition, after);
        }
        Ok(kept)
    }
}

/// Reads what follows a command that defines another, and writes it as a `\def`.
fn definition<'a>(definer: &str, text: &'a str) -> Option<(String, &'a str)> {
    let text = text.strip_prefix('*').unwrap_or(text);
    let (name, rest) = group(text, BRACES).or_else(|| token(text.trim_start()))?;
    let (parameters, rest) = match group(rest, BRACKETS) {
        _ if definer == "\\def" => rest.split_at(rest.find('{')?),
        Some((count, rest)) => {
            ("#1#2#3#4#5#6#7#8#9".get(..count.trim().parse::<usize>().ok()?.checked_mul(2)?)?, rest)
        }
        None => ("", rest),
    };
    let (body, rest) = group(rest, BRACES)?;
    let body = match definer {
        "\\DeclareMathOperator" => format!("\\operatorname{{{body}}}"),
        _ => super::trees::expanded(body).ok()?,
    };
    name.trim()
        .starts_with('\\')
        .then(|| (format!("\\def{}{parameters}{{{body}}}", name.trim()), rest))
}
