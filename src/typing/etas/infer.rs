//! Infers the least typing of a term that meets the user's demands.

use super::levels::{Ceiling, Conflict, LevelProblem};
use crate::syntax::{
    Core, CoreId, Expansion, Given, Logic, Name, Names, NodeId, Term, Type, Types, Wanted,
};
use crate::typing::light::places::{GiveUp, Reason};
use crate::typing::second_order::QuantifierFault;
use crate::typing::simple::unify::simple_typing;
use crate::typing::simple::{Mismatch, SimpleTyping, TypeShape};
use crate::typing::{Level, TermTyping};
use std::sync::Arc;

/// What the user asks of a typing. The typings of a term form a lattice, which each demand makes smaller.
#[derive(Clone, Copy, Default)]
pub struct Demands<'a> {
    pub wanted: Option<&'a Wanted>,
    /// If this lists any variable, it lists every free one.
    pub context: &'a [Given],
    /// Each of these nodes must be at least at the given level.
    pub pushes: &'a [(NodeId, Level)],
    /// Whether recursive types are allowed.
    pub recursive: bool,
}

/// One of the types that a query gives: the wanted one, or that of a free variable. The parts of all
/// of them are numbered in one series.
#[derive(Clone, Copy)]
pub struct GivenType<'a> {
    pub variable: Option<Name>,
    pub ty: &'a Wanted,
    /// The number of its first part.
    pub first: u32,
}

impl GivenType<'_> {
    /// Returns the words by which an explanation refers to this type.
    pub fn name(self, names: &Names) -> String {
        self.variable
            .map_or("the wanted type".into(), |name| format!("the type of `{}`", names.text(name)))
    }
}

impl<'a> Demands<'a> {
    pub fn given_types(self) -> impl Iterator<Item = GivenType<'a>> {
        let context = self.context.iter().map(|own| (Some(own.variable.name), &*own.ty));
        let all = self.wanted.map(|ty| (None, ty)).into_iter().chain(context);
        all.scan(0, |next: &mut u32, (variable, ty)| {
            let first = std::mem::replace(next, *next + ty.nodes.len() as u32);
            Some(GivenType { variable, ty, first })
        })
    }

    /// Returns the given type that has the part with this number, and the part's index in it.
    pub fn part(self, number: u32) -> (GivenType<'a>, usize) {
        let given = self.given_types().take_while(|own| own.first <= number).last();
        let given = given.expect("only the parts of given types have numbers");
        (given, (number - given.first) as usize)
    }

    /// Whether the query or a given type has a `∀`.
    pub fn has_quantifiers(self, query: &Expansion) -> bool {
        query.has_quantifiers() || self.given_types().any(|own| own.ty.is_polymorphic())
    }

    /// Whether the query needs the checker for written types.
    pub fn is_annotated(self, query: &Expansion) -> bool {
        !query.notes.is_empty() || self.has_quantifiers(query)
    }

    pub fn parks(self) -> bool {
        self.context.iter().any(|own| own.is_parked)
    }
}

#[derive(Clone, Debug)]
pub enum Failure {
    NoSimpleType(Mismatch),
    /// The constraints of ETAS have no solution.
    NotStratified(Conflict),
    /// The weaker constraints of EAL have no solution.
    NotStratifiedInEal(Conflict),
    /// The types written in a second-order term do not fit any derivation.
    Polymorphism(QuantifierFault),
    /// These demands together rule out every derivation in this logic.
    NoBoxes(Logic, Vec<Reason>),
    /// A search has ended with no answer.
    Unknown(Logic, GiveUp),
}

pub fn infer(term: &Term, demands: Demands) -> Result<TermTyping, Failure> {
    solve(term, demands, &[])
}

/// Returns the typing in which each node is at exactly its given level, if there is one.
pub fn infer_at(
    term: &Term,
    wanted: Option<&Wanted>,
    levels: &[Level],
) -> Result<TermTyping, Failure> {
    let placed: Vec<(NodeId, Level)> = term.ids().zip(levels.iter().copied()).collect();
    solve(term, Demands { wanted, pushes: &placed, ..Demands::default() }, &placed)
}

fn solve(
    term: &Term,
    demands: Demands,
    ceilings: &[(NodeId, Level)],
) -> Result<TermTyping, Failure> {
    let simple = simple_typing(term, demands).map_err(Failure::NoSimpleType)?;
    let (core_levels, levels) = least_levels(&LevelProblem::new(term, &simple, demands), ceilings)?;
    Ok(assemble(&simple, &core_levels, levels))
}

/// Returns the least level of each type class, and the level of each term node.
pub fn least_levels(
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

pub fn assemble(simple: &SimpleTyping, core_levels: &[Level], levels: Vec<Level>) -> TermTyping {
    let seen_from = |core: CoreId, level: Level| Type {
        bangs: core_levels[core.index()].saturating_sub(level),
        core,
    };
    let own_types =
        simple.of_node.iter().zip(&levels).map(|(&core, &level)| seen_from(core, level)).collect();
    let free = simple.free.iter().map(|&(name, core)| (name, seen_from(core, 0))).collect();
    TermTyping::new(Arc::new(decorate(simple, core_levels)), levels, own_types, free)
        .parking(simple.parked.clone())
}

/// Turns simple types into formulae: a part that is n levels deeper than its arrow gets n `!`s, and each
/// unknown becomes a fresh atom.
pub fn decorate(simple: &SimpleTyping, levels: &[Level]) -> Types {
    let mut fresh = simple.fresh_atoms();
    let mut types = Types::with_capacity(simple.shapes.len());
    for (shape, &level) in simple.shapes.iter().zip(levels) {
        let part = |core: CoreId| Type { bangs: levels[core.index()] - level, core };
        types.add(match *shape {
            TypeShape::Unknown => Core::Atom(fresh()),
            TypeShape::Atom(atom, _) => Core::Atom(simple.atoms[atom as usize].clone()),
            TypeShape::Arrow(domain, codomain, _) => Core::Arrow(part(domain), part(codomain)),
            TypeShape::Forall(name, body, _) => {
                Core::Forall(simple.atoms[name as usize].clone(), body)
            }
            TypeShape::Bound(index, _) => Core::Bound(index),
        });
    }
    if simple.is_recursive {
        types.tie_knots();
    }
    types
}
