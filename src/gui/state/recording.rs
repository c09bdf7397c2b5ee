//! Records more of a reduction. It runs on a worker.

use crate::figure::BATCH;
use crate::platform::Instant;
use crate::reduce::{Choice, Timeline};
use std::time::Duration;

const PROGRESS_INTERVAL: Duration = Duration::from_millis(200);

/// Does what [`Effect::Record`](super::Effect::Record) asks, and publishes the steps so far now and
/// then. A term with a typing comes to an end, so it is recorded up to the limits.
pub async fn record(
    timeline: &Timeline,
    from: usize,
    choice: Option<Choice>,
    publish: impl Fn(Timeline),
) -> Timeline {
    let mut timeline: Timeline = timeline.clone();
    if from <= timeline.steps.len() {
        timeline.truncate(choice.map_or(from, |choice| timeline.turn_of(choice, from)));
    }
    let most: usize = (timeline.steps.len() + 2).next_multiple_of(BATCH);
    let mut published = Instant::now();
    let goes_on = |so_far: &Timeline| {
        if published.elapsed() > PROGRESS_INTERVAL {
            publish(so_far.clone());
            published = Instant::now();
        }
        let has_room: bool = so_far.start().typing.is_some() || so_far.steps.len() < most;
        has_room && so_far.cycle.is_none()
    };
    timeline.record_in_slices(choice, goes_on).await;
    timeline
}
