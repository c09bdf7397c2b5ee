use super::*;
use crate::neal::{Doors, NealKind, NealSymbol};
use crate::syntax::{Node, Variable};
use crate::testing::annotated_timeline;
use crate::views::fitting::named;

fn said(text: &str, position: usize, view: View, options: &ViewOptions) -> String {
    let (timeline, annotations) = annotated_timeline(text, 400);
    let drawable = DrawableStep::new(&timeline, &annotations, position.min(timeline.steps.len()));
    words(&drawable.picture(view, options).unwrap())
}

#[test]
fn a_name_labels_what_is_open_and_stands_for_what_is_folded() {
    let text = ":import prelude\nmult (plus 2 3) (mult 2 2)";
    let whole = within(f64::INFINITY, f64::INFINITY, Depth::Whole);
    let proofs = [View::Derivation, View::NealDerivation, View::EalDerivation];
    for view in [View::Term, View::Net, View::ProofNet, View::Terraces].into_iter().chain(proofs) {
        let open = said(text, 0, view, &whole);
        assert!(
            open.contains("plus") && open.contains(['λ', '⅋']) && !open.contains("π("),
            "{view:?}: {open}"
        );
    }
    let mut folded = whole;
    let mult = Fold { source: crate::testing::term("a b c").ids().nth(2).unwrap(), boxed: None };
    folded.folds.chosen.insert(mult, true);
    assert_eq!(said(":import prelude\nmult a b", 0, View::Term, &folded), "multab");
}

#[test]
fn a_name_always_stands_for_the_term_that_it_has() {
    let mut checked = 0;
    for query in ["fact 2", "pred 3", "mult (plus 2 3) 2", "sum (cons 1 (cons 2 nil))", "3 2"] {
        let (timeline, annotations) = annotated_timeline(&format!(":import prelude\n{query}"), 120);
        let options = ViewOptions::default();
        for position in 0..=timeline.steps.len() {
            let drawable = DrawableStep::new(&timeline, &annotations, position);
            let (term, neal) = (&drawable.state.term, drawable.state.neal.as_ref().unwrap());
            let naming = crate::syntax::Naming::new(term);
            let printer = crate::syntax::Printer { term, naming: &naming };
            let in_term = named::in_term(&annotations, term);
            for (&id, name) in in_term.iter().filter(|_| position % 7 == 0) {
                let written =
                    crate::testing::term(&printer.print(id, crate::syntax::Notation::Ascii));
                let meant = annotated_timeline(&format!(":import prelude\n{name}"), 0)
                    .0
                    .start()
                    .term
                    .clone();
                // A definition that has a cut-out is there as its `N#`.
                assert!(
                    written == *meant || written.len() != meant.len(),
                    "{name} in {query}, at {position}"
                );
                checked += usize::from(written == *meant);
            }
            if drawable.state.in_lockstep() {
                let (twins, in_neal) =
                    (neal.twins(), named::in_neal(&drawable.input(&options), neal));
                for (id, twin) in
                    term.ids().zip(&twins).filter(|(_, twin)| in_neal.contains_key(twin))
                {
                    assert_eq!(in_term.get(&id), in_neal.get(twin), "{query}, at {position}");
                }
            }
        }
    }
    assert!(checked > 100, "{checked}");
}

#[test]
fn a_reduct_is_shown_by_its_name() {
    assert!(
        said(":import prelude\nnot true", usize::MAX, View::Term, &ViewOptions::default())
            .starts_with("0=false=nil=λ")
    );
    assert!(
        said(":import prelude\nf (plus 1 2)", usize::MAX, View::Net, &ViewOptions::default())
            .contains('3')
    );
}

#[test]
fn one_variable_has_one_name_and_its_copies_are_numbered() {
    each_step(46, 60, |label, drawable| {
        let (options, term) = (ViewOptions::default(), &drawable.state.term);
        let input = drawable.input(&options);
        let Some(neal) = drawable.state.neal.as_ref().filter(|_| drawable.state.in_lockstep())
        else {
            return;
        };
        let (naming, printer) = (input.naming(), input.neal_printer(neal, Doors::Bind));
        for (id, twin) in term.ids().zip(neal.twins()) {
            let (variable, var) = match (term.node(id), neal.kind(twin)) {
                (Node::Lam(_), NealKind::Lam(var)) => (Variable::Bound(id), var),
                (Node::Var(variable), NealKind::Var(var)) => (variable, var),
                _ => continue,
            };
            let stem = printer
                .spelling(NealSymbol::Name(var))
                .trim_end_matches(crate::syntax::SUPERSCRIPTS);
            assert_eq!(stem, naming.of(variable), "{label}");
        }
    });
    assert_eq!(
        said("2", 0, View::NealTerm, &ViewOptions::default()),
        "2λf.[λx.!1f³(f⁴x¹)[f¹/f³,f²/f⁴,x/x¹]]f=f¹,f²"
    );
}

#[test]
fn declared_types_are_printed_by_name() {
    let text = "type N = !(a -o a) -o !(a -o a)\ntype B = !(b -o b)\n\\n f. n : N -o !B -o N";
    let typing = crate::testing::query(text).outcome.ok().unwrap();
    let print = |notation| typing.types.print(typing.conclusion(), notation, 200).unwrap();
    assert_eq!(print(crate::syntax::Notation::Unicode), "N ⊸ !B ⊸ N");
    assert!(print(crate::syntax::Notation::Ascii).starts_with("(!(a -o a) -o"));
    assert!(said(text, 0, View::Derivation, &ViewOptions::default()).contains(":N⊸!B⊸N"));
}

#[test]
fn a_proof_net_has_one_sided_types_on_both_sides_of_its_cut() {
    let options = ViewOptions { wire_labels: true, ..ViewOptions::default() };
    let said = said("(\\f. g f f) (\\x. x)", 0, View::ProofNet, &options);
    assert!(
        !said.contains('⊸')
            && said.contains("⊥⅋")
            && said.contains('⊗')
            && said.contains("!(")
            && said.contains("?("),
        "{said}"
    );
}

#[test]
fn a_refusal_is_a_cycle_with_no_chain_of_parts() {
    let refusal = crate::testing::query("succ n f x = f (n f x)\nsucc 2").outcome.err().unwrap();
    let (links, ladder) =
        (&refusal.explanation.links, refusal.explanation.ladder.as_ref().unwrap());
    assert_eq!(links.iter().filter(|link| link.sentence.contains("is part of")).count(), 1);
    let climbs: Vec<_> = ladder.rungs.iter().map(|rung| rung.climb).collect();
    assert_eq!(climbs, [Some(1), None, Some(0), None]);
    assert!(ladder.is_cycle && ladder.rungs[3].place == ladder.start);
    let scene = {
        let (timeline, annotations) =
            annotated_timeline(":logic etas\nsucc n f x = f (n f x)\nsucc 2", 0);
        DrawableStep::new(&timeline, &annotations, 0)
            .picture(View::Term, &ViewOptions::default())
            .unwrap()
    };
    assert!(words(&scene).contains("deeper") && overprinted(texts(&scene)).is_none());
}

#[test]
fn a_name_under_where_means_one_thing_in_every_view_and_at_every_step() {
    for query in ["2 3", "pred 2", ":logic lal\nmult 2 2"] {
        let (timeline, annotations) = annotated_timeline(&format!(":import prelude\n{query}"), 40);
        let options = within(500.0, f64::INFINITY, Depth::Whole);
        let mut meanings: std::collections::BTreeMap<String, String> = Default::default();
        let mut repeated = 0;
        for position in 0..=timeline.steps.len() {
            let drawable = DrawableStep::new(&timeline, &annotations, position);
            for view in [View::Derivation, View::NealDerivation] {
                let Ok(proof) = drawable.proof(view, &options) else { continue };
                let lines = proof.legend.iter().map(|line| typeset::plain(line).replace(' ', ""));
                let defined: Vec<(String, String)> = lines
                    .map(|line| line.split_once('=').map(|(a, b)| (a.into(), b.into())).unwrap())
                    .collect();
                // One step may have a name for a part of a definition, and another may not.
                let spelt = |text: &str| {
                    let mut text = text.to_string();
                    for _ in 0..8 {
                        for (name, meaning) in defined.iter().rev() {
                            text = replace_name(&text, name, meaning);
                        }
                    }
                    text.replace(['(', ')'], "")
                };
                for (name, meaning) in &defined {
                    if let Some(earlier) = meanings.insert(name.clone(), spelt(meaning)) {
                        assert_eq!(earlier, spelt(meaning), "{name} in {query} at {position}");
                        repeated += 1;
                    }
                }
            }
        }
        assert!(repeated > 3, "{query}: {repeated}");
    }
}

/// Replaces a name, but not the start of a longer one, as `B` is of `B₁`.
fn replace_name(text: &str, name: &str, meaning: &str) -> String {
    let mut pieces = text.split(name);
    let first = pieces.next().unwrap().to_string();
    pieces.fold(first, |text, piece| {
        text + if piece.starts_with(|c| ('₀'..='₉').contains(&c)) { name } else { meaning } + piece
    })
}
