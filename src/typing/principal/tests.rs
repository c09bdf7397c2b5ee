use super::scheme::ModalityConstraint;
use super::simplify::LinearSystem;
use super::*;
use crate::limits::{Limit, Limits};
use crate::syntax::{Notation, Term};
use crate::testing::{closed_terms, random_programs, random_states, random_terms, term};
use crate::typing::{Contexts, Demands, Derivation, Failure, check_derivation, infer};

fn principal(term: &Term) -> Principal {
    Principal::new(term, Limits::default()).unwrap()
}

/// Returns whether the term is typable.
fn agrees(term: &Term) -> bool {
    let (principal, text) = (principal(term), term.print(Notation::Ascii));
    match (infer(term, Demands::default()), principal.least_by_programme(term)) {
        (Ok(least), Some(values)) => {
            let found = principal.instance(term, &values).unwrap();
            assert_eq!(found.levels(), least.levels(), "{text}");
            let derivation = Derivation::new(found.on(term), Limits::default()).unwrap();
            assert_eq!(check_derivation(&Contexts::new(&derivation)), Ok(()), "{text}");
            true
        }
        (Err(failure), None) => {
            assert_eq!(
                matches!(failure, Failure::NoSimpleType(_)),
                principal.failure.is_some(),
                "{text}"
            );
            false
        }
        (solved, programmed) => panic!("{text}: {:?} against {programmed:?}", solved.is_ok()),
    }
}

#[test]
fn pt_agrees_with_the_level_solver_on_every_closed_term_up_to_length_9() {
    let terms: Vec<Term> = (1..=9).flat_map(closed_terms).collect();
    assert_eq!(terms.len(), 2622);
    assert!(terms.iter().filter(|term| agrees(term)).count() > 1000);
}

#[test]
fn pt_refuses_the_unstratified_terms_of_length_11() {
    let is_unstratified =
        |term: &Term| matches!(infer(term, Demands::default()), Err(Failure::NotStratified(_)));
    let terms: Vec<Term> = (1..=11).flat_map(closed_terms).filter(is_unstratified).collect();
    assert_eq!(terms.iter().map(Term::len).collect::<Vec<_>>(), [11; 8]);
    assert!(!terms.iter().any(agrees));
}

#[test]
fn pt_agrees_with_the_level_solver_on_generated_terms() {
    let typable = random_terms(31)
        .take(800)
        .chain(random_programs(31).take(400))
        .filter(|(_, term)| agrees(term));
    assert!(typable.count() > 400);
}

#[test]
fn every_typing_is_an_instance_and_a_changed_literal_is_checked() {
    let (mut rng, mut broken) = (fastrand::Rng::with_seed(32), 0);
    for (text, state) in random_states(32).take(500) {
        let (typed, principal) = (state.typed().unwrap(), principal(&state.term));
        let mut values = principal.values_of(typed);
        assert_eq!(
            principal.instance(typed.term, &values).unwrap().levels(),
            typed.typing.levels(),
            "{text}"
        );
        values[rng.usize(1..principal.literals.len())] += 1;
        match principal.instance(typed.term, &values) {
            Some(other) => assert_eq!(
                check_derivation(&Contexts::new(
                    &Derivation::new(other.on(typed.term), Limits::default()).unwrap()
                )),
                Ok(()),
                "{text}"
            ),
            None => broken += 1,
        }
    }
    assert!((100..450).contains(&broken), "{broken}");
}

#[test]
fn a_simplified_set_has_the_same_instances() {
    let mut rng = fastrand::Rng::with_seed(33);
    for (text, term) in random_terms(33).take(300).chain(random_programs(33).take(100)) {
        let principal = principal(&term);
        let Some((sums, _)) = principal.on_show() else { continue };
        let raw = principal.system(&sums);
        let (simplified, literals) = (raw.clone().simplified(), principal.literals.len() + 40);
        let is_solvable = |system: &LinearSystem, shown: &[i64]| {
            system.minimize(literals, |_| 1.0, shown).is_some()
        };
        assert_eq!(is_solvable(&raw, &[]), is_solvable(&simplified, &[]), "{text}");
        for (from, to) in [(&raw, &simplified), (&simplified, &raw)].repeat(2) {
            // Make an instance in which a few exponentials are forced above 0.
            let mut pushed = from.clone();
            for row in from.shown.iter().filter(|row| !row.is_empty() && rng.usize(..4) == 0) {
                pushed = LinearSystem::new(
                    from.shown.clone(),
                    pushed.constraints().chain([ModalityConstraint::Positive(row.clone())]),
                );
            }
            let Some(values) = pushed.minimize(literals, |_| 1.0 + rng.f64(), &[]) else {
                continue;
            };
            let value = |row: &simplify::LiteralSum| {
                row.iter().map(|(own, count)| i64::from(values[own.0]) * count).sum()
            };
            assert!(is_solvable(to, &from.shown.iter().map(value).collect::<Vec<i64>>()), "{text}");
        }
    }
}

#[test]
fn the_numerals_from_two_have_one_short_principal_typing() {
    let simplified = |text: &str| {
        let summary =
            principal(&term(text)).simplified(&term(text), PtNotation::Ascii, 1000).unwrap();
        (summary.scheme, summary.constraints)
    };
    let two = simplified("2");
    assert_eq!(
        two,
        (
            "!^{p}(!^{q+r}(!^{s}A -o !^{s}A) -o !^{r}(!^{q+s}A -o !^{q+s}A))".into(),
            vec!["q + r > 0".to_string()]
        )
    );
    assert_eq!([simplified("3"), simplified("40")], [two.clone(), two]);
}

#[test]
fn pt_stops_at_its_limit() {
    assert_eq!(Principal::new(&term("100000"), Limits::default()).err(), Some(Limit::Principal));
}
