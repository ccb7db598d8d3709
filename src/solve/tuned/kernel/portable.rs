//! Scanning an arc at a time. The vector kernels use this for what does not fill a vector.

use std::sync::atomic::Ordering::Relaxed;

use super::{Offer, OutArc, Span, Test, WORD};

/// Writes at `out` the offers that pass `test`, and returns their end.
///
/// # Safety
/// The spans lie within `arcs`, `test` covers every head, and `out` has room for every arc.
pub(super) unsafe fn scan(
    arcs: &[OutArc],
    spans: &[Span],
    test: Test<'_>,
    out: *mut Offer,
) -> *mut Offer {
    // SAFETY: by the contract above.
    unsafe {
        each_span(
            spans,
            test,
            out,
            #[inline(always)]
            |span, test, out| scan_span(arcs, span, test, out),
        )
    }
}

/// Folds `scan` over the spans, in a separate copy of the loop for each kind of test.
#[inline(always)]
pub(super) fn each_span(
    spans: &[Span],
    test: Test<'_>,
    mut out: *mut Offer,
    scan: impl Fn(Span, Test<'_>, *mut Offer) -> *mut Offer,
) -> *mut Offer {
    match test {
        Test::Settled(words) => {
            for &span in spans {
                out = scan(span, Test::Settled(words), out);
            }
        }
        Test::Labels(labels) => {
            for &span in spans {
                out = scan(span, Test::Labels(labels), out);
            }
        }
    }
    out
}

/// # Safety
/// As for [`scan`].
#[inline(always)]
pub(super) unsafe fn scan_span(
    arcs: &[OutArc],
    span: Span,
    test: Test<'_>,
    mut out: *mut Offer,
) -> *mut Offer {
    for slot in span.start as usize..span.end as usize {
        // SAFETY: by the contract of `scan`.
        unsafe {
            let OutArc { key, head } = *arcs.get_unchecked(slot);
            let key = key.min(span.width);
            out.write(Offer {
                key,
                vertex: head,
                slot: slot as u32,
            });
            out = out.add(match test {
                Test::Settled(words) => is_clear(words, head),
                Test::Labels(labels) => usize::from(
                    key > labels.cells.get_unchecked(head as usize).load(Relaxed) ^ labels.blank,
                ),
            });
        }
    }
    out
}

/// 1 if `vertex` is not in the set, and 0 if it is.
///
/// # Safety
/// `words` covers `vertex`.
#[inline(always)]
pub(super) unsafe fn is_clear(words: &[u32], vertex: u32) -> usize {
    // SAFETY: by the contract above.
    let word = unsafe { words.get_unchecked(vertex as usize / WORD) };
    (!word >> (vertex % u32::BITS) & 1) as usize
}
