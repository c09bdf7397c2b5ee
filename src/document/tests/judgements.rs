use super::*;
use crate::syntax::{Logic, Naming};
use crate::testing::{random_terms, start};
use crate::typing::{Contexts, Derivation, Zone};

const PAPER: &str = "y : !A -o !A -o A, w : A -o !A, z : A";

/// The variables of each zone of the root, once the checkers have passed the derivation.
#[track_caller]
fn zones(text: &str) -> String {
    let query = query(text);
    type_of(&query);
    Audit::start(&query.start(true, Limits::default()).unwrap(), Limits::default())
        .map(drop)
        .unwrap();
    let derivation = Derivation::new(query.typed().unwrap(), Limits::default()).unwrap();
    let (root, naming) = (Contexts::new(&derivation).root(), Naming::new(&query.term));
    let names = |zone| root.zone(zone).map(|own| naming.of(own.variable)).collect::<String>();
    Zone::ALL.map(names).join("|")
}

#[test]
fn the_papers_reduct_is_derivable_only_with_its_context_parked() {
    assert_eq!(zones(&format!("{PAPER} | ∅ | ∅ ⊢ (\\x. y x x) (w z) : A")), "ywz||");
    assert_eq!(zones(&format!("∅ | ∅ | {PAPER} ⊢ y (w z) (w z) : A")), "||ywz");
    assert_eq!(zones(&format!("| | {PAPER} |- y (w z) (w z)")), "||ywz");
    let reason = refusal(&format!("{PAPER} |- y (w z) (w z) : A")).explanation.text();
    assert!(
        reason.contains("is used more than once") && reason.contains("in the type of `"),
        "{reason}"
    );
}

#[test]
fn a_step_by_name_keeps_the_parked_judgement_and_loses_the_typing() {
    for (context, is_kept) in [(format!("| | {PAPER}"), true), (PAPER.into(), false)] {
        let last = run(
            start(&format!("{context} |- (\\x. y x x) (w z) : A")),
            Strategy::ByName,
            |_, _| {},
        );
        assert_eq!((last.typing.is_some(), last.breach.is_none()), (is_kept, is_kept));
    }
    let parked = query(&format!("| | {PAPER} |- y (w z) (w z)"));
    assert!(parked.check_strategy(Strategy::Neal).unwrap_err().message.contains("parked `w`"));
}

#[test]
fn a_context_keeps_its_order_and_its_unused_variables_and_hides_definitions() {
    assert_eq!(zones("u : b, f : !(a -o a), x : !a |- f (f x) : !a\nf = \\i. i"), "u|fx|");
    assert_eq!(zones("x : a |- \\x. x"), "x||");
    assert_eq!(zones("|- 2"), "||");
    assert_eq!(
        zones(":logic eal\nf : !(a -o a), u : !b, x : !a |- 2 2 f x".replace('!', "!!").as_str()),
        "|fux|"
    );
    assert_eq!(zones("i : forall a. a -o a, x : b |- i @b x"), "ix||");
    assert_eq!(zones("u : b, x : !a |- !(y)[x/y] : !a"), "u|x|");
    assert_eq!(zones(":logic lal\nf : !(a -o a), u : b, x : §a |- f (f x) : §a"), "ux|f|");
    assert_eq!(zones(":logic sal\nf : !(a -o a), u : b, x : a | ∅ |- f (f x) : a"), "fux||");
    assert_eq!(zones("f : A \\multimap B \\mid \\emptyset \\mid x : A \\vdash f\\,x"), "f||x");
    assert!(query(":logic lal\nf : §(a -o a), x : §a |- f (f x)").outcome.is_err());
    assert!(query("x : a |- !(y)[x/y]").outcome.is_err());
}

#[test]
fn an_inferred_judgement_can_be_asked_for_again() {
    let mut count = 0;
    for (text, _) in random_terms(6).take(2500) {
        let found = auto(&text);
        let Some(typing) = found.typing().filter(|own| own.context().count() > 0) else { continue };
        let print = |ty| typing.types.print(ty, Notation::Ascii, 100_000).unwrap();
        let listed = typing
            .context()
            .map(|(name, ty)| format!("{} : {}", found.term.names().text(name), print(ty)));
        let judgement =
            format!("{} |- {text} : {}", listed.collect::<Vec<_>>().join(", "), type_of(&found));
        let again = auto(&judgement);
        assert!(again.outcome.is_ok() && again.variant == found.variant, "{judgement}");
        if found.variant.logic == Logic::Etas {
            assert_eq!(again.typing().unwrap().levels(), typing.levels(), "{judgement}");
        }
        count += 1;
    }
    assert!(count > 200, "{count}");
}

#[test]
fn a_malformed_judgement_is_an_error_at_its_cause() {
    for (text, message) in [
        ("x : a |- y", "`y` is not in the context"),
        ("x : a, x : b |- x", "`x` is in the context twice"),
        ("x : !a | | |- x", "`x` has a modal type, and is in the linear zone"),
        ("| x : a | |- x", "`x` has a linear type, and is in the modal zone"),
        ("| | x : !a |- x", "`x` has a modal type, and is in the parking zone"),
        ("x : a | |- x", "this context has 2 zones, and not one or 3"),
        (":logic eal\n| | x : a |- x", "EAL does not take a query that parks a variable"),
        ("x |- x", "expected `:`, but the entry ends"),
        ("x : a |-", "expected a term, but the entry ends"),
        ("x : a |- y = x", "a definition cannot have a context"),
    ] {
        assert_eq!(obstacle(text), message);
    }
    assert_eq!(term("data B = T |-- or\n  F\nF").len(), 1);
}
