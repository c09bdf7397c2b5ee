//! An exercise, in which the student puts the boxes on a term. Any typing is right, and not only the least.

use super::contents::{BlockKind, TextBlock};
use super::facts::LIMITS;
use super::figure::{argument, over_words, space, type_text};
use super::spec::BlockOptions;
use crate::reduce::State;
use crate::scene::{Layer, Motion, Paint, Scene, Subject, Tween};
use crate::syntax::{Diagnostic, Expansion, Naming, Printer, Program, Wanted};
use crate::typing::{Demands, Explanation, Level, TermTyping, infer, infer_at};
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
        let problem = ExerciseProblem {
            query,
            text: program.sources.text.clone(),
            wanted,
            hint: options.hint.clone(),
            least,
        };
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
        infer_at(&query.term, wanted.as_ref(), &self.levels()).map_err(|failure| {
            explain(
                &failure,
                query,
                Demands { wanted: wanted.as_ref(), ..Demands::default() },
                text,
            )
        })
    }

    /// Returns the outermost node where the boxes differ from the least typing's, and whether a box is
    /// missing there. Making these changes in turn always ends at a typing.
    pub fn next_change(&self) -> Option<(crate::syntax::NodeId, bool)> {
        let least = self.problem.least.on(&self.problem.query.term);
        let mut counts = least
            .term
            .ids()
            .zip(least.outer_levels())
            .map(|(id, outer)| (id, least.level(id) - outer));
        counts
            .find(|&(id, count)| count != self.boxes[id.index()])
            .map(|(id, count)| (id, count > self.boxes[id.index()]))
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
    pub(super) fn words(&self) -> (Vec<TextBlock>, Annotations) {
        let term = &self.problem.query.term;
        let say = |text: &str, paint: Paint| {
            (vec![TextBlock::sentence(text, paint, None)], Annotations::default())
        };
        match (self.check(), self.feedback, self.next_change()) {
            (Ok(typing), _, change) => {
                let rank = if change.is_none() {
                    "It is the least typing."
                } else {
                    "It is not the least: there is one whose boxes hold less."
                };
                say(
                    &format!("Right: the type is {}. {rank}", type_text(typing.on(term))),
                    Paint::Level(3),
                )
            }
            (Err(explanation), Feedback::Verdict, _) => (
                argument(&explanation),
                Annotations { marks: explanation.marks(), ..Annotations::default() },
            ),
            (_, Feedback::Hint { is_first: true }, _) => {
                say(self.problem.hint.as_deref().unwrap_or_default(), Paint::Level(2))
            }
            (_, Feedback::Hint { .. }, Some((id, is_missing))) => {
                let quoted = Printer { term, naming: &Naming::as_written(term) }.excerpt(id, 15);
                let advice = if is_missing {
                    format!("Put a box around `{quoted}`.")
                } else {
                    format!("Take away a box around `{quoted}`.")
                };
                (
                    vec![TextBlock::sentence(&advice, Paint::Level(2), Some("1.".into()))],
                    Annotations { marks: vec![(id, 1)], ..Annotations::default() },
                )
            }
            _ => say(
                &self.problem.wanted.as_ref().map_or(String::new(), |_| {
                    format!("The wanted type is {}.", type_text(self.problem.least.on(term)))
                }),
                Paint::Muted,
            ),
        }
    }

    /// Draws the student's attempt turning into the least typing, or only the least typing if `is_solved`.
    pub(super) fn layers(&self, is_solved: bool, frame: Rect) -> Vec<Layer> {
        let least = self.problem.least.on(&self.problem.query.term);
        let (words, marks) = match is_solved {
            true => (
                vec![TextBlock::sentence(
                    &format!("The least typing has the type {}.", type_text(least)),
                    Paint::Ink,
                    None,
                )],
                Annotations::default(),
            ),
            false => self.words(),
        };
        let term = |room: Rect| {
            let solution =
                self.picture(least.typing.levels().into(), &Annotations::default(), room);
            if is_solved {
                Tween::still(solution)
            } else {
                Tween::new(self.picture(self.levels(), &marks, room), solution, &Motion::default())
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
