//! Widths that are known to be within reach before a search starts.

use std::hint::select_unpredictable;

use crate::error::Stop;
use crate::graph::View;
use crate::key::NONE;
use crate::options::Options;
use crate::platform::array::Array;

use crate::watch::{Watch, pieces};

/// Vertex `v` has a path of `min(cap, keys[v])`. `cap` is in view.
pub(crate) struct Bound<'a> {
    pub(crate) cap: u64,
    pub(crate) keys: &'a [u64],
}

impl Bound<'_> {
    /// Replaces `widths` with `store` of each vertex's bound, or of [`NONE`] if that is out of view.
    #[inline(always)]
    pub(crate) fn fill(
        &self,
        view: View<'_>,
        widths: &mut Array<u64>,
        options: &Options<'_>,
        watch: &mut Watch<'_>,
        store: impl Fn(u64) -> u64 + Copy,
    ) -> Result<(), Stop> {
        let &Self { cap, keys } = self;
        watch.resize(widths, keys.len(), NONE)?;
        for piece in pieces(0..keys.len()) {
            watch.advance(piece.len())?;
            let pairs = widths[piece.clone()].iter_mut().zip(&keys[piece]);
            options.isa().run(
                #[inline(always)]
                move || {
                    for (width, &key) in pairs {
                        *width = store(select_unpredictable(view.admits(key), key.min(cap), NONE));
                    }
                },
            );
        }
        Ok(())
    }
}
