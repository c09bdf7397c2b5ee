//! Which case of the paper's Substitution Lemma gives the derivation of a β-reduct.

use crate::syntax::{Node, NodeId, Variable};
use crate::typing::{Level, Typed, Zone};

/// The lemma has a case for each zone that the variable may be in. No λ binds a parked variable, so
/// case (ii) is reached only from case (iii), above a rule `!`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SubstitutionCase {
    /// Case (i): the λ's rule is `I^L`.
    Linear,
    /// Case (iii): the λ's rule is `I^I`, and each axiom of its variable is `A^L`.
    Modal,
    /// Case (iii), and then case (ii) in a box where an axiom of the variable is `A^P`.
    ModalThenParked,
    /// The variable is modal, and case (iii) fails to apply, as the argument is not a value.
    NeedsValue,
}

impl SubstitutionCase {
    /// Returns the case for a β-redex, or `None` in a logic that the lemma is not about.
    pub fn of(typed: Typed, redex: NodeId) -> Option<Self> {
        let system = typed.typing.system();
        let lambda: NodeId = redex.first_child();
        if !system.has_subject_reduction() || !matches!(typed.term.node(lambda), Node::Lam(_)) {
            return None;
        }
        Some(match system.zone_of(typed.parameter_type(lambda)) {
            Zone::Linear => Self::Linear,
            _ if !typed.term.form(redex).is_redex_by_value() => Self::NeedsValue,
            _ if is_ever_parked(typed, lambda) => Self::ModalThenParked,
            _ => Self::Modal,
        })
    }
}

/// Whether the box in which a λ's variable loses its last `!` uses it twice, and so parks it. This
/// is what [`Contexts`](crate::typing::Contexts) derives, but in linear time.
fn is_ever_parked(typed: Typed, lambda: NodeId) -> bool {
    let outer_levels: Vec<Level> = typed.outer_levels();
    // The level of the last occurrence, for as long as the walk stays in its box.
    let mut open_box: Option<Level> = None;
    for id in typed.term.subterm(lambda) {
        open_box.take_if(|&mut level| outer_levels[id.index()] < level);
        if typed.term.node(id) == Node::Var(Variable::Bound(lambda))
            && open_box.replace(typed.level(id)).is_some()
        {
            return true;
        }
    }
    false
}

#[cfg(test)]
mod tests {
    use super::SubstitutionCase::{self, *};
    use crate::limits::Limits;
    use crate::syntax::{Node, Variable};
    use crate::testing::random_states;
    use crate::typing::{Contexts, Derivation, TypingRule};

    #[test]
    fn the_case_is_that_of_the_rules_in_the_derivation() {
        let mut seen = Vec::new();
        for (text, state) in random_states(24).take(500) {
            let (typed, term) = (state.typed().unwrap(), &state.term);
            let derivation = Derivation::new(typed, Limits::default()).unwrap();
            let rules: Vec<_> = Contexts::new(&derivation).all().collect();
            for redex in term.ids().filter(|&id| term.form(id).is_redex()) {
                if term.form(redex).is_elimination() {
                    assert_eq!(SubstitutionCase::of(typed, redex), None, "{text}");
                    continue;
                }
                let lambda = redex.first_child();
                let is_linear = rules
                    .iter()
                    .any(|at| at.subject == lambda && at.rule == TypingRule::LinearAbstraction);
                let is_parked = rules.iter().any(|at| {
                    at.rule == TypingRule::ParkedAxiom
                        && term.node(at.subject) == Node::Var(Variable::Bound(lambda))
                });
                let expected = match (is_linear, term.form(term.argument(redex)).is_value()) {
                    (true, _) => Linear,
                    (false, false) => NeedsValue,
                    (false, true) if is_parked => ModalThenParked,
                    (false, true) => Modal,
                };
                assert_eq!(SubstitutionCase::of(typed, redex), Some(expected), "{text}");
                seen.push(expected);
            }
        }
        assert!(
            [Linear, Modal, ModalThenParked, NeedsValue].iter().all(|case| seen.contains(case))
        );
    }
}
