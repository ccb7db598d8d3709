"""Two sources of the right answer: a plain priority flood, and the library's whole-grid call."""

import ctypes
import heapq
import os

import numpy as np
from rasters import Array

CELL_TYPES = [
    "uint8",
    "int8",
    "uint16",
    "int16",
    "uint32",
    "int32",
    "float32",
    "float64",
]
ALL_NEIGHBOURS, MINIMAX, NO_DATA_WALL = 1, 2, 4


def flood(cells: Array, missing: Array, corners: bool, walls: bool) -> Array:
    pitch = cells.shape[1] + 2
    steps = [-1, 1, -pitch, pitch] + corners * [
        -pitch - 1,
        -pitch + 1,
        pitch - 1,
        pitch + 1,
    ]
    sea = np.pad(missing & (not walls), 1, constant_values=True).ravel()
    closed = np.pad(missing, 1, constant_values=True).ravel()
    shore = np.any([np.roll(sea, step) for step in steps], axis=0) & ~closed
    levels, done = np.pad(cells, 1).ravel().tolist(), (closed | shore).tolist()
    heap = sorted((levels[cell], cell) for cell in np.flatnonzero(shore).tolist())
    while heap:
        level, cell = heapq.heappop(heap)
        for step in steps:
            if not done[near := cell + step]:
                done[near] = True
                levels[near] = max(levels[near], level)
                heapq.heappush(heap, (levels[near], near))
    return np.array(levels, cells.dtype).reshape(-1, pitch)[1:-1, 1:-1]


def whole_grid(
    cells: Array, missing: Array, corners: bool = True, walls: bool = False
) -> Array:
    library = ctypes.CDLL(os.environ["SSBP_LIBRARY"])
    grid, shape = ctypes.c_void_p(), (ctypes.c_uint64 * 2)(*cells.shape)
    flags = MINIMAX | corners * ALL_NEIGHBOURS | walls * NO_DATA_WALL
    kind = CELL_TYPES.index(cells.dtype.name)
    assert (
        library.ssbp_grid_new(
            kind, shape, ctypes.c_size_t(2), flags, ctypes.byref(grid)
        )
        == 0
    )
    answer, mask = cells.copy(), missing.copy()
    assert (
        library.ssbp_grid_fill(grid, answer.ctypes, mask.ctypes, None, answer.ctypes)
        == 0
    )
    library.ssbp_grid_free(grid)
    return answer


def expect(
    cells: Array,
    missing: Array | None = None,
    corners: bool = True,
    walls: bool = False,
) -> Array:
    """The answer that both give."""
    if missing is None:
        missing = np.zeros(cells.shape, bool)
    answer = flood(cells, missing, corners, walls)
    if cells.dtype.name in CELL_TYPES:
        np.testing.assert_array_equal(
            whole_grid(cells, missing, corners, walls), answer
        )
    return answer
