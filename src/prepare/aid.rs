//! The one place that decides whether a preparation helps a question, and which part of it.

use std::cmp::Reverse;

use super::forest::Forest;
use super::hub::Hub;
use super::{Prepared, widths};
use crate::error::Stop;
use crate::graph::{Graph, View};
use crate::key::NONE;
use crate::options::{Algorithm, Options};
use crate::solve::{Engines, Start};
use crate::watch::Watch;

/// What a question may use of a preparation. The default is nothing.
#[derive(Clone, Copy, Default)]
pub(crate) struct Aid<'a> {
    forest: Option<&'a Forest>,
    pub(crate) hubs: &'a [Hub],
    pub(crate) is_prepared: bool,
}

/// What is known of a pair's width without a search.
#[derive(Clone, Copy)]
pub(crate) struct Known<'a> {
    /// The key of a path in view, or [`NONE`].
    pub(crate) width: u64,
    /// That path follows these parents, from the source and from the target.
    pub(crate) parents: Option<[&'a [u32]; 2]>,
    /// Whether no path in view is wider.
    pub(crate) is_best: bool,
}

impl Graph {
    pub(crate) fn aid(&self, options: &Options<'_>) -> Aid<'_> {
        Aid::new(self.prepared.as_ref(), options)
    }
}

impl<'a> Aid<'a> {
    pub(crate) fn new(prepared: Option<&'a Prepared>, options: &Options<'_>) -> Self {
        let (forest, hubs) = match prepared.filter(|_| options.algorithm == Algorithm::Auto) {
            Some(Prepared::Forest(forest)) => (Some(forest), &[][..]),
            Some(Prepared::Hubs(hubs)) => (None, &hubs[..]),
            None => return Self::default(),
        };
        Self {
            forest,
            hubs,
            is_prepared: true,
        }
    }

    /// As [`Engines::solve`].
    pub(crate) fn solve(
        &self,
        engines: &mut Engines,
        view: View<'_>,
        start: Start<'_>,
        options: &Options<'_>,
        watch: &mut Watch<'_>,
    ) -> Result<(), Stop> {
        if let Start::Sources(&[source]) = start {
            if let Some(forest) = self.forest {
                let answer = engines.answer_mut();
                return widths::from_forest(forest, view, source, options, answer, watch);
            }
            let legs = self.hubs.iter().map(|hub| hub.legs(options.direction));
            let best = legs.min_by_key(|[first, _]| Reverse(first.keys[source as usize]));
            if let Some(legs) = best.filter(|[first, _]| view.admits(first.keys[source as usize])) {
                return widths::through_hub(legs, view, source, options, engines, watch);
            }
        }
        engines.solve(view, start, options, watch)
    }

    pub(crate) fn pair(&self, view: View<'_>, ends: [u32; 2]) -> Known<'a> {
        let (width, parents, is_best) = if let Some(forest) = self.forest {
            let width = forest.width(ends).unwrap_or(view.top());
            (width, Some([&forest.links.parents[..]; 2]), true)
        } else if let Some(hub) = self.hubs.iter().max_by_key(|hub| hub.bound(ends)) {
            let parents = [&hub.inward, &hub.outward].map(|reach| &reach.links.parents[..]);
            let width = hub.bound(ends);
            (width, Some(parents), width == view.top())
        } else {
            (NONE, None, false)
        };
        let is_in_view = view.admits(width);
        Known {
            width: if is_in_view { width } else { NONE },
            parents: parents.filter(|_| is_in_view),
            is_best,
        }
    }
}
