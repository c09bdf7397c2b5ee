//! A `lambox` block of a slide: a query, ready to be played.

use super::Exercise;
use super::body::FLOOR;
use super::contents::TextBlock;
use super::definitions::{Definitions, Scoped};
use super::facts::LIMITS;
use super::spec::BlockOptions;
use super::text::TextColumn;
use crate::document::{InferredQuery, QueryRequest, context_text, title};
use crate::figure::{Medium, PaneTree};
use crate::front_end::FrontEnd;
use crate::reduce::Timeline;
use crate::scene::{Face, Layer, Paint, Scene, Tween, centring};
use crate::syntax::{Diagnostic, SystemChoice};
use crate::typing::{Explanation, Typed};
use crate::views::{
    Annotations, DrawableStep, FigureKind, Keyframe, Paragraph, Space, TextRun, View, ViewOptions,
    ViewSteps,
};
use kurbo::{Point, Rect, Size};
use std::sync::Arc;

/// A reduction is cut off after this many steps.
const MOST_STEPS: usize = 300;
const LINE: f64 = 36.0;
const CAPTION: f64 = 54.0;
const GAP: f64 = 16.0;

#[derive(Clone)]
pub struct LiveFigure {
    pub source: String,
    pub keyframes: Vec<Keyframe>,
    pub exercise: Option<Exercise>,
    definitions: Definitions,
    spec: BlockOptions,
    /// The heading shows the query and its type.
    heading: String,
    /// Why the query has no typing, if the figure needs one.
    refusal: Option<Explanation>,
    annotations: Arc<Annotations>,
    timeline: Arc<Timeline>,
}

impl LiveFigure {
    pub(super) fn new(
        source: &str,
        definitions: Definitions,
        mut spec: BlockOptions,
    ) -> Result<Self, Diagnostic> {
        let Scoped { program, entry } = definitions.read(source)?;
        let program = Arc::new(program);
        let query = InferredQuery::new(
            &program,
            &program.entries[entry],
            QueryRequest {
                wanted: spec.wanted.as_deref(),
                limits: LIMITS,
                system: spec.system,
                pushes: &[],
            },
        )?;
        spec.figure = spec.figure.map(|figure| query.figure(figure));
        let figure = spec.figure.unwrap_or(FigureKind::One(View::Term));
        spec.strategy = figure.strategy(spec.strategy)?;
        query.check_strategy(spec.strategy)?;
        let shows_pt = figure.steps() == ViewSteps::Pt;
        if shows_pt {
            // The figure's steps are those of PT, and it shows only one.
            (spec.options.pt_step, spec.step, spec.is_still) = (spec.step.checked_sub(1), 0, true);
        }
        let needs_typing = figure.needs_typing(spec.strategy);
        let refusal = match &query.outcome {
            Err(refusal) if needs_typing => Some(refusal.explanation.clone()),
            _ => None,
        };
        let with_neal = figure.needs_neal(spec.strategy, spec.counts_neal);
        let mut timeline = Timeline::new(query.start(with_neal, LIMITS)?, spec.strategy, LIMITS);
        timeline.record(None, |so_far| refusal.is_none() && so_far.steps.len() < MOST_STEPS);

        let stops = timeline.stops(spec.counts_neal);
        let position = |step: usize| {
            stops.get(step).copied().ok_or_else(|| {
                Diagnostic::error(format!(
                    "the reduction has no step {step}: its last is {}",
                    stops.len() - 1
                ))
            })
        };
        let start = position(spec.step)?;
        let end = if spec.is_still {
            start
        } else {
            spec.to.map_or(Ok(timeline.steps.len()), position)?.max(start)
        };
        let exercise = if !spec.is_exercise || refusal.is_some() {
            None
        } else if query.follows_pt() {
            Some(Exercise::new(&program, entry, &spec)?)
        } else {
            return Err(Diagnostic::error("an exercise takes a plain λ-term in ETAS"));
        };
        let keyframes = match exercise {
            Some(_) => vec![Keyframe { moves: true, ..Keyframe::still(0) }, Keyframe::still(0)],
            None => figure.keyframes(&timeline, start..=end, &stops),
        };
        let ty = query.typed().map(type_text);
        let heading = match (title(&program, &program.entries[entry], 40), ty) {
            (name, Some(ty)) if figure == FigureKind::One(View::Term) && name.contains('λ') => {
                format!("of type {ty}")
            }
            (name, Some(ty)) => format!("`{name} : `{ty}"),
            (name, None) => format!("`{name}`"),
        };
        let heading = if [spec.system, program.system] == [SystemChoice::default(); 2] {
            heading
        } else {
            format!("{}:  {heading}", query.variant.name())
        };
        let mut annotations = query.annotations(&program);
        if refusal.is_none() {
            annotations.marks.clear();
        }
        // A slide has room for the links in words, and not for their diagram too.
        annotations.ladder = None;
        Ok(Self {
            source: source.into(),
            keyframes,
            exercise,
            definitions,
            spec,
            heading,
            refusal,
            annotations: Arc::new(annotations),
            timeline: Arc::new(timeline),
        })
    }

    /// Returns the same view of another term, played from its start to its end.
    pub fn edited(&self, source: &str) -> Result<Self, Diagnostic> {
        let spec = BlockOptions {
            step: 0,
            to: None,
            is_still: false,
            wanted: None,
            hint: None,
            ..self.spec.clone()
        };
        Self::new(source, self.definitions.clone(), spec)
    }

    pub(super) fn keyframe(&self, beat: usize) -> Keyframe {
        self.keyframes[beat.min(self.keyframes.len() - 1)]
    }

    pub(super) fn seconds(&self, beat: usize) -> f64 {
        match self.keyframe(beat) {
            Keyframe { moves: true, .. } if self.exercise.is_some() => 0.8,
            keyframe => keyframe.seconds(&self.timeline),
        }
    }

    /// Whether the figure is better beside the text than under it.
    pub(super) fn is_upright(&self) -> bool {
        self.refusal.is_none()
            && matches!(self.spec.figure, Some(FigureKind::One(view)) if view.is_net() || matches!(view, View::Boxes | View::Levels | View::Costs))
    }

    pub(super) fn layers(&self, beat: usize, frame: Rect) -> Vec<Layer> {
        if let Some(exercise) = &self.exercise {
            return exercise.layers(beat > 0, frame);
        }
        let keyframe = self.keyframe(beat);
        let drawable = DrawableStep::new(&self.timeline, &self.annotations, keyframe.position);
        if let Some(explanation) = &self.refusal {
            return over_words(
                |room| drawable.tween(View::Term, &self.options(room), false),
                &argument(explanation),
                frame,
                0.26,
            );
        }
        let figure_area = self.figure_area(frame);
        let mut layers: Vec<Layer> = self
            .panels(frame)
            .into_iter()
            .map(|(view, room)| self.panel(&drawable, keyframe, view, room))
            .collect();
        let mut words = Scene::default();
        let mut centre = |text: &str, paint: Paint, size: f64, top: f64, height: f64| {
            let set = |size: f64| {
                Paragraph::new(&TextRun::sentence(text, Face::Text, paint), size, frame.width())
            };
            let line = [1.0, FLOOR / size, 0.7]
                .map(|shrink| set(size * shrink))
                .into_iter()
                .find(|line| line.height <= height)
                .unwrap_or_else(|| set(0.55 * size));
            line.paint(&mut words, Point::new(frame.center().x - line.width / 2.0, top));
        };
        if drawable.state.breach.is_none() {
            centre(&self.heading, Paint::Muted, 23.0, frame.y0, LINE);
        }
        if figure_area.y1 < frame.y1
            && (keyframe.moves || keyframe.position == self.timeline.steps.len())
        {
            centre(&drawable.caption().sentence, Paint::Ink, 23.0, figure_area.y1 + 4.0, CAPTION);
        }
        layers.push(Layer::still(words));
        layers
    }

    /// Returns the size of the figure's smallest main text at a beat.
    pub(super) fn text_size(&self, beat: usize, frame: Rect) -> f64 {
        if self.exercise.is_some() || self.refusal.is_some() {
            return f64::INFINITY;
        }
        let keyframe = Keyframe::still(self.keyframe(beat).position);
        let drawable = DrawableStep::new(&self.timeline, &self.annotations, keyframe.position);
        let size = |(view, room): (View, Rect)| {
            let names = (view == View::Terraces).then(|| self.terraces(room).0.distant_names);
            let size = names.flatten().unwrap_or(view.text_size());
            self.panel(&drawable, keyframe, view, room).placements[0].scale * size
        };
        self.panels(frame).into_iter().map(size).fold(f64::INFINITY, f64::min)
    }

    /// Returns what the heading and the caption leave of a frame.
    fn figure_area(&self, frame: Rect) -> Rect {
        let caption = if self.keyframes.len() > 1 { CAPTION } else { 0.0 };
        Rect { y0: frame.y0 + LINE, y1: (frame.y1 - caption).max(frame.y0 + 2.0 * LINE), ..frame }
    }

    fn panels(&self, frame: Rect) -> Vec<(View, Rect)> {
        let area = self.figure_area(frame);
        let kind = self.spec.figure.unwrap_or(FigureKind::One(View::Term));
        let panes = PaneTree::of(kind, View::Sizes, Medium::Slide);
        let panel = |(view, corner, size): (View, Point, Size)| {
            let room = Rect::from_origin_size(corner, size);
            match view {
                // Bars as wide as the term would draw the eye away from it.
                View::Sizes => (view, room.inflate(-0.15 * size.width, 0.0)),
                _ if corner.x > area.x0 => (view, Rect { x0: room.x0 + GAP, ..room }),
                _ => (view, room),
            }
        };
        panes.place(area.origin(), area.size(), 0.0).into_iter().map(panel).collect()
    }

    fn panel(&self, drawable: &DrawableStep, keyframe: Keyframe, view: View, room: Rect) -> Layer {
        if view != View::Terraces {
            let tween = drawable.tween(view, &self.options(room), keyframe.moves);
            return Layer::centred(tween, room, |size| space(room).scale(view, size));
        }
        // A camera that followed would move the planes that the step leaves alone.
        let (options, bounds) = self.terraces(room);
        let tween = drawable.tween(view, &options, keyframe.moves);
        let whole = bounds.union(tween.from.bounds).union(tween.to.bounds);
        Layer::fixed(tween, centring(whole, room, space(room).scale(view, whole.size())))
    }

    /// Chooses how to draw terraces, and returns their bounds over all the beats. To save room they drop
    /// their letters before they fold, as folding a box would take its plane away.
    fn terraces(&self, room: Rect) -> (ViewOptions, Rect) {
        let bounds = |options: &ViewOptions| {
            let own = |keyframe: &Keyframe| {
                let drawable =
                    DrawableStep::new(&self.timeline, &self.annotations, keyframe.position);
                drawable.tween(View::Terraces, options, false).from.bounds
            };
            let sampled = self.keyframes.iter().step_by(self.keyframes.len() / 40 + 1);
            sampled.map(own).reduce(|a, b| a.union(b)).unwrap_or_default()
        };
        let mut options = ViewOptions { space: None, ..self.spec.options.clone() };
        let scale = space(room).scale(View::Terraces, bounds(&options).size());
        match scale * View::Terraces.text_size() / FLOOR {
            1.0.. => {}
            0.4.. => options.distant_names = Some(1.2 * FLOOR / scale),
            _ => options = self.options(room),
        }
        let whole = bounds(&options);
        (options, whole)
    }

    fn options(&self, room: Rect) -> ViewOptions {
        ViewOptions { space: Some(space(room)), ..self.spec.options.clone() }
    }
}

/// Returns the space for a figure, whose least size of text is that of the slide.
pub(super) fn space(room: Rect) -> Space {
    Space { size: room.size(), text: FLOOR / 0.8, largest_text: 30.0, scrolls: false }
}

/// Returns the type and those of the free variables, with the formulae between backticks.
pub(super) fn type_text(typed: Typed) -> String {
    let ty = typed.typing.types.excerpt(typed.typing.conclusion(), 110);
    match context_text(typed) {
        context if context.is_empty() => format!("`{ty}`"),
        context => format!("`{ty}`,{context}"),
    }
}

/// Returns the numbered links of an explanation, and its conclusion.
pub(super) fn argument(explanation: &Explanation) -> Vec<TextBlock> {
    let links = explanation.links.iter().zip(1..).map(|(link, number)| {
        TextBlock::sentence(&link.sentence, Paint::Ink, Some(format!("{number}.")))
    });
    links
        .chain([TextBlock::sentence(
            &explanation.conclusion.text(FrontEnd::Lecture),
            Paint::Cut,
            None,
        )])
        .collect()
}

/// Draws a term in the top `share` of a frame, and words under it.
pub(super) fn over_words(
    term: impl FnOnce(Rect) -> Tween,
    words: &[TextBlock],
    frame: Rect,
    share: f64,
) -> Vec<Layer> {
    let y = frame.y0 + share * frame.height();
    let (above, below) =
        (Rect { y1: y, ..frame }, Rect { x0: frame.x0 + 40.0, y0: y + 8.0, ..frame });
    vec![
        Layer::centred(term(above), above, |size| space(above).scale(View::Term, size)),
        Layer::still(TextColumn::fitting(words, below, 10..=28).scene),
    ]
}
