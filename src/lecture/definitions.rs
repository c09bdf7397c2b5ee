//! The definitions that earlier blocks of a lecture have made.

use super::definition_log::{DefinitionLog, LogPrefix};
use super::facts::LIMITS;
use crate::document::{TextOrigin, gather, parse, term_of};
use crate::limits::Limits;
use crate::reduce::Timeline;
use crate::syntax::{Diagnostic, Notation, Program, Span, SystemChoice, Term};
use crate::wording::{BlockFault, QueryFault};
use std::path::Path;
use std::sync::{Arc, PoisonError, RwLock};

/// At most this many free names of a block are compared with all the defined ones.
const MOST_SPELLINGS: usize = 20;

#[derive(Clone, Default)]
pub struct Definitions {
    /// All copies share the log. Each sees its first `length` entries, and only the last one adds to it.
    log: Arc<RwLock<DefinitionLog>>,
    length: usize,
    origin: TextOrigin,
    /// What the lines `:logic` and `:recursive` of the blocks of code have chosen.
    pub system: SystemChoice,
}

/// A block, read with the definitions before it.
pub struct Scoped {
    pub program: Program,
    /// The index of the block's last entry.
    pub entry: usize,
}

impl Definitions {
    /// Starts with no definition, for the lecture at `path`.
    pub fn beside(path: Option<&Path>) -> Self {
        let origin = TextOrigin { path: path.map(Into::into), ..TextOrigin::default() };
        Self { origin, ..Self::default() }
    }

    /// Returns the system of a block, given what it chooses itself. A choice of logic starts
    /// afresh.
    pub fn system_of(&self, chosen: SystemChoice) -> SystemChoice {
        if chosen.logic.is_some() { chosen } else { chosen.or(self.system) }
    }

    /// Makes a figure or a fact in the lecture's logic. In version 2 of the format a logic held for
    /// one block only, and those lectures must still open. So what fails is tried in the default
    /// logic, with a warning.
    pub fn in_force<T>(
        &self,
        make: impl Fn(&Self) -> Result<T, Diagnostic>,
    ) -> Result<(T, Option<BlockFault>), Diagnostic> {
        // The spans of an error would count from the start of the block or the fact.
        let error: Diagnostic = match make(self) {
            Ok(made) => return Ok((made, None)),
            Err(error) => Diagnostic { labels: Vec::new(), ..error },
        };
        let plain = Self { system: SystemChoice::default(), ..self.clone() };
        let made: Option<T> = (self.system != plain.system).then(|| make(&plain).ok()).flatten();
        let warning = BlockFault::OutsideLogic(error.message.clone());
        Ok((made.ok_or(error)?, Some(warning)))
    }

    /// Reads a text that must have a definition or a query. It can also reach what `words` name.
    pub fn read(&self, text: &str, words: &[String]) -> Result<Scoped, Diagnostic> {
        let (program, entry) = self.read_with(text, words)?;
        Ok(Scoped { program, entry: entry.ok_or(QueryFault::NoTerm)? })
    }

    /// Returns the term of a text's last entry, with all its definitions put in.
    pub fn spelt(&self, text: &str) -> Option<String> {
        let Scoped { program, entry } = self.read(text, &[]).ok()?;
        Some(term_of(&program, &program.entries[entry], LIMITS).ok()?.print(Notation::Unicode))
    }

    /// Reads a block, and returns its program with its last entry, if it has one. The program's
    /// remarks point out misspelt names.
    pub fn read_block(&self, text: &str) -> Result<(Program, Option<usize>), Diagnostic> {
        let (program, entry) = self.read_with(text, &[])?;
        let in_block = program.entries.iter().filter(|entry| entry.span.start() < text.len());
        let free = in_block.flat_map(|entry| program.free_names(entry)).take(MOST_SPELLINGS);
        let meant: Vec<String> =
            self.consult(|log| free.filter_map(|word| log.likely_meant(word)).collect());
        if meant.is_empty() { Ok((program, entry)) } else { self.read_with(text, &meant) }
    }

    /// Keeps the definitions and declarations of a block for later ones. Each replaces an earlier one
    /// of its name.
    pub fn learn(&mut self, program: &Program, block: &str) {
        let mut log = self.log.write().unwrap_or_else(PoisonError::into_inner);
        self.length = log.add(program, block.len());
    }

    /// Lists the definitions that may equal a term, and that a program was read without.
    pub fn namesakes(&self, term: &Term, program: &Program) -> Vec<String> {
        let mut names: Vec<String> = self.consult(|log| log.namesakes(term));
        names.retain(|name| {
            program.names.find(name).and_then(|it| program.definition(it)).is_none()
        });
        names
    }

    /// Lists the [namesakes](Self::namesakes) of the reducts in a run.
    pub fn namesakes_in(&self, timeline: &Timeline, program: &Program) -> Vec<String> {
        let may_match = |sizes: &Option<Vec<usize>>| match sizes {
            Some(sizes) => self.consult(|log| log.has_size(sizes.iter().sum())),
            None => self.length > 0,
        };
        let positions = timeline.sizes.iter().filter(|line| may_match(&line.1)).map(|line| line.0);
        positions.flat_map(|at| self.namesakes(&timeline.state(at).term, program)).collect()
    }

    /// Spans in the result are offsets in `text`, as the earlier definitions are put after it.
    fn read_with(
        &self,
        text: &str,
        words: &[String],
    ) -> Result<(Program, Option<usize>), Diagnostic> {
        let whole: String =
            self.consult(|log| [vec![text], log.needed_by(text, words)].concat().join("\n"));
        let sources = Arc::new(gather(&whole, &self.origin, Limits::DEFAULT));
        let program = parse(sources.clone(), false).map_err(|mut errors| {
            let mut error = sources.localized(errors.swap_remove(0));
            error.labels.retain(|label| label.span.end() <= text.len());
            error
        })?;
        let entry = program.entries.iter().rposition(|entry| entry.span.start() < text.len());
        Ok((program, entry))
    }

    fn consult<T>(&self, ask: impl FnOnce(LogPrefix) -> T) -> T {
        let log = self.log.read().unwrap_or_else(PoisonError::into_inner);
        ask(LogPrefix { log: &log, length: self.length })
    }
}

/// Turns an error in a part of a lecture into an error in the whole, by shifting its spans.
pub fn relocated(mut error: Diagnostic, part: Span) -> Diagnostic {
    let shift = |offset: usize| (part.start() + offset).min(part.end());
    for label in &mut error.labels {
        label.span = Span::new(shift(label.span.start()), shift(label.span.end()));
    }
    if error.labels.is_empty() { error.at(part, "") } else { error }
}
