use super::*;

impl Window {
    fn shift(&mut self, key: Key) {
        self.0.key_press_modifiers(Modifiers::SHIFT, key);
        self.settle();
    }
}

#[test]
fn the_arrows_reach_each_subterm() {
    use Key::{ArrowDown as In, ArrowLeft as Left, ArrowRight as Right, ArrowUp as Out};
    let mut window = Window::with("\\f x. f (f x)");
    let nodes = [Right, In, In, In, In, Right, In, Right, Right, Out, Left, Left, Out].map(|key| {
        window.shift(key);
        window.app().model.selected.unwrap().node.unwrap().source.index()
    });
    assert_eq!(nodes, [0, 1, 2, 3, 3, 4, 5, 6, 6, 4, 3, 3, 2]);
    assert!(window.says("An application") && window.position() == 0.0);
    window.press(Key::D);
    assert_eq!(window.sizes().len(), 3);
}

#[test]
fn a_redex_or_a_cut_is_fired_out_of_turn_by_keys() {
    for pane in [Key::Escape, Key::P] {
        let mut window = Window::with("f ((\\x. x) a) ((\\y. y) b)");
        window.press(pane);
        let mut terms = [1, 2].map(|presses| {
            window.press(Key::Home);
            for key in [Key::N].repeat(presses).into_iter().chain([Key::Enter]) {
                window.press(key);
            }
            let term = window.term();
            window.press(Key::U);
            term
        });
        terms.sort();
        assert_eq!(terms, ["f ((λx. x) a) b", "f a ((λy. y) b)"]);
        assert!(!window.says("Undo the detour"));
    }
}
