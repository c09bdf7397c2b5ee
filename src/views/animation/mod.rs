//! Animates a step in three beats. The redex is marked, the argument moves to where it is used, and
//! the picture settles. Only then do its folds change.

mod highlights;
mod parts;

pub use highlights::Highlighter;
pub use parts::{MovingBlock, StepParts, neal_thing, neal_things};

use super::fitting::search::{Fit, carry_over};
use super::pictures::term::{self, Remains};
use super::{NoPicture, View, ViewInput, ViewKind};
use crate::neal::ReductionRule;
use crate::reduce::{Action, Step};
use crate::scene::{Gesture, MARK_TIME, Motion, Scene, Tween};
use crate::sharing::Interaction;
use std::sync::Arc;

/// The times of the stages. They are the same in every view, so that panes side by side keep time.
const MARK: [f64; 2] = [0.0, 0.12];
const MOVE: [f64; 2] = [MARK_TIME, 0.7];
const SETTLE: [f64; 2] = [0.73, 0.86];
const REFOLD: [f64; 2] = [0.87, 1.0];
/// A view with nothing to settle takes longer to move.
const LONG_MOVE: [f64; 2] = [MARK_TIME, 0.82];
const DISSOLVE: [f64; 2] = [0.35, 0.65];
/// A copy in the term rises by this much, which clears a line with a frame or two.
const HOP: f64 = 1.7 * term::SIZE;

/// A picture between two steps, with the choices that made it fit.
#[derive(Clone)]
pub struct RestingPicture {
    pub scene: Arc<Scene>,
    /// The same picture without the tints of the last step's copies.
    plain: Arc<Scene>,
    /// A notice that stands for a picture has no fit.
    fit: Option<Fit>,
}

impl RestingPicture {
    /// Draws a view, and tints the `copies` that the last step has made.
    pub(super) fn new(view: View, input: &ViewInput, copies: &[MovingBlock]) -> Self {
        let (plain, fit): (Arc<Scene>, Option<Fit>) = match view.draw(input) {
            Ok(fitted) => (Arc::new(fitted.drawn), Some(fitted.fit)),
            Err(why) => (Arc::new(why.into()), None),
        };
        Self { scene: tinted(view, &plain, copies), plain, fit }
    }
}

/// One step in one view.
pub(super) struct StepAnimation<'a> {
    pub view: View,
    pub step: Step,
    pub before: ViewInput<'a>,
    pub after: ViewInput<'a>,
    pub parts: &'a StepParts,
    /// The copies that have a tint once the step is over.
    pub copies: &'a [MovingBlock],
}

impl StepAnimation<'_> {
    pub fn tween(&self, from: &RestingPicture) -> Tween {
        let to = RestingPicture::new(self.view, &self.after, self.copies);
        let mut tween: Tween = Tween::still(from.scene.clone());
        if self.view.class().dissolves {
            return tween.then_dissolve(DISSOLVE, to.scene);
        }
        if let Some(marked) = self.marked(&from.plain) {
            tween = tween.then(MARK, Arc::new(marked), &Motion::default());
        }
        let landed: Option<RestingPicture> = self.landed(from, &to);
        let arrival: &RestingPicture = landed.as_ref().unwrap_or(&to);
        let motion: Motion = self.motion();
        tween = match self.with_remains(&from.plain, arrival) {
            Some(unsettled) => {
                let settling = Motion { lifted: motion.lifted.clone(), ..Motion::default() };
                let moved: Tween = tween.then(MOVE, Arc::new(unsettled), &motion);
                moved.then(SETTLE, arrival.scene.clone(), &settling)
            }
            None => tween.then(LONG_MOVE, arrival.scene.clone(), &motion),
        };
        if landed.is_some() { tween.then(REFOLD, to.scene, &Motion::default()) } else { tween }
    }

    /// Returns the first picture with the step's parts lit, if the step changes this view's term.
    fn marked(&self, plain: &Scene) -> Option<Scene> {
        let StepParts { head, argument, occurrences, .. } = self.parts;
        let argument = argument.iter().filter(|_| has_tints(self.view));
        let highlighter: Highlighter = Highlighter::new(plain).blocks(argument);
        match self.view.class().kind {
            ViewKind::Net if !self.step.is_commutation() => Some(highlighter.cut().finish()),
            _ if has_tints(self.view) && head.is_some() => {
                Some(highlighter.redex(head.iter().chain(occurrences).copied()).finish())
            }
            _ => None,
        }
    }

    /// Draws the reduct with the folds that the step began with, unless it comes to rest with those.
    fn landed(&self, from: &RestingPicture, to: &RestingPicture) -> Option<RestingPicture> {
        let resting: &Fit = to.fit.as_ref().filter(|_| self.view.folds())?;
        let fit: Fit =
            carry_over(self.view, &self.after, from.fit.as_ref()?, &self.parts.originals)?;
        if fit == *resting {
            return None;
        }
        let plain: Arc<Scene> = Arc::new(self.view.draw_once(&fit.applied_to(&self.after)).ok()?);
        let scene: Arc<Scene> = tinted(self.view, &plain, self.copies);
        (plain.items != to.plain.items).then_some(RestingPicture { scene, plain, fit: Some(fit) })
    }

    /// Draws the term after a β-step with the λ and the emptied brackets still in it.
    fn with_remains(&self, before: &Scene, arrival: &RestingPicture) -> Option<Scene> {
        let fit: &Fit = arrival.fit.as_ref().filter(|_| self.view == View::Term)?;
        let redex = self.step.redex_in(&self.before.state.term)?;
        let remains: Remains = Remains::of(&self.before, before, redex)?;
        let input: ViewInput = fit.applied_to(&self.after);
        let scene: Scene = View::Term.finish(term::draw_with_remains(&input, &remains), &input);
        Some(Highlighter::new(&scene).blocks(self.copies).redex(self.parts.head).finish())
    }

    fn motion(&self) -> Motion {
        let StepParts { originals, occurrences, copies, .. } = self.parts;
        let gesture: Gesture = match self.step.action() {
            _ if self.step.is_commutation() => Gesture::Glide,
            _ if !self.view.is_net() => Gesture::Substitute,
            Action::Rule(ReductionRule::Beta)
            | Action::Interaction(Interaction::Beta | Interaction::Annihilate) => Gesture::Fuse,
            Action::Interaction(_) => Gesture::Pass,
            _ => Gesture::Splice,
        };
        let mut motion = Motion { gesture, originals: originals.clone(), ..Motion::default() };
        // In a net, an argument that is not copied has wires that pull straight all round it.
        if has_tints(self.view) && (!self.view.is_net() || copies.len() > 1) {
            let numbered = copies.iter().zip(1..);
            let lifted =
                numbered.flat_map(|(copy, number)| copy.ids.iter().map(move |&id| (id, number)));
            motion.lifted = lifted.collect();
        }
        if gesture == Gesture::Substitute {
            let pairs = occurrences.iter().zip(copies);
            motion.successors =
                pairs.map(|(occurrence, copy)| (occurrence.id, copy.root)).collect();
            motion.hop = if self.view == View::Term { HOP } else { 0.0 };
        }
        motion
    }
}

/// Whether a subterm is a piece of this view's picture that a tint can lie under.
pub(super) fn has_tints(view: View) -> bool {
    view.is_proof() || matches!(view, View::Term | View::Net | View::ProofNet)
}

fn tinted(view: View, plain: &Arc<Scene>, copies: &[MovingBlock]) -> Arc<Scene> {
    match has_tints(view) && !copies.is_empty() {
        true => Arc::new(Highlighter::new(plain).blocks(copies).finish()),
        false => plain.clone(),
    }
}

impl From<NoPicture> for Scene {
    fn from(no_picture: NoPicture) -> Self {
        Scene::notice(&no_picture.why)
    }
}
