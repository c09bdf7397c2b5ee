//! Repair of terms that EAL types and ETAS does not.
//!
//! An ETAS box has only variables at its doors, where NEAL lets an application stand outside the box
//! around it. So we let applications float out of their parents' boxes, and if that has a solution
//! we name each one outside the outermost box that it leaves, as `(·)#` does.

use super::levels::{Constraint, LevelProblem};
use super::simple::SimpleTyping;
use super::unify::simple_typing;
use super::{Demands, Level, infer};
use crate::syntax::{Name, Node, NodeId, Term, Variable, Wanted};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;

/// Nodes visited, over all attempts to put a floating application back.
const MINIMIZING_WORK: usize = 5_000_000;

/// An ETAS-typable term that β-reduces to the original.
pub struct Repair {
    pub term: Term,
    /// The applications of the original that now have a name.
    pub named: Vec<NodeId>,
    /// For each node, the original subterm that it is an unchanged copy of.
    pub unchanged: Vec<Option<NodeId>>,
}

pub fn repair(term: &Term, wanted: Option<&Wanted>) -> Option<Repair> {
    let simple = simple_typing(term, Demands { wanted, ..Demands::default() }).ok()?;
    let relaxed =
        Relaxed { term, simple: &simple, scopes: innermost_binders(term), parents: term.parents() };
    let applications = term.ids().skip(1).filter(|&id| term.is_application(id)).collect();
    let mut levels = relaxed.levels(&applications)?;
    let mut floating = relaxed.dropped(&levels);
    // Outer ones go back first, so that what gets a name is as small as it can be.
    let mut candidates: BTreeSet<NodeId> = floating.iter().copied().collect();
    for _ in 0..MINIMIZING_WORK / term.len() {
        let Some(candidate) = candidates.pop_first() else { break };
        floating.remove(&candidate);
        // If it cannot just go back, its function may float in its stead.
        let function = Some(candidate.first_child()).filter(|&id| term.is_application(id));
        let attempt = |heir: Option<NodeId>| {
            Some((heir, relaxed.levels(&floating.iter().copied().chain(heir).collect())?))
        };
        match attempt(None).or_else(|| attempt(Some(function?))) {
            Some((heir, fewer)) => {
                levels = fewer;
                floating.extend(heir);
                candidates.extend(heir);
            }
            None => _ = floating.insert(candidate),
        }
    }
    let repair = relaxed.name_dropped(&levels);
    let typable = infer(&repair.term, Demands { wanted, ..Demands::default() }).is_ok();
    (typable && !repair.named.is_empty()).then_some(repair)
}

struct Relaxed<'a> {
    term: &'a Term,
    simple: &'a SimpleTyping,
    scopes: Vec<Option<NodeId>>,
    parents: Vec<Option<NodeId>>,
}

impl Relaxed<'_> {
    /// The least level of each node, when those in `floating` need only stay in scope.
    fn levels(&self, floating: &FxHashSet<NodeId>) -> Option<Vec<Level>> {
        let mut problem = LevelProblem::new(self.term, self.simple, |id| floating.contains(&id));
        for &inner in floating {
            if let Some(outer) = self.scopes[inner.index()] {
                problem.require(
                    problem.home(outer),
                    problem.home(inner),
                    Constraint::Inside { outer, inner },
                );
            }
        }
        let levels = problem.solve().ok()?;
        Some(self.term.ids().map(|id| levels[problem.home(id).index()]).collect())
    }

    fn dropped(&self, levels: &[Level]) -> FxHashSet<NodeId> {
        let below_parent = |id: &NodeId| {
            self.parents[id.index()]
                .is_some_and(|parent| levels[id.index()] < levels[parent.index()])
        };
        self.term.ids().filter(below_parent).collect()
    }

    /// For each node, the applications to name just outside it, outermost first.
    fn hosts(&self, named: &[NodeId], levels: &[Level]) -> FxHashMap<NodeId, Vec<NodeId>> {
        let mut hosts: FxHashMap<NodeId, Vec<NodeId>> = FxHashMap::default();
        for &application in named {
            let ancestors = std::iter::successors(self.parents[application.index()], |id| {
                self.parents[id.index()]
            });
            let left = ancestors.take_while(|id| levels[id.index()] > levels[application.index()]);
            hosts.entry(left.last().unwrap_or(application)).or_default().push(application);
        }
        hosts.values_mut().for_each(|guests| guests.sort_by_key(|id| levels[id.index()]));
        hosts
    }

    fn name_dropped(&self, levels: &[Level]) -> Repair {
        enum Task {
            /// The node, or its name if it has one.
            Use(NodeId),
            Copy(NodeId),
        }
        let term = self.term;
        let mut named: Vec<NodeId> = self.dropped(levels).into_iter().collect();
        named.sort();
        let mut hosts = self.hosts(&named, levels);
        let holds_named = |id: NodeId| {
            named
                .get(named.partition_point(|&other| other <= id))
                .is_some_and(|&next| term.contains(id, next))
        };
        let (mut nodes, mut unchanged) = (Vec::new(), Vec::new());
        // The new λ of each old λ and of each named application.
        let mut binders: FxHashMap<NodeId, NodeId> = FxHashMap::default();
        let mut tasks = vec![Task::Copy(NodeId::ROOT)];
        while let Some(task) = tasks.pop() {
            let id = match task {
                Task::Use(id) if binders.contains_key(&id) => {
                    nodes.push(Node::Var(Variable::Bound(binders[&id])));
                    unchanged.push(None);
                    continue;
                }
                Task::Use(id) | Task::Copy(id) => id,
            };
            for guest in hosts.remove(&id).unwrap_or_default() {
                binders.insert(guest, NodeId::new(nodes.len() + 1));
                nodes.extend([Node::App, Node::Lam(Name::G)]);
                unchanged.extend([None, None]);
                tasks.push(Task::Copy(guest));
            }
            nodes.push(match term.node(id) {
                Node::Var(Variable::Bound(binder)) => Node::Var(Variable::Bound(binders[&binder])),
                Node::Lam(name) => {
                    binders.insert(id, NodeId::new(nodes.len()));
                    Node::Lam(name)
                }
                other => other,
            });
            unchanged.push((!holds_named(id)).then_some(id));
            tasks.extend(term.children(id).rev().map(Task::Use));
        }
        Repair { term: Term::new(nodes, term.names().clone()), named, unchanged }
    }
}

/// For each node, the innermost λ that binds one of its free variables. Staying at or above that one
/// keeps an application at or above them all.
fn innermost_binders(term: &Term) -> Vec<Option<NodeId>> {
    let mut occurrences: Vec<(NodeId, NodeId)> = term
        .ids()
        .filter_map(|id| match term.node(id) {
            Node::Var(Variable::Bound(binder)) => Some((binder, id)),
            _ => None,
        })
        .collect();
    occurrences.sort();
    // Inner binders paint the paths to their occurrences first; `above` then skips what is painted.
    let mut above: Vec<NodeId> =
        term.parents().into_iter().map(|p| p.unwrap_or(NodeId::ROOT)).collect();
    let mut scopes = vec![None; term.len()];
    for (binder, mut id) in occurrences.into_iter().rev() {
        while id > binder {
            scopes[id.index()].get_or_insert(binder);
            let next = above[id.index()];
            above[id.index()] = next.min(binder);
            id = next;
        }
    }
    scopes
}
