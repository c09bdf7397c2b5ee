//! What stands inside a paragraph: words, code, formulae, computed facts and links.

use super::MarkdownReader;
use super::draft::{SlideDraft, TextStyle};
use super::notes::Purpose;
use super::prepare::{Extract, Quoted, TextPart};
use crate::lecture::contents::BlockKind;
use crate::lecture::definitions::relocated;
use crate::lecture::facts::{self, Fact};
use crate::lecture::math::{self, Macros, Remainder};
use crate::scene::{Face, Paint, typeset};
use crate::syntax::{Diagnostic, Severity, Span, is_invisible};
use crate::views::TextRun;
use crate::wording::{FormulaFault, LectureFault};
use pulldown_cmark::{Event, LinkType, Tag, TagEnd};
use std::ops::Range;

const SCHEMES: [&str; 3] = ["http://", "https://", "mailto:"];
const LONGEST_PLACEHOLDER: usize = 120;

impl MarkdownReader<'_> {
    pub(super) fn inline(
        &mut self,
        draft: &mut SlideDraft,
        event: &Event,
        range: Range<usize>,
    ) -> Result<(), Diagnostic> {
        let span: Span = self.span(range.clone());
        // One tilde on each side is how people write "about".
        let is_tilde: bool = !self.prepared.text[range.clone()].starts_with("~~");
        match event {
            Event::Text(text) => self.text(draft, text, span),
            Event::Code(code) => self.code_span(draft, &self.prepared.restored(code), span)?,
            Event::InlineMath(latex) | Event::DisplayMath(latex) => {
                let is_display: bool = matches!(event, Event::DisplayMath(_));
                let dollars: usize = 1 + usize::from(is_display);
                let inside: Span = self.span(range.start + dollars..range.end - dollars);
                self.formula(
                    draft,
                    &Quoted::value(self.prepared.restored(latex), inside),
                    is_display,
                );
            }
            Event::SoftBreak
                if draft.runs.last().is_some_and(|run| run.text.to_string() == "\n") => {}
            Event::SoftBreak => draft.write(" "),
            Event::HardBreak => draft.write("\n"),
            Event::InlineHtml(html) | Event::Html(html) => {
                self.report(LectureFault::InlineHtml, span);
                self.text(draft, html, span);
            }
            Event::FootnoteReference(label) => self.cite(draft, label, span),
            Event::Start(Tag::Link { link_type, dest_url, .. }) => {
                let scheme: &str = if *link_type == LinkType::Email { "mailto:" } else { "" };
                self.open(draft, &TextStyle::Link(format!("{scheme}{dest_url}").into()), span);
            }
            Event::End(TagEnd::Link) => draft.close_style(&TextStyle::Link("".into())),
            Event::Start(Tag::Strikethrough) | Event::End(TagEnd::Strikethrough) if is_tilde => {
                draft.write("~")
            }
            Event::Start(tag) => draft.open(tag.clone()),
            Event::End(tag) => draft.close(*tag),
            Event::Rule | Event::TaskListMarker(_) => self.report(LectureFault::OtherMarkup, span),
        }
        Ok(())
    }

    /// Writes a text, with all that has been taken out of it.
    pub(super) fn text(&mut self, draft: &mut SlideDraft, text: &str, span: Span) {
        let prepared = self.prepared.clone();
        for part in prepared.parts(text) {
            match part {
                TextPart::Words(words) => {
                    // A variation selector only asks for another drawing of the letter before it.
                    let is_unseen =
                        |c: char| is_invisible(c) || matches!(c, '\u{fe00}'..='\u{fe0f}');
                    let words: String = words.replace(is_unseen, "");
                    self.check_letters(&words, span);
                    draft.write(&words);
                }
                TextPart::Extract(extract) => self.extract(draft, extract, span),
            }
        }
    }

    /// Warns, once for each, of the letters that no font has.
    pub(super) fn check_letters(&mut self, text: &str, span: Span) {
        for letter in text.chars().filter(|&c| Face::Text.lacks(c)) {
            if self.purpose != Purpose::Note && self.lacking_letters.insert(letter) {
                self.report(LectureFault::NoGlyph(letter), span);
            }
        }
    }

    fn extract(&mut self, draft: &mut SlideDraft, extract: &Extract, span: Span) {
        match extract {
            Extract::Formula { latex, is_display } => self.formula(draft, latex, *is_display),
            Extract::Footnote(text) => self.inline_footnote(draft, text),
            Extract::Table(table) if self.purpose < Purpose::Table && !draft.is_in_line() => {
                self.read_apart(draft, table, Purpose::Table)
            }
            Extract::Table(table) => draft.add(placeholder(&table.text)),
            Extract::Image { address, span } => self.show_image(draft, address, 1.0, *span),
            Extract::Missing(words) => draft.put_missing(words),
            Extract::Open(style) => self.open(draft, style, span),
            Extract::Close(style) => draft.close_style(style),
            Extract::Pause => draft.pause(),
            Extract::LineBreak => draft.write("\n"),
            Extract::SkipSlide => draft.is_skipped = true,
            Extract::Nothing => {}
        }
    }

    /// Starts a style. A link works only if it is of a safe kind.
    fn open(&mut self, draft: &mut SlideDraft, style: &TextStyle, span: Span) {
        let TextStyle::Link(address) = style else { return draft.styles.push(style.clone()) };
        match SCHEMES.iter().any(|scheme| address.to_ascii_lowercase().starts_with(scheme)) {
            true => draft.styles.push(TextStyle::Link(percent_encoded(address).into())),
            false => self.report(LectureFault::UnsafeLink, span),
        }
    }

    fn code_span(
        &mut self,
        draft: &mut SlideDraft,
        code: &str,
        span: Span,
    ) -> Result<(), Diagnostic> {
        let formula =
            |text: &str| TextRun::formula(typeset::formula(text), draft.face(), Paint::Ink);
        if let Some(fact) = Fact::read(code) {
            match self.definitions.in_force(|scope| fact.compute(scope)) {
                Ok((value, fallback)) => {
                    fallback.into_iter().for_each(|warning| self.report(warning, span));
                    let tag: Option<usize> = Some(self.facts.len());
                    draft.add(TextRun { tag, ..formula(&value) });
                    self.facts.push((fact, self.definitions.clone()));
                    return Ok(());
                }
                Err(error) if self.purpose != Purpose::Note => return Err(error.at(span, "")),
                Err(error) => self
                    .parsed
                    .warnings
                    .push(Diagnostic { severity: Severity::Warning, ..error.at(span, "") }),
            }
        }
        facts::misspelt(code).into_iter().for_each(|warning| self.report(warning, span));
        self.check_letters(code, span);
        let run = TextRun::new(code, Face::Code, Paint::Ink);
        draft.add(TextRun { scale: 0.92, is_unbroken: true, ..run });
        Ok(())
    }

    /// Typesets a formula, or else shows it as it is written.
    pub(super) fn formula(&mut self, draft: &mut SlideDraft, written: &Quoted, is_display: bool) {
        let Remainder { latex, mut warnings } = match self.purpose {
            // What has been commented out must define nothing.
            Purpose::Note => Macros::in_folder(self.folder).learn(&written.text),
            _ => self.macros.learn(&written.text),
        };
        let runs: Vec<TextRun> =
            match math::typeset(&latex, &written.text, is_display, &self.macros) {
                Ok(formula) => {
                    warnings.extend(formula.warnings);
                    formula.runs
                }
                Err(error) => {
                    warnings.push(FormulaFault::ShownAsText(error).into());
                    vec![placeholder(&latex)]
                }
            };
        for mut warning in warnings {
            if self.lecture.get(written.span.range()) != Some(&written.text) {
                warning.labels.clear();
            }
            self.parsed.warnings.push(relocated(warning, written.span));
        }
        self.check_letters(&latex, written.span);
        draft.defines |= runs.is_empty();
        let is_typeset: bool = runs.first().is_some_and(|run| run.inset.is_some());
        if !is_display || draft.is_in_line() {
            runs.into_iter().for_each(|run| draft.add(run));
        } else if is_typeset {
            draft.put(BlockKind::Display(runs.into_iter().map(|run| draft.styled(run)).collect()));
        } else if !runs.is_empty() {
            draft.put(BlockKind::Paragraph(runs));
        }
    }
}

/// Stands in for a formula that cannot be drawn, with the start of its text.
fn placeholder(written: &str) -> TextRun {
    let mut text: String = written.split_whitespace().collect::<Vec<&str>>().join(" ");
    if let Some((end, _)) = text.char_indices().nth(LONGEST_PLACEHOLDER) {
        text.replace_range(end.., "…");
    }
    TextRun { scale: 0.8, ..TextRun::new(text, Face::Code, Paint::Cut) }
}

/// Escapes an address, as a link in a PDF must be ASCII.
fn percent_encoded(address: &str) -> String {
    const ESCAPED: percent_encoding::AsciiSet = percent_encoding::CONTROLS.add(b' ');
    percent_encoding::utf8_percent_encode(address, &ESCAPED).collect()
}
