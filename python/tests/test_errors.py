"""A refused call names its cause, and changes nothing."""

import pickle

import numpy as np
import pytest

import ssbp

REFUSALS = [
    (lambda g: g.widths(3), IndexError, "source 3 is out of range"),
    (lambda g: g.widths("a"), TypeError, "source is 'a'"),
    (lambda g: g.widths(), TypeError, "just one of"),
    (lambda g: g.widths(0, sources=[1]), TypeError, "just one of"),
    (lambda g: g.widths([0, 1]), TypeError, "sources="),
    (lambda g: g.widths(sources=0), TypeError, "sources must be a list"),
    (lambda g: g.widths(initial=[1, 2]), ValueError, "2 initial widths where 3"),
    (lambda g: g.widths(initial={3: 1}), IndexError, "vertex 3"),
    (lambda g: g.widths(0, max_hops=2), ValueError, "limit"),
    (lambda g: g.widths(0, flor=2), TypeError, "'flor' is not an option"),
    (lambda g: g.tree(0).route(3), IndexError, "3 is out of range"),
    (lambda g: g.matrix([3]), IndexError, "source 3"),
    (lambda g: g.route(0, 3), IndexError, "target 3"),
    (lambda g: g.route(0, 1, floor=np.nan), ValueError, "NaN"),
    (lambda g: g.route(0, 1, max_cost=-1), ValueError, "negative"),
    (lambda g: g.route(0, 1, max_hops=-1), ValueError, "max_hops is -1"),
    (lambda g: g.route(0, 1, threads=2**32), ValueError, "threads"),
    (lambda g: g.route(0, 1, policy="best"), ValueError, "not one of 'cheapest_of_widest'"),
    (lambda g: g.route(0, 1, progress=True), TypeError, "cannot be called"),
    (lambda g: g.route(0, 1, excluded_edges=[2]), IndexError, "edge 2"),
    (lambda g: g.routes(0, 1, -1), ValueError, "count is -1"),
    (lambda g: g.disjoint(0, 1, max_cost=1), ValueError, "limit"),
    (lambda g: g.edge(2), IndexError, "edge 2"),
    (lambda g: g.transit(3), IndexError, "vertex 3"),
    (lambda g: g.add_vertices(2**32 - 1), OverflowError, "limit"),
    (lambda g: g.add_edges([0, 0], [1, 3], 1), IndexError, "head 3"),
    (lambda g: g.add_edges([0, 0], [1], 1), ValueError, "2 tails but 1 heads"),
    (lambda g: g.add_edges([0, 0], [1, 2], [1, np.nan]), ValueError, "NaN"),
    (lambda g: g.add_edges([0, 0], [1, 2], 1, [1, -1]), ValueError, "item 1 of costs is negative"),
    (lambda g: g.set_capacity(0, np.nan), ValueError, "NaN"),
    (lambda g: g.set_capacities([0, 2], 9), IndexError, "edge 2"),
    (lambda g: g.set_costs([1, 0], [2.0, np.nan]), ValueError, "item 1 of costs is NaN"),
    (lambda g: g.set_costs([1, 0], np.array([2, np.inf])), ValueError, "infinite"),
    (
        lambda g: g.set_costs([0] * 99, np.linspace(9, -1, 99)),
        ValueError,
        "item 89 of costs is neg",
    ),
    (lambda g: g.set_costs([1, 7, 0], 2), IndexError, "edge 7"),
    (lambda g: g.set_costs([1, 2], 2), IndexError, "out of range"),
    (lambda g: g.set_groups([0, 1], [1, -1]), ValueError, "item 1 of groups"),
    (lambda g: g.set_transit([1, 3], False), IndexError, "vertex 3"),
    (lambda g: g.set_transit([0, 1], [False, False]), TypeError, "not True or False"),
    (lambda g: g.reserve([0, 1], 4), ssbp.ShortCapacityError, "edge 1 has less"),
    (lambda g: g.release([0], -1), ValueError, "negative"),
    (lambda g: ssbp.Graph([0], [5], 1, vertices=2), IndexError, "head 5"),
    (lambda g: ssbp.Graph([0], [1], 1, dtype=int), ValueError, "float64 or uint64"),
    (lambda g: ssbp.Graph([0], [1], 1, directed="no"), TypeError, "not True or False"),
]


@pytest.mark.parametrize(("call", "error", "message"), REFUSALS)
def test_refusal(call, error, message):
    graph = ssbp.Graph([0, 1], [1, 2], [5, 3])
    before = pickle.dumps(graph)
    with pytest.raises(error, match=message):
        call(graph)
    assert pickle.dumps(graph) == before
    assert graph.width(0, 2, floor=None) == 3
