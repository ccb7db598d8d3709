//! Which of an edge list's first rows are titles, and which is the header.

use super::records::{SPACE, split_comment};
use super::sample::{Row, usual_width};
use crate::build::builder::Builder;
use crate::build::headings::{self, header_score};
use crate::text::lines;
use crate::text::number::{digits, is_missing, is_number};

/// How many rows may stand above the header.
const TITLE_ROWS: usize = 30;
const TAKEN_AS_HEADER: &str = "taken as the header; if it is an edge, give --header none";

/// How many rows stand above the table, and its header.
pub fn find_header<'r, 'a>(builder: &Builder, rows: &'r [Row<'a>]) -> (usize, Option<&'r Row<'a>>) {
    let width = usual_width(rows);
    let is_edge =
        |row: &Row| row.fields.len() >= width && row.has_number() && row.shares_a_vertex(rows);
    let above = rows
        .iter()
        .take(TITLE_ROWS)
        .take_while(|row| !is_edge(row))
        .enumerate();
    let scored = above
        .filter(|(_, row)| !row.has_number() && row.filled().count() > 1)
        .map(|(index, row)| (header_score(&row.names(), builder.settings), index));
    // A vertex may be called "cap"; then it comes again.
    let is_sure = |&(score, index): &(usize, usize)| match score {
        0 => false,
        1 => !rows[index].shares_a_vertex(rows) && rows[index].fields.len() >= width.max(3),
        _ => true,
    };
    if let Some((_, index)) = scored
        .filter(is_sure)
        .max_by_key(|&(score, index)| (score, usize::MAX - index))
    {
        return (index, Some(&rows[index]));
    }

    // A header of unknown names shows by its words above numbers.
    let titles = count_titles(rows);
    let [first, below @ ..] = &rows[titles..] else {
        return (titles, None);
    };
    let is_word = |field: &str| {
        !is_missing(field) && !field.starts_with(|c: char| c.is_numeric() || c == '#')
    };
    let heads_numbers = first.fields.iter().enumerate().any(|(column, field)| {
        let mut values = below
            .iter()
            .filter_map(|row| row.fields.get(column))
            .filter(|v| !is_missing(v))
            .peekable();
        is_word(field) && values.peek().is_some() && values.all(|value| is_number(value))
    });
    let heads_index =
        first.fields[0].is_empty() && below.iter().all(|row| digits(&row.fields[0]).is_some());
    let is_header = !below.is_empty()
        && (heads_numbers || heads_index || names_the_ends(first, below))
        && !first.has_number()
        && !first.shares_a_vertex(rows);
    if is_header {
        builder.report.note_at(first.at, TAKEN_AS_HEADER);
    }
    (titles, is_header.then_some(first))
}

/// How many of the first rows fit the table too badly to be edges.
pub fn count_titles(rows: &[Row]) -> usize {
    let width = usual_width(rows);
    let is_title = |row: &&Row| match row.filled().count() {
        0 | 1 => true,
        _ => {
            row.fields.len() != width
                && !row.shares_a_vertex(rows)
                && !row.filled().skip(2).any(is_number)
        }
    };
    rows.iter()
        .take(TITLE_ROWS.min(rows.len() - 1))
        .take_while(is_title)
        .count()
}

/// The names in a comment just above the edges, such as SNAP's `# FromNodeId ToNodeId`.
pub fn commented_header(builder: &Builder, edges: &[Row], delimiter: u8) -> Option<Vec<String>> {
    let (_, line) = lines::filled(&builder.text[..edges.first()?.at]).last()?;
    [delimiter, SPACE]
        .into_iter()
        .map(|delimiter| comment_names(line, delimiter))
        .find(|names| {
            names.len() == usual_width(edges) && header_score(names, builder.settings) > 0
        })
}

pub fn comment_names(line: &str, delimiter: u8) -> Vec<String> {
    split_comment(
        line.trim_start()
            .trim_start_matches(['#', '%', '/'])
            .trim_start(),
        delimiter,
    )
}

/// Whether `first` has names such as `node1 node2` or `V1 V2`, and no vertex `below` is named alike.
pub fn names_the_ends(first: &Row, below: &[Row]) -> bool {
    // All single letters are alike, and so are `node1` and `node7`.
    let kind = |name: &str| match name.chars().count() {
        1 => String::from("a"),
        _ => {
            name.replace(|c: char| c.is_ascii_digit(), "")
                .to_lowercase()
                + " "
        }
    };
    let names = first.names();
    let is_from_r = ["V", "X"].iter().any(|letter| {
        let mut numbered = names.iter().filter(|name| !name.is_empty()).zip(1..);
        numbered.all(|(name, number)| *name == format!("{letter}{number}"))
    });
    let kinds = Vec::from_iter(first.filled().take(2).map(kind));
    let mut vertices = below.iter().flat_map(|row| row.filled().take(2));
    (is_from_r || headings::ends(&names).is_some())
        && !vertices.any(|name| kinds.contains(&kind(name)))
}

/// Whether the first of `rows` only numbers the columns, as pandas does those that have no names.
/// If it may be an edge too it stays one, with a note.
pub fn numbers_the_columns(builder: &Builder, rows: &[Row]) -> bool {
    let [first, below @ ..] = rows else {
        return false;
    };
    let is_from_zero = first.counts_from(0);
    if below.is_empty() || !(is_from_zero || first.counts_from(1)) {
        return false;
    }
    let has_index = first.fields[0].is_empty() && below.iter().all(|row| !row.fields[0].is_empty());
    let has_no_ids = |column: usize| {
        let mut ids = below.iter().filter_map(|row| row.filled().nth(column));
        ids.all(|id| digits(id).is_none())
    };
    let is_header = has_index || ((0..2).any(has_no_ids) && !first.shares_a_vertex(rows));
    let report = builder.report;
    if is_header {
        report.note_at(first.at, TAKEN_AS_HEADER);
    } else if is_from_zero {
        let line = report.line(first.at);
        let doubt = format!(
            "read as an edge; if it is a header that numbers the columns, give --header {line}"
        );
        report.note_at(first.at, doubt);
    }
    is_header
}
