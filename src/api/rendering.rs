//! From a query and a figure to the contents of files.

use super::figure::ShownSteps;
use super::{Error, Figure, Message, Query};
use crate::document::QueryError;
use crate::export::{self, ExportJob, Format, Progress, Steps};
use crate::figure::{Length, Page, Settings};
use crate::limits::Limits;
use crate::reduce::{Ending, Strategy, Timeline};
use crate::slices::finish;
use crate::syntax::{Diagnostic, Severity};
use crate::views::{Depth, FigureKind, ViewOptions, ViewSteps};
use std::fmt;
use std::path::{Path, PathBuf};

/// This many steps are recorded past the one on show, which is enough to chart the levels.
const LOOKAHEAD: usize = 20_000;

/// A figure that has been rendered to a format.
#[derive(Clone)]
pub struct Rendering {
    files: Vec<Vec<u8>>,
    remarks: Vec<Message>,
}

impl Rendering {
    /// Returns the contents of its files. There is one file, unless all steps go to a format with no pages.
    pub fn files(&self) -> &[Vec<u8>] {
        &self.files
    }

    /// Returns the warnings and notes, such as that its text had to be set too small.
    pub fn remarks(&self) -> &[Message] {
        &self.remarks
    }

    /// Writes it to a path, replacing what is there. Several files get their numbers before the extension.
    /// Returns the paths that were written.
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
        let error = |diagnostic: Diagnostic| self.error(diagnostic);
        let (kind, settings) = (figure.kind().map_err(error)?, figure.settings().map_err(error)?);
        let query = self.inferred()?;
        let strategy = kind.strategy(figure.strategy).map_err(error)?;
        query.check_strategy(strategy).map_err(error)?;
        if figure.counts_neal_steps {
            query.check_strategy(Strategy::Neal).map_err(error)?;
        }
        let kind = query.figure(kind);
        if kind.needs_typing(strategy) {
            self.infer()?;
        }

        // In a sequence, the figure's limit counts the arrows.
        let steps = match figure.max_steps {
            Some(steps) if figure.shown_steps != ShownSteps::Sequence => steps,
            _ => self.document.options.max_steps,
        };
        let limits = Limits { steps, ..self.limits() };
        let with_neal = kind.needs_neal(strategy, figure.counts_neal_steps);
        let start = query.start(with_neal, limits).map_err(|limit| self.limit_error(limit))?;
        let mut timeline = Timeline::new(start, strategy, limits);
        let annotations = &query.annotations(self.program());
        let steps = if kind.steps() == ViewSteps::Pt {
            let principal = annotations.principal(&query.term, limits);
            let count = principal.map_err(|limit| self.limit_error(limit))?.steps.len();
            figure.pt_steps(count).map_err(error)?
        } else {
            figure.record(&mut timeline, kind, format).map_err(|own| self.query_error(own))?
        };

        let job = ExportJob {
            timeline: &timeline,
            annotations,
            figure: kind,
            options: &ViewOptions {
                front_end: self.document.options.front_end,
                ..figure.view_options(settings.page)
            },
            steps,
            settings: &settings,
            format,
        };
        let rendered = finish(job.render(progress)).map_err(error)?;
        let remarks = self.remarks(figure, &job, rendered.warning);
        Ok(Rendering { files: rendered.files, remarks })
    }

    fn remarks(
        &self,
        figure: &Figure,
        job: &ExportJob,
        warning: Option<Diagnostic>,
    ) -> Vec<Message> {
        let mut remarks = Vec::new();
        let is_cut_short = figure.max_steps.is_none() && job.timeline.ending != Ending::Normal;
        if job.figure.steps() == ViewSteps::WholeRun && is_cut_short {
            let count = job.timeline.steps.len();
            let message = format!("the figure has only the first {count} steps of the reduction");
            remarks.push(Diagnostic::new(Severity::Warning, message).at(self.entry().span, ""));
        }
        remarks.extend(warning);
        let is_latex_fragment = job.format == Format::Latex && job.settings.fragment;
        if is_latex_fragment && figure.shown_steps == ShownSteps::All {
            let note = Diagnostic::new(Severity::Note, "the fragment is a whole Beamer frame");
            remarks.push(note.hint("for overlays inside a frame of your own, use --overlays"));
        }
        remarks.into_iter().map(|own| self.document.message(own)).collect()
    }
}

impl Figure {
    fn kind(&self) -> Result<FigureKind, Diagnostic> {
        FigureKind::named(&self.view).ok_or_else(|| {
            let known: Vec<&str> = Self::views().collect();
            Diagnostic::error(format!("there is no view `{}`", self.view))
                .hint(format!("the views are {}", known.join(", ")))
        })
    }

    fn settings(&self) -> Result<Settings, Diagnostic> {
        let read = |text: &Option<String>,
                    what: &str,
                    parse: fn(&str) -> Result<Length, String>| {
            let Some(text) = text else { return Ok(None) };
            let error = |why: String| Diagnostic::error(format!("`{text}` is no {what}: {why}"));
            parse(text).map(Some).map_err(error)
        };
        if self.settings.scale.is_some_and(|scale| !(scale.is_finite() && scale > 0.0)) {
            return Err(Diagnostic::error("the scale must be a number above 0"));
        }
        let [width, height, font] = &self.lengths;
        let page = Page {
            width: read(width, "width", Length::of_side)?,
            height: read(height, "height", Length::of_side)?,
            font: read(font, "font size", Length::of_font)?,
        };
        let overlays = self.shown_steps == ShownSteps::Overlays;
        Ok(Settings { page, overlays, ..self.settings.clone() })
    }

    fn view_options(&self, page: Page) -> ViewOptions {
        let mut options = self.view_options.clone();
        let usual = if page.is_bounded() { Depth::AsNeeded } else { Depth::Whole };
        options.folds.depth = self.folding.unwrap_or(usual);
        options.pt_step = self.step.map(|step| step.saturating_sub(1));
        options
    }

    /// PT's steps count from 1, as there is nothing to show before the first.
    fn pt_steps(&self, count: usize) -> Result<Steps, Diagnostic> {
        if let Some(step) = self.step.filter(|step| !(1..=count).contains(step)) {
            let hint =
                format!("--step takes 1 to {count}; with none, the figure is the principal typing");
            return Err(Diagnostic::error(format!("PT has no step {step}")).hint(hint));
        }
        Ok(self.steps_from(0, false))
    }

    fn steps_from(&self, start: usize, counts_neal: bool) -> Steps {
        match self.shown_steps {
            ShownSteps::One => Steps::At(start),
            ShownSteps::All | ShownSteps::Overlays => Steps::All { counts_neal },
            ShownSteps::Sequence => Steps::Sequence { start, count: self.max_steps },
        }
    }

    /// Records as much of the reduction as the figure shows, and returns which of its steps those are.
    fn record(
        &self,
        timeline: &mut Timeline,
        kind: FigureKind,
        format: Format,
    ) -> Result<Steps, QueryError> {
        let step = self.step.unwrap_or(0);
        let counts_neal = self.counts_neal_steps || timeline.strategy.needs_neal();
        let shows_later_steps = self.shown_steps != ShownSteps::One
            || format.is_animated()
            || kind.steps() == ViewSteps::WholeRun;
        timeline.record(None, |so_far| {
            let taken = match counts_neal {
                true => so_far.counted(so_far.steps.len()),
                false => so_far.sizes.len() - 1,
            };
            if taken <= step {
                true
            } else if shows_later_steps {
                so_far.steps.len() < step + LOOKAHEAD
            } else {
                // A picture marks the cut that fires next, which is that of the next step but for commutations.
                so_far.steps.last().is_none_or(|last| last.is_commutation())
            }
        });
        let stops = timeline.stops(self.counts_neal_steps);
        let needs_the_end =
            self.max_steps.is_none() && (self.has_all_steps() || format.is_animated());
        match (stops.get(step), timeline.ending) {
            (position, Ending::Stopped(limit)) if needs_the_end || position.is_none() => {
                Err(limit.into())
            }
            (Some(&start), _) => Ok(self.steps_from(start, counts_neal)),
            (None, _) => {
                let last = stops.len() - 1;
                let hint = format!(
                    "--step takes 0 to {last}; with --neal-steps it counts each step of NEAL"
                );
                Err(Diagnostic::error(format!("the reduction has no step {step}"))
                    .hint(hint)
                    .into())
            }
        }
    }
}
