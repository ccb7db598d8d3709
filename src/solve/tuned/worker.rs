//! One thread's part in a solve: its share of every level, and the scanning of its offers.

use std::collections::BinaryHeap;

use super::bins::Bins;
use super::kernel::{Batch, Kernel};
use super::levels::Levels;
use super::offer::{Labels, Offer};
use super::tuning::{BATCH, FEW, ROUND, VERTICES_PER_FAR_OFFER};
use crate::bits::BitSet;
use crate::error::Stop;
use crate::graph::OutArc;
use crate::platform::memory::{TryVec, heap_push, prefetch};
use crate::watch::Watch;

/// Offers that are sifted and filed together, while they are in the nearest cache.
const PIECE: usize = 512;

/// The level being flooded.
#[derive(Clone, Copy)]
pub(super) struct Level {
    /// Its least key.
    pub(super) low: u64,
    /// Whether no open offer is above that, which leaves no order to get wrong.
    pub(super) is_exact: bool,
    /// Whether batches must list what they scan, for it to be settled later.
    pub(super) needs_record: bool,
}

/// Aligned so that two threads' workers never share a pair of cache lines.
#[derive(Default)]
#[repr(align(128))]
pub(super) struct Worker {
    /// Vertices known to have their final label. It only saves work, so it may lag, and each
    /// worker has its own: one set that all wrote to would never stay in any core's cache.
    pub(super) settled: BitSet,
    /// How many of the engine's settled vertices this worker has heard of.
    pub(super) heard: usize,
    /// Offers of the current level, as a stack: the newest are near what was just scanned.
    pub(super) queue: Vec<Offer>,
    /// Offers of lower levels, not yet filed. After a large flood, many of them are dead.
    pub(super) far: Vec<Offer>,
    /// Offers scanned in the current level.
    pub(super) scanned: Vec<Offer>,
    /// How often a label within the current level was raised again.
    pub(super) corrections: usize,
    bins: Bins,
    heap: BinaryHeap<Offer>,
    batch: Batch,
    found: Vec<Offer>,
}

impl Worker {
    pub(super) fn reset(&mut self, vertex_count: usize) -> Result<(), Stop> {
        self.heard = 0;
        self.queue.clear();
        self.far.clear();
        self.scanned.clear();
        self.heap.clear();
        self.bins.clear();
        self.settled.reset(vertex_count)
    }

    /// Catches up with the list of vertices settled.
    pub(super) fn hear(&mut self, settled: &[u32]) {
        for &vertex in &settled[self.heard..] {
            self.settled.insert(vertex);
        }
        self.heard = settled.len();
    }

    /// Files the far offers, and moves the top level into the queue. Dead offers are dropped.
    pub(super) fn gather(
        &mut self,
        kernel: &Kernel<'_>,
        levels: &Levels,
        watch: &mut Watch<'_>,
    ) -> Result<(), Stop> {
        self.corrections = 0;
        self.bins.set_count(levels.len())?;
        let is_worth_sifting =
            self.far.len() > kernel.labels().cells.len() / VERTICES_PER_FAR_OFFER;
        for mut piece in self.far.chunks(PIECE) {
            watch.advance(piece.len())?;
            if is_worth_sifting {
                self.found.clear();
                kernel.sift(piece, &self.settled, &mut self.found)?;
                piece = &self.found;
            }
            levels.file(piece, 0, &mut self.bins)?;
        }
        self.far.clear();
        while let Some(block) = self.bins.take_block() {
            kernel.sift(block, &self.settled, &mut self.queue)?;
            watch.advance(block.len())?;
        }
        Ok(())
    }

    /// Files the queue among the levels from `first` up, into which its level was just split.
    pub(super) fn refile(
        &mut self,
        levels: &Levels,
        first: usize,
        watch: &mut Watch<'_>,
    ) -> Result<(), Stop> {
        self.bins.set_count(levels.len())?;
        for piece in self.queue.chunks(PIECE) {
            levels.file(piece, first, &mut self.bins)?;
            watch.advance(piece.len())?;
        }
        self.queue.clear();
        Ok(())
    }

    /// Scans batches of offers in no particular order, for a round at most: until few are left, or
    /// until `should_stop` says so.
    pub(super) fn scan_batches<const CONTENDED: bool>(
        &mut self,
        kernel: &Kernel<'_>,
        level: Level,
        should_stop: impl Fn(&Self) -> bool,
        watch: &mut Watch<'_>,
    ) -> Result<(), Stop> {
        let mut scans = 0;
        while self.queue.len() > FEW && scans < ROUND {
            let rest = self.queue.len().saturating_sub(BATCH);
            let offers = &self.queue[rest..];
            let settled = level.is_exact.then_some(&mut self.settled);
            kernel.locate(offers, settled, &mut self.batch)?;
            if level.needs_record {
                self.scanned.try_extend(offers)?;
            }
            scans += offers.len();
            watch.advance(offers.len())?;
            self.queue.truncate(rest);

            while !self.batch.is_done() {
                let arc_count = kernel.scan(&mut self.batch, &self.settled, &mut self.found)?;
                self.corrections += kernel.relax::<CONTENDED>(
                    &self.found,
                    level.low,
                    &mut self.queue,
                    &mut self.far,
                )?;
                watch.advance(arc_count)?;
            }
            if should_stop(self) {
                break;
            }
        }
        Ok(())
    }

    /// Scans offers one at a time, widest first, as Dijkstra would; but an offer as wide as the one
    /// being scanned skips the heap. Stops with about `most` offers in hand.
    /// No other worker may hold offers of this level.
    pub(super) fn scan_in_order(
        &mut self,
        kernel: &Kernel<'_>,
        low: u64,
        most: usize,
        watch: &mut Watch<'_>,
    ) -> Result<(), Stop> {
        match kernel.view().rules() {
            None => self.scan_in_order_as::<false>(kernel, low, most, watch),
            Some(_) => self.scan_in_order_as::<true>(kernel, low, most, watch),
        }
    }

    fn scan_in_order_as<const RULED: bool>(
        &mut self,
        kernel: &Kernel<'_>,
        low: u64,
        most: usize,
        watch: &mut Watch<'_>,
    ) -> Result<(), Stop> {
        let (view, labels) = (kernel.view().known_to_be::<RULED>(), kernel.labels());
        while let Some(offer) = self.queue.pop() {
            watch.advance(1)?;
            heap_push(&mut self.heap, offer)?;
        }
        while let Some(offer) = self.queue.pop().or_else(|| self.next_in_heap(labels)) {
            self.scanned.try_push(offer)?;
            let arcs = view.adjacency.arcs_at(view.slots_of(offer.vertex));
            watch.advance(1 + arcs.len())?;
            let has_room = self.queue.len() + self.heap.len() + arcs.len() / 4 <= most;
            for (slot, OutArc { key, head }) in arcs {
                // On a long path nothing else can overlap with the miss on the head's label.
                prefetch(view.adjacency.offsets(), head as usize);
                let next = Offer {
                    key: key.min(offer.key),
                    vertex: head,
                    slot,
                };
                if next.key <= labels.get(head) || !view.admits(key) || !view.allows(slot, head) {
                    continue;
                }
                labels.raise::<false>(head, next.key);
                if next.key < low {
                    self.far.try_push(next)?;
                } else if next.key == offer.key || !has_room {
                    self.queue.try_push(next)?;
                } else {
                    heap_push(&mut self.heap, next)?;
                }
            }
            if !has_room {
                break;
            }
        }
        self.queue.make_room(self.heap.len())?;
        self.queue.extend(
            self.heap
                .drain()
                .filter(|offer| offer.key == labels.get(offer.vertex)),
        );
        Ok(())
    }

    /// The widest offer in the heap that has not been beaten.
    #[inline]
    fn next_in_heap(&mut self, labels: Labels<'_>) -> Option<Offer> {
        std::iter::from_fn(|| self.heap.pop()).find(|offer| offer.key == labels.get(offer.vertex))
    }
}
