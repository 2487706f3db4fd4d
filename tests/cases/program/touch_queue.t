# Every tap is seen, in order, however busy the program was.
$ ran() { printf '%s\n' "$2" >in.vfd; vfdrun --model "$1" in.vfd --strict --events events --at 20s -o /dev/null "${@:3}" | cut -d' ' -f2 | xargs; }
$ areas='if (has("touch_area")) for i in 0..9 { touch_area(i + 1, 50 * i, 0, 50, 50); }'
$ panel_taps() { local t=100 n; for n; do echo "${t}ms touch $((50 * n - 25)) 20"; echo "$((t + 100))ms release"; ((t += 250)); done >events; }
$ switch_taps() { local t=100 n; for n; do echo "${t}ms press $n"; echo "$((t + 100))ms release"; ((t += 250)); done >events; }
$ everywhere() {
>     panel_taps $1; ran GTWQ043C3A00PA "program p { $areas $2 } run(p);" "${@:3}"; ran LC070LA1RB "program p { $areas $2 } run(p);" "${@:3}"
>     switch_taps $1; ran GU256X128C-D903M "program p { $2 } run(p);" "${@:3}"
> }

# Thirty taps are more than the queue holds. The rest wait in the host's buffer.
$ keypad='loop { const n = touched_area(); if (n) { emit(n); while (pressed(n)) wait(5ms); } wait(5ms); }'
$ everywhere '4 2 9 9 1 2 3 4 5 6 7 8 9 8 7 6 5 4 3 2 1 1 1 2 2 2 3 3 3 5' "touched(); wait(8s); $keypad" | uniq -c
      3 4 2 9 9 1 2 3 4 5 6 7 8 9 8 7 6 5 4 3 2 1 1 1 2 2 2 3 3 3 5
$ everywhere '4 2 9' "wait(20ms); touched(); wait(1s); $keypad" --baud 38400 | uniq -c
      3 4 2 9

# A tap waits for its own question, even through a long pause between the questions.
$ everywhere '3 1 2 2' 'loop { for n in 1..4 { if (pressed(n)) emit(n); wait(700ms); } }' | uniq -c
      3 3 1 2 2

# A tap that the program never asks about does not hold up those behind it.
$ everywhere '5 1 6 7 1' 'touched(); wait(2s); loop { while (!pressed(1)) wait(20ms); emit(1); while (pressed(1)) wait(20ms); }' | uniq -c
      3 1 1

# A release lasts while the button is redrawn, so the next tap is not taken for a slide.
$ everywhere '4 2 9' 'touched(); wait(1s); loop { const n = touched_area(); if (n) { while (pressed(n)) wait(10ms); wait(150ms); if (!touched()) emit(n); } wait(20ms); }' | uniq -c
      3 4 2 9

# A tap that has been seen is not taken for a long press.
$ everywhere '1' 'while (!touched()) wait(5ms); wait(1s); emit(pressed(1));' | uniq -c
      3 0

# discard_touches() forgets the taps that are waiting.
$ everywhere '1 2 3 4 5 6 7 8 9 1 2' "touched(); wait(2300ms); discard_touches(); $keypad" | uniq -c
      3 1 2

# next_press() gives each press once, however long it is held, and can be discarded too.
$ presses='loop { const n = next_press(); if (n) emit(n); wait(5ms); }'
$ everywhere '4 2 9 9 1 2 3 4 5 6' "next_press(); wait(1s); $presses" | uniq -c
      3 4 2 9 9 1 2 3 4 5 6
$ everywhere '4 2 9' "while (!touched()) wait(5ms); discard_touches(); $presses" | uniq -c
      3 2 9

# On a GU-D that goes for keys that overlap or land together, whether or not they are queued.
$ printf '%s\n' '100ms press 2' '200ms press 5' '300ms release 2' '400ms press 1' '400ms press 32' '600ms release' >events
$ for busy in 0ms 1s; do ran GU256X128C-D903M "program p { next_press(); wait($busy); $presses } run(p);"; done
2 5 1 32
2 5 1 32

# initialize() does not stop the reports.
$ everywhere '4 2 9' "initialize(); $areas wait(1s); $keypad" | uniq -c
      3 4 2 9

# Each tap keeps its own place.
$ panel_taps 4 2; ran GTWQ043C3A00PA 'program p { wait(1s); loop { if (touched()) { wait(300ms); emit(touch_x()); while (touched()) {} } wait(5ms); } } run(p);'
175 75

# A GU-D's report of one switch is not taken for the answer about another, whatever its setting.
$ switch_taps 5
$ for mode in manual all each; do for ask in pressed read_touch_switch; do
>     ran GU128X32D-D903S "setting touch_report = $mode; program p { initialize(); var count = 0; for i in 0..50 { count += $ask(1) + 100 * $ask(5); wait(10ms); } emit(count % 100, 0); emit(count > 0); } run(p);"
> done; done | uniq -c
      6 0 1

# Two switches at once, and a finger that was down before the program began.
$ printf '0 press 1\n300ms press 16\n400ms release 16\n' >events
$ ran GU128X32D-D903S 'wait(200ms); program p { touched(); wait(1s); loop { if (pressed(1)) wait(100ms); else emit(-1); if (pressed(16)) emit(16); } } run(p);'
16

# The standard library refuses a switch that the model lacks.
$ echo 'include "widgets.vfd"; program p { menu(0, 0, 100, 32, ["a", "b"], switches: [8, 16, 32]); }' >in.vfd
$ vfdc --model GU128X32D-D903S in.vfd 2>&1 | grep -o 'error: .*'
error: assertion failed: the touch switches of GU128X32D-D903S are numbered from 1 to 16
[1]
$ vfdc --model GU256X128C-D903M in.vfd -Wno-unused
$ echo 'include "widgets.vfd"; button(17, 0, 0, 40, 16, "OK");' >in.vfd
$ vfdc --model GU128X32D-D903S in.vfd 2>&1 | grep -o 'error: .*'
error: assertion failed: the touch switches of GU128X32D-D903S are numbered from 1 to 16
[1]
