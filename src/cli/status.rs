//! The exit statuses.

use crate::syntax::{Diagnostic, Severity};
use crate::{Error, ErrorKind};

/// Where queries end differently, the highest status wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Done = 0,
    Untypable = 1,
    BadInput = 2,
    Limit = 3,
    /// `--check` has found a fault in lambox itself.
    Unsound = 4,
}

impl Status {
    pub fn of_diagnostic(diagnostic: &Diagnostic) -> Status {
        match diagnostic.severity {
            Severity::Note | Severity::Warning => Status::Done,
            Severity::Error => Status::BadInput,
            Severity::Limit => Status::Limit,
        }
    }

    pub fn of_error(error: &Error) -> Status {
        match error.kind() {
            ErrorKind::Untypable => Status::Untypable,
            ErrorKind::Input => Status::BadInput,
            ErrorKind::Limit => Status::Limit,
            ErrorKind::FailedCheck => Status::Unsound,
        }
    }
}
