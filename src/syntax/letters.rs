//! Reading `λxy.x(xy)` as papers mean it: each letter a variable.

use super::resolve::{EntryPiece, Pieces, unbound};
use super::token::{Spanned, Token};
use super::words::{decorations, intern_word, starts_name};
use super::{Name, Names, Span};
use rustc_hash::{FxHashMap, FxHashSet};

/// A defined name is recognized inside a longer word only if it has at most this many letters.
const LONGEST_GLUED: usize = 24;

/// Splits each name of the entry's term into letters, if `is_chosen` picks its place. Constants and
/// the names that `is_whole` picks stay whole, even when they are glued to a variable as in `NOTx`.
pub fn split(
    text: &str,
    tokens: &[Spanned],
    is_chosen: impl Fn(Span) -> bool,
    is_whole: impl Fn(Name) -> bool,
    names: &mut Names,
) -> Vec<Spanned> {
    let words = term_words(text, tokens);
    let binders = tokens.iter().zip(&words).filter(|(_, word)| **word == Some(LetterRole::Binder));
    let bound = binders.flat_map(|(binder, _)| letters(text, binder.span));
    let bound: FxHashSet<&str> = bound.map(|letter| &text[letter.range()]).collect();
    let is_known = |name: Name, names: &Names| is_whole(name) || names.constant(name).is_some();
    let mut split = Vec::new();
    for (&spanned, role) in tokens.iter().zip(words) {
        let is_split = matches!(spanned.token, Token::Name(name) if !is_known(name, names));
        let Some(role) = role.filter(|_| is_split && is_chosen(spanned.span)) else {
            split.push(spanned);
            continue;
        };
        let letters: Vec<Span> = letters(text, spanned.span).collect();
        let mut rest = &letters[..];
        while let [first, ..] = *rest {
            let is_glued = |&count: &usize| {
                let name = names.find(&text[first.to(rest[count - 1]).range()]);
                name.is_some_and(|name| is_known(name, names))
                    && !rest[..count].iter().all(|letter| bound.contains(&text[letter.range()]))
            };
            let most = if role == LetterRole::Binder { 1 } else { rest.len().min(LONGEST_GLUED) };
            let count = (2..=most).rev().find(is_glued).unwrap_or(1);
            let span = first.to(rest[count - 1]);
            let token = Token::Name(intern_word(&text[span.range()], names));
            split.push(Spanned { token, span });
            rest = &rest[count..];
        }
    }
    split
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum LetterRole {
    Binder,
    Use,
}

/// Gives a role to each name that may be split, and none to those in types or in LaTeX's braces.
fn term_words(text: &str, tokens: &[Spanned]) -> Vec<Option<LetterRole>> {
    let (mut depth, mut open_type, mut in_forall, mut role) = (0, None, false, LetterRole::Use);
    let mut roles = Vec::with_capacity(tokens.len());
    for &Spanned { token, span } in tokens {
        depth += i32::from(token == Token::Open) - i32::from(token == Token::Close);
        // After a colon, a type extends to a closing bracket, an `=`, or a dot that does not belong
        // to a `∀`. After `@` it is one operand.
        let ends = token == Token::Equals || (token == Token::Dot && !in_forall);
        in_forall =
            matches!(token, Token::Forall | Token::Mu) || (in_forall && token != Token::Dot);
        let in_type = open_type.is_some();
        let ends_operand = matches!(token, Token::Name(_) | Token::Close);
        if let Some((start, is_operand)) = open_type
            && (ends || depth < start || (is_operand && depth == start && ends_operand))
        {
            open_type = None;
        }
        if !in_type && matches!(token, Token::Colon | Token::At) {
            open_type = Some((depth, token == Token::At));
        }
        role = match token {
            Token::Lambda => LetterRole::Binder,
            _ if ends => LetterRole::Use,
            _ => role,
        };
        let is_word =
            matches!(token, Token::Name(_)) && text[span.range()].starts_with(starts_name);
        roles.push((is_word && !in_type).then_some(role));
    }
    roles
}

/// Lists each letter of a word, with the digits, primes and subscripts after it.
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

fn has_distinct_letters(text: &str, word: Span) -> bool {
    let mut seen = FxHashSet::default();
    letters(text, word).all(|letter| seen.insert(&text[letter.range()]))
}

/// Lists, in order, the λs that are in no other λ and whose binders could be letters: each λ in
/// them has one word, with no letter twice.
pub fn outermost_lambdas(text: &str, tokens: &[Spanned], pieces: &Pieces) -> Vec<Span> {
    let (mut starts, mut wordy) = (FxHashSet::default(), Vec::new());
    for window in tokens.windows(3).filter(|window| window[0].token == Token::Lambda) {
        starts.insert(window[0].span.start());
        if matches!(window[2].token, Token::Name(_)) || !has_distinct_letters(text, window[1].span)
        {
            wordy.push(window[1].span);
        }
    }
    let is_lambda = |&&(piece, span): &&(EntryPiece, Span)| {
        matches!(piece, EntryPiece::Lam(_)) && starts.contains(&span.start())
    };
    let mut lambdas: Vec<Span> = pieces.iter().filter(is_lambda).map(|&(_, span)| span).collect();
    lambdas.sort_by_key(|span| span.start());
    lambdas.dedup_by(|inner, outer| inner.end() <= outer.end());
    lambdas.retain(|lambda| !lambda.holds_any(&wordy));
    lambdas
}

/// Finds a free variable that would be bound if each letter were a variable. It is a word with a
/// bound letter, in an entry where no space separates two names, or a letter of an unused word that
/// binds.
pub fn suspicious_word(
    text: &str,
    tokens: &[Spanned],
    pieces: &Pieces,
    defined: &FxHashSet<Name>,
) -> Option<Span> {
    let is_name = |spanned: &Spanned| matches!(spanned.token, Token::Name(_));
    let has_spaces = tokens.windows(2).any(|pair| pair.iter().all(is_name));
    let mut is_used = vec![false; pieces.len()];
    for (piece, _) in pieces {
        if let EntryPiece::Bound(binder) = piece {
            is_used[*binder as usize] = true;
        }
    }
    // This maps each letter of a binder to the span of the λ that would bind it.
    let mut scopes: FxHashMap<&str, Span> = FxHashMap::default();
    for (&(piece, scope), is_used) in pieces.iter().zip(is_used) {
        if let EntryPiece::Lam(binder) = piece
            && (!has_spaces || (!is_used && has_distinct_letters(text, binder.span)))
        {
            scopes.extend(letters(text, binder.span).map(|letter| (&text[letter.range()], scope)));
        }
    }
    let mut free =
        unbound(pieces).filter(|(name, _)| !defined.contains(name)).map(|(_, word)| word);
    free.find(|&word| match has_spaces {
        true => scopes.get(&text[word.range()]).is_some_and(|scope| scope.holds_any(&[word])),
        false => letters(text, word).any(|letter| scopes.contains_key(&text[letter.range()])),
    })
}
