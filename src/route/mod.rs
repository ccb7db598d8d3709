//! Point to point: the [`Route`], and which search each policy needs.

mod cheapest;
mod corridor;
mod labels;
mod meeting;
mod pair;
mod trail;
mod widest;

use std::fmt;

use crate::error::{Error, Stop, fail};
use crate::graph::{Graph, Kind, View};
use crate::key::{Capacity, NONE};
use crate::options::{Algorithm, Direction, Options, Policy};
use crate::solve::Engines;
use crate::watch::Watch;
use cheapest::Cheapest;
pub(crate) use meeting::{Guide, Meeting};
pub(crate) use pair::Pair;
use trail::{Half, Path};
pub(crate) use widest::Widest;
use widest::Witness;

/// One path with its width and cost, and the scratch memory that found it.
///
/// It owns its data. Reuse it: a warm search then costs only what it visits. "No route" is an
/// answer: the unreachable width, and no vertices. After a failed call it is empty.
#[derive(Default)]
pub struct Route {
    /// The graph's kind and the key of the width.
    solved: Option<(Kind, u64)>,
    pub(crate) path: Path,
    finder: Finder,
}

impl Graph {
    /// Finds the route from `source` to `target` that the options' [`Policy`] prefers.
    ///
    /// It searches from both ends and stops early. Unless the graph is prepared, the first such
    /// search of a directed one also lists the incoming edges, in O(n + m).
    ///
    /// Routes are compared by just the sum that [`Route::cost`] gives: doubles, added in the order of
    /// travel. So two sums that differ only by rounding are not a tie. Sums that overflow are
    /// reported as infinity, but compared as if doubles had no upper limit.
    ///
    /// # Errors
    /// An unbuilt graph; an end out of range; a bad floor; no memory; cancelled.
    pub fn solve_route(
        &self,
        source: u32,
        target: u32,
        options: &Options<'_>,
        route: &mut Route,
    ) -> Result<(), Error> {
        route.clear();
        let watch = &mut options.watch(self.forward().size());
        let pair = self.pair([source, target], options, watch)?;
        let width = match route.finder.route(self, &pair, options, watch)? {
            Some(halves) => route.path.join(self, halves)?,
            None => NONE,
        };
        route.finish(self.kind(), width);
        Ok(())
    }

    /// Finds the width of a widest path from `source` to `target`, and no path. `scratch` lends its
    /// memory and is left empty.
    ///
    /// # Errors
    /// As for [`solve_route`](Self::solve_route); the wrong type.
    pub fn solve_width<C: Capacity>(
        &self,
        source: u32,
        target: u32,
        options: &Options<'_>,
        scratch: &mut Route,
    ) -> Result<C, Error> {
        scratch.clear();
        let codec = self.kind().codec_for::<C>()?;
        let watch = &mut options.watch(self.forward().size());
        let (ends, finder) = ([source, target], &mut scratch.finder);
        let width = if options.algorithm == Algorithm::Auto {
            let pair = self.pair(ends, options, watch)?;
            finder.widest.width(&pair, self.aid(options), watch)?.0
        } else {
            let view = self.view_between(ends, options)?;
            finder.engines.pair_width(view, ends, options, watch)?
        };
        Ok(codec.capacity(width))
    }
}

impl Route {
    /// An empty route. It allocates nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Forgets the answer and keeps the memory.
    pub fn clear(&mut self) {
        self.solved = None;
        self.path.clear();
    }

    /// The route's width.
    ///
    /// # Errors
    /// An empty route; the wrong type.
    pub fn width<C: Capacity>(&self) -> Result<C, Error> {
        let Some((kind, key)) = self.solved else {
            fail!(NotSolved, "the route is empty: solve into it first");
        };
        Ok(kind.codec_for::<C>()?.capacity(key))
    }

    /// The vertices in the order of travel, both ends included. None repeats.
    pub fn vertices(&self) -> &[u32] {
        self.path().map_or(&[], |path| &path.vertices)
    }

    /// The ids of the edges between those vertices.
    pub fn edges(&self) -> &[u64] {
        self.path().map_or(&[], |path| &path.edges)
    }

    /// An edge of the route whose capacity is the route's width. There is none if the route has no
    /// edges, or if an initial value sets its width.
    pub fn bottleneck(&self) -> Option<u64> {
        self.path()?.bottleneck
    }

    /// The edges' costs, added in the order of travel. Infinity if that overflows, or there is no route.
    pub fn cost(&self) -> f64 {
        self.path().map_or(f64::INFINITY, |path| path.cost)
    }

    /// Publishes `path`, which a failure before this point leaves hidden.
    pub(crate) fn finish(&mut self, kind: Kind, width: u64) {
        self.solved = Some((kind, width));
    }

    fn path(&self) -> Option<&Path> {
        self.solved
            .filter(|&(_, width)| width != NONE)
            .map(|_| &self.path)
    }
}

impl fmt::Debug for Route {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Route")
            .field("path", &self.path())
            .finish_non_exhaustive()
    }
}

impl Graph {
    /// Checks a question.
    fn pair(
        &self,
        ends: [u32; 2],
        options: &Options<'_>,
        watch: &mut Watch<'_>,
    ) -> Result<Pair<'_>, Error> {
        let view = self.view_between(ends, options)?;
        let backward = self.adjacency(Direction::ToTarget, options.threads, watch)?;
        let views = [view, view.over(backward)];
        Ok(Pair { ends, views })
    }

    fn view_between(&self, ends: [u32; 2], options: &Options<'_>) -> Result<View<'_>, Error> {
        self.check_built()?;
        self.check_vertex("source", ends[0])?;
        self.check_vertex("target", ends[1])?;
        self.view(options)
    }
}

#[derive(Default)]
struct Finder {
    widest: Widest,
    cheapest: Cheapest,
    engines: Engines,
}

impl Finder {
    fn route<'a>(
        &'a mut self,
        graph: &Graph,
        pair: &Pair<'a>,
        options: &Options<'_>,
        watch: &mut Watch<'_>,
    ) -> Result<Option<[Half<'a>; 2]>, Stop> {
        let (aid, costs) = (graph.aid(options), graph.costs());
        // Only the floor limits the cheapest routes. The widest are just the paths over the arcs that
        // are at least as wide as they are.
        let (pair, ceiling, witness) = if options.policy == Policy::WidestOfCheapest {
            (*pair, aid.known(pair).ceiling, Witness::None)
        } else if options.algorithm == Algorithm::Auto {
            let (width, witness) = self.widest.width(pair, aid, watch)?;
            (pair.at_least(width), width, witness)
        } else {
            let width = self
                .engines
                .pair_width(pair.views[0], pair.ends, options, watch)?;
            (pair.at_least(width), width, Witness::None)
        };
        let found = match (options.policy, witness) {
            _ if ceiling == NONE => false,
            (Policy::AnyWidest, Witness::Search) => true,
            (Policy::AnyWidest, Witness::Parents(parents)) => {
                self.widest.any_path(&pair, parents, watch)?
            }
            (Policy::AnyWidest, Witness::None) => self.widest.fewest_hops(&pair, watch)?,
            (Policy::CheapestOfWidest, _) if !costs.are_given() => {
                self.widest.fewest_hops(&pair, watch)?
            }
            _ => {
                let before = watch.steps();
                let halves =
                    self.cheapest
                        .search(&pair, ceiling, graph.meters(), aid.landmarks(), watch)?;
                if costs.are_given() {
                    aid.note_costs(watch.steps() - before);
                }
                return Ok(halves);
            }
        };
        Ok(found.then(|| self.widest.halves(&pair)))
    }
}
