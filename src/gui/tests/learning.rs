use super::*;

#[test]
fn a_word_explains_itself_when_it_is_pointed_at() {
    let mut window = Window::with("2 3");
    assert!(!window.says("The deepest level"));
    window.point(window.0.get_by_label("depth 2").rect().left_center() + egui::vec2(20.0, 0.0));
    window.0.run_steps(20);
    assert!(window.says("The deepest level"));
}

#[test]
fn the_tour_runs_on_the_live_window_until_it_has_been_taken() {
    let folder = tempfile::tempdir().unwrap();
    let open = || Window::open(Some(folder.path().join("state.json")), None);
    let mut window = open();
    window.write("3");
    assert!(window.says("Write a term") && window.says("depth 1"));
    window.click("Next");
    for _ in 0..3 {
        window.press(Key::Enter);
    }
    assert!(window.says("5 of 5"));
    window.click("Done");
    drop(window);
    let mut window = open();
    assert!(!window.says("Write a term"));
    window.click("Help");
    window.click("Take the tour");
    assert!(window.says("Write a term"));
    window.press(Key::Escape);
    assert!(!window.says("Write a term"));
}
