//! `lambox reduce`.

use super::args::ReduceOptions;
use super::{Halt, Job, OutputBudget, Status, bounds, infer, write_json};
use crate::document::{sizes_text, term_of};
use crate::limits::{Limit, Limits};
use crate::neal::Rule;
use crate::reduce::{
    Audit, Cycle, Inequality, Machine, Run, State, Step, Strategy, Tally, early_cycle, has_redex,
    loss_of_typing, normal_form_beyond, reduce,
};
use crate::syntax::{Diagnostic, Notation, Severity, Term};
use crate::typing::{Feature, Level};
use serde_json::{Value, json};
use std::io::Write;
use std::sync::Arc;

/// Nodes rewritten. Taken one at a time, each step of the λ-term rewrites all of it.
const WORK: usize = 300_000_000;

/// How a reduction went.
struct Report {
    /// `None` if `(·)*` of the last NEAL term is over the limit.
    result: Option<Arc<Term>>,
    steps: usize,
    stopped: Option<Limit>,
    start: Option<Snapshot>,
    trace: Vec<Line>,
    tally: Option<Tally>,
}

struct Snapshot {
    term: String,
    sizes: Vec<usize>,
    /// The error says why there is none.
    neal: Result<String, String>,
}

/// A step, and what it leads to.
struct Line {
    rule: &'static str,
    level: Option<Level>,
    term: String,
    sizes: Vec<usize>,
    /// Under `--bounds`.
    inequalities: Vec<String>,
    /// This says why, if the step has lost the typing.
    loss: Option<String>,
    /// Under `level`, the NEAL steps that simulate this one.
    neal: Vec<(&'static str, String)>,
}

pub fn run(job: &Job, options: &ReduceOptions, out: &mut dyn Write) -> Result<Status, Halt> {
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
    let shows_neal = options.trace || options.check || strategy == Strategy::Neal;

    let start = if strategy.needs_typing() || job.wanted.is_some() || options.bounds {
        let query = job.query()?;
        query.check_strategy(strategy)?;
        if let Err(refusal) = &query.outcome {
            return infer::refuse(job, &query, refusal, options.json, out);
        }
        query.start(shows_neal && strategy.needs_typing(), limits)?
    } else {
        start_at_any_rate(job, options.trace && strategy == Strategy::ByName)?
    };
    // The machine ranks a redex by its source, so it cannot follow a level that moves.
    let may_move =
        start.typing.as_ref().is_some_and(|typing| !keeps_levels || typing.has_quantifiers());
    let needs_levels = options.bounds
        || (strategy == Strategy::Level && (!keeps_levels || start.term.has_constants()));
    let first = start.term.clone();
    let report = if shows_neal || (may_move && needs_levels) {
        stepwise(start, options, limits)?
    } else if let Some(typing) = start.typing.as_ref().filter(|_| options.bounds) {
        let mut machine = Machine::new(&start.term, strategy, Some(typing.levels()));
        let (steps, stopped, tally) = machine.run_tallied(typing.levels(), limits);
        Report {
            result: Some(Arc::new(machine.into_term())),
            steps,
            stopped,
            start: None,
            trace: Vec::new(),
            tally: Some(tally),
        }
    } else {
        let levels = start.typing.as_ref().map(|typing| typing.levels());
        let (result, steps, stopped) = reduce(&start.term, strategy, levels, limits);
        Report {
            result: Some(Arc::new(result)),
            steps,
            stopped,
            start: None,
            trace: Vec::new(),
            tally: None,
        }
    };
    let stopped = report.stopped;
    if options.json {
        write_json(out, &to_json(report, options))?;
    } else {
        let may_loop =
            matches!(stopped, Some(Limit::Steps(_) | Limit::Work(_))) && !strategy.needs_typing();
        let cycle = may_loop.then(|| early_cycle(first, strategy)).flatten();
        write_readable(job, &report, cycle, strategy, out)?;
    }
    out.flush()?;
    Ok(stopped.map_or(Status::Done, |limit| job.report_limit(limit)))
}

/// Starts a strategy that needs no typing. One is still looked for if the trace `follows` it, and in EAL,
/// where it decides which term is reduced.
fn start_at_any_rate(job: &Job, follows: bool) -> Result<State, Halt> {
    if follows || job.logic().system().has(Feature::CutOuts) {
        match job.query() {
            Ok(query) => return Ok(query.start(false, job.limits)?),
            Err(obstacle) => {
                let why = Diagnostic::from(obstacle).message;
                let note = format!("the term is reduced with no typing: {why}");
                job.source.report(&Diagnostic::new(Severity::Note, note));
            }
        }
    }
    let term = term_of(job.program, job.entry, job.limits)?;
    Ok(State::start(Arc::new(term), None, false, job.limits)?)
}

fn stepwise(start: State, options: &ReduceOptions, limits: Limits) -> Result<Report, Halt> {
    let by_neal = options.strategy == Strategy::Neal;
    let mut audit = options.check.then(|| Audit::start(&start, limits)).transpose()?;
    let mut tracer = options.trace.then(|| Tracer::new(&start, options, limits));
    let first = tracer
        .as_ref()
        .filter(|_| options.strategy.needs_typing())
        .and_then(|tracer| tracer.snapshot(&start));
    let mut tally =
        start.typed().filter(|_| options.bounds).map(|typed| Tally::new(&typed.sizes()));
    let mut run = Run::new(start, options.strategy, None, limits);
    let (mut steps, mut work) = (0, 0_usize);
    let stopped = loop {
        let Some(step) = run.plan().filter(|step| by_neal || !step.alone) else { break None };
        if steps >= limits.steps && run.starts_round(step) {
            break Some(Limit::Steps(limits.steps));
        } else if work > WORK && run.starts_round(step) {
            break Some(Limit::Work(steps));
        } else if let Err(limit) = run.take(step) {
            break Some(limit);
        }
        steps += usize::from(by_neal || step.term.is_some());
        work += step.term.map_or(0, |_| run.state.term.len());
        if let (Some(tally), Some(typed), Some(level)) =
            (&mut tally, run.state.typed(), step.term.and(step.level))
        {
            tally.step(level, &typed.sizes());
        }
        audit.iter_mut().try_for_each(|audit| audit.follow(step, &run.state))?;
        if let Some(Err(limit)) = tracer.as_mut().map(|tracer| tracer.follow(step, &run.state)) {
            break Some(limit);
        }
    };
    let result = match run.state.neal.filter(|_| by_neal) {
        Some(neal) => neal.star(limits).map(Arc::new),
        None => Ok(run.state.term),
    };
    let stopped = stopped.or(result.as_ref().err().copied());
    let trace = tracer.map_or(Vec::new(), |tracer| tracer.lines);
    Ok(Report { result: result.ok(), steps, stopped, start: first, trace, tally })
}

struct Tracer {
    strategy: Strategy,
    as_json: bool,
    budget: OutputBudget,
    lines: Vec<Line>,
    /// Under `--bounds`, those before the step.
    sizes: Option<Vec<usize>>,

    /// The `@-c` steps that lead up to a β.
    prelude: Vec<(&'static str, String)>,
}

impl Tracer {
    fn new(start: &State, options: &ReduceOptions, limits: Limits) -> Self {
        let budget = OutputBudget::new(limits);
        Self {
            strategy: options.strategy,
            as_json: options.json,
            budget,
            lines: Vec::new(),
            sizes: start.typed().filter(|_| options.bounds).map(|typed| typed.sizes()),

            prelude: Vec::new(),
        }
    }

    fn notation(&self) -> Notation {
        if self.as_json { Notation::Ascii } else { Notation::Unicode }
    }

    fn snapshot(&self, state: &State) -> Option<Snapshot> {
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
        let name = |rule: Rule| if as_json { rule.name() } else { rule.symbol() };
        let rule = name(step.rule());
        let neal = state
            .neal
            .as_ref()
            .map(|neal| self.budget.spend(neal.print(self.notation())))
            .transpose()?;
        let line = |term: String| Line {
            rule: if self.strategy == Strategy::Neal { rule } else { name(step.term_rule) },
            level: step.level,
            term,
            sizes: Vec::new(),
            inequalities: Vec::new(),
            loss: None,
            neal: Vec::new(),
        };
        if self.strategy == Strategy::Neal {
            self.lines.extend(neal.map(line));
            return Ok(());
        }
        self.prelude.extend(neal.filter(|_| step.rule() != Rule::Rename).map(|neal| (rule, neal)));
        if step.term.is_some() {
            let sizes = state.typed().map_or(Vec::new(), |typed| typed.sizes());
            let term = self.budget.spend(state.term.print(self.notation()))?;
            let before = self.sizes.as_mut().map(|before| std::mem::replace(before, sizes.clone()));
            let all = before
                .zip(step.level)
                .map_or(Vec::new(), |(before, level)| Inequality::all(&before, &sizes, level));
            self.lines.push(Line {
                sizes,
                inequalities: bounds::inequality_texts(&all),
                loss: loss_of_typing(state),
                ..line(term)
            });
        }
        if let Some(last) = self.lines.last_mut().filter(|_| step.rule() != Rule::AppContract) {
            last.neal.append(&mut self.prelude);
        }
        Ok(())
    }
}

fn to_json(report: Report, options: &ReduceOptions) -> Value {
    let mut object = json!({
        "result": report.result.map(|term| term.print(Notation::Ascii)),
        "steps": report.steps,
        "normal": report.stopped.is_none(),
    });
    if let Some(Snapshot { term, sizes, neal }) = report.start {
        object["start"] = json!({ "term": term, "sizes": sizes, "neal": neal.ok() });
    }
    let rewrite = |(rule, term): (&str, String)| json!({ "rule": rule, "term": term });
    let line = |mut line: Line| {
        let inequalities = std::mem::take(&mut line.inequalities);
        let mut object = match options.strategy {
            Strategy::Level => {
                let neal: Value = line.neal.into_iter().map(rewrite).collect();
                json!({ "level": line.level, "term": line.term, "sizes": line.sizes, "neal": neal })
            }
            _ => rewrite((line.rule, line.term)),
        };
        if options.bounds {
            object["inequalities"] = inequalities.iter().map(|own| bounds::ascii(own)).collect();
        }
        object
    };
    if let Some(tally) = &report.tally {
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
    job: &Job,
    report: &Report,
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
        writeln!(out, "  {number}. {}{level}{sizes}: {}", line.rule, line.term)?;
        if let Some(loss) = &line.loss {
            writeln!(out, "    at step {number} {loss}")?;
        }
        if !line.inequalities.is_empty() {
            writeln!(out, "    sizes {}", line.inequalities.join(",  "))?;
        }
        line.neal.iter().try_for_each(|(rule, term)| writeln!(out, "    {rule:<5} {term}"))?;
    }
    let Some(result) = &report.result else { return Ok(()) };
    let (written, mut names) =
        (result.print(Notation::Unicode), job.program.names_of(result, job.limits));
    names.retain(|name| *name != written);
    writeln!(out, "  ⇒ {}", [written].into_iter().chain(names).collect::<Vec<_>>().join("  =  "))?;
    let is_short = report.stopped.is_none() && has_redex(result);
    let ending = match report.stopped {
        Some(_) => "stopped by a limit",
        None if is_short => "it stops short, as no redex left has a value for its argument",
        None => "normal form",
    };
    let plural = if report.steps == 1 { "" } else { "s" };
    writeln!(out, "  {} step{plural} of {}; {ending}", report.steps, strategy.phrase())?;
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
