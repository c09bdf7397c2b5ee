//! Diagnostics on standard error, under the lines that they point at.

use super::Status;
use super::wording::CommandFault;
use crate::front_end::FrontEnd;
use crate::syntax::{Diagnostic, Severity, Sources, last_line};
use crate::{Error, Message};
use codespan_reporting::diagnostic as codespan;
use codespan_reporting::files::SimpleFiles;
use codespan_reporting::term::termcolor::{ColorChoice, StandardStream};
use codespan_reporting::term::{Config, emit_to_write_style};
use std::io::IsTerminal;
use std::ops::Range;
use std::sync::Arc;

/// A longer line is not quoted: its label becomes a line and column.
const QUOTED_LINE_BYTES: usize = 400;
const MAX_REPORTS: usize = 20;

/// Reports why a document could not be read. The wanted type is a text of its own, so the messages
/// may point into two.
pub fn unreadable(error: &Error) -> Status {
    for messages in error.messages().chunk_by(|a, b| Arc::ptr_eq(&a.sources, &b.sources)) {
        Reporter::new(&messages[0].sources).messages(messages);
    }
    Status::of_error(error)
}

pub struct Reporter {
    /// The texts lie end to end, and a span counts from the start of the first.
    files: SimpleFiles<String, String>,
    starts: Vec<usize>,
    front_end: FrontEnd,
}

impl Default for Reporter {
    fn default() -> Self {
        Self::new(&Sources::of_text("", ""))
    }
}

impl Reporter {
    pub fn new(sources: &Sources) -> Self {
        let mut files = SimpleFiles::new();
        for file in &sources.files {
            files.add(file.name.clone(), sources.text[file.span.range()].into());
        }
        let starts = sources.files.iter().map(|file| file.span.start()).collect();
        Self { files, starts, front_end: FrontEnd::CommandLine }
    }

    /// No flag reaches a lecture's blocks, so the hints about them are in the lecture's terms.
    pub fn of_lecture(name: &str, text: &str) -> Self {
        Self { front_end: FrontEnd::Lecture, ..Self::new(&Sources::of_text(name, text)) }
    }

    pub fn error(&self, error: &Error) -> Status {
        self.messages(error.messages());
        Status::of_error(error)
    }

    pub fn messages(&self, messages: &[Message]) {
        self.report_all(messages.iter().map(|message| &message.diagnostic));
    }

    pub fn report_all<'a>(
        &self,
        diagnostics: impl ExactSizeIterator<Item = &'a Diagnostic>,
    ) -> Status {
        let (count, mut status) = (diagnostics.len(), Status::Done);
        for diagnostic in diagnostics.take(MAX_REPORTS) {
            status = status.max(self.report(diagnostic));
        }
        if count > MAX_REPORTS {
            self.report(&CommandFault::MoreMessages(count - MAX_REPORTS).into());
        }
        status
    }

    pub fn report(&self, diagnostic: &Diagnostic) -> Status {
        let severity = match diagnostic.severity {
            Severity::Note => codespan::Severity::Note,
            Severity::Warning => codespan::Severity::Warning,
            Severity::Error | Severity::Limit => codespan::Severity::Error,
        };
        let mut rendered = codespan::Diagnostic::new(severity).with_message(&diagnostic.message);
        for (index, label) in diagnostic.labels.iter().enumerate() {
            let style = if index == 0 {
                codespan::LabelStyle::Primary
            } else {
                codespan::LabelStyle::Secondary
            };
            let file = self.starts.partition_point(|&start| start <= label.span.start()) - 1;
            let range =
                label.span.start() - self.starts[file]..label.span.end() - self.starts[file];
            match self.unquotable(file, &range, &label.text) {
                Some(place) => rendered.notes.push(place),
                None => rendered
                    .labels
                    .push(codespan::Label::new(style, file, range).with_message(&label.text)),
            }
        }
        rendered.notes.extend(diagnostic.hints.iter().map(|hint| hint.text(self.front_end)));
        let colour =
            if std::io::stderr().is_terminal() { ColorChoice::Auto } else { ColorChoice::Never };
        let mut stream = StandardStream::stderr(colour);
        // With standard error closed there is nowhere left to complain.
        _ = emit_to_write_style(&mut stream, &Config::default(), &self.files, &rendered);
        Status::of_diagnostic(diagnostic)
    }

    fn unquotable(&self, file: usize, range: &Range<usize>, label: &str) -> Option<String> {
        let file = self.files.get(file).ok()?;
        let text = file.source();
        let start = text[..range.start].rfind('\n').map_or(0, |newline| newline + 1);
        let end = text[range.end..].find('\n').map_or(text.len(), |length| range.end + length);
        text[start..end].lines().any(|line| line.len() > QUOTED_LINE_BYTES).then(|| {
            let line = last_line(&text[..start]);
            let column = 1 + text[start..range.start].chars().count();
            format!("{}:{line}:{column} {label}", file.name())
        })
    }
}
