#!/usr/bin/env bash
# Format and lint checks, with warnings as errors. Name languages to check only those.
# shellcheck source=.ci/common.sh
. "$(dirname "$0")/common.sh"

# each PATTERN... -- COMMAND...: runs the command on the project's files that match.
each() {
    local patterns=()
    while [[ $1 != -- ]]; do
        patterns+=("$1")
        shift
    done
    git ls-files -z --cached --others --exclude-standard "${patterns[@]}" |
        xargs -0 --no-run-if-empty "${@:2}"
}

lint_rust() {
    each '*Cargo.toml' -- -n 1 cargo fmt --check --manifest-path
    rustfmt --check --edition 2024 packaging/check/neighbour.rs
    cargo clippy --locked --all-targets -- -D warnings
    cargo clippy --manifest-path formats/fuzz/Cargo.toml --all-targets --target-dir target -- -D warnings
    RUSTDOCFLAGS='-D warnings' cargo doc --locked --no-deps --lib
}

lint_c() {
    # cbindgen lays out ssbp.h.
    each '*.c' '*.h' '*.cpp' '*.hpp' ':!include/ssbp.h' -- clang-format --dry-run --Werror
}

lint_shell() {
    each '*.sh' .ci/run -- shellcheck --external-sources
}

lint_python() {
    each '*.py' '*.pyi' -- ruff format --check --no-cache
    each '*.py' '*.pyi' -- ruff check --no-cache
    # One at a time, because scripts in different folders may share a name.
    each '*.py' ':!python' -- -n 1 env MYPYPATH=python/src mypy --strict --cache-dir target/mypy
    mypy --strict --cache-dir target/mypy python/src/ssbp python/hatch_build.py
}

(($#)) || set -- rust c shell python
for language; do
    echo "--- $language"
    "lint_$language"
done
