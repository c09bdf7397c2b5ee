//! The definitions that earlier blocks of a lecture have made.

use crate::document::{TextOrigin, gather, parse};
use crate::limits::Limits;
use crate::syntax::{Diagnostic, Program, Span, SystemChoice, outline};
use crate::wording::{BlockFault, QueryFault};
use std::path::Path;
use std::sync::Arc;

#[derive(Clone, Default)]
pub struct Definitions {
    /// Each name comes with the text of its entry.
    entries: Vec<(String, Arc<str>)>,
    origin: TextOrigin,
    /// What the lines `:logic` and `:recursive` of the blocks of code have chosen.
    pub system: SystemChoice,
}

/// A block, read with the definitions before it.
pub struct Scoped {
    pub program: Program,
    /// The index of the block's last entry.
    pub entry: usize,
}

impl Definitions {
    /// Starts with no definition, for the lecture at `path`.
    pub fn beside(path: Option<&Path>) -> Self {
        let origin = TextOrigin { path: path.map(Into::into), ..TextOrigin::default() };
        Self { origin, ..Self::default() }
    }

    /// Returns the system of a block, given what it chooses itself. A choice of logic starts
    /// afresh.
    pub fn system_of(&self, chosen: SystemChoice) -> SystemChoice {
        if chosen.logic.is_some() { chosen } else { chosen.or(self.system) }
    }

    /// Makes a figure or a fact in the lecture's logic. In version 2 of the format a logic held for
    /// one block only, and those lectures must still open. So what fails is tried in the default
    /// logic, with a warning.
    pub fn in_force<T>(
        &self,
        make: impl Fn(&Self) -> Result<T, Diagnostic>,
    ) -> Result<(T, Option<BlockFault>), Diagnostic> {
        // The spans of an error would count from the start of the block or the fact.
        let error: Diagnostic = match make(self) {
            Ok(made) => return Ok((made, None)),
            Err(error) => Diagnostic { labels: Vec::new(), ..error },
        };
        let plain = Self { system: SystemChoice::default(), ..self.clone() };
        let made: Option<T> = (self.system != plain.system).then(|| make(&plain).ok()).flatten();
        let warning = BlockFault::OutsideLogic(error.message.clone());
        Ok((made.ok_or(error)?, Some(warning)))
    }

    /// Reads a text that must have a definition or a query.
    pub fn read(&self, text: &str) -> Result<Scoped, Diagnostic> {
        let (program, entry) = self.read_block(text)?;
        Ok(Scoped { program, entry: entry.ok_or(QueryFault::NoTerm)? })
    }

    /// Reads a block, and returns its program with its last entry, if it has one. Spans in the
    /// result are offsets in `text`, as the earlier definitions are put after it.
    pub fn read_block(&self, text: &str) -> Result<(Program, Option<usize>), Diagnostic> {
        let defined = outline(text);
        let kept =
            self.entries.iter().filter(|(name, _)| defined.iter().all(|(other, _)| other != name));
        let whole = kept.fold(text.to_string(), |whole, (_, entry)| whole + "\n" + entry);
        let sources = Arc::new(gather(&whole, &self.origin, Limits::DEFAULT));
        let program = parse(sources.clone(), false).map_err(|mut errors| {
            let mut error = sources.localized(errors.swap_remove(0));
            error.labels.retain(|label| label.span.end() <= text.len());
            error
        })?;
        let entry = program.entries.iter().rposition(|entry| entry.span.start() < text.len());
        Ok((program, entry))
    }

    /// Keeps a program's definitions and declarations for later blocks. Each replaces an earlier
    /// one of its name.
    pub fn learn(&mut self, program: &Program) {
        let named = outline(&program.text).into_iter();
        self.entries =
            named.map(|(name, span)| (name, program.text[span.range()].into())).collect();
    }
}

/// Turns an error in a part of a lecture into an error in the whole, by shifting its spans.
pub fn relocated(mut error: Diagnostic, part: Span) -> Diagnostic {
    let shift = |offset: usize| (part.start() + offset).min(part.end());
    for label in &mut error.labels {
        label.span = Span::new(shift(label.span.start()), shift(label.span.end()));
    }
    if error.labels.is_empty() { error.at(part, "") } else { error }
}
