//! Edge lists: CSV, TSV, or columns between spaces.

mod dictionaries;
mod layout;
mod plain;
mod records;

use anyhow::Result;

use crate::build::builder::Builder;
use crate::build::columns::{Columns, Order};
use crate::build::headings;
use crate::build::values::Custom;
use crate::text::lines;
use crate::text::names::{counted, quoted};
use crate::text::number::{digits, is_number};
use layout::Layout;
use plain::Plain;
use records::{Kind, Records, SPACE};

/// How much of a file's start is searched for a word about direction.
const OPENING_BYTES: usize = 2000;

pub fn read(builder: &mut Builder) -> Result<()> {
    note_direction(builder);
    if dictionaries::starts(builder.text) {
        return dictionaries::read(builder);
    }

    let Layout {
        delimiter,
        names,
        filled,
        most_fields,
        start,
    } = Layout::find(builder)?;
    let width = names.len();
    let mut records = Records::new(builder.text, start, delimiter);
    records.join_units = !names.iter().any(|name| headings::names_units(name));
    builder.delimiter = Some(delimiter);
    builder.custom = match delimiter {
        b',' => Custom::CommaSeparated,
        b';' => Custom::Unknown,
        _ => Custom::LikelyPoint,
    };
    let plan = builder.set_columns(Columns {
        names,
        filled,
        order: Order::Customary,
    })?;
    let last_end = plan.ends.map_or(0, |[tail, head]| tail.max(head));

    let mut edge_like_comments = Vec::new();
    let mut fields = Vec::new();
    let plain = Plain::new(builder.text, delimiter, width, plan);

    loop {
        if let Some(plain) = &plain {
            records.at = plain.read(builder, records.at)?;
        }
        let Some((at, kind)) = records.next(&mut fields)? else {
            break;
        };
        if kind == Kind::Comment {
            let line = &builder.text[at..lines::end(builder.text, at)];
            if is_edge_like(line, delimiter, width, plan.capacity) {
                edge_like_comments.push(at);
            }
            continue;
        }
        // Between spaces nothing shows which field is absent, unless all but the ends are.
        let is_short = delimiter == SPACE && fields.len() < width && fields.len() > last_end + 1;
        // An empty last column can hide that `1,000` has become two fields.
        let is_split = fields.len() > most_fields
            && plan
                .capacity
                .and_then(|column| fields.get(column + 1))
                .is_some_and(|next| digits(next).is_some());
        if is_short || is_split || fields.iter().skip(width).any(|field| !field.is_empty()) {
            return Err(misfit(builder, at, fields.len(), width));
        }
        builder.add_row(at, |column| fields.get(column).map_or("", |field| field))?;
    }
    if let Some(&at) = edge_like_comments.first() {
        let count = counted(edge_like_comments.len(), "comment", "comments");
        let cause =
            format!("skipped {count} shaped like an edge; if a name starts so, put it in quotes");
        builder.note(builder.fault(at, cause));
    }
    Ok(())
}

/// SNAP and KONECT say in a comment that edges are undirected, and Gephi in a column.
fn note_direction(builder: &Builder) {
    let opening =
        builder.text[..builder.text.floor_char_boundary(OPENING_BYTES)].to_ascii_lowercase();
    if builder.settings.undirected.is_none()
        && (opening.contains("undirected") || opening.starts_with("% sym"))
    {
        builder.note("the file speaks of undirected edges, but an edge list is directed unless you give --undirected");
    }
}

/// Whether a comment may be an edge whose tail is named like `#1`.
fn is_edge_like(line: &str, delimiter: u8, width: usize, capacity: Option<usize>) -> bool {
    let fields = records::split_comment(line, delimiter);
    fields.len() == width
        && fields[0].len() > 1
        && capacity.is_none_or(|column| is_number(&fields[column]))
}

fn misfit(builder: &Builder, at: usize, count: usize, width: usize) -> anyhow::Error {
    let line = quoted(&builder.text[at..lines::end(builder.text, at)]);
    builder.fault(
        at,
        format_args!(
            "{line} has {count} fields, but the table has {width} columns; put quotes around a \
             value that holds the delimiter, or give --delimiter or --header"
        ),
    )
}
