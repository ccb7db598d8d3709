//! Lower bounds on what is left to the target, from a search back from it that goes on when asked.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::error::Stop;
use crate::graph::{OutArc, View};
use crate::platform::memory::heap_push;
use crate::route::labels::{Labels, OfVertex, UNSEEN};
use crate::route::merit::Sum;
use crate::watch::Watch;

#[derive(Clone, Copy)]
struct Label {
    rest: Sum,
    vertex: u32,
}

impl OfVertex for Label {
    fn vertex(&self) -> u32 {
        self.vertex
    }
}

/// Dijkstra's algorithm, stopped. Every vertex that it has not scanned is at least its radius away.
#[derive(Default)]
pub(super) struct Horizon {
    labels: Labels<Label>,
    open: BinaryHeap<(Reverse<Sum>, u32)>,
    radius: Sum,
    work: u64,
}

impl Horizon {
    pub(super) fn reset(&mut self, vertex_count: usize, target: u32) -> Result<(), Stop> {
        let label = |rest, vertex| Label { rest, vertex };
        self.labels.reset(vertex_count, label(Sum::NEVER, 0))?;
        let place = self.labels.add(label(Sum::ZERO, target))?;
        (self.radius, self.work) = (Sum::ZERO, 0);
        self.open.clear();
        heap_push(&mut self.open, (Reverse(Sum::ZERO), place))
    }

    /// No way from `vertex` to the target takes less, but for rounding. Along an arc this falls by no
    /// more than the arc takes.
    #[inline(always)]
    pub(super) fn rest(&self, vertex: u32) -> Sum {
        self.labels[self.labels.find(vertex)].rest.min(self.radius)
    }

    /// Goes on over `view`, whose slots `measure` measures, until it has taken `work` steps in all, or
    /// is past `limit`. Returns whether it moved.
    pub(super) fn widen(
        &mut self,
        view: View<'_>,
        measure: impl Fn(u32) -> f64,
        (work, limit): (u64, Sum),
        watch: &mut Watch<'_>,
    ) -> Result<bool, Stop> {
        let before = self.radius;
        while self.work < work
            && self.radius <= limit
            && let Some((Reverse(rest), place)) = self.open.pop()
        {
            let Label {
                rest: least,
                vertex,
            } = self.labels[place];
            if rest == least {
                let steps = 1 + view.slots_of(vertex).len();
                self.work += steps as u64;
                watch.advance(steps)?;
                for (slot, OutArc { head, .. }) in view.leaving(vertex) {
                    self.offer(head, rest.plus(Sum::of(measure(slot))))?;
                }
            }
            self.radius = self.open.peek().map_or(Sum::NEVER, |next| next.0.0);
        }
        Ok(self.radius != before)
    }

    #[inline(always)]
    fn offer(&mut self, vertex: u32, rest: Sum) -> Result<(), Stop> {
        let mut place = self.labels.find(vertex);
        if rest >= self.labels[place].rest {
            return Ok(());
        }
        match place {
            UNSEEN => place = self.labels.add(Label { rest, vertex })?,
            _ => self.labels[place].rest = rest,
        }
        heap_push(&mut self.open, (Reverse(rest), place))
    }
}
