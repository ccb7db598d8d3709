import pickle

import numpy as np
import pytest
import scipy.sparse as sp
from oracle import INF, Model

import ssbp

FORMATS = ["bsr", "coo", "csc", "csr", "dia", "dok", "lil"]
CLASSES = [getattr(sp, f"{name}_{kind}") for name in FORMATS for kind in ("array", "matrix")]


def raw_csr(values, heads, offsets):
    count = len(offsets) - 1
    return sp.csr_array((np.array(values), np.array(heads), np.array(offsets)), (count, count))


@pytest.mark.parametrize("kind", CLASSES)
def test_against_the_oracle(kind):
    rng = np.random.default_rng(0)
    for dtype in [bool, np.int8, np.uint64, np.float32, float, np.longdouble] * 4:
        dense = (rng.integers(1, 6, (5, 5)) * (rng.random((5, 5)) < 0.4)).astype(dtype)
        matrix = kind(dense, blocksize=(1, 1)) if "bsr" in kind.__name__ else kind(dense)
        places = np.argwhere(dense).tolist()
        if matrix.format == "dia":
            columns = range(matrix.data.shape[1])
            places = [(i, j) for i in range(5) for j in columns if j - i in matrix.offsets]
        edges = [[i, j, float(dense[i, j]), 1, 0] for i, j in places]
        directed, minimax = (rng.random(2) < 0.5).tolist()
        widths = ssbp.widths(matrix, 0, directed=directed, minimax=minimax)
        assert widths.dtype == np.float64
        assert widths.tolist() == Model(5, edges, directed, minimax).widths(0)


@pytest.mark.parametrize("kind", CLASSES)
def test_a_stored_zero_is_an_edge(kind):
    if "dia" in kind.__name__:
        matrix = kind(([[7, 0, 5]], [1]), (4, 4))
    else:
        matrix = kind(raw_csr([0, 5], [1, 2], [0, 1, 2, 2, 2]))
    assert ssbp.widths(matrix, 0).tolist() == [INF, 0, 0, -INF]


def test_the_zeros_in_a_block_are_stored():
    matrix = sp.bsr_array(np.diag([1, 0, 0, 0]), blocksize=(2, 2))
    assert ssbp.widths(matrix, 0).tolist() == [INF, 0, -INF, -INF]


@pytest.mark.parametrize(
    ("values", "total"),
    [
        (np.array([1.5, 2]), 3.5),
        (np.array([1, -1]), 0),
        (np.array([True, True]), 1),
        (np.array([100, 100], np.int8), 200),
        (np.array([2**53, 1]), 2**53 + 1),
        (np.array([-(2**63), -3]), -(2**63) - 3),
        (np.array([2**64 - 1, 2], np.uint64), 2**64 + 1),
    ],
)
def test_duplicates_add_up_and_the_matrix_is_untouched(values, total):
    for matrix in (
        sp.coo_array((values, ([0, 0], [1, 1])), (3, 3)),
        raw_csr(values, [1, 1], [0, 2, 2, 2]),
        raw_csr(values, [0, 0], [0, 0, 2, 2]).T,
    ):
        before = pickle.dumps(matrix)
        assert ssbp.widths(matrix, 0).tolist() == [INF, total, -INF]
        assert pickle.dumps(matrix) == before


@pytest.mark.parametrize("index_type", [np.int32, np.int64])
@pytest.mark.parametrize("longest", [3, 20, 60])
@pytest.mark.parametrize("is_sorted", [False, True])
def test_one_duplicate_is_found_anywhere(index_type, longest, is_sorted):
    rng, count = np.random.default_rng(longest), 700
    rows = [rng.choice(10**5, rng.integers(longest), replace=False) for _ in range(count)]
    offsets = np.cumsum([0, *map(len, rows), *[0] * (10**5 - count)]).astype(index_type)
    long_rows = [at for at, row in enumerate(rows) if len(row) > 1]
    for spoilt in [None, long_rows[0], long_rows[-1], *rng.choice(long_rows, 4)]:
        heads = [row.copy() for row in rows]
        if spoilt is not None:
            heads[spoilt][-1] = heads[spoilt][0]
        heads = np.concatenate([np.sort(row) if is_sorted else row for row in heads])
        matrix = raw_csr(np.ones(len(heads)), heads.astype(index_type), offsets)
        assert ssbp.Graph.from_scipy(matrix).edge_count == len(heads) - (spoilt is not None)


def test_routes_with_costs_in_another_order():
    matrix = raw_csr([5, 5, 5], [2, 1, 2], [0, 2, 3, 3])
    cost = sp.coo_array(([0, 1, 3], ([1, 0, 0], [2, 1, 2])), (3, 3))
    route = ssbp.route(matrix, 0, 2, cost=cost)
    assert (route.vertices, route.edges, route.cost) == ([0, 1, 2], [(0, 1), (1, 2)], 1)
    assert ssbp.route(matrix, 0, 2, cost=cost, excluded_edges=np.array([[1, 2]])).cost == 3
    assert ssbp.Graph.from_scipy(matrix).tree(1).parent_edges.tolist() == [None, None, (1, 2)]
    with pytest.raises(ValueError, match="same entries"):
        ssbp.route(matrix, 0, 2, cost=cost.T)


def test_mirrored_entries_are_one_undirected_edge():
    matrix, cost = sp.csr_array([[0, 4], [4, 0]]), sp.csr_array([[0, 3], [2, 0]])
    graph = ssbp.Graph.from_scipy(matrix, cost=cost, directed=False)
    assert graph.edges == ((0, 1),)
    assert graph.edge((1, 0)) == ssbp.Edge(0, 1, 4, 2, 0)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("dense", [[[0, np.nan], [1, 0]], [[0, 1], [np.nan, 0]]])
def test_nan_names_its_entry(directed, dense):
    with pytest.raises(ValueError, match=r"edge \(\d, \d\).*NaN"):
        ssbp.widths(sp.csr_array(dense), 0, directed=directed)


@pytest.mark.parametrize("index", [np.int32(-1), np.int32(2), -1, 2**32, 2**32 + 1])
def test_bad_indices(index):
    matrix = raw_csr([1], [1], [0, 1, 1])
    matrix.indices = np.array([index])
    with pytest.raises(IndexError, match=f"index {index} is out of range"):
        ssbp.widths(matrix, 0)


@pytest.mark.parametrize("offsets", [[0, 2, 1], [1, 1, 1], [0, 1, 5], [0, -1, 1], [0, 2**32, 1]])
def test_bad_offsets(offsets):
    matrix = raw_csr([1], [1], [0, 1, 1])
    matrix.indptr = np.array(offsets)
    with pytest.raises(ValueError, match="indptr"):
        ssbp.widths(matrix, 0)


@pytest.mark.parametrize(
    ("network", "error", "message"),
    [
        (sp.csr_array((2, 3)), ValueError, "square"),
        (sp.coo_array(np.ones(3)), ValueError, "square"),
        (sp.csr_array([[1j]]), TypeError, "not a real number"),
        (np.ones((2, 2)), TypeError, "csr_array"),
        (ssbp.Graph(), TypeError, "own methods"),
    ],
)
def test_what_is_no_network(network, error, message):
    with pytest.raises(error, match=message):
        ssbp.widths(network, 0)
