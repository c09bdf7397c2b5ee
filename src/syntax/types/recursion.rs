//! Recursive types are cycles in the arena. A *knot* is a core that an earlier core, or the core
//! itself, has as a part. Every cycle passes through one, so a walk that stops at knots ends.

use super::{Core, CoreId, Type, Types};
use crate::syntax::Notation;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;
use std::sync::Arc;

/// More equations than this are left out of a line of text.
const LISTED_EQUATIONS: usize = 12;

/// Folding is given up after visiting this many cores. It only makes types shorter to read.
const FOLDING_WORK: usize = 500_000;

impl Types {
    /// Finds the knots and names them `T`, `U`, … Whoever makes a cycle calls this once it is
    /// closed.
    pub fn tie_knots(&mut self) {
        let is_closing =
            |(index, core): (usize, &Core)| core.parts().any(|part| part.core.index() >= index);
        if !self.cores.iter().enumerate().any(is_closing) {
            return;
        }
        self.fold();
        let (mut knots, mut atoms) = (BTreeSet::new(), FxHashSet::default());
        for (index, core) in self.cores.iter().enumerate() {
            if self.folded.contains_key(&CoreId::new(index)) {
                continue;
            }
            knots.extend(core.parts().map(|part| part.core).filter(|part| part.index() >= index));
            atoms.extend(core.atom().cloned());
        }
        let name = |index: usize| match (["T", "U", "V", "W"][index % 4], index / 4) {
            (letter, 0) => Arc::<str>::from(letter),
            (letter, round) => format!("{letter}{round}").into(),
        };
        let names = (0..).map(name).filter(|name| !atoms.contains(name));
        self.knots = knots.into_iter().zip(names).collect();
    }

    /// Makes each part the first core that is the same infinite tree, so that
    /// `T = U ⊸ T, U = T ⊸ T` becomes `T = T ⊸ T`. The cores start in one class, which is split
    /// until equal cores have equal parts.
    fn fold(&mut self) {
        let with_parts = |core: &Core, first: &[CoreId]| {
            let part = |ty: Type| Type { core: first[ty.core.index()], ..ty };
            if let Core::Arrow(a, b) = *core { Core::Arrow(part(a), part(b)) } else { core.clone() }
        };
        let mut first = vec![CoreId::FIRST; self.cores.len()];
        for _ in 0..FOLDING_WORK / self.cores.len() {
            let mut seen: FxHashMap<Core, CoreId> = FxHashMap::default();
            let split = self.cores.iter().enumerate().map(|(index, core)| {
                *seen.entry(with_parts(core, &first)).or_insert(CoreId::new(index))
            });
            let split: Vec<CoreId> = split.collect();
            if split == first {
                self.cores = self.cores.iter().map(|core| with_parts(core, &first)).collect();
                self.folded =
                    (0..).map(CoreId::new).zip(first).filter(|(own, first)| own != first).collect();
                return;
            }
            first = split;
        }
    }

    /// Returns the type that is printed for `ty`. Its core is the first one that is the same
    /// infinite tree.
    pub(super) fn folded(&self, ty: Type) -> Type {
        Type { core: self.folded.get(&ty.core).copied().unwrap_or(ty.core), ..ty }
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
        let cores = self.reachable(roots.into_iter().map(|ty| self.folded(ty)));
        let knots: BTreeSet<CoreId> = cores.filter(|core| self.knots.contains_key(core)).collect();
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

    /// Returns the end of a sentence that has named these types, with its formulae between
    /// backticks. It is empty if none of them is recursive.
    pub fn where_clause(&self, roots: impl IntoIterator<Item = Type>, max_bytes: usize) -> String {
        self.equations(roots, max_bytes).map_or(String::new(), |all| format!(" where `{all}`"))
    }
}
