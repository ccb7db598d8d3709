//! Adjacency matrices as tables. A cell is the capacity from its row's vertex to its column's.

use std::collections::HashSet;

use anyhow::{Result, anyhow, bail};

use super::records::{Fields, Kind, SPACE};
use super::sample::{Row, SAMPLE_ROWS, Table};
use crate::build::builder::Builder;
use crate::build::columns::{Columns, Order};
use crate::settings::{Header, Missing, Settings};
use crate::text::lines::{self, fault};
use crate::text::names::{counted, quoted};
use crate::text::number::{digits, is_missing, is_number, is_zero};

/// How many rows may stand above the matrix.
const TITLE_ROWS: usize = 5;

/// Where a matrix names its vertices.
struct Frame {
    /// The offset of its first row of cells.
    start: usize,
    /// The columns' names. There are none if the vertices are numbered from 0, or named by the rows.
    names: Vec<String>,
    /// Whether each row starts with its vertex's name.
    has_row_names: bool,
    size: usize,
}

fn is_cell(field: &str) -> bool {
    is_missing(field) || is_number(field)
}

/// Whether `text` is a table whose rows and columns have the same names.
pub fn starts(text: &str, settings: &Settings) -> bool {
    let is_about_edge_list =
        settings.ends.is_some() || settings.capacity.is_some() || settings.header.is_some();
    let Some(table) = Table::open(text, settings)
        .ok()
        .filter(|_| !is_about_edge_list)
    else {
        return false;
    };
    let (rows, _) = table.without_units().sample();
    (0..rows.len().min(TITLE_ROWS)).any(|titles| {
        let (header, rows) = (&rows[titles], &rows[titles + 1..]);
        Frame::labelled(header, rows).is_some_and(|frame| frame.is_sure(header, rows))
    })
}

/// Notes it if the edge list in `table` could be a matrix too.
pub fn note_if_square(builder: &Builder, table: &Table) {
    let (rows, _) = table.sample();
    let size = rows.first().map_or(0, |row| row.fields.len());
    let is_whole =
        |row: &Row| row.fields.len() == size && row.fields.iter().all(|field| is_cell(field));
    if size > 1
        && builder.settings.format.is_none()
        && rows.len() == size.min(SAMPLE_ROWS)
        && rows.iter().all(is_whole)
        && (size < SAMPLE_ROWS || lines::filled(&builder.text[rows[0].at..]).count() == size)
    {
        builder.report.note(
            "the table is a square of numbers, and is read as an edge list; \
             if it is an adjacency matrix, give --format matrix",
        );
    }
}

pub fn read(builder: &mut Builder) -> Result<()> {
    let table = Table::open(builder.text, builder.settings)?.without_units();
    let frame = Frame::find(builder, &table)?;
    builder.delimiter = Some(table.delimiter);
    builder.set_columns(Columns::new(["row", "column", "value"], Order::Fixed))?;
    frame.declare(builder, &table)?;

    let keeps_zeros =
        matches!(builder.settings.missing, Some(Missing::Value(n)) if n.approximate() == 0.0);
    let (mut records, mut fields) = (table.records(frame.start), Fields::new());
    let mut has_row = vec![false; frame.size];
    // The cells off the diagonal that are zero, and the edges below it and above it.
    let (mut position, mut zeros, mut sides) = (0, 0, [0_usize; 2]);
    while let Some((at, kind)) = records.next(&mut fields)? {
        if kind == Kind::Comment {
            continue;
        }
        builder.report.progress(at);
        let (tail, cells) = frame.row(builder, at, position, &fields, table.delimiter)?;
        if std::mem::replace(&mut has_row[tail], true) {
            return Err(fault(
                at,
                format!("a second row is named {}", quoted(&fields[0])),
            ));
        }
        position += 1;
        for (head, cell) in cells
            .iter()
            .enumerate()
            .filter(|(_, cell)| !is_missing(cell))
        {
            if is_zero(cell) && !keeps_zeros {
                zeros += usize::from(head != tail);
                continue;
            }
            sides[usize::from(head > tail)] += usize::from(head != tail);
            builder.add_triple(at, [Ok(tail as u32), Ok(head as u32)], None, cell)?;
        }
    }
    let report = builder.report;
    if position < frame.size {
        let rows = counted(position, "row", "rows");
        report.object(anyhow!(
            "the matrix has {rows} but {} columns; is it complete?",
            frame.size
        ))?;
    }
    if zeros > 0 {
        let zeros = counted(zeros, "zero is", "zeros are");
        report.note(format_args!(
            "{zeros} read as no edge; if a zero is a capacity, give --missing 0"
        ));
    }
    if sides.contains(&0) && sides != [0; 2] && builder.settings.undirected.is_none() {
        report.note("only one triangle has edges; if each works both ways, give --undirected");
    }
    Ok(())
}

impl Frame {
    /// The frame of `rows` under `header`, if each starts with the name of a column.
    fn labelled(header: &Row, rows: &[Row]) -> Option<Self> {
        let width = rows.iter().map(Row::width).max()?;
        // R leaves the corner out, and so does a table that is aligned with spaces.
        let has_corner = header.fields.first()?.is_empty() || width <= header.width();
        let names = header.fields.get(usize::from(has_corner)..header.width())?;
        let mut names = Vec::from_iter(names.iter().map(|name| name.to_string()));
        // R also puts a letter before a column's name, if that is a number.
        let is_lettered = |name: &String| name.strip_prefix(['V', 'X']).and_then(digits).is_some();
        if names.iter().all(is_lettered) && digits(&rows[0].fields[0]).is_some() {
            names
                .iter_mut()
                .for_each(|name| name.replace_range(..1, ""));
        }
        let distinct = HashSet::<&str>::from_iter(names.iter().map(String::as_str));
        let fits = distinct.len() == names.len()
            && !distinct.contains("")
            && rows.iter().all(|row| distinct.contains(&*row.fields[0]));
        fits.then_some(Self {
            start: header.end,
            size: names.len(),
            names,
            has_row_names: true,
        })
    }

    /// Whether no edge list would look like this matrix.
    fn is_sure(&self, header: &Row, rows: &[Row]) -> bool {
        let names = HashSet::<&str>::from_iter(rows.iter().map(|row| &*row.fields[0]));
        let cells = || rows.iter().flat_map(|row| &row.fields[1..]);
        let has_corner = header.width() > self.size;
        let is_shaped = self.size > 1 && rows.len() > 1 && names.len() == rows.len();
        if !self.names.iter().any(|name| is_number(name)) {
            // Names among the cells would be the heads of edges.
            let numbers = cells().filter(|cell| is_cell(cell)).count();
            return is_shaped
                && !cells().any(|cell| names.contains(&**cell))
                && 2 * numbers > cells().count();
        }
        // pandas writes `,0,1,2` above three edges too, but a matrix seldom has a diagonal.
        let has_diagonal = |(index, row): (usize, &Row)| {
            let cell = row.fields.get(index + 1);
            cell.is_some_and(|cell| !is_missing(cell) && !is_zero(cell) && !cell.ends_with("inf"))
        };
        let may_be_edges = self.size <= 3 && (self.names[0] == "0" || !has_corner);
        is_shaped
            && !(has_corner && is_number(&header.fields[0]))
            && rows.len() >= self.size.min(SAMPLE_ROWS - TITLE_ROWS)
            && cells().all(|cell| is_cell(cell))
            && !(may_be_edges && rows.iter().enumerate().any(has_diagonal))
    }

    fn find(builder: &Builder, table: &Table) -> Result<Self> {
        let (rows, fault) = table.sample();
        let Some(first) = rows.first() else {
            fault?;
            bail!("the matrix has no rows");
        };
        let settings = builder.settings;
        for titles in 0..rows.len().min(TITLE_ROWS) {
            let (header, below) = (&rows[titles], &rows[titles + 1..]);
            let may_be_cells = header.fields.iter().all(|field| is_cell(field));
            let frame = Self::labelled(header, below).filter(|frame| match settings.header {
                Some(header) => titles == 0 && matches!(header, Header::Line(_)),
                None if settings.format.is_none() || titles > 0 => frame.is_sure(header, below),
                // A bare matrix is as wide as it is long, and has no empty corner above names.
                None => {
                    !may_be_cells
                        || frame.is_sure(header, below)
                        || header.fields[0].is_empty()
                            && below.len() == frame.size
                            && frame
                                .names
                                .iter()
                                .eq(below.iter().map(|row| &row.fields[0]))
                }
            });
            if let Some(frame) = frame {
                table.note_titles(builder, &rows[..titles]);
                return Ok(frame);
            }
        }

        // Only the columns are named, or only the rows, or neither.
        let has_trailing_delimiters = rows.len() != first.fields.len()
            && rows.iter().all(|row| row.width() < first.fields.len());
        let size = first.fields.len() - usize::from(has_trailing_delimiters);
        let has_header = match settings.header {
            Some(header) => matches!(header, Header::Line(_)),
            None => {
                !first.fields[1..].iter().all(|field| is_cell(field))
                    || rows.len() == size + 1 && rows.len() < SAMPLE_ROWS && first.counts_from(0)
            }
        };
        let below = &rows[usize::from(has_header)..];
        let has_row_names = below.first().is_some_and(|row| !is_cell(&row.fields[0]));
        if has_header && has_row_names {
            bail!("the rows and the columns of the matrix do not have the same names");
        }
        Ok(Self {
            start: if has_header { first.end } else { first.at },
            names: first
                .names()
                .into_iter()
                .take(if has_header { size } else { 0 })
                .collect(),
            has_row_names,
            size: size - usize::from(has_row_names),
        })
    }

    /// Adds the vertices, in the order of the columns.
    fn declare(&self, builder: &mut Builder, table: &Table) -> Result<()> {
        let mut names = self.names.clone();
        if names.is_empty() && self.has_row_names {
            let (mut records, mut fields) = (table.records(self.start), Fields::new());
            while let Some((_, kind)) = records.next(&mut fields)? {
                names.extend((kind == Kind::Row).then(|| fields[0].to_string()));
            }
        } else if names.is_empty() {
            names.extend((0..self.size).map(|number| number.to_string()));
        }
        if names.len() != self.size {
            bail!(
                "the matrix is not square: {} rows, {} columns",
                names.len(),
                self.size
            );
        }
        for (position, name) in names.iter().enumerate() {
            if name.is_empty() || builder.vertices.intern(name)? as usize != position {
                bail!(
                    "vertex {} of the matrix has no name of its own: {}",
                    position + 1,
                    quoted(name)
                );
            }
        }
        builder.are_vertices_listed = true;
        Ok(())
    }

    /// The vertex of the row at `position`, and its cells.
    fn row<'f, 'a>(
        &self,
        builder: &Builder,
        at: usize,
        position: usize,
        fields: &'f Fields<'a>,
        delimiter: u8,
    ) -> Result<(usize, &'f [std::borrow::Cow<'a, str>])> {
        let (cells, size) = (&fields[usize::from(self.has_row_names)..], self.size);
        let (cells, extra) = cells.split_at(cells.len().min(size));
        // Between spaces nothing shows which cell is absent.
        if extra.iter().any(|cell| !cell.is_empty()) || (delimiter == SPACE && cells.len() < size) {
            let count = counted(cells.len() + extra.len(), "cell", "cells");
            return Err(fault(
                at,
                format!("the row has {count}, but the matrix has {size} columns"),
            ));
        }
        let vertex = match self.has_row_names {
            true => builder
                .vertices
                .with_id(&fields[0])
                .map(|vertex| vertex as usize),
            false => Some(position).filter(|&position| position < size),
        };
        let vertex = vertex.ok_or_else(|| match self.has_row_names {
            true => fault(
                at,
                format!("no column is named {}, as this row is", quoted(&fields[0])),
            ),
            false => fault(
                at,
                format!("the matrix is not square: it has only {size} columns"),
            ),
        })?;
        Ok((vertex, cells))
    }
}
