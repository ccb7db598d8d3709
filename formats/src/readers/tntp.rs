//! TNTP road networks: `<KEY> value` lines, comments after `~`, then an edge a line up to a `;`.

use anyhow::{Result, bail};

use crate::build::builder::Builder;
use crate::build::columns::{Columns, Order};
use crate::build::headings;
use crate::text::lines;
use crate::text::names::quoted;
use crate::text::number::{digits, is_number};

const USUAL_COLUMNS: [&str; 10] = [
    "init_node",
    "term_node",
    "capacity",
    "length",
    "free_flow_time",
    "b",
    "power",
    "speed",
    "toll",
    "link_type",
];

pub fn read(builder: &mut Builder) -> Result<()> {
    let mut lines = lines::filled(builder.text).peekable();
    let mut declared = None;
    let mut comments = Vec::new();
    while let Some((at, line)) = lines.next_if(|(_, line)| line.starts_with(['<', '~', '#'])) {
        let Some((key, value)) = line.strip_prefix('<').and_then(|rest| rest.split_once('>'))
        else {
            comments.push(&line[1..]);
            continue;
        };
        let count = || {
            let value = lines::trim(value.split('~').next().unwrap_or_default());
            digits(value)
                .ok_or_else(|| builder.fault(at, format!("{} is not a count", quoted(value))))
        };
        match Vec::from_iter(key.to_ascii_uppercase().split_whitespace())[..] {
            ["FIRST", "THRU", "NODE"] => builder.first_through = count()?,
            ["NUMBER", "OF", "LINKS"] => declared = Some(count()?),
            ["TOTAL", "OD", "FLOW"] => {
                bail!("this TNTP file holds trips; give the network's _net file")
            }
            _ => {}
        }
    }

    let mut fields = Vec::new();
    split(lines.peek().map_or("", |(_, line)| line), &mut fields);
    let width = fields.len().max(3);
    let names = column_names(&comments, width);
    let plan = builder.set_columns(Columns::new(names, Order::Fixed))?;
    let last_used = plan
        .roles()
        .map(|(_, column)| column)
        .max()
        .unwrap_or_default();

    let mut found = 0;
    for (at, line) in lines.filter(|(_, line)| !line.starts_with(['~', '#'])) {
        let rest = split(line, &mut fields);
        // With a field too few or too many, only the first three are sure to be in their places.
        if fields.len() < 3 || (fields.len() != width && last_used > 2) {
            let cause = format!("expected an edge of {width} fields, not {}", quoted(line));
            return Err(builder.fault(at, cause));
        }
        if !rest.is_empty() && !rest.starts_with('~') {
            return Err(builder.fault(at, format!("{} follows the edge's \";\"", quoted(rest))));
        }
        if let Some(id) = fields[..2].iter().find(|id| digits(id).is_none()) {
            return Err(builder.fault(at, format!("{} is not a vertex number", quoted(id))));
        }
        for id in &mut fields[..2] {
            *id = &id[id.find(|c| c != '0').unwrap_or(id.len() - 1)..];
        }
        builder.add_row(at, |column| fields[column])?;
        found += 1;
    }
    if let Some(declared) = declared.filter(|&declared| declared != found) {
        builder.note(format_args!(
            "the file declares {declared} edges but has {found}; is it complete?"
        ));
    }
    Ok(())
}

/// Finds the fields of `line`, and returns what follows them. Only tabs can show an empty field.
fn split<'a>(line: &'a str, fields: &mut Vec<&'a str>) -> &'a str {
    let (row, rest) = line.split_once(';').unwrap_or((line, ""));
    fields.clear();
    fields.extend(row.trim().split('\t').map(str::trim));
    let are_tabs_padding = fields.iter().take(2).any(|field| field.is_empty());
    if are_tabs_padding
        || fields
            .iter()
            .any(|field| field.contains(char::is_whitespace))
    {
        fields.clear();
        fields.extend(row.split_whitespace());
    }
    rest.trim_matches(|c: char| c == ';' || c.is_whitespace())
}

/// The names in the last comment that has one for each column, or else the usual ones.
fn column_names(comments: &[&str], width: usize) -> Vec<String> {
    let in_comment = comments.iter().rev().find_map(|comment| {
        let comment = comment.trim_matches(|c: char| c == ';' || c.is_whitespace());
        let separator = if comment.contains('\t') { '\t' } else { ' ' };
        let names = comment
            .split(separator)
            .map(str::trim)
            .filter(|name| !name.is_empty());
        let names = Vec::from_iter(names.map(str::to_owned));
        let fits = names.len() == width && !names.iter().any(|name| is_number(name));
        (fits && !headings::capacity_candidates(&names).is_empty()).then_some(names)
    });
    let usual = USUAL_COLUMNS.into_iter().chain(std::iter::repeat(""));
    in_comment.unwrap_or_else(|| usual.take(width).map(str::to_owned).collect())
}
