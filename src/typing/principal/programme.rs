//! A modality set as an integer programme, for a solver that knows nothing of levels.

use super::scheme::ModalityConstraint;
use super::simplify::{LinearSystem, LiteralSum};
use super::{Literal, LiteralPurpose, Principal};
use crate::syntax::Term;
use microlp::{ComparisonOp, Error, OptimizationDirection, Problem};

impl Principal {
    /// Returns values for the literals that make the nodes, and then the types, as shallow as they
    /// can be.
    pub fn least_by_programme(&self, term: &Term) -> Option<Vec<u32>> {
        self.result.as_ref()?;
        let cost = |literal: Literal| match self.literals[literal.0] {
            (id, LiteralPurpose::Boxes) => 1.0 + (4 * term.size(id)) as f64,
            _ => 1.0 / 64.0,
        };
        self.system(&[]).minimize(self.literals.len(), cost, &[])
    }
}

impl LinearSystem {
    /// Returns the cheapest solution in which the first printed exponentials have the values
    /// `shown`.
    pub fn minimize(
        &self,
        literals: usize,
        mut cost: impl FnMut(Literal) -> f64,
        shown: &[i64],
    ) -> Option<Vec<u32>> {
        let mut problem = Problem::new(OptimizationDirection::Minimize);
        let range = |index: usize| if index == 0 { (1, 1) } else { (0, 10_000) };
        let unknowns: Vec<_> = (0..literals)
            .map(|index| problem.add_integer_var(cost(Literal(index)), range(index)))
            .collect();
        let terms = |row: &LiteralSum, sign: f64| {
            let term =
                |(literal, &count): (&Literal, &i64)| (unknowns[literal.0], sign * count as f64);
            row.iter().map(term).collect::<Vec<_>>()
        };
        for constraint in self.constraints() {
            match constraint {
                ModalityConstraint::Equal(p, q) => {
                    let difference = [terms(&p, 1.0), terms(&q, -1.0)].concat();
                    problem.add_constraint(difference, ComparisonOp::Eq, 0.0)
                }
                ModalityConstraint::Positive(p) => {
                    problem.add_constraint(terms(&p, 1.0), ComparisonOp::Ge, 1.0)
                }
            }
        }
        for (row, &value) in self.shown.iter().zip(shown) {
            problem.add_constraint(terms(row, 1.0), ComparisonOp::Eq, value as f64);
        }
        let solution = match problem.solve() {
            Err(Error::Infeasible) => return None,
            outcome => outcome.unwrap().into_solution().unwrap(),
        };
        Some(unknowns.iter().map(|&unknown| solution.var_value(unknown).round() as u32).collect())
    }
}
