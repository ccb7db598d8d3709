#!/usr/bin/env bash
# install.sh install BUILT_FOLDER
# install.sh uninstall
#
# Run by make, which passes the system, the version and the folders in the environment. It keeps to
# what macOS has: bash 3.2, and no GNU options.
set -euo pipefail
action=$1 built=${2-}
: "${PREFIX?}" "${BINDIR?}" "${INCLUDEDIR?}" "${LIBDIR?}" "${DATADIR?}" "${WITH_COMMAND?}"
# shellcheck source=packaging/system.sh
. "$(dirname "$0")/system.sh"

if [[ $PREFIX != /* ]]; then
    echo "PREFIX must be an absolute path, not '$PREFIX'" >&2
    exit 1
fi
prefix=${PREFIX%/}
umask 022

under_prefix() {
    if [[ $1 == /* ]]; then echo "${1%/}"; else echo "$prefix/${1%/}"; fi
}
bindir=$(under_prefix "$BINDIR")
includedir=$(under_prefix "$INCLUDEDIR")
libdir=$(under_prefix "$LIBDIR")
datadir=$(under_prefix "$DATADIR")
# A system's own place for these holds only while the usual folders do.
pkgconfigdir=$libdir/pkgconfig mandir=$datadir/man shareddir=$libdir
[[ -z $pkgconfig_folder || $libdir != "$prefix/lib" ]] || pkgconfigdir=$prefix/$pkgconfig_folder
[[ -z $man_folder || $datadir != "$prefix/share" || $prefix == /usr ]] || mandir=$prefix/$man_folder
[[ $SYSTEM != Windows ]] || shareddir=$bindir

# The path without any ".", ".." or doubled slash, and with a slash at its end.
tidied() {
    local part parts path=/
    IFS=/ read -ra parts <<<"$1/."
    for part in "${parts[@]}"; do
        case $part in
        '' | .) ;;
        ..) [[ $path == / ]] || path=${path%/*/}/ ;;
        *) path=$path$part/ ;;
        esac
    done
    echo "$path"
}

# relative FROM TO: the way from one folder to another. Neither need exist.
relative() {
    local from to way=''
    from=$(tidied "$1") to=$(tidied "$2")
    while [[ $to != "$from"* ]]; do
        from=${from%/*/}/ way=../$way
    done
    way=$way${to#"$from"}
    way=${way%/}
    echo "${way:-.}"
}

# A folder as ssbp.pc names it: from ${prefix} where it can, and with spaces escaped.
pc_folder() {
    local folder=$1
    [[ $folder != "$prefix"/* ]] || folder=\$\{prefix\}${folder#"$prefix"}
    echo "${folder// /\\ }"
}

pc_prefix=${prefix// /\\ } loaded_as=$run_name private_flags=''
[[ ${RELOCATABLE-} != yes ]] || pc_prefix=\$\{pcfiledir\}/../..
if [[ $SYSTEM == Darwin ]]; then
    loaded_as=$libdir/$run_name
    [[ ${RELOCATABLE-} != yes ]] || loaded_as=@rpath/$run_name
fi
for library in $system_libraries; do
    private_flags="$private_flags -l$library"
done

fields=(
    "VERSION=$VERSION"
    "MAJOR=$major"
    "LIBDIR=$libdir"
    "LIBDIR_TO_INCLUDEDIR=$(relative "$libdir" "$includedir")"
    "LIBDIR_TO_SHARED=$(relative "$libdir" "$shareddir")/$file_name"
    "LOADED_AS=$loaded_as"
    "SYSTEM_LIBRARIES=${system_libraries// /;}"
    "PC_PREFIX=$pc_prefix"
    "PC_INCLUDEDIR=$(pc_folder "$includedir")"
    "PC_LIBDIR=$(pc_folder "$libdir")"
    "PC_PRIVATE=$private_flags"
)

# The ways to make a file. Each takes a source and a destination.
data() { install -m 644 "$1" "$2"; }
program() { install -m 755 "$1" "$2"; }
symlink() { ln -sfn "$1" "$2"; }
shared_library() {
    program "$1" "$2"
    [[ $SYSTEM != Darwin ]] || "${INSTALL_NAME_TOOL:-install_name_tool}" -id "$loaded_as" "$2"
}
template() {
    local text field mark
    text=$(<"$1")
    # Not ${text//...}, whose quoting differs between versions of bash.
    for field in "${fields[@]}"; do
        mark=@${field%%=*}@
        while [[ $text == *"$mark"* ]]; do
            text=${text%%"$mark"*}${field#*=}${text#*"$mark"}
        done
    done
    rm -f "$2"
    printf '%s\n' "$text" >"$2"
}

# Installing and uninstalling share the list below, so they cannot disagree.
entry() {
    local way=$1 source=$2 destination=${DESTDIR-}$3
    if [[ $action == install ]]; then
        mkdir -p "${destination%/*}"
        "$way" "$source" "$destination"
        echo "installed $destination"
    elif [[ -e $destination || -L $destination ]]; then
        rm "$destination"
        echo "removed $destination"
    fi
}

entry data include/ssbp.h "$includedir/ssbp.h"
entry data include/ssbp.hpp "$includedir/ssbp.hpp"
if [[ $SYSTEM == Windows ]]; then
    entry data "$built/libssbp.dll.a" "$libdir/libssbp.dll.a"
else
    entry data "$built/libssbp.a" "$libdir/libssbp.a"
fi
if [[ ${STATIC_ONLY-} != yes ]]; then
    entry shared_library "$built/$built_name" "$shareddir/$file_name"
    pointee=$file_name
    for link in $links; do
        entry symlink "$pointee" "$libdir/$link"
        pointee=$link
    done
fi
entry template packaging/ssbp.pc.in "$pkgconfigdir/ssbp.pc"
for name in ssbp-config.cmake ssbp-config-version.cmake; do
    entry template "packaging/$name.in" "$libdir/cmake/ssbp/$name"
done
if [[ $WITH_COMMAND == yes ]]; then
    entry program "$built/ssbp" "$bindir/ssbp"
    entry data "$built/ssbp.man" "$mandir/man1/ssbp.1"
    entry data "$built/ssbp.bash" "$datadir/bash-completion/completions/ssbp"
    entry data "$built/ssbp.zsh" "$datadir/zsh/site-functions/_ssbp"
    entry data "$built/ssbp.fish" "$datadir/fish/vendor_completions.d/ssbp.fish"
fi

# The one folder that is ours alone.
ours=${DESTDIR-}$libdir/cmake/ssbp
if [[ $action == uninstall && -d $ours && -z $(ls -A "$ours") ]]; then
    rmdir "$ours"
fi
