//! Merges the wires that enter a fold, where a numeral would have one for each use of its variable.
//! Of those that come from one contraction, only the first is kept, with the doors that lead to it.

use crate::neal::{BoxedTerm, NealId, NealKind, VarId};
use rustc_hash::{FxHashMap, FxHashSet};

/// A way into a fold is a door of a folded box, or an occurrence of a free variable in any other
/// folded subterm.
#[derive(Default)]
pub struct Bundles {
    /// The ways in that are merged into others, and the doors that lead to them.
    pub dropped: FxHashSet<NealId>,
    /// The ways into each folded subterm that are kept.
    pub ports: FxHashMap<NealId, Vec<NealId>>,
    sizes: FxHashMap<NealId, usize>,
    /// Where each variable comes from.
    sources: Vec<VariableSource>,
}

#[derive(Clone, Copy, Default)]
struct VariableSource {
    /// Whether it is bound outside all folds.
    is_shown: bool,
    /// The top of its tree of contractions.
    fan: Option<NealId>,
    /// The door that binds it, with the variable that goes into that door, if one does.
    door: Option<(NealId, Option<usize>)>,
}

impl Bundles {
    pub fn new(
        neal: &BoxedTerm,
        root: NealId,
        free: &[VarId],
        is_folded: impl Fn(NealId) -> bool,
    ) -> Self {
        let sources: Vec<VariableSource> = vec![VariableSource::default(); neal.capacity().1];
        let mut bundles = Self { sources, ..Self::default() };
        for var in free {
            bundles.sources[var.index()].is_shown = true;
        }
        let mut pending: Vec<NealId> = vec![root];
        while let Some(id) = pending.pop() {
            if is_folded(id) {
                let occurrences = neal.subterm(id).map(|node| (node, variable(neal, node)));
                let is_free = |var: usize| bundles.sources[var].is_shown;
                let free = occurrences.filter(|(_, var)| var.is_some_and(is_free)).collect();
                let ports: Vec<NealId> = bundles.merge(free);
                bundles.ports.insert(id, ports);
            } else if neal.kind(id) == NealKind::Box && is_folded(neal.body(id)) {
                let subject = |door: NealId| variable(neal, neal.operand(door));
                bundles.merge(neal.doors(id).map(|door| (door, subject(door))).collect());
                pending.extend(neal.doors(id));
            } else {
                neal.binders_at(id).for_each(|binder| bundles.bind(neal, binder));
                pending.extend(neal.children(id));
            }
        }
        bundles
    }

    /// Returns how many ways in this one stands for.
    pub fn size(&self, way_in: NealId) -> usize {
        self.sizes.get(&way_in).copied().unwrap_or(1)
    }

    fn bind(&mut self, neal: &BoxedTerm, binder: NealId) {
        let kind: NealKind = neal.kind(binder);
        let subject: Option<usize> = match kind {
            NealKind::Lam(_) => None,
            _ => variable(neal, neal.operand(binder)),
        };
        let above: VariableSource = subject.map(|var| self.sources[var]).unwrap_or_default();
        let (fan, door) = match kind {
            NealKind::Door(_) => (above.fan, Some((binder, subject))),
            NealKind::Contract(..) if above.door.is_none() => (above.fan.or(Some(binder)), None),
            _ => (kind.is_fan().then_some(binder), None),
        };
        for var in kind.binds() {
            self.sources[var.index()] = VariableSource { is_shown: true, fan, door };
        }
    }

    /// Merges the ways into one fold, which come with their variables. Returns those that are kept.
    fn merge(&mut self, mut ways_in: Vec<(NealId, Option<usize>)>) -> Vec<NealId> {
        let mut firsts: FxHashMap<NealId, NealId> = FxHashMap::default();
        ways_in.retain(|&(way_in, var)| {
            let Some(fan) = var.and_then(|var| self.sources[var].fan) else { return true };
            let first: NealId = *firsts.entry(fan).or_insert(way_in);
            *self.sizes.entry(first).or_default() += 1;
            let mut on_its_way = (way_in != first).then_some((way_in, var));
            while let Some((node, var)) = on_its_way
                && self.dropped.insert(node)
            {
                on_its_way = var.and_then(|var| self.sources[var].door);
            }
            way_in == first
        });
        ways_in.into_iter().map(|(way_in, _)| way_in).collect()
    }
}

/// Returns the index of the variable that this node is an occurrence of, if it is one.
fn variable(neal: &BoxedTerm, id: NealId) -> Option<usize> {
    if let NealKind::Var(var) = neal.kind(id) { Some(var.index()) } else { None }
}
