//! Brings a hub's widths up to date after some arcs have changed, or been added.
//!
//! A narrowed arc matters only if a vertex hangs by it and is now too wide. That vertex is an
//! *orphan*. If it has another way in that is as wide, it hangs by that. If not, it is lowered to the
//! arc's key, which is still the width of its path, and its children that are wider are orphans in
//! turn. Every key is then the width of some path, so a flood that only raises makes them the best:
//! it starts from the other ways into the vertices lowered, and from the arcs that widened.
//!
//! No vertex is wider than its parent, so one that is raised never comes to hang from its own
//! descendant. The work follows the vertices whose paths change, not the size of the graph.

use std::collections::BinaryHeap;

use super::hub::Reach;
use crate::error::Stop;
use crate::graph::{Adjacency, Link, OutArc};
use crate::platform::memory::{TryVec, heap_push};
use crate::tree::NO_VERTEX;
use crate::watch::Watch;

/// Scratch memory, kept so that most repairs allocate nothing.
#[derive(Default)]
pub(super) struct Repair {
    queue: Vec<u32>,
    lowered: Vec<u32>,
    heap: BinaryHeap<(u64, u32)>,
}

impl Repair {
    /// `reach` follows the first of `adjacencies`, in which `changed` have their new keys already.
    /// After a failure it is of no use.
    pub(super) fn run(
        &mut self,
        reach: &mut Reach,
        adjacencies: [&Adjacency; 2],
        changed: impl Iterator<Item = Link> + Clone,
        watch: &mut Watch<'_>,
    ) -> Result<(), Stop> {
        /// A look at an arc's ends misses the cache, as a scan of about this many arcs does.
        const STEPS_PER_ARC: usize = 4;
        let [onward, back] = adjacencies;
        self.lowered.clear();
        self.heap.clear();
        for arc in changed.clone() {
            watch.advance(STEPS_PER_ARC)?;
            let head = arc.head as usize;
            if arc.key < reach.keys[head] && reach.links.edges[head] == arc.edge {
                self.lower(reach, adjacencies, arc.head, arc.key, watch)?;
            }
        }
        for at in 0..self.lowered.len() {
            let vertex = self.lowered[at];
            let offer = |arc: OutArc| reach.keys[arc.head as usize].min(arc.key);
            watch.advance(1 + back.slots_of(vertex).len())?;
            if let Some((slot, arc)) = back.leaving(vertex).max_by_key(|&(_, arc)| offer(arc)) {
                let key = offer(arc);
                if reach.raise(vertex, key, arc.head, || back.edge_at(slot) as u32) {
                    heap_push(&mut self.heap, (key, vertex))?;
                }
            }
        }
        for arc in changed {
            let key = reach.keys[arc.tail as usize].min(arc.key);
            if reach.raise(arc.head, key, arc.tail, || arc.edge) {
                heap_push(&mut self.heap, (key, arc.head))?;
            }
        }
        self.flood(reach, onward, watch)
    }

    /// Deals with `orphan`, whose path is now only `key` wide, and with the orphans that it makes.
    fn lower(
        &mut self,
        reach: &mut Reach,
        [onward, back]: [&Adjacency; 2],
        orphan: u32,
        key: u64,
        watch: &mut Watch<'_>,
    ) -> Result<(), Stop> {
        self.queue.try_refill(1, orphan)?;
        let mut next = 0;
        while let Some(&vertex) = self.queue.get(next) {
            next += 1;
            // Parallel arcs list a child twice.
            if reach.keys[vertex as usize] <= key
                || adopt(reach, back, vertex, next <= WALKS, watch)?
            {
                continue;
            }
            reach.keys[vertex as usize] = key;
            self.lowered.try_push(vertex)?;
            watch.advance(1 + onward.slots_of(vertex).len())?;
            for (_, OutArc { head, .. }) in onward.leaving(vertex) {
                if reach.links.parents[head as usize] == vertex && reach.keys[head as usize] > key {
                    self.queue.try_push(head)?;
                }
            }
        }
        Ok(())
    }

    /// Dijkstra's algorithm from the vertices in the heap. Those of one width are taken breadth
    /// first, because the shallower the tree, the fewer vertices hang by an arc.
    fn flood(
        &mut self,
        reach: &mut Reach,
        onward: &Adjacency,
        watch: &mut Watch<'_>,
    ) -> Result<(), Stop> {
        while let Some((width, first)) = self.heap.pop() {
            if width < reach.keys[first as usize] {
                continue;
            }
            self.queue.try_refill(1, first)?;
            let mut next = 0;
            while let Some(&tail) = self.queue.get(next) {
                next += 1;
                watch.advance(1 + onward.slots_of(tail).len())?;
                for (slot, OutArc { key, head }) in onward.leaving(tail) {
                    if !reach.raise(head, key.min(width), tail, || onward.edge_at(slot) as u32) {
                        continue;
                    }
                    match key >= width {
                        true => self.queue.try_push(head)?,
                        false => heap_push(&mut self.heap, (key, head))?,
                    }
                }
            }
        }
        Ok(())
    }
}

/// Only the first orphans of an arc look at parents that are just as wide as they are. Telling such
/// a parent from a descendant takes a walk toward the hub, and later orphans have less to save.
const WALKS: usize = 8;

/// Hangs `orphan` by another arc that leaves it as wide as it is, and returns whether there is one.
fn adopt(
    reach: &mut Reach,
    back: &Adjacency,
    orphan: u32,
    may_walk: bool,
    watch: &mut Watch<'_>,
) -> Result<bool, Stop> {
    let width = reach.keys[orphan as usize];
    watch.advance(back.slots_of(orphan).len())?;
    for (slot, OutArc { key, head: parent }) in back.leaving(orphan) {
        if key < width {
            continue;
        }
        // Up to a vertex that is wider, and so no descendant, or narrower, and so was lowered.
        let mut vertex = parent;
        while may_walk && vertex != orphan && reach.keys[vertex as usize] == width {
            watch.advance(1)?;
            vertex = reach.links.parents[vertex as usize];
            if vertex == NO_VERTEX {
                break;
            }
        }
        if vertex == NO_VERTEX || reach.keys[vertex as usize] > width {
            reach.links.set(orphan, parent, back.edge_at(slot) as u32);
            return Ok(true);
        }
    }
    Ok(false)
}
