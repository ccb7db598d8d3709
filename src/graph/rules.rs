//! What keeps a question off some edges and vertices, other than its floor.

use super::Graph;
use super::access::Access;
use crate::bits::Marks;
use crate::error::Error;
use crate::options::{Affinity, Options};

/// Edges and vertices that are on no route. It is scratch memory, so that a question writes nothing
/// to the graph, and costs only as much to set up as its lists are long.
#[derive(Default)]
pub(crate) struct Bans {
    pub(crate) edges: Marks,
    pub(crate) vertices: Marks,
}

static NO_BANS: Bans = Bans {
    edges: Marks::EMPTY,
    vertices: Marks::EMPTY,
};

#[derive(Clone, Copy)]
pub(crate) struct Rules<'a> {
    access: &'a Access,
    affinity: Affinity,
    /// The caller's.
    excluded: &'a Bans,
    /// Those of a search for a way round a route that is known.
    detour: Option<&'a Bans>,
}

impl Graph {
    /// The rules of a question, if there are any. Its lists go into `bans`.
    #[inline]
    pub(crate) fn rules<'a>(
        &'a self,
        options: &Options<'_>,
        bans: &'a mut Bans,
    ) -> Result<Option<Rules<'a>>, Error> {
        if !options.has_exclusions() {
            return Ok(self.standing_rules());
        }
        self.list_exclusions(options, bans)?;
        Ok(Some(Rules {
            affinity: options.affinity,
            excluded: bans,
            ..Rules::new(&self.access)
        }))
    }

    /// Those that bind every question, and so the preparation too.
    #[inline]
    pub(crate) fn standing_rules(&self) -> Option<Rules<'_>> {
        self.access.bars_any().then(|| Rules::new(&self.access))
    }

    /// The `rules` of a question, and the bans of a detour.
    pub(crate) fn detour<'a>(&'a self, rules: Option<&Rules<'a>>, bans: &'a Bans) -> Rules<'a> {
        Rules {
            detour: Some(bans),
            ..rules.copied().unwrap_or(Rules::new(&self.access))
        }
    }

    fn list_exclusions(&self, options: &Options<'_>, bans: &mut Bans) -> Result<(), Error> {
        bans.edges.clear();
        bans.vertices.clear();
        for &edge in options.excluded_edges {
            let index = self.check_edge_id("excluded edge", edge)?;
            bans.edges.insert(index as u32)?;
        }
        for &vertex in options.excluded_vertices {
            self.check_vertex("excluded vertex", vertex)?;
            bans.vertices.insert(vertex)?;
        }
        Ok(())
    }
}

impl<'a> Rules<'a> {
    fn new(access: &'a Access) -> Self {
        Self {
            access,
            affinity: Affinity::ANY,
            excluded: &NO_BANS,
            detour: None,
        }
    }

    /// `edge` gives the id, which may take a cache miss, and so is asked only if it matters.
    #[inline(always)]
    pub(super) fn allows_edge(&self, edge: impl Fn() -> u32) -> bool {
        let lists = |bans: &Bans| !bans.edges.list().is_empty() && bans.edges.contains(edge());
        !lists(self.excluded)
            && !self.detour.is_some_and(lists)
            && (self.affinity.is_any() || self.affinity.accepts(self.access.groups(edge())))
    }

    #[inline(always)]
    pub(super) fn excludes(&self, vertex: u32) -> bool {
        let lists = |bans: &Bans| bans.vertices.contains(vertex);
        lists(self.excluded) || self.detour.is_some_and(lists)
    }

    #[inline(always)]
    pub(super) fn has_transit(&self, vertex: u32) -> bool {
        self.access.has_transit(vertex)
    }
}
