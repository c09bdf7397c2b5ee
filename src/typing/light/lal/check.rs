//! A literal checker for LAL.

use crate::syntax::{Modality, Term, Types};
use crate::typing::etas::check::{self, RuleCheck, check_frame, check_zones, ensure};
use crate::typing::{TermJudgement, TypingRule, Zone};

pub fn check_rule(
    term: &Term,
    types: &Types,
    conclusion: &TermJudgement,
    premises: &[TermJudgement],
) -> RuleCheck {
    let (kind, inside) = match (conclusion.rule, premises) {
        // Γ₁ | Δ₁ | ∅ ⊢ M : A    |Γ₁| + |Δ₁| ≤ 1
        // ────────────────────────────────────── !
        //    Γ₂ | !Γ₁, !Δ₁, Δ₂ | Θ₂ ⊢ M : !A
        (TypingRule::Promotion, [inside]) => (Modality::Bang, inside),
        //           Γ₁, Γ₂ | Δ₁, Δ₂, Δ₃ | Θ₁, Θ₂ ⊢ M : A
        // ──────────────────────────────────────────────────────── §
        // §Γ₁, §Δ₁, Γ₄ | !Γ₂, !Δ₂, !Θ₁, Δ₄ | §Θ₂, §Δ₃, Θ₄ ⊢ M : §A
        (TypingRule::Paragraph, [inside]) => (Modality::Paragraph, inside),
        // The axioms and the rules for λ and application are those of Table 3.
        (
            TypingRule::LinearAxiom
            | TypingRule::ParkedAxiom
            | TypingRule::LinearAbstraction
            | TypingRule::ModalAbstraction
            | TypingRule::Application,
            _,
        ) => return check::check_rule(term, types, conclusion, premises),
        _ => return Err("LAL has no such rule"),
    };
    check_frame(conclusion, premises)?;
    check_zones(conclusion)?;
    let peeled = types.peel(conclusion.ty);
    let is_boxed = peeled.is_some_and(|(outer, a)| outer == kind && types.same(a, inside.ty));
    ensure(inside.subject == conclusion.subject && is_boxed, "the premise is not M : A")?;
    ensure(kind == Modality::Paragraph || inside.context.len() <= 1, "|Γ₁| + |Δ₁| is over 1")?;
    for inner in &inside.context {
        let outer = conclusion.context.iter().find(|outer| outer.variable == inner.variable);
        let outer = outer.ok_or("a variable of the premise is not in the conclusion")?;
        let (modality, a) =
            types.peel(outer.ty).ok_or("a variable enters a box with no modality")?;
        let is_allowed = match (kind, outer.zone, modality) {
            // Rule ! has !Γ₁, !Δ₁ in the modal zone.
            (Modality::Bang, Zone::Modal, Modality::Bang) => inner.zone != Zone::Parking,
            // Rule § has §Γ₁, §Δ₁ in the linear zone.
            (Modality::Paragraph, Zone::Linear, Modality::Paragraph) => inner.zone != Zone::Parking,
            // Rule § has !Γ₂, !Δ₂, !Θ₁ in the modal zone.
            (Modality::Paragraph, Zone::Modal, Modality::Bang) => true,
            // Rule § has §Θ₂, §Δ₃ in the parking zone.
            (Modality::Paragraph, Zone::Parking, Modality::Paragraph) => inner.zone != Zone::Linear,
            _ => false,
        };
        let enters = is_allowed && types.same(a, inner.ty);
        ensure(enters, "a variable enters the box in a way that the rule does not allow")?;
    }
    Ok(())
}
