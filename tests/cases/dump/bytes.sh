# shellcheck shell=sh
# bytes 1F 24 ... prints those bytes.
bytes() {
    for byte in "$@"; do
        printf '%b' "\\0$(printf %o "0x$byte")"
    done
}
