//! Hubs: vertices whose widths to and from every other are kept.

use super::forest::Forest;
use super::repair::Repair;
use super::{kruskal, tournament};
use crate::error::Stop;
use crate::graph::{Adjacency, Link, OutArc, View};
use crate::key::{Codec, NONE};
use crate::options::{Direction, Options};
use crate::platform::memory::TryVec;
use crate::tree::NO_VERTEX;
use crate::watch::Watch;

/// A forest of paths, with edge ids in 32 bits to keep a preparation small.
pub(super) struct Links {
    pub(super) parents: Vec<u32>,
    pub(super) edges: Vec<u32>,
}

impl Links {
    #[inline]
    pub(super) fn set(&mut self, vertex: u32, parent: u32, edge: u32) {
        self.parents[vertex as usize] = parent;
        self.edges[vertex as usize] = edge;
    }
}

/// The answer of one solve, as keys. The links of a vertex that is not reached may be anything.
pub(super) struct Reach {
    pub(super) keys: Vec<u64>,
    pub(super) links: Links,
}

impl Reach {
    /// Gives `vertex` a path of `key` if that is wider than its own, and returns whether it is.
    #[inline(always)]
    pub(super) fn raise(
        &mut self,
        vertex: u32,
        key: u64,
        parent: u32,
        edge: impl FnOnce() -> u32,
    ) -> bool {
        let is_wider = key > self.keys[vertex as usize];
        if is_wider {
            self.keys[vertex as usize] = key;
            self.links.set(vertex, parent, edge());
        }
        is_wider
    }

    /// Whether a sample suggests that a hundredth of the vertices are reached in `view`. Fewer are
    /// found sooner by a search than by a pass over all.
    pub(super) fn is_broad(&self, view: View<'_>) -> bool {
        const SAMPLES: u32 = 256;
        const HITS: usize = 3;
        /// Multiples of the golden ratio spread evenly, and fall in step with no numbering.
        const GOLDEN: u32 = 0x9E37_79B9;
        let place =
            |turn: u32| (u64::from(turn.wrapping_mul(GOLDEN)) * self.keys.len() as u64) >> 32;
        let mut hits = (1..=SAMPLES).filter(|&turn| view.admits(self.keys[place(turn) as usize]));
        hits.nth(HITS - 1).is_some()
    }

    fn grow(&mut self, vertex_count: usize) -> Result<(), Stop> {
        self.keys.try_lengthen(vertex_count, NONE)?;
        self.links.parents.try_lengthen(vertex_count, NO_VERTEX)?;
        self.links.edges.try_lengthen(vertex_count, u32::MAX)
    }
}

/// A vertex with its paths to and from every other. The way from `s` to `t` through it is a lower
/// bound on their width, and when the hub lies in a large core it is nearly always the width.
pub(super) struct Hub {
    pub(super) outward: Reach,
    /// In an undirected graph, the outward paths serve both ways.
    pub(super) inward: Option<Reach>,
}

impl Hub {
    /// For a search in `direction`: the paths that lead to the hub, and those that go on from it.
    pub(super) fn legs(&self, direction: Direction) -> [&Reach; 2] {
        let inward = self.inward.as_ref().unwrap_or(&self.outward);
        match direction {
            Direction::FromSource => [inward, &self.outward],
            Direction::ToTarget => [&self.outward, inward],
        }
    }

    /// The least and the greatest that the width of a pair can be.
    ///
    /// If the hub reaches the source more widely than the target, no path between them is wider than
    /// the hub's to the target, or it would improve on that. Likewise toward the hub.
    pub(super) fn bounds(&self, ends: [u32; 2]) -> (u64, u64) {
        let [[source_in, target_in], [source_out, target_out]] = self
            .legs(Direction::FromSource)
            .map(|reach| ends.map(|end| reach.keys[end as usize]));
        let below = |key, other| if key < other { key } else { u64::MAX };
        let ceiling = below(target_out, source_out).min(below(source_in, target_in));
        (source_in.min(target_out), ceiling)
    }
}

/// What a prepared graph knows of widths.
pub(crate) struct Hubs {
    /// There may be none.
    pub(super) list: Vec<Hub>,
    /// For an undirected graph, until it is changed. The first hub's links then span it.
    pub(super) forest: Option<Forest>,
}

impl Hubs {
    /// `adjacencies` run forward and backward, here and below.
    pub(crate) fn new(
        adjacencies: [&Adjacency; 2],
        codec: Codec,
        options: &Options<'_>,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Stop> {
        let (mut list, mut forest) = (Vec::new(), None);
        if adjacencies[0].is_undirected() {
            let (grown, outward) = kruskal::grow(adjacencies[0], codec.top(), watch)?;
            let inward = None;
            list.try_push(Hub { outward, inward })?;
            forest = Some(grown);
        }
        tournament::choose(&mut list, adjacencies, codec, options, watch)?;
        Ok(Self { list, forest })
    }

    /// Takes in new vertices, and edges that are new or have new keys.
    pub(super) fn repair(
        &mut self,
        scratch: &mut Repair,
        [forward, backward]: [&Adjacency; 2],
        edges: &[Link],
        watch: &mut Watch<'_>,
    ) -> Result<(), Stop> {
        self.forest = None;
        let (ahead, back) = (edges.iter().copied(), edges.iter().map(Link::turned));
        for Hub { outward, inward } in &mut self.list {
            outward.grow(forward.vertex_count())?;
            let Some(inward) = inward else {
                let arcs = ahead.clone().chain(back.clone());
                scratch.run(outward, [forward; 2], arcs, watch)?;
                continue;
            };
            inward.grow(forward.vertex_count())?;
            scratch.run(outward, [forward, backward], ahead.clone(), watch)?;
            scratch.run(inward, [backward, forward], back.clone(), watch)?;
        }
        Ok(())
    }

    /// The arcs that can matter to a search that starts from a hub's bound. An arc no wider than the
    /// way round through the hub never raises a label, and in a dense graph nearly all are such.
    pub(super) fn thin(
        &self,
        adjacency: &Adjacency,
        direction: Direction,
        watch: &mut Watch<'_>,
    ) -> Result<Adjacency, Stop> {
        let beats_a_hub = |tail: u32, OutArc { key, head }| {
            self.list.iter().any(|hub| {
                let [first, second] = hub.legs(direction);
                key > first.keys[tail as usize].min(second.keys[head as usize])
            })
        };
        adjacency.filtered(beats_a_hub, watch)
    }
}
