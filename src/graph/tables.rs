//! The tables that a graph makes only when they are first needed.

use std::sync::OnceLock;

use super::Adjacency;
use super::build::{self, Added, Input};
use crate::error::Stop;
use crate::platform::memory::zeroed;
use crate::watch::{Watch, pieces};

/// Each method takes the graph's own arcs as `forward`.
#[derive(Default)]
pub(super) struct Tables {
    /// The arcs of a directed graph, turned round.
    backward: OnceLock<Adjacency>,
    /// Each arc's slot by its id, among the forward and among the backward arcs.
    slots: [OnceLock<Vec<u32>>; 2],
}

impl Tables {
    /// The arcs that enter each vertex, if that takes no work.
    pub(super) fn ready_backward<'a>(&'a self, forward: &'a Adjacency) -> Option<&'a Adjacency> {
        self.backward
            .get()
            .or(forward.undirected.then_some(forward))
    }

    #[inline]
    pub(super) fn backward<'a>(
        &'a self,
        forward: &'a Adjacency,
        threads: u32,
        watch: &mut Watch<'_>,
    ) -> Result<&'a Adjacency, Stop> {
        if forward.undirected {
            return Ok(forward);
        }
        lazily(&self.backward, || reversed(forward, threads, watch))
    }

    /// The slot of an edge's arc as it was added. The first call takes O(m) and may fail.
    pub(super) fn slot(&self, forward: &Adjacency, edge: usize) -> Result<usize, Stop> {
        let slots = self.slots(0, forward, &mut Watch::idle())?;
        Ok(slots[edge << u32::from(forward.undirected)] as usize)
    }

    /// Gives every arc of an edge a new key, or on failure none.
    pub(super) fn set_key(
        &mut self,
        forward: &mut Adjacency,
        edge: usize,
        key: u64,
    ) -> Result<(), Stop> {
        let watch = &mut Watch::idle();
        let slot = self.slot(forward, edge)?;
        if forward.undirected {
            let back = self.slots(0, forward, watch)?[2 * edge + 1];
            forward.arcs[back as usize].key = key;
        } else if let Some(backward) = self.backward.get_mut() {
            let back = lazily(&self.slots[1], || inverse(&backward.ids, watch))?[edge];
            backward.arcs[back as usize].key = key;
        }
        forward.arcs[slot].key = key;
        Ok(())
    }

    fn slots(
        &self,
        side: usize,
        adjacency: &Adjacency,
        watch: &mut Watch<'_>,
    ) -> Result<&[u32], Stop> {
        Ok(lazily(&self.slots[side], || {
            inverse(&adjacency.ids, watch)
        })?)
    }
}

pub(super) fn reversed(
    forward: &Adjacency,
    threads: u32,
    watch: &mut Watch<'_>,
) -> Result<Adjacency, Stop> {
    let input = Input {
        vertex_count: forward.vertex_count(),
        undirected: false,
        built: forward,
        reversed: true,
        added: &Added::default(),
    };
    build::build(&input, threads, watch)
}

fn inverse(ids: &[u32], watch: &mut Watch<'_>) -> Result<Vec<u32>, Stop> {
    let mut slots = zeroed::<u32>(ids.len())?;
    for piece in pieces(0..ids.len()) {
        watch.advance(piece.len())?;
        for (slot, &id) in piece.clone().zip(&ids[piece]) {
            slots[id as usize] = slot as u32;
        }
    }
    Ok(slots)
}

/// The value of `cell`, made on first use. No lock is held while `make` runs: racing threads each
/// make one and the first is kept, so none waits on a thread that was cancelled or lost to `fork`.
#[inline]
fn lazily<T>(cell: &OnceLock<T>, make: impl FnOnce() -> Result<T, Stop>) -> Result<&T, Stop> {
    match cell.get() {
        Some(value) => Ok(value),
        None => make().map(|value| cell.get_or_init(|| value)),
    }
}
