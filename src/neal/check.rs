//! A literal checker for Table 1. It trusts nothing but the shape of the term and the types written
//! on its variables and constants.

use super::{Neal, NealId, NealKind, VarId};
use crate::syntax::{Type, Types};
use crate::typing::{Witness, check_quantifier, ensure, has_constant_type};
use rustc_hash::FxHashSet;

/// Checks `Φ ⊢ N : expected`, where Φ gives the term's free variables their types.
pub fn check_neal(neal: &Neal, expected: Type) -> Result<(), String> {
    check(neal, &neal.types, expected).map_err(|fault| format!("Table 1: {fault}"))
}

/// A subterm's context, with only the variables that it uses: the axiom weakens in the others.
type UsedContext = FxHashSet<VarId>;

fn check(neal: &Neal, types: &Types, expected: Type) -> Result<(), &'static str> {
    let (type_of, is_flat) = (|x: VarId| neal.var(x).ty, neal.is_flat());
    // In reverse pre-order, the conclusions of a node's children are on top of this stack, the
    // first uppermost.
    let mut premises: Vec<(UsedContext, Synthesized)> = Vec::new();
    let order: Vec<NealId> = neal.preorder().collect();
    let mut arrows: Vec<(Type, Synthesized)> = Vec::new();
    for &id in order.iter().rev() {
        let mut premise = || premises.pop().ok_or("a premise is missing");
        let is = |found: Synthesized, wanted: Type| found.equals(wanted, &arrows, types);
        let mut conclusion = match neal.kind(id) {
            NealKind::Top | NealKind::Multiplex(_) => return Err("a node is not a NEAL construct"),
            // ──────────────── A
            // Φ, x : A ⊢ x : A
            NealKind::Var(x) => (UsedContext::from_iter([x]), Synthesized::Known(type_of(x))),
            // A is a type that section 7.1 gives c
            // ──────────────────────────────────── const
            //              Φ ⊢ c : A
            NealKind::Const(name) => {
                let ty = neal.node(id).ty;
                let is_instance = has_constant_type(&neal.names, name, types, ty);
                ensure(is_instance, "a constant has a wrong type")?;
                (UsedContext::default(), Synthesized::Known(ty))
            }
            //  Φ, x : A ⊢ M : B
            // ───────────────── I
            // Φ ⊢ λx. M : A ⊸ B
            NealKind::Lam(x) => {
                let (mut used, body) = premise()?;
                used.remove(&x);
                arrows.push((type_of(x), body));
                (used, Synthesized::Arrow { bangs: 0, index: arrows.len() - 1 })
            }
            // Φ ⊢ M : A ⊸ B    Ψ ⊢ N : A
            // ────────────────────────── E
            //       Φ, Ψ ⊢ M N : B
            NealKind::App => {
                let ((used1, function), (used2, argument)) = (premise()?, premise()?);
                let (a, b) =
                    function.as_arrow(&arrows, types).ok_or("a function's type is not an arrow")?;
                ensure(is(argument, a), "an argument has the wrong type")?;
                (disjoint_union(used1, used2)?, b)
            }
            // Φ ⊢ M : !A    Ψ, x : !A, y : !A ⊢ N : B
            // ─────────────────────────────────────── C
            //          Φ, Ψ ⊢ [N]_{M=x,y} : B
            NealKind::Contract(x, y) => {
                let ((mut used, body), (subject_used, subject)) = (premise()?, premise()?);
                ensure(type_of(x).is_modal(), "a contracted variable is not modal")?;
                let are_copies = x != y && is(subject, type_of(x)) && is(subject, type_of(y));
                ensure(are_copies, "a contraction's types differ")?;
                used.remove(&x);
                used.remove(&y);
                (disjoint_union(used, subject_used)?, body)
            }
            // The door Mᵢ/xᵢ checks the premise Ψᵢ ⊢ Mᵢ : !Aᵢ of the rule ! below.
            NealKind::Door(x) => {
                let (used, subject) = premise()?;
                ensure(is(subject, type_of(x).banged()), "a door's subject does not have type !A")?;
                (used, subject)
            }
            // Ψ₁ ⊢ M₁ : !A₁  …  Ψₙ ⊢ Mₙ : !Aₙ    x₁ : A₁, …, xₙ : Aₙ ⊢ N : B
            // ────────────────────────────────────────────────────────────── !
            //           Φ, Ψ₁, …, Ψₙ ⊢ !(N)[M₁/x₁, …, Mₙ/xₙ] : !B
            NealKind::Box => {
                let (mut inside, body) = premise()?;
                let mut outside = UsedContext::default();
                for door in neal.doors(id) {
                    for x in neal.kind(door).binds() {
                        inside.remove(&x);
                    }
                    outside = disjoint_union(outside, premise()?.0)?;
                }
                ensure(inside.is_empty(), "a variable enters a box by no door")?;
                (outside, body.banged())
            }
        };
        let mut above = neal.own_type(id);
        // Φ ⊢ M : S    α is not free in Φ        Φ ⊢ M : ∀α. S
        // ─────────────────────────────── I∀     ────────────── E∀
        //          Φ ⊢ M : ∀α. S                 Φ ⊢ M : S{A/α}
        // These are the rules of section 7.2, restated for the contexts of Table 1.
        for rule in neal.quantifiers(id) {
            let follows = conclusion.1.equals(above, &arrows, types);
            ensure(follows, "a rule for ∀ has the wrong premise")?;
            // The side condition of `I∀` is checked against the context only in a flat term. A
            // contraction whose subject is not a variable may take the type variable along when it
            // is lifted past an `I∀`.
            let assumed = if is_flat { &conclusion.0 } else { &UsedContext::default() };
            let context = assumed.iter().map(|&x| type_of(x));
            let introduces = matches!(rule.witness, Witness::Variable(_));
            check_quantifier(&neal.names, types, introduces, [above, rule.gives], context)?;
            (above, conclusion.1) = (rule.gives, Synthesized::Known(rule.gives));
        }
        premises.push(conclusion);
    }
    let (used, found) = premises.pop().ok_or("there is no term")?;
    let context: UsedContext = neal.free.iter().copied().collect();
    ensure(used.is_subset(&context), "a variable is out of scope")?;
    ensure(found.equals(expected, &arrows, types), "the term has another type")
}

/// A type built while checking. The arrows of λs go in a side table, to leave `Types` untouched.
#[derive(Clone, Copy)]
enum Synthesized {
    Known(Type),
    Arrow { bangs: u32, index: usize },
}

impl Synthesized {
    fn banged(self) -> Self {
        match self {
            Self::Known(ty) => Self::Known(ty.banged()),
            Self::Arrow { bangs, index } => Self::Arrow { bangs: bangs + 1, index },
        }
    }

    fn as_arrow(self, arrows: &[(Type, Self)], types: &Types) -> Option<(Type, Self)> {
        match self {
            Self::Known(ty) => types.as_arrow(ty).map(|(a, b)| (a, Self::Known(b))),
            Self::Arrow { bangs, index } => (bangs == 0).then(|| arrows[index]),
        }
    }

    fn equals(mut self, mut other: Type, arrows: &[(Type, Self)], types: &Types) -> bool {
        loop {
            let (bangs, index) = match self {
                Self::Known(ty) => return types.same(ty, other),
                Self::Arrow { bangs, index } => (bangs, index),
            };
            match types.as_arrow(Type { bangs: 0, ..other }) {
                Some((a, b)) if bangs == other.bangs && types.same(a, arrows[index].0) => {
                    (self, other) = (arrows[index].1, b);
                }
                _ => return false,
            }
        }
    }
}

fn disjoint_union(a: UsedContext, b: UsedContext) -> Result<UsedContext, &'static str> {
    let (mut larger, smaller) = if a.len() < b.len() { (b, a) } else { (a, b) };
    ensure(smaller.into_iter().all(|x| larger.insert(x)), "a variable occurs twice")?;
    Ok(larger)
}
