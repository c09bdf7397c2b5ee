//! A typing, and how it is transported to the reducts of its term.

use super::Level;
use crate::syntax::{Core, CoreId, Name, Node, NodeId, Term, Type, Types, Variable};
use rustc_hash::FxHashSet;

/// The levels and types of the nodes of a query.
#[derive(Debug)]
pub struct Typing {
    pub types: Types,
    pub(super) core_levels: Vec<Level>,
    pub(super) node_levels: Vec<Level>,
    pub(super) node_cores: Vec<CoreId>,
    pub(super) free: Vec<(Name, CoreId)>,
}

impl Typing {
    /// Reads this typing on the query or on any reduct of it. A call-by-value step changes no level
    /// and no type (Theorem "Call-by-Value Subject Reduction"), so each node keeps its source's.
    pub fn on<'a>(&'a self, term: &'a Term) -> Typed<'a> {
        Typed { term, typing: self }
    }

    /// Levels that may belong to no derivation. Only the boxes of such a sketch can be drawn.
    pub fn sketch(node_levels: Vec<Level>) -> Self {
        Self {
            node_levels,
            types: Types::default(),
            core_levels: Vec::new(),
            node_cores: Vec::new(),
            free: Vec::new(),
        }
    }

    /// The levels of the query's nodes.
    pub fn levels(&self) -> &[Level] {
        &self.node_levels
    }

    pub fn conclusion(&self) -> Type {
        self.type_at(NodeId::ROOT, 0)
    }

    /// The type of a node of the query, and of its residuals, in a judgement at `level`.
    pub fn type_at(&self, source: NodeId, level: Level) -> Type {
        self.seen_from(self.node_cores[source.index()], level)
    }

    pub fn context(&self) -> impl Iterator<Item = (Name, Type)> {
        self.free.iter().map(|&(name, core)| (name, self.seen_from(core, 0)))
    }

    fn seen_from(&self, core: CoreId, level: Level) -> Type {
        Type { bangs: self.core_levels[core.index()].saturating_sub(level), core }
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
        self.typing.node_levels[self.term.origin(id).source.index()]
    }

    /// The type of a subterm in a judgement at `level`.
    pub fn type_at(self, id: NodeId, level: Level) -> Type {
        self.typing.type_at(self.term.origin(id).source, level)
    }

    /// The type of a λ's variable, just under the λ.
    pub fn parameter_type(self, lambda: NodeId) -> Type {
        let own = self.type_at(lambda, self.level(lambda));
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
        let boxed = rises.find(|&(id, outer)| self.level(id) < outer);
        copied.map(Breach::CopiedLinear).or(boxed.map(|(id, _)| Breach::Boxed(id)))
    }
}
