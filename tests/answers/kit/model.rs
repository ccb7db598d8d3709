//! A graph as a plain list of edges, and the questions that can be put to it.

use std::collections::BTreeSet;

use ssbp::{Direction, Error, Graph, Kind, Options, Solution};

use super::rank::{NONE, Number, Rank, TOP, numbers, typed};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Edge {
    pub tail: u32,
    pub head: u32,
    pub capacity: Rank,
    pub cost: f64,
}

/// What one question rules out.
#[derive(Clone, Debug, Default)]
pub struct Filter {
    pub floor: Option<Rank>,
    pub edges: Vec<u64>,
    pub vertices: Vec<u32>,
    /// None of, any of, and all of.
    pub groups: [u64; 3],
}

impl Filter {
    pub fn apply<'a>(&'a self, options: Options<'a>, kind: Kind) -> Options<'a> {
        let [none_of, any_of, all_of] = self.groups;
        let options = options
            .excluded_edges(&self.edges)
            .excluded_vertices(&self.vertices)
            .groups(none_of, any_of, all_of);
        self.floor.map_or(
            options,
            |floor| typed!(kind, C => options.floor(C::of(floor, kind))),
        )
    }
}

#[derive(Clone, Debug, Default)]
pub struct Model {
    pub kind: Kind,
    pub vertex_count: u32,
    pub edges: Vec<Edge>,
    /// By edge id. Edges past the end are in none.
    pub groups: Vec<u64>,
    pub without_transit: BTreeSet<u32>,
}

impl Model {
    /// The library's graph, not yet built.
    pub fn graph(&self) -> Graph {
        let mut graph = Graph::new(self.vertex_count, self.kind);
        add_edges(&mut graph, &self.edges);
        for (edge, &groups) in (0..).zip(&self.groups) {
            graph.set_groups(edge, groups).unwrap();
        }
        for &vertex in &self.without_transit {
            graph.set_transit(vertex, false).unwrap();
        }
        graph
    }

    pub fn has_transit(&self, vertex: u32) -> bool {
        !self.without_transit.contains(&vertex)
    }

    pub fn is_usable(&self, id: u64, filter: &Filter) -> bool {
        let (edge, [none_of, any_of, all_of]) = (self.edges[id as usize], filter.groups);
        let groups = self.groups.get(id as usize).copied().unwrap_or(0);
        edge.capacity != NONE
            && filter.floor.is_none_or(|floor| edge.capacity >= floor)
            && !filter.edges.contains(&id)
            && !filter
                .vertices
                .iter()
                .any(|&vertex| vertex == edge.tail || vertex == edge.head)
            && groups & none_of == 0
            && (any_of == 0 || groups & any_of != 0)
            && all_of & !groups == 0
    }

    /// Whether `edge` can be travelled from `from` to `to`.
    pub fn leads(&self, edge: &Edge, from: u32, to: u32) -> bool {
        let ends = (edge.tail, edge.head);
        ends == (from, to) || (self.kind.is_undirected() && ends == (to, from))
    }

    /// Each usable edge and its id, once for each way that a search in `direction` can cross it.
    pub fn steps(
        &self,
        direction: Direction,
        filter: &Filter,
    ) -> impl Iterator<Item = (u64, Edge)> {
        let forward = self.kind.is_undirected() || direction == Direction::FromSource;
        let backward = self.kind.is_undirected() || direction == Direction::ToTarget;
        let usable = (0..)
            .zip(&self.edges)
            .filter(|&(id, _)| self.is_usable(id, filter));
        usable.flat_map(move |(id, &edge)| {
            let turned = Edge {
                tail: edge.head,
                head: edge.tail,
                ..edge
            };
            forward
                .then_some((id, edge))
                .into_iter()
                .chain(backward.then_some((id, turned)))
        })
    }
}

/// Sets costs only if there are some, because a graph without them has searches of its own.
pub fn add_edges(graph: &mut Graph, edges: &[Edge]) {
    let (kind, first) = (graph.kind(), graph.edge_count());
    let (tails, heads): (Vec<_>, Vec<_>) = edges.iter().map(|edge| (edge.tail, edge.head)).unzip();
    let (ranks, costs): (Vec<_>, Vec<_>) =
        edges.iter().map(|edge| (edge.capacity, edge.cost)).unzip();
    typed!(kind, C => graph.add_edges(&tails, &heads, &numbers::<C>(&ranks, kind))).unwrap();
    if costs.iter().any(|&cost| cost != 1.0) {
        graph.set_costs(first, &costs).unwrap();
    }
}

#[derive(Clone, Debug)]
pub enum Start {
    Source(u32),
    Sources(Vec<u32>),
    Initial(Vec<Rank>),
}

/// A question about every vertex.
#[derive(Clone, Debug)]
pub struct Question {
    pub start: Start,
    pub direction: Direction,
    pub filter: Filter,
}

impl Question {
    pub fn from_source(source: u32) -> Self {
        Self {
            start: Start::Source(source),
            direction: Direction::FromSource,
            filter: Filter::default(),
        }
    }

    pub fn under(self, filter: &Filter) -> Self {
        let filter = filter.clone();
        Self { filter, ..self }
    }

    /// Each vertex's width before any edge is crossed.
    pub fn initial(&self, vertex_count: u32) -> Vec<Rank> {
        let mut initial = vec![NONE; vertex_count as usize];
        match &self.start {
            Start::Source(source) => initial[*source as usize] = TOP,
            Start::Sources(sources) => sources
                .iter()
                .for_each(|&source| initial[source as usize] = TOP),
            Start::Initial(values) => initial.clone_from(values),
        }
        for &vertex in &self.filter.vertices {
            initial[vertex as usize] = NONE;
        }
        initial
    }

    pub fn solve(
        &self,
        graph: &Graph,
        options: Options<'_>,
        into: &mut Solution,
    ) -> Result<(), Error> {
        let kind = graph.kind();
        let options = &self.filter.apply(options.direction(self.direction), kind);
        match &self.start {
            Start::Source(source) => graph.solve(*source, options, into),
            Start::Sources(sources) => graph.solve_sources(sources, options, into),
            Start::Initial(ranks) => {
                typed!(kind, C => graph.solve_initial(&numbers::<C>(ranks, kind), options, into))
            }
        }
    }
}

/// A question about two vertices.
#[derive(Clone, Debug)]
pub struct Pair {
    pub source: u32,
    pub target: u32,
    pub filter: Filter,
}

/// A question about many pairs. `None` means every vertex.
#[derive(Clone, Debug)]
pub struct Matrix {
    pub sources: Option<Vec<u32>>,
    pub targets: Option<Vec<u32>>,
    pub filter: Filter,
}
