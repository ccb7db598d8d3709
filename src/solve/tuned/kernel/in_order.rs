//! Scanning one vertex at a time, widest first, while only a few offers are in hand. That is all the
//! time on a thin, deep graph, where nothing overlaps and every instruction counts.

use std::hint::assert_unchecked;

use super::super::grades::{Grades, SETTLED};
use super::super::tuning::{ROUND, many};
use super::{Kernel, Offer, Open};
use crate::error::Stop;
use crate::graph::OutArc;
use crate::platform::memory::{TryVec, prefetch};
use crate::solve::Reached;

impl Kernel<'_> {
    /// Scans the near offers, which are few and all that there are of `low` or more, and those that
    /// they lead to. Stops when there are many, before a vertex of many arcs, or after about a round.
    /// Returns its steps. Vertices with an offer still near may have been graded [`SETTLED`].
    pub(in crate::solve::tuned) fn scan_in_order(
        &self,
        low: u64,
        grades: Grades<'_>,
        open: &mut Open,
        scanned: &mut Vec<Offer>,
        reached: &mut Reached,
    ) -> Result<usize, Stop> {
        let is_graded = self.is_graded(&grades);
        let many = many(is_graded);
        open.near.make_room(2 * many)?;
        open.far.make_room(ROUND + many)?;
        if self.paths {
            scanned.make_room(ROUND)?;
        }
        let scan = match (is_graded, self.view.is_whole() && !self.paths) {
            (false, true) => Self::in_order::<false, true>,
            (false, false) => Self::in_order::<false, false>,
            (true, true) => Self::in_order::<true, true>,
            (true, false) => Self::in_order::<true, false>,
        };
        // SAFETY: the room has just been made, and the grades checked.
        Ok(unsafe { scan(self, low, grades, open, scanned, reached) })
    }

    /// It is `PLAIN` if the view is whole and paths are not wanted.
    ///
    /// # Safety
    /// The lists have the room that [`Kernel::scan_in_order`] makes. If `GRADED`, there are grades.
    unsafe fn in_order<const GRADED: bool, const PLAIN: bool>(
        &self,
        low: u64,
        mut grades: Grades<'_>,
        Open { near, far }: &mut Open,
        scanned: &mut Vec<Offer>,
        reached: &mut Reached,
    ) -> usize {
        let (view, labels, many) = (self.view, self.labels, many(GRADED));
        let (offsets, arcs) = (view.adjacency.offsets(), view.adjacency.arcs());
        let mean_degree = (arcs.len() + labels.cells.len() / 2) / labels.cells.len().max(1);
        let mut steps = 0;
        // SAFETY: a turn starts with at most `many` near offers and under `ROUND` steps. It adds at most
        // `many` offers, and a step for each of them and for the one scanned. See also `kernel`.
        unsafe {
            let bottom = near.as_mut_ptr();
            let mut top = bottom.add(near.len());
            for sorted in 1..near.len() {
                insert(bottom, bottom.add(sorted), bottom.add(sorted).read());
            }
            let (full, mut far_end) = (bottom.add(many), far.as_mut_ptr().add(far.len()));
            while top > bottom && top <= full && steps < ROUND {
                let offer = top.sub(1).read();
                let vertex = offer.vertex as usize;
                assert_unchecked(vertex < labels.cells.len());
                if GRADED {
                    // Where degrees are even this is its row, a cache miss sooner than its offset tells.
                    prefetch(arcs, vertex.wrapping_mul(mean_degree));
                }
                let start = *offsets.get_unchecked(vertex) as usize;
                let end = *offsets.get_unchecked(vertex + 1) as usize;
                if end - start > many {
                    break;
                }
                top = top.sub(1);
                steps += 1 + end - start;
                reached.insert(offer.vertex);
                if !labels.claim::<GRADED, false>(offer).0 {
                    continue;
                }
                if GRADED {
                    grades.set(offer.vertex, SETTLED);
                }
                if !PLAIN && self.paths {
                    scanned.push(top.read());
                }
                if !PLAIN && view.stops_at(offer.vertex) {
                    continue;
                }
                for slot in start..end {
                    let OutArc { key, head } = *arcs.get_unchecked(slot);
                    let next = Offer {
                        key: key.min(offer.key),
                        vertex: head,
                        slot: slot as u32,
                    };
                    let bar = if GRADED {
                        assert_unchecked((head as usize) < grades.len());
                        grades.floor(head)
                    } else {
                        assert_unchecked((head as usize) < labels.cells.len());
                        labels.get(head)
                    };
                    if next.key <= bar
                        || !(PLAIN || view.admits(key) && view.allows(next.slot, head))
                    {
                        continue;
                    }
                    if !GRADED {
                        labels.set(head, next.key);
                    } else if next.key == offer.key {
                        grades.set(head, SETTLED);
                    }
                    if next.key < low {
                        far_end.write(next);
                        far_end = far_end.add(1);
                    } else {
                        insert(bottom, top, next);
                        top = top.add(1);
                    }
                }
            }
            near.set_len(top.offset_from_unsigned(bottom));
            far.set_len(far_end.offset_from_unsigned(far.as_ptr()));
        }
        steps
    }
}

/// Puts `offer` among the ascending ones from `bottom` to `top`, above those that are no wider.
///
/// # Safety
/// They are offers of one list, which has room at `top`.
#[inline(always)]
unsafe fn insert(bottom: *mut Offer, mut top: *mut Offer, offer: Offer) {
    // SAFETY: by the contract above.
    unsafe {
        while top > bottom && (*top.sub(1)).key > offer.key {
            top.write(top.sub(1).read());
            top = top.sub(1);
        }
        top.write(offer);
    }
}
