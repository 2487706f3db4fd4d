$ M=GU256X64C-D903M
$ built() { printf 'font tiny = "tiny.bdf" %s;\n%s\n' "$3" "$2" >in.vfd; vfdc --model "$1" in.vfd --map map; }

# A font gives the same dots on every model, at any dot, and covers what was under its line.
$ scene='fill(0, 0, 24, 2); text("AB I", 1, font: tiny, x: 1, y: 1);'
$ built $M "$scene" && dots in.bin 24 7 | tee expected
########################
#.##..###.....#..#..####
.#..#.#..#....#.##......
.####.###.....#..#......
.#..#.#..#....#..#......
.#..#.###.....#.###.....
........................
$ for model in GU256X64D-3900 GU140X16J-7003D GTWQ043C3A00PA LC070LA1RB; do
>     built $model "$scene" && dots in.bin 24 7 | cmp - expected
> done

# Only the characters in use are stored, each once.
$ built $M 'text("ABBA", font: tiny, x: 0, y: 0); text("BA", font: tiny, x: 0, y: 9);' && grep 'FROM\|tiny' map
FROM: 10 of 524288 bytes, 1 write
  0x000000         5  tiny#0  5×6
  0x000005         5  tiny#1  5×6

# At the cursor, what follows goes on after it.
$ built $M 'clear(); text("A", font: tiny); text("B", font: tiny); text("|");' && dots in.bin 16 5
.##..###.....#..
#..#.#..#....#..
####.###.....#..
#..#.#..#....#..
#..#.###.....#..

# A run-time number, aligned: each figure is as wide as the widest.
$ built $M 'program p { var n = -15; text(format(n, decimals: 1), font: tiny, x: 20, y: 0, align: right); } run(p);'
$ dots in.bin 20 5
...........#....###.
..........##....#...
......###..#....###.
...........#......#.
..........###.#.###.

# Download characters: 1B 25 enables them, 1B 26 defines one, and 1B 3F deletes it (DS-1900-0002 5.2.3).
$ compiled $M 'glyph up = ["..#..", ".###.", "#####"]; text("a", up);'
61 1B 25 01 1B 26 01 7F 7F 05 08 18 38 18 08 7F 1B 3F 01 7F 1B 25 00

# A character that the ROM lacks comes from a declared font; with none it is an error.
$ built $M 'text("₿1");' && dots in.bin 14 8
..........#...
.........##...
...#......#...
..###.....#...
..####....#...
..###.....#...
...#.....###..
..............
$ compiled $M 'text("₿1");'
in.vfd:1:1: error: GU256X64C-D903M has no built-in character '₿' (U+20BF)
    1 | text("₿1");
      | ^~~~
in.vfd:1:1: note: declare a 'font' that has it, or a 'glyph' for it
[1]
$ built $M 'glyph g = ["#"] (character: "€"); text("€", x: 0, y: 3);' && dots in.bin 3 8
...
...
...
...
...
...
.#.
...

# The module's own ways of holding a font.
$ for store in download user_font; do
>     built GU256X64D-3900 'magnify(2, 1); text("AB");  text("AB", font: tiny, x: 0, y: 0);' "(store: $store)" && dots in.bin 24 7
> done
........................
........................
..####......######......
##....##....##....##....
########....######......
##....##....##....##....
##....##....######......
........................
........................
..####......######......
##....##....##....##....
########....######......
##....##....##....##....
##....##....######......
$ grep 'user font' map
                 773  user font table of height 8
$ built $M '' '(store: user_font)'
in.vfd:1:32: error: GU256X64C-D903M has no user font table
    1 | font tiny = "tiny.bdf" (store: user_font);
      |                                ^~~~~~~~~
[1]
$ built $M 'text("AZ", font: tiny);'
in.vfd:2:1: error: the font 'tiny' has no character 'Z' (U+005A)
    2 | text("AZ", font: tiny);
      | ^~~~
[1]
$ built $M '' '(size: 9)'
in.vfd:1:31: error: 'tiny': it has no size 9, only 6
    1 | font tiny = "tiny.bdf" (size: 9);
      |                               ^
[1]
$ compiled $M 'font f = "No Such Family" (size: 9); font g = "in.vfd"; glyph h = ["##", "#"];'
in.vfd:1:10: error: cannot find a file or an installed font called 'No Such Family'
    1 | font f = "No Such Family" (size: 9); font g = "in.vfd"; glyph h = ["##", "#"];
      |          ^~~~~~~~~~~~~~~~
in.vfd:1:10: note: 'fc-list : family' lists the installed ones
in.vfd:1:47: error: in.vfd: it is not a whole TTF, OTF, BDF, PCF, PSF or FON font
    1 | font f = "No Such Family" (size: 9); font g = "in.vfd"; glyph h = ["##", "#"];
      |                                               ^~~~~~~~
in.vfd:1:67: error: row 2 of the glyph must be 2 marks, each '#' for a lit dot or '.' for a dark one
    1 | font f = "No Such Family" (size: 9); font g = "in.vfd"; glyph h = ["##", "#"];
      |                                                                   ^~~~~~~~~~~
[1]

# A glyph for a figure is in run-time numbers too.
$ for model in $M GU256X64D-3900 GU140X16J-7003D GTWQ043C3A00PA LC070LA1RB; do
>     for n in 'const n' 'var n'; do
>         built $model "glyph z = [\"###\"] (character: \"0\"); program p { $n = -105; text(n, \"|\", x: 0, y: 0); } run(p);"
>         dots in.bin 64 24 | cksum
>     done | uniq | wc -l
> done
1
1
1
1
1

# With no box, text is aligned in the current window.
$ window='define_window(1, 8, 0, 12, 8); select_window(1);' scene='text("A", font: tiny, align: right, valign: bottom);'
$ built $M "$window $scene" && dots in.bin 22 8 | tee expected
......................
......................
................##....
...............#..#...
...............####...
...............#..#...
...............#..#...
......................
$ built $M "$window program p { select_window(1); $scene } run(p);" && dots in.bin 22 8 | cmp - expected

# Fonts of one size share the user font table.
$ built GU256X64D-3900 'font other = "tiny.bdf" (store: user_font); text("A", font: tiny); text("B", font: other);' '(store: user_font)' && dots in.bin 12 7
............
............
.##...###...
#..#..#..#..
####..###...
#..#..#..#..
#..#..###...
$ built GU256X64D-3900 'font other = "tiny.bdf" (store: user_font, characters: "B");' '(store: user_font)' 2>&1 | first 1
in.vfd:2:56: error: the codes from 80h on are those of 'tiny', the first font of this size
[1]

# A glyph that does not suit the font is named.
$ tall='glyph tall = ["#", "#", "#", "#", "#", "#", "#", "#", "#"]; text(tall, font: tiny);'
$ for store in from download; do built $M "$tall" "(store: $store)" 2>&1 | first 1; done
in.vfd:2:61: warning: the glyph 'tall' is 9 dots high, so a line of 'tiny' cuts it off at 6 [-Wclipped]
in.vfd:2:61: error: the glyph 'tall' is 9 dots high, and the characters of 'tiny' are 8
[1]
$ built $M 'glyph g = ["█ █"];' 2>&1 | first 1
in.vfd:2:11: error: row 1 of the glyph must be 3 marks, each '#' for a lit dot or '.' for a dark one
[1]

# A format for printf would be written as it is.
$ built $M 'text("T=%3d", 5); text(5, "% done"); text("100% in ", 5);'
in.vfd:2:1: warning: '%' is written as it is; join the parts, as in text("T=", format(n, 3)) [-Wformat]
    2 | text("T=%3d", 5); text(5, "% done"); text("100% in ", 5);
      | ^~~~

# Two sources can share the user font table only if they fill it alike.
$ echo 'font t = "tiny.bdf" (store: user_font, characters: "AB");' >table.vfd
$ echo 'include "table.vfd"; text("A", font: t);' >a.vfd; echo 'include "table.vfd"; text("B", font: t);' >b.vfd
$ vfdc --model GU256X64D-3900 a.vfd b.vfd && vfdrun --strict -o out.png a.bin
$ sed -i 's/"B"/"I"/' b.vfd; vfdc --model GU256X64D-3900 a.vfd b.vfd 2>&1 | grep -o 'note: .*'
note: it is also defined here; a module has only one, so all that goes in it belongs in one source
[1]
