$ ran() { printf '%s\n' "$1" >in.vfd; shift; vfdc --model GU256X64C-D903M in.vfd && vfdrun --strict in.bin "$@"; }

# A shape is clipped to a window that only run time can tell, here one of the live stream's.
$ ran 'fill(58, 8, 6, 8);' -o wanted.png
$ ran 'define_window(2, 32, 8, 32, 8);
> program p { var n = 2; select_window(n); fill(26, 0, 40, 40); dot(100, 0); } run(p);' --expect wanted.png
$ ran 'program p { var n = 32; define_window(1, 32, 8, n, 8); if (n) select_window(1); fill(26, 0, 40, 40); }
> run(p);' --expect wanted.png

# A place outside it stops the program, and --strict shows that the command has not gone out.
$ ran 'program p { var n = 1; define_window(1, 0, 0, 32, 8); select_window(n); cursor(31, 0);
> cursor(32, 0); } run(p);' --text
in.vfd:2:1: error: 'x' of 'cursor' must be within the current window
[1]
$ ran 'program p { var n = 1; define_window(1, 0, 0, 32, 8); select_window(n);
> text("a", x: 40, y: 3); } run(p);' --text
in.vfd:2:1: error: the text must start within the window
[1]
$ ran 'program p { var y = 8; define_window(1, 0, 0, 32, 8); select_window(1);
> cursor(0, y); } run(p);' --text
in.vfd:2:1: error: 'y' of 'cursor' must be within the current window
[1]

# Text between rows has no cursor command to be checked by.
$ echo 'program p { var x = 40; define_window(1, 0, 0, 40, 16); select_window(1); text(x, x: x, y: 3); } run(p);' >dot.vfd
$ vfdc --model GU256X64C-D903M dot.vfd && vfdrun --strict --text dot.bin
dot.vfd:1:75: error: the text must start within the window
[1]
