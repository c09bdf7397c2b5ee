//! A whole reduction that can be entered at any step, in bounded memory: it keeps the steps and a
//! few states, and replays from the nearest.

use super::{Choice, Machine, Run, State, Step, Strategy};
use crate::limits::{Limit, Limits};
use crate::neal::Rewrite;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Steps between two kept states, until they outgrow `KEPT_NODES`.
const FIRST_SPACING: usize = 16;
const KEPT_NODES: usize = 4_000_000;
/// From this size a replay fires its redexes in one pass. That may number the copies differently,
/// which moves a selection from one copy to another, so smaller terms go step by step.
const LARGE_TERM: usize = 1_000;
/// Nodes visited while recording. Steps of the λ-term are recorded by rewriting all of it.
const WORK: usize = 60_000_000;

/// This is why a replay cannot fail.
const RECORDED: &str = "a step is replayed under the limits that it met when it was recorded";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Normal,
    Stopped(Limit),
    /// Recording was cancelled, or is still going on.
    Unfinished,
}

/// The λ-term after `to` of its steps is the one after `from`, so the run never ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cycle {
    pub from: usize,
    pub to: usize,
}

impl Cycle {
    pub fn phrase(self) -> String {
        match self {
            Cycle { from: 0, to } => {
                format!("step {to} comes back to the term that it started from")
            }
            Cycle { from, to } => format!("step {to} comes back to the term after step {from}"),
        }
    }
}

#[derive(Clone)]
pub struct Timeline {
    pub steps: Vec<Step>,
    /// For each state of the λ-term: the position where it appears, and its size per level.
    pub sizes: Vec<(usize, Option<Vec<usize>>)>,
    pub ending: Ending,
    /// Recording goes on past this, if it is asked to.
    pub cycle: Option<Cycle>,
    /// At these positions the user has chosen another redex than the strategy's.
    pub detours: Vec<usize>,
    pub strategy: Strategy,
    pub limits: Limits,
    /// By position.
    kept: Vec<(usize, Arc<State>)>,
    kept_nodes: usize,
    spacing: usize,
}

impl Timeline {
    /// A timeline with no step yet.
    pub fn new(start: State, strategy: Strategy, limits: Limits) -> Self {
        Self {
            steps: Vec::new(),
            sizes: vec![(0, start.typed().map(|typed| typed.sizes()))],
            ending: Ending::Unfinished,
            cycle: None,
            detours: Vec::new(),
            strategy,
            limits,
            kept_nodes: weight(&start),
            kept: vec![(0, Arc::new(start))],
            spacing: FIRST_SPACING,
        }
    }

    pub fn start(&self) -> &State {
        &self.kept[0].1
    }

    /// Forgets what comes after `position`.
    pub fn truncate(&mut self, position: usize) {
        self.steps.truncate(position);
        self.sizes.retain(|&(from, _)| from <= position);
        self.keep_only(|at, _, _| at <= position);
        self.detours.retain(|&at| at < position);
        (self.ending, self.cycle) = (Ending::Unfinished, None);
    }

    /// Whether `choice` is another redex than the one that the strategy would fire after the last step.
    fn is_detour(&self, choice: Choice, last: &State) -> bool {
        let next_cut = |choice: Option<Choice>| {
            let mut run = Run::new(last.clone(), self.strategy, choice, self.limits);
            loop {
                let step = run.plan()?;
                if !step.rule().is_commutation() {
                    return Some(step);
                }
                run.take(step).ok()?;
            }
        };
        next_cut(Some(choice)) != next_cut(None)
    }

    /// `seen` has, by the fingerprint of each earlier term, the steps that led to it.
    fn look_for_cycle(&mut self, state: &State, seen: &mut FxHashMap<u64, usize>) {
        // A term with a typing always reaches its normal form.
        if self.cycle.is_some() || state.typing.is_some() {
            return;
        }
        let to = self.sizes.len() - 1;
        let earlier = seen.insert(state.term.fingerprint(), to);
        let is_same = |&from: &usize| self.state(self.sizes[from].0).term == state.term;
        self.cycle = earlier.filter(is_same).map(|from| Cycle { from, to });
    }

    /// Records `choice`, and then the strategy's steps, for as long as `go_on` agrees.
    pub fn record(&mut self, choice: Option<Choice>, mut go_on: impl FnMut(&Timeline) -> bool) {
        let (last, mut seen) = (self.state(self.steps.len()), FxHashMap::default());
        match choice {
            Some(choice) if self.is_detour(choice, &last) => self.detours.push(self.steps.len()),
            _ => self.look_for_cycle(&last, &mut seen),
        }
        let (mut run, mut work) = (Run::new(last, self.strategy, choice, self.limits), 0);
        self.ending = loop {
            let Some(step) = run.plan() else { break Ending::Normal };
            if self.steps.len() >= self.limits.steps {
                break Ending::Stopped(Limit::Steps(self.steps.len()));
            } else if work > WORK {
                break Ending::Stopped(Limit::Work(self.steps.len()));
            } else if !go_on(self) {
                break Ending::Unfinished;
            } else if let Err(limit) = run.take(step) {
                break Ending::Stopped(limit);
            }
            self.steps.push(step);
            if step.term.is_some() {
                self.sizes.push((self.steps.len(), run.state.typed().map(|typed| typed.sizes())));
                work += weight(&run.state);
                self.look_for_cycle(&run.state, &mut seen);
            }
            self.keep(&run.state);
        };
    }

    /// The state after `position` steps.
    pub fn state(&self, position: usize) -> State {
        let (from, kept) = &self.kept[self.kept.partition_point(|&(at, _)| at <= position) - 1];
        let mut state = State::clone(kept);
        let steps = &self.steps[*from..position];
        // A step that NEAL takes too keeps the typing, so nothing need look at the terms between.
        let keeps_typing = state.typing.as_ref().is_none_or(|typing| {
            typing.is_lasting() && steps.iter().all(|step| step.neal.is_some())
        });
        let redexes = steps.iter().filter_map(|step| step.term);
        let is_worth_it =
            keeps_typing && state.term.len() >= LARGE_TERM && redexes.clone().count() > 1;
        let reduct = is_worth_it
            .then(|| Machine::contract(&state.term, redexes, self.limits).expect(RECORDED));
        for &step in steps {
            let step = if reduct.is_some() { Step { term: None, ..step } } else { step };
            state.apply(step, self.limits).expect(RECORDED);
        }
        State { term: reduct.map_or(state.term, Arc::new), ..state }
    }

    /// Takes `state` from position `index` to the next.
    pub fn advance(&self, state: &mut State, index: usize) -> Rewrite {
        state.apply(self.steps[index], self.limits).expect(RECORDED)
    }

    /// How many steps the λ-term has taken by `position`.
    pub fn term_steps(&self, position: usize) -> usize {
        self.sizes.partition_point(|&(from, _)| from <= position) - 1
    }

    /// The positions after 0, 1, 2, … steps. Steps count as `reduce` counts them, each with the NEAL
    /// steps that finish it, unless `counts_neal` makes every step of NEAL one.
    pub fn stops(&self, counts_neal: bool) -> Vec<usize> {
        if counts_neal || self.strategy == Strategy::Neal {
            return (0..=self.steps.len()).collect();
        }
        let flattens = |step: &&Step| !step.alone && step.term.is_none() && step.rule().flattens();
        let finished = |from: usize| from + self.steps[from..].iter().take_while(flattens).count();
        self.sizes.iter().map(|&(from, _)| finished(from)).collect()
    }

    fn keep(&mut self, state: &State) {
        if !is_kept(self.steps.len(), state, self.spacing) {
            return;
        }
        self.kept.push((self.steps.len(), Arc::new(state.clone())));
        self.kept_nodes += weight(state);
        while self.kept.len() > 2 && self.kept_nodes > KEPT_NODES {
            self.spacing *= 2;
            self.keep_only(is_kept);
        }
    }

    fn keep_only(&mut self, stays: impl Fn(usize, &State, usize) -> bool) {
        self.kept.retain(|(at, state)| stays(*at, state, self.spacing));
        self.kept_nodes = self.kept.iter().map(|(_, state)| weight(state)).sum();
    }
}

/// Light states cost little to keep, so they stay close together for longer.
fn is_kept(position: usize, state: &State, spacing: usize) -> bool {
    let is_light = weight(state).saturating_mul(spacing) <= KEPT_NODES / 8;
    position.is_multiple_of(if is_light { FIRST_SPACING } else { spacing })
}

fn weight(state: &State) -> usize {
    state.term.len() + state.neal.as_ref().map_or(0, |neal| neal.capacity().0)
}
