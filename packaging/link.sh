#!/usr/bin/env bash
# link.sh OBJECT SHARED_LIBRARY [FLAG...]: links the shared library, as $SYSTEM expects it.
# shellcheck disable=SC2086 # A tool or its flags may be several words.
set -euo pipefail
object=$1 shared=$2
shift 2
# shellcheck source=packaging/system.sh
. "$(dirname "$0")/system.sh"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
exports() { "$(dirname "$0")/exports.sh"; }

case $SYSTEM in
Darwin)
    exports | sed 's/^/_/' >"$work/exports"
    # The padding lets install.sh write the library's real place over its name.
    flags=(-dynamiclib -install_name "@rpath/$run_name" -headerpad_max_install_names
        -compatibility_version "$major_minor" -current_version "$VERSION"
        "-Wl,-dead_strip,-exported_symbols_list,$work/exports")
    ;;
Windows)
    (echo "LIBRARY $run_name" && echo EXPORTS && exports) >"$work/exports.def"
    flags=(-shared -static-libgcc "$work/exports.def" "-Wl,--gc-sections,--no-insert-timestamp"
        "-Wl,--out-implib,$(dirname "$shared")/libssbp.dll.a")
    ;;
*)
    echo '{ global: ssbp_*; local: *; };' >"$work/exports"
    flags=(-shared "-Wl,-soname,$run_name,--version-script,$work/exports"
        "-Wl,--gc-sections,--as-needed,--build-id,-z,relro,-z,now,-z,noexecstack")
    # The BSDs leave some of libc's symbols for the program to supply.
    [[ $SYSTEM != Linux ]] || flags+=("-Wl,--no-undefined")
    ;;
esac
for library in $system_libraries; do
    set -- ${1+"$@"} "-l$library"
done
${CC:-cc} "${flags[@]}" ${LDFLAGS-} "$object" -o "$shared" ${1+"$@"}
