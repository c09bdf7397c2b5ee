//! The numbers that the chart of the levels plots.

use crate::reduce::{State, Strategy, Timeline};
use crate::sharing::SharingId;
use crate::typing::Level;
use crate::views::{NoPicture, ViewInput};

/// A reduction with more steps than this is sampled.
const MOST_POINTS: usize = 400;
/// A graph or a NEAL term is replayed to each point, so it gets fewer points the larger it is.
const REPLAYED_NODES: usize = 200_000;

/// The sizes by level after a number of steps.
pub struct Sample {
    pub step: usize,
    pub sizes: Vec<usize>,
}

impl Sample {
    pub fn size(&self, level: Level) -> usize {
        self.sizes.get(level as usize).copied().unwrap_or(0)
    }
}

/// The sizes of whatever the strategy rewrites: the λ-term, the NEAL term or the sharing graph.
pub struct Series {
    /// The first is at the start, and the last at the end.
    pub samples: Vec<Sample>,
    pub now: Sample,
    pub largest: usize,
    /// The level of each of the first steps.
    pub step_levels: Vec<Level>,
    pub title: &'static str,
    pub steps_name: &'static str,
}

impl Series {
    pub fn new(input: &ViewInput) -> Result<Self, NoPicture> {
        let timeline: &Timeline = input.timeline()?;
        match timeline.strategy.needs_neal() {
            true => Ok(Self::of_net(input, timeline)),
            false => Self::of_term(input, timeline),
        }
    }

    pub fn last(&self) -> &Sample {
        &self.samples[self.samples.len() - 1]
    }

    fn of_term(input: &ViewInput, timeline: &Timeline) -> Result<Self, NoPicture> {
        let all: Vec<&[usize]> = term_sizes(input);
        let last: usize = all.len().checked_sub(1).ok_or("The term has no typing.")?;
        let written: Option<Vec<usize>> = written_sizes(input);
        let sample = |step: usize| {
            let sizes: &[usize] = written.as_deref().filter(|_| step == 0).unwrap_or(all[step]);
            Sample { step, sizes: sizes.to_vec() }
        };
        let steps = timeline.steps.iter().filter(|step| step.term.is_some());
        Ok(Self {
            samples: sampled(last, MOST_POINTS).map(sample).collect(),
            now: sample(input.moment.term_steps().min(last)),
            largest: largest(all.iter().copied()),
            step_levels: steps.take(MOST_POINTS).map(|step| step.level.unwrap_or(0)).collect(),
            title: "`S(π, i)`, the size at level `i`",
            steps_name: "steps of the `λ`-term",
        })
    }

    fn of_net(input: &ViewInput, timeline: &Timeline) -> Self {
        let last: usize = timeline.counted(timeline.steps.len());
        let position = |step: usize| (step + timeline.uncounted()).min(timeline.steps.len());
        let sample =
            |step: usize| Sample { step, sizes: net_sizes(&timeline.state(position(step))) };
        let ends: [Sample; 2] = [0, last].map(sample);
        let nodes: usize = ends.iter().flat_map(|end| &end.sizes).sum();
        let points: usize = (REPLAYED_NODES / nodes.max(1)).clamp(1, MOST_POINTS);
        let samples: Vec<Sample> = sampled(last, points).map(sample).collect();
        let now = sample(timeline.counted(timeline.steps.len() - input.moment.later_steps().len()));
        let steps = timeline.steps.iter().skip(timeline.uncounted());
        let (title, steps_name) = match timeline.strategy {
            Strategy::Optimal => ("The sharing graph's nodes at each level", "interactions"),
            _ => ("The NEAL term's nodes at each level", "steps of NEAL"),
        };
        Self {
            largest: largest(samples.iter().chain([&now]).map(|sample| &sample.sizes[..])),
            step_levels: steps.take(MOST_POINTS).map(|step| step.level.unwrap_or(0)).collect(),
            samples,
            now,
            title,
            steps_name,
        }
    }
}

/// Lists the sizes by level of the λ-term at each of its steps, for as long as it has a typing.
pub fn term_sizes<'a>(input: &ViewInput<'a>) -> Vec<&'a [usize]> {
    let terms = input.moment.timeline().into_iter().flat_map(|timeline| &timeline.sizes);
    terms.map_while(|(_, sizes)| sizes.as_deref()).collect()
}

/// Returns the sizes of the query as it was written, if that is not the term that is reduced.
pub fn written_sizes(input: &ViewInput) -> Option<Vec<usize>> {
    let written = input.annotations.as_written.as_ref().filter(|written| written.has_cut_outs())?;
    Some(written.sizes(input.start.typed()?))
}

pub fn largest<'a>(series: impl Iterator<Item = &'a [usize]>) -> usize {
    series.flatten().copied().max().unwrap_or(1)
}

/// Lists about `points` steps at even distances, from 0 to `last`.
fn sampled(last: usize, points: usize) -> impl Iterator<Item = usize> {
    (0..last).step_by(last / points + 1).chain([last])
}

/// Counts the nodes at each level of the sharing graph, or else of the NEAL term.
fn net_sizes(state: &State) -> Vec<usize> {
    let mut sizes: Vec<usize> = vec![0];
    let mut count = |level: Level| {
        sizes.resize(sizes.len().max(level as usize + 1), 0);
        sizes[level as usize] += 1;
    };
    if let Some(graph) = &state.graph {
        graph.ids().filter(|&id| id != SharingId::ROOT).for_each(|id| count(graph.node(id).level));
    } else if let Some(neal) = &state.neal {
        neal.preorder().for_each(|id| count(neal.node(id).level));
    }
    sizes
}

#[cfg(test)]
mod tests {
    use crate::limits::Limits;
    use crate::reduce::{Strategy, Timeline};
    use crate::scene::{ItemRole, Scene, Shape, typeset};
    use crate::testing::{annotated_timeline, start};
    use crate::views::{Annotations, DrawableStep, View, ViewOptions};

    fn words(scene: &Scene) -> Vec<String> {
        let texts = scene.items.iter().filter_map(|item| match &item.shape {
            Shape::Text(text) => Some(typeset::plain(&text.content)),
            _ => None,
        });
        texts.collect()
    }

    #[test]
    fn every_strategy_has_a_line_for_each_level() {
        for strategy in Strategy::ALL {
            let mut timeline = Timeline::new(start("2 3"), strategy, Limits::default());
            timeline.record(None, |_| true);
            for position in [0, timeline.steps.len()] {
                let scene = DrawableStep::new(&timeline, &Annotations::default(), position)
                    .picture(View::Levels, &ViewOptions::default())
                    .unwrap();
                let lines =
                    scene.items.iter().filter(|item| matches!(item.style.role, ItemRole::Wire(_)));
                assert_eq!(lines.count(), 3, "{strategy:?}");
            }
        }
    }

    #[test]
    fn a_query_in_eal_has_the_sizes_of_the_term_as_written() {
        let (timeline, annotations) = annotated_timeline("(\\n f x. f (n f x)) 2", 100);
        assert_eq!(timeline.start().typed().unwrap().sizes(), [9, 12]);
        let drawable = DrawableStep::new(&timeline, &annotations, 0);
        let [bars, chart] = [View::Sizes, View::Levels]
            .map(|view| words(&drawable.picture(view, &ViewOptions::default()).unwrap()));
        assert_eq!(bars, ["level 0", "7", "level 1", "11"]);
        assert!(chart.iter().any(|text| text.replace(' ', "") == "7,11"), "{chart:?}");
    }
}
