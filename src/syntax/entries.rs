//! The layout rule: an entry starts in column 1, and goes on over indented lines, open brackets
//! and an open `let`.

use super::Names;
use super::lexer::{Spanned, Token};

/// Cuts the tokens of a file into one list for each entry, without comments.
pub fn split(text: &str, mut tokens: Vec<Spanned>, names: &Names) -> Vec<Vec<Spanned>> {
    tokens.retain(|spanned| spanned.token != Token::Comment);
    read_binding_words(&mut tokens, names);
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

/// For each opening bracket or `let`, the index of the token that closes it. One that is never
/// closed does not swallow the entries after it, so its error stays near it.
pub fn closers(tokens: &[Spanned]) -> Vec<Option<usize>> {
    let mut closers = vec![None; tokens.len()];
    let (mut brackets, mut lets) = (Vec::new(), Vec::new());
    for (index, spanned) in tokens.iter().enumerate() {
        let mut close = |opener: Option<usize>| {
            if let Some(opener) = opener {
                closers[opener] = Some(index);
            }
        };
        match spanned.token {
            Token::Open | Token::OpenSquare | Token::OpenDoors => brackets.push(index),
            Token::Close | Token::CloseSquare | Token::CloseBrace => close(brackets.pop()),
            Token::Let => lets.push(index),
            Token::In => close(lets.pop()),
            _ => {}
        }
    }
    closers
}

/// `fun`, `fn` and `lambda` are λ, and `forall` is ∀, where binders and a dot follow them. Elsewhere they
/// are plain names.
/// After `lambda`, Python's colon is a dot.
pub fn read_binding_words(tokens: &mut [Spanned], names: &Names) {
    let mut in_binders = false;
    let mut word: Option<usize> = None;
    for index in 0..tokens.len() {
        match tokens[index].token {
            Token::Name(name)
                if !in_binders
                    && matches!(&**names.text(name), "fun" | "fn" | "lambda" | "forall") =>
            {
                word = Some(index);
            }
            Token::Name(_) | Token::Comma => {}
            token => {
                let is_python = |word: usize| {
                    token == Token::Colon
                        && word + 1 < index
                        && matches!(tokens[word].token, Token::Name(name) if &**names.text(name) == "lambda")
                };
                if let Some(word) =
                    word.take().filter(|&word| token == Token::Dot || is_python(word))
                {
                    let is_forall = matches!(tokens[word].token, Token::Name(name) if &**names.text(name) == "forall");
                    (tokens[word].token, tokens[index].token) =
                        (if is_forall { Token::Forall } else { Token::Lambda }, Token::Dot);
                }
                in_binders = matches!(token, Token::Lambda | Token::BigLambda | Token::Forall);
            }
        }
    }
}
