# shellcheck shell=sh
# A scene is a source NAME.vfd in this folder that defines show(value). The tests and the gallery
# both show it with the value 72.

MONO=GU256X64C-D903M
COLOR=GTWQ043C3A00PA
NORITAKE="$MONO GU256X64D-3900 GU256X64D-3900B GU-7000,width=256,height=64,memory_width=512,generation=D $COLOR"

# Without the machine's fonts, only the 5×7 face has shapes. So a GT-CP magnifies that.
echo '<fontconfig></fontconfig>' >fonts.conf
export FONTCONFIG_FILE="$PWD/fonts.conf"

# stage MODEL SCENE STATEMENTS compiles the scene, and then the statements, to stage.bin.
stage() {
    printf 'include "%s.vfd";\n%s\n%s\n' "$SOURCE/tests/cases/stdlib/$2" \
        'def prepare() { if (has("use_background")) { font_size(8); magnify(2, 2); } }' "$3" >stage.vfd
    # Only one scene writes in a declared font on a colour, which an LC070 may not keep.
    allowed=
    [ "$2" != typeface ] || allowed=-Wno-opaque-graphic
    vfdc -Wall -Werror ${allowed:+"$allowed"} --model "$1" stage.vfd -o stage.bin
}

# photograph MODEL SCENE [OPTION...] runs the scene with constants.
photograph() {
    stage "$1" "$2" 'prepare(); show(72);' && shift 2 && vfdrun --strict stage.bin "$@"
}

# golden SCENE [OPTION...] compares it with its pictures.
golden() {
    scene=$1
    shift
    photograph "$MONO" "$scene" --expect "$scene.png" "$@" &&
        photograph "$COLOR" "$scene" --expect "$SOURCE/docs/gallery/$scene-color.png" "$@"
}

# agrees SCENE [MODELS] complains unless, on a model of each family, the scene draws something, and
# a program that has shown other values first ends with the same screen as the constants give.
agrees() {
    scene=$1
    shift
    for model in ${1:-$NORITAKE LC070LA1RB}; do
        if ! { photograph "$model" "$scene" -o constant.png &&
            ! vfdrun --model "$model" /dev/null --expect constant.png 2>/dev/null &&
            stage "$model" "$scene" 'extern var value = 72;
                program p { prepare(); for other in [28, -69, 0] { show(value + other); } } run(p);' &&
            vfdrun --strict stage.bin --at 5min --expect constant.png; }; then
            echo "$scene fails on $model"
        fi
    done
}

# steady SCENE draws it twice, stops the second drawing at many points, and prints those at which
# the screen is not as the first one left it.
steady() {
    stage "$MONO" "$1" 'show(72);' && vfdrun stage.bin -o whole.png &&
        vfdc --model "$MONO" --format stream stage.vfd -o stream --map map || return
    size=$(awk '/^Live stream/ { print $3 }' map)
    tail -c "$size" stream >live
    for cut in $(seq 1 $((size / 20 + 1)) "$size"); do
        head -c "$cut" live | cat stream - >twice
        vfdrun --model "$MONO" twice --expect whole.png 2>/dev/null ||
            echo "$1 flickers after $cut bytes"
    done
}

# refused MODEL STATEMENTS prints the first error.
refused() {
    printf 'include "%s.vfd";\n' widgets pages saver >in.vfd
    echo "$2" >>in.vfd
    vfdc --model "$1" in.vfd 2>&1 | sed -n '1s/.*error: //p'
}
