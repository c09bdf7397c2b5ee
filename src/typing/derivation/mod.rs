//! The derivation of a typed term as a tree of rule instances. Contexts are not stored: see
//! `context.rs`.

pub mod context;
pub mod quantifier;
pub mod transport;
pub mod typed;

use super::{Level, Typed, Witness, Zone};
use crate::limits::{Limit, Limits};
use crate::syntax::{Modality, Node, NodeId, Type, Variable};
use petgraph::Direction;
use petgraph::graph::{DiGraph, NodeIndex};

/// The rules of Table 3, and of its extensions.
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
    ForallIntroduction,
    ForallElimination,
    /// LAL's second kind of box.
    Paragraph,
    /// SAL's ε₁, on a parked variable.
    ParkedMultiplexing,
    /// SAL's ε₂, which parks one.
    Multiplexing,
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
            Rule::ForallIntroduction => "I_forall",
            Rule::ForallElimination => "E_forall",
            Rule::Paragraph => "§",
            Rule::ParkedMultiplexing => "eps_1",
            Rule::Multiplexing => "eps_2",
        }
    }

    /// As the paper writes it.
    pub fn symbol(self) -> &'static str {
        match self {
            Rule::ForallIntroduction => "I∀",
            Rule::ForallElimination => "E∀",
            Rule::ParkedMultiplexing => "ε1",
            Rule::Multiplexing => "ε2",
            _ => self.name(),
        }
    }

    pub fn is_box(self) -> bool {
        matches!(self, Rule::Promotion | Rule::Paragraph)
    }
}

/// Numbered in pre-order, so the root is first and a function comes before its argument.
pub type RuleId = NodeIndex;

#[derive(Clone, Copy, Debug)]
pub struct Instance {
    pub subject: NodeId,
    /// Of the conclusion.
    pub level: Level,
    pub(super) role: Role,
    /// The rules above it that have the same subject.
    pub rank: u32,
}

/// The rules of one subject come in this order from the root, but for multiplexing.
#[derive(Clone, Copy, Debug)]
pub(super) enum Role {
    Box,
    /// By its place in [`Typed::quantifiers`].
    Quantifier(u32),
    Multiplexing(Variable),
    Syntax,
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
        let (multiplexing, mut roles) =
            (typed.typing.logic.system().multiplexing(typed), Vec::new());
        for (subject, outer) in term.ids().zip(typed.outer_levels()) {
            let (mut below, own) = (conclusion_of[subject.index()], typed.level(subject));
            let multiplexed = |is_inside: bool, level: Level| {
                multiplexing
                    .get(&(subject, is_inside))
                    .into_iter()
                    .flatten()
                    .map(move |&x| (level, Role::Multiplexing(x)))
            };
            roles.extend(multiplexed(false, outer));
            roles.extend((outer..own).map(|level| (level, Role::Box)));
            roles.extend(
                (0..typed.quantifiers(subject).len() as u32)
                    .rev()
                    .map(|index| (own, Role::Quantifier(index))),
            );
            roles.extend(multiplexed(true, own).chain([(own, Role::Syntax)]));
            for (rank, (level, role)) in (0..roles.len() as u32).rev().zip(roles.drain(..)) {
                let rule = graph.add_node(Instance { subject, level, role, rank });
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

    /// The topmost of the rules for a subject at a level.
    pub fn find(&self, subject: NodeId, level: Level) -> Option<RuleId> {
        let place =
            |node: &petgraph::graph::Node<Instance>| (node.weight.subject, node.weight.level);
        let nodes = self.graph.raw_nodes();
        let last = nodes.partition_point(|node| place(node) <= (subject, level)).checked_sub(1)?;
        (place(&nodes[last]) == (subject, level)).then(|| RuleId::new(last))
    }

    /// `zone` tells where its conclusion has a variable.
    pub(super) fn rule(&self, id: RuleId, zone: impl Fn(Variable) -> Option<Zone>) -> Rule {
        let (typed, Instance { subject, level, role, .. }) = (self.typed, self.graph[id]);
        let is_parked = |variable: Variable| zone(variable) == Some(Zone::Parking);
        match (role, typed.term.node(subject)) {
            (Role::Box, _) if typed.modality(subject, level + 1) == Modality::Paragraph => {
                Rule::Paragraph
            }
            (Role::Box, _) => Rule::Promotion,
            (Role::Quantifier(index), _) => {
                match typed.quantifiers(subject)[index as usize].witness {
                    Witness::Variable(_) => Rule::ForallIntroduction,
                    Witness::Instance(_) => Rule::ForallElimination,
                }
            }
            (Role::Multiplexing(variable), _) if is_parked(variable) => Rule::ParkedMultiplexing,
            (Role::Multiplexing(_), _) => Rule::Multiplexing,
            (Role::Syntax, Node::Var(variable)) if is_parked(variable) => Rule::ParkedAxiom,
            (Role::Syntax, Node::Var(_)) => Rule::LinearAxiom,
            (Role::Syntax, Node::Lam(_)) => {
                match typed.typing.logic.system().zone_of(typed.parameter_type(subject)) {
                    Zone::Modal => Rule::ModalAbstraction,
                    _ => Rule::LinearAbstraction,
                }
            }
            (Role::Syntax, Node::App) => Rule::Application,
            (Role::Syntax, Node::Const(_)) => Rule::Constant,
        }
    }

    /// That of its conclusion.
    pub(super) fn type_of(&self, id: RuleId) -> Type {
        let Instance { subject, level, role, .. } = self.graph[id];
        match role {
            Role::Box | Role::Multiplexing(_) => self.typed.type_at(subject, level),
            Role::Quantifier(index) => self.typed.quantifiers(subject)[index as usize].gives,
            Role::Syntax => self.typed.own_type(subject),
        }
    }
}
