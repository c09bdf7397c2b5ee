//! Lays out the pictures of the current step on a worker, and those of the next step while this one
//! plays.

use crate::figure::{Steps, steps_of};
use crate::gui::state::{Player, ShownQuery, WindowState};
use crate::gui::worker::Worker;
use crate::platform::map_in_parallel;
use crate::reduce::{State, Timeline};
use crate::scene::{Scene, Tween};
use crate::slices::pause;
use crate::views::{Caption, RestingPicture, View, ViewOptions, ViewSteps};
use std::sync::Arc;

const CHANGE_SECONDS: f64 = 0.4;
/// A picture with more items than this is replaced, and not morphed.
const MORPHED_ITEMS: usize = 6_000;

/// All that the pictures of a step depend on.
#[derive(Clone)]
pub struct LayoutInput {
    pub shown_query: Arc<ShownQuery>,
    pub timeline: Arc<Timeline>,
    clock: ViewSteps,
    panes: Vec<(View, ViewOptions)>,
}

impl LayoutInput {
    pub fn steps(&self) -> Arc<dyn Steps> {
        steps_of(self.clock, &self.timeline, &self.shown_query.annotations)
    }

    fn is_same_but_for_space(&self, other: &LayoutInput) -> bool {
        let spaceless = |layout_input: &LayoutInput| {
            let mut layout_input = layout_input.clone();
            for (_, options) in &mut layout_input.panes {
                options.space = None;
            }
            layout_input
        };
        spaceless(self) == spaceless(other)
    }
}

impl PartialEq for LayoutInput {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.shown_query, &other.shown_query)
            && Arc::ptr_eq(&self.timeline, &other.timeline)
            && (self.clock, &self.panes) == (other.clock, &other.panes)
    }
}

/// One step, in each view that is on screen.
pub struct StepLayout {
    pub layout_input: LayoutInput,
    pub step: usize,
    pub state: State,
    pub caption: String,
    /// The answer, at the end of a run that has one.
    pub headline: Option<String>,
    tweens: Vec<(View, Tween)>,
    /// These morph the earlier pictures into this step's, after a change of text, typing or folds.
    changes: Arc<[(View, Tween)]>,
}

pub struct LayoutCache {
    worker: Worker<StepLayout>,
    /// The step that the worker was last given.
    attempt: Option<(LayoutInput, usize)>,
    step_layouts: Vec<Arc<StepLayout>>,
    /// The layout on screen, with the time within its step.
    shown: Option<(Arc<StepLayout>, f64)>,
    /// How far the `changes` of the layout on screen have played. From 1 on, they are over.
    change: f64,
}

impl LayoutCache {
    pub fn new(context: &egui::Context) -> Self {
        Self {
            worker: Worker::new(context),
            attempt: None,
            step_layouts: Vec::new(),
            shown: None,
            change: 1.0,
        }
    }

    pub fn clear(&mut self) {
        self.worker.cancel();
        self.attempt = None;
        (self.step_layouts, self.shown, self.change) = (Vec::new(), None, 1.0);
    }

    pub fn step_layout(&self) -> Option<&Arc<StepLayout>> {
        self.shown.as_ref().map(|(step_layout, _)| step_layout)
    }

    /// Returns the tween to draw in a view, and the time in it.
    pub fn frame(&self, view: View) -> Option<(&Tween, f64)> {
        let (step_layout, time) = self.shown.as_ref()?;
        if self.is_changing()
            && let Some(tween) = of_view(&step_layout.changes, view)
        {
            return Some((tween, self.change));
        }
        Some((of_view(&step_layout.tweens, view)?, *time))
    }

    pub fn is_busy(&self) -> bool {
        self.worker.is_busy()
    }

    pub fn is_changing(&self) -> bool {
        self.change < 1.0
    }

    /// Whether the pictures are at the player's step. The player waits until they are.
    pub fn has_caught_up(&self, player: &Player) -> bool {
        self.step_layout().is_some_and(|step_layout| step_layout.step == player.step())
    }

    /// Returns whether the player's step cannot be laid out, so that its clock would wait for ever.
    pub fn has_failed_at(&self, player: &Player) -> bool {
        self.worker.has_failed()
            && self.attempt.as_ref().is_some_and(|(_, step)| *step == player.step())
    }

    /// Shows the player's place if it is laid out, and otherwise keeps the last picture. Returns
    /// whether there is something new to draw.
    pub fn update(
        &mut self,
        state: &WindowState,
        panes: &[(View, ViewOptions)],
        seconds: f64,
    ) -> bool {
        let Some((shown_query, timeline)) = state.shown_query.clone() else { return false };
        let player: &Player = &state.player;
        let place = |layout_cache: &Self| {
            layout_cache.shown.as_ref().map(|(step_layout, time)| (Arc::as_ptr(step_layout), *time))
        };
        let (earlier, was_changing) = (place(self), self.is_changing());
        let clock: ViewSteps = state.spec().view.steps();
        let layout_input = LayoutInput { shown_query, timeline, clock, panes: panes.to_vec() };
        self.change += seconds / CHANGE_SECONDS;
        while let Some(step_layout) = self.worker.poll() {
            let step_layout = Arc::new(step_layout);
            // While the user scrubs or types faster than layout goes, a late picture beats none.
            if !self.has_caught_up(player)
                || self
                    .step_layout()
                    .is_some_and(|shown| shown.layout_input != step_layout.layout_input)
            {
                self.change = if step_layout.changes.is_empty() { 1.0 } else { 0.0 };
                self.shown = Some((step_layout.clone(), 0.0));
            }
            // The animation of a step takes the place of its still pictures.
            self.step_layouts.retain(|earlier| earlier.step != step_layout.step);
            self.step_layouts.push(step_layout);
        }
        let step = player.step();
        self.step_layouts.retain(|step_layout| {
            step_layout.layout_input == layout_input && step_layout.step.abs_diff(step) <= 2
        });
        let layout_of =
            |step: usize| self.step_layouts.iter().find(|step_layout| step_layout.step == step);
        if let Some(step_layout) = layout_of(step) {
            self.shown = Some((step_layout.clone(), player.time()));
        }
        if player.time() > 0.0 {
            self.change = 1.0;
        }
        let onward = match player.target {
            Some(target) if target < step as f64 => step - 1,
            Some(_) => (step + 1).min(layout_input.steps().last()),
            None => step,
        };
        if let Some(step) = [step, onward].into_iter().find(|&step| layout_of(step).is_none())
            && !self.worker.is_busy()
        {
            let attempt = Some((layout_input.clone(), step));
            if !self.worker.has_failed() || self.attempt != attempt {
                self.attempt = attempt;
                let before = self.scenes_to_change(&layout_input);
                let is_at_rest = player.target.is_none() && player.time() == 0.0;
                self.worker.start(async move |channel| {
                    let show_early = is_at_rest.then_some(|still| channel.publish(still));
                    StepLayout::new(layout_input, step, &before, show_early).await
                });
            }
        }
        was_changing || place(self) != earlier
    }

    fn scenes_to_change(&self, layout_input: &LayoutInput) -> Vec<(View, Arc<Scene>)> {
        // While a pane is resized, a morph would start afresh many times a second, and flicker.
        let shown = (self.shown.iter()).filter(|(step_layout, time)| {
            !step_layout.layout_input.is_same_but_for_space(layout_input) && *time == 0.0
        });
        shown
            .flat_map(|(step_layout, _)| &step_layout.tweens)
            .map(|(view, tween)| (*view, tween.from.clone()))
            .collect()
    }
}

fn of_view<T>(pairs: &[(View, T)], view: View) -> Option<&T> {
    pairs.iter().find(|pair| pair.0 == view).map(|(_, value)| value)
}

impl StepLayout {
    /// Returns the options that a view was laid out with.
    pub fn options(&self, view: View) -> Option<&ViewOptions> {
        of_view(&self.layout_input.panes, view)
    }

    /// Lays out the step. `show_early` is given its still pictures, which take less than half of
    /// the time.
    async fn new(
        layout_input: LayoutInput,
        step: usize,
        before: &[(View, Arc<Scene>)],
        show_early: Option<impl FnOnce(Self)>,
    ) -> Self {
        let steps: Arc<dyn Steps> = layout_input.steps();
        let drawable = steps.at(step);
        let draw = |(view, options): &(View, ViewOptions)| {
            let resting: RestingPicture = drawable.resting(*view, options);
            let new: &Arc<Scene> = &resting.scene;
            let old = of_view(before, *view).filter(|old| {
                let is_small: bool = old.items.len() + new.items.len() <= MORPHED_ITEMS;
                is_small && !view.is_page() && old.items != new.items
            });
            let change = old.map(|old| Tween::morph(old.clone(), new.clone()));
            ((*view, resting), change.map(|change| (*view, change)))
        };
        let (scenes, changes): (Vec<_>, Vec<_>) =
            map_in_parallel(&layout_input.panes, draw).await.into_iter().unzip();
        pause().await;
        let Caption { sentence: caption, headline } = drawable.caption();
        let changes: Arc<[(View, Tween)]> = changes.into_iter().flatten().collect();
        let with_tweens = |tweens: Vec<(View, Tween)>| Self {
            layout_input: layout_input.clone(),
            step,
            state: drawable.state.clone(),
            caption: caption.clone(),
            headline: headline.clone(),
            tweens,
            changes: changes.clone(),
        };
        if let Some(show_early) = show_early {
            let stills =
                scenes.iter().map(|(view, resting)| (*view, Tween::still(resting.scene.clone())));
            show_early(with_tweens(stills.collect()));
        }
        let panes: Vec<_> = scenes.iter().zip(&layout_input.panes).collect();
        let tweens = map_in_parallel(&panes, |&((view, resting), (_, options))| {
            (*view, drawable.tween_from(resting, *view, options))
        });
        with_tweens(tweens.await)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::gui::state::{AnalysisInput, analyse};
    use crate::slices::finish;

    #[test]
    fn the_still_picture_comes_first_and_the_animation_starts_from_it() {
        let input = AnalysisInput { text: "2 3".into(), ..AnalysisInput::default() };
        let (shown_query, timeline) = finish(analyse(&input, None)).shown_query.unwrap();
        let layout_input = LayoutInput {
            shown_query: Arc::new(shown_query),
            timeline,
            clock: ViewSteps::Reduction,
            panes: vec![(View::Net, ViewOptions::default())],
        };
        let mut early = None;
        let whole =
            finish(StepLayout::new(layout_input, 0, &[], Some(|still| early = Some(still))));
        let (still, moving) = (&early.unwrap().tweens[0].1, &whole.tweens[0].1);
        assert!(still.stages.is_empty() && !moving.stages.is_empty());
        assert_eq!(still.from.items, moving.from.items);
    }
}
