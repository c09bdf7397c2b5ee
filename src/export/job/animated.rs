//! Keeps an animation within reason before the work on it begins.

use super::ExportJob;
use crate::export::canvas::ExportCanvas;
use crate::export::{Format, html};
use crate::figure::{Keyframe, Length, Page};
use crate::slices::pause;
use crate::syntax::Diagnostic;
use crate::views::Depth;

/// A GIF that is given no size is fitted to this many pixels if it has more area than they do.
const SCREEN: [f64; 2] = [1280.0, 800.0];
const SCREEN_TEXT: f64 = 14.0;
/// The size of a long HTML animation is estimated from this many of its steps.
const SAMPLES: usize = 5;

impl ExportJob<'_> {
    /// Returns the same export for a screen, if it is a GIF that would be too large for one.
    pub(super) fn for_a_screen(&self, canvas: &ExportCanvas) -> Option<Self> {
        let is_free: bool = self.format == Format::Gif
            && self.plan.space.is_none()
            && self.figure.spec.look.folds.depth == Depth::AsNeeded;
        if !is_free || canvas.size.area() <= SCREEN[0] * SCREEN[1] {
            return None;
        }
        let [width, height, font] =
            [SCREEN[0], SCREEN[1], SCREEN_TEXT].map(|it| Some(Length::of_pixels(it)));
        let mut job: Self = Self::new(self.figure, self.format);
        job.look.folds.depth = Depth::AsNeeded;
        job.page = Page { width, height, font };
        job.plan.space = job.space_on(job.page);
        Some(job)
    }

    /// Refuses an HTML animation whose sampled steps show that it will pass the limit.
    pub(super) async fn check_length(&self, keyframes: &[Keyframe]) -> Result<(), Diagnostic> {
        if self.format != Format::Html || keyframes.len() < 6 * SAMPLES {
            return Ok(());
        }
        let stride: usize = keyframes.len() / SAMPLES;
        let mut bytes: usize = 0;
        for pair in keyframes.windows(2).skip(stride / 2).step_by(stride).take(SAMPLES) {
            pause().await;
            let [before, step] =
                [pair[0], pair[1]].map(|it| self.tweens(&self.drawable(it), it.moves));
            bytes += stride * html::added_bytes(before, step);
        }
        html::check_estimate(bytes)
    }
}
