//! What a file held.

use super::plan::Plan;
use super::scale::Scale;
use super::vertices::Vertices;
use crate::format::Format;

/// The edges, in the file's order, as lists of one length.
#[derive(Debug, Default)]
pub struct Edges {
    /// The vertex that each leaves.
    pub tails: Vec<u32>,
    /// The vertex that each enters.
    pub heads: Vec<u32>,
    /// On the network's `scale`.
    pub capacities: Vec<f64>,
    /// Empty unless a column of costs was chosen.
    pub costs: Vec<f64>,
    /// The undirected edges, in rising order, if only some are.
    pub two_way: Vec<usize>,
}

/// A network, and how its file was read.
#[derive(Debug)]
pub struct Network {
    /// The vertices, which are numbered from 0.
    pub vertices: Vertices,
    /// The edges that have a capacity.
    pub edges: Edges,
    /// What the edges' capacities stand for.
    pub scale: Scale,
    /// Whether every edge is undirected.
    pub undirected: bool,
    /// Vertices that a route may start or end at, but not pass through; in rising order.
    pub zones: Vec<u32>,

    /// The format, told or given.
    pub format: Format,
    /// The name of the encoding.
    pub encoding: &'static str,
    /// Whether the file was gzipped.
    pub gzipped: bool,
    /// What separates the fields, in a table.
    pub delimiter: Option<u8>,
    /// The names of the edges' columns or attributes; empty where there is none.
    pub columns: Vec<String>,
    /// Which of them were used.
    pub plan: Plan,
    /// The names of the vertices' attributes.
    pub vertex_attributes: Vec<String>,
    /// How many edges the file has, skipped ones included.
    pub rows: usize,
    /// How many edges had no capacity, whether skipped or given one.
    pub missing: usize,
}

impl Network {
    /// Which columns were used, for people.
    pub fn describe_plan(&self) -> String {
        let roles = self.plan.roles();
        let used = roles.map(|(role, column)| {
            format!(
                "{role} from {}",
                super::plan::describe(&self.columns, column)
            )
        });
        Vec::from_iter(used).join(", ")
    }

    /// "directed", "undirected" or "mixed".
    pub fn direction(&self) -> &'static str {
        match (self.undirected, self.edges.two_way.is_empty()) {
            (true, _) => "undirected",
            (false, true) => "directed",
            (false, false) => "mixed",
        }
    }
}
