//! Tells the user of all that the reader has left out or taken for something else.
//!
//! The notes come from comparing the text with the tokens that the grammar gets. So no new notation can
//! be read in silence, whichever pass it is added to.

use super::dialects::Dialect;
use super::entries::Entries;
use super::token::Token;
use super::{Diagnostic, Names, Severity, Span, latex};
use rustc_hash::FxHashSet;

/// One note lists this many different spellings, and counts the rest.
const LISTED: usize = 6;

/// Returns one note for each kind of non-plain notation in the part `file` of a text.
pub fn notes(text: &str, file: Span, entries: &Entries, names: &Names) -> Vec<Diagnostic> {
    let note = |message: &str, span: Span| Diagnostic::new(Severity::Note, message).at(span, "");
    let mut seen = FxHashSet::default();
    let firsts = entries.dialects.iter().filter(|(dialect, _)| seen.insert(*dialect));
    let mut notes: Vec<Diagnostic> =
        firsts.map(|&(dialect, span)| note(sentence(dialect), span)).collect();
    if let Some(dollar) = entries.tokens.iter().flatten().find(|own| own.token == Token::Dollar) {
        notes.push(note("`f $ M` is read as in Haskell, as `f (M)`", dollar.span));
    }

    let mut explained: Vec<Span> = entries.dialects.iter().map(|&(_, span)| span).collect();
    explained.sort_by_key(|span| span.start());
    let mut differences = differences(text, file, entries, names);
    differences.retain(|(span, _)| {
        let before = explained.partition_point(|own| own.start() <= span.start());
        explained[..before].last().is_none_or(|own| own.end() < span.end())
    });
    if latex::is_latex(&text[file.range()]) {
        let is_markup = |span: Span| text[span.range()].contains(['\\', '{', '}', '$', '~', '&']);
        if let Some(&(span, _)) = differences.iter().find(|(span, _)| is_markup(*span)) {
            notes.push(note(
                "this text is read as LaTeX, without its spacing, fonts and braces",
                span,
            ));
        }
        differences.retain(|(span, _)| !is_markup(*span));
    }
    notes.extend(list(text, differences));
    notes
}

fn sentence(dialect: Dialect) -> &'static str {
    match dialect {
        Dialect::Scheme => "this is read as Scheme, where `(lambda (x y) M)` is `λx y. M`",
        Dialect::Dotless => "no λ of this entry has a dot, so each binds one variable",
        Dialect::MlDefinition => "a `let` with no `in` is read as a definition",
        Dialect::BackslashInLatex => {
            "this is read as a λ and its variable, and not as a command of LaTeX"
        }
    }
}

/// Lists, in order, where the text differs from its tokens. A stretch that is left out comes with `None`, and
/// a token that is not plainly spelt comes with its plain spelling.
fn differences<'a>(
    text: &str,
    file: Span,
    entries: &Entries,
    names: &'a Names,
) -> Vec<(Span, Option<std::borrow::Cow<'a, str>>)> {
    let tokens = entries.tokens.iter().flatten().map(|own| (own.span, own.token));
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
            differences.push((span, Some(plain)));
        }
    }
    differences
}

fn list(text: &str, mut differences: Vec<(Span, Option<impl AsRef<str>>)>) -> Option<Diagnostic> {
    let mut seen = FxHashSet::default();
    differences.retain(|(span, _)| seen.insert(&text[span.range()]));
    let clause = |(span, plain): &(Span, Option<_>)| {
        let written = visible(&text[span.range()]);
        match plain.as_ref().map(AsRef::<str>::as_ref) {
            Some(plain) => format!("`{written}` is read as `{}`", visible(plain)),
            None => format!("`{written}` is left out"),
        }
    };
    let mut clauses: Vec<String> = differences.iter().take(LISTED).map(clause).collect();
    if differences.len() > LISTED {
        clauses.push(format!("{} more are treated alike", differences.len() - LISTED));
    }
    Some(Diagnostic::new(Severity::Note, clauses.join("; ")).at(differences.first()?.0, ""))
}

/// Shortens a quotation, and gives the code of each character that cannot be seen.
fn visible(written: &str) -> String {
    let show = |c: char| match super::words::is_invisible(c) {
        true => format!("<U+{:04X}>", u32::from(c)),
        false => c.to_string(),
    };
    written.chars().take(24).map(show).collect()
}
