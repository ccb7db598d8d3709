//! Chooses hubs, and solves to and from each.
//!
//! A search from a source visits only what the source reaches more widely than it reaches the hub.
//! So a good hub joins a large strongly connected core as early as can be, while the threshold
//! falls. A vertex's *score* measures that: the width at which it both reaches, and is reached
//! from, some share of the graph. Scores for a large share are costly, so sampled vertices play a
//! tournament: each round raises the share, and drops most of the players.
//!
//! A vertex plays only while it gets its score without reaching an earlier hub. So further hubs go
//! to other cores, or to parts of a grid that the first serves badly; with no winner, there is no
//! need of another.

use std::cmp::Reverse;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::hub::{Hub, Links, Reach};
use crate::error::Stop;
use crate::graph::{Adjacency, View};
use crate::key::{Codec, NONE};
use crate::options::{Algorithm, Direction, Options};
use crate::platform::memory::{TryVec, collect};
use crate::route::Widest;
use crate::solve::{Engines, Start};
use crate::watch::{Watch, pieces};

/// Each hub costs about four solves to find and fill in.
const MOST_HUBS: usize = 3;
const HUB_BYTES_PER_VERTEX: usize = 32;

/// In the final, a hub must reach one vertex in this many. A source that reaches less is cheap.
const VERTICES_PER_GOAL: usize = 32;
const FINALISTS: usize = 3;
/// From one round to the next the goal grows a little faster than the field shrinks, so that the
/// final sets the cost: somewhat less than one search of the graph.
const GOAL_GROWTH: usize = 4;
const FIELD_SHRINKAGE: usize = 3;
/// A smaller goal than this says little about a vertex, and more rounds add little.
const LEAST_GOAL: usize = 3;
const MOST_ROUNDS: u32 = 6;

/// Adds to `hubs`. `adjacencies` run forward and backward.
pub(super) fn choose(
    hubs: &mut Vec<Hub>,
    adjacencies: [&Adjacency; 2],
    codec: Codec,
    options: &Options<'_>,
    watch: &mut Watch<'_>,
) -> Result<(), Stop> {
    let forward = adjacencies[0];
    if forward.arcs().is_empty() {
        return Ok(());
    }
    // The hubs take no more memory than the graph does, unless one alone would.
    let affordable = forward.bytes() / HUB_BYTES_PER_VERTEX / forward.vertex_count();
    let mut tournament = Tournament {
        adjacencies,
        codec,
        search: Widest::default(),
        random: Xoshiro256PlusPlus::seed_from_u64(options.seed),
    };
    let options = options.algorithm(Algorithm::Auto).paths(true);
    let mut engines = Engines::default();
    while hubs.len() < affordable.clamp(1, MOST_HUBS)
        && let Some(hub) = tournament.play(hubs, watch)?
    {
        let mut reach = |adjacency| {
            let view = View::new(adjacency, codec);
            engines.solve(view, Start::Sources(&[hub]), &options, watch)?;
            let answer = engines.answer();
            let keys = convert(answer.widths(), |bits| codec.key(bits), watch)?;
            let parents = convert(&answer.tree().parents, |parent| parent, watch)?;
            let edges = convert(&answer.tree().edges, |edge| edge as u32, watch)?;
            Ok(Reach {
                keys,
                links: Links { parents, edges },
            })
        };
        hubs.try_push(Hub {
            outward: reach(adjacencies[0])?,
            inward: (!forward.is_undirected())
                .then(|| reach(adjacencies[1]))
                .transpose()?,
        })?;
    }
    Ok(())
}

/// A converted copy, made in pieces because touching fresh memory can be slow.
fn convert<T: Copy, U>(
    items: &[T],
    each: impl Fn(T) -> U,
    watch: &mut Watch<'_>,
) -> Result<Vec<U>, Stop> {
    let mut copy = Vec::new();
    copy.make_room(items.len())?;
    for piece in pieces(0..items.len()) {
        watch.advance(piece.len())?;
        copy.extend(items[piece].iter().map(|&item| each(item)));
    }
    Ok(copy)
}

struct Tournament<'a> {
    adjacencies: [&'a Adjacency; 2],
    codec: Codec,
    search: Widest,
    random: Xoshiro256PlusPlus,
}

impl Tournament<'_> {
    fn play(&mut self, hubs: &[Hub], watch: &mut Watch<'_>) -> Result<Option<u32>, Stop> {
        let forward = self.adjacencies[0];
        let final_goal = (forward.vertex_count() / VERTICES_PER_GOAL).max(2);
        let rounds = ((final_goal / LEAST_GOAL).max(1).ilog(GOAL_GROWTH) + 1).min(MOST_ROUNDS);
        let field = |rounds_left: u32| FINALISTS * FIELD_SHRINKAGE.pow(rounds_left);

        // Heads of random arcs, so that vertices with no edges take up no places.
        let arcs = forward.arcs();
        let draw = |_| (NONE, arcs[self.random.random_range(0..arcs.len())].head);
        let mut players = collect((0..field(rounds - 1)).map(draw))?;
        for rounds_left in (0..rounds).rev() {
            players.truncate(field(rounds_left));
            // A goal counts vertices of average degree, so that large ones cannot slow a round.
            let vertices = (final_goal / GOAL_GROWTH.pow(rounds_left)) as u64;
            let goal = vertices * forward.size().div_ceil(forward.vertex_count() as u64);
            for (score, vertex) in &mut players {
                *score = self.score(*vertex, goal, hubs, watch)?;
            }
            players.sort_unstable_by_key(|&player| Reverse(player));
            players.dedup();
            players.retain(|&(score, _)| score != NONE);
        }
        Ok(players.first().map(|&(_, vertex)| vertex))
    }

    fn score(
        &mut self,
        vertex: u32,
        goal: u64,
        hubs: &[Hub],
        watch: &mut Watch<'_>,
    ) -> Result<u64, Stop> {
        let served = hubs
            .iter()
            .map(|hub| hub.legs(Direction::FromSource)[0].keys[vertex as usize])
            .fold(NONE, u64::max);
        if served == self.codec.top() {
            return Ok(NONE);
        }
        let mut width = self.codec.top();
        for adjacency in self.adjacencies {
            match self.search.spread(
                View::new(adjacency, self.codec).at_least(served + 1),
                vertex,
                goal,
                width,
                watch,
            )? {
                Some(narrower) => width = narrower,
                None => return Ok(NONE),
            }
        }
        Ok(width)
    }
}
