//! The state, with no window. Each effect is carried out at once.

use super::*;
use crate::gui::link::Link;
use crate::limits::Limits;
use crate::reduce::Choice;
use crate::scene::Residual;
use crate::slices::finish;
use crate::syntax::{LogicChoice, NodeId, Notation};

fn show(view: View) -> Action {
    Action::Arrange(PaneChange::Show(view))
}

impl WindowState {
    fn act(&mut self, action: Action) -> &mut Self {
        let effects = self.update(action);
        self.carry_out(effects);
        self
    }

    fn carry_out(&mut self, effects: Vec<Effect>) {
        for effect in effects {
            self.act(match effect {
                Effect::Analyse(input) => Action::Analysed(finish(analyse(&input, None)).into()),
                Effect::Record { timeline, from, choice } => {
                    let timeline = finish(record(&timeline, from, choice, drop)).into();
                    Action::Recorded { timeline, is_last: true }
                }
                Effect::StopRecording | Effect::ClearPictures => continue,
            });
        }
    }

    fn set(&mut self, key: &str, value: &str) -> Vec<Effect> {
        let mut spec = Box::new(self.spec().clone());
        spec.set(key, value).unwrap();
        self.update(Action::Change(spec))
    }

    fn go(&mut self, motion: PlayerMove) -> f64 {
        self.act(Action::Move(motion)).act(Action::Move(PlayerMove::Tick(1e3))).player.position
    }
}

pub fn visit(fragment: &str) -> WindowState {
    let (Some(Link::Text(link)), errors) = Link::read(fragment, Limits::DEFAULT) else {
        panic!("{fragment}")
    };
    assert_eq!(errors, [], "{fragment}");
    let mut state = WindowState::default();
    let workspace = link.workspace();
    state.act(Action::Visit(link.input.into(), workspace));
    state
}

#[test]
fn only_a_change_of_typing_or_strategy_has_the_query_analysed_again() {
    for (key, value, analyses) in [
        ("wire-types", "true", false),
        ("only-level", "1", false),
        ("strategy", "cbn", true),
        ("logic", "sal", true),
        ("type", "a", true),
    ] {
        assert_eq!(visit("e=2").set(key, value).len(), usize::from(analyses), "{key}");
    }
}

#[test]
fn one_player_serves_the_reduction_and_pt() {
    let mut state = visit("e=2 3&step=2");
    assert_eq!(state.go(PlayerMove::Forward), 3.0);
    assert_eq!(state.act(show(View::Net)).player.position, 3.0);
    state.act(show(View::Inference));
    // The length of PT is not known until a worker has drawn one of its steps.
    state.steps().unwrap().at(0).caption();
    assert_eq!([state.go(PlayerMove::Back), state.go(PlayerMove::Toggle)], [16.0, 17.0]);
    assert_eq!(state.act(show(View::Net)).player.position, 0.0);
    assert_eq!(state.go(PlayerMove::Toggle), 21.0);
}

#[test]
fn play_that_is_pressed_before_the_query_is_there_plays_it() {
    for presses in 0..3 {
        let mut state = visit("e=2 3");
        let analysis = state.update(Action::Edit("3 2".into(), None));
        for _ in 0..presses {
            state.update(Action::Move(PlayerMove::Toggle));
        }
        state.carry_out(analysis);
        assert_eq!(state.player.is_playing(), presses == 1);
    }
}

#[test]
fn a_new_typing_keeps_the_place_and_a_new_term_does_not() {
    let mut state = visit("e=2 3&step=2&only-level=1&folds=1");
    state.push(0);
    assert_eq!(state.timeline().unwrap().sizes[0].1, Some(vec![0, 3, 5, 9]));
    assert_eq!((state.player.position, state.spec().look.folds.chosen.len()), (2.0, 1));
    state.act(Action::Edit("x".into(), None));
    assert_eq!((state.player.position, state.spec()), (0.0, &FigureSpec::of_window()));
    assert_eq!(state.problems.0, []);
}

#[test]
fn a_text_with_an_error_keeps_the_picture_unless_it_is_another_file() {
    let mut state = visit("e=2&fill=net");
    assert!(state.act(Action::Edit("(".into(), None)).shown_query.is_some());
    assert!(
        state.act(Action::Open("(".into())).shown_query.is_none()
            && state.workspace.filling().is_none()
    );
}

#[test]
fn a_line_that_chooses_a_logic_resets_the_switch_only_when_it_changes() {
    let mut state = visit("e=2%0A:logic lal&logic=sal");
    let mut switch =
        |text: &str| state.act(Action::Edit(text.into(), None)).spec().typing.system.logic;
    assert_eq!(switch("3\n:logic lal"), LogicChoice::named("sal"));
    assert_eq!(switch("3\n:logic eal"), None);
}

#[test]
fn a_fired_redex_is_played_and_its_detour_is_in_the_spec() {
    let mut state = visit("e=f ((%5Cx. x) a) ((%5Cy. y) b)");
    state.act(Action::Fire(Some(Choice::Redex(NodeId::new(7)))));
    assert_eq!(state.go(PlayerMove::Speed(1.0)), 1.0);
    assert_eq!(state.steps().unwrap().at(1).state.term.print(Notation::Unicode), "f ((λx. x) a) b");
    let pairs = state.spec_in(state.spec().view).pairs(&FigureSpec::of_window());
    let words: Vec<_> = pairs.iter().map(|(key, value)| format!("{}={value}", key.name)).collect();
    assert_eq!(words, ["detours=0r7", "step=1"]);
    state.act(Action::UndoDetour);
    assert_eq!(state.spec_in(state.spec().view), FigureSpec::of_window());
}

#[test]
fn a_link_to_a_late_step_shows_its_query_first_and_can_be_stopped() {
    for is_stopped in [false, true] {
        let mut input = Box::new(AnalysisInput { text: "2 3".into(), ..AnalysisInput::default() });
        input.spec.step = Some(15);
        let mut state = WindowState::default();
        state.update(Action::Visit(input.clone(), Workspace::default()));
        let mut analysis = finish(analyse(&input, None));
        Arc::make_mut(&mut analysis.shown_query.as_mut().unwrap().1).truncate(0);
        let recording = state.update(Action::Analysed(analysis.into()));
        assert!(state.shown().is_some() && state.problems.0.is_empty());
        state.carry_out(if is_stopped { Vec::new() } else { recording });
        state.act(Action::Stop);
        let expected = if is_stopped { (0, 1) } else { (15, 0) };
        assert_eq!((state.player.step(), state.problems.0.len()), expected);
    }
}

#[test]
fn what_a_link_cannot_have_is_said() {
    for (fragment, message) in [
        ("e=2&logic=sal&strategy=optimal", "cannot start from this query"),
        ("e=2 3&step=99", "no step 99"),
        ("e=2&view=inference&step=99", "PT has no step 99"),
        ("e=2 3&detours=0r1", "names no redex"),
        ("e=2&literals=1.1", "give no typing"),
        ("e=2&folds=99", "node 99"),
    ] {
        let state = visit(fragment);
        assert!(
            state.shown_query.is_some() && state.problems.0[0].message.contains(message),
            "{fragment}"
        );
    }
}

#[test]
fn a_link_that_names_a_figure_opens_panes_that_show_it() {
    for (keys, panes) in [
        ("view=lockstep", "across.50.term.net"),
        ("as-derivation", "across.50.down.50.term.derivation.net"),
        ("strategy=optimal", "across.50.down.50.read-back.costs.sharing"),
        ("view=levels", "levels"),
        ("fill=neal-term", "across.50.down.50.term.neal-term.net"),
    ] {
        assert_eq!(visit(&format!("e=2 3&{keys}")).workspace.spelling(), panes);
    }
}

#[test]
fn a_beta_step_takes_over_two_seconds() {
    let mut state = visit("e=(%5Cx. x) y");
    state.act(Action::Move(PlayerMove::Forward)).act(Action::Move(PlayerMove::Tick(1.1)));
    assert_eq!(state.player.position, 0.5);
}

#[test]
fn a_key_passes_over_commutations_unless_a_pane_shows_them() {
    let presses = |state: &mut WindowState| {
        std::iter::repeat_with(|| state.go(PlayerMove::Forward)).position(|at| at == 21.0).unwrap()
    };
    let mut state = visit("e=2 3");
    let cuts = state.timeline().unwrap().steps.iter().filter(|step| !step.is_commutation()).count();
    assert!(cuts < 21 && presses(&mut state) + 1 == cuts);
    assert_eq!(presses(visit("e=2 3").act(show(View::NealTerm))) + 1, 21);
}

#[test]
fn the_count_is_of_the_terms_steps_and_has_a_total_only_if_the_run_ends() {
    let phrases = |fragment: &str, most: usize| {
        let steps = visit(fragment).steps().unwrap();
        let positions = 0..=steps.last().min(most);
        let mut phrases: Vec<String> = positions.map(|at| steps.progress(at).phrase()).collect();
        phrases.dedup();
        phrases.join("; ")
    };
    assert_eq!(
        phrases("e=(%5Cx. f x x) (%5Cy. y)", 99),
        "Step 1 of 1; Step 1 of 1, NEAL catches up; After 1 step"
    );
    assert_eq!(phrases("e=(%5Cx. x) (f y)", 99), "NEAL alone; No step");
    assert_eq!(phrases("e=(%5Cx. f (x x)) (%5Cx. f (x x))", 1), "Step 1; Step 2");
}

impl WindowState {
    fn push(&mut self, node: usize) -> &mut Self {
        let node = Some(Residual::any(NodeId::new(node)));
        self.act(Action::Select(Some(Subject { node, ..Subject::default() })));
        self.act(Action::PushDeeper)
    }
}

#[test]
fn a_box_that_cannot_be_added_is_blamed_and_not_the_term() {
    for fragment in ["e=%5Cx. x : a -o a", "e=%5Cx. x&type=a -o a", "e=%5Cx. x : a -o a&logic=lal"]
    {
        let query = visit(fragment).push(1).shown().unwrap().query.clone();
        let headline = query.outcome.as_ref().err().unwrap().headline(query.variant);
        assert!(headline.starts_with("cannot have these boxes"), "{fragment}: {headline}");
    }
}

#[test]
fn an_edit_that_leaves_the_term_alone_keeps_its_boxes_and_detours() {
    let mut state = visit("e=f ((%5Cx. x) a) ((%5Cy. y) b)");
    state.push(0).act(Action::Fire(Some(Choice::Redex(NodeId::new(7))))).go(PlayerMove::Speed(1.0));
    let chosen = state.spec_in(state.spec().view);
    assert_eq!((chosen.detours.len(), chosen.typing.levels.len(), chosen.step), (1, 1, Some(1)));
    for text in ["f ((\\x. x) a) ((\\y. y) b) ", "f (", "-- So.\nf ((\\z. z) a) ((\\y. y) b)"] {
        state.act(Action::Edit(text.into(), None));
        assert_eq!(state.spec_in(state.spec().view), chosen, "{text}");
    }
    state.act(Action::Edit("g ((\\x. x) a) ((\\y. y) b)".into(), None));
    assert_eq!(state.spec_in(state.spec().view), FigureSpec::of_window());
    assert_eq!(state.timeline().unwrap().sizes[0].1.as_ref().unwrap().len(), 1);
}

#[test]
fn whatever_can_be_clicked_fires_and_a_changed_run_has_a_way_back() {
    for (text, positions) in [("2 2 2", 0..9), ("2 3", 0..21), ("(%5Cn f x. f (n f x)) 2", 0..5)] {
        for position in positions {
            let fragment = format!("e={text}&step={position}");
            let usual = visit(&fragment).timeline().unwrap().clone();
            let before = usual.state(position);
            let neal = before.neal.as_ref().unwrap();
            let redexes = before.term.ids().filter(|&id| before.term.form(id).is_redex_by_value());
            let cuts = neal.preorder().filter(|&id| neal.is_cut(id));
            let choices = (redexes.filter(|_| !before.alone).map(Choice::Redex))
                .chain(cuts.map(|id| Choice::Cut(neal.node(id).identity)));
            for choice in choices {
                let mut state = visit(&fragment);
                state.act(Action::Fire(Some(choice))).go(PlayerMove::Speed(1.0));
                let (timeline, last) = (state.timeline().unwrap(), state.player.step() - 1);
                let (step, then) = (timeline.steps[last], timeline.state(last));
                let has_fired = match choice {
                    Choice::Redex(node) => step.redex_in(&before.term) == Some(node),
                    Choice::Cut(identity) => {
                        then.neal.unwrap().node(step.neal.unwrap().inner).identity == identity
                    }
                };
                let is_changed = timeline.steps != usual.steps;
                assert!(has_fired, "{fragment}, {choice:?}");
                assert_eq!(
                    timeline.detours.len(),
                    usize::from(is_changed),
                    "{fragment}, {choice:?}"
                );
                let fired = timeline.steps.clone();
                state.act(Action::Edit(format!("{} ", state.input.text).into(), None));
                assert!(state.timeline().unwrap().steps == fired, "{fragment}, {choice:?}");
            }
        }
    }
}
