//! One step of a figure, ready to be drawn in any view.

use super::fitting::folds::Folding;
use super::fitting::search::lay_out;
use super::pictures::{inference, net, sharing, term};
use super::{Annotations, Excerpt, Moment, Proof, TermMark, View, ViewInput, ViewOptions};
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
    moment: Moment<'a>,
    start: &'a State,
    annotations: &'a Annotations,
    pub limits: Limits,
    pub state: State,
    /// The step that leaves this position, the state after it, and what it rewrites.
    next: Option<(Step, State, Rewrite)>,
}

impl<'a> DrawableStep<'a> {
    /// Goes to a position in a reduction.
    pub fn new(timeline: &'a Timeline, annotations: &'a Annotations, position: usize) -> Self {
        let (state, next) = timeline.transition(position);
        let moment = Moment::Reduction(timeline, position);
        Self { moment, start: timeline.start(), annotations, limits: timeline.limits, state, next }
    }

    /// Draws a term that is not being reduced.
    pub fn unreduced(
        start: &'a State,
        annotations: &'a Annotations,
        moment: Moment<'a>,
        limits: Limits,
    ) -> Self {
        Self { moment, start, annotations, limits, state: start.clone(), next: None }
    }

    /// Returns the picture before the step, or why there is none.
    pub fn picture(&self, view: View, options: &ViewOptions) -> Result<Scene, NoPicture> {
        Ok(view.draw(&self.input(options))?.drawn)
    }

    /// Returns the rules that the derivation's picture shows, for a format that lays them out
    /// itself.
    pub fn proof(&self, view: View, options: &ViewOptions) -> Result<Proof, NoPicture> {
        let draw = |input: &ViewInput| {
            let proof = Proof::new(input, view)?;
            let scene = proof.draw();
            Ok((proof, scene))
        };
        Ok(lay_out(view, &self.input(options), draw, |(_, scene)| scene)?.drawn.0)
    }

    /// Returns what the term's picture shows, for a format that sets it itself.
    pub fn formula(&self, options: &ViewOptions) -> Result<Vec<TermMark>, NoPicture> {
        let draw = |input: &ViewInput| Ok(term::draw_with_marks(input));
        Ok(lay_out(View::Term, &self.input(options), draw, |(scene, _)| scene)?.drawn.1)
    }

    /// Returns the links that the net's picture shows, the term that they point into, and its folds.
    pub fn net(&self, options: &ViewOptions) -> Result<(Net, BoxedTerm, Folding), NoPicture> {
        let input: ViewInput = self.input(options);
        let folding: Folding = View::Net.draw(&input)?.fit.folding;
        let neal = input.net_term()?;
        let net: Net = net::unfold(&ViewInput { folding: &folding, ..input }, &neal)?;
        Ok((net, neal.into_owned(), folding))
    }

    /// Returns the nodes that the sharing graph's picture shows before it folds to fit a space.
    pub fn sharing_graph(&self, options: &ViewOptions) -> Result<Excerpt, NoPicture> {
        let input: ViewInput = self.input(options);
        sharing::within_limit(sharing::excerpt(&input, sharing::Names::Chosen)?, &input)
    }

    /// Returns the animation of the step if `moves` is set, and else its still first picture. Where
    /// there is no picture, a notice says why.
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
        let (Some((step, after, rewrite)), Moment::Reduction(timeline, position)) =
            (&self.next, self.moment)
        else {
            return Tween::still(from);
        };
        let moment = Moment::Reduction(timeline, position + 1);
        let to = view.draw(&ViewInput { state: after, moment, ..self.input(options) });
        let to = or_notice(to.map(|fitted| fitted.drawn));
        if view.class().dissolves {
            return Tween::dissolve(from, to);
        }
        let motion = match view.is_neal() {
            true => neal_motion(view, *step, rewrite),
            false => term_motion(view, *step, &self.state.term, &after.term),
        };
        Tween::new(from, to, &motion)
    }

    /// Says what the next step does, or what the steps have come to.
    pub fn caption(&self) -> Caption {
        let sentence = match (self.moment, &self.next) {
            (_, Some((step, after, _))) => {
                caption(*step, &self.state, after, &self.annotations.naming(&self.state))
            }
            (Moment::Reduction(timeline, _), None) => {
                let RunOutcome { sentence, headline } =
                    RunOutcome::new(timeline, &self.state, |term| self.name_of(term));
                return Caption { sentence, headline };
            }
            (Moment::Pt(step), None) => {
                // If PT passes a limit, the picture says so.
                let principal = self.annotations.principal(&self.start.term, self.limits);
                principal.map_or("", |principal| inference::caption(principal, step)).into()
            }
            (Moment::Still, None) => String::new(),
        };
        Caption { sentence, headline: None }
    }

    fn name_of(&self, term: &Term) -> String {
        let program = self.annotations.program.as_ref();
        let names = program.map_or(Vec::new(), |program| program.names_of(term, self.limits));
        if !names.is_empty() {
            return names.join(" = ");
        }
        Printer { term, naming: &Naming::new(term) }.excerpt(NodeId::ROOT, ANSWER_NODES)
    }

    pub(super) fn input<'s>(&'s self, options: &'s ViewOptions) -> ViewInput<'s> {
        ViewInput {
            moment: self.moment,
            start: self.start,
            state: &self.state,
            limits: self.limits,
            annotations: self.annotations,
            options,
            folding: Folding::none(),
            room: None,
        }
    }
}

#[derive(Clone)]
pub struct Caption {
    pub sentence: String,
    /// The answer in a few words, at the end of a run that has one.
    pub headline: Option<String>,
}

fn neal_motion(view: View, step: Step, rewrite: &Rewrite) -> Motion {
    let gesture = match step.action() {
        Action::Rule(ReductionRule::Beta) if view.is_net() => Gesture::Fuse,
        Action::Interaction(Interaction::Beta | Interaction::Annihilate) => Gesture::Fuse,
        Action::Interaction(_) => Gesture::Pass,
        _ if step.is_commutation() => Gesture::Glide,
        _ => Gesture::Mark,
    };
    let copies = rewrite.copies.iter().map(|(copy, original)| (copy.0, original.0));
    Motion { gesture, originals: copies.collect(), ..Motion::default() }
}

fn term_motion(view: View, step: Step, term: &Term, reduct: &Term) -> Motion {
    let Some(redex) = step.redex_in(term) else { return Motion::default() };
    let ids = |term: &Term, root: NodeId| {
        term.subterm(root).map(|id| term.origin(id).id.into()).collect()
    };
    let argument = term.argument(redex);
    let is_copy = |&id: &NodeId| reduct.origin(id).earlier_id == term.origin(argument).id;
    let ghosts = reduct.ids().filter(is_copy).take(MOST_GHOSTS).map(|id| ids(reduct, id));
    let has_ghosts =
        view == View::Term && step.term.is_some_and(|fired| fired.rule == ReductionRule::Beta);
    let origins = reduct.ids().map(|id| reduct.origin(id));
    let copies = origins.filter(|origin| origin.id != origin.earlier_id);
    let originals = copies.map(|origin| (origin.id.into(), origin.earlier_id.into()));
    Motion {
        gesture: Gesture::Mark,
        originals: originals.collect(),
        argument: if has_ghosts { ids(term, argument) } else { Default::default() },
        copies: if has_ghosts { ghosts.collect() } else { Vec::new() },
    }
}

fn or_notice(picture: Result<Scene, NoPicture>) -> Arc<Scene> {
    Arc::new(picture.unwrap_or_else(|no_picture| Scene::notice(&no_picture.why)))
}
