//! Optimal reduction, from the text to the term that is read back.

use crate::calculus::ROOMY;
use crate::measure::Target::AtLeast;
use crate::measure::{race, report, time};
use crate::terms::{start, term};
use lambox::Strategy;
use lambox::internals::*;
use std::process::Command;

const LIMITS: Limits = Limits { steps: usize::MAX, ..ROOMY };

/// It prints the least time of several runs in one process, so that neither start-up nor a cold compiler
/// counts, and then the normal form.
const SCRIPT: &str = "
const [lambda, text] = [require('@alexo/lambda'), process.argv[1]];
let [least, normal] = [Infinity, null];
for (let run = 0, began = Date.now(); run < 3 || Date.now() - began < 2000; run++) {
  const start = performance.now();
  normal = lambda(text, 'abstract').nf;
  least = Math.min(least, performance.now() - start);
}
console.log(least / 1000, normal);";

fn optimal(text: &str) -> usize {
    let task =
        ReductionTask { strategy: Strategy::Optimal, limits: LIMITS, ..ReductionTask::default() };
    let evaluation = task.evaluate(start(text), |_, _| {}).unwrap();
    assert_eq!(evaluation.stopped, None);
    evaluation.steps
}

fn with_identities(text: &str) -> String {
    format!(":logic auto\n{}", text.replace('I', "(\\x. x)"))
}

/// `NODE_PATH` must lead to a folder with the npm package `@alexo/lambda`.
pub fn against_others() {
    for name in ["10 2 2 I I", "14 2 2 I I", "18 2 2 I I"] {
        let word = |word: &str| match word.parse::<usize>() {
            Ok(n) => format!("(f, x: {}x{})", "f (".repeat(n), ")".repeat(n)),
            Err(_) => "(x: x)".into(),
        };
        let theirs: Vec<String> = name.split(' ').map(word).collect();
        let output = Command::new("node").args(["-e", SCRIPT, &theirs.join(" ")]).output();
        let Some(output) = output.ok().filter(|output| output.status.success()) else {
            println!("  {name}: not measured, as node could not run @alexo/lambda");
            continue;
        };
        let printed = String::from_utf8_lossy(&output.stdout);
        let (seconds, normal) = printed.trim().split_once(' ').unwrap();
        assert!(normal.split_once(": ").is_some_and(|(binder, body)| binder == body), "{normal}");
        let text = with_identities(name);
        let what = format!("{name} ({} steps): @alexo/lambda against lambox", optimal(&text));
        report(&what, [seconds.parse().unwrap(), time(|| optimal(&text))], AtLeast(10.0));
    }
    let identities = "I ".repeat(10_000);
    let names = ["20 2 I I", "4 2 2 I I", "16 2", "7 4", "10000 I y"].map(|name| (name, name));
    for (name, text) in names.into_iter().chain([("10,000 identities", &*identities)]) {
        let text = with_identities(text);
        let [by_name, shared] =
            race(|| reduce(&term(&text), Strategy::ByName, None, LIMITS), || optimal(&text));
        println!("  {name}: call by name takes {:.2} times as long as optimal", by_name / shared);
    }
}
