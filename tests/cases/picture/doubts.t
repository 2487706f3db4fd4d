# Needs: rsvg-convert
# Files that may be meant in two ways get a warning, and an option settles it.
$ build() { echo "image i = \"$1\" ${2:+($2)}; ${3:-draw(i, 0, 0);}" >in.vfd; vfdc --model "${MODEL:-GU140X32F-D903S}" in.vfd 2>&1 | sed -n 's/^in.vfd:1:[0-9]*: //p'; }
$ printf '#define a_width 10\n#define a_height 1\nconst uint8_t a[] = {0xE0, 0x41};\n' >a.h
$ build a.h 'invert: true' && dots in.bin 10 1
warning: 'i' is a C array but no XBM, so the order of its bits is a guess [-Wpicture-format]
note: if it is mirrored in groups of 8 dots, give 'bit_order: msb_first'; if not, 'bit_order: lsb_first'
.....####.
$ build a.h 'invert: true, bit_order: lsb_first' && dots in.bin 10 1
.....####.
$ build a.h 'invert: true, bit_order: msb_first' && dots in.bin 10 1
###......#
$ sed 's/a\[/a_bits[/' a.h >a.xbm; build a.xbm
$ build ink.png 'bit_order: msb_first'
error: ink.png: 'bit_order' is only for a picture that is a C array
[1]

# An animated PNG of two frames, 250 ms each: white and black, then black and white.
$ chunk() { printf '%b' "$1" >chunk; printf '\0\0\0%b' "\\x$(printf %x $(($(wc -c <chunk) - 4)))"; cat chunk; printf '%b' $(gzip <chunk | tail -c 8 | od -An -tx1 -N4 | awk '{ print "\\x"$4"\\x"$3"\\x"$2"\\x"$1 }'); }
$ z='\x00\x00\x00'; control="$z\\x02$z\\x01$z\\x00$z\\x00\\x00\\x01\\x00\\x04\\x00\\x00"; row='\x78\x01\x01\x03\x00\xFC\xFF\x00'
$ { printf '\x89PNG\r\n\x1A\n'; chunk "IHDR$z\\x02$z\\x01\\x08$z\\x00"; chunk "acTL$z\\x02$z\\x00"
>   chunk "fcTL$z\\x00$control"; chunk "IDAT$row\\xFF\\x00\\x02\\x01\\x01\\x00"
>   chunk "fcTL$z\\x01$control"; chunk "fdAT$z\\x02$row\\x00\\xFF\\x01\\x02\\x01\\x00"; chunk IEND; } >moving.png
$ build moving.png && dots in.bin 2 1
warning: 'i' is an animated PNG, and only its still picture is used [-Wpicture-format]
note: 'animated: true' gives its frames, and 'animated: false' keeps the still
#.
$ build moving.png 'animated: false' && dots in.bin 2 1
#.
$ build moving.png 'frame: 1' && dots in.bin 2 1
.#
$ build moving.png 'animated: true' 'assert(length(i) == 2 && i.time == 500ms); animate(i, 0, 0);' && dots in.bin 2 1
.#
$ build blink.gif 'animated: false'

# A JPEG of one pixel in four inks, with and without a profile.
$ bytes() { printf '%b' "$(printf '\\x%s' "$@")"; }
$ cmyk() { printf '\xFF\xD8%b' "$1"; bytes FF DB 00 43 00 $(printf '08 %.0s' {1..64}) FF C0 00 14 08 00 01 00 01 04 01 11 00 02 11 00 03 11 00 04 11 00 FF DA 00 0E 04 01 00 02 00 03 00 04 00 00 3F 00 28 A2 8A FF D9; }
$ cmyk '\xFF\xE2\x00\x11ICC_PROFILE\x00\x01\x01?' >inks.jpg; MODEL=GT480X272A-C903PA build inks.jpg
warning: 'i' is in CMYK, and is converted without its colour profile [-Wpicture-format]
note: for the right colours, export it as sRGB
$ cmyk '' >inks.jpg; MODEL=GT480X272A-C903PA build inks.jpg

# A dark logo with a bright accent shows only the accent.
$ echo '<svg width="20" height="8"><rect width="10" height="8"/><rect width="2" height="2" fill="#fc0"/></svg>' >logo.svg
$ build logo.svg
warning: 'i' is nearly all dark [-Wblank-picture]
note: it is dark on transparent: try 'invert: true'
$ MODEL=GT480X272A-C903PA build logo.svg
warning: 'i' is nearly all dark [-Wblank-picture]
note: it is dark on transparent: try 'invert: true', or a light 'background'
$ build logo.svg 'invert: true'
$ build logo.svg 'transparent: true'
$ MODEL=GT480X272A-C903PA build logo.svg 'background: #ffffff'

# So does an emblem with dark lettering beside or below it. A dark outline is no such loss.
$ emblem() { echo "<svg width='20' height='20'><rect x='1' y='1' width='8' height='8' fill='#fc0'/>$1</svg>" >logo.svg; }
$ emblem '<rect x="11" y="3" width="8" height="4"/>'; MODEL=GT480X272A-C903PA build logo.svg
warning: 'i' loses its dark part [-Wblank-picture]
note: part of it is dark on transparent: try a light 'background', or 'transparent: true' if it is drawn on a light colour
$ MODEL=GT480X272A-C903PA build logo.svg 'transparent: true'
$ emblem '<rect x="1" y="11" width="8" height="6"/>'; build logo.svg
warning: 'i' loses its dark part [-Wblank-picture]
note: part of it is dark on transparent: try 'invert: true'
$ emblem '<rect x="0.5" y="0.5" width="9" height="9" fill="none" stroke="#000"/>'; build logo.svg
