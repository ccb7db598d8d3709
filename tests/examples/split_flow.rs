//! `split_flow`, against replaying its routes on a table of capacities.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use crate::{Example, sample};

const VERTICES: usize = 8;
const LAST: usize = VERTICES - 1;

type Spare = [[u32; VERTICES]; VERTICES];

/// From the first vertex to the last, by Floyd and Warshall's closure.
fn widest(mut widths: Spare) -> u32 {
    for via in 0..VERTICES {
        for (tail, head) in pairs() {
            widths[tail][head] = widths[tail][head].max(widths[tail][via].min(widths[via][head]));
        }
    }
    widths[0][LAST]
}

fn pairs() -> impl Iterator<Item = (usize, usize)> {
    (0..VERTICES * VERTICES).map(|cell| (cell / VERTICES, cell % VERTICES))
}

#[test]
fn each_route_fills_the_widest_that_is_left() {
    let example = Example::new("split_flow");
    let mut random = Xoshiro256PlusPlus::seed_from_u64(0);
    for most in 1..25 {
        let mut spare: Spare =
            [(); VERTICES].map(|()| [(); VERTICES].map(|()| random.random_range(0..99)));
        let list: String = pairs()
            .map(|(tail, head)| format!("{tail} {head} {}\n", spare[tail][head]))
            .collect();
        let output = example.run(&format!("input 0 {LAST} {most}"), list);
        let mut lines = Vec::from_iter(output.lines());
        let (summary, mut total) = (lines.pop().unwrap(), 0);
        for line in &lines {
            let (width, route) = line.split_once(" by ").unwrap();
            let width: u32 = width.parse().unwrap();
            let route: Vec<usize> = route.split(' ').flat_map(str::parse).collect();
            assert!(width > 0 && width == widest(spare), "{output}");
            assert!(route.starts_with(&[0]) && route.ends_with(&[LAST]));
            for hop in route.windows(2) {
                spare[hop[0]][hop[1]] = spare[hop[0]][hop[1]].checked_sub(width).unwrap();
            }
            total += width;
        }
        assert_eq!(summary, format!("{total} in all"));
        assert!(lines.len() == most || (lines.len() < most && widest(spare) == 0));
    }
}

/// Zurich gives Milan 120, and Vienna 60. Only 25 reaches Madrid another way.
#[test]
fn the_sample_needs_three_routes() {
    let output = Example::new("split_flow").run("input London Milan 9", sample("backbone.txt"));
    let amounts = Vec::from_iter(output.lines().flat_map(|line| line.split(' ').next()));
    assert_eq!(amounts, ["120", "60", "25", "205"]);
}

/// The routes s a t and s b t would carry 18.
#[test]
fn the_split_need_not_be_the_best() {
    let list = "s a 10\na b 10\nb t 10\ns b 9\na t 9";
    let output = Example::new("split_flow").run("--undirected input s t 2", list);
    assert_eq!(output, "10 by s a b t\n10 in all\n");
}

#[test]
fn bad_input_is_refused() {
    let example = Example::new("split_flow");
    example.refuses("input a b", "a b 5", "usage: split_flow");
    example.refuses("input a b 0", "a b 5", "K is \"0\"");
    example.refuses("input a b 2", "a b inf", "the flow has no limit");
}
