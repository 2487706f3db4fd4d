# shellcheck shell=bash
# Writes small TrueType fonts, whose tables are given here as 16-bit words. The em is 1000 units, of
# which 800 are above the baseline, and every glyph advances by 1000.
#
#   glyph  character  outline
#   1, 2   A, V       a box, 200 wide and 600 high
#   3, 4   u, p       none
#   5                 a box, 800 each way
#   6      U+25CF     none

words() {
    for word; do printf '\\x%02x\\x%02x' $((word >> 8 & 255)) $((word & 255)); done
}

tag() {
    printf '0x%02x%02x 0x%02x%02x' "'${1:0:1}" "'${1:1:1}" "'${1:2:1}" "'${1:3:1}"
}

# box WIDTH HEIGHT is 17 words: one contour, whose last point is 3, with no instructions.
box() {
    echo 1 0 0 "$1" "$2" 3 0 0x0101 0x0101 0 0 "$1" 0 0 "$2" 0 "-$2"
}

# layout FEATURE LOOKUP-TYPE SUBTABLE... is a GSUB or GPOS table with one lookup, for every script.
layout() {
    echo 1 0 10 30 44 1 "$(tag DFLT)" 8 4 0 0 -1 1 0 1 "$(tag "$1")" 8 0 1 0 1 4 "$2" 0 1 8 "${@:3}"
}

table() {
    case $1 in
    head) echo 1 0 1 0 0 0 0x5F0F 0x3CF5 0 1000 0 0 0 0 0 0 0 0 0 0 800 800 0 8 2 0 0 ;;
    hhea) echo 1 0 800 -200 0 1000 0 0 800 1 0 0 0 0 0 0 0 1 ;;
    maxp) echo 1 0 7 4 1 0 0 1 0 0 0 0 0 0 0 0 ;;
    hmtx) echo 1000 0 0 0 0 0 0 0 ;;
    loca) echo 0 0 17 34 34 34 51 51 ;;
    glyf) echo "$(box 200 600)" "$(box 200 600)" "$(box 800 800)" ;;
    name) echo 0 0 6 ;;
    post) echo 3 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 ;;
    cmap) echo 0 1 3 10 0 12 12 0 0 76 0 0 0 5 0 0x41 0 0x41 0 1 0 0x56 0 0x56 0 2 \
        0 0x70 0 0x70 0 4 0 0x75 0 0x75 0 3 0 0x25CF 0 0x25CF 0 6 ;;
    # A symbol font's map, with glyph 5 at F0FCh.
    cmap.symbol) echo 0 1 3 0 0 12 6 12 0 0xF0FC 1 5 ;;
    # V is 300 closer after A.
    GPOS) layout kern 2 1 12 4 0 1 18 1 1 1 1 2 -300 ;;
    # "up" is glyph 5.
    GSUB) layout liga 4 1 8 1 14 1 1 3 1 4 5 2 4 ;;
    # Glyph 6 is glyph 5 in red.
    COLR) echo 0 1 0 14 0 20 1 6 0 1 5 0 ;;
    CPAL) echo 0 1 1 1 0 14 0 0x0000 0xFFFF ;;
    # The weight goes from 400 to 900, where the A is 500 wider.
    fvar) echo 1 0 16 2 1 20 0 8 "$(tag wght)" 400 0 400 0 900 0 0 256 ;;
    gvar) echo 1 0 1 0 0 36 7 0 0 36 0 0 11 11 11 11 11 11 \
        1 10 12 0xA000 0x4000 0x0081 0x4101 0xF401 0xF483 0x8700 0 ;;
    esac
}

# sfnt TABLE... prints a font that has these tables, as well as those that every font needs.
sfnt() {
    local names offset data body=()
    [[ $* = *cmap* ]] || set -- "$@" cmap
    mapfile -t names < <(printf '%s\n' "$@" glyf head hhea hmtx loca maxp name post | LC_ALL=C sort)
    offset=$((12 + 16 * ${#names[@]}))
    printf %b "$(words 1 0 ${#names[@]} 0 0 0)"
    for name in "${names[@]}"; do
        read -ra data <<<"$(table "$name")"
        printf %b "${name:0:4}$(words 0 0 0 $offset 0 $((2 * ${#data[@]})))"
        ((${#data[@]} % 2 == 0)) || data+=(0)
        body+=("${data[@]}")
        offset=$((offset + 2 * ${#data[@]}))
    done
    printf %b "$(words "${body[@]}")"
}
