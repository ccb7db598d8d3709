//! Decides whether a part of a preparation is worth repairing, or making again.
//!
//! A repair is usually tiny, but some are as dear as a solve, and a caller may change every edge
//! between two questions, or never ask what the part answers. So upkeep is paid for by questions.
//! Each that could use the part earns it *credit*: half the steps that it would take without. Repairs
//! and renewals spend that, and so add at most half to what the questions would have cost anyway.
//! Between two questions repairs also stop at a fraction of the price of a new part. A part whose
//! repair cannot be paid for is dropped, and questions do without until it is renewed.
//!
//! Only steps are counted, never time, so the same calls always lead to the same state.

use std::sync::OnceLock;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};

use crate::error::{Stop, optional};
use crate::watch::Watch;

/// The most credit, in prices: enough to repair a part, and then renew it twice running.
const MOST_CREDIT: u64 = 3;
/// Between two questions, repairs may take the price over this.
const PRICE_PER_ALLOWANCE: u64 = 2;
/// Edits wear a part even when it is repaired: a hub loses its wide edges, and bounds on costs grow
/// loose. So it is refreshed once questions have searched for this many times its price.
const MOST_PATIENCE: u64 = 4;
/// A repair that takes the price over this has changed much. Patience then drops to the price over
/// the second number, and doubles with each refresh.
const PRICE_PER_UPHEAVAL: u64 = 32;
const PRICE_PER_LEAST_PATIENCE: u64 = 4;

/// Threads that ask at once may lose each other's counts, which costs only speed.
pub(super) struct Kept<T> {
    part: OnceLock<T>,
    /// About the steps that making the part takes.
    price: u64,
    credit: AtomicU64,
    /// The steps that repairs may take before the next question.
    allowance: AtomicU64,
    /// The steps that questions have searched since the part was made or dropped.
    toil: AtomicU64,
    /// The toil at which it is refreshed, or made again.
    patience: u64,
    /// Whether there was an edit since the part was made.
    is_worn: bool,
    /// Whether the next renewal is to make the part, whatever the credit.
    is_owed: bool,
    /// Whether the part is missing for lack of memory.
    is_starved: bool,
    /// Whether a question may make the missing part.
    is_due: AtomicBool,
}

impl<T> Kept<T> {
    /// With no part yet.
    pub(super) fn new(price: u64) -> Self {
        Self {
            part: OnceLock::new(),
            price,
            credit: AtomicU64::new(MOST_CREDIT * price),
            allowance: AtomicU64::new(price / PRICE_PER_ALLOWANCE),
            toil: AtomicU64::new(0),
            patience: price,
            is_worn: true,
            is_owed: false,
            is_starved: false,
            is_due: AtomicBool::new(false),
        }
    }

    pub(super) fn get(&self) -> Option<&T> {
        self.part.get()
    }

    pub(super) fn is_starved(&self) -> bool {
        self.is_starved
    }

    pub(super) fn set_price(&mut self, price: u64) {
        self.price = price;
    }

    /// Notes a question that searched for `steps`, and would take `worth` without the part.
    pub(super) fn note_question(&self, worth: u64, steps: u64) {
        // Full counts are not written, so that threads do not fight over their cache line.
        let add = |count: &AtomicU64, more: u64, most: u64| {
            let old = count.load(Relaxed);
            if more > 0 && old < most {
                count.store(most.min(old.saturating_add(more)), Relaxed);
            }
        };
        add(&self.credit, worth / 2, MOST_CREDIT * self.price);
        add(&self.allowance, u64::MAX, self.price / PRICE_PER_ALLOWANCE);
        add(&self.toil, steps, self.patience);
    }

    /// Has `repair` bring the part up to date, or else drops it.
    #[inline]
    pub(super) fn repair(
        &mut self,
        watch: &mut Watch<'_>,
        repair: impl FnOnce(&mut T, &mut Watch<'_>) -> Result<(), Stop>,
    ) {
        self.is_worn = true;
        let Some(part) = self.part.get_mut() else {
            return;
        };
        let (credit, allowance) = (self.credit.get_mut(), self.allowance.get_mut());
        let was_just_used = *allowance >= self.price / PRICE_PER_ALLOWANCE;
        let before = watch.steps();
        let outcome = watch.within(*allowance.min(credit), |watch| repair(part, watch));
        let steps = watch.steps() - before;
        for count in [self.credit.get_mut(), self.allowance.get_mut()] {
            *count = count.saturating_sub(steps);
        }
        if outcome != Ok(Some(())) {
            self.part.take();
            (self.patience, self.is_starved) = (self.price, outcome.is_err());
            // After one dear edit the part will be missed at once. A run of edits may go on.
            *self.toil.get_mut() = if was_just_used { self.price } else { 0 };
        } else if steps >= self.price / PRICE_PER_UPHEAVAL {
            self.patience = self.price / PRICE_PER_LEAST_PATIENCE;
            *self.toil.get_mut() = 0;
        }
    }

    /// Drops the part after a change too large to repair, which pays for a new one by its size.
    pub(super) fn replace(&mut self) {
        self.part.take();
        self.is_owed = true;
    }

    /// Makes or refreshes the part if that is owed, or has been paid for. `work` is given any part
    /// that there is, and may return a new one. Lack of memory is no failure.
    #[inline]
    pub(super) fn renew(
        &mut self,
        work: impl FnOnce(Option<&mut T>) -> Result<Option<T>, Stop>,
    ) -> Result<(), Stop> {
        let is_missed = self.is_worn && *self.toil.get_mut() >= self.patience;
        if self.is_owed || (is_missed && self.spend_price()) {
            if let Some(part) = optional(work(self.part.get_mut()))?.flatten() {
                self.set(part);
            }
            (self.is_worn, self.is_owed) = (false, false);
            self.is_starved = self.get().is_none();
            self.patience = (2 * self.patience).min(MOST_PATIENCE * self.price);
            *self.toil.get_mut() = 0;
        }
        *self.is_due.get_mut() =
            self.get().is_none() && !self.is_starved && *self.credit.get_mut() >= self.price;
        Ok(())
    }

    /// Lets the first question after a run of edits make the part that they dropped. Others that
    /// ask meanwhile do without, and so do all if it fails.
    pub(super) fn renew_if_due(&self, make: impl FnOnce() -> Result<T, Stop>) {
        if self.is_due.load(Relaxed)
            && self.is_due.swap(false, Relaxed)
            && self.spend_price()
            && let Ok(part) = make()
        {
            self.part.get_or_init(|| part);
            self.toil.store(0, Relaxed);
        }
    }

    pub(super) fn set(&mut self, part: T) {
        (self.part, self.patience) = (part.into(), MOST_PATIENCE * self.price);
        (self.is_worn, self.is_owed, self.is_starved) = (false, false, false);
        (*self.toil.get_mut(), *self.is_due.get_mut()) = (0, false);
        *self.allowance.get_mut() = self.price / PRICE_PER_ALLOWANCE;
    }

    fn spend_price(&self) -> bool {
        let rest = self.credit.load(Relaxed).checked_sub(self.price);
        rest.map(|rest| self.credit.store(rest, Relaxed)).is_some()
    }
}
