//! What a run comes to, in words. Terms stand between backticks.

use super::{Cycle, Ending, State, Strategy, Timeline, reduce};
use crate::limits::{Limits, for_platform};
use crate::syntax::Term;
use std::sync::Arc;

/// These small limits keep the search for a normal form, after call by value has stopped, cheap.
const SMALL: Limits =
    Limits { steps: for_platform(200_000), nodes: for_platform(200_000), ..Limits::DEFAULT };
/// A loop is looked for within this many steps of the λ-term, each of at most this many nodes.
const LOOP_STEPS: usize = 1_000;
const LOOP_NODES: usize = 5_000;

#[derive(Clone, Debug)]
pub struct RunOutcome {
    /// The answer in a few words, if there is one.
    pub headline: Option<String>,
    pub sentence: String,
}

impl RunOutcome {
    /// Describes the end of a run. `last` is its final state, and `quote` gives a term's name or
    /// its text.
    pub fn new(timeline: &Timeline, last: &State, quote: impl Fn(&Term) -> String) -> Self {
        let sentence = match (timeline.cycle, timeline.ending) {
            (Some(cycle), _) => format!("The run loops: {}.", cycle.phrase()),
            (_, Ending::Stopped(limit)) => format!("Stopped: {limit}."),
            (_, Ending::Unfinished) => "The steps after this one are not computed.".into(),
            (_, Ending::Normal) => return Self::of_normal_form(timeline, last, quote),
        };
        Self { headline: timeline.cycle.map(|_| "it loops".into()), sentence }
    }

    fn of_normal_form(timeline: &Timeline, last: &State, quote: impl Fn(&Term) -> String) -> Self {
        if let Some(graph) = &last.graph {
            let Ok(normal) = graph.read_back(SMALL) else {
                let size = graph.size();
                return Self {
                    headline: Some(format!("normal form: a graph of {size} nodes")),
                    sentence: format!(
                        "The normal form has {size} nodes as a graph, and is too large to write as a term."
                    ),
                };
            };
            let answer = quote(&normal);
            return Self {
                headline: Some(format!("normal form: `{answer}`")),
                sentence: format!("The graph is in normal form, and reads back as `{answer}`."),
            };
        }
        let is_short = has_redex(&last.term);
        let normal = match &last.neal {
            _ if !is_short => Some(last.term.clone()),
            Some(neal) => neal.star(SMALL).ok().map(Arc::new),
            None => normal_form_beyond(&last.term).map(Arc::new),
        };
        let answer = normal.map(|term| format!("`{}`", quote(&term)));
        let goes_on = if last.neal.is_some() { "NEAL" } else { "Call by name" };
        let stops = "Call by value stops short, as no redex left has a value for its argument.";
        let is_left_behind: bool = timeline.strategy != Strategy::Neal
            && is_short
            && (timeline.strategy == Strategy::ByName
                || last.term.ids().any(|id| last.term.form(id).is_redex_by_value()));
        let out_of_turn: &str = "as a cut was fired out of turn";
        let sentence = match &answer {
            Some(answer) if is_left_behind => {
                format!("The normal form is {answer}. NEAL has reached it alone, {out_of_turn}.")
            }
            None if is_left_behind => {
                format!("NEAL has reached its normal form alone, {out_of_turn}.")
            }
            Some(answer) if timeline.strategy == Strategy::Neal || !is_short => {
                format!("The normal form is {answer}.")
            }
            None if timeline.strategy == Strategy::Neal => "NEAL is in normal form.".into(),
            Some(answer) => format!("{stops} {goes_on} goes on to {answer}."),
            None => stops.into(),
        };
        Self { headline: answer.map(|answer| format!("normal form: {answer}")), sentence }
    }
}

pub fn has_redex(term: &Term) -> bool {
    term.ids().any(|id| term.form(id).is_redex())
}

/// Returns the normal form of a term at which call by value has stopped, if that is cheap to find.
pub fn normal_form_beyond(term: &Term) -> Option<Term> {
    if term.len() > SMALL.nodes {
        return None;
    }
    let (normal, _, stopped) = reduce(term, Strategy::ByName, None, SMALL);
    stopped.is_none().then_some(normal)
}

/// Looks at the first steps of a run for a term that comes back.
pub fn early_cycle(term: Arc<Term>, strategy: Strategy) -> Option<Cycle> {
    let limits = Limits { steps: LOOP_STEPS, nodes: LOOP_NODES, ..Limits::DEFAULT };
    let mut timeline =
        Timeline::new(State::start(term, None, false, limits).ok()?, strategy, limits);
    timeline.record(None, |so_far| so_far.cycle.is_none());
    timeline.cycle
}
