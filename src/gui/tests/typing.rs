use super::*;

#[test]
fn broken_text_keeps_the_last_picture_and_names_the_line() {
    let mut window = Window::with("\\f x. f x");
    let picture = window.scene(View::Net);
    window.write("\n\\f x. (f x");
    assert!(window.says("Line 2:"));
    assert_eq!(window.scene(View::Net).items, picture.items);
    window.write("3");
    assert!(!window.says("Line 2:") && window.says("`3 : !(a ⊸ a) ⊸ !a ⊸ !a`"));
}

#[test]
fn the_list_the_arrows_and_the_caret_choose_an_entry() {
    let mut window = Window::with("k = \\x y. x\n2\n3");
    assert_eq!(window.shown_query().title, "3");
    window.press(Key::ArrowUp);
    assert_eq!(window.shown_query().title, "2");
    window.click(&crate::scene::typeset::formula("k : a").to_string());
    assert_eq!(window.shown_query().title, "k");
    window.control(Key::L);
    window.press(Key::ArrowDown);
    assert_eq!(window.shown_query().title, "2");
}

#[test]
fn two_pushes_reach_the_papers_derivation_of_two() {
    let mut window = Window::with("2");
    assert_eq!(window.sizes(), [2, 5]);
    window.control(Key::Num4);
    for subterm in [1, 6] {
        window.select(View::Net, node(subterm));
        window.click("One box deeper");
    }
    assert_eq!(window.sizes(), [1, 5, 1]);
    window.click("Least typing");
    assert_eq!(window.sizes(), [2, 5]);
}

#[test]
fn a_new_typing_is_animated() {
    let mut window = Window::with("2");
    window.select(View::Net, node(1));
    window.0.key_press(Key::D);
    window.until(|app| app.model.layout_cache.is_changing());
    let (tween, _) = window.app().model.layout_cache.frame(View::Net).unwrap();
    assert!(
        tween.stages[0]
            .tracks
            .iter()
            .any(|track| track.style.role == ItemRole::Node && track.from != track.to)
    );
}

#[test]
fn a_wanted_type_is_met_or_refused() {
    let mut window = Window::with("2");
    window.0.get_by_role_and_label(egui::Role::TextInput, "Wanted type").focus();
    for (wanted, outcome) in [
        ("!(!b -o !b) -o !(!b -o !b)", "depth 2"),
        ("(a -o a) -o a -o a", "No placing of boxes"),
        ("!(a", "depth 1"),
    ] {
        window.control(Key::A);
        window.0.event(Event::Text(wanted.into()));
        window.settle();
        assert!(window.says(outcome), "{wanted}");
    }
    assert!(window.shown_query().wanted_error.is_some());
}

#[test]
fn a_term_with_no_simple_type_shows_its_cycle() {
    let mut window = Window::with("\\x. x x");
    assert!(window.says("Typed in ETAS with recursive types") && window.says("where `T = T ⊸ a`"));
    window.click("Why recursive?");
    assert!(window.says("no simple type") && window.says("would have to be `A ⊸ B`"));
    let link = window.0.get_by_label_contains("is applied to").rect();
    window.point(link.center());
    assert!(window.app().model.hovered.is_some_and(|subject| node(1)(&subject)));
}

#[test]
fn one_click_repairs_the_successor_and_undo_takes_it_back() {
    let text = "succ = \\n f x. f (n f x)\nsucc 2";
    let mut window = Window::with(text);
    window.click("Fold to fit");
    assert!(window.says("Typed in EAL") && window.count(View::Term, ItemRole::CutOut) == 1);
    window.click("Why not ETAS?");
    assert!(window.says("not stratified") && window.says("is used more than once"));
    window.click("Repair");
    assert!(
        window.app().buffer.text == "succ = λn f x. (λg. f (g x)) (n f)\nsucc 2"
            && window.shown_query().query.outcome.is_ok()
    );
    window.control(Key::L);
    window.control(Key::Z);
    assert_eq!(window.app().buffer.text, text);
}

#[test]
fn a_term_past_the_limit_is_refused_and_the_text_kept() {
    let window = Window::with("99999999");
    assert!(window.says("limit of 2000000 nodes"));
    assert_eq!(window.app().buffer.text, "99999999");
}

#[test]
fn a_refusal_by_etas_leads_to_the_typing_in_eal_and_back() {
    let mut window = Window::with("(\\n f x. f (n f x)) 2");
    window.click("Why not ETAS?");
    window.click("Show that typing");
    assert!(window.shown_query().query.as_written.is_some());
    window.choose_logic("ETAS");
    assert!(window.says("It is typable in EAL") && !window.says("Typed in"));
    window.click("Show that typing");
    window.press(Key::End);
    assert_eq!(window.count(View::Term, ItemRole::CutOut), 0);
    assert!(window.says("normal form: `3`"));
}

#[test]
fn a_term_in_eal_can_be_put_one_box_deeper() {
    let mut window = Window::with("(\\n f x. f (n f x)) 2");
    let before = window.sizes();
    window.control(Key::Num4);
    window.select(View::Net, node(1));
    window.click("One box deeper");
    assert_eq!(window.sizes(), [&[0], &before[..]].concat());
    assert!(window.shown_query().query.as_written.as_ref().unwrap().has_cut_outs());
}

#[test]
fn a_wanted_type_stays_with_its_entry() {
    let mut window = Window::with("2");
    window.0.get_by_role_and_label(egui::Role::TextInput, "Wanted type").focus();
    window.0.event(Event::Text("a -o a".into()));
    window.settle();
    assert!(window.says("does not have the wanted type"));
    window.write("2 -- the same entry");
    assert!(window.says("does not have the wanted type"));
    window.write("3");
    assert!(
        window.shown_query().query.outcome.is_ok()
            && window.app().model.spec().typing.wanted.is_empty()
    );
}

#[test]
fn one_click_imports_the_prelude() {
    let mut window = Window::with("pred 3");
    assert!(window.says("is not defined, so it is a free variable"));
    window.click("Import the prelude");
    assert_eq!(window.app().buffer.text, ":import prelude\npred 3");
    assert!(window.says("Typed in EAL") && !window.says("Import the prelude"));
    window.click("Why not ETAS?");
    window.select(View::Term, node(1));
    window.click("Repair");
    assert!(window.says("Typed in ETAS") && window.shown_query().title == "pred 3");
}

#[test]
fn every_typable_everyday_query_opens_on_a_picture() {
    let mut window = Window::with("2");
    for case in crate::testing::cases(include_str!("../../../tests/cases/everyday.jsonl")) {
        window.write(&format!(":import prelude\n{}", case["input"].as_str().unwrap()));
        let typed = window.shown_query().query.typed().is_some();
        assert_eq!(typed, case["logic"].is_string(), "{case}");
        assert!(
            !typed || window.count(View::Net, ItemRole::Wire(crate::scene::WireRole::Plain)) > 0,
            "{case}"
        );
    }
}

#[test]
fn undo_and_redo_work_wherever_the_focus_is() {
    let mut window = Window::with(":logic etas\n(\\n f x. f (n f x)) 2");
    let before = window.app().buffer.text.clone();
    window.click("Repair");
    let repaired = window.app().buffer.text.clone();
    window.control(Key::Z);
    assert!(
        repaired != before
            && window.app().buffer.text == before
            && window.shown_query().query.outcome.is_err()
    );
    window.click("Edit");
    window.click("Redo");
    assert_eq!(window.app().buffer.text, repaired);
}

#[test]
fn the_help_has_the_syntax_the_rules_and_a_legend() {
    let mut window = Window::with("2");
    window.press(Key::F1);
    for (topic, words) in [
        ("Syntax", "Church numerals"),
        ("Typing rules", "Table 3"),
        ("Reading a net", "A weakening"),
    ] {
        window.click(topic);
        assert!(window.says(words), "{topic}");
    }
}

#[test]
fn hints_name_the_windows_controls_and_no_flag() {
    let mut window = Window::open(None, None);
    window.choose_logic("ETAS");
    for (text, hint) in [
        ("\\x. x : §a -o §a", "or the switch above the panes"),
        ("\\x. x x : mu t. t -o a", "or the switch Recursive types"),
        ("(λx.yxx)(wz)", "use a line"),
        ("!(y)[2/y]", "which the view NEAL term shows"),
    ] {
        window.write(text);
        assert!(window.says(hint) && !window.says("--"), "{text}");
    }
}

#[test]
fn undo_takes_back_boxes_and_edits_in_the_order_that_they_were_made() {
    let mut window = Window::with("\\x. x");
    window.select(View::Term, node(0));
    for key in [Key::D, Key::D, Key::R] {
        window.press(key);
    }
    window.control(Key::Z);
    assert_eq!(window.sizes().len(), 3);
    window.control(Key::L);
    window.0.event(Event::Text(" ".into()));
    window.settle();
    let undone = [(); 3].map(|()| {
        window.control(Key::Z);
        (window.app().buffer.text == "\\x. x", window.sizes().len())
    });
    assert_eq!(undone, [(true, 3), (true, 2), (true, 1)]);
    window.0.key_press_modifiers(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);
    window.settle();
    assert_eq!(window.sizes().len(), 2);
}

#[test]
fn pictures_of_an_earlier_text_say_so() {
    let mut window = Window::with("2 3");
    let is_veiled = ["2 (", "2 2"].map(|text| {
        window.write(text);
        window.says("These pictures are of an earlier text")
    });
    assert_eq!(is_veiled, [true, false]);
}
