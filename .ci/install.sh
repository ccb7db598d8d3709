#!/usr/bin/env bash
# install.sh PREFIX: installs there from a fresh clone of HEAD, and checks that installation, a
# distribution's staged one, `make uninstall` and the archive.
# shellcheck source=.ci/common.sh
. "$(dirname "$0")/common.sh"
prefix=${1:?usage: install.sh PREFIX}
make_scratch

git clone --quiet . "$scratch/clone"
in_clone() { env -u CARGO_TARGET_DIR make --silent -C "$scratch/clone" "$@"; }
# A TARGET that another program left in the environment changes nothing.
TARGET=stray in_clone -j 2
# From here on cargo is out of reach, as it often is under sudo.
in_clone CARGO=false install PREFIX="$prefix"

echo "--- staged, as a distribution does it"
stage=$scratch/stage libdir=/usr/lib/$(cc -print-multiarch)
staged=(CARGO=false DESTDIR="$stage" PREFIX=/usr LIBDIR="$libdir")
in_clone install "${staged[@]}" >/dev/null
if grep -rF "$stage" "$stage"; then fail "DESTDIR got into the installed files"; fi
PKG_CONFIG_SYSROOT_DIR=$stage packaging/check/installed.sh "$stage/usr" "$stage$libdir"
touch "$stage$libdir/libother.so"
in_clone uninstall "${staged[@]}" >/dev/null
left=$(find "$stage" ! -type d -o -name '*ssbp*')
[[ $left == "$stage$libdir/libother.so" ]] || fail "after uninstalling there is: $left"

packaging/check/layouts.sh

echo "--- the archive, unpacked somewhere else"
in_clone CARGO=false dist ZIG="$(make --silent which-zig)"
tests/platforms/check.sh x86_64-linux "$scratch"/clone/target/ssbp-*-x86_64-linux.tar.gz
unpacked="$scratch/some where"
mkdir "$unpacked"
tar -xzf "$scratch"/clone/target/ssbp-*.tar.gz -C "$unpacked" --strip-components=1

rm -rf "$scratch/clone"
for installation in "$unpacked" "$prefix"; do
    packaging/check/installed.sh "$installation"
    route=$("$installation/bin/ssbp" route - --from a --to c --output=json <<<$'a b 9\nb c 7')
    [[ $route == *'"width": 7,'* ]] || fail "the installed command printed: $route"
    page=$(groff -man -Tutf8 -ww -P -cbou "$installation/share/man/man1/ssbp.1" 2>&1)
    [[ $page == *--undirected* && $page != *warning:* ]] || fail "the manual page reads: $page"
    offered=$(
        # shellcheck source=/dev/null
        . "$installation/share/bash-completion/completions/ssbp"
        COMP_WORDS=(ssbp route --pol) COMP_CWORD=2
        _ssbp ssbp --pol route
        echo "${COMPREPLY[*]}"
    )
    [[ $offered == --policy ]] || fail "bash completes --pol as: $offered"
done
