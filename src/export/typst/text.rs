//! Typeset text as Typst.

use crate::export::notation::{Atom, Segment, segments};
use crate::scene::typeset::{LOWER, RAISE, RESTORE};

/// For between dollars.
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
            let continues_number = matches!(atom, Atom::Sign('0'..='9'))
                && set.ends_with(|c: char| c.is_ascii_digit());
            set += &match atom {
                Atom::Name(name) if name.chars().count() > 1 => {
                    format!(" italic({})", string(&name))
                }
                Atom::Name(name) => format!(" {name}"),
                Atom::Subscript(digits) if set.is_empty() => format!("\"\"_({digits})"),
                Atom::Subscript(digits) => format!("_({digits})"),
                Atom::Superscript(digits) if set.is_empty() => format!("\"\"^({digits})"),
                Atom::Superscript(digits) => format!("^({digits})"),
                Atom::Space => " thick".into(),
                Atom::Sign(LOWER) => "_(".into(),
                Atom::Sign(RAISE) => "^(".into(),
                Atom::Sign(RESTORE) => ")".into(),
                Atom::Sign(',') => " comma".into(),
                Atom::Sign('|') => " divides".into(),
                Atom::Sign('?') => " class(\"normal\", ?)".into(),
                Atom::Sign('⅋') => " class(\"binary\", ⅋)".into(),
                Atom::Sign('!') => " class(\"normal\", !)".into(),
                Atom::Sign('′') if !set.is_empty() => "'".into(),
                Atom::Sign(c @ ('(' | ')' | '[' | ']' | '/' | '_' | '@')) => format!("\\{c}"),
                Atom::Sign(c) if continues_number => c.into(),
                Atom::Sign(c) => format!(" {c}"),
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
