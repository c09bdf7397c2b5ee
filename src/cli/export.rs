//! `lambox export`.

use super::args::ExportOptions;
use super::job::{CommandError, QueryJob};
use super::progress::with_progress;
use super::refusal;
use super::status::Status;
use crate::export::suffixed;
use crate::{Figure, Format};
use std::io::Write;

pub fn run(
    job: &QueryJob,
    flags: &ExportOptions,
    out: &mut dyn Write,
) -> Result<Status, CommandError> {
    let format = Format::of(&flags.output).map_err(|error| job.query.error(error))?;
    let rendering =
        with_progress(|progress| job.query.render_with_progress(&figure(flags), format, progress));
    let rendering = match rendering {
        Ok(rendering) => rendering,
        Err(error) => return refusal::write(job, error, false, out),
    };
    job.reporter.messages(rendering.remarks());
    let path = match job.number {
        Some(number) => suffixed(&flags.output, &number.to_string()),
        None => flags.output.clone(),
    };
    for written in rendering.write(path)? {
        writeln!(out, "{}", written.display())?;
    }
    Ok(Status::Done)
}

fn figure(flags: &ExportOptions) -> Figure {
    let mut figure = Figure::new(&flags.view)
        .strategy(flags.strategy)
        .neal_steps(flags.neal_steps)
        .wire_types(flags.wire_types)
        .used_contexts(flags.used_contexts)
        .max_drawn(flags.input.limits.max_drawn)
        .theme(flags.theme)
        .transparent(flags.transparent)
        .fragment(flags.fragment)
        .bussproofs(flags.bussproofs);
    if flags.overlays {
        figure = figure.overlays();
    } else if flags.all_steps {
        figure = figure.all_steps();
    } else if flags.sequence {
        figure = figure.sequence();
    }
    if flags.fold {
        figure = figure.fold();
    }
    figure = with(figure, flags.step, Figure::step);
    figure = with(figure, flags.max_steps, Figure::max_steps);
    figure = with(figure, flags.width.as_deref(), Figure::width);
    figure = with(figure, flags.height.as_deref(), Figure::height);
    figure = with(figure, flags.font_size.as_deref(), Figure::font_size);
    figure = with(figure, flags.fold_below, Figure::fold_below);
    figure = with(figure, flags.only_level, Figure::only_level);
    figure = with(figure, flags.title.as_deref(), Figure::title);
    with(figure, flags.scale, Figure::scale)
}

/// Applies a flag, if it was given.
fn with<T>(figure: Figure, flag: Option<T>, set: impl FnOnce(Figure, T) -> Figure) -> Figure {
    match flag {
        Some(value) => set(figure, value),
        None => figure,
    }
}
