//! What each command answers, and how it ends.

use std::io::{BufRead, BufReader, Write};

use serde_json::json;

use crate::support::{BACKBONE, command, finish, run, widths};

const DIAMOND: &str =
    "from,to,capacity,km\ns,a,30,1\na,t,30,1\ns,b,90,1\nb,t,10,1\ns,t,100,5\nx,s,1,1\n";

#[test]
fn widths_name_the_parent_and_the_bottleneck() {
    let file = "a b 9\nb c 3\nc d 7\ne a 1\n";
    let header = "vertex,label,width,parent,bottleneck_tail,bottleneck_head\n";
    let from = "a,,inf,,,\nb,,9,a,a,b\nc,,3,b,b,c\nd,,3,c,b,c\ne,,,,,\n";
    assert_eq!(widths(file, "--from a").out, format!("{header}{from}"));
    let to = "a,,3,b,b,c\nb,,3,c,b,c\nc,,7,d,c,d\nd,,inf,,,\ne,,1,a,e,a\n";
    assert_eq!(widths(file, "--to d").out, format!("{header}{to}"));
    widths(file, "--from a --from c").gives("a=inf b=9 c=inf d=7 e=");
    widths(file, "--from a --minimax").gives("a=-inf b=9 c=9 d=9 e=");
}

#[test]
fn a_route_follows_its_policy_and_floor() {
    for (flags, heads) in [
        ("", &["t"][..]),
        ("--cost km --policy any-widest", &["t"]),
        ("--cost km --policy widest-of-cheapest", &["a", "t"]),
        ("--cost km --policy widest-of-cheapest --floor 31", &["t"]),
        ("--minimax", &["a", "t"]),
    ] {
        assert_eq!(
            run(
                DIAMOND,
                &format!("route --from s --to t --output csv {flags}")
            )
            .column("head"),
            heads
        );
    }
}

#[test]
fn hops_point_the_way_of_travel() {
    let route = run(
        DIAMOND,
        "route --from t --to x --undirected --cost km --output json",
    );
    let expected = json!({"from": "t", "to": "x", "width": 1, "cost": 3});
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(route.json()[key], *value);
    }
    let last = json!({"hop": 3, "tail": "s", "tail_label": null, "head": "x", "head_label": null,
        "capacity": 1, "cost": 1, "bottleneck": true});
    assert_eq!(route.json()["hops"][2], last);
    assert_eq!(route.json()["hops"][0]["bottleneck"], false);
}

#[test]
fn costs_must_be_finite_and_not_negative() {
    let file = |cost| format!("from,to,bw,km\na,b,9,{cost}\na,b,5,2\n");
    run(file("-1"), "route --from a --to b --cost km").refuses(&["line 2", "negative"]);
    for cost in ["", "inf"] {
        run(file(cost), "route --from a --to b --cost km").refuses(&["line 2", "--missing skip"]);
        let skipped = run(
            file(cost),
            "route --from a --to b --cost km --missing skip --output csv",
        );
        assert_eq!(skipped.says(&["skipped 1 edge"]).column("capacity"), ["5"]);
    }
}

#[test]
fn no_route_has_a_status_of_its_own() {
    let none = run(DIAMOND, "route --from s --to x --output json");
    assert_eq!(none.says(&["no route"]).code, 1);
    assert_eq!(
        none.json(),
        json!({"from": "s", "to": "x", "width": null, "cost": null, "hops": []})
    );
    assert_eq!(run(DIAMOND, "route --from s --to t --floor 101").code, 1);
    assert_eq!(
        run(DIAMOND, "route --from s --to s").out,
        "s to s: width inf, 0 hops\n"
    );
    run(DIAMOND, "route --from s --to y").refuses(&["no vertex"]);
    run(DIAMOND, "route --from s").refuses(&["--to"]);
    run(DIAMOND, "widths --from s --to t").refuses(&["cannot be used with"]);
}

#[test]
fn a_matrix_has_a_row_for_each_source() {
    let ring = "0 1 8\n1 2 6\n2 0 4\n";
    assert_eq!(
        run(ring, "matrix --output csv").out,
        "from,0,1,2\n0,inf,8,6\n1,4,inf,6\n2,4,4,inf\n"
    );
    let chosen = run(
        DIAMOND,
        "matrix --from t --from x --to t --to a --output json",
    );
    assert_eq!(
        chosen.json(),
        json!({"from": ["t", "x"], "to": ["t", "a"], "widths": [["inf", null], [1, 1]]})
    );
    assert_eq!(
        run(ring, "matrix --from 1 --to 2").out,
        "from         2\n1            6\n"
    );
    run(ring, "matrix --output dot").refuses(&["no drawing"]);
}

#[test]
fn a_file_is_read_by_name_whatever_its_ending() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("réseau (2).json");
    let run = || {
        finish(
            command()
                .args(["widths", "--from=a", "--output=csv"])
                .arg(&path),
            b"",
        )
    };
    run().refuses(&["cannot open", "réseau"]);
    std::fs::write(&path, "a,b,5\n").unwrap();
    run().gives("a=inf b=5");
}

#[test]
fn a_closed_pipe_ends_quietly_and_soon() {
    // The whole matrix has 900 million widths, so this test ends only if rows are streamed.
    let file =
        String::from_iter((0..15_000).map(|pair| format!("{} {} 5\n", 2 * pair, 2 * pair + 1)));
    for output in ["table", "csv", "json"] {
        let mut child = command()
            .args(["matrix", "-", "--output", output])
            .spawn()
            .unwrap();
        child
            .stdin
            .take()
            .unwrap()
            .write_all(file.as_bytes())
            .unwrap();
        let lines = BufReader::new(child.stdout.take().unwrap()).lines();
        assert_eq!(lines.take(6).count(), 6);
        let end = child.wait_with_output().unwrap();
        let notes = String::from_utf8(end.stderr).unwrap();
        assert!(
            end.status.success() && notes.lines().count() == 1,
            "{notes}"
        );
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let full = std::fs::File::create("/dev/full").unwrap();
    finish(
        command().args(["matrix", "-"]).stdout(full),
        DIAMOND.as_bytes(),
    )
    .refuses(&["cannot write"]);
}

#[test]
fn help_has_examples() {
    for name in ["", "widths", "route", "matrix", "info", "generate"] {
        let help = run("", &format!("{name} --help"));
        assert!(
            help.code == 0 && help.out.contains(&format!("Examples:\n  ssbp {name}")),
            "{help:?}"
        );
    }
}

#[test]
fn the_manual_shows_real_output() {
    let blocks = include_str!("../../docs/command.md")
        .split("```")
        .skip(1)
        .step_by(2);
    let examples = Vec::from_iter(blocks.flat_map(|block| block.split("$ ssbp ").skip(1)));
    assert!(examples.len() >= 4);
    for example in examples {
        let (line, shown) = example.split_once('\n').unwrap();
        assert_eq!(
            run(BACKBONE, &line.replace("samples/backbone.csv", "")).out,
            shown,
            "{line}"
        );
    }
}

#[test]
fn a_long_chain_needs_no_stack() {
    let chain = String::from_iter(
        (0..100_000)
            .rev()
            .map(|tail| format!("{tail} {} 7\n", tail + 1)),
    );
    assert!(
        run(chain, "widths --from 0 --output csv")
            .out
            .ends_with("\n100000,,7,99999,0,1\n")
    );
}
