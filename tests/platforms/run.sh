#!/usr/bin/env bash
# run.sh [PLATFORM...]: installs each platform's tools, packs its archive, and checks that.
# shellcheck source=.ci/common.sh
. "$(dirname "$0")/../../.ci/common.sh"
# shellcheck source=tests/platforms/platforms.sh
. tests/platforms/platforms.sh
make_scratch
# The make below is no part of one that may have started this.
unset MAKEFLAGS MAKELEVEL

(($#)) || set -- "${platforms[@]}"
needed=()
for platform; do
    describe "$platform"
    needed+=("${packages[@]}")
done
python3 -c 'import pip' 2>/dev/null || needed+=(python3-pip)
install_packages "${needed[@]}"

for platform; do
    describe "$platform"
    echo "--- $platform: building"
    # Cargo is always asked, because it repeats the warnings of a build that is up to date.
    make --silent --assume-new=Cargo.toml dist TARGET="$triple" 2>&1 | tee "$scratch/log"
    if grep -qi 'warning' "$scratch/log"; then fail "$platform builds with warnings"; fi
    tests/platforms/check.sh "$platform" "$(sed -n 's/^packed //p' "$scratch/log")"
done
echo "passed: $*"
