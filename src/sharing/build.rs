//! Builds the sharing graph of a NEAL term by erasing its boxes.

use super::{Port, SharingGraph, SharingId, SharingKind, SharingNode};
use crate::neal::{Identity, Neal, NealId, NealKind, VarId};
use crate::syntax::Name;

/// Where the value of a variable comes from.
#[derive(Clone, Copy)]
enum Supply {
    Port(Port),
    /// A door leaves no node, so its variable stands for its subject.
    Subject(NealId),
    Free,
}

impl SharingGraph {
    /// Returns `None` if the term has a constant, for which there are no rules.
    pub fn new(neal: &Neal) -> Option<SharingGraph> {
        let mut variables = vec![Name::G; neal.capacity().1];
        for var in neal.preorder().flat_map(|id| neal.kind(id).binds()).chain(neal.free.clone()) {
            variables[var.index()] = neal.var(var).name;
        }
        let mut builder = SharingBuilder {
            neal,
            graph: SharingGraph::empty(neal.names.clone(), variables.into()),
            supplies: vec![Supply::Free; neal.capacity().1],
            pending: Vec::new(),
        };
        let root = builder.add(SharingKind::Root, neal.parent(neal.root()));
        builder.pending.push((neal.root(), root.port(0)));
        while let Some((id, user)) = builder.pending.pop() {
            builder.visit(id, user)?;
        }
        // The leftmost pair is to fire first.
        builder.graph.active.reverse();
        Some(builder.graph)
    }
}

struct SharingBuilder<'a> {
    neal: &'a Neal,
    graph: SharingGraph,
    supplies: Vec<Supply>,
    /// Each of these subterms comes with the port that takes its value.
    pending: Vec<(NealId, Port)>,
}

impl SharingBuilder<'_> {
    fn visit(&mut self, id: NealId, user: Port) -> Option<()> {
        let neal = self.neal;
        match neal.kind(id) {
            NealKind::Var(var) => self.supply(var, id, user),
            NealKind::Lam(var) => {
                let lambda = self.add(SharingKind::Lambda(var), id);
                self.graph.link(lambda.port(0), user);
                self.bind(var, Supply::Port(lambda.port(2)), id);
                self.pending.push((neal.body(id), lambda.port(1)));
            }
            NealKind::App => {
                let apply = self.add(SharingKind::Apply, id);
                self.graph.link(apply.port(1), user);
                self.pending.push((neal.operand(id), apply.port(2)));
                self.pending.push((neal.body(id), apply.port(0)));
            }
            NealKind::Contract(x, y) => {
                let fan = self.add(SharingKind::Fan { shares: true }, id);
                self.bind(x, Supply::Port(fan.port(1)), id);
                self.bind(y, Supply::Port(fan.port(2)), id);
                self.pending.push((neal.operand(id), fan.port(0)));
                self.pending.push((neal.body(id), user));
            }
            NealKind::Box => {
                for door in neal.doors(id) {
                    for var in neal.kind(door).binds() {
                        self.bind(var, Supply::Subject(neal.operand(door)), door);
                    }
                }
                self.pending.push((neal.body(id), user));
            }
            _ => return None,
        }
        Some(())
    }

    /// Records the supply of a variable, and connects it to an eraser if the variable is never
    /// used.
    fn bind(&mut self, var: VarId, supply: Supply, binder: NealId) {
        self.supplies[var.index()] = supply;
        if self.neal.var(var).occurrence.is_none() {
            let identity = self.neal.var(var).identity;
            let eraser = self.add_as(SharingKind::Eraser { gives: false }, binder, identity);
            self.supply(var, binder, eraser.port(0));
        }
    }

    fn supply(&mut self, var: VarId, occurrence: NealId, user: Port) {
        match self.supplies[var.index()] {
            Supply::Port(port) => self.graph.link(port, user),
            Supply::Subject(subject) => self.pending.push((subject, user)),
            Supply::Free => {
                let free =
                    self.add_as(SharingKind::Free(var), occurrence, self.neal.var(var).identity);
                self.graph.link(free.port(0), user);
            }
        }
    }

    fn add(&mut self, kind: SharingKind, id: NealId) -> SharingId {
        self.add_as(kind, id, self.neal.node(id).identity)
    }

    fn add_as(&mut self, kind: SharingKind, id: NealId, identity: Identity) -> SharingId {
        let own = self.neal.node(id);
        let peers = [SharingId::ROOT.port(0); 3];
        self.graph.add(SharingNode { kind, level: own.level, source: own.source, identity, peers })
    }
}
