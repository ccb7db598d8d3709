//! What the names of columns mean.

use crate::settings::Settings;
use crate::text::names::folded;

/// Names of the tail and the head, once `end_key` has dropped words such as "node".
const ENDS: [(&str, &str); 14] = [
    ("source", "target"),
    ("source", "destination"),
    ("source", "dest"),
    ("source", "sink"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("src", "trg"),
    ("from", "to"),
    ("tail", "head"),
    ("origin", "destination"),
    ("origin", "dest"),
    ("init", "term"),
    ("aend", "zend"),
];
/// Names that may mean other things. They count only where no name of `ENDS` stands.
const VAGUE_ENDS: [(&str, &str); 8] = [
    ("start", "end"),
    ("local", "remote"),
    ("aend", "bend"),
    ("u", "v"),
    ("i", "j"),
    ("a", "b"),
    ("a", "z"),
    ("1", "2"),
];
const VERTEX_WORDS: [&str; 9] = [
    "node", "vertex", "id", "name", "site", "router", "device", "switch", "host",
];
/// Names of the capacity, the surest first.
const CAPACITIES: [&[&str]; 3] = [
    &["capacity"],
    &["cap", "bandwidth", "bw", "speedraw"],
    &["weight", "value", "speed", "width"],
];
/// Never a capacity, even as the only column left.
const IDENTIFIERS: [&str; 8] = [
    "id",
    "key",
    "index",
    "name",
    "label",
    "type",
    "timestamp",
    "date",
];

/// How strongly `names` look like a header: 2 for the ends, and 1 for the capacity.
pub fn header_score(names: &[String], settings: &Settings) -> usize {
    let has = |wanted: &String| {
        wanted.parse::<usize>().is_err() && names.iter().any(|name| folded(name) == folded(wanted))
    };
    let ends = settings
        .ends
        .as_ref()
        .is_some_and(|ends| ends.iter().all(has))
        || !end_pairs(names, &ENDS).is_empty();
    let capacity =
        settings.capacity.as_ref().is_some_and(has) || !capacity_candidates(names).is_empty();
    2 * usize::from(ends) + usize::from(capacity)
}

/// Whether a column of this name holds units.
pub fn names_units(name: &str) -> bool {
    let key = key(name);
    key.ends_with("unit") || key.ends_with("units")
}

/// The column that is named after the capacity's unit, or is called "unit" and stands next to it.
pub fn unit_column(names: &[String], capacity: usize) -> Option<usize> {
    let capacity_key = key(&names[capacity]);
    (0..names.len()).find(|&column| {
        let key = key(&names[column]);
        let owner = key.strip_suffix("unit").or(key.strip_suffix("units"));
        owner.is_some_and(|owner| match owner {
            "" => column == capacity + 1,
            _ => owner == capacity_key,
        })
    })
}

pub fn capacity_candidates(names: &[String]) -> Vec<usize> {
    let fillers = ["link", "edge", "gbps", "mbps", "kbps", "bps"];
    let keys = Vec::from_iter(
        names
            .iter()
            .map(|name| strip(&key(name), &fillers).to_owned()),
    );
    let tiers = CAPACITIES
        .iter()
        .map(|tier| positions(&keys, |key| tier.contains(&key)));
    tiers
        .into_iter()
        .find(|found| !found.is_empty())
        .unwrap_or_default()
}

/// The tail and the head, if just one pair of columns is named so.
pub fn ends(names: &[String]) -> Option<[usize; 2]> {
    // Columns that are merely numbered, as pandas leaves them, are not "node 1" and "node 2".
    if !names.iter().any(|name| name.contains(char::is_alphabetic)) {
        return None;
    }
    let pairs = Some(end_pairs(names, &ENDS)).filter(|pairs| !pairs.is_empty());
    match pairs.unwrap_or_else(|| end_pairs(names, &VAGUE_ENDS))[..] {
        [pair] => Some(pair),
        _ => None,
    }
}

/// Whether either name shows that the head comes first.
pub fn are_reversed(first: &str, second: &str) -> bool {
    let (first, second) = (end_key(first), end_key(second));
    ENDS.iter()
        .any(|&(tail, head)| first == head || second == tail)
}

pub fn is_identifier(name: &str) -> bool {
    IDENTIFIERS.contains(&strip(&key(name), &["link", "edge"]))
}

/// A few of the pairs of columns that are named as in `table`: enough to tell one from many.
fn end_pairs(names: &[String], table: &[(&str, &str)]) -> Vec<[usize; 2]> {
    // "source" and "target" outrank "source_name" and "target_name".
    for spelling in [key, end_key] {
        let keys = Vec::from_iter(names.iter().map(|name| spelling(name)));
        let mut pairs = Vec::new();
        for &(tail, head) in table {
            let heads = positions(&keys, |key| key == head);
            for tail in positions(&keys, |key| key == tail).into_iter().take(2) {
                pairs.extend(heads.iter().take(2).map(|&head| [tail, head]));
            }
        }
        if !pairs.is_empty() {
            return pairs;
        }
    }
    Vec::new()
}

pub fn positions(names: &[String], test: impl Fn(&str) -> bool) -> Vec<usize> {
    (0..names.len())
        .filter(|&column| test(&names[column]))
        .collect()
}

/// The letters and digits of a name, up to any unit in brackets.
pub fn key(name: &str) -> String {
    let name = name.split(['(', '[']).next().unwrap_or_default();
    folded(name)
        .chars()
        .filter(|c| c.is_alphanumeric())
        .collect()
}

fn end_key(name: &str) -> String {
    strip(&key(name), &VERTEX_WORDS).to_owned()
}

/// `key` without `words` at its ends, short of leaving nothing.
fn strip<'a>(mut key: &'a str, words: &[&str]) -> &'a str {
    let shorten = |key: &'a str, word| key.strip_prefix(word).or(key.strip_suffix(word));
    while let Some(rest) = words
        .iter()
        .find_map(|&w| shorten(key, w).filter(|r| !r.is_empty()))
    {
        key = rest;
    }
    key
}
