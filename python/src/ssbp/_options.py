"""The keyword arguments that every question takes."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal, TypedDict

from . import _arrays
from ._arrays import U32, U64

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


def _max_cost(value: Any) -> float:
    if type(value) is float:
        return value
    number = _arrays.exact(value, "max_cost")
    double = _arrays.nearest_double(number)
    return math.nextafter(double, -math.inf) if double > number else double


def _progress(value: Any) -> tuple[bool, object]:
    if not callable(value):
        raise TypeError(f"progress is {value!r}, which cannot be called")
    return True, value


# Each option's default, and what converts its value, in the order that call.c reads them.
_FIELDS: dict[str, tuple[object, Callable[[Core, Any, str], object]]] = {
    "floor": ((False, 0), lambda core, x, _: (True, core.scale.encode_floor(x, core.minimax))),
    "excluded_edges": (b"", lambda core, x, what: core.edges.ids(x, what)),
    "excluded_vertices": (b"", lambda core, x, what: core.vertices.ids(x, what)),
    "none_of": (0, lambda _, x, what: _arrays.whole(x, U64, what)),
    "any_of": (0, lambda _, x, what: _arrays.whole(x, U64, what)),
    "all_of": (0, lambda _, x, what: _arrays.whole(x, U64, what)),
    "max_hops": (2**32 - 1, lambda _, x, what: _arrays.whole(x, U32, what)),
    "max_cost": (math.inf, lambda _, x, what: _max_cost(x)),
    "policy": (0, lambda _, x, what: choice(x, what)),
    "direction": (0, lambda _, x, what: choice(x, what)),
    "algorithm": (0, lambda _, x, what: choice(x, what)),
    "kernel": (0, lambda _, x, what: choice(x, what)),
    "threads": (1, lambda _, x, what: _arrays.whole(x, U32, what)),
    "thresholds": (0, lambda _, x, what: _arrays.whole(x, U32, what)),
    "seed": ((False, 0), lambda _, x, what: (True, _arrays.whole(x, U64, what))),
    "progress": ((False, None), lambda _, x, what: _progress(x)),
}
_DEFAULTS = [default for default, _ in _FIELDS.values()]
_PLACES = {name: (at, field[1]) for at, (name, field) in enumerate(_FIELDS.items())}


def settings(core: Core, options: Mapping[str, object]) -> Settings:
    if not options:
        return ()
    values = _DEFAULTS.copy()
    for name, value in options.items():
        if name not in _PLACES:
            raise TypeError(f"{name!r} is not an option. They are: {', '.join(_PLACES)}")
        if value is not None:
            at, convert = _PLACES[name]
            values[at] = convert(core, value, name)
    return tuple(values)
