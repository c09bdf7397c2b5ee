//! Typeset text as Typst.

use crate::export::notation::{FormulaAtom, Segment, segments};
use crate::scene::typeset::{LOWER, RAISE, RESTORE};

/// Returns typeset text as Typst mathematics, without the dollars around it.
pub fn math(typeset: &str) -> String {
    let mut set = String::new();
    for segment in segments(typeset) {
        let atoms = match segment {
            Segment::Words(words) => {
                set += &format!(" #{}", string(words.trim()));
                continue;
            }
            Segment::Math(atoms) => atoms,
        };
        for atom in atoms {
            let continues_number = matches!(atom, FormulaAtom::Sign('0'..='9'))
                && set.ends_with(|c: char| c.is_ascii_digit());
            set += &match atom {
                FormulaAtom::Name(name) if name.chars().count() > 1 => {
                    format!(" italic({})", string(&name))
                }
                FormulaAtom::Name(name) => format!(" {name}"),
                FormulaAtom::Subscript(digits) if set.is_empty() => format!("\"\"_({digits})"),
                FormulaAtom::Subscript(digits) => format!("_({digits})"),
                FormulaAtom::Superscript(digits) if set.is_empty() => format!("\"\"^({digits})"),
                FormulaAtom::Superscript(digits) => format!("^({digits})"),
                FormulaAtom::Space => " thick".into(),
                FormulaAtom::Sign(LOWER) => "_(".into(),
                FormulaAtom::Sign(RAISE) => "^(".into(),
                FormulaAtom::Sign(RESTORE) => ")".into(),
                FormulaAtom::Sign(',') => " comma".into(),
                FormulaAtom::Sign('|') => " divides".into(),
                FormulaAtom::Sign('?') => " class(\"normal\", ?)".into(),
                FormulaAtom::Sign('⅋') => " class(\"binary\", ⅋)".into(),
                FormulaAtom::Sign('!') => " class(\"normal\", !)".into(),
                FormulaAtom::Sign('′') if !set.is_empty() => "'".into(),
                FormulaAtom::Sign(c @ ('(' | ')' | '[' | ']' | '/' | '_' | '@')) => {
                    format!("\\{c}")
                }
                FormulaAtom::Sign(c) if continues_number => c.into(),
                FormulaAtom::Sign(c) => format!(" {c}"),
            };
        }
    }
    set.trim_start().into()
}

pub fn string(text: &str) -> String {
    format!(
        "\"{}\"",
        text.replace('\\', "\\\\").replace('"', "\\\"").replace(char::is_control, " ")
    )
}
