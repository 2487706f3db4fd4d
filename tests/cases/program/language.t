$ M=GU256X64C-D903M
$ ran() { printf '%s\n' "$1" >in.vfd; shift; vfdc --model $M in.vfd && vfdrun --strict --text in.bin "$@"; }

# Control flow, arrays and functions.
$ ran 'def fib(n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }
> def sort(a) {
>     for i in 1..length(a) {
>         for (var j = i; j > 0 && a[j - 1] > a[j]; j--) { const t = a[j]; a[j] = a[j - 1]; a[j - 1] = t; }
>     }
> }
> var calls = 10;
> program p {
>     var a[5] = [30, -4, 12];
>     var none[] = [0];
>     var total = none[0];
>     def add(n) { total += n; calls++; }
>     sort(a);
>     for x in a { text(x, " "); if (x == 0) continue; add(x); }
>     text(total, " ", calls, " ", fib(total / 3)); newline();
>     for i in 0..100 {
>         switch (i) { case 0: text("zero"); case 1: text("."); break; default: text("?"); break; case 3: text("!"); }
>         if (i == 4) break;
>     }
> }
> run(p);'
-4 0 0 12 30 38 13 144
zero..?!?

# Numbers as text: known or not, they read the same.
$ numbers='text(format(z + 7, 3), "|", format(z - 7, 4, zeros: true), "|", format(z + 255, 4, base: 16, zeros: true), "|",
>     format(z - 5, decimals: 2), "|", format(z + 215, 5, decimals: 1)); newline();
>     text(z - 2147483647 - 1, "|", format(z - 1, base: 16), "|", format(z + 5, base: 2), "|", z * 1ms + 1s);'
$ ran "program p { var z = 0; $numbers } run(p);" | tee late; ran "const z = 0; $numbers" | cmp - late
  7|-007|00FF|-0.05| 21.5
-2147483648|FFFFFFFF|101|1000ms

# Strings and pictures by a run-time index, and text that passes through defs.
$ ran 'const DAYS = ["Mo", "Di", "Mi"]; const GRID = [[1, 2], [3, 4, 5]];
> def name(on) { if (on) return "on"; return "off"; }
> def label(t) { return join(t, "°"); }
> def framed(s) { text("[", s, "]"); }
> program p {
>     var i = 1;
>     framed(DAYS[i]); framed(name(i)); framed(name(i - 1)); framed(label(i * 20) + "C");
>     text(GRID[i][i + 1], length(GRID[i]), i > 1 ? i : "--", DAYS[i + 1] == "Mi");
> }
> run(p);'
[Di][on][off][20°C]53--1

# The host sets an extern, and hears what the program emits.
$ printf '0s set t 5\n250ms set t 72\n' >events
$ ran 'extern var t = 1;
> program p { var old = 0; while (t != 72) { if (t != old) emit(1, t); old = t; wait(100ms); } emit(2, elapsed() / 100ms); }
> run(p);' --events events
emit 1 5
emit 2 3

# A mode that a branch or an earlier pass has set is put back as it was, after a shape needed another.
$ ran 'program p { var on = 1; if (on) reverse(true); fill(0, 0, 2, 2); cursor(2, 0); text(" "); } run(p);' >/dev/null
$ dots in.bin 9 3
#########
#########
..#######

# A run of constant commands is one send, and what is never used is not there.
$ ran 'def unused() { text("never"); } def title() { reverse(true); text("Hi"); }
> program p { var dead = 6 * 7; clear(); title(); if (false) unused(); for i in 0..3 { text(i); } } run(p);'
Hi012
$ vfddump in.bin | grep -c '  command_here '; vfddump in.bin | grep -c 'store_global\|never'
1
0
[1]
