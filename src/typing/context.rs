//! Judgements on demand. A premise's contexts follow from its conclusion's, and storing them for
//! every rule would be quadratic.

use super::{Derivation, Level, Rule, RuleId};
use crate::syntax::{Node, NodeId, Type, Variable};
use rustc_hash::FxHashMap;

/// The three contexts of `Γ | Δ | Θ ⊢ M : A`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Zone {
    Linear,
    Modal,
    Parking,
}

impl Zone {
    pub const ALL: [Zone; 3] = [Zone::Linear, Zone::Modal, Zone::Parking];

    pub fn name(self) -> &'static str {
        match self {
            Zone::Linear => "linear",
            Zone::Modal => "modal",
            Zone::Parking => "parking",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Assumption {
    pub variable: Variable,
    pub ty: Type,
    pub zone: Zone,
}

impl Assumption {
    fn unparked(variable: Variable, ty: Type) -> Self {
        Self { variable, ty, zone: if ty.is_modal() { Zone::Modal } else { Zone::Linear } }
    }
}

/// The conclusion of one rule instance.
#[derive(Clone, Debug)]
pub struct Judgement {
    pub id: RuleId,
    pub rule: Rule,
    pub context: Vec<Assumption>,
    pub subject: NodeId,
    pub ty: Type,
    pub level: Level,
}

impl Judgement {
    pub fn zone(&self, zone: Zone) -> impl Iterator<Item = &Assumption> + Clone {
        self.context.iter().filter(move |assumption| assumption.zone == zone)
    }
}

pub struct Contexts<'a> {
    pub derivation: &'a Derivation<'a>,
    /// In pre-order, so that those in a subterm are a slice.
    occurrences: FxHashMap<Variable, Vec<NodeId>>,
}

impl<'a> Contexts<'a> {
    pub fn new(derivation: &'a Derivation<'a>) -> Self {
        let term = derivation.typed.term;
        let mut occurrences: FxHashMap<Variable, Vec<NodeId>> = FxHashMap::default();
        for id in term.ids() {
            if let Node::Var(variable) = term.node(id) {
                occurrences.entry(variable).or_default().push(id);
            }
        }
        Self { derivation, occurrences }
    }

    pub fn root(&self) -> Judgement {
        let free = self.derivation.typed.typing.context();
        let context = free.map(|(name, ty)| Assumption::unparked(Variable::Free(name), ty));
        self.judgement(self.derivation.root(), context.collect())
    }

    pub fn premises(&self, conclusion: &Judgement) -> Vec<Judgement> {
        let premises = self.derivation.premises(conclusion.id).into_iter();
        premises.map(|id| self.premise(conclusion.clone(), id)).collect()
    }

    /// Every judgement, root first.
    pub fn all(&self) -> impl Iterator<Item = Judgement> {
        let mut pending = vec![self.root()];
        std::iter::from_fn(move || {
            let judgement = pending.pop()?;
            pending.extend(self.premises(&judgement).into_iter().rev());
            Some(judgement)
        })
    }

    pub fn at(&self, id: RuleId) -> Judgement {
        let path: Vec<RuleId> =
            std::iter::successors(Some(id), |&id| self.derivation.conclusion(id)).collect();
        path.into_iter().rev().skip(1).fold(self.root(), |below, id| self.premise(below, id))
    }

    pub fn uses(&self, variable: Variable, subterm: NodeId) -> usize {
        let all = self.occurrences.get(&variable).map_or(&[][..], Vec::as_slice);
        let end = self.derivation.typed.term.end(subterm);
        all.partition_point(|&id| id < end) - all.partition_point(|&id| id < subterm)
    }

    fn premise(&self, conclusion: Judgement, id: RuleId) -> Judgement {
        let typed = self.derivation.typed;
        let Judgement { mut context, subject, rule, .. } = conclusion;
        match rule {
            Rule::LinearAxiom | Rule::ParkedAxiom | Rule::Constant => {}
            Rule::LinearAbstraction | Rule::ModalAbstraction => {
                context.push(Assumption::unparked(
                    Variable::Bound(subject),
                    typed.parameter_type(subject),
                ));
            }
            // A linear variable goes where it is used, and to the function if it is not.
            Rule::Application => {
                let argument = typed.term.argument(subject);
                let is_argument = self.derivation.instance(id).subject == argument;
                context.retain(|a| {
                    a.zone != Zone::Linear || (self.uses(a.variable, argument) > 0) == is_argument
                });
            }
            // Only what the box uses goes in. What stops being modal is parked if it is used twice.
            Rule::Promotion => context.retain_mut(|assumption| {
                let uses = self.uses(assumption.variable, subject);
                let Some(bangs) = assumption.ty.bangs.checked_sub(1) else { return false };
                *assumption =
                    Assumption::unparked(assumption.variable, Type { bangs, ..assumption.ty });
                if bangs == 0 && uses > 1 {
                    assumption.zone = Zone::Parking;
                }
                uses > 0
            }),
        }
        self.judgement(id, context)
    }

    fn judgement(&self, id: RuleId, context: Vec<Assumption>) -> Judgement {
        let typed = self.derivation.typed;
        let instance = self.derivation.instance(id);
        let (subject, level) = (instance.subject, instance.level);
        let parked = match typed.term.node(subject) {
            Node::Var(variable) => {
                context.iter().any(|a| a.variable == variable && a.zone == Zone::Parking)
            }
            _ => false,
        };
        let rule = self.derivation.rule(id, parked);
        Judgement { id, rule, context, subject, ty: typed.type_at(subject, level), level }
    }
}
