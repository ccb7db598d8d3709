#!/usr/bin/env bash
# install.sh install VERSION BUILT_FOLDER
# install.sh uninstall VERSION
#
# Run by rules.mk, which passes the folders in the environment.
set -euo pipefail
action=$1 version=$2 built=${3-}
major=${version%%.*}
: "${PREFIX?}" "${BINDIR?}" "${INCLUDEDIR?}" "${LIBDIR?}" "${DATADIR?}" "${WITH_COMMAND?}"

if [[ $PREFIX != /* ]]; then
    echo "PREFIX must be an absolute path, not '$PREFIX'" >&2
    exit 1
fi
prefix=${PREFIX%/}

under_prefix() {
    if [[ $1 == /* ]]; then echo "${1%/}"; else echo "$prefix/${1%/}"; fi
}
bindir=$(under_prefix "$BINDIR")
includedir=$(under_prefix "$INCLUDEDIR")
libdir=$(under_prefix "$LIBDIR")
datadir=$(under_prefix "$DATADIR")

# A folder as ssbp.pc names it: from ${prefix} where it can, and with spaces escaped.
pc_folder() {
    local folder=$1
    [[ $folder != "$prefix"/* ]] || folder=\$\{prefix\}${folder#"$prefix"}
    echo "${folder// /\\ }"
}

declare -A fields=(
    [VERSION]=$version
    [MAJOR]=$major
    [LIBDIR]=$libdir
    [LIBDIR_TO_INCLUDEDIR]=$(realpath -ms --relative-to="$libdir" "$includedir")
    [PC_PREFIX]=${prefix// /\\ }
    [PC_INCLUDEDIR]=$(pc_folder "$includedir")
    [PC_LIBDIR]=$(pc_folder "$libdir")
)
[[ ${RELOCATABLE-} != yes ]] || fields[PC_PREFIX]=\$\{pcfiledir\}/../..

# The ways to make a file. Each takes a source and a destination.
data() { install -D -m 644 "$1" "$2"; }
program() { install -D -m 755 "$1" "$2"; }
symlink() { ln -sfn "$1" "$2"; }
template() {
    local text field
    text=$(<"$1")
    for field in "${!fields[@]}"; do
        text=${text//"@$field@"/"${fields[$field]}"}
    done
    data /dev/stdin "$2" <<<"$text"
}

# Installing and uninstalling share the list below, so they cannot disagree.
entry() {
    local way=$1 source=$2 destination=${DESTDIR-}$3
    if [[ $action == install ]]; then
        "$way" "$source" "$destination"
        echo "installed $destination"
    elif [[ -e $destination || -L $destination ]]; then
        rm "$destination"
        echo "removed $destination"
    fi
}

entry data include/ssbp.h "$includedir/ssbp.h"
entry data include/ssbp.hpp "$includedir/ssbp.hpp"
entry data "$built/libssbp.a" "$libdir/libssbp.a"
entry program "$built/libssbp.so" "$libdir/libssbp.so.$version"
entry symlink "libssbp.so.$version" "$libdir/libssbp.so.$major"
entry symlink "libssbp.so.$major" "$libdir/libssbp.so"
entry template packaging/ssbp.pc.in "$libdir/pkgconfig/ssbp.pc"
for name in ssbp-config.cmake ssbp-config-version.cmake; do
    entry template "packaging/$name.in" "$libdir/cmake/ssbp/$name"
done
if [[ $WITH_COMMAND == yes ]]; then
    entry program "$built/ssbp" "$bindir/ssbp"
    entry data "$built/ssbp.man" "$datadir/man/man1/ssbp.1"
    entry data "$built/ssbp.bash" "$datadir/bash-completion/completions/ssbp"
    entry data "$built/ssbp.zsh" "$datadir/zsh/site-functions/_ssbp"
    entry data "$built/ssbp.fish" "$datadir/fish/vendor_completions.d/ssbp.fish"
fi

# The one folder that is ours alone.
if [[ $action == uninstall && -d ${DESTDIR-}$libdir/cmake/ssbp ]]; then
    rmdir --ignore-fail-on-non-empty "${DESTDIR-}$libdir/cmake/ssbp"
fi
