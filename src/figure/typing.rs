//! Which of a query's typings a figure shows.

use crate::syntax::{NodeId, SystemChoice};
use crate::typing::Level;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct TypingSpec {
    /// Overrides the text's lines `:logic` and `:recursive`.
    pub system: SystemChoice,
    /// This type replaces the entry's own wanted type, unless it is blank.
    pub wanted: String,
    /// These nodes of the λ-term as it is written must be at least this deep.
    pub levels: Vec<(NodeId, Level)>,
    /// Values for PT's literals. If they meet its constraints, their typing is the one shown.
    pub literals: Option<Vec<u32>>,
}
