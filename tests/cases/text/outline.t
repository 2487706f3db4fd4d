# These need a scalable font, which the build's packages install.
$ ran() { printf '%s\n' "$1" >in.vfd; shift; vfdc --model GTWQ043C3A00PA in.vfd --map map && vfdrun --strict "$@" in.bin; }

# By file name, by family, by full name and by PostScript name it is the same font.
$ for name in DejaVuSans-Bold.ttf 'DejaVu Sans:bold' 'DejaVu Sans Bold' DejaVuSans-Bold; do
>     ran "font f = \"$name\" (size: 24); text(\"Grüße\", font: f, x: 3, y: 5);" -o out.png; cksum <in.bin
> done | uniq | wc -l
1

# The module draws an outline font itself, from UTF-8. A program loads it once.
$ ran 'font f = "DejaVu Sans" (size: 30, store: outline);
> program p { var n = 0; while (n < 3) { n++; text("Größe ", n, font: f, x: 0, y: 0); } text("ok é", x: 0, y: 200); } run(p);' --text | grep .
Größe 3
ok é

# A new line clears a taller font, and an LC070 goes on after its own characters.
$ ran 'font f = "DejaVu Sans" (size: 20); text("Tall", font: f); newline(); text("x");' --text | grep -n x
4:x
$ echo 'font f = "DejaVu Sans" (size: 24); text("Gr"); text("ü"); text("n");' >in.vfd
$ vfdc --model LC070LA1RB in.vfd && vfdrun --strict --text in.bin
Gr n
$ ran 'font f = "DejaVu Sans" (size: 20, store: outline); text("שלום", font: f);' -o out.png 2>&1 | grep -o 'W[a-z]*'
Wunshaped

# A file that has lost its last table is refused, though FreeType would do without.
$ head -c -100 "$(fc-match -f '%{file}' 'DejaVu Sans')" >cut.ttf
$ ran 'font f = "cut.ttf" (size: 20);' 2>&1 | first 1
in.vfd:1:10: error: cut.ttf: it is not a whole TTF, OTF, BDF, PCF, PSF or FON font
[1]

# The line has room for the accent of a capital, though the ascender, here made 0.5 em, has none.
$ cp "$(fc-match -f '%{file}' 'DejaVu Sans')" low.ttf
$ hhea=$(od -An -j $(($(grep -abo hhea low.ttf | sed -n '1s/:.*//p') + 8)) -N 4 -tu4 --endian=big low.ttf)
$ printf '\004\000' | dd of=low.ttf bs=1 seek=$((hhea + 4)) conv=notrunc status=none
$ ran 'font f = "low.ttf" (size: 12); text("É", font: f);' -o out.png && dots in.bin 8 13
....#...
...#....
........
.######.
.#......
.#......
.#......
.######.
.#......
.#......
.#......
.######.
........

# An outline font has no glyphs.
$ ran 'font f = "DejaVu Sans" (size: 20, store: outline); glyph g = ["#"]; text(g, font: f);' 2>&1 | grep '^in'
in.vfd:1:69: error: the module sets this text itself, so it cannot have the glyph 'g'
in.vfd:1:69: note: draw(…) puts a glyph anywhere
[1]
