//! The least typing of a term, under what the user demands of it.

use super::levels::{Ceiling, Conflict, LevelProblem};
use super::second_order::Fault;
use super::simple::{Mismatch, Shape, SimpleTyping};
use super::unify::simple_typing;
use super::words::{GiveUp, Reason};
use super::{Level, Typing};
use crate::syntax::{Core, CoreId, Logic, NodeId, Term, Type, Types, Wanted};
use std::sync::Arc;

/// The typings of a term form a lattice, and each demand cuts it down to a smaller one.
#[derive(Clone, Copy, Default)]
pub struct Demands<'a> {
    pub wanted: Option<&'a Wanted>,
    /// Nodes that must be at least this deep.
    pub pushes: &'a [(NodeId, Level)],
    /// Whether a type may hold itself.
    pub recursive: bool,
}

#[derive(Clone, Debug)]
pub enum Failure {
    NoSimpleType(Mismatch),
    /// The constraints of ETAS have no solution.
    NotStratified(Conflict),
    /// Nor have the weaker ones of EAL.
    NotStratifiedInEal(Conflict),
    /// The notes of a second-order term do not add up to a derivation.
    Polymorphism(Fault),
    /// The demands that together rule out every derivation in this logic.
    NoBoxes(Logic, Vec<Reason>),
    /// A search has ended with no answer.
    Unknown(Logic, GiveUp),
}

pub fn infer(term: &Term, demands: Demands) -> Result<Typing, Failure> {
    solve(term, demands, &[])
}

/// The typing in which each node is at exactly its level, if there is one.
pub fn infer_at(term: &Term, wanted: Option<&Wanted>, levels: &[Level]) -> Result<Typing, Failure> {
    let placed: Vec<(NodeId, Level)> = term.ids().zip(levels.iter().copied()).collect();
    solve(term, Demands { wanted, pushes: &placed, ..Demands::default() }, &placed)
}

fn solve(term: &Term, demands: Demands, ceilings: &[(NodeId, Level)]) -> Result<Typing, Failure> {
    let simple = simple_typing(term, demands).map_err(Failure::NoSimpleType)?;
    let (core_levels, levels) = least_levels(&LevelProblem::new(term, &simple, demands), ceilings)?;
    Ok(assemble(&simple, &core_levels, levels))
}

/// Returns the least level of each type class, and the level of each term node.
pub(super) fn least_levels(
    problem: &LevelProblem,
    ceilings: &[(NodeId, Level)],
) -> Result<(Vec<Level>, Vec<Level>), Failure> {
    let core_levels = problem.solve().map_err(Failure::NotStratified)?;
    let ceilings =
        ceilings.iter().map(|&(node, level)| (problem.home(node), Ceiling::Placed(node), level));
    problem.keep_under(&core_levels, ceilings).map_err(Failure::NotStratified)?;
    let levels = problem.node_levels(&core_levels);
    Ok((core_levels, levels))
}

pub(super) fn assemble(simple: &SimpleTyping, core_levels: &[Level], levels: Vec<Level>) -> Typing {
    let seen_from = |core: CoreId, level: Level| Type {
        bangs: core_levels[core.index()].saturating_sub(level),
        core,
    };
    let own_types =
        simple.of_node.iter().zip(&levels).map(|(&core, &level)| seen_from(core, level)).collect();
    let free = simple.free.iter().map(|&(name, core)| (name, seen_from(core, 0))).collect();
    Typing::new(Arc::new(decorate(simple, core_levels)), levels, own_types, free)
}

/// Writes each rise in level as that many bangs, and names the unknowns.
pub(super) fn decorate(simple: &SimpleTyping, levels: &[Level]) -> Types {
    let mut fresh = simple.fresh_atoms();
    let mut types = Types::with_capacity(simple.shapes.len());
    for (shape, &level) in simple.shapes.iter().zip(levels) {
        let part = |core: CoreId| Type { bangs: levels[core.index()] - level, core };
        types.add(match *shape {
            Shape::Unknown => Core::Atom(fresh.next().unwrap_or_default()),
            Shape::Atom(atom, _) => Core::Atom(simple.atoms[atom as usize].clone()),
            Shape::Arrow(domain, codomain, _) => Core::Arrow(part(domain), part(codomain)),
            Shape::Forall(name, body, _) => Core::Forall(simple.atoms[name as usize].clone(), body),
            Shape::Bound(index, _) => Core::Bound(index),
        });
    }
    if simple.is_recursive {
        types.tie_knots();
    }
    types
}
