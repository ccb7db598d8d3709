//! Which column plays which part.

use crate::text::names::quoted;

/// The chosen columns, counted from 0.
#[derive(Clone, Copy, Debug, Default)]
pub struct Plan {
    /// The tail and the head.
    pub ends: Option<[usize; 2]>,
    /// The capacity.
    pub capacity: Option<usize>,
    /// The capacity's unit, where it has a column of its own.
    pub unit: Option<usize>,
    /// The cost.
    pub cost: Option<usize>,
    /// Whether the edge is directed.
    pub direction: Option<usize>,
}

impl Plan {
    /// The name of each part that has a column, and that column.
    pub fn roles(&self) -> impl Iterator<Item = (&'static str, usize)> + use<> {
        let [tail, head] = self.ends.map_or([None; 2], |ends| ends.map(Some));
        let names = ["tail", "head", "capacity", "unit", "cost", "direction"];
        let columns = [
            tail,
            head,
            self.capacity,
            self.unit,
            self.cost,
            self.direction,
        ];
        names
            .into_iter()
            .zip(columns)
            .filter_map(|(role, column)| Some((role, column?)))
    }
}

/// A column, for a message.
pub fn describe(names: &[String], column: usize) -> String {
    match names[column].as_str() {
        "" => format!("column {}", column + 1),
        name => quoted(name),
    }
}
