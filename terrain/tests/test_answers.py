"""The answer is the same in every cell, however the work is cut."""

import csv
import functools
from pathlib import Path

import numpy as np
import pytest
from answers import expect
from program import PROGRAMS, WITHOUT_MPI, check, execute, raised, run
from rasters import Array, gaps, hills, read, spiral, write

REAL = Path(__file__).resolve().parents[3] / "shared" / "terrain"
REAL_FILES = ["Rome-30m-DEM.tif", "glo_merged.tif", "zSW3.asc", "N44W072.hgt"]


@functools.cache
def winding() -> tuple[Array, Array]:
    cells = spiral(530, 790)
    answer = expect(cells)
    # Lakes stand at many levels, so the way out does wind through every lap.
    assert len(np.unique(answer[answer > cells])) > 80
    return cells, answer


@pytest.mark.parametrize(
    ("tile", "ranks", "threads", "name"),
    [
        (1, 2, 2, "out.tif"),  # its summaries are too long for one message
        (2, 3, 1, "out.vrt"),
        (7, 0, 1, "out.vrt"),
        (7, 3, 1, "out.tif"),
        (64, 2, 2, "out.tif"),
        (255, 1, 1, "out.tif"),
        (256, 3, 3, "out.vrt"),
        (300, 0, 0, "out.tif"),
        (512, 5, 1, "out.tif"),
        (600, 0, 4, "out.vrt"),
        (10**12, 3, 1, "out.tif"),
        (10**12, 3, 2, "out.vrt"),
    ],
)
def test_a_winding_basin(
    tmp_path: Path, tile: int, ranks: int, threads: int, name: str
) -> None:
    cells, answer = winding()
    source, output = write(tmp_path / "in.tif", cells), tmp_path / name
    result = run(source, output, "--tile", tile, "--threads", threads, ranks=ranks)
    check(result, output, cells, answer)
    assert result.stderr == ""


@pytest.mark.parametrize("neighbours", [4, 8])
@pytest.mark.parametrize("no_data", ["outlet", "wall"])
def test_neighbours_and_no_data(tmp_path: Path, neighbours: int, no_data: str) -> None:
    cells, missing = hills(300, 520), gaps(300, 520)
    cells[missing] = -9999
    answer = expect(cells, missing, neighbours == 8, no_data == "wall")
    source = write(tmp_path / "in.tif", cells, -9999)
    for tile, ranks in [(5, 0), (256, 3), (1000, 0)]:
        output = tmp_path / f"{tile}.tif"
        flags = ["--tile", tile, "--neighbours", neighbours, f"--no-data={no_data}"]
        check(run(source, output, *flags, ranks=ranks), output, cells, answer)


@pytest.mark.parametrize(
    "shape",
    [(1, 1), (1, 600), (600, 1), (2, 258), (3, 3), (256, 257), (257, 513), (258, 512)],
)
def test_shapes_at_the_edges_of_blocks(tmp_path: Path, shape: tuple[int, int]) -> None:
    cells = hills(*shape)
    source, answer = write(tmp_path / "in.tif", cells), expect(cells)
    for tile, name in [(3, "a.tif"), (256, "b.tif"), (256, "c.vrt")]:
        check(
            run(source, tmp_path / name, "--tile", tile), tmp_path / name, cells, answer
        )


def test_the_build_without_mpi(tmp_path: Path) -> None:
    cells, answer = winding()
    source, output = write(tmp_path / "in.tif", cells), tmp_path / "out.tif"
    check(
        execute([WITHOUT_MPI, source, output, "--tile=9", "--threads=2"]),
        output,
        cells,
        answer,
    )
    assert "libmpi" not in execute(["ldd", WITHOUT_MPI]).stdout


@pytest.mark.skipif(not REAL.parent.exists(), reason="there is no ../shared")
@pytest.mark.parametrize("name", REAL_FILES)
def test_real_terrain(tmp_path: Path, name: str) -> None:
    with (REAL / "expected.tsv").open() as table:
        (known,) = (
            row for row in csv.DictReader(table, delimiter="\t") if row["file"] == name
        )
    cells = read(REAL / name)
    missing = np.isnan(cells) | (cells == float(known["nodata"]))
    answer = expect(cells, missing)
    rises = (answer.astype(float) - cells)[~missing]
    assert rises.sum() == pytest.approx(float(known["sum_of_rises"]), rel=1e-6)
    assert rises.max() == pytest.approx(float(known["max_rise"]), rel=1e-6)
    for flags, ranks, made in [
        ([], 0, "a.tif"),
        (["--tile=37"], 3, "b.tif"),
        ([], 2, "c.vrt"),
    ]:
        result = run(REAL / name, tmp_path / made, *flags, ranks=ranks)
        check(result, tmp_path / made, cells, answer)
        assert raised(result) == int(known["cells_raised"])


def test_the_benchmark_knows_a_wrong_answer(tmp_path: Path) -> None:
    source = tmp_path / "in.tif"
    assert execute([PROGRAMS / "generate", 300, source]).returncode == 0
    cells = read(source)
    answer = expect(cells)

    def verdict(levels: Array) -> str:
        result = execute(
            [PROGRAMS / "verify", source, write(tmp_path / "out.tif", levels)]
        )
        assert bool(result.returncode) == bool(result.stderr)
        return result.stdout + result.stderr

    assert verdict(answer) == f"{np.count_nonzero(answer > cells)} cells raised\n"
    assert "neither" in verdict(cells)
    assert "border" in verdict(answer + 1)
    # One lake a little too low: each of its cells still agrees with its neighbours.
    levels, sizes = np.unique(answer[answer > cells], return_counts=True)
    level = levels[sizes.argmax()]
    shallow = np.where(
        (answer == level) & (answer > cells), np.nextafter(level, -level), answer
    )
    assert "no way out" in verdict(shallow)
