//! Code spans such as `=depth mult 2 3`, which stand for what lambox computes.

use super::definitions::{Definitions, Scoped};
use crate::document::{InferredQuery, QueryRequest, sizes_text};
use crate::limits::{Limits, for_platform};
use crate::reduce::{Ending, Strategy, Timeline};
use crate::sharing::SharingGraph;
use crate::syntax::{Diagnostic, Naming, NodeId, Printer, SystemChoice, Term};
use crate::wording::BlockFault;

const NAMES: &str =
    "type depth sizes boxes length steps neal-steps interactions levels result normal repair";
/// These limits are low, as a slide is computed while the lecturer waits.
pub const LIMITS: Limits = Limits { nodes: for_platform(200_000), steps: 5_000, ..Limits::DEFAULT };

/// What a code span asks for.
#[derive(Clone)]
pub struct Fact {
    pub name: &'static str,
    pub term: String,
}

impl Fact {
    /// Returns `None` for any other code, such as `=>`.
    pub fn read(code: &str) -> Option<Self> {
        let (word, term) = code.strip_prefix('=')?.split_once(char::is_whitespace)?;
        Some(Self { name: NAMES.split(' ').find(|name| *name == word)?, term: term.trim().into() })
    }

    /// Computes the fact, as the text of a formula.
    pub fn compute(&self, definitions: &Definitions) -> Result<String, Diagnostic> {
        compute_with(self, definitions, &[])
    }
}

/// Warns of code that is no fact, but looks like one.
pub fn misspelt(code: &str) -> Option<BlockFault> {
    let (word, _) = code.strip_prefix('=')?.split_once(char::is_whitespace)?;
    let is_word: bool = word.len() > 2 && word.chars().all(|c| c.is_ascii_lowercase() || c == '-');
    let is_unknown: bool = is_word && NAMES.split(' ').all(|name| name != word);
    is_unknown.then(|| BlockFault::UnknownFact { name: word.into(), known: NAMES })
}

/// `namesakes` are the definitions that the result may be called by.
fn compute_with(
    request: &Fact,
    definitions: &Definitions,
    namesakes: &[String],
) -> Result<String, Diagnostic> {
    let fact: &str = request.name;
    let Scoped { program, entry } = definitions.read(&request.term, namesakes)?;
    let chosen: SystemChoice = definitions.system_of(program.system);
    let system: SystemChoice = match fact {
        // These are facts about the term as it is written, and about what ETAS lacks.
        "length" | "repair" => SystemChoice::default(),
        // Any typing will do for a sharing graph.
        "interactions" => chosen.or(SystemChoice::AUTO),
        _ => chosen,
    };
    let typing_request = QueryRequest { limits: LIMITS, system, ..QueryRequest::default() };
    let query = InferredQuery::new(&program, &program.entries[entry], typing_request)?;
    let typing = match (&query.outcome, fact) {
        (_, "length") => return Ok(query.term.len().to_string()),
        (Err(refusal), "repair") => {
            return Ok(refusal.repair.as_ref().ok_or(BlockFault::Lacks("repair"))?.text.clone());
        }
        (Ok(_), "repair") => return Err(BlockFault::NeedsNoRepair.into()),
        (Err(refusal), _) => {
            return Err(BlockFault::Untypable(refusal.explanation.summary.clone()).into());
        }
        (Ok(typing), _) => typing,
    };
    let typed = typing.on(&query.term);
    let reduced = |with_neal: bool| -> Result<Timeline, Diagnostic> {
        let mut timeline = Timeline::new(query.start(with_neal, LIMITS)?, Strategy::Level, LIMITS);
        timeline.record(None, |_| true);
        if let Ending::Stopped(limit) = timeline.ending { Err(limit.into()) } else { Ok(timeline) }
    };
    let last = |timeline: Timeline| timeline.state(timeline.steps.len());
    let named = |term: &Term| -> Result<String, Diagnostic> {
        let unread: Vec<String> = definitions.namesakes(term, &program);
        if namesakes.is_empty() && !unread.is_empty() && term.as_numeral().is_none() {
            return compute_with(request, definitions, &unread);
        }
        let written = || Printer { term, naming: &Naming::new(term) }.excerpt(NodeId::ROOT, 60);
        Ok(program.names_of(term, LIMITS).into_iter().next().unwrap_or_else(written))
    };
    Ok(match fact {
        "type" => {
            let equations = typing.types.equations([typing.conclusion()], 400);
            typing.types.excerpt(typing.conclusion(), 400)
                + &equations.map_or(String::new(), |all| format!("   ({all})"))
        }
        "depth" => (typed.sizes().len() - 1).to_string(),
        "sizes" => sizes_text(&query.sizes().unwrap_or_default()),
        "boxes" => typed.box_count().to_string(),
        "steps" => reduced(false)?.steps.len().to_string(),
        "neal-steps" => {
            query.check_strategy(Strategy::Neal)?;
            reduced(true)?.steps.len().to_string()
        }
        "interactions" => {
            query.check_strategy(Strategy::Optimal)?;
            let graph = query.start(true, LIMITS)?.neal.as_ref().and_then(SharingGraph::new);
            match graph.ok_or(BlockFault::Lacks("sharing graph"))?.normalize(LIMITS) {
                (totals, None) => totals.interactions.to_string(),
                (_, Some(limit)) => return Err(limit.into()),
            }
        }
        "levels" => {
            let levels = reduced(false)?.steps.into_iter().filter_map(|step| step.level);
            levels.map(|level| level.to_string()).collect::<Vec<String>>().join(", ")
        }
        "result" => named(&last(reduced(false)?).term)?,
        "normal" => {
            let neal = last(reduced(true)?).neal;
            named(&neal.ok_or(BlockFault::Lacks("NEAL term"))?.star(LIMITS)?)?
        }
        _ => return Err(BlockFault::UnknownFact { name: fact.into(), known: NAMES }.into()),
    })
}
