# shellcheck shell=sh
# What every shell must offer. The transcript defines `offers LINE`, which prints a word to a line.

# Prints any difference between the options that are offered and those of --help.
compare_options() {
    for tool in vfdc vfddump vfdflash vfdld vfdrun; do
        "$tool" --help | awk '/^  -/ { print $1 }' | sort >wanted
        offers "$tool -" | sort -u | diff wanted - && grep -qx -- --version wanted && echo "$tool: all"
    done
}

show_arguments() {
    mkdir -p pictures
    touch picked.png
    for line in 'vfdc --model GU256X64C-D' 'vfdflash --model gtwq' 'vfddump --format ' \
        'vfdflash --parity e' 'vfdflash --port si' 'vfdrun --scale ' 'vfdc -I pic' \
        'vfdrun --expect pic' 'vfdrun --strict pick'; do
        echo "$line|$(offers "$line" | sed 's,/$,,' | sort -u | paste -sd ' ')"
    done
}
