"""Turns whatever holds numbers into the library's arrays, with no rounding or wrapping.

Short lists go by the `array` module, which starts far faster than NumPy.
"""

from __future__ import annotations

import math
import numbers
from array import array
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import NDArray

# Contiguous, aligned, and in the machine's byte order.
Packed: TypeAlias = "NDArray[Any] | array[Any]"
# An array of numbers, or a list of anything.
Column: TypeAlias = "NDArray[Any] | list[Any]"
# A number that Python compares exactly with any other: an int, float, Fraction or Decimal.
Exact: TypeAlias = Any
# Names the item at an index, for a message.
Namer: TypeAlias = Callable[[int], str]

U32, U64 = "I", "Q"
LIMITS = {U32: 2**32, U64: 2**64}

# Up to this length, a list is checked faster than an array.
_SHORT = 64
_COLLECTIONS = frozenset({list, tuple, set, frozenset})
_PLAIN_NUMBERS = frozenset({float, int, bool, np.float64})
_INT, _FLOAT = frozenset({int}), frozenset({float})


def is_scalar(value: object) -> bool:
    return not isinstance(value, Iterable) or getattr(value, "ndim", 1) == 0


def column(values: Any, what: str) -> Column:
    """The items of a sequence, array, data frame column or other iterable."""
    if type(values) in _COLLECTIONS:
        return list(values)
    if type(values) is np.ndarray and values.ndim == 1 and values.dtype.kind in "biuf":
        return values.tolist() if len(values) <= _SHORT and values.itemsize <= 8 else values
    if isinstance(values, (str, bytes)) or is_scalar(values) and not hasattr(values, "__len__"):
        raise TypeError(f"{what} must be a list or an array, not {values!r}")
    if type(values) is range and max(abs(values.start), abs(values.stop)) < 2**53:
        return np.arange(values.start, values.stop, values.step)
    if not hasattr(values, "__array__"):
        return list(values)
    items = np.asarray(values)
    if items.ndim != 1:
        raise ValueError(f"{what} must have one dimension, not the shape {items.shape}")
    if isinstance(values, np.ndarray) and np.any(mask := getattr(values, "mask", False)):
        raise ValueError(f"item {np.argmax(mask)} of {what} is masked")
    if items.dtype.kind in "biuf":
        return items
    # tolist would turn some times into integers.
    return list(values) if items.dtype.kind in "mM" else items.tolist()


def values_column(values: Any, count: int, what: str) -> Column:
    """As `column`, for a value for each of `count` things, or one for them all."""
    if type(values) is list or type(values) is np.ndarray and values.ndim:
        items = column(values, what)
    elif isinstance(values, (Mapping, set, frozenset)):
        raise TypeError(f"{what} must be in order, not a {type(values).__name__}")
    elif is_scalar(values) and not hasattr(values, "__len__") or getattr(values, "ndim", 1) == 0:
        return [values] * count
    else:
        items = column(values, what)
    if len(items) != count:
        raise ValueError(f"there are {len(items)} {what} where {count} are needed")
    return items


def exact(value: Any, what: str) -> Exact:
    """Any real number but NaN."""
    if isinstance(value, float) and not math.isnan(value):
        return float(value)
    if type(value) is int or isinstance(value, np.integer) and value.dtype.kind != "m":
        return int(value)
    number = value
    if isinstance(number, np.ndarray) and number.ndim == 0:
        number = number[()]
    if isinstance(number, np.generic) and number.dtype.kind in "biuf":
        number = number.item()
    if isinstance(number, np.longdouble):
        finite = np.isfinite(number)
        number = Fraction(*number.as_integer_ratio()) if finite else float(number)
    # Decimal is not among the Real, and has this method as they do.
    if not hasattr(number, "as_integer_ratio") or not isinstance(number, numbers.Number):
        raise TypeError(f"{what} is {value!r}, not a real number")
    if number.is_nan() if hasattr(number, "is_nan") else number != number:  # noqa: PLR0124
        raise ValueError(f"{what} is NaN")
    return number


def nearest_double(number: Exact) -> float:
    try:
        return float(number)
    except OverflowError:
        return math.inf if number > 0 else -math.inf


def whole(value: Any, code: str, what: str, too_far: type[Exception] = ValueError) -> int:
    """A whole number of the type that `code` names. 2.0 is one."""
    if type(value) is int and 0 <= value < LIMITS[code]:
        return value
    if too_far is IndexError and isinstance(value, (bool, np.bool_)):
        # A mask would otherwise pass for the ids 0 and 1.
        raise TypeError(f"{what} is {value}, not an id")
    number = exact(value, what)
    if not 0 <= number < LIMITS[code]:
        raise too_far(f"{what} is {number}, out of the range 0 to {LIMITS[code] - 1}")
    if number != int(number):
        raise ValueError(f"{what} is {number}, not a whole number")
    return int(number)


def plain_wholes(items: list[Any], code: str) -> array[int] | None:
    """The quick way, for Python's own integers if they are in range."""
    try:
        return array(code, items) if _INT.issuperset(map(type, items)) else None
    except OverflowError:
        return None


def wholes(items: Column, code: str, name: Namer, too_far: type[Exception] = ValueError) -> Packed:
    """As `whole`, for each. It is a copy, which no other thread can change."""
    if isinstance(items, list):
        if packed := plain_wholes(items, code):
            return packed
    elif _are_whole(items, LIMITS[code], allow_bools=too_far is not IndexError):
        return items.astype(code)
    return array(code, [whole(item, code, name(at), too_far) for at, item in enumerate(items)])


def _are_whole(items: NDArray[Any], limit: int, *, allow_bools: bool) -> bool:
    kind = items.dtype.kind
    if kind == "b" or not len(items):
        return allow_bools or not len(items)
    if kind == "f" and not (np.isfinite(items).all() and (np.trunc(items) == items).all()):
        return False
    if kind != "u" and items.min() < 0:
        return False
    return kind != "f" and np.iinfo(items.dtype).max < limit or int(items.max()) < limit


def doubles(items: Column, name: Namer) -> Packed | int:
    """The items as doubles, or else the index of the first that no double equals.

    NaN may be let through. An array that is right already is returned, not copied.
    """
    if isinstance(items, list):
        types = set(map(type, items))
        if types <= _FLOAT:
            return array("d", items)
        if types <= _PLAIN_NUMBERS:
            try:
                packed = array("d", items)
                if packed.tolist() == items:
                    return packed
            except OverflowError:
                pass
        elif len(types) == 1 and np.dtype(types.pop()).kind in "biuf":
            return doubles(np.array(items), name)
        packed = array("d")
        for at, item in enumerate(items):
            number = exact(item, name(at))
            packed.append(nearest_double(number))
            if packed[at] != number:
                return at
        return packed

    kind, size = items.dtype.kind, items.dtype.itemsize
    if size < 8 or (kind, size) == ("f", 8) or not len(items):
        is_ready = items.dtype == np.float64 and items.flags.c_contiguous and items.flags.aligned
        return items if is_ready else items.astype(np.float64)
    with np.errstate(all="ignore"):
        rounded = items.astype(np.float64)
        if kind != "f" and -(2**53) < rounded.min() and rounded.max() < 2**53:
            return rounded
        differs = rounded.astype(items.dtype) != items
    if kind == "f":
        differs &= ~np.isnan(rounded)
    else:
        # The largest integers round up past their type, and some processors cast that back down.
        differs |= rounded >= float(np.iinfo(items.dtype).max)
    return int(differs.argmax()) if differs.any() else rounded


def costs(items: Column, name: Namer) -> Packed:
    """A private copy, checked in full, because an edge cannot be taken back if its cost fails."""
    packed = doubles(items, name)
    if isinstance(packed, int):
        raise ValueError(  # noqa: TRY004
            f"{name(packed)} is {items[packed]}, which no double equals; use float() to round it"
        )
    if isinstance(packed, np.ndarray):
        packed = packed.copy() if packed is items else packed
        if not len(packed) or 0 <= packed.min() and packed.max() < math.inf:
            return packed
    elif not packed or min(packed) >= 0 and sum(packed) < math.inf:
        return packed
    for at, cost in enumerate(packed):
        if not 0 <= cost < math.inf:
            fault = "negative" if cost < 0 else "infinite" if cost > 0 else "NaN"
            raise ValueError(f"{name(at)} is {fault}")
    return packed


def item_of(what: str) -> Namer:
    return lambda at: f"item {at} of {what}"
