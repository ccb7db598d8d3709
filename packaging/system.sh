# shellcheck shell=bash disable=SC2034
# What each system calls the library's files, and where it keeps them. Sourced, with $SYSTEM as
# `uname -s` prints it, or Windows, and with $VERSION.
: "${SYSTEM:?}" "${VERSION:?}"
major=${VERSION%%.*}
major_minor=${VERSION%.*}

# The shared library: as it is built, as it is installed, and as a program asks for it.
built_name=libssbp.so
file_name=libssbp.so.$VERSION
run_name=libssbp.so.$major
# Each link points to the name before it, and the first to the file.
links="$run_name libssbp.so"
# What the library needs besides libc.
system_libraries='pthread m'
# Where these go, if not under LIBDIR and DATADIR.
pkgconfig_folder='' man_folder=''

case $SYSTEM in
Linux) system_libraries='pthread dl m' ;;
FreeBSD | DragonFly) pkgconfig_folder=libdata/pkgconfig ;;
NetBSD) man_folder='man' ;;
OpenBSD)
    # Its linker and loader choose among the versions themselves.
    file_name=libssbp.so.$major_minor run_name=$file_name links=''
    system_libraries='pthread c++abi m'
    man_folder='man'
    ;;
Darwin)
    built_name=libssbp.dylib
    file_name=libssbp.$major.dylib run_name=$file_name links=libssbp.dylib
    system_libraries=''
    ;;
Windows)
    built_name=libssbp-$major.dll
    file_name=$built_name run_name=$built_name links=''
    system_libraries=''
    ;;
esac
