use crate::scene::{ItemRole, Scene, Shape, typeset};
use crate::testing::annotated_timeline;
use crate::views::{DrawableStep, Space, View, ViewOptions};
use kurbo::Size;

fn picture(query: &str, width: f64, height: f64) -> Scene {
    let (timeline, annotations) = annotated_timeline(&format!(":import prelude\n{query}"), 0);
    let space =
        Space { size: Size::new(width, height), text: 14.0, largest_text: 14.0, scrolls: true };
    let options = ViewOptions { space: Some(space), ..ViewOptions::default() };
    DrawableStep::new(&timeline, &annotations, 0).picture(View::Boxes, &options).unwrap()
}

fn says(scene: &Scene, words: &str) -> bool {
    scene.items.iter().any(|item| match &item.shape {
        Shape::Text(text) => {
            typeset::plain(&text.content).replace(' ', "") == words.replace(' ', "")
        }
        _ => false,
    })
}

#[test]
fn a_name_stands_before_its_term_while_there_is_room() {
    assert!(says(&picture("2 3", 900.0, 600.0), "3 = λf x. f (f (f x))"));
    assert!(says(&picture("2 3", 260.0, 600.0), "3"));
}

#[test]
fn a_query_in_eal_is_shown_and_counted_as_it_was_written() {
    let scene =
        picture("type N = !(a -o a) -o !(a -o a)\n\\n f x. f (n f x) : N -o N", 900.0, 600.0);
    for words in ["λn f x. f (n f x)", "λx. f (n f x)", "size 4, in no box", "S = 4", "S = 6"] {
        assert!(says(&scene, words), "{words}");
    }
}

#[test]
fn every_level_shows_however_much_is_folded() {
    for (width, height, is_folded) in
        [(900.0, 700.0, false), (420.0, 300.0, true), (300.0, 160.0, true)]
    {
        let scene = picture("fact 3", width, height);
        let boxes = scene.items.iter().filter(|item| item.style.role == ItemRole::Box);
        assert_eq!(boxes.filter_map(|item| item.style.level).max(), Some(3), "{width}");
        assert_eq!(scene.is_folded, is_folded, "{width}");
    }
}
