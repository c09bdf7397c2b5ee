//! Typeset text as LaTeX, in ASCII alone.

use crate::export::notation::{FormulaAtom, Segment, segments};
use crate::scene::typeset::{LOWER, RAISE, RESTORE};
use unicode_normalization::UnicodeNormalization;

const GREEK: &str = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau upsilon varphi chi psi omega";
const SIGNS: &[(char, &str)] = &[
    (LOWER, "_{"),
    (RAISE, "^{"),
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
    ('?', "{?}"),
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
    ('∂', "\\partial "),
];
/// The other letters of mathematics. A capital that looks like a Latin one is set as that.
const LETTERS: &str = "Γ\\Gamma Δ\\Delta Θ\\Theta Λ\\Lambda Ξ\\Xi Π\\Pi Σ\\Sigma Υ\\Upsilon Φ\\Phi Ψ\\Psi Ω\\Omega \
    Α\\mathrm{A} Β\\mathrm{B} Ε\\mathrm{E} Ζ\\mathrm{Z} Η\\mathrm{H} Ι\\mathrm{I} Κ\\mathrm{K} Μ\\mathrm{M} \
    Ν\\mathrm{N} Ο\\mathrm{O} Ρ\\mathrm{P} Τ\\mathrm{T} Χ\\mathrm{X} ϕ\\phi ϵ\\epsilon ϑ\\vartheta ϖ\\varpi \
    ϱ\\varrho ϰ\\varkappa ϝ\\digamma ℓ\\ell ℏ\\hbar ℵ\\aleph ℶ\\beth ℘\\wp ð\\eth µ\\mu ℕ\\mathbb{N} ℤ\\mathbb{Z} \
    ℚ\\mathbb{Q} ℝ\\mathbb{R} ℂ\\mathbb{C} ℙ\\mathbb{P} ℍ\\mathbb{H}";
/// The letters of text that are not a Latin letter with an accent.
const TEXT_LETTERS: &str = "ß\\ss Ł\\L ł\\l Ø\\O ø\\o Æ\\AE æ\\ae Œ\\OE œ\\oe ı\\i ȷ\\j";
const ACCENTS: [(char, &str); 14] = [
    ('\u{304}', "="),
    ('\u{306}', "u"),
    ('\u{307}', "."),
    ('\u{30a}', "r"),
    ('\u{30b}', "H"),
    ('\u{323}', "d"),
    ('\u{331}', "b"),
    ('\u{300}', "`"),
    ('\u{301}', "'"),
    ('\u{302}', "^"),
    ('\u{303}', "~"),
    ('\u{308}', "\""),
    ('\u{30c}', "v"),
    ('\u{327}', "c"),
];

/// Returns typeset text as LaTeX for text mode.
pub fn text(typeset: &str) -> String {
    let segment = |segment: Segment| match segment {
        Segment::Words(own) => words(&own),
        Segment::Math(atoms) => format!("${}$", formula(&atoms)),
    };
    segments(typeset).into_iter().map(segment).collect()
}

/// Returns typeset text as LaTeX for math mode.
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
        // The braces keep these from starting a ligature.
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

fn formula(atoms: &[FormulaAtom]) -> String {
    let mut set = String::new();
    for (index, atom) in atoms.iter().enumerate() {
        set += &match atom {
            FormulaAtom::Name(name) if name.is_ascii() && name.len() > 1 => {
                format!("\\mathit{{{name}}}")
            }
            FormulaAtom::Name(name) => name.chars().map(symbol).collect(),
            FormulaAtom::Subscript(digits)
                if index > 0 && matches!(atoms[index - 1], FormulaAtom::Name(_)) =>
            {
                format!("_{{{digits}}}")
            }
            FormulaAtom::Subscript(digits) => format!("{{}}_{{{digits}}}"),
            FormulaAtom::Superscript(digits) if set.ends_with('\'') || set.is_empty() => {
                format!("{{}}^{{{digits}}}")
            }
            FormulaAtom::Superscript(digits) => format!("^{{{digits}}}"),
            FormulaAtom::Space => "\\;".into(),
            FormulaAtom::Sign(c @ ('⊸' | '⊢' | '|' | ':' | '=')) if index > 0 => {
                format!(" {} ", symbol(*c).trim_end())
            }
            FormulaAtom::Sign(c) => symbol(*c),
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
        if c.is_ascii() { c.into() } else { format!("\\textit{{{}}}", words(&c.to_string())) }
    })
}

fn sign(c: char) -> Option<String> {
    let greek = ('α'..='ω').zip(GREEK.split(' ')).find(|(own, _)| *own == c);
    let listed = SIGNS.iter().find(|(own, _)| *own == c).map(|(_, sign)| sign.to_string());
    let listed = listed.or_else(|| command(LETTERS, c).map(|name| format!("{name} ")));
    listed.or(greek.map(|(_, name)| if name == "o" { name.into() } else { format!("\\{name} ") }))
}

/// Looks a letter up in `table`, each of whose words is a letter followed by its command.
fn command(table: &'static str, c: char) -> Option<&'static str> {
    if c.is_ascii() {
        return None;
    }
    table.split(' ').find_map(|word| word.strip_prefix(c))
}

fn accented(c: char) -> Option<String> {
    let mut parts = c.nfd();
    let letter = parts.next()?;
    let base = match command(TEXT_LETTERS, letter) {
        Some(name) => format!("{{{name}}}"),
        None => letter.is_ascii_alphabetic().then(|| letter.to_string())?,
    };
    parts.try_fold(base, |set, mark| {
        let (_, command) = ACCENTS.iter().find(|(own, _)| *own == mark)?;
        Some(format!("\\{command}{{{set}}}"))
    })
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
