//! Puts questions to the library and checks all of each answer. Among equally good paths, any
//! passes.

use std::fmt::Debug;
use std::thread;

use ssbp::{Direction, Graph, NO_EDGE, NO_VERTEX, Options, Policy, Route, Solution};

use super::configs::Config;
use super::model::{Matrix, Model, Pair, Question, Start};
use super::oracle::{Best, Oracle};
use super::rank::{NONE, Number, Rank, TOP, ZERO, ranks, typed};

/// Says what a test was doing if it fails, or if the library panics, while this lives.
pub struct Context<T: Debug>(pub T);

impl<T: Debug> Drop for Context<T> {
    fn drop(&mut self) {
        if thread::panicking() {
            eprintln!("while checking {:.2000}", format!("{:?}", self.0));
        }
    }
}

/// Questions about one graph, each with its right answer.
pub struct Exam<'a> {
    model: &'a Model,
    oracle: Oracle,
    questions: Vec<(Question, Vec<Rank>)>,
    pairs: Vec<(Best, Pair)>,
    matrices: Vec<(Matrix, Vec<Rank>)>,
}

impl<'a> Exam<'a> {
    pub fn new(model: &'a Model, oracle: Oracle) -> Self {
        Self {
            model,
            oracle,
            questions: vec![],
            pairs: vec![],
            matrices: vec![],
        }
    }

    pub fn questions(mut self, questions: impl IntoIterator<Item = Question>) -> Self {
        for question in questions {
            let widths = self.oracle.widths(self.model, &question);
            self.questions.push((question, widths));
        }
        self
    }

    pub fn pairs(mut self, pairs: impl IntoIterator<Item = Pair>) -> Self {
        let answered = pairs
            .into_iter()
            .map(|pair| (self.oracle.best(self.model, &pair), pair));
        self.pairs.extend(answered);
        self
    }

    pub fn matrix(mut self, matrix: Matrix) -> Self {
        let cells = self.oracle.matrix(self.model, &matrix);
        self.matrices.push((matrix, cells));
        self
    }
}

/// A test keeps one of these throughout, so whatever an earlier graph, engine or call leaves in
/// the handles meets the next.
#[derive(Default)]
pub struct Checker {
    pub solution: Solution,
    pub route: Route,
}

impl Checker {
    /// Sets the exam to a fresh graph in each configuration.
    pub fn check_configs(&mut self, exam: &Exam<'_>, configs: impl IntoIterator<Item = Config>) {
        for config in configs {
            let _context = Context(config);
            self.check(exam, &config.ready(exam.model.graph()), config.options());
        }
    }

    pub fn check(&mut self, exam: &Exam<'_>, graph: &Graph, options: Options<'_>) {
        let model = exam.model;
        let _context = Context(model);
        for (question, widths) in &exam.questions {
            for paths in [false, true] {
                let _context = Context((("paths", paths), question));
                question
                    .solve(graph, options.paths(paths), &mut self.solution)
                    .unwrap();
                let found = typed!(model.kind, C => ranks(self.solution.widths::<C>().unwrap(), model.kind));
                assert_same(&found, widths);
                assert_eq!(self.solution.parents().is_ok(), paths);
            }
            let _context = Context(question);
            self.check_tree(model, question, widths);
        }
        for &(best, ref pair) in &exam.pairs {
            self.check_pair(model, graph, options, pair, best);
        }
        for (matrix, cells) in &exam.matrices {
            self.check_matrix(graph, options, matrix, cells);
        }
    }

    fn check_tree(&mut self, model: &Model, question: &Question, widths: &[Rank]) {
        let initial = question.initial(model.vertex_count);
        let parents = self.solution.parents().unwrap();
        let edges = self.solution.parent_edges().unwrap();
        assert_eq!((parents.len(), edges.len()), (widths.len(), widths.len()));
        for (at, (&parent, &id)) in parents.iter().zip(edges).enumerate() {
            if parent == NO_VERTEX {
                assert_eq!(
                    (id, widths[at]),
                    (NO_EDGE, initial[at]),
                    "vertex {at} is a root"
                );
                continue;
            }
            let is_source = initial[at] == TOP && !matches!(question.start, Start::Initial(_));
            assert!(
                widths[at] != NONE && !is_source,
                "vertex {at} should have no parent"
            );
            let edge = &model.edges[id as usize];
            let (from, to) = in_order_of_travel(question, parent, at as u32);
            assert!(
                model.leads(edge, from, to) && model.is_usable(id, &question.filter),
                "vertex {at} hangs by {edge:?}"
            );
            let before = if model.has_transit(parent) {
                widths
            } else {
                &initial
            };
            assert_eq!(
                widths[at],
                before[parent as usize].min(edge.capacity),
                "vertex {at}"
            );
        }
        let roots = roots(parents, model);
        // Routes follow the tree, so a few stand for all in a large graph.
        for at in (0..widths.len()).rev().step_by(1 + widths.len() / 9) {
            self.solution.route(at as u32, &mut self.route).unwrap();
            let (source, target) = in_order_of_travel(question, roots[at], at as u32);
            let pair = Pair {
                source,
                target,
                filter: question.filter.clone(),
            };
            check_route(
                &self.route,
                model,
                &pair,
                initial[roots[at] as usize],
                widths[at],
            );
        }
    }

    fn check_pair(
        &mut self,
        model: &Model,
        graph: &Graph,
        options: Options<'_>,
        pair: &Pair,
        best: Best,
    ) {
        let _context = Context(pair);
        let (source, target) = (pair.source, pair.target);
        let options = pair.filter.apply(options, model.kind);
        let widest = best.cheapest_of_widest.0;
        for (policy, (width, cost)) in [
            (Policy::AnyWidest, best.cheapest_of_widest),
            (Policy::CheapestOfWidest, best.cheapest_of_widest),
            (Policy::WidestOfCheapest, best.widest_of_cheapest),
        ] {
            let _context = Context(policy);
            graph
                .solve_route(source, target, &options.policy(policy), &mut self.route)
                .unwrap();
            check_route(&self.route, model, pair, TOP, width);
            if policy != Policy::AnyWidest {
                assert_eq!(self.route.cost(), cost, "the cost");
            }
        }
        // Neither of these may matter to a pair's width.
        let options = options
            .direction(Direction::ToTarget)
            .policy(Policy::WidestOfCheapest);
        let found = typed!(model.kind, C => {
            graph.solve_width::<C>(source, target, &options, &mut self.route).unwrap().rank(model.kind)
        });
        assert_eq!(found, widest, "solve_width");
        assert!(self.route.vertices().is_empty());
    }

    fn check_matrix(
        &mut self,
        graph: &Graph,
        options: Options<'_>,
        matrix: &Matrix,
        cells: &[Rank],
    ) {
        let _context = Context(matrix);
        let kind = graph.kind();
        let options = matrix
            .filter
            .apply(options.direction(Direction::ToTarget), kind);
        let (sources, targets) = (matrix.sources.as_deref(), matrix.targets.as_deref());
        let unwritten = ZERO / 3;
        let mut found = typed!(kind, C => {
            let mut buffer = vec![C::of(unwritten, kind); cells.len() + 1];
            graph.solve_matrix(sources, targets, &options, &mut self.solution, &mut buffer).unwrap();
            ranks(&buffer, kind)
        });
        assert_eq!(found.pop(), Some(unwritten), "it wrote past the matrix");
        assert_same(&found, cells);
        assert!(self.solution.parents().is_err());
    }
}

/// The route is a simple path of real edges, and what it says of itself is true.
pub fn check_route(route: &Route, model: &Model, pair: &Pair, initial: Rank, width: Rank) {
    let _context = Context(route);
    let reported = typed!(model.kind, C => route.width::<C>().unwrap().rank(model.kind));
    assert_eq!(reported, width, "the route's width");
    let (vertices, ids) = (route.vertices(), route.edges());
    if width == NONE {
        assert!(vertices.is_empty() && ids.is_empty());
        assert_eq!((route.bottleneck(), route.cost()), (None, f64::INFINITY));
        return;
    }
    assert_eq!(vertices.len(), ids.len() + 1);
    assert_eq!(
        (vertices[0], vertices[ids.len()]),
        (pair.source, pair.target)
    );
    let mut sorted = vertices.to_vec();
    sorted.sort_unstable();
    assert!(sorted.is_sorted_by(|a, b| a < b), "a vertex repeats");

    let edges = || ids.iter().map(|&id| &model.edges[id as usize]);
    for ((edge, &id), ends) in edges().zip(ids).zip(vertices.windows(2)) {
        assert!(
            model.leads(edge, ends[0], ends[1])
                && model.is_usable(id, &pair.filter)
                && (ends[0] == pair.source || model.has_transit(ends[0])),
            "{edge:?}"
        );
    }
    assert_eq!(
        edges().map(|edge| edge.capacity).fold(initial, Rank::min),
        width
    );
    assert_eq!(route.cost(), edges().map(|edge| edge.cost).sum::<f64>());
    match route.bottleneck() {
        Some(id) => assert!(ids.contains(&id) && model.edges[id as usize].capacity == width),
        None => assert!(
            ids.is_empty() || (width == initial && initial != TOP),
            "no bottleneck"
        ),
    }
}

fn in_order_of_travel(question: &Question, nearer_root: u32, farther: u32) -> (u32, u32) {
    match question.direction {
        Direction::FromSource => (nearer_root, farther),
        _ => (farther, nearer_root),
    }
}

/// Where each vertex's path starts: at a root, or at an ancestor without transit. Fails if the parents
/// have a cycle.
fn roots(parents: &[u32], model: &Model) -> Vec<u32> {
    let mut roots = vec![NO_VERTEX; parents.len()];
    let mut climbed = Vec::new();
    for mut at in 0..parents.len() {
        while roots[at] == NO_VERTEX && parents[at] != NO_VERTEX {
            climbed.push(at);
            assert!(
                climbed.len() <= parents.len(),
                "vertex {at} is on a cycle of parents"
            );
            at = parents[at] as usize;
        }
        if parents[at] == NO_VERTEX {
            roots[at] = at as u32;
        }
        for below in climbed.drain(..).rev() {
            let parent = parents[below];
            roots[below] = if model.has_transit(parent) {
                roots[parent as usize]
            } else {
                parent
            };
        }
    }
    roots
}

#[track_caller]
fn assert_same(found: &[Rank], right: &[Rank]) {
    assert_eq!(found.len(), right.len());
    let mut wrong = (0..right.len()).filter(|&at| found[at] != right[at]);
    if let Some(at) = wrong.next() {
        let others = wrong.count();
        panic!(
            "width {at} has rank {:#x}, not {:#x}; {others} more are wrong",
            found[at], right[at]
        );
    }
}
