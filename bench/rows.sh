# shellcheck shell=bash
# shellcheck disable=SC2154 # bench/run sets the folders, and `measure` its results
# What the benchmark measures: a function for each row, which runs in an empty folder.

mono=GU256X64C-D903M
color=GT800X480A-C903PA

# declare_pictures SET COUNT [OPTIONS] prints the declarations of picture0, picture1 and so on.
declare_pictures() {
    local n
    for ((n = 0; n < $2; n++)); do
        echo "image picture$n = \"$1/$n.png\"${3:+ ($3)};"
    done
}

# declare_noise WIDTH HEIGHT COUNT
declare_noise() {
    local n
    for ((n = 0; n < $3; n++)); do
        echo "image picture$n = \"noise/noise.ppm\" (crop: [$n, $((n % 100)), $1, $2]);"
    done
}

# build MODEL NAME [OPTION...] compiles NAME.vfd.
build() {
    vfdc -I "$inputs" --model "$1" "$2.vfd" "${@:3}"
}

# sent STEP [OPTION...] IMAGE prints the bytes that vfdflash sends in the steps that match.
sent() {
    vfdflash --dry-run "${@:2}" | awk -v step="$1" '$0 ~ step { sum += $1 } END { print sum + 0 }'
}

# same_screen A.bin B.bin TIME ends the benchmark unless both show the same pixels at that time.
same_screen() {
    vfdrun "$1" --at "$3" -o expected.png
    vfdrun "$2" --at "$3" --expect expected.png
}

row_screens() {
    local n
    need screens
    for n in {0..9}; do
        echo "draw(picture$n, 0, 0); wait(2s);"
    done >show
    declare_pictures screens 10 | cat - show >ours.vfd
    declare_pictures screens 10 'format: rgb16' | cat - show >raw.vfd
    build $color ours
    build $color raw
    for n in {0..9}; do
        same_screen raw.bin ours.bin $((2 * n + 1))s
    done
    report 'Ten interface screens, GT-CP' bytes $((10 * 800 * 480 * 2)) "$(sent 'in all' ours.bin)" \
        at_most 0.125
}

# flash_noise FAMILY MODEL WIDTH HEIGHT BITS COUNT
flash_noise() {
    declare_noise "$3" "$4" "$6" >noise.vfd
    build "$2" noise
    report "Pictures of noise, $1" bytes $(($3 * $4 * $5 * $6 / 8)) "$(sent 'in all' noise.bin)" \
        at_most 1.01
}

row_noise() {
    need noise
    flash_noise GU-D $mono 256 64 1 100
    flash_noise GU-39xx GU256X64D-3900 256 64 1 100
    flash_noise GT-CP $color 800 480 16 10
}

# reflash FAMILY MODEL changes|grows
reflash() {
    local n room
    {
        declare_pictures icons 200
        echo 'macro menu (autostart: true) {'
        for n in {0..3}; do
            echo "draw(picture$((98 + n)), $((64 * n)), 0);"
        done
        echo '}'
    } >old.vfd
    sed "s|/100.png|/$3.png|" old.vfd >new.vfd
    build "$2" old
    build "$2" new -o whole.bin
    build "$2" new --keep-layout old.bin --map new.map

    rm -f state
    vfdflash --port sim:state old.bin
    vfdflash --port sim:state --since old.bin new.bin
    vfdrun whole.bin -o expected.png
    vfdrun --state state --expect expected.png

    room=4096
    [ "$1" = GU-D ] || room=$(awk '$3 == "picture100" { print $2 }' new.map)
    report "Reflash, one icon of 200 $3, $1" bytes "$(sent 'in all' whole.bin)" \
        "$(sent 'in all' --since old.bin new.bin)" within $((2 * room + $(sent macro whole.bin)))
}

row_reflash() {
    need icons
    reflash GU-D $mono changes
    reflash GU-D $mono grows
    reflash GT-CP $color changes
    reflash GT-CP $color grows
}

row_animation() {
    need animation
    echo 'image ball = "animation/ball.gif"; macro play (autostart: true) { animate(ball, 0, 0); }' \
        >ball.vfd
    build $mono ball
    build $mono ball -O0 -o whole.bin
    same_screen whole.bin ball.bin 2500ms
    report 'Animation of 60 frames, GU-D' bytes $((60 * 256 * 64 / 8)) "$(sent 'in all' ball.bin)" \
        at_most 0.1
}

# commands_size [OPTION...] SOURCE prints the bytes in its macros and its live stream.
commands_size() {
    vfdc "$@" -o /dev/null --map - | awk '
        /^[A-Z]/ { in_macros = /^Macros/ }
        in_macros && /^ / && !/[(]free[)]/ { sum += $($1 == "slot" ? 3 : 2) }
        /^Live stream/ { sum += $3 }
        END { print sum + 0 }'
}

row_examples() {
    local example plain tight all_plain=0 all_tight=0
    for example in "$source"/examples/*.vfd; do
        plain=$(commands_size -O0 "$example")
        tight=$(commands_size "$example")
        all_plain=$((all_plain + plain)) all_tight=$((all_tight + tight))
        ((tight <= plain)) || report "Commands of ${example##*/}" bytes "$plain" "$tight" at_most 1
    done
    report "The examples' macros and live streams" bytes $all_plain $all_tight within $((all_plain - 1))
}

row_line() {
    local least
    BUILD=$build "$source/bench/line-use" >lines || grep -q 'in use' lines
    least=$(sed -n 's/.*in use \([0-9.]*\) %.*/\1/p' lines | sort -n | head -n 1)
    report 'Line use at 115,200 baud, the worst case' percent 100 "$least" at_least 0.95
}

# convert_pngs SET
convert_pngs() {
    local their_elapsed their_processor their_peak
    need "$1"
    declare_pictures "$1" 100 >"$1.vfd"
    measure 3 taskset -c "$two_cores" "$convert" "$inputs/$1"/{0..99}.png -depth 8 rgb:raw
    their_elapsed=$elapsed their_processor=$processor their_peak=$peak
    measure 3 taskset -c "$two_cores" vfdc -j 2 -I "$inputs" --model $color "$1.vfd"
    report "100 PNGs, $1: time" time "$their_elapsed" "$elapsed" faster 1.5
    report "100 PNGs, $1: processor time" time "$their_processor" "$processor" faster
    report "100 PNGs, $1: memory" memory "$their_peak" "$peak" \
        within $(($(wc -c <"$1.bin") * 3 / 2 + 64000000))
}

row_pngs() {
    convert_pngs screens
    convert_pngs photographs
}

row_logo() {
    local theirs
    need logo
    cat >screen.vfd <<-EOF
	image logo = "logo/logo.png";
	macro splash (autostart: true) {
	    clear();
	    draw(logo, 0, 8);
	    text("Boiler 3: 72 °C", x: 136, y: 24);
	    box(132, 16, 120, 24);
	}
	EOF
    measure 100 "$convert" "$inputs/logo/logo.png" -depth 1 gray:raw
    theirs=$elapsed
    measure 100 vfdc -I "$inputs" --model $mono screen.vfd
    report 'One screen with a logo' time "$theirs" "$elapsed" faster 4
}

# run_an_hour KIND MODEL TARGET: ten times a second, the macro draws a picture, a reading and a bar.
# The emulator skips passes that only repeat, which it cannot do for a macro that replies.
run_an_hour() {
    cat >hour.vfd <<-EOF
	image logo = "logo/logo.png";
	macro status (autostart: true) {
	    clear();
	    for i in 0..20 {
	        draw(logo, 0, 0);
	        text("Load ", format(5 * i, 3), " %", x: 136, y: 8);
	        fill(136, 48, 5 * (i + 1), 8);
	        wait(100ms);
	    }
	    if (REPLIES) read_port(0);
	}
	EOF
    build "$2" hour -D REPLIES=false
    measure 3 vfdrun hour.bin --at 3600s -o hour.png
    report "An hour of a macro, $1" time 3600000000 "$elapsed" faster "$3"
    build "$2" hour -D REPLIES=true
    measure 2 vfdrun hour.bin --at 3600s -o hour.png
    report "An hour of a macro that replies, $1" time 3600000000 "$elapsed" faster "$3"
}

row_hour() {
    need logo
    run_an_hour monochrome $mono 5000
    run_an_hour colour $color 200
}

# Each reads what an earlier one wrote.
tools=(
    "vfdc large.vfd -c --model $color -I inputs"
    'vfdld large.vfo'
    'vfddump large.bin'
    'vfdflash --dry-run large.bin'
    'vfdrun large.bin -o large.png'
    'vfdflash --port sim:state large.bin'
)

# Prints a line for each tool: its processor time, its peak, and its name.
measure_tools() {
    local tool runs
    for tool in "${tools[@]}"; do
        # A second flash would not find a blank module.
        [[ $tool = *sim:* ]] && runs=1 || runs=3
        # shellcheck disable=SC2086 # a word for each argument
        measure $runs $tool
        echo "$processor $peak ${tool%% large.*}"
    done
    rm -f state large.*
}

# scale WHAT COUNT COMMAND... compares the tools on the sources of `COMMAND COUNT` and of ten times
# COUNT. Linear growth is at most 10 ×, and quadratic would be near 100 ×. Time is allowed more than
# 10 × because the larger input outgrows the processor's caches.
scale() {
    local size tool time_1 peak_1 time_10 peak_10
    ln -s "$inputs" inputs
    for size in 1 10; do
        "${@:3}" $((size * $2)) >large.vfd
        measure_tools >"costs.$size"
    done
    while read -r time_1 peak_1 tool && read -r time_10 peak_10 _ <&3; do
        report "$1, \`$tool\`: time" time "$time_1" "$time_10" at_most 15
        report "$1, \`$tool\`: memory" memory "$peak_1" "$peak_10" at_most 10.5
    done <costs.1 3<costs.10
}

write_statements() {
    awk -v count="$1" 'BEGIN {
        for (n = 0; n < count / 5; n++) {
            printf "const LEVEL%d = %d;\n", n, n % 100
            printf "cursor(%d, %d);\n", n * 7 % 700, n * 13 % 440
            printf "color(#%06x);\n", n * 40503 % 16777216
            printf "text(\"Level \", LEVEL%d);\n", n
            printf "fill(%d, %d, LEVEL%d + 1, 8);\n", n * 11 % 700, n * 17 % 470, n
        }
    }'
}

write_tiles() {
    local n
    declare_pictures tiles "$1"
    for ((n = 0; n < $1; n++)); do
        echo "draw(picture$n, $((n % 50 * 16)), $((n / 50 % 30 * 16)));"
    done
}

row_statements() {
    scale '100,000 statements' 10000 write_statements
}

row_pictures() {
    need tiles
    scale '10,000 pictures' 1000 write_tiles
}

# 290 screens of noise are 95 % of a GT-CP's flash.
row_flash() {
    need noise
    scale 'A full flash' 29 declare_noise 800 480
}

row_runtime() {
    local what size limit
    "$source/bench/runtime-size" >sizes || grep -q limit sizes
    while read -r what size _ _ limit; do
        report "Runtime on a Cortex-M0: ${what%:}" bytes '' "$size" within "${limit%)}"
    done < <(grep limit sizes)
}
