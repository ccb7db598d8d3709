//! What keeps a question off some edges and vertices, other than its floor.

use super::access::Access;
use super::{Adjacency, Graph};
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
    /// If not, an arc's id need not be read, which saves a cache miss.
    names_edges: bool,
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
            names_edges: !options.excluded_edges.is_empty() || !options.affinity.is_any(),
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
            names_edges: true,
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
            names_edges: false,
        }
    }

    #[inline(always)]
    pub(super) fn allows_edge(&self, adjacency: &Adjacency, slot: u32) -> bool {
        if !self.names_edges {
            return true;
        }
        let edge = adjacency.edge_at(slot) as u32;
        !self.excluded.edges.contains(edge)
            && !matches!(self.detour, Some(bans) if bans.edges.contains(edge))
            && (self.affinity.is_any() || self.affinity.accepts(self.access.groups(edge)))
    }

    #[inline(always)]
    pub(super) fn excludes(&self, vertex: u32) -> bool {
        self.excluded.vertices.contains(vertex)
            || matches!(self.detour, Some(bans) if bans.vertices.contains(vertex))
    }

    #[inline(always)]
    pub(super) fn has_transit(&self, vertex: u32) -> bool {
        self.access.has_transit(vertex)
    }
}
