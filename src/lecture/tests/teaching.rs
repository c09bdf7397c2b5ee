use super::*;

fn slide(text: &str) -> Slide {
    let mut lecture = lecture(text);
    assert!(lecture.warnings.is_empty(), "{:?}", lecture.warnings);
    lecture.slides.remove(0)
}

#[test]
fn a_derivation_appears_a_rule_at_a_time_and_nothing_moves() {
    let whole = slide("```lambox view=derivation still\n2\n```").sheet(0).items(0.0, 1.0);
    for (order, judgements) in
        [("up", [1, 2, 3, 4, 6, 6, 8, 8, 8]), ("down", [0, 1, 2, 3, 4, 5, 6, 7, 8])]
    {
        let slide = slide(&format!("```lambox view=derivation reveal={order}\n2\n```"));
        let counts = (0..slide.beats()).map(|beat| words(&slide, beat).matches('⊢').count());
        assert_eq!(counts.collect::<Vec<usize>>(), judgements);
        let mut later = whole.clone();
        for beat in (0..slide.beats()).rev() {
            let items = slide.sheet(beat).items(0.0, 1.0);
            assert!(items.iter().all(|item| later.iter().any(|it| it.shape == item.shape)));
            assert!(items.len() < later.len() || beat == 8, "{order}, beat {beat}");
            later = items;
        }
    }
}

#[test]
fn a_derivation_that_folds_or_has_parts_has_no_idle_step() {
    for (query, order) in [("pred 3", "up"), ("fact 3", "down")] {
        let block = format!("view=derivation logic=auto reveal={order}\n:import prelude\n{query}");
        let slide = lecture(&format!("```lambox {block}\n```")).slides.remove(0);
        let size = |beat: usize| slide.sheet(beat).items(0.0, 1.0).len();
        let last = slide.beats() - 1;
        assert!(last > 3 && size(0) < size(1) && size(last - 1) < size(last), "{query}");
    }
}
