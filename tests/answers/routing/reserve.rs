//! Reserving and releasing.

use ssbp::ErrorKind::*;
use ssbp::{Capacity, Graph, Kind, Options, Route};

use crate::cases::parse;
use crate::errors::refused;
use crate::kit::checker::{Checker, Exam};
use crate::kit::generate::{Generator, Shape, Spread};
use crate::kit::oracle::Oracle;

const INF: f64 = f64::INFINITY;

fn capacities<C: Capacity>(graph: &Graph) -> Vec<C> {
    (0..graph.edge_count())
        .map(|edge| graph.edge(edge).unwrap().capacity)
        .collect()
}

#[test]
fn all_or_nothing() {
    for is_built in [false, true] {
        let mut graph = parse::<f64>(Kind::new(), "0>1:5 1>2:3");
        if is_built {
            graph.build().unwrap();
        }
        refused(
            graph.reserve(&[0, 1], 4.0),
            ShortCapacity,
            "edge 1 has less",
        );
        refused(
            graph.reserve(&[0, 1, 0], 3.0),
            ShortCapacity,
            "edge 0 has less",
        );
        refused(
            graph.reserve(&[0, 2], 1.0),
            OutOfRange,
            "item 1 of the batch: edge 2 ",
        );
        refused(graph.reserve(&[0], 1_u64), WrongType, "holds doubles");
        for amount in [-1.0, INF, f64::NAN] {
            refused(graph.reserve(&[0], amount), InvalidArgument, "amount");
            refused(graph.release(&[0], amount), InvalidArgument, "amount");
        }
        assert_eq!(capacities::<f64>(&graph), [5.0, 3.0]);
        graph.reserve(&[0, 1, 0, 1, 0], 1.5).unwrap();
        assert_eq!(capacities::<f64>(&graph), [0.5, 0.0]);
        graph.release(&[1, 1, 0], 1.5).unwrap();
        assert_eq!(capacities::<f64>(&graph), [2.0, 3.0]);
    }
}

#[test]
fn the_ends_of_the_doubles() {
    let mut graph = parse::<f64>(Kind::new(), "0>1:inf 0>1:-inf 0>1:1.7e308 0>1:1e17 0>1:-2");
    refused(graph.reserve(&[1], 0.0), ShortCapacity, "edge 1 has less");
    refused(
        graph.release(&[4, 2], 1e308),
        TooLarge,
        "edge 2: its capacity would overflow",
    );
    graph.reserve(&[0, 3], 1.0).unwrap();
    graph.release(&[0, 1, 4], 1.0).unwrap();
    assert_eq!(capacities::<f64>(&graph), [INF, -INF, 1.7e308, 1e17, -1.0]);
}

#[test]
fn the_ends_of_the_integers() {
    let mut graph = parse::<u64>(Kind::new().integers(true), "0>1:18446744073709551615 1>2:7");
    graph.build().unwrap();
    let width = |graph: &Graph| graph.solve_width::<u64>(0, 2, &Options::new(), &mut Route::new());
    refused(
        graph.release(&[1, 0], 1_u64),
        TooLarge,
        "edge 0: its capacity would overflow",
    );
    refused(
        graph.reserve(&[0, 0], 1_u64 << 63),
        ShortCapacity,
        "edge 0 has less",
    );
    graph.reserve(&[0, 1], 7_u64).unwrap();
    assert_eq!(
        (capacities(&graph), width(&graph)),
        (vec![u64::MAX - 7, 0], Ok(0))
    );
    graph.release(&[0, 1], 7_u64).unwrap();
    assert_eq!(
        (capacities(&graph), width(&graph)),
        (vec![u64::MAX, 7], Ok(7))
    );
}

#[test]
fn a_minimax_graph_has_no_amounts() {
    let mut graph = parse::<f64>(Kind::new().minimax(true), "0>1:5");
    refused(graph.reserve(&[0], 1.0), InvalidArgument, "minimax");
    refused(graph.release(&[0], 1.0), InvalidArgument, "minimax");
}

/// Small whole numbers are their own ranks.
#[test]
fn a_broker_keeps_its_graph_prepared_and_right() {
    let (options, mut checker) = (Options::new(), Checker::default());
    for seed in 0..4 {
        let mut generator = Generator::new(seed, Spread::Small);
        let kind = Kind::new().integers(true).undirected(seed % 2 == 1);
        let mut model = generator.shaped(kind, Shape::Grid, 400);
        let (mut graph, mut held) = (model.graph(), Vec::new());
        graph.build().unwrap();
        graph.prepare(&options).unwrap();
        for _ in 0..100 {
            let pair = generator.pair(&model);
            graph
                .solve_route(pair.source, pair.target, &options, &mut checker.route)
                .unwrap();
            let edges = checker.route.edges().to_vec();
            let amount = checker.route.width::<u64>().unwrap() / u64::from(1 + generator.below(3));
            graph.reserve(&edges, amount).unwrap();
            edges
                .iter()
                .for_each(|&id| model.edges[id as usize].capacity -= amount);
            held.push((edges, amount));
            if held.len() > 10 {
                let (edges, amount) = held.swap_remove(generator.below(10) as usize);
                graph.release(&edges, amount).unwrap();
                edges
                    .iter()
                    .for_each(|&id| model.edges[id as usize].capacity += amount);
            }
            let [question, ..] = generator.questions(&model);
            let exam = Exam::new(&model, Oracle::Search)
                .questions([question])
                .pairs([pair]);
            checker.check(&exam, &graph, options);
            assert!(graph.is_prepared());
        }
    }
}
