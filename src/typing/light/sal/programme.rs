//! The bangs at each place of a SAL typing, as an integer programme.

use super::constraints::Relation::{AtLeast, Equal};
use super::constraints::{Answer, Constraints, Unknown};
use crate::syntax::{Modality, NodeId, Variable};
use crate::typing::light::places::Places;
use crate::typing::{Demands, Reason};
use rustc_hash::FxHashSet;

/// A typing may have this many `!`s in all, as a few constraints can ask for exponentially many.
const MOST_BANGS: f64 = 4e6;

pub struct Programme<'a> {
    places: &'a Places<'a>,
    demands: Demands<'a>,
    uses: Vec<(Variable, Vec<NodeId>)>,
}

impl<'a> Programme<'a> {
    pub fn new(places: &'a Places<'a>, demands: Demands<'a>) -> Self {
        let mut uses: Vec<_> = places.term.uses().into_iter().collect();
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

    /// Finds the typing that meets these demands at the least cost. Depth of nodes costs more than
    /// `!`s do.
    pub fn solve(&self, reasons: &[Reason]) -> Answer {
        self.constraints(reasons).solve()
    }

    /// Returns the word of modalities that a solution has at each place, unless they are too long.
    pub fn words(&self, values: &[f64]) -> Option<Vec<Vec<Modality>>> {
        let bangs = &values[..self.places.count()];
        if bangs.iter().sum::<f64>() > MOST_BANGS {
            return None;
        }
        Some(bangs.iter().map(|count| vec![Modality::Bang; count.round() as usize]).collect())
    }

    /// Whether it is proved that no typing meets these demands, with however many bangs.
    pub fn is_refuted(&self, reasons: &[Reason]) -> bool {
        self.constraints(reasons).is_refuted()
    }

    /// Builds the programme for these demands. Its first unknowns count the `!`s at each place.
    fn constraints(&self, reasons: &[Reason]) -> Constraints {
        let (places, is_on) = (self.places, reasons.iter().collect::<FxHashSet<_>>());
        let mut constraints = Constraints::default();
        for _ in 0..places.count() {
            constraints.add_unknown(1.0, true);
        }
        let ground = constraints.add_unknown(0.0, false);
        constraints.require([(ground, 1)], Equal, 0);
        let mut levels: Vec<Unknown> = Vec::new();
        for id in places.term.ids() {
            let outer = places.parents[id.index()].map_or(ground, |parent| levels[parent.index()]);
            // A node is the root of one box for each `!` at its place, less those in its own type
            // if it is an application.
            let (word, result) = (places.outer(id), places.result(id));
            let boxes =
                || word.map(|place| (place, 1)).into_iter().chain(result.map(|place| (place, -1)));
            let mut level = outer;
            if word.is_some() {
                level = constraints.add_unknown(4.0, false);
                constraints.require(boxes().chain([(outer, 1), (level, -1)]), Equal, 0);
            }
            if result.is_some() {
                constraints.require(boxes(), AtLeast, 0);
            }
            levels.push(level);
        }
        for &(variable, ref uses) in &self.uses {
            if !is_on.contains(&Reason::Reach(variable, uses.len() > 1)) {
                continue;
            }
            let binder = variable.binder().map_or(ground, |binder| levels[binder.index()]);
            for id in uses {
                let spare =
                    [(places.of_variable(variable), 1), (levels[id.index()], -1), (binder, 1)];
                constraints.require(spare, AtLeast, (uses.len() > 1).into());
            }
        }
        for (place, part, _, word) in places.written(self.demands) {
            if is_on.contains(&Reason::Wanted(part)) {
                constraints.require([(place, 1)], Equal, word.len() as i64);
            }
        }
        for &(id, level) in self.demands.pushes {
            if is_on.contains(&Reason::Pushed(id, level)) {
                constraints.require([(levels[id.index()], 1)], AtLeast, level.into());
            }
        }
        constraints
    }
}
