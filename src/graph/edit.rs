//! Reading and changing edges by id, with no rebuild.

use super::{Graph, check_capacity};
use crate::error::{Error, fail};
use crate::key::Capacity;
use crate::platform::memory::TryVec;

/// The cost of an edge that was given none: one hop.
const HOP: f64 = 1.0;

/// An edge, as read back by [`Graph::edge`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Edge<C> {
    /// Where it starts. An undirected edge keeps its ends as they were added.
    pub tail: u32,
    /// Where it ends.
    pub head: u32,
    /// Its present capacity.
    pub capacity: C,
    /// Its present cost.
    pub cost: f64,
}

impl Graph {
    /// Reads an edge back, in O(log n). The first read or change after a build takes O(m).
    ///
    /// # Errors
    /// An id out of range; the wrong type; no memory.
    pub fn edge<C: Capacity>(&self, edge: u64) -> Result<Edge<C>, Error> {
        let codec = self.kind.codec_for::<C>()?;
        let index = self.check_edge_id(edge)?;
        let (tail, head, key) = match index.checked_sub(self.built_edge_count()) {
            Some(at) => (
                self.added.tails[at],
                self.added.heads[at],
                self.added.keys[at],
            ),
            None => {
                let slot = self.tables.slot(&self.forward, index)?;
                let arc = self.forward.arcs[slot];
                (self.forward.tail_at(slot), arc.head, arc.key)
            }
        };
        Ok(Edge {
            tail,
            head,
            capacity: codec.capacity(key),
            cost: self.cost(edge),
        })
    }

    /// Changes a capacity at once, in O(1) amortised, and drops any preparation. The width of an
    /// unreachable vertex, as a capacity, takes the edge down.
    ///
    /// # Errors
    /// An id out of range; a capacity that is NaN or of the wrong type; no memory.
    pub fn set_capacity<C: Capacity>(&mut self, edge: u64, capacity: C) -> Result<(), Error> {
        let codec = self.kind.codec_for::<C>()?;
        let index = self.check_edge_id(edge)?;
        check_capacity(capacity)?;
        let key = codec.key(capacity);
        if let Some(at) = index.checked_sub(self.built_edge_count()) {
            self.added.keys[at] = key;
            return Ok(());
        }
        self.tables.set_key(&mut self.forward, index, key)?;
        self.prepared = None;
        Ok(())
    }

    /// Changes an edge's additive cost at once, in O(1) amortised. Until then it costs 1.
    ///
    /// # Errors
    /// An id out of range; a cost that is negative, infinite or NaN; no memory.
    pub fn set_cost(&mut self, edge: u64, cost: f64) -> Result<(), Error> {
        self.check_edge_id(edge)?;
        self.set_costs(edge, &[cost])
    }

    /// Changes the costs of the edges from `first_edge` on: all of them, or none.
    ///
    /// # Errors
    /// As for [`set_cost`](Self::set_cost), naming the first bad edge.
    pub fn set_costs(&mut self, first_edge: u64, costs: &[f64]) -> Result<(), Error> {
        let (count, total) = (costs.len(), self.edge_count());
        if first_edge > total || count as u64 > total - first_edge {
            fail!(
                OutOfRange,
                "{count} costs from edge {first_edge} are out of range: the graph has {total} edges"
            );
        }
        for (edge, &cost) in (first_edge..).zip(costs) {
            match cost {
                _ if cost.is_nan() => fail!(InvalidArgument, "edge {edge}: cost is NaN"),
                ..0.0 => fail!(InvalidArgument, "edge {edge}: cost is negative"),
                f64::INFINITY => fail!(InvalidArgument, "edge {edge}: cost is infinite"),
                _ => {}
            }
        }
        if count > 0 {
            let edges = first_edge as usize..first_edge as usize + count;
            self.costs
                .try_resize(self.costs.len().max(edges.end), HOP)?;
            self.costs[edges].copy_from_slice(costs);
        }
        Ok(())
    }

    /// Whether any edge was given a cost.
    pub(crate) fn has_costs(&self) -> bool {
        !self.costs.is_empty()
    }

    #[inline]
    pub(crate) fn cost(&self, edge: u64) -> f64 {
        self.costs.get(edge as usize).copied().unwrap_or(HOP)
    }

    fn check_edge_id(&self, edge: u64) -> Result<usize, Error> {
        let count = self.edge_count();
        if edge >= count {
            fail!(
                OutOfRange,
                "edge {edge} is out of range: the graph has {count} edges"
            );
        }
        Ok(edge as usize)
    }
}
