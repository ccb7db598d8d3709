//! `protect`, on networks small enough to work out by hand.

use crate::{Example, sample};

#[track_caller]
fn check(arguments: &str, list: &str, story: &[&str]) {
    let output = Example::new("protect").run(arguments, list);
    assert_eq!(Vec::from_iter(output.lines()), story);
}

/// The direct link holds 100, and the way by Frankfurt 400, 350 and 200.
#[test]
fn the_sample_has_a_backup_by_frankfurt() {
    let story = [
        "admitted 60: London Paris, backup London Amsterdam Frankfurt Paris",
        "refused 60: the widest pair has room for 40",
        "refused 300: the widest route has room for 140, and every way crosses one of \
         Amsterdam-Frankfurt London-Paris",
        "released 60",
        "admitted 90: London Paris, backup London Amsterdam Frankfurt Paris",
    ];
    let arguments = "input London Paris 60 60 300 release 90";
    check(arguments, &sample("backbone.txt"), &story);
}

/// The route s a b t is both the widest and the cheapest, and leaves no second one.
#[test]
fn the_best_route_would_block_its_backup() {
    let list = "s a 9 1\na b 9 1\nb t 9 1\ns b 5 4\na t 5 3";
    let story = [
        "admitted 2: s a t, backup s b t",
        "admitted 3: s a t, backup s b t",
        "refused 1: the widest pair has room for 0",
        "released 2",
        "refused 3: the widest pair has room for 2",
        "released 3",
        "nothing to release",
        "admitted 5: s a t, backup s b t",
    ];
    let steps = "s t 2 3 1 release 3 release release 5";
    check(&format!("input {steps}"), list, &story);
    check(&format!("--undirected input {steps}"), list, &story);
}

#[test]
fn a_shared_router_is_no_protection() {
    let list = "s a 9\ns a 8\na t 7\na t 6";
    let story = [
        "refused 1: no two routes are disjoint",
        "refused 10: the widest route has room for 7, and every way crosses one of s-a s-a",
    ];
    check("input s t 1 10", list, &story);
    check("input t s 1", list, &["refused 1: nothing leads there"]);
}

#[test]
fn bad_input_is_refused() {
    let example = Example::new("protect");
    example.refuses("input a b", "a b 5", "usage: protect");
    example.refuses("input a a 1", "a b 5", "FROM and TO must differ");
    example.refuses("input a c 1", "a b 5", "no vertex is named \"c\"");
    example.refuses("input a b -1", "a b 5", "a STEP is \"-1\"");
}
