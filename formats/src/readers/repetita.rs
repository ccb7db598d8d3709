//! REPETITA topologies: a table of vertices after `NODES n`, then one of directed edges after
//! `EDGES m`. Each table names its columns. An edge's ends count the vertices from 0.

use anyhow::{Result, anyhow, bail};

use crate::build::attributes::Attributes;
use crate::build::builder::Builder;
use crate::build::direction::Direction;
use crate::build::document::{self, Event, Rules, Sink};
use crate::text::lines::{self, fault};
use crate::text::names::quoted;
use crate::text::number::digits;

fn filled(text: &str) -> impl Iterator<Item = (usize, &str)> {
    lines::filled(text).filter(|(_, line)| !line.starts_with('#'))
}

/// The count in `line`, if it opens the table `name`.
fn count(line: &str, name: &str) -> Option<u64> {
    let mut words = [""; 2];
    let opens = lines::split_words(line, &mut words) == 2 && words[0].eq_ignore_ascii_case(name);
    digits(words[1]).filter(|_| opens)
}

pub fn starts(text: &str) -> bool {
    let mut lines = filled(text).map(|(_, line)| line);
    let first = lines.next().unwrap_or_default();
    count(first, "nodes").or(count(first, "demands")).is_some()
        && lines
            .next()
            .is_some_and(|line| lines::starts_with_word(line, "label"))
}

pub fn read(builder: &mut Builder) -> Result<()> {
    let (text, report) = (builder.text, builder.report);
    let mut tables = Vec::new();
    for (at, line) in filled(text) {
        let name = ["NODES", "EDGES", "DEMANDS"].get(tables.len());
        match (name.and_then(|name| count(line, name)), tables.last_mut()) {
            (Some(declared), _) => tables.push(Table {
                at,
                declared,
                lines: 0,
            }),
            (None, Some(table)) => table.lines += 1,
            _ if count(line, "demands").is_some() => {
                bail!("this REPETITA file holds demands; give the topology's .graph file")
            }
            _ => return Err(fault(at, "expected \"NODES COUNT\"")),
        }
    }
    let [vertices, edges, ..] = &tables[..] else {
        bail!("the file has no line \"EDGES COUNT\"; is it complete?");
    };
    for (table, noun) in [(vertices, "vertices"), (edges, "edges")] {
        let (declared, found) = (table.declared, table.lines.saturating_sub(1));
        if declared != found as u64 {
            report.object(anyhow!(
                "the file declares {declared} {noun}, but has {found}; is it complete?"
            ))?;
        }
    }
    let rules = Rules {
        has_fixed_ends: false,
        direction: Some(Direction::Directed),
        ..Rules::USUAL
    };
    document::read(builder, rules, &|sink| {
        vertices.scan(text, true, sink)?;
        edges.scan(text, false, sink)
    })
}

struct Table {
    /// The offset of the line with its count.
    at: usize,
    declared: u64,
    /// How many lines follow that one, the names included.
    lines: usize,
}

impl Table {
    fn scan(&self, text: &str, has_vertices: bool, sink: &mut Sink) -> Result<()> {
        let mut lines = filled(&text[self.at..]).skip(1).take(self.lines);
        let header = lines.next().map_or("", |(_, line)| line);
        let names = Vec::from_iter(header.split_whitespace());
        let (mut attributes, mut words) = (Attributes::default(), Vec::new());
        for (position, (offset, line)) in lines.enumerate() {
            let at = self.at + offset;
            words.clear();
            words.extend(line.split_whitespace());
            // A vertex's label comes first, and may hold spaces.
            let spaces = words.len().checked_sub(names.len());
            let Some(spaces) = spaces.filter(|&spaces| spaces == 0 || has_vertices) else {
                let [header, line] = [header, line].map(quoted);
                return Err(fault(
                    at,
                    format!("expected a value for each of {header}, not {line}"),
                ));
            };
            words[spaces] = &line[..lines::offset(line, words[spaces]) + words[spaces].len()];
            attributes.clear();
            if has_vertices {
                attributes.push("id", &position.to_string());
            }
            for (name, value) in names.iter().zip(&words[spaces..]) {
                attributes.push_data(&["id"], name, value);
            }
            match has_vertices {
                true => sink(at, Event::Vertex(&attributes))?,
                false => sink(at, Event::Edge(&attributes, None))?,
            }
        }
        Ok(())
    }
}
