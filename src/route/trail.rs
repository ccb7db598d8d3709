//! The record of a search from one end, from which a path can be read back.

use crate::error::Stop;
use crate::graph::{Adjacency, Graph, Link};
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

impl Half<'_> {
    /// Its arcs as its search crossed them, from the last back to the first.
    #[inline]
    pub(super) fn links(&self) -> impl Iterator<Item = Link> {
        let mut at = self.last;
        std::iter::from_fn(move || {
            let Step { after, slot, .. } = self.steps[(at != 0).then_some(at)? as usize];
            at = after;
            Some(self.adjacency.link(self.steps[after as usize].vertex, slot))
        })
    }

    /// Appends its arcs in the order of travel, if it is the half from the source.
    #[inline]
    pub(super) fn append_to(&self, links: &mut Vec<Link>) -> Result<(), Stop> {
        let first = links.len();
        self.links().try_for_each(|link| links.try_push(link))?;
        links[first..].reverse();
        Ok(())
    }
}

/// Appends the arcs of the path through two halves that meet, in the order of travel.
#[inline]
pub(super) fn join([first, second]: [Half<'_>; 2], links: &mut Vec<Link>) -> Result<(), Stop> {
    first.append_to(links)?;
    second
        .links()
        .try_for_each(|link| links.try_push(link.turned()))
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

    /// An empty path becomes the one from `source` over `links`. Returns the key of its width.
    pub(super) fn follow(
        &mut self,
        graph: &Graph,
        source: u32,
        links: &[Link],
    ) -> Result<u64, Stop> {
        self.vertices.make_room(links.len() + 1)?;
        self.edges.make_room(links.len())?;
        self.vertices.push(source);
        let (mut narrowest, mut cost) = ((u64::MAX, 0), 0.0);
        for piece in links.chunks(1024) {
            self.vertices.extend(piece.iter().map(|link| link.head));
            self.edges
                .extend(piece.iter().map(|link| u64::from(link.edge)));
            for link in piece {
                // Of equals, the nearest to the source.
                if link.key < narrowest.0 {
                    std::hint::cold_path();
                    narrowest = (link.key, link.edge);
                }
            }
            if graph.costs().are_given() {
                cost = piece
                    .iter()
                    .fold(cost, |sum, link| sum + graph.costs().of(link.edge.into()));
            } else {
                cost += piece.len() as f64
            }
        }
        self.cost = cost;
        self.bottleneck = links.first().map(|first| {
            if narrowest.0 == u64::MAX {
                first.edge
            } else {
                narrowest.1
            }
            .into()
        });
        Ok(narrowest.0.min(graph.kind().codec().top()))
    }
}
