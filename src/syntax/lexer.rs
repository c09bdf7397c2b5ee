//! Text to tokens. The lexer never fails: what it cannot read becomes a `Token::Invalid`.

use super::{Name, Names, Span};
use unicode_normalization::UnicodeNormalization;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Name(Name),
    /// Saturated: a numeral that large is over every limit.
    Number(u64),
    Lambda,
    Dot,
    Comma,
    Semicolon,
    Equals,
    Colon,
    Let,
    In,
    Open,
    Close,
    Lolli,
    Bang,
    Slash,
    OpenSquare,
    CloseSquare,
    /// A `[` directly after a `)`.
    OpenDoors,
    /// `]_{`
    OpenContraction,
    CloseBrace,
    Comment,
    Invalid(Fault),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    UnknownCharacter,
    OpenComment,
    DigitStartsName,
}

#[derive(Clone, Copy, Debug)]
pub struct Spanned {
    pub token: Token,
    pub span: Span,
}

/// What an editor colours a stretch of text as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lexeme {
    Comment,
    Keyword,
    Number,
    /// The name that an entry defines.
    Definition,
    Punctuation,
}

pub fn highlight(text: &str) -> Vec<(Span, Lexeme)> {
    let tokens = tokenize(text, &mut Names::default());
    let classify = |(index, spanned): (usize, &Spanned)| {
        let defines = tokens.get(index + 1).is_some_and(|next| next.token == Token::Equals);
        let lexeme = match spanned.token {
            Token::Name(_) if defines => Lexeme::Definition,
            Token::Name(_) | Token::Invalid(_) => return None,
            Token::Comment => Lexeme::Comment,
            Token::Number(_) => Lexeme::Number,
            Token::Lambda | Token::Let | Token::In | Token::Bang | Token::Lolli => Lexeme::Keyword,
            _ => Lexeme::Punctuation,
        };
        Some((spanned.span, lexeme))
    };
    tokens.iter().enumerate().filter_map(classify).collect()
}

const SYMBOLS: &[(&str, Token)] = &[
    ("(", Token::Open),
    (")", Token::Close),
    ("\\", Token::Lambda),
    (".", Token::Dot),
    ("λ", Token::Lambda),
    ("𝜆", Token::Lambda),
    ("->", Token::Dot),
    ("=>", Token::Dot),
    ("→", Token::Dot),
    ("↦", Token::Dot),
    ("-o", Token::Lolli),
    ("⊸", Token::Lolli),
    (":=", Token::Equals),
    ("=", Token::Equals),
    (":", Token::Colon),
    (",", Token::Comma),
    (";", Token::Semicolon),
    ("!", Token::Bang),
    ("/", Token::Slash),
    ("[", Token::OpenSquare),
    ("]_{", Token::OpenContraction),
    ("]", Token::CloseSquare),
    ("}", Token::CloseBrace),
];

/// LaTeX's spacing and dollars, and the byte-order mark.
const BLANKS: &[&str] = &["\\,", "\\;", "$", "\u{feff}"];

pub fn tokenize(text: &str, names: &mut Names) -> Vec<Spanned> {
    let mut tokens = Vec::new();
    let mut start = 0;
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start..];
        if first.is_whitespace() {
            start += first.len_utf8();
        } else if let Some(blank) = BLANKS.iter().find(|blank| rest.starts_with(**blank)) {
            start += blank.len();
        } else {
            let (mut token, length) = next_token(rest, first, names);
            if token == Token::OpenSquare && text[..start].ends_with(')') {
                token = Token::OpenDoors;
            }
            tokens.push(Spanned { token, span: Span::new(start, start + length) });
            start += length;
        }
    }
    tokens
}

fn next_token(rest: &str, first: char, names: &mut Names) -> (Token, usize) {
    let length_while = |keep: fn(char) -> bool| rest.find(|c| !keep(c)).unwrap_or(rest.len());
    if starts_name(first) {
        let word = &rest[..length_while(continues_name)];
        let token = match word {
            "let" => Token::Let,
            "in" => Token::In,
            _ => Token::Name(intern_word(word, names)),
        };
        (token, word.len())
    } else if first.is_ascii_digit() {
        let word = &rest[..length_while(continues_name)];
        if word.bytes().all(|byte| byte.is_ascii_digit()) {
            (Token::Number(word.parse().unwrap_or(u64::MAX)), word.len())
        } else {
            (Token::Invalid(Fault::DigitStartsName), word.len())
        }
    } else if first == '#' || rest.starts_with("--") {
        (Token::Comment, length_while(|c| c != '\n' && c != '\r'))
    } else if rest.starts_with("{-") {
        block_comment(rest)
    } else if is_latex_lambda(rest) {
        (Token::Lambda, "\\lambda".len())
    } else if let Some((symbol, token)) = SYMBOLS.iter().find(|(s, _)| rest.starts_with(s)) {
        (*token, symbol.len())
    } else {
        (Token::Invalid(Fault::UnknownCharacter), first.len_utf8())
    }
}

/// `\lambda x.` is LaTeX, while `\lambda.` binds a variable of that name.
fn is_latex_lambda(rest: &str) -> bool {
    rest.strip_prefix("\\lambda ").is_some_and(|after| after.trim_start().starts_with(starts_name))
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

pub fn starts_name(c: char) -> bool {
    c == '_' || (c.is_alphabetic() && !matches!(c, 'λ' | '𝜆') && !is_subscript(c))
}

fn continues_name(c: char) -> bool {
    starts_name(c) || c.is_ascii_digit() || is_subscript(c) || matches!(c, '\'' | '′' | '″')
}

fn is_subscript(c: char) -> bool {
    matches!(c, '₀'..='₉' | 'ₐ'..='ₜ' | 'ᵢ'..='ᵪ' | 'ⱼ')
}

/// Mathematical italics, as copied from a PDF, name the same variables as plain letters.
pub fn intern_word(word: &str, names: &mut Names) -> Name {
    if word.is_ascii() {
        return names.intern(word);
    }
    let plain = |c: char| match c {
        '\u{1d400}'..='\u{1d7cb}' | 'ℎ' => c.nfkc().find(|&c| starts_name(c)).unwrap_or(c),
        _ => c,
    };
    names.intern(&word.chars().map(plain).collect::<String>())
}
