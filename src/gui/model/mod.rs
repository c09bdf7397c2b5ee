//! What the window is showing, apart from how: the query, its reduction, and the place in it.

mod analysis;
mod inspection;
mod layout_cache;
mod player;

pub use analysis::{AnalysisInput, EntrySummary, ParsedText, ShownQuery, entry_at};
pub use inspection::Inspection;
pub use layout_cache::{LayoutCache, StepLayout};
pub use player::Player;

use super::imports::Imports;
use super::worker::Worker;
use crate::figure::FigureSpec;
use crate::platform::Instant;
use crate::reduce::{Choice, Detour, Ending, Timeline};
use crate::scene::Subject;
use crate::syntax::{Diagnostic, NodeId, SystemChoice};
use crate::views::{FigureKind, Fold, ViewOptions, ViewSteps};
use analysis::Analysis;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

/// A term with no typing gets this many steps at one request, so that Ω does not keep a core busy. A typed
/// term comes to an end, and is recorded up to the limits.
const BATCH: usize = 20_000;
const PROGRESS_INTERVAL: Duration = Duration::from_millis(200);

pub struct Model {
    pub input: AnalysisInput,
    /// The last text that could be parsed.
    pub parsed_text: Option<Arc<ParsedText>>,
    /// What is wrong with the text that was last analysed, and that text.
    pub problems: (Vec<Diagnostic>, Arc<str>),
    /// The last query that could be shown, with its reduction.
    pub shown_query: Option<(Arc<ShownQuery>, Arc<Timeline>)>,
    pub player: Player,
    pub options: ViewOptions,
    pub layout_cache: LayoutCache,
    pub selected: Option<Subject>,
    pub hovered: Option<Subject>,
    pub inspection: Option<Inspection>,
    /// The number of queries shown, so that a camera knows to fit the next one.
    pub query_count: u64,
    inspected: Option<(Subject, Arc<StepLayout>)>,
    /// Whether to play on to the chosen redex once it is recorded.
    is_firing: bool,
    is_new_file: bool,
    /// Whether Play was pressed for the query that is still being analysed.
    plays_next: bool,
    /// The window goes to this position and this step of PT, once the position is recorded.
    opening: Option<(usize, Option<usize>)>,
    imports: Imports,
    analyst: Worker<Analysis>,
    recorder: Worker<Timeline>,
    inspector: Worker<Inspection>,
}

impl Model {
    pub fn new(context: &egui::Context, options: ViewOptions) -> Self {
        Self {
            input: AnalysisInput::default(),
            parsed_text: None,
            problems: (Vec::new(), "".into()),
            shown_query: None,
            player: Player::default(),
            options,
            layout_cache: LayoutCache::new(context),
            selected: None,
            hovered: None,
            inspection: None,
            query_count: 0,
            inspected: None,
            is_firing: false,
            is_new_file: false,
            plays_next: false,
            opening: None,
            imports: Imports::new(context),
            analyst: Worker::new(context),
            recorder: Worker::new(context),
            inspector: Worker::new(context),
        }
    }

    /// Changes the input, and starts to analyse it.
    pub fn ask(&mut self, change: impl FnOnce(&mut AnalysisInput)) {
        change(&mut self.input);
        (self.opening, self.plays_next) = (None, false);
        let (input, parsed_text) = (self.input.clone(), self.parsed_text.clone());
        self.analyst.start(async move |_| analysis::analyse(&input, parsed_text).await);
    }

    pub fn set_text(&mut self, text: &str, caret: Option<usize>) {
        self.ask(|input| {
            (input.text, input.caret) = (text.into(), caret);
            input.reset_boxes();
        });
    }

    /// Takes the text of another file. If that has errors, the last file's picture is cleared.
    pub fn start_afresh(&mut self, text: &str) {
        self.input.reset_typing();
        self.set_text(text, None);
        self.is_new_file = true;
    }

    /// Says which file the text is in, which decides where its imports are. Returns whether that is new.
    pub fn set_path(&mut self, path: &Option<PathBuf>) -> bool {
        let is_new = self.input.path != *path;
        if is_new {
            self.input.path.clone_from(path);
            self.input.edition += 1;
        }
        is_new
    }

    /// Turns to the entry at this offset of the text.
    pub fn turn_to(&mut self, caret: Option<usize>) {
        self.ask(|input| {
            input.caret = caret;
            input.reset_typing();
        });
    }

    /// Makes the query that is being analysed open at a position, and at a step of PT if one is given.
    pub fn open_at(&mut self, position: usize, pt_step: Option<usize>) {
        self.opening = Some((position, pt_step));
    }

    fn go_to_opening(&mut self) {
        let (Some((position, pt_step)), Some(timeline)) = (self.opening, self.timeline()) else {
            return;
        };
        let steps = timeline.steps.len();
        if position <= steps || !self.is_recording() {
            self.player.jump(position.min(steps) as f64);
            (self.options.pt_step, self.opening) = (pt_step, None);
        }
    }

    /// Takes in what the workers have done.
    pub fn poll(&mut self) {
        if self.imports.take_change() {
            self.ask(|input| {
                input.edition += 1;
                input.reset_boxes();
            });
        }
        while let Some(analysis) = self.analyst.poll() {
            self.accept(analysis);
        }
        while let (Some(recorded), Some((_, timeline))) =
            (self.recorder.poll(), &mut self.shown_query)
        {
            *timeline = Arc::new(recorded);
            if self.is_firing && self.player.play_through_cut(&timeline.steps) {
                self.is_firing = false;
            }
        }
        self.go_to_opening();
        while let Some(inspection) = self.inspector.poll() {
            self.inspection = Some(inspection);
        }
        self.inspect();
    }

    pub fn is_analysing(&self) -> bool {
        self.analyst.is_busy()
    }

    pub fn is_recording(&self) -> bool {
        self.recorder.is_busy()
    }

    pub fn is_busy(&self) -> bool {
        self.is_analysing()
            || self.is_recording()
            || self.layout_cache.is_busy()
            || self.inspector.is_busy()
    }

    pub fn timeline(&self) -> Option<&Arc<Timeline>> {
        self.shown_query.as_ref().map(|(_, timeline)| timeline)
    }

    /// Returns the spec of what is on screen, as another view would show it.
    pub fn spec_in(&self, view: FigureKind) -> FigureSpec {
        let is_pt: bool = view.steps() == ViewSteps::Pt;
        let step = if is_pt { self.options.pt_step } else { Some(self.player.step()) };
        FigureSpec { view, step, look: self.options.clone(), ..FigureSpec::of_window() }
    }

    /// Whether the pictures on screen are of this query and this step.
    pub fn is_current(&self) -> bool {
        let shown = self.layout_cache.step_layout().zip(self.shown_query.as_ref());
        shown.is_some_and(|(step_layout, (shown_query, _))| {
            Arc::ptr_eq(&step_layout.layout_input.shown_query, shown_query)
                && step_layout.step == self.player.step()
        })
    }

    /// Takes what the pointer is on in this frame, and returns whether that has changed. While the pictures are
    /// still those of an earlier term, nothing is pointed at or selected, as its nodes mean nothing in the new one.
    pub fn point_at(&mut self, mut hovered: Option<Subject>) -> bool {
        let pictured = self.layout_cache.step_layout().map(|own| &own.layout_input.shown_query);
        if let (Some(old), Some((new, _))) = (pictured, &self.shown_query)
            && !Arc::ptr_eq(old, new)
            && old.query.term != new.query.term
        {
            (hovered, self.selected) = (None, None);
        }
        std::mem::replace(&mut self.hovered, hovered) != hovered
    }

    /// Returns what is highlighted in every view.
    pub fn lit(&self) -> Option<Subject> {
        self.hovered.or(self.selected)
    }

    pub fn toggle_play(&mut self, steps: usize) {
        self.player.toggle(steps);
        self.plays_next = self.is_analysing() && self.player.is_playing();
    }

    /// Records the next batch of steps. With a choice, that is fired first, at the current step.
    pub fn record(&mut self, choice: Option<Choice>) {
        let position = choice.is_some().then(|| self.player.step());
        self.record_from(position, choice);
    }

    /// Goes back to where the run last left its strategy, and follows that from there.
    pub fn undo_detour(&mut self) {
        if let Some(&Detour { position, .. }) =
            self.timeline().and_then(|timeline| timeline.detours.last())
        {
            self.player.jump(position as f64);
            self.record_from(Some(position), None);
        }
    }

    /// Forgets the steps after `position`, if there is one, and records the next batch.
    fn record_from(&mut self, position: Option<usize>, choice: Option<Choice>) {
        let Some(timeline) = self.timeline().cloned() else { return };
        self.is_firing = choice.is_some();
        self.recorder.start(async move |channel| {
            let mut timeline = Timeline::clone(&timeline);
            if let Some(position) = position {
                timeline.truncate(position);
            }
            let (most, mut published) =
                ((timeline.steps.len() + 2).next_multiple_of(BATCH), Instant::now());
            timeline
                .record_in_slices(choice, |so_far| {
                    if published.elapsed() > PROGRESS_INTERVAL {
                        channel.publish(so_far.clone());
                        published = Instant::now();
                    }
                    let has_room = so_far.start().typing.is_some() || so_far.steps.len() < most;
                    has_room && so_far.cycle.is_none()
                })
                .await;
            timeline
        });
    }

    /// Stops recording, and keeps the steps that have been shown.
    pub fn stop_recording(&mut self) {
        self.recorder.cancel();
    }

    pub fn fold(&mut self, subject: &Subject, folded: bool) {
        self.options.folds.chosen.extend(Fold::of(subject).map(|fold| (fold, folded)));
    }

    /// Asks for the least typing in which this subterm is one box deeper than it is now.
    pub fn push_deeper(&mut self, subject: &Subject) {
        let Some((shown_query, _)) = self.shown_query.clone() else { return };
        let push = subject.node.and_then(|node| shown_query.query.one_box_deeper(node.source));
        if let Some((push, typing)) = push.zip(shown_query.query.typing()) {
            // The levels that the user's literals gave are kept, as lower bounds.
            if self.input.literals.take().is_some() {
                self.input.pushes =
                    (0..).map(NodeId::new).zip(typing.levels().iter().copied()).collect();
            }
            self.ask(|input| input.pushes.push(push));
        }
    }

    /// Moves to another step of PT. `change` is given the current step and the number of steps, which stands
    /// for the end.
    pub fn move_pt_step(&mut self, change: impl FnOnce(usize, usize) -> usize) {
        let Some(principal) =
            self.shown_query.as_ref().and_then(|(shown_query, _)| shown_query.principal())
        else {
            return;
        };
        let (step, count) = (&mut self.options.pt_step, principal.steps.len());
        *step = Some(change(step.unwrap_or(count), count)).filter(|&step| step < count);
    }

    fn accept(&mut self, analysis: Analysis) {
        self.imports.follow(&analysis.imports);
        self.problems = (analysis.problems, self.input.text.clone());
        let is_new_file = self.is_new_file;
        self.is_new_file &= analysis.parsed_text.is_none();
        if is_new_file && analysis.shown_query.is_none() {
            (self.shown_query, self.parsed_text, self.selected) = (None, None, None);
            self.player.jump(0.0);
            self.recorder.cancel();
            self.layout_cache.clear();
        }
        // A line `:logic` or `:recursive` that has just been opened or changed resets the switch.
        let lines = |parsed_text: &Option<Arc<ParsedText>>| {
            parsed_text.as_ref().map(|own| own.program.system)
        };
        let earlier =
            if is_new_file { Some(SystemChoice::default()) } else { lines(&self.parsed_text) };
        let is_rewritten =
            lines(&analysis.parsed_text).zip(earlier).is_some_and(|(new, old)| new != old);
        self.parsed_text = analysis.parsed_text.or(self.parsed_text.take());
        if is_rewritten && self.input.switch != SystemChoice::default() {
            return self.ask(|input| input.switch = SystemChoice::default());
        }
        let Some((shown_query, timeline)) = analysis.shown_query else { return };
        let wanted_for = self.input.wanted_for.replace(shown_query.identity.clone());
        if wanted_for.is_some_and(|earlier| earlier != shown_query.identity) {
            self.input.wanted.clear();
        }
        let is_same = self.shown_query.as_ref().is_some_and(|(old, old_timeline)| {
            old.query.term == shown_query.query.term
                && old.query.variant.logic == shown_query.query.variant.logic
                && old.query.neal.is_some() == shown_query.query.neal.is_some()
                && old_timeline.strategy == timeline.strategy
        });
        if !is_same {
            (self.player, self.selected, self.hovered) =
                (Player { speed: self.player.speed, ..Player::default() }, None, None);
            self.options.folds.chosen.clear();
            (self.options.focus, self.options.pt_step) = (None, None);
            self.query_count += 1;
            if self.plays_next {
                self.player.toggle(timeline.steps.len());
            }
        }
        self.player.clamp(timeline.steps.len());
        let is_unfinished = timeline.ending == Ending::Unfinished;
        self.shown_query = Some((Arc::new(shown_query), Arc::new(timeline)));
        self.recorder.cancel();
        if is_unfinished {
            self.record(None);
        }
    }

    fn inspect(&mut self) {
        let wanted = self.lit().zip(self.layout_cache.step_layout().cloned());
        let is_current = match (&wanted, &self.inspected) {
            (Some((subject, step_layout)), Some((old_subject, old_layout))) => {
                subject == old_subject && Arc::ptr_eq(step_layout, old_layout)
            }
            (wanted, inspected) => wanted.is_none() && inspected.is_none(),
        };
        if is_current {
            return;
        }
        self.inspected.clone_from(&wanted);
        match wanted {
            Some((subject, step_layout)) => {
                self.inspector.start(async move |_| Inspection::new(&step_layout, subject))
            }
            None => {
                self.inspector.cancel();
                self.inspection = None;
            }
        }
    }
}
