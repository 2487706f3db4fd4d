# However a source was saved, it gives the same bytes.
$ mkdir -p 'my art/new'; cp mark.pbm 'my art/new/täst.pbm'
$ printf '%s\n' 'target "GU140X32F-D903S"; // Größe' 'image i = "my art/new/täst.pbm";' 'text("°C");' >clean.vfd
$ vfdc clean.vfd
$ same() { vfdc "$@" other.vfd && cmp clean.bin other.bin && echo same; }
$ { printf '\357\273\277'; cat clean.vfd; } >other.vfd; same
same
$ iconv -f UTF-8 -t UTF-16 clean.vfd >other.vfd; same
same
$ sed 's/$/\r/' clean.vfd | head -c -2 >other.vfd; same
same
$ sed 's|art/new/|art\\new\\|' clean.vfd >other.vfd; same
same
$ iconv -f UTF-8 -t CP1252 clean.vfd >other.vfd; same
vfdc: error: other.vfd:1: this line is not valid UTF-8
vfdc: note: save the file as UTF-8, or name its encoding, as in --input-charset=CP1252 or --input-charset=CP932
[1]
$ same --input-charset=CP1252
same

# What a word processor does to code is named.
$ printf 'clear();\302\240home(); cursor(\342\200\2231, 0); text("a\342\200\235);\n' >pasted.vfd
$ vfdc pasted.vfd
pasted.vfd:1:9: error: this is a non-breaking space (U+00A0)
    1 | clear(); home(); cursor(–1, 0); text("a”);
      |         ^
pasted.vfd:1:9: note: replace it with an ordinary space
pasted.vfd:1:25: error: this is a dash (U+2013)
    1 | clear(); home(); cursor(–1, 0); text("a”);
      |                         ^
pasted.vfd:1:25: note: replace it with a minus, -
pasted.vfd:1:38: error: this string ends in a curly quote, not a straight one
    1 | clear(); home(); cursor(–1, 0); text("a”);
      |                                      ^~~
[1]

# Hexadecimal from a data sheet is named wherever it stands.
$ for bytes in 1Fh FFh 'x"1Fh 28h"' "$(printf 'x"1F\302\24028"')" "$(printf '\342\200\234a\342\200\235')"; do
>     compiled GU140X32F-D903S "raw($bytes);" 2>&1 | grep '^in.vfd' | first 2
> done
in.vfd:1:5: error: '1Fh' is hexadecimal as data sheets write it
in.vfd:1:5: note: write 0x1F
in.vfd:1:5: error: 'FFh' is hexadecimal as data sheets write it
in.vfd:1:5: note: write 0xFF
in.vfd:1:5: error: bytes are pairs of hexadecimal digits without the data sheet's 'h', as in x"1F 58 04"
in.vfd:1:5: error: this is a non-breaking space (U+00A0)
in.vfd:1:5: note: replace it with an ordinary space
in.vfd:1:5: error: this is a curly quote (U+201C)
in.vfd:1:5: note: replace it with a straight one, "
[1]

# An included file may be saved another way than its includer, and a path may look like escapes.
$ mkdir -p 'my art/x32'; cp mark.pbm 'my art/x32/red.pbm'
$ printf 'image i = "x32\\red.pbm";\r\ntext("°C");' | iconv -f UTF-8 -t UTF-16BE >'my art/tête.vfd'
$ printf '%s\n' 'target "GU140X32F-D903S";' 'include "my art\tête.vfd";' >other.vfd; same
same
$ sed 's|my art/new/täst|my art\\x32\\red|' clean.vfd >other.vfd; same
same
