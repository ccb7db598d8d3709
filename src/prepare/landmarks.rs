//! Lower bounds on the cost between any two vertices, from their costs to and from a few landmarks
//! (Goldberg and Harrelson, 2005).
//!
//! Costs are rounded down to whole *units*, so a vertex's row of distances fits a cache line and the
//! bounds need no care for rounding. All that they rest on is that no arc is a short cut: its head
//! is at most its cost further from each landmark than its tail, and its tail at most its cost
//! further to each than its head. Every arc counts, up or down, so no capacity can break that, and
//! no cost that rises. When one falls, or an edge is added, distances fall until it holds again.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use crate::error::Stop;
use crate::graph::{Adjacency, Link, Meter, OutArc, View};
use crate::key::Codec;
use crate::platform::memory::{TryVec, heap_push, prefetch};
use crate::route::{Guide, Meeting, Pair};
use crate::watch::{Watch, pieces};

pub(super) const LANDMARKS: usize = 16;

/// The distance of whatever is this far or further, or out of reach.
const FAR: u16 = u16::MAX;

/// Routes between random vertices show how costly routes are, and whether landmarks would help.
const TRIALS: usize = 5;
const MOST_DRAWS: usize = 32;
/// Distances up to this many times the cost of a middling route can be told apart.
const RANGE: f64 = 4.0;

/// Distances from each landmark, and then to each.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Row([[u16; LANDMARKS]; 2]);

impl Row {
    const FAR: Self = Self([[FAR; LANDMARKS]; 2]);

    /// No path from this row's vertex to `other`'s costs fewer units.
    #[inline(always)]
    fn units_to(&self, other: &Self) -> u16 {
        let ([from, to], [other_from, other_to]) = (&self.0, &other.0);
        let mut bound = 0;
        for at in 0..LANDMARKS {
            let ahead = other_from[at].saturating_sub(from[at]);
            bound = bound.max(ahead.max(to[at].saturating_sub(other_to[at])));
        }
        bound
    }
}

pub(crate) struct Landmarks {
    rows: Vec<Row>,
    /// A power of two, so that multiples of it are exact.
    unit: f64,
}

/// The bounds of one question.
struct Compass<'a> {
    rows: &'a [Row],
    ends: [Row; 2],
    half_unit: f64,
}

impl Guide for Compass<'_> {
    const IS_FLAT: bool = false;

    // Inlined into a search, this is not vectorised.
    #[inline(never)]
    fn potential(&self, vertex: u32) -> f64 {
        let (row, [source, target]) = (&self.rows[vertex as usize], &self.ends);
        let units = i32::from(row.units_to(target)) - i32::from(source.units_to(row));
        f64::from(units) * self.half_unit
    }

    #[inline(always)]
    fn prefetch(&self, vertex: u32) {
        prefetch(self.rows, vertex as usize);
    }
}

type Heap = BinaryHeap<Reverse<u64>>;

impl Landmarks {
    /// `None` if searches from both ends are as quick without, as on graphs of few hops.
    pub(super) fn new(
        adjacencies: [&Adjacency; 2],
        meters: [Meter<'_>; 2],
        codec: Codec,
        seed: u64,
        watch: &mut Watch<'_>,
    ) -> Result<Option<Self>, Stop> {
        let views = adjacencies.map(|adjacency| View::new(adjacency, codec));
        let (mut search, mut trials) = (Meeting::default(), Vec::new());
        let mut run = |ends, landmarks: Option<&Self>, watch: &mut Watch<'_>| {
            let before = watch.steps();
            let cost = search.least_cost(&Pair { ends, views }, meters, landmarks, watch)?;
            Ok((cost, watch.steps() - before))
        };
        let (arcs, mut random) = (
            adjacencies[0].arcs(),
            Xoshiro256PlusPlus::seed_from_u64(seed),
        );
        for _ in 0..MOST_DRAWS.min(arcs.len()) {
            let ends = [(); 2].map(|()| arcs[random.random_range(0..arcs.len())].head);
            let (cost, steps) = run(ends, None, watch)?;
            if cost > 0.0 && cost.is_finite() {
                trials.try_push((cost, steps, ends))?;
            }
            if trials.len() == TRIALS {
                break;
            }
        }
        trials.sort_unstable_by(|one, other| one.0.total_cmp(&other.0));
        let plain_steps: u64 = trials.iter().map(|&(_, steps, _)| steps).sum();
        let Some(&(middling, _, [start, _])) = trials.get(trials.len() / 2) else {
            return Ok(None);
        };
        let size = adjacencies[0].size();
        if plain_steps < trials.len() as u64 * (size / SIZE_PER_SEARCH) {
            return Ok(None);
        }
        let mut landmarks = Self {
            rows: Vec::new(),
            unit: unit_for(middling, meters[0].costs.quantum()),
        };
        landmarks.place(adjacencies, meters, start, watch)?;
        let mut guided_steps = 0;
        for &(_, _, ends) in &trials {
            guided_steps += run(ends, Some(&landmarks), watch)?.1;
        }
        Ok((LEAST_GAIN * guided_steps as f64 <= plain_steps as f64).then_some(landmarks))
    }

    pub(crate) fn compass(&self, ends: [u32; 2]) -> impl Guide {
        Compass {
            rows: &self.rows,
            ends: ends.map(|end| self.rows[end as usize]),
            half_unit: self.unit / 2.0,
        }
    }

    /// Puts each landmark as far as can be from `start` and from those before it.
    fn place(
        &mut self,
        adjacencies: [&Adjacency; 2],
        meters: [Meter<'_>; 2],
        start: u32,
        watch: &mut Watch<'_>,
    ) -> Result<(), Stop> {
        let vertex_count = adjacencies[0].vertex_count();
        self.rows.make_snug_room(vertex_count)?;
        for piece in pieces(0..vertex_count) {
            watch.advance(piece.len())?;
            self.rows.resize(piece.end, Row::FAR);
        }
        let (mut distances, mut nearest, mut heap) =
            ([Vec::new(), Vec::new()], Vec::new(), Heap::new());
        nearest.try_refill(vertex_count, u32::MAX)?;
        let mut landmark = start;
        // `start` only shows where the edge of the graph is, so the first landmark takes its place.
        for turn in 0..=LANDMARKS {
            let sides = if adjacencies[0].is_undirected() { 1 } else { 2 };
            for (side, distances) in distances[..sides].iter_mut().enumerate() {
                distances.try_refill(vertex_count, FAR)?;
                let flood = Flood::new(adjacencies[side], meters[side], self.unit);
                flood.run(
                    &mut heap,
                    distances,
                    |distance| distance,
                    (landmark, 0),
                    watch,
                )?;
            }
            let (column, mut furthest) = (turn.saturating_sub(1), (0, start));
            for piece in pieces(0..vertex_count) {
                watch.advance(piece.len())?;
                for vertex in piece {
                    let both = [0, sides - 1].map(|side| distances[side][vertex]);
                    let Row([from, to]) = &mut self.rows[vertex];
                    [from[column], to[column]] = both;
                    // A dead end scores only one way, and makes half a landmark.
                    let scores = both.map(|way| if way == FAR { 0 } else { u32::from(way) });
                    let earlier = if turn <= 1 { u32::MAX } else { nearest[vertex] };
                    nearest[vertex] = earlier.min(scores[0] + scores[1]);
                    furthest = furthest.max((nearest[vertex], vertex as u32));
                }
            }
            landmark = furthest.1;
        }
        Ok(())
    }

    /// Takes in new vertices, and edges that are new or cheaper.
    pub(super) fn repair(
        &mut self,
        adjacencies: [&Adjacency; 2],
        meters: [Meter<'_>; 2],
        edges: &[Link],
        watch: &mut Watch<'_>,
    ) -> Result<(), Stop> {
        self.rows
            .try_lengthen(adjacencies[0].vertex_count(), Row::FAR)?;
        let mut heap = Heap::new();
        for (side, adjacency) in adjacencies.into_iter().enumerate() {
            let flood = Flood::new(adjacency, meters[side], self.unit);
            for edge in edges {
                let units = (meters[side].costs.of(edge.edge.into()) / self.unit) as u16;
                for Link { tail, head, .. } in edge.arcs(adjacency, side) {
                    for column in 0..LANDMARKS {
                        let offer = self.rows[tail as usize].0[side][column].saturating_add(units);
                        flood.run(
                            &mut heap,
                            &mut self.rows,
                            |row| &mut row.0[side][column],
                            (head, offer),
                            watch,
                        )?;
                    }
                }
            }
        }
        Ok(())
    }
}

/// Searches that take less than the graph's size over this are not worth a try at landmarks.
const SIZE_PER_SEARCH: u64 = 64;
/// Landmarks make a step dearer, so they are kept only if they divide the steps by this.
const LEAST_GAIN: f64 = 3.0;

/// The power of two that spreads the costs of routes over the range of a distance. One finer than
/// the costs themselves would gain nothing, and the ends of the range of doubles are kept clear.
fn unit_for(middling_cost: f64, quantum: f64) -> f64 {
    const EXPONENT: u64 = f64::INFINITY.to_bits();
    let least = (middling_cost / f64::from(FAR) * RANGE).max(quantum / 2.0);
    2.0 * f64::from_bits(least.clamp(1e-280, 1e280).to_bits() & EXPONENT)
}

/// Dijkstra's algorithm in whole units, over every arc.
struct Flood<'a> {
    adjacency: &'a Adjacency,
    /// In units, which a cast rounds down and keeps to [`FAR`].
    meter: Meter<'a>,
}

impl<'a> Flood<'a> {
    fn new(adjacency: &'a Adjacency, meter: Meter<'a>, unit: f64) -> Self {
        let meter = meter.scaled(unit.recip());
        Self { adjacency, meter }
    }

    /// Offers a vertex a distance, and passes on whatever that lowers. `heap` starts and ends empty.
    #[inline]
    fn run<T>(
        &self,
        heap: &mut Heap,
        items: &mut [T],
        distance_in: impl Fn(&mut T) -> &mut u16,
        (first, offer): (u32, u16),
        watch: &mut Watch<'_>,
    ) -> Result<(), Stop> {
        let lower = |heap: &mut Heap, item: &mut T, vertex: u32, offer: u16| {
            if offer >= *distance_in(item) {
                return Ok(());
            }
            *distance_in(item) = offer;
            heap_push(
                heap,
                Reverse(u64::from(offer) << u32::BITS | u64::from(vertex)),
            )
        };
        watch.advance(1)?;
        lower(heap, &mut items[first as usize], first, offer)?;
        while let Some(Reverse(entry)) = heap.pop() {
            let (distance, tail) = ((entry >> u32::BITS) as u16, entry as u32);
            if distance > *distance_in(&mut items[tail as usize]) {
                continue;
            }
            watch.advance(1)?;
            for (slot, OutArc { head, .. }) in self.adjacency.leaving(tail) {
                watch.advance(1)?;
                let offer = distance.saturating_add(self.meter.cost(self.adjacency, slot) as u16);
                lower(heap, &mut items[head as usize], head, offer)?;
            }
        }
        Ok(())
    }
}
