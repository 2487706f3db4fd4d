# shellcheck shell=bash
# shellcheck disable=SC2154 # bench/run sets the folders, and `measure` its results
# What the benchmark measures: each row_NAME runs in an empty folder, and prints lines of the table.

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
    report 'Flash ten interface screens, GT-CP' 'Raw 16-bit pixels' bytes $((10 * 800 * 480 * 2)) \
        "$(sent 'in all' ours.bin)" at_most 0.125
}

# flash_noise MODEL WIDTH HEIGHT BITS COUNT prints the pictures' own bytes, and the bytes sent.
flash_noise() {
    declare_noise "$2" "$3" "$5" >noise.vfd
    build "$1" noise
    echo $(($2 * $3 * $4 * $5 / 8)) "$(sent 'in all' noise.bin)"
}

# Of lines that start with two figures, prints the one whose second is largest against its first.
worst_ratio() {
    awk '$1 <= 0 || $2 <= 0 { exit 1 } $2 / $1 > worst { worst = $2 / $1; line = $0 } END { print line }' "$@"
}

row_noise() {
    local theirs ours
    need noise
    {
        flash_noise $mono 256 64 1 100
        flash_noise GU256X64D-3900 256 64 1 100
        flash_noise $color 800 480 16 10
    } >sizes
    worst_ratio sizes >worst
    read -r theirs ours <worst
    report 'Flash pictures of noise, the worst family' 'Raw pixels' bytes "$theirs" "$ours" at_most 1.01
}

# reflash MODEL changes|grows prints the bytes allowed, the bytes sent, and those of a full flash.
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
    sed "s|/100.png|/$2.png|" old.vfd >new.vfd
    build "$1" old
    build "$1" new -o whole.bin
    build "$1" new --keep-layout old.bin --map new.map

    rm -f state
    vfdflash --port sim:state old.bin
    vfdflash --port sim:state --since old.bin new.bin
    vfdrun whole.bin -o expected.png
    vfdrun --state state --expect expected.png

    room=4096
    [ "$1" = $mono ] || room=$(awk '$3 == "picture100" { print $2 }' new.map)
    echo $((2 * room + $(sent macro whole.bin))) "$(sent 'in all' --since old.bin new.bin)" \
        "$(sent 'in all' whole.bin)"
}

# report_reflash FAMILY MODEL
report_reflash() {
    local allowed ours theirs
    reflash "$2" changes >sizes
    reflash "$2" grows >>sizes
    worst_ratio sizes >worst
    read -r allowed ours theirs <worst
    report "Reflash one icon of 200, $1 (\`--keep-layout\`, \`--since\`)" 'A full flash' bytes \
        "$theirs" "$ours" within "$allowed"
}

# flash_time [OPTION...] prints the microseconds, on the emulator's clock, from the start of
# block.bin's one write until the module is asked whether it has finished.
flash_time() {
    rm -f module.state
    vfdflash --port sim:module.state --trace trace "$@" block.bin
    awk '$2 == ">" { if ($1 - last > longest) longest = $1 - last; last = $1 }
         END { printf "%d\n", longest * 1e6 }' trace
}

row_boost() {
    local n
    need noise
    for n in {0..7}; do
        echo "image picture$n = \"noise/noise.ppm\"" \
            "(crop: [$n, $n, 512, 128], address: $((0x10000 + n * 0x2000)));"
    done >block.vfd
    build GU256X128C-3900B block
    report 'Flash a 64 KB block, GU-3900B' '38,400 baud' time "$(flash_time --flash-baud 38400)" \
        "$(flash_time)" at_most 0.333
}

row_reflash() {
    need icons
    report_reflash GU-D $mono
    report_reflash GT-CP $color
}

row_animation() {
    need animation
    echo 'image ball = "animation/ball.gif"; macro play (autostart: true) { animate(ball, 0, 0); }' \
        >ball.vfd
    build $mono ball
    build $mono ball -O0 -o whole.bin
    same_screen whole.bin ball.bin 2500ms
    report 'Flash an animation of 60 frames, GU-D' 'Whole frames' bytes $((60 * 256 * 64 / 8)) \
        "$(sent 'in all' ball.bin)" at_most 0.1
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
    local example plain tight all_plain=0 all_tight=0 count=0 smaller=0
    for example in "$source"/examples/*.vfd; do
        plain=$(commands_size -O0 "$example")
        tight=$(commands_size "$example")
        ((plain > 0)) || continue # it has only a program
        all_plain=$((all_plain + plain)) all_tight=$((all_tight + tight))
        count=$((count + 1)) smaller=$((smaller + (tight < plain)))
    done
    plain=$(show bytes $all_plain)
    tight=$(show bytes $all_tight)
    print_line "The examples' commands: $smaller of $count get smaller" "\`vfdc -O0\`" "$plain" \
        "$tight" "$(show ratio "$(calculate "$all_tight / $all_plain")")" 'each smaller' \
        "$(verdict "$smaller == $count")"
}

# With `exact`, the compiler adds no commands for the other readings, and does not optimise.
row_readings() {
    local example bare=0 guarded=0
    cp -R "$source/examples" .
    for example in examples/*.vfd; do
        guarded=$((guarded + $(commands_size -O0 "$example")))
        sed -i 's/^\(target "[^"]*"\);/\1 (exact: true);/' "$example"
        bare=$((bare + $(commands_size -O0 "$example")))
    done
    report "The examples' commands, made to suit every reading" "\`exact: true\`" bytes "$bare" \
        "$guarded" at_most 1.05
}

row_line() {
    BUILD=$build "$source/bench/line-use" >shares
    report 'Use of a simulated line at 115,200 baud, the worst case' 'The baud rate' percent 100 \
        "$(sort -n shares | awk 'NR == 1 { print $1 }')" at_least 0.95
}

# convert_pngs SET
convert_pngs() {
    local their_elapsed their_peak
    need "$1"
    declare_pictures "$1" 100 >"$1.vfd"
    measure 3 taskset -c "$two_cores" "$convert" "$inputs/$1"/{0..99}.png -depth 8 rgb:raw
    their_elapsed=$elapsed their_peak=$peak
    measure 3 taskset -c "$two_cores" vfdc -j 2 -I "$inputs" --model $color "$1.vfd"
    report "Build 100 PNG $1: time" ImageMagick time "$their_elapsed" "$elapsed" faster 1.5
    report "Build 100 PNG $1: memory" ImageMagick memory "$their_peak" "$peak" \
        within $(($(wc -c <"$1.bin") * 3 / 2 + 64000000))
}

row_pngs() {
    convert_pngs screens
    convert_pngs photographs
}

# The two take turns, so that a slow second on the machine cannot decide the ratio.
row_logo() {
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
    for _ in {1..10}; do
        measure 30 "$convert" "$inputs/logo/logo.png" -depth 1 gray:raw
        echo "$elapsed" >>theirs
        measure 30 vfdc -I "$inputs" --model $mono screen.vfd
        echo "$elapsed" >>ours
    done
    report 'Build one screen with a logo' ImageMagick time "$(sort -n theirs | sed -n 1p)" \
        "$(sort -n ours | sed -n 1p)" faster 4
}

# emulate MODEL SECONDS STATEMENTS measures a macro that runs for that long on the module's clock.
# The macro ends by reading a port, because the emulator never skips a pass that sends a reply.
emulate() {
    echo "image logo = \"logo/logo.png\"; macro run_on (autostart: true) { $3 read_port(0); }" >macro.vfd
    build "$1" macro
    measure 2 vfdrun macro.bin --at "$2s" -o macro.png
}

# emulate_macros KIND MODEL TARGET
emulate_macros() {
    local no_waits
    local frame='draw(logo, 0, 0); text("Load ", format(5 * i, 3), " %", x: 136, y: 8);
        fill(136, 48, 5 * (i + 1), 8);'
    emulate "$2" 3600 "clear(); for i in 0..20 { $frame wait(100ms); }"
    report "Emulate a macro that draws ten times a second, $1" 'Real time' time 3600e6 "$elapsed" \
        faster "$3"

    emulate "$2" 300 "clear(); const i = 10; $frame"
    no_waits=$elapsed
    emulate "$2" 300 'horizontal_scroll_mode(); scroll_speed(1); text("Boiler 3: flow 72, return 54. ");'
    report "Emulate a macro that scrolls or never waits, $1" 'Real time' time 300e6 \
        $((no_waits > elapsed ? no_waits : elapsed)) faster "$3"
}

row_emulator() {
    need logo
    emulate_macros monochrome $mono 5000
    emulate_macros colour $color 200
}

# Each reads what an earlier one wrote.
tools=(
    "vfdc large.vfd -c --model $color -I inputs"
    'vfdld large.vfo'
    'vfddump large.bin'
    'vfdrun large.bin -o large.png'
    'vfdflash --port sim:state large.bin'
)

# measure_tools SIZE adds each tool's processor time to TOOL.time.SIZE, and its peak memory to
# TOOL.memory.SIZE.
measure_tools() {
    local tool runs
    for tool in "${tools[@]}"; do
        # A second flash would not find a blank module.
        [[ $tool = *sim:* ]] && runs=1 || runs=3
        # shellcheck disable=SC2086 # a word for each argument
        measure $runs $tool
        echo "$processor" >>"${tool%% *}.time.$1"
        echo "$peak" >>"${tool%% *}.memory.$1"
    done
    rm -f state large.*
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

# report_growth TOOL gives its worst growth in time, and in memory, over the inputs. Linear growth
# is at most 10 times. Time is allowed 15, since the larger input outgrows the processor's caches.
report_growth() {
    local time_1 time_10 memory_1 memory_10 small large time memory
    paste "$1".time.{1,10} | worst_ratio >worst
    paste "$1".memory.{1,10} | worst_ratio >>worst
    { read -r time_1 time_10 && read -r memory_1 memory_10; } <worst
    small=$(show time "$time_1")
    large=$(show time "$time_10")
    time=$(calculate "$time_10 / $time_1")
    memory=$(calculate "$memory_10 / $memory_1")
    print_line "\`$1\` on ten times the input: time; memory" 'A tenth of it' "$small" "$large" \
        "$(show ratio "$time"); $(show ratio "$memory")" 'at most 15x; 10.5x' \
        "$(verdict "$time <= 15 && $memory <= 10.5")"
}

row_growth() {
    local size tool
    need tiles
    need noise
    ln -s "$inputs" inputs
    for size in 1 10; do
        write_statements $((size * 10000)) >large.vfd
        measure_tools $size
        write_tiles $((size * 1000)) >large.vfd
        measure_tools $size
        # 290 screens of noise are 95 % of a GT-CP's flash.
        declare_noise 800 480 $((size * 29)) >large.vfd
        measure_tools $size
    done
    for tool in "${tools[@]}"; do
        report_growth "${tool%% *}"
    done
}

# worst_refusal UNIT prints the largest figure that bench/limits gave in that unit for a refusal.
worst_refusal() {
    sed -n "/ \[1\] /s/.* \([0-9.]*\) $1 .*/\1/p" cases | sort -n | tail -n 1
}

row_refusals() {
    "$source/bench/limits" "$build" >cases || [ $? = 1 ] || die "$(grep -v '^ok' cases)"
    report 'Refuse an input that is past a limit: the slowest' - time '' \
        "$(calculate "$(worst_refusal s) * 1e6")" within 1e6
    report 'Refuse an input that is past a limit: the most memory' - memory '' \
        "$(calculate "$(worst_refusal MB) * 1e6")" within 256e6
}

# The target is an eighth of an ATmega328P's flash.
row_bytecode() {
    local name bytes
    for name in menu thermostat; do
        vfdc "$source/examples/$name.vfd" -o "$name.bin" --map "$name.map"
        bytes=$(awk '/bytes of flash/ { sum += $2 } END { print sum }' "$name.map")
        report "The bytecode of \`examples/$name.vfd\`" - bytes '' "$bytes" within 4096
    done
}

row_programs() {
    local size limit what
    "$source/bench/program-sizes" >sizes
    while IFS=$'\t' read -r size limit what; do
        if [ "$limit" = - ]; then
            print_line "Bytecode: $what" - - "$(show bytes "$size")" - - -
        else
            report "Bytecode: $what" - bytes '' "$size" within "$limit"
        fi
    done <sizes
}

row_runtime() {
    local what size limit
    "$source/bench/runtime-size" >sizes || grep -q limit sizes
    while read -r what size _ _ limit; do
        report "The runtime on a Cortex-M0: ${what%:}" - bytes '' "$size" within "${limit%)}"
    done < <(grep limit sizes)
}
