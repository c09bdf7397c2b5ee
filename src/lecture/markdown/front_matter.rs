//! The fields at the top of a lecture, which make its title slide, and those at the top of a slide.

use crate::syntax::Span;
use yaml_rust2::parser::{Event, Parser};

/// These stand on the title slide, in this order.
pub const SHOWN: [&str; 7] =
    ["title", "subtitle", "sub_title", "author", "authors", "institute", "date"];
/// This may hold definitions of commands.
pub const DEFINITIONS: &str = "header-includes";
/// These say which tool a deck is for, and so how it is read.
pub const HEEDED: [&str; 5] = ["format", "output", "marp", "slide-level", "math"];
/// Other tools let a slide start with these, or have them in a comment.
const SETTINGS: &str = "layout layoutClass class name template count exclude theme transition \
    background backgroundColor backgroundImage backgroundSize background-image background-size \
    background-position image color paginate header footer clicks level hide hideInToc src zoom \
    slidenumbers slidecount autoscale build-lists slide-transition column column_layout reset_layout \
    jump_to_middle new_line new_lines incremental_lists font_size alignment no_footer";
const MOST_FIELDS: usize = 100;

pub struct Field {
    pub key: String,
    /// All the texts under the key, such as one for each author.
    pub values: Vec<String>,
    /// The line of its key.
    pub line: Span,
}

#[derive(Default)]
pub struct FrontMatter {
    pub fields: Vec<Field>,
    /// The rest of the lecture starts at this offset.
    pub end: usize,
    /// Whether it is Pandoc's three lines that start with `%`.
    pub is_title_block: bool,
}

impl FrontMatter {
    pub fn read(lecture: &str) -> Self {
        let span_of = |part: &str| {
            let start: usize = part.as_ptr() as usize - lecture.as_ptr() as usize;
            Span::new(start, start + part.len())
        };
        if lecture.starts_with("% ") {
            return title_block(lecture, span_of);
        }
        let found = between_rules(lecture, span_of).or_else(|| bare_settings(lecture, span_of));
        let (fields, end) = found.unwrap_or_default();
        Self { fields, end, is_title_block: false }
    }

    pub fn field(&self, key: &str) -> Option<&Field> {
        self.fields.iter().find(|field| field.key == key)
    }
}

pub fn is_setting(key: &str) -> bool {
    SETTINGS.split_whitespace().any(|setting| setting == key)
}

/// Reads the settings at the start of a slide, and returns them with their length. `text` starts with
/// the end of the line before the slide.
pub fn of_slide(text: &str, span_of: impl Fn(&str) -> Span) -> Option<(Vec<Field>, usize)> {
    let closed = || {
        let (inside, length) = up_to_rule(text.strip_prefix('\n')?)?;
        // An empty line or a heading shows that this is the slide itself.
        let is_prose = |line: &str| line.trim().is_empty() || line.starts_with('#');
        if inside.trim_end().lines().any(is_prose) {
            return None;
        }
        let fields: Vec<Field> = loose_fields(inside, &span_of)?;
        fields.iter().any(|field| is_setting(&field.key)).then_some((fields, length + 1))
    };
    closed().or_else(|| bare_settings(text, &span_of))
}

/// Reads YAML, or what is nearly that, between two lines `---`. If it does not look like fields, it
/// is an ordinary slide.
fn between_rules(lecture: &str, span_of: impl Fn(&str) -> Span) -> Option<(Vec<Field>, usize)> {
    let (first, rest) = lecture.trim_start_matches('\n').split_once('\n')?;
    let (inside, length) = up_to_rule(rest).filter(|_| first.trim_end() == "---")?;
    let fields = yaml_fields(inside, &span_of).or_else(|| loose_fields(inside, &span_of))?;
    let is_known = |field: &Field| SHOWN.contains(&&*field.key) || field.key == DEFINITIONS;
    let has_slide: bool = inside.starts_with('\n')
        || inside.trim_end().lines().last().is_none_or(|line| line.starts_with('#'));
    let are_settings: bool =
        !has_slide && !fields.is_empty() && fields.iter().all(|it| is_key(&it.key));
    let end: usize = lecture.len() - rest.len() + length;
    (are_settings || fields.iter().any(is_known)).then_some((fields, end))
}

/// Returns the text before the next line `---` or `...`, and its length with that line.
fn up_to_rule(text: &str) -> Option<(&str, usize)> {
    let mut start: usize = 0;
    text.split_inclusive('\n').find_map(|line| {
        start += line.len();
        matches!(line.trim_end(), "---" | "...").then(|| (&text[..start - line.len()], start))
    })
}

/// Reads lines such as `class: center`, which remark and Deckset have with no rule under them.
fn bare_settings(text: &str, span_of: impl Fn(&str) -> Span) -> Option<(Vec<Field>, usize)> {
    let rest: &str = text.trim_start_matches('\n');
    let is_set = |line: &&str| line.split_once(':').is_some_and(|(key, _)| is_setting(key));
    let length: usize = rest.split_inclusive('\n').take_while(is_set).map(str::len).sum();
    let fields: Vec<Field> = loose_fields(&rest[..length], span_of)?;
    (length > 0).then_some((fields, text.len() - rest.len() + length))
}

fn title_block(lecture: &str, span_of: impl Fn(&str) -> Span) -> FrontMatter {
    let mut keys = ["title", "author", "date"].into_iter();
    let mut block = FrontMatter { is_title_block: true, ..FrontMatter::default() };
    for line in lecture.split_inclusive('\n') {
        if line.starts_with('%')
            && let Some(key) = keys.next()
        {
            let field =
                Field { key: key.into(), values: Vec::new(), line: span_of(line.trim_end()) };
            block.fields.push(field);
        } else if !line.starts_with(' ') || line.trim().is_empty() {
            break;
        }
        let value: &str = line[1..].trim();
        match block.fields.last_mut() {
            Some(Field { key, values, .. }) if key == "author" => {
                values.extend(value.split(';').map(|name| name.trim().into()))
            }
            Some(Field { values, .. }) => *values = vec![format!("{} {value}", values.concat())],
            None => {}
        }
        block.end += line.len();
    }
    block
}

fn is_key(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_lowercase() || c == '_')
        && word.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c))
}

/// Reads lines `key: value`, whatever is in a value. An indented line goes on with the last one.
fn loose_fields(text: &str, span_of: impl Fn(&str) -> Span) -> Option<Vec<Field>> {
    let mut fields: Vec<Field> = Vec::new();
    let mut takes_items: bool = false;
    for line in text.lines().filter(|line| !line.trim().is_empty() && !line.starts_with('#')) {
        let value: &str = match line.split_once(':').filter(|(key, _)| is_key(key)) {
            Some((key, value)) if fields.len() < MOST_FIELDS => {
                fields.push(Field { key: key.into(), values: Vec::new(), line: span_of(line) });
                takes_items = value.trim().is_empty();
                value
            }
            _ if takes_items && let Some(item) = line.trim_start().strip_prefix("- ") => item,
            _ if line.starts_with([' ', '\t']) => line,
            _ => return None,
        };
        let value: &str = value.trim();
        let unquoted = |quote: char| value.strip_prefix(quote)?.strip_suffix(quote);
        let value: &str = unquoted('"').or(unquoted('\'')).unwrap_or(value);
        if !matches!(value, "" | "|" | ">") {
            fields.last_mut()?.values.push(value.into());
        }
    }
    Some(fields)
}

/// Reads the fields from the YAML parser's events, so that an alias is never expanded.
fn yaml_fields(text: &str, span_of: impl Fn(&str) -> Span) -> Option<Vec<Field>> {
    let yaml: String = text.replace('\u{a0}', " ");
    let mut parser = Parser::new_from_str(&yaml);
    let mut fields: Vec<Field> = Vec::new();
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
            Event::Scalar(key, ..) if is_key && open.len() == 1 && fields.len() < MOST_FIELDS => {
                let line: Span = span_of(text.lines().nth(place.line().saturating_sub(1))?);
                fields.push(Field { key, values: Vec::new(), line });
            }
            Event::Scalar(value, ..) if !is_key => fields.last_mut()?.values.push(value),
            _ => {}
        }
    }
}
