//! Dijkstra's algorithm on the residual graph, from both ends, for the cheapest or the widest path.
//!
//! The widest is the one whose longest arc is shortest, if an arc is as long as its key is below the
//! greatest. So the two differ only in how lengths combine.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::exact::Exact;
use super::flow::{Flow, Hop, NO_HOP, Node, Via};
use crate::error::Stop;
use crate::graph::{Meter, OutArc};
use crate::platform::memory::{TryVec, heap_push};
use crate::route::labels::UNSEEN;
use crate::route::{Guide, Pair};
use crate::watch::Watch;

/// What a search looks for.
pub(super) const CHEAPEST: u8 = 0;
pub(super) const WIDEST: u8 = 1;
/// The widest over arcs that cost nothing once potentials are counted.
pub(super) const WIDEST_FREE: u8 = 2;

/// The graph, and its costs as whole numbers.
pub(super) struct Ground<'a, G> {
    pub(super) pair: Pair<'a>,
    pub(super) meters: [Meter<'a>; 2],
    /// The exponent of the unit of cost.
    pub(super) unit: i32,
    /// It gives each node its first potential.
    pub(super) guide: Option<G>,
}

/// How a side came to a node.
#[derive(Clone, Copy)]
struct Way {
    node: u32,
    from: u32,
    via: Via,
}

#[derive(Default)]
pub(super) struct Search<E> {
    pub(super) flow: Flow<E>,
    /// One for each node that the side has come to.
    ways: [Vec<Way>; 2],
    /// Among equals, the first seen comes first, so that floods of one width are breadth first.
    open: [BinaryHeap<Reverse<(E, u32)>>; 2],
    /// The least length so far, and the node where its halves meet.
    best: E,
    meeting: u32,
}

impl<E: Exact> Search<E> {
    pub(super) fn reset(&mut self, vertex_count: usize) -> Result<(), Stop> {
        self.ways.iter_mut().for_each(Vec::clear);
        self.flow.reset(vertex_count)
    }

    /// Finds a cheapest path from the source to the target, adds it to the flow, and moves the
    /// potentials so that it is free.
    pub(super) fn add_cheapest(
        &mut self,
        ground: &Ground<'_, impl Guide>,
        watch: &mut Watch<'_>,
    ) -> Result<bool, Stop> {
        if !self.run::<CHEAPEST>(ground, ground.pair.ends, E::default(), watch)? {
            return Ok(false);
        }
        // Two radii that add up to the length, within which each side's distances are final.
        let near = self.least(0).min(self.best);
        for (side, radius) in [near, self.best.minus(near)].into_iter().enumerate() {
            for way in &self.ways[side] {
                watch.advance(1)?;
                let node = &mut self.flow.nodes[way.node];
                let depth = radius.minus(node.distances[side].min(radius));
                node.potential = [E::plus, E::minus][side](node.potential, depth);
            }
        }
        self.augment(&ground.pair).map(|()| true)
    }

    /// Finds a widest path between two vertices, adds it to the flow, and returns its key, or `cap` if
    /// that is less.
    pub(super) fn add_widest<const AIM: u8>(
        &mut self,
        ground: &Ground<'_, impl Guide>,
        ends: [u32; 2],
        cap: u64,
        watch: &mut Watch<'_>,
    ) -> Result<Option<u64>, Stop> {
        if !self.run::<AIM>(ground, ends, narrowness(cap), watch)? {
            return Ok(None);
        }
        self.augment(&ground.pair).map(|()| Some(!self.best.low()))
    }

    /// Whether a hop of the flow can be undone for nothing.
    pub(super) fn is_free(&self, ground: &Ground<'_, impl Guide>, hop: &Hop) -> bool {
        let [head, tail] =
            [0, 1].map(|side| self.flow.nodes[self.flow.half(hop.end(side), side)].potential);
        hop_cost::<E>(ground, hop).plus(head) == tail
    }

    fn run<const AIM: u8>(
        &mut self,
        ground: &Ground<'_, impl Guide>,
        ends: [u32; 2],
        start: E,
        watch: &mut Watch<'_>,
    ) -> Result<bool, Stop> {
        for side in 0..2 {
            for way in self.ways[side].drain(..) {
                self.flow.nodes[way.node].distances[side] = E::never();
            }
            self.open[side].clear();
        }
        self.best = E::never();
        for (side, end) in ends.into_iter().enumerate() {
            let node = self.node(ground, end, 1 - side)?;
            let (from, via) = (node, Via::Start);
            self.offer::<AIM>(side, Way { node, from, via }, start)?;
        }
        let mut work = [0usize; 2];
        while let [Some(&Reverse(from)), Some(&Reverse(to))] =
            self.open.each_ref().map(BinaryHeap::peek)
            && combine::<E, AIM>(from.0, to.0) < self.best
        {
            // Counting the next node in lets the sides meet at a large one, without scanning it.
            let steps = [(0, from.1), (1, to.1)].map(|(side, node)| {
                1 + ground.pair.views[side]
                    .slots_of(self.flow.nodes[node].vertex)
                    .len()
            });
            let side = usize::from(work[1] + steps[1] < work[0] + steps[0]);
            let Reverse((distance, node)) = self.open[side].pop().expect("just seen");
            if distance == self.flow.nodes[node].distances[side] {
                work[side] += steps[side];
                watch.advance(steps[side])?;
                match side {
                    0 => self.scan::<AIM, 0>(ground, node)?,
                    _ => self.scan::<AIM, 1>(ground, node)?,
                }
            }
        }
        Ok(self.best != E::never())
    }

    #[inline(always)]
    fn scan<const AIM: u8, const SIDE: usize>(
        &mut self,
        ground: &Ground<'_, impl Guide>,
        from: u32,
    ) -> Result<(), Stop> {
        let Node {
            halves,
            hops,
            vertex,
            potential,
            distances,
            ..
        } = self.flow.nodes[from];
        let cross = |search: &mut Self, node: u32, via: Via, cost: E, key: u64| {
            let rise = search.flow.nodes[node].potential.minus(potential);
            let reduced = if SIDE == 0 {
                cost.plus(rise)
            } else {
                cost.minus(rise)
            };
            if AIM == WIDEST_FREE && reduced != E::default() {
                return Ok(());
            }
            let length = if AIM == CHEAPEST {
                reduced
            } else {
                narrowness(key)
            };
            search.offer::<AIM>(
                SIDE,
                Way { node, from, via },
                combine::<E, AIM>(distances[SIDE], length),
            )
        };
        let carries = (0..2).any(|side| self.flow.nodes[halves[side]].hops[side] != NO_HOP);
        // One route may pass through a split vertex, and can then be sent back.
        let onward = usize::from(carries) ^ (1 - SIDE);
        if halves[onward] != from {
            cross(self, halves[onward], Via::Within, E::default(), u64::MAX)?;
        }
        let mut index = hops[SIDE];
        while let Some(&hop) = self.flow.hops.get(index as usize) {
            let refund = E::default().minus(hop_cost(ground, &hop));
            let node = self.flow.half(hop.end(1 - SIDE), 1 - SIDE);
            cross(self, node, Via::Undo(index), refund, u64::MAX)?;
            index = hop.next[SIDE];
        }
        if halves[1 - SIDE] != from {
            return Ok(());
        }
        let (view, meter) = (ground.pair.views[SIDE], &ground.meters[SIDE]);
        for (slot, OutArc { key, head }) in view.leaving(vertex) {
            if head == vertex
                || (carries && self.flow.used.contains(view.adjacency.edge_at(slot) as u32))
            {
                continue;
            }
            let cost = match AIM {
                WIDEST => E::default(),
                _ => E::of(meter.cost(view.adjacency, slot), ground.unit),
            };
            let node = self.node(ground, head, SIDE)?;
            cross(self, node, Via::Arc(slot), cost, key)?;
        }
        Ok(())
    }

    /// The node of `vertex` that an arc leads `side` to, which may be new.
    #[inline(always)]
    fn node(
        &mut self,
        ground: &Ground<'_, impl Guide>,
        vertex: u32,
        side: usize,
    ) -> Result<u32, Stop> {
        let nodes = &mut self.flow.nodes;
        match nodes.find(vertex) {
            UNSEEN => {
                let guided = |guide| E::of(Guide::potential(guide, vertex), ground.unit);
                let potential = ground.guide.as_ref().map_or(E::default(), guided);
                nodes.add(Node::new(vertex, nodes.len() as u32, potential))
            }
            place => Ok(nodes[place].halves[side]),
        }
    }

    #[inline(always)]
    fn offer<const AIM: u8>(&mut self, side: usize, way: Way, distance: E) -> Result<(), Stop> {
        let (node, ways) = (&mut self.flow.nodes[way.node], &mut self.ways[side]);
        if distance >= node.distances[side] {
            return Ok(());
        }
        if node.distances[side] == E::never() {
            node.ways[side] = ways.len() as u32;
            ways.try_push(way)?;
        } else {
            ways[node.ways[side] as usize] = way;
        }
        node.distances[side] = distance;
        let rest = node.distances[1 - side];
        if rest != E::never() && combine::<E, AIM>(distance, rest) < self.best {
            (self.best, self.meeting) = (combine::<E, AIM>(distance, rest), way.node);
        }
        heap_push(&mut self.open[side], Reverse((distance, way.node)))
    }

    /// No node that `side` has yet to scan is nearer.
    fn least(&self, side: usize) -> E {
        self.open[side].peek().map_or(E::never(), |next| next.0.0)
    }

    fn augment(&mut self, pair: &Pair<'_>) -> Result<(), Stop> {
        let Flow { nodes, hops, .. } = &mut self.flow;
        for (side, ways) in self.ways.iter().enumerate() {
            let mut node = self.meeting;
            loop {
                let Way { from, via, .. } = ways[nodes[node].ways[side] as usize];
                match via {
                    Via::Start => break,
                    Via::Within => {}
                    Via::Undo(hop) => hops[hop as usize].is_undone = true,
                    Via::Arc(slot) => {
                        let link = pair.views[side].adjacency.link(nodes[from].vertex, slot);
                        hops.try_push(Hop::new([link, link.turned()][side]))?;
                    }
                }
                node = from;
            }
        }
        Ok(())
    }
}

/// The length of an arc in a search for the widest. No arc in view has the key whose length is "never".
#[inline(always)]
fn narrowness<E: Exact>(key: u64) -> E {
    E::shifted(!key, 0)
}

#[inline(always)]
fn combine<E: Exact, const AIM: u8>(one: E, other: E) -> E {
    if AIM == CHEAPEST {
        one.plus(other)
    } else {
        one.max(other)
    }
}

fn hop_cost<E: Exact>(ground: &Ground<'_, impl Guide>, hop: &Hop) -> E {
    E::of(ground.meters[0].costs.of(hop.link.edge.into()), ground.unit)
}
