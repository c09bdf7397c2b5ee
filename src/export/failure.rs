//! The errors that several formats share.

use crate::syntax::{Diagnostic, Severity};
use crate::views::NoPicture;

pub fn no_picture(NoPicture { why, is_limit }: NoPicture) -> Diagnostic {
    let severity = if is_limit { Severity::Limit } else { Severity::Error };
    Diagnostic::new(severity, format!("there is no picture. {}", why.replace('\n', " ")))
}

pub fn too_large(what: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::new(Severity::Limit, format!("the picture passes the limit of {what}"))
        .hint("fold it: in the window, or with --fold-below LEVEL")
}
