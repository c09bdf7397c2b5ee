//! Sets plain text as mathematics, and measures it. Italics and subscripts are Unicode's own, so
//! one font file serves, and a picture's text is a string in every format.

use rustc_hash::FxHashMap;
use skrifa::instance::{LocationRef, Size};
use skrifa::{FontRef, MetadataProvider};
use std::sync::LazyLock;

pub const MATH_FONT: &[u8] = include_bytes!("../../assets/fonts/STIXTwoMath-Regular.ttf");

const APPLICATION_SPACE: char = '\u{2004}';

/// In ems.
static ADVANCES: LazyLock<FxHashMap<char, f64>> = LazyLock::new(|| {
    let font = FontRef::new(MATH_FONT).expect("the built-in font is well formed");
    let metrics = font.glyph_metrics(Size::new(1.0), LocationRef::default());
    let advances = font.charmap().mappings().filter_map(|(code, glyph)| {
        Some((char::from_u32(code)?, f64::from(metrics.advance_width(glyph)?)))
    });
    advances.collect()
});

/// In ems.
pub fn width(text: &str) -> f64 {
    text.chars().map(|c| ADVANCES.get(&c).copied().unwrap_or(0.5)).sum()
}

pub fn has_glyph(c: char) -> bool {
    ADVANCES.contains_key(&c)
}

/// A term or a type: letters in italics, and the digits of a name as its subscript.
pub fn formula(text: &str) -> String {
    let mut set = String::with_capacity(4 * text.len());
    let mut in_name = false;
    let is_operand = |side: Option<char>, bracket: char| {
        side.is_some_and(|c| c.is_alphanumeric() || c == bracket || c == '…')
    };
    for (index, c) in text.char_indices() {
        match c {
            // The font's own space is too thin to keep `2 3` from reading as `23`.
            ' ' if is_operand(text[..index].chars().next_back(), ')')
                && is_operand(text[index + 1..].chars().next(), '(') =>
            {
                set.push(APPLICATION_SPACE)
            }
            '0'..='9' if in_name => set.push(shifted(c, '0', '₀')),
            '\'' => set.push('′'),
            _ => push_covered(&mut set, italic(c)),
        }
        in_name = c.is_alphabetic() || (in_name && c.is_ascii_digit());
    }
    set
}

/// Upright prose, with a formula between each pair of backticks.
pub fn sentence(text: &str) -> String {
    let mut set = String::new();
    for (is_formula, part) in parts(text) {
        match is_formula {
            true => set += &formula(part),
            false => part.chars().for_each(|c| push_covered(&mut set, c)),
        }
    }
    set
}

/// Splits a sentence at its backticks, and says which parts were between them.
pub fn parts(text: &str) -> impl Iterator<Item = (bool, &str)> {
    [false, true].into_iter().cycle().zip(text.split('`'))
}

/// A letter that the font lacks is spelt by its code, so that two names never look alike.
fn push_covered(set: &mut String, c: char) {
    if has_glyph(c) { set.push(c) } else { *set += &format!("⟨{:X}⟩", u32::from(c)) }
}

fn italic(c: char) -> char {
    match c {
        // Unicode had this one already, as Planck's constant.
        'h' => 'ℎ',
        'a'..='z' => shifted(c, 'a', '𝑎'),
        'A'..='Z' => shifted(c, 'A', '𝐴'),
        'α'..='ω' => shifted(c, 'α', '𝛼'),
        _ => c,
    }
}

fn shifted(c: char, from: char, to: char) -> char {
    char::from_u32(u32::from(c) - u32::from(from) + u32::from(to)).unwrap_or(c)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sets_names_in_italics_with_subscripts() {
        assert_eq!(
            formula("λx12 h'. α x_1 23").replace(APPLICATION_SPACE, "~"),
            "𝜆𝑥₁₂~ℎ′. 𝛼~𝑥_1~23"
        );
        assert_eq!(sentence("put `y` for 中"), "put 𝑦 for ⟨4E2D⟩");
    }

    #[test]
    fn the_font_has_every_letter_in_italics() {
        let letters: String = ('a'..='z').chain('A'..='Z').chain('α'..='ω').collect();
        assert!(!formula(&(letters + "0123456789'")).contains('⟨'));
    }
}
