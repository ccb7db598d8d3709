#!/usr/bin/env bash
# Installs the Python package in fresh environments outside the checkout: from the wheel, from the
# source archive and from git's HEAD. It compiles the library three times, so .ci/run leaves it out.
# shellcheck source=.ci/common.sh
. "$(dirname "$0")/common.sh"
make_scratch
repository=$PWD

make --silent PYTHON_OUT="$scratch" wheel
cd "$scratch"
for source in ssbp-*.whl ssbp-*.tar.gz "git+file://$repository#subdirectory=python"; do
    echo "--- $source"
    python3 -m venv --clear fresh
    fresh/bin/pip install --quiet --disable-pip-version-check --no-cache-dir "$source"
    fresh/bin/python -c '
import ssbp
assert ssbp.Graph(["a", "b"], ["b", "c"], [9, 7]).route("a", "c").width == 7'
done
