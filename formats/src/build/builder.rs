//! Gathers the rows that a reader finds into a network.

use std::cell::Cell;
use std::fmt::Display;

use anyhow::{Result, bail};

use super::columns::{Columns, Order};
use super::values::{Custom, Values};
use crate::format::Format;
use crate::memory;
use crate::network::{Edges, Network, Plan, Vertices, describe};
use crate::settings::{Missing, Observer, Settings};
use crate::text::lines;
use crate::text::names::{counted, quoted};
use crate::text::number::{self, is_missing};

const BYTES_BETWEEN_REPORTS: usize = 1 << 20;
/// A header may declare this many vertices, and one more for each byte of the file.
const FREE_VERTICES: usize = 1 << 20;

/// An edge between numbered vertices, whose capacity is present and has no unit.
pub struct PlainRow<'a> {
    pub at: usize,
    pub ends: [u64; 2],
    pub capacity: &'a str,
    /// The capacity's value, if it is digits alone.
    pub whole: Option<u64>,
}

pub struct Builder<'a> {
    pub text: &'a str,
    pub settings: &'a Settings,
    pub vertices: Vertices,
    pub custom: Custom,
    pub delimiter: Option<u8>,
    pub vertex_attributes: Vec<String>,
    /// Vertices with lower numbers are zones.
    pub first_through: u64,
    observer: &'a dyn Observer,
    next_report: Cell<usize>,
    columns: Columns,
    plan: Plan,
    edges: Edges,
    capacities: Values<'a>,
    costs: Values<'a>,
    undirected: bool,
    /// Whether the user has been asked for a column. Only a survey goes on after that.
    asked: bool,
    rows: usize,
    missing: usize,
    first_missing: usize,
    without_cost: usize,
}

impl<'a> Builder<'a> {
    pub fn new(text: &'a str, settings: &'a Settings, observer: &'a dyn Observer) -> Self {
        Self {
            text,
            settings,
            vertices: Vertices::for_text(text.len()),
            custom: Custom::Point,
            delimiter: None,
            vertex_attributes: Vec::new(),
            first_through: 0,
            observer,
            next_report: Cell::new(0),
            columns: Columns::new([""; 0], Order::None),
            plan: Plan::default(),
            edges: Edges::default(),
            capacities: Values::new(text, "capacity", settings.decimal),
            costs: Values::new(text, "cost", settings.decimal),
            undirected: settings.undirected == Some(true),
            asked: false,
            rows: 0,
            missing: 0,
            first_missing: 0,
            without_cost: 0,
        }
    }

    pub fn note(&self, message: impl Display) {
        self.observer.note(&message.to_string());
    }

    /// Reports now and then that the reader has come to offset `at`.
    #[inline]
    pub fn progress(&self, at: usize) {
        if at >= self.next_report.get() {
            self.next_report.set(at + BYTES_BETWEEN_REPORTS);
            self.observer.progress(at, self.text.len());
        }
    }

    /// An error in the line that holds byte `at`.
    pub fn fault(&self, at: usize, cause: impl Display) -> anyhow::Error {
        lines::fault(self.text, at, cause)
    }

    /// Stops for a matter that the user must settle, unless this is a survey.
    fn ask(&mut self, question: String) -> Result<()> {
        if !self.settings.survey {
            bail!(question);
        }
        self.note(question);
        self.asked = true;
        Ok(())
    }

    /// Chooses among `columns`. This comes before the first edge.
    pub fn set_columns(&mut self, columns: Columns) -> Result<Plan> {
        let (plan, question) = columns.choose(self.settings)?;
        (self.columns, self.plan) = (columns, plan);
        question.map_or(Ok(()), |question| self.ask(question))?;
        Ok(plan)
    }

    /// Asks which attribute is the capacity, so that no number is dropped for want of a known name.
    pub fn ask_for_capacity(&mut self) -> Result<()> {
        if self.asked {
            return Ok(());
        }
        let inventory = self.columns.inventory();
        self.ask(format!(
            "which attribute is the capacity? Give --capacity NAME; {inventory}"
        ))
    }

    /// Records that the file declares all its edges undirected.
    pub fn set_undirected(&mut self) -> Result<()> {
        if self.settings.undirected == Some(false) {
            bail!("the file declares undirected edges, so --directed does not apply");
        }
        self.undirected = true;
        Ok(())
    }

    /// Adds the vertices 1 to `count`, so that those with no edges exist too, if the size of the
    /// file bears the count out.
    pub fn declare_numbered(&mut self, count: u64) -> Result<()> {
        if count > (self.text.len() + FREE_VERTICES) as u64 {
            self.note(format_args!(
                "of the {count} vertices declared, those with no edges are left out"
            ));
            return Ok(());
        }
        (1..=count).try_for_each(|number| self.vertices.intern_number(number).map(drop))
    }

    /// The vertex number in `word`, which must be between 1 and `count`.
    pub fn numbered(&self, at: usize, word: &str, count: u64) -> Result<u64> {
        number::digits(word)
            .filter(|number| (1..=count).contains(number))
            .ok_or_else(|| {
                let word = quoted(word);
                self.fault(
                    at,
                    format_args!("{word} is not a vertex number from 1 to {count}"),
                )
            })
    }

    /// Adds an edge of a format whose only columns are two vertex numbers and a value.
    pub fn add_numbered(&mut self, at: usize, ends: [u64; 2], value: &str) -> Result<()> {
        let mut vertices = [0; 2];
        for (vertex, column) in vertices.iter_mut().zip(self.plan.ends.unwrap_or([0, 1])) {
            let Some(&number) = ends.get(column) else {
                bail!("only the first two columns of this format can be the ends");
            };
            *vertex = self.vertices.intern_number(number)?;
        }
        self.add_edge(at, vertices, false, |_| value)
    }

    /// Adds what `add_row` would for each of `rows`.
    pub fn add_plain(&mut self, rows: &[PlainRow]) -> Result<()> {
        let Some(last) = rows.last() else {
            return Ok(());
        };
        memory::reserve(&mut self.edges.tails, rows.len())?;
        memory::reserve(&mut self.edges.heads, rows.len())?;
        self.capacities.reserve(rows.len())?;
        self.vertices.warm(rows.iter().flat_map(|row| row.ends));
        for row in rows {
            self.edges
                .tails
                .push(self.vertices.intern_number(row.ends[0])?);
            self.edges
                .heads
                .push(self.vertices.intern_number(row.ends[1])?);
        }
        for row in rows {
            self.capacities
                .read_with_digits(row.capacity, row.whole, row.at)?;
        }
        self.rows += rows.len();
        self.progress(last.at);
        Ok(())
    }

    /// Adds the edge whose columns `field` gives. `at` is its offset in the text.
    #[inline]
    pub fn add_row<'f>(&mut self, at: usize, field: impl Fn(usize) -> &'f str) -> Result<()> {
        let Some([tail, head]) = self.plan.ends else {
            return Ok(());
        };
        let tail = self.end(at, "tail", tail, field(tail))?;
        let head = self.end(at, "head", head, field(head))?;
        self.add_edge(at, [tail, head], false, field)
    }

    #[inline]
    fn end(&mut self, at: usize, role: &str, column: usize, id: &str) -> Result<u32> {
        if id.is_empty() {
            let column = describe(&self.columns.names, column);
            let cause = format_args!("the edge has no {role}: {column} is empty");
            return Err(self.fault(
                at,
                format_args!("{cause}; if the line is no edge, start it with #"),
            ));
        }
        self.vertices.intern(id)
    }

    /// As `add_row`, for a reader that finds the ends itself.
    #[inline]
    pub fn add_edge<'f>(
        &mut self,
        at: usize,
        [tail, head]: [u32; 2],
        two_way: bool,
        field: impl Fn(usize) -> &'f str,
    ) -> Result<()> {
        self.rows += 1;
        self.progress(at);
        let capacity = self.plan.capacity.map_or("", &field);
        let is_absent = !capacity.starts_with(|c: char| c.is_ascii_digit()) && is_missing(capacity);
        let mut stand_in = None;
        if is_absent {
            if self.missing == 0 {
                self.first_missing = at;
            }
            self.missing += 1;
            match self.settings.missing {
                Some(Missing::Value(number)) => stand_in = Some(number),
                _ => return Ok(()),
            }
        }
        if let Some(column) = self.plan.cost
            && !self.add_cost(at, field(column))?
        {
            return Ok(());
        }
        match (stand_in, self.plan.unit.map(&field)) {
            (Some(number), _) => self.capacities.push(number),
            (None, Some(unit)) if !unit.is_empty() && capacity.ends_with(char::is_numeric) => {
                self.capacities.read(&format!("{capacity} {unit}"), at)?;
            }
            (None, _) => {
                self.capacities.read(capacity, at)?;
            }
        }
        if two_way && !self.undirected {
            self.edges.two_way.push(self.edges.tails.len());
        }
        self.edges.tails.push(tail);
        self.edges.heads.push(head);
        Ok(())
    }

    /// Returns whether the edge stays.
    fn add_cost(&mut self, at: usize, cost: &str) -> Result<bool> {
        let is_infinite = number::parse(cost, number::Decimal::Point)
            .is_ok_and(|(number, _)| number.approximate() == f64::INFINITY);
        if is_missing(cost) || is_infinite {
            if !matches!(self.settings.missing, Some(Missing::Skip)) {
                let cause = "the edge has no finite cost; --missing skip leaves such edges out";
                return Err(self.fault(at, cause));
            }
            self.without_cost += 1;
            return Ok(false);
        }
        if self.costs.read(cost, at)? < 0.0 {
            return Err(self.fault(at, format_args!("the cost {} is negative", quoted(cost))));
        }
        Ok(true)
    }

    fn settle_missing(&mut self) -> Result<()> {
        let (missing, rows) = (self.missing, self.rows);
        let has = if missing == 1 { "has" } else { "have" };
        let count = format!(
            "{missing} of {} {has} no capacity",
            counted(rows, "edge", "edges")
        );
        match (self.settings.missing, self.plan.capacity) {
            _ if missing == 0 || self.asked => {}
            (Some(Missing::Value(number)), _) => {
                self.note(format_args!("{count}: gave each {number}"))
            }
            (Some(Missing::Skip), Some(_)) => self.note(format_args!("{count}: skipped {missing}")),
            (_, None) => self.ask(format!(
                "no edge has a capacity: the file has no values for one; \
                 give each edge the same with --missing 1, or name a column with --capacity; {}",
                self.columns.inventory()
            ))?,
            (None, Some(column)) => self.ask(format!(
                "{count} in {}, the first in line {}; \
                 leave them out with --missing skip, or give them one with --missing VALUE",
                describe(&self.columns.names, column),
                lines::number(self.text.as_bytes(), self.first_missing)
            ))?,
        }
        if self.without_cost > 0 {
            let count = counted(self.without_cost, "edge", "edges");
            self.note(format_args!("skipped {count} with no finite cost"));
        }
        Ok(())
    }

    pub fn finish(
        mut self,
        format: Format,
        encoding: &'static str,
        gzipped: bool,
    ) -> Result<Network> {
        if self.vertices.len() == 0 && !self.asked {
            bail!("the file has no edges and no vertices");
        }
        self.settle_missing()?;
        if let Some(pair) = self.vertices.lookalikes() {
            let [one, other] = pair.map(|vertex| quoted(&self.vertices.id(vertex)));
            self.note(format_args!(
                "{one} and {other} look alike, but are read as two vertices"
            ));
        }
        let heading = |column: Option<usize>| column.map_or("", |c| &self.columns.names[c]);
        let (custom, observer) = (self.custom, self.observer);
        let capacities = self
            .capacities
            .finish(custom, heading(self.plan.capacity), observer)?;
        let costs = self
            .costs
            .finish(custom, heading(self.plan.cost), observer)?;
        if !costs.fits_doubles() {
            bail!("a cost is an integer that a double cannot hold, and costs are added as doubles");
        }
        let (capacities, scale) = capacities.into_ordered();
        let is_zone = |&v: &u32| {
            self.vertices
                .number(v)
                .is_some_and(|n| n < self.first_through)
        };
        Ok(Network {
            zones: self.vertices.all().filter(is_zone).collect(),
            vertices: self.vertices,
            edges: Edges {
                capacities,
                costs: costs.values,
                ..self.edges
            },
            scale,
            undirected: self.undirected,
            format,
            encoding,
            gzipped,
            delimiter: self.delimiter,
            columns: self.columns.names,
            plan: self.plan,
            vertex_attributes: self.vertex_attributes,
            rows: self.rows,
            missing: self.missing,
        })
    }
}
