//! An argument that a term has no typing, as data.

use crate::syntax::{Hint, NodeId, Span};
use std::sync::Arc;

/// The sort of reason for which a term has no typing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// It has no type even when every `!` is ignored.
    NoSimpleType,
    /// It has a simple type, but no choice of levels fits it.
    NotStratified,
    /// No choice of boxes in LAL or SAL fits it.
    NoBoxes,
    /// A `∀` is misplaced.
    IllQuantified,
    /// It is a second-order term that might check if more types were written in it.
    Underspecified,
    /// The search in LAL or SAL has reached a limit, so it may be typable or not.
    Unknown,
}

impl Verdict {
    pub(crate) fn key(self) -> &'static str {
        match self {
            Verdict::NoSimpleType | Verdict::IllQuantified | Verdict::Underspecified => {
                "no-simple-type"
            }
            Verdict::NotStratified | Verdict::NoBoxes => "not-stratified",
            Verdict::Unknown => "unknown",
        }
    }
}

/// An argument that a term has no typing. Terms and types in its sentences stand between backticks.
#[derive(Clone, Debug)]
pub struct Explanation {
    pub verdict: Verdict,
    pub summary: String,
    pub links: Vec<ExplanationLink>,
    pub conclusion: Hint,
    /// If the links compare levels, the ladder has those comparisons as data.
    pub ladder: Option<Arc<Ladder>>,
}

/// A chain of places, each with a level that is compared with that of the one before.
#[derive(Clone, Debug)]
pub struct Ladder {
    pub start: String,
    pub rungs: Vec<Rung>,
    /// Whether the last rung leads back to the start.
    pub is_cycle: bool,
}

#[derive(Clone, Debug)]
pub struct Rung {
    /// The number of its link, from 1.
    pub link: usize,
    /// The place is at least this much deeper than the one before. `None` means that their levels
    /// are equal.
    pub climb: Option<i64>,
    pub place: String,
}

/// One sentence of the argument, and the place that it is about.
#[derive(Clone, Debug)]
pub struct ExplanationLink {
    pub sentence: String,
    pub node: Option<NodeId>,
    pub span: Option<Span>,
}

impl Explanation {
    pub fn new(
        verdict: Verdict,
        summary: impl Into<String>,
        links: Vec<ExplanationLink>,
        conclusion: impl Into<Hint>,
    ) -> Self {
        let summary = summary.into();
        Self { verdict, summary, links, conclusion: conclusion.into(), ladder: None }
    }

    /// Lists the nodes that the links are about, each with its link's number.
    pub fn marks(&self) -> Vec<(NodeId, usize)> {
        self.links.iter().zip(1..).filter_map(|(link, number)| Some((link.node?, number))).collect()
    }
}
