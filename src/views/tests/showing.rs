//! A picture shows all that fits, and always shows the boxes.

use super::*;
use crate::testing::{annotated_timeline, cases};

const VIEWS: [View; 4] = [View::Term, View::Derivation, View::Net, View::ProofNet];
/// A pane of the smallest window, and a figure on a slide or in an article.
const SPACES: [(f64, f64, bool); 2] = [(480.0, 400.0, true), (760.0, 420.0, false)];

fn levels_of_boxes(scene: &Scene) -> FxHashSet<u32> {
    let boxes = scene.items.iter().filter(|item| item.style.role == ItemRole::Box);
    boxes.filter_map(|item| item.style.level).collect()
}

fn has_fold(scene: &Scene) -> bool {
    scene.regions.iter().any(|region| region.subject.folded)
}

/// Checks the rules of fitting on one picture, and returns whether it is folded.
fn check(drawable: &DrawableStep, view: View, space: Space, label: &str) -> bool {
    let draw = |depth: Depth| {
        let folds = Folds { depth, ..Folds::default() };
        drawable
            .picture(view, &ViewOptions { space: Some(space), folds, ..ViewOptions::default() })
            .unwrap()
    };
    let fits = |scene: &Scene| {
        let scale = Space { scrolls: false, ..space }.scale(view, scene.bounds.size());
        scale * view.text_size() >= space.floor() - 0.02
    };
    let scene = draw(Depth::AsNeeded);
    let depth = drawable.state.typed().unwrap().sizes().len() as u32 - 1;
    assert_eq!(levels_of_boxes(&scene), (1..=depth).collect(), "{label} hides a level");
    assert!(space.scrolls || fits(&scene), "{label} goes under the floor");
    assert_eq!(overprinted(texts(&scene)), None, "{label}");
    assert_eq!(has_fold(&scene), scene.is_folded, "{label}");
    if scene.is_folded {
        assert!(!fits(&draw(Depth::Whole)), "{label} would fit whole");
        let size = scene.bounds.size() * space.scale(view, scene.bounds.size());
        let filled = (size.width / space.size.width).max(size.height / space.size.height);
        assert!(filled >= 0.6, "{label} fills only {filled:.2}");
    }
    scene.is_folded
}

#[test]
fn everyday_pictures_show_every_level_and_use_their_room() {
    let (mut pictures, mut folded) = (0, 0);
    for case in cases(include_str!("../../../tests/cases/everyday.jsonl")) {
        let (Some(query), true) = (case["input"].as_str(), case["logic"].is_string()) else {
            continue;
        };
        let definitions = include_str!("../../../tests/cases/everyday.lam");
        let (timeline, annotations) = annotated_timeline(&format!("{query}\n{definitions}"), 1);
        let drawable = DrawableStep::new(&timeline, &annotations, 0);
        for (view, (width, height, scrolls)) in
            VIEWS.into_iter().flat_map(|view| SPACES.map(|it| (view, it)))
        {
            let space =
                Space { size: (width, height).into(), text: 14.0, largest_text: 14.0, scrolls };
            let label = format!("{view:?} of {query} in {width} × {height}");
            folded += usize::from(check(&drawable, view, space, &label));
            pictures += 1;
        }
    }
    assert!(pictures == 45 * 8 && (40..pictures - 40).contains(&folded), "{folded} of {pictures}");
}

#[test]
fn the_rules_hold_all_through_a_run() {
    for query in ["fact 3", "2 2 2"] {
        let (timeline, annotations) =
            annotated_timeline(&format!(":import prelude\n{query}"), 5000);
        for position in (1..=4).map(|quarter| quarter * timeline.steps.len() / 4) {
            let drawable = DrawableStep::new(&timeline, &annotations, position);
            let space = within(760.0, 420.0, Depth::AsNeeded).space.unwrap();
            for view in VIEWS {
                check(&drawable, view, space, &format!("{view:?} of {query} at {position}"));
            }
        }
    }
}

#[test]
fn a_box_that_the_user_folds_keeps_its_inner_frames() {
    let (timeline, annotations) = annotated_timeline("2 2 2", 0);
    let drawable = DrawableStep::new(&timeline, &annotations, 0);
    let options = within(f64::INFINITY, f64::INFINITY, Depth::Upto(0));
    for view in VIEWS {
        let scene = drawable.picture(view, &options).unwrap();
        assert!(has_fold(&scene) && !scene.is_folded, "{view:?}");
        assert_eq!(levels_of_boxes(&scene), (1..=3).collect(), "{view:?}");
    }
}

#[test]
fn the_selection_is_kept_in_sight() {
    let (timeline, annotations) = annotated_timeline(":import prelude\nfact 3", 1);
    let drawable = DrawableStep::new(&timeline, &annotations, 0);
    let term = &drawable.state.term;
    let selected = crate::scene::Subject::subterm(term, term.ids().nth(60).unwrap());
    let options = within(500.0, 300.0, Depth::AsNeeded);
    let options =
        ViewOptions { space: options.space.map(|it| Space { scrolls: true, ..it }), ..options };
    assert!(drawable.scene(View::Derivation, &options).lit(&selected).is_empty());
    let options = ViewOptions { selection: selected.node, ..options };
    assert!(!drawable.scene(View::Derivation, &options).lit(&selected).is_empty());
}
