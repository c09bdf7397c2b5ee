//! The errors that several formats share.

use crate::syntax::{Diagnostic, Severity};
use crate::views::NoPicture;
use crate::wording::FigureFault;

pub fn no_picture(NoPicture { why, is_limit }: NoPicture) -> Diagnostic {
    let severity = if is_limit { Severity::Limit } else { Severity::Error };
    Diagnostic::new(severity, format!("there is no picture. {}", why.replace('\n', " ")))
}

pub fn too_large(what: impl std::fmt::Display) -> Diagnostic {
    FigureFault::TooLarge(what.to_string()).into()
}
