//! Picks NEAL's next redex without searching the term: a step can only make redexes where it has
//! moved something.

use super::{Neal, NealId, NealKind, Redex, ReductionRule, Rewrite};
use crate::typing::Level;
use std::collections::BTreeMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AgendaGoal {
    /// The goal is a flat term, so only the rules at doors and contractions fire: `dup`, `!-!`, `!-c`, `c-c`.
    Flat,
    Normal,
}

/// A queue of NEAL redexes, taken level by level. Within a level, the commutations that can hide no cut come
/// last, and a cut that the last step made comes first.
pub struct Agenda {
    goal: AgendaGoal,
    /// These nodes may be the inner node of a redex. They are grouped by level and by whether they can wait.
    candidates: BTreeMap<(Level, bool), Vec<NealId>>,
}

impl Agenda {
    pub fn empty(goal: AgendaGoal) -> Self {
        Self { goal, candidates: BTreeMap::new() }
    }

    pub fn new(neal: &Neal, goal: AgendaGoal) -> Self {
        let mut agenda = Self::empty(goal);
        for id in neal.preorder() {
            agenda.consider(neal, id);
        }
        for stack in agenda.candidates.values_mut() {
            stack.reverse();
        }
        agenda
    }

    pub fn next(&mut self, neal: &Neal) -> Option<Redex> {
        loop {
            let mut first = self.candidates.first_entry()?;
            let priority = *first.key();
            let Some(&id) = first.get().last() else {
                first.remove();
                continue;
            };
            // Since it was listed the node may have moved, or its slot may have been reused.
            if let Some(redex) = neal.redex(id)
                && priority_of(neal, id, self.goal) == Some(priority)
            {
                return Some(redex);
            }
            first.get_mut().pop();
        }
    }

    pub fn update(&mut self, neal: &Neal, rewrite: &Rewrite) {
        for &id in &rewrite.moved {
            self.consider(neal, id);
        }
    }

    fn consider(&mut self, neal: &Neal, id: NealId) {
        if let Some(priority) = priority_of(neal, id, self.goal) {
            self.candidates.entry(priority).or_default().push(id);
        }
    }
}

/// Returns the key under which a node is a candidate, if it is one. A contraction under a λ is listed
/// whatever its subject, since an erasure may yet free it.
fn priority_of(neal: &Neal, id: NealId, goal: AgendaGoal) -> Option<(Level, bool)> {
    let parent = neal.parent(id);
    let (flattens, can_wait) = match (neal.kind(id), neal.kind(parent)) {
        (NealKind::Contract(..), NealKind::Lam(_)) => (false, true),
        _ => match neal.redex(id)?.rule {
            ReductionRule::AppContract => (false, !neal.is_first(id)),
            rule => (rule.flattens() && !neal.node(parent).is_redex, false),
        },
    };
    (flattens || goal == AgendaGoal::Normal).then_some((neal.node(id).level, can_wait))
}
