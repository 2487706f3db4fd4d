# An events file for a keypad: names for numbers, bytes in strings, and taps that are too quick.
$ cat >pad.vfd <<'END'
> target "GU256X64C-D903M";
> const KEY = 7;
> const JAMMED = 3;
> extern var doors[3];
> extern var name = "" (size: 16);
> program pad {
>     loop {
>         text(doors[0], doors[1], doors[2], name, x: 0, y: 0);
>         const key = next_press();
>         if (key) emit(KEY, key);
>         wait(10ms);
>     }
> }
> run(pad);
> END
$ play() { printf '%s\n' "$@" >events; vfdrun pad.vfd --events events --text 2>&1 | grep -v ' | '; }
$ play '0 set doors true JAMMED false' '0 set name "Zo\xEB\x0c\x41"' '1s press 3' '2s expect emit KEY JAMMED'
emit 7 3
130Zo??A
$ play '0 set doors JAMED' '0 set name "\x00"' '0 set name "\x4"'
events:1:13: error: unknown constant 'JAMED'; did you mean 'JAMMED'?
events:2:12: error: a string cannot hold the byte 00h
events:3:12: error: a string's escapes are \n, \", \\ and a byte such as \xEB
[1]

# As shipped, a press takes three samples of 20 ms, and a release six.
$ play '1001ms press 1' '1061ms release' '1181ms press 1' '1241ms release'
emit 7 1
emit 7 1
000
$ play '1001ms press 1' '1041ms release' '2001ms press 2' '2041ms release 2'
events:2:8: warning: the module has not noticed the press before this, which was too short
vfdrun: note: it has missed 2 in all
vfdrun: note: it takes a sample every 20 ms; touch_on_samples and touch_off_samples say how many must agree
000
$ play '1001ms press 1' '1061ms release' '1161ms press 1' | grep warning:
events:3:8: warning: the module has not noticed the release before this, which was too short
$ echo 'setting touch_on_samples = 1; setting touch_off_samples = 1;' >quick; sed -i '1r quick' pad.vfd
$ play '1001ms press 1' '1021ms release' '1041ms press 1' '1061ms release'
emit 7 1
emit 7 1
000
