//! From Markdown to what is on each slide.

mod code;
mod draft;
mod front_matter;
mod inline;
mod outline;
mod prepare;

use super::contents::{BlockKind, Contents, SlidePanel, TextBlock};
use super::definitions::Definitions;
use super::images::Images;
use super::math::Macros;
use crate::scene::Paint;
use crate::slices::pause;
use crate::syntax::{Diagnostic, Span};
use crate::wording::{BlockFault, LectureFault};
use draft::{Division, SlideDraft};
use front_matter::Field;
use outline::{LectureOutline, Located};
use prepare::PreparedText;
use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};
use std::ops::Range;
use std::path::{Path, PathBuf};

const MOST_SLIDES: usize = 500;
const MOST_PAUSES: usize = 50;

fn options() -> Options {
    Options::ENABLE_MATH
        | Options::ENABLE_TABLES
        | Options::ENABLE_SMART_PUNCTUATION
        | Options::ENABLE_FOOTNOTES
        | Options::ENABLE_STRIKETHROUGH
}

#[derive(Default)]
pub struct ParsedLecture {
    /// Each slide comes with the span of its first line.
    pub slides: Vec<(Contents, Span)>,
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    /// The files that the lecture imports or shows.
    pub files: Vec<PathBuf>,
}

/// Reads a lecture. The files that it refers to are looked for beside `path`.
pub async fn read(lecture: &str, path: Option<&Path>) -> ParsedLecture {
    let (fields, start) = front_matter::read(lecture).unwrap_or_default();
    let prepared = PreparedText::new(lecture, start);
    let LectureOutline { slides, footnotes } = LectureOutline::new(&prepared.text);
    let folder: &Path = path.and_then(Path::parent).unwrap_or(Path::new(""));
    let mut reader = MarkdownReader {
        lecture,
        prepared: &prepared,
        folder,
        definitions: Definitions::beside(path),
        macros: Macros::in_folder(folder),
        images: Images::default(),
        footnotes: &footnotes,
        cited: Vec::new(),
        is_in_footnote: false,
        field: None,
        parsed: ParsedLecture { warnings: prepared.warnings.clone(), ..ParsedLecture::default() },
    };
    reader.title_slide(&fields).await;
    for (events, range) in &slides {
        let [first, last] = [range.start, range.end]
            .map(|end| prepared.comments.partition_point(|own| own.0 < end));
        let comments = &prepared.comments[first..last];
        let Some(start) =
            events.first().map(|own| own.1.start).or(comments.first().map(|own| own.0))
        else {
            continue;
        };
        let line = reader.line(start..prepared.text.len());
        if reader.parsed.slides.len() == MOST_SLIDES {
            reader.report(LectureFault::TooManySlides(MOST_SLIDES), line);
            break;
        }
        reader.slide(events, comments, line).await;
    }
    reader.finish()
}

struct MarkdownReader<'a> {
    lecture: &'a str,
    prepared: &'a PreparedText,
    folder: &'a Path,
    definitions: Definitions,
    macros: Macros,
    images: Images,
    footnotes: &'a [Vec<Located<'a>>],
    /// The indices of the footnotes that have been cited, in the order of their numbers.
    cited: Vec<usize>,
    is_in_footnote: bool,
    /// While a field of the front matter is read, this is its line.
    field: Option<Span>,
    parsed: ParsedLecture,
}

impl<'a> MarkdownReader<'a> {
    async fn title_slide(&mut self, fields: &[Field]) {
        for field in fields {
            if field.key == front_matter::DEFINITIONS {
                for warning in self.macros.learn_preamble(&field.values.join("\n")) {
                    self.report(warning, field.line);
                }
            } else if !front_matter::SHOWN.contains(&&*field.key) {
                self.report(LectureFault::UnknownField(field.key.clone()), field.line);
            }
        }
        let (mut contents, mut blocks) =
            (Contents { is_part: true, ..Contents::default() }, Vec::new());
        for key in front_matter::SHOWN {
            let Some(field) = fields.iter().find(|field| field.key == key) else { continue };
            // Read as a heading, the field is one line of text, whatever it starts with.
            let text = format!("# {}", field.values.join(", ").replace('\n', " "));
            let mut draft = SlideDraft::default();
            let events: Vec<Located> =
                Parser::new_ext(&text, options()).into_offset_iter().collect();
            self.field = Some(field.line);
            self.take_all(&mut draft, &events[usize::from(key != "title")..events.len() - 1]).await;
            self.field = None;
            if matches!(key, "institute" | "date") {
                for run in &mut draft.runs {
                    run.paint = Paint::Muted;
                }
            }
            match key {
                "title" => contents.title = draft.runs,
                _ => blocks.push(TextBlock::new(BlockKind::Paragraph(draft.runs))),
            }
        }
        if !contents.title.is_empty() || !blocks.is_empty() {
            contents.bands.push(vec![SlidePanel { blocks, ..SlidePanel::default() }]);
            self.parsed.slides.push((contents, fields[0].line));
        }
    }

    async fn slide(&mut self, events: &[Located<'_>], comments: &[(usize, String)], line: Span) {
        let mut draft = SlideDraft::default();
        self.take_all(&mut draft, events).await;
        if !draft.divisions.is_empty() {
            self.report(LectureFault::OpenDivision, line);
        }
        if draft.contents.pauses > MOST_PAUSES {
            self.report(LectureFault::TooManyPauses(MOST_PAUSES), line);
        }
        let notes = comments.iter().map(|own| &own.1).chain([&draft.contents.notes]);
        let notes = notes.flat_map(|own| own.split_whitespace()).collect::<Vec<&str>>().join(" ");
        let contents = Contents { notes, ..draft.contents };
        // Definitions of commands may stand before the first slide.
        let is_empty =
            contents.title.is_empty() && contents.bands.is_empty() && contents.notes.is_empty();
        let defines = events.iter().any(|own| matches!(own.0, Event::DisplayMath(_)));
        if !(is_empty && defines) {
            self.parsed.slides.push((contents, line));
        }
    }

    fn finish(mut self) -> ParsedLecture {
        for (place, footnote) in self.footnotes.iter().enumerate() {
            if !self.cited.contains(&place) {
                self.report(LectureFault::UncitedFootnote, self.line(footnote[0].1.clone()));
            }
        }
        self.parsed.files.extend(self.images.read.into_keys().chain(self.macros.files));
        self.parsed
    }

    async fn take_all(&mut self, draft: &mut SlideDraft, mut events: &[Located<'_>]) {
        while let Some((_, range)) = events.first() {
            let taken = self.take(draft, events).unwrap_or_else(|error| {
                self.report(error, self.line(range.clone()));
                whole(events).len()
            });
            events = &events[taken..];
            pause().await;
        }
    }

    /// Takes the first event, with those that belong to it, and returns how many that was.
    fn take(&mut self, draft: &mut SlideDraft, events: &[Located]) -> Result<usize, Diagnostic> {
        let (event, range) = &events[0];
        let source = self.source(range.clone());
        match event {
            Event::Start(Tag::HtmlBlock) => match self.prepared.fence(source) {
                Some(words) => self.division(draft, words, range.clone()),
                None => self.report(LectureFault::HtmlBlock, self.line(range.clone())),
            },
            Event::Start(_) if draft.divisions.contains(&Division::Notes) => {
                draft.contents.notes += &format!(" {source}")
            }
            Event::Start(Tag::Paragraph) if source.trim() == ". . ." => draft.contents.pauses += 1,
            Event::Start(Tag::Paragraph) if source.starts_with("```") => {
                return Err(BlockFault::BacktickInFence.into());
            }
            Event::Start(Tag::CodeBlock(kind)) => {
                let words = if let CodeBlockKind::Fenced(words) = kind { words.trim() } else { "" };
                self.code_block(draft, words, whole(events))?;
            }
            Event::Start(Tag::Image { dest_url, .. }) => {
                return self.image(draft, dest_url, events);
            }
            Event::Rule => draft.put(BlockKind::Line),
            _ => return self.inline(draft, event, range.clone()).map(|()| 1),
        }
        Ok(whole(events).len())
    }

    /// Opens the division that `words` name after a `:::`, or closes one if there are no words.
    fn division(&mut self, draft: &mut SlideDraft, words: &str, range: Range<usize>) {
        if words.is_empty() {
            if draft.end_division().is_none() {
                self.report(LectureFault::StrayFence, self.line(range));
            }
            return;
        }
        let has = |class: &str| {
            words.split([' ', '{', '}']).any(|word| word.trim_start_matches('.') == class)
        };
        let is_in_column = draft.divisions.contains(&Division::Column);
        let division = match () {
            _ if has("columns") && !is_in_column => Division::Columns,
            _ if has("column") && !is_in_column => Division::Column,
            _ if has("notes") => Division::Notes,
            _ if has("incremental") => Division::Incremental,
            _ => {
                self.report(LectureFault::IdleDivision, self.line(range));
                Division::Plain
            }
        };
        draft.start_division(division, width_share(words));
    }

    /// Adds a fault to the errors or to the warnings. It is put at `place`, unless it has a place
    /// already.
    fn report(&mut self, fault: impl Into<Diagnostic>, place: Span) {
        let problem: Diagnostic = fault.into();
        let ParsedLecture { errors, warnings, .. } = &mut self.parsed;
        let list = if problem.is_error() { errors } else { warnings };
        list.push(if problem.labels.is_empty() { problem.at(place, "") } else { problem });
    }

    /// Returns a range of the prepared text, or nothing in a field of the front matter, whose
    /// ranges are not in that text.
    fn source(&self, range: Range<usize>) -> &'a str {
        if self.field.is_some() { "" } else { &self.prepared.text[range] }
    }

    /// Returns the span in the lecture of an event's range.
    fn span(&self, range: Range<usize>) -> Span {
        self.field.unwrap_or_else(|| self.prepared.span(self.lecture, range))
    }

    /// Returns the span in the lecture of the first line of an event's range.
    fn line(&self, range: Range<usize>) -> Span {
        let span = self.span(range);
        let length: usize = self.lecture[span.range()].lines().next().map_or(0, str::len);
        Span::new(span.start(), span.start() + length)
    }
}

/// Returns the first event, and if that starts something, all the others up to its end.
fn whole<'a, 'e>(events: &'a [Located<'e>]) -> &'a [Located<'e>] {
    let mut depth = 0;
    let last = events.iter().position(|(event, _)| {
        depth +=
            i32::from(matches!(event, Event::Start(_))) - i32::from(matches!(event, Event::End(_)));
        depth <= 0
    });
    &events[..last.map_or(events.len(), |last| last + 1)]
}

/// Reads the share in attributes such as `{.column width="40%"}`.
fn width_share(attributes: &str) -> Option<f64> {
    let value: &str = attributes.split_once("width=")?.1.trim_start_matches(['"', '\'', '“', '”']);
    let percent: f64 = value.split_once('%')?.0.parse().ok()?;
    (5.0..=100.0).contains(&percent).then_some(percent / 100.0)
}
