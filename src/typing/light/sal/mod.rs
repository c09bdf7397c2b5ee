//! Soft Affine Logic. The paper gives its rules `!`, `ε₁` and `ε₂`; `check.rs` has the whole
//! system.
//!
//! A variable loses a `!` at each box on the way to a use and at each multiplexing, and must be
//! parked to be used twice. So it needs as many bangs as there are boxes on the way to any use, and
//! one more if it is shared. One type may then stand at two levels, and the constraints are sums
//! and no longer differences: they make an integer programme.

mod check;
mod constraints;
mod programme;

use super::places::{Places, irreducible};
use crate::limits::{Limits, for_platform};
use crate::syntax::{Expansion, Logic, NodeId, Type, Variable};
use crate::typing::etas::check::RuleChecker;
use crate::typing::simple::unify::simple_typing;
use crate::typing::system::{
    Feature, InferenceOutcome, Inferred, Multiplexing, SharingStyle, System,
};
use crate::typing::{Demands, Failure, GiveUp, Typed, Zone};
use constraints::Answer;
use programme::Programme;
use rustc_hash::FxHashMap;

const MOST_NODES: usize = for_platform(20_000);
/// The programmes that are solved to shorten an explanation may have this many term nodes in all.
const EXPLAINING_WORK: usize = for_platform(40_000);

pub struct Sal;

impl System for Sal {
    fn has(&self, _: Feature) -> bool {
        false
    }

    fn sharing(&self) -> SharingStyle {
        SharingStyle::Multiplexer
    }

    fn infer(&self, query: &Expansion, demands: Demands, _: Limits) -> InferenceOutcome {
        let term = &query.term;
        let simple = simple_typing(term, demands)?;
        let too_large = Failure::Unknown(Logic::Sal, GiveUp::TooLarge);
        if term.len() > MOST_NODES {
            return Err(too_large);
        }
        let places = Places::new(term, &simple);
        let programme = Programme::new(&places, demands);
        let reasons = programme.reasons();
        match programme.solve(&reasons) {
            Answer::Cheapest(values) => {
                let words = programme.words(&values).ok_or(too_large)?;
                Ok(Inferred::Derivation(places.typing(Logic::Sal, &words)))
            }
            Answer::NoneFound if programme.is_refuted(&reasons) => {
                let mut attempts = 0..EXPLAINING_WORK / term.len();
                let conflict =
                    |reasons: &[_]| attempts.next().is_some() && programme.is_refuted(reasons);
                Err(Failure::NoBoxes(Logic::Sal, irreducible(reasons, conflict)))
            }
            Answer::NoneFound | Answer::Undecided => Err(too_large),
        }
    }

    fn checker(&self) -> RuleChecker {
        check::check_rule
    }

    fn zones(&self) -> &'static [Zone] {
        &[Zone::Linear, Zone::Parking]
    }

    fn zone_of(&self, _: Type) -> Zone {
        Zone::Linear
    }

    /// Parks a shared variable as soon as it is bound, and takes its remaining `!`s off at each
    /// use.
    fn multiplexing(&self, typed: Typed) -> Multiplexing {
        let mut rules = Multiplexing::default();
        let free: FxHashMap<_, Type> = typed.typing.context().collect();
        for (&variable, uses) in &typed.term.uses() {
            let (scope, level, ty) = match variable {
                Variable::Free(name) => (NodeId::ROOT, 0, free[&name]),
                Variable::Bound(binder) => {
                    (binder.first_child(), typed.level(binder), typed.parameter_type(binder))
                }
            };
            let is_shared = uses.len() > 1 && ty.is_modal();
            let parked = rules.entry((scope, false)).or_default();
            if is_shared {
                parked.push(variable);
            }
            for &id in uses {
                let left = ty.bangs.saturating_sub(typed.level(id) - level + u32::from(is_shared));
                rules.insert((id, true), vec![variable; left as usize]);
            }
        }
        for variables in rules.values_mut() {
            variables.sort();
        }
        rules
    }
}
