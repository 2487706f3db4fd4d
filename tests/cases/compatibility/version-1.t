# Files of version 1, which every later release must open. Never make them again, and never change
# what they give.
$ vfdc language-1.vfd -Werror && vfdrun --strict language-1.bin --events language-1.events --expect language-1.png --text | grep .
emit 7 41
Version 1 65 72 C �
120 21.5 00FF
 sum 150
2 3 11 GU-D
raw
on 46
                          One
                          Two
                          Three
           OK     Box
# An image gives its screen, and so does an object when it is linked anew.
$ for family in gu-d gu-39xx gu-7000 gt-cp lc070; do
>     vfdrun --strict --text --expect $family-1.png $family-1.bin
>     vfdld $family-1.vfo -o new.bin && vfdrun --strict --text --expect $family-1.png new.bin >/dev/null
>     vfddump $family-1.vfo >/dev/null && vfddump $family-1.bin >/dev/null
> done
emit 1 6
Count 42
GU-39xx ��
GU-7000
GT-CP
LC070
$ vfdflash --port sim:new.state gt-cp-1.bin >/dev/null && vfdrun --state new.state --text --expect gt-cp-1.png
GT-CP
# What no screen shows: switches, a Program Macro, pauses, and streams for the host.
$ vfdld gu-d-1.vfo -o /dev/null --map - | grep 'vendor\|touch_\|autostart'
  slot 3           5  vendor  (Program Macro)
  19            0x01  autostart
  59            0x05  touch_sensitivity
$ vfddump gu-d-1.bin --format vfd | grep 'setting\|vendor'
vfddump: warning: program main is left out: its source cannot be rebuilt from bytecode, which --format listing shows
store_macro(number: 3, interval: 0ms, idle: 0ms, x"74 61 62 6C 65"); // <vendor> a Program Macro
set_switch(number: 59, value: 0x05); // setting touch_sensitivity = 5
set_switch(number: 19, value: 0x01); // setting autostart = 0x01 <splash>
$ vfddump lc070-1.bin --format vfd | grep 'wait\|later'
// Not in the stream: later, kept by the host.
wait(50ms); // the host waits
# A state file has its macros, pictures, switches, blob, characters, font and comment.
$ vfdrun --strict --state gu-d-1.state --text

   GU-D
$ vfdrun --strict --state gt-cp-1.state --text --expect gt-cp-1.png
GT-CP
$ asked() { echo "$2" | vfdc --model "$1" --format stream - | vfdrun --strict --model "$1" --state "$3" --replies got - >/dev/null; }
$ asked GT480X272A-C903PA 'read_memory(5, 0x31, 0);' gt-cp-1.state; tail -c 5 got; echo
table
$ asked LC070LA1RB 'read_comment();' lc070-1.state; grep -ao first got
first
$ echo 'raw(x"1F 28 65 21 01 1B 25 01 41 1B 74 FF 80 81");' | vfdc --model GU256X32D-3900 --format stream - >in.stream
$ dots in.stream 18 8 --model GU256X32D-3900 --state gu-39xx-1.state
#####.............
#...#.............
#...#..##...###...
#...#.#..#..#..#..
#...#.####..###...
#...#.#..#..#..#..
#####.#..#..###...
..................
# Between them the files have every record of version 1.
$ for kind in vfo bin state; do
>     cat ./*-1.$kind | grep -aoE 'MODL|SECT|SWCH|LIVE|BLCK|MACR|SETU|PAUS|STRM|PROG|SYMB|PAGE|CHAR|FONT|FILE' | sort -u | xargs
> done
LIVE MODL SECT SWCH
BLCK LIVE MACR MODL PAUS PROG SETU STRM SWCH SYMB
CHAR FILE FONT MACR MODL PAGE SWCH
