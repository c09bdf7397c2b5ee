//! Figures as files, one module for each format. All but DOT and the proof trees of LaTeX and Typst
//! draw the items that the window draws.

mod canvas;
mod diagram;
mod dot;
mod gif;
mod html;
mod job;
mod latex;
mod notation;
mod page;
mod pdf;
mod png;
mod sequence;
mod source;
mod svg;
mod typst;

pub use job::{ExportJob, ExportPreview, Rendered, Steps};
pub use page::{Length, POINT, Page};
pub use png::rasterize;

use crate::files;
use crate::scene::{Sheet, Theme};
use crate::syntax::{Diagnostic, Severity};
use crate::views::NoPicture;
use std::path::{Path, PathBuf};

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

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Settings {
    pub theme: Theme,
    pub page: Page,
    /// Pixels for each point, in PNG and GIF.
    pub scale: Option<f64>,
    pub transparent: bool,
    /// LaTeX or Typst to paste into a document.
    pub fragment: bool,
    /// The steps are Beamer overlays, to paste into a frame.
    pub overlays: bool,
    pub bussproofs: bool,
    pub title: String,
}

impl Settings {
    pub fn new(theme: Theme) -> Self {
        Self { theme, ..Self::default() }
    }

    fn is_fragment(&self) -> bool {
        self.fragment || self.overlays
    }
}

/// Told the share of the work that is done. It answers whether to go on.
pub type Progress<'a> = &'a mut dyn FnMut(f64) -> bool;

/// Sheets that are made one at a time, as a long film would not fit in memory.
pub type Sheets<'a> = &'a mut dyn Iterator<Item = Result<Sheet, Diagnostic>>;

/// A lecture as one PDF or HTML file.
pub fn handout(
    sheets: Sheets,
    format: Format,
    theme: Theme,
    title: &str,
) -> Result<Vec<u8>, Diagnostic> {
    match format {
        Format::Html => html::write(sheets, theme, title, html::HtmlKind::Lecture),
        _ => pdf::write(sheets, theme, title),
    }
}

/// Names the files of an export: one is at `path`, and several have their numbers before its extension.
pub fn paths(path: &Path, count: usize) -> Vec<PathBuf> {
    if count == 1 {
        return vec![path.into()];
    }
    let digits = count.saturating_sub(1).to_string().len();
    (0..count).map(|index| suffixed(path, &format!("{index:0digits$}"))).collect()
}

pub fn write(path: &Path, contents: &[Vec<u8>]) -> Result<Vec<PathBuf>, Diagnostic> {
    let named = paths(path, contents.len()).into_iter().zip(contents);
    named.map(|(path, bytes)| files::write_file(&path, bytes).map(|()| path)).collect()
}

/// `figure-3.svg`
pub fn suffixed(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{suffix}."));
    name.push(path.extension().unwrap_or_default());
    path.with_file_name(name)
}

pub fn cancelled() -> Diagnostic {
    Diagnostic::new(Severity::Note, "the export was cancelled")
}

fn no_picture(NoPicture { why, is_limit }: NoPicture) -> Diagnostic {
    let severity = if is_limit { Severity::Limit } else { Severity::Error };
    Diagnostic::new(severity, format!("there is no picture. {}", why.replace('\n', " ")))
}

fn too_large(what: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::new(Severity::Limit, format!("the picture passes the limit of {what}"))
        .hint("fold it: in the window, or with --fold-below LEVEL")
}

/// With at most two decimals.
fn number(value: f64) -> String {
    ((value * 100.0).round() / 100.0 + 0.0).to_string()
}
