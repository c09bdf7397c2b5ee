//! Recursive types are cycles in the arena. A *knot* is a core that an earlier core, or the core itself,
//! has as a part. Every cycle passes through one, so a walk that stops at knots ends.

use super::{Core, CoreId, Type, Types};
use crate::syntax::Notation;
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;
use std::sync::Arc;

/// More equations than this are left out of a line of text.
const LISTED_EQUATIONS: usize = 12;

impl Types {
    /// Finds the knots and names them `T`, `U`, … Whoever makes a cycle calls this once it is closed.
    pub fn tie_knots(&mut self) {
        let (mut knots, mut atoms) = (BTreeSet::new(), FxHashSet::default());
        for (index, core) in self.cores.iter().enumerate() {
            knots.extend(core.parts().map(|part| part.core).filter(|part| part.index() >= index));
            if let Core::Atom(name) = core {
                atoms.insert(name.clone());
            }
        }
        let name = |index: usize| match (["T", "U", "V", "W"][index % 4], index / 4) {
            (letter, 0) => Arc::<str>::from(letter),
            (letter, round) => format!("{letter}{round}").into(),
        };
        let names = (0..).map(name).filter(|name| !atoms.contains(name));
        self.knots = knots.into_iter().zip(names).collect();
    }

    pub fn is_recursive(&self) -> bool {
        !self.knots.is_empty()
    }

    /// Returns the name that people see for this core, if it is a knot.
    pub fn knot_name(&self, core: CoreId) -> Option<&str> {
        self.knots.get(&core).map(|name| &**name)
    }

    /// Defines the names that [`Types::excerpt`] uses in these types, as in `T = T ⊸ b, U = a ⊸ U`.
    /// Each equation is cut short after about `max_bytes`.
    pub fn equations(
        &self,
        roots: impl IntoIterator<Item = Type>,
        max_bytes: usize,
    ) -> Option<String> {
        if !self.is_recursive() {
            return None;
        }
        let knots: BTreeSet<CoreId> =
            self.reachable(roots).filter(|core| self.knots.contains_key(core)).collect();
        let listed = knots.iter().take(LISTED_EQUATIONS);
        let mut equations: Vec<String> =
            listed.map(|&knot| self.equation(knot, max_bytes)).collect();
        if knots.len() > LISTED_EQUATIONS {
            equations.push("…".into());
        }
        (!equations.is_empty()).then(|| equations.join(", "))
    }

    /// Defines every name, one equation at a time.
    pub fn all_equations(&self, max_bytes: usize) -> impl Iterator<Item = String> {
        let knots: BTreeSet<CoreId> = self.knots.keys().copied().collect();
        knots.into_iter().map(move |knot| self.equation(knot, max_bytes))
    }

    fn equation(&self, knot: CoreId, max_bytes: usize) -> String {
        let body = self.print_unfolded(knot, Notation::Unicode, max_bytes, |_| None);
        format!("{} = {}", self.knots[&knot], body.unwrap_or_else(|start| start + "…"))
    }

    /// Returns the end of a sentence that has named these types, with its formulae between backticks.
    /// It is empty if none of them is recursive.
    pub fn where_clause(&self, roots: impl IntoIterator<Item = Type>, max_bytes: usize) -> String {
        self.equations(roots, max_bytes).map_or(String::new(), |all| format!(" where `{all}`"))
    }
}
