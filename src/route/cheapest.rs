//! Dijkstra's algorithm on costs, from both ends at once, with ties going to the wider path.
//!
//! Whenever a vertex has a label from each end, the two make a candidate route. Once the cheapest
//! open labels of the two sides together cost more than the best candidate, every cheapest route
//! has been a candidate. A candidate replaces the best only if strictly better, so a route that
//! loops over edges of no cost loses to the earlier one without the loop.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::trail::{Half, Step};
use super::{Pair, both};
use crate::error::Stop;
use crate::graph::{Graph, OutArc};
use crate::platform::memory::{TryVec, heap_push, zeroed};
use crate::watch::Watch;

/// How good a path is: the greater, the better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    /// The bits of a sum that is not negative, which sort as the sum does.
    cost: Reverse<u64>,
    width: u64,
}

impl Merit {
    fn new(cost: f64, width: u64) -> Self {
        let cost = Reverse(cost.to_bits());
        Self { cost, width }
    }

    /// The merit of this path followed by `next`.
    fn then(self, next: Self) -> Self {
        let cost = f64::from_bits(self.cost.0) + f64::from_bits(next.cost.0);
        Self::new(cost, self.width.min(next.width))
    }
}

#[derive(Default)]
pub(super) struct Cheapest {
    sides: [Side; 2],
}

#[derive(Default)]
struct Side {
    /// Every label given, old ones too, so that a candidate's path never changes under it.
    steps: Vec<Step>,
    merits: Vec<Merit>,
    /// Each vertex's latest step. An entry counts only if that step is the vertex's own, so the
    /// array is never cleared.
    latest: Vec<u32>,
    open: BinaryHeap<(Merit, u32)>,
}

impl Cheapest {
    /// Finds the widest of the cheapest paths in view. No path counts as
    /// wider than `ceiling`, which ends the search sooner when the width is known.
    pub(super) fn search<'a>(
        &'a mut self,
        graph: &Graph,
        pair: &Pair<'a>,
        ceiling: u64,
        watch: &mut Watch<'_>,
    ) -> Result<Option<[Half<'a>; 2]>, Stop> {
        let empty = Merit::new(0.0, ceiling);
        for (side, end) in self.sides.iter_mut().zip(pair.ends) {
            side.reset(pair.views[0].vertex_count())?;
            side.label(Step::first(end), empty)?;
        }
        let mut best = (pair.ends[0] == pair.ends[1]).then_some((empty, [0, 0]));
        while let [Some(&(from, _)), Some(&(to, _))] =
            self.sides.each_ref().map(|side| side.open.peek())
        {
            let hope = Merit {
                width: ceiling,
                ..from.then(to)
            };
            if best.is_some_and(|(best, _)| best >= hope) {
                break;
            }
            let turn = usize::from(self.sides[1].steps.len() < self.sides[0].steps.len());
            let (side, other) = both(&mut self.sides, turn);
            let (so_far, after) = side.open.pop().expect("just seen");
            let tail = side.steps[after as usize].vertex;
            watch.advance(1)?;
            if side.latest[tail as usize] != after {
                continue;
            }
            let (view, adjacency) = (pair.views[turn], pair.views[turn].adjacency);
            for (slot, OutArc { key, head }) in adjacency.leaving(tail) {
                watch.advance(1)?;
                if !view.admits(key) {
                    continue;
                }
                let merit = so_far.then(Merit::new(graph.cost(adjacency.edge_at(slot)), key));
                if side.find(head).is_some_and(|(old, _)| old >= merit) {
                    continue;
                }
                let step = side.label(
                    Step {
                        vertex: head,
                        after,
                        slot,
                    },
                    merit,
                )?;
                if let Some((rest, other_step)) = other.find(head)
                    && best.is_none_or(|(best, _)| merit.then(rest) > best)
                {
                    let mut steps = [other_step; 2];
                    steps[turn] = step;
                    best = Some((merit.then(rest), steps));
                }
            }
        }
        Ok(best.map(|(_, last)| {
            [0, 1].map(|side| Half {
                adjacency: pair.views[side].adjacency,
                steps: &self.sides[side].steps,
                last: last[side],
            })
        }))
    }
}

impl Side {
    fn reset(&mut self, vertex_count: usize) -> Result<(), Stop> {
        self.steps.clear();
        self.merits.clear();
        self.open.clear();
        if self.latest.len() < vertex_count {
            self.latest = zeroed(vertex_count)?;
        }
        Ok(())
    }

    /// The merit and the step of the best path to `vertex` so far.
    fn find(&self, vertex: u32) -> Option<(Merit, u32)> {
        let index = self.latest[vertex as usize];
        let step = self.steps.get(index as usize)?;
        (step.vertex == vertex).then(|| (self.merits[index as usize], index))
    }

    fn label(&mut self, step: Step, merit: Merit) -> Result<u32, Stop> {
        let index = self.steps.len() as u32;
        self.steps.try_push(step)?;
        self.merits.try_push(merit)?;
        self.latest[step.vertex as usize] = index;
        heap_push(&mut self.open, (merit, index))?;
        Ok(index)
    }
}
