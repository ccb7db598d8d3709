//! DIMACS shortest-path (`p sp`) and maximum-flow (`p max`) files, in either case.

use anyhow::{Result, anyhow};

use crate::build::builder::Builder;
use crate::build::columns::{Columns, Order};
use crate::text::lines::{self, fault};
use crate::text::names::quoted;
use crate::text::number::digits;

/// The problems of the DIMACS challenges. The reader names those that it does not take.
const PROBLEMS: [&str; 8] = ["sp", "max", "min", "asn", "edge", "col", "cnf", "tw"];

fn filled(text: &str) -> impl Iterator<Item = (usize, &str)> {
    lines::filled(text).filter(|(_, line)| !line.starts_with(['c', 'C', '#', '%']))
}

pub fn starts(text: &str) -> bool {
    let mut words = [""; 3];
    let count = filled(text)
        .next()
        .map(|(_, line)| lines::split_words(line, &mut words));
    // An edge list has a column of numbers or a header of words, and "P MAX" could start either.
    let is_usual = words[0] == "p" && PROBLEMS.contains(&words[1]);
    let is_capital = words[0].eq_ignore_ascii_case("p")
        && PROBLEMS.contains(&words[1].to_ascii_lowercase().as_str())
        && digits(words[2]).is_some();
    count == Some(4) && (is_usual || is_capital)
}

pub fn read(builder: &mut Builder) -> Result<()> {
    let mut lines = filled(builder.text);
    let mut words = [""; 4];

    let (at, line) = lines.next().unwrap_or_default();
    let count = lines::split_words(line, &mut words);
    let (4, "p" | "P", Some(vertices), Some(edges)) =
        (count, words[0], digits(words[2]), digits(words[3]))
    else {
        return Err(fault(
            at,
            "expected \"p sp VERTICES EDGES\" or \"p max VERTICES EDGES\"",
        ));
    };
    let value = match words[1].to_ascii_lowercase().as_str() {
        "sp" => "weight",
        "max" => "capacity",
        other => {
            let other = quoted(other);
            let cause = format!("the DIMACS problem {other} is not read, only sp and max");
            return Err(fault(at, cause));
        }
    };
    builder.set_columns(Columns::new(["tail", "head", value], Order::Fixed))?;
    builder.declare_numbered(vertices)?;

    for (at, line) in lines {
        match (lines::split_words(line, &mut words), words) {
            (3 | 4, ["a" | "A", tail, head, value]) => {
                let ends = [tail, head].map(|end| builder.numbered(at, end, vertices));
                builder.add_triple(at, ends, None, value)?;
            }
            (3, ["n" | "N", vertex, "s" | "S" | "t" | "T", _]) => {
                builder
                    .report
                    .tolerate(builder.numbered(at, vertex, vertices))?;
            }
            _ => {
                let cause = format!("expected \"a TAIL HEAD NUMBER\", not {}", quoted(line));
                return Err(fault(at, cause));
            }
        }
    }
    let found = builder.rows;
    if found as u64 != edges {
        builder.report.object(anyhow!(
            "the problem line declares {edges} edges, but the file has {found}; is it complete?"
        ))?;
    }
    Ok(())
}
