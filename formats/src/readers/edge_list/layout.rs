//! Tells from an edge list's first records its delimiter, its header and where its edges start.

use std::collections::BTreeMap;

use anyhow::{Context, Result, bail};

use super::records::{Fields, Kind, Records, SPACE, split_comment};
use crate::build::builder::Builder;
use crate::build::headings::header_score;
use crate::settings::Header;
use crate::text::lines;
use crate::text::names::quoted;
use crate::text::number::{is_missing, is_number};

const SAMPLE_ROWS: usize = 100;
const SAMPLE_BYTES: usize = 2 << 20;
/// How many rows may stand above the header.
const TITLE_ROWS: usize = 30;
/// The less often a character stands inside a value, the earlier it comes.
const DELIMITERS: [u8; 4] = *b"\t;|,";

pub struct Layout {
    pub delimiter: u8,
    /// A name for each column, empty if it has none.
    pub names: Vec<String>,
    /// The columns that have a name or a value.
    pub filled: Vec<usize>,
    /// How many fields a row should have at most, empty ones at its end included.
    pub most_fields: usize,
    /// The offset from which all rows are edges.
    pub start: usize,
}

struct Row<'a> {
    at: usize,
    end: usize,
    fields: Fields<'a>,
}

impl Layout {
    pub fn find(builder: &Builder) -> Result<Self> {
        let (text, settings) = (builder.text, builder.settings);
        let (declared, mut start) = declared_delimiter(text);
        if let Some(Header::Line(line)) = settings.header {
            start =
                lines::start(text, line).with_context(|| format!("the file has no line {line}"))?;
        }
        let delimiter = settings
            .delimiter
            .or(declared)
            .unwrap_or_else(|| guess_delimiter(text, start));
        let (rows, fault) = sample(text, start, delimiter);
        if rows.iter().all(|row| row.filled().count() < 2) {
            fault?;
            bail!(
                "the file has no edges: no line has two fields, and it is in no other format \
                 that ssbp reads; give --delimiter or --format"
            );
        }

        let (titles, header) = match settings.header {
            None => find_header(builder, &rows),
            Some(Header::Absent) => (count_titles(&rows), None),
            Some(Header::Line(line)) => {
                let line_text = &text[start..lines::end(text, start)];
                if lines::trim(line_text).is_empty() {
                    bail!("line {line} is empty, so it is not the header");
                }
                if rows[0].at > start + line_text.len() {
                    let names = comment_names(line_text, delimiter);
                    return Ok(Self::new(
                        delimiter,
                        Some(names),
                        &rows,
                        start + line_text.len(),
                    ));
                }
                (0, Some(&rows[0]))
            }
        };
        if let Some(first) = rows[..titles].first() {
            let title = quoted(lines::trim(&text[first.at..lines::end(text, first.at)]));
            let more = if titles > 1 {
                format!(" and {} more", titles - 1)
            } else {
                String::new()
            };
            builder.note(builder.fault(first.at, format_args!("skipped {title}{more} as a title")));
        }
        let edges = &rows[titles + usize::from(header.is_some())..];
        if let Some(header) = header {
            return Ok(Self::new(
                delimiter,
                Some(header.names()),
                edges,
                header.end,
            ));
        }
        let start = rows[..titles].last().map_or(start, |title| title.end);
        let names = settings
            .header
            .is_none()
            .then(|| commented_header(builder, edges, delimiter));
        Ok(Self::new(delimiter, names.flatten(), edges, start))
    }

    fn new(delimiter: u8, header: Option<Vec<String>>, edges: &[Row], start: usize) -> Self {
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
            delimiter,
            names,
            filled,
            most_fields,
            start,
        }
    }
}

impl Row<'_> {
    fn filled(&self) -> impl Iterator<Item = &str> {
        self.fields
            .iter()
            .map(|field| &**field)
            .filter(|field| !field.is_empty())
    }

    /// The number of fields up to the last that holds anything.
    fn width(&self) -> usize {
        self.fields
            .iter()
            .rposition(|field| !field.is_empty())
            .map_or(0, |last| last + 1)
    }

    fn names(&self) -> Vec<String> {
        self.fields.iter().map(|field| field.to_string()).collect()
    }

    fn has_number(&self) -> bool {
        self.filled().any(is_number)
    }

    /// Whether one of this row's first fields is a vertex of another row too.
    fn shares_a_vertex(&self, rows: &[Row]) -> bool {
        let others = || {
            rows.iter()
                .filter(|row| row.at != self.at)
                .flat_map(|row| row.filled().take(2))
        };
        self.filled()
            .take(2)
            .any(|end| others().any(|other| other == end))
    }
}

/// The delimiter in a first line such as `sep=;`, which Excel reads, and the offset after that line.
fn declared_delimiter(text: &str) -> (Option<u8>, usize) {
    let end = lines::end(text, 0);
    match text[..end].trim_matches('"').as_bytes() {
        &[
            b's' | b'S',
            b'e' | b'E',
            b'p' | b'P',
            b'=',
            delimiter @ ..=127,
            ..,
        ] if delimiter != b'"' => (Some(delimiter), end),
        _ => (None, 0),
    }
}

/// The first rows, and the fault that cut them short, if any.
fn sample(text: &str, start: usize, delimiter: u8) -> (Vec<Row<'_>>, Result<()>) {
    let mut records = Records::new(text, start, delimiter);
    let mut rows: Vec<Row> = Vec::new();
    while rows.len() < SAMPLE_ROWS
        && rows
            .first()
            .is_none_or(|first| records.at - first.at < SAMPLE_BYTES)
    {
        let mut fields = Fields::new();
        match records.next(&mut fields) {
            Ok(Some((at, Kind::Row))) => rows.push(Row {
                at,
                end: records.at,
                fields,
            }),
            Ok(Some((_, Kind::Comment))) => {}
            Ok(None) => break,
            Err(fault) => return (rows, Err(fault)),
        }
    }
    (rows, Ok(()))
}

/// The commonest number of fields, and of those the greatest.
fn usual_width(rows: &[Row]) -> usize {
    let mut counts = BTreeMap::<usize, usize>::new();
    for row in rows.iter().filter(|row| row.fields.len() > 1) {
        *counts.entry(row.fields.len()).or_default() += 1;
    }
    let usual = counts
        .iter()
        .max_by_key(|&(_, count)| count)
        .map_or(0, |(&width, _)| width);
    // Many edges may lack a capacity.
    if usual == 2 && counts.contains_key(&3) {
        3
    } else {
        usual
    }
}

fn guess_delimiter(text: &str, start: usize) -> u8 {
    let (words, _) = sample(text, start, SPACE);
    let fit = |rows: &[Row]| {
        let width = usual_width(rows);
        let splits = |least| rows.iter().filter(|row| row.fields.len() >= least).count();
        (
            splits(3),
            splits(2),
            rows.iter().filter(|row| row.fields.len() == width).count(),
        )
    };
    // Of equals, `max_by_key` takes the last.
    let samples = DELIMITERS
        .iter()
        .rev()
        .map(|&delimiter| (delimiter, sample(text, start, delimiter).0));
    let best = samples
        .filter(|(_, rows)| 2 * fit(rows).1 >= rows.len().max(1))
        .max_by_key(|(_, rows)| {
            let (three, two, _) = fit(rows);
            (three, two)
        });
    let Some((delimiter, rows)) = best else {
        return SPACE;
    };
    // Spaces win if they make a better table and the delimiter only pads it, or stands in numbers.
    let mark = char::from(delimiter);
    let is_incidental = words
        .iter()
        .flat_map(Row::filled)
        .all(|word| !word.contains(mark) || is_number(word));
    let is_table = words
        .iter()
        .rev()
        .take(words.len().div_ceil(2))
        .all(|row| row.filled().skip(2).any(is_number));
    let ((three, _, regular), (words_three, _, words_regular)) = (fit(&rows), fit(&words));
    let is_better = delimiter != b'\t' || words_three > three || words_regular > regular;
    if is_incidental && is_table && is_better && words_regular >= regular {
        SPACE
    } else {
        delimiter
    }
}

/// How many rows stand above the table, and its header.
fn find_header<'r, 'a>(builder: &Builder, rows: &'r [Row<'a>]) -> (usize, Option<&'r Row<'a>>) {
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
    let is_header = heads_numbers && !first.has_number() && !first.shares_a_vertex(rows);
    if is_header {
        builder.note(builder.fault(
            first.at,
            "taken as the header; if it is an edge, give --header none",
        ));
    }
    (titles, is_header.then_some(first))
}

/// How many of the first rows fit the table too badly to be edges.
fn count_titles(rows: &[Row]) -> usize {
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
fn commented_header(builder: &Builder, edges: &[Row], delimiter: u8) -> Option<Vec<String>> {
    let (_, line) = lines::filled(&builder.text[..edges.first()?.at]).last()?;
    [delimiter, SPACE]
        .into_iter()
        .map(|delimiter| comment_names(line, delimiter))
        .find(|names| {
            names.len() == usual_width(edges) && header_score(names, builder.settings) > 0
        })
}

fn comment_names(line: &str, delimiter: u8) -> Vec<String> {
    split_comment(
        line.trim_start()
            .trim_start_matches(['#', '%', '/'])
            .trim_start(),
        delimiter,
    )
}
