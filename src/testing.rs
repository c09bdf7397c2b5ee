//! Fixtures and seeded generators that the unit tests share.

use crate::document::{Query, targets};
use crate::limits::Limits;
use crate::reduce::{Run, State, Step, Strategy, Timeline};
use crate::syntax::{Program, Term};
use crate::typing::{Demands, infer};
use fastrand::Rng;
use std::sync::Arc;

pub fn query(text: &str) -> Query {
    let program = Program::parse(text, false).unwrap();
    Query::new(&program, targets(&program)[0], None, &[], Limits::default()).unwrap()
}

pub fn term(text: &str) -> Term {
    let program = Program::parse(text, false).unwrap();
    program.expand(targets(&program)[0], Limits::default()).unwrap().term
}

pub fn start(text: &str) -> State {
    let query = query(text);
    State::start(query.term.clone(), query.typing().cloned(), true, Limits::default()).unwrap()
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

/// A term of about `size` nodes, rich in redexes and numerals, and at times open.
pub fn random_text(rng: &mut Rng, size: usize, scope: &mut Vec<char>) -> String {
    if size <= 1 {
        return match rng.usize(..20) {
            0 => rng.choice(["u", "v"]).unwrap().to_string(),
            roll if roll < 4 || scope.is_empty() => {
                rng.choice(["2", "2", "3", "(\\i.i)"]).unwrap().to_string()
            }
            _ => rng.choice(scope.iter()).unwrap().to_string(),
        };
    }
    let lambda = |rng: &mut Rng, size, scope: &mut Vec<char>| {
        let name = rng.char('a'..='f');
        scope.push(name);
        let body = random_text(rng, size, scope);
        scope.pop();
        format!("(\\{name}.{body})")
    };
    let left = rng.usize(1..size);
    match rng.usize(..10) {
        0..3 => lambda(rng, size - 1, scope),
        3..6 => format!("({} {})", lambda(rng, left, scope), random_text(rng, size - left, scope)),
        6 => format!("(2 {})", random_text(rng, size - 1, scope)),
        _ => {
            format!("({} {})", random_text(rng, left, scope), random_text(rng, size - left, scope))
        }
    }
}

pub fn random_terms(seed: u64) -> impl Iterator<Item = (String, Term)> {
    let mut rng = Rng::with_seed(seed);
    std::iter::repeat_with(move || {
        let size = rng.usize(2..16);
        let text = random_text(&mut rng, size, &mut Vec::new());
        let term = term(&text);
        (text, term)
    })
}

/// Typed terms whose reductions stay small. A third have a node pushed deeper than it need be.
pub fn random_states(seed: u64) -> impl Iterator<Item = (String, State)> {
    let mut rng = Rng::with_seed(!seed);
    random_terms(seed).filter_map(move |(text, term)| {
        let mut typing = infer(&term, Demands::default()).ok()?;
        let mut label = text;
        if rng.usize(..3) == 0 {
            let node = term.ids().nth(rng.usize(..term.len()))?;
            let pushes = [(node, typing.on(&term).level(node) + 1)];
            typing = infer(&term, Demands { wanted: None, pushes: &pushes }).unwrap();
            label = format!("{label} with {pushes:?}");
        }
        let mut machine = crate::reduce::Machine::new(&term, Strategy::ByName, None);
        let mut by_value =
            crate::reduce::Machine::new(&term, Strategy::Level, Some(typing.levels()));
        let small = Limits { nodes: 250, steps: 150, ..Limits::DEFAULT };
        if machine.run(small).1.or(by_value.run(small).1).is_some() {
            return None;
        }
        Some((
            label,
            State::start(Arc::new(term), Some(Arc::new(typing)), true, Limits::default()).unwrap(),
        ))
    })
}

/// The whole reduction by level, or by value if there is no typing.
pub fn timeline(start: State) -> Timeline {
    let strategy = if start.typing.is_some() { Strategy::Level } else { Strategy::ByValue };
    let mut timeline = Timeline::new(start, strategy, Limits::default());
    timeline.record(None, |timeline| timeline.steps.len() < 300);
    timeline
}
