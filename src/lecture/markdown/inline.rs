//! What stands inside a paragraph: words, formulae, computed facts, links, footnotes and images.

use super::draft::SlideDraft;
use super::outline::Located;
use super::{MarkdownReader, whole, width_share};
use crate::lecture::contents::{BlockKind, Picture, TextBlock};
use crate::lecture::definitions::relocated;
use crate::lecture::facts;
use crate::lecture::math::{self, Remainder};
use crate::scene::{Face, Paint, typeset};
use crate::slices::finish;
use crate::syntax::{Diagnostic, Span};
use crate::views::TextRun;
use crate::wording::{FormulaFault, ImageFault, LectureFault};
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
        let span = self.span(range.clone());
        // One tilde on each side is how people write "about".
        let is_tilde = !self.source(range.clone()).starts_with("~~") && self.field.is_none();
        match event {
            Event::Text(text) => draft.write(text),
            Event::Code(code) => draft.add(match code.strip_prefix('=') {
                Some(request) => {
                    let computed =
                        self.definitions.in_force(|scope| facts::compute(request, scope));
                    let (fact, fallback) = computed.map_err(|error| error.at(span, ""))?;
                    fallback.into_iter().for_each(|warning| self.report(warning, span));
                    TextRun::formula(typeset::formula(&fact), draft.face(), Paint::Ink)
                }
                None => TextRun {
                    scale: 0.92,
                    is_unbroken: true,
                    ..TextRun::new(&**code, Face::Code, Paint::Ink)
                },
            }),
            Event::InlineMath(latex) => {
                let inside = self.span(range.start + 1..range.end - 1);
                self.formula(draft, latex, inside, false);
            }
            Event::DisplayMath(contents) => {
                let taken_out = self.prepared.display(contents);
                let (latex, place) =
                    taken_out.map_or((&**contents, span), |it| (&it.latex, it.span));
                self.formula(draft, latex, place, true);
            }
            Event::SoftBreak => draft.write(" "),
            Event::HardBreak => draft.write("\n"),
            Event::InlineHtml(html) if matches!(html.replace([' ', '/'], "").as_str(), "<br>") => {
                draft.write("\n")
            }
            Event::InlineHtml(html) => {
                self.report(LectureFault::InlineHtml, span);
                draft.write(html);
            }
            Event::FootnoteReference(label) => self.footnote(draft, label, span),
            Event::Start(Tag::Link { link_type, dest_url, .. }) => {
                let scheme: &str = if *link_type == LinkType::Email { "mailto:" } else { "" };
                let address = format!("{scheme}{dest_url}");
                let is_allowed =
                    SCHEMES.iter().any(|scheme| address.to_ascii_lowercase().starts_with(scheme));
                draft.address = is_allowed.then(|| percent_encoded(&address).into());
                if !is_allowed {
                    self.report(LectureFault::UnsafeLink, span);
                }
            }
            Event::Start(Tag::Strikethrough) | Event::End(TagEnd::Strikethrough) if is_tilde => {
                draft.write("~")
            }
            Event::Start(Tag::Strikethrough) => draft.struck += 1,
            Event::End(TagEnd::Strikethrough) => draft.struck -= 1,
            Event::Start(tag) => draft.open(tag.clone()),
            Event::End(tag) => draft.close(*tag),
            Event::Html(_) | Event::Rule | Event::TaskListMarker(_) => {
                self.report(LectureFault::OtherMarkup, span)
            }
        }
        Ok(())
    }

    /// Typesets a formula, or else shows it as it is written. `place` is its span in the lecture.
    fn formula(&mut self, draft: &mut SlideDraft, latex: &str, place: Span, is_display: bool) {
        let Remainder { latex: rest, mut warnings } = self.macros.learn(latex);
        let runs: Vec<TextRun> = match math::typeset(&rest, latex, is_display, &self.macros) {
            Ok(formula) => {
                warnings.extend(formula.warnings);
                formula.runs
            }
            Err(error) => {
                warnings.push(FormulaFault::ShownAsText(error).into());
                vec![placeholder(&rest)]
            }
        };
        for mut warning in warnings {
            if self.lecture.get(place.range()) != Some(latex) {
                warning.labels.clear();
            }
            self.parsed.warnings.push(relocated(warning, place));
        }
        let is_typeset: bool = runs.first().is_some_and(|run| run.inset.is_some());
        if !is_display || draft.is_in_line() {
            runs.into_iter().for_each(|run| draft.add(run));
        } else if is_typeset {
            draft.put(BlockKind::Display(runs.into_iter().map(|run| draft.styled(run)).collect()));
        } else if !runs.is_empty() {
            draft.put(BlockKind::Paragraph(runs));
        }
    }

    fn footnote(&mut self, draft: &mut SlideDraft, label: &str, span: Span) {
        let has_label = |events: &Vec<Located>| matches!(&events[0].0, Event::Start(Tag::FootnoteDefinition(own)) if own.to_lowercase() == label.to_lowercase());
        let place = self.footnotes.iter().position(has_label);
        let (Some(place), false) = (place, self.is_in_footnote) else {
            return self.report(LectureFault::MisplacedFootnote, span);
        };
        if !self.cited.contains(&place) {
            self.cited.push(place);
        }
        let number = (1 + self.cited.iter().take_while(|&&own| own != place).count()).to_string();
        let mark = TextRun::new(&*number, Face::Text, Paint::Level(1));
        draft.add(TextRun { scale: 0.7, rise: 0.38, ..mark });
        if draft.contents.footnotes.iter().any(|own| own.bullet.as_ref() == Some(&number)) {
            return;
        }
        let (mut own, events) = (SlideDraft::default(), &self.footnotes[place]);
        self.is_in_footnote = true;
        finish(self.take_all(&mut own, &events[1..events.len() - 1]));
        self.is_in_footnote = false;
        if !own.contents.figures.is_empty() || !own.contents.title.is_empty() {
            self.report(LectureFault::CrowdedFootnote, self.line(events[0].1.clone()));
        }
        let blocks = own.contents.bands.into_iter().flatten().flat_map(|panel| panel.blocks);
        let mut bullet: Option<String> = Some(number);
        let pause: usize = draft.contents.pauses;
        let blocks =
            blocks.map(|block| TextBlock { indent: 1, pause, bullet: bullet.take(), ..block });
        draft.contents.footnotes.extend(blocks);
    }

    /// Reads an image, and returns how many events it took: those of the image, and of its
    /// attributes if any.
    pub(super) fn image(
        &mut self,
        draft: &mut SlideDraft,
        address: &str,
        events: &[Located],
    ) -> Result<usize, Diagnostic> {
        let (own, span) = (whole(events), self.span(events[0].1.clone()));
        if address.contains("://")
            || address.starts_with("data:")
            || draft.is_in_line()
            || self.field.is_some()
        {
            self.report(ImageFault::Misplaced, span);
            // Its description then stands in its place.
            return Ok(1);
        }
        let image = self.images.get(&self.folder.join(percent_decoded(address)));
        let image = image.map_err(|fault| Diagnostic::from(fault).at(span, ""))?;
        // The parser cuts a text at each quotation mark.
        let end = own[own.len() - 1].1.end;
        let after = self.source(end..self.prepared.text.len()).lines().next().unwrap_or_default();
        let attributes = after.split_inclusive('}').next();
        let attributes = attributes.filter(|words| words.starts_with('{') && words.ends_with('}'));
        let share = attributes.and_then(width_share);
        let texts = events[own.len()..].iter().take_while(|(event, range)| {
            matches!(event, Event::Text(_)) && range.start < end + attributes.map_or(0, str::len)
        });
        let (count, last_end) =
            texts.fold((0, end), |(count, _), (_, range)| (count + 1, range.end));
        let picture =
            Picture { image, share: share.unwrap_or(1.0), address: draft.address.clone() };
        let is_in_row = draft.is_in_row;
        match draft.panel().blocks.last_mut().map(|block| &mut block.kind) {
            Some(BlockKind::Images(row)) if is_in_row => row.push(picture),
            _ => draft.put(BlockKind::Images(vec![picture])),
        }
        if let Some(attributes) = attributes {
            draft.write(self.source((end + attributes.len()).min(last_end)..last_end));
            if share.is_none() {
                self.report(ImageFault::OtherAttributes, span);
            }
        }
        Ok(own.len() + count)
    }
}

/// Stands in for what cannot be drawn, with the start of its text.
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

fn percent_decoded(path: &str) -> String {
    percent_encoding::percent_decode_str(path).decode_utf8_lossy().into()
}
