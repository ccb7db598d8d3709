//! A matrix by one search for each row, or for each column.

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::List;
use super::sweep::Sweep;
use crate::error::Stop;
use crate::graph::{Adjacency, Graph, OutArc, View};
use crate::key::Capacity;
use crate::options::{Algorithm, Direction, Options};
use crate::platform::memory::collect;
use crate::platform::team::{self, with_team};
use crate::prepare::{Aid, Hub};
use crate::solve::{Engines, Start};
use crate::watch::Watch;

/// From this many solves on, preparing a graph for one matrix repays itself.
const SOLVES_TO_PREPARE: usize = 24;

/// With this many times more sources than targets, it is quicker to solve toward each target.
const LOPSIDED: usize = 16;

/// From this mean degree on, thinning the arcs for one matrix repays itself.
const DENSE_DEGREE: usize = 12;

/// Less work than this does not repay starting a thread.
const STEPS_PER_THREAD: u64 = 1 << 19;

pub(super) fn fill<C: Capacity>(
    graph: &Graph,
    [sources, targets]: [List<'_>; 2],
    view: View<'_>,
    options: &Options<'_>,
    engines: &mut Engines,
    widths: &mut [C],
    watch: &mut Watch<'_>,
) -> Result<(), Stop> {
    let (direction, solves) = match targets.len.saturating_mul(LOPSIDED) <= sources.len {
        true => (Direction::ToTarget, targets.len),
        false => (Direction::FromSource, sources.len),
    };
    let is_worth_preparing = options.algorithm == Algorithm::Auto && solves >= SOLVES_TO_PREPARE;
    let mut aid = graph.aid(options);
    let own;
    if is_worth_preparing && !aid.is_prepared {
        own = graph.preparation(options, watch)?;
        aid = Aid::new(Some(&own), options);
    }
    let adjacency = graph.adjacency(direction, options.threads, watch)?;
    let mut thinned = None;
    if is_worth_preparing
        && !aid.hubs.is_empty()
        && adjacency.arcs().len() / DENSE_DEGREE >= adjacency.vertex_count()
    {
        thinned = Some(thin(adjacency, aid.hubs, direction, watch)?);
    }
    let whole = view.over(adjacency);
    let job = Job {
        view: view.over(thinned.as_ref().unwrap_or(adjacency)),
        whole,
        aid,
        options: options.paths(false).direction(direction),
    };
    if direction == Direction::FromSource {
        let rows = widths.chunks_mut(targets.len).enumerate();
        return spread(
            job,
            rows,
            engines,
            watch,
            |job, solver, (index, row), watch| {
                targets.pick(
                    solver.widths(job, sources.at(index), watch)?,
                    row.iter_mut(),
                );
                watch.advance(targets.len)
            },
        );
    }
    // Columns interleave, so threads take turns to write theirs.
    let widths = Mutex::new(widths);
    spread(
        job,
        0..targets.len,
        engines,
        watch,
        |job, solver, column, watch| {
            let found = solver.widths(job, targets.at(column), watch)?;
            sources.pick(
                found,
                lock(&widths)[column..].iter_mut().step_by(targets.len),
            );
            watch.advance(sources.len)
        },
    )
}

/// Runs `solve` on each of `lines`. They differ widely in cost, so a thread takes the next when it
/// is free.
fn spread<L>(
    mut job: Job<'_>,
    lines: impl ExactSizeIterator<Item = L> + Send,
    engines: &mut Engines,
    watch: &mut Watch<'_>,
    solve: impl Fn(&Job<'_>, &mut Solver<'_>, L, &mut Watch<'_>) -> Result<(), Stop> + Sync,
) -> Result<(), Stop> {
    let steps = job
        .whole
        .adjacency
        .size()
        .saturating_mul(lines.len() as u64);
    let crew = team::size(
        job.options.threads,
        lines.len().min((steps / STEPS_PER_THREAD) as usize),
    );
    if crew > 1 {
        job.options = job.options.threads(1);
    }
    let mut more_engines = collect((1..crew).map(|_| Engines::default()))?;
    let mut all_engines = std::iter::once(engines).chain(&mut more_engines);
    let mut solvers =
        collect((0..crew).map(|_| Solver::new(all_engines.next().expect("one each"))))?;
    let lines = Mutex::new(lines);
    let next_line = || lock(&lines).next();
    with_team(|team| {
        team.run(&mut solvers, watch, |solver, watch| {
            std::iter::from_fn(next_line).try_for_each(|line| solve(&job, solver, line, watch))
        })
    })
}

/// The team reports a panic, so a poisoned lock need not.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The arcs that can matter to a search that starts from a hub's bound. An arc no wider than the
/// way round through the hub never raises a label, and in a dense graph nearly all are such.
fn thin(
    adjacency: &Adjacency,
    hubs: &[Hub],
    direction: Direction,
    watch: &mut Watch<'_>,
) -> Result<Adjacency, Stop> {
    let beats_a_hub = |tail: u32, OutArc { key, head }| {
        hubs.iter().any(|hub| {
            let [first, second] = hub.legs(direction);
            key > first.keys[tail as usize].min(second.keys[head as usize])
        })
    };
    adjacency.filtered(beats_a_hub, watch)
}

/// What all the solves of one matrix share.
struct Job<'a> {
    /// Perhaps thinned, and then good only for a search that starts from a hub's bound.
    view: View<'a>,
    whole: View<'a>,
    aid: Aid<'a>,
    options: Options<'a>,
}

/// One thread's scratch memory.
struct Solver<'a> {
    engines: &'a mut Engines,
    /// Takes over once a solve has needed more than linear time, which cost no more than its sort.
    sweep: Option<Sweep>,
}

impl<'a> Solver<'a> {
    fn new(engines: &'a mut Engines) -> Self {
        Self {
            engines,
            sweep: None,
        }
    }

    fn widths(
        &mut self,
        job: &Job<'_>,
        source: u32,
        watch: &mut Watch<'_>,
    ) -> Result<&[u64], Stop> {
        if let Some(ref mut sweep) = self.sweep {
            return sweep.widths(job.whole, source, watch);
        }
        job.aid.solve(
            self.engines,
            job.view,
            Start::Sources(&[source]),
            &job.options,
            watch,
        )?;
        if self.engines.answer().needed_heap() {
            self.sweep = Some(Sweep::new(job.whole, watch)?);
        }
        Ok(self.engines.answer().widths())
    }
}
