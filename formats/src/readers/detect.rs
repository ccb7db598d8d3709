//! Tells the format from a file's first lines.

use anyhow::{Result, bail};

use super::{gml, matrix_market};
use crate::format::Format;
use crate::text::lines;

/// How many lines are searched for a mark that only one format has.
const OPENING_LINES: usize = 30;
/// The problems of the DIMACS challenges. The reader names those that it does not take.
const DIMACS_PROBLEMS: [&str; 8] = ["sp", "max", "min", "asn", "edge", "col", "cnf", "tw"];

/// The format of `text`. What is nothing else is an edge list.
pub fn detect(text: &str) -> Result<Format> {
    let is_comment = |line: &str| line.starts_with(['#', '~', '%']) || line.starts_with("//");
    let (at, first) = lines::filled(text)
        .find(|(_, line)| !is_comment(line))
        .unwrap_or_default();
    let rest = lines::trim(&text[at..]);
    // Under a stray line these two would pass for edge lists, and lose their meaning.
    let opening = || {
        lines::filled(text)
            .take(OPENING_LINES)
            .map(|(_, line)| line)
    };
    Ok(if opening().any(matrix_market::resembles_banner) {
        Format::MatrixMarket
    } else if opening().any(|line| line.starts_with("<END OF METADATA>")) {
        Format::Tntp
    } else if let Some(tag) = first.strip_prefix('<').and_then(of_tag) {
        tag
    } else if is_json(rest) {
        Format::Json
    } else if is_dimacs(rest) {
        Format::Dimacs
    } else if gml::starts(rest) {
        Format::Gml
    } else if let Some(name) = foreign(first) {
        bail!(
            "the file looks like {name}, which ssbp does not read; `ssbp --help` lists the formats"
        )
    } else {
        Format::EdgeList
    })
}

fn of_tag(tag: &str) -> Option<Format> {
    let name = tag
        .split('>')
        .next()
        .unwrap_or_default()
        .to_ascii_lowercase();
    let starts = |words: &[&str]| words.iter().any(|word| name.starts_with(word));
    if starts(&[
        "number of ",
        "first thru",
        "original header",
        "end of metadata",
    ]) {
        Some(Format::Tntp)
    } else if starts(&["?", "!", "gexf", "html"]) || name.contains("graph") {
        Some(Format::Graphml)
    } else {
        None
    }
}

/// Tells JSON from an edge list whose first name starts with a bracket.
fn is_json(text: &str) -> bool {
    let after = |bracket| text.strip_prefix(bracket).map(str::trim_start);
    after('{').is_some_and(|rest| rest.is_empty() || rest.starts_with(['"', '\'', '}', '/']))
        || after('[').is_some_and(|rest| rest.is_empty() || rest.starts_with(['{', '[', ']']))
}

fn is_dimacs(text: &str) -> bool {
    let problem = lines::filled(text).find(|(_, line)| !line.starts_with('c'));
    let mut words = [""; 2];
    problem.is_some_and(|(_, line)| lines::split_words(line, &mut words) == 4)
        && words[0] == "p"
        && DIMACS_PROBLEMS.contains(&words[1])
}

/// Formats that would otherwise pass for a broken edge list.
fn foreign(first_line: &str) -> Option<&'static str> {
    let mut words = [""; 1];
    let count = lines::split_words(first_line, &mut words);
    match words[0].to_ascii_lowercase().as_str() {
        "*vertices" | "*network" => Some("Pajek"),
        "ncols" if count == 2 => Some("an elevation grid"),
        "digraph" | "graph" | "strict" if first_line.contains('{') => Some("DOT"),
        _ => None,
    }
}
