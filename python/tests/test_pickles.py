import copy
import multiprocessing
import pickle

import networkx as nx
import pytest
import scipy.sparse as sp
from oracle import Model

import ssbp


def contents(graph):
    edges = {edge: graph.edge(edge) for edge in graph.edges}
    transits = {vertex: graph.transit(vertex) for vertex in graph.vertices}
    return repr(graph), edges, transits, graph.matrix().tolist()


def graphs():
    for seed in range(30):
        yield Model.random(seed).graph()
    yield ssbp.Graph()
    yield ssbp.Graph(["a"], ["b"], 2**70 + 1)
    yield ssbp.Graph.from_scipy(sp.csr_array([[0, 2], [3, 0]]))
    graph = ssbp.Graph.from_networkx(nx.MultiGraph([("a", "b", "key", {"capacity": 1})]))
    graph.add_vertices(["c"])
    graph.add_edge("c", "a", 2, 3)
    yield graph


@pytest.mark.parametrize("protocol", [0, pickle.HIGHEST_PROTOCOL])
def test_everything_is_kept(protocol):
    for number, graph in enumerate(graphs()):
        if number % 2:
            graph.prepare()
        assert contents(pickle.loads(pickle.dumps(graph, protocol))) == contents(graph)


@pytest.mark.parametrize("duplicate", [copy.copy, copy.deepcopy])
def test_copies_are_apart(duplicate):
    graph = ssbp.Graph.from_networkx(nx.DiGraph([("a", "b", {"capacity": 1})]))
    before, other = contents(graph), duplicate(graph)
    other.add_vertices(["c"])
    other.add_edge("b", "c", 1)
    other.set_capacity(("a", "b"), 7)
    assert contents(graph) == before
    assert graph.add_vertices(["c"]) == ["c"]


def test_another_version_is_refused():
    version = ssbp.__version__.encode()
    stored = pickle.dumps(ssbp.Graph()).replace(version, b"0" * len(version))
    with pytest.raises(ValueError, match="cannot load a graph from ssbp 000"):
        pickle.loads(stored)


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_multiprocessing(method):
    graph, pairs = ssbp.Graph(["a", "b"], ["b", "c"], [5, 3]), [("a", "c"), ("c", "a")]
    with multiprocessing.get_context(method).Pool(1) as pool:
        assert pool.starmap(graph.route, pairs) == [graph.route(*pair) for pair in pairs]
        with pytest.raises(ssbp.ShortCapacityError):
            pool.apply(graph.reserve, ([0], 9))
