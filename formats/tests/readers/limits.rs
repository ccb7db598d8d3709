//! Files that would take unbounded time, memory or stack.

use crate::support::{edges, gzip, widths};

const MIB: usize = 1 << 20;

#[test]
fn a_line_has_a_limit_only_where_it_is_one_edge() {
    let name = "x".repeat(MIB);
    widths(format!("a,b,1\nb,{name},1\n"), "--from a").refuses(&["line 2", "limit of 1 MiB"]);
    widths(vec![0; 2 * MIB], "--from a").refuses(&["line 1", "limit"]);
    let json =
        format!(r#"{{"note": "{name}", "links": [{{"source": 1, "target": 2, "weight": 3}}]}}"#);
    widths(json, "--from 1").gives("1=inf 2=3");
    widths(
        format!("graph [ note \"{name}\" edge [ source 1 target 2 value 3 ] ]"),
        "--from 1",
    )
    .gives("1=inf 2=3");
}

#[test]
fn nesting_has_a_limit() {
    for (start, level) in [
        ("<graphml>", "<a>"),
        ("graph [", " a ["),
        ("graph {", "{"),
        ("<gexf><graph>", "<nodes><node id='1'>"),
        ("{\"links\":", "["),
    ] {
        widths(start.to_owned() + &level.repeat(100_000), "--from a").refuses(&["limit of 128"]);
    }
}

#[test]
fn a_gzip_bomb_is_refused() {
    let bomb = gzip("1 2 3\n".repeat(MIB / 6).as_bytes()).repeat(20_000);
    widths(bomb, "--from 1").refuses(&["expands more than the limit"]);
}

#[test]
fn no_entity_is_expanded() {
    for definition in [r#""&a;&a;&a;""#, r#"SYSTEM "Cargo.toml""#] {
        for vertex in [
            r#"<node id="&b;"/>"#,
            r#"<node id="1"><data key="label">&b;</data></node>"#,
        ] {
            let file = format!(
                r#"<!DOCTYPE graphml [<!ENTITY a "aaaa"><!ENTITY b {definition}>]>
                <graphml><graph>{vertex}</graph></graphml>"#
            );
            widths(file, "--from 1").refuses(&["line 2", "no entity is expanded"]);
        }
    }
}

#[test]
fn a_claimed_count_takes_no_memory() {
    let huge = 900_000_000_000_000_000_u64;
    let banner = "%%MatrixMarket matrix";
    for file in [
        format!("p sp {huge} 1\na 1 {huge} 5\n"),
        format!("{banner} coordinate real general\n{huge} {huge} 1\n1 {huge} 5\n"),
        format!("*Vertices {huge}\n*Arcs\n1 {huge} 5\n"),
        format!("<NUMBER OF NODES> {huge}\n<NUMBER OF LINKS> {huge}\n1 {huge} 5;\n"),
    ] {
        widths(file, "--from 1")
            .gives(&format!("1=inf {huge}=5"))
            .says(&["declare"]);
    }
    widths(format!("p sp 2 {huge}\na 1 2 5\n"), "--from 1").refuses(&["complete"]);
    widths(
        format!("{banner} array real general\n{huge} {huge}\n5\n"),
        "--from 1",
    )
    .refuses(&["complete"]);
}

#[test]
fn a_long_quoted_field_is_told_from_an_open_one() {
    let lines = "x\n".repeat(MIB);
    let run = edges(format!("a,b,1\nb,\"{lines}\",1\n"), "");
    run.refuses(&["line 2", "quoted field", "limit of 1 MiB"]);
    assert!(!run.err.contains("never closed"));
    edges(format!("a,b,1\nb,\"{lines},1\n"), "").refuses(&["line 2", "never closed"]);
}

#[test]
fn subgraphs_cannot_multiply_without_bound() {
    let names = String::from_iter((0..3000).map(|number| format!("{number:0>200} ")));
    edges(format!("graph {{ {{{names}}} -- {{{names}}} }}"), "").refuses(&["limit of 100 times"]);
}
