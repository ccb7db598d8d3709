//! Edges in order of falling key, in bands that can be thinned before each is sorted.

use std::cmp::Reverse;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::{Adjacency, Link, OutArc};
use crate::error::Stop;
use crate::key::NONE;
use crate::platform::memory::{TryVec, collect};
use crate::sort;
use crate::watch::{STEPS_PER_REPORT, Watch, pieces};

/// More bands than this would scatter writes too widely.
const MOST_BANDS: usize = 512;

/// Deals the arcs that are up, and that `keep` wants by their tail, slot and head, into bands: the widest
/// band first, each in no order. Bands are of like size, but for those that hold one common key.
pub(crate) fn bands(
    adjacency: &Adjacency,
    keep: impl Fn(u32, u32, u32) -> bool,
    watch: &mut Watch<'_>,
) -> Result<Vec<Vec<Link>>, Stop> {
    let arcs = adjacency.arcs();
    let stride = (arcs.len() / MOST_BANDS)
        .max(STEPS_PER_REPORT.min(arcs.len().isqrt()))
        .max(1);
    // One key from each stretch of arcs. A fixed place in each might always be a vertex's first arc.
    let mut random = Xoshiro256PlusPlus::seed_from_u64(0);
    let mut sample = collect(
        arcs.chunks(stride)
            .map(|arcs| arcs[random.random_range(0..arcs.len())].key),
    )?;
    sort::by_key(&mut sample, |&key| Reverse(key));
    // A key that was drawn twice is common, and gets a band of its own.
    for at in 1..sample.len() {
        if sample[at - 1] == sample[at] {
            sample[at - 1] = sample[at].saturating_add(1);
        }
    }
    let mut bands = collect((0..sample.len() + 1).map(|_| Vec::new()))?;
    for slots in pieces(0..arcs.len()) {
        watch.advance(slots.len())?;
        let mut outcome = Ok(());
        adjacency.sweep(slots, |tail, slot, OutArc { key, head }| {
            if key != NONE && keep(tail, slot as u32, head) && outcome.is_ok() {
                let edge = adjacency.edge_at(slot as u32) as u32;
                let band = &mut bands[sample.partition_point(|&threshold| threshold > key)];
                outcome = band.try_push(Link {
                    key,
                    tail,
                    head,
                    edge,
                });
            }
        });
        outcome?;
    }
    Ok(bands)
}

pub(crate) fn sort_band(band: &mut [Link]) {
    band.sort_unstable_by_key(|link| Reverse(link.key));
}
