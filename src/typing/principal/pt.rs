//! The algorithm PT of Table 5, with a record of each step.
//!
//! Three slips of the table are corrected: `a > 0` stays in the modality set, an application's
//! substitution includes its first unifier, and a free variable that occurs twice must be modal.

use super::scheme::{Linear, Literal, ModalityConstraint, Scheme, Schemes};
use super::unification::{SchemeUnifier, Stop};
use crate::limits::{Limit, Limits};
use crate::syntax::{Name, Node, NodeId, Term, Variable};
use crate::typing::{TypeBuilder, constant_type};
use std::collections::BTreeMap;
use std::ops::Range;

/// Each step records this many assumptions of its context at most.
const RECORDED_ASSUMPTIONS: usize = 7;

#[derive(Debug, Default)]
pub struct Principal {
    pub(super) schemes: Schemes,
    /// For each literal, this has the node that it was made for and what it counts.
    pub literals: Vec<(NodeId, LiteralPurpose)>,
    pub constraints: Vec<ModalityConstraint>,
    /// The steps are in post-order: premises first, from left to right.
    pub steps: Vec<PtStep>,
    /// For each node, this has its scheme inside its own boxes.
    pub(super) own: Vec<Option<Scheme>>,
    /// The scheme context and the type scheme, unless U has failed.
    pub(super) result: Option<(Vec<(Variable, Scheme)>, Scheme)>,
    pub(super) failure: Option<Stop>,
}

/// What a literal counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LiteralPurpose {
    One,
    /// It counts the boxes that have the node as their root.
    Boxes,
    /// It counts the `!`s of an application's result, or of the `A` in a constant's type.
    Result,
    /// It counts the `!`s in the type of a λ's variable.
    Parameter,
}

/// The lines of Table 5.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    Variable,
    Constant,
    /// The number says how often the λ's variable occurs: 0, 1, or 2 for more.
    Abstraction(u8),
    Application,
    /// This last step makes each shared free variable modal, as a typing parks nothing.
    Closing,
}

#[derive(Debug)]
pub struct PtStep {
    pub node: NodeId,
    pub case: Case,
    pub(super) unifications: Vec<Unification>,
    /// The step has added these constraints to the modality set.
    pub constraints: Range<usize>,
    pub(super) context: Vec<(Variable, Scheme)>,
    /// The step has no scheme if U has failed.
    pub(super) scheme: Option<Scheme>,
    /// The substitution has this many bindings after the step.
    pub(super) known: usize,
}

#[derive(Debug)]
pub(super) struct Unification {
    pub sides: [Scheme; 2],
    /// If the sides are two schemes of one term variable, this is that variable.
    pub of: Option<Variable>,
    pub bindings: Range<usize>,
    pub constraints: Range<usize>,
    /// Bit n is set if the rule Un was used.
    pub rules: u8,
}

/// Maps each variable to its scheme, and to whether it occurs more than once.
type SchemeContext = BTreeMap<Variable, (Scheme, bool)>;

/// A scheme context and a type scheme.
type SchemeTyping = (SchemeContext, Scheme);

impl Principal {
    pub fn new(term: &Term, limits: Limits) -> Result<Self, Limit> {
        let principal = Principal {
            literals: vec![(NodeId::ROOT, LiteralPurpose::One)],
            own: vec![None; term.len()],
            ..Self::default()
        };
        let work_left = limits.principal_work();
        let mut pt =
            Pt { principal, term, node: NodeId::ROOT, unifications: Vec::new(), work_left };
        match pt.run() {
            Err(Stop::OutOfWork) => Err(Limit::Principal),
            outcome => Ok(Self { failure: outcome.err(), ..pt.principal }),
        }
    }
}

struct Pt<'a> {
    principal: Principal,
    term: &'a Term,
    /// The current step is for this node, and `unifications` has its calls of U so far.
    node: NodeId,
    unifications: Vec<Unification>,
    work_left: usize,
}

impl Pt<'_> {
    fn run(&mut self) -> Result<(), Stop> {
        let (mut pending, mut finished) = (vec![(NodeId::ROOT, false)], Vec::new());
        while let Some((id, has_premises)) = pending.pop() {
            if !has_premises {
                pending.push((id, true));
                pending.extend(self.term.children(id).rev().map(|child| (child, false)));
                continue;
            }
            self.node = id;
            let premises = finished.split_off(finished.len() - self.term.children(id).count());
            finished.push(self.step(premises)?);
        }
        let Some((context, scheme)) = finished.pop() else { return Ok(()) };
        let first = self.principal.constraints.len();
        let shared = context.values().filter(|(_, is_shared)| *is_shared);
        let modal = shared.map(|(assumed, _)| ModalityConstraint::Positive(assumed.bangs));
        self.principal.constraints.extend(modal);
        if self.principal.constraints.len() > first {
            self.record(Case::Closing, first, &context, Some(scheme));
        }
        let context = context.into_iter().map(|(x, (assumed, _))| (x, assumed)).collect();
        self.principal.result = Some((context, scheme));
        Ok(())
    }

    fn step(&mut self, mut premises: Vec<SchemeTyping>) -> Result<SchemeTyping, Stop> {
        let first = self.principal.constraints.len();
        let (case, inside) = match (self.term.node(self.node), premises.pop(), premises.pop()) {
            (Node::App, Some(argument), Some(function)) => {
                (Case::Application, self.apply(function, argument))
            }
            (_, Some(premise), _) => {
                let assumed = premise.0.get(&Variable::Bound(self.node));
                let uses = assumed.map_or(0, |&(_, is_shared)| 1 + u8::from(is_shared));
                (Case::Abstraction(uses), self.abstraction(premise))
            }
            (Node::Var(x), ..) => {
                let ty = self.principal.schemes.variable();
                (Case::Variable, Ok((SchemeContext::from([(x, (ty, false))]), ty)))
            }
            (Node::Const(name), ..) => {
                let constant = self.term.names().meaning(name);
                let mut builder = ConstantScheme { algebra: constant.algebra.name, pt: self };
                (Case::Constant, Ok((SchemeContext::new(), constant_type(constant, &mut builder))))
            }
            _ => return Err(Stop::OutOfWork),
        };
        if inside.is_err() {
            self.record(case, first, &SchemeContext::new(), None);
        }
        let (mut context, unboxed) = inside?;
        self.principal.own[self.node.index()] = Some(unboxed);
        // A step's record is as costly as this many simpler operations.
        self.unifier().spend(32 + context.len())?;
        let boxes = self.literal(LiteralPurpose::Boxes);
        let scheme = self.principal.schemes.under(boxes, unboxed);
        for (assumed, _) in context.values_mut() {
            let schemes = &mut self.principal.schemes;
            *assumed = if *assumed == unboxed { scheme } else { schemes.under(boxes, *assumed) };
        }
        self.record(case, first, &context, Some(scheme));
        Ok((context, scheme))
    }

    fn abstraction(&mut self, (mut context, body): SchemeTyping) -> Result<SchemeTyping, Stop> {
        let variable = Variable::Bound(self.node);
        let parameter = match context.remove(&variable) {
            None => self.fresh(LiteralPurpose::Parameter),
            Some((assumed, false)) => assumed,
            Some((assumed, true)) => {
                let modal = self.fresh(LiteralPurpose::Parameter);
                self.principal.constraints.push(ModalityConstraint::Positive(modal.bangs));
                self.unify([assumed, modal], Some(variable))?;
                assumed
            }
        };
        Ok((context, self.principal.schemes.linear(Linear::Arrow(parameter, body))))
    }

    fn apply(
        &mut self,
        (mut context, function): SchemeTyping,
        (other, argument): SchemeTyping,
    ) -> Result<SchemeTyping, Stop> {
        let result = self.fresh(LiteralPurpose::Result);
        let expected = self.principal.schemes.linear(Linear::Arrow(argument, result));
        self.unify([function, expected], None)?;
        for (variable, (second, is_shared)) in other {
            if let Some(&(first, _)) = context.get(&variable) {
                self.unify([first, second], Some(variable))?;
                context.insert(variable, (first, true));
            } else {
                context.insert(variable, (second, is_shared));
            }
        }
        Ok((context, result))
    }

    fn unify(&mut self, sides: [Scheme; 2], of: Option<Variable>) -> Result<(), Stop> {
        let known = self.principal.schemes.bindings.len();
        let first = self.principal.constraints.len();
        let mut rules = 0;
        let outcome = self.unifier().unify(sides[0], sides[1], &mut rules);
        let bindings = known..self.principal.schemes.bindings.len();
        let constraints = first..self.principal.constraints.len();
        self.unifications.push(Unification { sides, of, bindings, constraints, rules });
        outcome
    }

    fn unifier(&mut self) -> SchemeUnifier<'_> {
        let Principal { schemes, constraints, .. } = &mut self.principal;
        SchemeUnifier { schemes, constraints, work_left: &mut self.work_left }
    }

    /// Makes the scheme `!ᵃα`, with a fresh literal and a fresh variable.
    fn fresh(&mut self, purpose: LiteralPurpose) -> Scheme {
        let (literal, variable) = (self.literal(purpose), self.principal.schemes.variable());
        self.principal.schemes.under(literal, variable)
    }

    fn literal(&mut self, purpose: LiteralPurpose) -> Literal {
        self.principal.literals.push((self.node, purpose));
        Literal(self.principal.literals.len() - 1)
    }

    /// `first` is the index of the first constraint that the step has added.
    fn record(
        &mut self,
        case: Case,
        first: usize,
        context: &SchemeContext,
        scheme: Option<Scheme>,
    ) {
        let recorded = context.iter().take(RECORDED_ASSUMPTIONS);
        self.principal.steps.push(PtStep {
            node: self.node,
            case,
            unifications: std::mem::take(&mut self.unifications),
            constraints: first..self.principal.constraints.len(),
            context: recorded.map(|(&x, &(assumed, _))| (x, assumed)).collect(),
            scheme,
            known: self.principal.schemes.bindings.len(),
        });
    }
}

/// Builds the scheme of one occurrence of a constant.
struct ConstantScheme<'a, 'b> {
    pt: &'a mut Pt<'b>,
    algebra: Name,
}

impl TypeBuilder for ConstantScheme<'_, '_> {
    type Type = Scheme;

    fn base(&mut self) -> Scheme {
        self.pt.principal.schemes.linear(Linear::Base(self.algebra))
    }

    fn variable(&mut self) -> Scheme {
        self.pt.fresh(LiteralPurpose::Result)
    }

    fn arrow(&mut self, domain: Scheme, codomain: Scheme) -> Scheme {
        self.pt.principal.schemes.linear(Linear::Arrow(domain, codomain))
    }

    fn bang(&mut self, inside: Scheme) -> Scheme {
        self.pt.principal.schemes.under(Literal::ONE, inside)
    }
}
