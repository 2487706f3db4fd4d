$ M=GU256X64C-D903M
$ ran() { printf '%s\n' "$1" >in.vfd; vfdc --model $M in.vfd && vfdrun --strict --text in.bin; }
$ both() { ran "$1" && ran "program p { $1 } run(p);"; }

# An array is its caller's through any number of defs, and a constant keeps the items that it got.
$ both 'def swap(a) { a = [a[1], a[0]]; } def relay(a) { swap(a); }
> var pair = [1, 2]; const before = pair; relay(pair); text(pair[0], pair[1], before[0], before[1]);'
2112
2112
$ both 'def set(a) { a[0] = 7; } var k = 1; var x[2]; var y[2];
> set(k ? x : y); var z = k ? y : x; z[0] = 3; text(x[0], y[0], z[0]);'
703
703

# A 0 serves as a time.
$ both 'var k = 1; var t = 0ms; var steps = [0, 1s]; t = k ? 2s : 0; steps[0] = k ? 0 : t; text(t + steps[1]);'
3000ms
3000ms

# A def that was called before a variable existed still reads it afterwards.
$ both 'def get(wanted) { if (wanted) return x; return 0; } text(get(0)); var x = 4; text(get(1));'
04
04

# Nothing is read before it has a value, or after its def has returned.
$ ran 'program p { var k = 1; switch (k) { case 0: var x = 5; break; case 1: text(x); case "2": } }'
in.vfd:1:85: error: this case must be a number, not a string
    1 | program p { var k = 1; switch (k) { case 0: var x = 5; break; case 1: text(x); case "2": } }
      |                                                                                     ^~~
in.vfd:1:76: error: 'x' is not declared
    1 | program p { var k = 1; switch (k) { case 0: var x = 5; break; case 1: text(x); case "2": } }
      |                                                                            ^
[1]
$ ran 'def same(a) { return a; } def made(n) { var b = [n]; return same(b); }
> program p { var n = 1; text(made(n)[0]); }'
in.vfd:1:61: error: in a program a def that has arrays of its own cannot return one
    1 | def same(a) { return a; } def made(n) { var b = [n]; return same(b); }
      |                                                             ^~~~
in.vfd:2:29: note: in this call of 'made'
    2 | program p { var n = 1; text(made(n)[0]); }
      |                             ^~~~
in.vfd:1:61: note: let the caller pass an array to fill in
    1 | def same(a) { return a; } def made(n) { var b = [n]; return same(b); }
      |                                                             ^~~~
[1]

# A list of strings cannot change at run time, even in a def that only computes.
$ ran 'def set(a) { a[0] = "c"; return 1; }
> program p { var k = 0; var names = ["a"]; if (k) k = set(names); }'
in.vfd:1:14: error: 'a' cannot change here: only numbers, times and colours can
    1 | def set(a) { a[0] = "c"; return 1; }
      |              ^~~~~~~~~~
in.vfd:2:54: note: in this call of 'set'
    2 | program p { var k = 0; var names = ["a"]; if (k) k = set(names); }
      |                                                      ^~~
in.vfd:1:14: note: keep a number, and choose with it from a list, as in names[n]; or give a string room, as in var s = "" (size: 32)
    1 | def set(a) { a[0] = "c"; return 1; }
      |              ^~~~~~~~~~
[1]

# What is chosen at run time is compiled for every choice.
$ M=GU256X64D-3900 ran 'program p { var m = 1; stored_image(m, 5000, 8, 8, 8); }'
in.vfd:1:40: error: 'address' of 'stored_image' must be 0 to 1023 on GU256X64D-3900, not 5000
    1 | program p { var m = 1; stored_image(m, 5000, 8, 8, 8); }
      |                                        ^~~~
in.vfd:1:24: note: an argument is chosen at run time, so every choice must suit 'stored_image'
    1 | program p { var m = 1; stored_image(m, 5000, 8, 8, 8); }
      |                        ^~~~~~~~~~~~
[1]
$ M=LC070LA1RB ran 'magnify(3, 1);'
in.vfd:1:9: error: 'x' of 'magnify' must be '1', '2' or '4'
    1 | magnify(3, 1);
      |         ^
[1]

# Recursion on a string would take a version of the def for every depth.
$ ran 'def pad(n, s) { if (n > 0) pad(n - 1, s + " "); } program p { pad(3, ""); }' 2>&1 | grep '^in.vfd'
in.vfd:1:28: error: in a program defs are nested more than 64 deep
in.vfd:1:28: note: in this call of 'pad'
in.vfd:1:28: note: in this call of 'pad'
in.vfd:1:63: note: in this call of 'pad'
in.vfd:1:28: note: a def is compiled again for each new string or list; let it recurse on numbers
[1]
