//! The definitions that earlier blocks of a lecture have made.

use crate::syntax::{Diagnostic, Program, Span, outline};
use std::sync::Arc;

#[derive(Clone, Default)]
pub struct Definitions {
    /// Each name with the text of its entry.
    entries: Vec<(String, Arc<str>)>,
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
        let own = outline(text);
        let kept =
            self.entries.iter().filter(|(name, _)| own.iter().all(|(other, _)| other != name));
        let whole = kept.fold(text.to_string(), |whole, (_, entry)| whole + "\n" + entry);
        let program = Program::parse(&whole, false).map_err(first)?;
        let entry = program.entries.iter().rposition(|entry| entry.span.start() < text.len());
        Ok(Scoped { entry: entry.ok_or(Diagnostic::error("there is no term"))?, program })
    }

    /// A definition or a declaration replaces an earlier one of its name.
    pub fn learn(&mut self, Scoped { program, .. }: &Scoped) {
        let named = outline(&program.text).into_iter();
        self.entries =
            named.map(|(name, span)| (name, program.text[span.range()].into())).collect();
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
