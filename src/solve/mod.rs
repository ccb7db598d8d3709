//! The engines, and the one place that picks among them.

mod answer;
mod bound;
mod dijkstra;
mod dlwx;
mod reached;
mod starts;
mod tuned;

use crate::error::Stop;
use crate::graph::View;
use crate::key::{Codec, NONE};
use crate::options::{Algorithm, Options};

use crate::tree::Tree;
use crate::watch::{STEPS_PER_REPORT, Watch};
pub(crate) use answer::{Answer, Draft, Sparse};
pub(crate) use bound::Bound;
use reached::Reached;

/// Where paths may start.
#[derive(Clone, Copy)]
pub(crate) enum Start<'a> {
    Sources(&'a [u32]),
    /// Anywhere, with the keys left in the widths of the answer's draft.
    Initial,
}

impl Draft {
    /// Leaves the initial keys of a solve from `sources` in the widths.
    #[inline(never)]
    fn start_at(
        &mut self,
        view: View<'_>,
        sources: &[u32],
        watch: &mut Watch<'_>,
    ) -> Result<(), Stop> {
        watch.refill(&mut self.widths, view.vertex_count(), NONE)?;
        for (at, &source) in sources.iter().enumerate() {
            watch.pulse(at)?;
            self.widths[source as usize] = view.top();
        }
        Ok(())
    }

    /// Runs an engine that turns a plain array of initial keys into final ones.
    #[inline]
    fn by_keys(
        &mut self,
        view: View<'_>,
        start: Start<'_>,
        options: &Options<'_>,
        watch: &mut Watch<'_>,
        engine: impl FnOnce(&mut [u64], Option<&mut Tree>, &mut Watch<'_>) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let vertex_count = view.vertex_count();
        if let Start::Sources(sources) = start {
            self.start_at(view, sources, watch)?;
        }
        if options.paths {
            self.tree.reset(vertex_count, watch)?;
        }
        engine(
            &mut self.widths,
            options.paths.then_some(&mut self.tree),
            watch,
        )?;
        decode(&mut self.widths, view.codec, watch)
    }
}

/// Turns keys into the bits of widths.
#[inline(never)]
pub(crate) fn decode(keys: &mut [u64], codec: Codec, watch: &mut Watch<'_>) -> Result<(), Stop> {
    keys.chunks_mut(STEPS_PER_REPORT).try_for_each(|piece| {
        piece.iter_mut().for_each(|key| *key = codec.capacity(*key));
        watch.pass(piece.len())
    })
}

/// The last answer, and every engine's scratch memory.
#[derive(Default)]
pub(crate) struct Engines {
    answer: Answer,
    dijkstra: dijkstra::Dijkstra,
    dlwx: dlwx::Dlwx,
    tuned: tuned::Tuned,
    departures: starts::Departures,
}

impl Engines {
    pub(crate) fn answer(&self) -> &Answer {
        &self.answer
    }

    pub(crate) fn answer_mut(&mut self) -> &mut Answer {
        &mut self.answer
    }

    /// Engines whose tuned one gives up on levels after `steps`.
    #[cfg(test)]
    pub(crate) fn impatient(steps: u64) -> Self {
        let mut engines = Self::default();
        engines.tuned.patience = Some(steps);
        engines
    }

    /// Finds every vertex's width, and the tree of paths if the options want it.
    pub(crate) fn solve(
        &mut self,
        view: View<'_>,
        start: Start<'_>,
        options: &Options<'_>,
        watch: &mut Watch<'_>,
    ) -> Result<(), Stop> {
        match view.rules() {
            None => self.run(view, start, options, watch),
            Some(_) => self.run_under_rules(view, start, options, watch),
        }
    }

    /// As [`Engines::solve`], if no start is excluded, and only the view's origin may lack transit.
    fn run(
        &mut self,
        view: View<'_>,
        start: Start<'_>,
        options: &Options<'_>,
        watch: &mut Watch<'_>,
    ) -> Result<(), Stop> {
        let Self {
            answer,
            dijkstra,
            dlwx,
            tuned,
            ..
        } = self;
        match options.algorithm {
            Algorithm::Auto => tuned.solve(view, start, options, answer, watch),
            Algorithm::Dijkstra => {
                answer
                    .draft()
                    .by_keys(view, start, options, watch, |widths, tree, watch| {
                        view.specialise(
                            #[inline(always)]
                            |view| dijkstra.solve(view, widths, tree, watch),
                        )
                    })
            }
            Algorithm::Dlwx => {
                answer
                    .draft()
                    .by_keys(view, start, options, watch, |widths, tree, watch| {
                        dlwx.solve(view, options, widths, tree, watch)
                    })
            }
        }
    }

    /// Solves from `source` when `bound` is known already, with its paths in the answer's tree.
    pub(crate) fn solve_above(
        &mut self,
        view: View<'_>,
        source: u32,
        bound: &Bound<'_>,
        options: &Options<'_>,
        watch: &mut Watch<'_>,
    ) -> Result<(), Stop> {
        let (view, draft) = (view.starting_at(source), self.answer.draft());
        self.tuned
            .solve_above(view, source, bound, options, draft, watch)
    }

    /// The key of one pair's width, by the options' engine. The view is the source's side of a pair.
    pub(crate) fn pair_width(
        &mut self,
        view: View<'_>,
        [source, target]: [u32; 2],
        options: &Options<'_>,
        watch: &mut Watch<'_>,
    ) -> Result<u64, Stop> {
        if options.algorithm == Algorithm::Dlwx {
            return self.dlwx.pair_width(
                view,
                (source, target),
                options,
                &mut self.answer.draft().widths,
                watch,
            );
        }
        self.solve(
            view,
            Start::Sources(&[source]),
            &options.paths(false),
            watch,
        )?;
        Ok(view.codec.key(self.answer.widths()[target as usize]))
    }
}
