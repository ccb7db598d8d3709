#!/usr/bin/env bash
# python.sh [PREFIX]: makes the Python wheel, from the library installed there if one is named,
# and tests it as installed.
# shellcheck source=.ci/common.sh
. "$(dirname "$0")/common.sh"
make_scratch
top=$PWD
settings=(PYTHON_OUT="$scratch" ${1:+SSBP_ARCHIVE="$1/lib/libssbp.a"})

echo "--- the binding has no warnings, and declares CPython's functions as Python.h does"
headers=$(python3 -c 'import sysconfig; print(sysconfig.get_path("include"))')
cc -fsyntax-only -Wall -Wextra -Wno-unused-parameter -Werror -Iinclude \
    -isystem "$headers" -include Python.h python/binding/*.c

echo "--- the wheel is for manylinux2014"
make --silent "${settings[@]}" wheel
auditwheel show "$scratch"/*.whl | tr '\n' ' ' | tee "$scratch/audit"
grep -q 'consistent with the following platform tag: *"manylinux_2_17_x86_64"' "$scratch/audit" ||
    fail "auditwheel gives another tag"

echo
echo "--- the source archive has all that cargo reads"
tar -xzf "$scratch"/ssbp-*.tar.gz -C "$scratch"
cargo check --quiet --locked --manifest-path "$scratch"/ssbp-*/core/Cargo.toml \
    --package ssbp --lib --no-default-features --target-dir "$scratch/check"

echo "--- the tests, and the benchmark on tiny graphs"
pip install --quiet --disable-pip-version-check --no-deps --target "$scratch/site" "$scratch"/*.whl
export PYTHONPATH=$scratch/site
make --silent "${settings[@]}" bench-python PYTHON_SCALE=6 >/dev/null
cd "$scratch"
pytest --quiet -p no:cacheprovider "$top/python"
