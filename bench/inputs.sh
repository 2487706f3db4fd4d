# shellcheck shell=bash
# shellcheck disable=SC2154 # bench/run sets the folder, `convert` and the font
# The benchmark's pictures. ImageMagick draws them from fixed seeds and writes the files, so that
# none has been through our own code.

# pick COUNT sets `picked` to a number below COUNT. $RANDOM differs between versions of bash.
pick() {
    seed=$(((seed * 1103515245 + 12345) % (1 << 31)))
    picked=$(((seed >> 8) % $1))
}

# need SET makes $inputs/SET with make_SET, unless an earlier run did with this very file.
need() {
    local folder=$inputs/$1
    cmp -s "${BASH_SOURCE[0]}" "$folder/made-by" && return
    rm -rf "$folder"
    mkdir -p "$folder"
    (cd "$folder" && seed=1 && "make_$1")
    cp "${BASH_SOURCE[0]}" "$folder/made-by"
}

words=(Boiler Pressure Flow Return Outside Humidity Pump Valve Timer Filter Supply Exhaust)
units=(°C bar % rpm l/min kW)
accents=('#2f81f7' '#3fb950' '#d29922' '#f85149' '#a371f7' '#1fb5ad')
# The ground, a panel, text and muted text.
themes=('#0d1117 #1c2330 #f0f6fc #8b98a9' '#e9edf2 #ffffff #1b2430 #66727f')

# These print ImageMagick's drawing commands.

# label X Y SIZE COLOUR TEXT
label() {
    echo "stroke none fill '$4' font-size $3 text $1,$2 '$5'"
}

# slab X Y WIDTH HEIGHT RADIUS COLOUR
slab() {
    echo "stroke none fill '$6' roundrectangle $1,$2 $(($1 + $3 - 1)),$(($2 + $4 - 1)) $5,$5"
}

# card X Y is a panel with a name, a reading, and a bar, a dial or a graph.
card() {
    local x=$1 y=$2 accent reading points='' i
    pick ${#accents[@]} && accent=${accents[picked]}
    pick 1000 && reading=$((picked / 10)).$((picked % 10))
    slab "$x" "$y" 245 152 10 "$panel"
    pick ${#words[@]} && label $((x + 16)) $((y + 28)) 16 "$muted" "${words[picked]}"
    pick ${#units[@]} && label $((x + 16)) $((y + 72)) 32 "$ink" "$reading ${units[picked]}"
    pick 3
    case $picked in
    0)
        slab $((x + 16)) $((y + 96)) 213 14 7 "$ground"
        pick 190 && slab $((x + 16)) $((y + 96)) $((20 + picked)) 14 7 "$accent"
        label $((x + 16)) $((y + 134)) 13 "$muted" "Limit $picked, set by the installer"
        ;;
    1)
        pick 200
        echo "fill none stroke-width 8 stroke '$ground' ellipse $((x + 200)),$((y + 112)) 26,26 0,360"
        echo "stroke '$accent' ellipse $((x + 200)),$((y + 112)) 26,26 90,$((150 + picked))"
        label $((x + 16)) $((y + 120)) 13 "$muted" "Running for $picked h"
        ;;
    2)
        for i in {0..14}; do
            pick 48 && points+=" $((x + 16 + 15 * i)),$((y + 90 + picked))"
        done
        echo "fill none stroke-width 2 stroke '$accent' polyline $points"
        ;;
    esac
}

# A title bar, six cards and four buttons, all with soft edges.
screen() {
    local i
    slab 0 0 800 56 1 "$panel"
    pick ${#words[@]} && label 16 37 24 "$ink" "${words[picked]} overview"
    pick 50 && label 720 35 18 "$muted" "12:$((10 + picked))"
    for i in {0..5}; do
        card $((16 + 261 * (i % 3))) $((72 + 168 * (i / 3)))
    done
    for i in {0..3}; do
        pick ${#accents[@]} && slab $((16 + 196 * i)) 410 180 54 12 "${accents[picked]}"
        pick ${#words[@]} && label $((60 + 196 * i)) 444 20 '#ffffff' "${words[picked]}"
    done
}

make_screens() {
    local n ground panel ink muted
    for n in {0..99}; do
        read -r ground panel ink muted <<<"${themes[n % 2]}"
        screen >drawing
        "$convert" -size 800x480 "xc:$ground" -font "$font" -draw "$(<drawing)" "PNG24:$n.png"
    done
}

# Views of one large scene: soft shapes, finer detail, and a sensor's grain. A PNG of one is about
# half of its raw size, as a photograph's is.
make_photographs() {
    local n
    "$convert" -seed 1 -size 1600x1200 plasma:fractal -blur 0x1.5 -attenuate 0.15 +noise Gaussian \
        -depth 8 scene.ppm
    for n in {0..99}; do
        "$convert" "scene.ppm[800x480+$((n % 10 * 80))+$((n / 10))$((n % 7))]" +repage "PNG24:$n.png"
    done
    rm scene.ppm
}

# Parts of it at different places are different pictures, and none can be compressed.
make_noise() {
    "$convert" -seed 1 -size 1100x600 xc: +noise Random -depth 8 noise.ppm
}

# icon FILE SIZE TEXT. The ground is dark, so that the text shows on a monochrome model too.
icon() {
    pick ${#accents[@]}
    "$convert" -size "$2x$2" xc:black -font "$font" \
        -draw "$(slab 0 0 "$2" "$2" 10 "${accents[picked]}")" \
        -draw "$(slab 3 3 $(($2 - 6)) $(($2 - 6)) 7 '#1c2330')" \
        -fill white -pointsize $(($2 * 2 / 5)) -gravity center -annotate 0 "$3" "PNG24:$1"
}

make_icons() {
    local n
    for n in {0..199}; do
        icon "$n.png" 48 "$n"
    done
    icon changes.png 48 New
    icon grows.png 64 New
}

# 10,000 files of 16×16.
make_tiles() {
    "$convert" -seed 1 -size 1600x1600 xc: +noise Random -depth 8 -crop 16x16 +repage PNG24:%d.png
}

# A ball of 16 dots that bounces across a frame with a title.
make_animation() {
    local n x y
    for n in {10..69}; do
        x=$((4 * n - 30)) y=$((28 + (n % 12 - 6) * (n % 12 - 6) * 2 / 3))
        "$convert" -size 256x64 xc:black -font "$font" +antialias \
            -draw "fill none stroke white rectangle 0,0 255,63 $(label 6 14 12 white 'Please wait')" \
            -draw "fill white circle $x,$y $((x + 7)),$y" "$n.png"
    done
    "$convert" -delay 5 ./*.png ball.gif
}

make_logo() {
    "$convert" -size 128x48 xc:black -font "$font" \
        -draw "fill none stroke white stroke-width 4 circle 22,24 38,24" \
        -draw "$(label 14 33 22 white K) $(label 46 33 24 white Kessel)" PNG32:logo.png
}
