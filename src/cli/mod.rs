//! The command line: the only place that knows clap and the terminal.

mod args;
mod bounds;
mod derivation;
mod export;
mod infer;
mod output;
mod present;
mod principal;
mod progress;
mod reduce;
mod report;

use crate::document::{InferredQuery, QueryError, QueryRequest, TextOrigin};
use crate::gui::Start;
use crate::limits::{Limit, Limits};
use crate::reduce::CheckError;

use crate::syntax::{
    Diagnostic, Entry, Logic, Program, Severity, SystemChoice, Wanted, likely_meant, parse_type,
};
use crate::{document, files};
use args::{Arguments, CliCommand, Input};
use clap::{CommandFactory, Parser};
use output::standard_output;
use report::Reporter;
use std::io::{self, Write};
use std::process::ExitCode;
use std::sync::Arc;

/// In rising order: of several queries, the highest wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Done = 0,
    Untypable = 1,
    BadInput = 2,
    Limit = 3,
    /// `--check` has caught lambox itself out.
    Unsound = 4,
}

impl Status {
    fn of(diagnostic: &Diagnostic) -> Status {
        match diagnostic.severity {
            Severity::Note | Severity::Warning => Status::Done,
            Severity::Error => Status::BadInput,
            Severity::Limit => Status::Limit,
        }
    }
}

/// What ends the work on one query early.
#[derive(Debug, thiserror::Error)]
enum CommandError {
    #[error(transparent)]
    Limit(#[from] Limit),
    #[error("the check failed, which is a bug in lambox: {0}")]
    Unsound(String),
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
    #[error("{}", .0.message)]
    Refused(Diagnostic),
}

impl From<Diagnostic> for CommandError {
    fn from(diagnostic: Diagnostic) -> Self {
        CommandError::Refused(diagnostic)
    }
}

impl From<CheckError> for CommandError {
    fn from(error: CheckError) -> Self {
        match error {
            CheckError::Limit(limit) => limit.into(),
            CheckError::Fault(fault) => CommandError::Unsound(fault),
        }
    }
}

impl From<QueryError> for CommandError {
    fn from(error: QueryError) -> Self {
        match error {
            QueryError::Limit(limit) => limit.into(),
            QueryError::Input(error) => error.into(),
        }
    }
}

/// One query, and all that a command needs to run it.
struct QueryJob<'a> {
    source: &'a Reporter,
    program: &'a Arc<Program>,
    entry: &'a Entry,
    /// From 1, if there are several.
    number: Option<usize>,
    wanted: Option<&'a Wanted>,
    system: SystemChoice,
    limits: Limits,
}

impl QueryJob<'_> {
    fn query(&self) -> Result<InferredQuery, QueryError> {
        let request = QueryRequest {
            wanted: self.wanted,
            pushes: &[],
            limits: self.limits,
            system: self.system,
        };
        InferredQuery::new(self.program, self.entry, request)
    }

    /// Returns the logic whose abilities decide what a command can do.
    fn logic(&self) -> Logic {
        self.system.logic().widest()
    }

    fn title(&self) -> String {
        document::title(self.program, self.entry, 72)
    }

    /// Tells the user of a limit that this query has met.
    fn report_limit(&self, limit: Limit) -> Status {
        self.source.report(&Diagnostic::from(limit).at(self.entry.span, "").hint(limit.advice()))
    }
}

pub fn run() -> ExitCode {
    let arguments = Arguments::parse();
    let status = match &arguments.command {
        None => open_window(
            Start::Editing(arguments.file),
            arguments.limits.limits(),
            arguments.limits.max_drawn,
        ),
        Some(CliCommand::Completions { shell }) => {
            // The script is made in memory, as the generator panics when it cannot write.
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "lambox", &mut script);
            let mut out = standard_output();
            match out.write_all(&script).and_then(|()| out.flush()) {
                Ok(()) => Status::Done,
                Err(error) => Reporter::default()
                    .report(&Diagnostic::error(CommandError::Output(error).to_string())),
            }
        }
        Some(CliCommand::Present(options)) => present::run(options),
        Some(CliCommand::Infer(options)) => {
            for_each_query(&options.input, |job, out| infer::run(job, options, out))
        }
        Some(CliCommand::Reduce(options)) => {
            for_each_query(&options.input, |job, out| reduce::run(job, options, out))
        }
        Some(CliCommand::Export(options)) => {
            for_each_query(&options.input, |job, out| export::run(job, options, out))
        }
        Some(CliCommand::Repair(input)) => for_each_query(input, infer::repair),
    };
    ExitCode::from(status as u8)
}

fn open_window(start: Start, limits: Limits, max_drawn: usize) -> Status {
    crate::gui::open(start, limits, max_drawn)
        .map_or_else(|error| Reporter::default().report(&error), |()| Status::Done)
}

fn for_each_query(
    input: &Input,
    command: impl Fn(&QueryJob, &mut dyn Write) -> Result<Status, CommandError>,
) -> Status {
    let mut out = standard_output();
    let (source, program, wanted) = match load(input) {
        Ok(loaded) => loaded,
        Err(status) => return status,
    };
    let program = Arc::new(program);
    let entries = match select(&program, input.def.as_deref()) {
        Ok(entries) => entries,
        Err(error) => return source.report(&error),
    };
    let mut status = Status::Done;
    for (&entry, number) in entries.iter().zip(1..) {
        let number = Some(number).filter(|_| entries.len() > 1);
        let limits = input.limits.limits();
        let job = QueryJob {
            source: &source,
            program: &program,
            entry,
            number,
            wanted: wanted.as_ref(),
            system: SystemChoice { logic: input.logic, recursive: input.recursive.then_some(true) }
                .or(program.system),
            limits,
        };
        let outcome = command(&job, &mut out);
        status = status.max(match out.flush().map_err(CommandError::from).and(outcome) {
            Ok(status) => status,
            Err(CommandError::Limit(limit)) => job.report_limit(limit),
            Err(CommandError::Refused(diagnostic)) => source.report(&diagnostic),

            Err(error @ CommandError::Output(_)) => {
                return status.max(source.report(&Diagnostic::error(error.to_string())));
            }
            Err(error @ CommandError::Unsound(_)) => {
                source.report(&Diagnostic::error(error.to_string()).at(entry.span, ""));
                Status::Unsound
            }
        });
    }
    status
}

/// Reports what it finds wrong.
fn load(input: &Input) -> Result<(Reporter, Program, Option<Wanted>), Status> {
    let limits = input.limits.limits();
    let (name, path, text) = match (&input.expression, &input.file) {
        (Some(text), _) => ("-e".into(), None, Ok(text.clone())),
        (None, Some(path)) if path.as_os_str() != "-" => {
            (path.display().to_string(), Some(path.clone()), files::read_file(path, limits))
        }
        (None, _) => ("<stdin>".into(), None, files::read_source(io::stdin(), limits)),
    };
    let text = text.map_err(|error| Reporter::default().report(&error))?;
    let sources =
        document::gather(&text, &TextOrigin { name, path, has_prelude: input.prelude }, limits);
    let source = Reporter::with_imports(&sources);
    let wanted = input.wanted.as_ref().map(|text| {
        parse_type(text)
            .map_err(|error| Reporter::new("--type".into(), text.clone()).report(&error))
    });
    // With `--def`, the term may come from an import alone.
    let read = if input.def.is_some() { Program::read } else { document::read };
    let program =
        read(sources.into(), input.letters).map_err(|errors| source.report_all(&errors))?;
    source.report_all(&program.remarks);
    Ok((source, program, wanted.transpose()?))
}

fn select<'a>(program: &'a Program, name: Option<&str>) -> Result<Vec<&'a Entry>, Diagnostic> {
    let Some(name) = name else { return Ok(document::targets(program)) };
    if let Some(entry) = program.definitions().find(|entry| program.name_of(entry) == Some(name)) {
        return Ok(vec![entry]);
    }
    let names = || program.definitions().filter_map(|entry| program.name_of(entry));
    if let Some(meant) = likely_meant(name, names()) {
        return Err(Diagnostic::error(format!(
            "there is no definition of `{name}`; did you mean `{meant}`?"
        )));
    }
    let defined: Vec<&str> = names().take(20).collect();
    let known = if defined.is_empty() { "nothing".into() } else { defined.join(", ") };
    Err(Diagnostic::error(format!("there is no definition of `{name}`"))
        .hint(format!("the input defines {known}")))
}

fn write_json(out: &mut dyn Write, value: &serde_json::Value) -> io::Result<()> {
    writeln!(out, "{value}")
}

/// Counts the bytes of output that grows faster than the term.
struct OutputBudget {
    spent: usize,
    most_mib: usize,
}

impl OutputBudget {
    fn new(limits: Limits) -> Self {
        Self { spent: 0, most_mib: limits.output_mib }
    }

    fn spend(&mut self, text: String) -> Result<String, Limit> {
        // Each string also costs its place in a JSON object.
        self.spent += text.len() + 64;
        if self.spent >> 20 >= self.most_mib { Err(Limit::Output(self.most_mib)) } else { Ok(text) }
    }
}
