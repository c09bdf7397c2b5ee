//! Linear constraints on natural numbers. The solver works in floating point and has a largest
//! integer, so we do not trust it when it finds no solution: a refusal needs a proof, which is
//! checked exactly.

use crate::limits::for_platform;
use microlp::{ComparisonOp, Error, OptimizationDirection, Problem, SolutionStatus};
use std::collections::BTreeMap;
use std::time::Duration;

/// The solver is stopped after this long, since with a wanted type its branching may never end.
const TIME_LIMIT: Duration = Duration::from_millis(for_platform(10_000) as u64);
/// The weights of a proof are taken to be fractions whose denominators divide this:
/// 2⁴·3²·5·7·11·13.
const DENOMINATOR: f64 = 720_720.0;

/// Numbers the unknowns from 0.
pub type Unknown = usize;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Relation {
    Equal,
    AtLeast,
}

struct ConstraintRow {
    terms: BTreeMap<Unknown, i64>,
    relation: Relation,
    bound: i64,
}

#[derive(Default)]
pub struct Constraints {
    /// Each unknown has its cost, and whether it must be an integer.
    unknowns: Vec<(f64, bool)>,
    rows: Vec<ConstraintRow>,
}

pub enum Answer {
    /// These values have the least cost.
    Cheapest(Vec<f64>),
    /// The solver has found none. Only [`Constraints::is_refuted`] can say that there is none.
    NoneFound,
    /// The solver has run out of time, or failed.
    Undecided,
}

impl Constraints {
    pub fn add_unknown(&mut self, cost: f64, is_whole: bool) -> Unknown {
        self.unknowns.push((cost, is_whole));
        self.unknowns.len() - 1
    }

    pub fn require(
        &mut self,
        terms: impl IntoIterator<Item = (Unknown, i64)>,
        relation: Relation,
        bound: i64,
    ) {
        let mut sums: BTreeMap<Unknown, i64> = BTreeMap::new();
        for (unknown, times) in terms {
            *sums.entry(unknown).or_default() += times;
        }
        sums.retain(|_, times| *times != 0);
        self.rows.push(ConstraintRow { terms: sums, relation, bound });
    }

    pub fn solve(&self) -> Answer {
        let mut problem = Problem::new(OptimizationDirection::Minimize);
        let add = |&(cost, is_whole): &(f64, bool)| match is_whole {
            true => problem.add_integer_var(cost, (0, i32::MAX)),
            false => problem.add_var(cost, (0.0, f64::INFINITY)),
        };
        let variables: Vec<_> = self.unknowns.iter().map(add).collect();
        for row in &self.rows {
            let terms: Vec<_> =
                row.terms.iter().map(|(&own, &times)| (variables[own], times as f64)).collect();
            let relation =
                if row.relation == Relation::Equal { ComparisonOp::Eq } else { ComparisonOp::Ge };
            problem.add_constraint(terms, relation, row.bound as f64);
        }
        run(problem, &variables)
    }

    /// Whether the rows are proved contradictory, by a weighted sum of them that says that a number
    /// at most 0 is above 0. By Farkas's lemma there is such a sum whenever even fractions cannot
    /// meet the constraints.
    pub fn is_refuted(&self) -> bool {
        let mut dual = Problem::new(OptimizationDirection::Minimize);
        let add = |row: &ConstraintRow| match row.relation {
            Relation::Equal => dual.add_var(0.0, (f64::NEG_INFINITY, f64::INFINITY)),
            Relation::AtLeast => dual.add_var(1.0, (0.0, f64::INFINITY)),
        };
        let weights: Vec<_> = self.rows.iter().map(add).collect();
        let (mut columns, mut bounds) = (vec![Vec::new(); self.unknowns.len()], Vec::new());
        for (row, &weight) in self.rows.iter().zip(&weights) {
            for (&unknown, &times) in &row.terms {
                columns[unknown].push((weight, times as f64));
            }
            if row.bound != 0 {
                bounds.push((weight, row.bound as f64));
            }
        }
        for column in columns.into_iter().filter(|column| !column.is_empty()) {
            dual.add_constraint(column, ComparisonOp::Le, 0.0);
        }
        dual.add_constraint(bounds, ComparisonOp::Ge, 1.0);
        let Answer::Cheapest(weights) = run(dual, &weights) else { return false };
        let whole = |weight: &f64| i128::from((weight * DENOMINATOR).round() as i64);
        self.proves_contradiction(&weights.iter().map(whole).collect::<Vec<_>>())
    }

    fn proves_contradiction(&self, weights: &[i128]) -> bool {
        let (mut sums, mut bound) = (vec![0; self.unknowns.len()], 0);
        for (row, &weight) in self.rows.iter().zip(weights) {
            if weight < 0 && row.relation == Relation::AtLeast {
                return false;
            }
            for (&unknown, &times) in &row.terms {
                sums[unknown] += weight * i128::from(times);
            }
            bound += weight * i128::from(row.bound);
        }
        bound > 0 && sums.into_iter().all(|sum| sum <= 0)
    }
}

fn run(mut problem: Problem, variables: &[microlp::Variable]) -> Answer {
    problem.set_time_limit(TIME_LIMIT);
    match problem.solve().map(|outcome| outcome.into_solution()) {
        // A solution that the time limit has stopped at may not be the cheapest.
        Ok(Ok(solution)) if solution.status() == SolutionStatus::Optimal => {
            Answer::Cheapest(variables.iter().map(|&own| solution.var_value(own)).collect())
        }
        Err(Error::Infeasible) => Answer::NoneFound,
        _ => Answer::Undecided,
    }
}
