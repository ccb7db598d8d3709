"""Bottleneck (widest, minimax) paths: the route whose weakest link is strongest.

`widths` and `route` ask one question of a SciPy sparse matrix or a NetworkX graph.
To ask many, to edit, or to start from arrays or data frame columns, keep a `Graph`.
"""

from ._answers import Edge, Route, Tree
from ._binding import version as __version__
from ._errors import ShortCapacityError
from ._functions import route, widths
from ._graph import Graph
from ._options import Options

__all__ = [
    "Edge",
    "Graph",
    "Options",
    "Route",
    "ShortCapacityError",
    "Tree",
    "__version__",
    "route",
    "widths",
]

# Tracebacks and pickles then use the public names, which never move.
for _public in (Edge, Graph, Options, Route, ShortCapacityError, Tree, route, widths):
    _public.__module__ = __name__
del _public
