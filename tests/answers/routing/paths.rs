//! Every simple path of a pair, and sums of their costs with no rounding.

use ssbp::Direction;

use super::{Score, score};
use crate::kit::model::{Edge, Model, Pair};

#[derive(Clone, Debug)]
pub struct Path {
    pub vertices: Vec<u32>,
    pub edges: Vec<u64>,
    pub score: Score,
}

pub fn all_paths(model: &Model, pair: &Pair) -> Vec<Path> {
    let steps: Vec<(u64, Edge)> = model.steps(Direction::FromSource, &pair.filter).collect();
    let mut open = vec![(vec![pair.source], vec![])];
    let mut paths = Vec::new();
    while let Some((vertices, edges)) = open.pop() {
        let end = vertices[edges.len()];
        if pair.filter.vertices.contains(&end) {
            continue;
        }
        if end == pair.target {
            let score = score(model, &edges);
            paths.push(Path {
                vertices,
                edges,
                score,
            });
        } else if edges.is_empty() || model.has_transit(end) {
            let onward = steps
                .iter()
                .filter(|(_, step)| step.tail == end && !vertices.contains(&step.head));
            open.extend(onward.map(|&(id, step)| {
                (
                    [&vertices[..], &[step.head]].concat(),
                    [&edges[..], &[id]].concat(),
                )
            }));
        }
    }
    paths
}

/// In digits of 64 bits, the most significant first, and in units of the least double.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Total([u64; 34]);

impl Total {
    pub const ZERO: Self = Self([0; 34]);

    pub fn plus(mut self, model: &Model, edges: &[u64]) -> Self {
        for &id in edges {
            let bits = model.edges[id as usize].cost.to_bits();
            let (exponent, fraction) = (bits >> 52, bits % (1 << 52));
            let (whole, shift) = match exponent {
                0 => (fraction, 0),
                _ => (fraction + (1 << 52), exponent - 1),
            };
            let mut carry = u128::from(whole) << (shift % 64);
            for digit in self.0.iter_mut().rev().skip(shift as usize / 64) {
                carry += u128::from(*digit);
                (*digit, carry) = (carry as u64, carry >> 64);
                if carry == 0 {
                    break;
                }
            }
        }
        self
    }
}
