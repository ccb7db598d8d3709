"""Turns and flips a grid's arrays so that the library can read them where they lie.

Neighbours and the border are the same from every side, so no answer's values change.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import NDArray


class Layout:
    """The order and direction in which one array's axes run through memory."""

    def __init__(self, array: NDArray[Any]) -> None:
        self._shape = array.shape
        # An axis of one cell, or one that is broadcast, cannot serve as the rows' own.
        steps = [
            abs(stride) if length > 1 and stride else math.inf
            for length, stride in zip(array.shape, array.strides, strict=True)
        ]
        self._axes = sorted(range(array.ndim), key=lambda axis: -steps[axis])
        self._flips = tuple(slice(None, None, -1 if step < 0 else 1) for step in array.strides)

    def turn(self, array: NDArray[Any]) -> NDArray[Any]:
        """A view of an array of the same shape, as the library sees it. A line becomes a row."""
        return np.atleast_2d(array[self._flips].transpose(self._axes))

    def turn_back(self, array: NDArray[Any]) -> NDArray[Any]:
        array = array[0] if len(self._shape) == 1 else array
        return array.transpose(np.argsort(self._axes))[self._flips]

    def _places(self) -> list[NDArray[np.intp]]:
        """For each axis, each cell's index along it. They are broadcast, so take no room."""
        lines = np.ix_(*(np.arange(length) for length in self._shape))
        return [np.broadcast_to(line, self._shape) for line in lines]

    def ids(self, cells: Any, what: str) -> NDArray[np.uint64]:
        """The library's ids for the cells that the user names, as a private copy."""
        index = _as_index(cells, self._shape, what)
        try:
            places = [np.ravel(place[index]) for place in self._places()]
        except IndexError as error:
            raise IndexError(f"{what}: {error}") from None
        ids = np.zeros(len(places[0]), np.intp)
        for axis in self._axes:
            ids = ids * self._shape[axis] + self._flip(places[axis], axis)
        return ids.view(np.uint64)

    def cells(self, ids: NDArray[np.intp]) -> NDArray[np.intp]:
        """A row of indices for each of the library's ids."""
        cells = np.empty((len(ids), len(self._shape)), np.intp)
        for axis in reversed(self._axes):
            ids, place = np.divmod(ids, self._shape[axis])
            cells[:, axis] = self._flip(place, axis)
        return cells

    def _flip(self, places: NDArray[np.intp], axis: int) -> NDArray[np.intp]:
        return places if self._flips[axis].step > 0 else self._shape[axis] - 1 - places


def _as_index(cells: Any, shape: tuple[int, ...], what: str) -> tuple[Any, ...]:
    if isinstance(cells, tuple):
        # NumPy would read ((0, 1), (2, 3)) as the cells (0, 2) and (1, 3).
        if any(isinstance(part, tuple) for part in cells):
            raise TypeError(f"{what} is a tuple of tuples; give several cells as a list")
        index = cells
    elif (listed := np.asarray(cells)).dtype == np.bool_:
        if listed.shape != shape:
            raise ValueError(f"{what} has the shape {listed.shape}, and the grid {shape}")
        index = np.nonzero(np.ma.filled(cells, False))
    elif listed.shape == (0,):
        index = (slice(0),)
    elif listed.ndim in (1, 2) and listed.shape[-1] == len(shape):
        index = tuple(listed.T)
    else:
        raise ValueError(f"{what} must be a cell of {len(shape)} indices, or a list of such cells")
    # NumPy would wrap these round to negative indices.
    if any(getattr(part, "dtype", None) == np.uint64 and np.any(part >= 2**63) for part in index):
        raise IndexError(f"{what} has an index that is out of bounds")
    return index


def is_readable(array: NDArray[Any]) -> bool:
    """Whether it is aligned, its rows are packed, and each row and layer ends before the next."""
    span = array.itemsize
    for axis in reversed(range(array.ndim)):
        length, stride = array.shape[axis], array.strides[axis]
        if length > 1:
            if stride < span or stride % array.itemsize or axis == array.ndim - 1 and stride > span:
                return False
            span += stride * (length - 1)
    return array.flags.aligned


def readable(array: NDArray[Any]) -> NDArray[Any]:
    return array if is_readable(array) else array.copy()
