//! Why Table 1 gives a NEAL term no type.

use super::explainer::{finished, given_link, link_at};
use crate::neal::{Demand, NealFault, NealId, NealKind, TypeOutline, WrittenNeal};
use crate::syntax::respell;
use crate::typing::{Demands, Explanation, Verdict};

const QUOTED_CHARS: usize = 36;

impl NealFault {
    /// Explains the fault. The term's `#` must have a simple type, so that only the boxes can be at
    /// fault.
    pub fn explain(&self, written: &WrittenNeal, demands: Demands, source: &str) -> Explanation {
        let neal = &written.neal;
        let quote =
            |id: NealId| format!("`{}`", respell(&source[written.span(id).range()], QUOTED_CHARS));
        let at = |id: NealId, sentence: String| link_at(Some(written.span(id)), sentence);
        let link = |demand: Demand| match demand {
            Demand::Wanted(part) => finished(given_link(demands, part, &neal.names), "."),
            Demand::Node(id) => {
                let (subject, predicate) = match neal.kind(id) {
                    NealKind::App => {
                        (neal.body(id), "is applied, so its type is an arrow with no `!` in front")
                    }
                    NealKind::Lam(_) => {
                        (id, "is a λ with no box of its own, so its type is an arrow")
                    }
                    NealKind::Box => (id, "is a box, so its type starts with `!`"),
                    NealKind::Door(_) => {
                        (neal.operand(id), "stands at a door, so its type starts with `!`")
                    }
                    NealKind::Contract(..) => (
                        neal.operand(id),
                        "is contracted, so it and its copies have a type that starts with `!`",
                    ),
                    _ => (id, "has the type of a constant"),
                };
                at(id, format!("{} {predicate}.", quote(subject)))
            }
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
            NealFault::Clash([(a, first), (b, second)]) => (
                format!("Table 1 needs {} and {} to be one type.", shape(a), shape(b)),
                vec![link(*first), link(*second)],
                "Only a box puts on a `!`, and only a door takes one off.",
            ),
            &NealFault::Cycle(demand) => (
                "Table 1 needs a type `A` to be `!A`.".into(),
                vec![link(demand)],
                "The same type is needed both inside and outside a box, and no finite type \
                 contains itself.",
            ),
        };
        Explanation::new(Verdict::NotStratified, summary, links, conclusion)
    }
}
