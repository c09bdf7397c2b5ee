use super::*;
use kurbo::Rect;

/// Returns where a letter stands on the only slide.
fn place(text: &str, letter: &str) -> Rect {
    let items = lecture(text).slides[0].sheet(0).items(0.0, 1.0);
    let is_letter =
        |shape: &Shape| matches!(shape, Shape::Text(text) if text.content.to_string() == letter);
    items.iter().find(|item| is_letter(&item.shape)).expect(text).shape.bounds()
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
        r"\begin{prooftree}\AxiomC{$a$}\doubleLine\UnaryInfC{$b$}\end{prooftree}",
        r"\AxiomC{$a$}\UnaryInfC{$b$}\DisplayProof",
        r"\begin{prooftree}[center=false]\infer0{a}\infer[dashed]1[R]{&b}\end{prooftree}",
        r"\begin{prooftree}\hypo{a}\ellipsis{}{b}\end{prooftree}",
        r"\inferrule*[right=R]{\inferrule{ }{a}}{b}",
        r"\newcommand{\by}[2]{\inferrule{#1}{#2}}\by{\by{}{a}}{b}",
        r"\DeclareMathOperator*{\A}{a}\displaystyle\A_b",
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
fn commands_are_defined_as_in_latex() {
    for (text, expected) in [
        (r"$\newcommand{\p}[2][a]{#1#2}\p{b}\p[c]d$", "abcd"),
        (r"$\newcommand{\p}[1][a]{\alpha#1}\newcommand\q[1]{\p[#1]\p}\q{b}$", "αbαa"),
        (r"$\newcommand{\p}{a}\providecommand{\p}{b}\providecommand{\oc}{c}\p\oc$", "ac"),
        (r"$\def\p#1{#1#1}\p{ab}$", "abab"),
        (r"$\newcommand{\p}{\ensuremath{\alpha}\xspace}\p\mbox{b \p}$", "αbα"),
        (r"$\DeclarePairedDelimiter{\p}{[}{]}\p{a}$", "[a]"),
    ] {
        let lecture = lecture(text);
        assert!(lecture.warnings.is_empty(), "{text}: {:?}", lecture.warnings);
        assert_eq!(words(&lecture.slides[0], 0).replace(' ', ""), format!("{expected}1/1"));
    }
}

#[test]
fn a_file_of_commands_is_read_once_and_watched() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| std::fs::write(folder.path().join(name), text).unwrap();
    write("a.tex", "\\usepackage[x]{y} % \\def\\p{no}\n\\input{b.sty}\\newcommand{\\p}{a\\q}");
    write("b.sty", "\\input{a}\\def\\q{b} % the end");
    let text = "\\input{a}\n\n\\input{gone}\n\n$\\p$";
    let lecture = Lecture::parse(text, Some(&folder.path().join("a.md"))).ok().unwrap();
    assert!(words(&lecture.slides[0], 0).starts_with("ab") && lecture.imports.len() == 3);
    let [warning] = &lecture.warnings[..] else { panic!("{:?}", lecture.warnings) };
    assert!(warning.message.contains("gone.tex") && line(text, warning) == 3);
}

#[test]
fn each_double_line_is_drawn_twice_and_a_dashed_one_stays_dashed() {
    let text = r"$\AxiomC{a}\dashedLine\UnaryInfC{b}\AxiomC{c}\doubleLine\BinaryInfC{d}\DP$";
    let mut lines = lecture(text).slides[0].sheet(0).items(0.0, 1.0);
    lines.retain(|item| item.style.stroke.is_some());
    lines.sort_by(|a, b| a.shape.bounds().y0.total_cmp(&b.shape.bounds().y0));
    let dashes: Vec<bool> = lines.iter().map(|item| item.style.stroke.unwrap().dashed).collect();
    assert_eq!(dashes, [true, false, false]);
}

#[test]
fn a_bad_formula_is_shown_as_it_is_written_with_a_warning_at_its_place() {
    let text = "# T\n\n$$\na + b\n+ \\frobnicate c\n$$";
    let warning = lecture(text).warnings.remove(0);
    assert!(text[warning.labels[0].span.start()..].starts_with("\\frobnicate"), "{warning:?}");
    assert!(words(&lecture(text).slides[0], 0).contains("a + b + \\frobnicate c"));
    let deep = format!("${}x{}$", "{".repeat(5000), "}".repeat(5000));
    let endless = [r"$\def\a{\a\a}\a$", r"$\newcommand{\a}[1][]{\a[#1#1x]}\a$"];
    for text in endless.into_iter().chain([r"$\infer{a}$", r"$\begin{cases} a$", &deep]) {
        assert!(!lecture(text).warnings.is_empty(), "{text}");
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
