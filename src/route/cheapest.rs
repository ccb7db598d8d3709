//! The widest of the cheapest routes.
//!
//! A route's cost is its edges' costs added up as doubles, in the order of travel. Only a search from
//! the source sums in that order, but a search from both ends visits far less. So a [`Meeting`] finds
//! the few routes whose costs are least to within rounding, and a [`Corridor`] chooses among them.

use super::Pair;
use super::corridor::{Corridor, Way};
use super::meeting::{Meeting, Wanted};
use super::trail::Half;
use crate::error::Stop;
use crate::graph::Meter;
use crate::prepare::Landmarks;
use crate::watch::Watch;

/// Sums beyond this are in danger of overflowing.
const HUGE: f64 = 1e300;
/// Costs are then multiplied by this power of two, which changes no comparison.
const SHRINK: f64 = 1.0 / (1u128 << 64) as f64;

#[derive(Default)]
pub(super) struct Cheapest {
    meeting: Meeting,
    corridor: Corridor,
}

impl Cheapest {
    /// Finds the widest of the cheapest paths in view. No path is wider than `ceiling`.
    pub(super) fn search<'a>(
        &'a mut self,
        pair: &Pair<'a>,
        ceiling: u64,
        mut meters: [Meter<'_>; 2],
        landmarks: Option<&Landmarks>,
        watch: &mut Watch<'_>,
    ) -> Result<Option<[Half<'a>; 2]>, Stop> {
        let Self { meeting, corridor } = self;
        let ([view, backward], costs) = (pair.views, meters[0].costs);
        let is_exact = costs.add_exactly(view.vertex_count());
        // Each hop rounds a sum and an estimate, by half an epsilon at most, in each search.
        let rounding = 8.0 * f64::EPSILON * view.vertex_count() as f64;
        let wanted = Wanted {
            slack: if is_exact { 0.0 } else { rounding },
            // Only if they could differ in width.
            ties: view.admits(ceiling - 1),
        };
        let mut best = meeting.search(pair, meters, landmarks, wanted, watch)?;
        if best > HUGE && costs.greatest_sum(view.vertex_count()) > HUGE / 2.0 {
            meters = meters.map(|meter| meter.scaled(SHRINK));
            best = meeting.search(pair, meters, None, wanted, watch)?;
        }
        if best == f64::INFINITY {
            return Ok(None);
        }
        let limit = wanted.limit(best).max(best);
        meeting.trace_back(backward, meters[1], limit, watch)?;
        let way = Way {
            view,
            ends: pair.ends,
            meter: meters[0],
            limit,
            ceiling,
        };
        let last = corridor.choose(&way, &meeting.labels, is_exact, watch)?;
        Ok(Some(corridor.halves(pair, last)))
    }
}
