//! The public interface. Its types are opaque wrappers, so that the code behind them is free to change.

mod derivation;
mod document;
mod error;
mod expression;
mod figure;
mod graphs;
mod message;
mod options;
mod outcome;
mod query;
mod reduction;
mod refusal;
mod rendering;
mod typing;

pub use derivation::{Assumption, Calculus, Judgement};
pub use document::Document;
pub use error::{Error, ErrorKind};
pub use expression::Expression;
pub use figure::Figure;
pub use graphs::{BoxNode, GraphNode, Ports};
pub use message::Message;
pub use options::Options;
pub use outcome::{Outcome, SharingTotals};
pub use query::Query;
pub use reduction::{Reduction, ReductionStep};
pub use refusal::Refusal;
pub use rendering::Rendering;
pub use typing::Typing;

#[cfg(feature = "cli")]
pub(crate) use derivation::READABLE_TYPE_BYTES;
