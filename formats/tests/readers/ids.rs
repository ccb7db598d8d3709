//! One vertex may have two spellings, but two names are never one vertex.

use crate::support::{edges, widths};

fn ids(spellings: &[&str], delimiter: char) -> Vec<String> {
    let rows = spellings
        .iter()
        .map(|id| format!("{id}{delimiter}9{delimiter}5\n"));
    let run = edges(String::from_iter(rows), "--header none");
    let (vertices, edges) = (&run.network().vertices, &run.network().edges);
    edges
        .tails
        .iter()
        .map(|&tail| vertices.id(tail).into_owned())
        .collect()
}

#[test]
fn whole_numbers_are_one_vertex_however_they_are_printed() {
    let cases = [
        ("2.0", "2"),
        ("2", "2"),
        ("1e+05", "100000"),
        ("1.25E7", "12500000"),
        ("0.000000000000000000e+00", "0"),
        ("-0.0", "0"),
        ("-3.00", "-3"),
        ("-3", "-3"),
        ("9.007199254740993e+15", "9007199254740993"),
        ("1e+20", "100000000000000000000"),
    ];
    assert_eq!(
        ids(&cases.map(|(text, _)| text), ','),
        cases.map(|(_, id)| id)
    );
    assert_eq!(ids(&["2,0", "3.0"], ';'), ["2", "3"]);
    widths("1,2.0,8\n2,3.0,6\n", "--from 1.0")
        .gives("1=inf 2=8 3=6")
        .says(&["\"2.0\" is the vertex 2"]);
}

#[test]
fn beside_any_other_name_they_stay_as_written() {
    for other in ["007", "1.10", "ash", "1e-05", "2.5", "+2", "12e3", "1e+99"] {
        assert_eq!(ids(&["2.0", "2", other], ','), ["2.0", "2", other]);
    }
    assert_eq!(ids(&["1.000", "1"], ';'), ["1.000", "1"]);
}

#[test]
fn a_list_of_vertices_is_matched_in_any_spelling() {
    let file = |ids: [&str; 2], tail| {
        format!(
            r#"{{"nodes": [{{"id": {}, "name": "ash"}}, {{"id": {}}}], "links": [{{"source": {tail}, "target": 1, "bw": 5}}]}}"#,
            ids[0], ids[1]
        )
    };
    widths(file(["1", "2"], "2.0"), "--from ash").gives("1=inf 2=5");
    widths(file(["1.0", "2.0"], "2"), "--from ash").gives("1=inf 2=5");
    edges(file(["1", "1.0"], "1.0"), "")
        .are("1.0-1:5")
        .says(&["look alike"]);
}
