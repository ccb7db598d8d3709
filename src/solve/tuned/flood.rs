//! The loop over levels: take the widest, and split it or flood it.

use super::Tuned;
use super::kernel::Kernel;
use super::offer::Offer;
use super::paths;
use super::tuning::*;
use super::worker::{Level, Worker};
use crate::error::Stop;
use crate::key::NONE;
use crate::platform::memory::TryVec;
use crate::platform::team::Team;
use crate::watch::Watch;

/// How a flood ended.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Done,
    /// Its queue grew too long.
    Crowded,
    /// It corrected too many labels.
    Tangled,
}

/// One solve in progress.
pub(super) struct Flood<'a, 'b> {
    pub(super) state: &'a mut Tuned,
    pub(super) kernel: &'a Kernel<'a>,
    pub(super) team: &'a mut Team<'b>,
    pub(super) crew: usize,
    pub(super) paths: bool,
    /// The step count at which levels are given up for a heap.
    pub(super) deadline: u64,
}

impl Flood<'_, '_> {
    /// Starts from the first worker's queue, and ends with every reachable vertex settled.
    /// Returns whether it gave up on levels.
    pub(super) fn run(&mut self, watch: &mut Watch<'_>) -> Result<bool, Stop> {
        let vertex_count = self.kernel.labels().cells.len();

        self.take_levels(
            (vertex_count / VERTICES_PER_AIM).clamp(FIRST_AIM, GREATEST_AIM * self.crew),
            watch,
        )?;
        let gave_up = self.state.levels.len() > 0;
        if gave_up {
            self.finish_in_order(watch)?;
        }
        // What was scanned in a level that was then split has waited until now to be judged.
        let state = &mut *self.state;
        state.workers[0].scanned.try_extend(&state.doubtful)?;
        self.settle(watch)?;
        self.state.workers[0].hear(&self.state.settled);
        Ok(gave_up)
    }

    fn take_levels(&mut self, greatest_aim: usize, watch: &mut Watch<'_>) -> Result<(), Stop> {
        let mut aim = FIRST_AIM;
        let mut is_busy = false;
        while let Some(low) = self.state.levels.low() {
            if watch.steps() > self.deadline || self.state.levels.len() > MOST_LEVELS {
                break;
            }
            self.gather(is_busy, watch)?;
            let count = self.sum(|worker| worker.queue.len());
            is_busy = count >= OFFERS_TO_SHARE;
            let is_exact = self.highest() == low;
            // A lone worker settles the vertices of a one-key level as it scans them.
            let needs_record = !is_exact || self.paths || self.crew > 1;
            let level = Level {
                low,
                is_exact,
                needs_record,
            };
            let outcome = match count {
                0 => Outcome::Done,
                _ if !is_exact && count > 2 * aim => Outcome::Crowded,
                _ => self.flood(level, aim, watch)?,
            };
            let scans = self.sum(|worker| worker.scanned.len());
            if outcome == Outcome::Done {
                let corrections = self.sum(|worker| worker.corrections);
                if 4 * scans >= aim && 2 * corrections * SCANS_PER_CORRECTION <= scans {
                    aim = greatest_aim.min(aim + aim / 4 + 1);
                }
                self.settle(watch)?;
                self.state.levels.pop();
                continue;
            }
            if outcome == Outcome::Tangled {
                aim = FEW.max(aim / 2);
            }
            for worker in &mut self.state.workers[..self.crew] {
                self.state.doubtful.try_extend(&worker.scanned)?;
                worker.scanned.clear();
            }
            self.split(aim, watch)?;
        }
        Ok(())
    }

    /// Scans the queues, and what they lead to within `level`, unless that turns out badly.
    fn flood(&mut self, level: Level, aim: usize, watch: &mut Watch<'_>) -> Result<Outcome, Stop> {
        let (kernel, crew, is_exact) = (self.kernel, self.crew, level.is_exact);
        let judge = |queued: usize, scans: usize, corrections: usize| match () {
            _ if queued == 0 => Some(Outcome::Done),
            _ if is_exact => None,
            _ if corrections > FREE_CORRECTIONS + scans / SCANS_PER_CORRECTION => {
                Some(Outcome::Tangled)
            }
            _ if queued > CROWDING * aim => Some(Outcome::Crowded),
            _ => None,
        };
        let is_over = |worker: &Worker| {
            judge(worker.queue.len(), worker.scanned.len(), worker.corrections).is_some()
        };

        loop {
            let queued = self.sum(|worker| worker.queue.len());
            let (scans, corrections) = (
                self.sum(|worker| worker.scanned.len()),
                self.sum(|worker| worker.corrections),
            );
            if let Some(outcome) = judge(queued, scans, corrections) {
                return Ok(outcome);
            }
            if is_exact {
                self.settle(watch)?;
            } else if watch.steps() > self.deadline {
                return Ok(Outcome::Tangled);
            }
            let is_shared = crew > 1 && queued >= OFFERS_TO_SHARE.max(2 * FEW * crew);
            let Tuned {
                workers, settled, ..
            } = &mut *self.state;
            share_out(&mut workers[..crew], if is_shared { crew } else { 1 })?;
            if is_shared {
                self.team
                    .run(&mut workers[..crew], watch, |worker, watch| {
                        worker.hear(settled);
                        worker.scan_batches::<true>(kernel, level, is_over, watch)
                    })?;
                continue;
            }
            let worker = &mut workers[0];
            worker.hear(settled);
            if queued > FEW {
                let should_stop = |worker: &Worker| {
                    is_over(worker) || (crew > 1 && worker.queue.len() > queued + OFFERS_TO_SHARE)
                };
                worker.scan_batches::<false>(kernel, level, should_stop, watch)?;
                continue;
            }
            worker.scan_in_order(kernel, level.low, MANY, watch)?;
            if !is_exact && worker.queue.len() > 2 * aim {
                return Ok(Outcome::Crowded);
            }
        }
    }

    /// Splits the top level, whose offers are in the queues.
    fn split(&mut self, aim: usize, watch: &mut Watch<'_>) -> Result<(), Stop> {
        let (count, high) = (self.sum(|worker| worker.queue.len()), self.highest());
        let Tuned {
            workers, levels, ..
        } = &mut *self.state;
        let workers = &mut workers[..self.crew];
        if levels.low() == Some(high) {
            // A flood stopped with only one key left, so the level is now exact as it stands.
            return Ok(());
        }
        let first = levels.len() - 1;
        levels.split(count / aim, count, high, |mut index| {
            let mut queues = workers.iter().map(|worker| &worker.queue);
            let found = queues.find_map(|queue| {
                queue.get(index).or_else(|| {
                    index -= queue.len();
                    None
                })
            });
            found.map_or(high, |offer| offer.key)
        })?;
        let levels = &*levels;
        run_on(
            self.team,
            workers,
            count >= OFFERS_TO_SHARE,
            watch,
            |worker, watch| worker.refile(levels, first, watch),
        )
    }

    /// Brings the top level's offers into the queues.
    fn gather(&mut self, is_busy: bool, watch: &mut Watch<'_>) -> Result<(), Stop> {
        let is_busy = is_busy || self.sum(|worker| worker.far.len()) >= OFFERS_TO_SHARE;
        let (
            Tuned {
                workers,
                levels,
                settled,
                ..
            },
            kernel,
        ) = (&mut *self.state, self.kernel);
        run_on(
            self.team,
            &mut workers[..self.crew],
            is_busy,
            watch,
            |worker, watch| {
                worker.hear(settled);
                worker.gather(kernel, levels, watch)
            },
        )
    }

    /// Ends the solve as Dijkstra's algorithm would, which scans each vertex once more at most.
    fn finish_in_order(&mut self, watch: &mut Watch<'_>) -> Result<(), Stop> {
        while self.state.levels.len() > 0 {
            self.gather(false, watch)?;
            self.state.levels.pop();
        }
        share_out(&mut self.state.workers[..self.crew], 1)?;
        self.state.workers[0].scan_in_order(self.kernel, NONE + 1, usize::MAX, watch)?;
        self.settle(watch)
    }

    /// Declares that the vertices scanned have their final labels.
    fn settle(&mut self, watch: &mut Watch<'_>) -> Result<(), Stop> {
        let Tuned {
            workers,
            settled,
            last_arcs,
            ..
        } = &mut *self.state;
        let workers = &mut workers[..self.crew];
        if workers.iter().all(|worker| worker.heard == settled.len()) {
            settled.clear();
            workers.iter_mut().for_each(|worker| worker.heard = 0);
        }
        let labels = self.kernel.labels();
        for worker in workers {
            if self.paths {
                paths::mark(&worker.scanned, labels, last_arcs, watch)?;
            }
            settled.make_room(worker.scanned.len())?;
            settled.extend(worker.scanned.iter().map(|offer| offer.vertex));
            worker.scanned.clear();
        }
        watch.advance(1)
    }

    fn sum(&self, of: impl Fn(&Worker) -> usize) -> usize {
        self.state.workers[..self.crew].iter().map(of).sum()
    }

    /// The greatest key in the queues.
    fn highest(&self) -> u64 {
        let queues = self.state.workers[..self.crew]
            .iter()
            .flat_map(|worker| &worker.queue);
        queues.fold(NONE, |high, offer| high.max(offer.key))
    }
}

/// Runs `job` on every worker: side by side if `is_busy`, or else in turn on this thread.
#[inline]
fn run_on(
    team: &mut Team<'_>,
    workers: &mut [Worker],
    is_busy: bool,
    watch: &mut Watch<'_>,
    job: impl Fn(&mut Worker, &mut Watch<'_>) -> Result<(), Stop> + Sync,
) -> Result<(), Stop> {
    match is_busy {
        true => team.run(workers, watch, job),
        false => workers.iter_mut().try_for_each(|worker| job(worker, watch)),
    }
}

/// Moves offers so that the first `takers` workers have about equal queues, and the rest none.
#[inline]
fn share_out(workers: &mut [Worker], takers: usize) -> Result<(), Stop> {
    let [first, others @ ..] = workers else {
        return Ok(());
    };
    let total = first.queue.len()
        + others
            .iter()
            .map(|worker| worker.queue.len())
            .sum::<usize>();
    let share = if takers > 1 { total / takers } else { 0 };
    // A worker that has enough for a round needs no more, and loses none unless another does.
    if takers > 1
        && first.queue.len() >= ROUND
        && others.iter().all(|worker| worker.queue.len() >= ROUND)
    {
        return Ok(());
    }
    for worker in others.iter_mut() {
        hand_over(&mut worker.queue, usize::MAX, share, &mut first.queue)?;
    }
    for worker in others {
        hand_over(
            &mut first.queue,
            share - worker.queue.len(),
            0,
            &mut worker.queue,
        )?;
    }
    Ok(())
}

/// Moves up to `most` offers from `from`, leaving at least `keep`.
fn hand_over(
    from: &mut Vec<Offer>,
    most: usize,
    keep: usize,
    to: &mut Vec<Offer>,
) -> Result<(), Stop> {
    let rest = from.len().saturating_sub(most).max(keep).min(from.len());
    to.try_extend(&from[rest..])?;
    from.truncate(rest);
    Ok(())
}
