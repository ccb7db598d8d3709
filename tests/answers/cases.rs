//! The table of small cases. Each is a kind of fault that path tools are known to have.
//!
//! `u>v:w` is a directed edge, `u-v:w` an undirected one, and `w/c` a capacity and a cost. Edges
//! count from 0 in the order written.

use std::fmt::Debug;
use std::str::FromStr;
use std::thread;

use ssbp::{Capacity, ErrorKind, Graph, Kind, Options, Policy, Route, Solution};

use crate::kit::checker::Context;
use crate::kit::configs::configs;
use Claim::*;

const INF: f64 = f64::INFINITY;
const WIDEST: Kind = Kind::new();
const MINIMAX: Kind = Kind::new().minimax(true);

/// The route of a pair. No case has two equally good ones.
#[derive(Clone, Copy, Debug)]
struct Path<'a, C> {
    width: C,
    vertices: &'a [u32],
    edges: &'a [u64],
    cost: f64,
}

#[derive(Debug)]
enum Claim<'a, C> {
    /// From this source, by a solve and by each pair's width.
    Widths(u32, &'a [C]),
    /// From these initial values.
    Filled(&'a [C], &'a [C]),
    AllPairs(&'a [C]),
    /// The only widest route, which every way of asking must find.
    Only(Path<'a, C>),
    /// The route under a policy and a floor.
    Preferred(Policy, Option<C>, Path<'a, C>),
    /// From vertex 0 to this one, under a floor.
    NoRoute(u32, Option<C>),
    /// Not a claim but a change, for the claims that follow.
    SetCapacity(u64, C),
}

fn path<'a, C>(width: C, vertices: &'a [u32], edges: &'a [u64]) -> Path<'a, C> {
    Path {
        width,
        vertices,
        edges,
        cost: edges.len() as f64,
    }
}

macro_rules! cases {
    ($($name:ident: $kind:expr, $edges:expr => $claims:expr;)*) => {$(
        #[test]
        fn $name() {
            check($kind, $edges, &$claims);
        }
    )*};
}

cases! {
    negative_capacities: WIDEST, "0>1:-1 0>2:-2 1>3:-4 2>3:-9" =>
        [Only(path(-4.0, &[0, 1, 3], &[0, 2]))];
    negative_undirected: WIDEST, "0-1:-1 1-2:-2" =>
        [Only(path(-2.0, &[0, 1, 2], &[0, 1]))];
    infinite_capacity: WIDEST, "0>1:inf 1>2:5" =>
        [Widths(0, &[INF, INF, 5.0]), Only(path(INF, &[0, 1], &[0]))];
    zero_is_reachable: WIDEST, "0>1:-1 0>1:2 1>2:0" => [
        Only(path(2.0, &[0, 1], &[1])),
        Only(path(0.0, &[0, 1, 2], &[1, 2])),
    ];
    both_zeroes_are_equal: WIDEST, "0>1:0 1>2:0 0>2:-0" => [
        Preferred(Policy::CheapestOfWidest, None, path(0.0, &[0, 2], &[2])),
        Preferred(Policy::WidestOfCheapest, Some(0.0), path(0.0, &[0, 2], &[2])),
    ];
    beyond_32_bits: WIDEST, "0>1:12500000000 0>1:4000000000" =>
        [Only(path(12.5e9, &[0, 1], &[0]))];
    beyond_53_bits: WIDEST.integers(true), "0>1:9007199254740992 0>1:9007199254740993" =>
        [Only(path(9_007_199_254_740_993_u64, &[0, 1], &[1]))];
    unsigned_minimax: MINIMAX.integers(true), "0>1:0 0>1:200" =>
        [Only(path(0_u64, &[0, 1], &[0])), Widths(1, &[u64::MAX, 0])];
    each_direction_its_own: WIDEST, "0>1:100 1>2:80 2>3:90 3>0:70 1>0:0" =>
        [Only(path(70.0, &[1, 2, 3, 0], &[1, 2, 3]))];
    the_bottleneck_is_on_the_route: WIDEST, "0>1:9 1>2:7 0>3:2 3>4:8" =>
        [Only(path(7.0, &[0, 1, 2], &[0, 1]))];
    fewest_hops_is_not_one_tree: WIDEST, "0>1:10 1>2:10 0>2:5 2>3:3" => [
        Widths(0, &[INF, 10.0, 10.0, 3.0]),
        Preferred(Policy::CheapestOfWidest, None, path(3.0, &[0, 2, 3], &[2, 3])),
        Preferred(Policy::CheapestOfWidest, None, path(10.0, &[0, 1, 2], &[0, 1])),
    ];
    widest_of_the_cheapest: WIDEST, "0>1:30/1 1>3:30/1 0>2:90/1 2>3:10/1 0>3:100/5" => [
        Preferred(Policy::WidestOfCheapest, None, path(30.0, &[0, 1, 3], &[0, 1])),
        Only(Path { cost: 5.0, ..path(100.0, &[0, 3], &[4]) }),
    ];
    cheapest_above_a_floor: WIDEST, "0>2:10/1 0>1:50/2 1>2:50/2" => [
        Preferred(Policy::WidestOfCheapest, None, path(10.0, &[0, 2], &[0])),
        Preferred(
            Policy::WidestOfCheapest,
            Some(50.0),
            Path { cost: 4.0, ..path(50.0, &[0, 1, 2], &[1, 2]) },
        ),
        NoRoute(2, Some(51.0)),
    ];
    nothing_left: WIDEST, "0>1:3 1>2:3" => [
        Widths(0, &[INF, 3.0, 3.0]),
        SetCapacity(0, -INF),
        SetCapacity(1, -INF),
        Widths(0, &[INF, -INF, -INF]),
        NoRoute(2, None),
    ];
    a_tie_that_rounding_hides: WIDEST,
        "0-1:100/0.1 1-2:100/0.1 2-3:100/0.1 3-4:100/0.1 4-5:100/0.1 5-6:100/0.1 \
         3-8:100/0.1 8-7:100/0.1 7-6:1/0.1" => [Preferred(
        Policy::WidestOfCheapest,
        None,
        Path { cost: 0.6, ..path(100.0, &[0, 1, 2, 3, 4, 5, 6], &[0, 1, 2, 3, 4, 5]) },
    )];
    a_dearer_start_that_ties_in_the_end: WIDEST, "0>1:5/1 0>1:9/1.5 1>2:9/1e17" => [Preferred(
        Policy::WidestOfCheapest,
        None,
        Path { cost: 1e17, ..path(9.0, &[0, 1, 2], &[1, 2]) },
    )];
    costs_whose_sum_overflows: WIDEST, "0>1:1/1e308 1>3:1/1e308 0>2:1/1.7e308 2>3:1/1.7e308" => [
        Preferred(Policy::CheapestOfWidest, None, Path { cost: INF, ..path(1.0, &[0, 1, 3], &[0, 1]) }),
        SetCapacity(2, 9.0),
        SetCapacity(3, 9.0),
        Preferred(Policy::WidestOfCheapest, None, Path { cost: INF, ..path(1.0, &[0, 1, 3], &[0, 1]) }),
    ];
    all_pairs: WIDEST, "0>1:8 1>2:6 2>0:4" =>
        [AllPairs(&[INF, 8.0, 6.0, 4.0, INF, 6.0, 4.0, 4.0, INF])];
    // The heights are 0 5 3 3 0, and each edge is the higher of its ends.
    values_on_vertices: MINIMAX, "0-1:5 1-4:5 0-2:3 2-3:3 3-4:3" =>
        [Only(path(3.0, &[0, 2, 3, 4], &[2, 3, 4]))];
    // One row of terrain, 9 2 X 3 8, drains at both ends. X has no data.
    no_data_as_an_outlet: MINIMAX, "0-1:9 1-2:2 2-3:3 3-4:8" =>
        [Filled(&[9.0, INF, -INF, INF, 8.0], &[9.0, 2.0, -INF, 3.0, 8.0])];
    no_data_as_a_wall: MINIMAX, "0-1:9 1-2:inf 2-3:inf 3-4:8" =>
        [Filled(&[9.0, INF, INF, INF, 8.0], &[9.0, 9.0, INF, 8.0, 8.0])];
}

#[test]
fn nan_refuses_the_whole_batch() {
    let mut graph = Graph::new(3, WIDEST);
    let error = graph
        .add_edges(&[0, 1], &[1, 2], &[f64::NAN, 4.0])
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidArgument);
    assert_eq!(error.to_string(), "edge 0 of the batch: capacity is NaN");
    assert_eq!(graph.edge_count(), 0);
}

/// Kernels and thresholds do not change how deep the stack goes, so one of each is enough.
#[test]
fn a_chain_of_a_million_on_a_small_stack() {
    const LAST: u32 = 999_999;
    let check = || {
        let (tails, heads): (Vec<u32>, Vec<u32>) = (0..LAST).map(|at| (at, at + 1)).unzip();
        let (mut solution, mut route) = (Solution::new(), Route::new());
        let mut configs = configs(0);
        configs.retain(|config| config.threads == 1 && config.thresholds == 0);
        for config in configs
            .iter()
            .filter(|config| matches!(config.kernel, ssbp::Kernel::Best | ssbp::Kernel::Avx512))
        {
            let _context = Context(config);
            let mut graph = Graph::new(LAST + 1, WIDEST);
            graph
                .add_edges(&tails, &heads, &vec![7.0; tails.len()])
                .unwrap();
            let graph = config.ready(graph);
            graph.solve(0, &config.options(), &mut solution).unwrap();
            let widths = solution.widths::<f64>().unwrap();
            assert!(widths[0] == INF && widths[1..].iter().all(|&width| width == 7.0));
            solution.route(LAST, &mut route).unwrap();
            assert!(route.vertices().iter().copied().eq(0..=LAST));
            graph
                .solve_route(0, LAST, &config.options(), &mut route)
                .unwrap();
            assert!(route.vertices().iter().copied().eq(0..=LAST));
        }
    };
    thread::Builder::new()
        .stack_size(64 << 10)
        .spawn(check)
        .unwrap()
        .join()
        .unwrap();
}

pub trait Value: Capacity + Debug + Default + PartialEq + FromStr<Err: Debug> {}
impl Value for f64 {}
impl Value for u64 {}

pub fn parse<C: Value>(kind: Kind, text: &str) -> Graph {
    let mut graph = Graph::new(0, kind.undirected(!text.contains('>')));
    for edge in text.split(' ') {
        let (ends, numbers) = edge.split_once(':').unwrap();
        let (tail, head) = ends.split_once(['>', '-']).unwrap();
        let (tail, head): (u32, u32) = (tail.parse().unwrap(), head.parse().unwrap());
        graph
            .add_vertices((tail.max(head) + 1).saturating_sub(graph.vertex_count()))
            .unwrap();
        let mut numbers = numbers.split('/');
        let capacity: C = numbers.next().unwrap().parse().unwrap();
        let id = graph.add_edge(tail, head, capacity).unwrap();
        if let Some(cost) = numbers.next() {
            graph.set_cost(id, cost.parse().unwrap()).unwrap();
        }
    }
    graph
}

fn check<C: Value>(kind: Kind, edges: &str, claims: &[Claim<'_, C>]) {
    for config in (0..4).flat_map(configs) {
        let mut graph = config.ready(parse::<C>(kind, edges));
        for claim in claims {
            let _context = Context((config, claim));
            check_claim(&mut graph, config.options(), claim);
        }
    }
}

fn check_claim<C: Value>(graph: &mut Graph, options: Options<'_>, claim: &Claim<'_, C>) {
    let (solution, route) = (&mut Solution::new(), &mut Route::new());
    let floored = |floor: Option<C>| floor.map_or(options, |floor| options.floor(floor));
    match *claim {
        Widths(source, widths) => {
            graph.solve(source, &options, solution).unwrap();
            assert_eq!(solution.widths(), Ok(widths));
            for (target, &width) in (0..).zip(widths) {
                assert_eq!(
                    graph.solve_width(source, target, &options, route),
                    Ok(width)
                );
            }
        }
        Filled(initial, widths) => {
            graph.solve_initial(initial, &options, solution).unwrap();
            assert_eq!(solution.widths(), Ok(widths));
        }
        AllPairs(widths) => {
            let mut found = vec![C::default(); widths.len()];
            graph
                .solve_matrix(None, None, &options, solution, &mut found)
                .unwrap();
            assert_eq!(found, widths);
        }
        Only(path) => {
            graph.solve(path.vertices[0], &options, solution).unwrap();
            solution
                .route(path.vertices[path.edges.len()], route)
                .unwrap();
            check_path(graph, route, path);
            for policy in [Policy::AnyWidest, Policy::CheapestOfWidest] {
                check_claim(graph, options, &Preferred(policy, None, path));
            }
        }
        Preferred(policy, floor, path) => {
            let (source, target) = (path.vertices[0], path.vertices[path.edges.len()]);
            graph
                .solve_route(source, target, &floored(floor).policy(policy), route)
                .unwrap();
            check_path(graph, route, path);
        }
        NoRoute(target, floor) => {
            for policy in [
                Policy::AnyWidest,
                Policy::CheapestOfWidest,
                Policy::WidestOfCheapest,
            ] {
                graph
                    .solve_route(0, target, &floored(floor).policy(policy), route)
                    .unwrap();
                assert_eq!((route.width(), route.vertices()), (Ok(-INF), &[][..]));
            }
        }
        SetCapacity(edge, capacity) => graph.set_capacity(edge, capacity).unwrap(),
    }
}

fn check_path<C: Value>(graph: &Graph, route: &Route, path: Path<'_, C>) {
    assert_eq!((route.width(), route.cost()), (Ok(path.width), path.cost));
    assert_eq!(
        (route.vertices(), route.edges()),
        (path.vertices, path.edges)
    );
    // Any edge of the route that is as narrow as the route will do.
    let bottleneck = route.bottleneck().unwrap();
    assert!(path.edges.contains(&bottleneck));
    assert_eq!(graph.edge::<C>(bottleneck).unwrap().capacity, path.width);
}
