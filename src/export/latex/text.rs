//! Typeset text as LaTeX, in ASCII alone.

use crate::export::notation::{Atom, Segment, segments};
use crate::scene::typeset::{LOWER, RESTORE};
use unicode_normalization::UnicodeNormalization;

const GREEK: &str = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau upsilon varphi chi psi omega";
const SIGNS: &[(char, &str)] = &[
    (LOWER, "_{"),
    (RESTORE, "}"),
    ('⊸', "\\multimap "),
    ('⊢', "\\vdash "),
    ('∅', "\\emptyset "),
    ('⅋', "\\parr "),
    ('⊥', "\\bot "),
    ('⋮', "\\vdots "),
    ('⋯', "\\cdots "),
    ('…', "\\ldots "),
    ('×', "{\\times}"),
    ('·', "\\cdot "),
    ('⟨', "\\langle "),
    ('⟩', "\\rangle "),
    ('§', "\\S "),
    ('∀', "\\forall "),
    ('∃', "\\exists "),
    ('⊗', "\\otimes "),
    ('′', "{}'"),
    ('|', "\\mid "),
    ('!', "{!}"),
    ('_', "\\_"),
    ('$', "\\$"),
    ('<', "<"),
    ('>', ">"),
    ('{', "\\{"),
    ('}', "\\}"),
    ('\\', "\\backslash "),
    ('~', "{\\sim}"),
    ('→', "\\to "),
    ('↦', "\\mapsto "),
    ('∑', "\\sum "),
    ('≈', "\\approx "),
    ('≤', "\\le "),
    ('≥', "\\ge "),
    ('Γ', "\\Gamma "),
    ('Δ', "\\Delta "),
    ('Θ', "\\Theta "),
    ('Λ', "\\Lambda "),
    ('∂', "\\partial "),
];
const ACCENTS: [(char, &str); 7] = [
    ('\u{300}', "`"),
    ('\u{301}', "'"),
    ('\u{302}', "^"),
    ('\u{303}', "~"),
    ('\u{308}', "\""),
    ('\u{30c}', "v"),
    ('\u{327}', "c"),
];

/// For text mode.
pub fn text(typeset: &str) -> String {
    let segment = |segment: Segment| match segment {
        Segment::Words(own) => words(&own),
        Segment::Math(atoms) => format!("${}$", formula(&atoms)),
    };
    segments(typeset).into_iter().map(segment).collect()
}

/// For math mode.
pub fn math(typeset: &str) -> String {
    let segment = |segment: Segment| match segment {
        Segment::Words(own) => format!("\\text{{{}}}", words(&own)),
        Segment::Math(atoms) => formula(&atoms),
    };
    segments(typeset).into_iter().map(segment).collect()
}

pub fn words(text: &str) -> String {
    let escape = |c: char| match (c, sign(c)) {
        ('%' | '&' | '#' | '_', _) => format!("\\{c}"),
        ('"' | '^' | '`', _) => format!("\\texttt{{\\char{}}}", u32::from(c)),
        // Neither then starts a ligature.
        ('!' | '?' | '-', _) => format!("{c}{{}}"),
        (_, Some(sign)) => format!("${}$", sign.trim_end()),
        (' '..='~', _) => c.into(),
        ('–' | '—', _) => "--".into(),
        ('‘' | '’' | '“' | '”', _) => "'".into(),
        _ if c.is_whitespace() || c.is_control() => " ".into(),
        _ => accented(c)
            .unwrap_or_else(|| format!("$\\langle\\mathrm{{{:X}}}\\rangle$", u32::from(c))),
    };
    text.chars().map(escape).collect()
}

fn formula(atoms: &[Atom]) -> String {
    let mut set = String::new();
    for (index, atom) in atoms.iter().enumerate() {
        set += &match atom {
            Atom::Name(name) if name.is_ascii() && name.len() > 1 => format!("\\mathit{{{name}}}"),
            Atom::Name(name) => name.chars().map(symbol).collect(),
            Atom::Subscript(digits) if index > 0 && matches!(atoms[index - 1], Atom::Name(_)) => {
                format!("_{{{digits}}}")
            }
            Atom::Subscript(digits) => format!("{{}}_{{{digits}}}"),
            Atom::Superscript(digits) if set.ends_with('\'') || set.is_empty() => {
                format!("{{}}^{{{digits}}}")
            }
            Atom::Superscript(digits) => format!("^{{{digits}}}"),
            Atom::Space => "\\;".into(),
            Atom::Sign(c @ ('⊸' | '⊢' | '|' | ':' | '=')) if index > 0 => {
                format!(" {} ", symbol(*c).trim_end())
            }
            Atom::Sign(c) => symbol(*c),
        };
        // A space that a command left is enough.
        if set.contains("  ") {
            set = set.replace("  ", " ");
        }
    }
    set.trim_end().into()
}

fn symbol(c: char) -> String {
    sign(c).unwrap_or_else(|| {
        if c.is_ascii() { c.into() } else { format!("\\text{{{}}}", words(&c.to_string())) }
    })
}

fn sign(c: char) -> Option<String> {
    let greek = ('α'..='ω').zip(GREEK.split(' ')).find(|(own, _)| *own == c);
    let listed = SIGNS.iter().find(|(own, _)| *own == c).map(|(_, sign)| sign.to_string());
    listed.or(greek.map(|(_, name)| if name == "o" { name.into() } else { format!("\\{name} ") }))
}

fn accented(c: char) -> Option<String> {
    let [letter, mark] = c.nfd().collect::<Vec<char>>()[..] else { return None };
    let (_, command) = ACCENTS.iter().find(|(own, _)| *own == mark)?;
    letter.is_ascii_alphabetic().then(|| format!("\\{command}{{{letter}}}"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::typeset;

    #[test]
    fn formulae_become_mathematics_and_words_stay_words() {
        let set = |sentence: &str| text(&typeset::sentence(sentence));
        assert_eq!(
            set("`λx_1 f'. mult α y12 : !(a ⊸ a)`"),
            r"$\lambda x\_1\;f{}'.\;\mathit{mult}\;\alpha \;y_{12} : {!}(a \multimap a)$"
        );
        assert_eq!(set("puts `f (f x)` for 2 uses"), r"puts $f\;(f\;x)$ for 2 uses");
        assert_eq!(set("% & # < \" $ é"), r#"\% \& \# $<$ \texttt{\char34} $\$$ \'{e}"#);
    }
}
