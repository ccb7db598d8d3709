#!/usr/bin/env bash
# pack.sh BUILT_FOLDER ARCHIVE.tar.gz: packs an installation that can be moved, with the documents.
set -euo pipefail
built=$1 archive=$2
name=$(basename "$archive" .tar.gz)

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

DESTDIR=$work PREFIX=/$name BINDIR=bin INCLUDEDIR=include LIBDIR=lib DATADIR=share RELOCATABLE=yes \
    "$(dirname "$0")/install.sh" install "$built" >/dev/null
cp -R LICENSE README.md docs c_examples ffi_examples samples "$work/$name"
chmod -R go=u-w "$work/$name"

# The files are root's, where tar can say so.
case $(tar --version 2>/dev/null) in
*GNU*) set -- --sort=name --owner=0 --group=0 --numeric-owner ;;
*bsdtar*) set -- --uid 0 --gid 0 --numeric-owner ;;
*) set -- ;;
esac
# The variable keeps macOS from adding a ._ file for each.
COPYFILE_DISABLE=1 tar -czf "$archive" ${1+"$@"} -C "$work" "$name"
echo "packed $archive"
