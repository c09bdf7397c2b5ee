//! From Markdown to what is on each slide.

use super::definitions::{Definitions, relocated};
use super::spec::Spec;
use super::text::Block;
use super::{LiveFigure, facts, math};
use crate::scene::{Face, Paint, typeset};
use crate::syntax::{Diagnostic, Span, outline};
use crate::views::Run;
use pulldown_cmark::{CodeBlockKind, Event, HeadingLevel, Options, Parser, Tag, TagEnd};
use std::path::{Path, PathBuf};
use std::sync::Arc;

const MOST_FIGURES: usize = 3;

#[derive(Clone, Default)]
pub struct Contents {
    pub title: Vec<Run>,
    /// Whether the title is of the first rank.
    pub is_part: bool,
    pub blocks: Vec<Block>,
    pub figures: Vec<Arc<LiveFigure>>,
    pub notes: String,
}

/// The slides between the lines `---`. In Markdown that line would underline the text above it.
pub fn split(text: &str) -> Vec<Span> {
    let (mut spans, mut start, mut offset, mut is_fenced) = (Vec::new(), 0, 0, false);
    for line in text.split_inclusive('\n') {
        is_fenced ^= line.trim_start().starts_with("```");
        if !is_fenced && line.trim_end() == "---" {
            spans.push(start..offset);
            start = offset + line.len();
        }
        offset += line.len();
    }
    spans.push(start..offset);
    let trimmed = spans
        .into_iter()
        .map(|range| Span::new(range.end - text[range.clone()].trim_start().len(), range.end));
    trimmed.filter(|span| !span.range().is_empty()).collect()
}

pub fn first_line(text: &str, span: Span) -> Span {
    Span::new(span.start(), span.start() + text[span.range()].lines().next().map_or(0, str::len))
}

pub struct Reader<'a> {
    text: &'a str,
    definitions: Definitions,
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    pub imports: Vec<PathBuf>,
}

/// A slide part-way through being read.
#[derive(Default)]
struct Draft {
    contents: Contents,
    runs: Vec<Run>,
    strong: usize,
    emphasis: usize,
    /// For each open list, the number of its next item if it is numbered.
    lists: Vec<Option<u64>>,
    bullet: Option<String>,
    table: Vec<Vec<Vec<Run>>>,
    /// The words on the fence of the open code block, where that starts, and its text so far.
    code: Option<(String, Span, Option<Span>)>,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str, path: Option<&Path>) -> Self {
        let definitions = Definitions::beside(path);
        Self { text, definitions, errors: Vec::new(), warnings: Vec::new(), imports: Vec::new() }
    }

    pub fn slide(&mut self, slide: Span) -> Contents {
        let mut draft = Draft::default();
        let parser = Parser::new_ext(
            &self.text[slide.range()],
            Options::ENABLE_MATH | Options::ENABLE_TABLES | Options::ENABLE_SMART_PUNCTUATION,
        );
        for (event, range) in parser.into_offset_iter() {
            let span = Span::new(slide.start() + range.start, slide.start() + range.end);
            if let Err(error) = self.take(&mut draft, event, span) {
                self.errors.push(if error.labels.is_empty() {
                    error.at(first_line(self.text, span), "")
                } else {
                    error
                });
            }
        }
        let notes = draft.contents.notes.replace("<!--", "").replace("-->", "");
        Contents { notes: notes.split_whitespace().collect::<Vec<_>>().join(" "), ..draft.contents }
    }

    fn take(&mut self, draft: &mut Draft, event: Event, span: Span) -> Result<(), Diagnostic> {
        let paint = if draft.emphasis > 0 { Paint::Level(1) } else { Paint::Ink };
        let face = if draft.strong > 0 { Face::Strong } else { Face::Text };
        match event {
            Event::Text(text) => match &mut draft.code {
                Some((.., body)) => *body = Some(body.unwrap_or(span).to(span)),
                None => draft.runs.push(Run::new(&*text, face, paint)),
            },
            Event::Code(code) => draft.runs.push(match code.strip_prefix('=') {
                Some(request) => Run::formula(
                    &typeset::formula(&facts::compute(request, &self.definitions)?),
                    face,
                    paint,
                ),
                None => {
                    Run { scale: 0.92, ..Run::new(code.replace(' ', "\u{a0}"), Face::Code, paint) }
                }
            }),
            Event::InlineMath(latex) => draft.runs.extend(math::runs(&latex, paint)?),
            Event::DisplayMath(latex) => {
                draft.end_paragraph();
                draft.contents.blocks.push(Block::Display(math::runs(&latex, paint)?));
            }
            Event::SoftBreak => draft.runs.push(Run::new(" ", face, paint)),
            Event::HardBreak => draft.runs.push(Run::new("\n", face, paint)),
            Event::Html(html) => draft.contents.notes += &html,
            Event::InlineHtml(html) if html.starts_with("<!--") => draft.contents.notes += &html,
            Event::InlineHtml(html) => draft.runs.push(Run::new(&*html, face, paint)),
            Event::Start(Tag::Paragraph) if self.text[span.range()].starts_with("```") => {
                return Err(Diagnostic::error(
                    "the opening line of a block cannot hold a backtick",
                )
                .hint("put a formula between dollars"));
            }
            Event::Start(Tag::Image { .. }) => {
                return Err(Diagnostic::error("a slide cannot hold an image")
                    .hint("its figures are `lambox` blocks"));
            }
            Event::Start(Tag::HtmlBlock)
                if !self.text[span.range()].trim_start().starts_with("<!--") =>
            {
                return Err(Diagnostic::error("a slide cannot hold HTML")
                    .hint("a comment, `<!-- … -->`, is a speaker note"));
            }
            Event::Start(tag) => draft.open(tag, first_line(self.text, span)),
            Event::End(TagEnd::CodeBlock) => self.code_block(draft)?,
            Event::End(tag) => draft.close(tag),
            _ => {}
        }
        Ok(())
    }

    fn code_block(&mut self, draft: &mut Draft) -> Result<(), Diagnostic> {
        let Some((fence, opening, body)) = draft.code.take() else { return Ok(()) };
        let body = body.unwrap_or(Span::new(opening.end(), opening.end()));
        let source = self.text[body.range()].trim_end();
        let code = Block::Code(source.into());
        let Some(words) = fence.strip_prefix("lambox") else {
            draft.contents.blocks.push(code);
            return Ok(());
        };
        let spec = Spec::parse(words)?;
        let (program, entry) =
            self.definitions.read_block(source).map_err(|error| relocated(error, body))?;
        let remarks =
            program.remarks.iter().map(|remark| program.sources.localized(remark.clone()));
        let own = remarks
            .filter(|remark| remark.labels.iter().all(|label| label.span.end() <= source.len()));
        self.warnings.extend(own.map(|remark| relocated(remark, body)));
        self.imports.clone_from(&program.sources.paths);
        let before = self.definitions.clone();
        self.definitions.learn(&program);
        let is_code = entry
            .map_or(!outline(source).is_empty(), |entry| program.entries[entry].defines.is_some());
        if spec.figure.is_none() && is_code {
            draft.contents.blocks.push(code);
        } else if draft.contents.figures.len() == MOST_FIGURES {
            return Err(Diagnostic::error(format!("a slide has room for {MOST_FIGURES} figures")));
        } else {
            draft.contents.figures.push(Arc::new(LiveFigure::new(source, before, spec)?));
        }
        Ok(())
    }
}

impl Draft {
    fn open(&mut self, tag: Tag, line: Span) {
        match tag {
            Tag::Strong | Tag::Heading { .. } | Tag::TableHead => self.strong += 1,
            Tag::Emphasis => self.emphasis += 1,
            Tag::List(first) => {
                self.end_paragraph();
                self.lists.push(first);
            }
            Tag::Item => {
                let number = self
                    .lists
                    .last_mut()
                    .and_then(Option::as_mut)
                    .map(|next| std::mem::replace(next, *next + 1));
                self.bullet = Some(number.map_or("•".into(), |number| format!("{number}.")));
            }
            Tag::CodeBlock(kind) => {
                self.end_paragraph();
                self.code = Some((
                    if let CodeBlockKind::Fenced(words) = kind {
                        words.to_string()
                    } else {
                        String::new()
                    },
                    line,
                    None,
                ));
            }
            _ => {}
        }
    }

    fn close(&mut self, tag: TagEnd) {
        match tag {
            TagEnd::Strong => self.strong -= 1,
            TagEnd::Emphasis => self.emphasis -= 1,
            TagEnd::Heading(rank) => {
                self.strong -= 1;
                if self.contents.title.is_empty() {
                    (self.contents.title, self.contents.is_part) =
                        (std::mem::take(&mut self.runs), rank == HeadingLevel::H1);
                }
                self.end_paragraph();
            }
            TagEnd::Paragraph | TagEnd::Item => self.end_paragraph(),
            TagEnd::List(_) => _ = self.lists.pop(),
            TagEnd::TableCell => {
                let cell = std::mem::take(&mut self.runs);
                match self.table.last_mut() {
                    Some(row) => row.push(cell),
                    None => self.table.push(vec![cell]),
                }
            }
            TagEnd::TableHead | TagEnd::TableRow => {
                self.strong -= usize::from(tag == TagEnd::TableHead);
                self.table.push(Vec::new());
            }
            TagEnd::Table => {
                self.table.pop();
                self.contents.blocks.push(Block::Table(std::mem::take(&mut self.table)));
            }
            _ => {}
        }
    }

    fn end_paragraph(&mut self) {
        let runs = std::mem::take(&mut self.runs);
        if runs.iter().any(|run| !run.text.trim().is_empty()) {
            self.contents.blocks.push(Block::Paragraph {
                runs,
                indent: self.lists.len(),
                bullet: self.bullet.take(),
            });
        }
    }
}
