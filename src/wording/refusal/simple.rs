//! Why a term has no simple type.

use super::explainer::{Explainer, MAX_LINKS, finished, given_link, link_at};
use crate::syntax::{Node, NodeId, Type};
use crate::typing::{
    Cause, Demands, Explanation, ExplanationLink, Loop, Verdict, constant_type_text, decorate,
    simple_typing,
};
use std::sync::Arc;

impl Explainer<'_> {
    pub fn cycle(&self, holder: Option<NodeId>, arrows: &[Loop]) -> Explanation {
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
            let side = if arrow.through_domain { "argument" } else { "result" };
            finished(self.cause(arrow.cause), &format!("; the type of its {side} contains `A`."))
        };
        let summary = format!("The type `A` of {subject} would have to be `{unfolded}`.");
        let conclusion = "No finite type contains itself, wherever the boxes go.";
        let links = shown.iter().map(link).collect();
        Explanation::new(Verdict::NoSimpleType, summary, links, conclusion)
    }

    pub fn clash(&self, sides: &[(Cause, Option<Arc<str>>); 2]) -> Explanation {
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
        let conclusion = match simple_typing(&self.query.term, Demands::default()) {
            Ok(simple) if is_first_order && self.demands.context.is_empty() => {
                let types = decorate(&simple, &vec![0; simple.shapes.len()]);
                let ty = types.excerpt(Type::linear(simple.of_node[0]), 120);
                format!("Ignoring `!`, its types are the instances of `{ty}`.")
            }
            _ => otherwise.into(),
        };
        let summary = format!("The term needs {first} and {second} to be one type.");
        let links = sides.iter().map(|side| finished(self.cause(side.0), ".")).collect();
        Explanation::new(Verdict::NoSimpleType, summary, links, conclusion)
    }

    /// Says where a type gets its shape from, in a sentence that the caller must finish.
    fn cause(&self, cause: Cause) -> ExplanationLink {
        let term = &self.query.term;
        match cause {
            Cause::Wanted(part) => given_link(self.demands, part, term.names()),
            Cause::Written(span) => {
                link_at(Some(span), format!("{} is written here", self.written(span)))
            }
            Cause::Node(id) if let Node::Const(name) = term.node(id) => {
                let ty = constant_type_text(term.names(), name);
                self.about(id, &format!("has the type `{ty}`"))
            }
            Cause::Node(id) if !term.is_application(id) => self.about(id, "is a function"),
            Cause::Node(id) => {
                let function = self.quote(id.first_child());
                let argument = self.quote(term.argument(id));
                let owner = self.abbreviation_around(id);
                let owner = owner.filter(|owner| function.trim_matches('`') != *owner);
                let place = owner.map_or(String::new(), |owner| format!(" in `{owner}`"));
                let fact = format!("{function} is applied to {argument}{place}");
                self.link(id, fact + ", so it is a function")
            }
        }
    }
}
