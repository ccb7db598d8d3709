//! The whole network in Graphviz's DOT, with some edges highlighted.

use std::collections::HashMap;
use std::io::Write;

use anyhow::Result;

use super::table::magnitude;
use crate::console::Console;
use crate::escape::printable;
use crate::model::{Hop, Model};

/// Graphviz refuses much longer strings.
const MAX_LABEL_BYTES: usize = 1000;
const ROUTE: &str = r##"color="#1f6feb", fontcolor="#1f6feb", penwidth=3"##;
const BOTTLENECK: &str = r##"color="#d1242f", fontcolor="#d1242f", penwidth=5"##;
const REACHED: &str = r##"color="#1f6feb", fillcolor="#ddf4ff""##;

/// Draws `model`. `hops` are highlighted, each with whether it is a bottleneck, and so are `ends`.
pub fn write(
    out: &mut dyn Write,
    console: &Console,
    model: &Model,
    ends: &[u32],
    hops: &[(Hop, bool)],
) -> Result<()> {
    let mut marks = HashMap::new();
    let mut reached = vec![false; model.vertices.len()];
    for (hop, is_bottleneck) in hops {
        *marks.entry(hop.edge).or_default() |= *is_bottleneck;
        reached[hop.tail as usize] = true;
        reached[hop.head as usize] = true;
    }
    // Scripts may rely on a network with zones being a `digraph`, even if it is undirected.
    let undirected = model.graph.kind().is_undirected() && !model.has_zones;
    let (keyword, arrow) = if undirected {
        ("graph", "--")
    } else {
        ("digraph", "->")
    };
    writeln!(out, "{keyword} network {{")?;
    writeln!(out, "  graph [rankdir=LR];")?;
    writeln!(
        out,
        r##"  node [shape=box, style="rounded,filled", fontname=Helvetica, color="#8c959f", fillcolor=white];"##
    )?;
    writeln!(
        out,
        r##"  edge [fontname=Helvetica, fontsize=11, color="#8c959f", fontcolor="#57606a"];"##
    )?;
    for vertex in console.written(model.vertices.in_order().into_iter()) {
        write!(
            out,
            "  v{vertex} [label=\"{}\"",
            label(&model.vertices.title(vertex))
        )?;
        if ends.contains(&vertex) {
            write!(out, ", {REACHED}, penwidth=3")?;
        } else if reached[vertex as usize] {
            write!(out, ", {REACHED}")?;
        }
        writeln!(out, "];")?;
    }
    for edge in console.written(model.edges()) {
        let (
            Hop {
                edge,
                tail,
                head,
                capacity,
                ..
            },
            two_way,
        ) = edge?;
        write!(
            out,
            "  v{tail} {arrow} v{head} [label=\"{}",
            magnitude(capacity)
        )?;
        match marks.get(&edge) {
            // The word is there for those who cannot tell the colours apart.
            Some(true) => write!(out, "\\nbottleneck\", {BOTTLENECK}")?,
            Some(false) => write!(out, "\", {ROUTE}")?,
            None => write!(out, "\"")?,
        }
        writeln!(
            out,
            "{}];",
            if two_way && !undirected {
                ", dir=none"
            } else {
                ""
            }
        )?;
    }
    Ok(writeln!(out, "}}")?)
}

/// `name` for use between quotes. Graphviz reads backslashes and HTML entities there.
fn label(name: &str) -> String {
    let name = printable(&name[..name.floor_char_boundary(MAX_LABEL_BYTES)]);
    name.replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}
