//! All that differs from one logic to another. Derivations, contexts and views are written against this.

use super::infer::{Demands, Failure, infer};
use super::{Judgement, Typed, Typing, Zone, check, lal, sal, second_order};
use crate::limits::Limits;
use crate::syntax::{Expansion, Logic, Modality, NodeId, Term, Type, Types, Variable};
use rustc_hash::FxHashMap;

/// The variables that are multiplexed at a node, outside its boxes or inside them, from the root up.
pub type Multiplexing = FxHashMap<(NodeId, bool), Vec<Variable>>;

pub trait System: Sync {
    fn infer(&self, query: &Expansion, demands: Demands, limits: Limits)
    -> Result<Typing, Failure>;

    /// Checks one rule instance literally, knowing nothing of inference.
    fn check_rule(
        &self,
        term: &Term,
        types: &Types,
        conclusion: &Judgement,
        premises: &[Judgement],
    ) -> Result<(), &'static str>;

    /// Those that its judgements have.
    fn zones(&self) -> &'static [Zone] {
        &Zone::ALL
    }

    /// Where a λ, or the root, has a variable of this type.
    fn zone_of(&self, ty: Type) -> Zone {
        if ty.is_modal() { Zone::Modal } else { Zone::Linear }
    }

    /// Whether a variable that is modal outside a box of this kind can be parked in it.
    fn parks(&self, _: Modality) -> bool {
        true
    }

    fn multiplexing(&self, _: Typed) -> Multiplexing {
        Multiplexing::default()
    }
}

impl Logic {
    pub fn system(self) -> &'static dyn System {
        match self {
            Logic::Etas => &Etas,
            Logic::Lal => &lal::Lal,
            Logic::Sal => &sal::Sal,
        }
    }
}

struct Etas;

impl System for Etas {
    fn infer(
        &self,
        query: &Expansion,
        demands: Demands,
        limits: Limits,
    ) -> Result<Typing, Failure> {
        match query.is_annotated(demands.wanted) {
            true => second_order::infer(query, demands, limits),
            false => infer(&query.term, demands),
        }
    }

    fn check_rule(
        &self,
        term: &Term,
        types: &Types,
        conclusion: &Judgement,
        premises: &[Judgement],
    ) -> Result<(), &'static str> {
        check::check_rule(term, types, conclusion, premises)
    }
}
