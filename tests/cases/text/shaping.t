# Needs: harfbuzz fribidi unibreak
$ M=GU256X64C-D903M
$ built() { printf 'font f = "%s" (size: 16%s);\n%s\n' "${FONT:-DejaVu Sans}" "${2:+, $2}" "$1" >in.vfd; vfdc --model $M in.vfd; }
$ drawn() { built "$@" && vfdrun --strict -o out.ppm in.bin && cksum <out.ppm; }
$ line() { drawn "text($1, font: f, x: 0, y: 8$3);" "$2"; }
$ same() { test -n "$1" && test -n "$2" && if test "$1" = "$2"; then echo same; else echo different; fi; }

# Hebrew runs from right to left, with its brackets mirrored, and numbers do not. Between U+202D and
# U+202C the characters are set from left to right as they are written.
$ same "$(line '"\u05D0\u05D1 (12) ab"')" "$(line '"\u202Dab (12) \u05D1\u05D0\u202C"')"
same
$ same "$(line '"\u05D0\u05D1"')" "$(line '"\u202D\u05D0\u05D1\u202C"')"
different

# Arabic letters join: these are the forms that Unicode lists for the letters of "salam".
$ same "$(line '"\u0633\u0644\u0627\u0645"')" "$(line '"\uFEB3\uFEFC\uFEE1"')"
same

# The vowel i of Devanagari is written after its consonant, and drawn before it. Its stem is at the left.
$ FONT='Lohit Devanagari' built 'text("\u0915\u093F", font: f, x: 0, y: 0);' && dots in.bin 18 16
...####...........
..#...##..........
.#......#.........
.#.......#........
.#.......##.......
################..
..#......#........
..#......#........
..#...####.###....
..#..#...##...#...
..#..#...##...#...
..#..#...#....#...
..#..#..##...##...
..#...####..##....
..#......#...#....
..#......#........

# A letter with a combining mark is the composed one, in any order of marks, and in the built-in font.
$ same "$(line '"Cre\u0300me ê\u0323 e\u0323\u0302"')" "$(line '"Crème ệ ệ"')"
same
$ compiled $M 'text("e\u0300");'
1B 74 00 1F 28 67 02 00 8A

# A mark that composes with nothing stands over its letter.
$ built 'text("q\u0301", font: f, x: 0, y: 0);' && dots in.bin 11 9
...........
...........
......##...
.....##....
....##.....
...........
...####.#..
..#....##..
.#......#..

# Latin text has ligatures only when asked.
$ same "$(line '"fit"' 'ligatures: true')" "$(line '"\uFB01t"')"
same
$ same "$(line '"fit"')" "$(line '"f\u200Cit"')"
same

# Serbian has its own form of this letter.
$ same "$(line '"б"' 'language: "sr"')" "$(line '"б"')"
different

# A constant is shaped in a program, also as one of several, and at a run-time place.
$ choice='["Hi", "سلام", "Ế"][n]'
$ for n in 1 2; do
>     for kind in const var; do drawn "program p { $kind n = $n; text($choice, font: f, x: n, y: 8 * n); } run(p);"; done | uniq | wc -l
> done
1
1

# Ink above the line is drawn there, and leaves the rest of those rows alone. At the top of the screen
# the letters are lowered instead.
$ built 'fill(0, 0, 24, 1); text("EẾ", font: f, x: 0, y: 2);' && dots in.bin 22 7
######################
..................#...
...............##.....
..............#..#....
......................
.########..########...
.#.........#..........
$ built 'text("EẾ", font: f, x: 0, y: 0);' && dots in.bin 22 7
..................##..
..................#...
...............##.....
..............#..#....
......................
.########..########...
.#.........#..........

# A wrapped line keeps the direction of its paragraph, though it starts with a Latin word.
$ same "$(drawn 'text("אבגדהוזח ab אב", font: f, x: 0, y: 0, width: 70);')" "$(drawn 'text("אבגדהוזח\n\u200Fab אב", font: f, x: 0, y: 0);')"
same

# The module cannot shape the letters that it sets itself.
$ built 'text("שלום");' 2>&1 | grep 'warning\|note'
in.vfd:2:1: warning: the module sets these letters from left to right and each on its own, which does not suit U+05E9 [-Wunshaped]
in.vfd:2:1: note: give the text a font that has 'store: from' or 'store: inline'

# Nor can a program shape a string variable.
$ for source in 'extern var s = "אב" (size: 9);' 'program p { var s = "" (size: 9); s += "אב"; }' 'extern var s = "é" (size: 9);'; do
>     built "$source" 2>&1 | sed -n 's/.*warning: //p'
> done
a string variable's letters are set from left to right and each on its own, which does not suit U+05D0 [-Wunshaped]
a string variable's letters are set from left to right and each on its own, which does not suit U+05D0 [-Wunshaped]

# Thai breaks before a leading vowel if it can, and neither after one nor before a following vowel.
# Each of these letters is 8 dots wide.
$ thai() { FONT=Unifont drawn "text(\"$1\", font: f, x: 0, y: 0$2);"; }
$ same "$(thai 'ไปและโอน' ', width: 48')" "$(thai 'ไปและ\nโอน')"
same
$ same "$(thai 'ไปโอน' ', width: 32')" "$(thai 'ไป\nโอน')"
same
$ same "$(thai 'ราคา' ', width: 24')" "$(thai 'รา\nคา')"
same

# A misspelt style is an error, and one that the family lacks is a warning.
$ FONT='DejaVu Sans:blod' built '' 2>&1 | first 1
in.vfd:1:10: error: 'blod' is no style or property of a font
[1]
$ FONT='Lohit Devanagari:bold' built '' 2>&1 | first 1
in.vfd:1:10: warning: the family has no face of that weight, so Lohit-Devanagari.ttf is used [-Wfont-style]
$ FONT='DejaVu Sans:bold' built '' && same "$(line '"a"' 'weight: 700')" "$(FONT='DejaVu Sans:bold' line '"a"')"
same

# FreeType's own settings change nothing.
$ smooth() { M=GTWQ043C3A00PA built 'text("Hamburg", font: f, x: 0, y: 0);' && cksum <in.bin; }
$ same "$(smooth)" "$(FREETYPE_PROPERTIES=truetype:interpreter-version=35 smooth)"
same

# Lines break as Unicode says: not after a minus or before "!", and after a slash rather than in a word.
$ wrapped() { shown $M "text(\"$1\", x: 0, y: 0, width: $2);" | grep . | paste -sd '|'; }
$ wrapped 'It is -15 out' 56; wrapped 'Oh la la !' 56; wrapped 'input/output' 56; wrapped 'at 5 km/h' 56; wrapped 'an RS-232' 56
It is|-15 out
Oh la|la !
input/|output
at 5|km/h
an RS-|232
$ wrapped 'あいう「えお」か' 64; wrapped 'あいうえっと' 64; wrapped 'あいうえーと' 64
あいう|「えお」|か
あいう|えっと
あいう|えーと

# The parts of a text in a program go in the order that its constant twin has, in each language.
$ for parts in '"אב ", n' 'n, " ", "אב"' '"אב ", n, ":", n + 1, " גד."' '["Ab ", "אב "][n - 3], n' '["אב ", "Ab "][n - 3], n'; do
>     for kind in const var; do
>         drawn "program p { $kind n = 4; text($parts, font: f, x: 0, y: 0); } run(p);" 'kerning: false'
>     done | uniq | wc -l
> done
1
1
1
1
1
$ built 'program p { var n = 4; text("אב ", n, font: f, x: 0, y: 0, width: 40, overflow: ellipsis); } run(p);' 2>&1 | grep 'warning\|note'
in.vfd:2:24: warning: the program sets these letters from left to right and each on its own, which does not suit U+05D0 [-Wunshaped]
in.vfd:2:24: note: only constants are shaped, and not in a text that is wrapped at run time

# Neither the next line nor the background of a box covers what reaches out of a line.
$ strict='STARTFONT 2.1\nFONTBOUNDINGBOX 2 2 0 0\nFONT_ASCENT 2\nSTARTCHAR j\nENCODING 106\nDWIDTH 2 0\nBBX 1 4 0 -1\nBITMAP\n80\n80\n80\n80\nENDCHAR\n'
$ printf "${strict}STARTCHAR s\nENCODING 32\nBITMAP\nENDCHAR\n" >deep.bdf
$ echo 'font f = "deep.bdf"; text("j\n j", font: f, x: 0, y: 0, width: 8, height: 8, valign: middle, background: #000000);' >in.vfd
$ vfdc --model $M in.vfd && dots in.bin 3 8
...
#..
#..
#.#
#.#
..#
..#
...
