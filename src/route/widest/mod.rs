//! Searches by width alone, from both ends at once.
//!
//! The two sides share one `width`, which only falls. Each floods over the arcs at least that wide
//! and sets narrower arcs aside. A side that has nothing left to flood is cut off at that width, so
//! the answer is at most its widest arc set aside, and `width` falls to that. So `width` is always
//! an upper bound, every vertex seen has a path at least that wide, and the first meeting is a
//! widest path. Clearing up costs what was visited.

mod climb;

use std::collections::BinaryHeap;
use std::ops::ControlFlow::{self, Break, Continue};

use super::Pair;
use super::trail::{Half, Step};
use crate::bits::BitSet;
use crate::error::Stop;
use crate::graph::{Adjacency, OutArc, View};
use crate::key::NONE;
use crate::platform::memory::{TryVec, heap_push, prefetch};
use crate::prepare::Aid;
use crate::watch::{STEPS_PER_REPORT, Watch};

/// How far ahead in the queue arcs are fetched; their offsets are fetched twice as far ahead.
const LOOKAHEAD: usize = 8;
/// A side's turn lasts about this many arcs: enough to keep its fetches in flight.
const TURN_ARCS: u64 = 256;

#[derive(Default)]
pub(crate) struct Widest {
    sides: [Side; 2],
    /// Where the sides met.
    meeting: u32,
}

/// Where a widest path can be had once the width is known.
#[derive(Clone, Copy)]
pub(crate) enum Witness<'a> {
    /// In the search that found the width.
    Search,
    /// Along these parents, from the source and from the target.
    Parents([&'a [u32]; 2]),
    /// Only by searching again.
    None,
}

/// An arc set aside.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Narrow {
    key: u64,
    after: u32,
    slot: u32,
}

#[derive(Default)]
struct Side {
    /// Just the vertices of `steps`.
    seen: BitSet,
    /// Also the queue: steps from `scanned` on have yet to be scanned.
    steps: Vec<Step>,
    scanned: usize,
    /// Arcs set aside, with their heads. Most heads are seen before these need any order.
    unordered: Vec<(Narrow, u32)>,
    ordered: BinaryHeap<(Narrow, u32)>,
    work: u64,
}

impl Widest {
    /// The key of a pair's width, and where a path of that width can be had.
    #[inline]
    pub(crate) fn width<'a>(
        &mut self,
        pair: &Pair<'_>,
        aid: Aid<'a>,
        watch: &mut Watch<'_>,
    ) -> Result<(u64, Witness<'a>), Stop> {
        match self.hope(pair, aid, watch)? {
            (width, Witness::Parents(parents)) if aid.is_hopeful() => {
                let found = match self.any_path(&pair.at_least(width), parents, watch)? {
                    true => Some(width),
                    // All that it has seen is that wide, so the search can start from there.
                    false => {
                        self.sides
                            .iter_mut()
                            .for_each(|side| (side.scanned, side.work) = (0, 0));
                        self.flood(pair, None, width, watch)?
                    }
                };
                Ok(found.map_or((NONE, Witness::None), |width| (width, Witness::Search)))
            }
            found => Ok(found),
        }
    }

    /// The same, but if the aid is hopeful the parents may be barred, and the width then less.
    #[inline]
    pub(super) fn hope<'a>(
        &mut self,
        pair: &Pair<'_>,
        aid: Aid<'a>,
        watch: &mut Watch<'_>,
    ) -> Result<(u64, Witness<'a>), Stop> {
        let (known, before) = (aid.known(pair), watch.steps());
        let mut found = (
            known.width,
            known.parents.map_or(Witness::None, Witness::Parents),
        );
        // Only a wider path is of interest, and one of the ends soon runs out of those.
        if known.width < known.ceiling
            && let Some(width) =
                self.widest(&pair.at_least(known.width + 1), known.ceiling, watch)?
        {
            found = (width, Witness::Search);
        }
        aid.note_pair(pair, watch.steps() - before);
        Ok(found)
    }

    /// Finds a widest path in view, and returns the key of its width, or `width` if that is less.
    pub(super) fn widest(
        &mut self,
        pair: &Pair<'_>,
        width: u64,
        watch: &mut Watch<'_>,
    ) -> Result<Option<u64>, Stop> {
        let met = self.start(pair)?;
        self.flood(pair, met, width, watch)
    }

    #[inline]
    fn flood(
        &mut self,
        pair: &Pair<'_>,
        mut met: Option<u32>,
        mut width: u64,
        watch: &mut Watch<'_>,
    ) -> Result<Option<u64>, Stop> {
        while met.is_none() {
            let turn = usize::from(self.sides[1].work < self.sides[0].work);
            let (side, other) = both(&mut self.sides, turn);
            let until = other.work + TURN_ARCS.min(other.work);
            while met.is_none() && side.work <= until {
                match side.advance(&pair.views[turn], &mut width, &other.seen, watch)? {
                    Continue(meeting) => met = meeting,
                    Break(()) => return Ok(None),
                }
            }
        }
        Ok(self.record(met).then_some(width))
    }

    /// Finds a path of the fewest hops in view, and returns whether there is one of at most `most`.
    /// The sides take whole layers in turn, so that the first meeting is the nearest.
    pub(super) fn fewest_hops(
        &mut self,
        pair: &Pair<'_>,
        most: u32,
        watch: &mut Watch<'_>,
    ) -> Result<bool, Stop> {
        let mut met = self.start(pair)?;
        for _ in 0..most {
            let layers = self
                .sides
                .each_ref()
                .map(|side| side.steps.len() - side.scanned);
            let turn = usize::from(layers[1] < layers[0]);
            if met.is_some() || layers[turn] == 0 {
                break;
            }
            let (side, other) = both(&mut self.sides, turn);
            let layer_end = side.steps.len();
            while met.is_none() && side.scanned < layer_end {
                met = side.scan(&pair.views[turn], NONE, &other.seen, watch)?;
            }
        }
        Ok(self.record(met))
    }

    /// The greatest width, up to `width`, at which a search from `vertex` takes `goal` steps, if any does.
    pub(crate) fn spread(
        &mut self,
        view: View<'_>,
        vertex: u32,
        goal: u64,
        mut width: u64,
        watch: &mut Watch<'_>,
    ) -> Result<Option<u64>, Stop> {
        let adjacency = view.adjacency;
        let [side, idle] = &mut self.sides;
        side.reset(adjacency.vertex_count())?;
        idle.reset(adjacency.vertex_count())?;
        side.visit(Step::first(vertex), &idle.seen)?;
        while side.work_after_next(adjacency) < goal {
            if side
                .advance(&view, &mut width, &idle.seen, watch)?
                .is_break()
            {
                return Ok(None);
            }
        }
        Ok(Some(width))
    }

    /// The path that the last search found.
    pub(super) fn halves<'a>(&'a self, pair: &Pair<'a>) -> [Half<'a>; 2] {
        [0, 1].map(|side| {
            let steps = &self.sides[side].steps;
            let last = steps.iter().rposition(|step| step.vertex == self.meeting);
            let last = last.expect("both sides saw the meeting") as u32;
            Half {
                adjacency: pair.views[side].adjacency,
                steps,
                last,
            }
        })
    }

    fn start(&mut self, pair: &Pair<'_>) -> Result<Option<u32>, Stop> {
        for side in &mut self.sides {
            side.reset(pair.views[0].vertex_count())?;
        }
        let [from, to] = &mut self.sides;
        from.visit(Step::first(pair.ends[0]), &to.seen)?;
        to.visit(Step::first(pair.ends[1]), &from.seen)
    }

    fn record(&mut self, met: Option<u32>) -> bool {
        self.meeting = met.unwrap_or_default();
        met.is_some()
    }
}

impl Side {
    fn reset(&mut self, vertex_count: usize) -> Result<(), Stop> {
        for step in self.steps.drain(..) {
            self.seen.remove(step.vertex);
        }
        self.unordered.clear();
        self.ordered.clear();
        (self.scanned, self.work) = (0, 0);
        self.seen.grow(vertex_count)
    }

    /// The work that will have been done once the next vertex is scanned, however large it is.
    fn work_after_next(&self, adjacency: &Adjacency) -> u64 {
        let next = self.steps.get(self.scanned);
        self.work + next.map_or(0, |step| 1 + adjacency.slots_of(step.vertex).len() as u64)
    }

    /// Takes `step`, and returns its vertex if the other side has been there.
    #[inline]
    fn visit(&mut self, step: Step, other: &BitSet) -> Result<Option<u32>, Stop> {
        self.steps.try_push(step)?;
        self.seen.insert(step.vertex);
        Ok(other.contains(step.vertex).then_some(step.vertex))
    }

    /// Scans a vertex, or with none left takes the widest arc set aside and lowers `width` to it.
    /// Goes on with the meeting if there is one, and breaks when nothing more can be reached.
    #[inline]
    fn advance(
        &mut self,
        view: &View<'_>,
        width: &mut u64,
        other: &BitSet,
        watch: &mut Watch<'_>,
    ) -> Result<ControlFlow<(), Option<u32>>, Stop> {
        if self.scanned < self.steps.len() {
            return self.scan(view, *width, other, watch).map(Continue);
        }
        let Some((Narrow { key, after, slot }, vertex)) = self.widest_aside(watch)? else {
            return Ok(Break(()));
        };
        *width = key.min(*width);
        self.visit(
            Step {
                vertex,
                after,
                slot,
            },
            other,
        )
        .map(Continue)
    }

    /// Scans the next vertex in the queue, and returns the meeting if there is one.
    #[inline(always)]
    fn scan(
        &mut self,
        view: &View<'_>,
        width: u64,
        other: &BitSet,
        watch: &mut Watch<'_>,
    ) -> Result<Option<u32>, Stop> {
        match view.rules() {
            None => self.scan_as::<false>(view, width, other, watch),
            Some(_) => self.scan_as::<true>(view, width, other, watch),
        }
    }

    #[inline]
    fn scan_as<const RULED: bool>(
        &mut self,
        view: &View<'_>,
        width: u64,
        other: &BitSet,
        watch: &mut Watch<'_>,
    ) -> Result<Option<u32>, Stop> {
        let (adjacency, view) = (view.adjacency, view.known_to_be::<RULED>());
        if let Some(step) = self.steps.get(self.scanned + 2 * LOOKAHEAD) {
            prefetch(adjacency.offsets(), step.vertex as usize);
        }
        if let Some(step) = self.steps.get(self.scanned + LOOKAHEAD) {
            let slots = adjacency.slots_of(step.vertex);
            prefetch(adjacency.arcs(), slots.start);
            prefetch(adjacency.arcs(), slots.end);
        }
        let after = self.scanned as u32;
        let slots = view.slots_of(self.steps[self.scanned].vertex);
        self.scanned += 1;
        self.work += 1 + slots.len() as u64;
        let (mut first, mut rest) = (slots.start as u32, &adjacency.arcs()[slots]);
        // Not by `pieces`, whose set-up would cost as much as most vertices' arcs do.
        loop {
            let piece;
            (piece, rest) = rest.split_at(rest.len().min(STEPS_PER_REPORT));
            watch.advance(1 + piece.len())?;
            for (slot, &OutArc { key, head }) in (first..).zip(piece) {
                if !view.admits(key) || self.seen.contains(head) || !view.allows(slot, head) {
                    continue;
                }
                if key < width {
                    self.unordered
                        .try_push((Narrow { key, after, slot }, head))?;
                } else if self
                    .visit(
                        Step {
                            vertex: head,
                            after,
                            slot,
                        },
                        other,
                    )?
                    .is_some()
                {
                    return Ok(Some(head));
                }
            }
            if rest.is_empty() {
                return Ok(None);
            }
            first += piece.len() as u32;
        }
    }

    /// Takes the widest arc set aside whose head is still unseen.
    fn widest_aside(&mut self, watch: &mut Watch<'_>) -> Result<Option<(Narrow, u32)>, Stop> {
        while let Some(aside) = self.unordered.pop() {
            watch.advance(1)?;
            if !self.seen.contains(aside.1) {
                heap_push(&mut self.ordered, aside)?;
            }
        }
        while let Some(aside) = self.ordered.pop() {
            watch.advance(1)?;
            if !self.seen.contains(aside.1) {
                return Ok(Some(aside));
            }
        }
        Ok(None)
    }
}

/// The side whose turn it is, and the other.
fn both<T>(sides: &mut [T; 2], turn: usize) -> (&mut T, &T) {
    let [first, second] = sides;
    if turn == 0 {
        (first, second)
    } else {
        (second, first)
    }
}
