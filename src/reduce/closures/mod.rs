//! Normal order without substitution: Krivine's machine, going under λ. It takes the same β-steps
//! as leftmost-outermost reduction, but copies nothing, so it has no term to show until the end.

mod environments;

use crate::limits::Limits;
use crate::syntax::{Node, NodeId, Term, Variable};
use environments::{Closure, EMPTY, Environments};

/// A variable under very many λs is slow to look up. The machine gives up once it has passed over
/// this many bindings for each step and node that the limits allow.
const LOOKUPS: usize = 32;
/// It also gives up if it must keep this many bindings for each node that the limits allow.
const LIVE_BINDINGS: usize = 16;

/// A node of the term, as the machine runs it. A λ's body and an application's function follow it.
///
/// With a fourth variant, a match on it compiles to an indirect jump, which takes a quarter of the
/// time.
#[derive(Clone, Copy)]
enum Code {
    /// A variable with its de Bruijn index, which is `EMPTY` if the variable is free.
    Variable(u32),
    /// A λ needs no name, as its variables are indices.
    Lambda,
    /// An application. `argument` is the de Bruijn index of its argument if that `is_bound`, and
    /// else its position.
    Apply { argument: u32, is_bound: bool },
}

/// Returns the normal form and the number of steps. Returns `None` if the term has a constant or
/// the run would pass a limit, and the machine that substitutes must then do the work.
pub fn normalize(term: &Term, limits: Limits) -> Option<(Term, usize)> {
    let code = compile(term)?;
    let mut result: Vec<Node> = Vec::new();
    let mut environments = Environments::default();
    let mut steps: usize = 0;
    let mut lookups = LOOKUPS.saturating_mul(limits.steps.min(limits.nodes) + limits.nodes);
    // These closures are still to be normalized, with the leftmost on top. Those above `waiting`
    // are the arguments of the current one.
    let mut stack = vec![Closure { code: 0, environment: EMPTY }];
    while let Some(mut current) = stack.pop() {
        let waiting = stack.len();

        let head = 'head: loop {
            let Some(mut instruction) = code.get(current.code as usize).copied() else {
                break Node::Var(Variable::Bound(NodeId::new(current.environment as usize)));
            };
            while let Code::Lambda = instruction {
                if environments.is_full() {
                    let live;
                    (current, live) = environments.collect(current, &mut stack);
                    if live / LIVE_BINDINGS > limits.nodes.min(EMPTY as usize / 64) {
                        return None;
                    }
                }
                let value = if stack.len() > waiting {
                    steps += 1;
                    stack.pop()?
                } else {
                    result.push(term.node(NodeId::new(current.code as usize)));
                    Closure { code: EMPTY, environment: result.len() as u32 - 1 }
                };
                if steps > limits.steps || result.len() + stack.len() > limits.nodes {
                    return None;
                }
                instruction = code[current.code as usize + 1];
                // The identity needs no binding.
                if let Code::Variable(0) = instruction {
                    current = value;
                    continue 'head;
                }
                let environment = environments.bind(value, current.environment);
                current = Closure { code: current.code + 1, environment };
            }
            while let Code::Apply { argument, is_bound } = instruction {
                // A variable is looked up at once, so that no chain of variables builds up.
                stack.push(if is_bound {
                    lookups = lookups.checked_sub(argument as usize)?;
                    environments.look_up(current.environment, argument)
                } else {
                    Closure { code: argument, ..current }
                });
                current.code += 1;
                instruction = code[current.code as usize];
            }
            match instruction {
                Code::Variable(EMPTY) => break term.node(NodeId::new(current.code as usize)),
                Code::Variable(index) => {
                    lookups = lookups.checked_sub(index as usize)?;
                    current = environments.look_up(current.environment, index);
                }
                Code::Lambda | Code::Apply { .. } => {}
            }
        };
        result.resize(result.len() + stack.len() - waiting, Node::App);
        result.push(head);
        if result.len() > limits.nodes {
            return None;
        }
    }
    Some((Term::new(result, term.names().clone()), steps))
}

/// Returns `None` if the term has a constant.
fn compile(term: &Term) -> Option<Vec<Code>> {
    // This counts the λs around each node.
    let mut depths = vec![0_u32; term.len()];
    let mut code = Vec::with_capacity(term.len());
    for id in term.ids() {
        let depth = depths[id.index()];
        for child in term.children(id) {
            depths[child.index()] = depth + u32::from(!term.is_application(id));
        }
        let index_of = |binder: NodeId| depth - depths[binder.index()] - 1;
        code.push(match term.node(id) {
            Node::Var(Variable::Bound(binder)) => Code::Variable(index_of(binder)),
            Node::Var(Variable::Free(_)) => Code::Variable(EMPTY),
            Node::Lam(_) => Code::Lambda,
            Node::App => match term.node(term.argument(id)) {
                Node::Var(Variable::Bound(binder)) => {
                    Code::Apply { argument: index_of(binder), is_bound: true }
                }
                _ => Code::Apply { argument: term.argument(id).index() as u32, is_bound: false },
            },
            Node::Const(_) => return None,
        });
    }
    Some(code)
}
