//! All that differs from one logic to another. Code outside this folder asks a [`System`] what it can
//! do, and never which logic it is.

use super::infer::{Demands, Failure, infer};
use super::{Judgement, Typed, Typing, Zone, check, lal, sal, second_order};
use crate::limits::Limits;
use crate::syntax::{Expansion, Logic, Modality, NodeId, Term, Type, Types, Variable};
use rustc_hash::FxHashMap;

/// The variables that are multiplexed at a node, outside its boxes or inside them, from the root up.
pub type Multiplexing = FxHashMap<(NodeId, bool), Vec<Variable>>;

/// Something that a query or a command may use, and that not every system has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    /// The constants of a free algebra.
    Constants,
    /// `∀`, and types that are written inside a term.
    Quantifiers,
    /// A query that is written with boxes and contractions.
    NealQueries,
    /// The modality `§`, and so two kinds of box.
    Paragraphs,
    /// The algorithm PT.
    PrincipalTypings,
}

/// How the net of a derivation shares a variable among its uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sharing {
    /// By contractions just under its binder. The net is then a NEAL term, which Table 2 rewrites.
    UnderBinder,
    /// By contractions wherever its type has a `!` in front, which may be inside a box.
    WhereModal,
    /// By one multiplexer, which takes a `!` off its type.
    Multiplexer,
}

pub trait System: Sync {
    fn has(&self, feature: Feature) -> bool;

    fn sharing(&self) -> Sharing;

    /// Whether NEAL follows its reductions.
    fn has_neal(&self) -> bool {
        self.sharing() == Sharing::UnderBinder
    }

    /// Whether a step by value on a first-order term moves nothing to another level. The paper's
    /// bounds depend on that.
    fn keeps_levels(&self) -> bool {
        self.sharing() != Sharing::Multiplexer
    }

    /// Whether the paper proves that a step by value keeps the typing.
    fn has_subject_reduction(&self) -> bool {
        false
    }

    /// Whether inference is a search, which takes long and may end with no answer.
    fn searches(&self) -> bool {
        true
    }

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

    /// Lists the zones that its judgements have.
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
    fn has(&self, feature: Feature) -> bool {
        feature != Feature::Paragraphs
    }

    fn sharing(&self) -> Sharing {
        Sharing::UnderBinder
    }

    fn has_subject_reduction(&self) -> bool {
        true
    }

    fn searches(&self) -> bool {
        false
    }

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
