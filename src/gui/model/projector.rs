//! Has the pictures of the current step laid out, and of the next one while this one plays.

use super::{Player, Study};

use crate::gui::worker::Worker;
use crate::reduce::{Outcome, State, Timeline};
use crate::scene::{Motion, Scene, Tween};

use crate::views::{DrawableStep, View, ViewOptions};
use std::sync::Arc;

const CHANGE_SECONDS: f64 = 0.4;
/// A larger picture is replaced, not morphed.
const MORPHED_ITEMS: usize = 6_000;

/// All that the pictures of a step depend on.
#[derive(Clone)]
pub struct Setting {
    pub study: Arc<Study>,
    pub timeline: Arc<Timeline>,
    panes: Vec<(View, ViewOptions)>,
}

impl Setting {
    fn is_same_but_for_space(&self, other: &Setting) -> bool {
        let spaceless = |setting: &Setting| {
            let mut setting = setting.clone();
            for (_, options) in &mut setting.panes {
                options.space = None;
            }
            setting
        };
        spaceless(self) == spaceless(other)
    }
}

impl PartialEq for Setting {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.study, &other.study)
            && Arc::ptr_eq(&self.timeline, &other.timeline)
            && self.panes == other.panes
    }
}

/// One step, in each view that is on screen.
pub struct Reel {
    pub setting: Setting,
    pub step: usize,
    pub state: State,
    pub caption: String,
    /// This is the answer, at the end of a run that has one.
    pub headline: Option<String>,
    tweens: Vec<(View, Tween)>,
    /// From what was on screen before a change of text, typing or folds.
    changes: Vec<(View, Tween)>,
}

pub struct Projector {
    worker: Worker<Reel>,
    /// This is the step that the worker was last given.
    attempt: Option<(Setting, usize)>,
    reels: Vec<Arc<Reel>>,
    /// With the time in it.
    shown: Option<(Arc<Reel>, f64)>,
    /// How far the reel's `changes` have played.
    change: f64,
}

impl Projector {
    pub fn new(context: &egui::Context) -> Self {
        Self {
            worker: Worker::new(context),
            attempt: None,
            reels: Vec::new(),
            shown: None,
            change: 1.0,
        }
    }

    pub fn clear(&mut self) {
        self.worker.cancel();
        self.attempt = None;
        (self.reels, self.shown, self.change) = (Vec::new(), None, 1.0);
    }

    pub fn reel(&self) -> Option<&Arc<Reel>> {
        self.shown.as_ref().map(|(reel, _)| reel)
    }

    /// What to draw in a view, and the time in it.
    pub fn frame(&self, view: View) -> Option<(&Tween, f64)> {
        let (reel, time) = self.shown.as_ref()?;
        let change = of_view(&reel.changes, view).filter(|_| self.change < 1.0);
        change.map(|tween| (tween, self.change)).or(Some((of_view(&reel.tweens, view)?, *time)))
    }

    pub fn is_busy(&self) -> bool {
        self.worker.is_busy()
    }

    pub fn is_changing(&self) -> bool {
        self.change < 1.0
    }

    /// Whether the pictures are at the player's step. Its clock waits for them.
    pub fn has_caught_up(&self, player: &Player) -> bool {
        self.reel().is_some_and(|reel| reel.step == player.step())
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
        study: &(Arc<Study>, Arc<Timeline>),
        panes: &[(View, ViewOptions)],
        player: &Player,
        seconds: f64,
    ) -> bool {
        let place = |projector: &Self| {
            projector.shown.as_ref().map(|(reel, time)| (Arc::as_ptr(reel), *time))
        };
        let (earlier, was_changing) = (place(self), self.is_changing());
        let setting =
            Setting { study: study.0.clone(), timeline: study.1.clone(), panes: panes.to_vec() };
        self.change += seconds / CHANGE_SECONDS;
        while let Some(reel) = self.worker.poll() {
            let reel = Arc::new(reel);
            // While the user scrubs or types faster than layout goes, a late picture beats none.
            if !self.has_caught_up(player)
                || self.reel().is_some_and(|shown| shown.setting != reel.setting)
            {
                self.change = if reel.changes.is_empty() { 1.0 } else { 0.0 };
                self.shown = Some((reel.clone(), 0.0));
            }
            self.reels.push(reel);
        }
        let step = player.step();
        self.reels.retain(|reel| reel.setting == setting && reel.step.abs_diff(step) <= 2);
        let reel_of = |step: usize| self.reels.iter().find(|reel| reel.step == step);
        if let Some(reel) = reel_of(step) {
            self.shown = Some((reel.clone(), player.time()));
        }
        if player.time() > 0.0 {
            self.change = 1.0;
        }
        let onward = match player.target {
            Some(target) if target < step => step - 1,
            Some(_) => (step + 1).min(setting.timeline.steps.len()),
            None => step,
        };
        if let Some(step) = [step, onward].into_iter().find(|&step| reel_of(step).is_none())
            && !self.worker.is_busy()
        {
            let attempt = Some((setting.clone(), step));
            if !self.worker.has_failed() || self.attempt != attempt {
                self.attempt = attempt;
                let before = self.scenes_to_change(&setting);
                self.worker.start(move |_| Reel::new(setting, step, &before));
            }
        }
        was_changing || place(self) != earlier
    }

    fn scenes_to_change(&self, setting: &Setting) -> Vec<(View, Arc<Scene>)> {
        // While a pane is resized, a morph would start afresh many times a second, and flicker.
        let shown = (self.shown.iter())
            .filter(|(reel, time)| !reel.setting.is_same_but_for_space(setting) && *time == 0.0);
        shown
            .flat_map(|(reel, _)| &reel.tweens)
            .map(|(view, tween)| (*view, tween.from.clone()))
            .collect()
    }
}

fn of_view<T>(pairs: &[(View, T)], view: View) -> Option<&T> {
    pairs.iter().find(|(own, _)| *own == view).map(|(_, value)| value)
}

impl Reel {
    fn new(setting: Setting, step: usize, before: &[(View, Arc<Scene>)]) -> Self {
        let drawable = DrawableStep::new(&setting.timeline, &setting.study.annotations, step);
        let tweens: Vec<(View, Tween)> = setting
            .panes
            .iter()
            .map(|(view, options)| (*view, drawable.tween(*view, options, true)))
            .collect();
        let changes = tweens.iter().filter_map(|(view, tween)| {
            let (old, new) = (of_view(before, *view)?, &tween.from);
            let is_worth_it = !view.is_page()
                && old.items.len() + new.items.len() <= MORPHED_ITEMS
                && old.items != new.items;
            is_worth_it.then(|| (*view, Tween::new(old.clone(), new.clone(), &Motion::default())))
        });
        let (caption, headline) = match step == setting.timeline.steps.len() {
            true => {
                let Outcome { sentence, headline } = drawable.outcome();
                (sentence, headline)
            }
            false => (drawable.caption(), None),
        };
        let (changes, state) = (changes.collect(), drawable.state);
        Self { setting, step, state, caption, headline, tweens, changes }
    }
}
