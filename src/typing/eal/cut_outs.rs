//! Chooses few applications to cut out of their boxes, in time that grows with the term and no faster.
//!
//! Any choice with a solution is correct, and a small one only looks better. So we start from a solution
//! in which every application may float, and put the fallen ones back one by one. Putting one back
//! raises some levels, and fails if its own parent must rise too. Only a constraint on a cycle can fail,
//! so all this happens inside the strongly connected components that climb.

use super::Floating;
use crate::syntax::CoreId;
use crate::typing::Level;
use crate::typing::levels::{Constraint, LevelProblem};
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, EdgeIndex, NodeIndex};
use petgraph::visit::EdgeRef;
use std::collections::VecDeque;

/// The attempts share this many visits to edges, and one more for each constraint.
const SHARED_WORK: usize = 50_000;
/// Once those are spent, an attempt gives up after this many, and its application stays cut out.
const LEAST_WORK: usize = 24;

/// `levels` solves `loosest`, which is `strict` with every application free to float.
pub fn choose(strict: &LevelProblem, loosest: &LevelProblem, levels: Vec<Level>) -> Vec<Floating> {
    let components = climbing_components(strict);
    let is_at_stake = |below: CoreId, above: CoreId| {
        components[below.index()].is_some()
            && components[below.index()] == components[above.index()]
    };
    let mut graph = DiGraph::with_capacity(levels.len(), loosest.constraints.len());
    for _ in &levels {
        graph.add_node(());
    }
    let mut add = |below: CoreId, above: CoreId, edge: Edge| {
        graph.add_edge(NodeIndex::new(below.index()), NodeIndex::new(above.index()), edge)
    };
    for &(below, above, why) in &loosest.constraints {
        if is_at_stake(below, above) {
            add(below, above, Edge { climb: why.climb() as i32, holds: true });
        }
    }
    let mut candidates: Vec<(Floating, EdgeIndex)> = Vec::new();
    for &(below, above, why) in &strict.constraints {
        if let Constraint::Inside { outer, inner } = why
            && strict.term.is_application(inner)
            && is_at_stake(below, above)
        {
            let holds = levels[below.index()] <= levels[above.index()];
            candidates.push(((outer, inner), add(below, above, Edge { climb: 0, holds })));
        }
    }
    candidates.sort_unstable_by_key(|&((_, inner), _)| inner);

    let mut is_pinned = vec![false; levels.len()];
    for pin in &strict.simple.pins {
        is_pinned[pin.class.index()] = true;
    }
    let work = SHARED_WORK + strict.constraints.len();
    let mut solution =
        Solution { graph, levels, is_pinned, work, raised: Vec::new(), queue: VecDeque::new() };
    // Outer applications go back first, so that what is cut out is as small as it can be.
    for (index, &((_, inner), edge)) in candidates.iter().enumerate() {
        if solution.graph[edge].holds || solution.impose(edge) {
            continue;
        }
        // If it cannot just go back, its function may be cut out in its place.
        if let Some(&((_, next), function)) = candidates.get(index + 1)
            && next == inner.first_child()
            && solution.graph[function].holds
        {
            solution.graph[function].holds = false;
            solution.graph[function].holds = !solution.impose(edge);
        }
    }
    let fallen = candidates.into_iter().filter(|&(_, edge)| !solution.graph[edge].holds);
    fallen.map(|(floating, _)| floating).collect()
}

/// Numbers the classes by their strongly connected component, where that has a constraint that climbs.
/// A wanted type bounds its classes from above, which closes cycles through level 0.
fn climbing_components(strict: &LevelProblem) -> Vec<Option<u32>> {
    let ground = strict.simple.shapes.len() as u32;
    let ends = |&(below, above, _): &(CoreId, CoreId, Constraint)| {
        (below.index() as u32, above.index() as u32)
    };
    let root = strict.home(crate::syntax::NodeId::ROOT).index() as u32;
    let ceilings = strict.simple.pins.iter().map(|pin| (pin.class.index() as u32, ground));
    let graph: DiGraph<(), ()> = DiGraph::from_edges(
        [(ground, root)].into_iter().chain(strict.constraints.iter().map(ends)).chain(ceilings),
    );
    let members = kosaraju_scc(&graph);
    let mut component_of = vec![0; graph.node_count()];
    for (members, number) in members.iter().zip(0..) {
        for member in members {
            component_of[member.index()] = number;
        }
    }
    let mut climbs = vec![false; members.len()];
    climbs[component_of[ground as usize] as usize] = true;
    for &(below, above, why) in &strict.constraints {
        let own = component_of[below.index()];
        climbs[own as usize] |= why.climb() > 0 && own == component_of[above.index()];
    }
    component_of.into_iter().map(|own| climbs[own as usize].then_some(own)).collect()
}

struct Edge {
    climb: i32,
    /// This is false while the edge's application floats.
    holds: bool,
}

/// Levels that meet every edge that holds. They need not be the least.
struct Solution {
    graph: DiGraph<(), Edge>,
    levels: Vec<Level>,
    is_pinned: Vec<bool>,
    /// This is what is left of the shared work.
    work: usize,
    /// The attempt in hand has raised these classes, from these levels.
    raised: Vec<(NodeIndex, Level)>,
    queue: VecDeque<NodeIndex>,
}

impl Solution {
    /// Makes an edge hold, if raising other levels is enough for that. Otherwise nothing changes.
    fn impose(&mut self, edge: EdgeIndex) -> bool {
        self.raised.clear();
        self.queue.clear();
        let succeeds = self.raise_above(edge);
        if !succeeds {
            for &(class, level) in self.raised.iter().rev() {
                self.levels[class.index()] = level;
            }
        }
        self.graph[edge].holds = succeeds;
        succeeds
    }

    fn raise_above(&mut self, edge: EdgeIndex) -> bool {
        let Self { graph, levels, is_pinned, work, raised, queue } = self;
        let (parent, child) =
            (graph.raw_edges()[edge.index()].source(), graph.raw_edges()[edge.index()].target());
        let mut meet = |below: NodeIndex, above: NodeIndex, climb: i32, queue: &mut VecDeque<_>| {
            let least = levels[below.index()].saturating_add_signed(climb);
            if levels[above.index()] >= least {
                return true;
            }
            raised.push((above, std::mem::replace(&mut levels[above.index()], least)));
            queue.push_back(above);
            above != parent && !is_pinned[above.index()]
        };
        if !meet(parent, child, 0, queue) {
            return false;
        }
        let mut visits = 0;
        while let Some(class) = queue.pop_front() {
            for edge in graph.edges(class) {
                (visits, *work) = (visits + 1, work.saturating_sub(1));
                let Edge { climb, holds } = *edge.weight();
                if (*work == 0 && visits > LEAST_WORK)
                    || (holds && !meet(class, edge.target(), climb, queue))
                {
                    return false;
                }
            }
        }
        true
    }
}
