use super::*;
use crate::gui::failures;
use crate::gui::model::LayoutCache;
use crate::gui::state::EntrySummary;
use crate::gui::state::tests::visit;
use crate::gui::worker::Worker;

#[test]
fn a_job_that_panics_is_reported_and_the_next_one_runs() {
    let mut window = Window::with("2");
    let mut worker = Worker::new(&window.0.ctx);
    let finish = |worker: &mut Worker<u8>| {
        let mut value = None;
        while worker.is_busy() {
            std::thread::yield_now();
            value = worker.poll();
        }
        (value, worker.has_failed())
    };
    worker.start(async |_| panic!("out of boxes"));
    assert_eq!(finish(&mut worker), (None, true));
    window.settle();
    assert!(window.says("An internal error stopped a computation: out of boxes"));
    worker.start(async |_| 7);
    assert_eq!(finish(&mut worker), (Some(7), false));
}

#[test]
fn a_step_whose_layout_panics_is_tried_once() {
    let mut state = visit("e=2");
    let context = egui::Context::default();
    let mut layout_cache = LayoutCache::new(&context);
    // The timeline has no such step.
    state.player.position = 99.0;
    let panes = [(View::Net, Default::default())];
    layout_cache.update(&state, &panes, 0.0);
    let mut reported = 0;
    while layout_cache.is_busy() && reported < 2 {
        std::thread::yield_now();
        layout_cache.update(&state, &panes, 0.0);
        reported += failures::take(&context).len();
    }
    assert!(layout_cache.has_failed_at(&state.player) && reported == 1);
}

#[test]
fn an_entry_that_cannot_be_typed_for_an_error_says_so_in_the_list() {
    let window = Window::with("x : a |- x y\n2");
    let summaries = &window.app().model.parsed_text.as_ref().unwrap().summaries;
    assert_eq!(summaries[0].1, EntrySummary::Failed("`y` is not in the context".into()));
}

#[test]
fn a_copy_of_nothing_says_so() {
    let mut window = Window::open(None, None);
    window.control(Key::N);
    window.control(Key::K);
    assert!(window.says("There is no term to copy"));
}
