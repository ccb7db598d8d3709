//! Vertices and edges with attributes, as GraphML, GML and JSON have them. They are kept until the
//! end of the file, for edges may come before vertices, and any edge may bring a new attribute.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

use anyhow::Result;
use foldhash::fast::RandomState;
use indexmap::IndexSet;

use super::builder::Builder;
use super::columns::{Columns, Order};
use super::headings;
use crate::text::lines;
use crate::text::names::quoted;
use crate::text::number::{digits, is_number};

pub const MAX_DEPTH: usize = 128;
/// The longest name of a key or a nested list. It is copied for each use, so it must stay small.
pub const MAX_NAME_BYTES: usize = 256;
/// The attributes that label a vertex, the best first.
const LABELS: [&str; 5] = [
    "label",
    "name",
    "NodeLabel",
    "LabelGraphics.text",
    "data.label",
];

/// The attributes of one vertex or edge.
pub type Attributes<'a> = Vec<(Cow<'a, str>, Cow<'a, str>)>;

struct Element {
    at: usize,
    values: Range<usize>,
    /// For an edge: whether it is undirected, if it or its graph says.
    undirected: Option<bool>,
}

/// All the vertices, or all the edges.
#[derive(Default)]
pub struct Table<'a> {
    names: IndexSet<Cow<'a, str>, RandomState>,
    defaults: HashMap<usize, String, RandomState>,
    values: Vec<(usize, Cow<'a, str>)>,
    elements: Vec<Element>,
}

impl<'a> Table<'a> {
    /// A table whose first columns are `names`.
    fn with_columns(names: &[&'a str]) -> Self {
        Self {
            names: names.iter().copied().map(Cow::from).collect(),
            ..Self::default()
        }
    }

    pub fn set_default(&mut self, name: Cow<'a, str>, value: String) {
        self.defaults.insert(self.names.insert_full(name).0, value);
    }

    /// Adds the element at offset `at`, leaving `attributes` empty.
    pub fn add(&mut self, at: usize, undirected: Option<bool>, attributes: &mut Attributes<'a>) {
        let start = self.values.len();
        for (name, value) in attributes.drain(..) {
            self.values.push((self.names.insert_full(name).0, value));
        }
        self.elements.push(Element {
            at,
            values: start..self.values.len(),
            undirected,
        });
    }

    fn given(&self, element: &Element, column: usize) -> impl Iterator<Item = &str> {
        let values = self.values[element.values.clone()].iter();
        values
            .filter(move |(other, _)| *other == column)
            .map(|(_, value)| lines::trim(value))
    }

    fn value(&self, element: &Element, column: usize) -> &str {
        let default = || self.defaults.get(&column).map(|value| lines::trim(value));
        self.given(element, column)
            .next()
            .or_else(default)
            .unwrap_or_default()
    }

    /// Refuses an element that gives `column` two values.
    fn check_single(&self, builder: &Builder, element: &Element, column: usize) -> Result<()> {
        let first = self.value(element, column);
        match self.given(element, column).find(|&other| other != first) {
            None => Ok(()),
            Some(other) => {
                let [name, first, other] = [&self.names[column], first, other].map(quoted);
                Err(builder.fault(element.at, format!("{name} is both {first} and {other}")))
            }
        }
    }

    fn names(&self) -> Vec<String> {
        self.names.iter().map(|name| name.to_string()).collect()
    }

    fn column(&self, name: &str) -> Option<usize> {
        let in_any_case = || {
            self.names
                .iter()
                .position(|other| other.eq_ignore_ascii_case(name))
        };
        self.names.get_index_of(name).or_else(in_any_case)
    }
}

pub struct Elements<'a> {
    pub vertices: Table<'a>,
    pub edges: Table<'a>,
    pub order: Order,
    /// Whether edges are undirected when they do not say, if the format or the file has a rule.
    pub undirected: Option<bool>,
    /// Whether an end that is no id may be a position in the list of vertices, as in D3's JSON.
    pub allow_positions: bool,
}

impl Elements<'_> {
    /// No elements yet, for a format whose edges have a `source` and a `target`.
    pub fn new() -> Self {
        Self {
            vertices: Table::default(),
            edges: Table::with_columns(&["source", "target"]),
            order: Order::EndsFirst,
            undirected: None,
            allow_positions: false,
        }
    }

    pub fn build(&self, builder: &mut Builder) -> Result<()> {
        self.add_vertices(builder)?;
        if self.edges.elements.is_empty() {
            return Ok(());
        }
        let plan = builder.set_columns(Columns::new(self.edges.names(), self.order))?;
        let Some(ends) = plan.ends else {
            return Ok(());
        };
        let is_candidate = |(column, value): &(usize, Cow<str>)| {
            !ends.contains(column)
                && Some(*column) != plan.cost
                && is_number(lines::trim(value))
                && !headings::is_identifier(&self.edges.names[*column])
        };
        if plan.capacity.is_none() && self.edges.values.iter().any(is_candidate) {
            builder.ask_for_capacity()?;
        }
        let usual = self.settle_direction(builder)?;
        let by_position = self.allow_positions && self.uses_positions(builder, ends);
        for edge in &self.edges.elements {
            for (_, column) in plan.roles() {
                self.edges.check_single(builder, edge, column)?;
            }
            let [tail, head] = ends.map(|column| self.end(builder, edge, column, by_position));
            let two_way = edge.undirected.unwrap_or(usual);
            builder.add_edge(edge.at, [tail?, head?], two_way, |c| {
                self.edges.value(edge, c)
            })?;
        }
        Ok(())
    }

    fn add_vertices(&self, builder: &mut Builder) -> Result<()> {
        let table = &self.vertices;
        let id_column = ["id", "data.id"].iter().find_map(|name| table.column(name));
        // D3 lets edges name vertices that have no id.
        let names_are_ids = self.allow_positions && self.has_named_ends();
        let id_column = id_column.or_else(|| table.column("name").filter(|_| names_are_ids));
        let label_columns = Vec::from_iter(LABELS.iter().filter_map(|name| table.column(name)));
        let label_of = |vertex| {
            label_columns
                .iter()
                .map(|&c| table.value(vertex, c))
                .find(|label| !label.is_empty())
        };
        for (position, vertex) in table.elements.iter().enumerate() {
            let id = match id_column {
                Some(column) => {
                    table.check_single(builder, vertex, column)?;
                    table.value(vertex, column).into()
                }
                None if self.allow_positions => Cow::from(position.to_string()),
                None => "".into(),
            };
            if id.is_empty() {
                return Err(builder.fault(vertex.at, "the vertex has no id"));
            }
            let index = builder.vertices.intern(&id)?;
            if index as usize != position {
                return Err(builder.fault(
                    vertex.at,
                    format!("a second vertex has the id {}", quoted(&id)),
                ));
            }
            if let Some(label) = label_of(vertex) {
                builder.vertices.set_label(index, label);
            }
        }
        builder.vertex_attributes = table.names();
        Ok(())
    }

    fn has_named_ends(&self) -> bool {
        let ends = headings::ends(&self.edges.names()).unwrap_or([0, 1]);
        self.edges
            .values
            .iter()
            .any(|(column, end)| ends.contains(column) && digits(end).is_none())
    }

    /// Whether the edges that do not say are undirected.
    fn settle_direction(&self, builder: &mut Builder) -> Result<bool> {
        let edges = &self.edges.elements;
        let usual = self.undirected.or(builder.settings.undirected);
        if usual.is_none() && edges.iter().any(|edge| edge.undirected.is_none()) {
            builder.note(
                "the file does not say whether edges are directed, so they are undirected; \
                 if that is wrong, give --directed",
            );
        }
        let usual = usual.unwrap_or(true);
        if edges.iter().all(|edge| edge.undirected.unwrap_or(usual)) {
            builder.set_undirected()?;
        }
        Ok(usual)
    }

    /// Whether the ends are positions: every one a number, and not all of them ids.
    fn uses_positions(&self, builder: &Builder, ends: [usize; 2]) -> bool {
        let all = || {
            self.edges
                .elements
                .iter()
                .flat_map(|edge| ends.map(|c| self.edges.value(edge, c)))
        };
        let found = builder.vertices.len() > 0
            && all().all(|end| digits(end).is_some())
            && all().any(|end| builder.vertices.with_id(end).is_none());
        if found {
            builder.note(
                "the ends are not ids, so they are read as positions in the list of vertices",
            );
        }
        found
    }

    fn end(
        &self,
        builder: &mut Builder,
        edge: &Element,
        column: usize,
        by_position: bool,
    ) -> Result<u32> {
        let (name, id) = (&self.edges.names[column], self.edges.value(edge, column));
        if id.is_empty() {
            return Err(builder.fault(edge.at, format!("the edge has no {}", quoted(name))));
        }
        let count = self.vertices.elements.len() as u64;
        let vertex = match count {
            0 => Some(builder.vertices.intern(id)?),
            _ if by_position => digits(id)
                .filter(|&place| place < count)
                .map(|place| place as u32),
            _ => builder.vertices.with_id(id),
        };
        vertex.ok_or_else(|| {
            let cause = format!(
                "the edge's {} is {}, which no vertex has as its id",
                quoted(name),
                quoted(id)
            );
            builder.fault(edge.at, cause)
        })
    }
}

/// The truth value of a `directed` attribute.
pub fn is_directed(value: &str) -> Result<bool> {
    match lines::trim(value).to_ascii_lowercase().as_str() {
        "1" | "true" | "directed" => Ok(true),
        "0" | "false" | "undirected" => Ok(false),
        _ => anyhow::bail!("{} is neither directed nor undirected", quoted(value)),
    }
}

pub fn too_deep() -> String {
    format!("nesting is deeper than the limit of {MAX_DEPTH} levels")
}
