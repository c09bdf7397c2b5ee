//! The tokens of the one grammar, whatever notation they were written in.

use super::{Name, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Name(Name),
    /// Saturated: a numeral that large is over every limit.
    Number(u64),
    /// `3_Nat`
    Literal(u64, Name),
    Bar,
    Turnstile,
    /// A file name, between quotation marks.
    Quoted,
    /// `∅`
    Empty,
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
    Paragraph,
    Forall,
    Mu,
    BigLambda,
    At,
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
    UnknownMacro,
}

#[derive(Clone, Copy, Debug)]
pub struct Spanned {
    pub token: Token,
    pub span: Span,
}

pub fn span_of(tokens: &[Spanned]) -> Span {
    tokens[0].span.to(tokens[tokens.len() - 1].span)
}

pub fn defined_name(tokens: &[Spanned]) -> Option<Name> {
    match (tokens.first()?.token, tokens.get(1)?.token) {
        (Token::Name(name), Token::Equals) => Some(name),
        _ => None,
    }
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
