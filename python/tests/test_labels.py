"""Graphs from columns whose vertices have labels."""

import numpy as np
import pandas as pd
import pytest
from oracle import INF

import ssbp


@pytest.mark.parametrize("dtype", [object, "string", "category", "string[pyarrow]"])
def test_data_frames(dtype):
    frame = pd.DataFrame({"a": ["x", "y", "w"], "b": ["y", "z", "x"], "c": [5, 3, 1]}, [9, 8, 7])
    graph = ssbp.Graph(frame.a.astype(dtype), frame.b.astype(dtype), frame.c)
    assert graph.vertices == ("x", "y", "z", "w")
    assert graph.widths("x") == {"x": INF, "y": 5, "z": 3}
    assert graph.route("x", "z") == ssbp.Route(["x", "y", "z"], [0, 1], 3, 2, 1)
    assert graph.matrix(["y"]).tolist() == [[-INF, INF, 3, -INF]]
    tree = graph.tree("x")
    assert (tree.parents, tree.parent_edges) == ({"y": "x", "z": "y"}, {"y": 0, "z": 1})


def test_strings_of_digits_are_labels():
    assert ssbp.Graph(np.array(["7"]), np.array(["07"]), 1).widths("7") == {"7": INF, "07": 1}


def test_numbers_as_labels():
    tails, heads = np.array([2**40, -5]), np.array([-5, 3])
    with pytest.raises(IndexError, match="vertices="):
        ssbp.Graph(tails, heads, 1)
    graph = ssbp.Graph(tails, heads, [4, 2], vertices=np.union1d(tails, heads))
    assert graph.widths(2**40) == {2**40: INF, -5: 4, 3: 2}


def test_times_as_labels():
    days = pd.Series(pd.date_range("2020-01-01", periods=2, unit="ns"))
    assert ssbp.Graph(days[:1], days[1:], 1).route(*days).vertices == list(days)


@pytest.mark.parametrize("missing", [None, np.nan, pd.NA, pd.NaT])
def test_missing_labels(missing):
    with pytest.raises(ValueError, match="missing value"):
        ssbp.Graph(["a", "b"], ["b", missing], 1)


def test_growing():
    graph = ssbp.Graph(vertices=[], minimax=True, dtype="uint64")
    assert graph.add_vertices([("a", 1), "b"]) == [("a", 1), "b"]
    with pytest.raises(ValueError, match="two vertices 'b'"):
        graph.add_vertices(["c", "b"])
    with pytest.raises(KeyError, match="'c', which is not a vertex"):
        graph.add_edge("b", "c", 1)
    assert graph.add_edge(("a", 1), "b", 0) == 0
    assert graph.vertices == (("a", 1), "b")
    assert graph.widths(("a", 1)) == {("a", 1): 0, "b": 0}
    assert graph.edge(0) == ssbp.Edge(("a", 1), "b", 0, 1, 0)
