//! Fixtures and seeded generators that the unit tests share.

mod generators;

pub use generators::*;

use crate::document::{Home, Query, Request, gather, read, targets, term_of};
use crate::limits::Limits;
use crate::reduce::{Run, State, Step, Strategy, Timeline};
use crate::syntax::{Diagnostic, Expansion, Logic, Program, Term};
use crate::typing::{Demands, Inferred, Typing};

impl Program {
    pub fn parse(text: &str, letters: bool) -> Result<Program, Vec<Diagnostic>> {
        read(gather(text, &Home::default(), Limits::default()).into(), letters)
    }
}

pub fn query(text: &str) -> Query {
    let program = Program::parse(text, false).unwrap();
    Query::new(&program, targets(&program)[0], Request::default()).unwrap()
}

pub fn term(text: &str) -> Term {
    let program = Program::parse(text, false).unwrap();
    term_of(&program, targets(&program)[0], Limits::default()).unwrap()
}

/// The typing of a term in a logic that cuts nothing out.
pub fn derive(logic: Logic, query: &Expansion, demands: Demands) -> Option<Typing> {
    match logic.system().infer(query, demands, Limits::default()).ok()? {
        Inferred::Derivation(typing) => Some(typing),
        Inferred::Star(_) => panic!("{logic:?} gives no derivation of the term itself"),
    }
}

pub fn start(text: &str) -> State {
    query(text).start(true, Limits::default()).unwrap()
}

/// The lines of a JSON-lines file.
pub fn cases(text: &str) -> Vec<serde_json::Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// Reduces to the end, showing each step with the state after it.
pub fn run(start: State, strategy: Strategy, mut visit: impl FnMut(Step, &State)) -> State {
    let mut run = Run::new(start, strategy, None, Limits::default());
    while let Some(step) = run.plan() {
        run.take(step).unwrap();
        visit(step, &run.state);
    }
    run.state
}

/// The whole reduction by level, or by value if there is no typing.
pub fn timeline(start: State) -> Timeline {
    let strategy = if start.typing.is_some() { Strategy::Level } else { Strategy::ByValue };
    let mut timeline = Timeline::new(start, strategy, Limits::default());
    timeline.record(None, |timeline| timeline.steps.len() < 300);
    timeline
}
