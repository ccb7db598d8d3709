//! Tells from an edge list's first rows what its columns are, and where its edges start.

use anyhow::{Result, bail};

use super::comments::is_comment;
use super::header::{
    comment_names, commented_header, count_titles, find_header, names_the_ends, numbers_the_columns,
};
use super::index::{self, has_row_names};
use super::sample::{Row, Table, usual_width};
use crate::build::builder::Builder;
use crate::settings::Header;
use crate::text::lines;

const ROW_NAMES: &str =
    "the header has no name for the first column, which is read as the names of the rows";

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
                    return Ok(Self::new(builder, Some(names), &rows, end, false));
                }
                (0, Some(&rows[0]))
            }
        };
        // A header that R has left one name short looks like a title.
        let (titles, header) = match rows[..titles].last() {
            Some(last)
                if chosen.is_none()
                    && header.is_none()
                    && (names_the_ends(last, &[])
                        || (text[last.at..].starts_with('"') && last.width() > 2))
                    && has_row_names(text, table.delimiter, last, &rows[titles..]) =>
            {
                (titles - 1, Some(last))
            }
            _ => (titles, header),
        };
        let (titles, rows) = rows.split_at(titles);
        table.note_titles(builder, titles);
        let below = &rows[1.min(rows.len())..];
        let (names, edges, start, has_index) = match (header, chosen) {
            (Some(header), _) => {
                let has_row_names = has_row_names(text, table.delimiter, header, below);
                let mut names = header.names();
                if has_row_names {
                    builder.report.note_at(header.at, ROW_NAMES);
                    names.insert(0, String::new());
                }
                (Some(names), below, header.end, has_row_names)
            }
            // Such names would only get in the way of choosing a column by its number.
            (None, None) if numbers_the_columns(builder, rows) => {
                (None, below, rows[0].end, rows[0].fields[0].is_empty())
            }
            (None, _) => {
                let names = chosen
                    .is_none()
                    .then(|| commented_header(builder, rows, table.delimiter));
                (
                    names.flatten(),
                    rows,
                    titles.last().map_or(start, |title| title.end),
                    false,
                )
            }
        };
        Ok(Self::new(builder, names, edges, start, has_index))
    }

    /// The layout of `edges` under a `header`. `has_index` if their first column is known to be one.
    fn new(
        builder: &Builder,
        header: Option<Vec<String>>,
        edges: &[Row],
        start: usize,
        has_index: bool,
    ) -> Self {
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
        let indexes = match has_index {
            true => vec![0],
            false => index::columns(builder, &names, &filled, edges),
        };
        filled.retain(|column| indexes.binary_search(column).is_err());
        Self {
            names,
            filled,
            most_fields,
            start,
        }
    }
}
