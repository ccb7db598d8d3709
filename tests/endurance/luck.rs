//! Failed allocations and cancellations, for one call at a time.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU32, Ordering};

use ssbp::{Error, ErrorKind, Options};

use crate::DEFAULTS;

/// After so many more requests, this thread is refused any of so many bytes.
#[derive(Clone, Copy, Debug)]
pub struct Famine {
    pub after: u32,
    pub bytes: usize,
}

thread_local! {
    static FAMINE: Cell<Option<Famine>> = const { Cell::new(None) };
}

struct Stingy;

// SAFETY: the system's allocator does all the work. The trait's other methods call these two.
unsafe impl GlobalAlloc for Stingy {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if let Some(Famine { after, bytes }) = FAMINE.get().filter(|_| !std::thread::panicking()) {
            if after == 0 && layout.size() >= bytes {
                return std::ptr::null_mut();
            }
            let after = after.saturating_sub(1);
            FAMINE.set(Some(Famine { after, bytes }));
        }
        // SAFETY: the caller keeps the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the block came from `alloc` above.
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Stingy = Stingy;

pub fn during<T>(famine: Famine, call: impl FnOnce() -> T) -> T {
    FAMINE.set(Some(famine));
    let outcome = call();
    FAMINE.set(None);
    outcome
}

/// What befalls one call.
#[derive(Clone, Copy, Debug)]
pub enum Luck {
    Good,
    Starved(Famine),
    /// At this report.
    Cancelled(u32),
}

impl Luck {
    /// Returns whether the call succeeded. It may fail only by what befell it.
    pub fn call(self, call: impl FnOnce(Options<'_>) -> Result<(), Error>) -> bool {
        let reports = AtomicU32::new(0);
        let (outcome, excuse) = match self {
            Self::Good => (call(DEFAULTS), None),
            Self::Starved(famine) => (
                during(famine, || call(DEFAULTS)),
                Some(ErrorKind::OutOfMemory),
            ),
            Self::Cancelled(at) => {
                let cancel = |_| match reports.fetch_add(1, Ordering::Relaxed) == at {
                    true => ControlFlow::Break(()),
                    false => ControlFlow::Continue(()),
                };
                (call(DEFAULTS.progress(&cancel)), Some(ErrorKind::Cancelled))
            }
        };
        outcome
            .map_err(|error| assert_eq!(Some(error.kind()), excuse))
            .is_ok()
    }
}
