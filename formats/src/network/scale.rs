//! Keeps integers exact that a double cannot hold.

use crate::text::number::Number;

/// A column whose values are certain.
#[derive(Default)]
pub struct Settled {
    /// The nearest doubles.
    pub values: Vec<f64>,
    /// The exact form of those that may be rounded, by index.
    pub wholes: Vec<(usize, i128)>,
}

impl Settled {
    /// Whether each value is exactly its double.
    pub fn fits_doubles(&self) -> bool {
        self.wholes
            .iter()
            .all(|&(index, whole)| self.values[index] as i128 == whole)
    }

    /// Doubles with the same order as the exact values, and the way back from them.
    pub fn into_ordered(mut self) -> (Vec<f64>, Scale) {
        if self.wholes.is_empty() {
            return (self.values, Scale::Direct);
        }
        let mut exact = Vec::from_iter(self.values.iter().copied().map(Number::Real));
        for (index, whole) in self.wholes {
            exact[index] = Number::Whole(whole);
        }
        let mut ranked = exact.clone();
        ranked.sort_unstable_by(Number::compare);
        ranked.dedup_by(|a, b| a.compare(b).is_eq());
        let scale = Scale::Ranks(ranked);
        for (value, number) in self.values.iter_mut().zip(exact) {
            *value = scale.at_least(number);
        }
        (self.values, scale)
    }
}

/// How the doubles of a network stand for the file's capacities. They keep the order, so ranks
/// serve where doubles would round.
#[derive(Debug)]
pub enum Scale {
    /// Each is itself.
    Direct,
    /// A finite double is an index into these distinct capacities, in rising order.
    Ranks(Vec<Number>),
}

impl Scale {
    /// The capacity that `value` stands for.
    pub fn number(&self, value: f64) -> Number {
        match self {
            Self::Ranks(ranked) if value.is_finite() => ranked[value as usize],
            _ => Number::Real(value),
        }
    }

    /// The least double that stands for `number` or more.
    pub fn at_least(&self, number: Number) -> f64 {
        let near = number.approximate();
        match self {
            Self::Ranks(ranked) if near.is_finite() => {
                ranked.partition_point(|other| other.compare(&number).is_lt()) as f64
            }
            _ if Number::Real(near).compare(&number).is_lt() => near.next_up(),
            _ => near,
        }
    }

    /// The greatest double that stands for `number` or less.
    pub fn at_most(&self, number: Number) -> f64 {
        let near = number.approximate();
        match self {
            Self::Ranks(ranked) if near.is_finite() => {
                ranked.partition_point(|other| other.compare(&number).is_le()) as f64 - 1.0
            }
            _ if Number::Real(near).compare(&number).is_gt() => near.next_down(),
            _ => near,
        }
    }
}
