//! Names from a file, as messages quote them and as people look for them.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// How much of a name a message shows, and a search for near names compares.
const SHOWN_CHARS: usize = 60;
const LISTED_NAMES: usize = 30;
const NEAREST_NAMES: usize = 3;

/// `text` for a message: cut short and in quotes.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(SHOWN_CHARS) {
        Some((end, _)) => format!("\"{}...\"", &text[..end]),
        None => format!("\"{text}\""),
    }
}

/// The first few of `items`, separated by commas.
pub fn listed(items: impl IntoIterator<Item = String>) -> String {
    let mut items = items.into_iter();
    let list = Vec::from_iter(items.by_ref().take(LISTED_NAMES)).join(", ");
    match items.count() {
        0 => list,
        more => format!("{list} and {more} more"),
    }
}

/// `count` with the right form of its noun.
pub fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// `text` in Unicode's composed form, so that an accent is the same however it was typed.
pub fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        text.into()
    } else {
        text.nfc().collect::<String>().into()
    }
}

/// `text` without what people overlook when they compare names: case, accents and spacing.
pub fn folded(text: &str) -> String {
    let plain = text.nfkd().filter(|&c| !is_combining_mark(c));
    let sets_direction = |c| matches!(c, '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}');
    let visible = plain.filter(|&c| !c.is_whitespace() && !c.is_control() && !sets_direction(c));
    visible.flat_map(char::to_lowercase).collect()
}

/// A clause that offers the names most like `wanted`, or nothing if none is close.
pub fn suggestion<S: AsRef<str>>(wanted: &str, names: impl IntoIterator<Item = S>) -> String {
    let key = |name: &str| folded(&name[..name.floor_char_boundary(SHOWN_CHARS)]);
    let wanted = key(wanted);
    let mut nearest: Vec<(f64, String)> = Vec::new();
    for name in names {
        let (name, key) = (name.as_ref(), key(name.as_ref()));
        let mut likeness = strsim::normalized_damerau_levenshtein(&wanted, &key);
        if wanted.len() > 2 && key.contains(&wanted) {
            likeness = likeness.max(0.6);
        }
        let place = nearest.partition_point(|(other, _)| *other >= likeness);
        if likeness >= 0.5 && place < NEAREST_NAMES && nearest.iter().all(|(_, n)| n != name) {
            nearest.insert(place, (likeness, name.to_owned()));
            nearest.truncate(NEAREST_NAMES);
        }
    }
    if nearest.is_empty() {
        return String::new();
    }
    let nearest = nearest.iter().map(|(_, name)| quoted(name));
    format!(" (nearest: {})", listed(nearest))
}
