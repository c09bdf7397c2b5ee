//! Why a term has no typing, in words about the user's own variables.

mod extensions;

use super::Failure;
use super::constants::constant_type_text;
use super::infer::decorate;
use super::levels::{Ceiling, Conflict, Constraint};
use super::unify::{Cause, Loop, Mismatch, Slot, Tie, simple_typing};
use crate::syntax::{
    CoreId, Expansion, Naming, Node, NodeId, Span, Type, Variable, Wanted, WantedNode, capitalized,
    quote_type,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    NoSimpleType,
    NotStratified,
    /// In LAL or SAL.
    NoBoxes,
    /// A `∀` is missing or misplaced.
    IllQuantified,
    Unknown,
}

impl Verdict {
    pub fn key(self) -> &'static str {
        match self {
            Verdict::NoSimpleType | Verdict::IllQuantified => "no-simple-type",
            Verdict::NotStratified | Verdict::NoBoxes => "not-stratified",
            Verdict::Unknown => "unknown",
        }
    }

    pub fn phrase(self) -> &'static str {
        match self {
            Verdict::NoSimpleType => "no simple type",
            Verdict::NotStratified => "not stratified",
            Verdict::NoBoxes => "no boxes fit",
            Verdict::IllQuantified => "its types do not check",
            Verdict::Unknown => "unknown",
        }
    }
}

/// Terms and types in its sentences stand between backticks.
#[derive(Clone, Debug)]
pub struct Explanation {
    pub verdict: Verdict,
    pub summary: String,
    pub links: Vec<Link>,
    pub conclusion: String,
}

/// One sentence of the argument, and the place that it is about.
#[derive(Clone, Debug)]
pub struct Link {
    pub sentence: String,
    pub node: Option<NodeId>,
    pub span: Option<Span>,
}

impl Explanation {
    /// The nodes that its links are about, with the links' numbers.
    pub fn marks(&self) -> Vec<(NodeId, usize)> {
        self.links.iter().zip(1..).filter_map(|(link, number)| Some((link.node?, number))).collect()
    }

    pub fn text(&self) -> String {
        let links = self.links.iter().map(|link| link.sentence.as_str());
        let sentences =
            [self.summary.as_str()].into_iter().chain(links).chain([self.conclusion.as_str()]);
        sentences.collect::<Vec<_>>().join(" ")
    }
}

/// Links of a long argument that are spelt out.
const MAX_LINKS: usize = 24;

pub fn explain(
    failure: &Failure,
    query: &Expansion,
    wanted: Option<&Wanted>,
    source: &str,
) -> Explanation {
    let ties =
        if let Failure::NotStratified(conflict) = failure { &conflict.ties[..] } else { &[] };
    let narrator =
        Narrator { query, ties, naming: Naming::as_written(&query.term), wanted, source };
    match failure {
        Failure::NoSimpleType(Mismatch::Cycle { holder, arrows }) => {
            narrator.cycle(*holder, arrows)
        }
        Failure::NoSimpleType(Mismatch::Clash(a, b)) => narrator.clash(*a, *b),
        Failure::NotStratified(conflict) => narrator.conflict(conflict),
        Failure::Polymorphism(fault) => narrator.polymorphism(fault),
        Failure::NoBoxes(logic, reasons) => narrator.no_boxes(*logic, reasons),
        Failure::Unknown(logic, why) => extensions::unknown(*logic, *why),
    }
}

/// Something that has a level.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Variable(Variable),
    /// A λ or an application.
    Subterm(NodeId),
    ResultOf(NodeId),
    Wanted(u32),
    /// In the type of the constant at this node.
    Slot(NodeId, Slot),
}

struct Narrator<'a> {
    query: &'a Expansion,
    naming: Naming,
    ties: &'a [Tie<CoreId>],
    wanted: Option<&'a Wanted>,
    source: &'a str,
}

impl Narrator<'_> {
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
            link.sentence = format!("{}; the type of its {side} holds `A`.", link.sentence);
            link
        };
        Explanation {
            verdict: Verdict::NoSimpleType,
            summary: format!("The type `A` of {subject} would have to be `{unfolded}`."),
            links: shown.iter().map(link).collect(),
            conclusion: "No finite type holds itself, wherever the boxes go.".into(),
        }
    }

    fn clash(&self, a: Cause, b: Cause) -> Explanation {
        let name = |cause: Cause| match cause {
            Cause::Wanted(part) => format!("`{}`", self.wanted_text(part)),
            Cause::Written(span) => self.written(span),
            Cause::Node(id) if !matches!(self.query.term.node(id), Node::Const(_)) => {
                "a function type".into()
            }
            Cause::Node(id) => format!("a type that {} asks for", self.quote(id)),
        };
        let link = |cause: Cause| {
            let link = self.cause(cause);
            Link { sentence: link.sentence + ".", ..link }
        };
        let is_first_order =
            self.query.notes.is_empty() && !self.wanted.is_some_and(Wanted::is_polymorphic);
        let own_type =
            simple_typing(&self.query.term, None).ok().filter(|_| is_first_order).map(|simple| {
                let types = decorate(&simple, &vec![0; simple.shapes.len()]);
                types.excerpt(Type { bangs: 0, core: simple.of_node[0] }, 120)
            });
        Explanation {
            verdict: Verdict::NoSimpleType,
            summary: format!("The term needs {} and {} to be one type.", name(a), name(b)),
            links: vec![link(a), link(b)],
            conclusion: own_type.map_or("No type is both, wherever the boxes go.".into(), |own| {
                format!("Bangs aside, its types are the instances of `{own}`.")
            }),
        }
    }

    /// An unfinished sentence on where a shape comes from.
    fn cause(&self, cause: Cause) -> Link {
        let term = &self.query.term;
        match cause {
            Cause::Wanted(part) => {
                self.wanted_link(part, format!("The wanted type has `{}`", self.wanted_text(part)))
            }
            Cause::Written(span) => Link {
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
                self.link(id, format!("{function} is applied to {argument}, so it is a function"))
            }
        }
    }

    fn conflict(&self, conflict: &Conflict) -> Explanation {
        let mut links = Vec::new();
        let mut reached = None;
        let shown = &conflict.chain[..conflict.chain.len().min(MAX_LINKS)];
        for &constraint in shown {
            let (from, to) = self.ends(constraint);
            links.extend(reached.zip(from).and_then(|(reached, from)| self.bridge(reached, from)));
            links.push(self.constraint(constraint));
            reached = Some(to);
        }
        if shown.len() < conflict.chain.len() {
            let sentence =
                format!("{} more links of these kinds follow.", conflict.chain.len() - shown.len());
            links.push(Link { sentence, node: None, span: None });
            reached = conflict.chain.last().map(|&last| self.ends(last).1);
        }
        let start = conflict.chain.first().and_then(|&first| self.ends(first).0);
        let goal = conflict.ceiling.map(|(ceiling, _)| match ceiling {
            Ceiling::Wanted(part) => Place::Wanted(part),
            Ceiling::Placed(node) => self.place(node),
        });
        let goal = goal.or(start);
        let needed: i64 = conflict.chain.iter().map(|constraint| constraint.climb()).sum();
        links.extend(reached.zip(goal).and_then(|(reached, goal)| self.bridge(reached, goal)));
        let goal = goal.map(|goal| self.phrase(goal)).unwrap_or_default();
        let sign = self.modalities();
        let (summary, conclusion) = match conflict.ceiling {
            Some((Ceiling::Wanted(_), level)) => (
                "No placing of boxes gives the wanted type.",
                format!("So {goal} needs at least {needed} {sign} above it, and it has {level}."),
            ),
            Some((Ceiling::Placed(node), level)) => {
                links.push(self.link(node, format!("but here {goal} is at level {level}.")));
                (
                    "These boxes give no derivation.",
                    format!("So {goal} needs to be at level {needed} at least."),
                )
            }
            None => (
                "The term has a simple type, but no placing of boxes fits it.",
                format!("So {goal} would have to be deeper than itself."),
            ),
        };
        Explanation { verdict: Verdict::NotStratified, summary: summary.into(), links, conclusion }
    }

    /// What a constraint compares. It starts nowhere if it counts from level 0.
    fn ends(&self, constraint: Constraint) -> (Option<Place>, Place) {
        match constraint {
            Constraint::Inside { outer, inner } => (Some(self.place(outer)), self.place(inner)),
            Constraint::Result(id) => (Some(Place::Subterm(id)), Place::ResultOf(id)),
            Constraint::Parameter(id) | Constraint::Shared(id) => {
                (Some(Place::Subterm(id)), Place::Variable(Variable::Bound(id)))
            }
            Constraint::SharedFree(name) => (None, Place::Variable(Variable::Free(name))),
            Constraint::Wanted { part, .. } => (None, Place::Wanted(part)),
            Constraint::Pushed { node, .. } => (None, self.place(node)),
            Constraint::Tied { tie, back, .. } => {
                let Tie { node, slots, .. } = self.ties[tie as usize];
                let [base, slot] = slots.map(|slot| {
                    if slot == Slot::Own { self.place(node) } else { Place::Slot(node, slot) }
                });
                if back { (Some(slot), base) } else { (Some(base), slot) }
            }
        }
    }

    fn constraint(&self, constraint: Constraint) -> Link {
        let (from, to) = self.ends(constraint);
        let (from, to) = (from.map(|from| self.phrase(from)).unwrap_or_default(), self.phrase(to));
        match constraint {
            Constraint::Inside { inner, .. } => {
                self.link(inner, format!("{to} is part of {from}, so it is at least as deep."))
            }
            Constraint::Result(id) => {
                self.link(id, format!("{to} is at least as deep as the application."))
            }
            Constraint::Parameter(id) => {
                self.binder_link(id, format!("{to} is at least as deep as its λ."))
            }
            Constraint::Shared(id) => self.binder_link(
                id,
                format!(
                    "{to} is used more than once, so it is at least one box deeper than its λ."
                ),
            ),
            Constraint::SharedFree(name) => {
                let term = &self.query.term;
                let first = term.ids().find(|&id| term.node(id) == Node::Var(Variable::Free(name)));
                self.link(
                    first.unwrap_or(NodeId::ROOT),
                    format!("{to} is used more than once, so it is in a box."),
                )
            }
            Constraint::Wanted { part, level } => {
                self.wanted_link(part, format!("{to} is under {level} {}.", self.modalities()))
            }
            Constraint::Pushed { node, level } => {
                self.link(node, format!("{to} has been put at level {level}."))
            }
            Constraint::Tied { tie, back, .. } => {
                let Tie { node, rise, is_exact, .. } = self.ties[tie as usize];
                let (base, slot) = if back { (to, from) } else { (from, to) };
                let relation = match (rise, is_exact) {
                    (0, true) => "at the level of".into(),
                    (0, false) => "at least as deep as".into(),
                    (_, true) => format!("exactly {} deeper than", boxes(rise)),
                    (_, false) => format!("at least {} deeper than", boxes(rise)),
                };
                self.link(node, format!("{slot} is {relation} {base}."))
            }
        }
    }

    /// Says why two places share a level, unless they are one place.
    fn bridge(&self, a: Place, b: Place) -> Option<Link> {
        if a == b {
            return None;
        }
        let function = |place: Place| match place {
            Place::Subterm(id) if self.query.term.is_application(id) => {
                Some(self.type_of(id.first_child()))
            }
            _ => None,
        };
        let (a, b) = if function(b).is_some() { (b, a) } else { (a, b) };
        let (first, second) = (self.phrase(a), self.phrase(b));
        let sentence = match (function(a), function(b)) {
            (Some(applied), _) if applied == b => {
                format!("{first} is at the level of its function, {second}.")
            }
            (Some(_), Some(_)) => format!(
                "{first} and {second} apply functions of one type, so they are at one level."
            ),
            (Some(_), None) => format!(
                "{first} applies a function with the type of {second}, so they are at one level."
            ),
            (None, _) => format!("{first} and {second} have one type, so they are at one level."),
        };
        Some(match a {
            Place::Subterm(id) | Place::ResultOf(id) | Place::Slot(id, _) => {
                self.link(id, sentence)
            }
            Place::Variable(Variable::Bound(id)) => self.binder_link(id, sentence),
            Place::Variable(Variable::Free(_)) => {
                Link { sentence: capitalized(&sentence), node: None, span: None }
            }
            Place::Wanted(part) => self.wanted_link(part, sentence),
        })
    }

    fn place(&self, id: NodeId) -> Place {
        match self.query.term.node(id) {
            Node::Var(variable) => Place::Variable(variable),
            _ => Place::Subterm(id),
        }
    }

    fn type_of(&self, id: NodeId) -> Place {
        if self.query.term.is_application(id) { Place::ResultOf(id) } else { self.place(id) }
    }

    fn phrase(&self, place: Place) -> String {
        match place {
            Place::Subterm(id) => self.quote(id),
            Place::Slot(id, slot) => match (slot, self.quote(id)) {
                (Slot::Own, term) => term,
                (Slot::Parent, term) => format!("the term around {term}"),
                (Slot::Judgement, term) => {
                    format!("the judgement that gives {term} its written type")
                }
                (Slot::Partial, constant) => format!("{constant} with some arguments"),
                (Slot::Datum, constant) => format!("the data of {constant}"),
                (Slot::Written(span), _) => format!("the written {}", self.written(span)),
                (Slot::Quantified, term) => format!("the type under the `∀` of {term}"),
                (Slot::Result, constant) => format!("the result of {constant}"),
                (Slot::Branch(name), constant) => {
                    format!("the branch of {constant} for `{}`", self.query.term.names().text(name))
                }
            },
            Place::ResultOf(id) => format!("the result of {}", self.quote(id)),
            Place::Wanted(part) => {
                format!("the wanted type's {}`{}`", self.ordinal(part), self.wanted_text(part))
            }
            Place::Variable(variable) => {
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

    /// The innermost numeral or defined name that the node was written in, short of the whole query.
    fn abbreviation_around(&self, id: NodeId) -> Option<&str> {
        let around = (1..=id.index())
            .rev()
            .map(NodeId::new)
            .filter(|&root| self.query.term.contains(root, id));
        let span = around.filter_map(|root| self.query.map.abbreviation(root)).next()?;
        Some(&self.source[span.range()])
    }

    fn wanted_text(&self, part: u32) -> String {
        self.wanted.map(|wanted| wanted.quote(part as usize)).unwrap_or_default()
    }

    fn modalities(&self) -> &'static str {
        let has_paragraph =
            self.wanted.and_then(|own| own.find(|node| matches!(node, WantedNode::Paragraph(_))));
        if has_paragraph.is_some() { "`!` or `§`" } else { "`!`" }
    }

    fn written(&self, span: Span) -> String {
        format!("`{}`", quote_type(&self.source[span.range()]))
    }

    /// "second ", if that tells the part from others that are written alike.
    fn ordinal(&self, part: u32) -> String {
        let Some(wanted) = self.wanted else { return String::new() };
        let own = wanted.nodes[part as usize].1;
        let spans = wanted.nodes.iter().map(|&(_, span)| span);
        let alike: Vec<Span> =
            spans.filter(|span| wanted.text[span.range()] == wanted.text[own.range()]).collect();
        match alike.iter().filter(|span| span.start() < own.start()).count() {
            _ if alike.len() == 1 => String::new(),
            earlier @ 0..4 => ["first ", "second ", "third ", "fourth "][earlier].into(),
            earlier => format!("occurrence {} of ", earlier + 1),
        }
    }

    fn link(&self, id: NodeId, sentence: String) -> Link {
        Link {
            sentence: capitalized(&sentence),
            node: Some(id),
            span: Some(self.query.map.span(id)),
        }
    }

    fn binder_link(&self, id: NodeId, sentence: String) -> Link {
        let link = self.link(id, sentence);
        Link { span: self.query.map.binder(id).or(link.span), ..link }
    }

    fn wanted_link(&self, part: u32, sentence: String) -> Link {
        let span = self
            .wanted
            .filter(|wanted| wanted.in_source)
            .map(|wanted| wanted.nodes[part as usize].1);
        Link { sentence: capitalized(&sentence), node: None, span }
    }
}

fn boxes(count: u32) -> String {
    if count == 1 { "one box".into() } else { format!("{count} boxes") }
}
