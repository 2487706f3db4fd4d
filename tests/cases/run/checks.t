# An events file checks the text, the picture and the replies, and --update makes its pictures.
$ run() { vfdrun --model GU128X32D-D903S "$@"; }
$ mkdir test; cat >test/a.events <<'END'
> 0   send 48 45
> 0   expect text "HE"
> 0   expect picture he.png
> 1s  send 0D 0A 22 20 23
> 1s  expect text "HE\n\" #"    # a comment
> 1s  expect no text "HF"
> 1s  expect picture "two lines.png"
> 1s  expect no replies
> 2s  send 1F 28 65 04 05
> 2s  expect replies 28 65 04 00
> 3s  expect no replies
> END
$ run --events test/a.events
test/a.events:3:5: error: cannot read 'test/he.png': No such file or directory
    3 | 0   expect picture he.png
      |     ^~~~~~
test/a.events:3:5: note: --update makes it from the screen
test/a.events:7:5: error: cannot read 'test/two lines.png': No such file or directory
    7 | 1s  expect picture "two lines.png"
      |     ^~~~~~
test/a.events:7:5: note: --update makes it from the screen
[1]
$ run --events test/a.events --update
vfdrun: wrote test/he.png
vfdrun: wrote test/two lines.png
$ run --events test/a.events
$ run --events test/a.events --update
$ run --events test/a.events --at 999ms --expect test/he.png 2>&1 | grep error
test/a.events:5:5: error: the run stopped before this check
test/a.events:6:5: error: the run stopped before this check
test/a.events:7:5: error: the run stopped before this check
test/a.events:8:5: error: the run stopped before this check
test/a.events:10:5: error: the run stopped before this check
test/a.events:11:5: error: the run stopped before this check
[1]

# Every failure is reported at its line, and the other outputs are still written.
$ sed 's/48 45/48 46/; s/04 00/04 01/; s/^3s.*/3s expect replies 28/' test/a.events >test/b.events
$ run --events test/b.events --text
test/b.events:2:5: error: this text is not on the screen
    2 | 0   expect text "HE"
      |     ^~~~~~
test/b.events:2:5: note: the screen reads:
HF
test/b.events:3:5: error: test/he.png: 4 pixels differ from the screen, within x 9 to 12 and y 6 to 6
    3 | 0   expect picture he.png
      |     ^~~~~~
test/b.events:3:5: note: test/he.diff.png shows the difference
test/b.events:5:5: error: this text is not on the screen
    5 | 1s  expect text "HE\n\" #"    # a comment
      |     ^~~~~~
test/b.events:5:5: note: the screen reads:
HF
" #
test/b.events:6:5: error: this text is on the screen
    6 | 1s  expect no text "HF"
      |     ^~~~~~
test/b.events:6:5: note: the screen reads:
HF
" #
test/b.events:7:5: error: test/two lines.png: 4 pixels differ from the screen, within x 9 to 12 and y 6 to 6
    7 | 1s  expect picture "two lines.png"
      |     ^~~~~~
test/b.events:7:5: note: test/two lines.diff.png shows the difference
test/b.events:10:5: error: the module sent 28 65 04 00
   10 | 2s  expect replies 28 65 04 01
      |     ^~~~~~
test/b.events:11:4: error: the module sent nothing
   11 | 3s expect replies 28
      |    ^~~~~~
HF
" #
[1]
$ ls test
a.events
b.events
he.diff.png
he.png
two lines.diff.png
two lines.png
$ seq 30 | sed 's/.*/1s expect text "x"/' | run --events - 2>&1 | grep -c error:
30
[1]

# --update changes nothing unless the run passes, and replaces only pictures.
$ cp test/he.png before.png; run --events test/b.events --update 2>&1 | tail -n 1
vfdrun: error: a check failed, so no picture was updated
[1]
$ cmp test/he.png before.png
$ printf '0 expect picture x.png\n1s send 41\n1s expect picture x.png\n' | run --events - --update
<stdin>:3:4: error: x.png is expected of two different screens
    3 | 1s expect picture x.png
      |    ^~~~~~
vfdrun: error: a check failed, so no picture was updated
[1]
$ run --expect test/a.events --update
vfdrun: error: test/a.events: not a PNG picture, so it is not replaced
vfdrun: error: a check failed, so no picture was updated
[1]
$ run --events test/a.events -o test/he.png
vfdrun: error: the output 'test/he.png' is also an input
[2]
$ run --update
vfdrun: error: --update needs pictures to write: add --expect or --events
[2]
$ printf HF | run - --expect test/he.png --update
vfdrun: wrote test/he.png
$ printf HF | run - --expect test/he.png

# The difference has the golden picture, the screen, and the lost dots in red or new ones in green.
$ mkdir out; printf HF | run - --expect before.png --diff-folder out
vfdrun: error: before.png: 4 pixels differ from the screen, within x 9 to 12 and y 6 to 6
vfdrun: note: out/before.diff.png shows the difference
[1]
$ echo 'image d = "out/before.diff.png"; draw(d, 0, 0);' >d.vfd
$ marks() {
>     vfdrun --model GT480X272A-C903PA d.vfd -o d.ppm
>     tail -n +4 d.ppm | od -An -v -tu1 -w3 |
>         awk '$1 != $2 && !$3 { print $1 ? "red" : "green", (NR - 1) % 480, int((NR - 1) / 480) - 68 }'
> }
$ marks
red 9 6
red 10 6
red 11 6
red 12 6
$ printf HE | run - --expect test/he.png --diff-folder nowhere
vfdrun: error: test/he.png: 4 pixels differ from the screen, within x 9 to 12 and y 6 to 6
vfdrun: note: cannot write 'nowhere/he.diff.png': No such file or directory
[1]
$ mv test/he.png before.png; printf HE | run - --expect before.png --diff-folder out 2>/dev/null; marks
green 9 6
green 10 6
green 11 6
green 12 6
[1]

# A check takes no reply away from a program.
$ cat >count.vfd <<'END'
> target "GU256X64C-D903M";
> program count {
>     var n = 0;
>     loop {
>         clear();
>         text("Count: ", n, " of ", 10 / (2 - n));
>         while (!pressed(1)) { wait(20ms); }
>         while (pressed(1)) { wait(20ms); }
>         n = n + 1;
>     }
> }
> run(count);
> END
$ cat >count.events <<'END'
> 100ms expect text "Count: 0"
> 200ms press 1
> 300ms expect text "Count: 0"
> 400ms release 1
> 600ms expect text "Count: 1"
> END
$ vfdrun count.vfd --events count.events
$ printf '1s press 1\n2s release\n3s expect no text "x"\n' >>count.events
$ vfdrun count.vfd --events count.events
count.events:8:4: error: the run stopped before this check
    8 | 3s expect no text "x"
      |    ^~~~~~
count.vfd:6:36: error: division by zero
[1]

# Mistakes in a check.
$ cat >bad.events <<'END'
> 1s expcet text "a"
> 1s expect
> 1s expect no picture a.png
> 1s expect picture
> 1s expect text a
> 1s expect text "a\
> 1s expect text "a\t"
> 1s expect text ""
> 1s expect text "a" b
> 1s expect replies
> 2s expect no replies
> 1s press 1
> END
$ run --events bad.events 2>&1 | grep error:
bad.events:1:4: error: unknown event 'expcet'; did you mean 'expect'?
bad.events:2:10: error: expected 'picture', 'text', 'replies', 'emit', 'bytes' or 'no'
bad.events:3:14: error: expected 'text', 'replies', 'emit' or 'bytes'
bad.events:4:18: error: expected the name of a PNG picture
bad.events:5:16: error: expected text in double quotes
bad.events:6:16: error: this string has no closing quote on its line
bad.events:7:16: error: a string's escapes are \n, \", \\ and a byte such as \xEB
bad.events:8:16: error: this string is empty
bad.events:9:20: error: expected the end of the line
bad.events:10:18: error: expected a byte as two hexadecimal digits, such as 0C
bad.events:12:1: error: this is earlier than the event before; times count from power-on
[1]
