"""Making and reading rasters."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from osgeo import gdal, gdal_array  # type: ignore[import-not-found]

__all__ = ["gdal"]

gdal.UseExceptions()

Array = NDArray[Any]
TRANSFORM = (500000.0, 30.0, 0.0, 4100000.0, 0.0, -30.0)
TILED = ("TILED=YES", "COMPRESS=DEFLATE", "ZLEVEL=1")


def in_memory(
    *bands: Array, no_data: float | None = None, valid: Array | None = None
) -> Any:
    rows, columns = bands[0].shape
    stored = np.dtype("uint8") if bands[0].dtype == np.int8 else bands[0].dtype
    kind = gdal_array.NumericTypeCodeToGDALTypeCode(stored)
    dataset = gdal.GetDriverByName("MEM").Create("", columns, rows, len(bands), kind)
    dataset.SetGeoTransform(TRANSFORM)
    for number, cells in enumerate(bands, 1):
        dataset.GetRasterBand(number).WriteRaster(0, 0, columns, rows, cells.tobytes())
    first = dataset.GetRasterBand(1)
    if bands[0].dtype == np.int8:
        first.SetMetadataItem("PIXELTYPE", "SIGNEDBYTE", "IMAGE_STRUCTURE")
    if no_data is not None:
        first.SetNoDataValue(no_data)
    if valid is not None:
        dataset.CreateMaskBand(gdal.GMF_PER_DATASET)
        first.GetMaskBand().WriteArray(valid.astype("uint8") * 255)
    return dataset


def save(
    dataset: Any, path: Path, driver: str = "GTiff", options: Sequence[str] = ()
) -> Path:
    gdal.GetDriverByName(driver).CreateCopy(str(path), dataset, options=list(options))
    return path


def write(path: Path, cells: Array, no_data: float | None = None) -> Path:
    return save(in_memory(cells, no_data=no_data), path, options=TILED)


def read(path: Path | str) -> Array:
    dataset = gdal.Open(str(path))
    cells: Array = dataset.GetRasterBand(1).ReadAsArray()
    return cells


def read_valid(path: Path) -> Array:
    dataset = gdal.Open(str(path))
    return np.asarray(dataset.GetRasterBand(1).GetMaskBand().ReadAsArray() != 0)


def hills(rows: int, columns: int, kind: str = "float32", seed: int = 1) -> Array:
    """Heights from 1 to 120, with depressions of many sizes."""
    random = np.random.default_rng(seed)
    heights = np.ones((rows, columns))
    for side in (1, 3, 11, 37, 101):
        coarse = random.uniform(0, 23.8, (rows // side + 1, columns // side + 1))
        heights += coarse.repeat(side, 0).repeat(side, 1)[:rows, :columns]
    return heights.astype(kind)


def gaps(rows: int, columns: int) -> Array:
    """Specks, lines along the seams of tiles, and a ring that shuts some cells in."""
    missing = np.random.default_rng(2).random((rows, columns)) < 0.001
    missing[255:258, 40:90] = missing[20:60, 256:257] = True
    missing[100:140, 240:280] = True
    missing[105:135, 245:275] = False
    return missing


def spiral(rows: int, columns: int) -> Array:
    """One channel that winds from the middle to the border, over a higher sill on each lap."""
    heights = np.full((rows, columns), 30000, "int16")
    floor = np.random.default_rng(3).integers(0, 100, (rows, columns))
    channel = np.zeros((rows, columns), bool)
    laps = range(1, min(rows, columns) // 2 - 2, 2)
    for at in laps:
        channel[at, at - 2 if at > 1 else 0 : -at] = True
        channel[at:-at, -at - 1] = channel[-at - 1, at:-at] = channel[
            at + 2 : -at, at
        ] = True
    heights[channel] = floor[channel]
    for at in laps:
        # Every third is low, and so drowned by the lap outside it.
        heights[at, columns // 2] = 200 + (at * 10 if at % 3 else 0)
    return heights
