#!/usr/bin/env bash
# terrain.sh [PREFIX]: builds ssbp-fill with and without MPI, on the library installed there if one
# is named, and tests it on up to five ranks of this machine.
# shellcheck source=.ci/common.sh
. "$(dirname "$0")/common.sh"
install_packages libgdal-dev libopenmpi-dev openmpi-bin procps time \
    python3-gdal python3-pytest python3-pytest-xdist
make_scratch
settings=(--silent TARGET_DIR="$scratch" TERRAIN_TUNING='-O1 -Werror')
(($# == 0)) || settings+=(SSBP_ARCHIVE="$1/lib/libssbp.a" SSBP_SHARED="$1/lib/libssbp.so")

echo "--- the tests"
make -j "$(nproc)" "${settings[@]}" test-terrain TERRAIN_ARGS='--numprocesses 2'

echo "--- the benchmark, on a tiny terrain"
make "${settings[@]}" bench-terrain TERRAIN_ARGS='--side 1500 --repeats 1' >/dev/null

echo "--- installing either build, and uninstalling"
settings+=(DESTDIR="$scratch/stage" PREFIX=/usr)
for choice in no:without yes:with; do
    make "${settings[@]}" WITH_MPI="${choice%:*}" terrain install-terrain
    version=$("$scratch/stage/usr/bin/ssbp-fill" --version)
    [[ $version == *", ${choice#*:} MPI)" ]] || fail "the installed program is $version"
done
make "${settings[@]}" uninstall-terrain
[[ -z $(find "$scratch/stage" ! -type d) ]] || fail "uninstalling left files"
