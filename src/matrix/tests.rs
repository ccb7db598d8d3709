//! The sweep, which only a solve that gave up on levels can bring in.

use crate::solve::Engines;
use crate::test_graphs::random;
use crate::{Algorithm, Options, Solution};

#[test]
fn rows_stay_right_after_the_sweep_takes_over() {
    const VERTICES: usize = 200;
    // The larger degree has its arcs thinned, which the sweep must not see.
    for (degree, values, floor) in [(2, 6, 0), (3, 1000, 300), (40, 1000, 0), (40, 1000, 950)] {
        let mut graph = random(VERTICES as u32, degree, values);
        graph.prepare(&Options::new()).unwrap();
        let matrix = |algorithm, scratch: &mut Solution| {
            let options = Options::new().algorithm(algorithm).floor::<u64>(floor);
            let mut widths = vec![0u64; VERTICES * VERTICES];
            graph
                .solve_matrix(None, None, &options, scratch, &mut widths)
                .unwrap();
            widths
        };
        let mut impatient = Solution::new();
        impatient.engines = Engines::impatient(0);
        assert!(
            matrix(Algorithm::Auto, &mut impatient)
                == matrix(Algorithm::Dijkstra, &mut Solution::new())
        );
        assert!(impatient.engines.answer().needed_heap());
    }
}
