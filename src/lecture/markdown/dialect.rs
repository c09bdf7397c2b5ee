//! What a deck shows of the tool that it was written for. Most syntax means the same wherever it
//! stands, and this decides only what the tools disagree on.

use super::attributes::are_attributes;
use super::front_matter::FrontMatter;
use super::prepare::code_ranges;
use std::ops::Range;
use std::path::Path;

/// Only Pandoc and Quarto have these fields.
const PANDOC_FIELDS: [&str; 14] = [
    "format",
    "output",
    "slide-level",
    "documentclass",
    "classoption",
    "aspectratio",
    "colortheme",
    "fonttheme",
    "innertheme",
    "outertheme",
    "section-titles",
    "mainfont",
    "sansfont",
    "monofont",
];

#[derive(Clone, Copy, Default)]
pub struct Dialect {
    /// In Pandoc and Quarto, headings and rules of any kind all start slides.
    pub is_pandoc: bool,
    /// The lowest rank of heading that starts a slide, if the deck gives it.
    pub slide_level: Option<usize>,
    /// Whether a line `---` under a title underlines it.
    pub underlines_titles: bool,
    pub is_remark: bool,
    /// Whether a line `----` starts a slide, as in reveal.js.
    pub has_vertical_slides: bool,
}

impl Dialect {
    /// `body` is the lecture without its front matter.
    pub fn of(body: &str, front_matter: &FrontMatter, path: Option<&Path>) -> Self {
        let lines: Vec<&str> = lines_outside_code(body);
        let has_line = |test: &dyn Fn(&str) -> bool| lines.iter().any(|line| test(line));
        let has_field = |key: &str| front_matter.field(key).is_some();
        let is_pandoc: bool = front_matter.is_title_block
            || PANDOC_FIELDS.into_iter().any(has_field)
            || path.and_then(Path::extension).is_some_and(|extension| extension == "qmd")
            || has_line(&|line| matches!(line, "\\pause" | "```{=latex}") || is_frame_title(line));
        let level = front_matter.field("slide-level").and_then(|field| field.values.first());
        Self {
            is_pandoc,
            slide_level: level.and_then(|level| level.parse().ok()),
            underlines_titles: is_pandoc || has_line(&is_slide_end),
            is_remark: has_line(&|line| line == "???")
                || (has_line(&|line| line.starts_with("class:")) && !has_field("theme")),
            has_vertical_slides: has_line(&|line| line != "???" && begins_notes(line)),
        }
    }
}

/// Whether all that follows this line on its slide is for the speaker, as in remark and reveal.js.
pub fn begins_notes(line: &str) -> bool {
    ["???", "note:", "notes:"].iter().any(|word| line.eq_ignore_ascii_case(word))
}

/// Whether this is the comment that ends a slide in presenterm.
pub fn is_slide_end(comment: &str) -> bool {
    let inside: Option<&str> = comment.strip_prefix("<!--").and_then(|it| it.strip_suffix("-->"));
    inside.is_some_and(|words| words.trim() == "end_slide")
}

/// Whether a line is a heading that ends in a class, such as `{.fragile}`.
fn is_frame_title(line: &str) -> bool {
    let attributes = line.strip_suffix('}').and_then(|rest| rest.rsplit_once(" {"));
    attributes.is_some_and(|(title, inside)| {
        title.starts_with('#') && inside.starts_with('.') && are_attributes(inside)
    })
}

/// Lists the lines that do not start inside code, without their trailing spaces.
fn lines_outside_code(text: &str) -> Vec<&str> {
    let code: Vec<Range<usize>> = code_ranges(text);
    let mut start: usize = 0;
    let is_outside = |line: &&str| {
        let next: usize = code.partition_point(|range| range.end <= start);
        let is_inside: bool = code.get(next).is_some_and(|range| range.start < start);
        start += line.len();
        !is_inside
    };
    text.split_inclusive('\n').filter(is_outside).map(str::trim_end).collect()
}
