//! Lectures: Markdown slides whose figures and numbers lambox computes.

mod definitions;
mod exercise;
mod facts;
mod figure;
mod markdown;
mod math;
mod slide;
mod spec;
mod text;

pub use exercise::{Exercise, Feedback};
pub use figure::LiveFigure;
pub use slide::{SIZE, Slide};

use crate::export::{self, Format, Progress};
use crate::scene::Theme;
use crate::syntax::{Diagnostic, Severity};
use std::path::{Path, PathBuf};

pub const BUILT_IN: &str = include_str!("../../assets/box-depth.md");
const MOST_SLIDES: usize = 500;

pub struct Lecture {
    pub slides: Vec<Slide>,
    pub warnings: Vec<Diagnostic>,
    /// These are the files that it imports.
    pub imports: Vec<PathBuf>,
}

impl Lecture {
    /// Its imports are looked for beside `path`.
    pub fn parse(text: &str, path: Option<&Path>) -> Result<Lecture, Vec<Diagnostic>> {
        let spans = markdown::split(text);
        if spans.is_empty() {
            return Err(vec![
                Diagnostic::error("the lecture has no slide").hint("start with a line `# Title`"),
            ]);
        } else if let Some(&span) = spans.get(MOST_SLIDES) {
            return Err(vec![
                Diagnostic::new(
                    Severity::Limit,
                    format!("the lecture passes the limit of {MOST_SLIDES} slides"),
                )
                .at(span, ""),
            ]);
        }
        let mut reader = markdown::Reader::new(text, path);
        let (mut slides, mut warnings) = (Vec::new(), Vec::new());
        for (index, &span) in spans.iter().enumerate() {
            let slide = Slide::new(reader.slide(span), index, spans.len());
            if slide.overflows() {
                let warning =
                    Diagnostic::new(Severity::Warning, "the text of this slide does not fit");
                warnings.push(
                    warning
                        .at(markdown::first_line(text, span), "")
                        .hint("split it with a line `---`"),
                );
            }
            slides.push(slide);
        }
        warnings.append(&mut reader.warnings);
        let imports = reader.imports;
        if reader.errors.is_empty() {
            Ok(Lecture { slides, warnings, imports })
        } else {
            Err(reader.errors)
        }
    }

    /// As PDF, with a page for each pause, or as HTML with the animations.
    pub fn handout(
        &self,
        path: &Path,
        theme: Theme,
        progress: Progress,
    ) -> Result<Vec<u8>, Diagnostic> {
        let format =
            Format::of(path).ok().filter(|format| matches!(format, Format::Pdf | Format::Html));
        let format = format.ok_or(
            Diagnostic::error(format!("cannot write a hand-out as {}", path.display()))
                .hint("end its name in .pdf or .html"),
        )?;
        let beats =
            self.slides.iter().flat_map(|slide| (0..slide.beats()).map(move |beat| (slide, beat)));
        let beats: Vec<_> = beats
            .filter(|(slide, beat)| format == Format::Html || slide.pauses_at(*beat))
            .collect();
        let mut sheets = beats.iter().zip(0..).map(|(&(slide, beat), done)| {
            progress(f64::from(done) / beats.len() as f64)
                .then(|| slide.sheet(beat))
                .ok_or_else(export::cancelled)
        });
        export::handout(&mut sheets, format, theme, &self.slides[0].title())
    }
}

#[cfg(test)]
mod tests;
