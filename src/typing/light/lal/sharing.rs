//! The places in a term where LAL asks more than ETAS.

use crate::syntax::{CoreId, Node, NodeId, Variable};
use crate::typing::etas::levels::LevelProblem;
use rustc_hash::FxHashMap;

pub struct SharingSites {
    /// Each pair is a variable and an application that uses it on both sides.
    pub splits: Vec<(Variable, NodeId)>,
    /// These subterms have two or more free variables. Each is listed with two of them.
    pub crowded: Vec<(NodeId, [Variable; 2])>,
}

impl SharingSites {
    pub fn new(problem: &LevelProblem) -> Self {
        Self { splits: splits(problem), crowded: crowded(problem) }
    }
}

/// Lists the applications that use a variable on both sides. If two such are nested and must be at one level,
/// the inner one asks nothing new and is left out.
fn splits(problem: &LevelProblem) -> Vec<(Variable, NodeId)> {
    let term = problem.term;
    let (mut last_use, mut ancestors): (FxHashMap<Variable, NodeId>, Vec<NodeId>) =
        Default::default();
    let mut splits: Vec<(Variable, CoreId, NodeId)> = Vec::new();
    for id in term.ids() {
        while ancestors.pop_if(|above| !term.contains(*above, id)).is_some() {}
        if let Node::Var(variable) = term.node(id)
            && let Some(earlier) = last_use.insert(variable, id)
        {
            let common = ancestors[ancestors.partition_point(|&above| above < earlier) - 1];
            splits.push((variable, problem.home(common), common));
        }
        ancestors.push(id);
    }
    splits.sort();
    splits.dedup_by(|inner, outer| {
        (inner.0, inner.1) == (outer.0, outer.1) && term.contains(outer.2, inner.2)
    });
    splits.into_iter().map(|(variable, _, id)| (variable, id)).collect()
}

/// Lists the subterms with two or more free variables. It is enough to track the two outermost of each
/// subterm, as a λ takes away only the innermost.
fn crowded(problem: &LevelProblem) -> Vec<(NodeId, [Variable; 2])> {
    let term = problem.term;
    let mut outermost: Vec<[Option<Variable>; 2]> = vec![[None; 2]; term.len()];
    for id in term.ids().rev() {
        let below = term.children(id).flat_map(|child| outermost[child.index()]).flatten();
        let mut free: Vec<Variable> =
            below.filter(|&variable| variable != Variable::Bound(id)).collect();
        if let Node::Var(variable) = term.node(id) {
            free.push(variable);
        }
        free.sort();
        free.dedup();
        outermost[id.index()] = [0, 1].map(|index| free.get(index).copied());
    }
    term.ids().zip(outermost).filter_map(|(id, [x, y])| Some((id, [x?, y?]))).collect()
}
