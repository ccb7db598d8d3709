"""Every question, on seeded graphs of every kind, against the oracle."""

import random
from itertools import combinations

import numpy as np
import pytest
from oracle import INF, Model

import ssbp

SEEDS = range(300)


def cases(*, limits=False):
    for seed in SEEDS:
        model, rng = Model.random(seed), random.Random(-seed - 1)
        graph = model.graph()
        if seed % 2:
            graph.prepare()
        choices = {
            "floor": model.random_capacity(rng),
            "excluded_edges": [e for e in range(len(model.edges)) if rng.random() < 0.2],
            "excluded_vertices": {v for v in range(model.count) if rng.random() < 0.2},
            "none_of": rng.randrange(4),
            "any_of": rng.randrange(4),
            "all_of": rng.randrange(4),
            "algorithm": rng.choice(["auto", "dijkstra", "dlwx"]),
            "kernel": rng.choice(["best", "portable", "avx2", "avx512"]),
            "threads": rng.randrange(3),
            "thresholds": rng.randrange(4),
            "seed": rng.getrandbits(64),
        }
        if limits:
            choices |= {"max_hops": rng.randrange(4), "max_cost": rng.randrange(8)}
        options = {name: value for name, value in choices.items() if rng.random() < 0.2}
        yield model, graph, rng.randrange(model.count), rng.randrange(model.count), options


def check_route(model, route, paths):
    assert route.edges in paths
    assert (route.width, route.cost) == (model.width_of(route.edges), model.cost_of(route.edges))
    assert len(route.vertices) == len(route.edges) + 1
    for at, edge in enumerate(route.edges):
        assert set(model.edges[edge][:2]) == set(route.vertices[at : at + 2])
    if route.bottleneck is not None:
        assert route.bottleneck in route.edges
        assert model.edges[route.bottleneck][2] == route.width


def ranking(model, policy):
    def rank(path):
        key = -model.merit(model.width_of(path)), model.cost_of(path)
        return key if policy == "cheapest_of_widest" else key[::-1]

    return rank


def test_widths_and_matrices():
    for model, graph, source, target, options in cases():
        rows = [model.widths(vertex, **options) for vertex in range(model.count)]
        assert graph.widths(source, **options).tolist() == rows[source]
        toward = graph.widths(target, direction="to_target", **options)
        assert toward.tolist() == [row[target] for row in rows]
        best = [max(p, key=model.merit) for p in zip(rows[source], rows[target], strict=True)]
        assert graph.widths(sources=[source, target], **options).tolist() == best
        starts = dict.fromkeys([source, target], model.extremes[1])
        assert graph.widths(initial=starts, **options).tolist() == best
        assert graph.matrix(**options).tolist() == rows
        assert graph.matrix([source], [target], **options).tolist() == [[rows[source][target]]]


def test_trees():
    for model, graph, source, target, options in cases():
        tree = graph.tree(source, **options)
        assert tree.widths.tolist() == model.widths(source, **options)
        route, paths = tree.route(target), model.paths(source, target, **options)
        assert bool(route) == bool(paths)
        assert route.width == tree.widths[target]
        if route:
            check_route(model, route, paths)
        assert tree.parents[target] == (route.vertices[-2] if route.edges else -1)
        assert tree.parent_edges[target] == (route.edges[-1] if route.edges else -1)


@pytest.mark.parametrize("policy", ["cheapest_of_widest", "widest_of_cheapest"])
def test_routes_follow_the_policy(policy):
    for model, graph, source, target, options in cases(limits=True):
        paths, rank = model.paths(source, target, **options), ranking(model, policy)
        best = sorted(map(rank, paths))
        route = graph.route(source, target, policy=policy, **options)
        if paths:
            check_route(model, route, paths)
            assert rank(route.edges) == best[0]
        else:
            assert route == ssbp.Route([], [], model.extremes[0], INF, None)
        routes = graph.routes(source, target, 4, policy=policy, **options)
        assert [rank(route.edges) for route in routes] == best[:4]


def test_width_reason_and_tradeoffs():
    for model, graph, source, target, options in cases(limits=True):
        paths, width = (
            model.paths(source, target, **options),
            model.width(source, target, **options),
        )
        assert graph.width(source, target, **options) == width
        assert graph.route(source, target, policy="any_widest", **options).width == width
        assert (graph.reason(source, target, **options)[0] is None) == bool(paths)
        rank, front = ranking(model, "cheapest_of_widest"), []
        for key in sorted(map(rank, paths)):
            if not front or key[1] < front[-1][1]:
                front.append(key)
        assert [rank(route.edges) for route in graph.tradeoffs(source, target, **options)] == front


def test_disjoint_routes_and_cuts():
    for model, graph, source, target, options in cases():
        paths = model.paths(source, target, **options)
        pairs = [a + b for a, b in combinations(paths, 2) if not set(a) & set(b)]
        routes = graph.disjoint(source, target, **options)
        assert len(routes) == (2 if pairs else min(len(paths), 1))
        if pairs:
            rank = ranking(model, "cheapest_of_widest")
            assert rank(routes[0].edges + routes[1].edges) == min(map(rank, pairs))
        cut = set(graph.cut(source, target, **options))
        if model.width(source, target, **options) != model.extremes[1]:
            assert all(cut & set(path) for path in paths)


def test_edits_match_a_model():
    for seed in range(60):
        model, rng = Model.random(seed), random.Random(seed)
        graph = model.graph()
        if seed % 2:
            graph.prepare()
        for _ in range(6):
            assert graph.add_vertices(int(seed % 3 == 0)).start == model.count
            model.count = graph.vertex_count
            model.edges.append([*model.random_edge(rng)[:4], 0])
            assert graph.add_edge(*model.edges[-1][:4]) == len(model.edges) - 1
            ids = rng.choices(graph.edges, k=3)
            others = [model.random_edge(rng) for _ in ids]
            for field, edit in enumerate(
                [graph.set_capacities, graph.set_costs, graph.set_groups], 2
            ):
                edit(ids, [other[field] for other in others])
            for edge, other in zip(ids, others, strict=True):
                model.edges[edge][2:] = other[2:]
            model.edges[0][2:4] = model.random_edge(rng)[2:4]
            graph.set_capacity(0, model.edges[0][2])
            graph.set_cost(0, model.edges[0][3])
            assert [graph.edge(e) for e in graph.edges] == [ssbp.Edge(*e) for e in model.edges]
            assert graph.widths(0).tolist() == model.widths(0)
        assert graph.is_prepared == seed % 2


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ({}, None),
        ({"excluded_vertices": [1]}, "excluded"),
        ({"floor": 6}, "too_narrow"),
        ({"max_hops": 1}, "hop_limit"),
        ({"max_cost": 1.5}, "cost_limit"),
    ],
)
def test_each_reason(options, reason):
    graph = ssbp.Graph([0, 1], [1, 2], [5, 7])
    assert graph.reason(0, 2, **options) == (reason, graph.route(0, 2))
    assert graph.reason(2, 0, **options) == ("disconnected", graph.route(2, 0))


def test_disjoint_vertices():
    graph = ssbp.Graph([0, 0, 1, 1], [1, 1, 2, 2], 1)
    assert len(graph.disjoint(0, 2)) == 2
    assert len(graph.disjoint(0, 2, disjoint="vertices")) == 1


def test_counts_of_routes_may_be_huge_or_zero():
    graph = ssbp.Graph([0] * 300, [1] * 300, range(300), range(300))
    assert [route.width for route in graph.routes(0, 1, 10**12)] == list(range(299, -1, -1))
    assert len(graph.tradeoffs(0, 1)) == 300
    assert graph.routes(0, 1, 0) == []


def test_initial_widths_cap_the_paths():
    graph = ssbp.Graph([0, 1], [1, 2], [9, 4])
    assert graph.widths(initial=np.array([6, 7, 0], np.int8)).tolist() == [6, 7, 4]
    assert graph.tree(initial={0: 3}).route(2).bottleneck is None


def test_empty_graphs_and_lists():
    assert ssbp.Graph().matrix().shape == (0, 0)
    graph = ssbp.Graph(vertices=2)
    assert graph.widths(sources=[]).tolist() == [-INF, -INF]
    assert graph.matrix([], None).shape == (0, 2)
    assert graph.matrix(None, np.array([])).shape == (2, 0)


def test_answers_outlive_edits_solves_and_the_graph():
    graph = ssbp.Graph([0, 1], [1, 2], [5, 3])
    widths, tree, route = graph.widths(0), graph.tree(0), graph.route(0, 2)
    graph.set_capacities(graph.edges, 1)
    graph.widths(1)[:] = 0
    graph.tree(2)
    del graph
    assert widths.tolist() == tree.widths.tolist() == [INF, 5, 3]
    assert tree.route(2) == route == ssbp.Route([0, 1, 2], [0, 1], 3, 2, 1)
