//! What the parts of a picture stand for, in terms that all views share. This is what lets one
//! selection light up in each of them.

use super::{Scene, Shape};
use crate::reduce::Choice;
use crate::syntax::{Name, Node, NodeId, Term, Variable};
use crate::typing::Level;
use kurbo::Point;
use std::ops::Range;

/// A node of a reduct, named by the node of the query that it comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Residual {
    pub source: NodeId,
    /// Which copy is meant. `None` means all: the editor and a net in mid-step cannot tell them
    /// apart.
    pub copy: Option<u32>,
}

impl Residual {
    pub fn of(term: &Term, id: NodeId) -> Self {
        let origin = term.origin(id);
        Self { source: origin.source, copy: Some(origin.id) }
    }

    pub fn any(source: NodeId) -> Self {
        Self { source, copy: None }
    }

    pub fn meets(self, other: Residual) -> bool {
        self.source == other.source && self.copy.zip(other.copy).is_none_or(|(a, b)| a == b)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binding {
    Free(Name),
    Bound(Residual),
}

impl Binding {
    pub fn of(term: &Term, variable: Variable) -> Self {
        match variable {
            Variable::Free(name) => Self::Free(name),
            Variable::Bound(binder) => Self::Bound(Residual::of(term, binder)),
        }
    }

    pub fn meets(self, other: Binding) -> bool {
        match (self, other) {
            (Self::Bound(a), Self::Bound(b)) => a.meets(b),
            _ => self == other,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Subject {
    pub node: Option<Residual>,
    /// If set, the subject is the box around `node` whose contents are at this level.
    pub boxed: Option<Level>,
    pub variable: Option<Binding>,
    /// A click fires this redex or cut.
    pub fires: Option<Choice>,
    /// Whether the subject is folded in the picture that it was picked from.
    pub folded: bool,
}

impl Subject {
    /// Returns the subject for a subterm. If the subterm is a variable, the subject has its binding
    /// too.
    pub fn subterm(term: &Term, id: NodeId) -> Self {
        let variable = match term.node(id) {
            Node::Var(variable) => Some(Binding::of(term, variable)),
            _ => None,
        };
        Self { node: Some(Residual::of(term, id)), variable, ..Self::default() }
    }

    pub fn boxed(root: Residual, level: Level) -> Self {
        Self { node: Some(root), boxed: Some(level), ..Self::default() }
    }

    pub fn variable(binding: Binding) -> Self {
        Self { variable: Some(binding), ..Self::default() }
    }

    /// Whether selecting one subject highlights the other.
    pub fn meets(&self, other: &Subject) -> bool {
        let same_node = self.node.zip(other.node).is_some_and(|(a, b)| a.meets(b));
        (same_node && self.boxed == other.boxed)
            || self.variable.zip(other.variable).is_some_and(|(a, b)| a.meets(b))
    }
}

#[derive(Clone, Debug)]
pub struct Region {
    pub shape: Shape,
    pub subject: Subject,
    /// The regions with these indices, which are the symbols of its subterm, are highlighted with
    /// this one.
    pub covers: Range<usize>,
}

impl Scene {
    pub fn pick(&self, point: Point, reach: f64) -> Option<Subject> {
        let hit = self.regions.iter().rfind(|region| region.shape.is_hit(point, reach));
        hit.map(|region| region.subject)
    }

    /// Lists the regions that `selection` highlights, in order and each once.
    pub fn lit(&self, selection: &Subject) -> Vec<&Region> {
        let mut lit = vec![false; self.regions.len()];
        let mut covered = 0;
        for (index, region) in self.regions.iter().enumerate() {
            if region.subject.meets(selection) {
                lit[index] = true;
                if region.covers.end > covered {
                    lit[region.covers.start.max(covered)..region.covers.end].fill(true);
                    covered = region.covers.end;
                }
            }
        }
        // The boxes inside a subterm keep their own outlines.
        let is_shown =
            |region: &Region| region.subject.boxed.is_none() || region.subject.meets(selection);
        let marked = self.regions.iter().zip(lit);
        marked.filter_map(|(region, lit)| (lit && is_shown(region)).then_some(region)).collect()
    }
}
