//! What a query asks of its typing, in any logic.

use super::Level;
use crate::syntax::{Expansion, Given, Name, NodeId, Wanted};

/// What the user asks of a typing. The typings of a term form a lattice, which each demand makes
/// smaller.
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

/// One of the types that a query gives: the wanted one, or that of a free variable. The parts of
/// all of them are numbered in one series.
#[derive(Clone, Copy)]
pub struct GivenType<'a> {
    pub variable: Option<Name>,
    pub ty: &'a Wanted,
    /// The number of its first part.
    pub first: u32,
}

impl<'a> Demands<'a> {
    pub fn given_types(self) -> impl Iterator<Item = GivenType<'a>> {
        let context = self.context.iter().map(|given| (Some(given.variable.name), &*given.ty));
        let all = self.wanted.map(|ty| (None, ty)).into_iter().chain(context);
        all.scan(0, |next: &mut u32, (variable, ty)| {
            let first = std::mem::replace(next, *next + ty.nodes.len() as u32);
            Some(GivenType { variable, ty, first })
        })
    }

    /// Returns the given type that has the part with this number, and the part's index in it.
    pub fn part(self, number: u32) -> (GivenType<'a>, usize) {
        let given = self.given_types().take_while(|given| given.first <= number).last();
        let given = given.expect("only the parts of given types have numbers");
        (given, (number - given.first) as usize)
    }

    /// Whether the query or a given type has a `∀`.
    pub fn has_quantifiers(self, query: &Expansion) -> bool {
        query.has_quantifiers() || self.given_types().any(|given| given.ty.is_polymorphic())
    }

    /// Whether the query needs the checker for written types.
    pub fn is_annotated(self, query: &Expansion) -> bool {
        !query.notes.is_empty() || self.has_quantifiers(query)
    }

    pub fn parks(self) -> bool {
        self.context.iter().any(|given| given.is_parked)
    }
}
