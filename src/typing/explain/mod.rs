//! Why a term has no typing, in words about the user's own variables.

mod explanation;
mod extensions;
mod levels;

pub use explanation::{Explanation, ExplanationLink, Ladder, Rung, Verdict};

use super::etas::infer::decorate;
use super::simple::constants::constant_type_text;
use super::{Demands, Failure, GivenType};

use super::simple::unify::simple_typing;
use super::simple::{Cause, Loop, Mismatch, Tie, TypeSlot};
use crate::syntax::{
    CoreId, Expansion, Naming, Node, NodeId, Span, Type, Variable, WantedNode, capitalized,
    quote_type,
};
use std::sync::Arc;

/// An explanation spells out this many links at most.
const MAX_LINKS: usize = 24;

pub fn explain(
    failure: &Failure,
    query: &Expansion,
    demands: Demands,
    source: &str,
) -> Explanation {
    let ties = match failure {
        Failure::NotStratified(conflict) | Failure::NotStratifiedInEal(conflict) => {
            &conflict.ties[..]
        }
        _ => &[],
    };
    let narrator =
        Explainer { query, ties, naming: Naming::as_written(&query.term), demands, source };
    match failure {
        Failure::NoSimpleType(Mismatch::Cycle { holder, arrows }) => {
            narrator.cycle(*holder, arrows)
        }
        Failure::NoSimpleType(Mismatch::Clash(sides)) => narrator.clash(sides),
        Failure::NotStratified(conflict) => narrator.conflict(conflict, false),
        Failure::NotStratifiedInEal(conflict) => narrator.conflict(conflict, true),
        Failure::Polymorphism(fault) => narrator.polymorphism(fault),
        Failure::NoBoxes(logic, reasons) => narrator.no_boxes(*logic, reasons),
        Failure::Unknown(logic, why) => extensions::unknown(*logic, *why),
    }
}

/// Something that has a level.
#[derive(Clone, Copy, PartialEq)]
enum ExplainedPlace {
    Variable(Variable),
    /// The subterm is a λ, an application or a constant.
    Subterm(NodeId),
    ResultOf(NodeId),
    Wanted(u32),
    /// The slot is in the type of the constant at this node, or in a type that is written there.
    Slot(NodeId, TypeSlot),
}

struct Explainer<'a> {
    query: &'a Expansion,
    naming: Naming,
    ties: &'a [Tie<CoreId>],
    demands: Demands<'a>,
    source: &'a str,
}

impl Explainer<'_> {
    fn cycle(&self, holder: Option<NodeId>, arrows: &[Loop]) -> Explanation {
        let shown = &arrows[..arrows.len().min(MAX_LINKS)];
        let mut unfolded =
            String::from(if shown.len() < arrows.len() { "(… A …)" } else { "A" });
        for (index, arrow) in shown.iter().enumerate().rev() {
            let other = char::from(b'B' + index as u8);
            unfolded = match (arrow.through_domain, index + 1 < shown.len()) {
                (true, true) => format!("({unfolded}) ⊸ {other}"),
                (true, false) => format!("{unfolded} ⊸ {other}"),
                (false, _) => format!("{other} ⊸ {unfolded}"),
            };
        }
        let subject = holder.map_or("a subterm".into(), |id| self.phrase(self.place(id)));
        let link = |arrow: &Loop| {
            let mut link = self.cause(arrow.cause);
            let side = if arrow.through_domain { "argument" } else { "result" };
            link.sentence = format!("{}; the type of its {side} contains `A`.", link.sentence);
            link
        };
        Explanation {
            ladder: None,
            verdict: Verdict::NoSimpleType,
            summary: format!("The type `A` of {subject} would have to be `{unfolded}`."),
            links: shown.iter().map(link).collect(),
            conclusion: "No finite type contains itself, wherever the boxes go.".into(),
        }
    }

    fn clash(&self, sides: &[(Cause, Option<Arc<str>>); 2]) -> Explanation {
        let [first, second] = sides.each_ref().map(|side| match *side {
            (_, Some(ref atom)) => format!("`{atom}`"),
            (Cause::Wanted(part), _) => format!("`{}`", self.wanted_text(part)),
            (Cause::Written(span), _) => self.written(span),
            (Cause::Node(_), _) => "a function type".into(),
        });
        let second = if first == second { format!("another {second}") } else { second };
        let is_first_order = !self.demands.is_annotated(self.query);
        let otherwise = match sides {
            [(_, Some(_)), (_, Some(_))] if !is_first_order => {
                "Each `∀` has a variable of its own. If no `Λ` names that variable, it takes its name from the type."
            }
            _ => "No type is both, wherever the boxes go.",
        };
        let link = |cause: Cause| {
            let link = self.cause(cause);
            ExplanationLink { sentence: link.sentence + ".", ..link }
        };
        let conclusion = match simple_typing(&self.query.term, Demands::default()) {
            Ok(simple) if is_first_order && self.demands.context.is_empty() => {
                let types = decorate(&simple, &vec![0; simple.shapes.len()]);
                let own = types.excerpt(Type::linear(simple.of_node[0]), 120);
                format!("Ignoring `!`, its types are the instances of `{own}`.")
            }
            _ => otherwise.into(),
        };
        Explanation {
            ladder: None,
            verdict: Verdict::NoSimpleType,
            summary: format!("The term needs {first} and {second} to be one type."),
            links: vec![link(sides[0].0), link(sides[1].0)],
            conclusion: conclusion.into(),
        }
    }

    /// Says where a type gets its shape from, in a sentence that the caller must finish.
    fn cause(&self, cause: Cause) -> ExplanationLink {
        let term = &self.query.term;
        match cause {
            Cause::Wanted(part) => self.wanted_link(
                part,
                format!("{} has `{}`", self.given_name(part), self.wanted_text(part)),
            ),
            Cause::Written(span) => ExplanationLink {
                sentence: format!("{} is written here", self.written(span)),
                node: None,
                span: Some(span),
            },
            Cause::Node(id) if let Node::Const(name) = term.node(id) => self.link(
                id,
                format!(
                    "{} has the type `{}`",
                    self.quote(id),
                    constant_type_text(term.names(), name)
                ),
            ),
            Cause::Node(id) if !term.is_application(id) => {
                self.link(id, format!("{} is a function", self.quote(id)))
            }
            Cause::Node(id) => {
                let (function, argument) =
                    (self.quote(id.first_child()), self.quote(term.argument(id)));
                let owner = self
                    .abbreviation_around(id)
                    .filter(|owner| function.trim_matches('`') != *owner);
                let place = owner.map_or(String::new(), |owner| format!(" in `{owner}`"));
                self.link(
                    id,
                    format!("{function} is applied to {argument}{place}, so it is a function"),
                )
            }
        }
    }

    fn place(&self, id: NodeId) -> ExplainedPlace {
        match self.query.term.node(id) {
            Node::Var(variable) => ExplainedPlace::Variable(variable),
            _ => ExplainedPlace::Subterm(id),
        }
    }

    fn type_of(&self, id: NodeId) -> ExplainedPlace {
        if self.query.term.is_application(id) {
            ExplainedPlace::ResultOf(id)
        } else {
            self.place(id)
        }
    }

    fn phrase(&self, place: ExplainedPlace) -> String {
        match place {
            ExplainedPlace::Subterm(id) => self.quote(id),
            ExplainedPlace::Slot(id, slot) => match (slot, self.quote(id)) {
                (TypeSlot::Own, term) => term,
                (TypeSlot::Parent, term) => format!("the term around {term}"),
                (TypeSlot::Judgement, term) => {
                    format!("the judgement that gives {term} its written type")
                }
                (TypeSlot::Partial, constant) => format!("{constant} with some arguments"),
                (TypeSlot::Datum, constant) => format!("the data of {constant}"),
                (TypeSlot::Written(span), _) => format!("the written {}", self.written(span)),
                (TypeSlot::Quantified, term) => format!("the type under the `∀` of {term}"),
                (TypeSlot::Result, constant) => format!("the result of {constant}"),
                (TypeSlot::Branch(name), constant) => {
                    format!("the branch of {constant} for `{}`", self.query.term.names().text(name))
                }
            },
            ExplainedPlace::ResultOf(id) => format!("the result of {}", self.quote(id)),
            ExplainedPlace::Wanted(part) => {
                let (ordinal, text) = (self.ordinal(part), self.wanted_text(part));
                match self.demands.part(part) {
                    (GivenType { variable: None, .. }, _) => {
                        format!("the wanted type's {ordinal}`{text}`")
                    }
                    _ => format!("the {ordinal}`{text}` in {}", self.given_name(part)),
                }
            }
            ExplainedPlace::Variable(variable) => {
                let name = self.naming.of(variable);
                let owner = match variable {
                    Variable::Bound(binder) => self.abbreviation_around(binder),
                    Variable::Free(_) => None,
                };
                owner.map_or_else(
                    || format!("`{name}`"),
                    |owner| format!("the `{name}` of `{owner}`"),
                )
            }
        }
    }

    fn quote(&self, id: NodeId) -> String {
        self.query.quote(id, &self.naming, self.source)
    }

    /// Returns the innermost numeral or defined name that the node is part of, other than the whole query.
    fn abbreviation_around(&self, id: NodeId) -> Option<&str> {
        let around = (1..=id.index())
            .rev()
            .map(NodeId::new)
            .filter(|&root| self.query.term.contains(root, id));
        let span = around.filter_map(|root| self.query.map.abbreviation(root)).next()?;
        Some(&self.source[span.range()])
    }

    fn wanted_text(&self, part: u32) -> String {
        let (given, index) = self.demands.part(part);
        given.ty.quote(index)
    }

    fn given_name(&self, part: u32) -> String {
        self.demands.part(part).0.name(self.query.term.names())
    }

    fn modalities(&self) -> &'static str {
        let is_paragraph = |node: &WantedNode| matches!(node, WantedNode::Paragraph(_));
        if self.demands.given_types().any(|own| own.ty.find(is_paragraph).is_some()) {
            "`!` or `§`"
        } else {
            "`!`"
        }
    }

    fn written(&self, span: Span) -> String {
        format!("`{}`", quote_type(&self.source[span.range()]))
    }

    /// Returns a word such as "second ", if other parts of the type are written like this one.
    fn ordinal(&self, part: u32) -> String {
        let (GivenType { ty: wanted, .. }, index) = self.demands.part(part);
        let own = wanted.nodes[index].1;
        let spans = wanted.nodes.iter().map(|&(_, span)| span);
        let alike: Vec<Span> =
            spans.filter(|span| wanted.text[span.range()] == wanted.text[own.range()]).collect();
        match alike.iter().filter(|span| span.start() < own.start()).count() {
            _ if alike.len() == 1 => String::new(),
            earlier @ 0..4 => ["first ", "second ", "third ", "fourth "][earlier].into(),
            earlier => format!("occurrence {} of ", earlier + 1),
        }
    }

    fn link(&self, id: NodeId, sentence: String) -> ExplanationLink {
        ExplanationLink {
            sentence: capitalized(&sentence),
            node: Some(id),
            span: Some(self.query.map.span(id)),
        }
    }

    fn binder_link(&self, id: NodeId, sentence: String) -> ExplanationLink {
        let link = self.link(id, sentence);
        ExplanationLink { span: self.query.map.binder(id).or(link.span), ..link }
    }

    fn wanted_link(&self, part: u32, sentence: String) -> ExplanationLink {
        let (given, index) = self.demands.part(part);
        let span = given.ty.in_source.then(|| given.ty.nodes[index].1);
        ExplanationLink { sentence: capitalized(&sentence), node: None, span }
    }
}
