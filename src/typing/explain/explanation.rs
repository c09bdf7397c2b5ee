//! An argument that a term has no typing, as data.

use crate::syntax::{NodeId, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    NoSimpleType,
    NotStratified,
    /// In LAL or SAL.
    NoBoxes,
    /// A `∀` is misplaced.
    IllQuantified,
    /// With more written in it, a second-order term might check.
    Underspecified,
    Unknown,
}

impl Verdict {
    pub fn key(self) -> &'static str {
        match self {
            Verdict::NoSimpleType | Verdict::IllQuantified | Verdict::Underspecified => {
                "no-simple-type"
            }
            Verdict::NotStratified | Verdict::NoBoxes => "not-stratified",
            Verdict::Unknown => "unknown",
        }
    }

    pub fn phrase(self) -> &'static str {
        match self {
            Verdict::NoSimpleType => "no simple type",
            Verdict::NotStratified => "not stratified",
            Verdict::NoBoxes => "no boxes fit",
            Verdict::IllQuantified => "its types do not check",
            Verdict::Underspecified => "a type must be written",
            Verdict::Unknown => "unknown",
        }
    }
}

/// Terms and types in its sentences stand between backticks.
#[derive(Clone, Debug)]
pub struct Explanation {
    pub verdict: Verdict,
    pub summary: String,
    pub links: Vec<Link>,
    pub conclusion: String,
}

/// One sentence of the argument, and the place that it is about.
#[derive(Clone, Debug)]
pub struct Link {
    pub sentence: String,
    pub node: Option<NodeId>,
    pub span: Option<Span>,
}

impl Explanation {
    /// The nodes that its links are about, with the links' numbers.
    pub fn marks(&self) -> Vec<(NodeId, usize)> {
        self.links.iter().zip(1..).filter_map(|(link, number)| Some((link.node?, number))).collect()
    }

    pub fn text(&self) -> String {
        let links = self.links.iter().map(|link| link.sentence.as_str());
        let sentences =
            [self.summary.as_str()].into_iter().chain(links).chain([self.conclusion.as_str()]);
        sentences.collect::<Vec<_>>().join(" ")
    }
}
