//! The derivation of a typed term as a tree of rule instances. Contexts are not stored: see
//! `context.rs`.

use super::{Level, Typed};
use crate::limits::{Limit, Limits};
use crate::syntax::{Node, NodeId};
use petgraph::Direction;
use petgraph::graph::{DiGraph, NodeIndex};

/// The rules of Table 3.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    LinearAxiom,
    ParkedAxiom,
    LinearAbstraction,
    ModalAbstraction,
    Application,
    Promotion,
    /// Section 7.1: a constant has its type in any context.
    Constant,
}

impl Rule {
    pub fn name(self) -> &'static str {
        match self {
            Rule::LinearAxiom => "A^L",
            Rule::ParkedAxiom => "A^P",
            Rule::LinearAbstraction => "I^L",
            Rule::ModalAbstraction => "I^I",
            Rule::Application => "E",
            Rule::Promotion => "!",
            Rule::Constant => "const",
        }
    }
}

/// Numbered in pre-order, so the root is first and a function comes before its argument.
pub type RuleId = NodeIndex;

#[derive(Clone, Copy, Debug)]
pub struct Instance {
    pub subject: NodeId,
    /// Of the conclusion. Below the subject's own level, the rule is `!`.
    pub level: Level,
}

pub struct Derivation<'a> {
    pub typed: Typed<'a>,
    /// Edges lead from a conclusion to its premises.
    graph: DiGraph<Instance, ()>,
}

impl<'a> Derivation<'a> {
    pub fn new(typed: Typed<'a>, limits: Limits) -> Result<Self, Limit> {
        let term = typed.term;
        let count = term.len() + typed.box_count();
        if count > limits.neal_nodes() {
            return Err(Limit::Nodes(limits.neal_nodes()));
        }
        let mut graph = DiGraph::with_capacity(count, count);
        let mut conclusion_of: Vec<Option<RuleId>> = vec![None; term.len()];
        for (subject, outer) in term.ids().zip(typed.outer_levels()) {
            let mut below = conclusion_of[subject.index()];
            for level in outer..=typed.level(subject) {
                let rule = graph.add_node(Instance { subject, level });
                if let Some(below) = below.replace(rule) {
                    graph.add_edge(below, rule, ());
                }
            }
            term.children(subject).for_each(|child| conclusion_of[child.index()] = below);
        }
        Ok(Self { typed, graph })
    }

    pub fn root(&self) -> RuleId {
        RuleId::new(0)
    }

    pub fn instance(&self, id: RuleId) -> Instance {
        self.graph[id]
    }

    /// The function's before the argument's.
    pub fn premises(&self, id: RuleId) -> Vec<RuleId> {
        let mut premises: Vec<RuleId> = self.graph.neighbors(id).collect();
        premises.sort();
        premises
    }

    pub fn conclusion(&self, id: RuleId) -> Option<RuleId> {
        self.graph.neighbors_directed(id, Direction::Incoming).next()
    }

    pub fn find(&self, subject: NodeId, level: Level) -> Option<RuleId> {
        let place =
            |node: &petgraph::graph::Node<Instance>| (node.weight.subject, node.weight.level);
        self.graph.raw_nodes().binary_search_by_key(&(subject, level), place).ok().map(RuleId::new)
    }

    /// The rule, given whether an axiom's variable is parked, which only its context tells.
    pub(super) fn rule(&self, id: RuleId, parked: bool) -> Rule {
        let Instance { subject, level } = self.graph[id];
        match self.typed.term.node(subject) {
            _ if level < self.typed.level(subject) => Rule::Promotion,
            Node::Var(_) if parked => Rule::ParkedAxiom,
            Node::Var(_) => Rule::LinearAxiom,
            Node::Lam(_) if self.typed.parameter_type(subject).is_modal() => Rule::ModalAbstraction,
            Node::Lam(_) => Rule::LinearAbstraction,
            Node::App => Rule::Application,
            Node::Const(_) => Rule::Constant,
        }
    }
}
