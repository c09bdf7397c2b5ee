//! The sentences for what goes wrong, in a file for each subject.

mod grammar;
mod hints;
mod notices;
mod refusal;
mod text;

pub use refusal::explain;
