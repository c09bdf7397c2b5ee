//! Converts between derivations and values for the literals.

use super::scheme::{Linear, LinearId, Scheme};
use super::{LiteralPurpose, Principal};
use crate::syntax::{
    Core, CoreId, Node, NodeId, Operator, Term, Type, Types, Variable, fresh_atoms,
};
use crate::typing::{Level, TermTyping, Typed};
use std::sync::Arc;

impl Principal {
    /// Returns the values of the literals that make the principal typing into this typing.
    pub fn values_of(&self, typed: Typed) -> Vec<u32> {
        let (outer, term) = (typed.outer_levels(), typed.term);
        let value = |&(id, purpose): &(NodeId, LiteralPurpose)| match (purpose, term.node(id)) {
            (LiteralPurpose::One, _) => 1,
            (LiteralPurpose::Boxes, _) => typed.level(id) - outer[id.index()],
            (LiteralPurpose::Parameter, _) => typed.parameter_type(id).bangs,
            (LiteralPurpose::Result, Node::Const(name)) => {
                let constant = term.names().meaning(name);
                let result = typed.typing.types.result(typed.own_type(id), constant.arity());
                result.bangs - u32::from(constant.operator == Operator::Iter)
            }
            (LiteralPurpose::Result, _) => typed.own_type(id).bangs,
        };
        self.literals.iter().map(value).collect()
    }

    pub fn has_succeeded(&self) -> bool {
        self.result.is_some()
    }

    /// Returns the values that put every literal at 0, except the constant 1.
    pub fn zeros(&self) -> Vec<u32> {
        self.literals.iter().map(|own| u32::from(own.1 == LiteralPurpose::One)).collect()
    }

    /// Lists the indices of the constraints that these values violate.
    pub fn violated(&self, values: &[u32]) -> Vec<usize> {
        let values = self.schemes.evaluate(values);
        let indices = 0..self.constraints.len();
        indices.filter(|&index| !values.satisfy(self.constraints[index])).collect()
    }

    /// Returns the level of each node, from the values of the literals that count boxes.
    pub fn levels(&self, term: &Term, values: &[u32]) -> Vec<Level> {
        let mut levels: Vec<Level> = vec![0; term.len()];
        let boxes =
            self.literals.iter().zip(values).filter(|(own, _)| own.1 == LiteralPurpose::Boxes);
        for ((id, _), &count) in boxes {
            levels[id.index()] = count;
        }
        for id in term.ids() {
            for child in term.children(id) {
                levels[child.index()] += levels[id.index()];
            }
        }
        levels
    }

    /// Returns the typing that these values give, if they meet the constraints. Scheme variables
    /// become atoms.
    pub fn instance(&self, term: &Term, values: &[u32]) -> Option<TermTyping> {
        let (context, conclusion) = self.result.as_ref()?;
        if values.len() != self.literals.len() || !self.violated(values).is_empty() {
            return None;
        }
        let (sums, names) = (self.schemes.evaluate(values), term.names());
        let mut atoms =
            fresh_atoms(names.algebras().iter().map(|own| names.text(own.name).clone()));
        let mut types = Types::default();
        let mut cores: Vec<Option<CoreId>> = vec![None; self.schemes.linears.len()];
        let mut type_of = |scheme: Scheme| {
            let mut path: Vec<LinearId> = vec![self.schemes.resolve(scheme.linear)];
            let root = path[0];
            while let Some(&id) = path.last().filter(|&&id| cores[id].is_none()) {
                let part = |scheme: Scheme| {
                    let id = self.schemes.resolve(scheme.linear);
                    cores[id].map(|core| Type { bangs: sums.of(scheme.bangs), core }).ok_or(id)
                };
                let core = match self.schemes.linears[id] {
                    Linear::Variable(_) => Ok(Core::Atom(atoms())),
                    Linear::Base(name) => Ok(Core::Atom(names.text(name).clone())),
                    Linear::Arrow(a, b) => part(a).and_then(|a| Ok(Core::Arrow(a, part(b)?))),
                };
                match core {
                    Ok(core) => cores[path.pop().unwrap_or(id)] = Some(types.add(core)),
                    Err(part) => path.push(part),
                }
            }
            Some(Type { bangs: sums.of(scheme.bangs), core: cores[root]? })
        };
        let free = context.iter().map(|&(variable, scheme)| match variable {
            Variable::Free(name) => Some((name, type_of(scheme)?)),
            Variable::Bound(_) => None,
        });
        let free = free.collect::<Option<_>>()?;
        type_of(*conclusion);
        let own_types = self.own.iter().map(|&own| type_of(own?)).collect::<Option<_>>()?;
        Some(TermTyping::new(Arc::new(types), self.levels(term, values), own_types, free))
    }
}
