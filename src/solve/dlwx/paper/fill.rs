//! Filling an array so that the call can still be cancelled: touching fresh memory for millions of
//! edges takes a tenth of a second.

use crate::error::Stop;
use crate::platform::array::Array;
use crate::watch::{Watch, pieces};

/// Replaces the contents of `array` with `item(0)`, `item(1)` and so on, up to `len` items.
pub(super) fn fill<T>(
    array: &mut Array<T>,
    len: usize,
    item: impl Fn(usize) -> T,
    watch: &mut Watch,
) -> Result<(), Stop> {
    /// Items are written in order, so many cost no more than one step of a search.
    const ITEMS_PER_STEP: usize = 8;
    array.clear();
    array.make_room(len)?;
    for piece in pieces(0..len) {
        watch.advance(piece.len() / ITEMS_PER_STEP)?;
        array.extend(piece.map(&item));
    }
    Ok(())
}
