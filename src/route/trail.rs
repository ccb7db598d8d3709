//! The record of a search from one end, from which a path can be read back.

use crate::error::Stop;
use crate::graph::{Adjacency, Graph};
use crate::platform::memory::TryVec;

/// One arrival at a vertex. The first step of a trail is its end of the route, and has no arc.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) vertex: u32,
    /// The step that this one follows.
    pub(super) after: u32,
    /// The arc between them.
    pub(super) slot: u32,
}

impl Step {
    pub(super) fn first(vertex: u32) -> Self {
        Self {
            vertex,
            after: 0,
            slot: 0,
        }
    }
}

/// A trail from the source or the target, and the step at which it met the other.
pub(super) struct Half<'a> {
    pub(super) adjacency: &'a Adjacency,
    pub(super) steps: &'a [Step],
    pub(super) last: u32,
}

/// A route's vertices and edges, in the order of travel.
#[derive(Debug, Default)]
pub(crate) struct Path {
    pub(crate) vertices: Vec<u32>,
    pub(crate) edges: Vec<u64>,
    pub(crate) bottleneck: Option<u64>,
    pub(crate) cost: f64,
}

impl Path {
    pub(super) fn clear(&mut self) {
        self.vertices.clear();
        self.edges.clear();
        self.bottleneck = None;
    }

    /// Becomes the path through two halves that meet, and returns the key of its width.
    pub(super) fn join(&mut self, graph: &Graph, halves: [Half<'_>; 2]) -> Result<u64, Stop> {
        let mut width = graph.kind().codec().top();
        self.vertices
            .try_push(halves[0].steps[halves[0].last as usize].vertex)?;
        for (side, half) in halves.iter().enumerate() {
            let mut at = half.last;
            while at != 0 {
                let Step { after, slot, .. } = half.steps[at as usize];
                let (key, edge) = (
                    half.adjacency.arcs()[slot as usize].key,
                    half.adjacency.edge_at(slot),
                );
                // The first half is walked backwards, so there a tie is nearer the source.
                if key < width || (key == width && (side == 0 || self.bottleneck.is_none())) {
                    (width, self.bottleneck) = (key, Some(edge));
                }
                self.vertices.try_push(half.steps[after as usize].vertex)?;
                self.edges.try_push(edge)?;
                at = after;
            }
            if side == 0 {
                self.vertices.reverse();
                self.edges.reverse();
            }
        }
        self.cost = self
            .edges
            .iter()
            .fold(0.0, |sum, &edge| sum + graph.costs().of(edge));
        Ok(width)
    }
}
