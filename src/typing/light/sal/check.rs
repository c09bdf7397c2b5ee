//! A literal checker for SAL. A judgement is `Γ | Δ ⊢ M : A`, where Δ plays the part of the parking
//! zone and either zone may hold any type.

use crate::syntax::{Node, Term, Types, Variable};
use crate::typing::etas::check::{
    Context, RuleCheck, check_frame, contexts, ensure, equal, within,
};
use crate::typing::{TermJudgement, TypingRule};

pub fn check_rule(
    term: &Term,
    types: &Types,
    conclusion: &TermJudgement,
    premises: &[TermJudgement],
) -> RuleCheck {
    let zones = |judgement: &TermJudgement| {
        let [gamma, modal, delta] = contexts(judgement);
        ensure(modal.is_empty(), "SAL has no modal zone").map(|()| (gamma, delta))
    };
    let (subject, ty, (mut gamma, delta)) = (conclusion.subject, conclusion.ty, zones(conclusion)?);
    let equal = |a: &Context, b: &Context| equal(types, a, b);
    check_frame(conclusion, premises)?;
    // The paper's section 8 gives the rules !, ε₁ and ε₂. The other four are adapted from Table 3.
    match (conclusion.rule, term.node(subject), premises) {
        // ──────────────────── A^L
        // Γ, x : A | Δ ⊢ x : A
        (TypingRule::LinearAxiom, Node::Var(x), []) => {
            ensure(within(types, &[(x, ty)].into(), &gamma), "x : A is not in Γ")
        }
        // ──────────────────── A^P
        // Γ | Δ, x : A ⊢ x : A
        (TypingRule::ParkedAxiom, Node::Var(x), []) => {
            ensure(within(types, &[(x, ty)].into(), &delta), "x : A is not in Δ")
        }
        //  Γ, x : A | Δ ⊢ M : B
        // ───────────────────── I^L
        // Γ | Δ ⊢ λx. M : A ⊸ B
        (TypingRule::LinearAbstraction, Node::Lam(_), [body]) => {
            let (a, b) = types.as_arrow(ty).ok_or("the type is not an arrow")?;
            let (gamma1, delta1) = zones(body)?;
            let is_body = body.subject == subject.first_child() && types.same(body.ty, b);
            ensure(is_body, "the premise is not M : B")?;
            ensure(gamma.insert(Variable::Bound(subject), a).is_none(), "x is not fresh")?;
            let adds_x = equal(&gamma1, &gamma) && equal(&delta1, &delta);
            ensure(adds_x, "the premise does not add just x : A")
        }
        // Γ₁ | Δ ⊢ M : A ⊸ B    Γ₂ | Δ ⊢ N : A
        // ──────────────────────────────────── E
        //         Γ₁, Γ₂ | Δ ⊢ M N : B
        (TypingRule::Application, Node::App, [function, argument]) => {
            let (a, b) = types.as_arrow(function.ty).ok_or("M's type is not an arrow")?;
            let are_sides = term.children(subject).eq([function.subject, argument.subject]);
            ensure(are_sides, "the subjects are not M and N")?;
            ensure(types.same(a, argument.ty) && types.same(b, ty), "the types do not fit")?;
            let ((mut gamma1, delta1), (gamma2, delta2)) = (zones(function)?, zones(argument)?);
            ensure(equal(&delta1, &delta) && equal(&delta2, &delta), "Δ is not shared")?;
            let are_disjoint = gamma2.into_iter().all(|(x, a)| gamma1.insert(x, a).is_none());
            ensure(are_disjoint, "Γ₁ and Γ₂ overlap")?;
            ensure(equal(&gamma1, &gamma), "Γ is not Γ₁, Γ₂")
        }
        //      Γ₁ | Δ₁ ⊢ M : A
        // ────────────────────────── !
        // !Γ₁, Γ₂ | !Δ₁, Δ₂ ⊢ M : !A
        (TypingRule::Promotion, _, [inside]) => {
            let is_boxed = inside.subject == subject && types.same(inside.ty.banged(), ty);
            ensure(is_boxed, "the premise is not M : A")?;
            let banged = |zone: Context| zone.into_iter().map(|(x, a)| (x, a.banged())).collect();
            let (gamma1, delta1) = zones(inside)?;
            ensure(
                within(types, &banged(gamma1), &gamma) && within(types, &banged(delta1), &delta),
                "!Γ₁ is not in Γ, or !Δ₁ in Δ",
            )
        }
        //  Γ | Δ, x : A ⊢ M : B         Γ | Δ, x : A ⊢ M : B
        // ───────────────────── ε₁     ───────────────────── ε₂
        // Γ | Δ, x : !A ⊢ M : B        Γ, x : !A | Δ ⊢ M : B
        (rule @ (TypingRule::ParkedMultiplexing | TypingRule::Multiplexing), _, [above]) => {
            let is_same = above.subject == subject && types.same(above.ty, ty);
            ensure(is_same, "the premise is not M : B")?;
            let (mut gamma1, mut delta1) = zones(above)?;
            let changed =
                delta1.iter().find(|&(x, &a)| !delta.get(x).is_some_and(|&b| types.same(a, b)));
            let (&x, &a) = changed.ok_or("no variable is multiplexed")?;
            delta1.remove(&x);
            let zone = if rule == TypingRule::Multiplexing { &mut gamma1 } else { &mut delta1 };
            zone.insert(x, a.banged());
            let bangs_x = equal(&gamma1, &gamma) && equal(&delta1, &delta);
            ensure(bangs_x, "the conclusion does not have just x : !A")
        }
        _ => Err("the rule does not fit its subject or its premises"),
    }
}
