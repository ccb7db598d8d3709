#!/usr/bin/env bash
# Runs the C and C++ examples, and random valid and invalid calls, under valgrind. Any stray access,
# use of an unset value, or block still allocated at exit is a failure.
#
# Usage: valgrind.sh [LIBRARY]
# LIBRARY is a libssbp.so. Without it, a debug build is made and used.
set -euo pipefail
library=${1:+$(realpath "$1")}
cd "$(dirname "$0")/../.."

if [[ -z $library ]]; then
    cargo build --locked --package ssbp --lib --no-default-features
    library=$(realpath "${CARGO_TARGET_DIR:-target}/debug/libssbp.so")
fi
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
ln -s "$library" "$scratch/libssbp.so.1"

# build COMPILER SOURCE...
build() {
    "$@" -g -Wall -Wextra -Werror -Iinclude "$library" -lm -pthread -o "$scratch/program"
}

# check NAME ARGUMENT...
check() {
    echo "valgrind: $*"
    LD_LIBRARY_PATH=$scratch valgrind --quiet --error-exitcode=99 --leak-check=full \
        --show-leak-kinds=all --errors-for-leak-kinds=all "$scratch/program" "${@:2}" >/dev/null
}

for example in c_examples/*.c; do
    build "${CC:-cc}" -std=c99 "$example"
    case $(basename "$example" .c) in
    bandwidth)
        check "$example"
        check "$example" samples/backbone.txt 500
        ;;
    edge_list) check "$example" samples/backbone.txt ;;
    fill_terrain) check "$example" wall samples/crater.asc ;;
    max_flow) check "$example" samples/pipes.max ;;
    protect) check "$example" samples/backbone.txt London Paris 60 60 300 release 90 ;;
    schulze) check "$example" samples/ballots.txt ;;
    seam) check "$example" samples/left.pgm samples/right.pgm 12 ;;
    split_flow) check "$example" samples/backbone.txt London Milan 3 ;;
    *) check "$example" ;;
    esac
done
for example in c_examples/*.cpp; do
    build "${CXX:-c++}" -std=c++17 "$example"
    check "$example"
done

build "${CC:-cc}" -std=c11 -O1 tests/guest/random_calls{,/*}.c \
    tests/guest/common/{check,network,question,answers}.c
check random_calls 2 20000
