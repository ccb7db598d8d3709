"""Measures ssbp-fill on generated terrain, proves each answer, and prints Markdown.

At the usual side it needs 25 GB of disk, and about ten minutes.
"""

import argparse
import math
import re
import shutil
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

# Shared memory and loopback only.
MPIRUN = [
    *("mpirun", "--allow-run-as-root", "--oversubscribe"),
    *(
        "--mca",
        "btl",
        "self,vader",
        "--mca",
        "pml",
        "ob1",
        "--mca",
        "oob_tcp_if_include",
        "lo",
    ),
]
DISK_BYTES_PER_CELL = 5
SMALL_TILE = 32

# The job that is estimated.
CELLS, CORES, TILE = 2e12, 48, 8192
JOIN_BYTES_PER_SUMMARY_BYTE = 5  # with the summaries themselves


@dataclass(frozen=True)
class Way:
    """How the program is run. With 0 ranks, there is no mpirun."""

    name: str
    output: str = "filled.tif"
    ranks: int = 0
    flags: tuple[str, ...] = ()


PLAIN = Way("One process")
ONE_RANK, TWO_RANKS = Way("One rank", ranks=1), Way("Two ranks", ranks=2)
ONE_TO_VRT = Way("One rank, to `.vrt`", "filled.vrt", 1)
TWO_TO_VRT = Way("Two ranks, to `.vrt`", "filled.vrt", 2)
TWO_THREADS = Way("Two threads", flags=("--threads=2",))
SMALL_TILES = Way(f"`--tile {SMALL_TILE}`", flags=(f"--tile={SMALL_TILE}",))
LARGE_TILES = Way(
    f"`--tile {TILE}`, to `.vrt`", "filled.vrt", flags=(f"--tile={TILE}",)
)


@dataclass(frozen=True)
class Run:
    way: Way
    side: int
    seconds: float
    peak_bytes: int  # of the largest rank
    output_bytes: int
    tiles: int
    summary_bytes: int
    join_seconds: float

    @property
    def cell_seconds(self) -> float:
        return self.seconds / self.side**2

    def row(self) -> str:
        return (
            f"| {self.way.name} | {self.side:,}² | {self.seconds:.1f} | "
            f"{self.cell_seconds * 1e9:.1f} | {self.peak_bytes / 1e6:,.0f} | {self.tiles:,} | "
            f"{self.summary_bytes / self.tiles:,.0f} | "
            f"{self.join_seconds / self.tiles * 1e6:,.1f} |"
        )


def execute(*words: object) -> subprocess.CompletedProcess[str]:
    result = subprocess.run(
        list(map(str, words)), capture_output=True, text=True, check=False
    )
    if result.returncode:
        sys.exit(f"{' '.join(map(str, words))} failed:\n{result.stderr}")
    return result


def timed(*words: object) -> tuple[subprocess.CompletedProcess[str], float]:
    start = time.perf_counter()
    return execute(*words), time.perf_counter() - start


class Terrain:
    def __init__(self, programs: Path, folder: Path, side: int) -> None:
        self.programs, self.side = programs, side
        self.path, self.outputs = folder / "terrain.tif", folder / "outputs"
        print(f"generating {side:,}² cells", file=sys.stderr)
        execute(programs / "generate", side, self.path)
        execute("sync", self.path)

    def fill(self, way: Way) -> Run:
        self.outputs.mkdir()
        output, peaks = self.outputs / way.output, self.outputs / "peaks"
        result, seconds = timed(
            *([*MPIRUN, "-n", way.ranks] if way.ranks else []),
            *("time", "-f", "%M", "-a", "-o", peaks),
            *(
                self.programs / "ssbp-fill-mpi",
                self.path,
                output,
                "--verbose",
                *way.flags,
            ),
        )
        proved = execute(self.programs / "verify", self.path, output).stdout
        if result.stdout != proved:
            sys.exit(
                f"{way.name}: {result.stdout.strip()}, but the output has {proved}"
            )

        def reported(pattern: str) -> str:
            found = re.search(pattern, result.stderr)
            return found[1] if found else "0"  # one tile needs no summary

        run = Run(
            way,
            self.side,
            seconds,
            peak_bytes=1024 * max(map(int, peaks.read_text().split())),
            output_bytes=sum(
                path.stat().st_size for path in self.outputs.rglob("*.tif")
            ),
            tiles=int(reported(r"planned (\d+) tiles")),
            summary_bytes=int(reported(r"(\d+) bytes of summaries")),
            join_seconds=float(reported(r"joined in ([\d.]+) s")),
        )
        shutil.rmtree(self.outputs)
        print(run.row(), file=sys.stderr)
        return run


def print_targets(runs: dict[Way, Run], whole: Run) -> None:
    def speed_up(one: Way, two: Way) -> float:
        return runs[one].seconds / runs[two].seconds

    growth = whole.cell_seconds / runs[PLAIN].cell_seconds
    print(f"""
| Target | Wanted | Measured |
|---|--:|--:|
| Memory for {whole.side:,}² cells | 2 GB | {whole.peak_bytes / 1e9:.2f} GB |
| Time for each cell, against a tenth as many | 1 | {growth:.2f} |
| Two ranks against one | 1.6 | {speed_up(ONE_RANK, TWO_RANKS):.2f} |
| The same, to `.vrt` | 1.6 | {speed_up(ONE_TO_VRT, TWO_TO_VRT):.2f} |""")


def print_estimate(runs: dict[Way, Run], whole: Run) -> None:
    small, large = runs[SMALL_TILES], runs[LARGE_TILES]
    across = math.isqrt(whole.tiles)
    if across < 2:
        return
    shared_cells = 4 * (across - 1) * whole.side
    summaries = whole.summary_bytes / shared_cells * 4 * CELLS / TILE
    # The small tiles' join is the largest here, and so the least flattered by the caches.
    join = summaries * max(
        run.join_seconds / run.summary_bytes for run in (small, whole)
    )
    # Each core is taken to be as slow as one of two that work at once.
    slowing = max(2 * runs[TWO_TO_VRT].seconds / runs[ONE_TO_VRT].seconds, 1)
    passes = CELLS * max(large.cell_seconds, whole.cell_seconds) * slowing / CORES
    traffic = 3 * CELLS * whole.output_bytes / whole.side**2
    print(f"""
Estimated, for {CELLS:.0e} cells on {CORES} cores, in {CELLS / TILE**2:,.0f} tiles of {TILE:,}²:

- {passes / 60:.0f} minutes for the two passes, and {join:.0f} s for the join.
- {summaries / 1e9:.1f} GB of summaries; {JOIN_BYTES_PER_SUMMARY_BYTE * summaries / 1e9:.0f} GB to join.
- {large.peak_bytes / 1e9:.1f} GB on each other rank.
- {traffic / 1e12:.0f} TB read and written, at {traffic / passes / 1e9:.1f} GB/s.""")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("programs", type=Path, help="where make built them")
    parser.add_argument(
        "--side", type=int, default=1 << 16, help="of the larger terrain"
    )
    parser.add_argument(
        "--repeats", type=int, default=2, help="of the runs that are compared"
    )
    parser.add_argument(
        "--folder", type=Path, help="for the terrain; by default, the programs'"
    )
    options = parser.parse_args()
    place, needed = (
        options.folder or options.programs,
        DISK_BYTES_PER_CELL * options.side**2,
    )
    if shutil.disk_usage(place).free < needed:
        sys.exit(
            f"{place} needs {needed / 1e9:.0f} GB free; use --folder, or a smaller --side"
        )

    with tempfile.TemporaryDirectory(dir=place) as folder:
        tenth = Terrain(
            options.programs, Path(folder), round(options.side / math.sqrt(10))
        )
        ways = [PLAIN, ONE_RANK, TWO_RANKS, ONE_TO_VRT, TWO_TO_VRT] * options.repeats
        runs: dict[Way, Run] = {}
        for way in [*ways, TWO_THREADS, LARGE_TILES, SMALL_TILES]:
            run = tenth.fill(way)
            runs[way] = min(run, runs.get(way, run), key=lambda run: run.seconds)
        whole = Terrain(options.programs, Path(folder), options.side).fill(PLAIN)

    print(
        "| Run | Cells | s | ns a cell | MB a rank | Tiles | Summary, bytes | Join, µs a tile |"
    )
    print("|---|--:|--:|--:|--:|--:|--:|--:|")
    for run in [whole, *runs.values()]:
        print(run.row())
    print_targets(runs, whole)
    print_estimate(runs, whole)


if __name__ == "__main__":
    main()
