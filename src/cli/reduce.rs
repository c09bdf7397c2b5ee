//! `lambox reduce`.

use super::args::ReduceOptions;
use super::progress::WorkBar;
use super::{CommandError, OutputBudget, QueryJob, Status, bounds, infer, write_json};
use crate::document::{sizes_text, term_of};
use crate::limits::{Limit, Limits};
use crate::neal::ReductionRule;
use crate::reduce::{
    Action, Cycle, Evaluation, Inequality, Observer, ReductionTask, State, Step, Strategy,
    early_cycle, has_redex, loss_of_typing, normal_form_beyond,
};
use crate::syntax::{Diagnostic, Notation, Severity, counted};
use crate::typing::{Feature, Level};
use serde_json::{Value, json};
use std::io::Write;
use std::sync::Arc;

/// How a reduction went.
struct ReductionReport {
    evaluation: Evaluation,
    start: Option<Snapshot>,
    trace: Vec<TraceLine>,
}

struct Snapshot {
    term: String,
    sizes: Vec<usize>,
    /// The error says why there is none.
    neal: Result<String, String>,
}

/// A step, and what it leads to.
#[derive(Default)]
struct TraceLine {
    rule: &'static str,
    level: Option<Level>,
    term: String,
    sizes: Vec<usize>,
    /// Under `optimal`, a line has the size of the graph in place of a term.
    nodes: Option<usize>,
    /// Under `--bounds`.
    inequalities: Vec<String>,
    /// This says why, if the step has lost the typing.
    loss: Option<String>,
    /// Under `level`, the NEAL steps that simulate this one.
    neal: Vec<(&'static str, String)>,
}

pub fn run(
    job: &QueryJob,
    options: &ReduceOptions,
    out: &mut dyn Write,
) -> Result<Status, CommandError> {
    let limits = Limits { steps: options.max_steps, ..job.limits };
    let strategy = options.strategy;

    let keeps_levels = job.logic().system().keeps_levels();
    if options.bounds && !keeps_levels {
        return Err(Diagnostic::error(
            "the bounds are for levels that stay, and a step of SAL can move them",
        )
        .into());
    }
    if options.bounds && !matches!(strategy, Strategy::Level | Strategy::ByValue) {
        return Err(Diagnostic::error("the bounds are on reduction by value")
            .hint("use --strategy level or cbv")
            .into());
    }
    let mut tracer = Tracer::new(options, limits);
    let bar = WorkBar::new();
    let show_progress = |steps: usize, share: f64| bar.show(steps, share);
    let task = ReductionTask {
        strategy,
        limits,
        tallies: options.bounds,
        checks: options.check,
        observer: None,
        progress: Some(&show_progress),
    };

    let start = if strategy.needs_typing() || job.wanted.is_some() || options.bounds {
        let query = job.query()?;
        query.check_strategy(strategy)?;
        if let Err(refusal) = &query.outcome {
            return infer::refuse(job, &query, refusal, options.json, out);
        }
        query.start(task.needs_neal() || (options.trace && strategy.needs_typing()), limits)?
    } else {
        start_at_any_rate(job, options.trace && strategy == Strategy::ByName)?
    };
    let first = start.term.clone();
    let snapshot = if options.trace { tracer.begin(&start) } else { None };
    let mut trace = |step: Step, state: &State| tracer.follow(step, state);
    let observer: Option<Observer> = if options.trace { Some(&mut trace) } else { None };
    let evaluation = ReductionTask { observer, ..task }.evaluate(start);
    drop(bar);
    let report = ReductionReport { evaluation: evaluation?, start: snapshot, trace: tracer.lines };
    let stopped = report.evaluation.stopped;
    if options.json {
        write_json(out, &to_json(report, options))?;
    } else {
        let may_loop =
            matches!(stopped, Some(Limit::Steps(_) | Limit::Work)) && !strategy.needs_typing();
        let cycle = may_loop.then(|| early_cycle(first, strategy)).flatten();
        write_readable(job, &report, cycle, strategy, out)?;
    }
    out.flush()?;
    Ok(stopped.map_or(Status::Done, |limit| job.report_limit(limit)))
}

/// Starts a strategy that needs no typing. One is still looked for if the trace `follows` it, and in EAL,
/// where it decides which term is reduced.
fn start_at_any_rate(job: &QueryJob, follows: bool) -> Result<State, CommandError> {
    if follows || job.logic().system().has(Feature::CutOuts) {
        match job.query() {
            Ok(query) => return Ok(query.start(false, job.limits)?),
            Err(error) => {
                let why = Diagnostic::from(error).message;
                let note = format!("the term is reduced with no typing: {why}");
                job.source.report(&Diagnostic::new(Severity::Note, note));
            }
        }
    }
    let term = term_of(job.program, job.entry, job.limits)?;
    Ok(State::start(Arc::new(term), None, false, job.limits)?)
}

struct Tracer {
    strategy: Strategy,
    as_json: bool,
    has_bounds: bool,
    budget: OutputBudget,
    lines: Vec<TraceLine>,
    /// Under `--bounds`, those before the step.
    sizes: Option<Vec<usize>>,

    /// The `@-c` steps that lead up to a β.
    prelude: Vec<(&'static str, String)>,
}

impl Tracer {
    fn new(options: &ReduceOptions, limits: Limits) -> Self {
        let budget = OutputBudget::new(limits);
        Self {
            strategy: options.strategy,
            as_json: options.json,
            budget,
            lines: Vec::new(),
            has_bounds: options.bounds,
            sizes: None,

            prelude: Vec::new(),
        }
    }

    fn notation(&self) -> Notation {
        if self.as_json { Notation::Ascii } else { Notation::Unicode }
    }

    /// Takes note of the start, and returns it if the trace is to show it.
    fn begin(&mut self, state: &State) -> Option<Snapshot> {
        if self.has_bounds {
            self.sizes = state.typed().map(|typed| typed.sizes());
        }
        if !self.strategy.needs_typing() {
            return None;
        }
        let (term, typed) = (state.term.print(self.notation()), state.typed()?);
        let neal = state.neal.as_ref().map(|neal| neal.print(self.notation()));
        Some(Snapshot {
            term,
            sizes: typed.sizes(),
            neal: neal.ok_or_else(|| typed.why_no_neal().unwrap_or_default()),
        })
    }

    fn follow(&mut self, step: Step, state: &State) -> Result<(), Limit> {
        let as_json = self.as_json;
        let name = |rule: Action| if as_json { rule.name() } else { rule.symbol() };
        let rule = name(step.action());
        if let Some(graph) = &state.graph {
            let (level, nodes) = (step.level, Some(graph.size()));
            self.budget.spend(format!("{rule} {level:?} {nodes:?}"))?;
            self.lines.push(TraceLine { rule, level, nodes, ..TraceLine::default() });
            return Ok(());
        }
        let neal = state
            .neal
            .as_ref()
            .map(|neal| self.budget.spend(neal.print(self.notation())))
            .transpose()?;
        let line = |term: String| TraceLine {
            rule: step.term.map_or(rule, |redex| name(Action::Rule(redex.rule))),
            level: step.level,
            term,
            ..TraceLine::default()
        };
        if self.strategy == Strategy::Neal {
            self.lines.extend(neal.map(line));
            return Ok(());
        }
        self.prelude.extend(
            neal.filter(|_| step.rule() != Some(ReductionRule::Rename)).map(|neal| (rule, neal)),
        );
        if step.term.is_some() {
            let sizes = state.typed().map_or(Vec::new(), |typed| typed.sizes());
            let term = self.budget.spend(state.term.print(self.notation()))?;
            let before = self.sizes.as_mut().map(|before| std::mem::replace(before, sizes.clone()));
            let all = before
                .zip(step.level)
                .map_or(Vec::new(), |(before, level)| Inequality::all(&before, &sizes, level));
            self.lines.push(TraceLine {
                sizes,
                inequalities: bounds::inequality_texts(&all),
                loss: loss_of_typing(state),
                ..line(term)
            });
        }
        if let Some(last) =
            self.lines.last_mut().filter(|_| step.rule() != Some(ReductionRule::AppContract))
        {
            last.neal.append(&mut self.prelude);
        }
        Ok(())
    }
}

fn to_json(report: ReductionReport, options: &ReduceOptions) -> Value {
    let evaluation = report.evaluation;
    let mut object = json!({
        "result": evaluation.result.map(|term| term.print(Notation::Ascii)),
        "steps": evaluation.steps,
        "normal": evaluation.stopped.is_none(),
    });
    if let Some(graph) = evaluation.graph {
        object["betas"] = graph.totals.betas.into();
        object["graph"] =
            json!({ "nodes": graph.nodes, "peak": graph.totals.peak, "normal": graph.is_normal });
    }
    if let Some(Snapshot { term, sizes, neal }) = report.start {
        object["start"] = json!({ "term": term, "sizes": sizes, "neal": neal.ok() });
    }
    let rewrite = |(rule, term): (&str, String)| json!({ "rule": rule, "term": term });
    let line = |mut line: TraceLine| {
        let inequalities = std::mem::take(&mut line.inequalities);
        let mut object = match options.strategy {
            Strategy::Level => {
                let neal: Value = line.neal.into_iter().map(rewrite).collect();
                json!({ "level": line.level, "term": line.term, "sizes": line.sizes, "neal": neal })
            }
            Strategy::Optimal => {
                json!({ "rule": line.rule, "level": line.level, "nodes": line.nodes })
            }
            _ => rewrite((line.rule, line.term)),
        };
        if options.bounds {
            object["inequalities"] = inequalities.iter().map(|own| bounds::ascii(own)).collect();
        }
        object
    };
    if let Some(tally) = &evaluation.tally {
        object["bounds"] = bounds::value(tally);
    }
    if options.trace && options.strategy == Strategy::ByName {
        object["typing_lost_at"] =
            json!(report.trace.iter().position(|line| line.loss.is_some()).map(|index| index + 1));
    }
    if options.trace {
        object["trace"] = report.trace.into_iter().map(line).collect();
    }
    object
}

fn write_readable(
    job: &QueryJob,
    report: &ReductionReport,
    cycle: Option<Cycle>,
    strategy: Strategy,
    out: &mut dyn Write,
) -> std::io::Result<()> {
    writeln!(out, "{}", job.title())?;
    if let Some(Snapshot { term, sizes, neal }) = &report.start {
        writeln!(out, "  start, sizes {}: {term}", sizes_text(sizes))?;
        match neal {
            Ok(neal) => writeln!(out, "    NEAL  {neal}")?,
            Err(why) => writeln!(out, "    {why}")?,
        }
    }
    for (line, number) in report.trace.iter().zip(1..) {
        let level = line.level.map_or(String::new(), |level| format!(" at level {level}"));
        let sizes = if line.sizes.is_empty() {
            String::new()
        } else {
            format!(", sizes {}", sizes_text(&line.sizes))
        };
        let after = line.nodes.map_or_else(|| line.term.clone(), |nodes| counted(nodes, "node"));
        writeln!(out, "  {number}. {}{level}{sizes}: {after}", line.rule)?;
        if let Some(loss) = &line.loss {
            writeln!(out, "    at step {number} {loss}")?;
        }
        if !line.inequalities.is_empty() {
            writeln!(out, "    sizes {}", line.inequalities.join(",  "))?;
        }
        line.neal.iter().try_for_each(|(rule, term)| writeln!(out, "    {rule:<5} {term}"))?;
    }
    let report = &report.evaluation;
    if let Some(result) = &report.result {
        let (written, mut names) =
            (result.print(Notation::Unicode), job.program.names_of(result, job.limits));
        names.retain(|name| *name != written);
        names.insert(0, written);
        writeln!(out, "  ⇒ {}", names.join("  =  "))?;
    }
    if let Some(graph) = report.graph {
        let ending = if graph.is_normal { "normal form" } else { "stopped by a limit" };
        let (all, betas) = (counted(report.steps, "interaction"), graph.totals.betas);
        writeln!(out, "  {all} of {}, {betas} of them β; {ending}", strategy.phrase())?;
        return writeln!(
            out,
            "  the graph has {}, and had {} at most",
            counted(graph.nodes, "node"),
            graph.totals.peak
        );
    }
    let Some(result) = &report.result else { return Ok(()) };
    let is_short = report.stopped.is_none() && has_redex(result);
    let ending = match report.stopped {
        Some(_) => "stopped by a limit",
        None if is_short => "it stops short, as no redex left has a value for its argument",
        None => "normal form",
    };
    writeln!(out, "  {} of {}; {ending}", counted(report.steps, "step"), strategy.phrase())?;
    match is_short.then(|| normal_form_beyond(result)) {
        Some(Some(normal)) => {
            let names = job.program.names_of(&normal, job.limits);
            let answer =
                if names.is_empty() { normal.print(Notation::Unicode) } else { names.join(" = ") };
            writeln!(out, "  normal form: {answer}")?;
        }
        Some(None) => writeln!(out, "  --strategy cbn goes on")?,
        None => {}
    }
    if let Some(cycle) = cycle {
        writeln!(out, "  it loops: {}", cycle.phrase())?;
    }
    report.tally.iter().try_for_each(|tally| bounds::write(tally, out))
}
