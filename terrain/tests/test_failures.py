"""Every rank ends, something says why, and nothing is left that looks complete."""

import contextlib
import os
import signal
import subprocess
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import pytest
from program import PATIENCE, PROGRAMS, command, execute, refused, run, snapshot
from rasters import gdal, hills, write

Process = subprocess.Popen[str]
alone_and_together = pytest.mark.parametrize(
    ("ranks", "name"), [(0, "out.tif"), (0, "out.vrt"), (3, "out.tif"), (3, "out.vrt")]
)


@pytest.fixture(scope="module")
def large(tmp_path_factory: pytest.TempPathFactory) -> Path:
    path = tmp_path_factory.mktemp("large") / "in.tif"
    assert execute([PROGRAMS / "generate", 5000, path]).returncode == 0
    return path


def wait_until(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.002)


@contextlib.contextmanager
def started(words: list[str]) -> Iterator[Process]:
    pipe = subprocess.PIPE
    # A suite that runs in the background would pass on an ignored SIGINT.
    words = ["env", "--default-signal=INT,HUP", *words]
    with subprocess.Popen(
        words, stdin=pipe, stdout=pipe, stderr=pipe, text=True
    ) as process:
        try:
            yield process
        finally:
            process.terminate()


@contextlib.contextmanager
def writing(
    source: Path, output: Path, *flags: str, ranks: int = 0
) -> Iterator[Process]:
    """A run that has written a little of its output."""
    slowly = ["--tile=256", "--compress=deflate"]
    with started(command(source, output, *slowly, *flags, ranks=ranks)) as process:

        def has_begun() -> bool:
            assert process.poll() is None, process.communicate()
            files = output.parent.glob("*.partial-*/**/*")
            return any(path.stat().st_size > 50_000 for path in files)

        wait_until(has_begun)
        yield process


def ranks_of(launcher: Process) -> list[int]:
    """Each rank's process id. mpirun starts them in order."""
    children = execute(["pgrep", "-P", launcher.pid]).stdout.split()
    assert len(children) == 3
    return [int(child) for child in children]


def have_ended(processes: list[int]) -> bool:
    states = execute(["ps", "-o", "state=", "-p", ",".join(map(str, processes))]).stdout
    return set(states.split()) <= {"Z"}


@alone_and_together
def test_an_unreadable_tile(tmp_path: Path, ranks: int, name: str) -> None:
    source = write(tmp_path / "in.tif", hills(600, 900))
    dataset = gdal.Open(str(source))
    offset = int(dataset.GetRasterBand(1).GetMetadataItem("BLOCK_OFFSET_3_2", "TIFF"))
    with source.open("r+b") as file:
        file.seek(offset)
        file.write(b"\xff" * 64)
    result = run(source, tmp_path / name, "--tile=256", "--threads=2", ranks=ranks)
    refused(result, "cannot read rows ", str(source))
    assert list(tmp_path.iterdir()) == [source]


def test_a_failure_leaves_the_old_output(tmp_path: Path) -> None:
    parts = [
        write(tmp_path / name, hills(300, 300)) for name in ("kept.tif", "lost.tif")
    ]
    source, output = tmp_path / "in.vrt", write(tmp_path / "out.tif", hills(5, 5))
    gdal.BuildVRT(str(source), [str(part) for part in parts])
    parts[1].unlink()
    parts[0].write_bytes(parts[0].read_bytes()[:100_000])
    (tmp_path / "words.tif").write_text("not a raster")
    before = snapshot(tmp_path)
    refused(run(source, output, "--overwrite"), "cannot read")
    refused(run(parts[0], output, "--overwrite"), "cannot read", "kept.tif")
    refused(
        run(parts[1], output, "--overwrite", ranks=3), "cannot open", "No such file"
    )
    refused(
        run(tmp_path / "words.tif", output, "--overwrite"),
        "cannot open",
        "not recognized",
    )
    assert snapshot(tmp_path) == before


def test_a_mosaic_that_has_lost_a_file(tmp_path: Path) -> None:
    part, source = write(tmp_path / "lost.tif", hills(300, 300)), tmp_path / "in.vrt"
    gdal.BuildVRT(str(source), [str(part)])
    part.unlink()
    refused(run(source, tmp_path / "out.tif"), "cannot read", "lost.tif")
    assert list(tmp_path.iterdir()) == [source]


@alone_and_together
def test_a_full_disk(tmp_path: Path, ranks: int, name: str) -> None:
    private = ["unshare", "--map-root-user", "--mount"]
    if execute([*private, "true"]).returncode and not os.environ.get("CI"):
        pytest.skip("cannot mount a small disk")
    source, disk = write(tmp_path / "in.tif", hills(900, 900)), tmp_path / "disk"
    disk.mkdir()
    # What is left there goes to standard output, which must be empty.
    script = 'mount -t tmpfs -o size=600k none "$0" && "$@"; status=$?; ls -A "$0"; exit $status'
    words = command(source, disk / name, "--tile=256", ranks=ranks)
    refused(
        execute([*private, "sh", "-c", script, disk, *words]), "No space left", name
    )


@pytest.mark.parametrize("name", ["out.tif", "out.vrt"])
@pytest.mark.parametrize("limit", [100, 50_000])
def test_a_limit_on_file_size(tmp_path: Path, name: str, limit: int) -> None:
    source = write(tmp_path / "in.tif", hills(300, 300))
    result = run(source, tmp_path / name, under=["prlimit", f"--fsize={limit}"])
    refused(result, "cannot write", "File too large")
    assert list(tmp_path.iterdir()) == [source]


@pytest.mark.parametrize(
    ("number", "name"),
    [
        (signal.SIGINT, "out.tif"),
        (signal.SIGINT, "out.vrt"),
        (signal.SIGTERM, "out.tif"),
    ],
)
def test_a_signal(
    tmp_path: Path, large: Path, number: signal.Signals, name: str
) -> None:
    with writing(large, tmp_path / name, "--threads=2") as process:
        process.send_signal(number)
        printed, said = process.communicate(timeout=PATIENCE)
    assert (process.returncode, printed) == (-number, "")
    assert said == f"ssbp-fill: stopped by {number.name}; no output was written\n"
    assert not list(tmp_path.iterdir())


def test_ctrl_c_under_mpirun(tmp_path: Path) -> None:
    # mpirun takes a second to pass it on, so the job must be long.
    source = tmp_path / "in.vrt"
    source.write_text(
        '<VRTDataset rasterXSize="200000" rasterYSize="200000">'
        '<VRTRasterBand dataType="Int16"/></VRTDataset>'
    )
    with started(command(source, tmp_path / "out.vrt", ranks=3)) as process:
        wait_until(lambda: list(tmp_path.glob("*.partial-*/*")))
        ranks = ranks_of(process)
        process.send_signal(signal.SIGINT)
        printed, said = process.communicate(timeout=PATIENCE)
    assert process.returncode != 0 and printed == ""
    assert "stopped by SIGTERM" in said
    wait_until(lambda: have_ended(ranks))
    assert list(tmp_path.iterdir()) == [source]


@pytest.mark.parametrize(
    ("victim", "name"), [(0, "out.tif"), (0, "out.vrt"), (2, "out.tif")]
)
def test_a_killed_rank(tmp_path: Path, large: Path, victim: int, name: str) -> None:
    with writing(large, tmp_path / name, ranks=3) as process:
        ranks = ranks_of(process)
        os.kill(ranks[victim], signal.SIGKILL)
        printed, said = process.communicate(timeout=PATIENCE)
    assert process.returncode != 0 and "raised" not in printed
    assert f"rank {victim} with PID" in said + printed and "stopped by SIGTERM" in said
    wait_until(lambda: have_ended(ranks))
    assert not list(tmp_path.iterdir())


def test_ranks_remove_many_tiles_together(tmp_path: Path, large: Path) -> None:
    with writing(large, tmp_path / "out.vrt", ranks=3) as process:
        ranks = ranks_of(process)
        os.kill(ranks[0], signal.SIGSTOP)
        (tiles,) = tmp_path.glob("*/*.tiles")
        for number in range(3000):
            (tiles / f"1_{number}.tif").touch()
        os.kill(ranks[0], signal.SIGKILL)
        process.communicate(timeout=PATIENCE)
    wait_until(lambda: have_ended(ranks))
    assert not list(tmp_path.iterdir())


def test_what_a_killed_process_leaves_does_not_open(
    tmp_path: Path, large: Path
) -> None:
    with writing(large, tmp_path / "out.tif") as process:
        process.kill()
    (folder,) = tmp_path.iterdir()
    (file,) = folder.iterdir()
    assert folder.name.startswith("out.tif.partial-")
    with pytest.raises(RuntimeError, match="not recognized"):
        gdal.Open(str(file))


def test_an_output_that_appears_meanwhile(tmp_path: Path, large: Path) -> None:
    output = tmp_path / "out.tif"
    with writing(large, output) as process:
        output.write_text("precious")
        _, said = process.communicate(timeout=PATIENCE)
    assert process.returncode == 2 and "exists" in said
    assert snapshot(tmp_path) == {output: b"precious"}
