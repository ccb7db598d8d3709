//! Several routes and the cut, in every form of output.

use serde_json::json;

use crate::support::{Run, run};

/// The best route, 0 1 2 3, leaves no backup.
const TRAP: &str = "0 1 9\n1 2 9\n2 3 9\n0 2 5\n1 3 5\n";

fn trap(flags: &str) -> Run {
    run(TRAP, &format!("route --from 0 --to 3 {flags}"))
}

#[test]
fn the_best_route_gives_way_to_a_disjoint_pair() {
    for parts in ["edges", "vertices"] {
        let pair = trap(&format!("--disjoint {parts} --output csv"));
        assert_eq!(pair.column("route"), ["1", "1", "2", "2"]);
        let mut tails = pair.column("tail");
        tails.sort();
        assert_eq!(tails, ["0", "0", "1", "2"]);
        assert!(!pair.err.contains("only"), "{pair:?}");
    }
    let short = trap("--disjoint edges --routes 3");
    assert_eq!(short.says(&["only 2 such routes", "not 3"]).code, 0);
}

#[test]
fn a_list_grows_as_far_as_there_are_routes() {
    // Each parallel edge is wider and dearer than the last.
    let file = String::from_iter((1..=40).map(|size| format!("a b {size} {size}\n")));
    for (flags, count) in [
        ("--routes 4000000000", 40),
        ("--routes 32", 32),
        ("--routes 33", 33),
        ("--tradeoffs", 40),
        ("--tradeoffs --routes 17", 17),
        ("--disjoint vertices --routes 4000000000", 40),
    ] {
        let question = format!("route --from a --to b --capacity 3 --cost 4 --output csv {flags}");
        let widest = Vec::from_iter((1..=40).rev().take(count).map(|width| width.to_string()));
        assert_eq!(run(&file, &question).column("capacity"), widest, "{flags}");
    }
}

#[test]
fn the_shape_depends_on_the_flags_alone() {
    let single = trap("--output json").json();
    let route = json!({"width": 9, "cost": 3, "hops": single["hops"]});
    assert_eq!(
        trap("--routes 1 --output json").json(),
        json!({"from": "0", "to": "3", "routes": [route], "reason": null, "attainable": null})
    );
    let none = trap("--tradeoffs --cut --floor 10 --output json");
    let edge = json!({"tail": "0", "tail_label": null, "head": "1", "head_label": null,
        "capacity": 9, "cost": 1});
    let keys = Vec::from_iter(none.json().as_object().unwrap().keys().cloned());
    assert_eq!((none.code, keys.len()), (1, 6));
    assert_eq!(
        (&none.json()["routes"], &none.json()["cut"][0]),
        (&json!([]), &edge)
    );

    let header = "hop,tail,tail_label,head,head_label,capacity,cost,bottleneck";
    assert_eq!(
        trap("--routes 2 --cut --avoid 1 --output csv").out,
        format!(
            "route,{header},cut\n1,1,0,,2,,5,1,true,false\n1,2,2,,3,,9,1,false,false\n,,0,,2,,5,1,,true\n"
        )
    );
    assert_eq!(
        trap("--cut --avoid 3 --output csv").out,
        format!("{header},cut\n")
    );
    assert_eq!(trap("--cut --avoid 3").out, "cut, 0 to 3: 0 edges\n");
}

#[test]
fn a_drawing_tells_routes_cut_and_avoided_apart() {
    let check = |flags: &str, start: &str, parts: &[&str]| {
        let drawing = trap(&format!("{flags} --output dot")).out;
        let line = drawing.lines().find(|line| line.trim().starts_with(start));
        let has_all = parts.iter().all(|part| line.unwrap().contains(part));
        assert!(has_all, "no {parts:?} at {start} in {drawing}");
    };
    let two = "--routes 2 --avoid-edge 0 2";
    check(
        two,
        "v0 -> v1",
        &["routes 1-2\\ncut", "#0072b2:invis:#e69f00", "dashed"],
    );
    check(two, "v1 -> v2", &["route 1\"", "\"#0072b2\""]);
    check(two, "v1 -> v3", &["route 2\"", "\"#e69f00\""]);
    check(two, "v0 -> v2", &["avoided", "dotted"]);
    check("--avoid 1", "v1 [", &["avoided", "dotted"]);
    check("--cut", "v0 -> v1", &["bottleneck\\ncut", "dashed"]);
    check("--cut", "v0 -> v2", &["5\\ncut", "dashed"]);
    check("--routes 2 --max-hops 3", "v0 -> v1", &["route"]);
    assert!(
        !trap("--routes 2 --max-hops 3 --output dot")
            .out
            .contains("cut")
    );

    let many = "a b 9\n".to_owned() + &"b c 1\n".repeat(20);
    let drawing = run(many, "route --from a --to c --routes 20 --output dot").out;
    assert!(drawing.contains("routes 1-20\\n"), "{drawing}");
    assert_eq!(drawing.matches(":invis:").count(), 5);
}
