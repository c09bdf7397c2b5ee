//! Reduces a term to its end, with the fastest machine that can do what is asked.

use super::{
    Audit, BoundsTally, CheckError, Engine, Machine, Run, State, Step, Strategy, closures,
};
use crate::limits::{Limit, Limits};
use crate::sharing::{SharingGraph, Totals, Unreadable};
use crate::syntax::Term;
use crate::typing::Level;
use std::sync::Arc;

/// It is shown each step with the state that the step leads to. An error from it stops the run.
pub type Observer<'a> = &'a mut dyn FnMut(Step, &State) -> Result<(), Limit>;

/// What is asked of a reduction.
#[derive(Default)]
pub struct ReductionTask<'a> {
    pub strategy: Strategy,
    pub limits: Limits,
    /// Whether to measure the sizes and the steps that the paper bounds.
    pub tallies: bool,
    /// Whether every step goes through the independent checkers.
    pub checks: bool,
    pub observer: Option<Observer<'a>>,
    /// A run that goes step by step tells it the steps so far, and the share of its limit on work that is
    /// spent.
    pub progress: Option<&'a dyn Fn(usize, f64)>,
}

/// What a reduction has come to.
#[derive(Default)]
pub struct Evaluation {
    /// This is `None` if writing out the last term would pass a limit.
    pub result: Option<Arc<Term>>,
    pub steps: usize,
    pub stopped: Option<Limit>,
    pub tally: Option<BoundsTally>,
    pub graph: Option<GraphOutcome>,
}

/// What optimal reduction has made of the sharing graph.
#[derive(Clone, Copy)]
pub struct GraphOutcome {
    pub totals: Totals,
    pub nodes: usize,
    pub is_normal: bool,
}

impl ReductionTask<'_> {
    /// Whether the start must have its NEAL term.
    pub fn needs_neal(&self) -> bool {
        self.strategy.needs_neal() || (self.is_stepwise() && self.strategy.needs_typing())
    }

    fn is_stepwise(&self) -> bool {
        self.checks || self.observer.is_some() || self.strategy == Strategy::Neal
    }

    /// The error comes from a check that has failed, or that could not begin.
    pub fn evaluate(self, start: State) -> Result<Evaluation, CheckError> {
        if self.strategy == Strategy::Optimal {
            return self.share(start);
        }
        let Some(typing) = &start.typing else {
            return if self.is_stepwise() {
                self.step_by_step(start)
            } else {
                Ok(self.at_once(&start))
            };
        };
        // The machine gives each copy the level of its original, so it cannot follow a level that moves.
        let keeps_levels = typing.system().keeps_levels();
        let may_move = !keeps_levels || typing.has_quantifiers();
        let needs_levels = self.tallies
            || (self.strategy == Strategy::Level && (!keeps_levels || start.term.has_constants()));
        if self.is_stepwise() || (may_move && needs_levels) {
            self.step_by_step(start)
        } else {
            Ok(self.at_once(&start))
        }
    }

    fn at_once(self, start: &State) -> Evaluation {
        let levels = start.typing.as_ref().map(|typing| typing.levels());
        if !self.tallies {
            let (result, steps, stopped) = reduce(&start.term, self.strategy, levels, self.limits);
            return Evaluation {
                result: Some(Arc::new(result)),
                steps,
                stopped,
                ..Evaluation::default()
            };
        }
        let mut machine = Machine::new(&start.term, self.strategy, levels);
        let mut tally = BoundsTally::new(machine.sizes());
        let (steps, stopped) = machine.run_watched(self.limits, |machine, level| {
            tally.step(level, machine.sizes());
            Ok(())
        });
        Evaluation {
            result: Some(Arc::new(machine.term())),
            steps,
            stopped,
            tally: Some(tally),
            graph: None,
        }
    }

    fn step_by_step(mut self, start: State) -> Result<Evaluation, CheckError> {
        let (limits, by_neal) = (self.limits, self.strategy == Strategy::Neal);
        let mut audit = if self.checks { Some(Audit::start(&start, limits)?) } else { None };
        let mut run = Run::new(Engine::new(start, self.strategy), None, limits);
        let mut tally = if self.tallies { run.engine.sizes().map(BoundsTally::new) } else { None };
        let mut steps = 0;
        let stopped = loop {
            let Some(step) = run.plan().filter(|step| by_neal || !step.alone) else { break None };
            if steps >= limits.steps && run.starts_round(step) {
                break Some(Limit::Steps(limits.steps));
            } else if let Err(limit) = run.take(step) {
                break Some(limit);
            }
            steps += usize::from(by_neal || step.term.is_some());
            if let (Some(tally), Some(sizes), Some(level)) =
                (&mut tally, run.engine.sizes(), step.term.and(step.level))
            {
                tally.step(level, sizes);
            }
            if let Some(audit) = &mut audit {
                let work = audit.follow(step, run.engine.state())?;
                run.spend(work);
                // A step by value can take thousands of NEAL's, and each is checked on the whole term.
                if run.work() > limits.work() {
                    break Some(Limit::Work);
                }
            }
            if let Some(observer) = &mut self.observer
                && let Err(limit) = observer(step, run.engine.state())
            {
                break Some(limit);
            }
            if let Some(progress) = self.progress {
                progress(steps, run.work() as f64 / limits.work() as f64);
            }
        };
        let last = run.engine.into_state();
        let result = match &last.neal {
            Some(neal) if by_neal => neal.star(limits).map(Arc::new),
            _ => Ok(last.term),
        };
        let stopped = stopped.or(result.as_ref().err().copied());
        Ok(Evaluation { result: result.ok(), steps, stopped, tally, graph: None })
    }

    /// Reduces optimally. A check compares the result with that of call by name.
    fn share(mut self, start: State) -> Result<Evaluation, CheckError> {
        let (limits, query) = (self.limits, start.term.clone());
        if self.checks {
            Audit::start(&start, limits)?;
        }
        let no_graph = || CheckError::Fault("the term has no sharing graph".into());
        let mut graph = start.neal.as_ref().and_then(SharingGraph::new).ok_or_else(no_graph)?;
        let (totals, mut stopped) = match &mut self.observer {
            Some(observer) => {
                let (last, totals, stopped) =
                    observe(State { graph: Some(graph), ..start }, observer, limits);
                graph = last.graph.ok_or_else(no_graph)?;
                (totals, stopped)
            }
            None => graph.normalize(limits),
        };
        let (nodes, is_normal) = (graph.size(), stopped.is_none());
        let result = graph.read_back(limits);
        stopped = stopped.or(match result {
            Ok(_) => None,
            Err(Unreadable::TooLarge) => {
                Some(Limit::SharedNormalForm { graph: nodes, most: limits.nodes })
            }
            Err(Unreadable::TooSlow) => Some(Limit::ReadBack(nodes)),
            Err(Unreadable::Mismatched) => {
                return Err(CheckError::Fault("the fans do not match".into()));
            }
        });
        if self.checks && stopped.is_none() {
            let (expected, _, unfinished) = reduce(&query, Strategy::ByName, None, limits);
            if unfinished.is_none() && result.as_ref() != Ok(&expected) {
                return Err(CheckError::Fault("call by name has another normal form".into()));
            }
            stopped = unfinished.map(|_| Limit::Comparison);
        }
        Ok(Evaluation {
            result: result.ok().map(Arc::new),
            steps: totals.interactions,
            stopped,
            tally: None,
            graph: Some(GraphOutcome { totals, nodes, is_normal }),
        })
    }
}

/// Shows the observer each interaction of the state's graph.
fn observe(start: State, observer: Observer, limits: Limits) -> (State, Totals, Option<Limit>) {
    let mut totals =
        Totals { peak: start.graph.as_ref().map_or(0, SharingGraph::size), ..Totals::default() };
    let mut run = Run::new(Engine::new(start, Strategy::Optimal), None, limits);
    let stopped = loop {
        let Some(step) = run.plan() else { break None };
        if totals.interactions >= limits.steps {
            break Some(Limit::Steps(limits.steps));
        } else if let Err(limit) = run.take(step) {
            break Some(limit);
        }
        let state = run.engine.state();
        if let (Some(pair), Some(graph)) = (step.pair(), &state.graph) {
            totals.count(pair.rule, graph);
        }
        if let Err(limit) = observer(step, state) {
            break Some(limit);
        }
    };
    (run.engine.into_state(), totals, stopped)
}

/// Reduces a λ-term with no trace. Returns the last term, the steps, and the limit that stopped it.
pub fn reduce(
    term: &Term,
    strategy: Strategy,
    levels: Option<&[Level]>,
    limits: Limits,
) -> (Term, usize, Option<Limit>) {
    if strategy == Strategy::ByName
        && let Some((normal, steps)) = closures::normalize(term, limits)
    {
        return (normal, steps, None);
    }
    let mut machine = Machine::new(term, strategy, levels);
    let (steps, stopped) = machine.run(limits);
    (machine.term(), steps, stopped)
}
