//! The right answers, by methods that share nothing with the library.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use ssbp::Direction;

use super::model::{Edge, Filter, Matrix, Model, Pair, Question};
use super::rank::{NONE, Rank, TOP};

/// The width and cost of the route that each policy prefers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Best {
    pub cheapest_of_widest: (Rank, f64),
    pub widest_of_cheapest: (Rank, f64),
}

const NO_ROUTE: (Rank, f64) = (NONE, f64::INFINITY);

/// Costs are summed at this power of two times their size, so that no sum overflows.
pub const SCALE: f64 = 1.0 / (1u64 << 32) as f64;

#[derive(Clone, Copy)]
pub enum Oracle {
    /// The definition itself: it tries every simple path. For tiny graphs.
    Enumeration,
    /// Plain searches for larger graphs, themselves tested against the enumeration.
    Search,
}

impl Oracle {
    pub fn widths(self, model: &Model, question: &Question) -> Vec<Rank> {
        let steps = Steps::new(model, question.direction, &question.filter);
        self.spread(&steps, question.initial(model.vertex_count))
    }

    pub fn matrix(self, model: &Model, matrix: &Matrix) -> Vec<Rank> {
        let steps = Steps::new(model, Direction::FromSource, &matrix.filter);
        let listed =
            |list: &Option<Vec<u32>>| list.clone().unwrap_or((0..model.vertex_count).collect());
        let (mut cells, targets) = (Vec::new(), listed(&matrix.targets));
        for source in listed(&matrix.sources) {
            let row = self.spread(
                &steps,
                Question::from_source(source)
                    .under(&matrix.filter)
                    .initial(model.vertex_count),
            );
            cells.extend(targets.iter().map(|&target| row[target as usize]));
        }
        cells
    }

    pub fn best(self, model: &Model, pair: &Pair) -> Best {
        if pair.filter.vertices.contains(&pair.source) {
            return Best {
                cheapest_of_widest: NO_ROUTE,
                widest_of_cheapest: NO_ROUTE,
            };
        }
        let mut steps = Steps::new(model, Direction::FromSource, &pair.filter);
        steps.steps.iter_mut().for_each(|step| step.cost *= SCALE);
        let [cheapest_of_widest, widest_of_cheapest] = match self {
            Self::Enumeration => {
                let (mut widest, mut cheapest) = (NO_ROUTE, NO_ROUTE);
                steps.each_path(
                    &mut vec![pair.source],
                    (TOP, 0.0),
                    &mut |end, (width, cost)| {
                        if end == pair.target && (width, -cost) > (widest.0, -widest.1) {
                            widest = (width, cost);
                        }
                        if end == pair.target && (-cost, width) > (-cheapest.1, cheapest.0) {
                            cheapest = (width, cost);
                        }
                    },
                );
                [widest, cheapest]
            }
            Self::Search => {
                let initial = Question::from_source(pair.source)
                    .under(&pair.filter)
                    .initial(model.vertex_count);
                let width = steps.flood(initial)[pair.target as usize];
                [
                    (width, steps.least_cost(pair, width)),
                    steps.widest_of_cheapest(pair),
                ]
            }
        }
        .map(|(width, cost)| (width, cost / SCALE));
        Best {
            cheapest_of_widest,
            widest_of_cheapest,
        }
    }

    fn spread(self, steps: &Steps, initial: Vec<Rank>) -> Vec<Rank> {
        if let Self::Search = self {
            return steps.flood(initial);
        }
        let mut widths = initial.clone();
        for (start, width) in (0..).zip(initial).filter(|&(_, width)| width != NONE) {
            steps.each_path(&mut vec![start], (width, 0.0), &mut |end, (width, _)| {
                widths[end as usize] = widths[end as usize].max(width);
            });
        }
        widths
    }
}

/// The edges that can be crossed, in order of the vertex that they leave.
struct Steps {
    steps: Vec<Edge>,
    starts: Vec<usize>,
    has_transit: Vec<bool>,
}

impl Steps {
    fn new(model: &Model, direction: Direction, filter: &Filter) -> Self {
        let mut steps: Vec<Edge> = model
            .steps(direction, filter)
            .map(|(_, edge)| edge)
            .collect();
        steps.sort_unstable_by_key(|step| step.tail);
        let start = |vertex| steps.partition_point(|step| step.tail < vertex);
        let starts = (0..=model.vertex_count).map(start).collect();
        let has_transit = (0..model.vertex_count)
            .map(|vertex| model.has_transit(vertex))
            .collect();
        Self {
            steps,
            starts,
            has_transit,
        }
    }

    fn leaving(&self, vertex: u32) -> &[Edge] {
        &self.steps[self.starts[vertex as usize]..self.starts[vertex as usize + 1]]
    }

    /// Reports the last vertex, width and cost of `path` and of each simple path that extends it.
    fn each_path(
        &self,
        path: &mut Vec<u32>,
        (width, cost): (Rank, f64),
        report: &mut dyn FnMut(u32, (Rank, f64)),
    ) {
        let end = *path.last().unwrap();
        report(end, (width, cost));
        if path.len() > 1 && !self.has_transit[end as usize] {
            return;
        }
        for step in self.leaving(end) {
            if !path.contains(&step.head) {
                path.push(step.head);
                self.each_path(path, (width.min(step.capacity), cost + step.cost), report);
                path.pop();
            }
        }
    }

    fn flood(&self, mut widths: Vec<Rank>) -> Vec<Rank> {
        let mut heap: BinaryHeap<(Rank, usize)> = widths.iter().copied().zip(0..).collect();
        heap.retain(|&(width, _)| width != NONE);
        let initial = widths.clone();
        while let Some((width, vertex)) = heap.pop() {
            // Without transit, only a path that starts here goes on.
            if width != [initial[vertex], widths[vertex]][usize::from(self.has_transit[vertex])] {
                continue;
            }
            for step in self.leaving(vertex as u32) {
                let (offer, head) = (width.min(step.capacity), step.head as usize);
                if offer > widths[head] {
                    widths[head] = offer;
                    heap.push((offer, head));
                }
            }
        }
        widths
    }

    /// The greatest floor that leaves the least cost as it is, and that cost.
    fn widest_of_cheapest(&self, pair: &Pair) -> (Rank, f64) {
        let cost = self.least_cost(pair, NONE);
        let mut floors = Vec::from_iter(self.steps.iter().map(|step| step.capacity).chain([TOP]));
        floors.sort_unstable();
        floors.dedup();
        match floors.partition_point(|&floor| self.least_cost(pair, floor) == cost) {
            _ if cost == f64::INFINITY => NO_ROUTE,
            count => (floors[count - 1], cost),
        }
    }

    /// Over edges of `least` or more, summed in the order of travel.
    fn least_cost(&self, pair: &Pair, least: Rank) -> f64 {
        let mut costs = vec![f64::INFINITY; self.starts.len()];
        // The bits of costs sort as the costs do.
        let mut heap = BinaryHeap::from([Reverse((0, pair.source))]);
        while let Some(Reverse((bits, vertex))) = heap.pop() {
            let cost = f64::from_bits(bits);
            if vertex == pair.target {
                return cost;
            }
            if vertex != pair.source && !self.has_transit[vertex as usize] {
                continue;
            }
            for step in self
                .leaving(vertex)
                .iter()
                .filter(|step| step.capacity >= least)
            {
                if cost + step.cost < costs[step.head as usize] {
                    costs[step.head as usize] = cost + step.cost;
                    heap.push(Reverse(((cost + step.cost).to_bits(), step.head)));
                }
            }
        }
        f64::INFINITY
    }
}
