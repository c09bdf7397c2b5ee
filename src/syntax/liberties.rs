//! Finds all that the reader has left out or taken for something else.
//!
//! The notes come from comparing the text with the tokens that the grammar gets. So no new notation
//! can be read in silence, whichever pass it is added to.

use super::entries::Entries;
use super::token::Token;
use super::{Names, Notice, Span, latex};
use rustc_hash::FxHashSet;

/// Returns one note for each kind of non-plain notation in the part `file` of a text.
pub fn notes(text: &str, file: Span, entries: &Entries, names: &Names) -> Vec<Notice> {
    let mut seen = FxHashSet::default();
    let firsts = entries.dialects.iter().filter(|(dialect, _)| seen.insert(*dialect));
    let mut notes: Vec<Notice> =
        firsts.map(|&(dialect, span)| Notice::Dialect(dialect, span)).collect();
    if let Some(dollar) = entries.tokens.iter().flatten().find(|next| next.token == Token::Dollar) {
        notes.push(Notice::Dollar(dollar.span));
    }

    let mut explained: Vec<Span> = entries.dialects.iter().map(|&(_, span)| span).collect();
    explained.sort_by_key(|span| span.start());
    let mut differences = differences(text, file, entries, names);
    differences.retain(|(span, _)| {
        let before = explained.partition_point(|dialect| dialect.start() <= span.start());
        explained[..before].last().is_none_or(|dialect| dialect.end() < span.end())
    });
    if latex::is_latex(&text[file.range()]) {
        let is_markup = |span: Span| text[span.range()].contains(['\\', '{', '}', '$', '~', '&']);
        if let Some(&(span, _)) = differences.iter().find(|(span, _)| is_markup(*span)) {
            notes.push(Notice::Latex(span));
        }
        differences.retain(|(span, _)| !is_markup(*span));
    }
    let mut seen = FxHashSet::default();
    differences.retain(|(span, _)| seen.insert(&text[span.range()]));
    if let Some(&(first, _)) = differences.first() {
        let pieces =
            differences.into_iter().map(|(span, plain)| (text[span.range()].into(), plain));
        notes.push(Notice::Respelt(pieces.collect(), first));
    }
    notes
}

/// Lists, in order, where the text differs from its tokens. A stretch that is left out comes with
/// `None`, and a token that is not plainly spelt comes with its plain spelling.
fn differences(
    text: &str,
    file: Span,
    entries: &Entries,
    names: &Names,
) -> Vec<(Span, Option<String>)> {
    let tokens = entries.tokens.iter().flatten().map(|next| (next.span, next.token));
    let mut kept: Vec<(Span, Token)> =
        tokens.chain(entries.comments.iter().map(|&span| (span, Token::Comment))).collect();
    kept.retain(|(span, _)| !span.range().is_empty());
    kept.sort_by_key(|(span, _)| span.start());
    kept.push((Span::new(file.end(), file.end()), Token::Comment));
    let (mut differences, mut end) = (Vec::new(), file.start());
    for (span, token) in kept {
        for piece in text[end..span.start().max(end)].split_inclusive(char::is_whitespace) {
            let length = piece.trim_end().len();
            if length > 0 {
                differences.push((Span::new(end, end + length), None));
            }
            end += piece.len();
        }
        end = span.end();
        if let Some(plain) = token.respelt(&text[span.range()], names) {
            differences.push((span, Some(plain.into())));
        }
    }
    differences
}
