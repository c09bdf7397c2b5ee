//! One step of a timeline, ready to be drawn in any view.

use super::fitting::named;
use super::fitting::space::{lay_out, least_folding};
use super::pictures::{net, sharing, term};
use super::{Annotations, Excerpt, Proof, TermMark, View, ViewInput, ViewOptions};
use crate::limits::Limits;
use crate::neal::{BoxedTerm, ReductionRule, Rewrite};
use crate::net::Net;
use crate::reduce::{Action, RunOutcome, State, Step, Timeline, caption};
use crate::scene::{Gesture, Motion, Scene, Tween};
use crate::sharing::Interaction;
use crate::syntax::{Naming, NodeId, Printer, Term};
use crate::views::NoPicture;
use std::sync::Arc;

/// At most this many frames fly from an argument to its copies, as more would be a blur.
const MOST_GHOSTS: usize = 24;
/// A result that has no name is quoted up to this many nodes.
const ANSWER_NODES: usize = 21;

pub struct DrawableStep<'a> {
    timeline: &'a Timeline,
    annotations: &'a Annotations,
    position: usize,
    pub state: State,
    /// The step that leaves this position, the state after it, and what it rewrites.
    next: Option<(Step, State, Rewrite)>,
}

impl<'a> DrawableStep<'a> {
    pub fn new(timeline: &'a Timeline, annotations: &'a Annotations, position: usize) -> Self {
        let (state, next) = timeline.transition(position);
        Self { timeline, annotations, position, state, next }
    }

    pub fn limits(&self) -> Limits {
        self.timeline.limits
    }

    /// Returns the picture before the step, or why there is none.
    pub fn picture(&self, view: View, options: &ViewOptions) -> Result<Scene, NoPicture> {
        view.draw(&self.input(options))
    }

    /// Returns the rules that the derivation's picture shows, for a format that lays them out itself.
    pub fn proof(&self, view: View, options: &ViewOptions) -> Result<Proof, NoPicture> {
        let draw = |input: &ViewInput| {
            let proof = Proof::new(input, view)?;
            let scene = proof.draw();
            Ok((proof, scene))
        };
        Ok(lay_out(view, &self.input(options), draw, |(_, scene)| scene)?.0)
    }

    /// Returns what the term's picture shows, for a format that sets it itself.
    pub fn formula(&self, options: &ViewOptions) -> Result<Vec<TermMark>, NoPicture> {
        let draw = |input: &ViewInput| Ok(term::draw(input));
        Ok(lay_out(View::Term, &self.input(options), draw, |(scene, _)| scene)?.1)
    }

    /// Returns the links that the net's picture shows, and the term that they point into.
    pub fn net(&self, options: &ViewOptions) -> Result<(Net, BoxedTerm), NoPicture> {
        let input = self.input(options);
        let input = ViewInput { folding: least_folding(View::Net, &input), ..input };
        let neal = input.net_term()?;
        net::unfold(&input, &net::Meanings::new(&self.state, &neal))
            .map(|net| (net, neal.into_owned()))
    }

    /// Returns the nodes that the sharing graph's picture shows before it folds to fit a space.
    pub fn sharing_graph(&self, options: &ViewOptions) -> Result<Excerpt, NoPicture> {
        let input = self.input(options);
        let input = ViewInput { folding: least_folding(View::Sharing, &input), ..input };
        sharing::within_limit(sharing::excerpt(&input)?, &input)
    }

    /// Returns the animation of the step if `moves` is set, and else its still first picture. Where there is
    /// no picture, a notice says why.
    pub fn tween(&self, view: View, options: &ViewOptions, moves: bool) -> Tween {
        let from = self.scene(view, options);
        if moves { self.tween_from(from, view, options) } else { Tween::still(from) }
    }

    /// Returns the picture before the step, or a notice that says why there is none.
    pub fn scene(&self, view: View, options: &ViewOptions) -> Arc<Scene> {
        or_notice(self.picture(view, options))
    }

    /// Returns the animation of the step, given its [`scene`](Self::scene).
    pub fn tween_from(&self, from: Arc<Scene>, view: View, options: &ViewOptions) -> Tween {
        let Some((step, after, rewrite)) = &self.next else { return Tween::still(from) };
        let to = or_notice(view.draw(&ViewInput {
            state: after,
            position: self.position + 1,
            ..self.input(options)
        }));
        if view.class().dissolves {
            return Tween::dissolve(from, to);
        }
        let motion = if view.is_neal() {
            let gesture = match step.action() {
                Action::Rule(ReductionRule::Beta) if view.is_net() => Gesture::Fuse,
                Action::Interaction(Interaction::Beta | Interaction::Annihilate) => Gesture::Fuse,
                Action::Interaction(_) => Gesture::Pass,
                _ if step.is_commutation() => Gesture::Glide,
                _ => Gesture::Mark,
            };
            let copies = rewrite.copies.iter().map(|(copy, original)| (copy.0, original.0));
            Motion { gesture, originals: copies.collect(), ..Motion::default() }
        } else if let Some(redex) = step.redex_in(&self.state.term) {
            let term = &self.state.term;
            let ids = |term: &Term, root: NodeId| {
                term.subterm(root).map(|id| term.origin(id).id.into()).collect()
            };
            let (argument, reduct) = (term.argument(redex), &after.term);
            let is_copy = |&id: &NodeId| reduct.origin(id).earlier_id == term.origin(argument).id;
            let ghosts = reduct.ids().filter(is_copy).take(MOST_GHOSTS).map(|id| ids(reduct, id));
            let has_ghosts =
                view == View::Term && step.term.is_some_and(|own| own.rule == ReductionRule::Beta);
            let origins = after.term.ids().map(|id| after.term.origin(id));
            let copies = origins.filter(|origin| origin.id != origin.earlier_id);
            let originals = copies.map(|origin| (origin.id.into(), origin.earlier_id.into()));
            Motion {
                gesture: Gesture::Mark,
                originals: originals.collect(),
                argument: if has_ghosts { ids(term, argument) } else { Default::default() },
                copies: if has_ghosts { ghosts.collect() } else { Vec::new() },
            }
        } else {
            Motion::default()
        };
        match self.opened(view, options, *step).filter(|opened| opened.items != from.items) {
            Some(opened) => {
                let opened = Arc::new(opened);
                Tween::new(opened.clone(), to, &motion).after(Tween::new(
                    from,
                    opened,
                    &Motion::default(),
                ))
            }
            None => Tween::new(from, to, &motion),
        }
    }

    /// Draws the picture before the step, with the names unfolded that the step rewrites inside. Returns
    /// `None` if there are no such names.
    fn opened(&self, view: View, options: &ViewOptions, step: Step) -> Option<Scene> {
        let input = self.input(options);
        let is_needed =
            view.folds() && !step.is_commutation() && named::step_needs_any(&input, view);
        if is_needed { view.draw(&ViewInput { is_opened: true, ..input }).ok() } else { None }
    }

    pub fn caption(&self) -> String {
        match &self.next {
            Some((step, after, _)) => {
                caption(*step, &self.state, after, &self.annotations.naming(&self.state))
            }
            None => self.outcome().sentence,
        }
    }

    /// Says what the run has come to. This must be its last position.
    pub fn outcome(&self) -> RunOutcome {
        RunOutcome::new(self.timeline, &self.state, |term| {
            let program = self.annotations.program.as_ref();
            let names = program.map_or(Vec::new(), |own| own.names_of(term, self.timeline.limits));
            if !names.is_empty() {
                return names.join(" = ");
            }
            Printer { term, naming: &Naming::new(term) }.excerpt(NodeId::ROOT, ANSWER_NODES)
        })
    }

    pub(super) fn input<'s>(&'s self, options: &'s ViewOptions) -> ViewInput<'s> {
        let Self { timeline, annotations, position, .. } = *self;
        let folding = options.folds.whole();
        ViewInput {
            timeline,
            position,
            state: &self.state,
            annotations,
            options,
            folding,
            room: None,
            is_opened: false,
        }
    }
}

fn or_notice(picture: Result<Scene, NoPicture>) -> Arc<Scene> {
    Arc::new(picture.unwrap_or_else(|no_picture| Scene::notice(&no_picture.why)))
}
