//! A NEAL term as the user wrote it. Its types are still to be [inferred](super::infer).

use super::term::{NealNode, UNTYPED};
use super::{BoxedTerm, Identity, Neal, NealId, NealKind, VarId};
use crate::syntax::{EntryPiece, Fault, FaultKind, Name, Names, NodeId, Pieces, Span};
use rustc_hash::FxHashMap;
use std::sync::Arc;

pub struct WrittenNeal {
    pub neal: Neal,
    /// Each node has the span at which it is written.
    spans: Vec<Span>,
}

impl WrittenNeal {
    /// Builds the term from its pieces. Fails if a variable is used twice.
    pub fn read(pieces: &Pieces, names: Arc<Names>) -> Result<WrittenNeal, Fault> {
        let neal = Neal(BoxedTerm::empty(names, Arc::default()));
        // In pre-order, the top of this stack is where the next node goes.
        let mut holes = vec![(neal.top, 0)];
        let mut reader = NealReader {
            written: WrittenNeal { neal, spans: vec![Span::default()] },
            pieces,
            bound: FxHashMap::default(),
            free: FxHashMap::default(),
        };
        for (index, &(piece, span)) in pieces.iter().enumerate() {
            let kind = match piece {
                EntryPiece::App => NealKind::App,
                EntryPiece::Const(name) => NealKind::Const(name),
                EntryPiece::Lam(_) => NealKind::Lam(reader.bind(index)),
                EntryPiece::Promote(_) => NealKind::Box,
                EntryPiece::Contract => {
                    NealKind::Contract(reader.bind(index + 1), reader.bind(index + 2))
                }
                EntryPiece::Bound(binder) => {
                    reader.occurrence(reader.bound[&(binder as usize)], span)?
                }
                EntryPiece::Unbound(name) | EntryPiece::Given(name) => {
                    let var = reader.free(name);
                    reader.occurrence(var, span)?
                }
                EntryPiece::Binder(_)
                | EntryPiece::Defined(_)
                | EntryPiece::Note(_)
                | EntryPiece::Numeral(_)
                | EntryPiece::Literal(..) => continue,
            };
            let Some((parent, level)) = holes.pop() else { break };
            let id = reader.add(kind, level, span);
            let tree = &mut reader.written.neal.tree;
            // A box gets its doors before its body, so the body must be inserted in front of them.
            let after =
                if tree[parent].kind == NealKind::Box { None } else { tree.first_child(parent) };
            tree.insert(parent, after, id);
            match (piece, kind) {
                (EntryPiece::Promote(doors), _) => {
                    for binder in (index + 1..=index + doors as usize).rev() {
                        let kind = NealKind::Door(reader.bind(binder));
                        let door = reader.add(kind, level, pieces[binder].1);
                        reader.written.neal.tree.insert(id, None, door);
                        holes.push((door, level));
                    }
                    holes.push((id, level + 1));
                }
                (_, NealKind::App | NealKind::Contract(..)) => holes.extend([(id, level); 2]),
                (_, NealKind::Lam(_)) => holes.push((id, level)),
                _ => {}
            }
        }
        Ok(reader.finish())
    }

    pub fn span(&self, id: NealId) -> Span {
        self.spans[id.index()]
    }
}

struct NealReader<'a> {
    written: WrittenNeal,
    pieces: &'a Pieces,
    /// Bound variables are keyed by the index of the piece that binds them.
    bound: FxHashMap<usize, VarId>,
    free: FxHashMap<Name, VarId>,
}

impl NealReader<'_> {
    fn bind(&mut self, index: usize) -> VarId {
        let (EntryPiece::Lam(binder) | EntryPiece::Binder(binder)) = self.pieces[index].0 else {
            return self.variable(Name::X);
        };
        let var = self.variable(binder.name);
        self.bound.insert(index, var);
        var
    }

    fn free(&mut self, name: Name) -> VarId {
        if let Some(&var) = self.free.get(&name) {
            return var;
        }
        let var = self.variable(name);
        self.free.insert(name, var);
        self.written.neal.free.push(var);
        var
    }

    fn variable(&mut self, name: Name) -> VarId {
        let neal: &mut BoxedTerm = &mut self.written.neal;
        neal.add_var(name, UNTYPED, Identity(neal.capacity().1 as u64).with(0))
    }

    fn occurrence(&self, var: VarId, span: Span) -> Result<NealKind, Fault> {
        let neal = &self.written.neal;
        let Some(first) = neal.var(var).occurrence.map(|id| self.written.span(id)) else {
            return Ok(NealKind::Var(var));
        };
        Err(FaultKind::UsedTwice(neal.names.text(neal.var(var).name).clone(), first).at(span))
    }

    fn add(&mut self, kind: NealKind, level: u32, span: Span) -> NealId {
        let identity = Identity(self.written.spans.len() as u64).with(1);
        self.written.spans.push(span);
        self.written.neal.add(NealNode::new(kind, level, UNTYPED, NodeId::ROOT, identity), &[])
    }

    fn finish(mut self) -> WrittenNeal {
        let neal = &mut self.written.neal;
        neal.mark_redexes();
        neal.find_forms();
        let twins = neal.twins();
        neal.take_sources_from(&twins);
        self.written
    }
}

impl BoxedTerm {
    /// Marks the doors and contractions that `#` writes as redexes.
    pub(super) fn mark_redexes(&mut self) {
        for id in self.preorder().collect::<Vec<_>>() {
            self.tree[id].is_redex = self.has_compound_subject(id);
        }
    }

    /// Makes each node's source its place in `N#`. `twins` is the result of [`BoxedTerm::twins`].
    pub(super) fn take_sources_from(&mut self, twins: &[NealId]) {
        // This goes backwards, so that a binder's source is its application and not its λ.
        for (index, &twin) in twins.iter().enumerate().rev() {
            self.tree[twin].source = NodeId::new(index);
        }
    }
}
