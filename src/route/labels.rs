//! What the searches by cost know of the vertices that they have seen.

use std::ops::{Index, IndexMut};

use crate::error::Stop;
use crate::platform::memory::{TryVec, zeroed};

#[derive(Clone, Copy)]
pub(super) struct Label {
    /// From the source and to the target: infinity until a side has come here.
    pub(super) costs: [f64; 2],
    /// Added to the cost from the source, and taken from the cost to the target, to steer the sides.
    potential: f64,
    pub(super) vertex: u32,
    is_scanned: [bool; 2],
}

impl Label {
    fn new(vertex: u32, potential: f64) -> Self {
        Self {
            costs: [f64::INFINITY; 2],
            potential,
            vertex,
            is_scanned: [false; 2],
        }
    }

    /// The order in which `side` scans. It is not negative: a potential is at most half a cost.
    #[inline(always)]
    pub(super) fn estimate(&self, side: usize) -> f64 {
        self.costs[side] + [self.potential, -self.potential][side]
    }

    /// The cost of the best route through here so far.
    #[inline(always)]
    pub(super) fn total(&self) -> f64 {
        self.costs[0] + self.costs[1]
    }

    /// The vertex and its cost, unless `side` has scanned it before.
    #[inline(always)]
    pub(super) fn start_scan(&mut self, side: usize) -> Option<(u32, f64)> {
        let is_first = !std::mem::replace(&mut self.is_scanned[side], true);
        is_first.then_some((self.vertex, self.costs[side]))
    }
}

/// Labels lie in the order given, so a search touches, and has to clear, little else.
#[derive(Default)]
pub(super) struct Labels {
    list: Vec<Label>,
    /// Each vertex's place in the list.
    places: Vec<u32>,
}

impl Labels {
    /// The place of every vertex not yet seen. Its label can be read, which saves a branch.
    pub(super) const NONE: u32 = 0;

    pub(super) fn reset(&mut self, vertex_count: usize) -> Result<(), Stop> {
        for label in self.list.drain(..) {
            self.places[label.vertex as usize] = Self::NONE;
        }
        if self.places.len() < vertex_count {
            self.places = zeroed(vertex_count)?;
        }
        self.list.try_push(Label::new(0, 0.0))
    }

    pub(super) fn len(&self) -> usize {
        self.list.len()
    }

    #[inline(always)]
    pub(super) fn find(&self, vertex: u32) -> u32 {
        self.places[vertex as usize]
    }

    #[inline(always)]
    pub(super) fn add(&mut self, vertex: u32, potential: f64) -> Result<u32, Stop> {
        let place = self.list.len() as u32;
        self.list.try_push(Label::new(vertex, potential))?;
        self.places[vertex as usize] = place;
        Ok(place)
    }
}

impl Index<u32> for Labels {
    type Output = Label;

    #[inline(always)]
    fn index(&self, place: u32) -> &Label {
        &self.list[place as usize]
    }
}

impl IndexMut<u32> for Labels {
    #[inline(always)]
    fn index_mut(&mut self, place: u32) -> &mut Label {
        &mut self.list[place as usize]
    }
}
