use super::*;

#[test]
fn a_word_explains_itself_when_it_is_pointed_at() {
    let mut window = Window::with("2 3");
    assert!(!window.says("The deepest level"));
    window.point(window.0.get_by_label("depth 2").rect().left_center() + egui::vec2(20.0, 0.0));
    window.0.run_steps(20);
    assert!(window.says("The deepest level"));
}
