$ M=GU256X64C-D903M
$ drawn() { printf 'font f = "%s" %s;\ntext("%s", font: f, x: 0, y: %s);\n' "$1" "$3" "$2" "${Y:-0}" >in.vfd; vfdc --model $M in.vfd && dots in.bin 8 "${ROWS:-2}"; }

# bdf CODE HEADER-LINE... prints a font with one letter.
$ bdf() { printf '%s\n' 'STARTFONT 2.1' "${@:2}" 'STARTCHAR c' "ENCODING $1" 'SWIDTH 500 0' 'DWIDTH 4 0' 'BBX 3 2 0 0' BITMAP A0 40 ENDCHAR ENDFONT; }
$ strict() { bdf "$1" "FONT $2" 'SIZE 2 72 72' 'FONTBOUNDINGBOX 3 2 0 0' "${@:3}" 'CHARS 1'; }
$ in_set() { strict "$1" f 'STARTPROPERTIES 4' 'FONT_ASCENT 2' 'FONT_DESCENT 0' "CHARSET_REGISTRY \"$2\"" "CHARSET_ENCODING \"$3\"" ENDPROPERTIES; }
$ strict 65 f >f.bdf; drawn f.bdf A | tee expected
#.#.....
.#......

# A font's codes are in the character set that its properties or its name give.
$ while read -r character code registry encoding; do
>     in_set $((code)) "$registry" "$encoding" >f.bdf; drawn f.bdf "$character" | cmp - expected
> done <<END
> Ł 0xA3 ISO8859 2
> ж 0xD6 KOI8 R
> ж 0xE6 microsoft cp1251
> 亜 0x3021 JISX0208.1983 0
> ｱ 0xB1 JISX0201.1976 0
> 가 0x3021 KSC5601.1987 0
> 啊 0x3021 GB2312.1980 0
> 一 0xA440 Big5 0
> · 0xB7 Adobe FontSpecific
> END
$ strict 163 -x-f-Medium-R-Normal--2-20-72-72-C-40-ISO8859-2 >f.bdf; drawn f.bdf Ł | cmp - expected
$ drawn f.bdf £ 2>&1 | first 1
in.vfd:2:1: error: the font 'f' has no character '£' (U+00A3)
[1]
$ in_set 248 Our Own >f.bdf; drawn f.bdf ° 2>&1 | grep note
in.vfd:2:1: note: iconv does not know its character set, OUR-OWN; name one, as in (charset: "CP437")
[1]
$ drawn f.bdf ° '(charset: "CP437")' | cmp - expected
$ drawn f.bdf '\uF0F8' | cmp - expected
$ drawn f.bdf ° '(charset: "nonesuch")' 2>&1 | first 1
in.vfd:1:10: error: f.bdf: unknown character set 'nonesuch'
[1]

# BDF need not have its counts, its sizes or its ascent right, nor be laid out as the standard has it.
$ for script in /^CHARS.1/d 's/^CHARS 1/CHARS 0/' /^FONTBOUND/d /^SIZE/d /^FONT.f/d /FONT_ASCENT/d 's/PROPERTIES 4/PROPERTIES 1/' \
>     's/ASCENT 2/ASCENT 0/' /^ENDFONT/d /^DWIDTH/d 's/^/  /' 's/$/\r/;/^CHARS.1/d' '1s/^/\xEF\xBB\xBF/' 's/^A0/a/;/^CHARS.1/d'; do
>     in_set 65 ISO10646 1 | sed "$script" >f.bdf; drawn f.bdf A | cmp - expected || echo "$script"
> done
$ bdf 65 >f.bdf; drawn f.bdf A | cmp - expected

# What would change a letter is refused.
$ for script in '/^40/,$d' 's/^40/4x/' 's/^BBX 3/BBX 9999/' '/^STARTCHAR/,$d'; do
>     bdf 65 | sed "$script" >f.bdf; drawn f.bdf A 2>&1 | first 1
> done
in.vfd:1:10: error: f.bdf: this BDF font ends within a letter
in.vfd:1:10: error: f.bdf: line 9 of this BDF font is not a row of hexadecimal digits
in.vfd:1:10: error: f.bdf: line 6 of this BDF font has a box that is malformed or too large
in.vfd:1:10: error: f.bdf: this BDF font has no letters
[1]

# A letter that is taller or deeper than its font says keeps every dot.
$ strict 65 f | sed 's/^BBX.*/BBX 3 4 0 -1/;s/^40/40\n40\nE0/' >f.bdf; Y=1 ROWS=5 drawn f.bdf A
#.#.....
.#......
.#......
###.....
........

# PSF 1 with no table is in the PC's order, where F8h is a degree sign.
$ { printf '\x36\x04\0\2'; head -c 496 /dev/zero; printf '\xA0\x40'; head -c 14 /dev/zero; } >f.psf
$ drawn f.psf ° | cmp - expected
$ gzip -k f.psf; drawn f.psf.gz ° | cmp - expected

# With a table, a letter has any characters. A sequence, after FFFEh or FEh, is not one of them.
$ { printf '\x36\x04\2\2\xA0\x40'; head -c 510 /dev/zero; printf '\x16\x04\xFE\xFFA\0'; head -c 512 /dev/zero | tr '\0' '\377'; } >f.psf
$ drawn f.psf Ж | cmp - expected
$ psf2() { printf '\x72\xB5\x4A\x86\0\0\0\0\x20\0\0\0\1\0\0\0\2\0\0\0\2\0\0\0\2\0\0\0\3\0\0\0\0\0\xA0\x40 \xFFéЖ\xFEA\xFF'; }
$ psf2 >f.psf; drawn f.psf éЖ
#.##.#..
.#..#...
$ drawn f.psf A 2>&1 | first 1
in.vfd:2:1: error: the font 'f' has no character 'A' (U+0041)
[1]
$ for size in 34 -1; do psf2 >whole; head -c $size whole >f.psf; drawn f.psf é 2>&1 | first 1; done
in.vfd:1:10: error: f.psf: it is not a whole PSF font, of letters at most 512 dots each way
in.vfd:1:10: error: f.psf: this PSF font's table of characters is damaged
[1]

# A Windows font, version 2, of the one code A3h in the character set EEh, which is CP1250.
$ zeros() { head -c "$1" /dev/zero; }
$ { printf '\0\2\x80\0\0\0'; zeros 62; printf '\2\0\x48\0\x48\0\2\0'; zeros 7; printf '\x90\1\xEE\4\0\2\0\0\4\0\4\0\xA3\xA3\0\0'
>     zeros 19; printf '\4\0\x7E\0\4\0\x7E\0\xA0\x40'; zeros 32; } >f.fon
$ drawn f.fon Ł | cmp - expected

# A few bytes cannot ask for any amount of memory.
$ { printf '\x36\x04'; zeros 40000000; } | gzip -1 >f.psf.gz; drawn f.psf.gz A 2>&1 | first 1
in.vfd:1:10: error: f.psf.gz: it unpacks to more than 32 MB
[1]
$ { strict 0 f | sed '/^CHARS/,$d'; echo CHARS 3000; seq -f $'STARTCHAR c\nENCODING %g\nBBX 700 700 0 0\nBITMAP\nENDCHAR' 3000; echo ENDFONT; } >f.bdf
$ drawn f.bdf A 2>&1 | first 1
in.vfd:1:10: error: f.bdf: its letters take more than 128 MB
[1]
