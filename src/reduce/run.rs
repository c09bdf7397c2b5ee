//! A reduction one step at a time, with NEAL in lockstep.
//!
//! The NEAL term N starts flat, with `N# = M`. One call-by-value step is then: `@-c` until the
//! application meets its λ; one `β`; and `dup`, `!-!`, `!-c` and `c-c` until N is flat again. N is
//! always rewritten, never translated afresh. After the last step by value it goes on alone.

use super::{Machine, Strategy};
use crate::limits::{Limit, Limits};
use crate::neal::{self, Agenda, Goal, Identity, Kind, Neal, NealId, Redex, Rewrite, Rule};
use crate::syntax::{Node, NodeId, Operator, Term};
use crate::typing::{Breach, Level, Typed, Typing, transport};
use std::sync::Arc;

/// One step of the λ-term, of the NEAL term, or of both: they take their redex together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    pub term: Option<NodeId>,
    /// `β`, `iter` or `cond`, if the λ-term takes the step.
    pub term_rule: Rule,
    pub is_by_value: bool,
    pub neal: Option<Redex>,
    /// `None` if there is no typing.
    pub level: Option<Level>,
    /// Whether NEAL has left the λ-term behind.
    pub alone: bool,
}

#[derive(Clone, Debug)]
pub struct State {
    pub term: Arc<Term>,
    /// Gone once a step by name has lost it.
    pub typing: Option<Arc<Typing>>,
    pub breach: Option<Breach>,
    /// Gone once a step is not by value.
    pub neal: Option<Neal>,
    pub alone: bool,
}

impl State {
    /// With a typing in EAL and `with_neal`, the NEAL term too.
    pub fn start(
        term: Arc<Term>,
        typing: Option<Arc<Typing>>,
        with_neal: bool,
        limits: Limits,
    ) -> Result<Self, Limit> {
        let translated = typing
            .as_ref()
            .filter(|typing| with_neal && typing.on(&term).why_no_neal().is_none())
            .map(|typing| neal::translate(typing.on(&term), limits));
        Ok(Self { neal: translated.transpose()?, term, typing, breach: None, alone: false })
    }

    pub fn typed(&self) -> Option<Typed<'_>> {
        self.typing.as_ref().map(|typing| typing.on(&self.term))
    }

    /// Whether `N# = M` with N flat, as it is between two steps by value.
    pub fn in_lockstep(&self) -> bool {
        !self.alone && self.neal.as_ref().is_some_and(|neal| neal.is_flat())
    }

    /// Leaves the state as it is if the step would pass a limit.
    pub fn apply(&mut self, step: Step, limits: Limits) -> Result<Rewrite, Limit> {
        let reduct =
            step.term.map(|redex| Machine::contract(&self.term, [redex], limits)).transpose()?;
        let carried = match (self.typed(), step.term, &reduct) {
            (Some(typed), Some(redex), Some(reduct)) if !typed.typing.is_lasting() => {
                Some(transport(typed, redex, reduct, limits)?)
            }
            _ => None,
        };
        let rewrite = match (step.neal, &mut self.neal) {
            (Some(redex), Some(neal)) => neal.fire(redex, limits)?,
            _ => {
                self.neal = None;
                Rewrite::default()
            }
        };
        if let Some(reduct) = reduct {
            self.breach = match (carried, &self.typing) {
                (Some(Ok(typing)), _) => {
                    self.typing = Some(Arc::new(typing));
                    None
                }
                (Some(Err(breach)), _) => Some(breach),
                (None, Some(typing)) if !step.is_by_value => typing.on(&reduct).breach(),
                (None, _) => None,
            };
            self.typing.take_if(|_| self.breach.is_some());
            self.term = Arc::new(reduct);
        }
        self.alone |= step.alone;
        Ok(rewrite)
    }
}

/// A redex that the user wants fired next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    Redex(NodeId),
    /// The λ, box or constant whose output wire is the cut.
    Cut(Identity),
}

enum Phase {
    /// Between steps by value.
    Rest,
    /// Commuting towards the cut of `inner`, to be fired with the λ-term's redex if there is one.
    Exposing {
        inner: NealId,
        term: Option<NodeId>,
    },
    Flattening(Agenda),
    Alone(Agenda),
}

pub struct Run {
    pub state: State,
    strategy: Strategy,
    limits: Limits,
    phase: Phase,
    choice: Option<Choice>,
}

impl Run {
    /// Starts or resumes at `state`. A `choice` goes before the strategy.
    pub fn new(state: State, strategy: Strategy, choice: Option<Choice>, limits: Limits) -> Self {
        let mut run = Self { state, strategy, limits, phase: Phase::Rest, choice };
        run.settle();
        // A box can meet its door or contraction in the middle of a step by value; a λ must wait.
        if let (Some(Choice::Cut(identity)), Some(neal)) = (choice, &run.state.neal)
            && let Some(inner) = find(neal, identity).filter(|&inner| flattens(neal, inner))
        {
            (run.phase, run.choice) = (Phase::Exposing { inner, term: None }, None);
        }
        run
    }

    /// The step that comes next, or `None` at the normal form.
    pub fn plan(&mut self) -> Option<Step> {
        loop {
            let alone = self.state.alone;
            let by_neal = |redex: Redex, term: Option<NodeId>, alone: bool| Step {
                term,
                is_by_value: true,
                term_rule: term.map_or(Rule::Beta, |id| rule_of(&self.state.term, id)),
                neal: Some(redex),
                level: Some(redex.level),
                alone,
            };
            match (&mut self.phase, &self.state.neal) {
                (Phase::Exposing { inner, term }, Some(neal)) => {
                    let obstacle = neal.obstacle(*inner);
                    let level = neal.node(*inner).level;
                    // Where `#` has a redex on a variable, NEAL has nothing to do.
                    let renaming = Some(Redex { rule: Rule::Rename, inner: *inner, level })
                        .filter(|_| matches!(neal.kind(*inner), Kind::Var(_)));
                    let redex = neal.redex(obstacle.unwrap_or(*inner)).or(renaming)?;
                    let leaves_term = term.is_none() && !flattens(neal, *inner);
                    return Some(by_neal(
                        redex,
                        term.filter(|_| obstacle.is_none()),
                        alone || leaves_term,
                    ));
                }
                (Phase::Flattening(agenda), Some(neal)) => match agenda.next(neal) {
                    Some(redex) => return Some(by_neal(redex, None, false)),
                    None => self.phase = Phase::Rest,
                },
                (Phase::Alone(agenda), Some(neal)) if self.choice.is_none() => {
                    return agenda.next(neal).map(|redex| by_neal(redex, None, true));
                }
                _ => {
                    if let Some(step) = self.choose()? {
                        return Some(step);
                    }
                }
            }
        }
    }

    /// Takes the step that `plan` gave.
    pub fn take(&mut self, step: Step) -> Result<(), Limit> {
        let rewrite = self.state.apply(step, self.limits)?;
        match (&mut self.phase, &self.state.neal) {
            (Phase::Flattening(agenda) | Phase::Alone(agenda), Some(neal)) => {
                agenda.update(neal, &rewrite)
            }
            (Phase::Exposing { .. }, _)
                if step.neal.is_some_and(|redex| redex.rule.is_commutation()) => {}
            _ => self.settle(),
        }
        Ok(())
    }

    /// Whether the last step by value is complete on both sides. Call it after `plan`.
    pub fn starts_round(&self, step: Step) -> bool {
        !matches!(self.phase, Phase::Flattening(_)) || step.alone
    }

    fn settle(&mut self) {
        self.phase = match &self.state.neal {
            Some(neal) if self.state.alone => Phase::Alone(Agenda::new(neal, Goal::Normal)),
            Some(neal) => Phase::Flattening(Agenda::new(neal, Goal::Flat)),
            None => Phase::Rest,
        };
    }

    /// Picks the next redex. Gives a step of the λ-term alone, or else moves to the phase that
    /// makes the steps. `None` is the end.
    fn choose(&mut self) -> Option<Option<Step>> {
        let state = &self.state;
        let level = |id: NodeId| state.typed().map_or(0, |typed| typed.level(id));
        let by_value = |redex: NodeId| state.term.form(redex).is_redex_by_value();
        let redex = match (self.choice.take(), &state.neal) {
            (Some(Choice::Cut(identity)), Some(neal)) => {
                let Some(inner) = find(neal, identity) else { return Some(None) };
                let twins = if state.alone { Vec::new() } else { neal.twins() };
                let mut redexes = (0..twins.len()).map(NodeId::new).filter(|&id| by_value(id));
                let term = redexes.find(|&redex| cut_of(state, neal, &twins, redex) == inner);
                self.phase = Phase::Exposing { inner, term };
                return Some(None);
            }
            (Some(Choice::Redex(redex)), _) if !state.alone => Some(redex),
            (Some(_), _) => return Some(None),
            (None, _) if self.strategy == Strategy::Neal => None,
            (None, _) => self.strategy.pick(&state.term, level),
        };
        self.phase = match (redex, &state.neal) {
            (None, None) => return None,
            (None, Some(neal)) => Phase::Alone(Agenda::new(neal, Goal::Normal)),
            (Some(redex), Some(neal)) if by_value(redex) => Phase::Exposing {
                inner: cut_of(state, neal, &neal.twins(), redex),
                term: Some(redex),
            },
            (Some(redex), _) => {
                let level = state.typed().map(|typed| typed.level(redex));
                return Some(Some(Step {
                    term: Some(redex),
                    is_by_value: by_value(redex),
                    term_rule: rule_of(&state.term, redex),
                    neal: None,
                    level,
                    alone: false,
                }));
            }
        };
        Some(None)
    }
}

fn rule_of(term: &Term, redex: NodeId) -> Rule {
    match term.node(term.head(redex)) {
        Node::Const(name) if term.names().meaning(name).operator == Operator::Iter => Rule::Iter,
        Node::Const(_) => Rule::Cond,
        _ => Rule::Beta,
    }
}

fn find(neal: &Neal, identity: Identity) -> Option<NealId> {
    neal.preorder().find(|&id| {
        neal.node(id).identity == identity
            && matches!(neal.kind(id), Kind::Lam(_) | Kind::Box | Kind::Const(_))
    })
}

/// Whether the cut of `inner` is one that the λ-term has nothing to do with.
fn flattens(neal: &Neal, inner: NealId) -> bool {
    neal.kind(inner) == Kind::Box
        && !neal.node(neal.parent(neal.outermost_contraction(inner))).is_redex
}

/// The node whose cut is this redex of the λ-term. `twins` is [`Neal::twins`].
fn cut_of(state: &State, neal: &Neal, twins: &[NealId], redex: NodeId) -> NealId {
    let twin = twins[redex.index()];
    if neal.kind(twin) == Kind::App {
        return twins[state.term.head(redex).index()];
    }
    neal.innermost_body(neal.operand(twin))
}

impl Step {
    pub fn rule(self) -> Rule {
        self.neal.map_or(self.term_rule, |redex| redex.rule)
    }

    /// How long it takes to play.
    pub fn seconds(self) -> f64 {
        if self.rule().is_commutation() { 0.45 } else { 1.5 }
    }
}
