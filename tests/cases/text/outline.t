# These need a scalable font, which the build's packages install.
$ ran() { printf '%s\n' "$1" >in.vfd; shift; vfdc --model GTWQ043C3A00PA in.vfd --map map && vfdrun --strict "$@" in.bin; }

# By file name, by family and by full name it is the same font.
$ for name in DejaVuSans-Bold.ttf 'DejaVu Sans:bold' 'DejaVu Sans Bold'; do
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
$ ran 'font f = "DejaVu Sans" (size: 20); text("שלום", font: f);' -o out.png 2>&1 | grep -o 'W[a-z]*'
Wunshaped
