use super::*;

#[test]
fn it_starts_with_the_term_and_the_net_and_every_view_is_in_a_panes_menu() {
    let mut window = Window::open(None, None);
    assert!(window.views() == [View::Term, View::Net] && window.says("depth 2"));
    for &view in View::ALL.iter().filter(|&&view| view != View::EalDerivation) {
        window.click("Choose the view: Term");
        window.choose(view);
        assert!(window.views()[0] == view && !window.scene(view).items.is_empty(), "{view:?}");
        window.control(Key::Num1);
    }
}

#[test]
fn panes_are_split_chosen_and_closed_by_the_mouse_and_by_keys() {
    let mut window = Window::with("2 3");
    window.click("Split downwards: Net");
    assert_eq!(window.views(), [View::Term, View::Net, View::Boxes]);
    window.click("Close the pane: Term");
    for key in [Key::P, Key::S, Key::V, Key::ArrowUp, Key::Enter] {
        window.press(key);
    }
    assert_eq!(window.app().model.workspace.spelling(), "down.50.net.across.50.term.boxes");
    window.press(Key::P);
    window.press(Key::X);
    assert_eq!(window.app().model.workspace.spelling(), "across.50.term.boxes");
}

#[test]
fn a_divider_resizes_its_panes_and_a_pane_fills_the_window() {
    let mut window = Window::with("2 3");
    let width = |window: &Window| window.0.get_by_label("Net picture").rect().width();
    let before = width(&window);
    let grip = window.0.get_by_label("Divider before Net").rect().center();
    window.drag(grip, grip - egui::vec2(200.0, 0.0));
    assert!((width(&window) - before - 200.0).abs() < 2.0);
    window.click("Fill the window: Net");
    assert!(width(&window) > 1300.0 && window.views() == [View::Net]);
    window.press(Key::Escape);
    assert!((width(&window) - before - 200.0).abs() < 2.0);
    window.0.get_by_label("Divider before Net").focus();
    window.settle();
    window.press(Key::ArrowRight);
    assert!((width(&window) - before - 176.0).abs() < 2.0 && window.position() == 0.0);
}

#[test]
fn a_refusal_leaves_the_panes_as_they_were_and_a_derivation_follows_the_system() {
    let mut window = Window::with("2");
    window.add(View::Derivation);
    window.write("(\\x. x x) (\\x. x x)");
    assert!(window.views() == [View::Term] && window.says("The reason"));
    window.write("(\\n f x. f (n f x)) 2");
    assert_eq!(window.views(), [View::Term, View::EalDerivation, View::Net]);
    window.write("3");
    assert_eq!(window.views(), [View::Term, View::Derivation, View::Net]);
}
