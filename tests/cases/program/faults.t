$ ran() { printf '%s\n' "$2" >in.vfd; vfdc --model "$1" in.vfd && vfdrun --strict --text in.bin; }
$ M=GU256X64C-D903M

# Each stops the program at its line. --strict shows that no bad command has gone out.
$ ran $M 'program p { var z = 0; text("a");
> text(1 / z); } run(p);'
in.vfd:2:6: error: division by zero
a
[1]
$ ran $M 'program p { var a[3]; for i in 0..4 { a[i] = i; } } run(p);'
in.vfd:1:39: error: the index is outside a list of 3
[1]
$ ran $M 'program p { var i = 2; text(["a", "b"][i]); } run(p);'
in.vfd:1:29: error: the index is outside a list of 2
[1]
$ ran $M 'def down(n) { return down(n + 1) + 1; }
> program p (stack: 256) { text(down(0)); } run(p);'
in.vfd:1:27: error: stack overflow
[1]
$ ran $M 'program p { var y = 4; cursor(0, y); } run(p);'
in.vfd:1:24: error: 'y' of 'cursor' must be 0 to 56 in steps of 8
[1]
$ ran $M 'program p { var x = MEMORY_WIDTH - 399; define_window(1, x, 0, 400, 8); } run(p);'
in.vfd:1:41: error: 'width' of 'define_window' must be within what the arguments before it leave
[1]
$ ran $M 'program p { var m = 4; mix(m); } run(p);'
in.vfd:1:24: error: 'mode' of 'mix' must be one of 0, 1, 2, 3
[1]
$ ran $M 'program p { var n = 101; brightness(n); } run(p);'
in.vfd:1:26: error: 'percent' of 'brightness' must be 0 to 100
[1]
$ ran $M 'program p { var c = 0x1B; characters(c); } run(p);'
in.vfd:1:27: error: the data of 'characters' must be 32 to 255
[1]
$ ran $M 'def sign(n) { if (n < 0) return -1; if (n > 0) return 1; }
> program p { var n = 0; text(sign(n)); } run(p);'
in.vfd:1:5: error: 'sign' has ended without a result
[1]
$ ran $M 'program p { var n = 0; assert(n > 0, "no items"); } run(p);'
in.vfd:1:24: error: assertion failed: no items
[1]

# A loop that never waits does not hang the interpreter.
$ ran $M 'program p { text("busy"); loop { } } run(p);'
busy

# What belongs to run time is refused elsewhere, and the other way round.
$ ran $M 'extern var t; macro m { text(t); } if (pressed(1)) clear();'
in.vfd:1:30: error: 't' belongs to run time, so only a program can use it
    1 | extern var t; macro m { text(t); } if (pressed(1)) clear();
      |                              ^
in.vfd:1:30: note: a macro is a fixed list of commands; write 'program NAME { … }' and run(NAME)
in.vfd:1:40: error: 'pressed' belongs to run time, so only a program can use it
    1 | extern var t; macro m { text(t); } if (pressed(1)) clear();
      |                                        ^~~~~~~
in.vfd:1:40: note: the live stream is a fixed list of commands; write 'program NAME { … }' and run(NAME)
[1]
$ ran $M 'program p (autostart: true) { var s = "a"; var t = 0; loop { s = "b"; t = 1s; text(touch_x()); } }'
in.vfd:1:23: error: a program with a body runs on the host, so it cannot have 'autostart'
    1 | program p (autostart: true) { var s = "a"; var t = 0; loop { s = "b"; t = 1s; text(touch_x()); } }
      |                       ^~~~
in.vfd:1:9: note: a module stores only macros, and Program Macros from the vendor's compiler
    1 | program p (autostart: true) { var s = "a"; var t = 0; loop { s = "b"; t = 1s; text(touch_x()); } }
      |         ^
in.vfd:1:62: error: 's' cannot change here: only numbers, times and colours can
    1 | program p (autostart: true) { var s = "a"; var t = 0; loop { s = "b"; t = 1s; text(touch_x()); } }
      |                                                              ^~~~~~~
in.vfd:1:62: note: keep a number, and choose with it from a list, as in names[n]; or give a string room, as in var s = "" (size: 32)
in.vfd:1:71: error: this variable holds a number, not a time
    1 | program p (autostart: true) { var s = "a"; var t = 0; loop { s = "b"; t = 1s; text(touch_x()); } }
      |                                                                       ^~~~~~
in.vfd:1:71: note: in a program a variable keeps the kind that it starts with, such as 0, 0ms or #000000
in.vfd:1:84: error: GU256X64C-D903M does not report where it is touched; touched_area() gives the switch or area
    1 | program p (autostart: true) { var s = "a"; var t = 0; loop { s = "b"; t = 1s; text(touch_x()); } }
      |                                                                                    ^~~~~~~
[1]
$ ran $M 'program p { var n = 8; var a[n]; bit_image(n, 8, 1, 2); } run(p); clear();'
in.vfd:1:30: error: an array's size must be known when compiling
    1 | program p { var n = 8; var a[n]; bit_image(n, 8, 1, 2); } run(p); clear();
      |                              ^
in.vfd:1:34: error: 'width' of 'bit_image' must be known when compiling: the rest of the command depends on it
    1 | program p { var n = 8; var a[n]; bit_image(n, 8, 1, 2); } run(p); clear();
      |                                  ^~~~~~~~~
in.vfd:1:67: error: this would be sent before the program starts, not after it
    1 | program p { var n = 8; var a[n]; bit_image(n, 8, 1, 2); } run(p); clear();
      |                                                                   ^~~~~
in.vfd:1:59: note: the 'run' of a program belongs last
    1 | program p { var n = 8; var a[n]; bit_image(n, 8, 1, 2); } run(p); clear();
      |                                                           ^~~
[1]
$ ran GU256X64D-3900 'program p { if (pressed(1)) clear(); }'
in.vfd:1:17: error: GU256X64D-3900 has no touch switches or panel
    1 | program p { if (pressed(1)) clear(); }
      |                 ^~~~~~~
in.vfd:1:17: note: HAS_TOUCH tells which models have
[1]
