use super::*;
use kurbo::Rect;

/// Returns where a letter stands on the only slide.
fn place(text: &str, letter: &str) -> Rect {
    let items = lecture(text).slides[0].sheet(0).items(0.0, 1.0);
    let is_letter =
        |shape: &Shape| matches!(shape, Shape::Text(text) if text.content.to_string() == letter);
    items.iter().find(|item| is_letter(&item.shape)).expect(letter).shape.bounds()
}

#[test]
fn fractions_scripts_rows_and_rules_stack() {
    for formula in [
        r"\frac{a}{b}",
        r"M \to_b^a N",
        r"\begin{aligned} a &= 1 \\ b &= 2 \end{aligned}",
        r"\begin{cases} a \\ b \end{cases}",
        r"\infer[R]{b}{\infer{a}{}}",
        r"\begin{prooftree}\AxiomC{$a$}\UnaryInfC{$b$}\end{prooftree}",
    ] {
        for text in [format!("So ${formula}$."), format!("$$\n{formula}\n$$")] {
            let (above, below) = (place(&text, "a").center(), place(&text, "b").center());
            assert!(above.y + 8.0 < below.y && (above.x - below.x).abs() < 5.0, "{text}");
        }
    }
}

#[test]
fn a_proof_tree_sets_its_letters_as_any_formula_does() {
    let width = |text: &str| place(text, "M").width();
    assert!((width(r"$$\infer{M}{}$$") - width("$$M$$")).abs() < 0.01);
}

#[test]
fn commands_are_predefined_or_hold_from_their_definition_on() {
    let text = "\\newcommand{\\two}[1]{#1#1}\n\n## A\n$\\newcommand{\\Q}{q}$\n\n---\n\n$\\two{\\Q} \\oc A \\wn B \\with C \\parr D$";
    let said = words(&lecture(text).slides[1], 0).replace(' ', "");
    assert!(said.contains("qq!A?B&C"), "{said}");
}

#[test]
fn a_bad_formula_is_an_error_at_its_place() {
    let text = "# T\n\n$$\na + b\n+ \\frobnicate c\n$$";
    let error = Lecture::parse(text, None).err().unwrap().remove(0);
    assert!(text[error.labels[0].span.start()..].starts_with("\\frobnicate"), "{error:?}");
    let deep = format!("${}x{}$", "{".repeat(5000), "}".repeat(5000));
    for text in [r"$\def\a{\a\a}\a$", r"$\infer{a}$", r"$\begin{cases} a$", &deep] {
        assert!(Lecture::parse(text, None).is_err(), "{text}");
    }
}

#[test]
fn rules_are_shown_by_name() {
    let said =
        |block: &str| words(&lecture(&format!("```lambox view=rules\n{block}\n```")).slides[0], 0);
    assert_eq!(said("etas").matches('⊢').count(), 11);
    assert_eq!(said("etas !").matches('⊢').count(), 2);
    let error =
        Lecture::parse("```lambox view=rules\netas cut\n```", None).err().unwrap().remove(0);
    assert!(error.message.contains("no rule `cut`"), "{error:?}");
}
