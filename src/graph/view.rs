//! The arcs that a question may use.

use super::{Adjacency, OutArc};
use crate::key::{Codec, NONE};

/// What a search sees of a graph: its arcs in one direction, less those that the question rules out.
#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    pub(crate) adjacency: &'a Adjacency,
    pub(crate) codec: Codec,
    /// The least key of an arc in view. It is above [`NONE`].
    floor: u64,
}

impl<'a> View<'a> {
    /// Every arc that is up.
    pub(crate) fn new(adjacency: &'a Adjacency, codec: Codec) -> Self {
        Self {
            adjacency,
            codec,
            floor: NONE + 1,
        }
    }

    /// Without the arcs whose key is below `floor`.
    pub(crate) fn at_least(self, floor: u64) -> Self {
        let floor = floor.max(self.floor);
        Self { floor, ..self }
    }

    /// The same question, over other arcs of the same graph.
    pub(crate) fn over<'b>(self, adjacency: &'b Adjacency) -> View<'b> {
        View {
            adjacency,
            codec: self.codec,
            floor: self.floor,
        }
    }

    pub(crate) fn vertex_count(&self) -> usize {
        self.adjacency.vertex_count()
    }

    /// The key of a source.
    #[inline(always)]
    pub(crate) fn top(&self) -> u64 {
        self.codec.top()
    }

    /// Whether an arc, or a whole path, of this key is in view.
    #[inline(always)]
    pub(crate) fn admits(&self, key: u64) -> bool {
        key >= self.floor
    }

    /// Whether it hides nothing but arcs that are down.
    pub(crate) fn is_whole(&self) -> bool {
        self.floor == NONE + 1
    }

    /// The arcs in view that leave `tail`, each with its slot.
    #[inline(always)]
    pub(crate) fn leaving(self, tail: u32) -> impl Iterator<Item = (u32, OutArc)> + use<'a> {
        let arcs = self.adjacency.leaving(tail);
        arcs.filter(move |(_, arc)| self.admits(arc.key))
    }
}
