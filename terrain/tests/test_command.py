"""Flags, and what it prints."""

import os
import pty
import re
import subprocess
from pathlib import Path

import numpy as np
import pytest
from program import MPIRUN, PATIENCE, WITHOUT_MPI, command, execute, refused, run
from rasters import hills, write


def test_help_and_the_page_name_the_same_flags() -> None:
    result = run("--help", ranks=2)
    assert result.returncode == 0 and result.stdout.count("Usage:") == 1
    page = (Path(__file__).resolve().parents[2] / "docs" / "terrain.md").read_text()
    documented = set(re.findall(r"^\| `(--[a-z-]+)", page, re.MULTILINE))
    assert set(re.findall(r"--[a-z-]+", result.stdout)) == documented | {
        "--help",
        "--version",
    }


def test_version() -> None:
    assert re.fullmatch(
        r"ssbp-fill [\d.]+ \(GDAL \S+, with MPI\)\n", run("--version").stdout
    )
    assert execute([WITHOUT_MPI, "-V"]).stdout.endswith("without MPI)\n")


@pytest.mark.parametrize(
    ("words", "phrase"),
    [
        ("", "an input and an output"),
        ("a b c.tif", "gdalbuildvrt"),
        ("a b.tif --tiles 3", "no option --tiles"),
        ("a b.tif --tile", "--tile takes"),
        ("a b.tif --tile 0", "not '0'"),
        ("a b.tif --tile 1.5", "not '1.5'"),
        ("a b.tif --threads -1", "not '-1'"),
        ("a b.tif --memory 2X", "a size"),
        ("a b.tif --memory nan", "a size"),
        ("a b.tif --neighbours 6", "4 or 8"),
        ("a b.tif --no-data -9999", "outlet or wall"),
        ("a b.tif --overwrite=no", "takes no value"),
        ("-- -a b.tif", "cannot open -a"),
    ],
)
def test_mistakes(words: str, phrase: str) -> None:
    refused(run(*words.split()), phrase)


def test_sizes_of_memory(tmp_path: Path) -> None:
    cells = np.array([[5, 5, 5], [5, 1, 5], [5, 5, 5]], "uint8")
    words = [
        write(tmp_path / "in.tif", cells),
        tmp_path / "out.tif",
        "--overwrite",
        "--memory",
    ]
    for size in ["2GB", "0.2g", "200 MiB", "200000000"]:
        assert run(*words, size).stdout == "1 cell raised\n"
    for size in ["200K", "2000", "0.01G"]:
        refused(run(*words, size), "may take")


def test_the_build_without_mpi_refuses_to_be_one_of_several(tmp_path: Path) -> None:
    source = write(tmp_path / "in.tif", hills(9, 9))
    result = execute([*MPIRUN, "-n", 2, WITHOUT_MPI, source, tmp_path / "out.tif"])
    assert result.returncode == 2 and "one of 2 ranks" in result.stderr
    assert list(tmp_path.iterdir()) == [source]


def test_ranks_must_have_the_same_arguments(tmp_path: Path) -> None:
    source = write(tmp_path / "in.tif", hills(9, 9))
    own_output = ["sh", "-c", '"$@" "$0/$OMPI_COMM_WORLD_RANK.tif"', tmp_path]
    refused(run(source, ranks=2, under=own_output), "rank 1: its arguments")
    assert list(tmp_path.iterdir()) == [source]


@pytest.mark.parametrize("ranks", [0, 3])
def test_a_terminal_shows_a_bar_and_ends_without_it(tmp_path: Path, ranks: int) -> None:
    source = write(tmp_path / "in.tif", hills(600, 600))
    words = command(source, tmp_path / "out.tif", "--tile=256", ranks=ranks)
    screen, terminal = pty.openpty()
    printed = subprocess.check_output(
        words, stdin=subprocess.DEVNULL, stderr=terminal, text=True, timeout=PATIENCE
    )
    os.close(terminal)
    shown = b""
    with open(screen, "rb", buffering=0) as file, pytest.raises(OSError):
        while more := file.read(4096):
            shown += more
    assert re.search(rb"\r1/3 reducing +\[[# ]+\] +\d+%", shown)
    assert re.search(rb"\r +\r$", shown)
    assert re.fullmatch(r"\d+ cells raised\n", printed)
