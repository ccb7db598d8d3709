//! Sorts arcs by tail into an [`Adjacency`], in place: among the added arcs themselves if those are all
//! that there are and the build cannot be cancelled, or else in a copy.
//!
//! One counting sort would miss the cache twice for every arc, and need room for a copy. So arcs are
//! first [dealt](deal) to *blocks* of consecutive tails, few enough that every block's write position
//! stays in the cache. A block is kept in [pages], which take the place of arcs that have been read. Each
//! block is then [sorted](sort) within the cache into its final place, once the pages there have been
//! moved away. Both steps are stable, so the outcome does not depend on the number of threads.

mod deal;
mod pages;
mod sort;
#[cfg(test)]
mod tests;

use std::mem::take;
use std::ops::Range;

use super::{Added, Adjacency, OutArc};
use crate::error::Stop;
use crate::platform::array::Array;
use crate::platform::team::{self, Team, with_team};
use crate::watch::{Watch, pieces};
use deal::Dealer;
use pages::{PAGE, Pages};
use sort::Sorter;

/// A block of this many arcs fits in a core's own cache.
const BLOCK_ARCS: usize = 1 << 14;
/// With more blocks than this, their write positions would fall out of that cache.
const MOST_BLOCKS: usize = 1 << 9;
/// Fewer arcs than this do not repay starting a thread.
const ARCS_PER_THREAD: usize = 1 << 17;

/// About how many steps a build takes.
pub(super) fn steps(vertex_count: usize, arc_count: usize) -> u64 {
    4 * arc_count as u64 + vertex_count as u64
}

/// The arcs of `built` and then those of `added`. If this fails, `added` is as it was.
pub(super) fn extended(
    built: &Adjacency,
    added: &mut Added,
    vertex_count: usize,
    threads: u32,
    watch: &mut Watch<'_>,
) -> Result<Adjacency, Stop> {
    let job = Job::new(built, added, vertex_count, threads);
    with_team(|team| {
        let is_first = built.arcs.is_empty();
        if is_first && let Some(adjacency) = job.keep_order(added, watch)? {
            return Ok(adjacency);
        }
        // Half a sort cannot be undone, so one that may be cancelled is done on a copy.
        if is_first && !watch.is_heeded() {
            return job.sort(added, team, watch);
        }
        let mut copy = job.copy(added, false, team, watch)?;
        job.sort(&mut copy, team, watch)
    })
}

/// The arcs of a directed graph, turned round.
pub(super) fn reversed(
    forward: &Adjacency,
    threads: u32,
    watch: &mut Watch<'_>,
) -> Result<Adjacency, Stop> {
    let none = &Added::default();
    let job = Job::new(forward, none, forward.vertex_count(), threads);
    with_team(|team| {
        let mut copy = job.copy(none, true, team, watch)?;
        job.sort(&mut copy, team, watch)
    })
}

struct Job<'a> {
    /// The arcs to sort start with these, whose ids they keep. Any other's id is its index.
    built: &'a Adjacency,
    vertex_count: usize,
    arc_count: usize,
    threads: usize,
}

impl<'a> Job<'a> {
    fn new(built: &'a Adjacency, added: &Added, vertex_count: usize, threads: u32) -> Self {
        let arc_count = built.arcs.len() + added.arcs.len();
        // Each thread has a part-filled page for every block. Those must stay few beside the arcs.
        let useful = (arc_count / ARCS_PER_THREAD).min(8.max(arc_count / (8 * MOST_BLOCKS * PAGE)));
        Self {
            built,
            vertex_count,
            arc_count,
            threads: team::size(threads, useful),
        }
    }

    /// How many arcs each thread reads: a number of whole pages.
    fn share(&self) -> usize {
        self.arc_count
            .div_ceil(self.threads)
            .max(1)
            .next_multiple_of(PAGE)
    }

    fn offsets(&self) -> Result<Array<u32>, Stop> {
        Array::zeroed(self.vertex_count.checked_add(1).ok_or(Stop::OutOfMemory)?)
    }

    fn finish(
        &self,
        offsets: Array<u32>,
        mut arcs: Array<OutArc>,
        mut ids: Array<u32>,
    ) -> Adjacency {
        arcs.trim();
        ids.trim();
        Adjacency {
            offsets,
            arcs,
            ids,
            undirected: self.built.undirected,
        }
    }

    /// Takes the arcs of `added` as they are, if they are in the order of their tails.
    fn keep_order(
        &self,
        added: &mut Added,
        watch: &mut Watch<'_>,
    ) -> Result<Option<Adjacency>, Stop> {
        for piece in pieces(1..added.tails.len()) {
            watch.advance(piece.len() / 8)?;
            if !added.tails[piece.start - 1..piece.end].is_sorted() {
                return Ok(None);
            }
        }
        let mut offsets = self.offsets()?;
        // The last arc of each row leaves its end, and an empty row then takes the end before it.
        for piece in pieces(0..self.arc_count) {
            watch.advance(piece.len())?;
            for (slot, &tail) in piece.clone().zip(&added.tails[piece]) {
                offsets[tail as usize + 1] = slot as u32 + 1;
            }
        }
        let mut end = 0;
        for piece in pieces(0..offsets.len()) {
            watch.advance(piece.len())?;
            for offset in &mut offsets[piece] {
                end = end.max(*offset);
                *offset = end;
            }
        }
        let mut ids = match watch.is_heeded() {
            true => Array::zeroed(self.arc_count)?,
            false => take(&mut added.tails),
        };
        for piece in pieces(0..ids.len()) {
            watch.advance(piece.len())?;
            (piece.clone().zip(&mut ids[piece])).for_each(|(slot, id)| *id = slot as u32);
        }
        Ok(Some(self.finish(offsets, take(added).arcs, ids)))
    }

    /// The built arcs, `turned` round or not, and then those of `added`.
    fn copy(
        &self,
        added: &Added,
        turned: bool,
        team: &mut Team<'_>,
        watch: &mut Watch<'_>,
    ) -> Result<Added, Stop> {
        let (built, split, share) = (self.built, self.built.arcs.len(), self.share());
        let mut copy = Added {
            arcs: Array::zeroed(self.arc_count)?,
            tails: Array::zeroed(self.arc_count)?,
        };
        let shares = copy
            .arcs
            .chunks_mut(share)
            .zip(copy.tails.chunks_mut(share));
        team.run(
            &mut Array::collect(shares.enumerate())?,
            watch,
            |(index, (arcs, tails)), watch| {
                let (first, end) = (*index * share, *index * share + arcs.len());
                for slots in pieces(first..end.min(split)) {
                    watch.advance(slots.len())?;
                    built.sweep(slots, |tail, slot, OutArc { key, head }| {
                        let (tail, head) = if turned { (head, tail) } else { (tail, head) };
                        (tails[slot - first], arcs[slot - first]) = (tail, OutArc { key, head });
                    });
                }
                for Range { start, end } in pieces(first.max(split)..end) {
                    watch.advance(end - start)?;
                    let (to, from) = (start - first..end - first, start - split..end - split);
                    arcs[to.clone()].copy_from_slice(&added.arcs[from.clone()]);
                    tails[to].copy_from_slice(&added.tails[from]);
                }
                Ok(())
            },
        )?;
        Ok(copy)
    }

    /// Takes the arcs out of `input`, but only once it has all the memory that it needs.
    fn sort(
        &self,
        input: &mut Added,
        team: &mut Team<'_>,
        watch: &mut Watch<'_>,
    ) -> Result<Adjacency, Stop> {
        let wanted_blocks = (self.arc_count / BLOCK_ARCS).clamp(1, MOST_BLOCKS);
        let block_vertices = (self.vertex_count / wanted_blocks).clamp(1, 1 << u16::BITS);
        let shift = block_vertices.next_power_of_two().ilog2();
        let block_count = self.vertex_count.div_ceil(1 << shift);

        let shares = (0..self.arc_count).step_by(self.share());
        let mut dealers = Array::collect(
            shares.map(|start| Dealer::new(start..self.arc_count.min(start + self.share()), shift)),
        )?;
        team.run(&mut dealers, watch, |dealer, watch| {
            dealer.count(&input.tails, block_count, watch)
        })?;
        let mut sorter = Sorter::new(&dealers, block_count, shift, self.threads)?;
        let spare = dealers.iter().map(Dealer::spare_pages).sum::<usize>() + sorter.spare_pages();
        let mut pages = Pages::new(self.arc_count, spare)?;
        sorter.make_room(pages.count())?;
        let mut offsets = self.offsets()?;

        pages.adopt(take(input));
        let mut spare = pages.spare();
        dealers
            .iter_mut()
            .for_each(|dealer| dealer.take_spare(&mut spare));
        team.run(&mut dealers, watch, |dealer, watch| {
            // SAFETY: the dealers read separate whole pages, but for the very last, and have separate spares.
            unsafe { dealer.deal(&pages, &self.built.ids, watch) }
        })?;
        sorter.sort(&mut dealers, &mut pages, &mut offsets[1..], team, watch)?;
        let (arcs, ids) = pages.into_arrays();
        Ok(self.finish(offsets, arcs, ids))
    }
}
