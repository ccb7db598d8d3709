//! The vertices that are being scanned together.

use crate::error::Stop;
use crate::graph::OutArc;
use crate::platform::memory::{CACHE_LINE, TryVec, prefetch};
use crate::solve::tuned::tuning::BATCH_ARCS;

/// A vertex to scan: its width and its slots.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub(super) width: u64,
    pub(super) start: u32,
    pub(super) end: u32,
}

impl Span {
    fn len(self) -> usize {
        (self.end - self.start) as usize
    }
}

#[derive(Default)]
pub(in crate::solve::tuned) struct Batch {
    spans: Vec<Span>,
    /// The first span that is not done.
    next: usize,
    /// How many arcs are left.
    arc_count: usize,
}

impl Batch {
    pub(in crate::solve::tuned) fn is_done(&self) -> bool {
        self.arc_count == 0
    }

    #[inline(always)]
    pub(super) fn fill(&mut self, spans: impl ExactSizeIterator<Item = Span>) -> Result<(), Stop> {
        self.spans.clear();
        self.spans.make_room(spans.len())?;
        self.spans.extend(spans);
        self.next = 0;
        self.arc_count = self.spans.iter().map(|span| span.len()).sum();
        Ok(())
    }

    /// Empties each span that `skipped` says to.
    pub(super) fn skip(&mut self, skipped: impl Iterator<Item = bool>) {
        for (span, _) in self.spans.iter_mut().zip(skipped).filter(|pair| pair.1) {
            self.arc_count -= span.len();
            span.end = span.start;
        }
    }

    /// Starts fetching each span's first lines. The processor follows a longer one by itself.
    pub(super) fn fetch(&self, arcs: &[OutArc]) {
        match self.arc_count * size_of::<OutArc>() <= CACHE_LINE * self.spans.len() {
            true => self.fetch_lines::<2>(arcs),
            false => self.fetch_lines::<4>(arcs),
        }
    }

    fn fetch_lines<const LINES: usize>(&self, arcs: &[OutArc]) {
        // SAFETY: an empty slice needs only a pointer that is not null.
        let bytes = unsafe { std::slice::from_raw_parts(arcs.as_ptr().cast::<u8>(), 0) };
        for span in &self.spans {
            let first = span.start as usize * size_of::<OutArc>();
            let last = (span.end as usize * size_of::<OutArc>()).max(first + 1) - 1;
            prefetch(bytes, first);
            for line in 1..LINES {
                // Never a line beyond the span: memory is what the engine waits for.
                prefetch(bytes, last.min(first + line * CACHE_LINE));
            }
        }
    }

    /// Passes the next arcs to `scan`, with their count, which it also returns.
    #[inline(always)]
    pub(super) fn take_part(
        &mut self,
        scan: impl FnOnce(&[Span], usize) -> Result<(), Stop>,
    ) -> Result<usize, Stop> {
        let spans = &mut self.spans[self.next..];
        if self.arc_count <= BATCH_ARCS {
            scan(spans, self.arc_count)?;
            return Ok(std::mem::take(&mut self.arc_count));
        }
        let (mut last, mut wanted) = (0, BATCH_ARCS);
        while spans[last].len() < wanted {
            wanted -= spans[last].len();
            last += 1;
        }
        let rest = Span {
            start: spans[last].start + wanted as u32,
            ..spans[last]
        };
        spans[last].end = rest.start;
        scan(&spans[..=last], BATCH_ARCS)?;
        spans[last] = rest;
        self.next += last;
        self.arc_count -= BATCH_ARCS;
        Ok(BATCH_ARCS)
    }
}
