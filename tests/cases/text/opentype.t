# Needs: harfbuzz
# What an OpenType font can do. sfnt.sh describes the fonts; at size 10, a dot is 100 of their units.
$ . ./sfnt.sh
$ M=GU256X64C-D903M
$ built() { printf 'font f = "f.ttf" (size: 10%s);\n%s\n' "${3:+, $3}" "$2" >in.vfd; vfdc --model "$1" in.vfd; }

# Kerning from the GPOS table, in constant text and in a program's strings alike.
$ sfnt GPOS >f.ttf
$ built $M 'assert(text_width("AV", font: f) == 17 && text_width("VA", font: f) == 20);'
$ built $M 'assert(text_width("AV", font: f) == 20);' 'kerning: false'
$ for kind in const var; do
>     built $M "program p { $kind s = \"AVA\"; text(s, font: f, x: 0, y: 0); } run(p);" && dots in.bin 20 3 | tail -n 1
> done
##.....##........##.
##.....##........##.

# An icon goes by the name of its ligature, and is not broken in a box that only the icon fits, or
# in a narrower one.
$ sfnt GSUB >f.ttf
$ built $M 'text("up", font: f, x: 0, y: 0, width: 10);' && dots in.bin 12 2
########....
########....
$ built $M 'text("up", font: f, x: 0, y: 0, width: 9);' && dots in.bin 12 2
########....
########....
$ built $M 'text("pu", font: f, x: 0, y: 0);' 2>&1 | grep 'warning\|note'
in.vfd:2:1: warning: the font 'f' draws nothing for U+0070 [-Wblank-picture]
in.vfd:2:1: note: if it is a font of icons, it has none of this name
$ built $M 'assert(text_width("up", font: f) == 20);' 'ligatures: false'

# A variable font takes any weight in its range.
$ sfnt fvar gvar >f.ttf
$ for weight in 400 700 900; do
>     built $M 'text("A", font: f, x: 0, y: 0);' "weight: $weight" && dots in.bin 10 3 | tail -n 1
> done
##........
#####.....
#######...
$ built $M '' 'weight: 300' 2>&1 | first 1
in.vfd:1:10: error: f.ttf: its weight goes from 400 to 900, and cannot be 300
[1]
$ sfnt >f.ttf; built $M '' 'weight: 700' 2>&1 | first 1
in.vfd:1:37: warning: the font is not variable, and its weight is 400 [-Wfont-style]

# A symbol font has each code at that code, and at U+F000 plus it.
$ sfnt cmap.symbol >f.ttf
$ built $M 'text("\u{F0FC}\xFC", font: f, x: 0, y: 0);' && dots in.bin 20 1
########..########..

# A colour glyph keeps its colour, whatever that of the text. This prints a dot of it, and one beside.
$ sfnt COLR CPAL >f.ttf
$ pixels() { vfdrun --strict -o out.ppm in.bin && tail -n +4 out.ppm | hex -j $((3 * (4 * 480 + 4))) -N 18 | cut -d ' ' -f 1-3,16-18; }
$ G=GTWQ043C3A00PA options='font: f, x: 0, y: 0, color: #00ff00'
$ built $G "text(\"●\", $options, background: #0000ff);" && pixels
FF 00 00 00 00 FF
$ built $G "fill(0, 0, 20, 20, #ffffff); text(\"●\", $options, background: none);" && pixels
FF 00 00 FF FF FF
$ built $G "program p { var n = 1; text(n ? \"●\" : \"A\", $options); } run(p);" && pixels
FF 00 00 00 00 00
$ built $M 'text("●", font: f, x: 0, y: 0);' && dots in.bin 10 1
########..

# The options of shaping are for the fonts whose letters the compiler places.
$ built $G '' 'store: download, ligatures: true' 2>&1 | first 1
in.vfd:1:57: error: 'ligatures' needs 'store: from' or 'store: inline'
[1]
$ built $M '' 'language: "Serbian"' 2>&1 | first 1
in.vfd:1:39: error: a language is a tag such as "sr" or "zh-TW"
[1]
