#!/bin/sh
# Fuzzes the command's readers. Arguments go to libFuzzer. An input that fails is saved in
# fuzz/target; once it is fixed, make it a test in tests/cli.
set -eu
cd "$(dirname "$0")"
mkdir -p target/corpus

RUSTFLAGS=-Cpasses=sancov-module
for probe in level=4 inline-8bit-counters pc-table trace-compares; do
    RUSTFLAGS="$RUSTFLAGS -Cllvm-args=-sanitizer-coverage-$probe"
done
# Unfolded branches each get a counter of their own.
RUSTFLAGS="$RUSTFLAGS --cfg fuzzing -Cllvm-args=-simplifycfg-branch-fold-threshold=0"
RUSTFLAGS="$RUSTFLAGS -Cllvm-args=-sanitizer-coverage-stack-depth -Cdebug-assertions -Ccodegen-units=16"
export RUSTFLAGS

# Naming the target keeps those flags away from build scripts.
exec cargo run --release --target "$(rustc --print host-tuple)" --example readers -- \
    target/corpus seeds -artifact_prefix=target/ -max_total_time=600 -timeout=40 "$@"
