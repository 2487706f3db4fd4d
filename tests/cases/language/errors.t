# Several errors in one run, each with its place and a way out.
$ cat >bad.vfd <<'END'
> target "GU256X64C-D903M";
> image logo = "mark.pbm" (stor: from);
> image mark = "mark.pbm" (store: ram);
> setting touch_sensitivty = 5;
> setting touch_sensitivity = 9;
> def heading(title) { cursor(0, 3); }
> macro splash (slot: 5) {
>     heading("a");
>     drw(mark);
>     wait(250);
>     initialize();
>     run(splash);
>     raw(0x1F, 0x28, 0x65, 0x04, 19);
> }
> const MARGIN = 1;
> magnify(MARGN, 3);
> magnify(1, 3);
> mix(nand);
> set_switch(19, 1);
> END
$ vfdc bad.vfd
bad.vfd:2:26: error: 'image' takes no 'stor'
    2 | image logo = "mark.pbm" (stor: from);
      |                          ^~~~
bad.vfd:2:26: note: did you mean 'store'?
bad.vfd:3:33: error: GU256X64C-D903M has no RAM for pictures
    3 | image mark = "mark.pbm" (store: ram);
      |                                 ^~~
bad.vfd:3:33: note: 'store: inline' sends the picture each time it is drawn
bad.vfd:4:9: error: GU256X64C-D903M has no setting 'touch_sensitivty'
    4 | setting touch_sensitivty = 5;
      |         ^~~~~~~~~~~~~~~~
bad.vfd:4:9: note: did you mean 'touch_sensitivity'?
bad.vfd:5:29: error: 'touch_sensitivity' must be 0 to 7 on GU256X64C-D903M, not 9
    5 | setting touch_sensitivity = 9;
      |                             ^
bad.vfd:7:21: error: 'slot' of 'macro' must be 1 to 4, not 5
    7 | macro splash (slot: 5) {
      |                     ^
bad.vfd:6:32: error: 'y' of 'cursor' must be 0 to 56 in steps of 8 on GU256X64C-D903M, not 3
    6 | def heading(title) { cursor(0, 3); }
      |                                ^
bad.vfd:8:5: note: in this call of 'heading'
    8 |     heading("a");
      |     ^~~~~~~
bad.vfd:6:32: note: the cursor moves in rows; text(…, x: 0, y: 3) writes at any dot
    6 | def heading(title) { cursor(0, 3); }
      |                                ^
bad.vfd:9:5: error: there is no statement or def called 'drw'
    9 |     drw(mark);
      |     ^~~
bad.vfd:9:5: note: did you mean 'draw'?
bad.vfd:10:10: error: 'time' of 'wait' must be a time, not a number
   10 |     wait(250);
      |          ^~~
bad.vfd:10:10: note: a time has a unit: 250ms or 250s
bad.vfd:11:5: error: 'initialize' is not allowed in a macro
   11 |     initialize();
      |     ^~~~~~~~~~
bad.vfd:12:5: error: 'run' is not allowed in a macro
   12 |     run(splash);
      |     ^~~
bad.vfd:12:5: note: put what macros share in a 'def', and call that
bad.vfd:13:5: error: 'read_switch' is not allowed in a macro
   13 |     raw(0x1F, 0x28, 0x65, 0x04, 19);
      |     ^~~
bad.vfd:16:9: error: 'MARGN' is not declared
   16 | magnify(MARGN, 3);
      |         ^~~~~
bad.vfd:16:9: note: did you mean 'MARGIN'?
bad.vfd:17:12: error: 'y' of 'magnify' must be 1 or 2 on GU256X64C-D903M, not 3
   17 | magnify(1, 3);
      |            ^
bad.vfd:18:5: error: 'mode' of 'mix' must be 'normal', 'or', 'and' or 'xor'
   18 | mix(nand);
      |     ^~~~
bad.vfd:19:1: error: 'set_switch' works only between setup_begin() and setup_end()
   19 | set_switch(19, 1);
      | ^~~~~~~~~~
bad.vfd:19:1: note: 'image', 'macro' and 'setting' do all of this for you
[1]
$ ls bad.*
bad.vfd
$ M=GU256X64C-D903M
$ compiled $M 'clear()
> text("a" "b");
> if (1 { }
> brightness(1Fh);
> text(“hi”);
> break;'
in.vfd:1:8: error: expected ';' before 'text'
    1 | clear()
      |        ^
in.vfd:3:7: error: expected ')' before '{'
    3 | if (1 { }
      |       ^
in.vfd:4:12: error: '1Fh' is hexadecimal as data sheets write it
    4 | brightness(1Fh);
      |            ^~~
in.vfd:4:12: note: write 0x1F
in.vfd:5:6: error: this is a curly quote (U+201C)
    5 | text(“hi”);
      |      ^
in.vfd:5:6: note: replace it with a straight one, "
in.vfd:5:9: error: this is a curly quote (U+201D)
    5 | text(“hi”);
      |         ^
in.vfd:5:9: note: replace it with a straight one, "
in.vfd:6:1: error: 'break' is outside any loop
    6 | break;
      | ^~~~~
[1]
$ compiled $M 'macro m { text("a");'
in.vfd:1:21: error: expected '}' before the end of the file
    1 | macro m { text("a");
      |                     ^
[1]
$ compiled $M 'raw(x"1C 7C 4D D0", "MODE"); raw("IN"); rewrite_begin();'
in.vfd:1:41: error: 'rewrite_begin' can ruin a module, so no statement sends it
    1 | raw(x"1C 7C 4D D0", "MODE"); raw("IN"); rewrite_begin();
      |                                         ^~~~~~~~~~~~~
in.vfd:1:1: error: these bytes are 'rewrite_begin', which can ruin a module
    1 | raw(x"1C 7C 4D D0", "MODE"); raw("IN"); rewrite_begin();
      | ^~~
[1]
$ compiled $M 'assert(WIDTH > 300, "needs a wider screen than ", WIDTH); blob b = "mark.pbm"; macro e {}'
in.vfd:1:8: error: assertion failed: needs a wider screen than 256
    1 | assert(WIDTH > 300, "needs a wider screen than ", WIDTH); blob b = "mark.pbm"; macro e {}
      |        ^~~~~~~~~~~
in.vfd:1:64: error: GU256X64C-D903M has no general-purpose memory for a blob
    1 | assert(WIDTH > 300, "needs a wider screen than ", WIDTH); blob b = "mark.pbm"; macro e {}
      |                                                                ^
in.vfd:1:86: error: 'e' is empty, and a module has no empty macros
    1 | assert(WIDTH > 300, "needs a wider screen than ", WIDTH); blob b = "mark.pbm"; macro e {}
      |                                                                                      ^
[1]
$ echo 'text("a");' | vfdc -
<stdin>:1:1: error: the model of display is not known yet
    1 | text("a");
      | ^~~~
<stdin>:1:1: note: start with 'target "GU256X64C-D903M";', or give --model
[1]
$ echo 'target "GU256X64C-D903";' | vfdc -
<stdin>:1:8: error: unknown model 'GU256X64C-D903'
    1 | target "GU256X64C-D903";
      |        ^~~~~~~~~~~~~~~~
<stdin>:1:8: note: did you mean 'GU256X64C-D903M'?
[1]

# A missing picture, and a broken one.
$ head -c 12 mark.pbm >cut.pbm
$ compiled $M 'image a = "none.png"; image b = "cut.pbm";'
in.vfd:1:11: error: cannot find 'none.png'
    1 | image a = "none.png"; image b = "cut.pbm";
      |           ^~~~~~~~~~
in.vfd:1:11: note: it is not beside this file, in a -I folder or in the standard library
in.vfd:1:33: error: cut.pbm: the PNM file is truncated
    1 | image a = "none.png"; image b = "cut.pbm";
      |                                 ^~~~~~~~~
[1]

# A source that runs away is stopped.
$ compiled $M 'def f(n) { f(n + 1); } f(0);' 2>&1 | first 1
in.vfd:1:14: error: calls, blocks and operators are nested more than 1000 deep
[1]
$ compiled $M 'loop { }' 2>&1 | first 1
in.vfd:1:6: error: compiling takes more than 10000000 steps; does a loop never end?
[1]
$ compiled $M 'var s = "ab"; loop { s += s; }' 2>&1 | first 1
in.vfd:1:22: error: this is 2097152 bytes long, and the limit is 1048576
[1]

# Warnings.
$ S='image mark = "mark.pbm"; draw(mark, 254, 0); macro m { home(); } run(m); wait(5ms);'
$ compiled $M "$S" -Wall >/dev/null
in.vfd:1:26: warning: 'mark' is 3×10, so at 254, 0 it is cut off by the edge of the 256×64 screen [-Wclipped]
    1 | image mark = "mark.pbm"; draw(mark, 254, 0); macro m { home(); } run(m); wait(5ms);
      |                          ^~~~
in.vfd:1:79: warning: 5ms becomes 14ms on GU256X64C-D903M [-Wrounded-time]
    1 | image mark = "mark.pbm"; draw(mark, 254, 0); macro m { home(); } run(m); wait(5ms);
      |                                                                               ^~~
in.vfd:1:74: warning: GU256X64C-D903M waits in steps of 500ms; the rest is a scroll by 0, which it may skip [-Wshort-wait]
    1 | image mark = "mark.pbm"; draw(mark, 254, 0); macro m { home(); } run(m); wait(5ms);
      |                                                                          ^~~~
in.vfd:1:74: note: wait for a multiple of that, or in a program; see vfdrun --reading empty-scroll-is-instant
in.vfd:1:74: warning: this ends the macro as soon as it has started [-Wmacro-cut-short]
    1 | image mark = "mark.pbm"; draw(mark, 254, 0); macro m { home(); } run(m); wait(5ms);
      |                                                                          ^~~~
in.vfd:1:66: note: a macro runs only until the next byte arrives, so 'run' belongs last
    1 | image mark = "mark.pbm"; draw(mark, 254, 0); macro m { home(); } run(m); wait(5ms);
      |                                                                  ^~~
$ compiled $M "$S" -Werror -Wno-macro-cut-short 2>&1 | first 1
in.vfd:1:26: error: 'mark' is 3×10, so at 254, 0 it is cut off by the edge of the 256×64 screen [-Wclipped]
[1]

# What C has and this language lacks gets a note with the way to write it.
$ for source in 'uint8_t n = 0;' 'void f() { }' 'enum { A };' 'do { } while (0);' 'var a[2] = {1, 2};'; do
>     compiled $M "$source" 2>&1 | grep note
> done
in.vfd:1:9: note: there are no types: write 'var n = 0;', 'const N = 1;' or 'def name(a, b) { … }'
in.vfd:1:6: note: a function is 'def name(a, b) { … }'
in.vfd:1:6: note: there is no 'enum': write 'const NAME = 1;' for each
in.vfd:1:4: note: there is no 'do': write 'loop { … if (done) break; }'
in.vfd:1:12: note: a list is in square brackets, as in [1, 2, 3]
[1]
