# The screen as text, in the terminal and as pictures.
$ run() { vfdrun --model gu128x32d-d903s "$@"; }
$ printf 'Kessel 3\r\n\n  72 \370C' >hello
$ run hello --text
Kessel 3

  72 °C
$ COLUMNS=80 run hello
┌────────────────────────────────────────────────────────────────┐
│⢸⡠⠊ ⡠⠤⡀⢀⠤⠤ ⡠⠤⠄⢀⠤⢄ ⠈⡇     ⠊⣉⠆                                    │
│⠸⠈⠢ ⠫⠭⠅⠠⠭⠕ ⠬⠭⠂⠘⠭⠭ ⠠⠧     ⠢⠤⠃                                    │
│                                                                │
│                                                                │
│       ⠈⢉⠝ ⠊⣉⠆    ⢎⡱ ⢰⠉⠑                                        │
│        ⠸  ⠮⠤⠄       ⠘⠤⠔                                        │
│                                                                │
│                                                                │
└────────────────────────────────────────────────────────────────┘
$ printf 'Hi' | COLUMNS=130 run - | sed -n '2,5s/  *│$//p'
│ █   █    ▀
│ █▄▄▄█   ▀█
│ █   █    █
│ ▀   ▀   ▀▀▀

# A screen too wide for the terminal goes on below.
$ COLUMNS=22 run hello | grep -v '^...  *...$'
┌────────────────────┐
│⢸⡠⠊ ⡠⠤⡀⢀⠤⠤ ⡠⠤⠄⢀⠤⢄ ⠈⡇┆
│⠸⠈⠢ ⠫⠭⠅⠠⠭⠕ ⠬⠭⠂⠘⠭⠭ ⠠⠧┆
│       ⠈⢉⠝ ⠊⣉⠆    ⢎⡱┆
│        ⠸  ⠮⠤⠄      ┆
└────────────────────┘
┌────────────────────┐
┆     ⠊⣉⠆            ┆
┆     ⠢⠤⠃            ┆
┆ ⢰⠉⠑                ┆
┆ ⠘⠤⠔                ┆
└────────────────────┘

# One pixel to a dot, with brightness not applied.
$ printf '\037X\001\037(f\021\001\000\001\000\001\200' >dot
$ run dot -o dot.ppm && head -n 3 dot.ppm && tail -n +4 dot.ppm | od -An -tx1 | first 3
P6
128 32
255
 ff ff ff 00 00 00 00 00 00 00 00 00 00 00 00 00
 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00
*

# The glass is blue-green, and dimmer at a lower brightness.
$ centre() { tail -n +4 >pixels; od -An -tu1 -j $(((640 * 2 + 2) * 3)) -N 3 pixels; }
$ run dot --scale 5 -o dim.ppm && sed -n 2p dim.ppm && centre <dim.ppm
640 160
  44  99  90
$ tail -c +4 dot | run - --scale 5 -o full.ppm && centre <full.ppm
 108 244 216

# Our own face is the same everywhere.
$ awk 'BEGIN { for (c = 32; c < 127; c++) printf "%c", c }' >ascii
$ vfdrun --model GU256X64C-D903M ascii --expect ascii.png
$ run hello -o - | run hello --expect -

# Without any font installed, other characters are boxes, and the text is the same.
$ echo '<fontconfig></fontconfig>' >fonts.conf
$ printf '\216' | FONTCONFIG_FILE=$PWD/fonts.conf COLUMNS=130 run - | sed -n '2,5s/  *│$//p'
│ █▀▀▀█
│ █   █
│ █   █
│ ▀▀▀▀▀
$ printf '\216' | FONTCONFIG_FILE=$PWD/fonts.conf run - --text
Ä

# --at stops in the middle of a wait.
$ printf 'one\037(a\001\002 two' >timed
$ run timed --text --at 999ms
one
$ run timed --text
one two
