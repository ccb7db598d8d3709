//! Small cases with known answers, and the calls that are refused.

use ssbp::ErrorKind::*;
use ssbp::{Disjoint, Graph, Kind, Options, Reason, Solution};

use super::*;
use crate::cases::parse;
use crate::errors::refused;
use crate::kit::configs::configs;

const INF: f64 = f64::INFINITY;
const DEFAULTS: Options<'_> = Options::new();

fn each_config(edges: &str, check: impl Fn(&mut Graph, Options<'_>)) {
    for config in configs(0) {
        check(
            &mut config.ready(parse::<f64>(Kind::new(), edges)),
            config.options(),
        );
    }
}

fn told(route: &Route) -> (f64, &[u32]) {
    (route.width().unwrap(), route.vertices())
}

#[test]
fn the_best_route_blocks_its_backup() {
    each_config("0>1:9 1>2:9 2>3:9 0>2:5 1>3:5", |graph, options| {
        for (policy, disjoint) in
            POLICIES
                .into_iter()
                .zip([Disjoint::Edges, Disjoint::Vertices, Disjoint::Edges])
        {
            let mut routes = routes(3);
            assert_eq!(
                graph.solve_disjoint(0, 3, disjoint, &options.policy(policy), &mut routes),
                Ok(2)
            );
            routes[..2].sort_by_key(|route| route.vertices()[1]);
            let expected = [(5.0, &[0, 1, 3][..]), (5.0, &[0, 2, 3]), (-INF, &[])];
            assert_eq!(Vec::from_iter(routes.iter().map(told)), expected);
        }
    });
}

#[test]
fn a_hop_limit_changes_the_prefix() {
    each_config("0>1:9 1>2:9 0>2:4 2>3:9", |graph, options| {
        let route = &mut Route::new();
        for (target, expected) in [(2, (9.0, &[0, 1, 2][..])), (3, (4.0, &[0, 2, 3]))] {
            graph
                .solve_route(0, target, &options.max_hops(2), route)
                .unwrap();
            assert_eq!(told(route), expected);
        }
    });
}

#[test]
fn no_transit() {
    each_config("0>1:9 1>2:9 0>2:1", |graph, options| {
        let (solution, route) = (&mut Solution::new(), &mut Route::new());
        for (allowed, widths) in [(false, [INF, 9.0, 1.0]), (true, [INF, 9.0, 9.0])] {
            graph.set_transit(1, allowed).unwrap();
            assert_eq!(graph.transit(1), Ok(allowed));
            graph.solve(0, &options, solution).unwrap();
            assert_eq!(solution.widths(), Ok(&widths[..]));
            assert_eq!(graph.solve_width(0, 2, &options, route), Ok(widths[2]));
            assert_eq!(graph.solve_width(1, 2, &options, route), Ok(9.0));
        }
    });
}

#[test]
fn a_path_from_a_vertex_without_transit_is_not_the_path_to_it() {
    each_config("0>1:9 1>2:9", |graph, options| {
        let (solution, route) = (&mut Solution::new(), &mut Route::new());
        graph.set_transit(1, false).unwrap();
        graph
            .solve_initial(&[8.0, 3.0, -INF], &options, solution)
            .unwrap();
        for (vertex, expected) in [(1, (8.0, &[0, 1][..])), (2, (3.0, &[1, 2]))] {
            solution.route(vertex, route).unwrap();
            assert_eq!(told(route), expected);
        }
    });
}

/// 0.1 + 0.2 rounds to the third cost, and is really less.
#[test]
fn totals_of_disjoint_routes_do_not_round() {
    each_config(
        "0>1:1/0.1 1>2:1/0.2 0>2:9/0.30000000000000004",
        |graph, options| {
            let (options, routes) = (options.policy(Policy::WidestOfCheapest), &mut routes(1));
            graph.solve_route(0, 2, &options, &mut routes[0]).unwrap();
            assert_eq!(routes[0].edges(), [2]);
            assert_eq!(
                graph.solve_disjoint(0, 2, Disjoint::Edges, &options, routes),
                Ok(1)
            );
            assert_eq!(routes[0].edges(), [0, 1]);
        },
    );
}

#[test]
fn the_least_costs_keep_their_order_beside_the_greatest() {
    let edges = "0>1:1/1e-323 0>1:1/5e-324 0>2:1/1.7e308 2>1:1/1.7e308 2>1:1/1e308";
    each_config(edges, |graph, options| {
        let mut routes = routes(4);
        assert_eq!(graph.solve_routes(0, 1, &options, &mut routes), Ok(4));
        assert_eq!(
            Vec::from_iter(routes.iter().map(Route::edges)),
            [&[1][..], &[0], &[2, 4], &[2, 3]]
        );
    });
}

#[test]
fn a_cut_and_a_reason_say_what_to_upgrade() {
    each_config(
        "0>1:90 1>2:10 1>3:30 2>4:50 3>4:50 1>5:5",
        |graph, options| {
            let (route, options) = (&mut Route::new(), options.floor(40.0));
            assert_eq!(
                graph.solve_reason(0, 4, &options, route),
                Ok(Some(Reason::TooNarrow))
            );
            assert_eq!(told(route), (30.0, &[0, 1, 3, 4][..]));
            graph.solve_cut(0, 4, &options, route).unwrap();
            assert_eq!((told(route), route.cut()), ((-INF, &[][..]), &[2, 1][..]));
            graph.set_capacity(1, 40.0).unwrap();
            graph.solve_route(0, 4, &options, route).unwrap();
            assert_eq!(
                (told(route), route.cut()),
                ((40.0, &[0, 1, 2, 4][..]), &[][..])
            );
        },
    );
}

#[test]
fn bad_constraints_are_refused_by_name() {
    each_config("0>1:9 1>2:9", |graph, options| {
        let (solution, routes) = (&mut Solution::new(), &mut routes(2));
        for (options, kind, words) in [
            (
                options.excluded_edges(&[0, 2]),
                OutOfRange,
                "excluded edge 2 ",
            ),
            (
                options.excluded_edges(&[1 << 32]),
                OutOfRange,
                "excluded edge 4294967296 ",
            ),
            (
                options.excluded_vertices(&[1, 3]),
                OutOfRange,
                "excluded vertex 3 ",
            ),
            (options.max_cost(f64::NAN), InvalidArgument, "cost limit"),
            (options.max_cost(-1.0), InvalidArgument, "cost limit"),
        ] {
            assert_eq!(graph.solve_routes(0, 2, &DEFAULTS, routes), Ok(1));
            refused(graph.solve_routes(0, 2, &options, routes), kind, words);
            assert!(routes.iter().all(|route| route.width::<f64>().is_err()));
            refused(graph.solve_routes(0, 2, &options, &mut []), kind, words);
            refused(
                graph.solve_route(0, 2, &options, &mut routes[0]),
                kind,
                words,
            );
            refused(graph.solve(0, &options, solution), kind, words);
            refused(
                graph.solve_matrix(None, None, &options, solution, &mut [0.0; 9]),
                kind,
                words,
            );
        }
        for (options, words) in [
            (options.max_hops(9), "a hop limit"),
            (options.max_cost(9.0), "a cost limit"),
        ] {
            refused(graph.solve(0, &options, solution), InvalidArgument, words);
            refused(
                graph.solve_initial(&[0.0; 3], &options, solution),
                InvalidArgument,
                words,
            );
            refused(
                graph.solve_matrix(None, None, &options, solution, &mut [0.0; 9]),
                InvalidArgument,
                words,
            );
            refused(
                graph.solve_disjoint(0, 2, Disjoint::Edges, &options, routes),
                InvalidArgument,
                words,
            );
            refused(
                graph.solve_cut(0, 2, &options, &mut routes[0]),
                InvalidArgument,
                words,
            );
        }
    });
}

#[test]
fn groups_and_transit_change_whole_or_not_at_all() {
    let mut graph = parse::<f64>(Kind::new(), "0>1:9 1>2:9");
    refused(graph.set_groups(2, 1), OutOfRange, "edge 2 ");
    refused(
        graph.set_groups_batch(Some(&[0, 2]), &[1, 1]),
        OutOfRange,
        "item 1 ",
    );
    refused(
        graph.set_groups_batch(None, &[1]),
        InvalidArgument,
        "2 edges and 1 ",
    );
    refused(graph.set_transit(3, false), OutOfRange, "vertex 3 ");
    refused(
        graph.set_transit_batch(&[1, 3], false),
        OutOfRange,
        "item 1 ",
    );
    assert_eq!((graph.groups(0), graph.transit(1)), (Ok(0), Ok(true)));

    graph.set_groups_batch(None, &[5, 6]).unwrap();
    graph
        .set_groups_batch(Some(&[1, 1]), &[7, u64::MAX])
        .unwrap();
    graph.set_transit_batch(&[1, 1, 2], false).unwrap();
    graph.add_vertices(40).unwrap();
    graph.add_edge(2, 42, 1.0).unwrap();
    graph.build().unwrap();
    assert_eq!(
        [0, 1, 2].map(|edge| graph.groups(edge).unwrap()),
        [5, u64::MAX, 0]
    );
    assert_eq!(
        [0, 1, 2, 42].map(|vertex| graph.transit(vertex).unwrap()),
        [true, false, false, true]
    );
}
