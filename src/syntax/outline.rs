//! Finds what a text defines, without parsing its terms.

use super::declaration::declared;
use super::entries::Entries;
use super::token::{Spanned, Token, defined_name};
use super::{Import, Names, Span};

/// Lists the entries of a text that define, declare or import something. A declared name comes with the
/// word `type`, and an import is named by its whole line.
pub fn outline(text: &str) -> Vec<(String, Span)> {
    let mut names = Names::default();
    let entries = Entries::read(text, Span::new(0, text.len()), &mut names);
    let named = |(tokens, span): (&Vec<Spanned>, Span)| {
        let name = match (declared(tokens, &names), tokens[0].token) {
            (Some((_, own)), _) => format!("type {}", names.text(own.name)),
            (None, Token::Colon) => format!("import {:?}", Import::read(text, tokens)?),
            (None, _) => names.text(defined_name(tokens)?).to_string(),
        };
        Some((name, span))
    };
    entries.tokens.iter().zip(entries.spans).filter_map(named).collect()
}
