#!/usr/bin/env bash
# Installs what the other steps need, besides Rust. It needs root only if a package is missing.
# shellcheck source=.ci/common.sh
. "$(dirname "$0")/common.sh"

packages=(
    binutils cmake g++ git make pkg-config qemu-user valgrind # building, installing, checking
    clang-format groff-base shellcheck                        # linting
    golang-go libjna-java openjdk-17-jdk-headless             # ffi_examples
    libboost-graph-dev libigraph-dev liblemon-dev             # the benchmarks' peers
)
python3 -c 'import ensurepip' 2>/dev/null || packages+=(python3-venv)
command -v python3-config >/dev/null || packages+=(python3-dev)
install_packages "${packages[@]}"

[[ -x $venv/bin/pip ]] || python3 -m venv "$venv"
"$venv/bin/pip" install --quiet --disable-pip-version-check --no-compile -r .ci/requirements.txt
