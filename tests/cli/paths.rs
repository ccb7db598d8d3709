//! Constrained routes on small random files, against a list of all their simple paths.

use std::cmp::Reverse;

use serde_json::Value;

use crate::support::{random, run};

const SEEDS: u64 = 100;
const VERTICES: usize = 6;
const SOURCE: usize = 1;
/// The vertices below this are zones, where there are any.
const FIRST_THROUGH: usize = 3;

/// No two have the same ends, capacity and cost, so an answer shows which it means.
#[derive(Clone, Copy)]
struct Edge {
    ends: [usize; 2],
    capacity: i64,
    cost: i64,
    is_two_way: bool,
}

/// An edge's index, and its ends in the order of travel.
type Step = (usize, [usize; 2]);
type Path = Vec<Step>;

struct Case {
    edges: Vec<Edge>,
    file: String,
    flags: String,
    target: usize,
    has_zones: bool,
    /// Turns capacities so that more is better.
    sign: i64,
    floor: i64,
    avoided_vertex: Option<usize>,
    avoided_pair: Option<[usize; 2]>,
}

impl Edge {
    fn leads(&self, [from, to]: [usize; 2]) -> bool {
        self.ends == [from, to] || (self.is_two_way && self.ends == [to, from])
    }
}

impl Case {
    /// Directed, undirected, mixed, zoned, and both zoned and undirected, by turns.
    fn new(seed: u64) -> Self {
        let mut below = random(seed);
        let (is_undirected, is_mixed, has_zones) = (seed % 5 % 3 == 1, seed % 5 == 2, seed % 5 > 2);
        let mut edges = Vec::<Edge>::new();
        for index in 0..if is_undirected { 11 } else { 18 } {
            let edge = Edge {
                ends: [1 + index % VERTICES, 1 + below(VERTICES)],
                capacity: below(6) as i64,
                cost: below(3) as i64,
                is_two_way: is_undirected || (is_mixed && below(3) > 0),
            };
            let is_alike = |other: &Edge| {
                (other.leads(edge.ends) || edge.leads(other.ends))
                    && (other.capacity, other.cost) == (edge.capacity, edge.cost)
            };
            if !edges.iter().any(is_alike) {
                edges.push(edge);
            }
        }
        let mut file = match has_zones {
            true => format!("<FIRST THRU NODE> {FIRST_THROUGH}\n<END OF METADATA>\n"),
            false => "from to capacity km directed\n".to_owned(),
        };
        for edge in &edges {
            let last = match (has_zones, edge.is_two_way) {
                (true, _) => ";",
                (_, true) => "no",
                (_, false) => "yes",
            };
            let [tail, head] = edge.ends;
            file += &format!("{tail} {head} {} {} {last}\n", edge.capacity, edge.cost);
        }

        let target = 2 + below(VERTICES - 1);
        let sign = if below(3) == 0 { -1 } else { 1 };
        let floor = (below(3) == 0).then(|| below(6) as i64);
        let avoided_vertex = (below(3) == 0).then(|| 2 + below(VERTICES - 1));
        let avoided_pair = (below(2) == 0).then(|| edges[below(edges.len())].ends);
        let flags = [
            Some(format!(
                "--from {SOURCE} --to {target} --cost 4 --output json"
            )),
            is_undirected.then(|| "--undirected".to_owned()),
            (sign < 0).then(|| "--minimax".to_owned()),
            floor.map(|floor| format!("--floor {floor}")),
            avoided_vertex.map(|vertex| format!("--avoid {vertex}")),
            avoided_pair.map(|[tail, head]| format!("--avoid-edge {tail} {head}")),
        ];
        Self {
            edges,
            file,
            flags: Vec::from_iter(flags.into_iter().flatten()).join(" "),
            target,
            has_zones,
            sign,
            floor: floor.map_or(i64::MIN, |floor| sign * floor),
            avoided_vertex,
            avoided_pair,
        }
    }

    /// Every simple path, whatever the constraints.
    fn paths(&self) -> Vec<Path> {
        let (mut open, mut done) = (vec![Path::new()], Vec::new());
        while let Some(path) = open.pop() {
            let at = path.last().map_or(SOURCE, |(_, [_, head])| *head);
            if at == self.target {
                done.push(path);
                continue;
            }
            let is_new = |&to: &usize| to != at && path.iter().all(|(_, [tail, _])| *tail != to);
            for to in (1..=VERTICES).filter(is_new) {
                let ways = (0..self.edges.len()).filter(|&edge| self.edges[edge].leads([at, to]));
                open.extend(ways.map(|edge| [&path[..], &[(edge, [at, to])]].concat()));
            }
        }
        done
    }

    fn allows(&self, path: &Path) -> bool {
        path.iter().all(|&(edge, [tail, head])| {
            let is_transit = self.has_zones && tail != SOURCE && tail < FIRST_THROUGH;
            let is_avoided = self
                .avoided_pair
                .is_some_and(|pair| self.edges[edge].leads(pair));
            !is_transit && !is_avoided && Some(head) != self.avoided_vertex
        })
    }

    fn width(&self, steps: &[Step]) -> i64 {
        let widths = steps
            .iter()
            .map(|&(edge, _)| self.sign * self.edges[edge].capacity);
        widths.min().unwrap_or(i64::MAX)
    }

    fn cost(&self, steps: &[Step]) -> i64 {
        steps.iter().map(|&(edge, _)| self.edges[edge].cost).sum()
    }

    /// The least is the best.
    fn rank(&self, steps: &[Step]) -> (Reverse<i64>, i64) {
        (Reverse(self.width(steps)), self.cost(steps))
    }

    fn steps(&self, list: &Value) -> Vec<Step> {
        let step = |hop: &Value| {
            let ends = ["tail", "head"].map(|end| hop[end].as_str().unwrap().parse().unwrap());
            let is_meant = |edge: &Edge| {
                edge.leads(ends) && hop["capacity"] == edge.capacity && hop["cost"] == edge.cost
            };
            (self.edges.iter().position(is_meant).unwrap(), ends)
        };
        list.as_array().unwrap().iter().map(step).collect()
    }

    /// The answer and its routes, which must be different ones of `usable`.
    fn ask(&self, flags: &str, usable: &[Path]) -> (Value, Vec<Path>) {
        let run = run(&self.file, &format!("route {} {flags}", self.flags));
        // Shown if a check fails.
        println!("{} {flags}\n{}", self.flags, self.file);
        assert_eq!(run.code, i32::from(usable.is_empty()), "{run:?}");
        let (answer, mut paths) = (run.json(), Vec::new());
        for route in answer["routes"].as_array().unwrap() {
            let path = self.steps(&route["hops"]);
            assert!(usable.contains(&path) && !paths.contains(&path), "{path:?}");
            assert_eq!(route["width"], self.sign * self.width(&path));
            assert_eq!(route["cost"], self.cost(&path));
            paths.push(path);
        }
        (answer, paths)
    }
}

fn only(paths: &[Path], keep: impl Fn(&Path) -> bool) -> Vec<Path> {
    paths.iter().filter(|path| keep(path)).cloned().collect()
}

/// Each case, with the paths that its zones and avoided things allow, and those that meet its floor too.
fn cases() -> impl Iterator<Item = (u64, Case, [Vec<Path>; 2])> {
    (0..SEEDS).map(|seed| {
        let case = Case::new(seed);
        let allowed = only(&case.paths(), |path| case.allows(path));
        let wide = only(&allowed, |path| case.width(path) >= case.floor);
        (seed, case, [allowed, wide])
    })
}

#[test]
fn routes_and_tradeoffs_are_the_best_within_the_limits() {
    let mut reasons = std::collections::HashSet::new();
    for (seed, case, [allowed, wide]) in cases() {
        let (max_hops, max_cost) = (1 + seed as usize % 4, seed as i64 % 7);
        let is_short = |path: &Path| path.len() <= max_hops;
        let is_within = |path: &Path| is_short(path) && case.cost(path) <= max_cost;
        let (short, usable) = (only(&wide, is_short), only(&wide, is_within));
        let ranks = |paths: &[Path]| Vec::from_iter(paths.iter().map(|path| case.rank(path)));
        let mut best = ranks(&usable);
        best.sort();

        let limits = format!("--max-hops {max_hops} --max-cost {max_cost}");
        let (answer, routes) = case.ask(&format!("--routes 20 {limits}"), &usable);
        assert_eq!(ranks(&routes), best[..best.len().min(20)]);
        best.dedup_by(|later, kept| later.1 >= kept.1);
        let (_, tradeoffs) = case.ask(&format!("--tradeoffs {limits}"), &usable);
        assert_eq!(ranks(&tradeoffs), best);

        let widest = |paths: &[Path]| paths.iter().map(|path| case.width(path)).max();
        let (reason, attainable) = if !usable.is_empty() {
            (None, None)
        } else if let Some(cost) = short.iter().map(|path| case.cost(path)).min() {
            (Some("cost_limit"), Some(cost))
        } else if let Some(hops) = wide.iter().map(Vec::len).min() {
            (Some("hop_limit"), Some(hops as i64))
        } else if !allowed.is_empty() {
            let width = widest(&only(&allowed, is_within));
            (Some("too_narrow"), width.map(|width| case.sign * width))
        } else if case.paths().is_empty() {
            (Some("disconnected"), None)
        } else {
            (Some("excluded"), None)
        };
        assert_eq!(answer["reason"].as_str(), reason);
        assert_eq!(answer["attainable"].as_i64(), attainable);
        reasons.insert(reason);
    }
    assert_eq!(reasons.len(), 6, "the cases miss a reason: {reasons:?}");
}

#[test]
fn disjoint_routes_are_the_best_pair_and_share_no_edge_either_way() {
    for (seed, case, [_, usable]) in cases() {
        let parts = ["edges", "vertices"][seed as usize % 2];
        let clash = |&(edge, [tail, _]): &Step, &(other, [other_tail, _]): &Step| {
            edge == other || (parts == "vertices" && tail == other_tail && tail != SOURCE)
        };
        let are_apart = |a: &Path, b: &Path| !a.iter().any(|a| b.iter().any(|b| clash(a, b)));
        let pairs = usable.iter().flat_map(|a| {
            let others = usable.iter().filter(|b| are_apart(a, b));
            others.map(|b| case.rank(&[&a[..], b].concat()))
        });
        let (_, routes) = case.ask(&format!("--disjoint {parts}"), &usable);
        match pairs.min() {
            Some(best) => assert_eq!((routes.len(), case.rank(&routes.concat())), (2, best)),
            None => assert_eq!(routes.len(), usable.len().min(1)),
        }
        // This policy has no costs to keep it from going there and back along one edge.
        let (_, most) = case.ask(
            &format!("--disjoint {parts} --routes 9 --policy any-widest"),
            &usable,
        );
        assert!(most.len() >= routes.len());
        for set in [routes, most] {
            let is_apart = |at: usize| set[..at].iter().all(|other| are_apart(&set[at], other));
            assert!((0..set.len()).all(is_apart), "{set:?}");
        }
    }
}

#[test]
fn every_way_crosses_the_cut_forwards_and_no_edge_of_it_is_spare() {
    for (_, case, [allowed, usable]) in cases() {
        let (answer, routes) = case.ask("--routes 1 --cut", &usable);
        let cut = case.steps(&answer["cut"]);
        let crosses = |path: &Path, cut: &[Step]| path.iter().any(|step| cut.contains(step));
        assert!(allowed.iter().all(|path| crosses(path, &cut)), "{cut:?}");
        for &step in &cut {
            match routes.first() {
                Some(route) => assert!(case.width(&[step]) <= case.width(route)),
                None => assert!(case.width(&[step]) < case.floor),
            }
            let rest = Vec::from_iter(cut.iter().copied().filter(|other| other.0 != step.0));
            assert_eq!(rest.len() + 1, cut.len(), "an edge is listed twice");
            assert!(!allowed.iter().all(|path| crosses(path, &rest)), "{cut:?}");
        }
    }
}
