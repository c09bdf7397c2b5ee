use super::*;
use crate::document::{InferredQuery, QueryError, QueryRequest};
use crate::limits::Limits;
use crate::reduce::{Audit, Strategy};
use crate::syntax::{Notation, Program, Type, parse_type};
use crate::testing::{DATA, query, random_neal_texts, random_states, run, start, term};
use crate::typing::{self, Demands};

/// Reads a NEAL term, and infers no types.
fn read(text: &str) -> Neal {
    let program = Program::parse(&format!("{text}{DATA}"), false).unwrap();
    let (pieces, _) = program.expand_neal(&program.entries[0], Limits::default()).unwrap();
    WrittenNeal::read(&pieces, program.names).unwrap().neal
}

/// Returns the shape of a term with its variables numbered, which is equal just for α-equivalent
/// terms.
fn shape(neal: &Neal) -> Vec<String> {
    let bound: Vec<VarId> = neal.preorder().flat_map(|id| neal.kind(id).binds()).collect();
    let describe = |id| match neal.kind(id) {
        NealKind::Var(x) => match bound.iter().position(|&y| x == y) {
            Some(index) => index.to_string(),
            None => neal.names.text(neal.var(x).name).to_string(),
        },
        NealKind::Const(name) => neal.names.text(name).to_string(),
        NealKind::Box => format!("!{}", neal.doors(id).count()),
        NealKind::Lam(_) => "λ".into(),
        NealKind::Door(_) => "/".into(),
        NealKind::Contract(..) => "=".into(),
        NealKind::App | NealKind::Top | NealKind::Multiplex(_) => "@".into(),
    };
    neal.preorder().map(describe).collect()
}

/// Fires the first redex of `rule`.
#[track_caller]
fn check(rule: ReductionRule, before: &str, after: &str) {
    let mut neal = read(before);
    // Some of these terms have no type, which is fine: only the rules of the constants look at
    // types.
    _ = infer(&mut neal, Demands::default());
    let redex =
        neal.preorder().filter_map(|id| neal.redex(id)).find(|redex| redex.rule == rule).unwrap();
    neal.fire(redex, Limits::default()).unwrap();
    assert_eq!(shape(&neal), shape(&read(after)), "{}", neal.print(Notation::Ascii));
    assert_eq!(neal.len(), neal.preorder().count(), "a node has leaked");
}

#[test]
fn every_rule_of_table_2() {
    check(ReductionRule::Beta, "(\\x.f x) (g y)", "f (g y)");
    check(ReductionRule::Beta, "(\\x.f) (g y)", "f");
    check(
        ReductionRule::Dup,
        "[f x y]_{!(a b)[m/a, n/b]=x,y}",
        "[[f !(a b)[p/a, r/b] !(c d)[q/c, s/d]]_{m=p,q}]_{n=r,s}",
    );
    check(ReductionRule::Dup, "[x]_{!(a)[m/a]=x,y}", "[!(a)[p/a]]_{m=p,q}");
    check(
        ReductionRule::BoxBox,
        "!(a b c)[m/a, !(y z)[p/y, q/z]/b, n/c]",
        "!(a (y z) c)[m/a, p/y, q/z, n/c]",
    );
    check(ReductionRule::BoxBox, "!(\\z.z)[!(y)[p/y]/b]", "!(\\z.z)[p/y]");
    check(ReductionRule::AppContract, "[x y]_{m=x,y} n", "[x y n]_{m=x,y}");
    check(ReductionRule::AppContract, "n [x y]_{m=x,y}", "[n (x y)]_{m=x,y}");
    check(
        ReductionRule::BoxContract,
        "!(a b)[m/a, [y z]_{n=y,z}/b]",
        "[!(a b)[m/a, (y z)/b]]_{n=y,z}",
    );
    check(
        ReductionRule::ContractContract,
        "[a b]_{[y z]_{p=y,z}=a,b}",
        "[[a b]_{y z=a,b}]_{p=y,z}",
    );
    check(ReductionRule::LamContract, "\\x.[x y z]_{n=y,z}", "[\\x.x y z]_{n=y,z}");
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
    let verdict = |neal: &Neal, ty: Type| check_neal(neal, ty);
    assert_eq!(verdict(&neal, typing.conclusion()), Ok(()));
    assert!(verdict(&neal, typing.conclusion().banged()).is_err());

    let doors: Vec<_> =
        neal.preorder().filter(|&id| matches!(neal.kind(id), NealKind::Door(_))).collect();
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

#[test]
fn the_rules_of_the_constants() {
    check(
        ReductionRule::Iter,
        "iter_Nat 3_Nat m n",
        "[[!(a (b (c d)))[p/a, r/b, s/c, n/d]]_{q=r,s}]_{m=p,q}",
    );
    check(ReductionRule::Iter, "iter_Nat Z (f m) n", "!(d)[n/d]");
    check(
        ReductionRule::Iter,
        "iter_Tree (Node Leaf Leaf) m n",
        "[!(a b c)[n/a, p/b, q/c]]_{m=p,q}",
    );
    check(
        ReductionRule::Cond,
        "cond_Tree (Node Leaf (Node Leaf Leaf)) m n",
        "n Leaf (Node Leaf Leaf)",
    );
    check(ReductionRule::Cond, "cond_Nat Z m n", "n");
    let open = read("iter_Nat (S x) m n");
    assert_eq!(open.preorder().find_map(|id| open.redex(id)), None);
}

#[test]
fn table_1_gives_the_principal_type() {
    let judgement = |text: &str| {
        let query = query(text);
        let typed = query.typed().unwrap();
        (
            crate::document::context_text(typed),
            typed.typing.types.excerpt(typed.typing.conclusion(), 99),
        )
    };
    assert_eq!(judgement("\\f.[\\x.!(g (h y))[p/g, q/h, x/y]]_{f=p,q}").1, "!(a ⊸ a) ⊸ !a ⊸ !a");
    assert_eq!(judgement("\\x.[y]_{x=y,z}").1, "!a ⊸ !a");
    assert_eq!(judgement("!(y)[f x/y]"), (" given `f : a ⊸ !b`,  `x : a`".into(), "!b".into()));
    assert_eq!(judgement("\\x.!(y)[x/y] : !!b -o !!b").1, "!!b ⊸ !!b");
}

#[test]
fn what_table_1_refuses_is_explained() {
    let reason = |text: &str| query(text).outcome.err().unwrap().explanation.text();
    assert!(reason("\\x.!(x)").starts_with("`x` enters a box by no door."));
    let clash = reason("\\f.[g (h x)]_{f=g,h}");
    assert!(clash.contains("`f` is contracted") && clash.contains("is applied"), "{clash}");
    assert!(reason("\\x.!(y)[x/y] : a -o a").contains("The wanted type has `a`"));
    assert!(
        reason("\\x.[!(a b)[y/a, z/b]]_{x=y,z}")
            .starts_with("The type `A` of `x` would have to be")
    );
}

#[test]
fn a_variable_used_twice_is_an_error_that_points_at_both_uses() {
    let error = |text: &str| {
        let program = Program::parse(text, false).unwrap();
        let Err(QueryError::Input(error)) =
            InferredQuery::new(&program, &program.entries[0], QueryRequest::default())
        else {
            panic!("{text}")
        };
        (error.message, error.labels.iter().map(|label| label.span.start()).collect::<Vec<_>>())
    };
    assert_eq!(
        error("!(f f)[g/f]"),
        ("`f` is used twice, and a NEAL term uses each variable once at most".into(), vec![4, 2])
    );
    assert_eq!(error("!(2)").1, [2]);
    assert!(Program::parse("[x]_{y=x,x}", false).unwrap_err()[0].message.contains("bound twice"));
}

/// Tests the claims of the paper's section 3, on terms whose doors and contractions have any
/// subject.
#[test]
fn sharp_is_short_reduces_to_star_and_has_the_same_type() {
    let mut compound = 0;
    for text in random_neal_texts(12).take(600) {
        let query = query(&text);
        let (neal, sharp) = (query.neal.as_ref().unwrap(), &*query.term);
        assert!(sharp.len() <= 2 * neal.len(), "{text}");
        // Developing just the redexes that `#` has made, from the innermost, gives `*`.
        let twins = neal.twins();
        let made: Vec<_> = sharp
            .ids()
            .rev()
            .filter(|&id| sharp.is_application(id) && neal.kind(twins[id.index()]) != NealKind::App)
            .collect();
        compound += usize::from(!made.is_empty());
        assert_eq!(
            Ok(crate::testing::contract(sharp, made)),
            neal.star(Limits::default()),
            "{text}"
        );
        Audit::start(&query.start(true, Limits::default()).unwrap(), Limits::default())
            .map(drop)
            .expect(&text);
        let printed =
            neal.types.print(neal.type_of(neal.root()), Notation::Ascii, 100_000).unwrap();
        let wanted = Some(&parse_type(&printed).unwrap());
        assert!(typing::infer(sharp, Demands { wanted, ..Demands::default() }).is_ok(), "{text}");
    }
    assert!(compound > 100, "{compound}");
}

#[test]
fn a_neal_query_runs_in_lockstep_with_its_sharp() {
    let by_hand = [
        "!(\\k.k a)[(\\z.z) y/a]",
        "[f x y]_{[p]_{w=p,q}=x,y}",
        "!(a b)[!(\\i.i)/a, g !(\\i.i)/b]",
    ];
    let mut rules = std::collections::HashSet::new();
    for text in random_neal_texts(13).take(500).chain(by_hand.map(String::from)) {
        let first = start(&text);
        let mut audit = Audit::start(&first, Limits::default()).unwrap();
        let (mut steps, levels) = (0, first.typing.clone().unwrap());
        let (result, expected, _) = crate::reduce::reduce(
            &first.term,
            Strategy::Level,
            Some(levels.levels()),
            Limits::default(),
        );
        let last = run(first, Strategy::Level, |step, state| {
            audit.follow(step, state).expect(&text);
            steps += usize::from(step.term.is_some());
            rules.extend(step.term.and(step.rule()));
        });
        assert!(*last.term == result && steps == expected, "{text}");
    }
    assert_eq!(rules.len(), 6, "{rules:?}");
}
