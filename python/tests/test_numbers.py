"""Every way of holding numbers is taken exactly, or refused."""

import array
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
from oracle import INF

import ssbp
from ssbp import _arrays

TYPES = [*np.typecodes["AllInteger"], *np.typecodes["Float"], "O"]


@pytest.fixture(autouse=True, params=["as lists", "as arrays"])
def _short_arrays(request, monkeypatch):
    """Long arrays take another way than short ones, and these tests try both."""
    if request.param == "as arrays":
        monkeypatch.setattr(_arrays, "_SHORT", -1)


def unaligned(values):
    raw = np.zeros(values.nbytes + 1, np.uint8)[1:].view(values.dtype)
    raw[:] = values
    return raw


LAYOUTS = {
    "plain": lambda values: values,
    "swapped": lambda values: values.astype(values.dtype.newbyteorder()),
    "strided": lambda values: values.repeat(2)[::2],
    "reversed": lambda values: values[::-1].copy()[::-1],
    "unaligned": lambda values: values if values.dtype == object else unaligned(values),
    "read-only": lambda values: np.broadcast_to(values, values.shape),
    "unmasked": np.ma.masked_array,
    "scalars": list,
}
HOLDERS = {
    "tuple": tuple,
    "generator": iter,
    "array": lambda values: array.array("h", values),
    "arrow": pa.array,
    "index": pd.Index,
    **{
        dtype: lambda values, dtype=dtype: pd.Series(values, index=[7, 5, 6], dtype=dtype)
        for dtype in ["int64", "Int64", "Float32", "category", "int64[pyarrow]", "Sparse[int]"]
    },
}


def check_triangle(hold, dtype):
    graph = ssbp.Graph(*map(hold, ([0, 1, 0], [1, 2, 2], [9, 4, 3], [1, 2, 3])), dtype=dtype)
    assert graph.route(0, 2) == ssbp.Route([0, 1, 2], [0, 1], 4, 3, 1)
    graph.set_capacities(hold([2, 1, 0]), hold([8, 7, 6]))
    assert graph.matrix(hold([0, 0, 1]), [2]).tolist() == [[8], [8], [7]]
    assert graph.widths(initial=hold([5, 0, 1])).tolist() == [5, 5, 5]


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("dtype", [None, "uint64"])
def test_every_type_and_layout(layout, dtype):
    for code in TYPES:
        check_triangle(lambda values, code=code: LAYOUTS[layout](np.array(values, code)), dtype)


@pytest.mark.parametrize("holder", HOLDERS)
def test_other_containers(holder):
    check_triangle(HOLDERS[holder], None)


def test_scalars_of_numpy():
    graph = ssbp.Graph([0, 1], [1, 2], np.array(2.5, np.float16))
    graph.set_capacity(np.int8(0), np.float32(0.1))
    assert graph.width(np.array(0), 2.0, floor=np.array(0)) == float(np.float32(0.1))
    assert ssbp.Graph([0], [1], np.array([False])).width(0, 1) == 0


@pytest.mark.parametrize(
    "pair",
    [
        np.array([2**53, 2**53 + 1]),
        np.array([-(2**63), -(2**63) + 1], ">i8"),
        np.array([2**63 - 2, 2**63 - 1]),
        np.array([0, 2**64 - 1], np.uint64),
        pd.Series([2**53, 2**53 + 1], dtype="Int64"),
        [np.int64(2**53), np.int64(2**53 + 1)],
        [2.0**53, np.int64(2**53 + 1)],
        [0.5, 2**53 + 1],
        [10**400, 10**400 + 1],
        [Fraction(1, 3), Fraction(1, 3) + Fraction(1, 10**30)],
        [Decimal("0.1"), 0.1],
    ],
    ids=lambda pair: repr(pair)[:40],
)
def test_numbers_that_no_double_equals(pair):
    low, high = (x.item() if isinstance(x, np.generic) else x for x in pair)
    graph = ssbp.Graph([0, 0], [1, 1], pair, vertices=3)
    assert graph.dtype == object
    assert graph.widths(0).tolist() == [INF, high, -INF]
    assert graph.route(0, 1).edges == [1]
    assert [route.width for route in graph.routes(0, 1, 3, floor=low)] == [high, low]
    assert len(graph.routes(0, 1, 3, floor=high)) == 1
    graph.set_capacity(1, -INF)
    assert graph.matrix([0], [1]).tolist() == [[low]]
    graph.set_capacities([1], [high])
    assert graph.edge(1).capacity == high

    graph = ssbp.Graph([0, 0], [1, 1], pair, vertices=3, minimax=True)
    assert graph.widths(0).tolist() == [-INF, low, INF]
    assert len(graph.routes(0, 1, 3, floor=(Fraction(low) + Fraction(high)) / 2)) == 1


def test_long_doubles():
    high = np.nextafter(np.longdouble(1), 2)
    graph = ssbp.Graph([0, 0, 1, 2], [1, 1, 2, 3], np.array([1, high, INF, -INF]))
    assert graph.widths(0, floor=high).tolist() == [INF, high, high, -INF]


def test_large_integers_that_doubles_equal_stay_doubles():
    assert ssbp.Graph([0], [1], np.array([2**60])).dtype == np.float64


@pytest.mark.parametrize("dtype", [None, "uint64"])
def test_floors_are_exact(dtype):
    widest = ssbp.Graph([0], [1], 2**53, dtype=dtype)
    least = ssbp.Graph([0], [1], 2**54, dtype=dtype, minimax=True)
    assert widest.route(0, 1, floor=2**53) and widest.route(0, 1, floor=-1)
    assert not widest.route(0, 1, floor=2**53 + Fraction(1, 2))
    assert least.route(0, 1, floor=2**54) and least.route(0, 1, floor=10**400)
    assert not least.route(0, 1, floor=2**54 - 1)


def test_a_cost_limit_is_exact():
    graph = ssbp.Graph([0], [1], 1, 2**54)
    assert graph.route(0, 1, max_cost=2**54)
    assert not graph.route(0, 1, max_cost=2**54 - 1)


def test_what_would_round_is_refused_later():
    doubles, ranks = ssbp.Graph([0], [1], 1), ssbp.Graph([0], [1], 2**53 + 1)
    for edit in (
        lambda: doubles.set_capacity(0, 2**53 + 1),
        lambda: doubles.set_capacities([0], np.array([2**53 + 1])),
        lambda: doubles.release([0], 2**53 + 1),
        lambda: ssbp.Graph([0], [1], 2**53 + 1, dtype=float),
        lambda: ranks.set_capacity(0, 5),
        lambda: ranks.reserve([0], 1),
    ):
        with pytest.raises(ValueError, match="dtype='uint64'"):
            edit()
    with pytest.raises(ValueError, match="no double equals"):
        doubles.set_cost(0, 2**53 + 1)


@pytest.mark.parametrize("bad", [-1, 2**64, 0.5, INF, np.array([-1]), np.array([2.0**64])])
def test_uint64_takes_only_its_own(bad):
    with pytest.raises(ValueError, match="capacity of edge 0 is .*(out of the range|not a whole)"):
        ssbp.Graph([0], [1], bad, dtype=np.uint64)


@pytest.mark.parametrize(
    ("capacities", "error", "message"),
    [
        ([1, np.nan], ValueError, "edge 1.* NaN"),
        ([2**53 + 1, np.nan], ValueError, "edge 1.* NaN"),
        ([1, Decimal("sNaN")], ValueError, "edge 1.* NaN"),
        (np.array([1, np.nan], np.longdouble), ValueError, "edge 1.* NaN"),
        ([1, None], TypeError, "edge 1 is None"),
        ([1, "2"], TypeError, "edge 1 is '2'"),
        (np.array(["1", "2"]), TypeError, "edge 0 is '1'"),
        ("12", TypeError, "capacities must be a list"),
        (np.array([1, 2j]), TypeError, "not a real number"),
        (np.array([1, 2], "m8[ns]"), TypeError, "not a real number"),
        ([[1], [2]], TypeError, "not a real number"),
        (np.ma.masked_array([1, 2], [0, 1]), ValueError, "item 1 of capacities is masked"),
        (pd.Series([1, None], dtype="Int64"), (ValueError, TypeError), "edge 1"),
        (pa.array([1, None]), ValueError, "edge 1"),
        (np.ones((2, 1)), ValueError, "one dimension"),
        ({1, 2}, TypeError, "in order"),
        ([1], ValueError, "1 capacities where 2 are needed"),
    ],
)
def test_bad_capacities(capacities, error, message):
    with pytest.raises(error, match=message):
        ssbp.Graph([0, 1], [1, 2], capacities)


@pytest.mark.parametrize("hold", [list, np.array])
@pytest.mark.parametrize(
    ("bad", "error"),
    [
        (-1, IndexError),
        (2**32, IndexError),
        (2**64, IndexError),
        (2.0**32, IndexError),
        (0.5, ValueError),
        (np.nan, ValueError),
        (True, TypeError),
    ],
)
def test_ids_never_wrap(hold, bad, error):
    graph = ssbp.Graph([0], [1], 1)
    for call in (
        lambda: ssbp.Graph(hold([bad]), [1], 1),
        lambda: graph.widths(hold([bad])[0]),
        lambda: graph.widths(sources=hold([bad])),
        lambda: graph.route(0, 1, excluded_edges=hold([bad])),
        lambda: graph.set_capacity(bad, 1),
        lambda: graph.edge(bad),
    ):
        with pytest.raises(error):
            call()
