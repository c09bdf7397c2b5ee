//! An error, a warning or a note, with the text that it points into.

use crate::front_end::FrontEnd;
use crate::syntax::{Diagnostic, Sources, last_line};
use std::fmt;
use std::sync::Arc;

/// One thing that lambox has to say: an error, a warning or a note.
///
/// It is displayed as `name:line:column: text`. The wording is for people, and may improve.
#[derive(Clone)]
pub struct Message {
    pub(crate) diagnostic: Diagnostic,
    pub(crate) sources: Arc<Sources>,
    hints: Vec<String>,
}

impl Message {
    pub(super) fn new(diagnostic: Diagnostic, sources: &Arc<Sources>) -> Self {
        let hints = diagnostic.hints.iter().map(|hint| hint.text(FrontEnd::Library)).collect();
        Self { diagnostic, sources: sources.clone(), hints }
    }

    /// Returns what is the matter, in a sentence with no capital and no full stop.
    pub fn text(&self) -> &str {
        &self.diagnostic.message
    }

    /// Returns what may help.
    pub fn hints(&self) -> &[String] {
        &self.hints
    }

    /// Returns the name of the file that has the cause, and its line and column there. Both count
    /// from 1.
    pub fn place(&self) -> Option<(&str, usize, usize)> {
        let span = self.diagnostic.labels.first()?.span;
        let file = &self.sources.files[self.sources.file_of(span)];
        let before = self.sources.text.get(file.span.start()..span.start())?;
        let column = before.chars().rev().take_while(|&c| c != '\n').count();
        Some((&file.name, last_line(before), 1 + column))
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let Some((name, line, column)) = self.place() {
            write!(f, "{name}:{line}:{column}: ")?;
        }
        f.write_str(self.text())
    }
}

impl fmt::Debug for Message {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_tuple("Message").field(&self.to_string()).field(&self.hints()).finish()
    }
}
