//! The edges that keep a pair from being wider.

use super::quest::Effort;
use super::{Pair, Route};
use crate::bits::Marks;
use crate::error::{Error, Stop};
use crate::graph::ranked::sort_band;
use crate::graph::{Graph, Link, OutArc, View};
use crate::options::Options;
use crate::platform::array::Array;
use crate::watch::Watch;

#[derive(Default)]
pub(super) struct Cut {
    /// What the source reaches over wider edges, and what reaches the target without that.
    sides: [Marks; 2],
    links: Array<Link>,
    pub(super) edges: Array<u64>,
}

impl Graph {
    /// As [`solve_route`](Self::solve_route), and also finds the [cut](Route::cut) that limits the
    /// widest route: the edges to upgrade. O(m log m) at worst.
    ///
    /// # Errors
    /// As for [`solve_route`](Self::solve_route); a hop or cost limit, which no one cut explains.
    pub fn solve_cut(
        &self,
        source: u32,
        target: u32,
        options: &Options<'_>,
        route: &mut Route,
    ) -> Result<(), Error> {
        route.clear();
        options.refuse_limits("a cut")?;
        let Route {
            bans, scratch, cut, ..
        } = route;
        let is_found = self.ask(
            [source, target],
            options,
            bans,
            Effort::Searches(2),
            |quest, watch| {
                let width = scratch.finder.reach(quest, watch)?;
                if width < quest.pair.views[0].top() && !quest.pair.has_excluded_end() {
                    cut.find(&quest.pair, width + 1, watch)?;
                }
                scratch.route(quest, watch)
            },
        )?;
        Ok(route.take_route(self, options, source, is_found)?)
    }
}

impl Cut {
    /// No path of `pair` is `wider` wide.
    fn find(&mut self, pair: &Pair<'_>, wider: u64, watch: &mut Watch<'_>) -> Result<(), Stop> {
        let Self {
            sides: [near, far],
            links,
            edges,
        } = self;
        links.clear();
        flood(
            pair.views[0].at_least(wider),
            pair.ends[0],
            near,
            |_| Ok(true),
            watch,
        )?;
        let cross = |link: Link| match near.contains(link.head) {
            true => links.try_push(link).map(|()| false),
            false => Ok(true),
        };
        flood(
            pair.views[1].without_floor(),
            pair.ends[1],
            far,
            cross,
            watch,
        )?;
        sort_band(links, watch)?;
        edges.make_room(links.len())?;
        links.iter().try_for_each(|link| {
            watch.pulse(edges.len())?;
            edges.try_push(link.edge.into())
        })
    }
}

/// Leaves in `reached` all that `start` leads to, over the arcs that `cross` says to.
fn flood(
    view: View<'_>,
    start: u32,
    reached: &mut Marks,
    mut cross: impl FnMut(Link) -> Result<bool, Stop>,
    watch: &mut Watch<'_>,
) -> Result<(), Stop> {
    watch.shorten(reached.list().len(), 0, &mut |len| reached.truncate(len))?;
    reached.insert(start)?;
    let mut next = 0;
    while let Some(&tail) = reached.list().get(next) {
        next += 1;
        watch.advance(1 + view.slots_of(tail).len())?;
        for arc in view.scan(tail, watch) {
            let (slot, OutArc { head, .. }) = arc?;
            if !reached.contains(head) && cross(view.adjacency.link(tail, slot))? {
                reached.insert(head)?;
            }
        }
    }
    Ok(())
}
