//! Edges that have been added since the last build.

use super::{Link, OutArc};
use crate::error::Stop;
use crate::platform::array::Array;

/// Their arcs, in the order of their ids: an undirected edge's arc as it was added, and then the one back.
/// These arrays are shaped like those of an [`Adjacency`](super::Adjacency), so that a first build can sort
/// them where they are.
#[derive(Default)]
pub(super) struct Added {
    pub(super) arcs: Array<OutArc>,
    pub(super) tails: Array<u32>,
}

impl Added {
    pub(super) fn make_room(&mut self, arc_count: usize) -> Result<(), Stop> {
        self.arcs.make_room(arc_count)?;
        self.tails.make_room(arc_count)
    }

    /// Appends edges, for which there must be room.
    #[inline(always)]
    pub(super) fn extend(
        &mut self,
        tails: &[u32],
        arcs: impl ExactSizeIterator<Item = OutArc>,
        both_ways: bool,
    ) {
        if !both_ways {
            self.tails.extend_from_slice(tails);
            return self.arcs.extend(arcs);
        }
        for (&tail, arc) in tails.iter().zip(arcs) {
            self.tails.extend([tail, arc.head]);
            self.arcs.extend([arc, OutArc { head: tail, ..arc }]);
        }
    }

    /// The arc at `index`, which belongs to `edge`.
    pub(super) fn link(&self, index: usize, edge: u32) -> Link {
        let (tail, OutArc { key, head }) = (self.tails[index], self.arcs[index]);
        Link {
            key,
            tail,
            head,
            edge,
        }
    }
}
