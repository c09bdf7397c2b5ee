//! From text to results. Both front ends go through here.

mod fit;
mod query;
mod refusal;
mod repair;
mod words;

pub use query::{Obstacle, Query, Request, term_of};
pub use refusal::Refusal;
pub use words::{context_text, names_of, sizes_text, title};

use crate::syntax::{Entry, Program};

/// The entries that commands run on: the queries, or the definitions if there is no query.
pub fn targets(program: &Program) -> Vec<&Entry> {
    let has_query = program.entries.iter().any(|entry| entry.defines.is_none());
    program.entries.iter().filter(|entry| entry.defines.is_none() == has_query).collect()
}

#[cfg(test)]
mod tests;
