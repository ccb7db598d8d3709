//! Edges given as compressed rows.

use ssbp::{ErrorKind, Graph, Kind, Options, Solution};

use crate::kit::generate::{Generator, Spread};

#[test]
fn rows_are_the_edges_that_they_list() {
    for seed in 0..24 {
        let mut generator = Generator::new(seed, Spread::Uniform);
        let vertex_count = 1 + generator.below([4, 3000][seed as usize % 2]);
        let (mut offsets, mut tails) = (vec![0], Vec::new());
        for tail in 0..generator.below(vertex_count + 1) {
            // Empty rows come in runs, and a few rows are longer than the pieces that are copied.
            let most = if generator.one_in(500) {
                5000
            } else {
                tail / 7 % 3 * 4 + 1
            };
            tails.extend(std::iter::repeat_n(tail, generator.below(most) as usize));
            offsets.push(tails.len() as u32);
        }
        let heads = Vec::from_iter(tails.iter().map(|_| generator.below(vertex_count)));
        let capacities = Vec::from_iter(tails.iter().map(|_| f64::from(generator.below(100))));

        let kind = Kind::new().undirected(seed % 3 == 0);
        let [mut by_rows, mut by_edges] = [(); 2].map(|()| Graph::new(vertex_count, kind));
        // The second time, there are built edges before them.
        for _ in 0..2 {
            by_rows.add_rows(&offsets, &heads, &capacities).unwrap();
            by_edges.add_edges(&tails, &heads, &capacities).unwrap();
            let [one, other] = [&mut by_rows, &mut by_edges].map(|graph| {
                let edges = |graph: &Graph| {
                    Vec::from_iter((0..graph.edge_count()).map(|id| graph.edge::<f64>(id).unwrap()))
                };
                let (added, mut solution) = (edges(graph), Solution::new());
                graph.build().unwrap();
                assert!(edges(graph) == added);
                graph.solve(0, &Options::new(), &mut solution).unwrap();
                (added, solution.widths::<f64>().unwrap().to_vec())
            });
            assert!(one == other, "seed {seed}");
        }
    }
}

#[test]
fn bad_rows_add_nothing_and_name_the_cause() {
    let many = [vec![1; 2000], vec![3]].concat();
    let cases: [(&[u32], &[u32], _, _); 6] = [
        (&[0, 0, 0, 0, 1], &[1], ErrorKind::OutOfRange, "4 rows"),
        (&[1, 2], &[1, 2], ErrorKind::InvalidArgument, "start at 1"),
        (
            &[0, 2, 1, 2],
            &[1, 2],
            ErrorKind::InvalidArgument,
            "row 1 ends at 1",
        ),
        (&[0, 1], &[1, 2], ErrorKind::InvalidArgument, "end at 1"),
        (&[], &[1], ErrorKind::InvalidArgument, "end at 0"),
        (
            &[0, 2001],
            &many,
            ErrorKind::OutOfRange,
            "edge 2000 of the batch: head 3",
        ),
    ];
    let mut graph = Graph::new(3, Kind::new());
    graph.add_rows::<f64>(&[], &[], &[]).unwrap();
    graph.add_rows(&[0, 0, 1], &[2], &[7.0]).unwrap();
    graph.build().unwrap();
    for (offsets, heads, kind, cause) in cases {
        let error = graph
            .add_rows(offsets, heads, &vec![1.0; heads.len()])
            .unwrap_err();
        assert_eq!(error.kind(), kind);
        assert!(error.to_string().contains(cause), "{error}");
        assert_eq!(graph.edge_count(), 1);
        graph
            .solve(0, &Options::new(), &mut Solution::new())
            .unwrap();
    }
}
