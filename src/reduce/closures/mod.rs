//! Normal order without substitution: Krivine's machine, going under λ. It takes the same β-steps as
//! leftmost-outermost reduction, but copies nothing, so it has no term to show until the end.

mod environments;

use crate::limits::Limits;
use crate::syntax::{Node, NodeId, Term, Variable};
use environments::{Closure, EMPTY, Environments};

/// A variable under very many λs is slow to look up. The machine gives up once it has passed over this
/// many bindings for each step and node that the limits allow.
const LOOKUPS: usize = 32;
/// It also gives up if it must keep this many bindings for each node that the limits allow.
const LIVE_BINDINGS: usize = 16;

/// A node of the term, as the machine runs it. A λ's body and an application's function follow it.
#[derive(Clone, Copy)]
enum Code {
    /// A bound variable has its de Bruijn index.
    Bound(u32),
    Free(Variable),
    Lambda,
    /// An application has the position of its argument.
    Apply(u32),
}

/// Returns the normal form and the number of steps. Returns `None` if the term has a constant or the run
/// would pass a limit, and the machine that substitutes must then do the work.
pub fn normalize(term: &Term, limits: Limits) -> Option<(Term, usize)> {
    let code = compile(term)?;
    let mut result: Vec<Node> = Vec::new();
    let mut environments = Environments::default();
    let mut steps: usize = 0;
    let mut lookups = LOOKUPS.saturating_mul(limits.steps.min(limits.nodes) + limits.nodes);
    // These closures are still to be normalized, with the leftmost on top. Those above `waiting` are the
    // arguments of the current one.
    let mut stack = vec![Closure { code: 0, environment: EMPTY }];
    while let Some(mut current) = stack.pop() {
        let waiting = stack.len();
        let head = loop {
            let Some(&instruction) = code.get(current.code as usize) else {
                break Variable::Bound(NodeId::new(current.environment as usize));
            };
            match instruction {
                Code::Free(variable) => break variable,
                Code::Bound(index) => {
                    lookups = lookups.checked_sub(index as usize)?;
                    current = environments.look_up(current.environment, index);
                }
                Code::Apply(argument) => {
                    // A variable is looked up at once, so that no chain of variables builds up.
                    stack.push(match code[argument as usize] {
                        Code::Bound(index) => {
                            lookups = lookups.checked_sub(index as usize)?;
                            environments.look_up(current.environment, index)
                        }
                        _ => Closure { code: argument, ..current },
                    });
                    current.code += 1;
                }
                Code::Lambda => {
                    if environments.is_full() {
                        let live = environments.collect(&mut current, &mut stack);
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
                    let environment = environments.bind(value, current.environment);
                    current = Closure { code: current.code + 1, environment };
                }
            }
        };
        result.resize(result.len() + stack.len() - waiting, Node::App);
        result.push(Node::Var(head));
        if result.len() > limits.nodes {
            return None;
        }
    }
    Some((Term::new(result, term.names().clone()), steps))
}

/// Translates the term to code with de Bruijn indices. Returns `None` if it has a constant.
fn compile(term: &Term) -> Option<Vec<Code>> {
    // This counts the λs around each node.
    let mut depths = vec![0_u32; term.len()];
    let mut code = Vec::with_capacity(term.len());
    for id in term.ids() {
        let depth = depths[id.index()];
        for child in term.children(id) {
            depths[child.index()] = depth + u32::from(!term.is_application(id));
        }
        code.push(match term.node(id) {
            Node::Var(Variable::Bound(binder)) => Code::Bound(depth - depths[binder.index()] - 1),
            Node::Var(free) => Code::Free(free),
            Node::Lam(_) => Code::Lambda,
            Node::App => Code::Apply(term.argument(id).index() as u32),
            Node::Const(_) => return None,
        });
    }
    Some(code)
}
