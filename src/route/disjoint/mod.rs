//! Routes that share no edge, or no vertex: a flow of one unit for each.
//!
//! The best route may block every backup, so a new route may undo parts of those before it. Adding the
//! widest such path each time gives the greatest least width. Adding the cheapest gives the least total
//! cost, as in Suurballe's method. Each search goes from both ends and costs what it visits, and any
//! landmarks steer it.

mod exact;
mod flow;
mod queue;
mod search;

use super::Guide;
use super::quest::Quest;
use super::sheaf::Sheaf;
use crate::error::Stop;
use crate::key::NONE;
use crate::options::Policy;
use crate::watch::Watch;
use exact::{Exact, Vast, odd_part};
use search::{Ground, Search};

/// What the routes of [`Graph::solve_disjoint`](crate::Graph::solve_disjoint) may not share.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Disjoint {
    /// No edge, in either direction if it is undirected.
    Edges,
    /// No edge, and no vertex but their ends.
    Vertices,
}

/// Scratch memory, for each size of number that the costs may need.
#[derive(Default)]
pub(super) struct Flows {
    small: Search<u64>,
    large: Search<u128>,
    vast: Search<Vast>,
}

impl Flows {
    /// Leaves up to `count` routes in `routes`, in the policy's order.
    pub(super) fn solve(
        &mut self,
        quest: &Quest<'_>,
        disjoint: Disjoint,
        count: usize,
        routes: &mut Sheaf,
        watch: &mut Watch<'_>,
    ) -> Result<(), Stop> {
        let (graph, pair) = (quest.graph, quest.pair);
        let aid = graph.aid(quest.options);
        let ceiling = aid.known(&pair).ceiling;
        if ceiling == NONE {
            return Ok(());
        }
        if pair.ends[0] == pair.ends[1] {
            return routes.push(&[], quest.start().merit);
        }
        // Landmarks give potentials in halves of the costs' unit.
        let unit = odd_part(graph.costs().quantum()).1 - 1;
        let (odd, exponent) = odd_part(graph.costs().greatest_sum(1));
        let cost_bits = odd.ilog2() + 1 + (exponent - unit) as u32;
        // A length is a few routes' costs at most, or a few of the landmarks' 16-bit distances.
        let bits = cost_bits + graph.vertex_count().ilog2().max(16) + 8;
        let mut job = Job {
            quest,
            ground: Ground {
                pair,
                meters: graph.meters(),
                unit,
                guide: aid
                    .landmarks()
                    .map(|landmarks| landmarks.compass(pair.ends)),
                only_free: false,
            },
            splits: disjoint == Disjoint::Vertices,
            routes,
        };
        match () {
            _ if bits <= u64::BITS => job.run(&mut self.small, count, ceiling, watch),
            _ if bits <= u128::BITS => job.run(&mut self.large, count, ceiling, watch),
            _ => job.run(&mut self.vast, count, ceiling, watch),
        }?;
        routes.sort(quest.options.policy);
        Ok(())
    }
}

struct Job<'a, G> {
    quest: &'a Quest<'a>,
    ground: Ground<'a, G>,
    splits: bool,
    routes: &'a mut Sheaf,
}

impl<G: Guide> Job<'_, G> {
    /// No route is wider than `ceiling`.
    fn run<E: Exact>(
        &mut self,
        search: &mut Search<E>,
        mut count: usize,
        ceiling: u64,
        watch: &mut Watch<'_>,
    ) -> Result<(), Stop> {
        let (graph, options) = (self.quest.graph, self.quest.options);
        if options.policy != Policy::WidestOfCheapest {
            let guide = self.ground.guide.take();
            let width = self.widest(search, count, ceiling, watch)?;
            (self.ground.guide, count) = (guide, self.routes.len());
            // The widest sets are just those over the arcs that are at least as wide as they are.
            self.ground.pair = self.ground.pair.at_least(width);
        }
        if options.policy == Policy::AnyWidest || count == 0 {
            return Ok(());
        }
        let before = watch.steps();
        search.reset(graph.vertex_count() as usize)?;
        self.routes.clear();
        while self.routes.len() < count
            && search.add_cheapest(&self.ground, self.routes.len(), watch)?
        {
            self.untangle(search, 1, watch)?;
        }
        if graph.costs().are_given() {
            graph.aid(options).note_costs(watch.steps() - before);
        }
        match options.policy {
            Policy::WidestOfCheapest => self.widen(search, ceiling, watch),
            _ => Ok(()),
        }
    }

    /// Finds a set of the greatest least width, and returns the key of that.
    fn widest<E: Exact>(
        &mut self,
        search: &mut Search<E>,
        count: usize,
        mut width: u64,
        watch: &mut Watch<'_>,
    ) -> Result<u64, Stop> {
        let ends = self.ground.pair.ends;
        search.reset(self.quest.graph.vertex_count() as usize)?;
        while self.routes.len() < count
            && let Some(narrower) = search.add_widest(&self.ground, ends, width, watch)?
        {
            width = narrower;
            self.untangle(search, 1, watch)?;
        }
        Ok(width)
    }

    /// Makes a cheapest set the widest of those. They differ by cycles that cost nothing, so each narrow
    /// hop in turn is traded for the widest free way round it. No set is wider than such a way.
    fn widen<E: Exact>(
        &mut self,
        search: &mut Search<E>,
        mut ceiling: u64,
        watch: &mut Watch<'_>,
    ) -> Result<(), Stop> {
        self.ground.only_free = true;
        while let Some((index, &hop)) = search
            .flow
            .hops
            .iter()
            .enumerate()
            .min_by_key(|(_, hop)| hop.link.key)
            && hop.link.key < ceiling
            && search.is_free(&self.ground, &hop)
        {
            self.ground.pair = self.ground.pair.at_least(hop.link.key + 1);
            let ends = [hop.link.tail, hop.link.head];
            match search.add_widest(&self.ground, ends, ceiling, watch)? {
                Some(width) => ceiling = width,
                None => break,
            }
            search.flow.hops[index].is_undone = true;
            self.untangle(search, 0, watch)?;
        }
        Ok(())
    }

    fn untangle<E: Exact>(
        &mut self,
        search: &mut Search<E>,
        more: usize,
        watch: &mut Watch<'_>,
    ) -> Result<(), Stop> {
        let wanted = (self.routes.len() + more, self.splits);
        search.flow.untangle(self.quest, wanted, self.routes, watch)
    }
}
