//! Cuts a text into entries of plain tokens.
//!
//! An entry starts in column 1, and goes on over indented lines, open brackets and an open `let`.

use super::dialects::{Dialect, to_plain};
use super::lexer::tokenize;
use super::token::{Spanned, Token, closers, span_of};
use super::{Names, Span};

/// The entries of one file, as tokens that the grammar can read.
#[derive(Default)]
pub struct Entries {
    /// Each entry has a list of tokens, which is never empty.
    pub tokens: Vec<Vec<Spanned>>,
    /// The span of each entry includes any tokens that its dialect drops.
    pub spans: Vec<Span>,
    pub comments: Vec<Span>,
    pub dialects: Vec<(Dialect, Span)>,
}

impl Entries {
    /// Reads the part `file` of a text.
    pub fn read(text: &str, file: Span, names: &mut Names) -> Self {
        let (mut tokens, mut entries) = (tokenize(&text[file.range()], names), Self::default());
        for own in &mut tokens {
            own.span = own.span.shifted(file.start());
            if own.token == Token::Comment {
                entries.comments.push(own.span);
            }
        }
        tokens.retain(|own| own.token != Token::Comment);
        for written in split(text, &tokens) {
            let plain = to_plain(text, written.to_vec(), names, &mut entries.dialects);
            if !plain.is_empty() {
                entries.tokens.push(plain);
                entries.spans.push(span_of(written));
            }
        }
        entries
    }
}

fn split<'a>(text: &str, tokens: &'a [Spanned]) -> Vec<&'a [Spanned]> {
    let (closers, mut entries) = (closers(tokens), Vec::new());
    let (mut start, mut open_until) = (0, 0);
    for index in 0..tokens.len() {
        if index > open_until && starts_line(text, tokens[index - 1], tokens[index]) {
            entries.push(&tokens[std::mem::replace(&mut start, index)..index]);
        }
        open_until = open_until.max(closers[index].unwrap_or(0));
    }
    if start < tokens.len() {
        entries.push(&tokens[start..]);
    }
    entries
}

/// Whether a token is in column 1, ignoring any LaTeX that opens a formula before it.
fn starts_line(text: &str, previous: Spanned, next: Spanned) -> bool {
    let gap = &text[previous.span.end()..next.span.start()];
    let Some((_, margin)) = gap.rsplit_once(['\n', '\r']) else { return false };
    let margin = margin.trim_start_matches(['\u{feff}', '\u{200b}']);
    let openers = ["$", "\\(", "\\[", "{\\", "\\displaystyle"];
    let opens_formula = openers.iter().any(|opener| margin.starts_with(opener));
    matches!(margin.trim_end_matches('$'), "" | "\\(" | "\\[" | "\\left")
        || (opens_formula && previous.token.ends_term())
}
