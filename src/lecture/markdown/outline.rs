//! Cuts the parser's events into slides, and sets the texts of the footnotes aside.

use super::dialect::Dialect;
use super::options;
use super::prepare::PreparedText;
use pulldown_cmark::{Event, Parser, Tag};
use std::ops::Range;

pub type Located<'a> = (Event<'a>, Range<usize>);

pub struct LectureOutline<'a> {
    /// Each slide comes with its range of the text.
    pub slides: Vec<(Vec<Located<'a>>, Range<usize>)>,
    /// Each footnote starts with the event that has its label.
    pub footnotes: Vec<Vec<Located<'a>>>,
}

/// A block that is in no other.
struct OuterBlock<'a> {
    events: Vec<Located<'a>>,
    /// The rank of a heading that is in no division.
    rank: Option<usize>,
}

impl<'a> LectureOutline<'a> {
    /// A line `---` ends a slide. In a lecture that has none, and in Pandoc's, headings start slides.
    pub fn new(prepared: &'a PreparedText, dialect: Dialect) -> Self {
        let text: &str = &prepared.text;
        let blocks: Vec<OuterBlock> = outer_blocks(prepared);
        let is_separator = |(event, range): &Located| {
            *event == Event::Rule && (dialect.is_pandoc || text[range.clone()].trim_end() == "---")
        };
        let slide_level: usize = match dialect.is_pandoc {
            true => dialect.slide_level.unwrap_or_else(|| level_with_contents(&blocks).max(2)),
            false if blocks.iter().any(|block| is_separator(&block.events[0])) => 0,
            false => 2,
        };
        let mut outline = Self { slides: Vec::new(), footnotes: Vec::new() };
        let mut slide: Vec<Located> = Vec::new();
        let mut start: usize = 0;
        for OuterBlock { events, rank } in blocks {
            let at: usize = events[0].1.start;
            let is_title: bool = rank.is_some_and(|rank| rank <= slide_level);
            if is_separator(&events[0]) || (is_title && !slide.is_empty()) {
                outline.slides.push((std::mem::take(&mut slide), start..at));
                start = at;
            }
            match events[0].0 {
                Event::Start(Tag::FootnoteDefinition(_)) => outline.footnotes.push(events),
                _ if is_separator(&events[0]) => {}
                _ => slide.extend(events),
            }
        }
        outline.slides.push((slide, start..text.len() + 1));
        outline
    }
}

/// Returns the first event, and if that starts something, all the others up to its end.
pub fn whole<'a, 'e>(events: &'a [Located<'e>]) -> &'a [Located<'e>] {
    let mut depth: isize = 0;
    let last: Option<usize> = events.iter().position(|(event, _)| {
        depth += isize::from(matches!(event, Event::Start(_)))
            - isize::from(matches!(event, Event::End(_)));
        depth <= 0
    });
    &events[..last.map_or(events.len(), |last| last + 1)]
}

fn outer_blocks(prepared: &PreparedText) -> Vec<OuterBlock<'_>> {
    let all: Vec<Located> = Parser::new_ext(&prepared.text, options()).into_offset_iter().collect();
    // A division that is never closed must not swallow the slides after it.
    let counts_divisions: bool = prepared.has_balanced_fences();
    let mut blocks: Vec<OuterBlock> = Vec::new();
    let mut divisions: isize = 0;
    let mut rest: &[Located] = &all;
    while let Some((event, range)) = rest.first() {
        let rank: Option<usize> = match event {
            Event::Start(Tag::Heading { level, .. }) if divisions <= 0 => Some(*level as usize),
            _ => None,
        };
        if let Some(marker) =
            prepared.marker(&prepared.text[range.clone()]).filter(|_| counts_divisions)
        {
            divisions += marker.change_of_depth();
        }
        let events: &[Located] = whole(rest);
        blocks.push(OuterBlock { events: events.into(), rank });
        rest = &rest[events.len()..];
    }
    blocks
}

/// Returns the highest rank of heading that is somewhere followed by something other than a heading.
/// Pandoc takes those for the titles of slides, and higher ones for sections.
fn level_with_contents(blocks: &[OuterBlock]) -> usize {
    let has_contents =
        |pair: &&[OuterBlock]| pair[1].rank.is_none() && pair[1].events[0].0 != Event::Rule;
    blocks.windows(2).filter(has_contents).filter_map(|pair| pair[0].rank).min().unwrap_or(0)
}
