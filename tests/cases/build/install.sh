# shellcheck shell=sh
# Installs the build under ./root, and leaves the case nothing but that copy to find.
unset MAKEFLAGS MFLAGS MAKELEVEL CFLAGS
make -s -C "$BUILD" install DESTDIR="$PWD/root" >install.log 2>&1 || cat install.log
PATH=${PATH#"$BUILD":}
PKG_CONFIG_PATH=$(dirname "$(find "$PWD/root" -name vfdtools.pc)")
bin=$(dirname "$(find "$PWD/root" -path '*/bin/vfdc')")
examples=$(find "$PWD/root" -type d -name examples)
export PKG_CONFIG_PATH bin examples

# changed FILE makes it newer than every output, however coarse the file system's clock is.
changed() {
    touch stamp
    until [ -n "$(find "$1" -newer stamp)" ]; do touch "$1"; done
}
