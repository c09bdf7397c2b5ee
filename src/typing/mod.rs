//! ETAS (Table 3): inference by level constraints, derivations, and their checker. The other logics
//! stand behind [`system::System`].
//!
//! Rule `!` is the only rule that the syntax does not direct, so a derivation is a term with a
//! level on each node. Inference finds the simple types, then the least levels.

mod check;
mod components;
mod constants;
mod context;
mod derivation;
mod eal;
mod explain;
mod infer;
mod lal;
mod levels;
pub mod principal;
mod quantifier;
mod repair;
mod sal;
mod second_order;
mod simple;
mod system;
mod transport;
mod typed;
mod unify;
mod words;

pub use check::{check_derivation, check_quantifier, has_constant_type};
pub use constants::{TypeBuilder, constant_type};
pub use context::{Contexts, Judgement, Zone};
pub use derivation::{Derivation, Rule, RuleId};
pub use eal::StarTyping;
pub use explain::{Explanation, Ladder, Link, Rung, Verdict, explain};
pub use infer::{Demands, Failure, GivenType, infer, infer_at};
pub use quantifier::{Eigenvariables, Quantifier, Witness, cancel};
pub use repair::{Hoist, hoist, hoists};
pub use system::{Feature, Inferred, Sharing, infer_auto};
pub use transport::transport;
pub use typed::{Breach, Typed, Typing};
#[cfg(test)]
#[allow(unused_imports, reason = "the benchmarks measure inference against it")]
pub use unify::simple_typing;

/// The number of `!` rules between a rule and the root of its derivation.
pub type Level = u32;

#[cfg(test)]
mod logic_tests;
#[cfg(test)]
mod tests;
