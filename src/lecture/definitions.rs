//! The definitions that earlier blocks of a lecture have made.

use crate::syntax::{Diagnostic, Program, Span};
use std::sync::Arc;

#[derive(Clone, Default)]
pub struct Definitions {
    /// Each name with the text of its entry.
    entries: Vec<(Arc<str>, Arc<str>)>,
}

/// A block, read with the definitions before it.
pub struct Scoped {
    pub program: Program,
    /// The block's last entry.
    pub entry: usize,
}

impl Definitions {
    /// Spans in the result are offsets in `text`, as the earlier definitions are put after it.
    pub fn read(&self, text: &str) -> Result<Scoped, Diagnostic> {
        let first = |mut errors: Vec<Diagnostic>| {
            let mut error = errors.swap_remove(0);
            error.labels.retain(|label| label.span.end() <= text.len());
            error
        };
        let own = Program::parse(text, false).map_err(first)?;
        let is_kept = |name: &str| own.entries.iter().all(|entry| own.name_of(entry) != Some(name));
        let kept = self.entries.iter().filter(|(name, _)| is_kept(name));
        let whole = kept.fold(text.to_string(), |whole, (_, entry)| whole + "\n" + entry);
        Ok(Scoped {
            program: Program::parse(&whole, false).map_err(first)?,
            entry: own.entries.len() - 1,
        })
    }

    /// A definition replaces an earlier one of its name.
    pub fn learn(&mut self, Scoped { program, .. }: &Scoped) {
        let named = program.entries.iter().filter_map(|entry| {
            Some((program.name_of(entry)?.into(), program.text[entry.span.range()].into()))
        });
        self.entries = named.collect();
    }
}

/// An error in a part of a lecture, as an error in the whole.
pub fn relocated(mut error: Diagnostic, part: Span) -> Diagnostic {
    let shift = |offset: usize| (part.start() + offset).min(part.end());
    error.labels.iter_mut().for_each(|label| {
        label.span = Span::new(shift(label.span.start()), shift(label.span.end()))
    });
    if error.labels.is_empty() { error.at(part, "") } else { error }
}
