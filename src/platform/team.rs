//! A team of threads that lives for one call. The caller's thread leads, and does any work that no
//! helper picks up, so a thread that is slow to start, or never starts, costs only time.

use std::any::Any;
use std::cell::UnsafeCell;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicU8, AtomicUsize};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::AtomicU64;
use super::array::Array;
use super::thread::{Task, Thread, cores};
use crate::error::Stop;
use crate::watch::Watch;

/// How many threads to use when `asked` for (0: every core) and at most `useful` can be kept busy.
pub(crate) fn size(asked: u32, useful: usize) -> usize {
    match asked {
        _ if useful <= 1 => 1,
        0 => cores().min(useful),
        1 => 1,
        _ => cores().min(useful).min(asked as usize),
    }
}

/// Lends a team to `body`. Helpers start when first needed, and are joined before this returns.
pub(crate) fn with_team<R>(body: impl FnOnce(&mut Team<'_>) -> R) -> R {
    let board = Board::default();
    body(&mut Team {
        board: &board,
        helpers: Array::new(),
        wanted: 0,
    })
}

pub(crate) struct Team<'a> {
    board: &'a Board,
    helpers: Array<Thread<'a>>,
    /// How many helpers have been tried for, whether or not they started.
    wanted: usize,
}

impl Team<'_> {
    /// Runs `job` on every item, a thread to each. The progress callback runs on this thread only.
    #[inline]
    pub(crate) fn run<T: Send>(
        &mut self,
        items: &mut [T],
        watch: &mut Watch<'_>,
        job: impl Fn(&mut T, &mut Watch<'_>) -> Result<(), Stop> + Sync,
    ) -> Result<(), Stop> {
        if let [only] = items {
            return job(only, watch);
        }
        let count = items.len();
        let items = Items(items.as_mut_ptr());
        // SAFETY: `share` passes each index below `count` once, and returns when all have ended.
        self.share(count, watch, &|index, watch| unsafe {
            job(&mut *items.at(index), watch)
        })
    }

    fn share(&mut self, count: usize, watch: &mut Watch<'_>, job: &Job<'_>) -> Result<(), Stop> {
        if count == 0 {
            return Ok(());
        }
        self.hire(count - 1);
        let board = self.board;
        // SAFETY: no ticket is out, so no helper reads the job. Its lifetime is erased, but this
        // function neither returns nor unwinds until every ticket has been served.
        unsafe { *board.job.get() = Some(std::mem::transmute::<&Job<'_>, &Job<'static>>(job)) };
        board.unfinished.store(count, Relaxed);
        board.tickets.store(count - 1, Release);

        let mut ticket = Some(0);
        while let Some(index) = ticket {
            board.attempt(|| job(index, watch));
            board.unfinished.fetch_sub(1, Release);
            ticket = board.take_ticket();
        }
        let mut wait = Wait::default();
        while board.unfinished.load(Acquire) > 0 {
            wait.pause();
            if wait.is_time_to_report() {
                board.attempt(|| watch.report());
            }
        }
        let steps = board.steps.swap(0, Relaxed);
        match board.failure.swap(0, Relaxed) {
            0 => watch.advance(steps as usize),
            OUT_OF_MEMORY => Err(Stop::OutOfMemory),
            CANCELLED => Err(Stop::Cancelled),
            _ => resume_unwind(board.swap_panic(None).unwrap_or_else(|| Box::new(()))),
        }
    }

    fn hire(&mut self, count: usize) {
        while self.wanted < count {
            self.wanted += 1;
            if self.helpers.make_room(1).is_ok() {
                // SAFETY: `with_team` owns the team, and drops it with its threads.
                if let Some(helper) = unsafe { Thread::start(self.board) } {
                    self.helpers.push(helper);
                }
            }
        }
    }
}

impl Drop for Team<'_> {
    fn drop(&mut self) {
        self.board.dismissed.store(true, Release);
    }
}

type Job<'a> = dyn Fn(usize, &mut Watch<'_>) -> Result<(), Stop> + Sync + 'a;

type Panic = Box<dyn Any + Send>;

struct Items<T>(*mut T);

// SAFETY: each item goes to one thread only.
unsafe impl<T: Send> Sync for Items<T> {}

impl<T> Items<T> {
    fn at(&self, index: usize) -> *mut T {
        self.0.wrapping_add(index)
    }
}

// Failures, the gravest last: one thread's trouble makes the others report a cancellation.
const CANCELLED: u8 = 1;
const OUT_OF_MEMORY: u8 = 2;
const PANICKED: u8 = 3;

/// Where the leader posts work for the helpers.
#[derive(Default)]
struct Board {
    job: UnsafeCell<Option<&'static Job<'static>>>,
    /// Indices `1..=tickets` of the job are unclaimed.
    tickets: AtomicUsize,
    unfinished: AtomicUsize,
    steps: AtomicU64,
    failure: AtomicU8,
    /// A panic from any thread, for the leader to pass on.
    panic: Mutex<Option<Panic>>,
    dismissed: AtomicBool,
}

// SAFETY: `job` is written only while no ticket is out, and read only by a ticket's holder.
unsafe impl Sync for Board {}

impl Board {
    fn take_ticket(&self) -> Option<usize> {
        self.tickets
            .fetch_update(Acquire, Relaxed, |left| left.checked_sub(1))
            .ok()
    }

    /// Runs `work` unless something has failed already, and records its failure.
    fn attempt(&self, work: impl FnOnce() -> Result<(), Stop>) {
        if self.failure.load(Relaxed) != 0 {
            return;
        }
        let failure = match catch_unwind(AssertUnwindSafe(work)) {
            Ok(Ok(())) => return,
            Ok(Err(Stop::Cancelled)) => CANCELLED,
            Ok(Err(Stop::OutOfMemory)) => OUT_OF_MEMORY,
            Err(panic) => {
                self.swap_panic(Some(panic));
                PANICKED
            }
        };
        self.failure.fetch_max(failure, Relaxed);
    }

    fn swap_panic(&self, panic: Option<Panic>) -> Option<Panic> {
        let mut held = self.panic.lock().unwrap_or_else(PoisonError::into_inner);
        std::mem::replace(&mut held, panic)
    }
}

impl Task for Board {
    fn run(&self) {
        let heed_others = |_| match self.failure.load(Relaxed) {
            0 => ControlFlow::Continue(()),
            _ => ControlFlow::Break(()),
        };
        let mut wait = Wait::default();
        while !self.dismissed.load(Acquire) {
            let Some(index) = self.take_ticket() else {
                wait.pause();
                continue;
            };
            let mut watch = Watch::new(Some(&heed_others), 0);
            // SAFETY: this thread holds a ticket.
            if let Some(job) = unsafe { *self.job.get() } {
                self.attempt(|| job(index, &mut watch));
            }
            self.steps.fetch_add(watch.steps(), Relaxed);
            self.unfinished.fetch_sub(1, Release);
            wait = Wait::default();
        }
    }
}

/// Waiting that starts eager, because jobs can be microseconds apart, and ends asleep.
#[derive(Default)]
struct Wait {
    pauses: u32,
    last_report: Option<Instant>,
}

impl Wait {
    const SPINS: u32 = 1 << 10;
    const YIELDS: u32 = 1 << 12;
    const NAP: Duration = Duration::from_micros(100);
    const REPORT_EVERY: Duration = Duration::from_millis(2);

    fn pause(&mut self) {
        self.pauses = self.pauses.saturating_add(1);
        match self.pauses {
            ..Self::SPINS => std::hint::spin_loop(),
            Self::SPINS..Self::YIELDS => std::thread::yield_now(),
            _ => std::thread::sleep(Self::NAP),
        }
    }

    /// By the clock, not by counting pauses: on a busy machine each yield can last milliseconds.
    fn is_time_to_report(&mut self) -> bool {
        if self.pauses < Self::SPINS {
            return false;
        }
        let now = Instant::now();
        let is_time = now - *self.last_report.get_or_insert(now) >= Self::REPORT_EVERY;
        if is_time {
            self.last_report = Some(now);
        }
        is_time
    }
}

#[cfg(all(test, target_os = "linux"))]
mod tests;
