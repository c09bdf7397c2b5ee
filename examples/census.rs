//! Counts the closed λ-terms of each length by the depth of their least typing in ETAS.
//!
//! `cargo run --release --example census -- 10` goes up to length 10.

use lambox::{Document, Error, ErrorKind, Options};

/// The last column counts this depth and all greater ones.
const DEEPEST: usize = 3;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let longest: usize = std::env::args().nth(1).map_or(Ok(9), |text| text.parse())?;
    println!("length    terms  untypable  depth 0  depth 1  depth 2   deeper");
    for length in 2..=longest {
        let terms = terms(length, 0);
        let (mut untypable, mut by_depth) = (0, [0; DEEPEST + 1]);
        for term in &terms {
            match depth(term)? {
                Some(depth) => by_depth[depth.min(DEEPEST)] += 1,
                None => untypable += 1,
            }
        }
        let columns: String = by_depth.iter().map(|count| format!("{count:>9}")).collect();
        println!("{length:>6}{:>9}{untypable:>11}{columns}", terms.len());
    }
    Ok(())
}

fn depth(term: &str) -> Result<Option<usize>, Error> {
    match Document::parse(term, &Options::new())?.first_query()?.infer() {
        Ok(typing) => Ok(Some(typing.depth())),
        Err(error) if error.kind() == ErrorKind::Untypable => Ok(None),
        Err(error) => Err(error),
    }
}

/// Lists the terms of this many nodes, whose free variables are among the first `bound` of x0, x1, ….
fn terms(length: usize, bound: usize) -> Vec<String> {
    if length == 1 {
        return (0..bound).map(|index| format!("x{index}")).collect();
    }
    let bodies = terms(length - 1, bound + 1);
    let mut all: Vec<String> = bodies.iter().map(|body| format!("(λx{bound}. {body})")).collect();
    for left in 1..length - 1 {
        let arguments = terms(length - 1 - left, bound);
        for function in terms(left, bound) {
            all.extend(arguments.iter().map(|argument| format!("({function} {argument})")));
        }
    }
    all
}
