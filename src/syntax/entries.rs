//! The layout rule: an entry starts in column 1, and goes on over indented lines, open brackets
//! and an open `let`.

use super::Names;
use super::dialects::read_binding_words;
use super::token::{Spanned, Token, closers};

/// Cuts the tokens of a file into one list for each entry, without comments.
pub fn split(text: &str, mut tokens: Vec<Spanned>, names: &mut Names) -> Vec<Vec<Spanned>> {
    tokens.retain(|spanned| spanned.token != Token::Comment);
    let tokens = read_binding_words(tokens, names);
    let closers = closers(&tokens);
    let mut entries: Vec<Vec<Spanned>> = Vec::new();
    let mut open_until = 0;
    for (index, spanned) in tokens.into_iter().enumerate() {
        let starts_entry = index == 0 || (index > open_until && in_column_one(text, spanned));
        if starts_entry {
            entries.push(Vec::new());
        }
        open_until = open_until.max(closers[index].unwrap_or(0));
        // A `let` that no `in` closes is a definition, as in ML.
        let is_definition = starts_entry && spanned.token == Token::Let && closers[index].is_none();
        if let Some(entry) = entries.last_mut().filter(|_| !is_definition) {
            entry.push(spanned);
        }
    }
    for entry in &mut entries {
        while entry.pop_if(|last| last.token == Token::Semicolon).is_some() {}
    }
    entries.retain(|entry| !entry.is_empty());
    entries
}

fn in_column_one(text: &str, spanned: Spanned) -> bool {
    let before = text[..spanned.span.start()].trim_end_matches(['$', '\u{feff}', '\u{200b}']);
    let opener =
        ["\\(", "\\[", "\\left"].into_iter().find_map(|opener| before.strip_suffix(opener));
    opener.unwrap_or(before).ends_with(['\n', '\r'])
}
