"""Measures a fill's scratch memory: how far it raises the resident size of a fresh process."""

import ctypes
import multiprocessing
import re
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from ssbp import _binding, _raster
from terrains import Terrain


def resident(field: str) -> int:
    return 1024 * int(
        re.findall(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())[0]
    )


def measure(terrain: Terrain) -> int:
    # These are ssbp.fill's steps, but the answer's pages are touched first, to leave them out.
    raster = _raster.Raster([], [terrain.cells], terrain.cells.dtype, terrain.nodata)
    grid, answer = raster.grid(_raster.MINIMAX | _raster.ALL_NEIGHBOURS), raster.room()
    answer.fill(0)
    # Memory that the heap kept would be used again unseen.
    ctypes.CDLL(None).malloc_trim(0)
    Path("/proc/self/clear_refs").write_text("5")
    before, code = resident("VmRSS"), resident("RssFile")
    _binding.grid_fill(grid, None, answer, ())
    # The library's own code is paged in meanwhile.
    return resident("VmHWM") - before - (resident("RssFile") - code)


def scratch_bytes(terrain: Terrain) -> int:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(measure, terrain).result()
