# The expected bytes are worked out from DS-2007-0009.
$ M=GTWQ043C3A00PA
$ compiled $M 'color(#102030); cursor(300, 271); wait(162ms); wait(940ms); brightness(50); scroll(-1);'
1F 28 67 50 10 20 30 1F 24 2C 01 0F 01 1F 28 61 02 0A 1F 28 61 01 02 1F
58 80 1F 28 61 A0 BF 03 00 00 01 00 00
$ compiled $M 'color(#0000ff); line(1, 2, 3, 4, #ff0000);'
1F 28 67 50 00 00 FF 1F 28 67 50 FF 00 00 1F 28 64 11 00 01 01 00 02 00
03 00 04 00 1F 28 67 50 00 00 FF

# The worked example of 3.8.2 is its 60 bytes, after the command's 9.
$ compiled $M 'image five = "five.pgm" (format: packaged12, store: inline); draw(five);'
1F 28 66 21 08 00 08 00 8C 10 00 5F FF 00 00 10 00 1F FF 55 55 00 00 10
00 1F FF 15 55 00 00 10 00 5F FF 00 00 20 00 35 55 1F FF 15 55 00 00 50
00 1F FF 15 55 00 00 10 00 5F FF 15 55 00 00 20 00 55 55 00 00

# The plain formats: blue on top, red at the bottom.
$ for format in rgb6 rgb12 rgb16 rgb24; do compiled $M "image f = \"flag.ppm\" (format: $format, store: inline, crop: [0, 0, 3, 1]); draw(f);"; done
1F 28 66 11 03 00 01 00 86 03 0C 30
1F 28 66 11 03 00 01 00 8C 00 0F 00 F0 0F 00
1F 28 66 11 03 00 01 00 90 00 1F 83 E0 7C 00
1F 28 66 11 03 00 01 00 98 00 00 FF 00 FF 00 FF 00 00

# A stored packaged picture starts with its entry of the bank's index. The bank is in the select byte.
$ compiled $M 'image f = "flag.ppm" (format: packaged6, crop: [0, 0, 2, 1], address: 0x3000010); draw(f);'
1F 28 65 01 49 4E 1F 28 65 18 12 00 00 13 10 00 00 00 00 00 20 00 00 00
02 00 01 86 00 00 00 00 00 43 0C 1F 28 65 02 4F 55 54 1F 28 66 20 13 00
00 00 01 00 86

# By default a picture takes the smallest format that gives the same pixels on that panel.
$ cat >formats.vfd <<'END'
> image second = "flag.ppm";
> image first = "mark.pbm" (store: from1);
> image few = "five.pgm";
> image flat = "flag.ppm" (crop: [0, 1, 1, 1], width: 200, height: 100);
> blob small = "mark.pbm";
> END
$ vfdc --model $M formats.vfd --map - | sed '/^Macros/,$d'
GTWQ043C3A00PA

FROM: 496 of 234881024 bytes, 1 write
  0x000000        10  first  3×10  mono
  0x00000A        18  second  3×2  rgb24
  0x000020        52  few  8×8  packaged6
  0x000060       416  flat  200×100  packaged24
  0x000200  16776704  (free)

RAM: 0 of 4096 bytes, 0 writes
  0x000000      4096  (free)

general FROM: 48 of 65536 bytes, 1 write
  0x000000        48  small
  0x000030     65488  (free)

$ vfdc --model GTWV070C3A00PA formats.vfd --map - | grep second
  0x00000A        12  second  3×2  rgb16

# Every format shows what the plainest does, from every store, also through an extern and cut off.
$ same() { vfdc --model $M "$@" -o b.bin && vfdrun --strict b.bin --expect a.png; }
$ echo 'image f = "five.pgm" (format: FORMAT, store: STORE);' >art.vfd
$ echo 'color(#ff0000); draw(f, 20, 3); text("x");' >use.vfd
$ { cat art.vfd use.vfd; echo 'draw(f, -3, -2);'; } >both.vfd
$ vfdc --model $M -D FORMAT=rgb24 -D STORE=inline both.vfd -o a.bin && vfdrun a.bin -o a.png
$ for format in rgb6 rgb12 bmp packaged6 packaged12 packaged24; do for store in from from1 ram inline; do
>     same both.vfd -D FORMAT=$format -D STORE=$store
> done; done
$ cat art.vfd use.vfd >near.vfd; { echo 'extern image f;'; cat use.vfd; } >far.vfd
$ vfdc --model $M -D FORMAT=rgb24 -D STORE=inline near.vfd -o a.bin && vfdrun a.bin -o a.png
$ for format in rgb12 packaged6; do same far.vfd art.vfd -D FORMAT=$format -D STORE=from; done

# The firmware decides the slots and the commands.
$ compiled $M,firmware=F200 'macro m (slot: 5) { home(); } touch_transmit_mode(2);'
in.vfd:1:16: error: 'slot' of 'macro' must be 1 to 4, not 5
    1 | macro m (slot: 5) { home(); } touch_transmit_mode(2);
      |                ^
in.vfd:1:31: error: GTWQ043C3A00PA has no 'touch_transmit_mode'
    1 | macro m (slot: 5) { home(); } touch_transmit_mode(2);
      |                               ^~~~~~~~~~~~~~~~~~~
in.vfd:1:31: note: other models or firmware have it; 'if (has("touch_transmit_mode"))' tells which
[1]
$ shown $M,orientation=90 'text(WIDTH, "x", HEIGHT);'
272x480

# What is too large is refused with its numbers, and the built-in fonts are out of reach.
$ compiled $M 'image wide = "flag.ppm" (width: 481, height: 10);'
in.vfd:1:14: error: flag.ppm: the picture is 481×10, and the screen of GTWQ043C3A00PA is 480×272
    1 | image wide = "flag.ppm" (width: 481, height: 10);
      |              ^~~~~~~~~~
in.vfd:1:14: note: 'width' or 'height' scales it, and 'crop' cuts it; 'oversize: true' lets it reach into the hidden area
[1]
$ compiled $M 'image a = "flag.ppm" (address: 0x0DFFFFF0); image b = "five.pgm" (address: 0x200000, store: from1);'
in.vfd:1:51: error: 'b' has 52 bytes, which do not fit at 0x200000 in the FROM1 of GTWQ043C3A00PA
    1 | image a = "flag.ppm" (address: 0x0DFFFFF0); image b = "five.pgm" (address: 0x200000, store: from1);
      |                                                   ^
in.vfd:1:51: note: there is room from 0x000000 to 0x1FFFFF
in.vfd:1:7: error: 'a' has 18 bytes, which do not fit at 0xDFFFFF0 in the FROM of GTWQ043C3A00PA
    1 | image a = "flag.ppm" (address: 0x0DFFFFF0); image b = "five.pgm" (address: 0x200000, store: from1);
      |       ^
in.vfd:1:7: note: there is room from 0xD000000 to 0xDFFFFFF
[1]
$ compiled $M 'image a = "flag.ppm" (store: ram, width: 100, height: 100, format: rgb24);'
in.vfd:1:7: error: 'a' has 30000 bytes, and the largest gap left in RAM has 4096
    1 | image a = "flag.ppm" (store: ram, width: 100, height: 100, format: rgb24);
      |       ^
vfdc: note: 30000 bytes are to go in RAM, and GTWQ043C3A00PA has 4096
vfdc: note: the largest: 'a' (30000 bytes)
[1]
$ compiled $M 'raw(x"1F 28 65 18 00 00 00 1E 00 00 00");'
in.vfd:1:1: error: these bytes are 'unlock_font_area', which can ruin a module
    1 | raw(x"1F 28 65 18 00 00 00 1E 00 00 00");
      | ^~~
[1]

# Blobs.
$ printf 'ABCDE' >five.dat; head -c 1024 /dev/zero >package.dat
$ compiled $M 'blob b = "five.dat" (address: 0x1000); read_blob(b, 1);'
1F 28 65 01 49 4E 1F 28 65 18 05 00 00 31 00 10 00 41 42 43 44 45 1F 28
65 02 4F 55 54 1F 28 65 28 04 00 00 31 01 10 00
$ compiled $M 'blob p = "package.dat" (store: touch_package, slot: 2);' | first 1
1F 28 65 01 49 4E 1F 28 65 1C 02 00 00 00 00 00 00 00 00 00 00 00 00 00
$ compiled $M 'blob p = "five.dat" (store: extension_font);'
in.vfd:1:6: error: 'store_extension_font' needs 65536 bytes of data here, not 5
    1 | blob p = "five.dat" (store: extension_font);
      |      ^
[1]

# An outline font from a file in FROM2.
$ cp "$(fc-match -f '%{file}' 'DejaVu Sans')" face.ttf
$ shown $M 'blob face = "face.ttf" (store: from2); outline_font_from(face); font_size(0); outline_size(40); text("Ωmega");'
Ωmega
