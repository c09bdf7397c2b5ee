//! From the editor's text to a query that is ready to draw. It runs on a worker.

use crate::document::{Home, Query, Request, context_text, gather, read, targets, title};
use crate::limits::Limits;
use crate::reduce::{Strategy, Timeline};
use crate::syntax::{
    Diagnostic, Entry, NodeId, Program, Sources, SystemChoice, Variant, Wanted, parse_type,
};
use crate::typing::Level;
use crate::typing::principal::Principal;
use crate::views::Annotations;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// The list of entries is typed only so far, so that a long file does not slow each key press.
const SUMMARIZED_ENTRIES: usize = 500;
const SUMMARIZED_NODES: u64 = 200_000;
/// LAL and SAL search for a typing, which takes longer.
const SEARCHED_NODES: u64 = 3_000;
const TYPE_BYTES: usize = 240;
const TITLE_CHARS: usize = 48;
/// Most reductions are recorded whole in this time. The rest go on after the first picture.
const FIRST_RECORDING: Duration = Duration::from_millis(25);

#[derive(Clone, Debug, Default)]
pub struct Question {
    pub text: Arc<str>,
    /// Imports are looked for beside this file.
    pub path: Option<PathBuf>,
    /// This goes up whenever the text's imports may have changed.
    pub edition: u64,
    /// An offset in the entry to show. With none, it is the first query.
    pub caret: Option<usize>,
    /// A type in place of the entry's own, unless it is blank.
    pub wanted: String,
    /// This is the entry that `wanted` was typed for, as [`Study::identity`] has it.
    pub wanted_for: String,
    pub pushes: Vec<(NodeId, Level)>,
    /// Values for PT's literals. If they meet its constraints, their typing is the one on show.
    pub literals: Option<Vec<u32>>,
    /// This is where the switch was put. It overrides the text's own lines.
    pub switch: SystemChoice,
    /// This is a stricter system than the one that types the query, whose refusal is to be shown.
    pub why_not: Option<Variant>,
    pub strategy: Strategy,
    pub limits: Limits,
}

impl Question {
    /// Returns the type system for a text with these lines.
    pub fn system(&self, lines: SystemChoice) -> SystemChoice {
        self.switch.or(lines).or(SystemChoice::AUTO)
    }

    pub fn reset_typing(&mut self) {
        self.wanted.clear();
        self.reset_boxes();
    }

    pub fn reset_boxes(&mut self) {
        self.pushes.clear();
        (self.literals, self.why_not) = (None, None);
    }

    pub fn demands_typing(&self) -> bool {
        !self.wanted.trim().is_empty() || !self.pushes.is_empty() || self.literals.is_some()
    }
}

pub struct Analysis {
    /// These point into the user's own text.
    pub problems: Vec<Diagnostic>,
    /// These are the files that the text asks for.
    pub imports: Vec<PathBuf>,
    pub reading: Option<Arc<Reading>>,
    pub study: Option<(Study, Timeline)>,
}

pub struct Reading {
    pub program: Arc<Program>,
    edition: u64,
    /// The summaries are in this system.
    pub system: SystemChoice,
    /// The title and the type of each of the first entries.
    pub summaries: Vec<(String, Summary)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Summary {
    Typed(String),
    /// This has the reason in a few words.
    Untypable(&'static str),
    /// An error in the entry, or a limit, stopped it from being typed.
    Failed(String),
    /// Too large to be typed unasked.
    Skipped,
}

pub struct Study {
    pub reading: Arc<Reading>,
    pub entry: usize,
    pub query: Query,
    pub annotations: Annotations,
    pub title: String,
    pub summary: Summary,
    /// This gives the types of the free variables and defines the recursive ones, to end a sentence.
    pub context: String,
    /// This is the name that the entry defines, or else its term.
    pub identity: String,
    /// This says which system types the query and which stricter ones do not, even while one of those is on
    /// show.
    pub typed_by: Option<(Variant, Vec<Variant>)>,
    /// Why the question's wanted type was not used.
    pub wanted_error: Option<String>,
}

impl Study {
    /// Once a worker has run PT.
    pub fn principal(&self) -> Option<&Principal> {
        self.annotations.principal.get()?.as_ref().ok()
    }

    pub fn entry(&self) -> &Entry {
        &self.reading.program.entries[self.entry]
    }
}

/// `earlier` is used again if it is of the same text.
pub fn analyse(
    question: &Question,
    earlier: Option<Arc<Reading>>,
    is_cancelled: impl Fn() -> bool,
) -> Analysis {
    let reading = match earlier.filter(|reading| {
        reading.program.text == question.text
            && reading.edition == question.edition
            && reading.system == question.system(reading.program.system)
    }) {
        Some(reading) => reading,
        None => {
            let home = Home { path: question.path.clone(), ..Home::default() };
            let sources = Arc::new(gather(&question.text, &home, question.limits));
            match read(sources.clone(), false) {
                Ok(program) => Arc::new(summarize(question, program, &is_cancelled)),
                Err(problems) => return Analysis::new(&sources, problems),
            }
        }
    };
    let mut problems = reading.program.remarks.clone();
    let study = (!is_cancelled())
        .then(|| study(question, &reading).map_err(|problem| problems.insert(0, problem)).ok());
    let analysis = Analysis::new(&reading.program.sources, problems);
    Analysis { reading: Some(reading), study: study.flatten(), ..analysis }
}

impl Analysis {
    fn new(sources: &Sources, problems: Vec<Diagnostic>) -> Self {
        let problems = problems.into_iter().map(|problem| sources.localized(problem)).collect();
        Self { problems, imports: sources.paths.clone(), reading: None, study: None }
    }
}

/// The entry that holds `caret`, or else the next one, as a comment stands before its entry.
pub fn entry_at(program: &Program, caret: Option<usize>) -> usize {
    let offset = caret.unwrap_or_else(|| targets(program)[0].span.start());
    let next = program.entries.partition_point(|entry| entry.span.end() < offset);
    let is_on_its_line = |before: usize| {
        program
            .text
            .get(program.entries[before].span.end()..offset)
            .is_none_or(|between| !between.contains('\n'))
    };
    next.checked_sub(1)
        .filter(|&before| next == program.entries.len() || is_on_its_line(before))
        .unwrap_or(next)
}

fn summarize(question: &Question, program: Program, is_cancelled: impl Fn() -> bool) -> Reading {
    let system = question.system(program.system);
    let mut budget =
        if system.logic().widest().system().searches() { SEARCHED_NODES } else { SUMMARIZED_NODES };
    let summaries = program.entries.iter().take(SUMMARIZED_ENTRIES).map(|entry| {
        let affordable = budget.checked_sub(entry.size).filter(|_| !is_cancelled());
        budget = affordable.unwrap_or(budget);
        let request = Request { system, limits: question.limits, ..Request::default() };
        let outcome = match affordable.map(|_| Query::new(&program, entry, request)) {
            Some(Ok(query)) => summary(&query),
            Some(Err(obstacle)) => Summary::Failed(Diagnostic::from(obstacle).message),
            None => Summary::Skipped,
        };
        (title(&program, entry, TITLE_CHARS), outcome)
    });
    Reading {
        summaries: summaries.collect(),
        system,
        edition: question.edition,
        program: Arc::new(program),
    }
}

fn summary(query: &Query) -> Summary {
    match &query.outcome {
        Ok(typing) => Summary::Typed(typing.types.excerpt(typing.conclusion(), TYPE_BYTES)),
        Err(refusal) if refusal.has_another_type => {
            Summary::Untypable("does not have the wanted type")
        }
        Err(refusal) => Summary::Untypable(refusal.explanation.verdict.phrase()),
    }
}

fn study(question: &Question, reading: &Arc<Reading>) -> Result<(Study, Timeline), Diagnostic> {
    let (program, limits) = (&reading.program, question.limits);
    let index = entry_at(program, question.caret);
    let entry = &program.entries[index];
    let read = |text: &str| {
        let wanted = parse_type(text)?;
        program.expand_type(&wanted).map(|_| wanted)
    };
    let identity =
        program.name_of(entry).unwrap_or(&program.text[entry.term_span.range()]).to_string();
    let is_wanted = !question.wanted.trim().is_empty() && question.wanted_for == identity;
    let wanted: Option<Result<Wanted, Diagnostic>> =
        is_wanted.then(|| read(question.wanted.trim()));
    let ask = |system: SystemChoice| {
        let wanted = wanted.as_ref().and_then(|wanted| wanted.as_ref().ok());
        Query::new(program, entry, Request { wanted, pushes: &question.pushes, limits, system })
            .map_err(|obstacle| Diagnostic::from(obstacle).at(entry.span, ""))
    };
    let mut query = ask(reading.system)?;
    let typed_by = query.outcome.is_ok().then(|| (query.variant, query.stricter()));
    if let Some(stricter) = question.why_not {
        query = ask(stricter.into())?;
    }
    let annotations = query.annotations(program);
    // If PT passes a limit, the Inference view says so, and offers no literals.
    let instance = |values: &Vec<u32>| {
        annotations.principal(&query.term, limits).ok()?.instance(&query.term, values)
    };
    if let Some(typing) =
        question.literals.as_ref().filter(|_| query.follows_pt()).and_then(instance)
    {
        query.outcome = Ok(Arc::new(typing));
    }

    // If only the NEAL term passes a limit, its views say so.
    let start = query.start(true, limits).or_else(|_| query.start(false, limits))?;
    let strategy = match question.strategy {
        strategy if strategy.can_start(&start) => strategy,
        _ if start.typing.is_some() => Strategy::Level,
        _ => Strategy::ByValue,
    };
    let (mut timeline, began) = (Timeline::new(start, strategy, limits), Instant::now());
    timeline.record(None, |so_far| so_far.cycle.is_none() && began.elapsed() < FIRST_RECORDING);

    let study = Study {
        reading: reading.clone(),
        entry: index,
        annotations,
        title: title(program, entry, TITLE_CHARS),
        summary: summary(&query),
        context: query.typed().map(context_text).unwrap_or_default(),
        identity,
        typed_by,
        wanted_error: wanted.and_then(Result::err).map(|error| error.message),
        query,
    };
    Ok((study, timeline))
}
