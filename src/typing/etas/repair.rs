//! Repair of terms that EAL types and ETAS does not. Each cut-out of the EAL typing gets a name
//! just outside the outermost box that it leaves, as `(·)#` gives it one.

use crate::syntax::{Name, Node, NodeId, Term, Variable};
use crate::typing::{Level, StarTyping};
use rustc_hash::FxHashMap;

/// An application to be named by a redex, `(λg. host) application`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hoist {
    pub application: NodeId,
    /// The root of the outermost box that the application leaves.
    pub host: NodeId,
}

/// A term that β-reduces to the original.
pub struct Hoisted {
    pub term: Term,
    /// For each node, this has the original subterm that it is an unchanged copy of, if there is
    /// one.
    pub unchanged: Vec<Option<NodeId>>,
}

/// Lists the hoists that make the term typable in ETAS. Of those with one host, the outermost is
/// first.
pub fn hoists(term: &Term, typing: &StarTyping) -> Vec<Hoist> {
    let (levels, parents) = (typing.levels(), term.parents());
    let level = |id: NodeId| levels[id.index()];
    // For each node, this is the root of the innermost box around it.
    let mut box_roots = vec![NodeId::ROOT; term.len()];
    let mut hoists: Vec<(Level, Hoist)> = Vec::new();
    for id in term.ids() {
        let Some(parent) = parents[id.index()] else { continue };
        let mut root = if level(id) > level(parent) { id } else { box_roots[parent.index()] };
        if level(id) < level(parent) {
            let outside = |root: NodeId| parents[root.index()];
            while let Some(next) = outside(root).filter(|&next| level(next) > level(id)) {
                root = box_roots[next.index()];
            }
            hoists.push((level(id), Hoist { application: id, host: root }));
            if let Some(next) = outside(root).filter(|&next| level(next) == level(id)) {
                root = box_roots[next.index()];
            }
        }
        box_roots[id.index()] = root;
    }
    hoists.sort_by_key(|&(level, _)| level);
    hoists.into_iter().map(|(_, hoist)| hoist).collect()
}

/// Applies the hoists: each application is bound to a variable by a redex just outside its host.
pub fn hoist(term: &Term, hoists: &[Hoist]) -> Hoisted {
    enum HoistTask {
        /// Emits the subterm, or its variable if it has been hoisted.
        Use(NodeId),
        Copy(NodeId),
    }
    let mut guests: FxHashMap<NodeId, Vec<NodeId>> = FxHashMap::default();
    for hoist in hoists {
        guests.entry(hoist.host).or_default().push(hoist.application);
    }
    let mut named: Vec<NodeId> = hoists.iter().map(|hoist| hoist.application).collect();
    named.sort();
    let holds_named = |id: NodeId| {
        let next = named.get(named.partition_point(|&other| other <= id));
        next.is_some_and(|&next| term.contains(id, next))
    };
    let (mut nodes, mut unchanged) = (Vec::new(), Vec::new());
    // This maps each old λ, and each hoisted application, to its λ in the new term.
    let mut binders: FxHashMap<NodeId, NodeId> = FxHashMap::default();
    let mut tasks = vec![HoistTask::Copy(NodeId::ROOT)];
    while let Some(task) = tasks.pop() {
        let id = match task {
            HoistTask::Use(id) if binders.contains_key(&id) => {
                nodes.push(Node::Var(Variable::Bound(binders[&id])));
                unchanged.push(None);
                continue;
            }
            HoistTask::Use(id) | HoistTask::Copy(id) => id,
        };
        for guest in guests.remove(&id).unwrap_or_default() {
            binders.insert(guest, NodeId::new(nodes.len() + 1));
            nodes.extend([Node::App, Node::Lam(Name::G)]);
            unchanged.extend([None, None]);
            tasks.push(HoistTask::Copy(guest));
        }
        nodes.push(match term.node(id) {
            Node::Var(Variable::Bound(binder)) => Node::Var(Variable::Bound(binders[&binder])),
            Node::Lam(name) => {
                binders.insert(id, NodeId::new(nodes.len()));
                Node::Lam(name)
            }
            other => other,
        });
        unchanged.push((!holds_named(id)).then_some(id));
        tasks.extend(term.children(id).rev().map(HoistTask::Use));
    }
    Hoisted { term: Term::new(nodes, term.names().clone()), unchanged }
}
