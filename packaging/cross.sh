#!/usr/bin/env bash
# cross.sh TRIPLE CARGO_COMMAND...: runs cargo for another platform.
#
# It compiles the standard library too, because Rust ships none for MIPS, and because that leaves
# out the backtrace code. So it needs a compiler that has the library's source.
set -euo pipefail
triple=$1
shift

# Debian's compiler may be hidden behind rustup's.
for compiler in "${RUSTC:-rustc}" /usr/bin/rustc; do
    sysroot=$("$compiler" --print sysroot 2>/dev/null) || continue
    if [[ -d $sysroot/lib/rustlib/src/rust/library/std ]]; then
        # Optimising the whole at once leaves no import of what the library never calls.
        RUSTC=$compiler RUSTC_BOOTSTRAP=1 CARGO_PROFILE_RELEASE_LTO=fat exec "$@" --target "$triple" \
            -Zbuild-std=std,panic_unwind -Zbuild-std-features=panic-unwind
    fi
done
echo "Building for $triple needs Rust's source. Run \`rustup component add rust-src\`," >&2
echo "or install Debian's rustc-web and rust-web-src." >&2
exit 1
