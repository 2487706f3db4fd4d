$ M=GU256X128C-D903M
$ shown $M 'text(1 + 2 * 3, " ", -7 / 2, " ", -7 % 2, " ", 1 << 4 | 1, " ", ~0, " ", 0x7FFFFFFF + 1);'
7 -3 -1 17 -1 -2147483648
$ shown $M 'text(0 && 1 / 0, 1 || 1 / 0, 2 > 1 ? "y" : "n", "a" + "b" == "ab", 1.5s / 500ms, 0b101);'
01y135
$ shown $M 'text(f(10), " ", g(), " ", g(b: 5));
> def f(n) { if (n < 2) return n; return f(n - 1) + f(n - 2); }
> def g(a = 1, b = a + 1) { return join(a, "/", b); }'
55 1/2 1/5
$ shown $M 'var squares[4];
> for (var i = 0; i < 4; i++) squares[i] = i * i;
> for n in squares { if (n == 1) continue; text(n); }
> var n = 0;
> loop { n += 1; switch (n) { case 1: text("a"); case 2: text("b"); break; default: text("c"); } if (n == 3) break; }'
049abbc

# `if` chooses between declarations, and the model's constants follow --model.
$ S='if (WIDTH >= 256) { const SIZE = "wide"; } else { const SIZE = "narrow"; } text(SIZE, HEIGHT);'
$ shown $M "$S"; shown gu128x32d-d903s "$S"
wide128
narrow32

# -D overrides a constant. What is not a literal is a string.
$ printf 'target "%s"; const N = 1; text(N + 1, " ", VERSION, " ", FLAG);' $M >d.vfd
$ vfdc d.vfd -D N=41 -DVERSION=1.2.0 -D FLAG && vfdrun --text d.bin
42 1.2.0 1

# A name of the user's hides a built-in one, but not a word where a word is wanted.
$ compiled $M 'def clear() { home(); } const xor = 0; clear(); mix(xor);'
0B 1F 77 03

# An include is found beside the file, then by -I, and is read once.
$ mkdir lib; echo 'include "in.vfd"; def hello() { text("lib"); }' >lib/greet.vfd
$ compiled $M 'include "greet.vfd"; include "greet.vfd"; hello();' -I lib -I .
6C 69 62
