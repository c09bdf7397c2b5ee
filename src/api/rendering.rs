//! From a query and a figure to the contents of files.

use super::{Error, Figure, Message, Query, Refusal};
use crate::export::{self, Format, Progress, Rendered};
use crate::figure::{FigureSource, FigureSpec, Medium, PreparedFigure, TypingSpec};
use crate::slices::finish;
use std::fmt;
use std::path::{Path, PathBuf};

/// A figure that has been rendered to a format.
#[derive(Clone)]
pub struct Rendering {
    files: Vec<Vec<u8>>,
    remarks: Vec<Message>,
}

impl Rendering {
    /// Returns the contents of its files. There is one file, unless all steps go to a format with
    /// no pages.
    pub fn files(&self) -> &[Vec<u8>] {
        &self.files
    }

    /// Returns the warnings and notes, such as that its text had to be set too small.
    pub fn remarks(&self) -> &[Message] {
        &self.remarks
    }

    /// Writes it to a path, replacing what is there. Several files get their numbers before the
    /// extension. Returns the paths that were written.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<Vec<PathBuf>, Error> {
        export::write(path.as_ref(), &self.files).map_err(Error::plain)
    }
}

impl fmt::Debug for Rendering {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let bytes: Vec<usize> = self.files.iter().map(Vec::len).collect();
        f.debug_struct("Rendering").field("bytes", &bytes).field("remarks", &self.remarks).finish()
    }
}

impl Query {
    /// Draws a figure of the query. Most views need a typing, and without one the error has a
    /// [`Refusal`](crate::Refusal).
    pub fn render(&self, figure: &Figure, format: Format) -> Result<Rendering, Error> {
        self.render_with_progress(figure, format, &mut |_| {})
    }

    pub(crate) fn render_with_progress(
        &self,
        figure: &Figure,
        format: Format,
        progress: Progress,
    ) -> Result<Rendering, Error> {
        let figure: PreparedFigure = self.prepare(figure, format)?;
        let Rendered { files, remarks } =
            finish(export::render(&figure, (self.program(), self.entry()), format, progress))
                .map_err(|error| self.error(error))?;
        let remarks = remarks.into_iter().map(|remark| self.document.message(remark));
        Ok(Rendering { files, remarks: remarks.collect() })
    }

    pub(crate) fn prepare(&self, figure: &Figure, format: Format) -> Result<PreparedFigure, Error> {
        let mut spec: FigureSpec = figure.spec().map_err(|fault| self.error(fault))?;
        spec.look.front_end = self.document.options.front_end;
        let has_usual_typing: bool = spec.typing == TypingSpec::default();
        // A file that carries its request needs the wanted type as text.
        if spec.typing.wanted.trim().is_empty() {
            spec.typing.wanted = self.document.options.wanted_type.clone().unwrap_or_default();
        }
        let source = FigureSource {
            program: self.program(),
            entry: self.entry(),
            request: self.request(),
            inferred: has_usual_typing.then(|| self.inferred()).transpose()?,
        };
        let medium = Medium::File { is_animated: format.is_animated() };
        let prepared = PreparedFigure::new(spec, source, self.document.options.max_steps, medium);
        let figure: PreparedFigure = finish(prepared).map_err(|error| self.query_error(error))?;
        if figure.is_refused() { Err(Refusal::error(self, &figure.query)) } else { Ok(figure) }
    }
}
