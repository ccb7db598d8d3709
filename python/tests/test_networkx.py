import random

import networkx as nx
import numpy as np
import pytest
from oracle import INF, Model

import ssbp

KINDS = [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph]
LABELS = ["Oslo", (1, 2), 0, -7, frozenset("a"), 2.5]


def edges_of(network):
    return list(network.edges(keys=True) if network.is_multigraph() else network.edges)


def random_network(kind, rng):
    network = kind()
    network.add_nodes_from(rng.sample(LABELS, len(LABELS)))
    number = rng.choice([int, float, np.float64, np.int64, lambda x: 2**70 + x])
    for _ in range(rng.randrange(12)):
        key = {"key": rng.choice([None, "spare"])} if network.is_multigraph() else {}
        capacity, km = number(rng.randint(-1, 4)), rng.randint(0, 3)
        network.add_edge(*rng.choices(LABELS, k=2), **key, capacity=capacity, km=km)
    return network


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    "view",
    [
        lambda network: network,
        lambda network: network.subgraph(LABELS[:5]),
        lambda network: nx.restricted_view(network, [], edges_of(network)[:2]),
        lambda network: nx.reverse_view(network) if network.is_directed() else nx.freeze(network),
    ],
)
def test_against_the_oracle(kind, view):
    for seed in range(40):
        network = view(random_network(kind, random.Random(seed)))
        labels = list(network)
        edges = [
            [labels.index(tail), labels.index(head), data["capacity"], data["km"], 0]
            for tail, head, data in network.edges(data=True)
        ]
        model = Model(len(labels), edges, network.is_directed())
        expected = {v: w for v, w in zip(labels, model.widths(0), strict=True) if w != -INF}
        assert ssbp.widths(network, labels[0]) == expected
        assert list(ssbp.Graph.from_networkx(network).edges) == edges_of(network)

        route = ssbp.route(network, labels[0], labels[1], cost="km")
        assert route.width == expected.get(labels[1], -INF)
        if route:
            widest = [path for path in model.paths(0, 1) if model.width_of(path) == route.width]
            assert route.cost == min(map(model.cost_of, widest))
            assert route.cost == sum(network.edges[edge]["km"] for edge in route.edges)
            assert [edge[:2] for edge in route.edges] == list(nx.utils.pairwise(route.vertices))
            assert network.edges[route.bottleneck]["capacity"] == route.width


def test_another_attribute_and_minimax():
    network = nx.Graph([("a", "b", {"height": 3}), ("b", "c", {"height": 1})])
    widths = ssbp.widths(network, "a", capacity="height", minimax=True)
    assert widths == {"a": -INF, "b": 3, "c": 3}


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    ("attributes", "error"),
    [
        ({"km": 1}, KeyError),
        ({"capacity": 1}, KeyError),
        ({"capacity": "10G", "km": 1}, TypeError),
        ({"capacity": np.nan, "km": 1}, ValueError),
        ({"capacity": 1, "km": -1}, ValueError),
    ],
)
def test_errors_name_the_edge(kind, attributes, error):
    network = kind([("a", "b", {"capacity": 1, "km": 1}), ("b", "c", attributes)])
    with pytest.raises(error, match=r"edge \('b', 'c'(, 0)?\)"):
        ssbp.route(network, "a", "b", cost="km")


def test_missing_and_isolated_vertices():
    assert ssbp.widths(nx.empty_graph("ab"), "a") == {"a": INF}
    with pytest.raises(KeyError, match="source is 'c'"):
        ssbp.widths(nx.empty_graph("ab"), "c")
    with pytest.raises(KeyError, match="source is 0"):
        ssbp.widths(nx.Graph(), 0)
    with pytest.raises(ValueError, match="the graph is a DiGraph"):
        ssbp.widths(nx.DiGraph(), 0, directed=False)


def test_a_kept_graph_takes_the_names_of_edges():
    graph = ssbp.Graph.from_networkx(nx.Graph([(u, v, {"capacity": 5}) for u, v in ("ab", "bc")]))
    graph.reserve(graph.route("c", "a").edges, 1)
    graph.set_capacity(("c", "b"), 2)
    assert graph.cut("a", "c") == [("b", "c")]
    assert graph.tree("a").parent_edges == {"b": ("a", "b"), "c": ("b", "c")}
    with pytest.raises(ssbp.ShortCapacityError, match=r"edge \('b', 'c'\)"):
        graph.reserve(graph.edges, 3)
    with pytest.raises(KeyError, match="not an edge"):
        graph.edge(("a", "c"))
    with pytest.raises(TypeError, match=r"edges are \(tail, head\)"):
        graph.edge(0)
    with pytest.raises(ValueError, match="two edges"):
        graph.add_edge("b", "a", 1)
    with pytest.raises(ValueError, match="NaN"):
        graph.add_edge("c", "a", np.nan)
    assert graph.add_edge("c", "a", 9) == ("c", "a")
    assert graph.route("a", "c").edges == [("a", "c")]
    assert graph.width("a", "c", excluded_edges=[("a", "c")]) == 2


def test_a_multigraph_gives_new_edges_free_keys():
    graph = ssbp.Graph.from_networkx(nx.MultiGraph([("a", "b", 1, {"capacity": 1})]))
    graph.add_vertices(["c"])
    added = graph.add_edges(["a", "b", "c"], ["b", "a", "b"], [2, 3, 4])
    assert added == [("a", "b", 0), ("b", "a", 2), ("c", "b", 0)]
    assert graph.route("a", "c").edges == [("a", "b", 2), ("b", "c", 0)]
