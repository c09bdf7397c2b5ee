use super::*;
use crate::scene::Tween;
use crate::testing::annotated_timeline;

fn assert_legible(tween: &Tween, label: &str) {
    for time in (1..20).map(|twentieth| f64::from(twentieth) / 20.0 + 0.003) {
        let items = tween.tracks.iter().filter_map(|track| track.at(time)).collect();
        let frame = Scene { items, ..Scene::default() };
        assert_eq!(overprinted(texts(&frame)), None, "{label}, at {time}");
    }
}

#[test]
fn no_text_prints_over_another_in_mid_step() {
    let mut moving = 0;
    each_step(45, 24, |label, drawable| {
        for view in views().filter(|view| !view.is_page()) {
            let tween = drawable.tween(view, &within(600.0, f64::INFINITY, Depth::ToPage), true);
            assert_legible(&tween, &format!("{view:?} of {label}"));
            moving += tween
                .tracks
                .iter()
                .filter(|own| matches!(own.from, Shape::Text(_)) && own.from != own.to)
                .count();
        }
    });
    assert!(moving > 5_000, "texts must still travel where they can: {moving}");
}

#[test]
fn everyday_steps_are_legible_while_their_names_open() {
    for query in ["2 3", "pred 3", "fact 3", "sum (cons 1 (cons 2 nil))"] {
        let (timeline, annotations) = annotated_timeline(&format!(":import prelude\n{query}"), 12);
        for (position, view) in
            (0..12).flat_map(|at| [View::Term, View::Net, View::Derivation].map(|view| (at, view)))
        {
            let tween = DrawableStep::new(&timeline, &annotations, position).tween(
                view,
                &ViewOptions::default(),
                true,
            );
            assert_legible(&tween, &format!("{view:?} of {query}, step {position}"));
        }
    }
}

#[test]
fn a_name_opens_before_the_step_that_needs_it() {
    let (timeline, annotations) = annotated_timeline("twice f x = f (f x)\ntwice g", 1);
    let tween = DrawableStep::new(&timeline, &annotations, 0).tween(
        View::Term,
        &ViewOptions::default(),
        true,
    );
    let between = f64::midpoint(tween.legs[0].times[1], tween.legs[1].times[0]);
    let items = tween.tracks.iter().filter_map(|track| track.at(between)).collect();
    let opened = words(&Scene { items, ..Scene::default() });
    assert_eq!(words(&tween.from), "twice1g");
    assert!(
        opened.contains('λ') && opened.matches('f').count() >= 3 && !opened.contains("twice"),
        "{opened}"
    );
}

#[test]
fn each_copy_of_an_argument_has_a_ghost() {
    let (timeline, annotations) = annotated_timeline("2 3", 1);
    let tween = DrawableStep::new(&timeline, &annotations, 0).tween(
        View::Term,
        &ViewOptions::default(),
        true,
    );
    let is_ghost = |track: &&crate::scene::Track| {
        track.style.role == ItemRole::Line && matches!(track.from, Shape::Rect(..))
    };
    let ghosts: Vec<_> = tween.tracks.iter().filter(is_ghost).collect();
    assert!(ghosts.len() == 2 && ghosts[0].from == ghosts[1].from && ghosts[0].to != ghosts[1].to);
}
