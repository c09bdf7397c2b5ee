//! Blocks of code. One that is marked `lambox` holds definitions, or is a figure.

use super::MarkdownReader;
use super::draft::SlideDraft;
use super::outline::Located;
use crate::lecture::LiveFigure;
use crate::lecture::contents::BlockKind;
use crate::lecture::spec::BlockOptions;
use crate::syntax::{Diagnostic, Span, outline};
use pulldown_cmark::Event;
use std::sync::Arc;

const MOST_FIGURES: usize = 3;

impl MarkdownReader<'_> {
    /// Reads a block of code. `words` are those on its opening fence.
    pub(super) fn code_block(
        &mut self,
        draft: &mut SlideDraft,
        words: &str,
        events: &[Located],
    ) -> Result<(), Diagnostic> {
        draft.end_paragraph();
        // In a list or a quotation, the parser gives each line separately, without its prefix.
        let (mut text, mut lines) = (String::new(), Vec::new());
        for (event, range) in events {
            if let Event::Text(line) = event {
                lines.push((text.len(), range.clone()));
                text += line;
            }
        }
        let source = text.trim_end();
        let Some(words) = words.strip_prefix("lambox") else {
            draft.put(BlockKind::Code(source.into()));
            return Ok(());
        };
        let spec = BlockOptions::parse(words)?;
        if spec.is_rules {
            draft.put(BlockKind::Rules(spec.rules(source)?));
            return Ok(());
        }
        let place = |offset: usize| {
            let line = lines.iter().rfind(|line| line.0 <= offset);
            line.map_or(events[0].1.start, |(start, range)| {
                (range.start + offset - start).min(range.end)
            })
        };
        let relocated = |mut own: Diagnostic| -> Diagnostic {
            let span = |span: Span| self.span(place(span.start())..place(span.end()));
            for label in &mut own.labels {
                label.span = span(label.span);
            }
            if own.labels.is_empty() { own.at(span(Span::new(0, source.len())), "") } else { own }
        };
        let (program, entry) = self.definitions.read_block(source).map_err(relocated)?;
        let remarks = program.remarks.iter().map(|remark| program.sources.localized(remark.into()));
        let own = remarks
            .filter(|remark| remark.labels.iter().all(|label| label.span.end() <= source.len()));
        let remarks: Vec<Diagnostic> = own.map(relocated).collect();
        self.parsed.warnings.extend(remarks);
        self.parsed.files.clone_from(&program.sources.paths);
        let before = self.definitions.clone();
        self.definitions.learn(&program);
        let is_code = entry
            .map_or(!outline(source).is_empty(), |entry| program.entries[entry].defines.is_some());
        let count = draft.contents.figures.len();
        if spec.figure.is_none() && is_code {
            draft.put(BlockKind::Code(source.into()));
        } else if count == MOST_FIGURES {
            return Err(Diagnostic::error(format!("a slide has room for {MOST_FIGURES} figures")));
        } else {
            // The labels are dropped, as their spans would count from the start of the block.
            let figure = LiveFigure::new(source, before, spec)
                .map_err(|error| Diagnostic { labels: Vec::new(), ..error })?;
            draft.contents.figures.push(Arc::new(figure));
            draft.contents.figure_pauses.push(draft.contents.pauses);
            draft.panel().figures.push(count);
        }
        Ok(())
    }
}
