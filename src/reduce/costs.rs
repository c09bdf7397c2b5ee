//! What one term costs under optimal reduction, call by value and call by name.

use super::{Machine, State, Strategy, has_redex};
use crate::limits::{Limit, Limits, for_platform};
use crate::sharing::SharingGraph;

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

#[derive(Clone, Copy, Debug)]
pub struct Costs {
    pub optimal: Cost,
    pub interactions: usize,
    pub by_value: Cost,
    /// Whether call by value ends at a term that still has a redex.
    pub stops_short: bool,
    pub by_name: Cost,
}

impl Costs {
    /// Runs all three strategies. Returns `None` if the term has no sharing graph.
    pub fn new(start: &State) -> Option<Self> {
        let (totals, stopped) = SharingGraph::new(start.neal.as_ref()?)?.normalize(LIMITS);
        let run = |strategy: Strategy| {
            let mut machine = Machine::new(&start.term, strategy, None);
            let mut peak = start.term.len();
            let (betas, stopped) = machine.run_watched(LIMITS, |machine, _| {
                peak = peak.max(machine.length());
                if machine.work() > MOST_WORK { Err(Limit::Work) } else { Ok(()) }
            });
            if let Some(Limit::Nodes(most)) = stopped {
                peak = peak.max(most);
            }
            (Cost { betas, peak, is_finished: stopped.is_none() }, machine)
        };
        let (by_value, mut last) = run(Strategy::ByValue);
        let optimal =
            Cost { betas: totals.betas, peak: totals.peak, is_finished: stopped.is_none() };
        Some(Self {
            optimal,
            interactions: totals.interactions,
            by_value,
            stops_short: by_value.is_finished && has_redex(&last.term()),
            by_name: run(Strategy::ByName).0,
        })
    }
}
