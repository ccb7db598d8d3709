"""The half of `Graph` that asks."""

from __future__ import annotations

from array import array
from collections.abc import Hashable, Iterable, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

import numpy as np

from . import _arrays, _binding
from ._answers import Route, Tree, new_route
from ._arrays import U32, Packed
from ._core import Core
from ._options import Options, choice, settings

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from typing_extensions import Unpack

Reason: TypeAlias = Literal["disconnected", "excluded", "too_narrow", "hop_limit", "cost_limit"]
# In the order of the header's constants.
REASONS: tuple[Reason | None, ...] = (
    None,
    "disconnected",
    "excluded",
    "too_narrow",
    "hop_limit",
    "cost_limit",
)

# As routes.c has them.
_BEST, _TRADEOFFS = -1, -2
# The library needs a handle for each route that it may find. Counts past this get them by stages.
_MOST_AT_FIRST = 1024
_FEW = 32


class Questions:
    _core: Core

    def widths(
        self,
        source: Hashable | None = None,
        *,
        sources: Iterable[Hashable] | None = None,
        initial: Any = None,
        **options: Unpack[Options],
    ) -> Any:
        """The width of a widest path to every vertex.

        Args:
            source: Where the paths start. Give just one of these three.
            sources: Several. Each path starts at whichever serves it best.
            initial: A path may start at any vertex, and is then no wider than its value
                here: an array with one for each vertex, or a dict for some.
            **options: See `Options`.

        Returns:
            For numbered vertices, an array, with -inf where there is no path and inf at a
            source; in a minimax graph, the reverse. For labelled vertices, a dict of those
            that are reached, with the sources.
        """
        return self._core.read_widths(*self._solve(source, sources, initial, False, options))

    def tree(
        self,
        source: Hashable | None = None,
        *,
        sources: Iterable[Hashable] | None = None,
        initial: Any = None,
        **options: Unpack[Options],
    ) -> Tree:
        """As `widths`, with a widest path to every vertex too."""
        return Tree(self._core, *self._solve(source, sources, initial, True, options))

    def matrix(
        self,
        sources: Iterable[Hashable] | None = None,
        targets: Iterable[Hashable] | None = None,
        **options: Unpack[Options],
    ) -> NDArray[Any]:
        """An array of widths, with a row for each source and a column for each target.

        None means every vertex, in the order of `vertices`.
        """
        core = self._core
        rows = None if sources is None else core.vertices.ids(sources, "sources")
        columns = None if targets is None else core.vertices.ids(targets, "targets")
        make = partial(np.empty, dtype=core.scale.stored)
        widths = _binding.matrix(core.handle, rows, columns, make, settings(core, options))
        return core.scale.decode_all(widths)

    def width(self, source: Hashable, target: Hashable, **options: Unpack[Options]) -> float:
        """The width of a widest path. It is faster than finding the route."""
        found = _binding.width(*self._pair(source, target, options))
        width: float = self._core.scale.decode(found)
        return width

    def route(self, source: Hashable, target: Hashable, **options: Unpack[Options]) -> Route:
        """The route that `policy` prefers: by default, the cheapest of the widest.

        If there is none, the answer is a `Route` that is false, and `reason` tells why.
        """
        return new_route(self._core, _binding.route(*self._pair(source, target, options)))

    def routes(
        self, source: Hashable, target: Hashable, count: int, **options: Unpack[Options]
    ) -> list[Route]:
        """Up to `count` routes that repeat no vertex, the best first, in the policy's order."""
        return self._several(source, target, count, _BEST, options)

    def tradeoffs(
        self,
        source: Hashable,
        target: Hashable,
        count: int | None = None,
        **options: Unpack[Options],
    ) -> list[Route]:
        """A route for each width and cost that no route beats on both, the widest first.

        With a `count`, the cheapest may be left out.
        """
        return self._several(
            source, target, 2**32 - 1 if count is None else count, _TRADEOFFS, options
        )

    def disjoint(
        self,
        source: Hashable,
        target: Hashable,
        count: int = 2,
        *,
        disjoint: Literal["edges", "vertices"] = "edges",
        **options: Unpack[Options],
    ) -> list[Route]:
        """As many routes as exist, up to `count`, that share no edge, or no inner vertex either.

        The policy ranks such sets by their least width and their total cost. The best
        set need not hold the best single route.
        """
        return self._several(source, target, count, choice(disjoint, "disjoint"), options)

    def cut(self, source: Hashable, target: Hashable, **options: Unpack[Options]) -> list[Any]:
        """The edges to upgrade, widest first. No route is wider until one of them is.

        It is empty if the width is the best there is, or if nothing leads to the target.
        """
        return self._core.edges.names(_binding.cut(*self._pair(source, target, options)))

    def reason(
        self, source: Hashable, target: Hashable, **options: Unpack[Options]
    ) -> tuple[Reason | None, Route]:
        """Why `route` finds none, and the nearest route that could be had.

        The reason is None if there is a route. Otherwise it is the first that holds of
        "disconnected", "excluded", "too_narrow", "hop_limit" and "cost_limit", and the
        nearest route breaks that constraint. Later versions may add reasons.
        """
        reason, nearest = _binding.reason(*self._pair(source, target, options))
        return REASONS[reason], new_route(self._core, nearest)

    def _pair(
        self, source: Hashable, target: Hashable, options: Options
    ) -> tuple[_binding.Handle, int, int, _binding.Settings]:
        core = self._core
        find = core.vertices.id
        return core.handle, find(source, "source"), find(target, "target"), settings(core, options)

    def _several(
        self, source: Hashable, target: Hashable, count: int, kind: int, options: Options
    ) -> list[Route]:
        pair, count = (
            self._pair(source, target, options),
            _arrays.whole(count, _arrays.U64, "count"),
        )
        room = count if count <= _MOST_AT_FIRST else _FEW
        while len(found := _binding.several(*pair, room, kind)) == room < count:
            room = min(8 * room, count, 2**32 - 1)
        return [new_route(self._core, fields) for fields in found]

    def _solve(
        self, source: Any, sources: Any, initial: Any, paths: bool, options: Options
    ) -> tuple[_binding.Result, int]:
        core = self._core
        if (source is None) + (sources is None) + (initial is None) != 2:
            raise TypeError("give just one of source, sources and initial")
        starts: Packed
        if source is not None:
            if isinstance(source, (list, set)):
                raise TypeError("source is one vertex; give several as sources=")
            starts = array(U32, [core.vertices.id(source, "source")])
        elif sources is not None:
            starts = core.vertices.ids(sources, "sources")
        else:
            starts = self._initial(initial)
        are_initial = initial is not None
        return _binding.solve(core.handle, starts, are_initial, paths, settings(core, options))

    def _initial(self, initial: Any) -> Packed:
        core, name = self._core, _arrays.item_of("initial")
        count = _binding.state(core.handle)[0]
        if not isinstance(initial, Mapping):
            values = _arrays.values_column(initial, count, "initial widths")
            return np.array(core.scale.encode_all(values, name))
        widths = np.full(count, core.unreachable, core.scale.stored)
        for vertex, width in initial.items():
            number = core.vertices.id(vertex, "a key of initial")
            if number >= count:
                raise IndexError(f"vertex {number} is out of range: the graph has {count} vertices")
            widths[number] = core.scale.encode(width, "a value of initial")
        return widths
