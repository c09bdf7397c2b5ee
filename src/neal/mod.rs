//! NEAL: the terms of Elementary Affine Logic, their typing (Table 1), their normalization
//! (Table 2), and the translations to and from the λ-calculus.

mod agenda;
mod check;
mod erase;
mod print;
mod rules;
mod term;
mod translate;
mod tree;

pub use agenda::{Agenda, Goal};
pub use check::check_neal;
pub use print::{NealPrinter, NealSymbol};
pub use rules::{Redex, Rewrite, Rule};
pub use term::{Identity, Kind, Neal, VarId};
pub use translate::translate;
pub use tree::TreeId as NealId;

#[cfg(test)]
pub mod read;
#[cfg(test)]
mod tests;
