//! A number that does not fit in 32 bits is refused, and never taken for its low half.
//!
//! These pass everywhere, but can only catch a fault where `usize` has 32 bits.

use ssbp::ErrorKind::*;
use ssbp::{Algorithm, Graph, Kind, Options, Route, Solution};

use crate::errors::{DEFAULTS, chain, refused};

#[test]
fn an_edge_id_does_not_wrap_to_a_valid_one() {
    const EDGE: u64 = 1 << 32;
    let mut graph = chain();
    let excluding = &DEFAULTS.excluded_edges(&[EDGE]);
    for result in [
        graph.edge::<f64>(EDGE).map(drop),
        graph.groups(EDGE).map(drop),
        graph.set_capacity(EDGE, 1.0),
        graph.set_capacities(Some(&[EDGE]), &[1.0]),
        graph.set_cost(EDGE, 1.0),
        graph.set_costs(EDGE, &[1.0]),
        graph.set_groups(EDGE, 1),
        graph.set_groups_batch(Some(&[EDGE]), &[1]),
        graph.reserve(&[EDGE], 1.0),
        graph.release(&[EDGE], 1.0),
        graph.solve(0, excluding, &mut Solution::new()),
        graph.solve_route(0, 2, excluding, &mut Route::new()),
    ] {
        refused(result, OutOfRange, "edge 4294967296");
    }
}

#[test]
fn the_size_of_a_matrix_does_not_wrap_to_nothing() {
    let (graph, scratch) = (chain(), &mut Solution::new());
    // The first has 2^32 widths, and the second as many bytes.
    for rows in [1 << 16, 1 << 13] {
        let (sources, targets) = (vec![0; rows], vec![0; 1 << 16]);
        refused(
            graph.solve_matrix(
                Some(&sources),
                Some(&targets),
                DEFAULTS,
                scratch,
                &mut [0.0],
            ),
            if usize::BITS > 32 {
                ShortBuffer
            } else {
                TooLarge
            },
            "widths",
        );
    }
}

#[test]
fn the_greatest_settings_give_the_same_answer() {
    let (graph, mut solution) = (chain(), Solution::new());
    let options = Options::new().algorithm(Algorithm::Dlwx).threads(u32::MAX);
    for thresholds in [1 << 31, u32::MAX] {
        let options = options.thresholds(thresholds);
        graph.solve(0, &options, &mut solution).unwrap();
        assert_eq!(solution.widths(), Ok(&[f64::INFINITY, 5.0, 3.0][..]));
    }
}

#[test]
fn the_last_vertex_can_be_named() {
    let (mut graph, last) = (Graph::new(u32::MAX, Kind::new()), u32::MAX - 1);
    graph.add_edge(last, 0, 1.0).unwrap();
    assert_eq!(graph.edge::<f64>(0).unwrap().tail, last);
    assert_eq!(graph.transit(last), Ok(true));
    refused(graph.add_vertices(1), TooLarge, "limit");
}

/// With 64 bits these builds might succeed, and take gigabytes.
#[cfg(target_pointer_width = "32")]
#[test]
fn a_graph_too_large_to_address_is_out_of_memory() {
    // The rows' offsets need more bytes than an array may have, then 2^32 bytes, then 2^32 items.
    for vertex_count in [(1 << 29) - 1, (1 << 30) - 1, u32::MAX] {
        // Edges in order and out of order are built in different ways, and so are added ones.
        let [mut in_order, mut out_of_order] = [(); 2].map(|()| Graph::new(3, Kind::new()));
        in_order.add_edges(&[0, 1], &[1, 2], &[5.0, 3.0]).unwrap();
        out_of_order
            .add_edges(&[1, 0], &[2, 1], &[5.0, 3.0])
            .unwrap();
        for mut graph in [in_order, out_of_order, chain()] {
            graph.add_vertices(vertex_count - 3).unwrap();
            graph.add_edge(vertex_count - 1, 0, 1.0).unwrap();
            refused(graph.build(), OutOfMemory, "memory");
            let capacity = |edge| graph.edge::<f64>(edge).unwrap().capacity;
            assert_eq!([0, 1, 2].map(capacity), [5.0, 3.0, 1.0]);
        }
    }
}
