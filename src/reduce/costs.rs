//! What one term costs under optimal reduction, call by value and call by name.

use super::{Engine, Machine, Run, State, Strategy, has_redex};
use crate::limits::{Limit, Limits, for_platform};
use crate::sharing::SharingGraph;
use crate::syntax::Term;

/// The user waits for the comparison, so each run gets less than the usual limits.
const LIMITS: Limits =
    Limits { steps: for_platform(1_000_000), nodes: for_platform(500_000), ..Limits::DEFAULT };
const MOST_WORK: usize = for_platform(10_000_000);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cost {
    pub betas: usize,
    /// The most nodes that the term or the graph has had.
    pub peak: usize,
    /// If this is not set, a limit has stopped the run, and the numbers are lower bounds.
    pub is_finished: bool,
}

impl Cost {
    fn stopped_by(self, limit: Limit) -> Self {
        let reached: usize = if let Limit::Nodes(most) = limit { most } else { 0 };
        Self { peak: self.peak.max(reached), is_finished: false, ..self }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Costs {
    pub optimal: Cost,
    pub interactions: usize,
    /// Call by value goes level by level, as it does unless another strategy is chosen.
    pub by_value: Cost,
    /// Whether call by value ends at a term that still has a redex.
    pub stops_short: bool,
    pub by_name: Cost,
}

impl Costs {
    /// Runs all three strategies. Returns `None` if the term has no sharing graph.
    pub fn new(start: &State) -> Option<Self> {
        let (totals, stopped) = SharingGraph::new(start.neal.as_ref()?)?.normalize(LIMITS);
        let optimal =
            Cost { betas: totals.betas, peak: totals.peak, is_finished: stopped.is_none() };
        let (by_value, stops_short) = cost_by_level(start);
        let by_name: Cost = cost_by_name(&start.term);
        Some(Self { optimal, interactions: totals.interactions, by_value, stops_short, by_name })
    }
}

/// Returns the cost of the run that a timeline records, and whether it ends at a redex. Another
/// order by value may take other steps, as it copies or erases a redex before it has fired.
fn cost_by_level(start: &State) -> (Cost, bool) {
    let engine = Engine::new(State { neal: None, ..start.clone() }, Strategy::Level);
    let mut run = Run::new(engine, None, LIMITS);
    let mut cost = Cost { betas: 0, peak: start.term.len(), is_finished: false };
    while let Some(step) = run.plan() {
        if cost.betas == LIMITS.steps || run.work() > MOST_WORK {
            return (cost, false);
        }
        if let Err(limit) = run.take(step) {
            return (cost.stopped_by(limit), false);
        }
        cost.betas += 1;
        cost.peak = cost.peak.max(run.engine.machine.length());
    }
    (Cost { is_finished: true, ..cost }, has_redex(&run.engine.state().term))
}

fn cost_by_name(term: &Term) -> Cost {
    let mut peak: usize = term.len();
    let (betas, stopped) =
        Machine::new(term, Strategy::ByName, None).run_watched(LIMITS, |machine, _| {
            peak = peak.max(machine.length());
            if machine.work() > MOST_WORK { Err(Limit::Work) } else { Ok(()) }
        });
    let cost = Cost { betas, peak, is_finished: true };
    stopped.map_or(cost, |limit| cost.stopped_by(limit))
}
