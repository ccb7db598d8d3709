# shellcheck shell=bash disable=SC2034
# The platforms, by the names of their archives. Sourced by run.sh and check.sh.
platforms=(x86_64-linux i686-linux aarch64-linux armv7-linux-musl mips-linux x86_64-windows)

# describe PLATFORM sets:
#   triple     what `make dist` takes as TARGET
#   packages   the Debian packages that build and run it
#   compiler   for the test program; or zig_target, if that is zig
#   emulator   what runs the program
describe() {
    packages=(binutils cmake pkg-config) compiler=() zig_target='' emulator=()
    case $1 in
    x86_64-linux)
        triple=x86_64-unknown-linux-gnu zig_target=x86_64-linux-gnu.2.17
        ;;
    i686-linux)
        with_debian_libc i686 i386 i386
        # The oracle must round its sums as the library does, which the x87 does not.
        compiler+=(-msse2 -mfpmath=sse)
        ;;
    aarch64-linux) with_debian_libc aarch64 arm64 aarch64 ;;
    mips-linux) with_debian_libc mips mips mips ;;
    armv7-linux-musl)
        triple=armv7-unknown-linux-musleabihf zig_target=arm-linux-musleabihf
        packages+=(binutils-arm-linux-gnueabihf qemu-user)
        emulator=(qemu-arm -cpu cortex-a9)
        ;;
    x86_64-windows)
        triple=x86_64-pc-windows-gnu
        packages+=(gcc-mingw-w64-x86-64-win32 wine wine64)
        compiler=(x86_64-w64-mingw32-gcc) emulator=(wine)
        ;;
    *) fail "unknown platform '$1'. The known ones are: ${platforms[*]}" ;;
    esac
    [[ $1 == x86_64-linux ]] || packages+=(rustc-web rust-web-src)
}

# with_debian_libc PROCESSOR DEBIAN_NAME QEMU_NAME
with_debian_libc() {
    local root=/usr/$1-linux-gnu
    triple=$1-unknown-linux-gnu
    packages+=("gcc-$1-linux-gnu" "libc6-dev-$2-cross" qemu-user)
    compiler=("$1-linux-gnu-gcc")
    emulator=("qemu-$3" -L "$root" -E "LD_LIBRARY_PATH=$root/lib")
}
