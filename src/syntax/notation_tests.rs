//! Other tools' notations are read as they are meant, and never in silence.

use super::Program;
use crate::testing::term;
use fastrand::Rng;

fn remarks(text: &str) -> String {
    let remarks = Program::parse(text, false).unwrap().worded_remarks();
    remarks.into_iter().map(|remark| remark.message + "\n").collect()
}

fn error(text: &str) -> String {
    let error = Program::parse(text, false).unwrap_err().remove(0);
    format!("{} {:?}", error.message, error.hints)
}

#[test]
fn dialects_mean_their_plain_terms() {
    let pairs = [
        ("(define id (lambda (x) x))\n(id id)", "(\\x.x) (\\x.x)"),
        ("((λ (x y) x) a b)", "(\\x y. x) a b"),
        ("\\lambda. (lambda (x) x)", "\\l. l x x"),
        ("let twice f x = f (f x); k a b = a in k twice", "(\\t. (\\k. k t) \\a b. a) 2"),
        ("let k a b = a\nk", "\\a b. a"),
        ("let rec = a in rec", "(\\r. r) a"),
        ("λ f, λ (x : a) y, f x", "\\f x y. f x"),
        ("λ x : a, x", "\\x. x"),
        ("fun (f : forall a. a -o a) (x : b) => x", "\\f x. x"),
        ("λx y : a -o a. x", "\\x y. x"),
        ("lambda f: lambda x. f x", "\\f x. f x"),
        ("(lambda f: f) (lambda x: x)", "(\\f. f) \\x. x"),
        ("lambda f: fun x => f x", "\\f x. f x"),
        ("\\x:a -> \\y. x", "\\x y. x"),
        ("f $ g $\n  \\x. x", "f (g \\x. x)"),
        ("i = $\\x. x$\n$i$ $y$", "(\\x. x) y"),
        ("ab\u{ad}c d\u{200b}e", "abc d e"),
        ("{\\displaystyle i = a}\n{\\displaystyle \\lambda x.{x}\\ {(x\\ x)}}", "\\x. x (x x)"),
        ("x : a \\vdash x : a", "x"),
        ("\\lambda x. \\y. \\mathrm{ let } z = x \\text{ in } z", "\\x y. (\\z. z) x"),
        ("2 = a\n2 3", "a 3"),
        ("(λxy.x) (λuv.w) ab", "(\\x y. x) (\\uv. w) ab"),
        ("let k = λxy.x in k a", "(\\k. k a) \\x y. x"),
        ("(\\foo. f) a b", "(\\z. f) a b"),
        (":letters\nxy = a\nλxyz.zxy", "\\x y z. z x y"),
    ];
    for (text, plain) in pairs {
        assert!(Program::parse(text, false).is_ok(), "{text}: {}", error(text));
        assert_eq!(term(text), term(plain), "{text}");
    }
}

#[test]
fn a_doubtful_reading_is_remarked_on() {
    let pairs = [
        ("let a = b; b = c in a", "not recursive"),
        ("λz. (λxy.x) z a", "`x` is read as one free variable"),
        ("(define (f x) x)", "`define` is read as a free variable"),
        ("λf λx f x", "each binds one variable"),
        ("\\x -> x\u{200b};", "`->` is read as `.`; `<U+200B>;` is left out"),
    ];
    for (text, remark) in pairs {
        assert!(remarks(text).contains(remark), "{text}: {}", remarks(text));
    }
    assert_eq!(remarks("k a b = a -- why\n(let x = k in x) x c : mu t. t -o b"), "");
}

#[test]
fn what_is_not_supported_is_refused_for_its_true_cause() {
    assert!(error("A -> B").contains("-o") && !error("A -> B").contains("lost"));
    assert!(error("\\(f : a -> b). f").starts_with("the arrow of a type"));
    assert!(error("\\y. (\\x) y").starts_with("expected a variable name"));
    assert!(error("let rec f x = f x in f").contains("recursive"));
    assert!(error("let rec f x = f x").contains("recursive"));
    assert!(error("\\lambda x. \\mathit{a b}").contains("one name"));
    assert!(error("x /* y").contains("*/"));
}

#[test]
fn a_definition_with_parameters_can_be_quoted_and_replaced() {
    let mut text = String::from("k a b = \\c. a : t");
    let program = Program::parse(&text, false).unwrap();
    assert_eq!(program.quote_term(&program.entries[0]), "λa b. \\c. a");
    let (span, new) = program.entries[0].with_term("x");
    text.replace_range(span.range(), &new);
    assert_eq!(text, "k = x : t");
}

/// Each piece of a text is plain, or else it must be quoted in a note or be covered by the one on
/// LaTeX.
#[test]
fn no_character_is_dropped_or_reinterpreted_without_a_note() {
    let plain = ["x", "y₁", "2", "(a)", "\\z.", "λw.", "{- $ -}", "/* ~ */"];
    let foreign = [
        ("\u{200b}", "U+200B"),
        ("a\u{ad}b", "U+00AD"),
        ("𝑥", "𝑥"),
        ("x′", "x′"),
        ("x_{1}", "x_{1}"),
        ("\\,", "\\,"),
        ("$", "$"),
        ("ƛv.", "ƛ"),
        ("λv →", "→"),
        ("fun v.", "fun"),
        ("（a)", "（"),
        ("(lambda (v) v)", "Scheme"),
        ("\\lambda v.", "LaTeX"),
        ("\\mathit{v}", "LaTeX"),
    ];
    let (mut random, mut read) = (Rng::with_seed(1), 0);
    for round in 0..4000 {
        let odd: Vec<(&str, &str)> =
            (0..round % 4).map(|_| random.choice(foreign).unwrap()).collect();
        let mut text = String::new();
        for piece in odd.iter().map(|own| own.0).chain(["x"]) {
            text += &format!("{} {piece} ", random.choice(plain).unwrap());
        }
        let Ok(program) = Program::parse(&text, false) else { continue };
        let notes = format!("{:?}", program.worded_remarks()).replace("\\\\", "\\");
        read += 1;
        assert_eq!(odd.is_empty(), !notes.contains("Note"), "{text}: {notes}");
        for (piece, sign) in odd {
            let is_markup = notes.contains("LaTeX") && piece.contains(['\\', '{', '$']);
            assert!(notes.contains(sign) || is_markup, "{text}: {notes}");
        }
    }
    assert!(read > 3000, "{read}");
}
