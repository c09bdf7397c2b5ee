//! Strongly connected components, by Tarjan's algorithm. petgraph's version of it recurses, and its
//! other algorithm makes a list for each component, which took most of the time of inference in
//! EAL.

use petgraph::Direction::Outgoing;
use petgraph::graph::{DiGraph, EdgeIndex, NodeIndex};

const UNSEEN: u32 = u32::MAX;

pub struct Components {
    /// Numbers the component of each node. An edge never leads to a higher number.
    pub of_node: Vec<u32>,
    /// All the nodes, in the order of their components.
    pub order: Vec<NodeIndex>,
    pub count: u32,
}

/// Finds the components that the edges picked by `may_use` make.
pub fn components<E>(graph: &DiGraph<(), E>, may_use: impl Fn(EdgeIndex) -> bool) -> Components {
    let nodes = graph.node_count();
    let mut found =
        Components { of_node: vec![UNSEEN; nodes], order: Vec::with_capacity(nodes), count: 0 };
    // `open` has the nodes that are seen and in no component yet. For each node, `lowest` has the
    // least index in `open` that it is known to reach.
    let (mut open, mut lowest): (Vec<NodeIndex>, Vec<u32>) = (Vec::new(), vec![UNSEEN; nodes]);
    // Each node on the path comes with its place in `open`, and with its next edge.
    let mut path: Vec<(NodeIndex, u32, Option<EdgeIndex>)> = Vec::new();
    for root in graph.node_indices() {
        let mut entering = Some(root).filter(|root| lowest[root.index()] == UNSEEN);
        loop {
            if let Some(node) = entering.take() {
                lowest[node.index()] = open.len() as u32;
                path.push((node, open.len() as u32, graph.first_edge(node, Outgoing)));
                open.push(node);
            }
            let Some(&mut (node, place, ref mut next)) = path.last_mut() else { break };
            if let Some(edge) = *next {
                let target = graph.raw_edges()[edge.index()].target();
                if may_use(edge) && lowest[target.index()] == UNSEEN {
                    // The edge is looked at again on the way back.
                    entering = Some(target);
                    continue;
                }
                if may_use(edge) && found.of_node[target.index()] == UNSEEN {
                    lowest[node.index()] = lowest[node.index()].min(lowest[target.index()]);
                }
                *next = graph.next_edge(edge, Outgoing);
                continue;
            }
            path.pop();
            if lowest[node.index()] == place {
                for member in open.drain(place as usize..) {
                    found.of_node[member.index()] = found.count;
                    found.order.push(member);
                }
                found.count += 1;
            }
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;
    use petgraph::algo::kosaraju_scc;

    #[test]
    fn they_are_petgraphs_components_with_no_edge_going_up() {
        let mut rng = fastrand::Rng::with_seed(1);
        for nodes in (1..40).cycle().take(1000) {
            let edges: Vec<_> = (0..rng.u32(1..2 * nodes + 1))
                .map(|_| (rng.u32(..nodes), rng.u32(..nodes)))
                .collect();
            let graph: DiGraph<(), ()> = DiGraph::from_edges(edges.iter().copied());
            let (found, expected) = (components(&graph, |_| true), kosaraju_scc(&graph));
            let number = |node: &NodeIndex| found.of_node[node.index()];
            assert_eq!(found.count as usize, expected.len());
            assert!(
                expected
                    .iter()
                    .all(|members| members.iter().all(|own| number(own) == number(&members[0])))
            );
            assert!(
                edges
                    .iter()
                    .all(|&(from, to)| found.of_node[from as usize] >= found.of_node[to as usize])
            );
            assert!(
                found.order.len() == graph.node_count() && found.order.is_sorted_by_key(number)
            );
        }
    }
}
