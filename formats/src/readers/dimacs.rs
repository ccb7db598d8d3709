//! DIMACS shortest-path (`p sp`) and maximum-flow (`p max`) files.

use anyhow::{Result, bail};

use crate::build::builder::Builder;
use crate::build::columns::{Columns, Order};
use crate::text::lines;
use crate::text::names::quoted;
use crate::text::number::digits;

pub fn read(builder: &mut Builder) -> Result<()> {
    let is_comment = |line: &str| line.starts_with(['c', '#', '%']);
    let mut lines = lines::filled(builder.text).filter(|(_, line)| !is_comment(line));
    let mut words = [""; 4];

    let (at, line) = lines.next().unwrap_or_default();
    let count = lines::split_words(line, &mut words);
    let (4, "p", Some(vertices), Some(edges)) =
        (count, words[0], digits(words[2]), digits(words[3]))
    else {
        return Err(builder.fault(
            at,
            "expected \"p sp VERTICES EDGES\" or \"p max VERTICES EDGES\"",
        ));
    };
    let value = match words[1] {
        "sp" => "weight",
        "max" => "capacity",
        other => {
            let cause = format!(
                "the DIMACS problem {} is not read, only sp and max",
                quoted(other)
            );
            return Err(builder.fault(at, cause));
        }
    };
    builder.set_columns(Columns::new(["tail", "head", value], Order::Fixed))?;
    builder.declare_numbered(vertices)?;

    let mut found = 0;
    for (at, line) in lines {
        match (lines::split_words(line, &mut words), words) {
            (3 | 4, ["a", tail, head, value]) => {
                let [tail, head] = [tail, head].map(|end| builder.numbered(at, end, vertices));
                builder.add_numbered(at, [tail?, head?], value)?;
                found += 1;
            }
            (3, ["n", vertex, "s" | "t", _]) => {
                let number = builder.numbered(at, vertex, vertices)?;
                builder.vertices.intern_number(number)?;
            }
            _ => {
                let cause = format!("expected \"a TAIL HEAD NUMBER\", not {}", quoted(line));
                return Err(builder.fault(at, cause));
            }
        }
    }
    if found != edges {
        bail!("the problem line declares {edges} edges, but the file has {found}; is it complete?");
    }
    Ok(())
}
