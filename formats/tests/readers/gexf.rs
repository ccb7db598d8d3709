//! GEXF.

use crate::support::{edges, widths};

fn gexf(graph: &str, attributes: &str, edges: &str) -> String {
    format!(
        r#"<?xml version="1.0"?><!-- saved --><gexf xmlns:viz="v" version="1.3"><meta><creator>x</creator></meta>
        <graph {graph}>{attributes}<nodes><node id="a" label="R&amp;D"><viz:size value="9"/>
        <nodes><node id="b"/></nodes></node><node id="c"/></nodes>
        <edges>{edges}</edges></graph></gexf>"#
    )
}

#[test]
fn an_edge_is_undirected_and_weighs_one_unless_it_says() {
    let body = r#"<edge source="a" target="b" weight="2.5" type="directed"/><edge source="b" target="c"/>
        <edge source="c" target="a" weight="4" type="mutual"/>"#;
    edges(gexf("", "", body), "")
        .are("a>b:2.5 b-c:1 c-a:4")
        .says(&["1 of 3", "default weight"]);
    let directed = gexf(r#"defaultedgetype="directed""#, "", body);
    edges(&directed, "--missing 7").are("a>b:2.5 b>c:7 c-a:4");
    assert_eq!(
        edges(&directed, "--cost weight").network().edges.costs,
        [2.5, 1.0, 4.0]
    );
    assert_eq!(
        widths(&directed, "--from b").column("label"),
        ["", "R&D", ""]
    );
    edges(gexf(r#"mode="dynamic""#, "", body), "").says(&["changes with time"]);
}

#[test]
fn attributes_go_by_their_titles_and_have_defaults() {
    let attributes = |default| {
        format!(
            r#"<attributes class="node"><attribute id="0" title="size"/></attributes>
        <attributes class="edge"><attribute id="0" title="capacity">{default}</attribute><attribute id="1" title="source"/></attributes>"#
        )
    };
    let body = r#"<edge source="a" target="b" weight="2"><attvalues><attvalue for="0" value="40"/>
        <attvalue for="1" value="survey"/></attvalues></edge><edge source="b" target="c"/>"#;
    edges(gexf("", &attributes("<default>10</default>"), body), "")
        .are("a-b:40 b-c:10")
        .is_quiet();
    edges(gexf("", &attributes(""), body), "").refuses(&["1 of 2", "--missing"]);
}

#[test]
fn faulty_gexf_is_refused() {
    let changing =
        r#"<attvalue for="weight" value="1" end="5"/><attvalue for="weight" value="2" start="5"/>"#;
    for (body, cause) in [
        (
            r#"<edge source="a" target="x"/>"#.to_owned(),
            "no vertex has",
        ),
        (
            r#"<edge source="a" target="b" weight="ten"/>"#.to_owned(),
            "not a number",
        ),
        (
            format!(r#"<edge source="a" target="b"><attvalues>{changing}</attvalues></edge>"#),
            "both",
        ),
        ("</edges><edge/><edges>".to_owned(), "directly inside"),
        ("</edges></graph><graph><edges>".to_owned(), "second graph"),
    ] {
        edges(gexf("", "", &body), "").refuses(&["line 4", cause]);
    }
}
