//! Starting a solve from vertices that are excluded, or have no transit.
//!
//! An engine goes on from no vertex without transit but one, the view's origin. A path may start at any,
//! though, and be narrower from there than the best path that ends there. So their first hops are taken
//! beforehand, as initial values of their neighbours, and linked into the tree afterwards.

use super::{Draft, Engines, Start};
use crate::error::Stop;
use crate::graph::{Link, OutArc, View};
use crate::key::NONE;
use crate::options::Options;
use crate::platform::array::Array;
use crate::tree::NO_VERTEX;
use crate::watch::{Watch, pieces};

#[derive(Default)]
pub(super) struct Departures {
    /// The starts without transit, in order, each with its initial key.
    starts: Array<(u32, u64)>,
    /// Their arcs that raised an initial value, in the order that they did.
    first_hops: Array<Link>,
}

impl Engines {
    /// The initial key of `vertex`, if it had no transit in the last solve. A path that leads on from
    /// it then starts there, whatever its parent. Only a solve from initial values needs asking.
    pub(crate) fn departure(&self, vertex: u32) -> Option<u64> {
        let starts = &self.departures.starts;
        let place = starts.binary_search_by_key(&vertex, |start| start.0).ok()?;
        Some(starts[place].1)
    }

    pub(crate) fn forget_departures(&mut self) {
        self.departures.starts.clear();
    }

    pub(super) fn run_under_rules(
        &mut self,
        view: View<'_>,
        start: Start<'_>,
        options: &Options<'_>,
        watch: &mut Watch<'_>,
    ) -> Result<(), Stop> {
        match start {
            Start::Sources(&[source]) if view.excludes(source) => {
                return self.run(view, Start::Sources(&[]), options, watch);
            }
            Start::Sources(&[source]) => {
                return self.run(view.starting_at(source), start, options, watch);
            }
            Start::Sources(sources) if sources.iter().all(|&source| view.is_open(source)) => {
                return self.run(view, start, options, watch);
            }
            Start::Sources(sources) => self.answer.draft().start_at(view, sources, watch)?,
            Start::Initial => {}
        }
        self.departures
            .leave(view, &mut self.answer.draft().widths, watch)?;
        self.run(view, Start::Initial, options, watch)?;
        if options.paths {
            self.departures.link(self.answer.draft(), watch)?;
        }
        Ok(())
    }
}

impl Departures {
    /// Turns the caller's initial keys into those that an engine needs.
    fn leave(
        &mut self,
        view: View<'_>,
        keys: &mut [u64],
        watch: &mut Watch<'_>,
    ) -> Result<(), Stop> {
        self.starts.clear();
        self.first_hops.clear();
        for piece in pieces(0..keys.len()) {
            watch.advance(piece.len())?;
            for (vertex, key) in (piece.start as u32..).zip(&mut keys[piece]) {
                if view.excludes(vertex) {
                    *key = NONE;
                } else if *key != NONE && !view.has_transit(vertex) {
                    self.starts.try_push((vertex, *key))?;
                }
            }
        }
        for &(tail, initial) in &self.starts {
            watch.advance(1 + view.adjacency.slots_of(tail).len())?;
            for arc in view.starting_at(tail).scan(tail, watch) {
                let (slot, OutArc { key, head }) = arc?;
                if key.min(initial) > keys[head as usize] {
                    keys[head as usize] = key.min(initial);
                    self.first_hops.try_push(view.adjacency.link(tail, slot))?;
                }
            }
        }
        Ok(())
    }

    /// A head that the engine left as a root has just the width that its last first hop gave it.
    fn link(&self, draft: &mut Draft, watch: &mut Watch<'_>) -> Result<(), Stop> {
        for hop in self.first_hops.iter().rev() {
            watch.advance(1)?;
            if draft.tree.parents[hop.head as usize] == NO_VERTEX {
                draft.tree.link(hop.head, hop.tail, hop.edge.into());
            }
        }
        Ok(())
    }
}
