//! The steps in which the derivation of a query appears, one rule at a time.

use super::{Counting, Keyframe, Steps};
use crate::reduce::Timeline;
use crate::views::{
    Annotations, Depth, DrawableStep, FigureKind, Moment, RevealOrder, View, ViewOptions,
};
use crate::wording::FigureFault;
use std::ops::RangeInclusive;
use std::sync::Arc;

const RULE_SECONDS: f64 = 0.7;

/// A position is the number of rules that have appeared.
pub struct Revelation {
    timeline: Arc<Timeline>,
    annotations: Arc<Annotations>,
    view: View,
    order: RevealOrder,
    /// The number of rules when nothing is folded to make room.
    rules: usize,
}

impl Revelation {
    pub fn new(
        timeline: &Arc<Timeline>,
        annotations: &Arc<Annotations>,
        (view, look): (View, &ViewOptions),
        order: RevealOrder,
    ) -> Self {
        let mut whole: ViewOptions = look.clone();
        if whole.folds.depth.folds_for_room() {
            whole.folds.depth = Depth::Whole;
        }
        let timeline: Arc<Timeline> = timeline.clone();
        let mut steps = Self { timeline, annotations: annotations.clone(), view, order, rules: 0 };
        steps.rules = steps.rules_drawn(&whole);
        // The names that this layout has given belong to no picture.
        annotations.names.clear();
        steps
    }

    fn rules_drawn(&self, options: &ViewOptions) -> usize {
        self.at(usize::MAX).proof(self.view, options).map_or(0, |proof| proof.reveal_steps())
    }
}

impl Steps for Revelation {
    fn last(&self) -> usize {
        self.rules
    }

    fn last_drawn(&self, options: &ViewOptions) -> usize {
        self.rules_drawn(options)
    }

    fn position(&self, step: usize, _: Counting) -> Result<usize, FigureFault> {
        (step <= self.rules).then_some(step).ok_or(FigureFault::NoRule { step, last: self.rules })
    }

    fn moves(&self) -> bool {
        false
    }

    fn plays_on_slides(&self) -> bool {
        true
    }

    fn seconds(&self, _: usize) -> f64 {
        RULE_SECONDS
    }

    fn keyframes(&self, _: FigureKind, range: RangeInclusive<usize>, _: &[usize]) -> Vec<Keyframe> {
        let end: usize = *range.end();
        range.map(|position| Keyframe { position, moves: position < end, pauses: true }).collect()
    }

    fn at(&self, position: usize) -> DrawableStep<'_> {
        let taken: usize = if position < self.rules { position } else { usize::MAX };
        let moment = Moment::Reveal(self.order, taken);
        DrawableStep::unreduced(
            self.timeline.start(),
            &self.annotations,
            moment,
            self.timeline.limits,
        )
    }
}
