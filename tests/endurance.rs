//! The long life of a prepared graph: seeded runs of edits, builds and questions, while memory runs
//! out and calls are cancelled. This is a test target of its own because it replaces the allocator.

#[allow(
    dead_code,
    unused_imports,
    reason = "only a part of the kit is needed here"
)]
#[path = "answers/kit/mod.rs"]
mod kit;

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicU32, Ordering};

use kit::checker::{Checker, Context, Exam};
use kit::generate::{Generator, Shape, Spread};
use kit::model::{Edge, Matrix, Model, Question, with_floor};
use kit::oracle::Oracle;
use kit::rank::{self, NONE, Number, TOP, numbers, ranks, typed};
use ssbp::{Algorithm, Error, ErrorKind, Graph, Kind, Options, Policy};

const DEFAULTS: Options<'static> = Options::new();

/// After so many more requests, this thread is refused any of so many bytes.
#[derive(Clone, Copy, Debug)]
struct Famine {
    after: u32,
    bytes: usize,
}

thread_local! {
    static FAMINE: Cell<Option<Famine>> = const { Cell::new(None) };
}

struct Stingy;

// SAFETY: the system's allocator does all the work. The trait's other methods call these two.
unsafe impl GlobalAlloc for Stingy {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if let Some(Famine { after, bytes }) = FAMINE.get().filter(|_| !std::thread::panicking()) {
            if after == 0 && layout.size() >= bytes {
                return std::ptr::null_mut();
            }
            let after = after.saturating_sub(1);
            FAMINE.set(Some(Famine { after, bytes }));
        }
        // SAFETY: the caller keeps the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the block came from `alloc` above.
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Stingy = Stingy;

fn during<T>(famine: Famine, call: impl FnOnce() -> T) -> T {
    FAMINE.set(Some(famine));
    let outcome = call();
    FAMINE.set(None);
    outcome
}

/// What befalls one call.
#[derive(Clone, Copy, Debug)]
enum Luck {
    Good,
    Starved(Famine),
    /// At this report.
    Cancelled(u32),
}

impl Luck {
    /// Returns whether the call succeeded. It may fail only by what befell it.
    fn call(self, call: impl FnOnce(Options<'_>) -> Result<(), Error>) -> bool {
        let reports = AtomicU32::new(0);
        let (outcome, excuse) = match self {
            Self::Good => (call(DEFAULTS), None),
            Self::Starved(famine) => (
                during(famine, || call(DEFAULTS)),
                Some(ErrorKind::OutOfMemory),
            ),
            Self::Cancelled(at) => {
                let cancel = |_| match reports.fetch_add(1, Ordering::Relaxed) == at {
                    true => ControlFlow::Break(()),
                    false => ControlFlow::Continue(()),
                };
                (call(DEFAULTS.progress(&cancel)), Some(ErrorKind::Cancelled))
            }
        };
        outcome
            .map_err(|error| assert_eq!(Some(error.kind()), excuse))
            .is_ok()
    }
}

/// A graph and its model, changed in step.
struct Life {
    graph: Graph,
    model: Model,
    generator: Generator,
    checker: Checker,
    /// One call in this many is unlucky.
    odds: u32,
}

impl Life {
    fn new(mut generator: Generator, kind: Kind, shape: Shape, size: u32, odds: u32) -> Self {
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

    fn set_capacities(&mut self, ids: Vec<u64>) {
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
            let options = with_floor(options.policy(policy), pair.floor, graph.kind());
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

    fn examine(&mut self) {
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

    fn step(&mut self) {
        match self.generator.below(40) {
            0 => drop(self.luck().call(|options| self.graph.prepare(&options))),
            1 => self.grow(),
            2..5 => self.set_costs(),
            5..9 => self.risk_a_solve(),
            9..14 => self.risk_a_route(),
            14..26 => {
                let ids = (0..self.count()).map(|_| self.edge() as u64).collect();
                self.set_capacities(ids);
            }
            _ => self.examine(),
        }
    }
}

fn check_lives(shapes: &[Shape], sizes: [u32; 2], lives: u64, steps: u32) {
    let lives = if std::env::var_os("SSBP_THOROUGH").is_some() {
        20 * lives
    } else {
        lives
    };
    for seed in 0..lives {
        let mut generator = Generator::any_spread(seed);
        let shape = shapes[generator.below(shapes.len() as u32) as usize];
        let size = sizes[0] + generator.below(sizes[1] - sizes[0]);
        let odds = [3, 40][generator.below(2) as usize];
        let mut life = Life::new(generator, rank::kind(seed), shape, size, odds);
        for step in 0..steps {
            let _context = Context((("seed", seed), ("step", step), shape));
            life.step();
        }
    }
}

#[test]
fn small_graphs() {
    let shapes = [
        Shape::Random(2),
        Shape::Grid,
        Shape::Chain,
        Shape::Star,
        Shape::Dense,
    ];
    check_lives(&shapes, [6, 60], 264, 400);
}

#[test]
fn meshes_which_get_landmarks() {
    check_lives(
        &[Shape::Grid, Shape::Grid, Shape::Chain],
        [300, 900],
        44,
        500,
    );
}

#[test]
fn other_shapes() {
    let shapes = [
        Shape::Random(3),
        Shape::Cores,
        Shape::Acyclic,
        Shape::Skewed,
        Shape::Tree,
    ];
    check_lives(&shapes, [150, 700], 44, 500);
}

fn random_life(size: u32) -> Life {
    Life::new(
        Generator::new(0, Spread::Uniform),
        Kind::new(),
        Shape::Random(4),
        size,
        u32::MAX / 2,
    )
}

#[test]
fn a_preparation_lost_for_lack_of_memory_is_known_and_comes_back() {
    let mut life = random_life(2000);
    let famine = Famine { after: 0, bytes: 0 };
    during(famine, || life.graph.set_capacity(0, f64::NEG_INFINITY)).unwrap();
    life.model.edges[0].capacity = NONE;
    assert!(!life.graph.is_prepared());
    for edge in 0..100 {
        life.examine();
        life.set_capacities(vec![edge]);
    }
    assert!(life.graph.is_prepared());
}

/// Tables are the only large blocks that these calls could want.
#[test]
fn after_preparing_no_call_makes_a_table() {
    let Life {
        mut graph,
        mut checker,
        ..
    } = random_life(20_000);
    let (famine, route) = (
        Famine {
            after: 0,
            bytes: 250_000,
        },
        &mut checker.route,
    );
    for _ in 0..2 {
        during(famine, || {
            graph.edge::<f64>(7)?;
            graph.set_capacity(7, 0.5)?;
            graph.solve_route(0, 1, &DEFAULTS, route)
        })
        .unwrap();
        assert!(graph.is_prepared());
        graph.add_edge(5, 6, 1.0).unwrap();
        graph.build().unwrap();
    }
}

/// Once the scratch memory is warm, only optional work wants large blocks: hubs, thinned or backward
/// arcs, and the closure's table.
#[test]
fn a_matrix_does_without_what_it_has_no_memory_for() {
    for (shape, size, columns) in [
        (Shape::Random(20), 900, 40),
        (Shape::Random(4), 900, 2),
        (Shape::Dense, 400, 40),
    ] {
        let model = Generator::new(0, Spread::Uniform).shaped(Kind::new(), shape, size);
        let (mut graph, mut solution) = (model.graph(), ssbp::Solution::new());
        graph.build().unwrap();
        let (sources, targets) = (Vec::from_iter(0..40), Vec::from_iter(0..columns));
        for &source in sources.iter().chain(&sources) {
            graph.solve(source, &DEFAULTS, &mut solution).unwrap();
        }
        let mut widths = vec![0.0; sources.len() * targets.len()];
        let famine = Famine {
            after: 0,
            bytes: 2000,
        };
        during(famine, || {
            graph.solve_matrix(
                Some(&sources),
                Some(&targets),
                &DEFAULTS,
                &mut solution,
                &mut widths,
            )
        })
        .unwrap();
        let matrix = Matrix {
            sources: Some(sources),
            targets: Some(targets),
            floor: None,
        };
        assert!(ranks(&widths, model.kind) == Oracle::Search.matrix(&model, &matrix));
    }
}

#[test]
fn a_callback_that_panics_in_a_build_loses_nothing() {
    let mut life = random_life(20_000);
    life.graph.add_edge(0, 1, f64::INFINITY).unwrap();
    life.model.edges.push(Edge {
        tail: 0,
        head: 1,
        capacity: TOP,
        cost: 1.0,
    });
    let options = DEFAULTS.progress(&|done| match done > 0.0 {
        true => resume_unwind(Box::new(())),
        false => ControlFlow::Continue(()),
    });
    assert!(catch_unwind(AssertUnwindSafe(|| life.graph.build_with(&options))).is_err());
    life.graph.build().unwrap();
    let exam = Exam::new(&life.model, Oracle::Search).questions([Question::from_source(0)]);
    life.checker.check(&exam, &life.graph, DEFAULTS);
    assert!(life.graph.is_prepared());
}
