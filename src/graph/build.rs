//! Sorts arcs by tail into an [`Adjacency`].
//!
//! One counting sort would miss the cache twice for every arc. So arcs are first dealt to *blocks*
//! of consecutive tails, few enough that every block's write position stays in the cache, and each
//! block is then sorted within the cache. Both steps are stable, so the outcome does not depend on
//! the number of threads.

use std::mem::take;
use std::ops::Range;

use super::adjacency::{Adjacency, OutArc};
use crate::error::Stop;
use crate::platform::memory::{TryVec, collect, prefetch, zeroed};
use crate::platform::team::{self, with_team};
use crate::watch::{Watch, pieces};

/// A block of this many arcs, and its copy, fit in a core's own cache.
const BLOCK_ARCS: usize = 1 << 14;
/// With more blocks than this, their write positions would fall out of that cache.
const MOST_BLOCKS: usize = 1 << 9;
/// Fewer arcs than this do not repay starting a thread.
const ARCS_PER_THREAD: usize = 1 << 17;

/// Edges added since the last build.
#[derive(Default)]
pub(super) struct Added {
    pub(super) tails: Vec<u32>,
    pub(super) heads: Vec<u32>,
    pub(super) keys: Vec<u64>,
}

/// The arcs to sort: those of `built`, turned round if `reversed`, and then those of `added`.
pub(super) struct Input<'a> {
    pub(super) vertex_count: usize,
    pub(super) undirected: bool,
    pub(super) built: &'a Adjacency,
    pub(super) reversed: bool,
    pub(super) added: &'a Added,
}

impl Input<'_> {
    /// Built arcs and added edges: what `visit` numbers.
    fn len(&self) -> usize {
        self.built.arcs.len() + self.added.keys.len()
    }

    fn arc_count(&self) -> usize {
        self.built.arcs.len() + (self.added.keys.len() << u32::from(self.undirected))
    }

    /// About how many steps [`build`] takes.
    pub(super) fn steps(&self) -> u64 {
        2 * (self.len() as u64 + self.arc_count() as u64) + self.vertex_count as u64
    }

    /// Calls `visit` with the tail, the arc and the arc's id.
    #[inline(always)]
    fn visit(
        &self,
        range: Range<usize>,
        watch: &mut Watch<'_>,
        mut visit: impl FnMut(u32, OutArc, u32),
    ) -> Result<(), Stop> {
        let (built, added) = (self.built, self.added);
        let split = built.arcs.len();
        for slots in pieces(range.start.min(split)..range.end.min(split)) {
            watch.advance(slots.len())?;
            built.sweep(slots, |tail, slot, OutArc { key, head }| {
                let (tail, head) = if self.reversed {
                    (head, tail)
                } else {
                    (tail, head)
                };
                visit(tail, OutArc { key, head }, built.ids[slot]);
            });
        }
        for edges in pieces(range.start.saturating_sub(split)..range.end.saturating_sub(split)) {
            watch.advance(edges.len())?;
            let mut id = (split + (edges.start << u32::from(self.undirected))) as u32;
            let ends = added.tails[edges.clone()]
                .iter()
                .zip(&added.heads[edges.clone()]);
            for ((&tail, &head), &key) in ends.zip(&added.keys[edges]) {
                visit(tail, OutArc { key, head }, id);
                id += 1;
                if self.undirected {
                    visit(head, OutArc { key, head: tail }, id);
                    id += 1;
                }
            }
        }
        Ok(())
    }
}

/// A stretch of the arrays under construction.
#[derive(Default)]
struct Stretch<'a> {
    arcs: &'a mut [OutArc],
    ids: &'a mut [u32],
    /// Each arc's tail, counted from the start of its block.
    tails: &'a mut [u16],
}

impl<'a> Stretch<'a> {
    fn new(adjacency: (&'a mut [OutArc], &'a mut [u32]), tails: &'a mut [u16]) -> Self {
        let (arcs, ids) = adjacency;
        Self { arcs, ids, tails }
    }

    fn cut(&mut self, len: usize) -> Self {
        Self {
            arcs: cut(&mut self.arcs, len),
            ids: cut(&mut self.ids, len),
            tails: cut(&mut self.tails, len),
        }
    }
}

fn cut<'a, T>(rest: &mut &'a mut [T], len: usize) -> &'a mut [T] {
    let (front, back) = take(rest).split_at_mut(len);
    *rest = back;
    front
}

/// One thread's share of the input.
struct Dealer<'a> {
    range: Range<usize>,
    /// How many of its arcs go to each block.
    counts: Vec<u32>,
    /// Where they go, and how many have gone.
    lanes: Vec<(Stretch<'a>, usize)>,
}

struct Block<'a> {
    stretch: Stretch<'a>,
    first_slot: u32,
    /// Receives the end of each vertex's slots.
    ends: &'a mut [u32],
}

pub(super) fn build(
    input: &Input<'_>,
    threads: u32,
    watch: &mut Watch<'_>,
) -> Result<Adjacency, Stop> {
    let (vertex_count, arc_count) = (input.vertex_count, input.arc_count());
    let mut offsets = zeroed::<u32>(vertex_count.checked_add(1).ok_or(Stop::OutOfMemory)?)?;
    let (mut arcs, mut ids) = (zeroed(arc_count)?, zeroed(arc_count)?);
    let mut tails = zeroed(arc_count)?;

    let wanted_blocks = (arc_count / BLOCK_ARCS).clamp(1, MOST_BLOCKS);
    let block_vertices = (vertex_count / wanted_blocks)
        .clamp(1, 1 << u16::BITS)
        .next_power_of_two();
    let shift = block_vertices.ilog2();
    let block_count = vertex_count.div_ceil(block_vertices);
    let threads = team::size(threads, arc_count / ARCS_PER_THREAD);

    with_team(|team| {
        let share = input.len().div_ceil(threads);
        let mut dealers = collect((0..threads).map(|index| Dealer {
            range: index * share..input.len().min((index + 1) * share),
            counts: Vec::new(),
            lanes: Vec::new(),
        }))?;
        team.run(&mut dealers, watch, |dealer, watch| {
            dealer.counts = zeroed(block_count)?;
            let counts = &mut dealer.counts[..];
            input.visit(dealer.range.clone(), watch, |tail, _, _| {
                counts[(tail >> shift) as usize] += 1
            })
        })?;

        let mut sizes = zeroed::<u32>(block_count)?;
        let mut rest = Stretch::new((&mut arcs, &mut ids), &mut tails);
        for (block, size) in sizes.iter_mut().enumerate() {
            for dealer in &mut dealers {
                *size += dealer.counts[block];
                dealer
                    .lanes
                    .try_push((rest.cut(dealer.counts[block] as usize), 0))?;
            }
        }
        team.run(&mut dealers, watch, |dealer, watch| {
            dealer.deal(input, shift, watch)
        })?;
        drop(dealers);

        let mut rest = Stretch::new((&mut arcs, &mut ids), &mut tails);
        let mut next_slot = 0;
        let mut blocks = collect(offsets[1..].chunks_mut(block_vertices).zip(&sizes).map(
            |(ends, &size)| {
                next_slot += size;
                Block {
                    stretch: rest.cut(size as usize),
                    first_slot: next_slot - size,
                    ends,
                }
            },
        ))?;
        let mut shares = collect(blocks.chunks_mut(block_count.div_ceil(threads).max(1)))?;
        team.run(&mut shares, watch, |blocks, watch| {
            let mut copy = (Vec::new(), Vec::new());
            blocks
                .iter_mut()
                .try_for_each(|block| block.sort(&mut copy, watch))
        })
    })?;
    Ok(Adjacency {
        offsets,
        arcs,
        ids,
        undirected: input.undirected,
    })
}

impl Dealer<'_> {
    fn deal(&mut self, input: &Input<'_>, shift: u32, watch: &mut Watch<'_>) -> Result<(), Stop> {
        let lanes = &mut self.lanes[..];
        // Otherwise the first few arcs would fault in every huge page between two reports.
        for (lane, _) in lanes
            .iter_mut()
            .filter(|(lane, _)| lane.ids.len() >= 1 << 10)
        {
            (lane.arcs[0].head, lane.ids[0], lane.tails[0]) = (0, 0, 0);
            watch.report()?;
        }
        input.visit(
            self.range.clone(),
            watch,
            #[inline(always)]
            |tail, arc, id| {
                let (lane, filled) = &mut lanes[(tail >> shift) as usize];
                let at = *filled;
                *filled += 1;
                lane.arcs[at] = arc;
                lane.ids[at] = id;
                lane.tails[at] = (tail & ((1 << shift) - 1)) as u16;
                // The processor cannot follow this many streams by itself: fetch each one's next line.
                prefetch(lane.arcs, at + 8);
                prefetch(lane.ids, at + 16);
                prefetch(lane.tails, at + 32);
            },
        )
    }
}

impl Block<'_> {
    fn sort(
        &mut self,
        copy: &mut (Vec<OutArc>, Vec<u32>),
        watch: &mut Watch<'_>,
    ) -> Result<(), Stop> {
        let Stretch { arcs, ids, tails } = &mut self.stretch;
        let ends = &mut *self.ends;
        for piece in pieces(0..tails.len()) {
            watch.advance(piece.len())?;
            tails[piece]
                .iter()
                .for_each(|&tail| ends[usize::from(tail)] += 1);
        }
        watch.advance(ends.len())?;
        // Files often list edges by tail already.
        let in_order = tails.is_sorted();
        // Otherwise `ends` takes each vertex's start, and moving the arcs advances it to the end.
        let mut next = self.first_slot;
        for end in ends.iter_mut() {
            let count = *end;
            *end = if in_order { next + count } else { next };
            next += count;
        }
        if in_order {
            return watch.advance(tails.len());
        }
        copy.0.clear();
        copy.1.clear();
        copy.0.make_room(arcs.len())?;
        copy.1.make_room(arcs.len())?;
        for piece in pieces(0..tails.len()) {
            watch.advance(piece.len())?;
            copy.0.try_extend(&arcs[piece.clone()])?;
            copy.1.try_extend(&ids[piece])?;
        }
        for piece in pieces(0..tails.len()) {
            watch.advance(piece.len())?;
            let moved = copy.0[piece.clone()].iter().zip(&copy.1[piece.clone()]);
            for (&tail, (&arc, &id)) in tails[piece].iter().zip(moved) {
                let end = &mut ends[usize::from(tail)];
                let at = (*end - self.first_slot) as usize;
                *end += 1;
                arcs[at] = arc;
                ids[at] = id;
            }
        }
        Ok(())
    }
}
