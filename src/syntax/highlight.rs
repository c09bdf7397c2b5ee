//! Shows a text to its reader without parsing it: in an editor's colours, or as a short title.

use super::declaration::declared;
use super::lexer::tokenize;
use super::token::{Spanned, Token};
use super::{Names, Span};

/// What an editor colours a stretch of text as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lexeme {
    Comment,
    Keyword,
    Number,
    /// The text is the name that an entry defines.
    Definition,
    Punctuation,
}

pub fn highlight(text: &str) -> Vec<(Span, Lexeme)> {
    let mut names = Names::default();
    let tokens = tokenize(text, &mut names);
    let classify = |(index, spanned): (usize, &Spanned)| {
        let defines = tokens.get(index + 1).is_some_and(|next| next.token == Token::Equals);
        let lexeme = match spanned.token {
            Token::Name(_) if declared(&tokens[index..], &names).is_some() => Lexeme::Keyword,
            Token::Name(name) if **names.text(name) == *"forall" => Lexeme::Keyword,
            Token::Paragraph | Token::Forall | Token::BigLambda | Token::At => Lexeme::Keyword,
            Token::Name(_) if defines => Lexeme::Definition,
            Token::Name(_) | Token::Invalid(_) => return None,
            Token::Comment => Lexeme::Comment,
            Token::Number(_) | Token::Literal(..) => Lexeme::Number,
            Token::Lambda | Token::Let | Token::In | Token::Bang | Token::Lolli => Lexeme::Keyword,
            _ => Lexeme::Punctuation,
        };
        Some((spanned.span, lexeme))
    };
    tokens.iter().enumerate().filter_map(classify).collect()
}

/// Returns the start of a text on one line, in plain notation and with no comments.
pub fn respell(text: &str, max_chars: usize) -> String {
    // Forty bytes for each character are enough for the wordiest LaTeX.
    let read = &text[..text.floor_char_boundary(40 * max_chars)];
    let (mut names, mut plain, mut end) = (Names::default(), String::new(), 0);
    let tokens = tokenize(read, &mut names).into_iter();
    for Spanned { token, span } in tokens.filter(|next| next.token != Token::Comment) {
        let is_apart = std::mem::replace(&mut end, span.end()) < span.start();
        if is_apart && !plain.is_empty() && !plain.ends_with(['λ', '(']) {
            plain.push(' ');
        }
        let written = &read[span.range()];
        match token {
            Token::Lambda => plain.push('λ'),
            Token::BigLambda => plain.push('Λ'),
            Token::Lolli => plain.push('⊸'),
            // An arrow may belong to a binder such as `fun`, which is kept as it is.
            Token::Dot if !written.starts_with('\\') => plain += written,
            _ => plain += token.respelt(written, &names).as_deref().unwrap_or(written),
        }
    }
    let mut short: String = plain.chars().take(max_chars).collect();
    if short.len() < plain.len() || read.len() < text.len() {
        short.push('…');
    }
    short
}
