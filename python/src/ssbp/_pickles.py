"""A graph's state, for pickle and copy. Only the same version of the package reads it."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np

from . import _binding
from ._core import NO_COSTS, Core


def save(core: Core) -> tuple[Any, ...]:
    edges, transits, is_prepared = _binding.dump(core.handle, partial(np.empty, dtype=np.uint8))
    # As graph.c's Edge.
    layout = [("tail", "I"), ("head", "I"), ("capacity", core.scale.stored)]
    edges = edges.reshape(-1).view([*layout, ("cost", "d"), ("groups", "Q")])
    vertices = core.vertices.copy(len(transits))
    grouped = edges["groups"].nonzero()[0].astype(np.uint64)
    return _binding.version, {
        "kind": (vertices, core.edges.copy(len(edges), vertices), core.scale),
        "flags": (core.directed, core.minimax),
        "vertex_count": len(transits),
        "edges": [edges[field].copy() for field in ("tail", "head", "capacity")],
        # A graph without costs is routed faster.
        "costs": edges["cost"].copy() if (edges["cost"] != 1).any() else NO_COSTS,
        "groups": (grouped, edges["groups"][grouped]),
        "without_transit": np.flatnonzero(transits.view(np.int32) == 0).astype(np.uint32),
        "is_prepared": is_prepared,
    }


def load(state: tuple[Any, ...]) -> Core:
    version, parts = state
    if version != _binding.version:
        raise ValueError(f"ssbp {_binding.version} cannot load a graph from ssbp {version}")
    core = Core.new(parts["vertex_count"], *parts["kind"], *parts["flags"])
    # Out-of-band pickling can give arrays that are shared or not aligned.
    tails, heads, capacities, costs, grouped, groups, without_transit = map(
        np.array, (*parts["edges"], parts["costs"], *parts["groups"], parts["without_transit"])
    )
    core.fill(tails, heads, capacities, costs, are_rows=False)
    _binding.set_groups(core.handle, grouped, groups)
    _binding.set_transit(core.handle, without_transit, False)
    if parts["is_prepared"]:
        _binding.prepare(core.handle, ())
    return core
