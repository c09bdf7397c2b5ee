use super::*;

#[test]
fn what_the_pointer_rests_on_is_not_looked_up_in_the_next_query() {
    let mut window = Window::with("\\e. e");
    window.point(window.find(View::Term, |subject| subject.variable.is_some()));
    window.0.state_mut().model.set_text("f x", None);
    window.settle();
    assert_eq!(window.app().dialogs.failure(), None);
}
use crate::samples::SAMPLES;
use crate::scene::Theme;

fn outer_box(subject: &Subject) -> bool {
    subject.boxed == Some(1)
}

#[test]
fn every_sample_draws_in_every_numbered_view() {
    let mut window = Window::open(None, None);
    for sample in SAMPLES {
        window.click("Samples");
        window.click(sample.title());
        assert_eq!(window.app().buffer.text, sample.text);
        let is_typed = window.shown_query().query.outcome.is_ok();
        for digit in (2..=9).rev().filter(|_| is_typed) {
            window.control(Key::from_name(&digit.to_string()).unwrap());
            let view = window.app().model.workspace.active();
            assert!(window.scene(view).items.len() >= 3, "{view:?} of {}", sample.title());
            window.control(Key::Num1);
        }
    }
}

#[test]
fn pointing_at_a_box_lights_it_in_every_view() {
    let mut window = Window::with("2");
    window.add(View::Boxes);
    window.add(View::NealTerm);
    window.point(window.find(View::Net, outer_box));
    let lit = window.app().model.lit().unwrap();
    for view in [View::Term, View::Boxes, View::NealTerm] {
        assert!(!window.scene(view).lit(&lit).is_empty(), "{view:?}");
    }
    assert!(window.says("`∅ | f : !(a ⊸ a), x : !a | ∅ ⊢ f (f x) : !a`") && window.says("level 1"));
}

#[test]
fn a_variable_lights_its_binder_its_doors_and_its_zones() {
    let mut window = Window::with("\\f x. f (f x)");
    window.add(View::Derivation);
    // The derivation then has the room to be in one part.
    let grip = window.0.get_by_label("Divider before Net").rect().center();
    window.drag(grip, grip + egui::vec2(250.0, 0.0));
    window.select(View::Term, node(3));
    assert!(window.says("At level 0 it is modal") && window.says("At level 1 it is parked"));
    let lit = Subject { node: None, ..window.app().model.lit().unwrap() };
    assert_eq!(window.scene(View::Derivation).lit(&lit).len(), 7, "every rule but the root");
    let net = window.scene(View::Net);
    let nodes = net
        .lit(&lit)
        .into_iter()
        .filter(|region| matches!(region.shape, crate::scene::Shape::Rect(..)));
    assert_eq!(nodes.count(), 4, "the λ, the contraction and two doors");
    let spans = crate::gui::widgets::spans_of(&window.shown_query().query, lit);
    assert_eq!(spans.iter().map(|span| span.start()).collect::<Vec<_>>(), [1, 6, 9]);
}

#[test]
fn pointing_in_the_editor_lights_the_pictures() {
    let mut window = Window::with("f y");
    let editor = window.0.get_by_label("Source text").rect();
    window.point(editor.min + egui::vec2(14.0, 19.0));
    assert!(window.app().model.hovered.is_some_and(|subject| node(1)(&subject)));
}

#[test]
fn a_double_click_folds_a_box_everywhere_and_unfolds_it() {
    let mut window = Window::with("3");
    let open = [View::Net, View::Term].map(|view| window.scene(view).items.len());
    window.click_at(window.find(View::Net, outer_box), PointerButton::Primary, 2);
    assert!(
        window.scene(View::Net).items.len() < open[0]
            && window.scene(View::Term).items.len() < open[1]
    );
    window.click_at(window.find(View::Term, outer_box), PointerButton::Primary, 2);
    assert_eq!([View::Net, View::Term].map(|view| window.scene(view).items.len()), open);
}

#[test]
fn the_context_menu_folds_a_subderivation() {
    let mut window = Window::with("\\f x. f x");
    window.show(View::Derivation);
    assert_eq!(window.count(View::Derivation, ItemRole::Line), 5);
    window.click_at(window.find(View::Derivation, node(1)), PointerButton::Secondary, 1);
    window.click("Fold");
    assert_eq!(window.count(View::Derivation, ItemRole::Line), 2);
}

#[test]
fn a_click_on_a_level_dims_the_others() {
    let mut window = Window::with("2 3");
    window.click("Only level 2");
    assert!(
        window
            .scene(View::Net)
            .items
            .iter()
            .all(|item| item.style.dimmed == (item.style.level != Some(2)))
    );
    window.click("Only level 2");
    assert!(window.scene(View::Net).items.iter().all(|item| !item.style.dimmed));
}

#[test]
fn labels_and_contexts_switch() {
    let mut window = Window::with("\\f x y. f (f x)");
    let plain = window.count(View::Net, ItemRole::Label);
    window.click("Types on wires");
    assert!(
        window.count(View::Net, ItemRole::Label) >= plain + window.shown_query().query.term.len()
    );
    // In a small pane a long context gets a name, so the derivation fills the window.
    window.add(View::Derivation);
    window.press(Key::Z);
    window.press(Key::C);
    let assumptions = |window: &Window| {
        window
            .scene(View::Derivation)
            .regions
            .iter()
            .filter(|region| region.subject.variable.is_some())
            .count()
    };
    let used_only = assumptions(&window);
    window.press(Key::C);
    assert!(assumptions(&window) > used_only);
}

#[test]
fn dragging_pans_the_wheel_zooms_and_fit_undoes_both() {
    let mut window = Window::with("2 3");
    let transform = |window: &Window| window.app().panes.canvases[&View::Net].transform.as_coeffs();
    let (fitted, start) =
        (transform(&window), window.0.get_by_label("Net picture").rect().center());
    window.point(start);
    window.0.event(Event::Zoom(3.0));
    window.settle();
    let zoomed = transform(&window);
    assert!((zoomed[0] / fitted[0] - 3.0).abs() < 0.01);
    window.0.drag_at(start);
    window.point(start + egui::vec2(60.0, 0.0));
    window.0.drop_at(start + egui::vec2(60.0, 0.0));
    window.point(start);
    assert!((transform(&window)[4] - zoomed[4] - 60.0).abs() < 1.0);
    window.press(Key::F);
    assert_eq!(transform(&window), fitted);
}

#[test]
fn themes_switch_and_help_lists_the_keys() {
    let mut window = Window::open(None, None);
    window.click("View");
    window.click("Dark theme");
    assert!(window.app().theme == Theme::Dark && window.0.ctx.global_style().visuals.dark_mode);
    window.press(Key::F1);
    assert!(window.says("One box deeper") && window.says("Ctrl+S"));
    window.press(Key::Escape);
    assert!(!window.app().dialogs.is_open());
}
