# How text may be spelt in a source.
$ M=GU256X64C-D903M
$ said() { compiled "$@" 2>&1 | grep -v '^ '; }

# The escapes of C and JSON.
$ compiled $M 'assert("21\u00B0C" == "21°C" && "\U0001F600\uD83D\uDE00" == "😀😀" && '"'\\u20AC'"' == 0x20AC);'
$ said $M 'text("\uD83D");'
in.vfd:1:6: error: \u needs a Unicode character in hexadecimal, as in \u{20AC}
[1]

# An unknown escape stays as it is, and each \x is one character, but neither in silence.
$ said $M 'assert(length("a\qb") == 4); assert(length("\u0B") == 4); assert(length("\é") == 2);'
in.vfd:1:15: warning: '\q' is no escape, so it stays as it is; write \\ for a backslash [-Wescape]
in.vfd:1:44: warning: '\u' is no escape, so it stays as it is; write \\ for a backslash [-Wescape]
in.vfd:1:73: warning: '\é' is no escape, so it stays as it is; write \\ for a backslash [-Wescape]
$ said $M 'assert("21\xC2\xB0" == "21Â°"); assert("\xB0\xC2" == "°Â");'
in.vfd:1:8: warning: '\xC2\xB0' spells U+00B0 in UTF-8, but each \x is a whole character; write \u{B0} [-Wescape]

# In a file's name a backslash separates folders.
$ mkdir art; printf 'P1 2 1 1 0\n' | tee art/u2764 art/logo.pbm >art/u2764.pbm; echo >art/more
$ compiled $M 'include "art\more"; const PATH = "art\u2764.pbm"; image a = PATH; image b = "art\u2764"; image c = "art\logo" + ".pbm";' -Werror >/dev/null

# In Shift JIS, byte 5Ch is a backslash where it starts an escape, and a yen sign elsewhere.
$ printf '%s\n' 'assert("a\nb" == "a\u{A}b" && length("\n\\") == 2 && length("\"a\"") == 3 && ~0 == -1);' \
>     'assert("\100" == "\xA5100"); assert("\xA5" == "\");' >in.vfd
$ printf 'assert("\x95\x5Cn" == "\\u8868n");\n' >>in.vfd
$ vfdc --model $M --input-charset=SHIFT_JIS in.vfd

# Windows types other characters than the standard has for some codes of Shift JIS.
$ compiled LC070LA1RB 'text("～〜－−∥‖―—");' | paste -sd ' ' | grep -o '81 60.*'
81 60 81 60 81 7C 81 7C 81 61 81 61 81 5C 81 5C

# A glyph's rows may be numbers.
$ compiled $M 'glyph g = ["#.#..", ".###."]; text(g);' >expected
$ compiled $M 'glyph g = [0b10100, 0x0E] (width: 5); text(g);' | cmp - expected
$ said $M 'glyph a = [1]; glyph b = [1, 32] (width: 5); glyph c = [1, "#"] (width: 1); glyph d = ["#"] (width: 2);'
in.vfd:1:7: error: a glyph of numbers needs its width in dots, as in (width: 5)
in.vfd:1:26: error: row 2 of the glyph must be a number that fits its width, 5
in.vfd:1:56: error: row 2 of the glyph must be a number that fits its width, 1
in.vfd:1:101: error: the width of the glyph's rows is 1
[1]
