//! Simple types by union-find, with one occurs check at the end.

use super::Level;
use crate::syntax::{CoreId, Name, Node, NodeId, Term, Variable, Wanted, WantedNode};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// What gave a class of types its shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// A λ, a constant, or an application that needs a function.
    Node(NodeId),
    /// An index into the wanted type.
    Wanted(u32),
}

#[derive(Clone, Copy, Debug)]
pub enum Shape<Part> {
    Unknown,
    /// By its place in [`SimpleTyping::atoms`].
    Atom(u32, Cause),
    Arrow(Part, Part, Cause),
}

/// An arrow of a type that would hold itself.
#[derive(Clone, Copy, Debug)]
pub struct Loop {
    pub cause: Cause,
    pub through_domain: bool,
}

#[derive(Clone, Debug)]
pub enum Mismatch {
    /// `holder` is a node whose type is the first arrow.
    Cycle {
        holder: Option<NodeId>,
        arrows: Vec<Loop>,
    },
    Clash(Cause, Cause),
}

/// The classes of a solved problem. An arrow comes after its parts, and unknowns come in the order
/// in which the typing judgement shows them.
pub struct SimpleTyping {
    pub shapes: Vec<Shape<CoreId>>,
    pub of_node: Vec<CoreId>,
    pub free: Vec<(Name, CoreId)>,
    /// Each atom and arrow of the wanted type, with the level at which it is written.
    pub pins: Vec<Pin<CoreId>>,
    pub ties: Vec<Tie<CoreId>>,
    /// The names of the algebras, and those of the wanted type.
    pub atoms: Vec<Arc<str>>,
}

/// A part of a given type, whose bangs are fixed: it is `rise` levels above `base`.
#[derive(Clone, Copy, Debug)]
pub struct Tie<Part> {
    pub base: Part,
    pub class: Part,
    pub rise: Level,
    /// Otherwise it is a type variable, which may stand for a modal type and so be higher.
    pub is_exact: bool,
    pub node: NodeId,
    pub part: Slot,
}

/// A place in the type of a constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    /// The constant with some of its arguments.
    Partial,
    /// An argument or a result in the algebra.
    Datum,
    /// The branch for this constructor.
    Branch(Name),
    Result,
}

#[derive(Clone, Copy)]
pub struct Pin<Part> {
    pub class: Part,
    pub wanted: u32,
    pub level: Level,
}

pub fn simple_typing(term: &Term, wanted: Option<&Wanted>) -> Result<SimpleTyping, Mismatch> {
    let mut unifier = Unifier::default();
    let names = term.names();
    names.algebras().iter().for_each(|algebra| _ = unifier.atom_number(names.text(algebra.name)));
    unifier.add_term(term)?;
    if let Some(wanted) = wanted {
        // A cycle would otherwise show as a clash with the wanted type, which is not its cause.
        unifier.solution(term)?;
        unifier.add_wanted(wanted)?;
    }
    unifier.solution(term)
}

pub(super) type Class = u32;
const UNSET: Class = Class::MAX;

#[derive(Default)]
pub(super) struct Unifier {
    leaders: Vec<Class>,
    ranks: Vec<u8>,
    shapes: Vec<Shape<Class>>,
    of_node: Vec<Class>,
    free: FxHashMap<Name, Class>,
    pins: Vec<Pin<Class>>,
    pub(super) ties: Vec<Tie<Class>>,
    atoms: FxHashMap<Arc<str>, u32>,
    pending: Vec<(Class, Class)>,
}

impl Unifier {
    fn add_term(&mut self, term: &Term) -> Result<(), Mismatch> {
        // Until a λ is reached, its slot holds the class of its variable.
        self.of_node = vec![UNSET; term.len()];
        for id in term.ids().rev() {
            let first = id.first_child().index();
            self.of_node[id.index()] = match term.node(id) {
                Node::Var(Variable::Bound(binder)) => self.parameter(binder),
                Node::Var(Variable::Free(name)) => {
                    let known = self.free.get(&name).copied();
                    let class = known.unwrap_or_else(|| self.fresh(Shape::Unknown));
                    self.free.insert(name, class);
                    class
                }
                Node::Lam(_) => {
                    let parameter = self.parameter(id);
                    self.fresh(Shape::Arrow(parameter, self.of_node[first], Cause::Node(id)))
                }
                Node::Const(name) => self.constant(id, term.names().meaning(name)),
                Node::App => {
                    self.apply(id, self.of_node[first], self.of_node[term.argument(id).index()])?
                }
            };
        }
        Ok(())
    }

    fn parameter(&mut self, lambda: NodeId) -> Class {
        if self.of_node[lambda.index()] == UNSET {
            self.of_node[lambda.index()] = self.fresh(Shape::Unknown);
        }
        self.of_node[lambda.index()]
    }

    fn apply(&mut self, id: NodeId, function: Class, argument: Class) -> Result<Class, Mismatch> {
        let function = self.find(function) as usize;
        if let Shape::Arrow(domain, codomain, _) = self.shapes[function] {
            self.unify(domain, argument)?;
            return Ok(codomain);
        }
        if let Shape::Atom(_, cause) = self.shapes[function] {
            return Err(Mismatch::Clash(cause, Cause::Node(id)));
        }
        let result = self.fresh(Shape::Unknown);
        self.shapes[function] = Shape::Arrow(argument, result, Cause::Node(id));
        Ok(result)
    }

    fn add_wanted(&mut self, wanted: &Wanted) -> Result<(), Mismatch> {
        let mut levels: Vec<Level> = vec![0; wanted.nodes.len()];
        for (index, (node, _)) in wanted.nodes.iter().enumerate().rev() {
            match *node {
                WantedNode::Atom(_) => {}
                WantedNode::Bang(inner) => levels[inner] = levels[index] + 1,
                WantedNode::Arrow(a, b) => (levels[a], levels[b]) = (levels[index], levels[index]),
            }
        }
        let mut classes: Vec<Class> = Vec::new();
        for ((node, _), index) in wanted.nodes.iter().zip(0_u32..) {
            let shape = match *node {
                WantedNode::Bang(inner) => {
                    classes.push(classes[inner]);
                    continue;
                }
                WantedNode::Atom(ref name) => {
                    Shape::Atom(self.atom_number(name), Cause::Wanted(index))
                }
                WantedNode::Arrow(a, b) => {
                    Shape::Arrow(classes[a], classes[b], Cause::Wanted(index))
                }
            };
            let class = self.fresh(shape);
            self.pins.push(Pin { class, wanted: index, level: levels[index as usize] });
            classes.push(class);
        }
        self.unify(self.of_node[0], classes[classes.len() - 1])
    }

    pub(super) fn fresh(&mut self, shape: Shape<Class>) -> Class {
        let class = self.shapes.len() as Class;
        self.leaders.push(class);
        self.ranks.push(0);
        self.shapes.push(shape);
        class
    }

    pub(super) fn shape(&mut self, class: Class) -> Shape<Class> {
        let leader = self.find(class);
        self.shapes[leader as usize]
    }

    fn find(&mut self, mut class: Class) -> Class {
        while self.leaders[class as usize] != class {
            let above = self.leaders[self.leaders[class as usize] as usize];
            self.leaders[class as usize] = above;
            class = above;
        }
        class
    }

    fn unify(&mut self, a: Class, b: Class) -> Result<(), Mismatch> {
        self.pending.push((a, b));
        while let Some((a, b)) = self.pending.pop() {
            let (a, b) = (self.find(a) as usize, self.find(b) as usize);
            if a == b {
                continue;
            }
            let shape = match (self.shapes[a], self.shapes[b]) {
                (Shape::Unknown, shape) | (shape, Shape::Unknown) => shape,
                (kept @ Shape::Arrow(a1, a2, _), Shape::Arrow(b1, b2, _)) => {
                    self.pending.extend([(a2, b2), (a1, b1)]);
                    kept
                }
                (kept @ Shape::Atom(x, _), Shape::Atom(y, _)) if x == y => kept,
                (Shape::Atom(_, first), Shape::Arrow(.., second))
                | (Shape::Atom(_, second) | Shape::Arrow(.., second), Shape::Atom(_, first)) => {
                    return Err(Mismatch::Clash(first, second));
                }
            };
            let (leader, follower) = if self.ranks[a] < self.ranks[b] { (b, a) } else { (a, b) };
            self.ranks[leader] += u8::from(self.ranks[a] == self.ranks[b]);
            self.leaders[follower] = leader as Class;
            self.shapes[leader] = shape;
        }
        Ok(())
    }

    fn atom_number(&mut self, name: &Arc<str>) -> u32 {
        let next = self.atoms.len() as u32;
        *self.atoms.entry(name.clone()).or_insert(next)
    }

    /// Numbers the classes in post-order. Meeting a class inside itself is the occurs check.
    fn solution(&mut self, term: &Term) -> Result<SimpleTyping, Mismatch> {
        const OPEN: u32 = UNSET - 1;
        for class in 0..self.leaders.len() {
            self.leaders[class] = self.find(class as Class);
        }
        let leader = |class: Class| self.leaders[class as usize] as usize;
        let free: Vec<(Name, Class)> =
            term.free_variables().into_iter().map(|name| (name, self.free[&name])).collect();
        let mut numbers = vec![UNSET; self.shapes.len()];
        let mut shapes = Vec::new();
        let mut path: Vec<usize> = Vec::new();
        let roots = free.iter().map(|&(_, class)| class).chain(self.of_node.iter().copied());
        for root in roots.map(leader) {
            path.extend((numbers[root] == UNSET).then_some(root));
            while let Some(&class) = path.last() {
                numbers[class] = OPEN;
                let shape = match self.shapes[class] {
                    Shape::Unknown => Shape::Unknown,
                    Shape::Atom(atom, cause) => Shape::Atom(atom, cause),
                    Shape::Arrow(domain, codomain, cause) => {
                        let parts = [leader(domain), leader(codomain)];
                        if let Some(part) = parts.into_iter().find(|&part| numbers[part] >= OPEN) {
                            if numbers[part] == OPEN {
                                return Err(self.cycle(term, &path, part));
                            }
                            path.push(part);
                            continue;
                        }
                        let [domain, codomain] =
                            parts.map(|part| CoreId::new(numbers[part] as usize));
                        Shape::Arrow(domain, codomain, cause)
                    }
                };
                numbers[class] = shapes.len() as u32;
                shapes.push(shape);
                path.pop();
            }
        }
        let number = |class: Class| CoreId::new(numbers[leader(class)] as usize);
        let pin = |pin: &Pin<Class>| Pin {
            class: number(pin.class),
            wanted: pin.wanted,
            level: pin.level,
        };
        let tie = |&Tie { base, class, rise, is_exact, node, part }: &Tie<Class>| Tie {
            base: number(base),
            class: number(class),
            rise,
            is_exact,
            node,
            part,
        };
        let mut atoms: Vec<Arc<str>> = self.atoms.keys().cloned().collect();
        atoms.sort_by_key(|name| self.atoms[name]);
        Ok(SimpleTyping {
            shapes,
            atoms,
            ties: self.ties.iter().map(tie).collect(),
            of_node: self.of_node.iter().map(|&class| number(class)).collect(),
            free: free.into_iter().map(|(name, class)| (name, number(class))).collect(),
            pins: self.pins.iter().map(pin).collect(),
        })
    }

    /// The part of `path` from `repeated` on, turned to start at the type of a variable if it can.
    fn cycle(&self, term: &Term, path: &[usize], repeated: usize) -> Mismatch {
        let leader = |class: Class| self.leaders[class as usize] as usize;
        let mut cycle: Vec<usize> = path.iter().copied().skip_while(|&c| c != repeated).collect();
        let places: FxHashMap<usize, usize> = cycle.iter().copied().zip(0..).collect();
        let place = |id: NodeId| places.get(&leader(self.of_node[id.index()])).copied();
        let holders = term.ids().filter(|&id| place(id).is_some());
        let holder = holders.min_by_key(|&id| term.size(id));
        cycle.rotate_left(holder.and_then(place).unwrap_or(0));
        let next = cycle.iter().cycle().skip(1);
        let arrows =
            cycle.iter().zip(next).filter_map(|(&class, &next)| match self.shapes[class] {
                Shape::Arrow(domain, _, cause) => {
                    Some(Loop { cause, through_domain: leader(domain) == next })
                }
                _ => None,
            });
        Mismatch::Cycle { holder, arrows: arrows.collect() }
    }
}
