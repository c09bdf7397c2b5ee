//! Sets printed terms, types and messages as phrases.

use super::{Atom, Face, Phrase};
use crate::syntax::SUPERSCRIPTS;
use unicode_normalization::UnicodeNormalization;

/// Typesets a term or a type, with letters in italics and the digits of a name as its subscript.
pub fn formula(text: &str) -> Phrase {
    let mut atoms = Vec::with_capacity(text.len());
    let mut in_name = false;
    let is_operand = |side: Option<char>, bracket: char| {
        side.is_some_and(|c| c.is_alphanumeric() || c == bracket || "…'_".contains(c))
    };
    for (index, c) in text.char_indices() {
        let before = || text[..index].chars().next_back();
        let after = || text[index + 1..].chars().next();
        match c {
            ' ' if is_operand(before(), ')') && is_operand(after(), '(') => {
                atoms.push(Atom::APPLICATION)
            }
            ' ' if before() == Some('.') => atoms.push(Atom::Space(c)),
            '0'..='9' if in_name => atoms.push(Atom::Index(c as u8 - b'0')),
            _ if Face::Math.glyph(c).is_some() => atoms.push(symbol(c)),
            _ => atoms.extend(code(c).chars().map(Atom::Sign)),
        }
        in_name = c.is_alphabetic() || (in_name && c.is_ascii_digit());
    }
    atoms[..].into()
}

/// Returns what a character is in a formula.
pub fn symbol(c: char) -> Atom {
    match c {
        'a'..='z' | 'A'..='Z' | 'α'..='ω' => Atom::Letter(c),
        '₀'..='₉' => Atom::Index((c as u32 - '₀' as u32) as u8),
        '\'' => Atom::Sign('′'),
        _ if c.is_whitespace() => Atom::Padding(c),
        _ => (SUPERSCRIPTS.iter().position(|&raised| raised == c))
            .map_or(Atom::Sign(c), |digit| Atom::Power(digit as u8)),
    }
}

/// Typesets a formula in which `^{…}` is a superscript and `_{…}` is a subscript. No name has a
/// brace.
pub fn scripted(text: &str) -> Phrase {
    let mut atoms = Vec::new();
    let mut start = 0;
    let mut is_script = Vec::new();
    for (index, brace) in text.match_indices(['{', '}']) {
        let mark = match (text[..index].chars().next_back(), brace) {
            (Some('^'), "{") => Some((index - 1, Atom::Superscript)),
            (Some('_'), "{") => Some((index - 1, Atom::Subscript)),
            (_, "}") if is_script.pop() == Some(true) => Some((index, Atom::EndOfScript)),
            _ => None,
        };
        is_script.extend((brace == "{").then_some(mark.is_some()));
        if let Some((end, mark)) = mark {
            atoms.extend(formula(&text[start..end]).iter().chain([&mark]));
            start = index + 1;
        }
    }
    Phrase::from(&atoms[..]) + &formula(&text[start..])
}

/// Typesets the name of a typing rule, such as `A^L`, as its letter and what is raised after that.
pub fn rule_name(name: &str) -> [Phrase; 2] {
    <[&str; 2]>::from(name.split_once('^').unwrap_or((name, ""))).map(formula)
}

/// Typesets upright prose, with a formula between each pair of backticks.
pub fn sentence(text: &str) -> Phrase {
    parts(text).fold(Phrase::default(), |phrase, (is_formula, part)| {
        phrase + &if is_formula { scripted(part) } else { upright(part) }
    })
}

/// Typesets prose for the mathematical font.
pub fn upright(text: &str) -> Phrase {
    let covered = |c: char| Face::Math.glyph(c).map_or_else(|| code(c), |_| c.into());
    text.chars().map(covered).collect::<String>().into()
}

/// Writes a text in plain letters and spaces, for use without the mathematical font.
pub fn plain(text: &(impl ToString + ?Sized)) -> String {
    let plain = |c: char| match c {
        '\u{1d400}'..='\u{1d7cb}' | 'ℎ' => c.nfkc().next().unwrap_or(c),
        _ if c.is_whitespace() => ' ',
        _ => c,
    };
    text.to_string().chars().map(plain).collect()
}

/// Splits a sentence at its backticks, and says which parts were between them.
pub fn parts(text: &str) -> impl Iterator<Item = (bool, &str)> {
    [false, true].into_iter().cycle().zip(text.split('`'))
}

/// Spells a letter that the font lacks by its code, so that two names never look alike.
fn code(c: char) -> String {
    format!("⟨{:X}⟩", u32::from(c))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sets_names_in_italics_with_subscripts() {
        let glyphs = |text: &str| formula(text).to_string().replace('\u{2004}', "~");
        assert_eq!(glyphs("λx12 h'. α x_1 23"), "𝜆𝑥₁₂~ℎ′. 𝛼~𝑥_1~23");
        assert_eq!(glyphs("f' _ (x)"), "𝑓′~_~(𝑥)");
        assert_eq!(sentence("put `y` for 中").to_string(), "put 𝑦 for ⟨4E2D⟩");
    }

    #[test]
    fn only_a_marked_brace_starts_a_script() {
        let parts = scripted("x_^{a{b}_{c}}{d}").scripts();
        let parts: Vec<String> = parts.iter().map(|(part, ..)| plain(part)).collect();
        assert_eq!(parts, ["x_", "a{b}", "c", "{d}"]);
    }

    #[test]
    fn the_font_has_every_letter_in_italics() {
        let letters: String = ('a'..='z').chain('A'..='Z').chain('α'..='ω').collect();
        let glyphs = formula(&(letters + "0123456789'")).to_string();
        assert!(glyphs.chars().all(|c| c != '⟨' && Face::Math.glyph(c).is_some()));
    }
}
