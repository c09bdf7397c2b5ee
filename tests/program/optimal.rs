use crate::support::{Folder, lambox, object};
use serde_json::json;

const TOWER: &str = "10 2 2 (\\x. x) (\\x. x)";

fn optimal<'a>(text: &'a str, more: &[&'a str]) -> Vec<&'a str> {
    [&["reduce", "--strategy", "optimal", "--logic", "auto", "-e", text], more].concat()
}

#[test]
fn a_tower_that_no_other_strategy_finishes_takes_4282_interactions() {
    let found = object(&optimal(TOWER, &[]));
    let keys = ["result", "normal", "steps", "betas"].map(|key| found[key].clone());
    assert_eq!(keys, [json!("\\x.x"), json!(true), json!(4282), json!(56)]);
    let stopped = lambox(&optimal(TOWER, &["--max-steps", "4281"]));
    assert!(stopped.status == 3 && stopped.err.contains("4281 steps"), "{}", stopped.err);
}

#[test]
fn a_trace_has_each_interaction_and_a_check_compares_with_call_by_name() {
    let found = object(&optimal("2 2 f", &["--trace", "--check"]));
    assert_eq!(found["result"], "\\x.f (f (f (f x)))");
    assert_eq!(json!(found["trace"].as_array().unwrap().len()), found["steps"]);
    assert_eq!(found["trace"][0], json!({ "rule": "beta", "level": 0, "nodes": 11 }));
    let unchecked =
        lambox(&optimal(TOWER, &["--check", "--max-steps", "5000", "--max-nodes", "20000"]));
    assert!(unchecked.status == 3 && unchecked.err.contains("not checked"), "{}", unchecked.err);
}

#[test]
fn a_normal_form_that_is_small_only_as_a_graph_is_reported_and_drawn() {
    let outcome = lambox(&optimal("5 2 2", &["--json", "--max-nodes", "50000"]));
    assert!(outcome.status == 3 && outcome.err.contains("67 nodes as a graph"), "{}", outcome.err);
    let found: serde_json::Value = serde_json::from_str(&outcome.out).unwrap();
    assert_eq!([&found["result"], &found["graph"]["normal"]], [&json!(null), &json!(true)]);
    let folder = Folder::new();
    folder.export("5 2 2", "sharing", "a.dot", &["--step", &found["steps"].to_string()]).ok();
    assert_eq!(folder.text("a.dot").matches("shape=").count(), 1 + 67);
}

#[test]
fn what_has_no_sharing_graph_is_refused_with_the_reason() {
    let cases: [(&[&str], i32, &str); 4] = [
        (&["-e", "\\x. x x"], 1, "would have to be"),
        (&["-e", "data Nat = S Nat | Z\nS Z"], 2, "no rules for constants"),
        (&["-e", "2", "--logic", "lal"], 2, "NEAL term"),
        (&["-e", "2", "--bounds"], 2, "by value"),
    ];
    for (arguments, status, words) in cases {
        let outcome = lambox(&[&["reduce", "--strategy", "optimal"], arguments].concat());
        assert!(outcome.status == status && outcome.err.contains(words), "{}", outcome.err);
    }
    let other_view = Folder::new().export("2 2", "net", "a.svg", &["--strategy", "optimal"]);
    assert!(other_view.status == 2 && other_view.err.contains("`sharing`"), "{}", other_view.err);
}

#[test]
fn the_levels_of_the_graph_can_be_exported() {
    let folder = Folder::new();
    let outcome = folder.export("2 2", "levels", "a.tex", &["--strategy", "optimal"]);
    assert!(folder.text("a.tex").contains("interactions"), "{}", outcome.err);
}

#[test]
fn a_late_step_of_a_large_reduction_can_be_exported() {
    Folder::new().export("13 2", "term", "a.svg", &["--step", "4096", "--fold"]).ok();
}
