"""One question of a SciPy matrix or a NetworkX graph."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any, Protocol, overload

from . import _networkx, _scipy
from ._answers import Route
from ._graph import Graph
from ._options import Options

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from typing_extensions import Unpack


class SparseMatrix(Protocol):
    def tocsr(self) -> Any: ...


class NetworkXGraph(Protocol):
    def is_multigraph(self) -> bool: ...


@overload
def widths(
    network: SparseMatrix,
    source: Hashable | None = None,
    *,
    sources: Iterable[Hashable] | None = None,
    initial: Any = None,
    directed: bool | None = None,
    minimax: bool = False,
    **options: Unpack[Options],
) -> NDArray[Any]: ...
@overload
def widths(
    network: NetworkXGraph,
    source: Hashable | None = None,
    *,
    sources: Iterable[Hashable] | None = None,
    initial: Any = None,
    capacity: Hashable = "capacity",
    minimax: bool = False,
    **options: Unpack[Options],
) -> dict[Any, float]: ...
def widths(
    network: SparseMatrix | NetworkXGraph,
    source: Hashable | None = None,
    *,
    sources: Iterable[Hashable] | None = None,
    initial: Any = None,
    capacity: Hashable = "capacity",
    directed: bool | None = None,
    minimax: bool = False,
    **options: Unpack[Options],
) -> Any:
    """The width of a widest path from `source` to every vertex.

    Args:
        network: A SciPy sparse matrix, in which a stored zero is an edge, or a NetworkX graph.
        source: Where the paths start. For `sources` and `initial`, see `Graph.widths`.
        capacity: The attribute that every edge of a NetworkX graph must have.
        directed: If false, each entry of a matrix runs both ways.
        minimax: If true, a path's width is its greatest capacity, and the least is best.
        **options: See `Options`.

    Returns:
        For a matrix, an array, with -inf where there is no path and inf at the source;
        under `minimax`, the reverse. For NetworkX, a dict of the vertices that are
        reached, with the source.
    """
    graph = _graph(network, capacity, None, directed, minimax)
    return graph.widths(source, sources=sources, initial=initial, **options)


def route(
    network: SparseMatrix | NetworkXGraph,
    source: Hashable,
    target: Hashable,
    *,
    capacity: Hashable = "capacity",
    cost: Any = None,
    directed: bool | None = None,
    minimax: bool = False,
    **options: Unpack[Options],
) -> Route:
    """The cheapest of the widest routes, or the one that `policy` prefers.

    The arguments are as for `widths`. `cost` names an attribute of a NetworkX graph, or
    is a sparse matrix that stores the same entries as `network`. Without it, each edge
    costs 1. If there is no route, the answer is a `Route` that is false.
    """
    return _graph(network, capacity, cost, directed, minimax).route(source, target, **options)


def _graph(
    network: Any, capacity: Hashable, cost: Any, directed: bool | None, minimax: bool
) -> Graph:
    if _networkx.is_graph(network):
        if directed is not None and directed != network.is_directed():
            raise ValueError(f"directed is {directed}, but the graph is a {type(network).__name__}")
        return Graph.from_networkx(network, capacity=capacity, cost=cost, minimax=minimax)
    if _scipy.is_matrix(network):
        if capacity != "capacity":
            raise TypeError("capacity names an attribute, and a matrix has none")
        directed = True if directed is None else directed
        return Graph.from_scipy(network, cost=cost, directed=directed, minimax=minimax)
    if isinstance(network, Graph):
        raise TypeError("ask an ssbp.Graph by its own methods, as in graph.widths(source)")
    raise TypeError(
        f"a SciPy sparse matrix or a NetworkX graph is needed, not a {type(network).__name__}. "
        "For a list of edges use ssbp.Graph(tails, heads, capacities), "
        "and for a dense matrix scipy.sparse.csr_array(matrix)"
    )
