//! Finds the subterms that a PLACE stands for: `TEXT` as it is written, `TEXT#2` for its second
//! occurrence, or `@7` for a node in pre-order.

use crate::document::InferredQuery;
use crate::limits::Limits;
use crate::syntax::{Expansion, Node, NodeId, Program, Sources, Term, Variable};
use crate::wording::FigureFault;
use std::sync::Arc;

/// A longer place is refused, as it is compared with every subterm.
pub const LONGEST_PLACE: usize = 400;

/// Returns the nodes of the query's term that a place stands for. There is at least one.
pub fn find(
    place: &str,
    query: &InferredQuery,
    program: &Program,
) -> Result<Vec<NodeId>, FigureFault> {
    let written = WrittenQuery { query, program };
    let index: Option<usize> = place.strip_prefix('@').and_then(|digits| digits.parse().ok());
    let found: Vec<NodeId> = match (index, ordinal(place)) {
        (Some(index), _) if index < written.term().len() => vec![NodeId::new(index)],
        (Some(_), _) => {
            return Err(FigureFault::NoNode { place: place.into(), count: written.term().len() });
        }
        (None, Some((text, ordinal))) => {
            let all: Vec<NodeId> = written.occurrences(text)?;
            let chosen = ordinal.checked_sub(1).and_then(|index| all.get(index));
            vec![
                *chosen
                    .ok_or(FigureFault::NoOccurrence { place: place.into(), count: all.len() })?,
            ]
        }
        (None, None) => written.occurrences(place)?,
    };
    Ok(found.into_iter().map(|id| written.place(id)).collect())
}

/// Returns the place that stands for just this node of the query's term.
#[cfg(feature = "window")]
pub fn of_node(query: &InferredQuery, node: NodeId) -> String {
    let written = query.as_written.as_ref();
    format!("@{}", written.map_or(node, |written| written.reading(&query.term, node)).index())
}

fn ordinal(place: &str) -> Option<(&str, usize)> {
    let (text, digits) = place.rsplit_once('#')?;
    Some((text.trim_end(), digits.parse().ok()?))
}

/// The query as the user wrote it, with its definitions expanded.
struct WrittenQuery<'a> {
    query: &'a InferredQuery,
    program: &'a Program,
}

/// The text of a place, read by itself, so that the names of definitions are free in it.
struct Pattern {
    program: Program,
    expansion: Expansion,
}

impl WrittenQuery<'_> {
    fn term(&self) -> &Term {
        self.query.as_written.as_ref().map_or(&self.query.term, |written| &written.term)
    }

    fn place(&self, id: NodeId) -> NodeId {
        self.query.as_written.as_ref().map_or(id, |written| written.place(id))
    }

    /// Returns the name or the numeral that was written for a subterm, if one was.
    fn abbreviation(&self, id: NodeId) -> Option<&str> {
        self.query.map.abbreviation(self.place(id)).map(|span| self.program.quote(span))
    }

    fn occurrences(&self, text: &str) -> Result<Vec<NodeId>, FigureFault> {
        let pattern: Result<Pattern, String> = Pattern::read(text);
        let is_there = |&id: &NodeId| {
            self.abbreviation(id) == Some(text)
                || pattern.as_ref().is_ok_and(|it| self.has_at(id, it))
        };
        let found: Vec<NodeId> = self.term().ids().filter(is_there).collect();
        match pattern {
            _ if !found.is_empty() => Ok(found),
            Ok(_) => Err(FigureFault::NoPlace(text.into())),
            Err(why) => Err(FigureFault::UnreadPlace { place: text.into(), why }),
        }
    }

    /// Whether the subterm at `id` is written as the pattern is. Both are walked in pre-order.
    fn has_at(&self, mut id: NodeId, pattern: &Pattern) -> bool {
        let (term, wanted): (&Term, &Term) = (self.term(), &pattern.expansion.term);
        let mut part: NodeId = NodeId::ROOT;
        while part.index() < wanted.len() {
            let numeral =
                pattern.expansion.map.abbreviation(part).map(|it| pattern.program.quote(it));
            let word: Option<&str> = numeral.or(word_at(wanted, part));
            if word.is_some() && word == self.abbreviation(id) {
                id = term.end(id);
                part = wanted.end(part);
                continue;
            }
            let is_same: bool = match (wanted.node(part), term.node(id)) {
                _ if numeral.is_some() => false,
                (Node::App, Node::App) => true,
                (Node::Lam(a), Node::Lam(b)) => wanted.names().text(a) == term.names().text(b),
                _ => word.is_some() && word == word_at(term, id),
            };
            if !is_same {
                return false;
            }
            id = id.first_child();
            part = part.first_child();
        }
        true
    }
}

/// Returns the name of a variable or a constant, as it was written.
fn word_at(term: &Term, id: NodeId) -> Option<&str> {
    let name = match term.node(id) {
        Node::Var(Variable::Free(name)) | Node::Const(name) => name,
        Node::Var(Variable::Bound(binder)) if let Node::Lam(name) = term.node(binder) => name,
        _ => return None,
    };
    Some(term.names().text(name))
}

impl Pattern {
    /// The error says why the text is no λ-term.
    fn read(text: &str) -> Result<Self, String> {
        let sources = Arc::new(Sources::of_text("", text));
        let program: Program = crate::document::read(sources, false)
            .map_err(|errors| errors.into_iter().next().map(|it| it.message).unwrap_or_default())?;
        let [entry] = &program.entries[..] else { return Err("it is several terms".into()) };
        if entry.is_neal || entry.defines.is_some() {
            return Err("it is no plain λ-term".into());
        }
        let expansion: Expansion =
            program.expand(entry, Limits::DEFAULT).map_err(|limit| limit.to_string())?;
        Ok(Self { program, expansion })
    }
}
