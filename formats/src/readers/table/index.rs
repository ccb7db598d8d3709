//! Columns that only number an edge list's rows, and so are neither an end nor the capacity.

use std::collections::HashSet;

use super::records::SPACE;
use super::sample::Row;
use crate::build::builder::Builder;
use crate::build::headings;
use crate::text::lines;
use crate::text::number::{digits, is_missing, is_number};

/// Those of the `filled` columns of `edges` that are an index. One that may be the tail instead is
/// left as that, with a note.
pub fn columns(builder: &Builder, names: &[String], filled: &[usize], edges: &[Row]) -> Vec<usize> {
    let capacities = headings::capacity_candidates(names);
    if let Some([tail, head]) = headings::ends(names) {
        let is_index = |&column: &usize| {
            let name = &names[column];
            // R calls a column "X" when it reads one with no name.
            let is_from_r = name == "X" || name.starts_with("X.");
            (column == 0 && headings::key(name).is_empty())
                || (is_from_r && is_numbering(edges, column))
                || (counts(edges, column) && !capacities.contains(&column))
        };
        return (0..tail.min(head)).filter(is_index).collect();
    }
    let is_quoted_alone = |row: &Row| {
        let line = &builder.text[row.at..lines::end(builder.text, row.at)];
        line.starts_with('"') && line.matches('"').count() == 2
    };
    let (may_be_index, is_sure) = match names {
        _ if names.iter().all(String::is_empty) => (
            filled.len() > 3 && counts(edges, 0),
            has_named_ends(edges) || edges.iter().all(is_quoted_alone),
        ),
        [first, second, ..] => (
            (headings::key(first).is_empty() || headings::is_row_index(first))
                && is_numbering(edges, 0)
                && filled.len() > 2 + capacities.len().min(1)
                && !headings::are_reversed(second, ""),
            filled.len() > 3 || has_named_ends(edges),
        ),
        _ => (false, false),
    };
    if may_be_index && !is_sure && edges.len() > 1 && builder.settings.ends.is_none() {
        builder.report.note(
            "the first column may only number the rows, but is read as the tail; \
             if it is an index, give --ends 2,3",
        );
    }
    Vec::from_iter((may_be_index && is_sure).then_some(0))
}

/// Whether each of `edges` has one field more than `header`, and that is the first, as R writes them.
pub fn has_row_names(text: &str, delimiter: u8, header: &Row, edges: &[Row]) -> bool {
    let width = header.fields.len() + 1;
    let is_quoted = |row: &Row| text[row.at..].starts_with('"');
    let is_a_head = |row: &Row| edges.iter().any(|other| other.fields[1] == row.fields[0]);
    let is_numbered = |row: &Row| digits(&row.fields[0]).is_some();
    // One field more may also be the end of `1,000` or `1 000`, or of `2,5`.
    let is_whole = || {
        let lasts = || edges.iter().map(|row| &*row.fields[width - 1]);
        let are_digits = lasts().all(|last| digits(last).is_some());
        let are_thousands = are_digits && lasts().all(|last| last.len() == 3);
        let is_counted = counts(edges, 0) && !lasts().any(|last| last.starts_with("00"));
        match delimiter {
            b',' => !are_digits || (is_counted && !are_thousands),
            SPACE => !are_thousands || is_counted,
            _ => true,
        }
    };
    width > 2
        && edges.iter().all(|row| row.fields.len() == width)
        && edges.iter().any(|row| row.width() == width)
        && header.width() == header.fields.len()
        && are_distinct(edges, 0)
        && ((edges.iter().all(is_numbered) && (has_named_ends(edges) || is_whole()))
            || (edges.iter()).all(|row| is_quoted(row) && (is_numbered(row) || !is_a_head(row))))
}

fn values<'r>(rows: &'r [Row], column: usize) -> impl Iterator<Item = &'r str> {
    rows.iter()
        .map(move |row| row.fields.get(column).map_or("", |field| field))
}

fn are_distinct(rows: &[Row], column: usize) -> bool {
    HashSet::<&str>::from_iter(values(rows, column)).len() == rows.len()
}

/// Whether `column` gives each row a whole number of its own.
fn is_numbering(rows: &[Row], column: usize) -> bool {
    are_distinct(rows, column) && values(rows, column).all(|value| digits(value).is_some())
}

/// Whether `column` counts the rows, from 0 or 1.
fn counts(rows: &[Row], column: usize) -> bool {
    let from = |first| {
        values(rows, column)
            .zip(first..)
            .all(|(value, n)| digits(value) == Some(n))
    };
    from(0) || from(1)
}

/// Whether the second and third fields are never numbers, and so neither is a capacity.
fn has_named_ends(rows: &[Row]) -> bool {
    let is_name = |field: &str| {
        !is_missing(field) && !field.starts_with(|c: char| c.is_ascii_digit()) && !is_number(field)
    };
    values(rows, 1).chain(values(rows, 2)).all(is_name)
}
