use super::*;
use crate::limits::Limits;
use crate::neal::{BoxedTerm, NealKind, boxed_term};
use crate::reduce::{State, Strategy};
use crate::syntax::{Logic, Modality};
use crate::testing::{query, random_logic_states, random_states, run, start};
use petgraph::unionfind::UnionFind;
use std::collections::{BTreeMap, BTreeSet};

fn net(neal: &BoxedTerm) -> Net {
    Net::new(neal, |_| false, usize::MAX).unwrap()
}

fn count(net: &Net, is_kind: impl Fn(LinkKind) -> bool) -> usize {
    net.graph.node_weights().filter(|link| is_kind(link.kind)).count()
}

/// An edge of the graph of one depth, and the ⅋ or ?c link that switches it.
type SwitchedEdge = (usize, usize, Option<usize>);

/// Returns one graph for each box and one for the outside. A box is one node of the graph around it.
fn depths(net: &Net) -> Vec<Vec<SwitchedEdge>> {
    let mut depths: BTreeMap<Option<LinkId>, Vec<SwitchedEdge>> = BTreeMap::new();
    for wire in net.graph.edge_indices() {
        let region = net.region(wire);
        let node = |link: LinkId| match net.link(link).kind {
            LinkKind::Door { of, .. } if Some(of) != region => of.index(),
            _ => link.index(),
        };
        let (from, to) = (net.producer(wire), net.consumer(wire));
        let switch = |link: LinkId, principal: bool| {
            let is_par = matches!(net.link(link).kind, LinkKind::Lambda(_) | LinkKind::Contraction);
            (is_par && !principal).then_some(link.index())
        };
        let (from_principal, to_principal) = net.principal_ends(wire);
        let middle = net.graph.node_count() + wire.index();
        depths.entry(region).or_default().extend([
            (node(from), middle, switch(from, from_principal)),
            (node(to), middle, switch(to, to_principal)),
        ]);
    }
    depths.into_values().collect()
}

/// Whether every switching is acyclic, without trying them all. By Yeo's theorem, a graph with no
/// switching cycle has a node that meets each component of the rest by one edge, or by premises of
/// its own alone. No such cycle goes through that node, so it can be removed.
fn is_correct(mut edges: Vec<SwitchedEdge>) -> bool {
    let size = edges.iter().map(|edge| edge.1 + 1).max().unwrap_or(0);
    while !edges.is_empty() {
        let before = edges.len();
        let nodes: BTreeSet<usize> = edges.iter().flat_map(|edge| [edge.0, edge.1]).collect();
        for node in nodes {
            let (own, rest): (Vec<SwitchedEdge>, Vec<SwitchedEdge>) =
                edges.iter().partition(|edge| edge.0 == node || edge.1 == node);
            let mut components = UnionFind::new(size);
            for edge in &rest {
                components.union(edge.0, edge.1);
            }
            let side = |edge: &SwitchedEdge| components.find(edge.0 + edge.1 - node);
            let splits = own.iter().enumerate().all(|(index, a)| {
                own[..index]
                    .iter()
                    .all(|b| side(a) != side(b) || (a.2, b.2) == (Some(node), Some(node)))
            });
            if splits {
                edges = rest;
            }
        }
        if edges.len() == before {
            return false;
        }
    }
    true
}

#[test]
fn every_switching_is_acyclic_at_every_depth_and_step() {
    let mut nets = 0;
    for (label, state) in random_states(21).take(120) {
        let mut check = |state: &State| {
            nets += 1;
            assert!(
                depths(&net(state.neal.as_ref().unwrap())).into_iter().all(is_correct),
                "{label}"
            );
        };
        check(&state);
        run(state, Strategy::Level, |_, state| check(state));
    }
    assert!(nets > 1000, "{nets}");
}

#[test]
fn the_switching_check_refuses_a_tensor_for_a_par() {
    let edges = depths(&net(start("\\f x. f x").neal.as_ref().unwrap())).remove(0);
    assert!(is_correct(edges.clone()));
    assert!(!is_correct(edges.into_iter().map(|(a, b, _)| (a, b, None)).collect()));
}

#[test]
fn commutations_leave_the_net_as_it_is() {
    let wires = |state: &State| {
        let net = net(state.neal.as_ref().unwrap());
        let ends = |wire| [net.producer(wire), net.consumer(wire)].map(|id| net.link(id).identity);
        net.graph.edge_indices().map(ends).collect::<BTreeSet<_>>()
    };
    let mut commutations = 0;
    for (label, state) in random_states(22).take(200) {
        let mut before = wires(&state);
        run(state, Strategy::Level, |step, state| {
            let after = wires(state);
            assert_eq!(before == after, step.is_commutation(), "{label}: {step:?}");
            commutations += usize::from(before == after);
            before = after;
        });
    }
    assert!(commutations > 100, "{commutations}");
}

#[test]
fn the_net_of_two_three_has_one_cut_and_two_contractions() {
    let net = net(start("2 3").neal.as_ref().unwrap());
    assert_eq!(net.graph.edge_indices().filter(|&wire| net.is_cut(wire)).count(), 1);
    assert_eq!(count(&net, |kind| kind == LinkKind::Contraction), 2);
    assert_eq!(count(&net, |kind| matches!(kind, LinkKind::Promotion { .. })), 4);
    assert_eq!(count(&net, |kind| matches!(kind, LinkKind::Door { .. })), 7);
}

#[test]
fn a_folded_numeral_has_one_door() {
    let state = start("1000");
    let neal = state.neal.as_ref().unwrap();
    let net = Net::new(neal, |id| neal.node(id).level > 0, 10).unwrap();
    assert_eq!(count(&net, |kind| matches!(kind, LinkKind::Door { bundle: 1000, .. })), 1);
    assert!(Net::new(state.neal.as_ref().unwrap(), |_| false, 1000).is_none());
}

#[test]
fn the_box_tree_agrees_with_the_net() {
    for (label, state) in random_states(23).take(300) {
        let (tree, net) = (
            BoxTree::new(state.typed().unwrap(), Limits::default()).unwrap(),
            net(state.neal.as_ref().unwrap()),
        );
        let (mut pending, mut boxes, mut sizes) = (vec![tree.root()], Vec::new(), BTreeMap::new());
        while let Some(id) = pending.pop() {
            let promotion = tree.get(id);
            *sizes.entry(promotion.level).or_insert(0) += promotion.size;
            boxes.push((promotion.level, promotion.doors));
            pending.extend(tree.inside(id).into_iter().rev());
        }
        let promotions = net.graph.node_indices().filter_map(|id| {
            let doors = count(&net, |kind| matches!(kind, LinkKind::Door { of, .. } if of == id));
            let link = net.link(id);
            matches!(link.kind, LinkKind::Promotion { .. }).then_some((link.level + 1, doors))
        });
        assert_eq!(boxes[1..], promotions.collect::<Vec<_>>(), "{label}");
        assert_eq!(sizes.into_values().collect::<Vec<_>>(), state.typed().unwrap().sizes());
    }
}

#[test]
fn a_deep_term_has_a_box_tree() {
    let query = query("200000");
    let tree = BoxTree::new(query.typed().unwrap(), Limits::default()).unwrap();
    assert_eq!(
        tree.get(tree.inside(tree.root())[0]).doors,
        200_001,
        "one for each f, and one for x"
    );
}

#[test]
fn the_nets_of_lal_and_sal_are_correct_and_keep_their_own_discipline() {
    let (mut paragraphs, mut multiplexers) = (0, 0);
    for (label, state) in [Logic::Lal, Logic::Sal]
        .into_iter()
        .flat_map(|logic| random_logic_states(24, logic).take(200))
    {
        let mut check = |state: &State| {
            let typed = state.typed().unwrap();
            let neal = boxed_term(typed, Limits::default()).unwrap();
            assert!(
                neal.sharp() == *state.term && depths(&net(&neal)).into_iter().all(is_correct),
                "{label}"
            );
            for id in neal.preorder() {
                match neal.kind(id) {
                    NealKind::Box if neal.modality(id) == Modality::Paragraph => paragraphs += 1,
                    NealKind::Box => assert!(
                        typed.typing.logic == Logic::Sal || neal.doors(id).count() <= 1,
                        "{label}"
                    ),
                    NealKind::Multiplex(x) => {
                        assert_eq!(
                            neal.type_of(neal.operand(id)),
                            neal.var(x).ty.banged(),
                            "{label}"
                        );
                        multiplexers += 1;
                    }
                    NealKind::Contract(x, _) => assert!(
                        typed.typing.logic == Logic::Sal || neal.var(x).ty.is_modal(),
                        "{label}"
                    ),
                    _ => {}
                }
            }
            for (id, twin) in state.term.ids().zip(neal.twins()) {
                assert!(neal.types.same(neal.type_of(twin), typed.own_type(id)), "{label}");
            }
        };
        check(&state);
        run(state, Strategy::Level, |_, state| check(state));
    }
    assert!(paragraphs > 200 && multiplexers > 200, "{paragraphs} and {multiplexers}");
}
