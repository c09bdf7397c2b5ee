//! The least typing of a term, under what the user demands of it.

use super::levels::{Ceiling, Conflict, Constraint, LevelProblem};
use super::unify::{Mismatch, Shape, SimpleTyping, simple_typing};
use super::{Level, Typing};
use crate::syntax::{Core, CoreId, NodeId, Term, Type, Types, Wanted, WantedNode};
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// The typings of a term form a lattice, and each demand cuts it down to a smaller one.
#[derive(Clone, Copy, Default)]
pub struct Demands<'a> {
    pub wanted: Option<&'a Wanted>,
    /// Nodes that must be at least this deep.
    pub pushes: &'a [(NodeId, Level)],
}

#[derive(Clone, Debug)]
pub enum Failure {
    NoSimpleType(Mismatch),
    NotStratified(Conflict),
}

pub fn infer(term: &Term, demands: Demands) -> Result<Typing, Failure> {
    solve(term, demands, &[])
}

/// The typing in which each node is at exactly its level, if there is one.
pub fn infer_at(term: &Term, wanted: Option<&Wanted>, levels: &[Level]) -> Result<Typing, Failure> {
    let placed: Vec<(NodeId, Level)> = term.ids().zip(levels.iter().copied()).collect();
    solve(term, Demands { wanted, pushes: &placed }, &placed)
}

fn solve(term: &Term, demands: Demands, ceilings: &[(NodeId, Level)]) -> Result<Typing, Failure> {
    let simple = simple_typing(term, demands.wanted).map_err(Failure::NoSimpleType)?;
    let mut problem = LevelProblem::new(term, &simple, |_| false);
    for &(node, level) in demands.pushes {
        problem.require_above_ground(problem.home(node), Constraint::Pushed { node, level });
    }
    let core_levels = problem.solve().map_err(Failure::NotStratified)?;
    let ceilings =
        ceilings.iter().map(|&(node, level)| (problem.home(node), Ceiling::Placed(node), level));
    problem.keep_under(&core_levels, ceilings).map_err(Failure::NotStratified)?;
    let node_levels = term.ids().map(|id| core_levels[problem.home(id).index()]).collect();
    drop(problem);
    let types = decorate(&simple, &core_levels, demands.wanted);
    Ok(Typing { types, core_levels, node_levels, node_cores: simple.of_node, free: simple.free })
}

/// Writes each rise in level as that many bangs, and names the unknowns.
pub(super) fn decorate(simple: &SimpleTyping, levels: &[Level], wanted: Option<&Wanted>) -> Types {
    let atom_at = |index: usize| match &wanted?.nodes[index].0 {
        WantedNode::Atom(name) => Some(name.clone()),
        _ => None,
    };
    let taken: FxHashSet<Arc<str>> =
        (0..wanted.map_or(0, |w| w.nodes.len())).filter_map(atom_at).collect();
    let mut fresh = (0..).map(atom_name).filter(|name| !taken.contains(name));
    let mut types = Types::default();
    for (shape, &level) in simple.shapes.iter().zip(levels) {
        let part = |core: CoreId| Type { bangs: levels[core.index()] - level, core };
        types.add(match *shape {
            Shape::Unknown => Core::Atom(fresh.next().unwrap_or_default()),
            Shape::Atom(index) => Core::Atom(atom_at(index as usize).unwrap_or_default()),
            Shape::Arrow(domain, codomain, _) => Core::Arrow(part(domain), part(codomain)),
        });
    }
    types
}

/// `a` to `z`, then `a1` to `z1`, and so on.
fn atom_name(index: usize) -> Arc<str> {
    let letter = char::from(b'a' + (index % 26) as u8);
    match index / 26 {
        0 => letter.to_string().into(),
        round => format!("{letter}{round}").into(),
    }
}
