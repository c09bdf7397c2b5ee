//! What the formats that typeset text themselves have in common.

use crate::scene::{Atom, Colour, Paint};

/// Joins the atoms of each word, Latin name and small number, and leaves out padding. Returns the
/// first atom of each with the plain characters of all.
pub fn tokens(atoms: &[Atom]) -> impl Iterator<Item = (Atom, String)> {
    let are_joined = |a: &Atom, b: &Atom| match (a, b) {
        (Atom::Letter(a), Atom::Letter(b)) => a.is_ascii() && b.is_ascii(),
        (Atom::Prose(_), Atom::Prose(_)) => true,
        _ => matches!((a, b), (Atom::Index(_), Atom::Index(_)) | (Atom::Power(_), Atom::Power(_))),
    };
    let plain = |atom: &Atom| match *atom {
        Atom::Letter(letter) => Some(letter),
        Atom::Index(digit) | Atom::Power(digit) => char::from_digit(digit.into(), 10),
        _ => atom.glyph(),
    };
    let runs = atoms.chunk_by(are_joined).filter(|run| !matches!(run[0], Atom::Padding(_)));
    runs.map(move |run| (run[0], run.iter().filter_map(plain).collect()))
}

/// Whether a phrase has no space at all, as an exponent that is a label of its own has not. Its
/// sums must be set as closely, or they run into their neighbours.
pub fn is_tight(atoms: &[Atom]) -> bool {
    !atoms.iter().any(Atom::is_blank)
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
        Paint::Copy => "copy".into(),
        Paint::CopyTint => "copy-tint".into(),
        Paint::Mark => "mark".into(),
        Paint::MarkTint => "mark-tint".into(),
        Paint::Level(level) => format!("level{level}"),
        Paint::Tint(level) => format!("tint{level}"),
    };
    if dimmed { name + "-dim" } else { name }
}

/// Writes a length in points.
pub fn points(length: f64) -> String {
    format!("{}pt", number(length))
}

/// Writes a number with at most two decimals.
pub fn number(value: f64) -> String {
    ((value * 100.0).round() / 100.0 + 0.0).to_string()
}
