//! Typeset text as Typst.

use crate::export::notation::{is_tight, tokens};
use crate::scene::Atom;

/// Returns a phrase as Typst mathematics, without the dollars around it.
pub fn math(phrase: &[Atom]) -> String {
    let mut set = String::new();
    for (atom, text) in tokens(phrase) {
        set += &match atom {
            Atom::Prose(first) => {
                let space = if first.is_whitespace() { " " } else { "" };
                format!("{space}#{}", string(text.replace('\u{a0}', " ").trim()))
            }
            Atom::Letter(_) if text.chars().count() > 1 => format!(" italic({})", string(&text)),
            Atom::Index(_) if set.is_empty() => format!("\"\"_({text})"),
            Atom::Index(_) => format!("_({text})"),
            Atom::Power(_) if set.is_empty() => format!("\"\"^({text})"),
            Atom::Power(_) => format!("^({text})"),
            Atom::Space(_) | Atom::Padding(_) => " thick".into(),
            Atom::Subscript => "_(".into(),
            Atom::Superscript => "^(".into(),
            Atom::EndOfScript => ")".into(),
            Atom::Sign(',') => " comma".into(),
            Atom::Sign('|') => " divides".into(),
            Atom::Sign('?' | '!') => format!(" class(\"normal\", {text})"),
            Atom::Sign('+') if is_tight(phrase) => " class(\"normal\", +)".into(),
            Atom::Sign('⅋') => " class(\"binary\", ⅋)".into(),
            Atom::Sign('′') if !set.is_empty() => "'".into(),
            Atom::Sign(c) if "()[]{}/\\_^@#$&;\"".contains(c) => format!("\\{c}"),
            Atom::Sign('0'..='9') if set.ends_with(|c: char| c.is_ascii_digit()) => text,
            Atom::Letter(c) | Atom::Sign(c) => format!(" {c}"),
        };
    }
    set.trim_start().into()
}

pub fn string(text: &str) -> String {
    let escaped = text.replace('\\', "\\\\").replace('"', "\\\"");
    format!("\"{}\"", escaped.replace(char::is_control, " "))
}
