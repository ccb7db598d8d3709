"""Races contenders in turns, and checks every cell of every answer."""

import math
import sys
from collections.abc import Callable
from time import perf_counter
from typing import Any

from terrains import Cells

# Returns its seconds and its answer.
Contender = Callable[[], tuple[float, Cells]]

# A rival that takes this much longer than the best cannot win by luck, so it is not run again.
HOPELESS = 2


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    start = perf_counter()
    answer = work()
    return perf_counter() - start, answer


def race(
    entries: list[tuple[str, Contender]], rounds: int, gaps: Cells
) -> dict[str, float]:
    """The least seconds under each name. The rest must answer as the first does, but in the gaps."""
    best, expected = [math.inf] * len(entries), None
    for turn in range(rounds):
        limit = HOPELESS * min(best[1:])
        for at, (name, contender) in enumerate(entries):
            # The first round is slowed by fresh memory, so a quick entry gets a second.
            if at and best[at] > limit and (turn > 1 or best[at] > 1):
                continue
            seconds, answer = contender()
            best[at] = min(best[at], seconds)
            expected = answer if expected is None else expected
            if wrong := int(((answer != expected) & ~gaps).sum()):
                sys.exit(f"{name} and {entries[0][0]} differ in {wrong} cells")
    times: dict[str, float] = {}
    for (name, _), seconds in zip(entries, best, strict=True):
        times[name] = min(seconds, times.get(name, math.inf))
    return times
