//! Replaces numerals and defined names by fresh copies of their terms.

use super::resolve::Piece;
use super::{Entry, Name, Naming, Node, NodeId, Printer, Program, Span, Term, Variable};
use crate::limits::{Limit, Limits};
use rustc_hash::FxHashMap;

pub struct Expansion {
    pub term: Term,
    pub map: SourceMap,
}

/// Where the nodes of an expanded term were written.
#[derive(Debug, Default)]
pub struct SourceMap {
    /// A node of a definition points into the definition, and a node of a numeral at the numeral.
    spans: Vec<Span>,
    binders: FxHashMap<NodeId, Span>,
    /// The root of each numeral or definition in use, with the digits or name that stand for it.
    uses: FxHashMap<NodeId, Span>,
}

impl SourceMap {
    pub fn span(&self, node: NodeId) -> Span {
        self.spans[node.index()]
    }

    /// The name after a λ, unless the λ is part of a numeral.
    pub fn binder(&self, lambda: NodeId) -> Option<Span> {
        self.binders.get(&lambda).copied()
    }

    /// The numeral or defined name that stands for the whole subterm at `node`.
    pub fn abbreviation(&self, node: NodeId) -> Option<Span> {
        self.uses.get(&node).copied()
    }

    pub fn abbreviations(&self) -> impl Iterator<Item = (NodeId, Span)> {
        self.uses.iter().map(|(&node, &span)| (node, span))
    }
}

impl Expansion {
    /// A subterm between backticks, as the user wrote it. `naming` should be `Naming::as_written`.
    pub fn quote(&self, id: NodeId, naming: &Naming, source: &str) -> String {
        let alias = |id: NodeId| {
            Some(&source[self.map.abbreviation(id).filter(|_| id != NodeId::ROOT)?.range()])
        };
        format!("`{}`", Printer { term: &self.term, naming }.excerpt_with(id, 11, alias))
    }
}

/// One entry part-way through being copied.
struct Cursor<'a> {
    entry: &'a Entry,
    /// The node made for each piece so far.
    placed: Vec<NodeId>,
}

impl Program {
    pub fn expand(&self, entry: &Entry, limits: Limits) -> Result<Expansion, Limit> {
        if entry.size > limits.nodes as u64 {
            return Err(Limit::Nodes(limits.nodes));
        }
        let mut nodes = Vec::with_capacity(entry.size as usize);
        let mut map = SourceMap::default();
        let mut cursors = vec![Cursor { entry, placed: Vec::new() }];
        while let Some(cursor) = cursors.last_mut() {
            let Some(&(piece, span)) = cursor.entry.pieces.get(cursor.placed.len()) else {
                cursors.pop();
                continue;
            };
            let here = NodeId::new(nodes.len());
            cursor.placed.push(here);
            match piece {
                Piece::App => nodes.push(Node::App),
                Piece::Lam(binder) => {
                    map.binders.insert(here, binder.span);
                    nodes.push(Node::Lam(binder.name));
                }
                Piece::Bound(binder) => {
                    nodes.push(Node::Var(Variable::Bound(cursor.placed[binder as usize])));
                }
                Piece::Numeral(number) => {
                    map.uses.entry(here).or_insert(span);
                    push_numeral(&mut nodes, number);
                }
                Piece::Unbound(name) => match self.bodies.get(&name) {
                    Some(&body) => {
                        map.uses.entry(here).or_insert(span);
                        cursors.push(Cursor { entry: &self.entries[body], placed: Vec::new() });
                    }
                    None => nodes.push(Node::Var(Variable::Free(name))),
                },
            }
            map.spans.resize(nodes.len(), span);
        }
        Ok(Expansion { term: Term::new(nodes, self.names.clone()), map })
    }
}

fn push_numeral(nodes: &mut Vec<Node>, number: u64) {
    let f = NodeId::new(nodes.len());
    nodes.extend([Node::Lam(Name::F), Node::Lam(Name::X)]);
    for _ in 0..number {
        nodes.extend([Node::App, Node::Var(Variable::Bound(f))]);
    }
    nodes.push(Node::Var(Variable::Bound(f.first_child())));
}
