use super::*;
use crate::limits::{Limit, Limits};
use crate::reduce::{Strategy, reduce};
use crate::syntax::Term;
use crate::testing::{
    EVERYDAY, glued_texts, is_small, query, random_neal_texts, random_polymorphic_texts,
    random_terms, start, term,
};
use std::collections::BTreeSet;

fn graph(text: &str) -> SharingGraph {
    SharingGraph::new(start(text).neal.as_ref().unwrap()).unwrap()
}

fn by_name(term: &Term) -> Term {
    let (normal, _, stopped) = reduce(term, Strategy::ByName, None, Limits::DEFAULT);
    assert_eq!(stopped, None);
    normal
}

/// Lists typed terms with no constants, each with its graph and the name of the system that types it.
fn typed_graphs(
    seed: u64,
    count: usize,
) -> impl Iterator<Item = (String, String, Term, SharingGraph)> {
    let plain =
        random_terms(seed).map(|(text, _)| text).take(count).chain(glued_texts(seed).take(count));
    let texts = plain.map(|text| format!(":logic auto\n{text}"));
    let written = random_neal_texts(seed)
        .take(count / 10)
        .chain(random_polymorphic_texts(seed).take(count / 20));
    texts.chain(written).filter_map(|text| {
        let query = query(&text);
        let neal = query.start(true, Limits::DEFAULT).unwrap().neal?;
        if !is_small(&query.term, None) {
            return None;
        }
        let system = query.variant.name().to_string();
        Some((text, system, Term::clone(&query.term), SharingGraph::new(&neal)?))
    })
}

fn assert_well_formed(graph: &SharingGraph, text: &str) {
    for id in graph.ids() {
        let kind = graph.node(id).kind;
        for slot in 0..kind.port_count() {
            let peer = graph.peer(id.port(slot));
            assert_eq!(graph.peer(peer), id.port(slot), "{text}");
            assert_ne!(graph.node(peer.node()).kind.gives(peer.slot()), kind.gives(slot), "{text}");
        }
    }
}

#[test]
fn any_order_of_firing_gives_the_normal_form_of_call_by_name() {
    let (mut rng, mut systems, mut rules) =
        (fastrand::Rng::with_seed(5), BTreeSet::new(), BTreeSet::new());
    for (text, system, term, first) in typed_graphs(101, 2500) {
        let (normal, mut in_turn, mut shuffled) = (by_name(&term), first.clone(), first);
        let (totals, stopped) = in_turn.normalize(Limits::DEFAULT);
        assert_eq!(
            (stopped, in_turn.read_back(Limits::DEFAULT).as_ref()),
            (None, Ok(&normal)),
            "{text}"
        );
        let mut count = 0;
        while let Some(pair) =
            rng.choice(shuffled.ids().filter_map(|id| shuffled.pair(id)).collect::<Vec<_>>())
        {
            assert!(shuffled.next_pair().is_some(), "{text}");
            shuffled.fire(pair, Limits::DEFAULT).unwrap();
            rules.insert(pair.rule.name());
            count += 1;
        }
        assert_well_formed(&shuffled, &text);
        assert_eq!(
            (count, shuffled.read_back(Limits::DEFAULT)),
            (totals.interactions, Ok(normal)),
            "{text}"
        );
        systems.insert(system);
    }
    assert_eq!((systems.len(), rules.len()), (4, 5), "{systems:?}");
}

#[test]
fn every_graph_on_the_way_reads_back_as_a_term_with_the_same_normal_form() {
    let numerals = ["2 2", "2 2 2", ":logic auto\n3 2 (\\x. x) (\\x. x)"];
    let numerals = numerals.map(|text| (text.into(), String::new(), term(text), graph(text)));
    for (text, _, term, mut graph) in typed_graphs(102, 700).chain(numerals) {
        let normal = by_name(&term);
        while let Some(pair) = graph.next_pair() {
            assert_well_formed(&graph, &text);
            assert_eq!(by_name(&graph.read_back(Limits::DEFAULT).expect(&text)), normal, "{text}");
            graph.fire(pair, Limits::DEFAULT).unwrap();
        }
    }
}

#[test]
fn with_one_label_for_all_fans_some_terms_go_wrong() {
    let limits = Limits { steps: 10_000, nodes: 10_000, ..Limits::DEFAULT };
    let goes_wrong = |term: &Term, mut graph: SharingGraph| {
        graph.forget_labels();
        graph.normalize(limits);
        graph.read_back(limits) != Ok(by_name(term))
    };
    assert!(goes_wrong(&term("2 2"), graph("2 2")));
    assert!(!goes_wrong(&term("2 (\\x. x)"), graph("2 (\\x. x)")));
    assert!(typed_graphs(101, 2500).any(|(_, _, term, graph)| goes_wrong(&term, graph)));
}

#[test]
fn towers_take_few_beta_steps() {
    for (tower, betas, most) in
        [("2 2 2", 16, 55), ("5 5", 33, 150), ("20 2", 63, 270), ("10 2 2", 56, 4_400)]
    {
        let mut graph = graph(&format!(":logic auto\n{tower} (\\x. x) (\\x. x)"));
        let (totals, _) = graph.normalize(Limits::DEFAULT);
        assert!(totals.betas == betas && totals.interactions <= most, "{tower}: {totals:?}");
        assert_eq!(graph.read_back(Limits::DEFAULT), Ok(term("\\x. x")));
    }
}

#[test]
fn everyday_terms_and_open_ones_read_back() {
    for text in ["pred 3", "fact 3", "2 2 f x", "(\\x y. y) (f z) (2 g)"] {
        let text = format!(":logic auto\n{text}\n{EVERYDAY}");
        let mut graph = graph(&text);
        graph.normalize(Limits::DEFAULT);
        assert_eq!(graph.read_back(Limits::DEFAULT), Ok(by_name(&term(&text))));
    }
}

#[test]
fn the_limits_count_every_interaction_and_the_nodes_of_the_term() {
    let mut tower = graph("5 2 2");
    let stopped = tower.clone().normalize(Limits { steps: 40, ..Limits::DEFAULT });
    assert_eq!((stopped.0.interactions, stopped.1), (40, Some(Limit::Steps(40))));
    assert_eq!(
        tower.clone().normalize(Limits { nodes: 10, ..Limits::DEFAULT }).1,
        Some(Limit::GraphNodes(40))
    );
    assert_eq!(tower.normalize(Limits::DEFAULT).1, None);
    assert!(tower.size() < 200);
    assert_eq!(
        tower.read_back(Limits { nodes: 50_000, ..Limits::DEFAULT }),
        Err(Unreadable::TooLarge)
    );
}

#[test]
fn a_long_numeral_reads_back_within_the_limit_on_work() {
    let limits = Limits { nodes: 100_003, ..Limits::DEFAULT };
    assert_eq!(graph("50000").read_back(limits).unwrap().as_numeral(), Some(50_000));
}
