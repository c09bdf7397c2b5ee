//! What the captions and the costs say of a run.

use super::*;
use crate::limits::Limits;
use crate::syntax::Naming;
use crate::testing::start;

/// Returns the caption of the first step that the λ-term takes.
fn first_caption(text: &str, strategy: Strategy) -> String {
    let mut timeline = Timeline::new(start(text), strategy, Limits::default());
    timeline.record(None, |_| true);
    let position = timeline.steps.iter().position(|step| step.term.is_some()).unwrap();
    let (before, Some((step, after, _))) = timeline.transition(position) else { panic!() };
    caption(step, &before, &after, &Naming::new(&before.term))
}

#[test]
fn a_caption_names_the_case_of_the_substitution_lemma() {
    for (text, strategy, ending) in [
        ("(\\x. x) y", Strategy::Level, "for `x`. Substitution Lemma: the linear case."),
        ("(\\x. x) (f y)", Strategy::ByName, "for `x`. Substitution Lemma: the linear case."),
        ("(\\x. f x x) y", Strategy::Level, "uses of `x`. Substitution Lemma: the modal case."),
        ("2 3", Strategy::Level, "the modal case, then the parked case inside the box."),
        (":logic lal\n(\\x. x) y", Strategy::Level, "puts `y` for `x`."),
    ] {
        let caption = first_caption(text, strategy);
        assert!(caption.ends_with(ending), "{caption}");
    }
}
