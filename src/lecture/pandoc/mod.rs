//! A filter for Pandoc, which turns the `lambox` blocks and the facts of a document into figures and
//! text. It changes nothing else.

mod ast;
mod fence;
mod figure;
mod target;

use super::block::ReadBlock;
use super::definitions::Definitions;
use super::facts::{self, Fact};
use super::spec::{BlockOptions, BlockView};
use crate::export::{self, Format};
use crate::scene::typeset;
use crate::syntax::{Diagnostic, Span};
use crate::wording::{BlockFault, FilterFault};
use fence::FencedBlock;
use figure::LastFigure;
use serde_json::Value;
use std::collections::BTreeSet;
use target::Target;

/// A diagnostic, with the block or the fact that its spans point into.
pub struct Report {
    pub text: String,
    pub diagnostic: Diagnostic,
}

struct Filter {
    target: Target,
    definitions: Definitions,
    last_figure: Option<LastFigure>,
    /// The lines that the figures need in a LaTeX preamble.
    packages: BTreeSet<String>,
    reports: Vec<Report>,
}

/// Rewrites a document of Pandoc's for the output format that has this name.
pub fn filter(document: &mut Value, format: &str) -> Vec<Report> {
    let meta: Value = document.get("meta").cloned().unwrap_or_default();
    let mut filter = Filter {
        target: Target::new(format, &meta),
        definitions: Definitions::default(),
        last_figure: None,
        packages: BTreeSet::new(),
        reports: Vec::new(),
    };
    if !document["blocks"].is_array() || !meta.is_object() {
        filter.report("", FilterFault::NoDocument("it lacks `meta` or `blocks`".into()));
        return filter.reports;
    }
    filter.walk(&mut document["blocks"]);
    filter.walk(&mut document["meta"]);
    if !filter.packages.is_empty() {
        let preamble: String = filter.packages.into_iter().collect::<Vec<String>>().join("\n");
        ast::add_to_preamble(&mut document["meta"], &preamble);
    }
    filter.reports
}

impl Filter {
    /// The parser of JSON limits the depth of the document, and so that of this recursion.
    fn walk(&mut self, value: &mut Value) {
        match value {
            Value::Array(items) => {
                for mut item in std::mem::take(items) {
                    match self.replacement(&item) {
                        Some(elements) => items.extend(elements),
                        None => {
                            self.walk(&mut item);
                            items.push(item);
                        }
                    }
                }
            }
            Value::Object(fields) => fields.values_mut().for_each(|field| self.walk(field)),
            _ => {}
        }
    }

    /// Returns what takes the place of an element, unless it stays.
    fn replacement(&mut self, element: &Value) -> Option<Vec<Value>> {
        let (text, outcome) = match (FencedBlock::of(element), ast::code(element)) {
            (Some(block), _) => (block.text.clone(), self.block(&block)),
            (None, Some(code)) => (code.into(), self.code_span(code)),
            (None, None) => return None,
        };
        outcome.unwrap_or_else(|error| {
            self.report(&text, error);
            None
        })
    }

    fn code_span(&mut self, code: &str) -> Result<Option<Vec<Value>>, Diagnostic> {
        let Some(fact) = Fact::read(code) else {
            facts::misspelt(code).into_iter().for_each(|warning| self.report(code, warning));
            return Ok(None);
        };
        let (value, fallback) = self.definitions.in_force(|scope| fact.compute(scope))?;
        fallback.into_iter().for_each(|warning| self.report(code, warning));
        Ok(Some(self.formula(&value)))
    }

    /// Writes a term, a type or some numbers. LaTeX cannot take the letters of the first two as text.
    fn formula(&self, text: &str) -> Vec<Value> {
        let is_numbers: bool = text.chars().all(|c| c.is_ascii_digit() || ", ".contains(c));
        match self.target.is_latex && !is_numbers {
            true => vec![ast::math(&export::latex_math(&typeset::scripted(text)))],
            false => ast::words(text),
        }
    }

    fn block(&mut self, block: &FencedBlock) -> Result<Option<Vec<Value>>, Diagnostic> {
        let text: &str = &block.text;
        if block.has_lost_lines {
            let is_one_query: bool = !text.contains(" = ") && !text.starts_with(':');
            is_one_query.then_some(()).ok_or(FilterFault::UnbracedKeys { is_read: false })?;
            self.report(text, FilterFault::UnbracedKeys { is_read: true });
        }
        let options: BlockOptions = BlockOptions::for_file(block.keys.clone())?;
        let format: Option<Format> = self.target.format_of(block)?;
        let (view, contents) = if options.shows_rules(text) {
            (BlockView::Rules, self.rules(&options, text)?)
        } else if let Some(last) = self.last_figure.clone().filter(|_| text.is_empty()) {
            (BlockView::Figure, self.figure(last.continued(&options)?, format)?)
        } else {
            let read = ReadBlock::new(text, &options, &mut self.definitions)?;
            read.remarks.into_iter().for_each(|remark| self.report(text, remark));
            let figure = LastFigure::new(text, read.before, options.clone());
            match read.view {
                BlockView::Figure => (read.view, self.figure(figure, format)?),
                _ => (read.view, Vec::new()),
            }
        };
        options.warnings(view).for_each(|warning| self.report(text, warning));
        Ok(match view {
            BlockView::Hidden => Some(Vec::new()),
            BlockView::Code => None,
            BlockView::Exercise => {
                let key: String = "view=exercise".into();
                self.report(
                    text,
                    BlockFault::IdleKey { key, place: "outside lambox, so this is shown as code" },
                );
                None
            }
            BlockView::Figure | BlockView::Rules => {
                let caption: Option<&str> = options.caption.as_deref();
                Some(vec![self.target.framed(contents, caption, block)])
            }
        })
    }

    fn report(&mut self, text: &str, fault: impl Into<Diagnostic>) {
        // An empty block is known by the figure that it goes on with.
        let continued = self.last_figure.as_ref().filter(|_| text.is_empty());
        let text: &str = continued.map_or(text, |figure| &figure.text);
        let mut diagnostic: Diagnostic = fault.into();
        diagnostic.labels.retain(|label| text.get(label.span.range()).is_some());
        // Pandoc keeps no line numbers, so the text itself must show which block is meant.
        if diagnostic.labels.is_empty() && !text.is_empty() {
            diagnostic = diagnostic.at(Span::new(0, text.len()), "");
        }
        self.reports.push(Report { text: text.into(), diagnostic });
    }
}
