//! The YAML between two lines `---` at the top of a lecture, which makes its title slide.

use crate::syntax::Span;
use yaml_rust2::parser::{Event, Parser};

/// These stand on the title slide, in this order.
pub const SHOWN: [&str; 5] = ["title", "subtitle", "author", "institute", "date"];
/// This may hold definitions of commands.
pub const DEFINITIONS: &str = "header-includes";

pub struct Field {
    pub key: String,
    /// All the texts under the key, such as one for each author.
    pub values: Vec<String>,
    /// The line of its key.
    pub line: Span,
}

/// Returns the fields, and where the rest of the lecture starts. If the top of the lecture has no
/// field that we know, it is an ordinary slide.
pub fn read(lecture: &str) -> Option<(Vec<Field>, usize)> {
    let mut lines = lecture
        .split_inclusive('\n')
        .scan(0, |end, line| Some((std::mem::replace(end, *end + line.len()), line)));
    let start = lines.next().filter(|(_, line)| line.trim_end() == "---")?.1.len();
    let (end, closing) = lines.find(|(_, line)| matches!(line.trim_end(), "---" | "..."))?;
    let yaml = lecture[start..end].replace('\u{a0}', " ");
    let line = |number: usize| {
        let before: usize = lecture.split_inclusive('\n').take(number).map(str::len).sum();
        Span::new(before, before + lecture[before..].lines().next().map_or(0, str::len))
    };
    let fields = fields(&yaml, line)?;
    let is_known = |field: &Field| SHOWN.contains(&&*field.key) || field.key == DEFINITIONS;
    fields.iter().any(is_known).then_some((fields, end + closing.len()))
}

/// Reads the fields from the YAML parser's events, so that an alias is never expanded.
fn fields(yaml: &str, line: impl Fn(usize) -> Span) -> Option<Vec<Field>> {
    let (mut parser, mut fields) = (Parser::new_from_str(yaml), Vec::<Field>::new());
    // This has, for each open mapping, whether a key comes next, and `None` for each open list.
    let mut open: Vec<Option<bool>> = Vec::new();
    loop {
        let (event, place) = parser.next_token().ok()?;
        let is_key = open.last() == Some(&Some(true));
        let is_end = matches!(event, Event::MappingEnd | Event::SequenceEnd);
        if !is_end && let Some(Some(is_next)) = open.last_mut() {
            *is_next = !is_key;
        }
        match event {
            Event::StreamEnd => return Some(fields),
            Event::MappingStart(..) => open.push(Some(true)),
            Event::SequenceStart(..) => open.push(None),
            Event::MappingEnd | Event::SequenceEnd => {
                open.pop();
            }
            Event::Scalar(key, ..) if is_key && open.len() == 1 && fields.len() < 100 => {
                fields.push(Field { key, values: Vec::new(), line: line(place.line()) });
            }
            Event::Scalar(value, ..) if !is_key => fields.last_mut()?.values.push(value),
            _ => {}
        }
    }
}
