"""The answers about grids: against an oracle, scikit-image and real terrain."""

import csv
import itertools
import os
from pathlib import Path

import numpy as np
import pytest
from grid_oracle import DTYPES, Grid, random_cells
from PIL import Image
from skimage.morphology import reconstruction

import ssbp

SHAPES = [(1, 1), (1, 6), (5, 1), (6, 7), (1, 4, 3), (4, 4, 5)]
RULES = [
    {"minimax": minimax, "neighbours": neighbours, "nodata_as": nodata_as}
    for minimax in (True, False)
    for neighbours in ("all", "edge")
    for nodata_as in ("outlet", "wall")
]


def assert_same(found, expected):
    assert found.dtype == expected.dtype
    assert np.array_equal(np.asarray(found), expected, equal_nan=True)


def cases(dtype):
    """The user's array and nodata, the oracle, the rules, and a way to pick cells."""
    rng = np.random.default_rng(DTYPES.index(dtype))
    for shape, rules in itertools.product(SHAPES, RULES):
        cells = random_cells(rng, shape[::-1], dtype).T
        cells = cells.copy() if rng.random() < 0.5 else cells[::-1]
        gaps, nodata = np.zeros(shape, bool), None
        if cells.dtype.kind == "f" and rng.random() < 0.3:
            cells[gaps := rng.random(shape) < 0.1] = np.nan
        if rng.random() < 0.4:
            nodata = cells.flat[0]
            gaps = gaps | (cells == nodata)
        given = cells
        if rng.random() < 0.3:
            given = np.ma.array(cells, mask=rng.random(shape) < 0.2)
            gaps = gaps | given.mask
        cells.flags.writeable = False

        def pick(shape=shape):
            return list(
                map(tuple, rng.integers(shape, size=(rng.integers(4), len(shape))).tolist())
            )

        yield given, nodata, Grid(cells, gaps, **rules), rules, pick


@pytest.mark.parametrize("dtype", DTYPES)
def test_fill(dtype):
    for given, nodata, grid, rules, pick in cases(dtype):
        for outlets in None, pick():
            assert_same(ssbp.fill(given, nodata, outlets=outlets, **rules), grid.fill(outlets))


@pytest.mark.parametrize("dtype", DTYPES)
def test_reconstruct(dtype):
    rng = np.random.default_rng(0)
    for given, nodata, grid, rules, _ in cases(dtype):
        method, limit = ("erosion", np.maximum) if grid.minimax else ("dilation", np.minimum)
        marker = limit(random_cells(rng, given.shape, dtype), grid.cells).astype(dtype)
        # Where there is no data, a marker may be anything.
        marker[grid.gaps] = random_cells(rng, given.shape, dtype)[grid.gaps]
        rest = {name: rules[name] for name in ("neighbours", "nodata_as")}
        found = ssbp.reconstruct(marker, given, method, nodata=nodata, **rest)
        assert_same(found, grid.widths(dict(np.ndenumerate(marker))))


@pytest.mark.parametrize("dtype", DTYPES)
def test_route(dtype):
    for given, nodata, grid, rules, pick in cases(dtype):
        sources, targets = pick(), pick()
        route = ssbp.grid_route(given, sources, targets, nodata=nodata, **rules)
        assert (route.width, len(route.cells)) == grid.route(sources, targets)
        assert bool(route) == bool(route.cells)
        if route:
            assert route.cells[0] in sources and route.cells[-1] in targets
        assert all(b in grid.around(a) for a, b in itertools.pairwise(route.cells))
        with_data = [cell for cell in route.cells if not grid.gaps[cell]]
        assert with_data == route.cells or not grid.is_wall
        worst = max if grid.minimax else min
        assert route.bottleneck == worst(with_data, key=grid.cells.__getitem__, default=None)
        assert not with_data or grid.cells[route.bottleneck] == route.width


@pytest.mark.parametrize("dtype", ["i8", "u8", "g"])
@pytest.mark.parametrize("top", [9, 2**31 - 1, 2**31, 2**53, 2**53 + 1, 2**63 - 1])
def test_wide_numbers_on_each_side_of_each_limit(dtype, top):
    for sign in (1,) if dtype == "u8" else (1, -1):
        cells = sign * (top - np.array([[0, 0, 0], [0, 3, 1], [0, 0, 0]])).astype(dtype)
        expected = cells.copy()
        expected[1, 1] = cells[1, 2]
        assert_same(ssbp.fill(cells, minimax=sign > 0), expected)


def test_the_defaults_are_for_terrain():
    cells = np.array([[9, 9, 9, 9, 4], [9, 1, 9, 2, 9], [9, 0, 9, 9, 9], [9, 9, 9, 9, 9]])
    assert ssbp.fill(cells)[1].tolist() == [9, 9, 9, 4, 9]
    assert ssbp.fill(cells, 0)[1].tolist() == [9, 1, 9, 4, 9]


KINDS = ["?", "u1", "i2", "i4", "u8", "i8", "f2", "f4", "f8"]


# scikit-image sets an array's shape, which newer NumPy deprecates.
@pytest.mark.filterwarnings("ignore::DeprecationWarning:skimage")
@pytest.mark.parametrize("method", ["dilation", "erosion"])
@pytest.mark.parametrize("shape", [(1,), (50,), (1, 9), (33, 70), (5, 9, 7)])
def test_reconstruct_equals_scikit_image(method, shape):
    rng, sign = np.random.default_rng(0), 1 if method == "erosion" else -1
    for marker_type, mask_type in itertools.product(KINDS, repeat=2):
        mask = rng.uniform(50, 150, shape).astype(mask_type)
        marker = (mask.astype(float) + sign * rng.uniform(2, 40, shape)).clip(0)
        if marker_type == "?":
            mask = mask if sign < 0 else (rng.random(shape) < 0.5).astype(mask_type)
            marker = rng.random(shape) < 0.1 if sign < 0 else (mask > 0) | (rng.random(shape) < 0.9)
        marker = marker.astype(marker_type)
        expected = reconstruction(marker, mask, method)
        assert np.array_equal(ssbp.reconstruct(marker, mask, method), expected)


@pytest.mark.filterwarnings("ignore::DeprecationWarning:skimage")
@pytest.mark.parametrize("options", [{}, {"threads": 2}, {"kernel": "portable"}])
def test_a_large_grid_equals_scikit_image(options):
    land = np.random.default_rng(0).standard_normal((700, 1100), np.float32).cumsum(0).cumsum(1)
    marker = land.copy()
    marker[1:-1, 1:-1] = land.max()
    expected = reconstruction(marker, land, "erosion")
    assert_same(ssbp.fill(land, **options), expected)
    assert_same(ssbp.reconstruct(marker, land, "erosion", **options), expected)


@pytest.mark.parametrize(("method", "beyond"), [("dilation", 1 + 2**-40), ("erosion", 1 - 2**-40)])
def test_a_marker_beyond_the_mask_is_refused(method, beyond):
    mask, marker = np.ones((2, 3), np.float32, order="F"), np.ones((2, 3))
    marker[1, 0] = beyond
    with pytest.raises(ValueError, match="Intensity of seed"):
        reconstruction(marker, mask, method)
    for marker[1, 0] in beyond, np.nan:
        with pytest.raises(ValueError, match=r"marker must be at .* but at \(1, 0\)"):
            ssbp.reconstruct(marker, mask, method)


def read_terrain(path, shape):
    if path.suffix == ".hgt":
        return np.fromfile(path, ">i2").reshape(shape)
    return np.loadtxt(path, skiprows=6) if path.suffix == ".asc" else np.array(Image.open(path))


def test_real_terrain():
    named = os.environ.get("SSBP_TERRAIN")
    folder = Path(named or Path(__file__).parents[3] / "shared/terrain")
    if not named and not folder.is_dir():
        pytest.skip("set SSBP_TERRAIN to the folder of real terrain")
    files = list(csv.DictReader((folder / "expected.tsv").read_text().splitlines(), delimiter="\t"))
    assert files
    for file in files:
        shape, nodata = (int(file["rows"]), int(file["columns"])), float(file["nodata"])
        land = read_terrain(folder / file["file"], shape).astype(file["type"])
        gaps = np.isnan(land) | (land == nodata)
        filled = ssbp.fill(land, nodata)
        assert_same(ssbp.fill(np.ma.array(land, mask=gaps)), filled)
        assert_same(filled[gaps], land[gaps])
        rises = filled[~gaps].astype(float) - land[~gaps]
        assert (gaps.sum(), rises.min()) == (int(file["nodata_cells"]), 0)
        assert np.count_nonzero(rises) == int(file["cells_raised"])
        assert rises.sum() == pytest.approx(float(file["sum_of_rises"]), rel=1e-6)
        assert rises.max() == pytest.approx(float(file["max_rise"]), rel=1e-6)
