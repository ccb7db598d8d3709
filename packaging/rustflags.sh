#!/usr/bin/env bash
# rustflags.sh COMMAND...: runs cargo with the flags for code that is shipped.
#
# They replace RUSTFLAGS, because a personal `target-cpu=native` must not reach other machines.
set -euo pipefail

# Panic messages name source files, which would give away the builder's home folder.
read -ra extra <<<"${SHIP_RUSTFLAGS-}"
flags=(
    "--remap-path-prefix=${CARGO_HOME:-${HOME-}/.cargo}=cargo"
    "--remap-path-prefix=${RUSTUP_HOME:-${HOME-}/.rustup}=rustup"
    ${extra[@]+"${extra[@]}"}
)
IFS=$'\x1f'
CARGO_ENCODED_RUSTFLAGS="${flags[*]}" exec "$@"
