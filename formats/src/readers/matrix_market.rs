//! Matrix Market files. Each stored entry, zero or not, is an edge from its row to its column.

use anyhow::{Result, bail};

use crate::build::builder::Builder;
use crate::build::columns::{Columns, Order};
use crate::text::lines;
use crate::text::names::quoted;
use crate::text::number::{digits, is_missing};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Symmetry {
    General,
    Symmetric,
    Skew,
}

struct Banner {
    is_array: bool,
    is_pattern: bool,
    symmetry: Symmetry,
}

/// Whether `line` is a banner, sound or damaged.
pub fn resembles_banner(line: &str) -> bool {
    is_banner(line) || (line.contains("MatrixMarket") && line.contains(" matrix "))
}

/// Some collections write one percent sign for the two.
pub fn is_banner(line: &str) -> bool {
    let name = line
        .strip_prefix('%')
        .and_then(|rest| rest.trim_start_matches('%').get(..12));
    name.is_some_and(|name| name.eq_ignore_ascii_case("MatrixMarket"))
}

pub fn read(builder: &mut Builder) -> Result<()> {
    let is_comment = |line: &str| line.starts_with(['%', '#']);
    let mut lines = lines::filled(builder.text);
    let (at, line) = lines
        .find(|(_, line)| is_banner(line) || !is_comment(line))
        .unwrap_or_default();
    let banner = Banner::parse(line).map_err(|cause| builder.fault(at, cause))?;
    let mut lines = lines.filter(|(_, line)| !is_comment(line)).peekable();
    let (at, line) = lines.next().unwrap_or((builder.text.len(), ""));
    let (size, declared) = banner
        .parse_size(line)
        .map_err(|cause| builder.fault(at, cause))?;

    let mut words = [""; 3];
    let first_count = lines
        .peek()
        .map(|(_, line)| lines::split_words(line, &mut words));
    let has_values = !banner.is_pattern || first_count == Some(3);
    if banner.is_pattern && has_values {
        builder.note(
            "the banner says \"pattern\", yet the entries have values; they are the capacities",
        );
    }
    let names = &["row", "column", "value"][..2 + usize::from(has_values)];
    builder.set_columns(Columns::new(names.iter().copied(), Order::Fixed))?;
    builder.declare_numbered(size)?;
    if banner.symmetry == Symmetry::Symmetric {
        builder.set_undirected()?;
    }

    let mut cells = banner.cells(size);
    let mut found = 0;
    for (at, line) in lines {
        found += 1;
        if found > declared {
            return Err(builder.fault(
                at,
                format!("the size line declares only {declared} entries"),
            ));
        }
        let count = lines::split_words(line, &mut words);
        let expected = if banner.is_array { 1 } else { names.len() };
        if count != expected {
            let cause = format!(
                "expected an entry of {expected} numbers, not {}",
                quoted(line)
            );
            return Err(builder.fault(at, cause));
        }
        let ([row, column], value) = if banner.is_array {
            (cells.next().unwrap_or_default(), words[0])
        } else {
            let [row, column] = [words[0], words[1]].map(|end| builder.numbered(at, end, size));
            ([row?, column?], words[2])
        };
        builder.add_numbered(at, [row, column], value)?;
        if banner.symmetry == Symmetry::Skew && row != column {
            builder.add_numbered(at, [column, row], &negated(value))?;
        }
    }
    if found < declared {
        bail!(
            "the size line declares {declared} entries, but the file has {found}; is it complete?"
        );
    }
    Ok(())
}

/// Negates the text, not a double, so that large integers stay exact.
fn negated(value: &str) -> String {
    match value.strip_prefix(['-', '\u{2212}']) {
        _ if is_missing(value) => String::new(),
        Some(positive) => positive.to_owned(),
        None => format!("-{}", value.trim_start_matches('+')),
    }
}

impl Banner {
    fn parse(line: &str) -> Result<Self> {
        let line = line.to_ascii_lowercase();
        let mut words = [""; 5];
        lines::split_words(&line, &mut words);
        let [name, object, layout, field, symmetry] = words;
        if !is_banner(name) || object != "matrix" || !matches!(layout, "coordinate" | "array") {
            bail!("expected \"%%MatrixMarket matrix\", then \"coordinate\" or \"array\"");
        }
        let is_array = layout == "array";
        let is_pattern = match field {
            "real" | "double" | "integer" | "unsigned-integer" => false,
            "pattern" if !is_array => true,
            "complex" => bail!("complex numbers have no order, so they cannot be capacities"),
            _ => bail!("{} is not a field of this kind of matrix", quoted(field)),
        };
        let symmetry = match symmetry {
            "general" => Symmetry::General,
            "symmetric" | "hermitian" => Symmetry::Symmetric,
            "skew-symmetric" => Symmetry::Skew,
            _ => bail!(
                "{} is not general, symmetric or skew-symmetric",
                quoted(symmetry)
            ),
        };
        Ok(Self {
            is_array,
            is_pattern,
            symmetry,
        })
    }

    /// The number of vertices, and of entries.
    fn parse_size(&self, line: &str) -> Result<(u64, u128)> {
        let numbers: Option<Vec<u64>> = line.split_whitespace().map(digits).collect();
        let (rows, columns, entries) = match (numbers.as_deref(), self.is_array) {
            (Some(&[rows, columns, entries]), false) => (rows, columns, entries.into()),
            (Some(&[rows, columns]), true) => {
                let n = u128::from(rows);
                let entries = match self.symmetry {
                    Symmetry::General => n * n,
                    Symmetry::Symmetric => (n * n + n) / 2,
                    Symmetry::Skew => (n * n - n) / 2,
                };
                (rows, columns, entries)
            }
            (_, true) => bail!("expected the size, \"ROWS COLUMNS\""),
            (_, false) => bail!("expected the size, \"ROWS COLUMNS ENTRIES\""),
        };
        if rows != columns {
            bail!(
                "the matrix is not square ({rows} rows, {columns} columns), \
                 so its rows and columns are not the same vertices"
            );
        }
        Ok((rows, entries))
    }

    /// The row and column of each entry of an array: down the columns, within the stored triangle.
    fn cells(&self, size: u64) -> impl Iterator<Item = [u64; 2]> {
        (1..=size).flat_map(move |column| {
            let top = match self.symmetry {
                Symmetry::General => 1,
                Symmetry::Symmetric => column,
                Symmetry::Skew => column + 1,
            };
            (top..=size).map(move |row| [row, column])
        })
    }
}
