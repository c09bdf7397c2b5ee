//! Reading `λxy.x(xy)` as papers mean it: each letter a variable.

use super::resolve::{Piece, Pieces, unbound};
use super::token::{Spanned, Token};
use super::words::{decorations, intern_word, starts_name};
use super::{Name, Names, Span};
use rustc_hash::FxHashSet;

/// Splits each name of the entry's term into letters, but for constants and those that `is_whole` picks.
pub fn split(
    text: &str,
    tokens: &[Spanned],
    is_whole: impl Fn(Name) -> bool,
    names: &mut Names,
) -> Vec<Spanned> {
    let mut split = Vec::new();
    let (mut depth, mut open_type, mut in_forall) = (0, None, false);
    let is_macro = |spanned: Spanned| text[spanned.span.range()].starts_with(['\\', '{']);
    for &spanned in tokens {
        depth += i32::from(spanned.token == Token::Open) - i32::from(spanned.token == Token::Close);
        // After a colon a type goes on to a closing bracket, an `=` or a dot that is no `∀`'s. After `@` it
        // is one operand.
        let ends = spanned.token == Token::Equals || (spanned.token == Token::Dot && !in_forall);
        in_forall = matches!(spanned.token, Token::Forall | Token::Mu)
            || (in_forall && spanned.token != Token::Dot);
        let in_type = open_type.is_some();
        let ends_operand = matches!(spanned.token, Token::Name(_) | Token::Close);
        open_type.take_if(|&mut (start, is_operand)| {
            ends || depth < start || (is_operand && depth == start && ends_operand)
        });
        if !in_type && matches!(spanned.token, Token::Colon | Token::At) {
            open_type = Some((depth, spanned.token == Token::At));
        }
        match spanned.token {
            Token::Name(name)
                if !in_type
                    && !is_whole(name)
                    && names.constant(name).is_none()
                    && !is_macro(spanned) =>
            {
                split.extend(letters(text, spanned.span).map(|span| Spanned {
                    token: Token::Name(intern_word(&text[span.range()], names)),
                    span,
                }));
            }
            _ => split.push(spanned),
        }
    }
    split
}

/// Each letter of a word, with the digits, primes and subscripts after it.
fn letters(text: &str, word: Span) -> impl Iterator<Item = Span> {
    let mut rest = &text[word.range()];
    std::iter::from_fn(move || {
        let start = word.end() - rest.len();
        rest = &rest[rest.chars().next()?.len_utf8()..];
        while let Some(next) = rest.chars().next().filter(|&c| c == '_' || !starts_name(c)) {
            rest = &rest[decorations(rest).max(next.len_utf8())..];
        }
        Some(Span::new(start, word.end() - rest.len()))
    })
}

/// A free word that holds a bound letter, in an entry where no space ever separates two names.
pub fn suspicious_word(
    text: &str,
    tokens: &[Spanned],
    pieces: &Pieces,
    defined: &FxHashSet<Name>,
) -> Option<Span> {
    let is_name = |spanned: &Spanned| matches!(spanned.token, Token::Name(_));
    if tokens.windows(2).any(|pair| pair.iter().all(is_name)) {
        return None;
    }
    let binders = pieces.iter().filter_map(|(piece, _)| match piece {
        Piece::Lam(binder) => Some(binder.span),
        _ => None,
    });
    let bound: FxHashSet<&str> =
        binders.flat_map(|word| letters(text, word)).map(|span| &text[span.range()]).collect();
    let free = unbound(pieces).filter(|(name, _)| !defined.contains(name));
    free.map(|(_, word)| word)
        .find(|&word| letters(text, word).any(|l| bound.contains(&text[l.range()])))
}
