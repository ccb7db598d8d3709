"""A grid's values, in one of the library's types and back again, with no rounding."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _arrays
from ._layout import readable

if TYPE_CHECKING:
    from numpy.typing import NDArray

# In the order of the header's constants.
TYPES = [np.dtype(code) for code in ("u1", "i1", "u2", "i2", "u4", "i4", "f4", "f8")]


def real_array(values: Any, what: str, dimensions: tuple[int, ...]) -> NDArray[Any]:
    """Without its mask, if it has one."""
    array = np.asarray(values)
    if array.dtype.kind not in "biuf":
        raise TypeError(f"{what} must be an array of real numbers, not of {array.dtype}")
    if array.ndim not in dimensions:
        allowed = f"{', '.join(map(str, dimensions[:-1]))} or {dimensions[-1]}"
        raise ValueError(f"{what} must have {allowed} dimensions, not the shape {array.shape}")
    return array


def no_data_value(value: Any, dtype: np.dtype[Any]) -> Any:
    """As a scalar of the cells' type, or None if it adds nothing to NaN."""
    if value is None or isinstance(value, (float, np.floating)) and np.isnan(value):
        return None
    number = _arrays.exact(value, "nodata")
    if dtype.kind == "f":
        # A file's header gives it in decimal, and its cells hold that rounded.
        is_wide = dtype.itemsize > 8 and isinstance(value, (int, np.number))
        with np.errstate(over="ignore"):
            rounded = dtype.type(value if is_wide else _arrays.nearest_double(number))
        if np.isfinite(rounded) or abs(number) == math.inf:
            return rounded
    else:
        least, most = (0, 1) if dtype.kind == "b" else (np.iinfo(dtype).min, np.iinfo(dtype).max)
        if least <= number <= most and number == int(number):
            return dtype.type(int(number))
    raise ValueError(f"nodata is {value}, which {dtype.name} cannot hold")


def is_wide(dtype: np.dtype[Any]) -> bool:
    """Whether it has values that no double equals."""
    return dtype.itemsize > 8 or dtype.itemsize == 8 and dtype.kind != "f"


def encode(
    arrays: list[NDArray[Any]], dtype: np.dtype[Any]
) -> tuple[list[NDArray[Any]], NDArray[Any] | None]:
    """Arrays that the library can read, whose values compare as these do when cast to `dtype`.

    If they hold ranks, the value of each rank is returned too. NaN stays NaN.
    """
    native = dtype.newbyteorder("=")
    if native == np.bool_:
        return [readable(array.view(np.uint8)) for array in arrays], None
    if native == np.float16:
        return [_cast(array, np.float32) for array in arrays], None
    if not is_wide(native):
        return [_cast(array, native) for array in arrays], None

    if native.kind == "f":
        doubles = [_cast(array, np.float64) for array in arrays]
        if all(np.array_equal(*pair, equal_nan=True) for pair in zip(doubles, arrays, strict=True)):
            return doubles, None
    else:
        least = min(int(array.min(initial=0)) for array in arrays)
        most = max(int(array.max(initial=0)) for array in arrays)
        for narrow, limit in (np.int32, 2**31), (np.float64, 2**53):
            if -limit <= least and most < limit:
                return [_cast(array, narrow) for array in arrays], None
    return _ranks(np.stack(arrays).astype(native, copy=False))


def _cast(array: NDArray[Any], dtype: Any) -> NDArray[Any]:
    if array.dtype == dtype:
        return readable(array)
    with np.errstate(all="ignore"):
        return array.astype(dtype, order="C")


def _ranks(stack: NDArray[Any]) -> tuple[list[NDArray[Any]], NDArray[Any]]:
    """Widths only compare, so each value's rank serves. NaN sorts last."""
    values, places = np.unique(stack.ravel(), return_inverse=True)
    ranks = places.reshape(stack.shape).astype(np.float64)
    ranks[np.isnan(stack)] = np.nan
    return list(ranks), values


def decode(answer: NDArray[Any], dtype: np.dtype[Any], values: NDArray[Any] | None) -> NDArray[Any]:
    if values is not None:
        answer = values[np.fmin(answer, len(values) - 1).astype(np.intp)]
    if dtype == np.bool_:
        return answer.view(dtype)
    with np.errstate(invalid="ignore"):
        return answer.astype(dtype, copy=False)
