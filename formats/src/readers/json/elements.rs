//! Turns the items of JSON lists into vertices and edges.

use anyhow::Result;

use super::lists::{self, List, Shape};
use super::syntax::{Cursor, Peek};
use crate::build::attributes::{Attributes, MAX_NAME_BYTES};
use crate::build::builder::Builder;
use crate::build::direction::Direction;
use crate::build::document::{self, ENDS, Event, Listing, Rules, Sink};
use crate::text::lines::fault;

pub fn read(builder: &mut Builder) -> Result<()> {
    let (text, report, settings) = (builder.text, builder.report, builder.settings);
    report.begin_pass(3);
    let list = lists::find(builder)?;
    let (direction, ends) = (list.direction()?, list.ends(builder));
    // Core Lightning lists each direction of a channel apart.
    let has_half_channels = ["short_channel_id", "source", "destination"]
        .iter()
        .all(|&name| list.names.iter().any(|other| other == name));
    let rules = Rules {
        has_fixed_ends: list.has_rows && list.names.is_empty(),
        listing: Listing::Loose,
        direction: has_half_channels.then_some(Direction::Directed),
        attributes_state_direction: true,
        ..Rules::USUAL
    };
    let cursor = |at| Cursor::new(text, at, report, settings);
    document::read(builder, rules, &|sink| {
        if let Some(direction) = direction {
            sink(list.at, Event::Direction(direction))?;
        }
        // In the file's order, so that progress only rises.
        let before = list.vertices.filter(|&at| at < list.at);
        before.map_or(Ok(()), |at| vertices(cursor(at), sink))?;
        edges(cursor(list.at), &list, ends, sink)?;
        let after = list.vertices.filter(|&at| at > list.at);
        after.map_or(Ok(()), |at| vertices(cursor(at), sink))
    })?;
    if list.names.is_empty() && is_square(cursor(list.at), builder.rows) {
        report.note(
            "the list is a square of numbers, and is read as edges; if it is an adjacency matrix, \
             save it as CSV and give --format matrix",
        );
    }
    Ok(())
}

/// Reads a list of vertices, or an object whose keys are their ids.
fn vertices(mut cursor: Cursor, sink: &mut Sink) -> Result<()> {
    let mut attributes = Attributes::default();
    let is_list = cursor.peek()? == Peek::Array;
    let mut vertex = |cursor: &mut Cursor, id: Option<&str>, kind| {
        let at = cursor.at();
        attributes.clear();
        if let Some(id) = id {
            attributes.push("id", id);
        }
        match (kind, id) {
            (Peek::Object, _) => cursor.flatten(None, &mut attributes)?,
            (_, None) => cursor.value_into(kind, (None, "id"), &mut attributes)?,
            (_, Some(_)) => drop(cursor.skip(kind)?),
        }
        sink(at, Event::Vertex(&attributes))
    };
    if is_list {
        cursor.items(|cursor, kind| vertex(cursor, None, kind))
    } else {
        cursor.members(|cursor, id, kind| vertex(cursor, Some(id), kind))
    }
}

fn edges(mut cursor: Cursor, list: &List, ends: Option<[&str; 2]>, sink: &mut Sink) -> Result<()> {
    let mut attributes = Attributes::default();
    let edge = |cursor: &mut Cursor, kind| {
        let at = cursor.at();
        attributes.clear();
        match kind {
            Peek::Array if list.has_rows && !list.names.is_empty() => {
                named_row(cursor, &list.names, &mut attributes)?;
            }
            Peek::Array => row(cursor, &mut attributes)?,
            _ => cursor.flatten(None, &mut attributes)?,
        }
        // Cytoscape may keep vertices and edges in one list.
        let has = |name| attributes.get(name).is_some();
        let is_vertex = list.vertices.is_none()
            && ends.is_some_and(|ends| !ends.into_iter().any(has))
            && (has("id") || has("data.id"));
        match is_vertex {
            true => sink(at, Event::Vertex(&attributes)),
            false => sink(at, Event::Edge(&attributes, None)),
        }
    };
    match list.shape {
        Shape::List => cursor.items(edge),
        Shape::Lines => cursor.lines(edge),
    }
}

/// Reads an edge such as `["a", "b", 5]` or `["a", "b", {"weight": 5}]`.
fn row(cursor: &mut Cursor, attributes: &mut Attributes) -> Result<()> {
    let mut items = Attributes::default();
    let mut count = 0;
    cursor.items(|cursor, kind| {
        count += 1;
        match (ENDS.get(count - 1), kind) {
            (Some(name), _) => cursor.value_into(kind, (None, name), attributes),
            (None, Peek::Object) => cursor.flatten(None, &mut items),
            (None, _) => cursor.value_into(kind, (None, &format!("item {count}")), &mut items),
        }
    })?;
    for (name, value) in items.iter() {
        // As in a table, a third value is the capacity only if there is no fourth.
        let name = if count == 3 && name == "item 3" {
            "value"
        } else {
            name
        };
        attributes.push_data(&ENDS, name, value);
    }
    Ok(())
}

/// Reads a row of a table whose columns have these `names`.
fn named_row(cursor: &mut Cursor, names: &[String], attributes: &mut Attributes) -> Result<()> {
    let (at, mut count) = (cursor.at(), 0);
    cursor.items(|cursor, kind| {
        count += 1;
        let name = names.get(count - 1).map_or("", String::as_str);
        cursor.value_into(
            kind,
            (None, &name[..name.floor_char_boundary(MAX_NAME_BYTES)]),
            attributes,
        )
    })?;
    match count == names.len() {
        true => Ok(()),
        false => Err(fault(
            at,
            format!("the row has {count} values for {} columns", names.len()),
        )),
    }
}

/// Whether the list holds `size` lists of `size` numbers.
fn is_square(mut cursor: Cursor, size: usize) -> bool {
    let is_square = cursor.items(|cursor, _| {
        let mut count = 0;
        cursor.items(|cursor, kind| {
            anyhow::ensure!(kind.is_num());
            count += 1;
            cursor.skip(kind).map(drop)
        })?;
        anyhow::ensure!(count == size);
        Ok(())
    });
    size > 1 && is_square.is_ok()
}
