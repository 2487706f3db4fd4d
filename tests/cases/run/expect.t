# A failed expectation says how many pixels differ and where, and still shows the screen.
$ run() { vfdrun --model GU128X32D-D903S "$@"; }
$ printf 'HE' | run - -o he.png
$ printf 'HF' | run - --expect he.png --text --state new.state
vfdrun: error: he.png: 4 pixels differ from the screen, within x 9 to 12 and y 6 to 6
vfdrun: note: he.diff.png shows the difference
HF
[1]
$ test -e new.state
[1]
$ printf 'HE\037(f\021\001\000\001\000\001\100' | run - --expect he.png
vfdrun: error: he.png: 1 pixel differs from the screen, at x 14, y 1
vfdrun: note: he.diff.png shows the difference
[1]
$ run --expect ascii.png
vfdrun: error: ascii.png: the picture is 256 by 64, and the screen is 128 by 32
vfdrun: note: -o without --scale writes a picture that --expect can use
[1]
$ run --expect expect.t
vfdrun: error: expect.t: not a PNG picture
[1]
$ head -c 60 he.png >cut.png; run --expect cut.png
vfdrun: error: cut.png: the picture is truncated or corrupt
[1]
$ run --expect missing.png
vfdrun: error: cannot read 'missing.png': No such file or directory
vfdrun: note: --update makes it from the screen
[1]

# --strict fails on what a module would cancel or ignore, and writes nothing.
$ printf 'a\000\037X\011\037z\023\037(e\003\023\001b' >sloppy
$ run sloppy --text
ab
$ run sloppy --strict -o sloppy.png
vfdrun: error: byte 2: 'value' of 'brightness_level' must be 1 to 8 on GU128X32D-D903S, not 9
vfdrun: error: byte 5: GU128X32D-D903S has no command 1F 7A
vfdrun: error: byte 7: window 3 is not defined
vfdrun: error: byte 8: 'set_switch' is ignored outside user setup mode
[1]
$ test -e sloppy.png
[1]
$ printf 'a\037(f\021\010\000\001\000\001\377' >cut
$ run cut --text
vfdrun: warning: byte 1: the bytes end inside 'bit_image'
a
$ run cut --text --strict
vfdrun: error: byte 1: the bytes end inside 'bit_image'
[1]

# A module would run a Program Macro, so even --strict only warns.
$ printf '\037:\001\000x\037^\200\000\000' | run - --text --strict
vfdrun: warning: byte 5: Program Macro 80h is stored, but the emulator cannot execute it
