//! Hubs: vertices whose widths to and from every other are kept.

use crate::options::Direction;

/// A forest of paths, with edge ids in 32 bits to keep a preparation small.
pub(crate) struct Links {
    pub(crate) parents: Vec<u32>,
    pub(crate) edges: Vec<u32>,
}

/// The answer of one solve, as keys.
pub(crate) struct Reach {
    pub(crate) keys: Vec<u64>,
    pub(crate) links: Links,
}

/// A vertex with its paths to and from every other. The way from `s` to `t` through it is a lower
/// bound on their width, and when the hub lies in a large core it is nearly always the width.
pub(crate) struct Hub {
    pub(crate) outward: Reach,
    pub(crate) inward: Reach,
}

impl Hub {
    /// For a search in `direction`: the paths that lead to the hub, and those that go on from it.
    pub(crate) fn legs(&self, direction: Direction) -> [&Reach; 2] {
        match direction {
            Direction::FromSource => [&self.inward, &self.outward],
            Direction::ToTarget => [&self.outward, &self.inward],
        }
    }

    pub(crate) fn bound(&self, [source, target]: [u32; 2]) -> u64 {
        self.inward.keys[source as usize].min(self.outward.keys[target as usize])
    }
}
