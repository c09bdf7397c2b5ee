//! Exports a figure together with the request that makes it again.

use super::{ExportJob, Rendered};
use crate::export::stamp::Stamp;
use crate::export::{Format, Progress};
use crate::figure::{FigureRequest, PreparedFigure};
use crate::slices::pause;
use crate::syntax::{Diagnostic, Entry, Program};
use crate::views::View;

/// The names of at most this many terms of a history are looked for.
const MOST_TERMS: usize = 500;

/// Renders a figure of this entry.
pub async fn render(
    figure: &PreparedFigure,
    (program, entry): (&Program, &Entry),
    format: Format,
    progress: Progress<'_>,
) -> Result<Rendered, Diagnostic> {
    let job = ExportJob::new(figure, format);
    if !format.carries_source() || figure.spec.settings.lacks_source {
        return job.render(progress).await;
    }
    match FigureRequest::new(figure, program, entry, job.quoted_names(program).await?) {
        Ok(request) => {
            let remade: PreparedFigure = request.prepare(figure, program).await?;
            let stamp = Some(Stamp::of(&request));
            ExportJob { stamp, ..ExportJob::new(&remade, format) }.render(progress).await
        }
        Err(fault) => {
            let mut rendered: Rendered = job.render(progress).await?;
            rendered.remarks.push(fault.into());
            Ok(rendered)
        }
    }
}

impl ExportJob<'_> {
    /// Lists the definitions that the figure names because a reduct has come to equal them.
    pub async fn quoted_names(&self, program: &Program) -> Result<Vec<String>, Diagnostic> {
        let names_reducts: bool = self
            .views
            .iter()
            .any(|view| matches!(view, View::Term | View::History | View::ReadBack));
        if !names_reducts || !program.has_own_definitions() {
            return Ok(Vec::new());
        }
        let timeline = &self.figure.timeline;
        let positions: Vec<usize> = match self.views.contains(&View::History) {
            true => timeline.sizes.iter().map(|line| line.0).take(MOST_TERMS).collect(),
            false => self.keyframes()?.iter().map(|keyframe| keyframe.position).collect(),
        };
        let mut names: Vec<String> = Vec::new();
        for position in positions.into_iter().filter(|&position| timeline.term_steps(position) > 0)
        {
            pause().await;
            names.extend(program.names_of(&timeline.state(position).term, timeline.limits));
        }
        Ok(names)
    }
}
