//! Runs the grammar on one entry.

use super::FaultKind::{self, Grammar, GrammarOfContext};
use super::grammar::{ContextParser, EntryParser, TypeParser};
use super::lexer::tokenize;
use super::surface::{Binder, ParsedEntry, Surface};
use super::token::{LexicalFault, Spanned, Token, closers};
use super::{Fault, GrammarFault, Names, Span, Wanted, dialects};
use lalrpop_util::ParseError;
use std::convert::Infallible;

/// What the grammar has read, with the arena that it points into.
pub type Parsed<T> = Result<(Surface, T), Fault>;

/// Parses a type that stands alone, such as the argument of `--type`.
pub fn parse_type(text: &str) -> Result<Wanted, Fault> {
    let mut names = Names::default();
    let tokens = dialects::to_plain(text, tokenize(text, &mut names), &mut names, &mut Vec::new());
    let (surface, root) = parse_type_tokens(text, &tokens, &names)?;
    Wanted::resolve(&surface.type_nodes, root, text.into(), false, &Default::default())
}

pub fn parse_type_tokens(text: &str, tokens: &[Spanned], names: &Names) -> Parsed<usize> {
    let mut surface = Surface::default();
    let root = TypeParser::new().parse(&mut surface, names, triples(tokens));
    Ok((surface, root.map_err(|error| diagnose(text, tokens, error, Grammar))?))
}

/// The zones of a context, each listing its variables with the root nodes of their types.
pub type Zones = Vec<Vec<(Binder, usize)>>;

pub fn parse_context(text: &str, tokens: &[Spanned], names: &Names) -> Parsed<Zones> {
    let mut surface = Surface::default();
    let zones = ContextParser::new().parse(&mut surface, names, triples(tokens));
    Ok((surface, zones.map_err(|error| diagnose(text, tokens, error, GrammarOfContext))?))
}

pub fn parse_entry(text: &str, tokens: &[Spanned], names: &Names) -> Parsed<ParsedEntry> {
    let mut surface = Surface::default();
    let entry = EntryParser::new().parse(&mut surface, names, triples(tokens));
    Ok((surface, entry.map_err(|error| diagnose(text, tokens, error, Grammar))?))
}

fn triples(tokens: &[Spanned]) -> impl Iterator<Item = (usize, Token, usize)> {
    tokens.iter().map(|spanned| (spanned.span.start(), spanned.token, spanned.span.end()))
}

fn diagnose(
    text: &str,
    tokens: &[Spanned],
    error: ParseError<usize, Token, Infallible>,
    kind: fn(GrammarFault) -> FaultKind,
) -> Fault {
    let (found, expected) = match error {
        ParseError::UnrecognizedToken { token, expected } => (Some(token), expected),
        ParseError::ExtraToken { token } => (Some(token), Vec::new()),
        ParseError::UnrecognizedEof { expected, .. } => (None, expected),
        ParseError::InvalidToken { .. } => (None, Vec::new()),
        ParseError::User { error } => match error {},
    };
    let expected = expected.iter().map(|name| name.trim_matches('"').into()).collect();
    let Some((start, token, end)) = found else {
        let last = tokens.last().map_or(Span::default(), |last| last.span);
        let unclosed = unclosed(tokens).filter(|&opener| opener != last);
        return kind(GrammarFault::EndsEarly { expected, unclosed }).at(last);
    };
    let span = Span::new(start, end);
    let found: String = text[span.range()].chars().take(24).collect();
    let closes = |closer: usize| tokens[closer].span == span;
    let is_declaration = matches!(&text[tokens[0].span.range()], "type" | "data");
    let fault = match token {
        Token::Invalid(fault) if fault != LexicalFault::UnknownCharacter => {
            GrammarFault::Lexical(fault, found)
        }
        Token::Close if !closers(tokens).into_iter().flatten().any(closes) => {
            GrammarFault::ClosesNothing
        }
        Token::Dot if found != "." && is_in_type(tokens, span) => {
            GrammarFault::Lexical(LexicalFault::ArrowInType, found)
        }
        _ => GrammarFault::Unexpected { token, found, expected, is_declaration },
    };
    kind(fault).at(span)
}

/// Whether only parts of a type stand between a colon and this place.
fn is_in_type(tokens: &[Spanned], place: Span) -> bool {
    use Token::{Bang, Close, Colon, Lolli, Name, Open, Paragraph};
    let before = tokens.iter().take_while(|next| next.span != place).map(|next| next.token);
    let is_of_type =
        |token: &Token| matches!(token, Name(_) | Lolli | Bang | Paragraph | Open | Close);
    before.filter(|token| !is_of_type(token)).last() == Some(Colon)
}

fn unclosed(tokens: &[Spanned]) -> Option<Span> {
    let opens = |token: Token| matches!(token, Token::Open | Token::OpenSquare | Token::Let);
    let closers = closers(tokens);
    let mut pairs = tokens.iter().zip(closers);
    pairs.rfind(|(spanned, closer)| opens(spanned.token) && closer.is_none()).map(|(s, _)| s.span)
}
