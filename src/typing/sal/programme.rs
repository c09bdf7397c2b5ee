//! The bangs at each place of a SAL typing, as an integer programme.

use crate::syntax::{Modality, NodeId, Variable};
use crate::typing::Demands;
use crate::typing::words::{Places, Reason};
use microlp::ComparisonOp::{Eq, Ge};
use microlp::{ComparisonOp, Error, OptimizationDirection, Problem};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;
use std::time::Duration;

/// With a wanted type, branching need not end by itself.
const TIME_LIMIT: Duration = Duration::from_secs(10);
/// Over all places. A few constraints can ask for exponentially many.
const MOST_BANGS: f64 = 4e6;

pub enum Outcome {
    /// By place.
    Words(Vec<Vec<Modality>>),
    Infeasible,
    Undecided,
}

pub struct Programme<'a> {
    places: &'a Places<'a>,
    demands: Demands<'a>,
    uses: Vec<(Variable, Vec<NodeId>)>,
}

impl<'a> Programme<'a> {
    pub fn new(places: &'a Places<'a>, demands: Demands<'a>) -> Self {
        let mut uses: Vec<_> = super::uses(places.term).into_iter().collect();
        uses.sort();
        Self { places, demands, uses }
    }

    pub fn reasons(&self) -> Vec<Reason> {
        let reaches =
            self.uses.iter().map(|(variable, uses)| Reason::Reach(*variable, uses.len() > 1));
        let written = self.places.written(self.demands).into_iter();
        let pushes = self.demands.pushes.iter().map(|&(id, level)| Reason::Pushed(id, level));
        reaches.chain(written.map(|(_, part, ..)| Reason::Wanted(part))).chain(pushes).collect()
    }

    /// With the shallowest nodes, and then the fewest bangs, that meet these demands.
    pub fn solve(&self, reasons: &[Reason]) -> Outcome {
        let (places, is_on) = (self.places, reasons.iter().collect::<FxHashSet<_>>());
        let mut problem = Problem::new(OptimizationDirection::Minimize);
        problem.set_time_limit(TIME_LIMIT);
        let bangs: Vec<_> =
            (0..places.count()).map(|_| problem.add_integer_var(1.0, (0, i32::MAX))).collect();
        let (ground, mut levels) = (problem.add_var(0.0, (0.0, 0.0)), Vec::new());
        for id in places.term.ids() {
            let outer = places.parents[id.index()].map_or(ground, |parent| levels[parent.index()]);
            // Its boxes are the bangs at its place, less those that it has as an application.
            let word = places.outer(id).map(|place| (bangs[place], 1.0));
            let boxes: Vec<_> = word
                .into_iter()
                .chain(places.result(id).map(|place| (bangs[place], -1.0)))
                .collect();
            levels.push(if word.is_some() {
                problem.add_var(4.0, (0.0, f64::INFINITY))
            } else {
                outer
            });
            if word.is_some() {
                require(
                    &mut problem,
                    &[&boxes[..], &[(outer, 1.0), (levels[id.index()], -1.0)]].concat(),
                    Eq,
                    0.0,
                );
            }
            if places.result(id).is_some() {
                require(&mut problem, &boxes, Ge, 0.0);
            }
        }
        for (variable, uses) in
            self.uses.iter().filter(|(x, uses)| is_on.contains(&Reason::Reach(*x, uses.len() > 1)))
        {
            let binder = if let Variable::Bound(binder) = variable {
                levels[binder.index()]
            } else {
                ground
            };
            for id in uses {
                let spare = [
                    (bangs[places.of_variable(*variable)], 1.0),
                    (levels[id.index()], -1.0),
                    (binder, 1.0),
                ];
                require(&mut problem, &spare, Ge, if uses.len() > 1 { 1.0 } else { 0.0 });
            }
        }
        for (place, part, _, word) in places.written(self.demands) {
            is_on
                .contains(&Reason::Wanted(part))
                .then(|| require(&mut problem, &[(bangs[place], 1.0)], Eq, word.len() as f64));
        }
        for &(id, level) in self.demands.pushes {
            is_on
                .contains(&Reason::Pushed(id, level))
                .then(|| require(&mut problem, &[(levels[id.index()], 1.0)], Ge, level.into()));
        }
        match problem.solve().map(|outcome| outcome.into_solution()) {
            Ok(Ok(solution))
                if bangs.iter().map(|&own| solution.var_value(own)).sum::<f64>() <= MOST_BANGS =>
            {
                Outcome::Words(
                    bangs
                        .iter()
                        .map(|&own| vec![Modality::Bang; solution.var_value(own).round() as usize])
                        .collect(),
                )
            }
            Err(Error::Infeasible) => Outcome::Infeasible,
            _ => Outcome::Undecided,
        }
    }
}

/// The solver takes each unknown once in a constraint.
fn require(
    problem: &mut Problem,
    terms: &[(microlp::Variable, f64)],
    relation: ComparisonOp,
    bound: f64,
) {
    let mut sums: BTreeMap<microlp::Variable, f64> = BTreeMap::new();
    terms.iter().for_each(|&(unknown, times)| *sums.entry(unknown).or_default() += times);
    problem.add_constraint(
        sums.into_iter().filter(|own| own.1 != 0.0).collect::<Vec<_>>(),
        relation,
        bound,
    );
}
