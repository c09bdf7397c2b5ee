//! Normal order without substitution: Krivine's machine, going under λ. It takes the same β-steps as
//! leftmost-outermost reduction, but copies nothing, so it has no term to show until the end.

use crate::limits::Limits;
use crate::syntax::{Node, NodeId, Term, Variable};

/// Entries of environments passed over, for each step and node that the limits allow. A variable
/// under very many λs costs that many to look up.
const LOOKUPS: usize = 32;
const EMPTY: u32 = u32::MAX;

/// A subterm with its environment; or, if `code` is `EMPTY`, the variable of the λ at `environment` in
/// the result.
#[derive(Clone, Copy)]
struct Closure {
    code: u32,
    environment: u32,
}

impl Closure {
    fn new(id: NodeId, environment: u32) -> Self {
        Self { code: id.index() as u32, environment }
    }
}

struct Entry {
    binder: NodeId,
    value: Closure,
    outer: u32,
}

/// The normal form and the number of steps. `None` if that would pass a limit, or meets a
/// constant: the other machine then does the work.
pub fn normalize(term: &Term, limits: Limits) -> Option<(Term, usize)> {
    let (mut nodes, mut entries, mut steps): (Vec<Node>, Vec<Entry>, usize) =
        (Vec::new(), Vec::new(), 0);
    let mut lookups = LOOKUPS.saturating_mul(limits.steps.min(limits.nodes) + limits.nodes);
    // Closures still to be normalized, leftmost on top. Those past `pending` are the current arguments.
    let mut stack = vec![Closure::new(NodeId::ROOT, EMPTY)];
    while let Some(mut current) = stack.pop() {
        let pending = stack.len();
        let head = loop {
            let (id, environment) = (NodeId::new(current.code as usize), current.environment);
            if current.code == EMPTY {
                break Variable::Bound(NodeId::new(environment as usize));
            }
            let mut close = |id: NodeId| match term.node(id) {
                Node::Var(Variable::Bound(binder)) => {
                    let mut entry = &entries[environment as usize];
                    while entry.binder != binder {
                        (entry, lookups) =
                            (&entries[entry.outer as usize], lookups.checked_sub(1)?);
                    }
                    Some(entry.value)
                }
                _ => Some(Closure::new(id, environment)),
            };
            current = match term.node(id) {
                Node::Var(Variable::Bound(_)) => close(id)?,
                Node::Var(free) => break free,
                Node::Const(_) => return None,
                Node::App => {
                    stack.push(close(term.argument(id))?);
                    close(id.first_child())?
                }
                Node::Lam(_) => {
                    let value = if stack.len() > pending {
                        steps += 1;
                        stack.pop()?
                    } else {
                        nodes.push(term.node(id));
                        Closure { code: EMPTY, environment: nodes.len() as u32 - 1 }
                    };
                    entries.push(Entry { binder: id, value, outer: environment });
                    if steps > limits.steps
                        || nodes.len() + stack.len() > limits.nodes
                        || entries.len() >= EMPTY as usize
                    {
                        return None;
                    }
                    Closure::new(id.first_child(), entries.len() as u32 - 1)
                }
            };
        };
        (pending..stack.len()).for_each(|_| nodes.push(Node::App));
        nodes.push(Node::Var(head));
        if nodes.len() > limits.nodes {
            return None;
        }
    }
    Some((Term::new(nodes, term.names().clone()), steps))
}
