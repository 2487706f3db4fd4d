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

# A def that is called within the branch knows it too, and one that is called after it does not.
$ with 'var l = []; def show() { text(l[1]); } if (a) { l = ["p", "q"]; show(); } text(".");' 0 1
.
q.
$ with 'var s = "a"; def show() { text(s); } if (a) { s = "b"; show(); } show();' 0 1
a
bb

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
$ with 'var w = 0; def m() { w = text_width("AB"); } def v() { m(); } v(); const was = w;
> magnify(2, 1); v(); magnify(1, 1); text(was, "/", w);' 0
14/28

# Japanese takes the 8×16 size, and so does all that is written with it.
$ with 'text(text_height(a ? "日本" : "A"), "/", text_width(a + 4, "円"), "/", text_width(a ? "日本" : "A", "b"));' 0 1
8/24/14
16/24/40

# Many such choices in one text are not laid out for every combination.
$ days=$(for bit in $(seq 0 23); do printf 'a >> %d & 1 ? "日" : "", ' "$bit"; done)
$ with "text(text_width($days \"b\"));" 0 1 6
7
24
40

# These give the same dots in a program as in the live stream, where `a` is a constant.
$ same() {
>     for a in 0 1; do
>         echo "const a = $a; $2 $3" >live.vfd; echo "extern var a = $a; $2 program p { $3 } run(p);" >run.vfd
>         vfdc -Wno-uncertain-cursor --model "$1" live.vfd && vfdc -Wno-uncertain-cursor --model "$1" run.vfd && vfdrun --strict live.bin -o live.png &&
>             vfdrun --strict run.bin --expect live.png || return
>     done
> }
$ D=GU256X64C-D903M N=GU256X64D-3900 T=GTWQ043C3A00PA L=LC070LA1RB
$ BIG='font big = "DejaVu Sans" (size: 20);' HEART='glyph h = [".#.", "###"];'
$ for m in $D $L; do same $m "$BIG" 'cursor(0, 0); if (a) text("A", font: big); newline(); text("B");'; done
$ same $D "$BIG" 'cursor(0, 0); text("A", font: big); if (a) cursor(0, 0); newline(); text("B");'
$ same $L '' 'cursor(0, 100); initialize(); newline(); text("A");'
$ same $T '' 'if (a) font_size(32); text("日本"); text("A");'
$ same $D "$HEART" 'if (a) font_size(16); text("a", h, "b");'
$ same $D '' 'text(a + 4, "円"); text(a ? "日本" : "A", x: 64, y: 32, valign: bottom);'

# The lines of a text are as far apart as the font size of the path taken.
$ same $D '' 'if (a) font_size(16); text("A\nB", x: 0, y: 0);'

# A def is compiled again for another window, also if its first copy drew nothing or used a spare one.
$ same $D 'def f() { dot(100, 0); }' 'define_window(1, 0, 0, 40, 16); select_window(1); f(); select_window(0); f();'
$ same $N 'image m = "mark.pbm"; def f() { text("a"); draw(m, 100, 8); text("b"); }' \
>     'f(); define_window(4, 8, 16, 60 + a, 16); f(); select_window(4); text("z");'

# Where the compiler cannot follow a mode that matters, it says so.
$ refused() { echo "extern var a; $2 program p { $3 }" >in.vfd; vfdc --model "$1" in.vfd 2>&1 | sed -n 's/.*error: //p'; }
$ refused $D "$BIG" 'if (a) font_size(16); cursor(0, 0); text("A", font: big); newline();'
on GU256X64C-D903M this 'newline' depends on 'font_size', which is not the same on every way here
[1]
$ refused $D "$BIG" 'if (a) magnify(2, 2); text("A", font: big);'
on GU256X64C-D903M this 'text' depends on 'magnify', which is not the same on every way here
[1]
$ refused $D '' 'magnify(2, 1); if (a) magnify(2, 2); emit(1, text_height());'
on GU256X64C-D903M this 'text_height' depends on 'magnify', which is not the same on every way here
[1]
$ refused $L "$BIG" 'if (a) text_on_top(); text("A", x: 0, y: 0, font: big);'
on LC070LA1RB this 'text' depends on 'text_on_color', which is not the same on every way here
[1]
