//! Inference, the bounds, queries that are NEAL terms, and the choice of logic.

use super::*;
use crate::scene::{Shape, typeset};

impl Window {
    fn words(&self, view: View) -> String {
        let scene = self.scene(view);
        let texts = scene.items.iter().filter_map(|item| {
            if let Shape::Text(text) = &item.shape { Some(text.content.to_string()) } else { None }
        });
        typeset::plain(&texts.collect::<String>())
    }

    fn set_literal(&mut self, name: &str, value: &str) {
        self.0
            .get_by_role_and_label(egui::Role::SpinButton, &typeset::formula(name).to_string())
            .focus();
        self.settle();
        self.control(Key::A);
        self.0.event(Event::Text(value.into()));
        self.press(Key::Enter);
    }
}

#[test]
fn the_arrow_keys_step_through_pt() {
    let mut window = Window::with("2");
    window.show(View::Inference);
    assert!(window.words(View::Inference).contains("j + y > 0"));
    window.press(Key::Home);
    for _ in 0..3 {
        window.press(Key::ArrowRight);
    }
    assert!(window.says("Step 4 of 7") && window.words(View::Inference).contains("by U2, U5"));
    window.press(Key::Space);
    assert_eq!(window.position(), 7.0);
}

#[test]
fn a_literal_gives_a_derivation_or_breaks_a_constraint() {
    let mut window = Window::with("2");
    window.show(View::Inference);
    window.set_literal("n", "1");
    assert_eq!(window.sizes(), [0, 2, 5]);
    window.set_literal("c", "1");
    assert!(window.says("These literals give no derivation") && window.says("`d + e = c`"));
    window.click("Adjust the others");
    assert_eq!(window.sizes(), [0, 2, 4, 1]);
    window.click("Least typing");
    assert_eq!(window.sizes(), [2, 5]);
}

#[test]
fn pt_is_shown_for_a_term_with_no_typing() {
    let mut window = Window::with("\\x. x x");
    window.show(View::Inference);
    assert!(window.says("PT knows nothing of recursive types"));
    window.choose_logic("ETAS");
    assert!(window.words(View::Inference).contains("occurs in") && window.says("U fails, so"));
    window.write("(\\n f x. f (n f x)) 2");
    assert!(window.says("No values meet all the constraints"));
}

#[test]
fn the_bounds_have_the_numbers_of_the_step() {
    let mut window = Window::with("2 3");
    window.show(View::Bounds);
    assert!(window.words(View::Bounds).contains("17 ≤ 9 · 17"));
    window.press(Key::ArrowRight);
    assert!(window.words(View::Bounds).contains("16 ≤ 17 · 22"));
}

#[test]
fn a_neal_query_shows_its_own_derivation_and_its_translations() {
    let mut window = Window::with("[f x y]_{g z=x,y}");
    window.control(Key::Num2);
    assert!(window.words(View::NealDerivation).contains('C'));
    window.show(View::Translations);
    assert!(window.words(View::Translations).contains("(λx. f x x) (g z)"));
    window.write("!(f f)[g/f]");
    assert!(window.says("is used twice"));
}

#[test]
fn the_switch_and_the_line_choose_the_logic() {
    let mut window = Window::with("2 2");
    window.add(View::NealTerm);
    window.choose_logic("LAL");
    assert!(window.says("is not typable in LAL"));
    window.choose_logic("SAL");
    assert!(
        window.says("` : !!(a ⊸ a) ⊸ a ⊸ a`")
            && window.words(View::NealTerm).contains("no NEAL steps in SAL")
    );
    window.press(Key::End);
    assert_eq!(window.position(), 4.0);
    window.write("2\n:logic lal");
    assert_eq!(window.shown_query().query.variant.logic, crate::syntax::Logic::Lal);
    let scene = window.scene(View::Net);
    assert!(scene.items.iter().any(|item| item.style.role == ItemRole::Box
        && item.style.stroke.is_some_and(|stroke| stroke.dashed)));
}

#[test]
fn a_step_that_loses_a_typing_in_lal_says_so() {
    let mut window = Window::with("(\\x. y x x) (w z)\n:logic lal");
    window.click("Strategy");
    window.click("By name");
    assert!(window.says("the typing is lost"));
}
