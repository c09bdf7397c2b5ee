use super::*;
use crate::testing::annotated_timeline;
use crate::views::{Depth, DrawableStep, Folds, Space, ViewOptions};

/// Sets a derivation whole, in a line of 14 cm of a 10 pt article.
fn on_a_page(query: &str, packs_loosely: bool) -> Proof {
    set(query, 529.0, packs_loosely)
}

fn set(query: &str, width: f64, packs_loosely: bool) -> Proof {
    let (timeline, annotations) = annotated_timeline(&format!(":import prelude\n{query}"), 0);
    let text = 13.3 * if packs_loosely { 1.16 } else { 1.0 };
    let space =
        Space { size: (width, f64::INFINITY).into(), text, largest_text: text, scrolls: false };
    let folds = Folds { depth: Depth::Whole, ..Folds::default() };
    let options =
        ViewOptions { space: Some(space), folds, packs_loosely, ..ViewOptions::default() };
    let proof =
        DrawableStep::new(&timeline, &annotations, 0).proof(View::Derivation, &options).unwrap();
    assert!(proof.draw().extent().width() <= proof.width + 0.5, "{query}");
    proof
}

fn rules_of_parts(proof: &Proof) -> Vec<usize> {
    let is_rule =
        |&index: &usize| !matches!(proof.rules[index].elision, Some(Elision::Continued { .. }));
    proof
        .parts
        .iter()
        .map(|&part| proof.postorder(part).into_iter().filter(is_rule).count())
        .collect()
}

#[test]
fn a_derivation_has_few_parts_and_none_is_tiny() {
    for (query, most) in [("3 2", 3), ("plus 2 1", 5), ("mult 2 4", 5), ("2 2 2", 5)] {
        for packs_loosely in [false, true] {
            let sizes = rules_of_parts(&on_a_page(query, packs_loosely));
            assert!(
                sizes.len() <= most && sizes.iter().all(|&size| size >= 4),
                "{query}: {sizes:?}"
            );
        }
    }
}

#[test]
fn equal_subderivations_are_set_once() {
    let count = |width: f64| rules_of_parts(&set("mult 3 3", width, true)).iter().sum::<usize>();
    // The two numerals have different types, but the same seven rules for `f (f (f x))`.
    assert_eq!(count(529.0) + 7, count(9000.0));
}

#[test]
fn no_part_is_taller_than_a_page() {
    let proof = set(&format!("{} x", "\\x.".repeat(70)), 9000.0, true);
    assert!(
        rules_of_parts(&proof).iter().all(|size| (4..=30).contains(size)),
        "{:?}",
        rules_of_parts(&proof)
    );
}

#[test]
fn the_name_of_a_part_means_one_thing_at_all_steps() {
    let (timeline, annotations) = annotated_timeline(":import prelude\nmult 2 4", 3);
    let size = (529.0, f64::INFINITY).into();
    let space = Space { size, text: 13.3, largest_text: 13.3, scrolls: false };
    let folds = Folds { depth: Depth::Whole, ..Folds::default() };
    let options = ViewOptions { space: Some(space), folds, ..ViewOptions::default() };
    let mut meanings = std::collections::HashMap::new();
    let mut names = Vec::new();
    for step in [0, 1, 2, 0] {
        let drawable = DrawableStep::new(&timeline, &annotations, step);
        let proof = drawable.proof(View::Derivation, &options).unwrap();
        for part in &proof.parts[1..] {
            let rule = &proof.rules[part.root];
            let meaning = (rule.name, rule.level, size_of_subderivation(&proof, *part));
            assert_eq!(*meanings.entry(part.subscript).or_insert(meaning), meaning);
        }
        names.push(proof.parts.iter().map(|part| part.subscript).collect::<Vec<_>>());
    }
    assert!(meanings.len() > 3, "{meanings:?}");
    assert_eq!(names[0], names[3]);
}

fn size_of_subderivation(proof: &Proof, part: ProofPart) -> usize {
    let size = |index: usize| match proof.rules[index].elision {
        Some(Elision::Continued { part, .. }) => size_of_subderivation(proof, proof.parts[part]),
        _ => 1,
    };
    proof.postorder(part).into_iter().map(size).sum()
}
