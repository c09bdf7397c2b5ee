//! The file formats that a figure can be written in.

use crate::syntax::Diagnostic;
use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Svg,
    Pdf,
    Png,
    Latex,
    Typst,
    Dot,
    Gif,
    Html,
}

impl Format {
    pub const ALL: [Format; 8] = [
        Self::Svg,
        Self::Pdf,
        Self::Png,
        Self::Latex,
        Self::Typst,
        Self::Dot,
        Self::Gif,
        Self::Html,
    ];

    pub fn extension(self) -> &'static str {
        ["svg", "pdf", "png", "tex", "typ", "dot", "gif", "html"][self as usize]
    }

    pub fn of(path: &Path) -> Result<Format, Diagnostic> {
        let extension = path.extension().unwrap_or_default();
        Self::ALL
            .into_iter()
            .find(|format| extension.eq_ignore_ascii_case(format.extension()))
            .ok_or_else(|| {
                let known = Self::ALL.map(|format| format!(".{}", format.extension())).join(", ");
                Diagnostic::error(format!("cannot tell a format from the name {}", path.display()))
                    .hint(format!("end it in one of {known}"))
            })
    }

    pub fn is_animated(self) -> bool {
        matches!(self, Self::Gif | Self::Html)
    }

    /// Whether another program sets it, in that program's fonts.
    pub fn is_source(self) -> bool {
        matches!(self, Self::Latex | Self::Typst)
    }
}
