"""Each peer's fastest way to fill with eight neighbours, on one thread.

Only its native call is timed. Its input, marker, output and queue are made beforehand, in the type
that it wants. A peer that takes several types is entered once for each.
"""

from collections.abc import Iterator
from functools import partial
from importlib import import_module
from typing import Any

import numpy as np
from terrains import Cells, Terrain
from timing import Contender, timed

dip, richdem, native_richdem, topotoolbox, morphology = map(
    import_module,
    ["diplib", "richdem", "_richdem", "topotoolbox._grid", "skimage.morphology"],
)
dip.SetNumberOfThreads(1)

FILLERS = ["RichDEM", "TopoToolbox", "DIPlib"]


def with_outlets(terrain: Terrain, dtype: Any) -> tuple[Cells, Cells]:
    """The heights, with cells that lack data sunk below the rest; and which cells are outlets."""
    heights, outlets = terrain.cells.astype(dtype), terrain.gaps()
    heights[outlets] = heights[~outlets].min()
    outlets[[0, -1], :] = outlets[:, [0, -1]] = True
    return heights, outlets


def by_richdem(heights: Cells) -> tuple[float, Cells]:
    grid = richdem.rdarray(
        heights.copy(), no_data=-32768, geotransform=[0, 1, 0, 0, 0, -1]
    )
    return timed(partial(native_richdem.rdFillDepressionsD8, grid.wrap()))[
        0
    ], np.asarray(grid)


def by_topotoolbox(heights: Cells, outlets: Cells) -> tuple[float, Cells]:
    """Its other method, which has no queue, was slower on every kind of grid."""
    filled, queue = np.full_like(heights, 0), np.full(heights.shape, 0, np.int64)
    arguments = (
        filled,
        queue,
        heights.copy(),
        outlets.view(np.uint8),
        heights.shape[::-1],
    )
    return timed(partial(topotoolbox.fillsinks_hybrid, *arguments))[0], filled


def by_diplib(heights: Cells, outlets: Cells) -> tuple[float, Cells]:
    # A short last axis would otherwise be read as colour channels.
    images = [
        dip.Image(a, None) for a in (np.where(outlets, heights, heights.max()), heights)
    ]
    filled = images[0].Copy()
    options = {"out": filled, "connectivity": 2, "direction": "erosion"}
    seconds, _ = timed(partial(dip.MorphologicalReconstruction, *images, **options))
    return seconds, np.asarray(filled)


def fillers(terrain: Terrain) -> Iterator[tuple[str, Contender]]:
    for dtype in {terrain.cells.dtype, np.dtype(np.float32)}:
        heights, outlets = with_outlets(terrain, dtype)
        # RichDEM drains at the border alone.
        if not terrain.gaps().any():
            yield "RichDEM", partial(by_richdem, heights)
        if dtype == np.float32:
            yield "TopoToolbox", partial(by_topotoolbox, heights, outlets)
        yield "DIPlib", partial(by_diplib, heights, outlets)


def reconstructor(marker: Cells, mask: Cells) -> Contender:
    return partial(timed, partial(morphology.reconstruction, marker, mask))
