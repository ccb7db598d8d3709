#!/usr/bin/env python3
"""Measures how fast the ssbp command loads a numeric edge list, at full size and at a tenth of it,
and how much memory a million edges take in other formats.

    cargo build --release && benches/load.py

Each figure is for the whole process: `info` reads the file, and `route` from a vertex to itself also
builds the graph. The files are made once, under target/. Exits with 1 if a target is missed.
"""

import argparse
import json
import os
import random
import subprocess
import sys
import time
from multiprocessing import Process
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
TARGET_MB_PER_SECOND = 150
# Growth counts as linear if a byte of the large file costs at most this many times a byte of the small.
LINEAR_ALLOWANCE = 1.5
EDGES_PER_VERTEX = 8
LINES_PER_WRITE = 10_000
DOCUMENT_EDGES = 1_000_000


class Syntax(NamedTuple):
    """A format as NetworkX lays it out. VERTICES and EDGES stand for the lists."""

    file: str
    vertex: str
    edge: str
    separator: str = ""
    target_bytes_per_edge: float = float("inf")


SYNTAXES = {
    "CSV": Syntax("source,target,capacity\nEDGES", "", "%d,%d,%d\n"),
    "JSON": Syntax(
        '{"directed": true, "nodes": [VERTICES], "links": [EDGES]}',
        '{"id": %d}',
        '{"source": %d, "target": %d, "capacity": %d}',
        ", ",
        110,
    ),
    "GraphML": Syntax(
        '<graphml><key id="d0" for="edge" attr.name="capacity" />\n'
        '<graph edgedefault="directed">\nVERTICESEDGES</graph></graphml>',
        '    <node id="%d" />\n',
        '    <edge source="%d" target="%d">\n      <data key="d0">%d</data>\n    </edge>\n',
        "",
        170,
    ),
    "GML": Syntax(
        "graph [\n  directed 1\nVERTICESEDGES]",
        "  node [\n    id %d\n  ]\n",
        "  edge [\n    source %d\n    target %d\n    capacity %d\n  ]\n",
    ),
    "DOT": Syntax(
        "strict digraph {\nVERTICESEDGES}", "%d;\n", "%d -> %d [capacity=%d];\n"
    ),
}


class Run(NamedTuple):
    seconds: float
    peak_bytes: int
    output: str


def edge_list(folder: Path, lines: int) -> Path:
    """A file of random edges with capacities up to a million. The first is from vertex 0."""
    path = folder / f"edges-{lines}.txt"
    if path.exists():
        return path
    folder.mkdir(parents=True, exist_ok=True)
    draw = random.Random(lines).random
    vertices = max(lines // EDGES_PER_VERTEX, 1)
    partial = path.with_suffix(".partial")
    with partial.open("w") as file:
        file.write("0 1 1\n")
        for start in range(1, lines, LINES_PER_WRITE):
            file.writelines(
                f"{int(draw() * vertices)} {int(draw() * vertices)} {1 + int(draw() * 1e6)}\n"
                for _ in range(min(LINES_PER_WRITE, lines - start))
            )
    return partial.rename(path)


def write_document(path: Path, syntax: Syntax, source: Path) -> None:
    """The edges of the list in `source`, in another format."""
    with source.open() as lines:
        edges = [syntax.edge % tuple(map(int, line.split())) for line in lines]
    count = len(edges) // EDGES_PER_VERTEX if syntax.vertex else 0
    vertices = syntax.separator.join(syntax.vertex % vertex for vertex in range(count))
    text = syntax.file.replace("VERTICES", vertices)
    path.write_text(text.replace("EDGES", syntax.separator.join(edges)))


def measure_documents(ssbp: Path, folder: Path, repeats: int) -> bool:
    source = edge_list(folder, DOCUMENT_EDGES)
    print(f"\n{'format':<16}{'seconds':>9}{'file B/edge':>13}{'peak B/edge':>13}")
    met, answers = True, set()
    for name, syntax in SYNTAXES.items():
        path = folder / f"document.{name.lower()}"
        # In another process, because a child's peak starts from its parent's size.
        writer = Process(target=write_document, args=(path, syntax, source))
        writer.start()
        writer.join()
        question = ["route", str(path), "--from=0", "--to=2", "--output=json"]
        result = measure([str(ssbp), *question], repeats)
        answers.add(json.loads(result.output)["width"])
        size, peak = (
            n / DOCUMENT_EDGES for n in (path.stat().st_size, result.peak_bytes)
        )
        print(f"{name:<16}{result.seconds:>9.2f}{size:>13.0f}{peak:>13.0f}")
        met &= peak <= syntax.target_bytes_per_edge
    if len(answers) != 1:
        sys.exit(f"the formats give different widths: {answers}")
    print(f"110 bytes an edge for JSON, 170 for GraphML: {'met' if met else 'MISSED'}")
    return met


def run(command: list[str]) -> Run:
    start = time.perf_counter()
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as child:
        # Both outputs are far smaller than a pipe, so the child never waits for us.
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
        output, errors = child.communicate()
    if status != 0:
        sys.exit(f"{' '.join(command)} failed: {errors}")
    return Run(
        seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024), output
    )


def measure(command: list[str], repeats: int) -> Run:
    """The run with the median time."""
    return sorted(run(command) for _ in range(repeats))[repeats // 2]


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("--ssbp", type=Path, default=ROOT / "target/release/ssbp")
    parser.add_argument("--folder", type=Path, default=ROOT / "target/load")
    parser.add_argument("--lines", type=int, default=16_000_000)
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--threads", type=int, default=1)
    options = parser.parse_args()
    files = {
        lines: edge_list(options.folder, lines)
        for lines in (options.lines // 10, options.lines)
    }

    met = True
    print(f"{'work':<16}{'lines':>12}{'MB':>8}{'seconds':>9}{'MB/s':>7}{'peak MB':>9}")
    for work, arguments in [
        ("read", ["info"]),
        ("read and build", ["route", "--from=0", "--to=0"]),
    ]:
        per_byte = []
        for lines, path in files.items():
            result = measure(
                [
                    str(options.ssbp),
                    *arguments,
                    str(path),
                    "--output=json",
                    f"--threads={options.threads}",
                ],
                options.repeats,
            )
            answer = json.loads(result.output)
            if answer.get("edges") != lines and answer.get("width") != "inf":
                sys.exit(f"wrong answer: {result.output}")
            size = path.stat().st_size
            per_byte.append((result.seconds / size, result.peak_bytes / size))
            speed = size / 1e6 / result.seconds
            print(
                f"{work:<16}{lines:>12,}{size / 1e6:>8.1f}{result.seconds:>9.2f}"
                f"{speed:>7.0f}{result.peak_bytes / 1e6:>9.0f}"
            )
        time_growth, memory_growth = (large / small for small, large in zip(*per_byte))
        print(
            f"  for each byte of the larger file: {time_growth:.2f}x the time, {memory_growth:.2f}x the memory"
        )
        met &= (
            speed >= TARGET_MB_PER_SECOND
            and max(time_growth, memory_growth) <= LINEAR_ALLOWANCE
        )
    print(
        f"{TARGET_MB_PER_SECOND} MB/s and linear growth: {'met' if met else 'MISSED'}"
    )
    met &= measure_documents(options.ssbp, options.folder, options.repeats)
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
