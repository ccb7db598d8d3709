# shellcheck shell=bash
# Sourced by each step: stops at the first failure, and works from the top of the checkout.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# tools.sh puts the Python tools here.
venv=$PWD/target/venv
PATH=$venv/bin:$PATH

# Sets $scratch to a folder outside the checkout, which is removed on exit.
make_scratch() {
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
}

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

# Installs those of the Debian packages that are missing, and needs root only then.
install_packages() {
    local package state missing=() as_root=()
    for package; do
        state=$(dpkg-query --show --showformat '${db:Status-Status}' "$package" 2>/dev/null || true)
        [[ $state == installed ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    echo "installing ${missing[*]}"
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq --no-install-recommends "${missing[@]}"
}
