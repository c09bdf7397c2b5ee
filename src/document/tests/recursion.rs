use super::*;
use crate::syntax::{Core, CoreId, Type, Types, parse_type};
use crate::testing::glued_texts;

#[test]
fn self_application_has_a_type_that_people_and_programs_can_read() {
    let query = query(":recursive\n\\x. x x");
    let typing = query.typing().unwrap();
    assert_eq!(type_of(&query), "!(mu t. t -o a) -o !a");
    assert_eq!(typing.types.excerpt(typing.conclusion(), 99), "!T ⊸ !a");
    assert_eq!(context_text(query.typed().unwrap()), " where `T = T ⊸ a`");
}

#[test]
fn a_printed_type_can_be_asked_for_again() {
    let mut count = 0;
    for text in glued_texts(4).take(500) {
        let found = auto(&text);
        if found.typing().is_none_or(|typing| typing.context().count() > 0) {
            continue;
        }
        let (printed, program) = (type_of(&found), Program::parse(&text, false).unwrap());
        let wanted = parse_type(&printed).unwrap();
        let request = QueryRequest {
            wanted: Some(&wanted),
            system: found.variant.into(),
            ..QueryRequest::default()
        };
        let again = InferredQuery::new(&program, targets(&program)[0], request).unwrap();
        assert!(again.outcome.is_ok(), "{printed} for {text}");
        Audit::start(&again.start(true, Limits::default()).unwrap(), Limits::default())
            .map(drop)
            .unwrap();
        count += usize::from(printed.contains("mu"));
    }
    assert!(count >= 20, "{count}");
}

#[test]
fn types_are_compared_as_infinite_trees() {
    let mut types = Types::default();
    let at = |index: usize| Type::linear(CoreId::new(index));
    let cores = [
        Core::Atom("a".into()),
        Core::Atom("b".into()),
        // These are `T = T ⊸ a`, `U = (U ⊸ a) ⊸ a` and `V = (V ⊸ b) ⊸ a`.
        Core::Arrow(at(2), at(0)),
        Core::Arrow(at(4), at(0)),
        Core::Arrow(at(3), at(0)),
        Core::Arrow(at(6), at(1)),
        Core::Arrow(at(5), at(0)),
    ];
    for core in cores {
        types.add(core);
    }
    assert!(types.same(at(2), at(4)) && types.same(at(3), at(2)));
    assert!(!types.same(at(2), at(6)) && !types.same(at(4), at(6)));
    assert!(!types.same(at(2), at(2).banged()));
    types.tie_knots();
    assert_eq!(types.equations([at(3), at(6)], 99).unwrap(), "T = T ⊸ a, U = (U ⊸ b) ⊸ a");
    assert_eq!(types.excerpt(at(4), 99), "T");
}

#[test]
fn mu_binds_in_a_type_and_is_a_name_elsewhere() {
    for mu in ["mu t.", "μt.", "μ t."] {
        let query = query(&format!(":recursive\n\\x. x x : !({mu} t -o b) -o !b"));
        assert_eq!(type_of(&query), "!(mu t. t -o b) -o !b");
    }
    assert_eq!(term("\\mu a. mu a"), term("\\f x. f x"));
    assert_eq!(type_of(&query("\\x:μa. x")), "μa -o μa");
    assert_eq!(type_of(&query("\\x:mu. x")), "mu -o mu");
    assert_eq!(type_of(&auto("\\x:mu t. a -o t. x")), "(mu t. a -o t) -o mu t. a -o t");
}

#[test]
fn a_neal_query_may_have_a_recursive_type_that_passes_no_bang() {
    let text = "\\x. [!(a b)[y/a, z/b]]_{x=y,z}";
    assert_eq!(type_of(&auto(text)), "!(mu t. t -o a) -o !a");
    assert_eq!(type_of(&auto(&format!("{text} : !(mu t. t -o c) -o !c"))), "!(mu t. t -o c) -o !c");
    assert!(refusal(text).typable_in.unwrap().recursive);
    assert!(auto("\\x. [!(a !(b)[c/b])[y/a, z/c]]_{x=y,z}").outcome.is_err());
}

#[test]
fn where_recursion_does_not_apply_one_sentence_says_so() {
    for (text, message) in [
        ("\\x. x : (mu t. t -o a) -o b", "this type is recursive, and recursive types are off"),
        (":recursive\n:logic lal\n2", "LAL does not take recursive types"),
        (":recursive\n:logic sal\n2", "SAL does not take recursive types"),
        (":recursive\n\\x. x : forall a. a -o a", "a term with `∀` cannot have recursive types"),
        (":recursive\nx : mu t. !t -o a", "the recursion of a type cannot pass a `!`"),
        (":recursive\nx : mu t. t", "the body of a `mu` must be an arrow"),
    ] {
        assert_eq!(obstacle(text), message);
    }
}
