//! Text to tokens. The lexer never fails: what it cannot read becomes a `Token::Invalid`.

use super::token::{Fault, Spanned, Token};
use super::words::{LAMBDAS, continues_name, intern_word, starts_name, word_length};
use super::{Names, Span, latex};

const SYMBOLS: &[(&str, Token)] = &[
    ("(", Token::Open),
    (")", Token::Close),
    ("\\", Token::Lambda),
    (".", Token::Dot),
    ("&lambda;", Token::Lambda),
    ("（", Token::Open),
    ("）", Token::Close),
    ("−o", Token::Lolli),
    ("–o", Token::Lolli),
    ("≔", Token::Equals),
    ("≡", Token::Equals),
    ("≜", Token::Equals),
    ("->", Token::Dot),
    ("=>", Token::Dot),
    ("-o", Token::Lolli),
    ("⊸", Token::Lolli),
    (":=", Token::Equals),
    ("=", Token::Equals),
    (":", Token::Colon),
    (",", Token::Comma),
    (";", Token::Semicolon),
    ("!", Token::Bang),
    ("§", Token::Paragraph),
    ("∀", Token::Forall),
    ("Λ", Token::BigLambda),
    ("/\\", Token::BigLambda),
    ("@", Token::At),
    ("/", Token::Slash),
    ("⊢", Token::Turnstile),
    ("∅", Token::Empty),
    ("|", Token::Bar),
    ("[", Token::OpenSquare),
    ("]_{", Token::OpenContraction),
    ("]", Token::CloseSquare),
    ("}", Token::CloseBrace),
];

const DOTS: &str = "·⋅∙•․．→↦⇒⟶⟼⟹";

/// Spaces, LaTeX's dollars, and what a PDF or a web page puts in unseen.
fn is_blank(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, '$' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2064}' | '\u{feff}' | '\u{1a}')
}

pub fn tokenize(text: &str, names: &mut Names) -> Vec<Spanned> {
    let (mut tokens, mut start, is_latex) = (Vec::new(), 0, latex::is_latex(text));
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start..];
        let (token, length) = if is_blank(first) {
            (None, first.len_utf8())
        } else if let Some(markup) = is_latex.then(|| latex::markup(rest, names)).flatten() {
            markup
        } else if rest.starts_with("\\,") || rest.starts_with("\\;") {
            (None, 2)
        } else {
            match next_token(rest, first, names) {
                (Token::OpenSquare, length) if text[..start].ends_with(')') => {
                    (Some(Token::OpenDoors), length)
                }
                (token, length) => (Some(token), length),
            }
        };
        tokens.extend(token.map(|token| Spanned { token, span: Span::new(start, start + length) }));
        start += length;
    }
    tokens
}

fn next_token(rest: &str, first: char, names: &mut Names) -> (Token, usize) {
    let length_while = |keep: fn(char) -> bool| rest.find(|c| !keep(c)).unwrap_or(rest.len());
    if starts_name(first) {
        let word = &rest[..word_length(rest)];
        let token = match word {
            "let" => Token::Let,
            "in" => Token::In,
            _ => Token::Name(intern_word(word, names)),
        };
        (token, word.len())
    } else if first.is_ascii_digit() {
        let word = &rest[..length_while(continues_name)];
        let (digits, tail) = word.split_at(length_while(|c| c.is_ascii_digit()));
        let number = digits.parse().unwrap_or(u64::MAX);
        let token = match tail.strip_prefix('_').filter(|name| name.starts_with(starts_name)) {
            Some(algebra) => Token::Literal(number, intern_word(algebra, names)),
            None if tail.is_empty() => Token::Number(number),
            None => Token::Invalid(Fault::DigitStartsName),
        };
        (token, word.len())
    } else if first == '#' || rest.starts_with("--") {
        (Token::Comment, length_while(|c| c != '\n' && c != '\r'))
    } else if rest.starts_with("{-") {
        block_comment(rest)
    } else if rest.starts_with("|-") && !rest.starts_with("|--") {
        (Token::Turnstile, 2)
    } else if let Some(length) = quoted_length(rest) {
        (Token::Quoted, length)
    } else if LAMBDAS.contains(first) {
        (Token::Lambda, first.len_utf8())
    } else if DOTS.contains(first) {
        (Token::Dot, first.len_utf8())
    } else if let Some((symbol, token)) = SYMBOLS.iter().find(|(s, _)| rest.starts_with(s)) {
        (*token, symbol.len())
    } else {
        (Token::Invalid(Fault::UnknownCharacter), first.len_utf8())
    }
}

/// Word processors make quotation marks curly, so those count too. The closing one is on the same line.
fn quoted_length(rest: &str) -> Option<usize> {
    let inside = rest.strip_prefix(['"', '“'])?;
    let after = inside[inside.find(['"', '“', '”', '\n'])?..].strip_prefix(['"', '”'])?;
    Some(rest.len() - after.len())
}

fn block_comment(rest: &str) -> (Token, usize) {
    let bytes = rest.as_bytes();
    let (mut depth, mut at) = (0_usize, 0);
    while at + 1 < bytes.len() {
        match &bytes[at..at + 2] {
            b"{-" => (depth, at) = (depth + 1, at + 2),
            b"-}" if depth == 1 => return (Token::Comment, at + 2),
            b"-}" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    (Token::Invalid(Fault::OpenComment), rest.len())
}
