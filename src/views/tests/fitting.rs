use super::*;
use crate::testing::annotated_timeline;

/// Lists the rules of a derivation from its leaves down, with each part in the place of its name.
fn rules(proof: &Proof, part: ProofPart) -> Vec<&'static str> {
    let own = |index: usize| match proof.rules[index].elision {
        Some(proof::Elision::Continued { part, .. }) => rules(proof, proof.parts[part]),
        _ => vec![proof.rules[index].name],
    };
    proof.postorder(part).into_iter().flat_map(own).collect()
}

#[test]
fn a_derivation_in_parts_fits_and_has_every_rule_once() {
    let mut parts = 0;
    each_step(47, 30, |label, drawable| {
        for (view, width) in [(View::Derivation, 520.0), (View::NealDerivation, 700.0)] {
            let Ok(whole) =
                drawable.proof(view, &within(f64::INFINITY, f64::INFINITY, Depth::Whole))
            else {
                continue;
            };
            let options = within(width, f64::INFINITY, Depth::Whole);
            let (proof, scene) = (
                drawable.proof(view, &options).unwrap(),
                drawable.picture(view, &options).unwrap(),
            );
            assert_eq!(rules(&proof, proof.parts[0]), rules(&whole, whole.parts[0]), "{label}");
            assert!(
                0.8 * scene.bounds.width() <= width + 1.0,
                "{view:?} of {label}: {:?}",
                scene.bounds
            );
            assert_eq!(overprinted(texts(&scene)), None, "{view:?} of {label}");
            assert!(scene.links.len() >= 2 * (proof.parts.len() - 1));
            assert_eq!(
                scene.items.iter().map(|item| item.key).collect::<FxHashSet<_>>().len(),
                scene.items.len()
            );
            parts += proof.parts.len() - 1;
        }
    });
    assert!(parts > 300, "{parts}");
}

#[test]
fn a_name_leads_to_the_part_that_has_it() {
    let (timeline, annotations) = annotated_timeline(":import prelude\nplus 3 4", 0);
    let options = within(600.0, f64::INFINITY, Depth::Whole);
    let scene =
        DrawableStep::new(&timeline, &annotations, 0).picture(View::Derivation, &options).unwrap();
    let name_in = |place: Rect| {
        let mut names = texts(&scene).filter(|text| {
            text.content.to_string().starts_with('𝜋') && place.contains(text.bounds().center())
        });
        names.next().unwrap().content.to_string().trim_end_matches([' ', ':']).to_string()
    };
    assert!(scene.links.len() >= 4);
    for link in &scene.links {
        assert_eq!(name_in(link.from), name_in(link.to));
    }
}

#[test]
fn cards_wrap_and_equal_ones_become_one() {
    let (timeline, annotations) = annotated_timeline("\\a b. f (g a a a a) (h b b)", 0);
    let options = within(300.0, f64::INFINITY, Depth::ToPage);
    let options =
        ViewOptions { folds: Folds { depth: Depth::AsNeeded, ..options.folds }, ..options };
    let scene =
        DrawableStep::new(&timeline, &annotations, 0).picture(View::Boxes, &options).unwrap();
    assert!(
        scene.bounds.width() <= 300.0 / 0.8
            && scene.items.iter().filter(|item| item.style.role == ItemRole::Box).count() == 6
    );
    let (timeline, annotations) =
        annotated_timeline("g : !(c -o c) -o !(c -o c) -o d |- g (\\y. y) (\\y. y)", 0);
    let options = within(250.0, 95.0, Depth::AsNeeded);
    let scene =
        DrawableStep::new(&timeline, &annotations, 0).picture(View::Boxes, &options).unwrap();
    assert!(words(&scene).contains("×2"), "{}", words(&scene));
}

#[test]
fn a_large_term_is_fitted_in_a_few_layouts() {
    let options = within(300.0, 100.0, Depth::ToPage);
    for text in ["(\\x. x) ".repeat(2000), "2000 (\\x. x)".into()] {
        let (timeline, annotations) = (timeline(start(&text)), Annotations::default());
        let drawable = DrawableStep::new(&timeline, &annotations, 0);
        let count = std::cell::Cell::new(0);
        let draw = |input: &ViewInput| {
            count.set(count.get() + 1);
            Ok(crate::views::pictures::term::draw(input))
        };
        let input = drawable.input(&options);
        let fitted = crate::views::fitting::search::lay_out(View::Term, &input, draw, |it| it);
        let height = fitted.unwrap().drawn.extent().height();
        assert!(count.get() <= 9 && height <= 100.0 * 18.0 / 11.2, "{count:?} and {height}");
    }
}
