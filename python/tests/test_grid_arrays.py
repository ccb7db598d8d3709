"""How grids come in and go out: layouts, masks, no-data, names of cells, and mistakes."""

import itertools
import pickle
import tracemalloc

import numpy as np
import pytest
from grid_oracle import DTYPES

import ssbp

PIT = np.array([[9, 9, 9, 9], [9, 1, 2, 5], [9, 9, 9, 9]])


def readable_views(block):
    for axes in itertools.permutations(range(block.ndim)):
        for view in block, block[1:, ..., 2:-1], block[..., ::2, :], block[::-1], block[..., ::-1]:
            yield view.transpose(axes)


def awkward_views(block):
    yield block[..., ::2]
    yield np.broadcast_to(block[:1], block.shape)
    yield np.broadcast_to(block[..., :1], block.shape)
    yield np.lib.stride_tricks.sliding_window_view(block.ravel()[:30], 9)
    yield np.frombuffer(b"\0" + block.tobytes(), block.dtype, offset=1).reshape(block.shape)
    records = np.zeros(len(block), [("row", block.dtype, block.shape[1:]), ("gap", "u1")])
    records["row"] = block
    yield records["row"]


@pytest.mark.parametrize("shape", [(9, 12), (6, 7, 8)])
def test_layout_changes_no_answer(shape):
    rng = np.random.default_rng(0)
    block = rng.random(shape, np.float32)
    for view in *readable_views(block), *awkward_views(block):
        packed, last = view.copy(), (-1,) * view.ndim
        assert np.array_equal(ssbp.fill(view), ssbp.fill(packed))
        assert np.array_equal(ssbp.fill(view, outlets=(1,)), ssbp.fill(packed, outlets=(1,)))
        gaps = rng.random(view.shape) < 0.05
        expected = ssbp.fill(np.where(gaps, np.nan, packed))[~gaps]
        assert np.array_equal(ssbp.fill(np.ma.array(view, mask=gaps)).compressed(), expected)
        for marker, mask in (view, packed + 0.25), (packed - 0.25, view):
            expected = ssbp.reconstruct(marker.copy(), mask.copy())
            assert np.array_equal(ssbp.reconstruct(marker, mask), expected)
        found, expected = (ssbp.grid_route(cells, (0,), last) for cells in (view, packed))
        assert (found.width, len(found.cells)) == (expected.width, len(expected.cells))
        assert np.array_equal(view, packed)


def most_memory(work, *arguments):
    tracemalloc.start()
    try:
        work(*arguments)
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("shape", [(401, 400), (51, 51, 60)])
@pytest.mark.parametrize("dtype", ["?", "i2", "f4"])
def test_nothing_is_copied_that_the_library_can_read(shape, dtype):
    ssbp.fill(PIT)
    for view in readable_views(np.ones(shape, dtype)):
        corner = (0,) * view.ndim
        assert view.nbytes < most_memory(ssbp.fill, view, 0) < 1.25 * view.nbytes
        assert most_memory(ssbp.reconstruct, view, view) < 1.25 * view.nbytes
        assert most_memory(ssbp.grid_route, view, corner, corner) < 0.25 * view.nbytes


@pytest.mark.parametrize("dtype", DTYPES)
def test_the_answer_is_new_and_the_input_unchanged(dtype):
    cells = (PIT - 1).astype(dtype)
    before, marker = cells.copy(), np.zeros_like(cells)
    for answer in ssbp.fill(cells), ssbp.reconstruct(marker, cells):
        assert not np.array_equal(answer, before)
        answer[...] = 1
        assert np.array_equal(cells, before) and not marker.any()


@pytest.mark.parametrize("dtype", DTYPES)
@pytest.mark.parametrize("shape", [(0, 0), (0, 3), (3, 0), (2, 0, 4)])
def test_empty_grids(dtype, shape):
    cells = np.empty(shape, dtype)
    for answer in ssbp.fill(cells, 0), ssbp.fill(cells, outlets=[]), ssbp.reconstruct(cells, cells):
        assert (answer.shape, answer.dtype) == (shape, cells.dtype)
    assert ssbp.grid_route(cells, [], []) == ssbp.GridRoute([], -np.inf, None)
    assert ssbp.reconstruct([], []).shape == (0,)


@pytest.mark.parametrize("dtype", ["u1", ">i2", "i8", "f2", "f4", "g"])
@pytest.mark.parametrize("fill_value", [None, 77])
def test_a_masked_array_keeps_its_mask_and_what_that_hides(dtype, fill_value):
    cells = np.ma.array(PIT.astype(dtype), mask=PIT == 2, fill_value=fill_value, hard_mask=True)
    for answer in ssbp.fill(cells, nodata_as="wall"), ssbp.reconstruct(cells, cells):
        assert answer.data[1, 2] == 2 and answer.dtype == cells.dtype and answer.hardmask
        assert answer.fill_value == cells.fill_value
        assert np.array_equal(answer.mask, PIT == 2)
        answer[0, 0] = np.ma.masked
        assert not cells.mask[0, 0]
    unmasked = ssbp.fill(np.ma.array(PIT))
    assert unmasked.mask is np.ma.nomask and unmasked[1].tolist() == [9, 5, 5, 5]


def test_reconstruct_joins_two_masks():
    marker = np.ma.array([3, 0, 99, 0, 0, 0, 0], mask=[0, 0, 1, 0, 0, 0, 0], fill_value=-1)
    mask = np.ma.array([5, 5, 6, 7, 7, 8, 9], mask=[0, 0, 0, 0, 0, 1, 0], fill_value=-2)
    answer = ssbp.reconstruct(marker, mask, nodata_as="wall")
    assert answer.filled().tolist() == [3, 3, -2, 0, 0, -2, 0] and answer.data[2] == 6
    assert ssbp.reconstruct(marker, mask.data).filled().tolist() == [5, 5, -1, 7, 7, 7, 7]
    assert marker.mask.sum() == mask.mask.sum() == 1


@pytest.mark.parametrize(
    ("dtype", "nodata"),
    [
        ("i2", -32768.0),
        ("f2", -9999),
        ("f4", -3.4028235e38),
        ("f4", -9999.9),
        ("f8", -np.inf),
        ("i8", 2**53 + 1),
        ("g", 2**63 + 1),
    ],
)
def test_nodata_is_read_in_the_type_of_the_cells(dtype, nodata):
    cells = PIT.astype(dtype)
    cells[1, 2] = nodata
    assert ssbp.fill(cells, nodata)[1, 1] == 1
    assert ssbp.fill(cells, nodata, nodata_as="wall")[1, 1] == 9
    assert ssbp.reconstruct(np.zeros(PIT.shape), cells, nodata=nodata)[0, 0] == 9


def test_each_way_to_name_cells():
    cells = np.random.default_rng(0).random((6, 7))
    chosen = np.zeros(cells.shape, bool)
    chosen[5, 1:3] = True
    expected = ssbp.fill(cells, outlets=[(5, 1), (5, 2)])
    for outlets in chosen, np.argwhere(chosen), np.nonzero(chosen), np.s_[-1, 1:3], (5, [1, -5]):
        assert np.array_equal(ssbp.fill(cells, outlets=outlets), expected)
    for cell in (2, 3), [2, 3], [(2, 3)], np.array([2, 3], np.uint64), (-4, np.int8(3)):
        route = ssbp.grid_route(cells, cell, cell)
        assert route == ssbp.GridRoute([(2, 3)], cells[2, 3], (2, 3))
    assert pickle.loads(pickle.dumps(route)) == route


@pytest.mark.parametrize(
    ("error", "message", "arguments"),
    [
        (ValueError, "2 or 3 dimensions", {"array": [1, 2]}),
        (ValueError, "2 or 3 dimensions", {"array": np.ones((2,) * 4)}),
        (TypeError, "real numbers", {"array": PIT + 0j}),
        (TypeError, "real numbers", {"array": [["1"]]}),
        (TypeError, "real numbers", {"array": [[2**70]]}),
        (ValueError, "uint8 cannot hold", {"array": PIT.astype("u1"), "nodata": -9999}),
        (ValueError, "int64 cannot hold", {"nodata": 0.5}),
        (ValueError, "float32 cannot hold", {"array": PIT.astype("f4"), "nodata": 1e300}),
        (TypeError, "not a real number", {"nodata": "0"}),
        (ValueError, "not 'all' or 'edge'", {"neighbours": 8}),
        (ValueError, "not 'outlet' or 'wall'", {"nodata_as": "sea"}),
        (TypeError, "not True or False", {"minimax": "no"}),
        (ValueError, "threads", {"threads": -1}),
        (IndexError, "outlets: index 4 is out of bounds", {"outlets": (0, 4)}),
        (IndexError, "out of bounds", {"outlets": np.array([0, 2**64 - 1], np.uint64)}),
        (IndexError, "outlets: .*integer", {"outlets": [(0.5, 1)]}),
        (TypeError, "as a list", {"outlets": ((0, 1), (2, 3))}),
        (ValueError, "a cell of 2 indices", {"outlets": [0, 1, 2]}),
        (ValueError, "a cell of 2 indices", {"outlets": 5}),
        (ValueError, "has the shape", {"outlets": PIT.T > 0}),
    ],
)
def test_mistakes_are_named(error, message, arguments):
    with pytest.raises(error, match=message):
        ssbp.fill(**{"array": PIT, **arguments})


def test_mistakes_in_reconstruct_are_named():
    with pytest.raises(ValueError, match="has the shape"):
        ssbp.reconstruct(PIT[:1], PIT)
    with pytest.raises(ValueError, match="not 'dilation' or 'erosion'"):
        ssbp.reconstruct(PIT, PIT, "opening")
