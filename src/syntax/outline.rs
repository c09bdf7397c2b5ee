//! Finds what a text defines, without parsing its terms.

use super::declaration::declared;
use super::lexer::tokenize;
use super::token::{Spanned, Token, defined_name, span_of};
use super::{Import, Names, Span, entries};

/// The entries of a text that define, declare or import something, found without parsing them. A
/// declared name comes with the word `type`, and an import is named by its whole line.
pub fn outline(text: &str) -> Vec<(String, Span)> {
    let mut names = Names::default();
    let entries = entries::split(text, tokenize(text, &mut names), &mut names);
    let named = |tokens: Vec<Spanned>| {
        let name = match (declared(&tokens, &names), tokens[0].token) {
            (Some((_, own)), _) => format!("type {}", names.text(own.name)),
            (None, Token::Colon) => format!("import {:?}", Import::read(text, &tokens)?),
            (None, _) => names.text(defined_name(&tokens)?).to_string(),
        };
        Some((name, span_of(&tokens)))
    };
    entries.into_iter().filter_map(named).collect()
}
