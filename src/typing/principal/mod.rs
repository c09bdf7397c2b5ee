//! Principal typings, by the paper's algorithms U and PT (Tables 4 and 5). They are here to be shown to the
//! user and to test the level solver against: inference itself does not use them.

mod instance;
mod print;
mod pt;
mod scheme;
mod simplify;
mod unification;

pub use print::{PrintedTyping, PtNotation};
pub use pt::{Case, LiteralPurpose, Principal, PtStep};
pub use scheme::Literal;

#[cfg(any(test, feature = "internals"))]
pub mod programme;
#[cfg(test)]
mod tests;
