//! Cuts the parser's events into slides, and sets the texts of the footnotes aside.

use super::options;
use pulldown_cmark::{Event, HeadingLevel, Parser, Tag};
use std::ops::Range;

pub type Located<'a> = (Event<'a>, Range<usize>);

pub struct LectureOutline<'a> {
    /// Each slide comes with its range of the text.
    pub slides: Vec<(Vec<Located<'a>>, Range<usize>)>,
    /// Each footnote starts with the event that has its label.
    pub footnotes: Vec<Vec<Located<'a>>>,
}

impl<'a> LectureOutline<'a> {
    /// Cuts a text into slides. A line `---` ends a slide. In a lecture that has none, each `#` or `##`
    /// heading starts one.
    pub fn new(text: &'a str) -> Self {
        let (mut blocks, mut depth): (Vec<Vec<Located>>, usize) = (Vec::new(), 0);
        for (event, range) in Parser::new_ext(text, options()).into_offset_iter() {
            if depth == 0 {
                blocks.push(Vec::new());
            }
            depth = depth + usize::from(matches!(event, Event::Start(_)))
                - usize::from(matches!(event, Event::End(_)));
            if let Some(block) = blocks.last_mut() {
                block.push((event.clone(), range.clone()));
            }
        }
        let is_separator = |(event, range): &Located| {
            *event == Event::Rule && text[range.clone()].trim_end() == "---"
        };
        let has_separators = blocks.iter().any(|block| is_separator(&block[0]));
        let (mut outline, mut events, mut start) =
            (Self { slides: Vec::new(), footnotes: Vec::new() }, Vec::new(), 0);
        for block in blocks {
            let (first, at) = (&block[0], block[0].1.start);
            let is_title = matches!(
                first.0,
                Event::Start(Tag::Heading { level: HeadingLevel::H1 | HeadingLevel::H2, .. })
            );
            if is_separator(first) || (is_title && !has_separators && !events.is_empty()) {
                outline
                    .slides
                    .push((std::mem::take(&mut events), std::mem::replace(&mut start, at)..at));
            }
            match first.0 {
                Event::Start(Tag::FootnoteDefinition(_)) => outline.footnotes.push(block),
                _ if is_separator(first) => {}
                _ => events.extend(block),
            }
        }
        outline.slides.push((events, start..text.len() + 1));
        outline
    }
}
