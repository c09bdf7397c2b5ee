use super::*;

#[test]
fn play_pressed_before_the_text_is_analysed_plays_the_new_term() {
    let mut window = Window::open(None, None);
    window.control(Key::L);
    window.control(Key::A);
    let (key, modifiers) = (Key::Enter, Modifiers::COMMAND);
    let enter = Event::Key { key, physical_key: None, pressed: true, repeat: false, modifiers };
    window.0.input_mut().events.extend([Event::Text("(\\x. x) y".into()), enter]);
    window.settle();
    assert_eq!(window.term(), "y");
}
use crate::neal::ReductionRule;
use crate::reduce::{Choice, Ending};

#[test]
fn it_opens_one_key_from_playing_and_plays_to_the_end() {
    let mut window = Window::open(None, None);
    assert!(window.says("`2 3 : !!(a ⊸ a) ⊸ !!(a ⊸ a)`"));
    window.press(Key::Space);
    assert_eq!(window.term(), "λx x1. (λx2. x (x (x x2))) ((λx2. x (x (x x2))) (x (x (x x1))))");
    assert!(window.says("normal form: `9`") && window.says("Call by value stops short"));
}

#[test]
fn the_buttons_step_pause_and_go_back() {
    let mut window = Window::with("(\\x. x) ((\\y. y) z)");
    window.click("Step forward");
    assert_eq!((window.position(), window.term()), (1.0, "(λx. x) z".into()));
    window.click("Go to the end");
    assert_eq!(window.term(), "z");
    window.click("Step back");
    assert_eq!(window.position(), 1.0);
    window.click("Go to the start");
    window.0.key_press(Key::Space);
    window.until(|app| app.model.player.position > 0.3);
    window.click("Play or pause");
    assert_eq!(window.position(), 1.0, "a pause comes to rest on a whole step");
}

#[test]
fn the_mark_of_a_step_is_held_until_the_user_goes_on() {
    let mut window = Window::with("(\\x. x) ((\\y. y) z)");
    window.click("Mark the next step");
    let (_, time) = window.app().model.layout_cache.frame(View::Term).unwrap();
    assert_eq!(time, crate::scene::MARK_TIME);
    let keys = [Key::ArrowLeft, Key::M, Key::ArrowRight, Key::ArrowLeft, Key::M, Key::M, Key::M];
    let positions = keys.map(|key| {
        window.press(key);
        window.position()
    });
    assert_eq!(positions, [0.0, mark(0), 1.0, 0.0, mark(0), mark(1), 2.0]);
}

#[test]
fn scrubbing_shows_the_middle_of_a_step_and_comes_to_rest() {
    let mut window = Window::with("(\\x. f x) y");
    let track = window.0.get_by_label("Timeline").rect();
    let [start, middle] = [0.2, 0.7].map(|share| track.lerp_inside(egui::vec2(share, 0.5)));
    window.hold(start, middle);
    let (tween, time) = window.app().model.layout_cache.frame(View::Net).unwrap();
    assert!((0.6..0.8).contains(&time));
    let moving = tween.items(time).filter(|item| {
        item.style.role == ItemRole::Node
            && [&tween.from, &tween.to]
                .iter()
                .all(|end| end.items.iter().all(|own| own.shape != item.shape))
    });
    assert!(moving.count() >= 2);
    window.0.drop_at(middle);
    window.settle();
    assert_eq!(window.position(), 1.0);
    window.click_at(start, PointerButton::Primary, 1);
    assert_eq!(window.position(), 0.0);
}

#[test]
fn a_click_fires_a_redex_out_of_turn() {
    let mut window = Window::with("f ((\\x. x) a) ((\\y. y) b)");
    window.select(View::Term, |subject| subject.fires == Some(Choice::Redex(NodeId::new(7))));
    assert_eq!(window.term(), "f ((λx. x) a) b");
    window.press(Key::End);
    assert_eq!(window.term(), "f a b");
    assert_eq!(window.app().model.timeline().unwrap().detours[0].position, 0);
    window.click("Undo the detour");
    window.press(Key::ArrowRight);
    assert_eq!(window.term(), "f a ((λy. y) b)");
    // The redex that is next anyway is no detour.
    window.select(View::Term, |subject| subject.fires.is_some());
    assert!(window.term() == "f a b" && !window.says("Undo the detour"));
}

#[test]
fn optimal_reduction_plays_beside_its_costs() {
    let mut window = Window::with("2 2");
    window.0.state_mut().model.change(|spec| spec.strategy = crate::reduce::Strategy::Optimal);
    window.settle();
    assert!(window.count(View::Sharing, ItemRole::Box) > 0 && window.says("Step 1 of 14"));
    assert_eq!(window.count(View::Costs, ItemRole::Node), 6);
    window.press(Key::ArrowRight);
    assert_eq!(window.count(View::Sharing, ItemRole::Box), 0);
    window.select(View::Sharing, |subject| subject.fires.is_some());
    assert!(window.says("Step 2 of 14") && window.says("copies a `λ`"));
    window.press(Key::End);
    assert!(window.says("normal form: `4`"));
}

#[test]
fn a_run_that_comes_back_says_that_it_loops() {
    let mut window = Window::with("(\\u. (\\x. x x) u) (\\x. x x)");
    window.press(Key::End);
    assert!(window.says("it loops") && window.says("step 2 comes back to the term after step 1"));
    assert!(!window.says("More steps"));
}

#[test]
fn a_click_fires_a_cut_that_call_by_value_waits_at() {
    let mut window = Window::with("(\\x. f x) (g y)");
    window.point(window.find(View::Term, node(0)));
    assert!(window.says("This redex waits: its argument `g y`"));
    window.select(View::Net, |subject| subject.fires.is_some());
    let step = window.app().model.timeline().unwrap().steps[0];
    assert_eq!(
        (window.position(), step.rule(), step.alone),
        (1.0, Some(ReductionRule::Beta), true)
    );
}

#[test]
fn call_by_name_shows_where_the_typing_is_lost() {
    let mut window = Window::with("(\\x. y x x) (w z)");
    window.click("Strategy");
    window.click("By name");
    assert!(window.says("the typing is lost"));
    window.press(Key::ArrowRight);
    assert_eq!(
        (window.term(), window.count(View::Term, ItemRole::Box)),
        ("y (w z) (w z)".into(), 0)
    );
}

#[test]
fn a_result_is_named() {
    let mut window = Window::with("id = \\x. x\nid id");
    assert!(!window.says("normal form"));
    window.press(Key::End);
    assert!(window.says("normal form: `id`"));
}

#[test]
fn an_endless_reduction_is_recorded_in_batches() {
    let mut window = Window::with("(\\x. x x y) (\\x. x x y)");
    let recorded =
        |window: &Window| window.app().model.timeline().map(|t| (t.steps.len(), t.ending)).unwrap();
    let (first, ending) = recorded(&window);
    assert!(ending != Ending::Normal && window.says("Step 1:"));
    let end = window.0.get_by_label("Timeline").rect().right_center() - egui::vec2(5.0, 0.0);
    for horizon in [20.0, 40.0] {
        window.click_at(end, PointerButton::Primary, 1);
        assert_eq!(window.position(), horizon);
    }
    window.click("More steps");
    assert!(recorded(&window).0 > first);
}

#[test]
fn an_idle_window_asks_for_no_frame() {
    let mut window = Window::open(None, None);
    window.control(Key::L);
    window.0.run();
    assert_eq!(
        window.0.output().viewport_output[&egui::ViewportId::ROOT].repaint_delay,
        std::time::Duration::MAX
    );
}
