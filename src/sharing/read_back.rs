//! Reads a λ-term back from a sharing graph.
//!
//! The walk starts at the root, and keeps one stack for each label. Where it enters a fan by a leg,
//! it pushes that leg. Where it enters by the principal port, it pops the leg to leave by. A shared
//! λ is visited many times, and a variable belongs to the innermost visit whose stacks are all
//! prefixes of the present ones.

use super::{Port, SharingGraph, SharingId, SharingKind};
use crate::limits::Limits;
use crate::syntax::{self, Node, Term, Variable};
use rustc_hash::FxHashMap;

/// The walk may do this much work for each node that the limits allow. Crossing a fan is one unit.
const WORK_PER_NODE: usize = 32;
/// Comparing this many legs of a stack is one unit of work.
const LEGS_PER_UNIT: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unreadable {
    /// The term has more nodes than the limit.
    TooLarge,
    /// The walk has passed its limit on work.
    TooSlow,
    /// The fans do not match. This cannot happen when their labels come from a typing.
    Mismatched,
}

impl SharingGraph {
    pub fn read_back(&self, limits: Limits) -> Result<Term, Unreadable> {
        let mut reader = GraphReader::new(self, limits);
        let mut arguments: Vec<Argument> = Vec::new();
        let mut wire = SharingId::ROOT.port(0);
        loop {
            if reader.term.len() >= limits.nodes {
                return Err(Unreadable::TooLarge);
            }
            match reader.follow(wire)? {
                NextNode::Lambda(id, name) => {
                    reader.enter(id)?;
                    reader.term.push(Node::Lam(name));
                    wire = id.port(1);
                }
                NextNode::Apply(id) => {
                    // With no argument waiting, the walk never comes back to an earlier state.
                    if arguments.is_empty() {
                        reader.trail.clear();
                    }
                    let (trail, scope) = (reader.trail.len(), reader.scope.len());
                    arguments.push(Argument { wire: id.port(2), trail, scope });
                    reader.term.push(Node::App);
                    wire = id.port(0);
                }
                NextNode::Variable(variable) => {
                    reader.term.push(Node::Var(variable));
                    let Some(argument) = arguments.pop() else { break };
                    reader.go_back_to(argument);
                    wire = argument.wire;
                }
            }
        }
        Ok(Term::new(reader.term, self.names.clone()))
    }
}

/// The next node of the term.
enum NextNode {
    Lambda(SharingId, syntax::Name),
    Apply(SharingId),
    Variable(Variable),
}

/// An argument that is still to be read, with the lengths of the trail and of the scope at its
/// application.
#[derive(Clone, Copy)]
struct Argument {
    wire: Port,
    trail: usize,
    scope: usize,
}

/// One visit of the walk to a λ.
struct LambdaVisit {
    lambda: SharingId,
    binder: syntax::NodeId,
    /// The stacks that were not empty, each with its number.
    stacks: Vec<(usize, Vec<u8>)>,
    /// If the walk is already inside this λ, this is the index in `scope` of that earlier visit.
    earlier: Option<usize>,
}

struct GraphReader<'a> {
    graph: &'a SharingGraph,
    term: Vec<Node>,
    stacks: Vec<Vec<u8>>,
    /// The number of each fan's stack.
    stack_of: Vec<u32>,
    /// Records each change of a stack, as four times its number, plus the leg if one was popped.
    trail: Vec<u32>,
    scope: Vec<LambdaVisit>,
    /// The index in `scope` of the innermost visit to each λ.
    innermost: Vec<Option<usize>>,
    /// For each sharing fan that has been asked about, the port that gives it its value once all
    /// sharing fans are passed.
    suppliers: Vec<Option<Port>>,
    work_left: usize,
}

impl<'a> GraphReader<'a> {
    fn new(graph: &'a SharingGraph, limits: Limits) -> Self {
        let mut numbers = FxHashMap::default();
        let mut stack_of = vec![0; graph.capacity()];
        for id in graph.ids().filter(|&id| matches!(graph.node(id).kind, SharingKind::Fan { .. })) {
            let next = numbers.len() as u32;
            stack_of[id.index()] = *numbers.entry(graph.node(id).level).or_insert(next);
        }
        Self {
            graph,
            term: Vec::new(),
            stacks: vec![Vec::new(); numbers.len()],
            stack_of,
            trail: Vec::new(),
            scope: Vec::new(),
            innermost: vec![None; graph.capacity()],
            suppliers: vec![None; graph.capacity()],
            work_left: WORK_PER_NODE.saturating_mul(limits.nodes.max(graph.size())),
        }
    }

    /// Walks from a port that takes a value, through any fans, to the node that makes the value.
    fn follow(&mut self, mut wire: Port) -> Result<NextNode, Unreadable> {
        loop {
            let mut port = self.graph.peer(wire);
            // The uses of a numeral's variable lie along one chain of fans, which is too long to
            // walk for each.
            let supplier = self.supplier(port)?;
            if self.needs_no_stacks(supplier) {
                port = supplier;
            }
            let (id, slot) = (port.node(), port.slot());
            let number = self.stack_of[id.index()];
            wire = match self.graph.node(id).kind {
                SharingKind::Apply => return Ok(NextNode::Apply(id)),
                SharingKind::Lambda(var) if slot == 0 => {
                    return Ok(NextNode::Lambda(id, self.graph.variables[var.index()]));
                }
                SharingKind::Lambda(_) => {
                    return Ok(NextNode::Variable(Variable::Bound(self.binder(id)?)));
                }
                SharingKind::Free(var) => {
                    let name = self.graph.variables[var.index()];
                    return Ok(NextNode::Variable(Variable::Free(name)));
                }
                SharingKind::Fan { shares: true } => {
                    self.stacks[number as usize].push(slot as u8);
                    self.trail.push(number << 2);
                    id.port(0)
                }
                SharingKind::Fan { shares: false } => {
                    let leg = self.stacks[number as usize].pop().ok_or(Unreadable::Mismatched)?;
                    self.trail.push(number << 2 | u32::from(leg));
                    id.port(leg.into())
                }
                SharingKind::Root | SharingKind::Eraser { .. } => {
                    return Err(Unreadable::Mismatched);
                }
            };
            self.spend(1)?;
        }
    }

    /// Returns the first port from this one on that is not the leg of a sharing fan.
    fn supplier(&mut self, mut port: Port) -> Result<Port, Unreadable> {
        let mut passed = Vec::new();
        while self.graph.node(port.node()).kind == (SharingKind::Fan { shares: true }) {
            if let Some(known) = self.suppliers[port.node().index()] {
                port = known;
                break;
            }
            self.spend(1)?;
            passed.push(port.node());
            port = self.graph.peer(port.node().port(0));
        }
        for fan in passed {
            self.suppliers[fan.index()] = Some(port);
        }
        Ok(port)
    }

    /// Whether this port is a variable that is free or has only one possible binder, so the stacks
    /// are moot.
    fn needs_no_stacks(&self, port: Port) -> bool {
        match self.graph.node(port.node()).kind {
            SharingKind::Free(_) => true,
            SharingKind::Lambda(_) if port.slot() == 2 => {
                let entry = self.innermost[port.node().index()];
                entry.is_some_and(|entry| self.scope[entry].earlier.is_none())
            }
            _ => false,
        }
    }

    fn enter(&mut self, lambda: SharingId) -> Result<(), Unreadable> {
        let earlier = self.innermost[lambda.index()].replace(self.scope.len());
        // The outermost visit is chosen when no other fits, so its stacks are never compared.
        let mut stacks = Vec::new();
        if earlier.is_some() {
            let legs: usize = self.stacks.iter().map(Vec::len).sum();
            self.spend(self.stacks.len() + legs)?;
            let all = self.stacks.iter().cloned().enumerate();
            stacks.extend(all.filter(|(_, stack)| !stack.is_empty()));
        }
        let binder = syntax::NodeId::new(self.term.len());
        self.scope.push(LambdaVisit { lambda, binder, stacks, earlier });
        Ok(())
    }

    fn binder(&mut self, lambda: SharingId) -> Result<syntax::NodeId, Unreadable> {
        let mut place = self.innermost[lambda.index()];
        loop {
            let entry = &self.scope[place.ok_or(Unreadable::Mismatched)?];
            let mut stacks = entry.stacks.iter();
            if stacks.all(|(number, stack)| self.stacks[*number].starts_with(stack)) {
                return Ok(entry.binder);
            }
            place = entry.earlier;
            let legs: usize = entry.stacks.iter().map(|(_, stack)| stack.len()).sum();
            self.spend(1 + legs / LEGS_PER_UNIT)?;
        }
    }

    fn go_back_to(&mut self, argument: Argument) {
        for change in self.trail.drain(argument.trail..).rev() {
            let stack = &mut self.stacks[change as usize >> 2];
            match change & 3 {
                0 => _ = stack.pop(),
                leg => stack.push(leg as u8),
            }
        }
        for entry in self.scope.drain(argument.scope..).rev() {
            self.innermost[entry.lambda.index()] = entry.earlier;
        }
    }

    fn spend(&mut self, work: usize) -> Result<(), Unreadable> {
        self.work_left = self.work_left.checked_sub(work).ok_or(Unreadable::TooSlow)?;
        Ok(())
    }
}
