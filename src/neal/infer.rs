//! The principal typing of a NEAL term. Every rule of Table 1 is directed by the syntax, so this is
//! unification, with `!` as one more constructor of types.

use super::term::UNTYPED;
use super::{Identity, Neal, NealId, NealKind, VarId};
use crate::syntax::{Core, CoreId, Name, Type, Types, WantedNode, fresh_atoms};
use crate::typing::{Demands, GivenType, TypeBuilder, constant_type};
use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// What gave a type its shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Demand {
    Node(NealId),
    /// The shape comes from a part of a [given type](Demands::part).
    Wanted(u32),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TypeOutline {
    Atom(Arc<str>),
    Arrow(usize, usize),
    Bang(usize),
}

#[derive(Clone, Debug)]
pub enum NealFault {
    /// This occurrence is in a box that has no door for it.
    Doorless(NealId),
    Clash([(TypeOutline, Demand); 2]),
    /// The type that this demand asks for would contain itself.
    Cycle(Demand),
}

/// Infers the types and writes them into the term. The boxes are already there, so pushes are
/// ignored.
pub fn infer(neal: &mut Neal, demands: Demands) -> Result<(), NealFault> {
    check_doors(neal)?;
    let given = take_context(neal, demands);
    let mut problem = NealProblem::default();
    let vars: Vec<usize> = (0..neal.capacity().1).map(|_| problem.add(None)).collect();
    let mut nodes = vec![0; neal.capacity().0];
    let order: Vec<NealId> = neal.preorder().collect();
    for &id in order.iter().rev() {
        problem.demand = Some(Demand::Node(id));
        let of = |child: NealId| nodes[child.index()];
        nodes[id.index()] = match neal.kind(id) {
            NealKind::Top | NealKind::Multiplex(_) => unreachable!("no NEAL term has such a node"),
            NealKind::Var(x) => vars[x.index()],
            NealKind::Const(name) => {
                let constant = neal.names.meaning(name);
                problem.algebra = neal.names.text(constant.algebra.name).clone();
                constant_type(constant, &mut problem)
            }
            NealKind::Lam(x) => problem.arrow(vars[x.index()], of(neal.body(id))),
            NealKind::App => {
                let result = problem.variable();
                let function = problem.arrow(of(neal.operand(id)), result);
                problem.equations.push((of(neal.body(id)), function));
                result
            }
            NealKind::Box => problem.bang(of(neal.body(id))),
            NealKind::Door(x) => {
                let subject = problem.bang(vars[x.index()]);
                problem.equations.push((of(neal.operand(id)), subject));
                subject
            }
            NealKind::Contract(x, y) => {
                let inside = problem.variable();
                let modal = problem.bang(inside);
                let equal = [of(neal.operand(id)), vars[x.index()], vars[y.index()]];
                problem.equations.extend(equal.map(|ty| (ty, modal)));
                of(neal.body(id))
            }
        };
    }
    let root = nodes[neal.root().index()];
    for own in demands.given_types() {
        problem.want(own.variable.map_or(root, |name| vars[given[&name].index()]), own);
    }
    let shown = neal.free.iter().map(|x| vars[x.index()]).chain([root]).collect();
    let taken = neal.names.algebras().iter().map(|own| neal.names.text(own.name).clone()).collect();
    let (types, solution) = problem.solve(shown, taken, demands.recursive)?;
    for id in order {
        neal.tree[id].ty = solution[nodes[id.index()]];
    }
    for (var, ty) in neal.vars.iter_mut().zip(vars) {
        var.ty = solution[ty];
    }
    neal.types = Arc::new(types);
    Ok(())
}

/// Makes the given context, if there is one, the context of the term, and returns its variables by
/// name.
fn take_context(neal: &mut Neal, demands: Demands) -> FxHashMap<Name, VarId> {
    let mut variables: FxHashMap<Name, VarId> =
        neal.free.iter().map(|&x| (neal.var(x).name, x)).collect();
    if !demands.context.is_empty() {
        neal.free.clear();
    }
    for name in demands.context.iter().map(|given| given.variable.name) {
        let identity = Identity(neal.capacity().1 as u64).with(0);
        let var = *variables.entry(name).or_insert_with(|| neal.add_var(name, UNTYPED, identity));
        neal.free.push(var);
    }
    variables
}

/// Checks that no variable enters a box but by a door, as the premise of `!` has no other context.
fn check_doors(neal: &Neal) -> Result<(), NealFault> {
    let outside = |x: &VarId| (*x, 0);
    let bound = neal.preorder().flat_map(|id| {
        let level = neal.node(id).level + u32::from(matches!(neal.kind(id), NealKind::Door(_)));
        neal.kind(id).binds().map(move |x| (x, level))
    });
    let mut all = neal.free.iter().map(outside).chain(bound);
    let stray = all
        .find_map(|(x, level)| neal.var(x).occurrence.filter(|&id| neal.node(id).level != level));
    stray.map_or(Ok(()), |id| Err(NealFault::Doorless(id)))
}

#[derive(Default)]
struct NealProblem {
    /// Each type has an outline and the demand that made it, or `None` if it is an unknown.
    shapes: Vec<Option<(TypeOutline, Demand)>>,
    equations: Vec<(usize, usize)>,
    /// New types are attributed to this demand, and `base` makes the type of this algebra.
    demand: Option<Demand>,
    algebra: Arc<str>,
}

impl TypeBuilder for NealProblem {
    type Type = usize;

    fn base(&mut self) -> usize {
        self.add(Some(TypeOutline::Atom(self.algebra.clone())))
    }

    fn variable(&mut self) -> usize {
        self.add(None)
    }

    fn arrow(&mut self, domain: usize, codomain: usize) -> usize {
        self.add(Some(TypeOutline::Arrow(domain, codomain)))
    }

    fn bang(&mut self, inside: usize) -> usize {
        self.add(Some(TypeOutline::Bang(inside)))
    }
}

impl NealProblem {
    fn add(&mut self, outline: Option<TypeOutline>) -> usize {
        self.shapes.push(outline.zip(self.demand));
        self.shapes.len() - 1
    }

    fn want(&mut self, root: usize, given: GivenType) {
        let (first, wanted) = (self.shapes.len(), given.ty);
        for (index, (node, _)) in wanted.nodes.iter().enumerate() {
            self.demand = Some(Demand::Wanted(given.first + index as u32));
            if let WantedNode::Mu(..) | WantedNode::Recursion(_) = node {
                self.add(None);
                self.equations.extend(node.parts().map(|body| (first + index, first + body)));
                continue;
            }
            self.add(Some(match *node {
                WantedNode::Atom(ref name) => TypeOutline::Atom(name.clone()),
                WantedNode::Arrow(a, b) => TypeOutline::Arrow(first + a, first + b),
                WantedNode::Bang(inside) => TypeOutline::Bang(first + inside),
                // Table 1 has no such types, so nothing can be made to match one.
                _ => TypeOutline::Atom(wanted.quote(index).into()),
            }));
        }
        let recursions = wanted.recursions().into_iter();
        self.equations.extend(recursions.map(|(variable, mu)| (first + variable, first + mu)));
        self.equations.push((root, self.shapes.len() - 1));
    }

    fn unify(&mut self) -> Result<UnionFind<usize>, NealFault> {
        let mut classes = UnionFind::new(self.shapes.len());
        self.equations.reverse();
        while let Some((a, b)) = self.equations.pop() {
            let (a, b) = (classes.find_mut(a), classes.find_mut(b));
            if !classes.union(a, b) {
                continue;
            }
            let shapes = [a, b].map(|class| self.shapes[class].take());
            if let [Some(first), Some(second)] = &shapes {
                match (&first.0, &second.0) {
                    (&TypeOutline::Arrow(a1, a2), &TypeOutline::Arrow(b1, b2)) => {
                        self.equations.extend([(a2, b2), (a1, b1)])
                    }
                    (&TypeOutline::Bang(a), &TypeOutline::Bang(b)) => self.equations.push((a, b)),
                    (a, b) if a == b => {}
                    _ => return Err(NealFault::Clash([first.clone(), second.clone()])),
                }
            }
            self.shapes[classes.find_mut(a)] = shapes.into_iter().flatten().next();
        }
        Ok(classes)
    }

    /// Solves the equations. Unknowns are named in the order of `shown`, by names that are not
    /// `taken`.
    fn solve(
        mut self,
        shown: Vec<usize>,
        mut taken: Vec<Arc<str>>,
        allows_cycles: bool,
    ) -> Result<(Types, Vec<Type>), NealFault> {
        let leaders = self.unify()?.into_labeling();
        taken.extend(self.shapes.iter().filter_map(|shape| match shape {
            Some((TypeOutline::Atom(name), _)) => Some(name.clone()),
            _ => None,
        }));
        let order = self.postorder(&leaders, shown, allows_cycles)?;
        // Each class but a `!` becomes a core, in that order.
        let mut solved = vec![UNTYPED; leaders.len()];
        let inside = |class: usize| match self.shapes[class] {
            Some((TypeOutline::Bang(inside), _)) => Some(leaders[inside]),
            _ => None,
        };
        let cores = || order.iter().copied().filter(|&class| inside(class).is_none());
        for (index, class) in cores().enumerate() {
            solved[class] = Type::linear(CoreId::new(index));
        }
        for &class in &order {
            if let Some(inside) = inside(class) {
                solved[class] = solved[inside].banged();
            }
        }
        let (mut types, mut atoms) = (Types::default(), fresh_atoms(taken));
        for class in cores() {
            types.add(match self.shapes[class] {
                Some((TypeOutline::Atom(ref name), _)) => Core::Atom(name.clone()),
                Some((TypeOutline::Arrow(a, b), _)) => {
                    Core::Arrow(solved[leaders[a]], solved[leaders[b]])
                }
                _ => Core::Atom(atoms()),
            });
        }
        types.tie_knots();
        Ok((types, leaders.iter().map(|&class| solved[class]).collect()))
    }

    /// Lists the classes after their parts, starting with those in `shown`. A cycle is a fault
    /// unless it is allowed and stays on one level, so that it passes no `!`.
    fn postorder(
        &self,
        leaders: &[usize],
        shown: Vec<usize>,
        allows_cycles: bool,
    ) -> Result<Vec<usize>, NealFault> {
        let parts = |class: usize| match self.shapes[class] {
            Some((TypeOutline::Arrow(a, b), _)) => vec![leaders[a], leaders[b]],
            Some((TypeOutline::Bang(inside), _)) => vec![leaders[inside]],
            _ => Vec::new(),
        };
        let edges = (0..leaders.len()).flat_map(|class| {
            parts(class).into_iter().map(move |part| (class as u32, part as u32))
        });
        let graph: DiGraph<(), ()> = DiGraph::from_edges(edges);
        for members in kosaraju_scc(&graph) {
            let is_cycle = members.len() > 1 || graph.contains_edge(members[0], members[0]);
            let mut shapes =
                members.iter().filter_map(|member| self.shapes[member.index()].as_ref());
            if is_cycle
                && let Some(&(_, demand)) = shapes
                    .find(|(outline, _)| !allows_cycles || matches!(outline, TypeOutline::Bang(_)))
            {
                return Err(NealFault::Cycle(demand));
            }
        }
        let (mut order, mut is_seen) = (Vec::new(), vec![false; leaders.len()]);
        let roots: Vec<usize> = shown.into_iter().chain(0..leaders.len()).collect();
        let mut pending: Vec<(usize, bool)> =
            roots.into_iter().rev().map(|root| (leaders[root], false)).collect();
        while let Some((class, has_parts)) = pending.pop() {
            if has_parts {
                order.push(class);
            } else if !std::mem::replace(&mut is_seen[class], true) {
                pending.push((class, true));
                pending.extend(parts(class).into_iter().rev().map(|part| (part, false)));
            }
        }
        Ok(order)
    }
}
