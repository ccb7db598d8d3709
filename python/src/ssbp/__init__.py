"""Bottleneck (widest, minimax) paths: the route whose weakest link is strongest.

`widths` and `route` ask one question of a SciPy sparse matrix or a NetworkX graph.
To ask many, to edit, or to start from arrays or data frame columns, keep a `Graph`.
`fill`, `reconstruct` and `grid_route` work on terrain and images, with no graph.
"""

from ._answers import Edge, Route, Tree
from ._binding import version as __version__
from ._errors import ShortCapacityError
from ._functions import route, widths
from ._graph import Graph
from ._grids import GridRoute, fill, grid_route, reconstruct
from ._options import Options

__all__ = [
    "Edge",
    "Graph",
    "GridRoute",
    "Options",
    "Route",
    "ShortCapacityError",
    "Tree",
    "__version__",
    "fill",
    "grid_route",
    "reconstruct",
    "route",
    "widths",
]

# Tracebacks and pickles then use the public names, which never move.
for _name in set(__all__) - {"__version__"}:
    globals()[_name].__module__ = __name__
del _name
