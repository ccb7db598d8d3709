"""Small random graphs, and their answers by listing every simple path."""

import math
import random
from dataclasses import dataclass

import ssbp

INF = math.inf


@dataclass
class Model:
    """Each edge is [tail, head, capacity, cost, groups]."""

    count: int
    edges: list
    directed: bool = True
    minimax: bool = False
    dtype: str | None = None
    without_transit: frozenset = frozenset()

    @classmethod
    def random(cls, seed):
        rng = random.Random(seed)
        model = cls(rng.randint(1, 6), [], rng.random() < 0.6, rng.random() < 0.3)
        model.dtype = rng.choice([None, None, "uint64"])
        model.edges = [model.random_edge(rng) for _ in range(rng.randint(0, 11))]
        model.without_transit = frozenset(v for v in range(model.count) if rng.random() < 0.1)
        return model

    def random_capacity(self, rng):
        if self.dtype:
            return rng.choice([0, 1, 2, 3, 2**53, 2**53 + 1, 2**64 - 1])
        return rng.choice([-INF, -2.5, 0, 1, 2, 3, 7.5, INF])

    def random_edge(self, rng):
        ends = rng.randrange(self.count), rng.randrange(self.count)
        return [*ends, self.random_capacity(rng), rng.randint(0, 4), rng.randrange(4)]

    def graph(self):
        *columns, groups = zip(*self.edges, strict=True) if self.edges else [()] * 5
        kind = {"directed": self.directed, "minimax": self.minimax, "dtype": self.dtype}
        graph = ssbp.Graph(*columns, vertices=self.count, **kind)
        graph.set_groups(graph.edges, groups)
        graph.set_transit(self.without_transit, False)
        return graph

    @property
    def extremes(self):
        """The unreachable width, and a source's."""
        ends = (0, 2**64 - 1) if self.dtype else (-INF, INF)
        return ends[::-1] if self.minimax else ends

    def merit(self, width):
        return -width if self.minimax else width

    def width_of(self, path):
        return min((self.edges[e][2] for e in path), key=self.merit, default=self.extremes[1])

    def cost_of(self, path):
        return sum(self.edges[edge][3] for edge in path)

    def admits(self, edge, floor=None, excluded_edges=(), none_of=0, any_of=0, all_of=0, **_):
        _, _, capacity, _, groups = self.edges[edge]
        return (
            capacity != self.extremes[0]
            and (floor is None or self.merit(capacity) >= self.merit(floor))
            and edge not in excluded_edges
            and not groups & none_of
            and (not any_of or groups & any_of)
            and groups & all_of == all_of
        )

    def paths(self, source, target, excluded_vertices=(), max_hops=INF, max_cost=INF, **options):
        """Each as a list of edges."""

        def extend(vertices, path):
            here = vertices[-1]
            if here in excluded_vertices or len(path) > max_hops or self.cost_of(path) > max_cost:
                return
            if here == target:
                yield path
            elif not path or here not in self.without_transit:
                for edge, (tail, head, *_) in enumerate(self.edges):
                    if head == here and not self.directed:
                        tail, head = head, tail
                    if tail == here and head not in vertices and self.admits(edge, **options):
                        yield from extend([*vertices, head], [*path, edge])

        return list(extend([source], []))

    def width(self, source, target, **options):
        widths = map(self.width_of, self.paths(source, target, **options))
        return max(widths, key=self.merit, default=self.extremes[0])

    def widths(self, source, **options):
        return [self.width(source, target, **options) for target in range(self.count)]
