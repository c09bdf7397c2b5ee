//! Why Table 1 gives a NEAL term no type.

use super::infer::{Demand, Fault, Outline};
use super::{Kind, NealId, WrittenNeal};
use crate::syntax::{capitalized, respell};
use crate::typing::{Demands, Explanation, Link, Verdict};

const QUOTED_CHARS: usize = 36;

impl Fault {
    /// For a term whose `#` has a simple type, so that only the boxes can be at fault.
    pub fn explain(&self, written: &WrittenNeal, demands: Demands, source: &str) -> Explanation {
        let neal = &written.neal;
        let quote =
            |id: NealId| format!("`{}`", respell(&source[written.span(id).range()], QUOTED_CHARS));
        let at = |id: NealId, sentence: String| Link {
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
                Link { sentence: capitalized(&sentence), node: None, span }
            }
            Demand::Node(id) => at(
                id,
                match neal.kind(id) {
                    Kind::App => format!(
                        "{} is applied, so its type is an arrow with no `!` in front.",
                        quote(neal.body(id))
                    ),
                    Kind::Lam(_) => format!(
                        "{} is a function in no box of its own, so its type is an arrow.",
                        quote(id)
                    ),
                    Kind::Box => format!("{} is a box, so its type starts with `!`.", quote(id)),
                    Kind::Door(_) => format!(
                        "{} stands at a door, so its type starts with `!`.",
                        quote(neal.operand(id))
                    ),
                    Kind::Contract(..) => format!(
                        "{} is contracted, so its type and its copies' start with `!`.",
                        quote(neal.operand(id))
                    ),
                    _ => format!("{} has the type of a constant.", quote(id)),
                },
            ),
        };
        let shape = |outline: &Outline| match outline {
            Outline::Atom(name) => format!("`{name}`"),
            Outline::Arrow(..) => "`A ⊸ B`".into(),
            Outline::Bang(_) => "`!C`".into(),
        };
        let (summary, links, conclusion) = match self {
            &Fault::Doorless(id) => (
                format!("{} enters a box by no door.", quote(id)),
                vec![at(id, format!("{} is used in a box, and is not bound in it.", quote(id)))],
                "A box takes each variable from outside through a door, as in `!(f y)[g/f, x/y]`.",
            ),
            Fault::Clash([first, second]) => (
                format!(
                    "Table 1 needs {} and {} to be one type.",
                    shape(&first.0),
                    shape(&second.0)
                ),
                vec![link(first.1), link(second.1)],
                "Only a box puts on a `!`, and only a door takes one off.",
            ),
            &Fault::Cycle(demand) => (
                "Table 1 needs a type `A` to be `!A`.".into(),
                vec![link(demand)],
                "The same type is met on both sides of a box's edge, and no finite type holds itself.",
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
