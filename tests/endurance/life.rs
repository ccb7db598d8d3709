//! The random calls that a long-lived graph receives.

use ssbp::{Algorithm, Graph, Kind, Policy};

use crate::DEFAULTS;
use crate::kit::checker::{Checker, Exam};
use crate::kit::generate::{Generator, Shape};
use crate::kit::model::{Edge, Model};
use crate::kit::oracle::Oracle;
use crate::kit::rank::{NONE, Number, TOP, numbers, ranks, typed};
use crate::luck::{Famine, Luck};

/// A graph and its model, changed in step.
pub struct Life {
    pub graph: Graph,
    pub model: Model,
    generator: Generator,
    pub checker: Checker,
    /// One call in this many is unlucky.
    odds: u32,
}

impl Life {
    pub fn new(mut generator: Generator, kind: Kind, shape: Shape, size: u32, odds: u32) -> Self {
        let model = generator.shaped(kind, shape, size);
        let mut graph = model.graph();
        graph.build().unwrap();
        graph.prepare(&DEFAULTS).unwrap();
        let checker = Checker::default();
        Self {
            graph,
            model,
            generator,
            checker,
            odds,
        }
    }

    fn luck(&mut self) -> Luck {
        let generator = &mut self.generator;
        let most = [1, 4, 60][generator.below(3) as usize];
        let after = generator.below(most);
        match generator.below(2 * self.odds) {
            0 => Luck::Cancelled(after % 4),
            1 => Luck::Starved(Famine {
                after,
                bytes: [0, 2000][generator.below(2) as usize],
            }),
            _ => Luck::Good,
        }
    }

    fn edge(&mut self) -> usize {
        self.generator.below(self.model.edges.len() as u32) as usize
    }

    /// Mostly a few, and now and then as many as there are edges.
    fn count(&mut self) -> u32 {
        let most = match self.generator.below(60) {
            0 => self.model.edges.len() as u32,
            1..6 => 40,
            _ => 4,
        };
        1 + self.generator.below(most)
    }

    pub fn set_capacities(&mut self, ids: Vec<u64>) {
        let (kind, is_batch) = (self.model.kind, self.generator.one_in(2));
        let capacities = Vec::from_iter(ids.iter().map(|_| match self.generator.below(12) {
            0 => NONE,
            1 => TOP,
            2..7 => {
                let other = self.edge();
                self.model.edges[other].capacity
            }
            _ => self.generator.capacity(),
        }));
        let chunk = if is_batch { ids.len().max(1) } else { 1 };
        for (ids, capacities) in ids.chunks(chunk).zip(capacities.chunks(chunk)) {
            let (luck, was_prepared) = (self.luck(), self.graph.is_prepared());
            let is_done = typed!(kind, C => {
                let values = numbers::<C>(capacities, kind);
                luck.call(|_| match is_batch {
                    true => self.graph.set_capacities(Some(ids), &values),
                    false => self.graph.set_capacity(ids[0], values[0]),
                })
            });
            assert!(is_done || !was_prepared, "a repair failed an edit");
            assert!(self.graph.is_prepared() || !was_prepared || matches!(luck, Luck::Starved(_)));
            for (&id, &capacity) in ids.iter().zip(capacities).filter(|_| is_done) {
                self.model.edges[id as usize].capacity = capacity;
            }
        }
    }

    fn set_costs(&mut self) {
        let count = self.count().min(self.model.edges.len() as u32);
        let first = self
            .generator
            .below(self.model.edges.len() as u32 - count + 1);
        let costs = Vec::from_iter((0..count).map(|_| self.generator.cost()));
        if self
            .luck()
            .call(|_| self.graph.set_costs(first.into(), &costs))
        {
            for (edge, cost) in self.model.edges[first as usize..].iter_mut().zip(costs) {
                edge.cost = cost;
            }
        }
    }

    fn set_transit(&mut self) {
        let (count, allowed) = (self.model.vertex_count, !self.generator.one_in(3));
        let mut vertices = Vec::from_iter((0..self.count()).map(|_| self.generator.below(count)));
        if allowed {
            vertices.extend(
                self.model
                    .without_transit
                    .iter()
                    .filter(|_| self.generator.one_in(3)),
            );
        } else {
            vertices.truncate(1 + count as usize / 8);
        }
        if self
            .luck()
            .call(|_| self.graph.set_transit_batch(&vertices, allowed))
        {
            for vertex in vertices {
                match allowed {
                    true => self.model.without_transit.remove(&vertex),
                    false => self.model.without_transit.insert(vertex),
                };
            }
        }
    }

    /// Also edits the graph between adding and building, and after a build that failed.
    fn grow(&mut self) {
        let (kind, vertices) = (self.model.kind, self.generator.below(3));
        self.graph.add_vertices(vertices).unwrap();
        self.model.vertex_count += vertices;
        for _ in 1..self.count().min(self.model.vertex_count) {
            let count = self.model.vertex_count;
            let tail = count - 1 - self.generator.below([count, 3][self.model.edges.len() % 2]);
            let mut ends = [tail, self.generator.below(count)];
            ends.rotate_left(self.generator.below(2) as usize);
            let ([tail, head], capacity) = (ends, self.generator.capacity());
            typed!(kind, C => self.graph.add_edge(tail, head, C::of(capacity, kind))).unwrap();
            self.model.edges.push(Edge {
                tail,
                head,
                capacity,
                cost: 1.0,
            });
        }
        loop {
            if self.generator.one_in(2) {
                let ids = vec![self.edge() as u64, self.model.edges.len() as u64 - 1];
                self.set_capacities(ids);
                self.set_costs();
                if self.generator.constrains {
                    self.set_transit();
                }
            }
            if self.luck().call(|options| self.graph.build_with(&options)) {
                break;
            }
        }
    }

    /// An unlucky solve, whose widths must be the plain engine's if it succeeds.
    fn risk_a_solve(&mut self) {
        let (kind, luck) = (self.model.kind, self.luck());
        let [question, ..] = self.generator.questions(&self.model);
        let (graph, solution) = (&self.graph, &mut self.checker.solution);
        let widths = |solution: &ssbp::Solution| typed!(kind, C => ranks(solution.widths::<C>().unwrap(), kind));
        if luck.call(|options| question.solve(graph, options, solution)) {
            let found = widths(solution);
            question
                .solve(graph, DEFAULTS.algorithm(Algorithm::Dijkstra), solution)
                .unwrap();
            assert!(found == widths(solution));
        }
    }

    /// Changes the edges of a route, which matter more than most.
    fn risk_a_route(&mut self) {
        let (pair, luck) = (self.generator.pair(&self.model), self.luck());
        let policy =
            [Policy::AnyWidest, Policy::WidestOfCheapest][self.generator.below(2) as usize];
        let (graph, route) = (&self.graph, &mut self.checker.route);
        luck.call(|options| {
            let options = pair.filter.apply(options.policy(policy), graph.kind());
            graph.solve_route(pair.source, pair.target, &options, route)
        });
        let ids = route
            .edges()
            .iter()
            .copied()
            .filter(|_| self.generator.one_in(4))
            .take(6)
            .collect();
        self.set_capacities(ids);
    }

    pub fn examine(&mut self) {
        let Self {
            model, generator, ..
        } = self;
        let exam = Exam::new(model, Oracle::Search);
        let exam = match generator.below(8) {
            0 => exam.matrix(generator.matrix(model, 3)),
            1..4 => exam.pairs([generator.pair(model)]),
            _ => exam.questions(generator.questions(model).into_iter().take(1)),
        };
        self.checker.check(&exam, &self.graph, DEFAULTS);
    }

    pub fn step(&mut self) {
        match self.generator.below(40) {
            0 => drop(self.luck().call(|options| self.graph.prepare(&options))),
            1 => self.grow(),
            2..5 => self.set_costs(),
            5..9 => self.risk_a_solve(),
            9..14 => self.risk_a_route(),
            14..18 if self.generator.constrains => self.set_transit(),
            14..26 => {
                let ids = (0..self.count()).map(|_| self.edge() as u64).collect();
                self.set_capacities(ids);
            }
            _ => self.examine(),
        }
    }
}
