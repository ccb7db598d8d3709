"""Grids by their definition, on Python's own exact numbers."""

import itertools
import math

import numpy as np

DTYPES = ["?", "u1", "i1", "u2", "i2", "u4", "i4", "u8", "i8", "f2", "f4", "f8", "g"]
DTYPES += [">i2", ">u4", ">i8", ">f2", ">f4", ">f8"]


def random_cells(rng, shape, dtype):
    """From a few values, with ties. They include the type's ends, and their next neighbours."""
    dtype = np.dtype(dtype)
    if dtype.kind == "b":
        return rng.random(shape) < 0.6
    if dtype.kind == "f":
        info, one = np.finfo(dtype), dtype.type(1)
        values = [-np.inf, info.min, -one, 0, info.tiny, one, one + info.eps, info.max, np.inf]
    else:
        least, most = np.iinfo(dtype).min, np.iinfo(dtype).max
        values = [least, least + 1, 2, 3, most // 2, most // 2 + 1, most - 1, most]
    return np.array(values, dtype)[rng.integers(len(values), size=shape)]


class Grid:
    """Its levels are ranks, turned so that the lowest is best."""

    def __init__(self, cells, gaps=False, minimax=True, neighbours="all", nodata_as="outlet"):
        self.cells, self.gaps = cells, np.broadcast_to(gaps, cells.shape)
        self.minimax, self.is_wall = minimax, nodata_as == "wall"
        steps = itertools.product((-1, 0, 1), repeat=cells.ndim)
        most = cells.ndim if neighbours == "all" else 1
        self.steps = [step for step in steps if 0 < np.count_nonzero(step) <= most]
        self.all = set(np.ndindex(cells.shape))

    def around(self, cell):
        return {tuple(map(sum, zip(cell, step, strict=True))) for step in self.steps} & self.all

    def border(self):
        return [cell for cell in self.all if len(self.around(cell)) < len(self.steps)]

    def admits(self, level, value):
        return value <= level if self.minimax else value >= level

    def levels(self, *more):
        """The best first."""
        return sorted({*self.cells[~self.gaps], *more}, reverse=not self.minimax)

    def flood(self, starts, level):
        """For each cell that is reached within the level, the fewest cells on the way."""

        def is_open(cell):
            if self.gaps[cell]:
                return not self.is_wall
            return level is not None and self.admits(level, self.cells[cell])

        lengths, front = {}, set(starts)
        for length in itertools.count(1):
            front = {cell for cell in front if cell not in lengths and is_open(cell)}
            if not front:
                return lengths
            lengths.update(dict.fromkeys(front, length))
            front = set().union(*map(self.around, front))

    def widths(self, initial):
        """Each cell takes the best level at which a flood reaches it. `initial` is a dict."""
        answer, gaps = self.cells.copy(), [cell for cell in self.all if self.gaps[cell]]
        initial = {cell: value for cell, value in initial.items() if not self.gaps[cell]}
        for level in reversed(self.levels(*initial.values())):
            starts = [cell for cell, value in initial.items() if self.admits(level, value)]
            for cell in self.flood(starts + gaps, level):
                if not self.gaps[cell]:
                    answer[cell] = level
        return answer

    def fill(self, outlets=None):
        outlets = self.border() if outlets is None else outlets
        return self.widths({cell: self.cells[cell] for cell in outlets})

    def route(self, sources, targets):
        """The width, and how many cells."""
        worst = math.inf if self.minimax else -math.inf
        for level in None, *self.levels():
            lengths = self.flood(sources, level)
            if found := [lengths[cell] for cell in targets if cell in lengths]:
                return -worst if level is None else level.item(), min(found)
        return worst, 0
