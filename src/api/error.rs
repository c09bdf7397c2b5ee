//! The one error type of the public interface.

use super::{Message, Refusal};
use crate::syntax::{Diagnostic, Severity, Sources};
use std::fmt;
use std::sync::Arc;

/// The sort of an [`Error`]. The command line has an exit status for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The query has no typing, and [`Error::refusal`] says why.
    Untypable,
    /// A text, a file or a request is at fault.
    Input,
    /// The job would pass a limit. [`Options`](crate::Options) raises most of them.
    Limit,
    /// An independent checker has rejected a result, which is a bug in lambox.
    FailedCheck,
}

/// Why lambox could not do what was asked.
#[derive(Clone, Debug)]
pub struct Error {
    kind: ErrorKind,
    messages: Vec<Message>,
    refusal: Option<Refusal>,
}

impl Error {
    /// The first of the messages is the error, and there is at least one.
    pub(super) fn of_messages(messages: Vec<Message>) -> Self {
        let is_limit = messages.iter().any(|own| own.diagnostic.severity == Severity::Limit);
        let kind = if is_limit { ErrorKind::Limit } else { ErrorKind::Input };
        Self { kind, messages, refusal: None }
    }

    pub(super) fn new(diagnostic: Diagnostic, sources: &Arc<Sources>) -> Self {
        Self::of_messages(vec![Message::new(diagnostic, sources)])
    }

    /// Wraps a diagnostic that points at no text.
    pub(super) fn plain(diagnostic: Diagnostic) -> Self {
        Self::new(diagnostic, &Sources::of_text("", "").into())
    }

    pub(super) fn of_kind(self, kind: ErrorKind) -> Self {
        Self { kind, ..self }
    }

    pub(super) fn with_refusal(self, refusal: Refusal) -> Self {
        Self { refusal: Some(refusal), ..self }
    }

    /// Returns its sort.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Returns all that is wrong, which is at least one message. A text may have several errors.
    pub fn messages(&self) -> &[Message] {
        &self.messages
    }

    /// Returns the reasons, if inference has found no typing. That includes a search in LAL or SAL that
    /// has given up, whose kind is [`ErrorKind::Limit`].
    pub fn refusal(&self) -> Option<&Refusal> {
        self.refusal.as_ref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.refusal {
            Some(refusal) => refusal.fmt(f),
            None => self.messages[0].fmt(f),
        }
    }
}

impl std::error::Error for Error {}
