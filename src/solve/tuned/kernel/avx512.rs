//! Scanning eight arcs at a time with AVX-512.
//!
//! Only whole vectors are loaded. A masked load of a short span would wait for a cache line that
//! the span does not reach, and measured slower than the portable loop.

use std::arch::x86_64::*;

use super::{Offer, OutArc, Span, Test, portable};
use crate::platform::memory::prefetch;

const LANES: u32 = 8;

/// As [`portable::scan`].
///
/// # Safety
/// As there; `out` has room for a vector more, and no other thread writes to labels under test.
#[target_feature(enable = "avx512f,avx512vl,bmi1,bmi2,popcnt")]
pub(super) unsafe fn scan(
    arcs: &[OutArc],
    spans: &[Span],
    test: Test<'_>,
    out: *mut Offer,
) -> *mut Offer {
    // Where the 32-bit halves of the keys, and the heads, lie among eight arcs.
    let key_places = _mm512_setr_epi32(0, 1, 3, 4, 6, 7, 9, 10, 12, 13, 15, 16, 18, 19, 21, 22);
    let head_places = _mm512_setr_epi32(2, 0, 5, 0, 8, 0, 11, 0, 14, 0, 17, 0, 20, 0, 23, 0);
    let lanes = _mm512_setr_epi32(0, 0, 0, 1, 0, 2, 0, 3, 0, 4, 0, 5, 0, 6, 0, 7);
    // These pair each key with its head and slot, four offers to a vector.
    let first_four = _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11);
    let last_four = _mm512_setr_epi64(4, 12, 5, 13, 6, 14, 7, 15);

    portable::each_span(
        spans,
        test,
        out,
        #[inline(always)]
        |mut span, test, mut out| {
            // SAFETY: eight arcs are loaded only while the span has eight, and by the contract above.
            unsafe {
                while span.end - span.start >= LANES {
                    let at = arcs.as_ptr().add(span.start as usize).cast::<i32>();
                    for ahead in [64, 68] {
                        prefetch(
                            arcs,
                            (span.start as usize + ahead).min(span.end as usize - 1),
                        );
                    }
                    let front = _mm512_loadu_epi32(at);
                    let back = _mm512_castsi256_si512(_mm256_loadu_epi32(at.add(16)));
                    let keys = _mm512_permutex2var_epi32(front, key_places, back);
                    let keys = _mm512_min_epu64(keys, _mm512_set1_epi64(span.width.cast_signed()));
                    let heads = _mm512_maskz_permutex2var_epi32(0x5555, front, head_places, back);
                    let wanted = match test {
                        Test::Settled(words) => {
                            let heads = _mm512_cvtepi64_epi32(heads);
                            let words = _mm256_i32gather_epi32::<4>(
                                words.as_ptr().cast(),
                                _mm256_srli_epi32::<5>(heads),
                            );
                            _mm256_testn_epi32_mask(
                                _mm256_rorv_epi32(words, heads),
                                _mm256_set1_epi32(1),
                            )
                        }
                        Test::Labels(labels) => {
                            let cells =
                                _mm512_i64gather_epi64::<8>(heads, labels.cells.as_ptr().cast());
                            let blank = _mm512_set1_epi64(labels.blank.cast_signed());
                            _mm512_cmpgt_epu64_mask(keys, _mm512_xor_si512(cells, blank))
                        }
                    };
                    let start = _mm512_set1_epi32(span.start.cast_signed());
                    let places = _mm512_mask_add_epi32(heads, 0xAAAA, lanes, start);
                    let keys = _mm512_mask_compress_epi64(keys, wanted, keys);
                    let places = _mm512_mask_compress_epi64(places, wanted, places);
                    _mm512_storeu_si512(
                        out.cast(),
                        _mm512_permutex2var_epi64(keys, first_four, places),
                    );
                    _mm512_storeu_si512(
                        out.add(4).cast(),
                        _mm512_permutex2var_epi64(keys, last_four, places),
                    );
                    out = out.add(wanted.count_ones() as usize);
                    span.start += LANES;
                }
                portable::scan_span(arcs, span, test, out)
            }
        },
    )
}
