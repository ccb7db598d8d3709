"""Times ssbp on grids against its peers and its targets, and prints Markdown.

Each time is the least of several rounds, taken in turns, and every cell of every answer is compared.
ssbp's time is the whole Python call, which makes the answer's array.
"""

import argparse
from functools import partial
from statistics import geometric_mean
from typing import Any

import numpy as np
import peers
import ssbp
from scratch import scratch_bytes
from terrains import KINDS, Terrain, real_files, terrains
from timing import Contender, race, timed


def table(title: str, *columns: str) -> None:
    print(
        f"\n### {title}\n\n| Grid | {' | '.join(columns)} |\n|---|{'--:|' * len(columns)}"
    )


def row(terrain: Terrain, *figures: str) -> None:
    rows, columns = terrain.cells.shape
    name = f"{terrain.name}, {rows} × {columns} {terrain.cells.dtype}"
    print(f"| {name} | {' | '.join(figures)} |", flush=True)


def milliseconds(seconds: float | None) -> str:
    return (
        "cannot"
        if seconds is None
        else f"{1e3 * seconds:,.{1 if seconds < 0.1 else 0}f} ms"
    )


def judged(figure: float, is_met: bool) -> str:
    return f"{figure:.2f}" + ("" if is_met else " **missed**")


def filler(terrain: Terrain, **options: Any) -> Contender:
    return partial(timed, partial(ssbp.fill, terrain.cells, terrain.nodata, **options))


def run(
    terrain: Terrain, rounds: int, *entries: tuple[str, Contender]
) -> dict[str, float]:
    is_small = terrain.cells.size < 2**21
    return race(list(entries), rounds * (3 if is_small else 1), terrain.gaps())


def fill(grids: list[Terrain], rounds: int) -> None:
    table(
        "Filling, on one thread", "ssbp", *peers.FILLERS, "Over the fastest (target: 2)"
    )
    gains: dict[str, list[float]] = {}
    for terrain in grids:
        times = run(terrain, rounds, ("ssbp", filler(terrain)), *peers.fillers(terrain))
        figures = [milliseconds(times.get(name)) for name in ("ssbp", *peers.FILLERS)]
        ours = times.pop("ssbp")
        gain = min(times.values()) / ours
        gains.setdefault(terrain.kind, []).append(gain)
        row(terrain, *figures, judged(gain, gain >= 2))
    means = {kind: geometric_mean(values) for kind, values in gains.items()}
    mean = geometric_mean(means.values())
    kinds = ", ".join(f"{kind} {value:.2f}" for kind, value in means.items())
    print(
        f"\nThe geometric mean of {kinds} is {judged(mean, mean >= 4)} (target: 4, on all five)."
    )


def reconstruct(grids: list[Terrain], rounds: int) -> None:
    """Finds domes: the marker is the image, less a tenth of its range."""
    table("Reconstruction by dilation", "ssbp", "scikit-image", "Speed-up (target: 10)")
    for terrain in grids:
        # scikit-image knows nothing of no-data.
        mask, _ = peers.with_outlets(terrain, terrain.cells.dtype)
        marker = mask - (np.ptp(mask) / 10).astype(mask.dtype)
        entries: list[tuple[str, Contender]] = [
            ("ssbp", partial(timed, partial(ssbp.reconstruct, marker, mask))),
            ("scikit-image", peers.reconstructor(marker, mask)),
        ]
        ours, theirs = run(Terrain("", "", mask), rounds, *entries).values()
        gain = theirs / ours
        row(terrain, milliseconds(ours), milliseconds(theirs), judged(gain, gain >= 10))


def variants(
    grids: list[Terrain], rounds: int, target: float, option: str, *values: Any
) -> None:
    """The gain from the first value of an option to the second."""
    names = [f"`{option}={value!r}`" for value in values]
    table(f"Filling, by {option}", *names, f"Speed-up (target: {target})")
    for terrain in grids:
        entries = [filler(terrain, **{option: value}) for value in values]
        slow, fast = run(
            terrain, 3 * rounds, *zip(names, entries, strict=True)
        ).values()
        gain = slow / fast
        row(
            terrain,
            milliseconds(slow),
            milliseconds(fast),
            judged(gain, gain >= target),
        )


def threads(grids: list[Terrain], rounds: int) -> None:
    variants(grids, rounds, 1.6, "threads", 1, 2)


def kernels(grids: list[Terrain], rounds: int) -> None:
    variants(grids, rounds, 1, "kernel", "portable", "best")


def scratch(grids: list[Terrain], _: int) -> None:
    table(
        "Scratch memory of a fill",
        "In all",
        "Bytes a cell (target: 8, on real terrain)",
    )
    for terrain in grids:
        size = scratch_bytes(terrain)
        share = size / terrain.cells.size
        row(
            terrain,
            f"{size / 1e6:.1f} MB",
            judged(share, share <= 8 or terrain.kind != "real"),
        )


SECTIONS = {
    section.__name__: section
    for section in (fill, reconstruct, threads, kernels, scratch)
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--sections", nargs="+", choices=list(SECTIONS), default=list(SECTIONS)
    )
    parser.add_argument("--grids", nargs="+", choices=KINDS, default=KINDS)
    parser.add_argument(
        "--size", type=int, default=4096, help="a generated grid's side (4096)"
    )
    parser.add_argument(
        "--rounds", type=int, default=3, help="more if they are short (3)"
    )
    settings = parser.parse_args()
    if settings.size < 2 or settings.rounds < 1:
        parser.error("the size must be at least 2, and the rounds at least 1")
    if "real" in settings.grids and not real_files():
        print(
            "Real terrain is left out: set SSBP_TERRAIN to a folder of .asc, .hgt or .tif files."
        )
    if grids := list(terrains(settings.grids, settings.size)):
        for name in settings.sections:
            SECTIONS[name](grids, settings.rounds)


if __name__ == "__main__":
    main()
