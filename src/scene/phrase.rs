//! Text whose every character says what it is, so that no format has to guess, and no character is
//! markup.

use crate::syntax::SUPERSCRIPTS;
use std::fmt::{self, Write};
use std::ops::{Add, Deref};
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Atom {
    /// A character of upright prose. All other atoms are mathematics.
    Prose(char),
    /// A Latin or Greek letter of a name, which is set in italics.
    Letter(char),
    /// A digit under a name, as in `x₁`.
    Index(u8),
    /// A raised digit, as in `!³`.
    Power(u8),
    Sign(char),
    /// A space that means something: between a function and its argument, or after a binder's dot.
    Space(char),
    /// A space around a sign, which a typesetter replaces by its own.
    Padding(char),
    Subscript,
    Superscript,
    EndOfScript,
}

impl Atom {
    /// The font's own space is too thin to keep `2 3` from reading as `23`.
    pub const APPLICATION: Atom = Atom::Space('\u{2004}');

    /// Returns the character that draws it. Italics and small digits are Unicode's, so one font
    /// serves.
    pub fn glyph(self) -> Option<char> {
        let shifted = |c: u32, from: char, to: char| char::from_u32(c - from as u32 + to as u32);
        match self {
            // Unicode had this one already, as Planck's constant.
            Atom::Letter('h') => Some('ℎ'),
            Atom::Letter(c @ 'a'..='z') => shifted(c.into(), 'a', '𝑎'),
            Atom::Letter(c @ 'A'..='Z') => shifted(c.into(), 'A', '𝐴'),
            Atom::Letter(c) => shifted(c.into(), 'α', '𝛼'),
            Atom::Index(digit) => shifted(digit.into(), '\0', '₀'),
            Atom::Power(digit) => SUPERSCRIPTS.get(usize::from(digit)).copied(),
            Atom::Prose(c) | Atom::Sign(c) | Atom::Space(c) | Atom::Padding(c) => Some(c),
            Atom::Subscript | Atom::Superscript | Atom::EndOfScript => None,
        }
    }

    pub fn is_blank(&self) -> bool {
        self.glyph().is_some_and(char::is_whitespace)
    }
}

/// A line of prose and mathematics. A string converts to prose, and [`super::typeset`] makes the
/// rest.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Phrase(Arc<[Atom]>);

impl Phrase {
    /// Splits it where scripts start and end. Each part has its scale, and its rise as a share of
    /// the size.
    pub fn scripts(&self) -> Vec<(Phrase, f64, f64)> {
        let mut parts = Vec::new();
        let mut open = vec![(1.0, 0.0)];
        for part in self.chunk_by(|a, b| a.glyph().is_some() && b.glyph().is_some()) {
            let (scale, rise) = open[open.len() - 1];
            let smaller = f64::max(0.74 * scale, 0.55);
            match part[0] {
                Atom::Subscript => open.push((smaller, rise - 0.24 * scale)),
                Atom::Superscript => open.push((smaller, rise + 0.42 * scale)),
                Atom::EndOfScript => open.truncate((open.len() - 1).max(1)),
                _ => parts.push((part.into(), scale, rise)),
            }
        }
        parts
    }

    pub fn trim_start(&self) -> &[Atom] {
        &self[self.iter().take_while(|atom| atom.is_blank()).count()..]
    }

    pub fn trim_end(&self) -> &[Atom] {
        &self[..self.len() - self.iter().rev().take_while(|atom| atom.is_blank()).count()]
    }
}

impl Deref for Phrase {
    type Target = [Atom];

    fn deref(&self) -> &[Atom] {
        &self.0
    }
}

impl FromIterator<Atom> for Phrase {
    fn from_iter<I: IntoIterator<Item = Atom>>(atoms: I) -> Self {
        Self(atoms.into_iter().collect())
    }
}

impl From<&[Atom]> for Phrase {
    fn from(atoms: &[Atom]) -> Self {
        Self(atoms.into())
    }
}

impl From<&str> for Phrase {
    fn from(prose: &str) -> Self {
        prose.chars().map(Atom::Prose).collect()
    }
}

impl From<String> for Phrase {
    fn from(prose: String) -> Self {
        prose.as_str().into()
    }
}

impl Add<&[Atom]> for Phrase {
    type Output = Phrase;

    fn add(self, more: &[Atom]) -> Phrase {
        self.iter().chain(more).copied().collect()
    }
}

/// Writes the glyphs, with any script in LaTeX's braces.
impl fmt::Display for Phrase {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.iter().try_for_each(|atom| match (atom.glyph(), atom) {
            (Some(glyph), _) => f.write_char(glyph),
            (_, Atom::Subscript) => f.write_str("_{"),
            (_, Atom::Superscript) => f.write_str("^{"),
            _ => f.write_char('}'),
        })
    }
}
