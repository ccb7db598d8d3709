//! Avoided vertices and edges, limits, and the reason when they leave no route.

use serde_json::{Value, json};

use crate::support::{ROADS, run, widths};

/// The widest way to 3 has three hops. With two, even the way to 2 changes.
const DETOUR: &str = "from,to,capacity,km\n0,1,9,1\n1,2,9,1\n0,2,4,5\n2,3,9,1\n";

#[test]
fn a_limit_changes_the_start_of_a_route() {
    for (flags, heads) in [
        ("--to 2 --max-hops 2", &["1", "2"][..]),
        ("--to 3 --max-hops 2", &["2", "3"]),
        ("--to 3 --max-cost 2", &["2", "3"]),
        ("--to 3 --max-cost 3 --cost km", &["1", "2", "3"]),
    ] {
        let run = run(DETOUR, &format!("route --from 0 --output csv {flags}"));
        assert_eq!(run.column("head"), heads, "{flags}");
    }
}

#[test]
fn a_zone_is_an_end_but_an_avoided_vertex_is_not() {
    let file = "<FIRST THRU NODE> 2\n<END OF METADATA>\n3 1 9 ;\n1 2 9 ;\n3 2 1 ;\n";
    widths(file, "--from 3").gives("1=9 2=1 3=inf");
    widths(file, "--from 3 --from 1").gives("1=inf 2=9 3=inf");
    widths(file, "--from 3 --from 1 --avoid 1").gives("1= 2=1 3=inf");
    assert_eq!(
        run(file, "matrix --avoid 1 --output csv").out,
        "from,1,2,3\n1,,,\n2,,inf,\n3,,1,inf\n"
    );
}

#[test]
fn an_avoided_edge_takes_its_parallels_and_its_way_back() {
    let file = "from,to,capacity,directed\na,b,9,yes\na,b,8,yes\nb,a,7,no\nb,a,2,yes\nb,c,5,yes\n";
    widths(file, "--from a --avoid-edge a b").gives("a=inf b= c=");
    widths(file, "--from b --avoid-edge a b").gives("a=2 b=inf c=5");
    widths(file, "--from b --avoid-edge b a --avoid-edge b c").gives("a= b=inf c=");
    widths(file, "--from b --avoid-edge c b --undirected").gives("a=9 b=inf c=");
    widths(file, "--from a --avoid-edge a c").refuses(&["no edge leads from", "\"c\"\n"]);
    widths(file, "--from a --avoid-edge c b").refuses(&["only the other way"]);
    widths(file, "--from a --avoid d").refuses(&["no vertex"]);
}

#[test]
fn avoided_names_are_read_as_any_other() {
    let odd = "s;-x;9\ns;-1;8\ns;p,q;7\n";
    let flags = "--from s --delimiter ; --avoid -1 --avoid p,q";
    widths(odd, &format!("{flags} --avoid=-x")).gives("s=inf '-x= -1= p,q=");
    widths(odd, &format!("{flags} --avoid-edge s -x")).gives("s=inf '-x= -1= p,q=");
    let file = r#"graph [ directed 1 node [ id 0 ] node [ id 1 label "2" ] node [ id 2 label "1" ]
        edge [ source 0 target 1 bw 5 ] edge [ source 0 target 2 bw 6 ] ]"#;
    widths(file, "--from 0 --avoid 1").gives("0=inf 1= 2=6");
    widths(file, "--from 0 --avoid-edge 0 1 --by-label").gives("0=inf 1=5 2=");
}

#[test]
fn no_route_comes_with_its_reason() {
    let check = |file, flags: &str, reason: &str, attainable: Value, note: &str| {
        let run = run(file, &format!("route --output json {flags}"));
        assert_eq!(run.says(&["no route from", note]).code, 1);
        let answer = run.json();
        assert_eq!(answer["reason"], reason, "{flags}");
        assert_eq!(answer["attainable"], attainable, "{flags}");
    };
    check(
        DETOUR,
        "--from 3 --to 0 --cut",
        "disconnected",
        json!(null),
        "does not connect",
    );
    for (flags, reason, attainable, note) in [
        ("--avoid 2", "excluded", None, "every way uses an avoided"),
        ("--avoid 3", "excluded", None, "\"3\" is an end"),
        (
            "--floor 10 --cut",
            "too_narrow",
            Some(9),
            "greatest width is 9\n",
        ),
        (
            "--floor 8 --cut --minimax",
            "too_narrow",
            Some(9),
            "above the floor: the least width is 9",
        ),
        (
            "--floor 10 --max-hops 2",
            "too_narrow",
            Some(4),
            "within the limits is 4",
        ),
        (
            "--floor 10 --max-hops 1",
            "too_narrow",
            None,
            "no route is within the limits",
        ),
        ("--max-hops 0", "hop_limit", Some(2), "has 2 hops"),
        ("--max-hops 2 --floor 5", "hop_limit", Some(3), "has 3 hops"),
        (
            "--max-cost 2.5 --cost km --routes 3",
            "cost_limit",
            Some(3),
            "costs 3",
        ),
    ] {
        check(
            DETOUR,
            &format!("--from 0 --to 3 {flags}"),
            reason,
            json!(attainable),
            note,
        );
    }
    for (flags, note) in [
        ("--from 2 --to 3 --cut", "every way passes through a zone"),
        (
            "--from 2 --to 3 --avoid-edge 3 4",
            "every way passes through a zone",
        ),
        (
            "--from 1 --to 4 --avoid 3",
            "through no zone uses an avoided",
        ),
    ] {
        check(ROADS, flags, "excluded", json!(null), note);
    }
    // The figure can be given back as the limit.
    run(
        "a b 1 0.1\nb c 1 0.2\n",
        "route --from a --to c --capacity 3 --cost 4 --max-cost 0.3",
    )
    .says(&["costs 0.30000000000000004"]);
}

#[test]
fn a_plain_question_gets_its_reason_in_a_note_alone() {
    let none = run(DETOUR, "route --from 0 --to 3 --floor 10 --output json");
    none.says(&["note: no route from \"0\" to \"3\" with the floor 10\nnote: every route is"]);
    let expected = "{\n  \"from\": \"0\",\n  \"to\": \"3\",\n  \"width\": null,\n  \"cost\": null,\n  \"hops\": []\n}\n";
    assert_eq!(none.out, expected);
}

#[test]
fn bad_values_and_conflicts_are_refused() {
    for (flags, parts) in [
        ("--routes 0", ["--routes", "from 1"]),
        ("--routes -2", ["--routes", "from 1"]),
        ("--max-hops -1", ["--max-hops", "from 0"]),
        ("--max-cost -1", ["--max-cost", "not negative"]),
        ("--max-cost nan", ["--max-cost", "expected a"]),
        ("--disjoint links", ["edges", "vertices"]),
        (
            "--disjoint edges --tradeoffs",
            ["cannot be used", "--tradeoffs"],
        ),
        ("--disjoint edges --max-hops 3", ["--max-hops", "NP-hard"]),
        ("--cut --max-cost 3", ["--max-cost", "no one cut"]),
    ] {
        run(DETOUR, &format!("route --from 0 --to 3 {flags}")).refuses(&parts);
    }
}
