//! Sets plain text as mathematics. Italics and subscripts are Unicode's own, so
//! one font file serves, and a picture's text is a string in every format.

use super::Face;

use unicode_normalization::UnicodeNormalization;

pub const APPLICATION_SPACE: char = '\u{2004}';

/// These marks start a subscript, start a superscript, and end either. They have no glyph: see [`scripts`].
pub const LOWER: char = '\u{e000}';
pub const RAISE: char = '\u{e001}';
pub const RESTORE: char = '\u{e002}';

/// Splits typeset text at its marks. Each part has its scale, and its rise as a share of the size.
pub fn scripts(text: &str) -> Vec<(&str, f64, f64)> {
    let (mut parts, mut open) = (Vec::new(), vec![(1.0, 0.0)]);
    for piece in text.split_inclusive([LOWER, RAISE, RESTORE]) {
        let (part, (scale, rise)) =
            (piece.trim_end_matches([LOWER, RAISE, RESTORE]), open[open.len() - 1]);
        if !part.is_empty() {
            parts.push((part, scale, rise));
        }
        let smaller = f64::max(0.74 * scale, 0.55);
        match piece[part.len()..].chars().next() {
            Some(LOWER) => open.push((smaller, rise - 0.24 * scale)),
            Some(RAISE) => open.push((smaller, rise + 0.42 * scale)),
            _ => open.truncate((open.len() - 1).max(1)),
        }
    }
    parts
}

/// Typesets a term or a type, with letters in italics and the digits of a name as its subscript.
pub fn formula(text: &str) -> String {
    let mut set = String::with_capacity(4 * text.len());
    let mut in_name = false;

    let is_operand = |side: Option<char>, bracket: char| {
        side.is_some_and(|c| c.is_alphanumeric() || c == bracket || "…'_".contains(c))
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
            LOWER | RAISE | RESTORE => set.push(c),
            _ => push_covered(&mut set, italic(c)),
        }
        in_name = c.is_alphabetic() || (in_name && c.is_ascii_digit());
    }
    set
}

/// Typesets a formula in which `^{…}` is a superscript and `_{…}` is a subscript.
pub fn scripted(text: &str) -> String {
    let (mut marked, mut is_script) = (String::new(), Vec::new());
    for c in text.chars() {
        let mark = match (marked.chars().next_back(), c) {
            (Some('^'), '{') => Some(RAISE),
            (Some('_'), '{') => Some(LOWER),
            _ => None,
        };
        if c == '{' {
            is_script.push(mark.is_some());
        }
        if mark.is_some() {
            marked.pop();
        }
        marked.push(mark.unwrap_or(if c == '}' && is_script.pop() == Some(true) {
            RESTORE
        } else {
            c
        }));
    }
    formula(&marked)
}

/// Typesets upright prose, with a formula between each pair of backticks.
pub fn sentence(text: &str) -> String {
    parts(text)
        .map(|(is_formula, part)| if is_formula { scripted(part) } else { upright(part) })
        .collect()
}

pub fn upright(text: &str) -> String {
    let mut set = String::new();
    for c in text.chars() {
        push_covered(&mut set, c);
    }
    set
}

/// Returns the plain letter of a mathematical one, such as an italic.
pub fn unslanted(c: char) -> Option<char> {
    matches!(c, '\u{1d400}'..='\u{1d7cb}' | 'ℎ').then(|| c.nfkc().next()).flatten()
}

/// Turns typeset text back into plain letters, for use without the mathematical font.
pub fn plain(set: &str) -> String {
    let plain = |c: char| match c {
        LOWER => "_{".into(),
        RAISE => "^{".into(),
        RESTORE => "}".into(),
        _ if c.is_whitespace() => " ".into(),
        _ => unslanted(c).unwrap_or(c).to_string(),
    };
    set.chars().map(plain).collect()
}

/// Splits a sentence at its backticks, and says which parts were between them.
pub fn parts(text: &str) -> impl Iterator<Item = (bool, &str)> {
    [false, true].into_iter().cycle().zip(text.split('`'))
}

/// Appends a letter. One that the font lacks is spelt by its code, so that two names never look alike.
fn push_covered(set: &mut String, c: char) {
    if Face::Math.glyph(c).is_some() {
        set.push(c)
    } else {
        *set += &format!("⟨{:X}⟩", u32::from(c))
    }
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
        assert_eq!(formula("f' _ (x)").matches(APPLICATION_SPACE).count(), 2);
        assert_eq!(sentence("put `y` for 中"), "put 𝑦 for ⟨4E2D⟩");
    }

    #[test]
    fn the_font_has_every_letter_in_italics() {
        let letters: String = ('a'..='z').chain('A'..='Z').chain('α'..='ω').collect();
        assert!(!formula(&(letters + "0123456789'")).contains('⟨'));
    }
}
