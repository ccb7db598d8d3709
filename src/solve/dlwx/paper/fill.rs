//! Filling a vector so that the call can still be cancelled: touching fresh memory for millions of
//! edges takes a tenth of a second.

use crate::error::Stop;
use crate::platform::array::Array;
use crate::watch::{Watch, pieces};

/// Replaces the contents of `vec` with `item(0)`, `item(1)` and so on, up to `len` items.
pub(super) fn fill<T>(
    vec: &mut Array<T>,
    len: usize,
    item: impl Fn(usize) -> T,
    watch: &mut Watch,
) -> Result<(), Stop> {
    /// Items are written in order, so many cost no more than one step of a search.
    const ITEMS_PER_STEP: usize = 8;
    vec.clear();
    vec.make_room(len)?;
    for piece in pieces(0..len) {
        watch.advance(piece.len() / ITEMS_PER_STEP)?;
        vec.extend(piece.map(&item));
    }
    Ok(())
}
