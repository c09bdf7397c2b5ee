use super::read::{read, shape};
use super::*;
use crate::limits::Limits;
use crate::reduce::Strategy;
use crate::syntax::{Notation, Type};
use crate::testing::{random_states, run, start, term};

/// Fires the first redex of `rule`.
#[track_caller]
fn check(rule: Rule, before: &str, after: &str) {
    let mut neal = read(before);
    let redex =
        neal.preorder().filter_map(|id| neal.redex(id)).find(|redex| redex.rule == rule).unwrap();
    neal.fire(redex, Limits::default()).unwrap();
    assert_eq!(shape(&neal), shape(&read(after)), "{}", neal.print(Notation::Ascii));
    assert_eq!(neal.len(), neal.preorder().count(), "a node has leaked");
}

#[test]
fn every_rule_of_table_2() {
    check(Rule::Beta, "(\\x.f x) (g y)", "f (g y)");
    check(Rule::Beta, "(\\x.f) (g y)", "f");
    check(
        Rule::Dup,
        "[f x y]_{!(a b)[m/a, n/b]=x,y}",
        "[[f !(a b)[p/a, r/b] !(c d)[q/c, s/d]]_{m=p,q}]_{n=r,s}",
    );
    check(Rule::Dup, "[x]_{!(a)[m/a]=x,y}", "[!(a)[p/a]]_{m=p,q}");
    check(
        Rule::BoxBox,
        "!(a b c)[m/a, !(y z)[p/y, q/z]/b, n/c]",
        "!(a (y z) c)[m/a, p/y, q/z, n/c]",
    );
    check(Rule::BoxBox, "!(\\z.z)[!(y)[p/y]/b]", "!(\\z.z)[p/y]");
    check(Rule::AppContract, "[x y]_{m=x,y} n", "[x y n]_{m=x,y}");
    check(Rule::AppContract, "n [x y]_{m=x,y}", "[n (x y)]_{m=x,y}");
    check(Rule::BoxContract, "!(a b)[m/a, [y z]_{n=y,z}/b]", "[!(a b)[m/a, (y z)/b]]_{n=y,z}");
    check(Rule::ContractContract, "[a b]_{[y z]_{p=y,z}=a,b}", "[[a b]_{y z=a,b}]_{p=y,z}");
    check(Rule::LamContract, "\\x.[x y z]_{n=y,z}", "[\\x.x y z]_{n=y,z}");
}

#[test]
fn a_contraction_cannot_leave_the_lambda_that_binds_its_subject() {
    for text in ["\\x.[y z]_{x=y,z}", "\\x.[y z]_{f x=y,z}"] {
        let neal = read(text);
        assert_eq!(neal.preorder().find_map(|id| neal.redex(id)), None);
    }
}

#[test]
fn star_substitutes_where_sharp_makes_redexes() {
    let neal = read("[!(a b c)[x/a, (g u)/b, y/c]]_{w z=x,y}");
    assert_eq!(neal.star(Limits::default()).unwrap(), term("w z (g u) (w z)"));
    assert_eq!(neal.sharp(), term("(\\x.(\\b.x b x) (g u)) (w z)"));
    assert_eq!(neal.len(), 18);
}

#[test]
fn translates_two() {
    let neal = start("2").neal.unwrap();
    assert_eq!(shape(&neal), shape(&read("\\f.[\\x.!(g (h y))[p/g, q/h, x/y]]_{f=p,q}")));
}

#[test]
fn the_checker_rejects_a_wrong_type_a_missing_door_and_a_second_occurrence() {
    let state = start("2");
    let (typing, neal) = (state.typing.unwrap(), state.neal.unwrap());
    let verdict = |neal: &Neal, ty: Type| check_neal(neal, &typing.types, ty);
    assert_eq!(verdict(&neal, typing.conclusion()), Ok(()));
    assert!(verdict(&neal, typing.conclusion().banged()).is_err());

    let doors: Vec<_> =
        neal.preorder().filter(|&id| matches!(neal.kind(id), Kind::Door(_))).collect();
    let mut doorless = neal.clone();
    doorless.tree.detach(doors[0]);
    assert!(verdict(&doorless, typing.conclusion()).unwrap_err().contains("by no door"));

    let mut twice = neal.clone();
    twice.tree[neal.operand(doors[1])].kind = neal.kind(neal.operand(doors[0]));
    assert!(verdict(&twice, typing.conclusion()).unwrap_err().contains("twice"));

    let mut swapped = neal.clone();
    swapped.tree[neal.operand(doors[0])].kind = neal.kind(neal.operand(doors[2]));
    swapped.tree[neal.operand(doors[2])].kind = neal.kind(neal.operand(doors[0]));
    assert!(verdict(&swapped, typing.conclusion()).unwrap_err().contains("door's subject"));
}

#[test]
fn printing_and_parsing_round_trip_at_every_step() {
    for (text, state) in random_states(6).take(150) {
        run(state, Strategy::Neal, |_, state| {
            let neal = state.neal.as_ref().unwrap();
            assert_eq!(shape(&read(&neal.print(Notation::Ascii))), shape(neal), "{text}");
            assert!(neal.sharp().len() <= 2 * neal.len(), "{text}");
        });
    }
}
