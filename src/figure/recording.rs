//! Starts a figure's reduction, and records as much of it as the figure shows.

use super::medium::Concessions;
use super::{Counting, FigureSpec, Medium, ShownSteps};
use crate::document::{InferredQuery, QueryError};
use crate::limits::Limits;
use crate::platform::Instant;
use crate::reduce::{Choice, Ending, State, Strategy, Timeline};
use crate::views::ViewSteps;
use crate::wording::FigureFault;
use std::time::Duration;

/// This many steps are recorded past the one on show, which is enough to chart the levels. In the window, a term
/// with no typing gets this many at one request, so that it does not keep a core busy.
pub const BATCH: usize = 20_000;
/// A slide cuts a reduction off after this many steps.
const SLIDE_STEPS: usize = 300;
/// Most reductions are recorded whole in this time. In the window, the rest go on after the first picture.
const FIRST_RECORDING: Duration = Duration::from_millis(25);

/// Returns a timeline with no step yet, under the strategy that the figure is played with.
pub(super) fn begin(
    spec: &FigureSpec,
    query: &InferredQuery,
    mut limits: Limits,
    concessions: &mut Concessions,
) -> Result<Timeline, QueryError> {
    let fitting: Option<Strategy> = spec.view.strategy(spec.strategy);
    if concessions.medium == Medium::Window {
        // All the tabs share one reduction. If only the NEAL term passes a limit, its views say so.
        let start: State = query.start(true, limits).or_else(|_| query.start(false, limits))?;
        let asked: Strategy = fitting.unwrap_or(spec.strategy);
        let used: Strategy = match asked.can_start(&start) {
            true => asked,
            false if start.typing.is_some() => Strategy::Level,
            false => Strategy::ByValue,
        };
        if asked != used && asked != Strategy::default() {
            let fault = FigureFault::OtherStrategy { asked: asked.phrase(), used: used.phrase() };
            concessions.concede(fault)?;
        }
        return Ok(Timeline::new(start, used, limits));
    }
    let strategy: Strategy = fitting.ok_or(FigureFault::UnchangedView(spec.view.key()))?;
    query.check_strategy(strategy)?;
    if spec.counting == Counting::Neal
        && let Err(obstacle) = query.check_strategy(Strategy::Neal)
    {
        concessions.concede(FigureFault::NoNealSteps(obstacle.message))?;
    }
    // In a sequence, the figure's limit counts the arrows.
    if let Some(steps) = spec.max_steps.filter(|_| spec.settings.steps != ShownSteps::Sequence) {
        limits.steps = steps;
    }
    // The position of a detour counts NEAL's steps too.
    let counts_neal: bool = spec.counting != Counting::Term || !spec.detours.is_empty();
    let with_neal: bool = spec.view.shows_neal() || counts_neal || strategy == Strategy::Neal;
    Ok(Timeline::new(query.start(with_neal, limits)?, strategy, limits))
}

pub(super) async fn record(
    timeline: &mut Timeline,
    spec: &FigureSpec,
    concessions: &mut Concessions,
) -> Result<(), QueryError> {
    let medium: Medium = concessions.medium;
    let most: usize = match medium {
        Medium::Slide => SLIDE_STEPS,
        Medium::Window if timeline.start().typing.is_none() => BATCH,
        Medium::Window | Medium::File { .. } => usize::MAX,
    };
    let mut choice: Option<Choice> = None;
    for &detour in &spec.detours {
        let position: usize = detour.position;
        timeline.record_in_slices(choice, |so_far| so_far.steps.len() < position.min(most)).await;
        choice = timeline.go_back_for(detour);
        if choice.is_none() {
            concessions.concede(FigureFault::NoDetour { position })?;
            break;
        }
    }
    // The figure needs this step, as it counts them.
    let goal: Option<usize> = spec.step.max(spec.to).filter(|_| spec.view.steps() != ViewSteps::Pt);
    let counts_neal: bool = spec.counting != Counting::Term || timeline.strategy.needs_neal();
    let has_passed_goal = |so_far: &Timeline| {
        let taken: usize = match counts_neal {
            true => so_far.counted(so_far.steps.len()),
            false => so_far.sizes.len() - 1,
        };
        taken > goal.unwrap_or(0)
    };
    match medium {
        Medium::Slide => {
            timeline.record_in_slices(choice, |so_far| so_far.steps.len() < most).await
        }
        Medium::Window => {
            // A later recording would not know of a choice that has yet to fire.
            let least: usize = choice.map_or(0, |_| timeline.steps.len() + BATCH);
            let began = Instant::now();
            let goes_on = |so_far: &Timeline| {
                let is_short: bool =
                    (goal.is_some() && !has_passed_goal(so_far)) || so_far.steps.len() < least;
                let has_time: bool = began.elapsed() < FIRST_RECORDING;
                so_far.cycle.is_none() && so_far.steps.len() < most && (is_short || has_time)
            };
            timeline.record_in_slices(choice, goes_on).await;
        }
        Medium::File { is_animated } => {
            let shows_later_steps: bool = spec.settings.steps != ShownSteps::One
                || is_animated
                || spec.view.steps() == ViewSteps::WholeRun;
            let goes_on = |so_far: &Timeline| match shows_later_steps {
                _ if !has_passed_goal(so_far) => true,
                true => so_far.steps.len() < goal.unwrap_or(0) + BATCH,
                // A picture marks the cut that fires next, which is that of the next step but for commutations.
                false => so_far.steps.last().is_none_or(|last| last.is_commutation()),
            };
            timeline.record_in_slices(choice, goes_on).await;
            let has_own_end: bool = spec.max_steps.or(spec.to).is_some() || spec.is_still;
            let needs_the_end: bool =
                !has_own_end && (spec.settings.has_all_steps() || is_animated);
            if let Ending::Stopped(limit) = timeline.ending
                && (needs_the_end || goal >= Some(timeline.stops(counts_neal).len()))
            {
                return Err(limit.into());
            }
        }
    }
    Ok(())
}
