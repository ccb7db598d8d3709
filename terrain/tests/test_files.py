"""What it will and will not overwrite."""

import os
from pathlib import Path

import pytest
from answers import expect
from program import check, raised, refused, run, snapshot
from rasters import gdal, hills, read_valid, write


@pytest.fixture
def source(tmp_path: Path) -> Path:
    return write(tmp_path / "in.tif", hills(40, 300))


def mosaic_of(path: Path, name: object, mask: object = None) -> Path:
    def band(file: object) -> str:
        return (
            '<VRTRasterBand dataType="Float32"><SimpleSource>'
            f'<SourceFilename relativeToVRT="1">{file}</SourceFilename>'
            "<SourceBand>1</SourceBand></SimpleSource></VRTRasterBand>"
        )

    masks = f"<MaskBand>{band(mask)}</MaskBand>" if mask else ""
    path.write_text(
        f'<VRTDataset rasterXSize="300" rasterYSize="40">{band(name)}{masks}</VRTDataset>'
    )
    return path


def leaves_alone(folder: Path, phrase: str, *words: object, ranks: int = 0) -> None:
    before = snapshot(folder)
    refused(run(*words, ranks=ranks), phrase)
    assert snapshot(folder) == before


def test_the_input_by_any_name(tmp_path: Path, source: Path) -> None:
    (tmp_path / "soft.tif").symlink_to(source)
    (tmp_path / "here").symlink_to(tmp_path)
    os.link(source, tmp_path / "hard.tif")
    for name in ["in.tif", "soft.tif", "hard.tif", "here/in.tif"]:
        leaves_alone(tmp_path, "is the input", source, tmp_path / name, "--overwrite")
    leaves_alone(tmp_path, "is the input", source, source, ranks=3)


def test_the_input_behind_another(tmp_path: Path, source: Path) -> None:
    write(tmp_path / "other.tif", hills(40, 300))
    inner = mosaic_of(tmp_path / "inner.vrt", "in.tif")
    outer = mosaic_of(tmp_path / "outer.vrt", "inner.vrt")
    for name in [
        inner,
        outer,
        mosaic_of(tmp_path / "masked.vrt", "other.tif", mask="in.tif"),
        mosaic_of(tmp_path / "wrapped.vrt", f"GTIFF_DIR:1:{source}"),
        f"vrt://{source}?bands=1",
        f"/vsisubfile/0_{source.stat().st_size},{source}",
    ]:
        leaves_alone(tmp_path, "is the input", name, source, "--overwrite")
    leaves_alone(tmp_path, "is the input", outer, inner, "--overwrite")


def test_an_input_among_the_old_tiles(tmp_path: Path, source: Path) -> None:
    output = tmp_path / "out.vrt"
    raised(run(source, output))
    tile = tmp_path / "out.vrt.tiles" / "0_0.tif"
    leaves_alone(tmp_path, "is the input", tile, output, "--overwrite")


@pytest.mark.parametrize(
    ("name", "existing"),
    [("out.tif", "out.tif"), ("out.tif", "out.tif.msk"), ("out.vrt", "out.vrt.tiles")],
)
def test_nothing_is_replaced_unasked(
    tmp_path: Path, source: Path, name: str, existing: str
) -> None:
    (tmp_path / existing).write_text("precious")
    leaves_alone(tmp_path, f"{existing} exists; --overwrite", source, tmp_path / name)


def test_replacing_takes_stale_sidecars_too(tmp_path: Path, source: Path) -> None:
    output = write(tmp_path / "out.tif", hills(40, 300, seed=9))
    old = gdal.Open(str(output))
    old.BuildOverviews("NEAREST", [2])
    old.CreateMaskBand(gdal.GMF_PER_DATASET)
    old.GetRasterBand(1).SetScale(7)
    del old
    assert len(list(tmp_path.glob("out.tif.*"))) >= 3
    cells = hills(40, 300)
    check(run(source, output, "--overwrite"), output, cells, expect(cells))
    assert read_valid(output).all()
    assert sorted(tmp_path.iterdir()) == [source, output]


def test_replacing_a_mosaic(tmp_path: Path, source: Path) -> None:
    cells, output, tiles = (
        hills(40, 300),
        tmp_path / "out.vrt",
        tmp_path / "out.vrt.tiles",
    )
    raised(run(source, output, "--tile=256"))
    assert len(list(tiles.iterdir())) == 2
    (tiles / "notes.txt").write_text("precious")
    leaves_alone(tmp_path, "notes.txt is not a tile", source, output, "--overwrite")
    (tiles / "notes.txt").unlink()
    check(run(source, output, "--overwrite"), output, cells, expect(cells))
    assert len(list(tiles.iterdir())) == 1


def test_outputs_that_cannot_be(tmp_path: Path, source: Path) -> None:
    (tmp_path / "folder.tif").mkdir()
    leaves_alone(tmp_path, "not a file", source, tmp_path / "folder.tif", "--overwrite")
    leaves_alone(
        tmp_path, "No such file or directory", source, tmp_path / "absent" / "out.tif"
    )
    leaves_alone(tmp_path, ".tif or .vrt", source, tmp_path / "out.asc")
    leaves_alone(tmp_path, "ordinary file", source, "/vsimem/out.tif")


def test_the_output_has_the_usual_permissions(tmp_path: Path, source: Path) -> None:
    raised(
        run(
            source,
            tmp_path / "out.vrt",
            under=["sh", "-c", 'umask 027; exec "$@"', "-"],
        )
    )
    modes = [
        (tmp_path / name).stat().st_mode & 0o777
        for name in ("out.vrt", "out.vrt.tiles")
    ]
    assert modes == [0o640, 0o750]
