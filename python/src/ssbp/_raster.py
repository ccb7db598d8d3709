"""One grid on its way to the library, and its answer on the way back."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _cells
from ._core import flag
from ._layout import Layout, readable

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from ._binding import Grid

# The header's flags.
ALL_NEIGHBOURS, MINIMAX, NO_DATA_WALL = 1, 2, 4
_FLAGS = {
    "method": {"dilation": 0, "erosion": MINIMAX},
    "neighbours": {"all": ALL_NEIGHBOURS, "edge": 0},
    "nodata_as": {"outlet": 0, "wall": NO_DATA_WALL},
}


def flags(minimax: object = False, **choices: object) -> int:
    bits = MINIMAX if flag(minimax, "minimax") else 0
    for what, value in choices.items():
        if not isinstance(value, str) or value not in _FLAGS[what]:
            raise ValueError(f"{what} is {value!r}, not {' or '.join(map(repr, _FLAGS[what]))}")
        bits |= _FLAGS[what][value]
    return bits


class Raster:
    """A grid's arrays in the library's types and layout. They are copied only if they must be.

    Args:
        given: The user's arrays, which may be masked: the cells, and then any initial values.
        arrays: The same, as plain arrays of one shape.
        dtype: The answer's.
    """

    def __init__(
        self, given: list[Any], arrays: list[NDArray[Any]], dtype: np.dtype[Any], nodata: Any
    ) -> None:
        self._cells, self._dtype = arrays[0], dtype
        self._masked = [array for array in given if isinstance(array, np.ma.MaskedArray)]
        self._mask: Any = np.ma.nomask
        for array in self._masked:
            mask = np.ma.getmask(array)
            if mask is not np.ma.nomask:
                self._mask = mask if self._mask is np.ma.nomask else self._mask | mask
        self._no_data = _cells.no_data_value(nodata, self._cells.dtype)
        self.layout = Layout(self._cells)
        self.encoded, self._ranked = _cells.encode(list(map(self.layout.turn, arrays)), dtype)

    def lacks_data(self, index: Any = ...) -> NDArray[np.bool_]:
        cells = self._cells[index]
        lacks: NDArray[np.bool_] = np.isnan(cells)
        if self._mask is not np.ma.nomask:
            lacks |= self._mask[index]
        return lacks if self._no_data is None else lacks | (cells == self._no_data)

    def grid(self, flags: int) -> Grid:
        cells, mask, no_data = self.encoded[0], self._mask, math.nan
        if self._no_data is not None:
            # The library takes the value as a double, and knows nothing of ranks.
            if _cells.is_wide(self._cells.dtype) or self._ranked is not None:
                mask = mask | (self._cells == self._no_data)
            else:
                no_data = float(self._no_data)
        masks = () if mask is np.ma.nomask else (readable(self.layout.turn(mask)),)
        return (_cells.TYPES.index(cells.dtype), flags, no_data, cells, *masks)

    def room(self) -> NDArray[Any]:
        """Where the library may write: over the cells, if they are a copy already."""
        cells = self.encoded[0]
        is_lent = np.may_share_memory(cells, self._cells) or not cells.size
        return np.empty(cells.shape, cells.dtype) if is_lent else cells

    def answer(self, room: NDArray[Any]) -> NDArray[Any]:
        answer = self.layout.turn_back(_cells.decode(room, self._dtype, self._ranked))
        if not self._masked:
            return answer
        model = self._masked[0]
        mask = self._mask if self._mask is np.ma.nomask else self._mask.copy(order="K")
        masked: Any = np.ma.MaskedArray(answer, mask, hard_mask=model.hardmask)
        # The default for small integers is 999999, which would wrap if it were set.
        if model.fill_value.item() != np.ma.default_fill_value(model):
            with np.errstate(over="ignore"):
                masked.fill_value = model.fill_value
        return masked  # type: ignore[no-any-return]
