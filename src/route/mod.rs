//! Point to point: the [`Route`], and which search each policy needs.

mod cheapest;
mod trail;
mod widest;

use std::fmt;

use crate::error::{Error, Stop, fail};
use crate::graph::{Graph, Kind, View};
use crate::key::{Capacity, NONE};
use crate::options::{Algorithm, Direction, Options, Policy};
use crate::prepare::Aid;
use crate::solve::Engines;
use crate::watch::Watch;
use trail::{Half, Path};
pub(crate) use widest::Widest;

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
    /// It searches from both ends and stops early. The first such search of a directed graph also
    /// lists the incoming edges, in O(n + m). Costs are summed as doubles, so two sums that differ
    /// only by rounding are not a tie.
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
        let pair = Pair::new(self, [source, target], options, watch)?;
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
        let pair = Pair::new(self, [source, target], options, watch)?;
        let (width, _) = scratch.finder.width(&pair, options, watch)?;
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

    /// The sum of the edges' costs, or infinity if there is no route.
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

/// A checked question. Side 0 searches from the source, and side 1 back from the target.
#[derive(Clone, Copy)]
struct Pair<'a> {
    ends: [u32; 2],
    views: [View<'a>; 2],
    aid: Aid<'a>,
}

impl<'a> Pair<'a> {
    fn new(
        graph: &'a Graph,
        ends: [u32; 2],
        options: &Options<'_>,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Error> {
        graph.check_built()?;
        graph.check_vertex("source", ends[0])?;
        graph.check_vertex("target", ends[1])?;
        let view = graph.view(options)?;
        let backward = graph.adjacency(Direction::ToTarget, options.threads, watch)?;
        Ok(Self {
            ends,
            views: [view, view.over(backward)],
            aid: graph.aid(options),
        })
    }

    /// The same question, without the arcs whose key is below `floor`.
    fn at_least(&self, floor: u64) -> Self {
        let views = self.views.map(|view| view.at_least(floor));
        Self { views, ..*self }
    }
}

/// The side whose turn it is, and the other.
fn both<T>(sides: &mut [T; 2], turn: usize) -> (&mut T, &T) {
    let [first, second] = sides;
    if turn == 0 {
        (first, second)
    } else {
        (second, first)
    }
}

#[derive(Default)]
struct Finder {
    widest: Widest,
    cheapest: cheapest::Cheapest,
    engines: Engines,
}

/// Where a widest path can be had once the width is known.
#[derive(Clone, Copy)]
enum Witness<'a> {
    /// In the search that found the width.
    Search,
    /// Along these parents, from the source and from the target.
    Parents([&'a [u32]; 2]),
    /// Only by searching again.
    None,
}

impl Finder {
    fn width<'a>(
        &mut self,
        pair: &Pair<'a>,
        options: &Options<'_>,
        watch: &mut Watch<'_>,
    ) -> Result<(u64, Witness<'a>), Stop> {
        if options.algorithm != Algorithm::Auto {
            let width = self
                .engines
                .pair_width(pair.views[0], pair.ends.into(), options, watch)?;
            return Ok((width, Witness::None));
        }
        let known = pair.aid.pair(pair.views[0], pair.ends);
        // Only a wider path is of interest, and one of the ends soon runs out of those.
        if !known.is_best
            && let Some(width) = self.widest.widest(&pair.at_least(known.width + 1), watch)?
        {
            return Ok((width, Witness::Search));
        }
        Ok((
            known.width,
            known.parents.map_or(Witness::None, Witness::Parents),
        ))
    }

    fn route<'a>(
        &'a mut self,
        graph: &Graph,
        pair: &Pair<'a>,
        options: &Options<'_>,
        watch: &mut Watch<'_>,
    ) -> Result<Option<[Half<'a>; 2]>, Stop> {
        if options.policy == Policy::WidestOfCheapest {
            return self
                .cheapest
                .search(graph, pair, pair.views[0].top(), watch);
        }
        // The widest routes are just the paths over the arcs that are at least this wide.
        let (width, witness) = self.width(pair, options, watch)?;
        let found = match (options.policy, witness) {
            _ if width == NONE => false,
            (Policy::CheapestOfWidest, _) if graph.has_costs() => {
                return self
                    .cheapest
                    .search(graph, &pair.at_least(width), width, watch);
            }
            (Policy::AnyWidest, Witness::Search) => true,
            (Policy::AnyWidest, Witness::Parents(parents)) => {
                self.widest.climb(pair, parents, watch)?
            }
            _ => self.widest.fewest_hops(&pair.at_least(width), watch)?,
        };
        Ok(found.then(|| self.widest.halves(pair)))
    }
}
