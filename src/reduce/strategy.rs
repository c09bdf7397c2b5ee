//! The strategies, and what each needs before it can start.

use super::State;
use crate::typing::Typed;

/// The order in which a reduction takes its steps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strategy {
    /// Call by value, level by level. It fires the leftmost-outermost redex of the lowest level.
    #[default]
    Level,
    /// Call by value. It fires the leftmost-outermost redex whose argument is a value, under a λ too.
    ByValue,
    /// Call by name, or normal order. It fires the leftmost-outermost redex.
    ByName,
    /// The rules of the paper's Table 2 rewrite the NEAL term alone.
    Neal,
    /// Lamping's abstract algorithm rewrites the sharing graph.
    Optimal,
}

impl Strategy {
    pub(crate) const ALL: [Strategy; 5] =
        [Self::Level, Self::ByValue, Self::ByName, Self::Neal, Self::Optimal];

    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Level => "level",
            Self::ByValue => "cbv",
            Self::ByName => "cbn",
            Self::Neal => "neal",
            Self::Optimal => "optimal",
        }
    }

    pub(crate) fn phrase(self) -> &'static str {
        match self {
            Self::Level => "call by value, level by level",
            Self::ByValue => "call by value, leftmost",
            Self::ByName => "call by name",
            Self::Neal => "NEAL alone",
            Self::Optimal => "optimal reduction",
        }
    }

    pub(crate) fn needs_typing(self) -> bool {
        self == Self::Level || self.needs_neal()
    }

    /// Whether it starts from the NEAL term, and leaves the λ-term as it is.
    pub(crate) fn needs_neal(self) -> bool {
        matches!(self, Self::Neal | Self::Optimal)
    }

    /// Says why it cannot reduce this typed term, if it cannot.
    pub(crate) fn obstacle(self, typed: Typed) -> Option<String> {
        match typed.why_no_neal() {
            _ if !self.needs_neal() => None,
            Some(why) if self == Self::Optimal => {
                Some(format!("a sharing graph is made from the NEAL term, and {why}"))
            }
            None if self == Self::Optimal && typed.term.has_constants() => {
                Some("a sharing graph has no rules for constants, such as those of `data`".into())
            }
            why => why,
        }
    }

    /// Whether it can start here, with the NEAL term that the state has or lacks.
    pub(crate) fn can_start(self, start: &State) -> bool {
        let fits =
            start.typed().map_or(!self.needs_typing(), |typed| self.obstacle(typed).is_none());
        fits && (start.neal.is_some() || !self.needs_neal())
    }
}
