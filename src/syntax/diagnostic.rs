//! Places in the source text, and the one type of message that points at them.

use super::Logic;
use crate::limits::LimitSetting;
use std::ops::Range;

/// A range of bytes of the source text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    pub fn start(self) -> usize {
        self.start as usize
    }

    pub fn end(self) -> usize {
        self.end as usize
    }

    pub fn range(self) -> Range<usize> {
        self.start()..self.end()
    }

    /// Returns the span moved that many bytes further into the text.
    pub fn shifted(self, bytes: usize) -> Span {
        Self::new(self.start() + bytes, self.end() + bytes)
    }

    /// Whether any of the spans, which come in order, starts inside this one.
    pub fn holds_any(self, spans: &[Span]) -> bool {
        let earlier = spans.partition_point(|span| span.start < self.start);
        spans.get(earlier).is_some_and(|span| span.start < self.end)
    }

    pub fn to(self, last: Span) -> Span {
        Self { start: self.start, end: last.end }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Note,
    Warning,
    Error,
    /// The input is well formed but too large.
    Limit,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub span: Span,
    pub text: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    /// The first label is the cause.
    pub labels: Vec<Label>,
    pub hints: Vec<Hint>,
}

/// What may help. The variants other than `Text` depend on how settings are made, so each front end
/// has its own words for them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Hint {
    Text(String),
    ChooseLogic(Logic),
    AllowRecursion,
    ReadLetters,
    WriteOutNealTerm,
    SearchDeeper,
    Raise(LimitSetting),
    /// The advice is followed by setting this key of a figure.
    WithKey {
        advice: &'static str,
        key: &'static str,
    },
}

impl<Text: Into<String>> From<Text> for Hint {
    fn from(text: Text) -> Self {
        Hint::Text(text.into())
    }
}

impl Diagnostic {
    pub fn new(severity: Severity, message: impl Into<String>) -> Self {
        Self { severity, message: message.into(), labels: Vec::new(), hints: Vec::new() }
    }

    pub fn error(message: impl Into<String>) -> Self {
        Self::new(Severity::Error, message)
    }

    pub fn is_error(&self) -> bool {
        matches!(self.severity, Severity::Error | Severity::Limit)
    }

    pub fn at(mut self, span: Span, text: impl Into<String>) -> Self {
        self.labels.push(Label { span, text: text.into() });
        self
    }

    /// Returns the message as one sentence with its line number, for use where the source cannot be
    /// quoted.
    pub fn with_line(&self, text: &str) -> String {
        let Some(label) = self.labels.first() else { return self.sentence() };
        format!("Line {}: {}{}", last_line(&text[..label.span.start()]), self.message, self.stop())
    }

    /// Returns the message as one sentence, for use beside its cause.
    pub fn sentence(&self) -> String {
        capitalized(&self.message) + self.stop()
    }

    fn stop(&self) -> &'static str {
        if self.message.ends_with(['?', '.']) { "" } else { "." }
    }

    pub fn hint(mut self, hint: impl Into<Hint>) -> Self {
        self.hints.push(hint.into());
        self
    }
}

/// Capitalizes a message. Diagnostics start in lower case, as they follow "error:" in a terminal.
pub fn capitalized(message: &str) -> String {
    let mut letters = message.chars();
    letters.next().into_iter().map(|first| first.to_ascii_uppercase()).chain(letters).collect()
}

/// Writes "1 door" or "3 doors".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Writes "a, b and c", with `conjunction` for the "and".
pub fn enumeration(items: &[String], conjunction: &str) -> String {
    match items.split_last() {
        None | Some((_, [])) => items.concat(),
        Some((last, others)) => format!("{} {conjunction} {last}", others.join(", ")),
    }
}

/// Returns the number of the line that a text ends on, counting from 1.
pub fn last_line(text: &str) -> usize {
    1 + text.matches('\n').count()
}
