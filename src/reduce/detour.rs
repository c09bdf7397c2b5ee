//! A redex that was fired out of turn, named so that a link can fire it again.

use super::{Choice, State, Strategy};
use crate::neal::Identity;
use crate::syntax::NodeId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Detour {
    /// The position on the timeline at which the run leaves its strategy.
    pub position: usize,
    pub target: DetourTarget,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DetourTarget {
    /// A redex of the λ-term, by its place in pre-order.
    Redex(usize),
    /// A cut, by the place of its node in the sharing graph, or else in the NEAL term's pre-order.
    Cut(usize),
}

impl DetourTarget {
    pub(super) fn of(choice: Choice, state: &State) -> Option<Self> {
        match choice {
            Choice::Redex(node) => Some(Self::Redex(node.index())),
            Choice::Cut(identity) => {
                nodes(state).iter().position(|&(other, _)| other == identity).map(Self::Cut)
            }
        }
    }

    /// Returns `None` unless a click on this state could have fired it. Anyone can write a link,
    /// and a run trusts its choice.
    pub(super) fn choice(self, state: &State, strategy: Strategy) -> Option<Choice> {
        match self {
            Self::Redex(index) => {
                let node: NodeId = state.term.ids().nth(index)?;
                let form = state.term.form(node);
                let is_by_name = strategy == Strategy::ByName && form.is_redex();
                ((is_by_name || form.is_redex_by_value()) && !state.alone)
                    .then_some(Choice::Redex(node))
            }
            Self::Cut(index) => {
                let &(identity, can_fire) = nodes(state).get(index)?;
                can_fire.then_some(Choice::Cut(identity))
            }
        }
    }
}

/// Lists the nodes that a cut is counted among, and whether each has one.
fn nodes(state: &State) -> Vec<(Identity, bool)> {
    match (&state.graph, &state.neal) {
        (Some(graph), _) => {
            graph.ids().map(|id| (graph.node(id).identity, graph.pair(id).is_some())).collect()
        }
        (None, Some(neal)) => {
            neal.preorder().map(|id| (neal.node(id).identity, neal.is_cut(id))).collect()
        }
        (None, None) => Vec::new(),
    }
}
