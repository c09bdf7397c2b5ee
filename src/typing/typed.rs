//! A typing, and how it is transported to the reducts of its term.

use super::Level;
use crate::syntax::{Core, Name, Node, NodeId, Term, Type, Types, Variable};
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// The levels and types of the nodes of a query.
#[derive(Debug)]
pub struct Typing {
    pub types: Arc<Types>,
    levels: Vec<Level>,
    /// Of each node, in the judgement at its own level.
    own_types: Vec<Type>,
    free: Vec<(Name, Type)>,
}

impl Typing {
    /// Reads this typing on the query or on any reduct of it. A call-by-value step changes no level
    /// and no type (Theorem "Call-by-Value Subject Reduction"), so each node keeps its source's.
    pub fn on<'a>(&'a self, term: &'a Term) -> Typed<'a> {
        Typed { term, typing: self }
    }

    pub fn new(
        types: Arc<Types>,
        levels: Vec<Level>,
        own_types: Vec<Type>,
        free: Vec<(Name, Type)>,
    ) -> Self {
        Self { types, levels, own_types, free }
    }

    /// Levels that may belong to no derivation. Only the boxes of such a sketch can be drawn.
    pub fn sketch(levels: Vec<Level>) -> Self {
        Self::new(Arc::default(), levels, Vec::new(), Vec::new())
    }

    /// The levels of the query's nodes.
    pub fn levels(&self) -> &[Level] {
        &self.levels
    }

    pub fn conclusion(&self) -> Type {
        self.own_types[0].under(self.levels[0])
    }

    pub fn context(&self) -> impl Iterator<Item = (Name, Type)> {
        self.free.iter().copied()
    }
}

#[derive(Clone, Copy)]
pub struct Typed<'a> {
    pub term: &'a Term,
    pub typing: &'a Typing,
}

/// How a step that is not by value can break the transported derivation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Breach {
    /// This variable has a linear type and now occurs twice.
    CopiedLinear(Variable),
    /// This application has been moved into a box above its level.
    Boxed(NodeId),
}

impl Typed<'_> {
    pub fn level(self, id: NodeId) -> Level {
        self.typing.levels[self.term.origin(id).source.index()]
    }

    /// The type of a subterm in a judgement at `level`.
    pub fn type_at(self, id: NodeId, level: Level) -> Type {
        let own = self.own_type(id);
        Type { bangs: (own.bangs + self.level(id)).saturating_sub(level), ..own }
    }

    /// The type of a subterm inside all its boxes.
    pub fn own_type(self, id: NodeId) -> Type {
        let origin = self.term.origin(id);
        self.typing
            .types
            .result(self.typing.own_types[origin.source.index()], origin.applied.into())
    }

    /// The type of a λ's variable, just under the λ.
    pub fn parameter_type(self, lambda: NodeId) -> Type {
        let own = self.own_type(lambda);
        match *self.typing.types.core(own.core) {
            Core::Arrow(domain, _) => domain,
            Core::Atom(_) => own,
        }
    }

    /// S(π,0) … S(π,∂(π)).
    pub fn sizes(self) -> Vec<usize> {
        let mut sizes = Vec::new();
        for level in self.term.ids().map(|id| self.level(id) as usize) {
            sizes.resize(sizes.len().max(level + 1), 0);
            sizes[level] += 1;
        }
        sizes
    }

    /// For each node, the level of its parent; so the node is the root of a box at each level above
    /// that, up to its own.
    pub fn outer_levels(self) -> Vec<Level> {
        let mut outer = vec![0; self.term.len()];
        for id in self.term.ids() {
            self.term.children(id).for_each(|child| outer[child.index()] = self.level(id));
        }
        outer
    }

    /// The number of `!` rules.
    pub fn box_count(self) -> usize {
        let rises = self.term.ids().zip(self.outer_levels());
        rises.map(|(id, outer)| self.level(id).saturating_sub(outer) as usize).sum()
    }

    pub fn breach(self) -> Option<Breach> {
        let mut seen = FxHashSet::default();
        let copied = self.term.ids().find_map(|id| {
            let Node::Var(variable) = self.term.node(id) else { return None };
            let bound_at = match variable {
                Variable::Bound(binder) => self.level(binder),
                Variable::Free(_) => 0,
            };
            (self.level(id) == bound_at && !seen.insert(variable)).then_some(variable)
        });
        let mut rises = self.term.ids().zip(self.outer_levels());
        // `iter` applies a branch in a box, whether or not the branch is at the level of its type.
        let is_misapplied = |id: NodeId| {
            self.term.origin(id).applied > 0 && self.own_type(id.first_child()).is_modal()
        };
        let boxed = rises.find(|&(id, outer)| self.level(id) < outer || is_misapplied(id));
        copied.map(Breach::CopiedLinear).or(boxed.map(|(id, _)| Breach::Boxed(id)))
    }
}
