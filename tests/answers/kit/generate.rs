//! Seeded graphs and questions. The engines change strategy with a graph's size, its shape and the
//! spread of its capacities, so each of those varies on its own.

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use ssbp::{Direction, Kind};

use super::model::{Edge, Filter, Matrix, Model, Pair, Question, Start};
use super::rank::{NONE, Rank, TOP, ZERO};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    /// This many edges a vertex, between any two.
    Random(u32),
    Grid,
    /// One long path, with some edges back.
    Chain,
    /// One vertex of huge degree.
    Star,
    /// An edge between every two of a few vertices.
    Dense,
    /// Strongly connected clusters, with a few bridges between them.
    Cores,
    Acyclic,
    /// Degrees that follow a power law.
    Skewed,
    /// A tree whose edges come first, among others. With sorted capacities, every width differs.
    Tree,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Spread {
    /// Doubles from 0 to 1.
    Uniform,
    /// Every bit random.
    Anywhere,
    /// Small whole numbers, in a graph of integers.
    Small,
    FewValues,
    AllEqual,
    HeavyTailed,
    /// Neighbouring numbers, a last bit apart.
    Adjacent,
    /// Neighbouring numbers, and a few far from them.
    Outliers,
    Ascending,
    Descending,
    /// The ends of the range, both sides of zero, and edges that are down.
    Extremes,
}

pub const SPREADS: [Spread; 11] = [
    Spread::Uniform,
    Spread::Anywhere,
    Spread::Small,
    Spread::FewValues,
    Spread::AllEqual,
    Spread::HeavyTailed,
    Spread::Adjacent,
    Spread::Outliers,
    Spread::Ascending,
    Spread::Descending,
    Spread::Extremes,
];

#[derive(Clone, Copy, Debug)]
enum Costs {
    /// Whole numbers that often tie, and are often zero.
    Few,
    Hundred,
    /// One value, whose sums round differently in every order.
    Tenth,
    /// Sums that are equal on paper, and may or may not be as doubles.
    Tenths,
    Real,
    /// A large cost swallows the differences among small ones.
    Magnitudes,
    /// Sums overflow.
    Huge,
}

const COSTS: [Costs; 7] = [
    Costs::Few,
    Costs::Hundred,
    Costs::Tenth,
    Costs::Tenths,
    Costs::Real,
    Costs::Magnitudes,
    Costs::Huge,
];

pub struct Generator {
    pub random: Xoshiro256PlusPlus,
    spread: Spread,
    costs: Costs,
    drawn: u32,
    /// Whether graphs have groups and vertices without transit, and questions have exclusions.
    pub constrains: bool,
}

impl Generator {
    pub fn new(seed: u64, spread: Spread) -> Self {
        let random = Xoshiro256PlusPlus::seed_from_u64(seed);
        Self {
            random,
            spread,
            costs: COSTS[(seed % COSTS.len() as u64) as usize],
            drawn: 0,
            constrains: false,
        }
    }

    /// Goes through the spreads as `seed` counts up.
    pub fn any_spread(seed: u64) -> Self {
        Self::new(seed, SPREADS[seed as usize % SPREADS.len()])
    }

    pub fn constraining(self, constrains: bool) -> Self {
        Self { constrains, ..self }
    }

    pub fn below(&mut self, bound: u32) -> u32 {
        self.random.random_range(0..bound)
    }

    pub fn one_in(&mut self, count: u32) -> bool {
        self.below(count) == 0
    }

    pub fn capacity(&mut self) -> Rank {
        let double = |value: f64| ZERO + value.to_bits();
        self.drawn += 1;
        let spread = self.spread;
        match spread {
            Spread::Uniform => double(self.random.random()),
            Spread::Outliers if !self.one_in(50) => double(1.0) + u64::from(self.below(5000)),
            Spread::Anywhere | Spread::Outliers => self.random.random_range(NONE..=TOP),
            Spread::Small => u64::from(self.below(1000)),
            Spread::FewValues => double(10f64.powi(self.below(4) as i32)),
            Spread::AllEqual => double(7.0),
            Spread::HeavyTailed => double(self.random.random::<f64>().powi(-8)),
            Spread::Adjacent => ZERO - 20 + u64::from(self.below(40)),
            Spread::Ascending => double(f64::from(self.drawn)),
            Spread::Descending => double(f64::from(u32::MAX - self.drawn)),
            Spread::Extremes => {
                let extremes = [NONE, NONE + 1, ZERO - 1, ZERO, ZERO + 1, TOP - 1, TOP];
                *extremes.choose(&mut self.random).unwrap()
            }
        }
    }

    pub fn cost(&mut self) -> f64 {
        match self.costs {
            Costs::Few => f64::from(self.below(4)),
            Costs::Hundred => f64::from(1 + self.below(100)),
            Costs::Tenth => 0.1,
            Costs::Tenths => f64::from(self.below(8)) / 10.0,
            Costs::Real => self.random.random(),
            Costs::Magnitudes => {
                f64::from(1 + self.below(3)) * [1e-17, 1e-9, 1.0, 1.0, 1e16][self.below(5) as usize]
            }
            Costs::Huge => [1.0, 1e299, 0.6e308, 1e308, f64::MAX][self.below(5) as usize],
        }
    }

    /// Up to eight vertices, with loops and parallel edges: few enough to list every path.
    pub fn tiny(&mut self, kind: Kind) -> Model {
        let count = 1 + self.below(8);
        let edge_count = self.below(2 * count + 4);
        let ends = self.scatter(count, edge_count);
        self.weigh(kind, count, ends)
    }

    /// A graph of at most `size` vertices. Half the time its vertices are numbered at random.
    pub fn shaped(&mut self, kind: Kind, shape: Shape, size: u32) -> Model {
        let count = match shape {
            Shape::Dense => (4 * size).isqrt().min(size),
            _ => size,
        };
        let ends = self.ends(shape, count);
        let mut names: Vec<u32> = (0..count).collect();
        if self.one_in(2) {
            // Vertex 0 stays, as the source that reaches the most.
            names[1..].shuffle(&mut self.random);
        }
        let rename = |(tail, head): (u32, u32)| (names[tail as usize], names[head as usize]);
        self.weigh(kind, count, ends.into_iter().map(rename).collect())
    }

    pub fn scatter(&mut self, n: u32, count: u32) -> Vec<(u32, u32)> {
        (0..count).map(|_| (self.below(n), self.below(n))).collect()
    }

    fn ends(&mut self, shape: Shape, n: u32) -> Vec<(u32, u32)> {
        let mut ends = Vec::new();
        match shape {
            Shape::Random(degree) => ends = self.scatter(n, degree * n),
            Shape::Grid => {
                let side = n.isqrt();
                let across = (1..n).filter(|v| v % side != 0).map(|v| (v - 1, v));
                let down = (side..n).map(|v| (v - side, v));
                ends.extend(across.chain(down).flat_map(|(u, v)| [(u, v), (v, u)]));
            }
            Shape::Chain => {
                ends.extend((1..n).map(|v| (v - 1, v)));
                ends.extend((1..n).filter(|_| !self.one_in(20)).map(|v| (v, v - 1)));
            }
            Shape::Star => {
                ends.extend((1..n).flat_map(|v| [(0, v), (v, 0)]));
                ends.extend(self.scatter(n, n / 2));
            }
            Shape::Dense => ends.extend((0..n).flat_map(|u| (0..n).map(move |v| (u, v)))),
            Shape::Cores => {
                let size = n / 5;
                for first in (0..5).map(|core| core * size) {
                    let inside = self.scatter(size, 5 * size);
                    ends.extend(inside.iter().map(|(u, v)| (first + u, first + v)));
                }
                ends.extend(self.scatter(n, 20));
            }
            Shape::Acyclic => {
                ends.extend((0..4 * (n - 1)).map(|at| (self.below(1 + at / 4), 1 + at / 4)));
            }
            Shape::Skewed => {
                let mut end = || (self.random.random::<f64>().powi(4) * f64::from(n)) as u32;
                ends.extend((0..5 * n).map(|_| (end(), end())));
            }
            Shape::Tree => {
                ends.extend((1..n).map(|v| (self.below(v), v)));
                ends.extend(self.scatter(n, 3 * n));
            }
        }
        ends
    }

    pub fn weigh(&mut self, kind: Kind, vertex_count: u32, ends: Vec<(u32, u32)>) -> Model {
        let has_costs = self.one_in(2);
        let edge = |(tail, head)| {
            let cost = if has_costs { self.cost() } else { 1.0 };
            Edge {
                tail,
                head,
                capacity: self.capacity(),
                cost,
            }
        };
        let mut model = Model {
            kind,
            vertex_count,
            edges: ends.into_iter().map(edge).collect(),
            ..Model::default()
        };
        if self.constrains {
            // The top bit is among them, and some edges are never given any.
            let count = model.edges.len().saturating_sub(self.below(3) as usize);
            model.groups = (0..count).map(|_| self.groups() | self.groups()).collect();
            let rarity = [u32::MAX, 4, 12][self.below(3) as usize];
            model.without_transit = (0..vertex_count).filter(|_| self.one_in(rarity)).collect();
        }
        model
    }

    /// A capacity of the graph, or one next to it: where a comparison could be off by one.
    fn near_capacity(&mut self, model: &Model) -> Rank {
        let rank = model
            .edges
            .choose(&mut self.random)
            .map_or(ZERO, |edge| edge.capacity);
        match self.below(4) {
            0 => rank.saturating_sub(1),
            1 => TOP.min(rank + 1),
            _ => rank,
        }
    }

    fn groups(&mut self) -> u64 {
        u64::from(self.below(16)).rotate_right(1)
    }

    fn filter(&mut self, model: &Model) -> Filter {
        // The lesser of two, so that most floors leave something to find.
        let mut filter = Filter {
            floor: self
                .one_in(3)
                .then(|| self.near_capacity(model).min(self.near_capacity(model))),
            ..Filter::default()
        };
        if !self.constrains || self.one_in(3) {
            return filter;
        }
        let edge_count = model.edges.len() as u32;
        let most = [2, 1 + edge_count / 8][self.below(2) as usize]
            .min(edge_count)
            .min(60);
        filter.edges = (0..self.below(most + 1))
            .map(|_| self.below(edge_count).into())
            .collect();
        if self.one_in(2) {
            filter.vertices = self.vertices(model, 1 + (model.vertex_count / 12).min(30));
        }
        if self.one_in(3) {
            filter.groups = [(); 3].map(|()| self.groups() & self.groups() & self.groups());
        }
        filter
    }

    fn vertices(&mut self, model: &Model, most: u32) -> Vec<u32> {
        (0..self.below(most + 1))
            .map(|_| self.below(model.vertex_count))
            .collect()
    }

    /// One question of each sort: from a source, from several, and from initial values.
    pub fn questions(&mut self, model: &Model) -> [Question; 3] {
        let rarity = [1, 2, 1 + model.vertex_count / 4][self.below(3) as usize];
        let initial = (0..model.vertex_count)
            .map(|_| {
                if self.one_in(rarity) {
                    self.near_capacity(model)
                } else {
                    NONE
                }
            })
            .collect();
        let source = self.below(model.vertex_count);
        let sources = self.vertices(model, 5);
        [
            Start::Source(source),
            Start::Sources(sources),
            Start::Initial(initial),
        ]
        .map(|start| {
            let direction = [Direction::FromSource, Direction::ToTarget][self.below(2) as usize];
            Question {
                start,
                direction,
                filter: self.filter(model),
            }
        })
    }

    pub fn pair(&mut self, model: &Model) -> Pair {
        Pair {
            source: self.below(model.vertex_count),
            target: self.below(model.vertex_count),
            filter: self.filter(model),
        }
    }

    /// Up to `rows` listed sources, or every vertex if there are no more than that.
    pub fn matrix(&mut self, model: &Model, rows: u32) -> Matrix {
        let is_listed = model.vertex_count > rows || self.one_in(3);
        Matrix {
            sources: is_listed.then(|| self.vertices(model, rows)),
            targets: self.one_in(2).then(|| self.vertices(model, 2 * rows)),
            filter: self.filter(model),
        }
    }
}
