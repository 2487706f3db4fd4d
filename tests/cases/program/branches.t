# What only the compiler holds, such as a string or a mode, follows the path that the program takes.
$ M=GU128X32D-D903S
$ ran() { printf '%s\n' "$1" >in.vfd; vfdc --model $M in.vfd && vfdrun --strict --text in.bin; }
$ with() { source=$1; shift; for a; do ran "extern var a = $a; program p { $source } run(p);"; done; }
$ with 'var s = "OK"; if (a) { s = "ALARM"; } text(s);' 0 1
OK
ALARM
$ with 'var s = "x"; if (a) s = "then"; else text(s); text("-", s);' 0 1
x-x
-then
$ with 'var s = ""; switch (a) { case 0: s += "0"; case 1: s += "1"; break; default: s = "d"; } text(s);' 0 1 2
01
1
d
$ with 'var s = "none"; for i in 0..3 { if (i == a) break; s = join("n", i); } text(s);' 0 2 5
none
n1
n2

# A copy keeps the value that the variable had.
$ with 'var s = "a"; if (a) s = "b"; const t = s; if (a < 2) s = "c"; text(t, s);' 0 1 2
ac
bc
bb

# Within the branch the new value is known, so it serves where a constant must.
$ with 'var names = []; if (a) { names = ["p", "q"]; if (a > 1) text("!"); text(names[1]); } text(".");' 0 1 2
.
q.
!q.

# A def sees the value of the moment, also one with a run-time part.
$ with 'var s = "a"; def show() { text(s); } show(); if (a) { s = join("n", a + 1); } show(); s = "z"; show();' 0 1
aaz
an2z
$ with 'def label(s) { if (a) s = "on"; return s; } text(label("off"));' 0 1
off
on

# Each pass of a loop has its own variables.
$ with 'for (var i = 0; i < 3; i++) { var s = "-"; if (i == a) s = "*"; text(s); }' 0 1
*--
-*-

# A loop or a def cannot change such a variable from outside it.
$ with 'var s = "a"; while (a) { s = "b"; a--; }' 1 2>errors
[1]
$ sed -n 1p errors
in.vfd:1:56: error: 's' cannot change here: only numbers, times and colours can
$ with 'var s = "a"; def set() { s = "b"; } set();' 1 2>errors
[1]
$ sed -n 1p errors
in.vfd:1:56: error: 's' cannot change here: only numbers, times and colours can

# A 5×7 character takes 7 dots at power-on, and 6 after font_width(fixed).
$ with 'if (a) font_width(fixed); text(text_width("ABCDEFGH"));' 0 1
56
48
$ with 'def width() { return text_width("ABCDEFGH"); } text(width()); font_width(fixed); text("/", width());' 0
56/48
