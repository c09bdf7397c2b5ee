//! Where a name starts and ends, and which spellings are one name.

use super::{Name, Names};
use unicode_normalization::UnicodeNormalization;

/// Λ in plain, bold, italic and sans-serif, and two letters that are mistaken for it.
pub const LAMBDAS: &str = "λ𝛌𝜆𝝀𝝺𝞴ƛᴧ";

/// Whether this is one of the invisible characters that come with text copied from a PDF or a web
/// page.
pub fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2064}' | '\u{feff}' | '\u{1a}')
}

/// Whether this is a soft hyphen or a joiner, which is invisible and does not end a word.
fn is_joiner(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200c}' | '\u{200d}' | '\u{2060}')
}

pub fn starts_name(c: char) -> bool {
    c == '_'
        || c.is_ascii_alphabetic()
        || (c.is_alphabetic() && !LAMBDAS.contains(c) && c != 'Λ' && !is_subscript(c))
}

pub fn continues_name(c: char) -> bool {
    starts_name(c)
        || c.is_ascii_digit()
        || is_subscript(c)
        || is_joiner(c)
        || matches!(c, '\'' | '′' | '″' | '’' | '\u{300}'..='\u{36f}' | '\u{1d7ce}'..='\u{1d7ff}')
}

fn is_subscript(c: char) -> bool {
    matches!(c, '₀'..='₉' | 'ₐ'..='ₜ' | 'ᵢ'..='ᵪ' | 'ⱼ')
}

/// Interns a name in a normal form, so that it is the same whether typed or copied from a PDF or
/// LaTeX.
pub fn intern_word(word: &str, names: &mut Names) -> Name {
    if word.is_ascii() && !word.contains(['{', '^']) {
        return names.intern(word);
    }
    let mut plain = String::new();
    for c in word.replace("^{\\prime}", "'").replace("^\\prime", "'").nfc() {
        match c {
            '\u{1d400}'..='\u{1d7ff}' | 'ℎ' | 'ﬀ'..='ﬆ' | 'Ａ'..='ｚ' => {
                plain.extend(c.nfkc())
            }
            '′' | '’' => plain.push('\''),
            '″' => plain += "''",
            _ if matches!(c, '{' | '}') || is_joiner(c) => {}
            _ => plain.push(c),
        }
    }
    names.intern(&plain)
}

/// Returns the length of the name at the start of `rest`, with LaTeX's subscripts and primes.
pub fn word_length(rest: &str) -> usize {
    let plain = rest.find(|c| !continues_name(c)).unwrap_or(rest.len());
    let is_braced = rest[plain..].starts_with('{') && rest[..plain].ends_with('_');
    let stem = plain - usize::from(is_braced);
    if stem > 0 { plain.max(stem + decorations(&rest[stem..])) } else { plain }
}

/// Returns the length of the subscripts and primes at the start of `rest`: `_{12}`, `_1`, `'`,
/// `^\prime`.
pub fn decorations(rest: &str) -> usize {
    let mut after = rest;
    loop {
        let braced = after
            .strip_prefix("_{")
            .and_then(|inside| inside.trim_start_matches(char::is_alphanumeric).strip_prefix('}'));
        let bare =
            || after.strip_prefix('_').and_then(|digit| digit.strip_prefix(char::is_alphanumeric));
        let prime = || {
            ["'", "^\\prime", "^{\\prime}"].into_iter().find_map(|prime| after.strip_prefix(prime))
        };
        match braced.or_else(bare).or_else(prime) {
            Some(shorter) => after = shorter,
            None => return rest.len() - after.len(),
        }
    }
}
