#!/usr/bin/env bash
# Installs empty stand-ins as `make install` would on other systems, compares what appears with
# layouts.txt, and uninstalls. It shows where files go, not that those systems accept them.
set -euo pipefail
cd "$(dirname "$0")/../.."

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/built"
for name in libssbp.{a,so,dylib} ssbp ssbp.{man,bash,zsh,fish}; do
    touch "$work/built/$name"
done
cat >"$work/install_name_tool" <<'TOOL'
#!/bin/sh
echo "install_name_tool $1 $2" >"$3"
TOOL
chmod +x "$work/install_name_tool"

describe() {
    local file
    find . ! -type d ! -path './include/*' ! -path './share/*sh*' | LC_ALL=C sort |
        while read -r file; do
            if [[ -L $file ]]; then echo "$file -> $(readlink "$file")"; else echo "$file"; fi
        done
    grep -rhE '^(Libs.private|install_name_tool)|_SONAME|LIBRARIES "|\(_ssbp_shared "' . |
        sed 's/^ *//' | LC_ALL=C sort
}

for system in Darwin FreeBSD NetBSD OpenBSD; do
    settings=(--silent --assume-old=all SYSTEM="$system" VERSION=1.2.3 SHIP="$work/built"
        DESTDIR="$work/stage" PREFIX=/usr/local INSTALL_NAME_TOOL="$work/install_name_tool")
    "${MAKE:-make}" "${settings[@]}" install >/dev/null
    echo "== $system"
    (cd "$work/stage/usr/local" && describe)
    "${MAKE:-make}" "${settings[@]}" uninstall >/dev/null
    find "$work/stage" ! -type d | sed 's/^/left after uninstalling: /'
done >"$work/layouts.txt"
diff -u packaging/check/layouts.txt "$work/layouts.txt"
echo "the layouts of macOS and the BSDs are as recorded"
