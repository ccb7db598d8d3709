//! Graphs for the unit tests.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use crate::{Graph, Kind};

/// A built graph of integer capacities.
pub(crate) fn from_edges(
    vertex_count: u32,
    edges: impl IntoIterator<Item = (u32, u32, u64)>,
) -> Graph {
    let mut graph = Graph::new(vertex_count, Kind::new().integers(true));
    for (tail, head, capacity) in edges {
        graph.add_edge(tail, head, capacity).unwrap();
    }
    graph.build().unwrap();
    graph
}

/// Random edges, `degree` a vertex, with capacities below `values`.
pub(crate) fn random(vertex_count: u32, degree: u32, values: u64) -> Graph {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(values);
    let edges = (0..vertex_count * degree).map(|_| {
        let [tail, head] = [(); 2].map(|()| random.random_range(0..vertex_count));
        (tail, head, random.random_range(0..values))
    });
    from_edges(vertex_count, edges)
}

/// A square with an edge each way between neighbours, with random capacities below `values`.
pub(crate) fn grid(side: u32, kind: Kind, values: u64) -> Graph {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(values);
    let mut graph = Graph::new(side * side, kind.integers(true));
    let across = (1..side * side)
        .filter(|v| v % side != 0)
        .map(|v| (v - 1, v));
    let down = (side..side * side).map(|v| (v - side, v));
    for (tail, head) in across.chain(down).flat_map(|(u, v)| [(u, v), (v, u)]) {
        graph
            .add_edge(tail, head, random.random_range(0..values))
            .unwrap();
    }
    graph.build().unwrap();
    graph
}
