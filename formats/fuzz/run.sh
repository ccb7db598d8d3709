#!/bin/sh
# run.sh [FORMAT...]: fuzzes each reader for ten minutes, or for FUZZ_SECONDS. The default is all of
# them, and then `any`, which tells the format from the content. An input that fails is saved in
# target/ beside this script; once it is fixed, make it a test.
set -eu
cd "$(dirname "$0")"
[ $# -gt 0 ] || set -- seeds/* any

RUSTFLAGS=-Cpasses=sancov-module
for probe in level=4 inline-8bit-counters pc-table trace-compares; do
    RUSTFLAGS="$RUSTFLAGS -Cllvm-args=-sanitizer-coverage-$probe"
done
# Unfolded branches each get a counter of their own.
RUSTFLAGS="$RUSTFLAGS --cfg fuzzing -Cllvm-args=-simplifycfg-branch-fold-threshold=0"
RUSTFLAGS="$RUSTFLAGS -Cllvm-args=-sanitizer-coverage-stack-depth -Cdebug-assertions -Ccodegen-units=16"
# Most inputs are refused, and a backtrace for each refusal would take most of the time.
export RUSTFLAGS RUST_LIB_BACKTRACE=0

for name; do
    export FORMAT="${name#seeds/}"
    seeds=seeds/$FORMAT
    [ "$FORMAT" != any ] || seeds=seeds
    mkdir -p "target/corpus/$FORMAT"
    # Naming the target keeps those flags away from build scripts.
    cargo run --release --target "$(rustc --print host-tuple)" --example readers -- \
        "target/corpus/$FORMAT" "$seeds" -artifact_prefix="target/$FORMAT-" \
        -max_total_time="${FUZZ_SECONDS:-600}" -timeout=40
done
