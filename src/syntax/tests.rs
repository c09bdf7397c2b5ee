use super::*;
use crate::limits::{Limit, Limits};
use crate::testing::{cases, random_terms, term};

#[track_caller]
fn check(text: &str, expected: &str) {
    assert_eq!(term(text).print(Notation::Ascii), expected);
}

/// Returns the message of the first error, and the text that it points at.
fn error(text: &str) -> (String, &str) {
    let error = Program::parse(text, false).unwrap_err().remove(0);
    (error.message, error.labels.first().map_or("", |label| &text[label.span.range()]))
}

#[test]
fn reads_terms_numerals_and_let() {
    check("λf x. f (f x)", "\\f.\\x.f (f x)");
    check("2", "\\f.\\x.f (f x)");
    check("a b c (d e) \\x.x y", "a b c (d e) (\\x.x y)");
    check("let a = m; b = n in p", "(\\a.(\\b.p) n) m");
    check("if fix fun lambda", "if fix fun lambda");
    check("\\lambda.lambda", "\\lambda.lambda");
    check("{- a {- nested -} comment -} x -- rest\n  # more\n  y", "x y");
}

#[test]
fn an_entry_goes_on_over_indents_brackets_and_let() {
    let count = |text| Program::parse(text, false).unwrap().entries.len();
    assert_eq!(count("a\nb\n c\n"), 2);
    assert_eq!(count("(a\nb)\nc"), 2);
    assert_eq!(count("let a = b;\nc = d\nin a\ne"), 2);
    assert_eq!(count("a\rb\r\nc"), 3);
}

#[test]
fn definitions_come_in_any_order_and_capture_nothing() {
    check("k i\nk = \\x y.x\ni = \\x.x", "(\\x.\\y.x) (\\x.x)");
    check("open = y\n\\y. open y", "\\y1.y y1");
    check("i = \\x.x\n\\i.i", "\\i.i");
    check("a = b\nb = c\nc = 1\na", "\\f.\\x.f x");
}

#[test]
fn errors_point_at_their_cause_and_say_what_was_expected() {
    assert_eq!(
        error("\\z. \\x y"),
        ("expected a variable name or `.`, but the entry ends".into(), "y")
    );
    assert_eq!(error("f (\\x. ) y"), ("expected a term, but found `)`".into(), ")"));
    assert_eq!(error("f x) y"), ("this `)` closes nothing".into(), ")"));
    assert_eq!(error("f ? y"), ("expected a term, but found `?`".into(), "?"));
    assert_eq!(error("2 : a -o"), ("expected a type, but the entry ends".into(), "-o"));
    assert_eq!(error("f 2x").1, "2x");
    assert_eq!(error("x {- y").1, "{-");
    assert_eq!(error("a = x\na = y").0, "`a` is defined twice");
    assert_eq!(error("a = b\nb = \\x.a").0, "the definition of `b` is recursive");
    assert_eq!(error(":logic none\nx").1, ":logic none");
}

#[test]
fn a_bracket_with_no_partner_is_named() {
    for (text, message, start) in [
        ("\\f x. f (f (f x)", "this `(` is never closed by a `)`", 8),
        ("f (", "this `(` is never closed by a `)`", 2),
        ("2 : !(a -o a", "this `(` is never closed by a `)`", 5),
        ("(f x] y", "this `(` is never closed by a `)`", 0),
        ("let a = (f x in a", "this `(` is never closed by a `)`", 8),
        ("!(y)[x/y", "this `[` is never closed by a `]`", 4),
        ("[f x y", "this `[` is never closed by a `]_{`", 0),
        ("[x y]_{z=x,y", "this `{` is never closed by a `}`", 4),
        ("f (let a = b)", "this `let` has no `in`", 3),
        ("f x] y", "this `]` closes nothing", 3),
        ("f x} y", "this `}` closes nothing", 3),
        ("f x in y", "this `in` closes nothing", 4),
        ("(\\x.", "expected a term, but the entry ends", 3),
    ] {
        let error = Program::parse(text, false).unwrap_err().remove(0);
        assert_eq!((&*error.message, error.labels[0].span.start()), (message, start), "{text}");
    }
}

#[test]
fn an_open_bracket_spoils_only_its_own_entry() {
    let errors = Program::parse("(a b\nc d\n\\.", false).unwrap_err();
    assert_eq!(errors.len(), 2);
    assert_eq!(errors[0].labels[0].span, Span::new(0, 1));
}

#[test]
fn letters_leave_defined_names_whole() {
    check(":letters\nid = λx.x\nλx1y'.id(x1y'z)", "\\x1.\\y'.(\\x.x) (x1 y' z)");
}

#[test]
fn notation_cases() {
    for case in cases(include_str!("../../tests/cases/notation.jsonl")) {
        let input = case["input"].as_str().unwrap();
        let messages = match Program::parse(input, false) {
            Ok(program) => match program.expand(program.entries.last().unwrap(), Limits::default())
            {
                Ok(_) => {
                    let remarks = program.worded_remarks();
                    let hints = remarks.iter().flat_map(|remark| &remark.hints);
                    let hints: Vec<_> = hints
                        .map(|hint| hint.text(crate::front_end::FrontEnd::CommandLine))
                        .collect();
                    format!("{remarks:?} {hints:?}")
                }
                Err(limit) => limit.to_string(),
            },
            Err(errors) => errors[0].message.clone(),
        };
        match case["means"].as_str() {
            Some(plain) => assert_eq!(term(input), term(plain), "{input}"),
            None => assert!(
                messages.contains(case["error"].as_str().or(case["warning"].as_str()).unwrap()),
                "{input}"
            ),
        }
    }
}

#[test]
fn doubling_definitions_are_refused_before_they_are_expanded() {
    let doublings: String = (1..=80).map(|n| format!("d{n} = d{0} d{0}\n", n - 1)).collect();
    let program = Program::parse(&format!("d0 = x\n{doublings}d80"), false).unwrap();
    let refusal = program.expand(program.entries.last().unwrap(), Limits::default()).err();
    assert_eq!(refusal, Some(Limit::Nodes(2_000_000)));
}

#[test]
fn printing_and_parsing_round_trip() {
    for (text, original) in random_terms(1).take(2000) {
        for notation in [Notation::Ascii, Notation::Unicode] {
            assert_eq!(term(&original.print(notation)), original, "{text}");
        }
    }
}

#[test]
fn recognizes_numerals() {
    assert_eq!(term("\\s z.s (s (s z))").as_numeral(), Some(3));
    assert_eq!(term("0").as_numeral(), Some(0));
    assert_eq!(
        ["\\f x.f", "\\f x.x f", "\\f x.f f x", "\\x.x"].map(|text| term(text).as_numeral()),
        [None; 4]
    );
}

#[test]
fn reads_terms_as_papers_and_other_tools_write_them() {
    let twos = [
        "𝛌f·𝝀x⋅f (f x)",
        "λf ⇒ λx ⟼ f（f x）",
        "fn f => fn x => f (f x)",
        "lambda f: lambda x: f(f(x))",
        "&lambda;f.&lambda;x.f\u{a0}(f\u{2009}x)\u{200b}",
        "λ\u{2060}𝑓𝟏 λ𝑥’.𝑓𝟏\u{2061}(f1 x′)",
        "λﬁ cafe\u{301}. fi (fi café)",
        r"\[ \lambda f_{1}.\,\lambda x^{\prime}.~f_1 \left( f_{1}\ x' \right) \]",
        r"\(\lambda\alpha\beta_1 \cdot \alpha\bigl(\alpha\,\beta_{1}\bigr)\)",
        r"$\lambda\mathit{step}{.}{\lambda}{x} \mapsto \mathit{step}\quad(\mathsf{step}\;x)$",
        r"$\lambda x_{1}y_{ab}.x_{1}(x_{1}y_{ab})$",
        r"\underline{2} : \oc(a \multimap a) \multimap {!}(a \multimap a)",
        "two ≡ λf x. f (f x);;\ntwo : !(a −o a) ⊸ !(a –o a)",
        "-- not \\lambda x\n\\alpha to. alpha (alpha to)",
    ];
    for text in twos {
        assert!(Program::parse(text, false).is_ok_and(|_| term(text) == term("2")), "{text}");
    }
}

#[test]
fn what_cannot_be_read_for_sure_is_an_error_that_names_its_cause() {
    assert_eq!(
        error(r"\lambda x. \succ x"),
        ("`\\succ` is not a LaTeX command that lambox knows".into(), "\\succ")
    );
    assert!(
        Program::parse("f x. f x", false).unwrap_err()[0].hints[0]
            .text(crate::front_end::FrontEnd::CommandLine)
            .contains("lost in copying")
    );
}

#[test]
fn a_misspelt_definition_gets_a_suggestion() {
    let remarks = |text: &str| {
        Program::parse(text, false)
            .unwrap()
            .worded_remarks()
            .into_iter()
            .map(|remark| remark.message)
            .collect::<Vec<_>>()
    };
    assert_eq!(
        remarks("mult = \\m n f. m (n f)\nmutl 2 3"),
        ["`mutl` is not defined; did you mean `mult`?"]
    );
    assert!(remarks("id = \\x. x\nmult = id\n\\mul. id d couple mul").is_empty());
}

#[test]
fn a_title_is_in_plain_notation() {
    assert_eq!(
        respell("\\lambda x_{1}.\\,\\mathit{id}\\;x_1 -- why\n  \\underline{2}", 40),
        "λx_1. id x_1 2"
    );
    assert_eq!(respell("(\\x. x) y", 5), "(λx. …");
}

#[test]
fn a_declaration_brings_constants_and_literals() {
    check("data Nat = Z\n  | S Nat\niter_Nat 2_Nat (\\S.S) Z", "iter_Nat (S (S Z)) (\\S1.S1) Z");
    assert_eq!(term("S Z iter data").free_variables().len(), 4);
    check("data = \\x.x\ndata data", "(\\x.x) (\\x.x)");
    assert_eq!(term("data N = S N | Z\nf 300_N").print(Notation::Unicode), "f 300_N");
}

#[test]
fn a_faulty_declaration_or_literal_is_pointed_at() {
    assert_eq!(error("data L = Cons Nat L | Nil\nNil"), ("expected `L` or `|`".into(), "Nat"));
    assert_eq!(error("data L = | Nil\nNil").0, "expected the name of a constructor");
    assert_eq!(error("data A = X\ndata B = X\nX"), ("`X` is defined twice".into(), "X"));
    assert_eq!(error("data A = X\nX = y").0, "`X` is defined twice");
    assert_eq!(error("data A = X\ndata A = Y\nX").0, "`A` is declared twice");
    assert_eq!(error("f 3_Nat"), ("`Nat` is not declared".into(), "3_Nat"));
    assert!(error("data B = T | F\n1_B").0.contains("no literals"));
}

#[test]
fn second_order_terms_read_as_their_plain_terms() {
    let identities = [
        "Λα. λx:α. x",
        "/\\a b. \\(x : a -o b). x",
        "λx:∀a. a ⊸ a. x @(b -o b)",
        "(\\x. x : forall a. a -o a) @!b",
        r"\Lambda \alpha. \lambda x : \alpha. x",
    ];
    for text in identities {
        assert_eq!(term(text), term("\\x. x"), "{text}");
    }
    check("let i : forall a. a -o a = \\x. x in i @b", "(\\i.i) (\\x.x)");
    check(":letters\nλf:nat ⊸ nat. λ(x : nat). f(fx) @bool", "\\f.\\x.f (f x)");
    check("\\forall type. forall type", "\\forall.\\type.forall type");
    assert_eq!(
        error("type A = B -o a\ntype B = !A\nx").0,
        "the abbreviations of types are recursive"
    );
}

#[test]
fn abbreviations_that_double_are_refused() {
    let doublings = |count: usize| {
        (1..=count).fold("type T0 = a".to_string(), |text, n| {
            format!("{text}\ntype T{n} = T{0} -o T{0}", n - 1)
        })
    };
    assert!(error(&(doublings(80) + "\nx")).0.contains("has over"));
    assert!(error(&(doublings(12) + &"\nx : T12".repeat(1000))).0.contains("too long"));
}
