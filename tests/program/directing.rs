//! An author says what a figure is about.

use crate::support::Folder;

const MARK_TINT: &str = "#ffec8f";

impl Folder {
    /// Returns a figure as SVG, with no source in it.
    fn svg(&self, query: &str, view: &str, flags: &[&str]) -> String {
        self.export(query, view, "a.svg", &[&["--prelude", "--no-source"], flags].concat()).ok();
        self.text("a.svg")
    }
}

#[test]
fn a_place_is_a_subterm_as_written_a_name_an_occurrence_or_a_node() {
    let folder = Folder::new();
    let marks = |place: &str| {
        folder.svg("mult 2 (mult 2 3)", "term", &["--mark", place]).matches(MARK_TINT).count()
    };
    let places = ["mult", "2", "2#2", "mult 2", "@0", "n f", "λx. f (f x)", "(mult 2  3)", "m#1"];
    assert_eq!(places.map(marks), [2, 2, 1, 2, 1, 2, 2, 1, 1]);
    let copies = folder.svg("2 3", "term", &["--mark", "3", "--step", "1"]);
    assert_eq!(copies.matches(MARK_TINT).count(), 2);
}

#[test]
fn what_cannot_be_honoured_is_an_error_that_names_it() {
    let folder = Folder::new();
    for (view, flag, named) in [
        ("term", "--mark=pred", "no subterm `pred`"),
        ("net", "--label=2#2: two", "no `2#2`"),
        ("boxes", "--focus=@99", "no `@99`"),
        ("term", "--deeper=g", "no subterm `g`"),
        ("term", "--close=(f", "`(f` cannot be read"),
        ("levels", "--open=2", "cannot honour `open`"),
        ("net", "--hide=rule-names", "`rule-names`"),
        ("net", "--hide=wires", "`hide` takes"),
        ("net", "--label=2", "`label` takes"),
    ] {
        let refused = folder.export("2 3", view, "a.svg", &[flag]);
        assert!(refused.status == 2 && refused.err.contains(named), "{flag}: {}", refused.err);
    }
    assert_eq!(folder.file_count(), 0);
    let late = folder.export("2 3", "term", "a.svg", &["--mark=@0", "--focus=2", "--step=1"]);
    assert!(late.err.contains("left of `@0`") && late.err.contains("uses up `2`"), "{}", late.err);
}

#[test]
fn a_label_is_in_every_view_and_format_that_has_text() {
    let folder = Folder::new();
    for (view, formats) in [
        ("term", "svg tex typ"),
        ("derivation", "svg tex typ dot"),
        ("neal-derivation", "svg"),
        ("net", "svg tex typ dot"),
        ("boxes", "svg dot"),
        ("proof-net", "svg"),
        ("terraces", "svg"),
        ("history", "svg"),
        ("lockstep", "svg"),
    ] {
        for file in formats.split(' ').map(|format| format!("a.{format}")) {
            folder.export("2 3", view, &file, &["--label", "3: triple"]).ok();
            assert!(folder.text(&file).contains("triple"), "{view} in {file}");
        }
    }
}

#[test]
fn focus_close_open_and_deeper_change_the_boxes_on_show() {
    let folder = Folder::new();
    for view in ["term", "derivation", "neal-derivation", "net", "proof-net", "terraces", "boxes"] {
        let boxes = |flags: &[&str]| {
            let svg = folder.svg("2 3", view, flags);
            [1, 2, 3].map(|level| svg.matches(&format!("data-level=\"{level}\"")).count())
        };
        assert_eq!(boxes(&["--focus", "3"]), [1, 1, 0], "{view}");
        assert_eq!(boxes(&["--deeper", "@0"]), [1, 2, 2], "{view}");
        let whole = folder.svg("2 3", view, &[]);
        assert!(folder.svg("2 3", view, &["--close", "3"]) != whole, "{view}");
        assert!(
            folder.svg("2 3", view, &["--fold-below=0", "--open=2", "--open=3"]) == whole,
            "{view}"
        );
    }
}

#[test]
fn hide_leaves_out_each_detail() {
    let folder = Folder::new();
    let details = [
        ("terms", "λ"),
        ("empty-zones", "∅"),
        ("rule-names", ">E<"),
        ("level-numbers", ">1<"),
        ("colours", "#0068a6"),
    ];
    for (hidden, _) in details {
        let svg = folder.svg("\\f x. f (f x)", "derivation", &["--hide", hidden]);
        for (detail, sign) in details {
            assert_eq!(svg.contains(sign), detail != hidden, "{detail} without {hidden}");
        }
    }
}

#[test]
fn a_formula_underlines_its_redex() {
    let folder = Folder::new();
    for (file, underline) in
        [("a.tex", "\\lamboxredex{cut}{$((\\lambda x"), ("a.typ", "#redex(cut, $\\(\\( λ x")]
    {
        folder.export("f ((\\x. x) y)", "term", file, &[]).ok();
        assert_eq!(folder.text(file).matches(underline).count(), 1, "{}", folder.text(file));
    }
}

#[test]
fn a_warning_names_what_is_folded_or_left_out() {
    let folder = Folder::new();
    let warning = folder.export("mult 4 5", "net", "a.svg", &["--prelude", "--width=4cm"]).err;
    assert!(warning.contains("hides the inside of") && warning.contains("`5`"), "{warning}");
    let warning = folder.export("2500", "term", "a.svg", &[]).err;
    assert!(warning.contains("passes the limit") && warning.contains("--max-drawn"), "{warning}");
}
