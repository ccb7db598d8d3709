#!/usr/bin/env bash
# ffi_examples.sh PREFIX: lints and runs the examples against the library installed there.
# shellcheck source=.ci/common.sh
. "$(dirname "$0")/common.sh"
prefix=${1:?usage: ffi_examples.sh PREFIX}
export PKG_CONFIG_PATH=$prefix/lib/pkgconfig LD_LIBRARY_PATH=$prefix/lib
make_scratch

# Each example prints the same.
expect() { "$@" | diff -u ffi_examples/expected.txt -; }

echo "--- go"
(
    cd ffi_examples/go
    # Go's cache would keep the flags that pkg-config gave for an earlier prefix.
    export CGO_CFLAGS="-O2 -I$prefix/include"
    gofmt -d . | diff /dev/null -
    go vet .
    go build -buildvcs=false -o "$scratch/widest" .
)
expect "$scratch/widest"

echo "--- java"
jna=/usr/share/java/jna.jar
javac -Xlint -Werror -cp "$jna" -d "$scratch" ffi_examples/java/Widest.java
expect java -cp "$jna:$scratch" Widest
