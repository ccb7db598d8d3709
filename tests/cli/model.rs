//! What the command adds between a file and the library: zones, mixed directions, exact integers.

use crate::support::{ROADS, run, widths};

#[test]
fn no_route_passes_through_a_zone() {
    widths(ROADS, "--from 1").gives("1=inf 2=90 3=20 4=10");
    widths(ROADS, "--from 2").gives("1=5 2=inf 3= 4=80");
    widths(ROADS, "--to 4").gives("1=10 2=80 3=10 4=inf");
    widths(ROADS, "--to 2").gives("1=90 2=inf 3= 4=");
    widths(ROADS, "--from 3 --undirected").gives("1=20 2=10 3=inf 4=10");
    assert_eq!(
        run(ROADS, "route --from 1 --to 4 --output csv").column("head"),
        ["3", "4"]
    );
    assert_eq!(
        run(ROADS, "route --from 3 --to 1 --output csv").column("head"),
        ["4", "1"]
    );
    assert_eq!(
        run(ROADS, "route --from 1 --to 1 --output json").json()["width"],
        "inf"
    );
    let all = "from,1,2,3,4\n1,inf,90,20,10\n2,5,inf,,80\n3,5,,inf,10\n4,5,,,inf\n";
    assert_eq!(run(ROADS, "matrix --output csv").out, all);
}

#[test]
fn edges_may_differ_in_direction() {
    let file = "from,to,capacity,directed\nb,a,9,no\nc,b,5,yes\n";
    widths(file, "--from a").gives("b=9 a=inf c=");
    widths(file, "--from c").gives("b=5 a=5 c=inf");
    let drawing = run(file, "route --from a --to b --output dot").out;
    assert!(
        drawing.contains("v0 -> v1 [label=\"9\\nbottleneck\""),
        "{drawing}"
    );
    assert_eq!(
        (
            drawing.matches("->").count(),
            drawing.matches("dir=none").count()
        ),
        (2, 1)
    );
    // The drawing is a network too.
    widths(
        drawing.replace("\\nbottleneck", ""),
        "--from a --capacity label",
    )
    .gives("v0=9 v1=inf v2=");
}

#[test]
fn large_integers_stay_exact() {
    let file = "a b 9007199254740992\na b 9007199254740993\n";
    widths(file, "--from a").gives("a=inf b=9007199254740993");
    widths(file, "--from a --minimax").gives("a=-inf b=9007199254740992");
    assert_eq!(
        run(file, "route --from a --to b --output json").json()["width"],
        9007199254740993_u64
    );
    run(
        "a b 1 9007199254740993\n",
        "route --from a --to b --capacity 3 --cost 4",
    )
    .refuses(&["cost"]);
}

#[test]
fn a_floor_is_exact_too() {
    for (capacity, flags, code) in [
        ("9007199254740993", "--floor 9007199254740993", 0),
        ("9007199254740993", "--floor 9007199254740994", 1),
        ("9007199254740993", "--floor 9007199254740993 --minimax", 0),
        ("9007199254740993", "--floor 9007199254740992 --minimax", 1),
        ("9.007199254740992e15", "--floor 9007199254740993", 1),
        (
            "9.007199254740996e15",
            "--floor 9007199254740995 --minimax",
            1,
        ),
    ] {
        let run = run(
            format!("a b {capacity}\n"),
            &format!("route --from a --to b {flags}"),
        );
        assert_eq!(run.code, code, "{capacity} {flags}");
    }
}
