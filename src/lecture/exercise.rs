//! An exercise, in which the student puts the boxes on a term. Any typing is right, and not only
//! the least.

use super::contents::{BlockKind, TextBlock};
use super::facts::LIMITS;
use super::figure::{argument, over_words, space, type_text};
use super::spec::BlockOptions;
use crate::reduce::State;
use crate::scene::{Layer, Paint, Scene, Subject, Tween};
use crate::syntax::{Diagnostic, Expansion, Naming, NodeId, Printer, Program, Wanted};
use crate::typing::{Demands, Explanation, Level, TermTyping, Typed, infer, infer_at};
use crate::views::{Annotations, Depth, DrawableStep, Folds, Moment, View, ViewOptions};
use crate::wording::{BlockFault, FigureFault, explain};
use kurbo::Rect;
use std::sync::Arc;

const MOST_NODES: usize = 200;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Feedback {
    /// Nothing is said, unless the boxes are right.
    #[default]
    Quiet,
    Verdict,
    /// The first hint is the author's, and later ones name the next box to change.
    Hint {
        is_first: bool,
    },
}

#[derive(Clone)]
pub struct Exercise {
    /// For each node, this counts the boxes that are around it but not around its parent.
    boxes: Vec<Level>,
    pub feedback: Feedback,
    has_hinted: bool,
    problem: Arc<ExerciseProblem>,
}

struct ExerciseProblem {
    query: Expansion,
    text: Arc<str>,
    wanted: Option<Wanted>,
    hint: Option<String>,
    least: TermTyping,
}

impl Exercise {
    pub(super) fn new(
        program: &Program,
        entry: usize,
        options: &BlockOptions,
    ) -> Result<Self, Diagnostic> {
        let entry = &program.entries[entry];
        let query = program.expand(entry, crate::limits::Limits { nodes: MOST_NODES, ..LIMITS })?;
        let written = options.spec.typing.wanted_type(program).map_err(FigureFault::BadType)?;
        let given = written.map(|wanted| program.expand_type(&wanted)).transpose()?;
        let wanted = given.or(entry.wanted.as_deref().cloned());
        let least = infer(&query.term, Demands { wanted: wanted.as_ref(), ..Demands::default() })
            .map_err(|_| BlockFault::Lacks("typing"))?;
        let boxes = vec![0; query.term.len()];
        let text: Arc<str> = program.sources.text.clone();
        let problem = ExerciseProblem { query, text, wanted, hint: options.hint.clone(), least };
        Ok(Self { boxes, feedback: Feedback::Quiet, has_hinted: false, problem: Arc::new(problem) })
    }

    /// Puts a box around a subterm, or takes a box away.
    pub fn click(&mut self, subject: Subject) {
        if let Some(count) = subject.node.and_then(|node| self.boxes.get_mut(node.source.index())) {
            *count = if subject.boxed.is_some() { count.saturating_sub(1) } else { *count + 1 };
            self.feedback = Feedback::Quiet;
        }
    }

    pub fn clear(&mut self) {
        self.boxes.fill(0);
        self.feedback = Feedback::Quiet;
    }

    pub fn ask_hint(&mut self) {
        let is_first =
            !std::mem::replace(&mut self.has_hinted, true) && self.problem.hint.is_some();
        self.feedback = Feedback::Hint { is_first };
    }

    pub fn check(&self) -> Result<TermTyping, Explanation> {
        let ExerciseProblem { query, wanted, text, .. } = &*self.problem;
        let demands = Demands { wanted: wanted.as_ref(), ..Demands::default() };
        let typing = infer_at(&query.term, wanted.as_ref(), &self.levels());
        typing.map_err(|failure| explain(&failure, query, demands, text))
    }

    fn least(&self) -> Typed<'_> {
        self.problem.least.on(&self.problem.query.term)
    }

    /// Returns the outermost node where the boxes differ from the least typing's, and whether a box
    /// is missing there. Making these changes in turn always ends at a typing.
    pub fn next_change(&self) -> Option<(NodeId, bool)> {
        let least: Typed = self.least();
        least.term.ids().zip(least.outer_levels()).find_map(|(id, outer)| {
            let [needed, placed] = [least.level(id) - outer, self.boxes[id.index()]];
            (needed != placed).then_some((id, needed > placed))
        })
    }

    /// Returns the text under the term.
    pub fn remark(&self) -> String {
        let sentence = |block: TextBlock| match block.kind {
            BlockKind::Paragraph(runs) => {
                runs.into_iter().map(|run| run.text.to_string()).collect()
            }
            _ => String::new(),
        };
        self.words().0.into_iter().map(sentence).collect::<Vec<String>>().join(" ")
    }

    /// Returns the text under the term, with the numbered marks on the term that it refers to.
    pub(super) fn words(&self) -> (Vec<TextBlock>, Vec<(NodeId, usize)>) {
        let term = &self.problem.query.term;
        let say =
            |text: &str, paint: Paint| (vec![TextBlock::sentence(text, paint, None)], Vec::new());
        match (self.check(), self.feedback, self.next_change()) {
            (Ok(typing), _, change) => {
                let rank: &str = match change {
                    None => "It is the least typing.",
                    Some(_) => "It is not the least: there is one whose boxes hold less.",
                };
                let ty: String = type_text(typing.on(term));
                say(&format!("Right: the type is {ty}. {rank}"), Paint::Level(3))
            }
            (Err(explanation), Feedback::Verdict, _) => {
                (argument(&explanation), explanation.marks())
            }
            (_, Feedback::Hint { is_first: true }, _) => {
                say(self.problem.hint.as_deref().unwrap_or_default(), Paint::Level(2))
            }
            (_, Feedback::Hint { .. }, Some((id, is_missing))) => {
                let quoted = Printer { term, naming: &Naming::as_written(term) }.excerpt(id, 15);
                let verb: &str = if is_missing { "Put" } else { "Take away" };
                let advice = format!("{verb} a box around `{quoted}`.");
                (
                    vec![TextBlock::sentence(&advice, Paint::Level(2), Some("1.".into()))],
                    vec![(id, 1)],
                )
            }
            _ if self.problem.wanted.is_none() => say("", Paint::Muted),
            _ => say(&format!("The wanted type is {}.", type_text(self.least())), Paint::Muted),
        }
    }

    /// Draws the student's attempt turning into the least typing, or only the least typing if
    /// `is_solved`.
    pub(super) fn layers(&self, is_solved: bool, frame: Rect) -> Vec<Layer> {
        let least: Typed = self.least();
        let answer = || format!("The least typing has the type {}.", type_text(least));
        let (words, marks) = match is_solved {
            true => (vec![TextBlock::sentence(&answer(), Paint::Ink, None)], Vec::new()),
            false => self.words(),
        };
        let marks = Annotations { marks, ..Annotations::default() };
        let term = |room: Rect| {
            let solution =
                self.picture(least.typing.levels().into(), &Annotations::default(), room);
            if is_solved {
                Tween::still(solution)
            } else {
                Tween::morph(self.picture(self.levels(), &marks, room), solution)
            }
        };
        over_words(term, &words, Rect { y1: frame.y1 - 30.0, ..frame }, 0.42)
    }

    fn levels(&self) -> Vec<Level> {
        let (term, mut levels) = (&self.problem.query.term, self.boxes.clone());
        for id in term.ids() {
            for child in term.children(id) {
                levels[child.index()] += levels[id.index()];
            }
        }
        levels
    }

    fn picture(&self, levels: Vec<Level>, marks: &Annotations, room: Rect) -> Arc<Scene> {
        let term = Arc::new(self.problem.query.term.clone());
        let typing = Some(Arc::new(TermTyping::sketch(levels)));
        let sketch = State { graph: None, term, typing, breach: None, neal: None, alone: false };
        let options = ViewOptions {
            sketching: true,
            space: Some(space(room)),
            folds: Folds { depth: Depth::Whole, ..Folds::default() },
            ..ViewOptions::default()
        };
        DrawableStep::unreduced(&sketch, marks, Moment::Still, LIMITS).scene(View::Term, &options)
    }
}
