//! A survey describes a file whatever its values, and any reading tells its progress.

use ssbp_formats::Settings;

use crate::support::{Heard, edges};

#[test]
fn a_survey_notes_a_bad_value_and_goes_on() {
    let matrix = "%%MatrixMarket matrix coordinate real general\n3 3";
    for (file, cause) in [
        (
            "1,2,5\n2,3,ten\n".to_owned(),
            "line 2: the capacity \"ten\"",
        ),
        (
            "2,3,3-4\n1,2,5\n#........\n".to_owned(),
            "line 1: the capacity \"3-4\"",
        ),
        ("1,2,5\n2,,4\n".to_owned(), "no head"),
        (
            "from,to,bw\n1,2,5 km\n2,3,\"1,234 m\"\n".to_owned(),
            "same unit",
        ),
        (
            "from,to,bw,directed\n1,2,5,yes\n2,3,4,maybe\n".to_owned(),
            "neither",
        ),
        (
            "p sp 3 7\na 1 2 5\na 2 9 4\n".to_owned(),
            "not a vertex number",
        ),
        (format!("{matrix} 2\n1 2 5\n2 3 x\n"), "not a number"),
        (
            "<END OF METADATA>\n1 2 5;\n2 x 4;\n".to_owned(),
            "not a vertex number",
        ),
        (
            "digraph { 1 -> 2 [bw=5]; 2 -> 3 [bw=wide] }".to_owned(),
            "not a number",
        ),
        (
            r#"{"directed": true, "nodes": [1, 2], "links": [[1, 2, 5], [2, 3, 4]]}"#.to_owned(),
            "no vertex has",
        ),
    ] {
        assert_eq!(
            edges(&file, "--survey")
                .are("1>2:5")
                .says(&[cause])
                .network()
                .rows,
            2
        );
        edges(&file, "").refuses(&[cause]);
    }
}

#[test]
fn a_survey_goes_on_past_a_bad_direction() {
    for file in [
        r#"<graphml><graph><edge source="1" target="2" directed="x" bw="5"/></graph></graphml>"#,
        r#"<gexf><graph defaultedgetype="x"><edges><edge source="1" target="2" weight="5"/></edges></graph></gexf>"#,
        r#"{"directed": "x", "links": [[1, 2, 5]]}"#,
        "graph [ directed x edge [ source 1 target 2 bw 5 ] ]",
    ] {
        edges(file, "--survey").are("1-2:5").says(&["neither"]);
        edges(file, "").refuses(&["line 1", "neither"]);
    }
}

#[test]
fn a_survey_trusts_no_capacity_of_a_column_that_is_in_doubt() {
    for (file, cause) in [
        ("a;b;1.234\nb;c;5\n", "ambiguous"),
        ("a,b,1 Gbps\nb,c,5 MB/s\n", "same unit"),
    ] {
        let run = edges(file, "--survey");
        let network = run.are("").says(&[cause]).network();
        assert_eq!((network.rows, network.vertices.len()), (2, 3));
    }
}

#[test]
fn a_survey_shows_only_the_first_faults() {
    let run = edges(format!("a,b,1\n{}", "a,b,x\n".repeat(1000)), "--survey");
    assert_eq!(
        run.says(&["1000 faults"])
            .err
            .matches("not a number")
            .count(),
        5
    );
}

#[test]
fn progress_rises_in_small_steps_in_every_kind_of_file() {
    let padding = "x".repeat(400);
    for [before, edge, after] in [
        ["from,to,bw,note\n", "a,b,5,PAD\n", ""],
        [
            r#"{"links": ["#,
            r#"{"source": "a", "target": "b", "bw": 5, "note": "PAD"},"#,
            r#"["a", "b", {"bw": 5}]]}"#,
        ],
        [
            "",
            "{\"source\": \"a\", \"target\": \"b\", \"bw\": 5, \"note\": \"PAD\"}\n",
            "",
        ],
        [
            "<graphml><graph>",
            r#"<edge source="a" target="b" bw="5" note="PAD"/>"#,
            "</graph></graphml>",
        ],
        ["graph {", "a -- b [bw=5, note=PAD];", "}"],
    ] {
        let file = [before, &edge.replace("PAD", &padding).repeat(12_000), after].concat();
        let heard = Heard::default();
        ssbp_formats::read(file.as_bytes(), &Settings::default(), &heard).unwrap();
        let loaded = heard
            .loaded
            .take()
            .into_iter()
            .map(|bytes| bytes as f64 / file.len() as f64);
        for shares in [loaded.collect(), heard.parsed.take()] {
            let shares = [&[0.0][..], &shares, &[1.0]].concat();
            let is_small_rise = |pair: &[f64]| (0.0..0.3).contains(&(pair[1] - pair[0]));
            assert!(shares.windows(2).all(is_small_rise), "{edge}: {shares:?}");
        }
    }
}
