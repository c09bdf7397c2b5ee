//! Writes the request for a figure as text to paste elsewhere.

use crate::export::Format;
use crate::figure::{FigureRequest, Key, Reach};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RequestForm {
    /// It is a line for a POSIX shell.
    Command,
    LectureBlock,
}

impl RequestForm {
    /// Writes a request whose last entry is a query, or else defines `name`.
    pub fn write(self, request: &FigureRequest, name: Option<&str>, format: Format) -> String {
        match self {
            Self::Command => command(request, name, format),
            Self::LectureBlock => lecture_block(request),
        }
    }
}

fn command(
    FigureRequest { text, keys }: &FigureRequest,
    name: Option<&str>,
    format: Format,
) -> String {
    let flags: String =
        keys.iter().map(|(key, value)| format!(" --{}", pair(key, value))).collect();
    let definition: String =
        name.map(|name| format!(" --def {}", quoted(name))).unwrap_or_default();
    format!("lambox export -e {}{definition}{flags} -o figure.{}", quoted(text), format.extension())
}

fn lecture_block(FigureRequest { text, keys }: &FigureRequest) -> String {
    let keys =
        keys.iter().filter(|(key, _)| Key::named(key).is_ok_and(|it| it.reach == Reach::Anywhere));
    let words: String = keys.map(|(key, value)| format!(" {}", pair(key, value))).collect();
    // Markdown reads escapes and entities on the line of a fence.
    let words: String = words.replace('\\', "\\\\").replace('&', "\\&");
    let fence: &str = if words.contains('`') { "~~~" } else { "```" };
    format!("{fence}lambox{words}\n{text}\n{fence}\n")
}

fn pair(key: &str, value: &str) -> String {
    let is_switch: bool = Key::named(key).is_ok_and(Key::is_switch);
    if is_switch && value == "true" { key.into() } else { format!("{key}={}", quoted(value)) }
}

/// Quotes a word for a shell. Single quotation marks keep `\` and `!` as they are.
fn quoted(word: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "-_.,@".contains(c);
    match !word.is_empty() && word.chars().all(is_plain) {
        true => word.into(),
        false => format!("'{}'", word.replace('\'', r#"'"'"'"#)),
    }
}
