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

/// Lists every name that a text could refer to, under any of the ways to read it.
pub fn mentions(text: &str) -> Vec<String> {
    let mut names = Names::default();
    let entries = Entries::read(text, Span::new(0, text.len()), &mut names);
    let read = entries.tokens.iter().flatten().filter_map(|spanned| match spanned.token {
        Token::Name(name) => Some(&**names.text(name)),
        _ => None,
    });
    let mut words: Vec<String> =
        read.chain(super::excerpt::words_of(text)).map(Into::into).collect();
    // With `:letters`, each letter of a word is a name.
    words.extend(text.chars().filter(|c| c.is_alphabetic()).map(String::from));
    words.sort();
    words.dedup();
    words.retain(|word| !word.is_empty());
    words
}
