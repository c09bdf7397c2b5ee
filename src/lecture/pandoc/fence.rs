//! A `lambox` block as Pandoc has read it.

use super::ast;
use crate::figure::Key;
use serde_json::Value;

#[derive(Default)]
pub struct FencedBlock {
    pub text: String,
    /// Each is `key=value`, or the name of a switch.
    pub keys: Vec<String>,
    /// The value of the key `format`, which only the filter has.
    pub format: Option<String>,
    pub id: String,
    /// The classes that are not lambox's.
    pub classes: Vec<String>,
    /// Pandoc takes a block whose keys are not between braces for a code span, and joins its lines.
    pub has_lost_lines: bool,
}

impl FencedBlock {
    pub fn of(element: &Value) -> Option<Self> {
        let Some(contents) = ast::contents(element, "CodeBlock") else {
            let [span] = &ast::contents(element, "Para")?.as_array()?[..] else { return None };
            return Self::of_span(ast::code(span)?.strip_prefix("lambox ")?);
        };
        let attributes: &Value = &contents[0];
        let classes: Vec<&str> =
            attributes[1].as_array()?.iter().filter_map(Value::as_str).collect();
        if !classes.contains(&"lambox") {
            return None;
        }
        let text: String = contents[1].as_str()?.trim_end().into();
        let mut block = Self { text, id: attributes[0].as_str()?.into(), ..Self::default() };
        for class in classes {
            let list = if is_switch(class) { &mut block.keys } else { &mut block.classes };
            list.push(class.into());
        }
        for pair in attributes[2].as_array()? {
            block.add_key(pair[0].as_str()?, pair[1].as_str()?);
        }
        Some(block)
    }

    /// Reads what follows `lambox` in a code span, if that starts with a key.
    fn of_span(span: &str) -> Option<Self> {
        let mut block = Self { has_lost_lines: true, ..Self::default() };
        let mut rest: &str = span.trim_start_matches('{');
        while let Some((word, after)) = first_word(rest) {
            match word.split_once('=') {
                Some((key, value))
                    if !key.is_empty()
                        && key.bytes().all(|c| c.is_ascii_lowercase() || c == b'-') =>
                {
                    block.add_key(key, value.trim_matches(['"', '\'']))
                }
                None if is_switch(word) => block.keys.push(word.into()),
                _ => break,
            }
            rest = after;
        }
        block.text = rest.trim().into();
        (!block.keys.is_empty()).then_some(block)
    }

    fn add_key(&mut self, key: &str, value: &str) {
        match key {
            "format" => self.format = Some(value.into()),
            _ => self.keys.push(format!("{key}={value}")),
        }
    }
}

fn is_switch(word: &str) -> bool {
    word == "hidden" || Key::named(word).is_ok_and(Key::is_switch)
}

/// Splits a text at the first space or `}` that is not between quotation marks.
fn first_word(text: &str) -> Option<(&str, &str)> {
    let text: &str = text.trim_start();
    let mut quote: Option<char> = None;
    let is_end = |c: char| {
        quote = match quote {
            Some(open) => quote.filter(|_| c != open),
            None => Some(c).filter(|c| matches!(c, '"' | '\'')),
        };
        quote.is_none() && matches!(c, ' ' | '}')
    };
    text.split_once(is_end).or(Some((text, ""))).filter(|(word, _)| !word.is_empty())
}
