# shellcheck shell=bash
# Functions that every transcript has.

# Prints its input as hexadecimal, 24 bytes to a line.
hex() {
    od -An -v -tx1 -w24 "$@" | sed 's/^ //' | tr a-f A-F
}

# first N prints the first N lines of its input. Unlike head it reads to the end, so the command that
# writes to it is never killed by SIGPIPE, and keeps its own status.
first() {
    sed -n "1,$1p"
}

# compiled MODEL SOURCE [OPTION...] prints the bytes that the source sends, unoptimised.
compiled() {
    model=$1 source=$2
    shift 2
    printf '%s\n' "$source" >in.vfd
    vfdc --model "$model" -O0 --format stream -o in.stream "$@" in.vfd && hex in.stream
}

# shown MODEL SOURCE [OPTION...] runs the source under --strict and prints the screen's text.
shown() {
    model=$1 source=$2
    shift 2
    printf '%s\n' "$source" >in.vfd
    vfdc --model "$model" in.vfd && vfdrun --strict --text "$@" in.bin
}

# dots FILE.bin WIDTH HEIGHT [OPTION...] prints the top left of a monochrome screen.
dots() {
    file=$1 width=$2 height=$3
    shift 3
    vfdrun --strict -o dots.ppm "$@" "$file" || return
    columns=$(sed -n '2{s/ .*//p;q}' dots.ppm)
    tail -n +4 dots.ppm | od -An -v -tu1 -w$((3 * columns)) | first "$height" |
        awk -v width="$width" '{ for (x = 0; x < width; x++) printf "%s", $(3 * x + 1) ? "#" : "."; print "" }'
}

# edited FILE SCRIPT prints one of our files as the sed script changes it, with its CRC made right.
# The trailer of a gzip file starts with the same CRC.
edited() {
    head -c -4 "$1" | sed "$2" >edited.body
    cat edited.body
    gzip <edited.body | tail -c 8 | head -c 4
}
