//! Names for the variables of a NEAL term that follow those of its λ-term. A λ has the name that it
//! has there. A variable that a door or a contraction makes of `x` is `x¹`, `x²` and so on.

use super::{BoxedTerm, NealId, NealKind};
use crate::syntax::{FreshNames, TakenName, superscript};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// What a door does to the name of the variable that enters by it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Doors {
    /// The door binds a copy, as the term `!(M)[N/x]` needs.
    Bind,
    /// The door lets the name through, as `*` substitutes the door away.
    Pass,
}

enum NamingTask {
    Visit(NealId),
    /// The scope of this name ends. Before it, the name had this many copies.
    Leave(TakenName, usize),
}

/// Returns the name of each variable. None of the bound ones has a name that is `reserved`.
pub fn copy_names(
    neal: &BoxedTerm,
    reserved: impl Iterator<Item = Arc<str>>,
    doors: Doors,
) -> Vec<Option<Arc<str>>> {
    let mut names: Vec<Option<Arc<str>>> = vec![None; neal.capacity().1];
    for &var in &neal.free {
        names[var.index()] = Some(neal.names.text(neal.var(var).name).clone());
    }
    let taken = names.iter().flatten().cloned().chain(reserved);
    let mut fresh = FreshNames::beside(&neal.names).avoiding(taken);
    // This has the name of the variable that each one is a copy of.
    let mut stems = names.clone();
    let mut copies: FxHashMap<Arc<str>, usize> = FxHashMap::default();
    let mut tasks = vec![NamingTask::Visit(neal.root())];
    while let Some(task) = tasks.pop() {
        let id = match task {
            NamingTask::Visit(id) => id,
            NamingTask::Leave(taken, count) => {
                copies.insert(taken.name.clone(), count);
                fresh.give_back(taken);
                continue;
            }
        };
        let children: Vec<NealId> = neal.children(id).collect();
        // The subjects are outside the scope of what this node binds, so they come after its end.
        tasks.extend(children.iter().skip(1).rev().map(|&child| NamingTask::Visit(child)));
        for binder in neal.binders_at(id) {
            let kind = neal.kind(binder);
            let Some(first) = kind.binds().next() else { continue };
            let wish = neal.names.text(neal.var(first).name);
            let is_lambda = matches!(kind, NealKind::Lam(_)) || neal.node(binder).is_redex;
            let (stem, passed) = match neal.kind(neal.operand(binder)) {
                _ if is_lambda => {
                    let taken = fresh.take(wish);
                    let name = taken.name.clone();
                    tasks.push(NamingTask::Leave(taken, copies.get(&name).copied().unwrap_or(0)));
                    let is_contraction = matches!(kind, NealKind::Contract(..));
                    (name.clone(), if is_contraction { None } else { Some(name) })
                }
                NealKind::Var(subject) => {
                    let passes = doors == Doors::Pass && matches!(kind, NealKind::Door(_));
                    let stem = stems[subject.index()].as_ref().unwrap_or(wish).clone();
                    (stem, if passes { names[subject.index()].clone() } else { None })
                }
                _ => (wish.clone(), None),
            };
            for var in kind.binds() {
                let name = passed.clone().unwrap_or_else(|| {
                    let count = copies.entry(stem.clone()).or_default();
                    *count += 1;
                    format!("{stem}{}", superscript(*count)).into()
                });
                (names[var.index()], stems[var.index()]) = (Some(name), Some(stem.clone()));
            }
        }
        tasks.extend(children.first().map(|&body| NamingTask::Visit(body)));
    }
    names
}
