//! A refused call names its cause, changes nothing in the graph, and leaves its handle reusable.

use std::fmt::Debug;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU32, Ordering};

use ssbp::ErrorKind::*;
use ssbp::{Error, ErrorKind, Graph, Kind, Options, Route, Solution};

use crate::kit::checker::{Checker, Context, Exam};
use crate::kit::configs::configs;
use crate::kit::generate::{Generator, Shape, Spread};
use crate::kit::model::Question;
use crate::kit::oracle::Oracle;

const NAN: f64 = f64::NAN;
pub const DEFAULTS: &Options<'_> = &Options::new();

#[track_caller]
pub fn refused(result: Result<impl Debug, Error>, kind: ErrorKind, words: &str) {
    let error = result.unwrap_err();
    assert!(
        error.kind() == kind && error.to_string().contains(words),
        "{error:?}"
    );
}

pub fn chain() -> Graph {
    let mut graph = Graph::new(3, Kind::new());
    graph.add_edges(&[0, 1], &[1, 2], &[5.0, 3.0]).unwrap();
    graph.build().unwrap();
    graph
}

#[test]
fn a_bad_change_leaves_the_graph_as_it_was() {
    let mut graph = chain();
    refused(graph.add_edge(3, 0, 1.0), OutOfRange, "tail 3");
    refused(
        graph.add_edge(0, u32::MAX, 1.0),
        OutOfRange,
        "head 4294967295",
    );
    refused(graph.add_edge(0, 2, -NAN), InvalidArgument, "NaN");
    refused(graph.add_edge(0, 2, 9_u64), WrongType, "holds doubles");
    refused(
        graph.add_edges(&[0, 0], &[2, 3], &[9.0; 2]),
        OutOfRange,
        "edge 1 of the batch",
    );
    refused(
        graph.add_edges(&[0, 0], &[2], &[9.0; 2]),
        InvalidArgument,
        "1 heads",
    );
    refused(graph.add_vertices(u32::MAX - 2), TooLarge, "limit");
    refused(graph.set_capacity(2, 1.0), OutOfRange, "edge 2");
    refused(
        graph.set_capacity(1 << 32, 1.0),
        OutOfRange,
        "edge 4294967296",
    );
    refused(graph.set_capacity(0, NAN), InvalidArgument, "NaN");
    refused(graph.set_capacity(0, 1_u64), WrongType, "holds doubles");
    for (edges, capacities, kind, words) in [
        (
            Some(&[0, 2][..]),
            &[1.0, 1.0][..],
            OutOfRange,
            "item 1 of the batch: edge 2",
        ),
        (
            Some(&[0, 1]),
            &[1.0, NAN],
            InvalidArgument,
            "item 1 of the batch: capacity is NaN",
        ),
        (
            Some(&[0]),
            &[1.0, 1.0],
            InvalidArgument,
            "1 edges and 2 capacities",
        ),
        (None, &[1.0], InvalidArgument, "2 edges and 1 capacities"),
    ] {
        refused(graph.set_capacities(edges, capacities), kind, words);
    }
    refused(
        graph.set_capacities(None, &[1_u64; 2]),
        WrongType,
        "holds doubles",
    );
    refused(graph.set_cost(2, 1.0), OutOfRange, "edge 2");
    refused(graph.set_costs(1, &[4.0; 2]), OutOfRange, "from edge 1");
    refused(graph.set_costs(u64::MAX, &[4.0]), OutOfRange, "2 edges");
    for (cost, words) in [
        (-1.0, "negative"),
        (f64::INFINITY, "infinite"),
        (NAN, "NaN"),
    ] {
        refused(
            graph.set_costs(0, &[4.0, cost]),
            InvalidArgument,
            &format!("edge 1: cost is {words}"),
        );
    }
    refused(graph.edge::<f64>(2), OutOfRange, "edge 2");
    refused(graph.edge::<u64>(0), WrongType, "holds doubles");

    assert_eq!((graph.vertex_count(), graph.edge_count()), (3, 2));
    let mut route = Route::new();
    graph.solve_route(0, 2, DEFAULTS, &mut route).unwrap();
    assert_eq!((route.width(), route.cost()), (Ok(3.0), 2.0));
}

type Solve<'a, Handle> = &'a dyn Fn(&mut Handle) -> Result<(), Error>;

/// Makes each kind of solve, into handles that hold an answer, and expects the same refusal.
#[track_caller]
fn every_solve_is_refused(
    graph: &Graph,
    vertex: u32,
    options: &Options<'_>,
    kind: ErrorKind,
    words: &str,
) {
    let good = chain();
    let into_solution: [Solve<'_, Solution>; 4] = [
        &|solution| graph.solve(vertex, options, solution),
        &|solution| graph.solve_sources(&[0, vertex], options, solution),
        &|scratch| graph.solve_matrix(Some(&[vertex]), None, options, scratch, &mut [0.0; 9]),
        &|scratch| graph.solve_matrix(None, Some(&[vertex]), options, scratch, &mut [0.0; 9]),
    ];
    let mut solution = Solution::new();
    for solve in into_solution {
        good.solve(0, DEFAULTS, &mut solution).unwrap();
        refused(solve(&mut solution), kind, words);
        refused(solution.widths::<f64>(), NotSolved, "empty");
    }
    let into_route: [Solve<'_, Route>; 3] = [
        &|route| graph.solve_route(vertex, 0, options, route),
        &|route| graph.solve_route(0, vertex, options, route),
        &|scratch| {
            graph
                .solve_width::<f64>(vertex, vertex, options, scratch)
                .map(drop)
        },
    ];
    let mut route = Route::new();
    for solve in into_route {
        good.solve_route(0, 2, DEFAULTS, &mut route).unwrap();
        refused(solve(&mut route), kind, words);
        refused(route.width::<f64>(), NotSolved, "empty");
        assert!(route.vertices().is_empty() && route.edges().is_empty());
    }
}

#[test]
fn a_bad_solve_empties_its_handle() {
    for config in configs(0) {
        let _context = Context(config);
        let (mut graph, options) = (config.ready(chain()), config.options());
        every_solve_is_refused(&graph, 3, &options, OutOfRange, "3 is out of range");
        every_solve_is_refused(
            &graph,
            1,
            &options.floor(NAN),
            InvalidArgument,
            "floor is NaN",
        );
        every_solve_is_refused(&graph, 1, &options.floor(1_u64), WrongType, "floor");
        graph.add_vertices(1).unwrap();
        every_solve_is_refused(&graph, 1, &options, NotBuilt, "ssbp_graph_build");
        refused(graph.prepare(&options), NotBuilt, "ssbp_graph_build");
    }
}

#[test]
fn bad_initial_values() {
    let (graph, solution) = (chain(), &mut Solution::new());
    refused(
        graph.solve_initial(&[1.0; 2], DEFAULTS, solution),
        InvalidArgument,
        "2 initial values",
    );
    refused(
        graph.solve_initial(&[1.0, NAN, 1.0], DEFAULTS, solution),
        InvalidArgument,
        "vertex 1",
    );
    refused(
        graph.solve_initial(&[1_u64; 3], DEFAULTS, solution),
        WrongType,
        "holds doubles",
    );
}

#[test]
fn a_refused_matrix_writes_nothing() {
    let (graph, scratch, mut widths) = (chain(), &mut Solution::new(), [0.5; 8]);
    refused(
        graph.solve_matrix(None, None, DEFAULTS, scratch, &mut widths),
        ShortBuffer,
        "9 widths",
    );
    refused(
        graph.solve_matrix(Some(&[0, 3]), None, DEFAULTS, scratch, &mut widths),
        OutOfRange,
        "source 3",
    );
    refused(
        graph.solve_matrix(None, None, DEFAULTS, scratch, &mut [0_u64; 9]),
        WrongType,
        "holds doubles",
    );
    assert_eq!(widths, [0.5; 8]);
}

#[test]
fn reading_what_was_not_solved() {
    let (graph, mut solution, route) = (chain(), Solution::new(), &mut Route::new());
    refused(solution.route(0, route), NotSolved, "empty");
    graph.solve(0, DEFAULTS, &mut solution).unwrap();
    refused(solution.widths::<u64>(), WrongType, "holds doubles");
    solution.route(2, route).unwrap();
    refused(route.width::<u64>(), WrongType, "holds doubles");
    refused(solution.route(3, route), OutOfRange, "vertex 3");
    assert!(route.vertices().is_empty());
    graph
        .solve(0, &DEFAULTS.paths(false), &mut solution)
        .unwrap();
    refused(solution.parent_edges(), NotSolved, "widths only");
    refused(solution.route(2, route), NotSolved, "widths only");
}

/// A cancelled engine stops with its scratch memory half written.
#[test]
fn a_cancelled_solve_leaves_nothing_that_spoils_the_next() {
    let mut generator = Generator::new(0, Spread::Uniform);
    let large = generator.shaped(Kind::new(), Shape::Random(4), 100_000);
    let small = generator.shaped(Kind::new(), Shape::Random(4), 3000);
    let exam = Exam::new(&small, Oracle::Search).questions([Question::from_source(0)]);
    let (mut graph, mut checker) = (large.graph(), Checker::default());
    graph.build().unwrap();
    for (turn, config) in (0..).zip(configs(0).iter().filter(|config| !config.prepared)) {
        let _context = Context(config);
        let reports = AtomicU32::new(0);
        let cancel = |_| match reports.fetch_add(1, Ordering::Relaxed) < turn % 3 {
            true => ControlFlow::Continue(()),
            false => ControlFlow::Break(()),
        };
        let options = config.options().progress(&cancel);
        refused(
            graph.solve_sources(&[0, 1, 2], &options, &mut checker.solution),
            Cancelled,
            "cancelled",
        );
        refused(checker.solution.widths::<f64>(), NotSolved, "empty");
        checker.check_configs(&exam, [*config]);
    }
}
