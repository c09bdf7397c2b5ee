//! From a text to what a benchmark starts from.

use lambox::internals::*;

pub const EVERYDAY: &str = include_str!("../../tests/cases/everyday.lam");
pub const TOWER: &str = include_str!("../../tests/cases/tower.lam");

fn program(text: &str) -> Program {
    read(gather(text, &TextOrigin::default(), Limits::DEFAULT).into(), false).unwrap()
}

pub fn term(text: &str) -> Term {
    let program = program(text);
    term_of(&program, targets(&program)[0], Limits::DEFAULT).unwrap()
}

/// Returns the first query with its typing and its NEAL term.
pub fn start(text: &str) -> State {
    let program = program(text);
    let query = InferredQuery::new(&program, targets(&program)[0], QueryRequest::default());
    query.unwrap().start(true, Limits::DEFAULT).unwrap()
}
