# String variables: what tests/compiler/test_strings.c cannot compare with a constant.
$ show() { printf '%s\n' "$2" >in.vfd; vfdrun --strict --model "$1" in.vfd --text; }
$ refused() { printf '%s\n' "$1" >in.vfd; vfdc --model GU256X64C-D903M in.vfd 2>&1 | sed -n 's/.*\(error\|warning\): //p'; }

# A string changes in a loop, and what does not fit is cut between two characters.
$ show GU256X64C-D903M 'program p { var s = "" (size: 8); for (var i = 0; i < 9; i++) s += join(i, "ä"); text(s, " ", length(s)); } run(p);'
0ä1ä23 6

# A const, an argument and a result are copies.
$ show GU256X64C-D903M 'program p {
>     var s = "one" (size: 8);
>     def change(old) { s = "two"; return old + "."; }
>     def twice(a) { var b = "" (size: 16); b = a + a; return b; }
>     const kept = s;
>     text(change(s), kept, s, " ", twice("a") + twice("b"));
>     switch (s) { case "one": text("1"); break; case "two": text("2"); }
> } run(p);'
one.onetwo aabb2

# A character that the source assigns only after it has written the variable is in the table too.
$ show GU256X64C-D903M 'var s = "a" (size: 8); program p { for (var i = 0; i < 2; i++) { text(s); s = "é"; } } run(p);'
aé

# With a position and no box, a string ends at the edge of the screen.
$ show GU128X32D-D903S 'extern var s = "The quick brown fox jumps" (size: 32); program p { text(s, "!", x: 14, y: 0); } run(p);'
  The quick brown

# Where the module reads UTF-8 itself, controls are still replaced.
$ show GTWQ043C3A00PA 'extern var s = "é\x1B@" (size: 8); program p { code_page(utf8); text(s); } run(p);'
é?@

# A label cuts a number, and an array from the host starts with its values.
$ show GU128X32D-D903S 'include "labels.vfd"; extern var n[3] = [7, 1234567]; program p { label(0, 0, 30, 8, n[1]); text(n[0], n[2], x: 0, y: 8); } run(p);'
1234
70
$ refused 'extern var s = "";'
a string from the host needs a 'size'
[1]
$ refused 'var n = 3 (size: 4);'
only a string has a 'size'; an array is 'var n[4]'
[1]
$ refused 'extern var s = "long" (size: 2);'
the string has 4 bytes, which do not fit a 'size' of 2
[1]
$ refused 'program p { var s = "" (size: 4); s = 5; }'
this variable holds a string, not a number
[1]
$ refused 'rom_font(scripts: "klingon");'
'scripts' is one of these, or a list of them: "latin", "greek", "cyrillic", "kana", "japanese", "korean", "simplified_chinese", "traditional_chinese"
[1]
$ refused 'program p { } rom_font(scripts: "latin");'
'rom_font' belongs before the first program
[1]
$ refused 'text("a", x: 0, y: 0, overflow: clip);'
'overflow' says what happens at the box's edge, so give a 'width'
[1]
$ refused 'extern var s = "" (size: 4); font f = "DejaVu Sans" (size: 12); program p { text(s, font: f); }'
a string variable in this font is drawn as pictures, whose place is not known: give 'x' and 'y'
[1]
$ refused 'extern var s = "" (size: 4); font f = "DejaVu Sans" (size: 12, characters: "茶"); program p { text(s, font: f, x: 0, y: 0); }'
'characters' of 'f' has U+8336, which the font lacks
[1]
$ refused 'extern var i = 0; program p { text(["Tea", "Kaffee", "Heißwasserbezug"][i], x: 0, y: 0, width: 70, overflow: clip); }'
"Heißwasserbezug" is 105 dots wide, and its box has room for 70, so it is cut off [-Wclipped]

# A varying font_width changes a text's place, and does not copy its code.
$ size() { echo "extern var n = 0; program p { $1 for (var i = 0; i < 2; i++) text(\"A long enough line of text\", x: 250, y: 0, align: right); }" >in.vfd; vfdc --model GU256X64C-D903M in.vfd -o in.bin; grep -ao 'A long enough' in.bin | wc -l; }
$ size 'if (n) font_width(fixed);'
1

# On a GT-CP a further digit in a declared font is a cursor command and a picture: 6 + 15 bytes.
$ sent() { echo "font f = \"DejaVu Sans\" (size: 28); extern var n = $1; program p { text(n, font: f, x: 0, y: 0, background: none); } run(p);" >in.vfd; vfdrun --model GTWQ043C3A00PA in.vfd --trace sent; awk '$2 == ">" { n += NF - 2 } END { print n }' sent; }
$ echo $(($(sent 123456) - $(sent 12345)))
21

# The host sets a string while the slow line is still carrying the old one. Neither shows in part.
$ printf '%s\n' '10ms set s "bbbbbbbbbbbbbbbbbb"' >set.events
$ echo 'extern var s = "aaaaaaaaaaaaaaaaaaaa" (size: 20); program p { text(s, x: 0, y: 0); text(s, x: 0, y: 8); } run(p);' >in.vfd
$ vfdrun --strict --model GU140X32F-D903S --baud 9600 --events set.events in.vfd --text
aaaaaaaaaaaaaaaaaaaa
bbbbbbbbbbbbbbbbbb

# Where only the running program knows how much room a constant has, it cuts it between characters.
$ show GU256X64C-D903M 'extern var w = 30; extern var n = 1234; program p {
>     text("Kräutertee", x: 0, y: 0, width: w, overflow: clip);
>     text(n, " Tassen", "!", x: 0, y: 8, width: 59, overflow: clip);
>     text(n, [" ml", " Unzen", " l", " cl"][n & 1 ^ 1], x: 0, y: 16, width: 56, overflow: clip);
>     text("Tee", x: 0, y: 24, width: w, overflow: clip);
> } run(p);'
Kräu
1234 Tas
1234 Unz
Tee

# It draws what the compiler would, also between rows and in each kind of declared font.
$ cut_to() { echo "font f = \"DejaVu Sans Mono\" (size: 12$2); extern var w = 40; program p { text(\"Große Tasse\", x: 3, y: 3, width: $3, overflow: clip, font: $4, color: #ffffff, background: #000000); } run(p);" >in.vfd; vfdrun --strict --model "$1" in.vfd "${@:5}" 2>&1 | sed -n "/^vfdrun:/p"; }
$ same() { cut_to "$1" "$2" 40 "$3" -o constant.png; cut_to "$1" "$2" w "$3" --expect constant.png; }
$ same GU256X64C-D903M '' rom
$ for model in GU256X64C-D903M GU256X64D-3900 GTWQ043C3A00PA LC070LA1RB; do same $model '' f; done
$ same GU256X64C-D903M ', store: inline' f

# A host's Japanese may have the characters that Windows reads some codes of Shift JIS as.
$ printf '%s\n' '10ms set s "Ａ～Ｂ－∥￢"' >set.events
$ echo 'rom_font(scripts: "japanese"); extern var s = "" (size: 32); program p { wait(20ms); text(s); } run(p);' >in.vfd
$ for model in GU256X64C-D903M LC070LA1RB; do vfdrun --strict --model $model --events set.events in.vfd --text; done
Ａ〜Ｂ−‖¬
Ａ〜Ｂ−‖¬
