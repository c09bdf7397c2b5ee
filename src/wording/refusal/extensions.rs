//! Why a term has no typing with `∀`, in LAL or in SAL.

use super::explainer::{ExplainedPlace, Explainer, MAX_LINKS};
use crate::syntax::{Hint, Logic, Variable};
use crate::typing::{Explanation, ExplanationLink, GiveUp, QuantifierFault, Reason, Verdict};

impl Explainer<'_> {
    pub(super) fn polymorphism(&self, fault: &QuantifierFault) -> Explanation {
        let (summary, links, conclusion) = match *fault {
            QuantifierFault::NotPolymorphic { node, is_unknown, argument } => {
                let (term, argument) = (self.quote(node), self.written(argument));
                let link = self.link(
                    node,
                    format!("{term} is instantiated at {argument}, so its type must be a `∀`."),
                );
                match is_unknown {
                    true => (
                        format!("The type of {term} is not known where it is instantiated."),
                        vec![link],
                        "A `∀` is checked and never inferred: give a wanted type, or write `λ(x : \
                         A)`.",
                    ),
                    false => (
                        format!("The type of {term} has no `∀` left for {argument}."),
                        vec![link],
                        "To give it a `∀` type, write `(M : ∀a. S)`, or give its definition that type.",
                    ),
                }
            }
            QuantifierFault::Uninstantiated(node) => (
                format!("The type of {} is a `∀`, where a function is needed.", self.quote(node)),
                vec![ExplanationLink {
                    span: self.query.map.abbreviation(node).or(Some(self.query.map.span(node))),
                    ..self.link(
                        node,
                        format!("{} is used without being instantiated.", self.quote(node)),
                    )
                }],
                "An instance is never guessed: write it, as in `M @a`.",
            ),
            QuantifierFault::Unexpected(node, span) => (
                format!(
                    "{} is generalized over {}, where its type must not be a `∀`.",
                    self.quote(node),
                    self.written(span)
                ),
                vec![ExplanationLink {
                    span: Some(span),
                    ..self.link(node, "This `Λ` gives it a `∀`.".into())
                }],
                "Leave the `Λ` out, or put a `∀` in the type.",
            ),
            QuantifierFault::Unrestricted(node, span) => (
                format!(
                    "The type of {} is not an arrow, so it cannot be generalized.",
                    self.quote(node)
                ),
                vec![ExplanationLink {
                    span: Some(span),
                    ..self.link(node, format!("It is generalized over {}.", self.written(span)))
                }],
                "The body of a `∀` must be an arrow or a `∀`. Otherwise an instance could be \
                 modal with no use of the rule `!`, which would break subject reduction.",
            ),
            QuantifierFault::Escape { ref variable, bound_at, reaches } => (
                format!("The type variable `{variable}` would leave its `∀`."),
                vec![
                    self.link(
                        bound_at,
                        format!("{} is generalized over `{variable}`.", self.quote(bound_at)),
                    ),
                    self.link(
                        reaches,
                        format!(
                            "The type of {} would contain `{variable}`, outside that `∀`.",
                            self.quote(reaches)
                        ),
                    ),
                ],
                "The rule `I∀` needs its variable not to be free in the context.",
            ),
            QuantifierFault::Unannotated(node) => {
                (
                    format!("The type of {} is needed before it is known.", self.quote(node)),
                    vec![self.link(
                        node,
                        "It is generalized, and then compared with another `∀`.".into(),
                    )],
                    "Write the types of its variables, as in `λ(x : A)`.",
                )
            }
            QuantifierFault::TooLarge => {
                return Explanation {
                    ladder: None,
                    summary: "The instances of the types pass the limit on nodes.".into(),
                    ..unknown(Logic::Etas, GiveUp::TooLarge)
                };
            }
        };
        let lacks_a_type = matches!(
            fault,
            QuantifierFault::NotPolymorphic { is_unknown: true, .. }
                | QuantifierFault::Uninstantiated(_)
                | QuantifierFault::Unannotated(_)
        );
        Explanation {
            ladder: None,
            verdict: if lacks_a_type { Verdict::Underspecified } else { Verdict::IllQuantified },
            summary,
            links,
            conclusion: conclusion.into(),
        }
    }

    pub(super) fn no_boxes(&self, logic: Logic, reasons: &[Reason]) -> Explanation {
        let (summary, conclusion) = match logic {
            Logic::Lal => (
                "The term has a typing in ETAS, but no choice of `!` and `§` fits it, at any depth.",
                "A `!` box takes in one variable at most, which must have a `!` there, and cannot \
                 park it. So what shares a variable is in a `§` box, and can no longer be copied.",
            ),
            _ => (
                "The term has a simple type, but no placing of `!`s fits it in SAL.",
                "Each box and each multiplexing takes one `!` from a variable, and nothing gives \
                 one back.",
            ),
        };
        let links = reasons.iter().take(MAX_LINKS).map(|&reason| self.reason(reason)).collect();
        Explanation {
            ladder: None,
            verdict: Verdict::NoBoxes,
            summary: summary.into(),
            links,
            conclusion: conclusion.into(),
        }
    }

    fn reason(&self, reason: Reason) -> ExplanationLink {
        let name = |variable: Variable| self.phrase(ExplainedPlace::Variable(variable));
        match reason {
            Reason::Split(variable, id) => self.link(
                id,
                format!(
                    "{} is used on both sides of {}, so it must be modal there, or parked by a \
                     `§` box.",
                    name(variable),
                    self.quote(id)
                ),
            ),
            Reason::Crowded(id, [x, y]) => self.link(
                id,
                format!(
                    "{} has both {} and {} free, so a box around it is a `§` box.",
                    self.quote(id),
                    name(x),
                    name(y)
                ),
            ),
            Reason::Reach(variable, is_shared) => {
                let more = if is_shared { ", and one more as it is used twice" } else { "" };
                let sentence = format!(
                    "{} needs a `!` for each box on the way to a use{more}.",
                    name(variable)
                );
                match variable {
                    Variable::Bound(binder) => self.binder_link(binder, sentence),
                    Variable::Free(_) => ExplanationLink { sentence, node: None, span: None },
                }
            }
            Reason::Wanted(part) => {
                let (given, index) = self.demands.part(part);
                let is_bare = !given.ty.nodes[index].0.is_modality();
                let fixed = if is_bare {
                    "has no `!` in front"
                } else {
                    "has just those modalities in front"
                };
                self.wanted_link(
                    part,
                    format!("{} {fixed}.", self.phrase(ExplainedPlace::Wanted(part))),
                )
            }
            Reason::Pushed(id, level) => {
                self.link(id, format!("{} has been put at level {level}.", self.quote(id)))
            }
        }
    }
}

pub(super) fn unknown(logic: Logic, why: GiveUp) -> Explanation {
    let name = logic.name();
    let (summary, conclusion) = match why {
        GiveUp::Depth(depth) => (
            format!(
                "There is no typing in {name} up to depth {depth}, and the search stops there."
            ),
            Hint::SearchDeeper,
        ),
        GiveUp::TooLarge => (
            format!("The search for a typing in {name} would pass its limit on work."),
            "The term may or may not have a typing.".into(),
        ),
    };
    Explanation { ladder: None, verdict: Verdict::Unknown, summary, links: Vec::new(), conclusion }
}
