//! Blocks of code. One that is marked `lambox` holds definitions, or is a figure.

use super::MarkdownReader;
use super::draft::SlideDraft;
use super::notes::Purpose;
use super::outline::Located;
use super::prepare::Quoted;
use crate::lecture::LiveFigure;
use crate::lecture::contents::BlockKind;
use crate::lecture::spec::{BlockOptions, BlockView};
use crate::syntax::{Diagnostic, Span, SystemChoice, outline};
use crate::wording::BlockFault;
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
        let source: &str = &self.prepared.restored(text.trim_end());
        let fence: Span = self.span(events[0].1.clone());
        let Some(words) = lambox_keys(words).filter(|_| self.purpose != Purpose::Note) else {
            self.foreign_block(draft, words, Quoted::value(source.into(), fence));
            return Ok(());
        };
        let options = BlockOptions::parse(&words)?;
        let has_only_rules: bool = source.is_empty() && !options.rule_names.is_empty();
        if options.view.map_or(has_only_rules, |view| view == BlockView::Rules) {
            draft.put(BlockKind::Rules(options.rules(source)?));
            options.warnings(BlockView::Rules).for_each(|warning| self.report(warning, fence));
            return Ok(());
        }
        let place = |offset: usize| {
            let line = lines.iter().rfind(|line| line.0 <= offset);
            line.map_or(events[0].1.start, |(start, range)| {
                (range.start + offset - start).min(range.end)
            })
        };
        let relocated = |mut problem: Diagnostic| -> Diagnostic {
            let span = |span: Span| self.span(place(span.start())..place(span.end()));
            for label in &mut problem.labels {
                label.span = span(label.span);
            }
            let whole: Span = span(Span::new(0, source.len()));
            if problem.labels.is_empty() { problem.at(whole, "") } else { problem }
        };
        let (program, entry) = self.definitions.read_block(source).map_err(relocated)?;
        let remarks = program.remarks.iter().map(|remark| program.sources.localized(remark.into()));
        let in_block = remarks
            .filter(|remark| remark.labels.iter().all(|label| label.span.end() <= source.len()));
        let remarks: Vec<Diagnostic> = in_block.map(relocated).collect();
        self.parsed.warnings.extend(remarks);
        self.parsed.files.clone_from(&program.sources.paths);
        let before = self.definitions.clone();
        self.definitions.learn(&program, source);
        let declares: bool =
            !outline(source).is_empty() || program.system != SystemChoice::default();
        let is_code = entry.map_or(declares, |entry| program.entries[entry].defines.is_some());
        let view =
            options.view.unwrap_or(if is_code { BlockView::Code } else { BlockView::Figure });
        options.warnings(view).for_each(|warning| self.report(warning, fence));
        self.check_letters(source, fence);
        let count = draft.contents.figures.len();
        if view == BlockView::Code {
            self.definitions.system = self.definitions.system_of(program.system);
            draft.put(BlockKind::Code(source.into()));
        } else if count == MOST_FIGURES {
            return Err(BlockFault::TooManyFigures(MOST_FIGURES).into());
        } else {
            let (figure, fallback) =
                before.in_force(|scope| LiveFigure::new(source, scope.clone(), options.clone()))?;
            for warning in figure.prepared.warnings.iter().cloned().chain(fallback.map(Into::into))
            {
                self.report(warning, fence);
            }
            draft.contents.figures.push(Arc::new(figure));
            draft.contents.figure_pauses.push(draft.contents.pauses);
            draft.panel().figures.push(count);
        }
        Ok(())
    }

    /// Reads a block that is not lambox's. Most are shown as code.
    fn foreign_block(&mut self, draft: &mut SlideDraft, words: &str, block: Quoted) {
        match words {
            "math" => self.formula(draft, &block, true),
            "{=latex}" | "{=tex}" | "{=beamer}" | "{=html}" if self.purpose == Purpose::Slide => {
                let is_latex: bool = words != "{=html}";
                // Indentation means nothing there.
                let lines = block.text.lines().map(str::trim_start);
                let lines: Vec<&str> =
                    lines.filter(|it| !(is_latex && it.starts_with('%'))).collect();
                self.read_apart(
                    draft,
                    &Quoted::value(lines.join("\n"), block.span),
                    Purpose::RawBlock,
                );
            }
            _ => {
                self.check_letters(&block.text, block.span);
                draft.put(BlockKind::Code(block.text));
            }
        }
    }
}

/// Returns the keys on the fence of a `lambox` block, which may be written as Pandoc's attributes.
fn lambox_keys(words: &str) -> Option<String> {
    let braced = |text: &str| Some(text.trim().strip_prefix('{')?.strip_suffix('}')?.to_string());
    match words.strip_prefix("lambox") {
        Some(keys) => Some(braced(keys).unwrap_or(keys.into())),
        None => Some(braced(words)?.trim_start().strip_prefix(".lambox")?.into()),
    }
}
