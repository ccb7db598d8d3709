//! What a prepared undirected graph knows.

use super::hub::Links;
use super::range_min::RangeMin;

/// A maximum spanning forest, with its vertices in a line such that the width between any two is
/// the least of the gaps between them.
pub(crate) struct Forest {
    pub(crate) line: Vec<u32>,
    /// The inverse of `line`.
    pub(crate) places: Vec<u32>,
    /// Item `i` is the gap between places `i - 1` and `i`.
    pub(crate) gaps: RangeMin,
    /// Each vertex's width from the first in line.
    pub(crate) from_first: Vec<u64>,
    pub(crate) links: Links,
}

impl Forest {
    /// The key of the width between two vertices, in O(1), or `None` if they are the same.
    pub(crate) fn width(&self, ends: [u32; 2]) -> Option<u64> {
        let [a, b] = ends.map(|vertex| self.places[vertex as usize] as usize);
        (a != b).then(|| self.gaps.min(a.min(b) + 1..a.max(b) + 1))
    }
}
