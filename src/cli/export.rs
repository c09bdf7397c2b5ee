//! `lambox export`.

use super::args::ExportOptions;
use super::progress::with_progress;
use super::{CommandError, QueryJob, Status, infer};
use crate::export::{self, Format, Page, Rendered, Settings, Steps};
use crate::limits::Limits;
use crate::reduce::{Ending, Strategy, Timeline};
use crate::syntax::{Diagnostic, Severity};
use crate::views::{Depth, Folds, PtOptions, ViewOptions, ViewSteps};

use std::io::Write;

/// Recorded past the step on show: enough to mark what fires next, or to chart the levels.
const LOOKAHEAD: usize = 20_000;

pub fn run(
    job: &QueryJob,
    options: &ExportOptions,
    out: &mut dyn Write,
) -> Result<Status, CommandError> {
    let format = Format::of(&options.output)?;
    let query = job.query()?;
    let strategy = options.view.strategy(options.strategy)?;
    query.check_strategy(strategy)?;
    if options.neal_steps {
        query.check_strategy(Strategy::Neal)?;
    }
    let figure = query.figure(options.view);
    let shows_pt = figure.steps() == ViewSteps::Pt;
    if figure.needs_typing(strategy)
        && let Err(refusal) = &query.outcome
    {
        return infer::refuse(job, &query, refusal, false, out);
    }
    let with_neal = figure.shows_neal() || options.neal_steps || options.strategy == Strategy::Neal;
    // In a sequence, --max-steps counts the arrows.
    let steps = options.max_steps.filter(|_| !options.sequence).unwrap_or(job.limits.steps);
    let limits = Limits { steps, ..job.limits };
    let start = query.start(with_neal, limits)?;
    let (timeline, annotations) =
        (Timeline::new(start, strategy, limits), &query.annotations(job.program));
    let (timeline, steps) = match shows_pt {
        true => {
            (timeline, pt_steps(annotations.principal(&query.term, limits)?.steps.len(), options)?)
        }
        false => record(timeline, options, format)?,
    };

    let is_charted = figure.steps() == ViewSteps::WholeRun;
    if is_charted && options.max_steps.is_none() && timeline.ending != Ending::Normal {
        let message = format!(
            "the figure has only the first {} steps of the reduction",
            timeline.steps.len()
        );
        job.source.report(&Diagnostic::new(Severity::Warning, message).at(job.entry.span, ""));
    }
    let page = Page { width: options.width, height: options.height, font: options.font_size };
    let depth = match options.fold_below {
        Some(level) => Depth::Upto(level),
        None if options.fold => Depth::Readable,
        None if page.is_bounded() => Depth::AsNeeded,
        None => Depth::Whole,
    };
    let view_options = ViewOptions {
        folds: Folds { depth, ..Folds::default() },
        focus: options.only_level,
        max_drawn: options.input.limits.max_drawn,
        wire_labels: options.wire_types,
        full_contexts: !options.used_contexts,
        pt: PtOptions {
            step: options.step.map(|step| step.saturating_sub(1)),
            violated: Vec::new(),
        },
        ..ViewOptions::default()
    };
    let settings = Settings {
        theme: options.theme,
        page,
        overlays: options.overlays,
        scale: options.scale,
        transparent: options.transparent,
        fragment: options.fragment,
        bussproofs: options.bussproofs,
        title: options.title.clone().unwrap_or_default(),
    };
    let export = export::ExportJob {
        timeline: &timeline,
        annotations,
        figure,
        options: &view_options,
        steps,
        settings: &settings,
        format,
    };
    let Rendered { files: contents, warning } = with_progress(|progress| export.render(progress))?;
    warning.inspect(|warning| _ = job.source.report(warning));
    if format == Format::Latex && options.all_steps && options.fragment && !options.overlays {
        let note = Diagnostic::new(Severity::Note, "the fragment is a whole Beamer frame");
        job.source.report(&note.hint("for overlays inside a frame of your own, use --overlays"));
    }
    let path = job.number.map_or(options.output.clone(), |number| {
        export::suffixed(&options.output, &number.to_string())
    });
    for written in export::write(&path, &contents)? {
        writeln!(out, "{}", written.display())?;
    }
    Ok(Status::Done)
}

/// PT's steps count from 1, as there is nothing to show before the first.
fn pt_steps(count: usize, options: &ExportOptions) -> Result<Steps, Diagnostic> {
    match options.step {
        Some(step) if !(1..=count).contains(&step) => Err(Diagnostic::error(format!(
            "PT has no step {step}"
        ))
        .hint(format!("--step takes 1 to {count}; with none, the figure is the principal typing"))),
        _ if options.sequence => Ok(Steps::Sequence { start: 0, count: options.max_steps }),
        _ => Ok(if options.has_all_steps() {
            Steps::All { counts_neal: false }
        } else {
            Steps::At(0)
        }),
    }
}

/// Records as much of the reduction as the export shows.
fn record(
    mut timeline: Timeline,
    options: &ExportOptions,
    format: Format,
) -> Result<(Timeline, Steps), CommandError> {
    let step = options.step.unwrap_or(0);
    let counts_neal = options.neal_steps || timeline.strategy.needs_neal();
    let shows_all = options.sequence
        || options.has_all_steps()
        || format.is_animated()
        || options.view.steps() == ViewSteps::WholeRun;
    timeline.record(None, |so_far| {
        let taken = if counts_neal {
            so_far.steps.len().saturating_sub(so_far.uncounted())
        } else {
            so_far.sizes.len() - 1
        };
        let has_next =
            taken > step && so_far.steps.last().is_some_and(|last| !last.is_commutation());
        taken <= step || if shows_all { so_far.steps.len() < step + LOOKAHEAD } else { !has_next }
    });
    let stops = timeline.stops(options.neal_steps);
    match (stops.get(step), timeline.ending) {
        (_, Ending::Stopped(limit))
            if options.max_steps.is_none() && (options.has_all_steps() || format.is_animated()) =>
        {
            Err(limit.into())
        }
        (Some(&start), _) if options.sequence => {
            Ok((timeline, Steps::Sequence { start, count: options.max_steps }))
        }
        (Some(_), _) if options.has_all_steps() => Ok((timeline, Steps::All { counts_neal })),
        (Some(&position), _) => Ok((timeline, Steps::At(position))),
        (None, Ending::Stopped(limit)) => Err(limit.into()),
        (None, _) => {
            let hint = format!(
                "--step takes 0 to {}; with --neal-steps it counts each step of NEAL",
                stops.len() - 1
            );
            Err(Diagnostic::error(format!("the reduction has no step {step}")).hint(hint).into())
        }
    }
}
