"""What it reads, and what the output keeps."""

import gzip
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from answers import CELL_TYPES, expect
from program import check, raised, refused, run
from rasters import (
    TILED,
    TRANSFORM,
    gaps,
    gdal,
    hills,
    in_memory,
    read_valid,
    save,
    write,
)

SHAPE = (150, 300)
both_outputs = pytest.mark.parametrize("name", ["out.tif", "out.vrt"])


def info(path: Path) -> Any:
    return gdal.Info(str(path), format="json", extraMDDomains=["RPC"])


@pytest.mark.parametrize("kind", [*CELL_TYPES, "int64", "uint64"])
def test_every_type(tmp_path: Path, kind: str) -> None:
    cells, missing = hills(*SHAPE, kind), gaps(*SHAPE)
    no_data: float
    if kind.startswith("float"):
        cells, no_data = cells - 60, float(np.finfo(kind).min)
    else:
        # Across the sign bit, and too close together for a narrower type to tell apart.
        middle = 0 if kind.startswith("int") else min(np.iinfo(kind).max // 2, 2**52)
        cells = (cells.astype("int64") + (middle - 60)).astype(kind)
        no_data = int(np.iinfo(kind).max)
    cells[missing] = no_data
    source, answer = write(tmp_path / "in.tif", cells, no_data), expect(cells, missing)
    for name, codec in [("a.tif", "zstd"), ("b.tif", "deflate"), ("c.vrt", "zstd")]:
        output = tmp_path / name
        check(
            run(source, output, "--tile=50", "--compress", codec), output, cells, answer
        )
        assert (
            info(output)["bands"][0]["noDataValue"]
            == info(source)["bands"][0]["noDataValue"]
        )
        if name != "c.vrt":
            assert (
                info(output)["metadata"]["IMAGE_STRUCTURE"]["COMPRESSION"]
                == codec.upper()
            )


def test_types_that_cannot_be_held(tmp_path: Path) -> None:
    source, output = tmp_path / "in.tif", tmp_path / "out.tif"
    refused(run(write(source, hills(9, 9, "complex64")), output), "CFloat32")
    for kind, height in [
        ("int64", 2**53 + 1),
        ("int64", 2**63 - 1),
        ("uint64", 2**64 - 1),
    ]:
        cells = hills(9, 9, kind)
        cells[4, 4] = height
        refused(run(write(source, cells), output), str(height), "2^53")
    assert list(tmp_path.iterdir()) == [source]


@pytest.mark.parametrize("declared", [None, float("nan"), -9999])
def test_nan_is_always_no_data(tmp_path: Path, declared: float | None) -> None:
    cells, missing = hills(*SHAPE), gaps(*SHAPE)
    cells[missing] = np.nan
    cells[7, 7], cells[9, 50] = np.inf, -np.inf
    source, output = write(tmp_path / "in.tif", cells, declared), tmp_path / "out.tif"
    check(run(source, output, "--tile=50"), output, cells, expect(cells, missing))
    assert info(output)["bands"][0].get("noDataValue") == info(source)["bands"][0].get(
        "noDataValue"
    )


@pytest.mark.parametrize(
    ("kind", "declared"), [("uint8", -9999), ("int16", 60.5), ("int32", 1e20)]
)
def test_no_data_that_the_type_cannot_hold(
    tmp_path: Path, kind: str, declared: float
) -> None:
    cells = hills(*SHAPE, kind)
    source, output = write(tmp_path / "in.tif", cells, declared), tmp_path / "out.tif"
    result = run(source, output, "--tile=50")
    check(result, output, cells, expect(cells))
    assert result.stderr.count("can equal the no-data value") == 1
    assert info(output)["bands"][0]["noDataValue"] == declared


def test_no_data_rounded_by_a_text_header(tmp_path: Path) -> None:
    cells, missing = hills(*SHAPE), gaps(*SHAPE)
    cells[missing] = np.finfo("float32").min
    source, output = (
        save(in_memory(cells), tmp_path / "in.dat", "ENVI"),
        tmp_path / "out.tif",
    )
    with source.with_suffix(".hdr").open("a") as header:
        header.write("data ignore value = -3.40282e+38\n")
    check(run(source, output), output, cells, expect(cells, missing))
    np.testing.assert_array_equal(read_valid(output), ~missing)


@both_outputs
@pytest.mark.parametrize("ranks", [0, 3])
def test_a_mask_and_a_no_data_value(tmp_path: Path, name: str, ranks: int) -> None:
    cells, masked = hills(300, 520), gaps(300, 520)
    cells[200:203, 200:300] = -1
    source, output = tmp_path / "in.tif", tmp_path / name
    save(in_memory(cells, no_data=-1, valid=~masked), source)
    result = run(source, output, "--tile=100", ranks=ranks)
    check(result, output, cells, expect(cells, masked | (cells == -1)))
    np.testing.assert_array_equal(read_valid(output), ~masked)
    assert not list(tmp_path.glob("out*.msk"))


@pytest.mark.parametrize("kind", ["uint8", "uint16", "float32"])
def test_alpha_becomes_a_mask(tmp_path: Path, kind: str) -> None:
    cells, missing = hills(*SHAPE, kind), gaps(*SHAPE)
    source, output = tmp_path / "in.tif", tmp_path / "out.tif"
    save(
        in_memory(cells, np.where(missing, 0, 255).astype(kind)),
        source,
        options=["ALPHA=YES"],
    )
    check(run(source, output, "--tile=50"), output, cells, expect(cells, missing))
    np.testing.assert_array_equal(read_valid(output), ~missing)


def test_several_bands(tmp_path: Path) -> None:
    cells, output = hills(*SHAPE, seed=5), tmp_path / "out.tif"
    source = save(in_memory(hills(*SHAPE), cells), tmp_path / "in.tif")
    refused(run(source, output), "2 bands", "--band")
    refused(run(source, output, "--band=3"), "no band 3")
    check(run(source, output, "--band=2"), output, cells, expect(cells))


def test_several_rasters_in_one_file(tmp_path: Path) -> None:
    cells, output = hills(*SHAPE, seed=5), tmp_path / "out.tif"
    source = save(in_memory(hills(*SHAPE), cells), tmp_path / "in.nc", "netCDF")
    refused(run(source, output), "several rasters", ":Band1")
    check(
        run(f'NETCDF:"{source}":Band2', output, "--tile=50"),
        output,
        cells,
        expect(cells),
    )


@pytest.mark.parametrize(
    ("driver", "name"),
    [
        ("AAIGrid", "in.asc"),
        ("PNG", "in.png"),
        ("HFA", "in.img"),
        ("BT", "in.bt"),
        ("XYZ", "in.xyz"),
    ],
)
def test_other_formats(tmp_path: Path, driver: str, name: str) -> None:
    kind = {"AAIGrid": "int32", "BT": "int16"}.get(driver, "uint8")
    cells, output = hills(270, 280, kind), tmp_path / "out.tif"
    source = save(in_memory(cells), tmp_path / name, driver)
    check(
        run(source, output, "--tile=256", "--threads=2"), output, cells, expect(cells)
    )


def test_a_mosaic_with_a_hole_and_a_zipped_file(tmp_path: Path) -> None:
    cells, output = hills(400, 600), tmp_path / "out.vrt"
    whole = in_memory(cells, no_data=-1)
    names = []
    for x, y in [(0, 0), (200, 0), (400, 0), (0, 200), (400, 200)]:
        names.append(str(tmp_path / f"{x}-{y}.tif"))
        gdal.Translate(names[-1], whole, srcWin=[x, y, 200, 200])
    (tmp_path / "first.gz").write_bytes(gzip.compress(Path(names[0]).read_bytes()))
    gdal.BuildVRT(
        str(tmp_path / "in.vrt"), [f"/vsigzip/{tmp_path}/first.gz", *names[1:]]
    )
    cells[200:, 200:400] = -1
    result = run(tmp_path / "in.vrt", output, "--threads=2", ranks=3)
    check(result, output, cells, expect(cells, cells == -1))


@both_outputs
def test_what_describes_the_cells_is_kept(tmp_path: Path, name: str) -> None:
    dataset = in_memory(hills(300, 300, "int16"), no_data=-32768)
    dataset.SetProjection("EPSG:32633")
    dataset.SetGeoTransform((10.5, 2, 0.25, 99, -0.125, -3))
    dataset.SetMetadata({"AREA_OR_POINT": "Point", "SURVEY": "<Ötztal & co>"})
    band = dataset.GetRasterBand(1)
    band.SetScale(0.25)
    band.SetOffset(-100)
    band.SetUnitType("ft")
    band.SetDescription("ground")
    band.SetMetadata({"DATUM": "local", "STATISTICS_MEAN": "3"})
    source, output = save(dataset, tmp_path / "in.tif"), tmp_path / name
    raised(run(source, output, "--tile=256", ranks=2))

    before, after = info(source), info(output)
    assert after["geoTransform"] == before["geoTransform"]
    assert after["coordinateSystem"]["wkt"].endswith('ID["EPSG",32633]]')
    assert after["metadata"][""] == before["metadata"][""]
    for key in ["type", "noDataValue", "scale", "offset", "unit", "description"]:
        assert after["bands"][0][key] == before["bands"][0][key]
    assert after["bands"][0]["metadata"][""] == {"DATUM": "local"}


@both_outputs
def test_control_points_are_kept(tmp_path: Path, name: str) -> None:
    source, output = tmp_path / "in.tif", tmp_path / name
    points = [
        gdal.GCP(10 + x, 50 - y, 0, x * 9, y * 9) for x, y in [(0, 0), (1, 0), (0, 1)]
    ]
    gdal.Translate(
        str(source), in_memory(hills(9, 9)), GCPs=points, outputSRS="EPSG:4326"
    )
    raised(run(source, output))
    assert info(output)["gcps"]["gcpList"] == info(source)["gcps"]["gcpList"]
    assert "4326" in info(output)["gcps"]["coordinateSystem"]["wkt"]
    assert "geoTransform" not in info(output)


def test_a_projection_that_needs_a_sidecar(tmp_path: Path) -> None:
    dataset, output = in_memory(hills(9, 9)), tmp_path / "out.tif"
    dataset.SetProjection("+proj=eqearth +lon_0=11 +datum=WGS84")
    raised(run(save(dataset, tmp_path / "in.tif"), output))
    assert "Equal Earth" in info(output)["coordinateSystem"]["wkt"]


def test_a_negative_scale_turns_the_numbers_over(tmp_path: Path) -> None:
    cells, output = hills(*SHAPE, "int16"), tmp_path / "out.tif"
    dataset = in_memory(cells)
    dataset.GetRasterBand(1).SetScale(-0.5)
    result = run(save(dataset, tmp_path / "in.tif"), output, "--tile=50")
    check(result, output, cells, -expect(-cells))


def test_each_block_is_written_once(tmp_path: Path) -> None:
    source, output = write(tmp_path / "in.tif", hills(600, 700)), tmp_path / "out.tif"
    raised(run(source, output, "--tile=7", ranks=3))
    dataset = gdal.Open(str(output))
    band = dataset.GetRasterBand(1)
    assert band.GetBlockSize() == [256, 256]
    sizes = [
        band.GetMetadataItem(f"BLOCK_SIZE_{i % 3}_{i // 3}", "TIFF") for i in range(9)
    ]
    assert 0 < output.stat().st_size - sum(map(int, sizes)) < 1000
    assert output.read_bytes()[2:4] in (b"*\0", b"\0*"), (
        "a small file need not be a BigTIFF"
    )


def test_a_mosaic_can_be_moved_and_its_tiles_stand_alone(tmp_path: Path) -> None:
    cells, made, moved = hills(300, 300), tmp_path / "made", tmp_path / "moved"
    made.mkdir()
    source = save(in_memory(cells), tmp_path / "in.tif", options=TILED)
    result = run(source, made / "a & b's.VRT", "--tile=256")
    made.rename(moved)
    check(result, moved / "a & b's.VRT", cells, expect(cells))
    corner = info(moved / "a & b's.VRT.tiles" / "256_0.tif")
    assert corner["size"] == [256, 44]
    assert corner["cornerCoordinates"]["upperLeft"] == [
        TRANSFORM[0],
        TRANSFORM[3] - 256 * 30,
    ]
