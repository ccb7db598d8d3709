//! A network as the library's graph, and the way back from its answers.
//!
//! The graph has two things that the file has not. Each zone gets a second vertex that takes its
//! incoming edges, so no route can pass through it. And where the graph must be directed, each
//! undirected edge gets a twin that points the other way.

use std::mem::take;

use anyhow::Result;
use ssbp::{Graph, Kind, Options};

use ssbp_formats::{Edges, Network, Number, Scale, Vertices};

pub struct Model {
    pub graph: Graph,
    pub vertices: Vertices,
    scale: Scale,
    zones: Vec<u32>,
    /// The file's edge for each twin, in rising order. Twins come after the file's own edges.
    twins: Vec<usize>,
    edge_count: usize,
}

/// An edge in the file's terms.
pub struct Hop {
    /// Its index among the file's edges.
    pub edge: usize,
    pub tail: u32,
    pub head: u32,
    pub capacity: Number,
    pub cost: f64,
}

impl Model {
    pub fn new(mut network: Network, minimax: bool, options: &Options) -> Result<Self> {
        let Edges {
            mut tails,
            mut heads,
            mut capacities,
            mut costs,
            two_way,
        } = take(&mut network.edges);
        let edge_count = tails.len();
        let undirected = network.undirected && network.zones.is_empty();
        let twins = if network.undirected && !undirected {
            (0..edge_count).collect()
        } else {
            two_way
        };
        for &edge in &twins {
            tails.push(heads[edge]);
            heads.push(tails[edge]);
            capacities.push(capacities[edge]);
            costs.extend(costs.get(edge).copied());
        }

        let vertex_count = u32::try_from(network.vertices.len() + network.zones.len())?;
        let graph = Graph::new(
            vertex_count,
            Kind::new().undirected(undirected).minimax(minimax),
        );
        let Network {
            vertices,
            scale,
            zones,
            ..
        } = network;
        let mut model = Self {
            graph,
            vertices,
            scale,
            zones,
            twins,
            edge_count,
        };
        if !model.zones.is_empty() {
            heads
                .iter_mut()
                .for_each(|head| *head = model.arrival(*head));
        }
        model.graph.add_edges(&tails, &heads, &capacities)?;
        if !costs.is_empty() {
            model.graph.set_costs(0, &costs)?;
        }
        drop((tails, heads, capacities, costs));
        model.graph.build_with(options)?;
        Ok(model)
    }

    /// The graph's vertex at which routes to `vertex` end. Routes from it start at `vertex` itself.
    pub fn arrival(&self, vertex: u32) -> u32 {
        let zone = self.zones.binary_search(&vertex);
        zone.map_or(vertex, |zone| (self.vertices.len() + zone) as u32)
    }

    /// The file's vertex for one of the graph's.
    pub fn original(&self, vertex: u32) -> u32 {
        let zone = (vertex as usize).checked_sub(self.vertices.len());
        zone.map_or(vertex, |zone| self.zones[zone])
    }

    /// The width of a source, as the graph gives it.
    pub fn source_width(&self) -> f64 {
        if self.graph.kind().is_minimax() {
            f64::NEG_INFINITY
        } else {
            f64::INFINITY
        }
    }

    /// A width from the graph in the file's numbers, or `None` if there is no route.
    pub fn width(&self, width: f64) -> Option<Number> {
        (width != -self.source_width()).then(|| self.scale.number(width))
    }

    /// The floor for the graph that shuts out just the edges that `floor` does.
    pub fn floor(&self, floor: Number) -> f64 {
        if self.graph.kind().is_minimax() {
            self.scale.at_most(floor)
        } else {
            self.scale.at_least(floor)
        }
    }

    /// The graph's `edge`, turned if need be so that it leaves the graph's vertex `from`.
    pub fn hop(&self, edge: u64, from: Option<u32>) -> Result<Hop> {
        let found = self.graph.edge::<f64>(edge)?;
        let is_turned = from.is_some_and(|from| from != found.tail);
        let (tail, head) = if is_turned {
            (found.head, found.tail)
        } else {
            (found.tail, found.head)
        };
        let edge = edge as usize;
        Ok(Hop {
            edge: edge
                .checked_sub(self.edge_count)
                .map_or(edge, |twin| self.twins[twin]),
            tail: self.original(tail),
            head: self.original(head),
            capacity: self.scale.number(found.capacity),
            cost: found.cost,
        })
    }

    /// The file's edges, each with whether it is undirected.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = Result<(Hop, bool)>> {
        (0..self.edge_count).map(|edge| {
            let two_way =
                self.graph.kind().is_undirected() || self.twins.binary_search(&edge).is_ok();
            Ok((self.hop(edge as u64, None)?, two_way))
        })
    }
}
