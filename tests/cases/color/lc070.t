# The expected bytes are worked out from AN-4025D.
$ M=LC070LA1RB
$ compiled $M 'clear(); fill(1, 2, 800 - 1, 4, #ff0000); line(0, 0, 799, 479, #0000ff); brightness(5);'
1B 0C 1B 30 00 00 00 00 1B 2E 00 01 00 02 03 1E 00 03 F8 00 1B 2C 00 00
00 00 03 1F 01 DF 00 00 1F 1B 20 02
$ compiled $M 'magnify(2, 4); font_size(32); text("Aｱ亜¥", x: 256, y: 1); touch_area(64, 1, 2, 3, 4);'
1B 31 01 02 1B 32 01 1B 30 01 00 00 01 41 B1 88 9F 5C 1B 24 40 00 01 00
02 00 02 00 03
$ compiled $M 'graph(149, 59, 250, 150, 6, -100, 10000, 0xD0, #000000); plot([3000, -1], #00ff00, thickness: 9, marker: square);'
1B 29 00 95 00 3B 00 F9 00 95 00 06 FF 9C 27 10 D0 00 00 1B 2A 38 00 02
07 E0 0B B8 FF FF
$ compiled $M 'scroll_text("AB", color: #ffffff);'
1B 41 05 1B 33 FF FF 41 42
$ compiled $M 'image g = "five.pgm" (format: gray4, crop: [1, 0, 2, 5]); draw(g, 2, 2);'
1B 2F 00 02 00 02 00 01 00 04 FF 00 D7 40
$ compiled $M 'setting comment = "v1";' | sed -n '1p;$p'
1B 0B 1A A0 1A A6 76 31 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00
00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 1A A1

# A picture that fills the screen is a background, and any other a part. Noise is squeezed to fit.
$ awk 'BEGIN { print "P2 400 400 255"; for (i = 0; i < 160000; i++) { s = (s * 75 + 74) % 65537; print s % 256 } }' >noise.pgm
$ cat >slots.vfd <<'END'
> image back = "flag.ppm" (width: 800, height: 480, slot: 7);
> image noise = "noise.pgm";
> image icon = "flag.ppm" (width: 24, height: 24, store: character);
> draw(back, 0, 0); draw(noise, 10, 10); draw(icon, 500, 0);
> END
$ vfdc --model $M slots.vfd --map map && vfdrun --strict slots.bin -o slots.png
$ awk '/^  slot/ { print $1, $2, $4, $5, $6, $3 <= ($4 == "back" ? 262144 : 65536), ($4 != "noise" || $3 > 62000) }' map
slot 7 back 800×480 jpeg 1 1
slot 0 noise 400×400 jpeg 1 1

# A baseline JPEG that fits goes in untouched: here, one cut out of a stream of our own.
$ compiled $M 'image p = "flag.ppm" (width: 64, quality: 40);' >/dev/null; mv in.stream first.stream
$ tail -c +11 first.stream | head -c -2 >photo.jpg
$ compiled $M 'image p = "photo.jpg";' >/dev/null; cmp first.stream in.stream

# The host does the waiting.
$ shown $M 'text("a"); wait(1s); text("b");' --at 900ms
a
$ shown $M 'text("a"); wait(1s); text("b");' --at 1100ms
ab
$ compiled $M 'wait(1s); home();'
vfdc: warning: LC070LA1RB cannot wait, and a stream cannot say when its host should
vfdc: note: an image and --format c keep the waits
1B 30 00 00 00 00
$ compiled $M 'image a = "flag.ppm" (width: 801, height: 4); image b = "flag.ppm" (store: character); image c = "flag.ppm" (store: inline); text("é");'
in.vfd:1:11: error: flag.ppm: the picture is 801×4, and the screen of LC070LA1RB is 800×480
    1 | image a = "flag.ppm" (width: 801, height: 4); image b = "flag.ppm" (store: character); image c = "flag.ppm" (store: inline); text("é");
      |           ^~~~~~~~~~
in.vfd:1:11: note: 'width' or 'height' scales it, and 'crop' cuts it
in.vfd:1:57: error: flag.ppm: a glyph is 12×24, 24×24, 16×32 or 32×32, and this is 3×2
    1 | image a = "flag.ppm" (width: 801, height: 4); image b = "flag.ppm" (store: character); image c = "flag.ppm" (store: inline); text("é");
      |                                                         ^~~~~~~~~~
in.vfd:1:117: error: LC070LA1RB takes only 'format: gray4' inline, and stores only JPEGs
    1 | image a = "flag.ppm" (width: 801, height: 4); image b = "flag.ppm" (store: character); image c = "flag.ppm" (store: inline); text("é");
      |                                                                                                                     ^~~~~~
in.vfd:1:126: error: LC070LA1RB has no built-in character 'é' (U+00E9)
    1 | image a = "flag.ppm" (width: 801, height: 4); image b = "flag.ppm" (store: character); image c = "flag.ppm" (store: inline); text("é");
      |                                                                                                                              ^~~~
in.vfd:1:126: note: declare a 'font' that has it, or a 'glyph' for it
[1]
$ for n in $(seq 51); do echo "image b$n = \"flag.ppm\" (width: $((n + 8)), store: background);"; done >many.vfd; vfdc --model $M many.vfd
many.vfd:51:7: error: no slot is left for 'b51': LC070LA1RB holds 50 backgrounds
   51 | image b51 = "flag.ppm" (width: 59, store: background);
      |       ^~~
[1]

# The compiler stops there, unless the linker may yet drop some. Equal pictures share a slot.
$ echo 'image more = "missing.png";' | cat many.vfd - >more.vfd; vfdc --model $M more.vfd 2>&1 | grep -c error:
1
[1]
$ vfdc --model $M --drop-unused many.vfd; vfdc --model $M -c many.vfd; vfdld many.vfo 2>&1 | first 1
many.vfd:51: error: no slot is left for 'b51': there are 51 backgrounds, and LC070LA1RB holds 50
[1]
$ sed 's/width: 59/width: 58/' many.vfd >twins.vfd; vfdc --model $M twins.vfd
$ compiled LC070LA1NB 'touch_area(1, 0, 0, 9, 9);'
in.vfd:1:1: error: LC070LA1NB has no 'touch_area'
    1 | touch_area(1, 0, 0, 9, 9);
      | ^~~~~~~~~~
in.vfd:1:1: note: other models or firmware have it; 'if (has("touch_area"))' tells which
[1]
