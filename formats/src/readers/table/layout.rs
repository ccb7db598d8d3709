//! Tells from an edge list's first rows what its columns are, and where its edges start.

use std::collections::HashSet;

use anyhow::{Result, bail};

use super::comments::is_comment;
use super::header::{
    comment_names, commented_header, count_titles, find_header, names_the_ends, numbers_the_columns,
};
use super::records::SPACE;
use super::sample::{Row, Table, usual_width};
use crate::build::builder::Builder;
use crate::build::headings;
use crate::settings::Header;
use crate::text::lines;
use crate::text::number::{digits, is_missing, is_number};

pub struct Layout {
    /// A name for each column, empty if it has none.
    pub names: Vec<String>,
    /// The columns that have a name or a value, but for one that only numbers the rows.
    pub filled: Vec<usize>,
    /// How many fields a row should have at most, empty ones at its end included.
    pub most_fields: usize,
    /// The offset from which all rows are edges.
    pub start: usize,
}

impl Layout {
    pub fn find(builder: &Builder, table: &Table) -> Result<Self> {
        let (text, start, chosen) = (builder.text, table.start, builder.settings.header);
        let (rows, fault) = table.sample();
        if rows.iter().all(|row| row.filled().count() < 2) {
            fault?;
            let has_marks = lines::filled(text)
                .any(|(_, line)| !is_comment(line, true) && lines::is_comment(line));
            let remedy = if has_marks { "--hash-names, " } else { "" };
            bail!(
                "the file has no edges: no line has two fields, and it is in no other format \
                 that ssbp reads; give {remedy}--delimiter or --format"
            );
        }

        let (titles, header) = match chosen {
            None => find_header(builder, &rows),
            Some(Header::Absent) => (count_titles(&rows), None),
            Some(Header::Line(line)) => {
                let end = lines::end(text, start);
                if lines::is_blank(&text[start..end]) {
                    bail!("line {line} is empty, so it is not the header");
                }
                if rows[0].at > end {
                    let names = comment_names(&text[start..end], table.delimiter);
                    return Ok(Self::new(Some(names), &rows, end));
                }
                (0, Some(&rows[0]))
            }
        };
        // A header that R has left one name short looks like a title.
        let (titles, header) = match rows[..titles].last() {
            Some(last)
                if chosen.is_none()
                    && header.is_none()
                    && (text[last.at..].starts_with('"') || names_the_ends(last, &[]))
                    && has_row_names(text, table.delimiter, last, &rows[titles..]) =>
            {
                (titles - 1, Some(last))
            }
            _ => (titles, header),
        };
        let (titles, rows) = rows.split_at(titles);
        table.note_titles(builder, titles);
        if let Some(header) = header {
            return Ok(Self::under(builder, table, header, &rows[1..]));
        }
        let layout = match chosen {
            None if numbers_the_columns(builder, rows) => {
                // Such names would only get in the way of choosing a column by its number.
                let layout = Self::new(None, &rows[1..], rows[0].end);
                return Ok(layout.without_index(rows[0].fields[0].is_empty()));
            }
            _ => {
                let names = chosen
                    .is_none()
                    .then(|| commented_header(builder, rows, table.delimiter));
                Self::new(
                    names.flatten(),
                    rows,
                    titles.last().map_or(start, |title| title.end),
                )
            }
        };
        let is_nameless = layout.names.iter().all(String::is_empty);
        let may_have_index = is_nameless && layout.filled.len() > 3 && counts(rows);
        let is_quoted_alone = |row: &Row| {
            let line = &text[row.at..lines::end(text, row.at)];
            line.starts_with('"') && line.matches('"').count() == 2
        };
        let has_index =
            may_have_index && (has_named_ends(rows) || rows.iter().all(is_quoted_alone));
        if may_have_index && !has_index && rows.len() > 1 && builder.settings.ends.is_none() {
            builder.report.note(
                "the first column counts the rows, and is read as the tail; \
                 if it is an index, give --ends 2,3",
            );
        }
        Ok(layout.without_index(has_index))
    }

    /// The layout of `edges` under a `header`.
    fn under(builder: &Builder, table: &Table, header: &Row, edges: &[Row]) -> Self {
        let mut names = header.names();
        let has_row_names = has_row_names(builder.text, table.delimiter, header, edges);
        if has_row_names {
            let cause = "has no name for the first column, which is read as the names of the rows";
            builder
                .report
                .note_at(header.at, format_args!("the header {cause}"));
            names.insert(0, String::new());
        }
        let layout = Self::new(Some(names), edges, header.end);
        let has_index = has_row_names || layout.starts_with_index(edges);
        layout.without_index(has_index)
    }

    fn new(header: Option<Vec<String>>, edges: &[Row], start: usize) -> Self {
        let most_fields = usual_width(edges).max(header.as_ref().map_or(0, Vec::len));
        let names = match header {
            // A value under no name at the end is most likely half of one that holds the delimiter.
            Some(mut names) => {
                let named = names
                    .iter()
                    .rposition(|name| !name.is_empty())
                    .map_or(0, |last| last + 1);
                let always_filled = edges.iter().map(Row::width).min().unwrap_or(0);
                names.truncate(named.max(always_filled));
                names
            }
            None => vec![String::new(); usual_width(edges)],
        };
        let has_value = |c: usize| {
            edges
                .iter()
                .any(|row| row.fields.get(c).is_some_and(|f| !f.is_empty()))
        };
        let mut filled =
            Vec::from_iter((0..names.len()).filter(|&c| !names[c].is_empty() || has_value(c)));
        // The capacities may start further down.
        if let [_, head] = filled[..] {
            filled.extend((head + 1..names.len()).take(1));
        }
        Self {
            names,
            filled,
            most_fields,
            start,
        }
    }

    fn without_index(mut self, has_index: bool) -> Self {
        self.filled.retain(|&column| column > 0 || !has_index);
        self
    }

    /// Whether the first column is named as a program names its index, and is not the tail.
    fn starts_with_index(&self, edges: &[Row]) -> bool {
        let [name, others @ ..] = &self.names[..] else {
            return false;
        };
        let is_unnamed = headings::key(name).is_empty() || headings::is_row_index(name);
        let is_numbering =
            are_distinct(edges) && edges.iter().all(|row| digits(&row.fields[0]).is_some());
        if headings::ends(others).is_some() {
            // R calls a column "X" when it reads one with no name.
            return is_unnamed || (name == "X" && is_numbering);
        }
        let quantities = headings::capacity_candidates(others).len().min(1);
        is_unnamed
            && is_numbering
            && self.filled.len() > quantities + 2
            && !others
                .first()
                .is_some_and(|next| headings::are_reversed(next, ""))
    }
}

/// Whether each of `edges` has one field more than `header`, and that is the first, as R writes them.
fn has_row_names(text: &str, delimiter: u8, header: &Row, edges: &[Row]) -> bool {
    let width = header.fields.len() + 1;
    let is_quoted = |row: &Row| text[row.at..].starts_with('"');
    let is_a_head = |row: &Row| edges.iter().any(|other| other.fields[1] == row.fields[0]);
    let is_numbered = |row: &Row| digits(&row.fields[0]).is_some();
    // One field more may also be half of `2,5` or `1 000`.
    let may_be_split = |row: &Row| match digits(&row.fields[width - 1]) {
        Some(_) => delimiter == b',' || (delimiter == SPACE && row.fields[width - 1].len() == 3),
        None => false,
    };
    let is_whole = || has_named_ends(edges) || !edges.iter().all(may_be_split);
    width > 2
        && edges.iter().all(|row| row.fields.len() == width)
        && edges.iter().any(|row| row.width() == width)
        && header.width() == header.fields.len()
        && are_distinct(edges)
        && ((edges.iter().all(is_numbered) && is_whole())
            || edges
                .iter()
                .all(|row| is_quoted(row) && (is_numbered(row) || !is_a_head(row))))
}

fn are_distinct(rows: &[Row]) -> bool {
    HashSet::<&str>::from_iter(rows.iter().map(|row| &*row.fields[0])).len() == rows.len()
}

/// Whether the first fields count the rows, from 0 or 1.
fn counts(rows: &[Row]) -> bool {
    let from = |first| {
        rows.iter()
            .zip(first..)
            .all(|(row, n)| digits(&row.fields[0]) == Some(n))
    };
    from(0) || from(1)
}

/// Whether the second and third fields are never numbers, and so neither is a capacity.
fn has_named_ends(rows: &[Row]) -> bool {
    let is_name = |field: &str| {
        !is_missing(field) && !field.starts_with(|c: char| c.is_ascii_digit()) && !is_number(field)
    };
    rows.iter().all(|row| {
        row.fields
            .get(1..3)
            .is_some_and(|ends| ends.iter().all(|end| is_name(end)))
    })
}
