#!/usr/bin/env bash
# benchmarks.sh PREFIX: builds the benchmarks against the library installed there, and runs them
# on tiny graphs. They check their answers; no time is judged.
# shellcheck source=.ci/common.sh
. "$(dirname "$0")/common.sh"
prefix=${1:?usage: benchmarks.sh PREFIX}

# Elsewhere, so that `make bench` never finds these unoptimised objects.
make_scratch
cp -R Makefile benches include src "$scratch"
cd "$scratch"
mkdir target
ln -s "$prefix/lib" target/release

make -j "$(nproc)" --assume-old=lib TARGET_DIR=target RACE_TUNING=-O0 \
    bench-build bench-latency-build target/comparisons/heaps
target/bench/race --scale 8 --sources 2 >/dev/null
target/bench/latency 8 >/dev/null
target/bench/latency --shapes 300 >/dev/null
cargo run --example comparisons --locked --manifest-path benches/comparisons/Cargo.toml -- \
    target/comparisons/heaps comparisons.svg 12 >/dev/null
