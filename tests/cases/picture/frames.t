# A sheet is a list, read row by row. Other options apply to each frame.
$ build() { printf '%s\n' "$@" >in.vfd; vfdc --model "${MODEL:-GU140X32F-D903S}" in.vfd; }
$ build 'image s = "sheet.pgm" (columns: 2, frame_height: 2);' \
>     'assert(length(s) == 4 && s.width == 3 && s[2].height == 2);' \
>     'for i in 0..4 { draw(s[i], 4 * i, 0); }' && dots in.bin 15 2
#...##..###.###
............#..
$ vfddump in.bin | grep -o 's_[0-9]' | sort -u | paste -s
s_0	s_1	s_2	s_3
$ build 'image s = "sheet.pgm" (columns: 2, rows: 2, crop: [1, 0, 2, 2], rotate: 90);' \
>     'program p { for i in 0..4 { var n = 3 - i; draw(s[n], 3 * i, 0); } } run(p);' && dots in.bin 11 2
.#..#..#...
.#..#......

# Rotations are clockwise, and a flip comes after.
$ for turn in 'rotate: 90' 'rotate: 180' 'rotate: 270' 'flip: horizontal' 'flip: vertical' 'rotate: 90, flip: horizontal'; do
>     build "image s = \"sheet.pgm\" (columns: 2, rows: 2, frame: 3, $turn);" 'draw(s, 0, 0);'
>     echo "$turn:" $(dots in.bin 3 3)
> done
rotate: 90: ##. .#. .#.
rotate: 180: ..# ### ...
rotate: 270: #.. #.. ##.
flip: horizontal: ### ..# ...
flip: vertical: #.. ### ...
rotate: 90, flip: horizontal: ##. #.. #..

# The frames of blink.gif: interlaced; undone afterwards; with its own palette, and erased afterwards; two that add nothing.
$ gif='image a = "blink.gif";'
$ build "$gif" 'assert(a[0].time == 280ms && a[1].time == 100ms && a.time == 660ms);' \
>     'for i in 0..length(a) { draw(a[i], 5 * i, 0); }' && dots in.bin 24 4
####.####..###...##...##
#....#....##............
##...###..##...##...##..
........#...............
$ vfdc --model GU140X32F-D903S --map - in.vfd | grep ' a_'
  0x000000         4  a_0  4×4
  0x000004         4  a_1  4×4
  0x000008         4  a_2  4×4
  0x00000C         4  a_3  4×4
  0x00000C         4  a_4  4×4  (the same bytes)

# An animation plays the same from a macro, from `run` and from a program.
$ watch() { for at in 250ms 330ms 450ms 600ms; do dots in.bin 4 4 --at $at | tr -d '\n'; printf ' '; done; echo; }
$ build "$gif" 'macro m (autostart: true) { animate(a, 0, 0); }' && watch
#####...##...... #####...###....# .#####..##...... ..##....##...... 
$ build "$gif" 'program p { var x = 0; animate(a, x, 0); } run(p);' && watch
#####...##...... #####...###....# .#####..##...... ..##....##...... 
$ build "$gif" 'program p { run(a); wait(1s); run(a); } run(p);' && watch
#####...##...... #####...###....# .#####..##...... ..##....##...... 
$ for MODEL in GU140X32F-D903S GU256X64D-3900 GU140X16J-7003D GT480X272A-C903PA; do
>     build "$gif" 'run(a);' && watch
> done; MODEL=
#####...##...... #####...###....# .#####..##...... ..##....##...... 
#####...##...... #####...###....# .#####..##...... ..##....##...... 
#####...##...... #####...###....# .#####..##...... ..##....##...... 
#####...##...... #####...###....# .#####..##...... ..##....##...... 
$ MODEL=LC070LA1NA build 'image a = "blink.gif" (format: gray4);' 'run(a);' && dots in.bin 4 1 --at 100ms; MODEL=
####
$ build "$gif" 'animate(a, time: 1s);' && dots in.bin 4 4 --at 1.5s
####
#...
###.
...#

# The frames are drawn at the given x and y.
$ build "$gif" 'animate(a, 2, 1);' && dots in.bin 6 5 --at 250ms
......
..####
..#...
..##..
......

# Mistakes.
$ refused() { build "$@" 2>&1 | grep '^in.vfd'; }
$ refused "$gif" 'draw(a, 0, 0);' 'animate(a[0], 0, 0);'
in.vfd:2:6: error: 'draw' takes one picture, and this is a list of 5
in.vfd:2:6: note: draw(a[0], x, y) draws a frame, and animate(a, x, y) plays them all
in.vfd:3:9: error: 'frames' of 'animate' must be a list of images, known when compiling
in.vfd:1:7: note: this is one picture; 'columns' or 'rows' cuts a sheet into frames
[1]
$ refused 'image s = "sheet.pgm" (columns: 2);' 'animate(s, 0, 0);' 'run(s);' 'wait(s[0].time);'
in.vfd:2:9: error: only the frames of an animated GIF have their own times
in.vfd:2:9: note: give one for each frame, as in 'time: 100ms'
in.vfd:3:5: error: only the frames of an animated GIF have their own times
in.vfd:3:5: note: put animate(…, time: 100ms) in a macro, and run that
in.vfd:4:6: error: an image has no 'time'
in.vfd:4:6: note: it has 'width' and 'height', and a frame of an animation has 'time'
[1]
$ refused 'const a_1 = 1;' "$gif"
in.vfd:2:7: error: frame 1 of 'a' is called 'a_1', which is already declared
in.vfd:1:7: note: it is declared here
[1]
$ refused "$gif" 'image a_1 = "sheet.pgm";'
in.vfd:2:7: error: 'a_1' is already declared
in.vfd:1:7: note: it is declared here
[1]
$ for options in 'columns: 4' 'frame_height: 3' 'rows: 2, frame_height: 2' 'rows: 2, frame: 2' 'rotate: 45' \
>     'rows: 2, address: 0' 'rows: 2, crop: [0, 0, 6, 3]'; do
>     refused "image s = \"sheet.pgm\" ($options);"
> done
in.vfd:1:11: error: sheet.pgm: the sheet is 6 wide, which is not 4 equal frames
in.vfd:1:11: error: sheet.pgm: the sheet is 4 high, which is not a whole number of frames of 3
in.vfd:1:47: error: give 'rows' or 'frame_height', not both
in.vfd:1:11: error: sheet.pgm: there is no frame 2: they count from 0 to 1
in.vfd:1:32: error: 'rotate' is 0, 90, 180 or 270 degrees clockwise, not 45
in.vfd:1:42: error: the frames of 's' cannot share one address
in.vfd:1:42: note: 'frame: 0' picks one of them
in.vfd:1:11: error: sheet.pgm: 'crop' reaches to 6, 3, but a frame is 6×2
[1]
$ refused 'image a = "blink.gif" (rows: 2);'
in.vfd:1:11: error: blink.gif: an animation cannot be cut up as a sheet too
[1]
$ head -c -20 blink.gif >cut.gif; refused 'image a = "cut.gif";'
in.vfd:1:11: error: cut.gif: the GIF file is truncated
[1]
