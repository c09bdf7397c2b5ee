use super::SIZE;
use crate::scene::{ItemRole, Scene, Shape, Text, typeset};
use crate::testing::annotated_timeline;
use crate::views::{DrawableStep, Space, View, ViewOptions};
use kurbo::Size;

fn picture(query: &str, position: usize, width: f64, height: f64) -> Scene {
    let (timeline, annotations) = annotated_timeline(&format!(":import prelude\n{query}"), 12);
    let space =
        Space { size: Size::new(width, height), text: 14.0, largest_text: 14.0, scrolls: true };
    let options = ViewOptions { space: Some(space), ..ViewOptions::default() };
    DrawableStep::new(&timeline, &annotations, position).picture(View::NealTerm, &options).unwrap()
}

fn texts(scene: &Scene) -> impl Iterator<Item = (String, &Text)> {
    scene.items.iter().filter_map(|item| match &item.shape {
        Shape::Text(text) => Some((typeset::plain(&text.content), text)),
        _ => None,
    })
}

#[test]
fn a_contracted_box_is_set_at_full_size() {
    let scene = picture("2 3", 1, 900.0, 600.0);
    let lambdas = texts(&scene).filter(|(words, _)| words == "λ");
    assert_eq!(lambdas.map(|(_, text)| text.size).collect::<Vec<_>>(), [SIZE; 3]);
    assert_eq!(texts(&scene).filter(|(words, _)| words == "{").count(), 1);
}

#[test]
fn what_fits_is_whole_and_a_fold_keeps_the_depth() {
    for (query, width, height, depth, is_folded) in [
        ("pred 3", 500.0, 200.0, 1, false),
        ("fact 3", 900.0, 700.0, 3, false),
        ("fact 3", 500.0, 200.0, 3, true),
    ] {
        let scene = picture(query, 0, width, height);
        let boxes = scene.items.iter().filter(|item| item.style.role == ItemRole::Box);
        assert_eq!(boxes.filter_map(|item| item.style.level).max(), Some(depth), "{query}");
        assert_eq!(scene.is_folded, is_folded, "{query} in {width}");
        assert!(texts(&scene).any(|(words, _)| words == "3"), "{query}");
    }
}
