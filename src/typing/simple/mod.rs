//! Simple typings, with all that is known of their levels from written types and constants.

pub mod constants;
pub mod unify;

use super::Level;
use crate::syntax::{CoreId, Name, NodeId, Span, fresh_atoms};
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// What gave a class of types its shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// A λ, a constant, or an application that needs a function.
    Node(NodeId),
    /// A part of a [given type](super::Demands::part).
    Wanted(u32),
    /// A part of a note.
    Written(Span),
}

#[derive(Clone, Copy, Debug)]
pub enum TypeShape<Part> {
    Unknown,
    /// By its place in [`SimpleTyping::atoms`].
    Atom(u32, Cause),
    Arrow(Part, Part, Cause),
    /// With the wish for its variable's name, by its place in [`SimpleTyping::atoms`].
    Forall(u32, Part, Cause),
    Bound(u32, Cause),
}

impl<Part: Copy> TypeShape<Part> {
    pub fn cause(self) -> Option<Cause> {
        match self {
            TypeShape::Unknown => None,
            TypeShape::Atom(_, cause)
            | TypeShape::Arrow(.., cause)
            | TypeShape::Forall(.., cause)
            | TypeShape::Bound(_, cause) => Some(cause),
        }
    }

    pub fn parts(self) -> impl Iterator<Item = Part> {
        let parts = match self {
            TypeShape::Arrow(a, b, _) => [Some(a), Some(b)],
            TypeShape::Forall(_, body, _) => [Some(body), None],
            _ => [None, None],
        };
        parts.into_iter().flatten()
    }

    pub fn map<Other>(self, mut convert: impl FnMut(Part) -> Other) -> TypeShape<Other> {
        match self {
            TypeShape::Unknown => TypeShape::Unknown,
            TypeShape::Atom(atom, cause) => TypeShape::Atom(atom, cause),
            TypeShape::Bound(index, cause) => TypeShape::Bound(index, cause),
            TypeShape::Arrow(a, b, cause) => TypeShape::Arrow(convert(a), convert(b), cause),
            TypeShape::Forall(name, body, cause) => TypeShape::Forall(name, convert(body), cause),
        }
    }
}

/// An arrow of a type that would hold itself.
#[derive(Clone, Copy, Debug)]
pub struct Loop {
    pub cause: Cause,
    pub through_domain: bool,
}

#[derive(Clone, Debug)]
pub enum Mismatch {
    /// `holder` is a node whose type is the first arrow.
    Cycle { holder: Option<NodeId>, arrows: Vec<Loop> },
    /// Each side with its name, if it is an atom.
    Clash([(Cause, Option<Arc<str>>); 2]),
}

/// The classes of a solved problem. An arrow comes after its parts, unless it closes a cycle, and
/// unknowns come in the order in which the typing judgement shows them.
pub struct SimpleTyping {
    /// Whether some class holds itself.
    pub is_recursive: bool,
    pub shapes: Vec<TypeShape<CoreId>>,
    pub of_node: Vec<CoreId>,
    pub free: Vec<(Name, CoreId)>,
    pub parked: FxHashSet<Name>,
    /// Each atom and arrow of the given types, with the level at which it is written.
    pub pins: Vec<Pin<CoreId>>,
    pub ties: Vec<Tie<CoreId>>,
    /// The names of the algebras, and all that are written in a type.
    pub atoms: Vec<Arc<str>>,
}

impl SimpleTyping {
    /// Names for the unknowns.
    pub fn fresh_atoms(&self) -> impl FnMut() -> Arc<str> {
        fresh_atoms(self.atoms.iter().cloned())
    }
}

/// A part of a given type, whose bangs are fixed: it is `rise` levels above `base`.
#[derive(Clone, Copy, Debug)]
pub struct Tie<Part> {
    pub base: Part,
    pub class: Part,
    pub rise: Level,
    /// Otherwise it is a type variable, which may stand for a modal type and so be higher.
    pub is_exact: bool,
    pub node: NodeId,
    /// What `base` and `class` are to the node.
    pub slots: [TypeSlot; 2],
}

/// A place in the type of a constant, or in a written type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TypeSlot {
    /// The node itself.
    Own,
    /// Where a type is ascribed to it.
    Judgement,
    Parent,
    /// The constant with some of its arguments.
    Partial,
    /// An argument or a result in the algebra.
    Datum,
    /// The branch for this constructor.
    Branch(Name),
    Result,
    Written(Span),
    /// A part of the type, once a `∀` is put on it or taken off.
    Quantified,
}

#[derive(Clone, Copy)]
pub struct Pin<Part> {
    pub class: Part,
    pub wanted: u32,
    pub level: Level,
}
