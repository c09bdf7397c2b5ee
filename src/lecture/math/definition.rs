//! One command that an author has defined.

use super::source::{BRACKETS, argument, group, token, tokens};
use super::trees;

const PARAMETERS: &str = "#1#2#3#4#5#6#7#8#9";

pub struct Macro {
    /// The parameters are written as after `\def`.
    pub parameters: String,
    pub body: String,
    /// If this is set, the first argument is optional.
    default: Option<String>,
    /// RaTeX knows no optional argument, and a proof tree is rewritten before RaTeX sees it. So a
    /// command with either is expanded first.
    pub is_expanded_early: bool,
}

pub fn is_definer(command: &str) -> bool {
    matches!(
        command,
        "\\newcommand"
            | "\\renewcommand"
            | "\\providecommand"
            | "\\DeclareRobustCommand"
            | "\\DeclareMathOperator"
            | "\\DeclarePairedDelimiter"
            | "\\def"
    )
}

impl Macro {
    /// Reads what follows a command that defines another. Returns the new name, its meaning and the rest
    /// of the text.
    pub fn read<'a>(definer: &str, text: &'a str) -> Option<(&'a str, Self, &'a str)> {
        let star: &str = if text.starts_with('*') { "*" } else { "" };
        let (name, rest) = argument(&text[star.len()..])?;
        let (parameters, rest) = match group(rest, BRACKETS) {
            _ if definer == "\\def" => rest.split_at(rest.find('{')?),
            Some((count, rest)) => {
                (PARAMETERS.get(..count.trim().parse::<usize>().ok()?.checked_mul(2)?)?, rest)
            }
            None => ("", rest),
        };
        let default: Option<(&str, &str)> =
            group(rest, BRACKETS).filter(|_| !parameters.is_empty());
        let (body, mut rest) = argument(default.map_or(rest, |(_, rest)| rest))?;
        let mut parameters: String = parameters.into();
        let body: String = match definer {
            "\\DeclareMathOperator" => format!("\\operatorname{star}{{{body}}}"),
            "\\DeclarePairedDelimiter" => {
                let (closing, after) = argument(rest)?;
                parameters = "#1".into();
                rest = after;
                format!("{body} #1{closing} ")
            }
            _ => body.into(),
        };
        let name: &str = name.trim();
        let is_command: bool = name.starts_with('\\') && token(name)?.1.is_empty();
        let has_tree: bool = tokens(&body).any(trees::is_tree_command);
        let is_expanded_early: bool =
            default.is_some() || (has_tree && PARAMETERS.starts_with(parameters.trim()));
        let default: Option<String> = default.map(|(value, _)| value.into());
        is_command.then_some((name, Self { parameters, body, default, is_expanded_early }, rest))
    }

    /// Takes its arguments from the start of a text. Returns its body with those put in, which is cut
    /// off once it is longer than `most`, and the rest of the text.
    pub fn applied<'a>(&self, mut text: &'a str, most: usize) -> Option<(String, &'a str)> {
        let mut arguments: Vec<&str> = Vec::new();
        if let Some(default) = &self.default {
            let given: Option<(&str, &str)> = group(text, BRACKETS);
            arguments.push(given.map_or(default, |(value, _)| value));
            text = given.map_or(text, |(_, rest)| rest);
        }
        while arguments.len() < self.parameters.trim().len() / 2 {
            let (value, rest) = argument(text)?;
            arguments.push(value);
            text = rest;
        }
        let mut body = String::new();
        let mut words = tokens(&self.body);
        while let Some(word) = words.next().filter(|_| body.len() <= most) {
            let number = || words.next()?.parse::<usize>().ok()?.checked_sub(1);
            let piece: &str = if word == "#" { arguments.get({ number }()?)? } else { word };
            body += piece;
            // A space keeps the name of a command from running into the letters after it.
            if tokens(piece).last().is_some_and(|last| last.starts_with('\\') && last.len() > 2) {
                body.push(' ');
            }
        }
        Some((body, text))
    }
}
