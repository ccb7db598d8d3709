#!/usr/bin/env bash
# seal.sh COMPILED SEALED.o
#
# Turns rustc's archive or object into one object that exports just the ssbp_ functions. Cargo's own
# archive also exports Rust's runtime, which clashes with any other Rust library, and copies of
# sqrt, fmod and others, which would replace the host's.
# shellcheck disable=SC2086 # A tool or its flags may be several words.
set -euo pipefail
compiled=$1 sealed=$2

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
"$(dirname "$0")/exports.sh" >"$work/exports"

if [[ $SYSTEM == Darwin ]]; then
    # Apple's linker loses the personality routine if it is hidden.
    echo rust_eh_personality | cat "$work/exports" - | sed 's/^/_/' >"$work/symbols"
    # shellcheck disable=SC2046
    ${CC:-cc} -r -nostdlib -Wl,-exported_symbols_list,"$work/symbols" \
        $(sed 's/^/-Wl,-u,_/' "$work/exports") "$compiled" -o "$sealed"
    exit
fi

# Joins what the exports need into one object, so that its inner symbols can be made local.
join_archive() {
    # Two functions of Rust's runtime print a failure with a backtrace, and so bring in a reader of
    # debug information. The library never prints, so empty functions take their place. If Rust
    # renames them, none is found here, and the library is only larger.
    ${READELF:-readelf} -sW "$compiled" | awk '
        $5 == "GLOBAL" && $7 != "UND" &&
        $8 ~ /3std(9panicking12default_hook|5alloc24default_alloc_error_hook)(17h[0-9a-f]+E)?$/ {
            print "void " $8 "(void) {}"
        }' >"$work/silent.c"
    local inputs=("$compiled")
    if [[ -s $work/silent.c ]]; then
        ${CC:-cc} -O2 -fPIC -c "$work/silent.c" -o "$work/silent.o"
        inputs=(--allow-multiple-definition "$work/silent.o" "$compiled")
    fi
    # shellcheck disable=SC2046
    ${LD:-ld} -r --gc-sections $(sed 's/^/--undefined=/' "$work/exports") "${inputs[@]}" -o "$1"
}

if [[ $compiled == *.a ]]; then join_archive "$work/all.o"; else cp "$compiled" "$work/all.o"; fi

# The code that was dropped leaves its imports behind, and a static link would fetch them all.
${READELF:-readelf} -sW "$work/all.o" | awk '$7 == "UND" { print $8 }' >"$work/imports"
# The final link would merge a section group with another Rust library's, and drop our copy.
${OBJCOPY:-objcopy} --keep-global-symbols="$work/exports" --strip-unneeded-symbols="$work/imports" \
    --strip-debug --remove-section=.group --remove-section=.llvmbc --remove-section=.llvmcmd \
    "$work/all.o" "$sealed"
