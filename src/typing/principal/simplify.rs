//! Simplifies a modality set, keeping the instances of the schemes the same.
//!
//! The system is a matrix: a column for each literal, and a row for each constraint and for each
//! *shown* exponential, which is one that appears in the principal typing. Every rewriting here
//! keeps the values that the shown rows can take together.

use super::scheme::{Literal, ModalityConstraint};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// Each pass looks at every row, so a larger system is left as it is.
const MOST_LITERALS: usize = 5_000;
/// The costlier rewritings, which may not help, are tried only with this many literals or fewer.
const FEW_LITERALS: usize = 40;

/// A sum of literals, each with its coefficient.
pub type LiteralSum = BTreeMap<Literal, i64>;

#[derive(Clone, Debug, Default)]
pub struct LinearSystem {
    pub shown: Vec<LiteralSum>,
    /// Each of these sums must equal 0.
    equations: Vec<LiteralSum>,
    /// Each of these sums must be above 0.
    positives: Vec<LiteralSum>,
}

impl LinearSystem {
    pub fn new(
        shown: Vec<LiteralSum>,
        constraints: impl Iterator<Item = ModalityConstraint<LiteralSum>>,
    ) -> Self {
        let mut system = Self { shown, ..Self::default() };
        for constraint in constraints {
            match constraint {
                ModalityConstraint::Positive(row) => system.positives.push(row),
                ModalityConstraint::Equal(mut left, right) => {
                    add(&mut left, &right, -1);
                    system.equations.push(left);
                }
            }
        }
        system
    }

    pub fn constraints(&self) -> impl Iterator<Item = ModalityConstraint<LiteralSum>> {
        let equations = self.equations.iter().map(|row| match (side(row, 1), side(row, -1)) {
            (left, right) if left.is_empty() => ModalityConstraint::Equal(right, left),
            (left, right) => ModalityConstraint::Equal(left, right),
        });
        equations.chain(self.positives.iter().cloned().map(ModalityConstraint::Positive))
    }

    /// Returns the simplified system, with its literals renumbered in order of appearance.
    pub fn simplified(mut self) -> Self {
        if self.columns().len() <= MOST_LITERALS {
            self.settle();
        }
        while let Some(shorter) = self.shorter_refinement() {
            self = shorter;
        }
        let mut numbers = FxHashMap::from_iter([(Literal::ONE, Literal::ONE)]);
        for row in self.rows_mut() {
            let mut renumber = |old: Literal| {
                let next = Literal(numbers.len());
                *numbers.entry(old).or_insert(next)
            };
            *row = row.iter().map(|(&old, &count)| (renumber(old), count)).collect();
        }
        self
    }

    fn settle(&mut self) {
        self.tidy();
        while self.solve_an_equation() || self.drop_needless_columns() || self.drop_slack_rows() {
            self.tidy();
        }
    }

    /// Drops the constraints that always hold, or that follow from one other.
    fn tidy(&mut self) {
        self.equations.retain(|row| !row.is_empty());
        self.positives.retain(|row| !row.contains_key(&Literal::ONE));
        if self.equations.len() + self.positives.len() > 4 * FEW_LITERALS {
            return;
        }
        for row in self.equations.iter_mut().filter(|row| row.values().next() < Some(&0)) {
            for count in row.values_mut() {
                *count = -*count;
            }
        }
        self.equations.sort();
        self.equations.dedup();
        self.positives.sort_by_key(LiteralSum::len);
        for row in std::mem::take(&mut self.positives) {
            if !self.positives.iter().any(|kept| kept.keys().all(|own| row.contains_key(own))) {
                self.positives.push(row.into_keys().map(|own| (own, 1)).collect());
            }
        }
    }

    /// Solves one equation and returns true, if it can: `p = 0` makes its literals 0, and `a = p`
    /// puts p for a.
    fn solve_an_equation(&mut self) -> bool {
        let solutions = |row: &LiteralSum| {
            [1, -1].into_iter().find_map(|sign| {
                let (own, other) = (side(row, sign), side(row, -sign));
                let is_solved = other.is_empty() || own.values().eq([&1]);
                (is_solved && !own.is_empty() && !own.contains_key(&Literal::ONE))
                    .then_some((own, other))
            })
        };
        let mut by_length: Vec<&LiteralSum> = self.equations.iter().collect();
        by_length.sort_by_key(|row| row.len());
        let Some((literals, value)) = by_length.into_iter().find_map(solutions) else {
            return false;
        };
        for literal in literals.into_keys() {
            self.substitute(literal, &value);
        }
        true
    }

    /// Drops literals whose effect one or two others can have in their place. Returns whether it
    /// found any.
    fn drop_needless_columns(&mut self) -> bool {
        let mut columns = self.columns();
        columns.remove(&Literal::ONE);
        let mut firsts: FxHashMap<&LiteralColumn, Literal> = FxHashMap::default();
        let mut needless: Vec<Literal> = columns
            .iter()
            .filter(|&(&own, column)| *firsts.entry(column).or_insert(own) != own)
            .map(|(&own, _)| own)
            .collect();
        if needless.is_empty() && columns.len() <= FEW_LITERALS {
            let exact = self.shown.len() + self.equations.len();
            let is_covered = |own: &LiteralColumn, parts: &[&LiteralColumn]| {
                let mut rest = own.clone();
                for part in parts {
                    add(&mut rest, part, -1);
                }
                rest.into_iter()
                    .all(|(row, count)| row >= exact && count < own.get(&row).copied().unwrap_or(0))
            };
            let is_needless = |(literal, own): &(&Literal, &LiteralColumn)| {
                let others = || {
                    columns.iter().filter(|(other, _)| other != literal).map(|(_, column)| column)
                };
                others()
                    .any(|a| is_covered(own, &[a]) || others().any(|b| is_covered(own, &[a, b])))
            };
            needless.extend(columns.iter().find(is_needless).map(|(&literal, _)| literal));
        }
        for &literal in &needless {
            self.substitute(literal, &LiteralSum::new());
        }
        !needless.is_empty()
    }

    /// Drops each constraint that can always be met by literals that matter nowhere else. Returns
    /// whether it found any.
    fn drop_slack_rows(&mut self) -> bool {
        let (columns, exact) = (self.columns(), self.shown.len() + self.equations.len());
        let has = |row: &LiteralSum, is_slack: &dyn Fn(&LiteralColumn, i64) -> bool| {
            let mut unknowns = row.iter().filter(|(literal, _)| **literal != Literal::ONE);
            unknowns.any(|(literal, &count)| is_slack(&columns[literal], count))
        };
        let before = self.equations.len() + self.positives.len();
        self.positives.retain(|row| !has(row, &|column, _| column.keys().all(|&row| row >= exact)));
        self.equations.retain(|row| {
            let has_slack =
                |sign: i64| has(row, &|column, count| column.len() == 1 && count == sign);
            !(has_slack(1) && has_slack(-1))
        });
        self.equations.len() + self.positives.len() < before
    }

    /// Returns a shorter system, if splitting the literals of one equation gives one.
    /// `a + b = c + d` holds just if there are w, x, y and z with `a = w + x`, `b = y + z`,
    /// `c = w + y` and `d = x + z`, and most of those may turn out to be needless.
    fn shorter_refinement(&self) -> Option<LinearSystem> {
        let columns = self.columns();
        if columns.len() > FEW_LITERALS {
            return None;
        }
        let (Literal(last), _) = columns.last_key_value()?;
        let fresh = last + 1;
        let is_plain = |row: &&LiteralSum| {
            !row.contains_key(&Literal::ONE) && row.values().all(|count| count.abs() == 1)
        };
        let refined = self.equations.iter().filter(is_plain).map(|row| {
            let (left, right, mut refined) = (side(row, 1), side(row, -1), self.clone());
            let cell = |i: usize, j: usize| (Literal(fresh + i * right.len() + j), 1);
            for (i, &literal) in left.keys().enumerate() {
                refined.substitute(literal, &(0..right.len()).map(|j| cell(i, j)).collect());
            }
            for (j, &literal) in right.keys().enumerate() {
                refined.substitute(literal, &(0..left.len()).map(|i| cell(i, j)).collect());
            }
            refined.settle();
            refined
        });
        refined.min_by_key(LinearSystem::length).filter(|refined| refined.length() < self.length())
    }

    /// Measures how hard the system is to read: the literals in its rows, and a penalty for each
    /// equation.
    fn length(&self) -> usize {
        self.rows().map(LiteralSum::len).sum::<usize>() + 6 * self.equations.len()
    }

    fn substitute(&mut self, literal: Literal, value: &LiteralSum) {
        for row in self.rows_mut() {
            if let Some(count) = row.remove(&literal) {
                add(row, value, count);
            }
        }
    }

    fn columns(&self) -> BTreeMap<Literal, LiteralColumn> {
        let mut columns: BTreeMap<Literal, LiteralColumn> = BTreeMap::new();
        for (index, row) in self.rows().enumerate() {
            for (&literal, &count) in row {
                columns.entry(literal).or_default().insert(index, count);
            }
        }
        columns
    }

    fn rows(&self) -> impl Iterator<Item = &LiteralSum> {
        self.shown.iter().chain(&self.equations).chain(&self.positives)
    }

    fn rows_mut(&mut self) -> impl Iterator<Item = &mut LiteralSum> {
        self.shown.iter_mut().chain(&mut self.equations).chain(&mut self.positives)
    }
}

/// The coefficients of one literal, by row.
type LiteralColumn = BTreeMap<usize, i64>;

fn add<K: Ord + Copy>(sum: &mut BTreeMap<K, i64>, other: &BTreeMap<K, i64>, times: i64) {
    for (&key, &count) in other {
        let total = sum.remove(&key).unwrap_or(0).saturating_add(count.saturating_mul(times));
        if total != 0 {
            sum.insert(key, total);
        }
    }
}

/// Returns one side of an equation: the literals whose coefficients have this sign.
fn side(row: &LiteralSum, sign: i64) -> LiteralSum {
    let signed = row.iter().filter(|(_, count)| count.signum() == sign);
    signed.map(|(&literal, count)| (literal, count.abs())).collect()
}
