//! A repair, as the user would write it.

use super::refusal::Attempt;
use crate::syntax::{Expansion, Naming, NodeId, Notation, Printer, Term};
use crate::typing::{StarTyping, hoist, hoists};
use std::sync::Arc;

/// More applications than this are not quoted in the advice.
const QUOTED: usize = 4;

/// A typable term that β-reduces to the query.
pub struct Repair {
    pub term: Term,
    /// Numerals and defined names stay in this text where they are untouched.
    pub text: String,
    /// These are the applications that it names, quoted.
    named: Vec<String>,
}

impl Repair {
    /// Names the cut-outs of a typing in EAL. Returns `None` if that is not enough for the logic in hand.
    pub(super) fn new(attempt: Attempt, typing: &StarTyping) -> Option<Self> {
        let Attempt { program, query, .. } = attempt;
        let hoists = hoists(&query.term, typing);
        let hoisted = hoist(&query.term, &hoists);
        let repaired = Expansion::plain(hoisted.term, Vec::new());
        Attempt { query: &repaired, ..attempt }.infer().1.ok()?;
        let alias = |id: NodeId| {
            let original = hoisted.unchanged[id.index()]?;
            let is_in_reach =
                query.map.definition(original).is_none_or(|own| program.is_visible(own));
            query.map.abbreviation(original).filter(|_| is_in_reach).map(|span| program.quote(span))
        };
        let term = repaired.term;
        let naming = Naming::avoiding(&term, term.ids().filter_map(alias).map(Arc::from));
        let text = Printer { term: &term, naming: &naming }.print_with(
            NodeId::ROOT,
            Notation::Unicode,
            alias,
        );
        let naming = Naming::as_written(&query.term);
        let named = hoists
            .iter()
            .take(QUOTED)
            .map(|own| query.quote(own.application, &naming, &program.sources.text));
        Some(Self { term, text, named: named.collect() })
    }

    pub fn advice(&self) -> String {
        format!(
            "Naming {} outside the box gives a typable term that β-reduces to this one",
            self.named.join(" and ")
        )
    }
}
