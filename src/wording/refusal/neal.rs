//! Why Table 1 gives a NEAL term no type.

use crate::neal::{Demand, NealFault, NealId, NealKind, TypeOutline, WrittenNeal};
use crate::syntax::{capitalized, respell};
use crate::typing::{Demands, Explanation, ExplanationLink, Verdict};

const QUOTED_CHARS: usize = 36;

impl NealFault {
    /// Explains the fault. The term's `#` must have a simple type, so that only the boxes can be at fault.
    pub fn explain(&self, written: &WrittenNeal, demands: Demands, source: &str) -> Explanation {
        let neal = &written.neal;
        let quote =
            |id: NealId| format!("`{}`", respell(&source[written.span(id).range()], QUOTED_CHARS));
        let at = |id: NealId, sentence: String| ExplanationLink {
            sentence,
            node: None,
            span: Some(written.span(id)),
        };
        let link = |demand: Demand| match demand {
            Demand::Wanted(part) => {
                let (given, index) = demands.part(part);
                let sentence =
                    format!("{} has `{}`.", given.name(&neal.names), given.ty.quote(index));
                let span = given.ty.in_source.then(|| given.ty.nodes[index].1);
                ExplanationLink { sentence: capitalized(&sentence), node: None, span }
            }
            Demand::Node(id) => at(
                id,
                match neal.kind(id) {
                    NealKind::App => format!(
                        "{} is applied, so its type is an arrow with no `!` in front.",
                        quote(neal.body(id))
                    ),
                    NealKind::Lam(_) => format!(
                        "{} is a λ with no box of its own, so its type is an arrow.",
                        quote(id)
                    ),
                    NealKind::Box => {
                        format!("{} is a box, so its type starts with `!`.", quote(id))
                    }
                    NealKind::Door(_) => format!(
                        "{} stands at a door, so its type starts with `!`.",
                        quote(neal.operand(id))
                    ),
                    NealKind::Contract(..) => format!(
                        "{} is contracted, so it and its copies have a type that starts with `!`.",
                        quote(neal.operand(id))
                    ),
                    _ => format!("{} has the type of a constant.", quote(id)),
                },
            ),
        };
        let shape = |outline: &TypeOutline| match outline {
            TypeOutline::Atom(name) => format!("`{name}`"),
            TypeOutline::Arrow(..) => "`A ⊸ B`".into(),
            TypeOutline::Bang(_) => "`!C`".into(),
        };
        let (summary, links, conclusion) = match self {
            &NealFault::Doorless(id) => (
                format!("{} enters a box by no door.", quote(id)),
                vec![at(id, format!("{} is used in a box, and is not bound in it.", quote(id)))],
                "A box takes each variable from outside through a door, as in `!(f y)[g/f, x/y]`.",
            ),
            NealFault::Clash([first, second]) => (
                format!(
                    "Table 1 needs {} and {} to be one type.",
                    shape(&first.0),
                    shape(&second.0)
                ),
                vec![link(first.1), link(second.1)],
                "Only a box puts on a `!`, and only a door takes one off.",
            ),
            &NealFault::Cycle(demand) => (
                "Table 1 needs a type `A` to be `!A`.".into(),
                vec![link(demand)],
                "The same type is needed both inside and outside a box, and no finite type contains itself.",
            ),
        };
        Explanation {
            ladder: None,
            verdict: Verdict::NotStratified,
            summary,
            links,
            conclusion: conclusion.into(),
        }
    }
}
