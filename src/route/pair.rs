//! A question about two vertices.

use crate::graph::View;

/// Side 0 searches from the source, and side 1 back from the target.
#[derive(Clone, Copy)]
pub(crate) struct Pair<'a> {
    pub(crate) ends: [u32; 2],
    pub(crate) views: [View<'a>; 2],
}

impl Pair<'_> {
    /// The same question, without the arcs whose key is below `floor`.
    pub(crate) fn at_least(&self, floor: u64) -> Self {
        let views = self.views.map(|view| view.at_least(floor));
        Self { views, ..*self }
    }
}
