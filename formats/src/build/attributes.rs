//! The named values of one vertex or edge.

use anyhow::Result;

use crate::text::lines::{self, fault};
use crate::text::names::quoted;

/// The deepest nesting that a reader follows.
pub const MAX_DEPTH: usize = 128;
/// The longest name of a key or a nested list. It is copied for each use, so it must stay small.
pub const MAX_NAME_BYTES: usize = 256;

/// Holds copies in one buffer, so that a reader which reuses it allocates nothing for an element.
#[derive(Default)]
pub struct Attributes {
    text: String,
    items: Vec<Item>,
}

struct Item {
    /// Where the name starts, the value starts, and the value ends.
    bounds: [usize; 3],
    is_quoted: bool,
}

impl Attributes {
    pub fn clear(&mut self) {
        self.text.clear();
        self.items.clear();
    }

    #[inline]
    pub fn push(&mut self, name: &str, value: &str) {
        self.push_within(None, name, value);
    }

    /// Adds a value that stands inside `outer`, if any, as `outer.name`.
    #[inline]
    pub fn push_within(&mut self, outer: Option<&str>, name: &str, value: &str) {
        let start = self.text.len();
        if let Some(outer) = outer {
            self.text.extend([outer, "."]);
        }
        self.text.push_str(name);
        let middle = self.text.len();
        self.text.push_str(lines::trim(value));
        self.items.push(Item {
            bounds: [start, middle, self.text.len()],
            is_quoted: false,
        });
    }

    /// Adds a value under a name of the user's, which must not pass for one of the `reserved`.
    pub fn push_data(&mut self, reserved: &[&str], name: &str, value: &str) {
        if reserved.contains(&name) {
            self.push(&format!("{name} (data)"), value);
        } else {
            self.push(name, value);
        }
    }

    /// Records that the last value was written as text, in a format that also has numbers.
    pub fn mark_quoted(&mut self) {
        if let Some(last) = self.items.last_mut() {
            last.is_quoted = true;
        }
    }

    pub fn is_quoted(&self, index: usize) -> bool {
        self.items[index].is_quoted
    }

    /// Each name and its value.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.items.iter().map(|item| {
            let [start, middle, end] = item.bounds;
            (&self.text[start..middle], &self.text[middle..end])
        })
    }

    /// The first value called `name`.
    #[inline]
    pub fn get(&self, name: &str) -> Option<&str> {
        let found = self.iter().find(|&(other, _)| other == name);
        found.map(|(_, value)| value)
    }

    /// Refuses two different values called `name`, in the element at offset `at`.
    #[inline]
    pub fn check_single(&self, at: usize, name: &str) -> Result<()> {
        let mut values = self.iter().filter(|&(other, _)| other == name);
        let first = values.next().unwrap_or_default();
        match values.find(|&other| other != first) {
            None => Ok(()),
            Some(other) => {
                let [name, first, other] = [name, first.1, other.1].map(quoted);
                Err(fault(at, format!("{name} is both {first} and {other}")))
            }
        }
    }
}

pub fn too_deep() -> String {
    format!("nesting is deeper than the limit of {MAX_DEPTH} levels")
}
