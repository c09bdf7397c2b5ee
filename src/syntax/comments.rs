//! The comments of all the notations that lambox reads.

use super::token::{LexicalFault, Token};

/// Returns the comment at the start of `rest`, with its length.
pub fn comment(rest: &str) -> Option<(Token, usize)> {
    let unclosed = (Token::Invalid(LexicalFault::OpenComment), rest.len());
    match rest.as_bytes() {
        [b'#', ..] | [b'-', b'-', ..] | [b'/', b'/', ..] => {
            Some((Token::Comment, rest.find(['\n', '\r']).unwrap_or(rest.len())))
        }
        [b'/', b'*', ..] => {
            Some(rest[2..].find("*/").map_or(unclosed, |end| (Token::Comment, end + 4)))
        }
        [b'{', b'-', ..] => {
            Some(nested_length(rest).map_or(unclosed, |length| (Token::Comment, length)))
        }
        _ => None,
    }
}

/// Returns the length of a Haskell block comment, which may have others nested in it.
fn nested_length(rest: &str) -> Option<usize> {
    let (mut depth, mut at) = (0_usize, 0);
    loop {
        match rest.as_bytes().get(at..at + 2)? {
            b"{-" => (depth, at) = (depth + 1, at + 2),
            b"-}" if depth == 1 => return Some(at + 2),
            b"-}" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
}
