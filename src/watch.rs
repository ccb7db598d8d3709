//! Counts work, and every so often lets the caller's progress callback cancel it.

use std::ops::{ControlFlow, Range};

use crate::error::Stop;

/// Told roughly what share of a call is done, from 0 to 1; `Break` cancels the call.
pub(crate) type Progress<'a> = &'a dyn Fn(f64) -> ControlFlow<()>;

/// Steps between two reports. A step is about one vertex or edge and at worst a few cache misses,
/// so reports are at most some milliseconds apart.
pub(crate) const STEPS_PER_REPORT: usize = 1 << 14;

pub(crate) struct Watch<'a> {
    progress: Option<Progress<'a>>,
    done: u64,
    next_report: u64,
    expected: u64,
}

impl<'a> Watch<'a> {
    /// Watches a call that should take about `expected` steps.
    pub(crate) fn new(progress: Option<Progress<'a>>, expected: u64) -> Self {
        Self {
            progress,
            done: 0,
            next_report: 0,
            expected,
        }
    }

    /// Counts steps, and reports to no one.
    pub(crate) fn idle() -> Self {
        Self::new(None, 0)
    }

    pub(crate) fn steps(&self) -> u64 {
        self.done
    }

    #[inline]
    pub(crate) fn advance(&mut self, steps: usize) -> Result<(), Stop> {
        self.done += steps as u64;
        if self.progress.is_none() || self.done < self.next_report {
            return Ok(());
        }
        self.report()
    }

    #[cold]
    pub(crate) fn report(&mut self) -> Result<(), Stop> {
        self.next_report = self.done + STEPS_PER_REPORT as u64;
        let share = (self.done as f64 / self.expected.max(1) as f64).min(1.0);
        match self.progress.map(|progress| progress(share)) {
            Some(ControlFlow::Break(())) => Err(Stop::Cancelled),
            _ => Ok(()),
        }
    }
}

/// Cuts `range` into pieces short enough to run between two reports.
pub(crate) fn pieces(range: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    let end = range.end;
    range
        .step_by(STEPS_PER_REPORT)
        .map(move |start| start..end.min(start + STEPS_PER_REPORT))
}
