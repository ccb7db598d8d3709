//! Taking an amount out of some edges' capacities, and giving it back.

use super::Graph;
use crate::error::{Error, fail};
use crate::key::Capacity;
use crate::platform::memory::collect;

impl Graph {
    /// Lowers the capacity of each of `edges` by `amount`, or of none if one has less than that.
    /// It takes O(r log r) for r edges, and then works as [`set_capacities`](Self::set_capacities).
    ///
    /// - An edge that is listed twice gives `amount` twice.
    /// - Doubles round to nearest, so a release may not restore a capacity to the last bit. Whole
    ///   numbers below 2⁵³ do not round, and nor do integers.
    /// - An infinite capacity stays so. `u64::MAX` is a number like any other.
    /// - An edge that is down has nothing to give. Among integers that is 0, so an edge is down for
    ///   as long as all of it is reserved. Among doubles 0 is still up: solve with a floor.
    ///
    /// # Errors
    /// [`ShortCapacity`](crate::ErrorKind::ShortCapacity), naming the first such edge; an id out of
    /// range; an amount that is negative, infinite, NaN or of the wrong type; a minimax graph, whose
    /// capacities are no amounts; no memory.
    pub fn reserve<C: Capacity>(&mut self, edges: &[u64], amount: C) -> Result<(), Error> {
        self.adjust(edges, amount, |edge, capacity| {
            match capacity.minus(amount) {
                Some(rest) => Ok(rest),
                None => fail!(
                    ShortCapacity,
                    "edge {edge} has {capacity:?} left, which is less than {amount:?}"
                ),
            }
        })
    }

    /// Raises the capacity of each of `edges` by `amount`, all of them or none: the reverse of
    /// [`reserve`](Self::reserve). No record is kept of what was reserved. Among doubles, an edge
    /// that is down stays down. Among integers it comes up.
    ///
    /// # Errors
    /// [`TooLarge`](crate::ErrorKind::TooLarge) if a capacity would overflow; otherwise as for
    /// [`reserve`](Self::reserve).
    pub fn release<C: Capacity>(&mut self, edges: &[u64], amount: C) -> Result<(), Error> {
        self.adjust(edges, amount, |edge, capacity| {
            match capacity.plus(amount) {
                Some(sum) => Ok(sum),
                None => fail!(
                    TooLarge,
                    "edge {edge} has {capacity:?}, and {amount:?} more would overflow"
                ),
            }
        })
    }

    /// Works out every new capacity before it sets any, because rounding could not be undone.
    fn adjust<C: Capacity>(
        &mut self,
        edges: &[u64],
        amount: C,
        change: impl Fn(u64, C) -> Result<C, Error>,
    ) -> Result<(), Error> {
        let codec = self.kind.codec_for::<C>()?;
        if self.kind.is_minimax() {
            fail!(
                InvalidArgument,
                "a minimax graph has no amounts to reserve or release: set its capacities instead"
            );
        }
        if !amount.is_amount() {
            fail!(
                InvalidArgument,
                "the amount is {amount:?}, but must be finite and not negative"
            );
        }
        let mut capacities = collect(edges.iter().map(|_| amount))?;
        for (item, &edge) in edges.iter().enumerate() {
            let index = self.check_edge_id("edge", edge);
            capacities[item] =
                codec.capacity(self.key(index.map_err(|error| error.in_item(item))?)?);
        }
        // Each listing of an edge hands what is left to the next.
        let mut order = collect(0..edges.len())?;
        order.sort_unstable_by_key(|&item| (edges[item], item));
        let mut next_listing = collect(edges.iter().map(|_| None))?;
        for pair in order
            .windows(2)
            .filter(|pair| edges[pair[0]] == edges[pair[1]])
        {
            next_listing[pair[0]] = Some(pair[1]);
        }
        for (item, &edge) in edges.iter().enumerate() {
            capacities[item] = change(edge, capacities[item])?;
            if let Some(next) = next_listing[item] {
                capacities[next] = capacities[item];
            }
        }
        self.set_capacities(Some(edges), &capacities)
    }
}
