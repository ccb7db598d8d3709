//! Which searches one route needs, by its policy and its limits.

use super::Pair;
use super::cheapest::Cheapest;
use super::merit::{Merit, Sum, floor_to_try};
use super::onward::{Onward, Outcome, Patience};
use super::quest::{Limits, Quest};
use super::trail::join;
use super::widest::{Widest, Witness};
use crate::error::Stop;
use crate::graph::Link;
use crate::key::NONE;
use crate::options::{Algorithm, Policy};
use crate::platform::array::Array;
use crate::prepare::Aid;
use crate::solve::Engines;
use crate::watch::Watch;

/// Every search's scratch memory. Each method that finds a route leaves it in `links`.
#[derive(Default)]
pub(super) struct Finder {
    /// In the order of travel, without any root.
    pub(super) links: Array<Link>,
    pub(super) onward: Onward,
    widest: Widest,
    cheapest: Cheapest,
    engines: Engines,
}

impl Finder {
    /// Finds the route that the policy prefers, for a question with no limit and no root.
    #[inline]
    pub(super) fn unlimited(
        &mut self,
        quest: &Quest<'_>,
        watch: &mut Watch<'_>,
    ) -> Result<bool, Stop> {
        let (pair, options) = (&quest.pair, quest.options);
        let aid = quest.graph.aid(options);
        // Only the floor limits the cheapest routes.
        if options.policy == Policy::WidestOfCheapest {
            let ceiling = aid.known(pair).ceiling;
            return Ok(ceiling != NONE && self.by_cost(quest, pair, ceiling, watch)?);
        }
        let (width, witness) = match options.algorithm {
            // The search at that width is needed anyway, and shows whether the hope was true.
            Algorithm::Auto if options.policy != Policy::AnyWidest => {
                self.widest.hope(pair, aid, watch)?
            }
            _ => self.width(quest, aid, watch)?,
        };
        if width == NONE || self.at_width(quest, width, witness, watch)? {
            return Ok(width != NONE);
        }
        if width == quest.floor() {
            return Ok(false);
        }
        match self.widest.widest(pair, width - 1, watch)? {
            Some(width) => self.at_width(quest, width, Witness::Search, watch),
            None => Ok(false),
        }
    }

    /// The key of the greatest width of any route within the limit on hops. If there is such a limit,
    /// this also finds the route of that width with the fewest.
    pub(super) fn reach(&mut self, quest: &Quest<'_>, watch: &mut Watch<'_>) -> Result<u64, Stop> {
        let mut ceiling = match quest.root {
            None => self.width(quest, quest.graph.aid(quest.options), watch)?.0,
            Some(root) => {
                let width = self.widest.widest(&quest.pair, root.merit.width, watch)?;
                width.unwrap_or(NONE)
            }
        };
        if quest.limits.hops == u32::MAX || ceiling == NONE {
            return Ok(ceiling);
        }
        let hops = quest.limits.hops - quest.start().hops;
        let (mut width, mut floor, mut turn) = (quest.floor() - 1, ceiling, 0);
        loop {
            match self.fewest_hops(&quest.pair.at_least(floor), hops, watch)? {
                true => {
                    width = ceiling;
                    for (at, link) in self.links.iter().enumerate() {
                        watch.pulse(at)?;
                        width = width.min(link.key);
                    }
                }
                false => ceiling = floor - 1,
            }
            if width == ceiling {
                return Ok(if width < quest.floor() { NONE } else { width });
            }
            floor = floor_to_try(width, ceiling, turn);
            turn += 1;
        }
    }

    /// Finds the widest of the cheapest routes that keep to the limits and to `floor`. None of those
    /// is wider than `ceiling`.
    pub(super) fn cheapest_within(
        &mut self,
        quest: &Quest<'_>,
        [floor, ceiling]: [u64; 2],
        watch: &mut Watch<'_>,
    ) -> Result<Option<Merit>, Stop> {
        if ceiling < floor {
            return Ok(None);
        }
        // The search from both ends is the faster, and its route is usually short enough.
        if quest.root.is_none() {
            if !self.by_cost(quest, &quest.pair.at_least(floor), ceiling, watch)? {
                return Ok(None);
            }
            let merit = quest
                .start()
                .merit
                .along(&self.links, quest.graph.costs(), watch)?;
            let Limits { hops, cost } = quest.limits;
            if merit.cost() > cost || self.links.len() <= hops as usize {
                return Ok(Some(merit).filter(|merit| merit.cost() <= cost));
            }
        }
        Ok(
            match self.go_on(quest, [floor, ceiling], Patience::ENDLESS, watch)? {
                Outcome::Found(merit) => Some(merit),
                Outcome::AtLeast(_) => None,
            },
        )
    }

    /// The same by the search from the source alone, which may lose patience.
    pub(super) fn go_on(
        &mut self,
        quest: &Quest<'_>,
        widths: [u64; 2],
        patience: Patience,
        watch: &mut Watch<'_>,
    ) -> Result<Outcome, Stop> {
        self.onward
            .search(quest, widths, patience, &mut self.links, watch)
    }

    /// Finds a route of the fewest hops, if that is at most `most`.
    #[inline(never)]
    pub(super) fn fewest_hops(
        &mut self,
        pair: &Pair<'_>,
        most: u32,
        watch: &mut Watch<'_>,
    ) -> Result<bool, Stop> {
        Ok(self.widest.fewest_hops(pair, most, watch)? && self.take_flood(pair, watch)?)
    }

    /// The key of the pair's width, by the options' engine.
    #[inline(always)]
    pub(super) fn width<'a>(
        &mut self,
        Quest { pair, options, .. }: &Quest<'_>,
        aid: Aid<'a>,
        watch: &mut Watch<'_>,
    ) -> Result<(u64, Witness<'a>), Stop> {
        if options.algorithm == Algorithm::Auto || pair.has_excluded_end() {
            return self.widest.width(pair, aid, watch);
        }
        let width = self
            .engines
            .pair_width(pair.views[0], pair.ends, options, watch)?;
        Ok((width, Witness::None))
    }

    /// The widest routes are just the paths over the arcs that are at least as wide as they are.
    #[inline]
    fn at_width(
        &mut self,
        quest: &Quest<'_>,
        width: u64,
        witness: Witness<'_>,
        watch: &mut Watch<'_>,
    ) -> Result<bool, Stop> {
        let pair = &quest.pair.at_least(width);
        match (quest.options.policy, witness) {
            (Policy::AnyWidest, Witness::Search) => self.take_flood(pair, watch),
            (Policy::AnyWidest, Witness::Parents(parents)) => {
                Ok(self.widest.any_path(pair, parents, watch)? && self.take_flood(pair, watch)?)
            }
            (Policy::CheapestOfWidest, _) if quest.graph.costs().are_given() => {
                self.by_cost(quest, pair, width, watch)
            }
            (_, Witness::Search) if self.widest.has_fewest_hops(width) => {
                self.take_flood(pair, watch)
            }
            _ => self.fewest_hops(pair, u32::MAX, watch),
        }
    }

    fn take_flood(&mut self, pair: &Pair<'_>, watch: &mut Watch<'_>) -> Result<bool, Stop> {
        self.links.clear();
        join(self.widest.halves(pair), &mut self.links, watch).map(|()| true)
    }

    /// Finds the widest of the cheapest routes of `pair`, unless they are well over the cost limit.
    fn by_cost(
        &mut self,
        quest: &Quest<'_>,
        pair: &Pair<'_>,
        ceiling: u64,
        watch: &mut Watch<'_>,
    ) -> Result<bool, Stop> {
        let (graph, before) = (quest.graph, watch.steps());
        let (aid, most) = (graph.aid(quest.options), Sum::value(quest.limits.cost));
        let halves = self.cheapest.search(
            pair,
            (ceiling, most),
            graph.meters(),
            aid.landmarks(),
            watch,
        )?;
        if graph.costs().are_given() {
            aid.note_costs(watch.steps() - before);
        }
        self.links.clear();
        halves.map_or(Ok(false), |halves| {
            join(halves, &mut self.links, watch).map(|()| true)
        })
    }
}
