"""The keyword arguments that every question takes."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal, TypedDict

from . import _arrays
from ._arrays import U32, U64, Packed

if TYPE_CHECKING:
    from ._binding import Settings
    from ._core import Core


class Options(TypedDict, total=False):
    """The keyword arguments that every question takes. None means the default.

    Attributes:
        floor: Use no edge that is narrower; in a minimax graph, none above it.
        excluded_edges: Use none of these edges.
        excluded_vertices: Use none of these vertices, not even as an end.
        none_of: Use only edges whose groups have none of these bits.
        any_of: Use only edges whose groups have one of these bits, unless it is 0.
        all_of: Use only edges whose groups have all of these bits.
        max_hops: Allow no route of more edges. Only `width`, `route`, `routes`,
            `tradeoffs` and `reason` can honour a limit. The others raise ValueError.
        max_cost: Likewise, allow no route that costs more.
        policy: Which route is best. The default is "cheapest_of_widest".
        direction: With "to_target", the paths of `widths` and `tree` run from every
            vertex to the given ones. Questions that name both ends ignore it.
        algorithm: The engine. Only "auto", the default, uses threads and preparation.
        kernel: The newest vector instructions to use. The default is "best".
        threads: The most threads to use. The default is 1, and 0 means one a core.
        thresholds: How many thresholds "dlwx" samples at each split.
        seed: Seeds the engines' sampling. Widths never depend on it.
        progress: Called with the rough share that is done, from 0 to 1, as work starts
            and then about every 50 ms. What it returns is ignored. To cancel, raise.
    """

    floor: Any
    excluded_edges: Iterable[Any] | None
    excluded_vertices: Iterable[Hashable] | None
    none_of: int | None
    any_of: int | None
    all_of: int | None
    max_hops: int | None
    max_cost: float | None
    policy: Literal["cheapest_of_widest", "widest_of_cheapest", "any_widest"] | None
    direction: Literal["from_source", "to_target"] | None
    algorithm: Literal["auto", "dijkstra", "dlwx"] | None
    kernel: Literal["best", "portable", "avx2", "avx512"] | None
    threads: int | None
    thresholds: int | None
    seed: int | None
    progress: Callable[[float], object] | None


# Each in the order of the header's constants.
CHOICES = {
    "policy": ("cheapest_of_widest", "widest_of_cheapest", "any_widest"),
    "direction": ("from_source", "to_target"),
    "algorithm": ("auto", "dijkstra", "dlwx"),
    "kernel": ("best", "portable", "avx2", "avx512"),
    "disjoint": ("edges", "vertices"),
}


def choice(value: Any, what: str) -> int:
    try:
        return CHOICES[what].index(value)
    except ValueError:
        choices = ", ".join(map(repr, CHOICES[what]))
        raise ValueError(f"{what} is {value!r}, not one of {choices}") from None


def _floor(core: Core, value: Any, _: str) -> float:
    return core.scale.encode_floor(value, core.minimax)


def _edges(core: Core, value: Any, what: str) -> Packed:
    return core.edges.ids(value, what)


def _vertices(core: Core, value: Any, what: str) -> Packed:
    return core.vertices.ids(value, what)


def _bits(_: Core, value: Any, what: str) -> int:
    return _arrays.whole(value, U64, what)


def _count(_: Core, value: Any, what: str) -> int:
    return _arrays.whole(value, U32, what)


def _choice(_: Core, value: Any, what: str) -> int:
    return choice(value, what)


def _cost(_: Core, value: Any, what: str) -> float:
    """The greatest double that is within the limit."""
    if type(value) is float or type(value) is int and abs(value) <= 2**53:
        return value
    number = _arrays.exact(value, what)
    double = _arrays.nearest_double(number)
    return math.nextafter(double, -math.inf) if double > number else double


def _callable(_: Core, value: Any, what: str) -> object:
    if not callable(value):
        raise TypeError(f"{what} is {value!r}, which cannot be called")
    return value


# What converts each option's value, in the order of options.c's Option.
_FIELDS: dict[str, Callable[[Any, Any, str], object]] = {
    "floor": _floor,
    "excluded_edges": _edges,
    "excluded_vertices": _vertices,
    "none_of": _bits,
    "any_of": _bits,
    "all_of": _bits,
    "max_hops": _count,
    "max_cost": _cost,
    "policy": _choice,
    "direction": _choice,
    "algorithm": _choice,
    "kernel": _choice,
    "threads": _count,
    "thresholds": _count,
    "seed": _bits,
    "progress": _callable,
}
_NUMBERED = {name: (number, convert) for number, (name, convert) in enumerate(_FIELDS.items())}


def settings(core: Core | None, options: Mapping[str, object]) -> Settings:
    """The number of each option that is given, and then its value. A grid has no core."""
    found: Settings = ()
    for name, value in options.items():
        if name not in _NUMBERED:
            raise TypeError(f"{name!r} is not an option. They are: {', '.join(_FIELDS)}")
        if value is not None:
            number, convert = _NUMBERED[name]
            found += number, convert(core, value, name)
    return found
