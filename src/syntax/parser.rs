//! Runs the grammar on one entry, and words its errors.

use super::grammar::{ContextParser, EntryParser, TypeParser};
use super::lexer::tokenize;
use super::surface::{Binder, ParsedEntry, Surface};
use super::token::{LexicalFault, Spanned, Token, closers};
use super::{Diagnostic, Names, Span, Wanted, dialects};
use lalrpop_util::ParseError;
use std::convert::Infallible;

/// Parses a type that stands alone, such as the argument of `--type`.
pub fn parse_type(text: &str) -> Result<Wanted, Diagnostic> {
    let mut names = Names::default();
    let tokens = dialects::to_plain(text, tokenize(text, &mut names), &mut names, &mut Vec::new());
    let (surface, root) = parse_type_tokens(text, &tokens, &names)?;
    Wanted::resolve(&surface.type_nodes, root, text.into(), false, &Default::default())
}

pub fn parse_type_tokens(
    text: &str,
    tokens: &[Spanned],
    names: &Names,
) -> Result<(Surface, usize), Diagnostic> {
    let mut surface = Surface::default();
    let root = TypeParser::new().parse(&mut surface, names, triples(tokens));
    Ok((surface, root.map_err(|error| describe(text, tokens, error))?))
}

/// The zones of a context, each listing its variables with the root nodes of their types.
pub type Zones = Vec<Vec<(Binder, usize)>>;

pub fn parse_context(
    text: &str,
    tokens: &[Spanned],
    names: &Names,
) -> Result<(Surface, Zones), Diagnostic> {
    let mut surface = Surface::default();
    match ContextParser::new().parse(&mut surface, names, triples(tokens)) {
        Ok(zones) => Ok((surface, zones)),
        Err(error) => {
            Err(describe(text, tokens, error)
                .hint("a context is like `x : A, y : B`, before the `|-`"))
        }
    }
}

pub fn parse_entry(
    text: &str,
    tokens: &[Spanned],
    names: &Names,
) -> Result<(Surface, ParsedEntry), Diagnostic> {
    let mut surface = Surface::default();
    match EntryParser::new().parse(&mut surface, names, triples(tokens)) {
        Ok(entry) => Ok((surface, entry)),
        Err(error) => Err(describe(text, tokens, error)),
    }
}

fn triples(tokens: &[Spanned]) -> impl Iterator<Item = (usize, Token, usize)> {
    tokens.iter().map(|spanned| (spanned.span.start(), spanned.token, spanned.span.end()))
}

fn describe(
    text: &str,
    tokens: &[Spanned],
    error: ParseError<usize, Token, Infallible>,
) -> Diagnostic {
    let (found, expected) = match error {
        ParseError::UnrecognizedToken { token, expected } => (Some(token), expected),
        ParseError::ExtraToken { token } => (Some(token), Vec::new()),
        ParseError::UnrecognizedEof { expected, .. } => (None, expected),
        ParseError::InvalidToken { .. } => (None, Vec::new()),
        ParseError::User { error } => match error {},
    };
    let expected: Vec<&str> = expected.iter().map(|name| name.trim_matches('"')).collect();
    let wish = list_expected(&expected);
    let Some((start, token, end)) = found else {
        let last = tokens.last().map_or(Span::default(), |last| last.span);
        let error = Diagnostic::error(format!("expected {wish}, but the entry ends"));
        let error = error.at(last, format!("expected {wish} after this"));
        return match unclosed(tokens).filter(|&opener| opener != last) {
            Some(opener) => error.at(opener, "this is never closed"),
            None => error,
        };
    };
    let span = Span::new(start, end);
    let found: String = text[span.range()].chars().take(24).collect();
    let closes = |closer: usize| tokens[closer].span == span;
    match token {
        Token::Invalid(fault) if fault != LexicalFault::UnknownCharacter => {
            describe_fault(fault, &found, span)
        }
        Token::Close if !closers(tokens).into_iter().flatten().any(closes) => {
            Diagnostic::error("this `)` closes nothing").at(span, "no `(` is open here")
        }
        Token::Dot if found != "." && is_in_type(tokens, span) => {
            describe_fault(LexicalFault::ArrowInType, &found, span)
        }
        _ => {
            let found = found.escape_debug().to_string().replace("\\\\", "\\").replace("\\'", "'");
            let place = if expected.contains(&"-o") { " after this type" } else { "" };
            let error = Diagnostic::error(format!("expected {wish}{place}, but found `{found}`"));
            let error = error.at(span, format!("expected {wish}"));
            match token {
                Token::Name(_) | Token::Number(_) | Token::Open | Token::Lambda if expected.contains(&"-o") => {
                    error.hint("what follows a colon is read as a type")
                }
                Token::Dot if found != "." => error.hint(
                    "an arrow may end the variables of a λ; a type follows a colon, with `-o` as in `M : A -o B`",
                ),
                Token::Dot => error
                    .hint("a dot follows a λ and its variables; a λ may have been lost in copying"),
                Token::Invalid(_) if found.contains(['»', '\u{fffd}']) => {
                    error.hint("the text may have been saved in the wrong encoding")
                }
                Token::Forall | Token::Mu => {
                    error.hint("put brackets around a `∀` or a `mu` that follows `!`, `§` or `@`")
                }
                Token::Slash => {
                    error.hint("the doors of a box follow it with no space, as in `!(y)[x/y]`")
                }
                Token::CloseSquare => {
                    error.hint("a contraction is `[M]_{N=x,y}`, and a type is given as in `M @A`")
                }
                Token::Equals if matches!(&text[tokens[0].span.range()], "type" | "data") => {
                    error.hint("a declaration takes no parameters")
                }
                Token::Equals => error.hint("a definition is `name = term`, starting in column 1"),
                _ => error,
            }
        }
    }
}

/// Whether only parts of a type stand between a colon and this place.
fn is_in_type(tokens: &[Spanned], place: Span) -> bool {
    use Token::{Bang, Close, Colon, Lolli, Name, Open, Paragraph};
    let before = tokens.iter().take_while(|own| own.span != place).map(|own| own.token);
    before
        .filter(|token| !matches!(token, Name(_) | Lolli | Bang | Paragraph | Open | Close))
        .last()
        == Some(Colon)
}

fn describe_fault(fault: LexicalFault, found: &str, span: Span) -> Diagnostic {
    let error = |message: String, label: &str| Diagnostic::error(message).at(span, label);
    match fault {
        LexicalFault::OpenComment => {
            let end = if found.starts_with('{') { "-}" } else { "*/" };
            Diagnostic::error(format!("expected `{end}` to end this comment"))
                .at(Span::new(span.start(), span.start() + 2), "the comment starts here")
        }
        LexicalFault::UnknownCommand => error(
            format!("`{found}` is not a LaTeX command that lambox knows"),
            "this text is read as LaTeX",
        )
        .hint("write a name as `\\mathit{name}`, and a λ as `\\lambda` or `λ`"),
        LexicalFault::Wrapper => {
            error(format!("expected one name or numeral in braces after `{found}`"), "")
        }
        LexicalFault::DigitStartsName => error(
            format!("`{found}` is neither a numeral nor a name"),
            "a name cannot start with a digit",
        ),
        LexicalFault::ArrowInType => {
            error(format!("the arrow of a type is written `-o` or `⊸`, and not `{found}`"), "")
                .hint("a function that uses its argument many times has a type like `!A -o B`")
        }
        LexicalFault::RecursiveLet => error("a definition cannot be recursive".into(), "")
            .hint("iterate with a numeral instead, as in `3 f x`"),
        LexicalFault::UnknownCharacter => error(format!("`{found}` has no meaning here"), ""),
    }
}

fn unclosed(tokens: &[Spanned]) -> Option<Span> {
    let opens = |token: Token| matches!(token, Token::Open | Token::OpenSquare | Token::Let);
    let closers = closers(tokens);
    let mut pairs = tokens.iter().zip(closers);
    pairs.rfind(|(spanned, closer)| opens(spanned.token) && closer.is_none()).map(|(s, _)| s.span)
}

/// Words what the grammar expected. All the terminals that can start a term are summed up as "a term".
fn list_expected(expected: &[&str]) -> String {
    let has = |terminal: &str| expected.contains(&terminal);
    let mut wishes: Vec<String> = Vec::new();
    if has("number") {
        wishes.push("a term".into());
    } else if has("name") {
        wishes.push(if has("!") { "a type" } else { "a variable name" }.into());
    } else if has("(") {
        wishes.push("`(`".into());
    }
    let ends = [".", ")", "-o", "in", ";", "]", "]_{", "/", "}"];
    let mut signs: Vec<&str> = ends.into_iter().filter(|sign| has(sign)).collect();
    if wishes.is_empty() {
        signs.extend(["=", ",", ":"].into_iter().filter(|sign| has(sign)));
    }
    wishes.extend(signs.into_iter().map(|sign| format!("`{sign}`")));
    match wishes.split_last() {
        None => "the end of the entry".into(),
        Some((last, [])) => last.clone(),
        Some((last, others)) => format!("{} or {last}", others.join(", ")),
    }
}
