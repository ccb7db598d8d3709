//! Random networks in every format, against Floyd and Warshall's method.

use std::fmt::Write;

use crate::support::{random, run, widths};

type Edge = (usize, usize, i64);

/// Enough sources for `matrix` to prepare the graph and to write more than one block.
const SIZES: [usize; 3] = [5, 30, 270];
const NONE: i64 = i64::MIN;

/// A ring's worth of edges and as many again, with ties, loops and negative capacities.
fn network(size: usize) -> Vec<Edge> {
    let mut below = random(size as u64);
    (0..2 * size)
        .map(|i| (1 + i % size, 1 + below(size), below(20) as i64 - 5))
        .collect()
}

fn all_widths(size: usize, edges: &[Edge], undirected: bool) -> Vec<Vec<String>> {
    let mut best = vec![vec![NONE; size]; size];
    for &(tail, head, capacity) in edges {
        for (from, to) in [(tail, head), (head, tail)]
            .into_iter()
            .take(1 + usize::from(undirected))
        {
            best[from - 1][to - 1] = best[from - 1][to - 1].max(capacity);
        }
    }
    for via in 0..size {
        best[via][via] = i64::MAX;
        let onward = best[via].clone();
        for row in &mut best {
            let there = row[via];
            row.iter_mut()
                .zip(&onward)
                .for_each(|(width, &on)| *width = there.min(on).max(*width));
        }
    }
    let text = |&width: &i64| match width {
        NONE => String::new(),
        i64::MAX => "inf".to_owned(),
        _ => width.to_string(),
    };
    best.iter()
        .map(|row| row.iter().map(text).collect())
        .collect()
}

fn in_every_format(size: usize, edges: &[Edge]) -> [String; 14] {
    let each = |pattern: &str| {
        edges
            .iter()
            .fold(String::new(), |mut text, (tail, head, capacity)| {
                let edge = pattern
                    .replace("TAIL", &tail.to_string())
                    .replace("HEAD", &head.to_string());
                writeln!(text, "{}", edge.replace("VALUE", &capacity.to_string())).unwrap();
                text
            })
    };
    let count = edges.len();
    let links = each(r#",{"source": TAIL, "target": HEAD, "weight": VALUE}"#);
    let elements =
        each(r#"<edge source="TAIL" target="HEAD"><data key="weight">VALUE</data></edge>"#);
    [
        each("TAIL,HEAD,VALUE"),
        format!("p sp {size} {count}\n{}", each("a TAIL HEAD VALUE")),
        format!(
            "%%MatrixMarket matrix coordinate integer general\n{size} {size} {count}\n{}",
            each("TAIL HEAD VALUE")
        ),
        format!("<END OF METADATA>\n{}", each("TAIL HEAD VALUE ;")),
        format!(
            "graph [ directed 1 {} ]",
            each("edge [ source TAIL target HEAD value VALUE ]")
        ),
        format!(r#"{{"directed": true, "links": [{}]}}"#, &links[1..]),
        format!(r#"<graphml><graph edgedefault="directed">{elements}</graph></graphml>"#),
        format!("digraph {{ {} }}", each("TAIL -> HEAD [weight=VALUE]")),
        format!(
            r#"<gexf><graph defaultedgetype="directed"><edges>{}</edges></graph></gexf>"#,
            each(r#"<edge source="TAIL" target="HEAD" weight="VALUE"/>"#)
        ),
        format!("*Vertices {size}\n*Arcs\n{}", each("TAIL HEAD VALUE")),
        each(r#"{"from": TAIL, "to": HEAD, "directed": true, "capacity": VALUE}"#),
        each("TAIL.0\tHEAD\t{'weight': VALUE}"),
        format!(
            "\"\",from,to,Type,bw\n{}",
            each("7,TAIL,HEAD,Directed,VALUE")
        ),
        format!(
            r#"{{"directed": true, "elements": [{}]}}"#,
            &each(r#",{"data": {"source": "TAIL", "target": "HEAD", "weight": VALUE}}"#)[1..]
        ),
    ]
}

#[test]
fn every_format_gives_the_same_matrix() {
    for size in SIZES {
        let edges = network(size);
        for (flag, undirected) in [("", false), ("--undirected --threads 2", true)] {
            let rows = all_widths(size, &edges, undirected).into_iter().zip(1..);
            let expected =
                Vec::from_iter(rows.map(|(row, source)| format!("{source},{}", row.join(","))));
            for file in in_every_format(size, &edges) {
                let run = run(&file, &format!("matrix --output csv {flag}"));
                assert_eq!(
                    Vec::from_iter(run.out.lines().skip(1)),
                    expected,
                    "{}",
                    run.err
                );
            }
        }
    }
}

#[test]
fn every_algorithm_gives_the_widths_and_a_true_bottleneck() {
    for size in SIZES {
        let edges = network(size);
        let (all, [file, ..]) = (
            all_widths(size, &edges, false),
            in_every_format(size, &edges),
        );
        let inward = Vec::from_iter(all.iter().map(|row| row[0].clone()));
        for algorithm in ["auto", "dijkstra", "dlwx"] {
            for (flag, expected) in [("--from", &all[0]), ("--to", &inward)] {
                let run = widths(&file, &format!("{flag} 1 --algorithm {algorithm}"));
                assert_eq!(run.column("width"), *expected);
                let ends = run
                    .column("bottleneck_tail")
                    .into_iter()
                    .zip(run.column("bottleneck_head"));
                for ((tail, head), width) in
                    ends.zip(expected).skip(1).filter(|(_, w)| !w.is_empty())
                {
                    let edge = (
                        tail.parse().unwrap(),
                        head.parse().unwrap(),
                        width.parse().unwrap(),
                    );
                    assert!(edges.contains(&edge), "{edge:?}");
                }
            }
        }
    }
}
