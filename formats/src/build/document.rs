//! Files in which edges may come before vertices, and any edge may bring a new attribute.
//!
//! Such a file is scanned twice, so that no edge is held in between: once for the vertices and the
//! names of the attributes, and once for the edges.

use std::collections::HashMap;

use anyhow::Result;
use foldhash::fast::RandomState;
use indexmap::IndexMap;

use super::attributes::Attributes;
use super::builder::Builder;
use super::columns::{Columns, Order};
use super::direction::Direction;
use super::headings;
use super::roster::Roster;
use crate::report::Report;
use crate::text::lines::fault;
use crate::text::names::quoted;
use crate::text::number::{digits, is_number};

/// The attributes that hold an edge's ends, in a format that fixes them.
pub const ENDS: [&str; 2] = ["source", "target"];

/// What a scan finds.
pub enum Event<'e> {
    Vertex(&'e Attributes),
    /// With the direction that the format's own syntax gives it, if any.
    Edge(&'e Attributes, Option<Direction>),
    /// The name and value of an attribute, for the vertices that lack it.
    VertexDefault(&'e str, &'e str),
    /// The same for edges.
    EdgeDefault(&'e str, &'e str),
    /// Of the edges that state none.
    Direction(Direction),
}

/// Takes each event with its offset in the text.
pub type Sink<'s> = dyn FnMut(usize, Event) -> Result<()> + 's;
/// Goes through the text, and gives the same events each time.
pub type Scan<'s> = dyn Fn(&mut Sink) -> Result<()> + 's;

/// How an edge's ends refer to the vertices that the file lists.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Listing {
    /// By id. If any vertex is listed, all must be.
    Complete,
    /// By id, listed or not.
    Partial,
    /// As `Complete`, but by any attribute that names a vertex, or by position.
    Loose,
}

/// What a format prescribes.
#[derive(Clone, Copy)]
pub struct Rules {
    /// Whether the ends are `ENDS`. Otherwise they are found by their names.
    pub has_fixed_ends: bool,
    pub listing: Listing,
    /// Of the edges, if the file states none.
    pub direction: Option<Direction>,
    /// Whether an attribute such as "directed" states its edge's direction.
    pub attributes_state_direction: bool,
    pub weight_is_one_by_default: bool,
}

impl Rules {
    pub const USUAL: Self = Self {
        has_fixed_ends: true,
        listing: Listing::Complete,
        direction: None,
        attributes_state_direction: false,
        weight_is_one_by_default: false,
    };
}

/// What the first scan saw of one attribute of the edges.
#[derive(Default)]
struct Seen {
    default: String,
    has_number: bool,
    has_more_than_digits: bool,
    has_quotes: bool,
}

#[derive(Default)]
struct Outline {
    roster: Roster,
    columns: IndexMap<Box<str>, Seen, RandomState>,
    has_edges: bool,
    direction: Option<Direction>,
}

/// How to find the vertex that an end names.
enum Lookup<'o> {
    Id,
    Position,
    /// The position of each value of some other attribute.
    Name(HashMap<&'o str, u32, RandomState>),
}

pub fn read(builder: &mut Builder, rules: Rules, scan: &Scan) -> Result<()> {
    let report = builder.report;
    let outline = Outline::new(builder, rules, scan)?;
    let roster = &outline.roster;
    let plan = match outline.has_edges {
        true => builder.set_columns(outline.columns(rules))?,
        false => Default::default(),
    };
    let (id_column, lookup) = match (rules.listing, plan.ends) {
        (Listing::Loose, Some(ends)) if roster.len() > 0 => outline.identify(ends, scan, report)?,
        (Listing::Loose, _) => (roster.id_column(), Lookup::Id),
        // No vertex has an attribute with this number, so each is found to lack its id.
        _ => (roster.id_column().or(Some(usize::MAX)), Lookup::Id),
    };
    roster.declare(builder, id_column, rules.listing != Listing::Partial)?;
    let Some(ends) = plan.ends else {
        return Ok(());
    };
    if matches!(lookup, Lookup::Position) && id_column.is_some() {
        report.note("the ends are not ids, so they are read as positions in the list of vertices");
    }
    let mut unused = (outline.columns.iter().enumerate())
        .filter(|&(column, _)| plan.roles().all(|(_, used)| used != column));
    if plan.capacity.is_none()
        && unused.any(|(_, (name, seen))| seen.has_number && !headings::is_no_quantity(name))
    {
        builder.ask_for_capacity()?;
    }

    let chosen = Direction::chosen(builder.settings);
    let usual = outline.direction.or(chosen).or(rules.direction);
    builder.directions.usual = usual.unwrap_or(Direction::Undirected);
    report.begin_pass(1);
    scan(&mut |at, event| {
        let Event::Edge(attributes, own) = event else {
            return Ok(());
        };
        for (_, column) in plan.roles() {
            report.tolerate(attributes.check_single(at, outline.name(column)))?;
        }
        let field = |column| outline.value(attributes, column);
        let ends = ends.map(|column| lookup.find(builder, at, outline.name(column), field(column)));
        builder.add_edge(at, ends, own, field)
    })?;
    if usual.is_none() && builder.directions.stated < builder.rows {
        report.note(
            "the file does not say whether edges are directed, so they are undirected; \
             if that is wrong, give --directed",
        );
    }
    Ok(())
}

impl Outline {
    fn new(builder: &Builder, rules: Rules, scan: &Scan) -> Result<Self> {
        let report = builder.report;
        let mut outline = Self::default();
        if rules.has_fixed_ends {
            outline
                .columns
                .extend(ENDS.map(|name| (name.into(), Seen::default())));
        }
        report.begin_pass(2);
        scan(&mut |at, event| {
            report.progress(at);
            match event {
                Event::Vertex(attributes) => {
                    report.tolerate(attributes.check_single(at, "id"))?;
                    outline.roster.add(at, attributes)?;
                }
                Event::Edge(attributes, _) => outline.add_edge(attributes),
                Event::VertexDefault(name, value) => outline.roster.set_default(name, value),
                Event::EdgeDefault(name, value) => outline.seen(name).default = value.to_owned(),
                Event::Direction(direction) => outline.direction = Some(direction),
            }
            Ok(())
        })?;
        Ok(outline)
    }

    fn seen(&mut self, name: &str) -> &mut Seen {
        let known = self.columns.get_index_of(name);
        let column =
            known.unwrap_or_else(|| self.columns.insert_full(name.into(), Seen::default()).0);
        &mut self.columns[column]
    }

    fn add_edge(&mut self, attributes: &Attributes) {
        self.has_edges = true;
        for (index, (name, value)) in attributes.iter().enumerate() {
            let seen = self.seen(name);
            // The first test spares most names the cost of the second.
            seen.has_number = seen.has_number
                || (!value.starts_with(|c: char| c.is_alphabetic() && !"iI".contains(c))
                    && is_number(value));
            seen.has_more_than_digits |= digits(value).is_none();
            seen.has_quotes |= attributes.is_quoted(index);
        }
    }

    fn columns(&self, rules: Rules) -> Columns {
        let order = match rules.has_fixed_ends {
            true => Order::EndsFirst,
            false => Order::None,
        };
        Columns {
            may_state_direction: rules.attributes_state_direction,
            weight_is_one_by_default: rules.weight_is_one_by_default,
            ..Columns::new(self.columns.keys().map(|name| &**name), order)
        }
    }

    fn name(&self, column: usize) -> &str {
        self.columns.get_index(column).map_or("", |(name, _)| name)
    }

    fn value<'v>(&'v self, attributes: &'v Attributes, column: usize) -> &'v str {
        let given = attributes.get(self.name(column));
        given.unwrap_or(&self.columns[column].default)
    }

    /// The attribute with the vertices' ids, if they have any, and what the `ends` hold.
    fn identify(
        &self,
        ends: [usize; 2],
        scan: &Scan,
        report: &Report,
    ) -> Result<(Option<usize>, Lookup<'_>)> {
        let roster = &self.roster;
        let are_digits = ends
            .iter()
            .all(|&end| !self.columns[end].has_more_than_digits);
        let are_quoted = ends.iter().any(|&end| self.columns[end].has_quotes);
        let id = roster.id_column();
        let is_numeral = |text: &str| text.starts_with(|c: char| c.is_ascii_digit());
        // Beside ids that are numbers, an unknown end is a mistake rather than a position.
        let has_numbers = |id| (0..roster.len()).any(|vertex| is_numeral(roster.value(vertex, id)));
        if id.is_some_and(|id| !are_digits || has_numbers(id)) {
            return Ok((id, Lookup::Id));
        }

        let (names, other_ids) = (
            Vec::from_iter(roster.column("name")),
            roster.other_id_columns(),
        );
        let labels = roster.label_columns(None);
        // `None` is the position. A bare number is sooner that than a name, and a quoted one is not.
        let candidates: Vec<Option<usize>> = if are_digits && !are_quoted {
            let by_id = other_ids.into_iter().map(Some).chain([None]);
            by_id.chain(labels.into_iter().map(Some)).collect()
        } else {
            let by_name = names.into_iter().chain(other_ids).chain(labels).map(Some);
            by_name.chain([None]).collect()
        };
        let mut fitting = Vec::from_iter(candidates.iter().filter_map(|&column| {
            let lookup = column.map_or(Some(Lookup::Position), |column| self.by_name(column));
            Some((column, lookup?))
        }));
        report.begin_pass(2);
        scan(&mut |at, event| {
            report.progress(at);
            if let Event::Edge(attributes, _) = event {
                for end in ends.map(|column| self.value(attributes, column)) {
                    fitting.retain(|(_, lookup)| lookup.position(end, roster.len()).is_some());
                }
            }
            Ok(())
        })?;
        // Where nothing fits, the likeliest reading names the end that is wrong.
        let likeliest = || match (are_digits, candidates[0]) {
            (false, Some(column)) => (Some(column), Lookup::Id),
            _ => (None, Lookup::Position),
        };
        let (column, lookup) = fitting.into_iter().next().unwrap_or_else(likeliest);
        Ok((id.or(column), lookup))
    }

    /// A lookup by the vertices' attribute `column`, if each has a value of its own there.
    fn by_name(&self, column: usize) -> Option<Lookup<'_>> {
        let count = self.roster.len();
        let values = (0..count).map(|vertex| (self.roster.value(vertex, column), vertex as u32));
        let positions = HashMap::from_iter(values.filter(|(value, _)| !value.is_empty()));
        (positions.len() == count).then_some(Lookup::Name(positions))
    }
}

impl Lookup<'_> {
    /// The place among `count` listed vertices that `end` stands for.
    fn position(&self, end: &str, count: usize) -> Option<u32> {
        let place = match self {
            Self::Name(positions) => u64::from(*positions.get(end)?),
            _ => digits(end)?,
        };
        (place < count as u64).then_some(place as u32)
    }

    /// The vertex that `end` names, in the attribute `name` of the edge at offset `at`.
    #[inline]
    fn find(&self, builder: &mut Builder, at: usize, name: &str, end: &str) -> Result<u32> {
        if end.is_empty() {
            return Err(fault(at, format_args!("the edge has no {}", quoted(name))));
        }
        let vertex = match self {
            _ if !builder.are_vertices_listed => return builder.vertices.intern(end),
            Self::Id => builder.vertices.with_any_spelling(end),
            _ => self.position(end, builder.vertices.len()),
        };
        vertex.ok_or_else(|| {
            let [name, end] = [name, end].map(quoted);
            fault(
                at,
                format_args!("the edge's {name} is {end}, which no vertex has as its id"),
            )
        })
    }
}
