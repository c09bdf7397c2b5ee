//! The public interface, as a program outside the package sees it. What is used here is promised.

use lambox::petgraph::Direction::{Incoming, Outgoing};
use lambox::petgraph::graph::{DiGraph, NodeIndex};
use lambox::*;

fn query_with(text: &str, options: Options) -> Query {
    Document::parse(text, &options.prelude(true)).unwrap().first_query().unwrap()
}

fn query(text: &str) -> Query {
    query_with(text, Options::new().auto_logic())
}

fn count(graph: &DiGraph<GraphNode, Ports>, kind: &str) -> usize {
    graph.node_weights().filter(|node| node.kind == kind).count()
}

#[test]
fn the_graphs_of_a_typing_agree_with_each_other() {
    for text in ["2 3", "pred 3", "fact 3", r"\x y. z", "and true false"] {
        let typing = query(text).infer().unwrap();
        typing.check().unwrap();
        let (boxes, net) = (typing.box_tree().unwrap(), typing.net().unwrap());
        let mut sizes = vec![0; typing.depth() + 1];
        for own in boxes.node_weights() {
            sizes[own.level as usize] += own.size;
        }
        assert_eq!(sizes, typing.sizes(), "{text}");
        assert_eq!(typing.levels().len(), typing.term().length(), "{text}");

        let derivation = typing.derivation(Calculus::Lambda, Notation::Ascii).unwrap();
        assert_eq!(derivation.edge_count() + 1, derivation.node_count(), "{text}");
        assert_eq!(derivation[NodeIndex::new(0)].ty, typing.ty(Notation::Ascii), "{text}");
        let promotions = derivation.node_weights().filter(|own| own.rule == "!").count();
        assert_eq!(promotions + 1, boxes.node_count(), "{text}");

        let neal = typing.derivation(Calculus::Neal, Notation::Ascii).unwrap();
        let shared = typing.sharing_graph().unwrap();
        for (rule, in_net, in_shared) in [("I", "lambda", "lambda"), ("E", "apply", "apply")] {
            let rules = neal.node_weights().filter(|own| own.rule == rule).count();
            assert_eq!([count(&net, in_net), count(&shared, in_shared)], [rules; 2], "{text}");
        }
        for node in net.node_weights() {
            assert_eq!(node.level, node.in_box.map_or(0, |around| net[around].level + 1), "{text}");
        }
        for id in shared.node_indices() {
            let gives = shared.edges_directed(id, Outgoing).map(|wire| wire.weight().from);
            let takes = shared.edges_directed(id, Incoming).map(|wire| wire.weight().to);
            let mut ports: Vec<&str> = gives.chain(takes).collect();
            ports.sort();
            let expected: &[&str] = match shared[id].kind {
                "root" => &["body"],
                "free" => &["variable"],
                "lambda" => &["body", "result", "variable"],
                "apply" => &["argument", "function", "result"],
                "fan" => &["left", "right", "subject"],
                _ => &["subject"],
            };
            assert_eq!(ports, expected, "{text}");
        }
    }
}

#[test]
fn a_light_typing_has_a_net_but_no_neal_term() {
    let typing = query_with("2", Options::new().logic(Logic::Lal)).infer().unwrap();
    assert_eq!(count(&typing.net().unwrap(), "paragraph"), 1);
    assert!(!typing.has_neal_term());
    assert_eq!(typing.neal_term().unwrap_err().kind(), ErrorKind::Input);
    assert_eq!(typing.sharing_graph().unwrap_err().kind(), ErrorKind::Input);
}

#[test]
fn every_strategy_gives_one_answer_step_by_step_and_at_once() {
    use Strategy::*;
    for (text, answer) in [("2 3", "9"), ("pred 3", "2"), ("fact 3", "6")] {
        for strategy in [Level, ByValue, ByName, Neal, Optimal] {
            let at_once = query(text).normalize(strategy).unwrap();
            let mut reduction = query(text).reduce(strategy).unwrap();
            assert!(reduction.by_ref().all(|step| step.is_ok()));
            let stepped = reduction.outcome().unwrap();
            assert_eq!(stepped.steps(), at_once.steps(), "{text}, {strategy:?}");
            assert_eq!(stepped.sharing_totals(), at_once.sharing_totals(), "{text}");
            for outcome in [stepped, at_once] {
                assert!(outcome.is_finished() && outcome.limit().is_none());
                assert_eq!(outcome.normal_form().unwrap().names()[0], answer, "{strategy:?}");
            }
        }
    }
}

#[test]
fn a_limit_is_the_last_item_of_a_reduction() {
    let omega = query_with(r"(\x. x x) (\x. x x)", Options::new().max_steps(5));
    let mut reduction = omega.reduce(Strategy::ByName).unwrap();
    let items: Vec<_> =
        reduction.by_ref().map(|step| step.map(drop).map_err(|e| e.kind())).collect();
    assert_eq!(items, [vec![Ok(()); 5], vec![Err(ErrorKind::Limit)]].concat());
    let outcome = reduction.outcome().unwrap();
    assert!(!outcome.is_finished() && outcome.limit().is_some() && outcome.cycle().is_some());
    assert!(outcome.normal_form().is_none());
    assert_eq!(omega.reduce(Strategy::Level).unwrap_err().kind(), ErrorKind::Untypable);
}

#[test]
fn a_reduction_can_be_ended_early() {
    for strategy in [Strategy::Level, Strategy::Optimal] {
        let mut reduction =
            query_with("2 3", Options::new().check_steps(true)).reduce(strategy).unwrap();
        assert_eq!(reduction.next().unwrap().unwrap().rule(Notation::Ascii), "beta");
        let outcome = reduction.outcome().unwrap();
        assert_eq!((outcome.steps(), outcome.is_finished()), (1, false));
        assert!(outcome.limit().is_none());
    }
}

#[test]
fn errors_point_at_their_cause() {
    let error = Document::parse("a = 2\n  )", &Options::new().text_name("mine")).unwrap_err();
    assert_eq!(
        (error.kind(), error.messages()[0].place()),
        (ErrorKind::Input, Some(("mine", 2, 3)))
    );
    assert!(error.to_string().starts_with("mine:2:3: "), "{error}");
    let empty = Document::parse("", &Options::new()).unwrap();
    assert_eq!(
        (empty.queries().len(), empty.first_query().unwrap_err().kind()),
        (0, ErrorKind::Input)
    );
    let too_long = Document::parse(&" ".repeat(2 << 20), &Options::new().max_source(1));
    assert_eq!(too_long.unwrap_err().kind(), ErrorKind::Limit);
    let large = query_with("5000", Options::new().max_output(1)).infer().unwrap();
    let error = large.derivation(Calculus::Lambda, Notation::Unicode).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}

#[test]
fn every_view_renders_and_a_bad_figure_is_refused() {
    let query = query("pred 3");
    for view in Figure::views() {
        let rendering = query.render(&Figure::new(view).width("14cm").max_steps(20), Format::Svg);
        assert!(rendering.unwrap().files()[0].ends_with(b"</svg>\n"), "{view}");
    }
    let net = || Figure::new("net");
    for bad in
        [Figure::new("nett"), net().width("wide"), net().scale(f64::NAN), net().step(usize::MAX)]
    {
        assert_eq!(
            query.render(&bad, Format::Png).unwrap_err().kind(),
            ErrorKind::Input,
            "{bad:?}"
        );
    }
}

#[test]
fn results_and_errors_can_cross_threads() {
    let query = query(r"\x. x x x x");
    let typing = std::thread::scope(|scope| scope.spawn(|| query.infer()).join().unwrap());
    assert!(typing.unwrap().is_recursive());
    let error: Box<dyn std::error::Error + Send + Sync> =
        query_with(r"\x. x x", Options::new()).infer().unwrap_err().into();
    assert_eq!(error.to_string(), "λx. x x is not typable in ETAS: no simple type");
}
