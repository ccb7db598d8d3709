"""Times the package against plain C calls, and against a search in Python.

Usage: run.py PLAIN.so [SCALE]. The large graph has 2^SCALE vertices. Every answer is checked.
"""

import ctypes
import heapq
import math
import sys
from functools import partial
from statistics import median
from time import perf_counter

import networkx as nx
import numpy as np
import scipy.sparse

import ssbp

# Enough for a median to outlast a spell of slow page faults, which can double a large call.
ROUNDS = 15
DEGREE = 8


class Rows(ctypes.Structure):
    _fields_ = [("vertex_count", ctypes.c_uint32)] + [
        (name, ctypes.c_void_p) for name in ("offsets", "heads", "capacities")
    ]


def rows_of(matrix):
    assert matrix.indptr.dtype == matrix.indices.dtype == np.int32
    arrays = matrix.indptr, matrix.indices, matrix.data
    return ctypes.byref(Rows(matrix.shape[0], *(array.ctypes.data for array in arrays)))


def random_matrix(count, *, is_sorted=True):
    """Each row has DEGREE entries, in different random columns."""
    rng = np.random.default_rng(1)
    heads = np.sort(rng.integers(count - DEGREE, size=(count, DEGREE))) + np.arange(DEGREE)
    heads = heads if is_sorted else rng.permuted(heads, axis=1)
    offsets = np.arange(0, heads.size + 1, DEGREE, dtype=np.int32)
    parts = rng.random(heads.size), heads.ravel().astype(np.int32), offsets
    return scipy.sparse.csr_array(parts, (count, count))


def timed(work):
    start = perf_counter()
    answer = work()
    return perf_counter() - start, answer


def race(ours, theirs, are_equal):
    """The median seconds of each. They take turns, and each returns (seconds, answer)."""
    times = []
    for _ in range(ROUNDS):
        (our_time, our_answer), (their_time, their_answer) = ours(), theirs()
        if not are_equal(our_answer, their_answer):
            sys.exit("the answers differ")
        times.append((our_time, their_time))
    return map(median, zip(*times, strict=True))


def first_answer_in_c(plain, matrix):
    widths = np.empty(matrix.shape[0])
    return plain.first_answer(rows_of(matrix), widths.ctypes), widths


def from_scipy(plain, scale):
    print("From a CSR matrix: the package, C, and their ratio (target: at most 1.3)")
    for order, is_sorted in ("sorted", True), ("unsorted", False):
        matrix = random_matrix(2**scale, is_sorted=is_sorted)
        ours, theirs = race(
            partial(timed, partial(ssbp.widths, matrix, 0)),
            partial(first_answer_in_c, plain, matrix),
            np.array_equal,
        )
        name = f"{matrix.nnz} edges, {order} rows"
        print(f"  {name:40}{1e3 * ours:9.1f} ms{1e3 * theirs:9.1f} ms{ours / theirs:8.2f}")


def heap_widths(graph, source):
    """The usual search, on the raw dicts, which is the fastest way to read the graph."""
    adjacency, widths, heap = graph._adj, {source: math.inf}, [(-math.inf, source)]
    while heap:
        negated, tail = heapq.heappop(heap)
        width = -negated
        if width < widths[tail]:
            continue
        for head, attributes in adjacency[tail].items():
            capacity = attributes["capacity"]
            offer = capacity if capacity < width else width  # noqa: FURB136 (min is slower)
            if offer > widths.get(head, -math.inf):
                widths[head] = offer
                heapq.heappush(heap, (-offer, head))
    return widths


def networkx_graphs(scale):
    for count in sorted({100, 2 ** min(scale, 10), 2 ** min(scale, 16)}):
        yield "directed", nx.gnm_random_graph(count, DEGREE * count, 1, directed=True)
        yield "undirected", nx.gnm_random_graph(count, DEGREE * count // 2, 1)
    side = 2 ** (min(scale, 16) // 2)
    yield "grid", nx.grid_2d_graph(side, side)
    yield "complete", nx.complete_graph(side, nx.DiGraph)


def from_networkx(scale):
    print("From NetworkX: the package, heapq, and the speed-up (target: over 1)")
    rng = np.random.default_rng(1)
    for kind, graph in networkx_graphs(scale):
        for *_, attributes in graph.edges(data=True):
            attributes["capacity"] = rng.random()
        source = next(iter(graph))
        ours, theirs = race(
            partial(timed, partial(ssbp.widths, graph, source)),
            partial(timed, partial(heap_widths, graph, source)),
            dict.__eq__,
        )
        name = f"{kind}, {len(graph)} vertices"
        print(f"  {name:40}{1e3 * ours:9.2f} ms{1e3 * theirs:9.2f} ms{theirs / ours:8.2f}")


def release_and_reserve(graph, source, target):
    graph.release([source, target], 0.125)
    graph.reserve([source, target], 0.0625)


def widths_after_edits(graph, source, target):
    """The edits drop the preparation, and the questions must bring it back."""
    return graph.widths(source)[target]


KEPT_VERTICES = 1024
CONSTRAINTS = {"floor": 0.1, "policy": "widest_of_cheapest", "excluded_edges": [1, 2, 3]}
CALLS = {
    "width": lambda graph, s, t: graph.width(s, t),
    "route": lambda graph, s, t: graph.route(s, t).width,
    "route, with three options": lambda graph, s, t: graph.route(s, t, **CONSTRAINTS).width,
    "widths": lambda graph, s, t: graph.widths(s)[t],
    "widths, after editing every edge": widths_after_edits,
    "set_capacity": lambda graph, s, t: graph.set_capacity(s, t / KEPT_VERTICES),
    "release and reserve, two calls": release_and_reserve,
}


def kept_calls(matrix, call, ends):
    entries = matrix.tocoo()
    graph = ssbp.Graph(entries.row, entries.col, entries.data)
    graph.prepare()
    if call is widths_after_edits:
        for edge, capacity in enumerate(matrix.data):
            graph.set_capacity(edge, 1 - capacity)
    pairs = ends.tolist()
    seconds, found = timed(lambda: [call(graph, source, target) for source, target in pairs])
    if found[0] is None:
        found = [graph.edge(edge).capacity for edge, _ in pairs]
    return seconds, found


def kept_calls_in_c(plain, matrix, number, ends):
    found, count = np.empty(len(ends)), ctypes.c_size_t(len(ends))
    return plain.kept_calls(rows_of(matrix), number, ends.ctypes, count, found.ctypes), found


def on_kept_graph(plain, scale):
    print("On a kept Graph: the package, C, and the difference (target: at most 10 µs a call)")
    matrix, count = random_matrix(KEPT_VERTICES), 2 ** min(scale, 13)
    ends = np.random.default_rng(1).integers(KEPT_VERTICES, size=(count, 2), dtype=np.uint32)
    for number, (name, call) in enumerate(CALLS.items()):
        times = race(
            partial(kept_calls, matrix, call, ends),
            partial(kept_calls_in_c, plain, matrix, number, ends),
            np.array_equal,
        )
        ours, theirs = (1e6 * seconds / count for seconds in times)
        print(f"  {name:40}{ours:9.2f} µs{theirs:9.2f} µs{ours - theirs:8.2f} µs")


def main(library, scale="21"):
    plain = ctypes.CDLL(library)
    plain.first_answer.restype = plain.kept_calls.restype = ctypes.c_double
    from_scipy(plain, int(scale))
    from_networkx(int(scale))
    on_kept_graph(plain, int(scale))


if __name__ == "__main__":
    main(*sys.argv[1:])
