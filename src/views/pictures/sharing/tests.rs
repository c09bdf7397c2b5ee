use super::*;
use crate::limits::Limits;
use crate::reduce::Timeline;
use crate::scene::{ItemRole, Shape, flatten};
use crate::testing::{EVERYDAY, annotated_timeline, glued_texts, random_terms};
use crate::views::{Annotations, Depth, DrawableStep, Folds, Space, View, ViewOptions};
use kurbo::{Line, Point, Rect};

fn optimal(text: &str) -> Option<(Timeline, Annotations)> {
    let (first, annotations) = annotated_timeline(text, 0);
    Strategy::Optimal.can_start(first.start()).then_some(())?;
    let mut timeline = Timeline::new(first.start().clone(), Strategy::Optimal, Limits::DEFAULT);
    timeline.record(None, |so_far| so_far.steps.len() < 150);
    Some((timeline, annotations))
}

fn texts() -> impl Iterator<Item = String> {
    let own = ["2 2", "2 2 2 (\\x. x) (\\x. x)", "pred 3", "fact 3"]
        .map(|text| format!("{text}\n{EVERYDAY}"));
    own.into_iter()
        .chain(random_terms(51).map(|(text, _)| text).take(150))
        .chain(glued_texts(51).take(60))
}

/// Checks the geometry against the excerpt alone, knowing nothing of trees and columns.
fn check(excerpt: &Excerpt) -> Result<(), &'static str> {
    let sizes: Vec<_> =
        excerpt.nodes.iter().map(|shown| paint::size(shown, &paint::label(shown))).collect();
    let drawing = layout::lay_out(excerpt, &sizes);
    let ensure = |holds: bool, what| if holds { Ok(()) } else { Err(what) };
    let ports = excerpt.ids().flat_map(|id| excerpt.ports(id)).count();
    ensure(2 * drawing.wires.len() == ports, "a wire is not drawn once")?;
    for (index, node) in drawing.nodes.iter().enumerate() {
        ensure(
            drawing.nodes[..index].iter().all(|other| !other.inset(1.0).overlaps(*node)),
            "two nodes overlap",
        )?;
    }
    let mut lines: Vec<(usize, Line)> = Vec::new();
    for (number, (input, corners)) in drawing.wires.iter().enumerate() {
        let ends = [excerpt.peer(*input).node(), input.node()];
        for (end, point) in ends.into_iter().zip([corners[0], corners[corners.len() - 1]]) {
            ensure(drawing.nodes[end.index()].contains(point), "a wire misses its node")?;
        }
        for pair in corners.windows(2).filter(|pair| pair[0].distance(pair[1]) > 0.01) {
            let bounds = Rect::from_points(pair[0], pair[1]);
            ensure(bounds.size().min_side() < 0.01, "a wire slants")?;
            let is_hit = |id: &crate::sharing::SharingId| {
                drawing.nodes[id.index()].inset(1.0).overlaps(bounds)
            };
            ensure(
                excerpt.ids().filter(is_hit).all(|id| ends.contains(&id)),
                "a wire runs through a foreign node",
            )?;
            let runs_along = |(other, line): &(usize, Line)| {
                let common =
                    Rect::from_points(line.p0, line.p1).inset(1.0).intersect(bounds.inset(1.0));
                *other != number && common.size().min_side() > 0.0 && common.size().max_side() > 2.5
            };
            ensure(!lines.iter().any(runs_along), "two wires run along each other")?;
            lines.push((number, Line::new(pair[0], pair[1])));
        }
    }
    Ok(())
}

#[test]
fn nothing_overlaps_at_any_step_whole_or_in_part() {
    let mut checked = 0;
    for (text, (timeline, annotations)) in
        texts().filter_map(|text| Some((text.clone(), optimal(&text)?)))
    {
        for position in
            (1..=timeline.steps.len()).filter(|position| *position < 25 || position % 9 == 0)
        {
            let (drawable, options) =
                (DrawableStep::new(&timeline, &annotations, position), ViewOptions::default());
            let whole = excerpt(&drawable.input(&options), Names::Chosen).unwrap();
            for excerpt in [whole.around_next_pair(7), whole.around_next_pair(30), whole] {
                assert_eq!(
                    check(&excerpt),
                    Ok(()),
                    "step {position} of {}",
                    text.lines().next().unwrap()
                );
                checked += 1;
            }
        }
    }
    assert!(checked > 1500, "{checked}");
}

#[test]
fn a_graph_folds_to_fit_with_its_text_at_the_floor_and_its_next_pair_in_sight() {
    let space =
        Space { size: (330.0, 330.0).into(), text: 13.3, largest_text: 13.3, scrolls: false };
    let folds = Folds { depth: Depth::AsNeeded, ..Folds::default() };
    let options = ViewOptions { space: Some(space), folds, ..ViewOptions::default() };
    let (timeline, annotations) = optimal(&format!("fact 3\n{EVERYDAY}")).unwrap();
    for position in (1..timeline.steps.len()).step_by(7) {
        let scene = DrawableStep::new(&timeline, &annotations, position)
            .picture(View::Sharing, &options)
            .unwrap();
        let text = space.scale(View::Sharing, scene.bounds.size()) * View::Sharing.text_size();
        assert!(text >= 0.995 * space.floor() && scene.focus.is_some(), "step {position}: {text}");
    }
}

#[test]
fn the_net_turns_into_the_graph_with_every_lambda_and_application_kept() {
    let (timeline, annotations) = optimal("2 2").unwrap();
    let options = ViewOptions {
        folds: Folds { depth: Depth::Whole, ..Folds::default() },
        ..ViewOptions::default()
    };
    let tween = DrawableStep::new(&timeline, &annotations, 0).tween(View::Sharing, &options, true);
    let boxes =
        |scene: &Scene| scene.items.iter().filter(|item| item.style.role == ItemRole::Box).count();
    assert_eq!((boxes(&tween.from) > 0, boxes(&tween.to)), (true, 0));
    assert_eq!(tween.to.landmarks.len(), 12);
    for landmark in &tween.to.landmarks {
        assert!(tween.from.items.iter().any(|item| item.key == landmark.key), "{landmark:?}");
    }
}

#[test]
fn a_click_on_an_active_wire_fires_that_pair() {
    let (mut timeline, annotations) = optimal("f ((\\x. x) a) ((\\y. y) b)").unwrap();
    let scene = DrawableStep::new(&timeline, &annotations, 1)
        .picture(View::Sharing, &ViewOptions::default())
        .unwrap();
    let wires = scene.regions.iter().filter(|region| region.subject.fires.is_some());
    let starts = wires.filter_map(|region| match &region.shape {
        Shape::Path(path) => Some(flatten(path.iter(), 0.1)[0]),
        _ => None,
    });
    let rightmost: Point = starts.max_by(|a, b| a.x.total_cmp(&b.x)).unwrap();
    let second = timeline.steps[2];
    timeline.truncate(1);
    timeline.record(scene.pick(rightmost + (0.0, 15.0), 3.0).unwrap().fires, |_| true);
    assert_eq!(
        (timeline.steps[1], timeline.steps.len(), timeline.detours[0].position),
        (second, 3, 1)
    );
}
