"""Memory stays within its limit, and an input is not decoded over and over."""

import itertools
import re
from pathlib import Path

import numpy as np
import pytest
from answers import whole_grid
from program import check, raised, refused, run
from rasters import TILED, gdal, hills, in_memory, read_valid, save

MEBIBYTE = 1 << 20


def peaks(log: Path) -> list[int]:
    return [int(line) * 1024 for line in log.read_text().split()]


@pytest.mark.parametrize(
    ("ranks", "threads", "limit"), [(0, 1, 100), (0, 2, 160), (3, 1, 130)]
)
def test_memory_is_bounded(
    tmp_path: Path, ranks: int, threads: int, limit: int
) -> None:
    # Noise has many basins, and does not compress. Its cells alone take 122 MiB.
    cells = np.random.default_rng(1).random((4000, 4000))
    source = save(in_memory(cells), tmp_path / "in.tif", options=["TILED=YES"])
    output, log = tmp_path / "out.tif", tmp_path / "peaks"
    timed = ["env", "GDAL_CACHEMAX=4000", "time", "-f", "%M", "-a", "-o", log]
    result = run(
        source,
        output,
        f"--memory={limit}M",
        f"--threads={threads}",
        ranks=ranks,
        under=timed,
    )
    check(result, output, cells, whole_grid(cells, np.isnan(cells)))
    assert len(peaks(log)) == max(ranks, 1)
    assert max(peaks(log)) <= limit * MEBIBYTE


def test_a_mosaic_keeps_few_files_open(tmp_path: Path) -> None:
    part, source, output = (
        tmp_path / "part.tif",
        tmp_path / "in.vrt",
        tmp_path / "out.tif",
    )
    cells = hills(400, 600)
    save(in_memory(cells), part)
    names = []
    for x, y in itertools.product(range(0, 600, 40), range(0, 400, 40)):
        names.append(str(tmp_path / f"{x}-{y}.tif"))
        gdal.Translate(names[-1], str(part), srcWin=[x, y, 40, 40])
    gdal.BuildVRT(str(source), names)
    output.touch()  # so that it first looks through every source
    result = run(
        source, output, "--overwrite", "--threads=3", under=["prlimit", "--nofile=40"]
    )
    check(result, output, cells, whole_grid(cells, np.isnan(cells)))


@pytest.mark.parametrize(
    ("kind", "side", "tile"),
    [("float64", 1000, 2), ("float64", 2500, 2500), ("float32", 2500, 2500)],
)
def test_the_memory_that_it_asks_for_is_enough(
    tmp_path: Path, kind: str, side: int, tile: int
) -> None:
    """For the largest join, and for the largest tile, on a chequer: that has the most pits."""
    cells = (
        np.random.default_rng(1).random((side, side))
        + np.indices((side, side)).sum(0) % 2
    )
    source, output, log = (
        save(in_memory(cells.astype(kind)), tmp_path / "in.tif"),
        tmp_path / "out.tif",
        tmp_path / "peaks",
    )
    refusal = run(source, output, f"--tile={tile}", "--neighbours=4", "--memory=100M")
    refused(refusal, "--memory", "--tile")
    (needed,) = re.findall(r"may take (\d+)M", refusal.stderr)
    timed = ["time", "-f", "%M", "-o", log]
    raised(
        run(
            source,
            output,
            f"--tile={tile}",
            "--neighbours=4",
            f"--memory={needed}M",
            under=timed,
        )
    )
    assert 100 * MEBIBYTE < peaks(log)[0] <= int(needed) * MEBIBYTE


@pytest.mark.parametrize(
    ("layout", "memory", "spools"),
    [
        ("strips", "1G", False),
        ("strips", "125M", True),
        ("strips in a mosaic", "125M", True),
        ("columns", "125M", True),
        ("large tiles", "1G", False),
    ],
)
def test_blocks_are_not_read_again(
    tmp_path: Path, layout: str, memory: str, spools: bool
) -> None:
    cells, output = np.tile(hills(300, 500), (1, 100)), tmp_path / "out.tif"
    valid = cells > 30 if layout == "strips" else None
    source: Path
    if layout == "columns":
        cells = cells.T.copy()
        source = stored = save(in_memory(cells), tmp_path / "in.bt", "BT")
    else:
        options = ["TILED=YES", "BLOCKXSIZE=2048"] if layout == "large tiles" else []
        source = stored = save(
            in_memory(cells, valid=valid), tmp_path / "in.tif", options=options
        )
    if layout == "strips in a mosaic":
        gdal.BuildVRT(str(source := tmp_path / "in.vrt"), [str(stored)])

    # The shell's count of bytes read includes its child's.
    counted = ["sh", "-c", '"$@" && cat /proc/$$/io >&2', "-"]
    result = run(
        source, output, "--tile=256", "--memory", memory, "--verbose", under=counted
    )
    missing = np.zeros(cells.shape, bool) if valid is None else ~valid
    check(result, output, cells, whole_grid(cells, missing))
    np.testing.assert_array_equal(read_valid(output), ~missing)
    assert ("scratch file" in result.stderr) == spools
    # Two passes over the input, and over the scratch file. Once for each tile would be 400 times.
    (bytes_read,) = re.findall(r"rchar: (\d+)", result.stderr)
    assert (
        2 <= int(bytes_read) / cells.nbytes
        and int(bytes_read) / stored.stat().st_size < 5
    )


def test_a_large_output_is_a_bigtiff(tmp_path: Path) -> None:
    # It could pass 4 GiB, with its blocks padded to 256 rows.
    cells, output = hills(3, 1000, "int64"), tmp_path / "out.tif"
    part, source = (
        save(in_memory(cells), tmp_path / "part.tif", options=TILED),
        tmp_path / "in.vrt",
    )
    gdal.Translate(str(source), str(part), srcWin=[0, 0, 2_000_000, 3])
    cells = np.pad(cells, [(0, 0), (0, 1_999_000)])
    answer = whole_grid(cells.astype(float), cells < 0)
    check(run(source, output, "--threads=2"), output, cells, answer)
    assert output.read_bytes()[2:4] in (b"+\0", b"\0+")
