"""The benchmark's grids: generated ones, and real files."""

import os
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Cells = NDArray[Any]


@dataclass
class Terrain:
    kind: str
    name: str
    cells: Cells
    nodata: float | None = None

    def gaps(self) -> NDArray[np.bool_]:
        gaps: NDArray[np.bool_] = np.isnan(self.cells) | (self.cells == self.nodata)
        return gaps


def fractal(size: int, hurst: float, seed: int = 1) -> Cells:
    """Fractional Brownian relief from 0 to 1000, by spectral synthesis."""
    noise = np.random.default_rng(seed).standard_normal((size, size), np.float32)
    frequencies = np.hypot(np.fft.fftfreq(size)[:, None], np.fft.rfftfreq(size))
    frequencies[0, 0] = np.inf
    heights = np.fft.irfft2(
        np.fft.rfft2(noise) * frequencies ** -(hurst + 1), noise.shape
    )
    return np.asarray(1000 * (heights - heights.min()) / np.ptp(heights), np.float32)


GENERATORS: dict[str, Callable[[int], Cells]] = {
    "smooth": lambda size: fractal(size, 0.9),
    "rough": lambda size: fractal(size, 0.3),
    "noise": lambda size: (
        1000 * np.random.default_rng(1).random((size, size), np.float32)
    ),
    "terraces": lambda size: np.floor(fractal(size, 0.9, seed=2) / 25) * 25,
}
KINDS = [*GENERATORS, "real"]


def real_files() -> list[Path]:
    folder = Path(
        os.environ.get("SSBP_TERRAIN") or Path(__file__).parents[3] / "shared/terrain"
    )
    return sorted(
        path for path in folder.glob("*") if path.suffix in (".asc", ".hgt", ".tif")
    )


def terrains(kinds: list[str], size: int) -> Iterator[Terrain]:
    for kind in kinds:
        if kind != "real":
            yield Terrain(kind, kind, GENERATORS[kind](size))
            continue
        for path in real_files():
            with import_module("rasterio").open(path) as file:
                yield Terrain(kind, path.name, file.read(1), file.nodata)
