//! The inner loops, each a pass over a batch. None has a branch that depends on a key: an offer is
//! always written, and the end of its list moves on only if the offer is wanted. Each pass first
//! fetches what it will need, so that its cache misses overlap.
//!
//! Lookups are unchecked. They rest on three facts: an [`Adjacency`](crate::graph::Adjacency) is
//! consistent; every offer and span comes from that adjacency or from a checked source; and the
//! labels and settled sets cover its vertices, which each function asserts.

#[cfg(target_arch = "x86_64")]
mod avx512;
mod batch;
mod portable;

use std::hint::assert_unchecked;
use std::sync::atomic::Ordering::Relaxed;

use super::offer::{Labels, Offer};
use super::tuning::{CACHED_VERTICES, LOOKAHEAD, RECHECK_DEGREE, VECTOR_DEGREE};
use crate::bits::{BitSet, WORD};
use crate::error::Stop;
use crate::graph::{OutArc, View};
use crate::platform::cpu::{Isa, Tier};
use crate::platform::memory::{TryVec, prefetch};
pub(super) use batch::Batch;
use batch::Span;

/// Vector code writes whole vectors, so it may write this many offers past the end of a list.
const SLACK: usize = 8;

/// What an arc is tested against, to learn whether its offer could matter.
#[derive(Clone, Copy)]
enum Test<'a> {
    /// Whether the head is settled: a bit a vertex stays in the cache when the labels do not.
    Settled(&'a [u32]),
    Labels(Labels<'a>),
}

pub(super) struct Kernel<'a> {
    view: View<'a>,
    labels: Labels<'a>,
    isa: Isa,
    is_cached: bool,
}

impl<'a> Kernel<'a> {
    pub(super) fn new(view: View<'a>, labels: Labels<'a>, isa: Isa) -> Self {
        assert_eq!(labels.cells.len(), view.vertex_count());
        let is_cached = labels.cells.len() <= CACHED_VERTICES;
        Self {
            view,
            labels,
            isa,
            is_cached,
        }
    }

    pub(super) fn view(&self) -> View<'a> {
        self.view
    }

    pub(super) fn labels(&self) -> Labels<'a> {
        self.labels
    }

    /// Appends to `live` the offers whose vertices are not settled.
    #[inline]
    pub(super) fn sift(
        &self,
        offers: &[Offer],
        settled: &BitSet,
        live: &mut Vec<Offer>,
    ) -> Result<(), Stop> {
        let settled = self.words(settled);
        // SAFETY: each offer is written at most once, and see the top of this file.
        unsafe {
            append(live, offers.len(), |mut out| {
                for &offer in offers {
                    out.write(offer);
                    out = out.add(portable::is_clear(settled, offer.vertex));
                }
                out
            })
        }
    }

    /// Fills `batch` with the vertices of `offers`, and starts fetching their arcs. In a level of
    /// one key nothing can beat an offer, so with `settled` its vertex is put there at once.
    pub(super) fn locate(
        &self,
        offers: &[Offer],
        settled: Option<&mut BitSet>,
        batch: &mut Batch,
    ) -> Result<(), Stop> {
        let (offsets, arcs) = (self.view.adjacency.offsets(), self.view.adjacency.arcs());
        if !self.is_cached {
            offers
                .iter()
                .for_each(|offer| prefetch(offsets, offer.vertex as usize));
        }
        if let Some(settled) = settled {
            offers.iter().for_each(|offer| settled.insert(offer.vertex));
        }
        batch.fill(offers.iter().map(|offer| {
            // SAFETY: see the top of this file.
            let offset = |next| unsafe { *offsets.get_unchecked(offer.vertex as usize + next) };
            let (start, mut end) = (offset(0), offset(1));
            if end - start > RECHECK_DEGREE && offer.key < self.labels.get(offer.vertex) {
                end = start;
            }
            Span {
                width: offer.key,
                start,
                end,
            }
        }))?;
        if self.view.rules().is_some() {
            batch.skip(offers.iter().map(|offer| self.view.stops_at(offer.vertex)));
        }
        batch.fetch(arcs);
        Ok(())
    }

    /// Scans the next part of `batch`, leaves in `found` its offers less most that are of no use,
    /// and returns how many arcs it scanned.
    pub(super) fn scan(
        &self,
        batch: &mut Batch,
        settled: &BitSet,
        found: &mut Vec<Offer>,
    ) -> Result<usize, Stop> {
        let (view, arcs) = (self.view, self.view.adjacency.arcs());
        let test = match self.is_cached {
            true => Test::Labels(self.labels),
            false => Test::Settled(self.words(settled)),
        };
        found.clear();
        // SAFETY: an arc makes at most one offer, an `Isa` is one that the processor has, and see
        // the top of this file. No other thread runs on a graph that is small enough to be cached.
        let arc_count = batch.take_part(|spans, arc_count| unsafe {
            append(found, arc_count + SLACK, |out| match self.isa.tier() {
                #[cfg(target_arch = "x86_64")]
                Tier::Avx512 if arc_count >= VECTOR_DEGREE * spans.len() => {
                    avx512::scan(arcs, spans, test, out)
                }
                _ => portable::scan(arcs, spans, test, out),
            })
        })?;
        if !view.is_whole() {
            // An initial value may put an offer below the floor, over an arc that is not.
            view.specialise(
                #[inline(always)]
                |view| {
                    found.retain(|offer| {
                        (view.admits(offer.key) || view.admits(arcs[offer.slot as usize].key))
                            && view.allows(offer.slot, offer.vertex)
                    })
                },
            );
        }
        if !self.is_cached {
            self.drop_beaten(found);
        }
        Ok(arc_count)
    }

    /// Raises labels to the offers found. An offer that raised one goes to `near` if it is at least
    /// `low`, or else to `far`. Returns how many of the old labels were at least `low` too.
    pub(super) fn relax<const CONTENDED: bool>(
        &self,
        found: &[Offer],
        low: u64,
        near: &mut Vec<Offer>,
        far: &mut Vec<Offer>,
    ) -> Result<usize, Stop> {
        let labels = self.labels;
        near.make_room(found.len())?;
        far.make_room(found.len())?;
        let mut corrections = 0;
        // SAFETY: each list has room for every offer, and grows only over offers just written; and
        // see the top of this file.
        unsafe {
            let mut near_end = near.as_mut_ptr().add(near.len());
            let mut far_end = far.as_mut_ptr().add(far.len());
            for &offer in found {
                assert_unchecked((offer.vertex as usize) < labels.cells.len());
                let old = labels.raise::<CONTENDED>(offer.vertex, offer.key);
                // Two writes cost less than choosing between them.
                near_end.write(offer);
                far_end.write(offer);
                let raised = usize::from(offer.key > old);
                let is_near = usize::from(offer.key >= low);
                near_end = near_end.add(raised & is_near);
                far_end = far_end.add(raised & !is_near);
                corrections += raised & usize::from(old >= low);
            }
            near.set_len(near_end.offset_from_unsigned(near.as_ptr()));
            far.set_len(far_end.offset_from_unsigned(far.as_ptr()));
        }
        Ok(corrections)
    }

    /// Keeps the offers that are above their vertex's label, which is then in the cache.
    fn drop_beaten(&self, found: &mut Vec<Offer>) {
        let Labels { cells, blank } = self.labels;
        let fetch = |offer: &Offer| prefetch(cells, offer.vertex as usize);
        found.iter().take(LOOKAHEAD).for_each(fetch);
        let (list, len) = (found.as_mut_ptr(), found.len());
        let mut kept = 0;
        for index in 0..len {
            // SAFETY: `kept <= index < len`, and see the top of this file.
            unsafe {
                fetch(&*list.add((index + LOOKAHEAD).min(len - 1)));
                let offer = list.add(index).read();
                list.add(kept).write(offer);
                kept += usize::from(
                    offer.key > cells.get_unchecked(offer.vertex as usize).load(Relaxed) ^ blank,
                );
            }
        }
        found.truncate(kept);
    }

    fn words<'b>(&self, settled: &'b BitSet) -> &'b [u32] {
        assert!(settled.words().len() >= self.labels.cells.len().div_ceil(WORD));
        settled.words()
    }
}

/// Lets `write` add offers to `list`: it gets the end of the list, and returns the new end.
///
/// # Safety
/// `write` must stay within `room` offers, and fill every place before the end that it returns.
#[inline(always)]
unsafe fn append(
    list: &mut Vec<Offer>,
    room: usize,
    write: impl FnOnce(*mut Offer) -> *mut Offer,
) -> Result<(), Stop> {
    list.make_room(room)?;
    // SAFETY: by the contract above.
    unsafe {
        let end = write(list.as_mut_ptr().add(list.len()));
        list.set_len(end.offset_from_unsigned(list.as_ptr()));
    }
    Ok(())
}
