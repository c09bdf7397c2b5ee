//! Reads typeset text back into words and mathematics, for the formats that typeset it themselves.

use crate::scene::typeset::{APPLICATION_SPACE, LOWER, RAISE, RESTORE, unslanted};
use crate::scene::{Colour, Paint};
use crate::syntax::SUPERSCRIPTS;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Segment {
    Words(String),
    Math(Vec<FormulaAtom>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FormulaAtom {
    /// A name is one letter, or several Latin ones.
    Name(String),
    Subscript(String),
    Superscript(String),
    /// A space stands between a function and its argument, or after a λ's dot.
    Space,
    /// The marks that start and end a script count as signs too.
    Sign(char),
}

pub fn segments(text: &str) -> Vec<Segment> {
    let chars: Vec<char> = text.chars().map(|c| if c == '\u{a0}' { ' ' } else { c }).collect();
    let own: Vec<Option<bool>> = chars.iter().map(|&c| is_math(c)).collect();
    let has_words = own.contains(&Some(false));
    // Digits, brackets and spaces go with their word, or else with what is on both sides of them.
    let class = |index: usize| {
        let in_word = |at: &usize| chars[*at] != ' ';
        let (before, after) = (|| (0..=index).rev(), || index..chars.len());
        let by_word =
            before().take_while(in_word).chain(after().take_while(in_word)).find_map(|at| own[at]);
        let sides = [before().find_map(|at| own[at]), after().find_map(|at| own[at])];
        by_word.unwrap_or(!has_words || sides == [Some(true); 2])
    };
    let classed: Vec<(bool, char)> =
        (0..chars.len()).map(|index| (class(index), chars[index])).collect();
    let segment = |run: &[(bool, char)]| match run[0].0 {
        true => Segment::Math(atoms(run.iter().map(|(_, c)| *c))),
        false => Segment::Words(run.iter().map(|(_, c)| c).collect()),
    };
    classed.chunk_by(|a, b| a.0 == b.0).map(segment).collect()
}

fn is_math(c: char) -> Option<bool> {
    match c {
        '₀'..='₉'
        | APPLICATION_SPACE
        | LOWER
        | RAISE
        | RESTORE
        | '⊸'
        | '⊢'
        | '∅'
        | '⅋'
        | '′'
        | '⊥'
        | '⋮'
        | '⋯'
        | '×'
        | '⟨'
        | '⟩'
        | '§'
        | 'Γ'
        | 'Δ'
        | 'Θ'
        | '⊗'
        | '∃'
        | '∀' => Some(true),
        _ if unslanted(c).is_some() || SUPERSCRIPTS.contains(&c) => Some(true),
        // Such a letter is upright in our font, whether it is in a word or in a name.
        _ if c.is_alphabetic() && !c.is_ascii() => None,
        '0'..='9'
        | ' '
        | '\u{2009}'
        | '('
        | ')'
        | '['
        | ']'
        | '.'
        | ','
        | ':'
        | '!'
        | '?'
        | '|'
        | '='
        | '/'
        | '@'
        | '_'
        | '·'
        | '…' => None,
        _ => Some(false),
    }
}

fn atoms(chars: impl Iterator<Item = char>) -> Vec<FormulaAtom> {
    let mut atoms = Vec::new();
    for c in chars {
        if let Some(digit) = SUPERSCRIPTS.iter().position(|&raised| raised == c) {
            match atoms.last_mut() {
                Some(FormulaAtom::Superscript(digits)) => *digits += &digit.to_string(),
                _ => atoms.push(FormulaAtom::Superscript(digit.to_string())),
            }
            continue;
        }
        let digit = ('₀'..='₉')
            .position(|subscript| subscript == c)
            .map(|digit| char::from(b'0' + digit as u8));
        match (unslanted(c), digit, atoms.last_mut()) {
            (Some(letter), _, Some(FormulaAtom::Name(name)))
                if letter.is_ascii() && name.is_ascii() =>
            {
                name.push(letter)
            }
            (Some(letter), ..) => atoms.push(FormulaAtom::Name(letter.into())),
            (_, Some(digit), Some(FormulaAtom::Subscript(digits))) => digits.push(digit),
            (_, Some(digit), _) => atoms.push(FormulaAtom::Subscript(digit.into())),
            (.., Some(FormulaAtom::Sign('.'))) if c == ' ' => atoms.push(FormulaAtom::Space),
            _ if c == APPLICATION_SPACE => atoms.push(FormulaAtom::Space),
            _ if c.is_whitespace() => {}
            _ => atoms.push(FormulaAtom::Sign(c)),
        }
    }
    atoms
}

/// Returns the name of a colour in LaTeX or Typst source.
pub fn colour_name(paint: Paint, dimmed: bool) -> String {
    let name = match paint {
        Paint::Paper | Paint::Tint(0) => return "paper".into(),
        Paint::Ink | Paint::Level(0) => "ink".into(),
        Paint::Own(Colour([red, green, blue])) => format!("rgb{red:02x}{green:02x}{blue:02x}"),
        Paint::Muted => "muted".into(),
        Paint::Faint => "faint".into(),
        Paint::Cut => "cut".into(),
        Paint::CutTint => "cut-tint".into(),
        Paint::Level(level) => format!("level{level}"),
        Paint::Tint(level) => format!("tint{level}"),
    };
    if dimmed { name + "-dim" } else { name }
}

/// Writes a number with at most two decimals.
pub fn number(value: f64) -> String {
    ((value * 100.0).round() / 100.0 + 0.0).to_string()
}
