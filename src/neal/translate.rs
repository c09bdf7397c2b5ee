//! From an ETAS derivation to a flat NEAL term N with `N# = M`: a box for each `!` rule, a door for
//! each free occurrence in it, and each variable contracted just under its binder.

use super::term::NealNode;
use super::{BoxedTerm, Identity, Kind, Neal, NealId, VarId};
use crate::limits::{Limit, Limits};
use crate::syntax::{Name, Node, NodeId, Type, Variable};
use crate::typing::{Level, Typed};
use rustc_hash::FxHashMap;

pub fn translate(typed: Typed, limits: Limits) -> Result<Neal, Limit> {
    let term = typed.term;
    let mut translator = Translator {
        typed,
        neal: BoxedTerm::empty(term.names().clone(), typed.typing.types.clone()),
        shares: FxHashMap::default(),
        boxes: Vec::new(),
    };
    let mut doors = 0;
    for id in term.ids().rev() {
        if let Node::Var(variable) = term.node(id) {
            translator.shares.entry(variable).or_default().push((id, None));
            doors += (typed.level(id) - translator.binding_level(variable)) as usize;
        }
    }
    let contractions: usize = translator.shares.values().map(|uses| uses.len() - 1).sum();
    if term.len() + typed.box_count() + 2 * (doors + contractions) > limits.neal_nodes() {
        return Err(Limit::NealNodes(limits.neal_nodes()));
    }

    let mut root = Hole::first_under(translator.neal.top);
    for (name, ty) in typed.typing.context() {
        let identity = Identity(translator.neal.free.len() as u64).with(Role::Free as u64);
        let var = translator.neal.add_var(name, ty, identity);
        translator.neal.free.push(var);
        root = translator.share(Variable::Free(name), var, root);
    }
    // In pre-order, the top of this stack is where the next node goes.
    let mut holes = vec![root];
    for (id, outer) in term.ids().zip(typed.outer_levels()) {
        let Some(hole) = holes.pop() else { break };
        let hole = translator.open_boxes(id, outer, hole);
        translator.place(id, hole, &mut holes);
    }
    translator.neal.find_forms();
    if !typed.typing.is_lasting() {
        let neal = &mut translator.neal;
        term.ids()
            .zip(neal.twins())
            .for_each(|(id, twin)| neal.add_quantifiers(twin, typed.quantifiers(id).into()));
    }
    Ok(Neal(translator.neal))
}

/// Tells apart the identities of the things made for one node of the λ-term.
#[derive(Clone, Copy)]
enum Role {
    Node,
    Parameter,
    Free,
    Box,
    Door,
    DoorVariable,
    Contraction,
    Share,
    Rest,
}

#[derive(Clone, Copy)]
struct Hole {
    parent: NealId,
    is_argument: bool,
}

impl Hole {
    fn first_under(parent: NealId) -> Self {
        Self { parent, is_argument: false }
    }
}

struct OpenBox {
    id: NealId,
    last_door: Option<NealId>,
}

struct Translator<'a> {
    typed: Typed<'a>,
    neal: BoxedTerm,
    /// The occurrences still to come, last first, each with its share of the variable.
    shares: FxHashMap<Variable, Vec<(NodeId, Option<VarId>)>>,
    /// The boxes around the current node, outermost first.
    boxes: Vec<OpenBox>,
}

impl Translator<'_> {
    fn open_boxes(&mut self, id: NodeId, outer: Level, mut hole: Hole) -> Hole {
        self.boxes.truncate(outer as usize);
        for level in outer..self.typed.level(id) {
            let node = self.node(Kind::Box, id, Role::Box, level);
            let promotion = self.fill(hole, node);
            self.boxes.push(OpenBox { id: promotion, last_door: None });
            hole = Hole::first_under(promotion);
        }
        hole
    }

    fn place(&mut self, id: NodeId, hole: Hole, holes: &mut Vec<Hole>) {
        let level = self.typed.level(id);
        match self.typed.term.node(id) {
            Node::App => {
                let parent = self.fill(hole, self.node(Kind::App, id, Role::Node, level));
                holes.extend([Hole { parent, is_argument: true }, Hole::first_under(parent)]);
            }
            Node::Const(name) => {
                _ = self.fill(hole, self.node(Kind::Const(name), id, Role::Node, level))
            }
            Node::Lam(name) => {
                let var =
                    self.variable(name, self.typed.parameter_type(id), id, Role::Parameter, 0);
                let parent = self.fill(hole, self.node(Kind::Lam(var), id, Role::Node, level));
                holes.push(self.share(Variable::Bound(id), var, Hole::first_under(parent)));
            }
            Node::Var(variable) => {
                let share =
                    self.shares.get_mut(&variable).and_then(Vec::pop).and_then(|(_, var)| var);
                let mut var = share.expect("a variable is shared out before it occurs");
                for outside in self.binding_level(variable)..level {
                    var = self.add_door(var, id, outside);
                }
                self.fill(hole, self.node(Kind::Var(var), id, Role::Node, level));
            }
        }
    }

    /// Leads `outer` through a new door of the open box at level `outside`.
    fn add_door(&mut self, outer: VarId, id: NodeId, outside: Level) -> VarId {
        let name = self.neal.var(outer).name;
        let inner = self.variable(
            name,
            self.typed.own_type(id).under(self.typed.level(id) - outside - 1),
            id,
            Role::DoorVariable,
            outside,
        );
        let subject = self.neal.add(self.node(Kind::Var(outer), id, Role::Share, outside), &[]);
        let door = self.neal.add(self.node(Kind::Door(inner), id, Role::Door, outside), &[subject]);
        let open = &mut self.boxes[outside as usize];
        let after = open.last_door.replace(door).or(self.neal.tree.first_child(open.id));
        self.neal.tree.insert(open.id, after, door);
        inner
    }

    /// Contracts `whole` into a share for each occurrence, and returns the hole under the chain.
    fn share(&mut self, variable: Variable, mut whole: VarId, mut hole: Hole) -> Hole {
        let level = self.binding_level(variable);
        let (name, ty) = (self.neal.var(whole).name, self.neal.var(whole).ty);
        let mut uses = self.shares.remove(&variable).unwrap_or_default();
        for (still_to_come, (id, share)) in uses.iter_mut().enumerate().rev() {
            if still_to_come == 0 {
                *share = Some(whole);
                break;
            }
            let own = self.variable(name, ty, *id, Role::Share, 0);
            let rest = self.variable(name, ty, *id, Role::Rest, 0);
            let parent = self
                .fill(hole, self.node(Kind::Contract(own, rest), *id, Role::Contraction, level));
            self.fill(
                Hole::first_under(parent),
                self.node(Kind::Var(whole), *id, Role::Contraction, level),
            );
            (*share, whole, hole) = (Some(own), rest, Hole::first_under(parent));
        }
        self.shares.insert(variable, uses);
        hole
    }

    fn fill(&mut self, hole: Hole, node: NealNode) -> NealId {
        let id = self.neal.add(node, &[]);
        let after = hole.is_argument.then(|| self.neal.body(hole.parent));
        self.neal.tree.insert(hole.parent, after, id);
        id
    }

    fn binding_level(&self, variable: Variable) -> Level {
        match variable {
            Variable::Bound(binder) => self.typed.level(binder),
            Variable::Free(_) => 0,
        }
    }

    fn node(&self, kind: Kind, id: NodeId, role: Role, level: Level) -> NealNode {
        // Boxes and doors come in stacks, and count from the inside so that a push adds an outer one.
        let stacked = matches!(role, Role::Box | Role::Door);
        let identity =
            self.identity(id, role, if stacked { self.typed.level(id) - level } else { 0 });
        let ty =
            if kind == Kind::Box { self.typed.type_at(id, level) } else { self.typed.own_type(id) };
        NealNode::new(kind, level, ty, self.typed.term.origin(id).source, identity)
    }

    fn variable(&mut self, name: Name, ty: Type, id: NodeId, role: Role, index: Level) -> VarId {
        self.neal.add_var(name, ty, self.identity(id, role, index))
    }

    fn identity(&self, id: NodeId, role: Role, index: Level) -> Identity {
        Identity(self.typed.term.origin(id).id.into()).with(role as u64).with(index.into())
    }
}
