# Packaged pictures share the index at address 0, in FROM2, FROM1 and RAM, and extern or not.
$ T=GTWQ043C3A00PA L=LC070LA1RB
$ cat >art.vfd <<'END'
> image odd = "mark.pbm" (format: mono);
> image a = "flag.ppm" (format: packaged24);
> image b = "five.pgm" (format: packaged12, store: from1);
> image c = "flag.ppm" (format: packaged6, store: ram);
> image d = "five.pgm" (format: packaged6, store: ram);
> END
$ echo 'extern image a; extern image b; extern image c; extern image d; draw(a, 0, 0); draw(b, 20, 0); draw(c, 40, 0); draw(d, 60, 0);' >use.vfd
$ sed 's/packaged/rgb/' art.vfd >plain.vfd; vfdc --model $T plain.vfd use.vfd -o plain.bin && vfdrun plain.bin -o plain.png
$ vfdc --model $T art.vfd use.vfd -o old.bin --header old.h && vfddump old.bin --format vfd | grep stored_package
stored_package(memory: 0x10, address: 0x000000, number: 6, format: rgb24); // <a>
stored_package(memory: 0x01, address: 0x000000, number: 0, format: rgb12); // <b>
stored_package(memory: 0x00, address: 0x000000, number: 0, format: rgb6); // <c>
stored_package(memory: 0x00, address: 0x000000, number: 2, format: rgb6); // <d>
$ grep 'IMAGE_A_DRAW ' old.h
#define OLD_IMAGE_A_DRAW 0x1F, 0x28, 0x66, 0x20, 0x10, 0x00, 0x00, 0x00, 0x06, 0x00, 0x98
$ vfdrun --strict old.bin --expect plain.png && vfdrun --strict --reading index-from-bank old.bin --expect plain.png
# With --keep-layout a new one goes in an empty block, and the old block stays as it is.
$ echo 'image e = "mark.pbm" (format: packaged6);' >new.vfd
$ vfdc --model $T new.vfd art.vfd use.vfd --keep-layout old.bin -o new.bin && vfdflash --dry-run --since old.bin new.bin | grep -o 'write FROM 0x[0-9A-F]*'
write FROM 0x020000
$ vfdrun --strict --reading index-from-bank new.bin --expect plain.png
# Past the first 1 MB, a picture goes to the next bank. One that is pinned out of reach gets a warning.
$ head -c 1100000 /dev/zero >big.dat; echo 'blob big = "big.dat" (store: from2);' >big.vfd
$ vfdc --model $T big.vfd art.vfd use.vfd -o big.bin --map - | grep ' a '
  0x1000000        40  a  3×2  packaged24
$ vfdrun --strict --reading index-from-bank big.bin --expect plain.png
$ sed -i 's/packaged24/&, address: 0x102/' art.vfd; vfdc --model $T art.vfd use.vfd -o pinned.bin 2>&1 | grep -v '^ '
art.vfd:2:7: warning: at 0x000102, the packaged picture 'a' needs an index of its own, which a module may misread
art.vfd:2:7: note: give it a plain 'format', or room at a multiple of 16 in the first 1 MB of a bank
$ vfdrun --strict pinned.bin --expect plain.png

# Opaque black stays opaque in every format: only the sprite's 6 transparent pixels stay red.
$ cp "$SOURCE/tests/cases/picture/sprite.png" .
$ for options in 'format: rgb24' 'format: rgb12' 'format: packaged6' 'dither: ordered' 'format: rgb12, dither: floyd_steinberg'; do
>     echo "image s = \"sprite.png\" (transparent: true, $options); fill(0, 0, s.width, s.height, #ff0000); draw(s, 0, 0);" >in.vfd
>     vfdrun --model GTWV070C3A00PA in.vfd -o out.ppm && tail -n +4 out.ppm | od -An -v -tx1 -w3 | grep -c 'f. 00 00'
> done | uniq -c
      5 6
$ refused() { echo "$2" >in.vfd; vfdc --model "$1" in.vfd 2>&1 | grep -v '^ '; }
$ refused $T 'image s = "sprite.png" (transparent: true, format: rgb16_fast);'
in.vfd:1:11: error: sprite.png: a picture in rgb16_fast cannot be transparent
in.vfd:1:11: note: the module ignores 'mix' for that format; rgb16 is as small
[1]

# The compiler refuses what a module would ignore.
$ cover='image b = "flag.ppm" (store: background);'
$ refused $L "$cover overlay(b); clear();"
in.vfd:1:55: error: the module ignores 'clear_layer' while an overlay is open
in.vfd:1:55: note: call close_overlay() first
[1]
$ refused $L "$cover macro m { brightness(50); } overlay(b); run(m);"
in.vfd:1:83: error: the module ignores 'brightness_level' while an overlay is open
in.vfd:1:83: note: call close_overlay() first
[1]
$ refused $L "$cover def wipe() { clear(); } program p { overlay(b); loop { wipe(); } }"
in.vfd:1:56: error: the module ignores 'clear_layer' while an overlay is open
in.vfd:1:98: note: in this call of 'wipe'
in.vfd:1:56: note: call close_overlay() first
[1]
$ shown $L "$cover overlay(b); text(\"over\"); close_overlay(); clear(); text(\"under\");"
under
$ warned() { echo "$2" >in.vfd && vfdc --model "$1" in.vfd 2>&1 | sed -n '/^in.vfd/p'; test ${PIPESTATUS[0]} = 0; }
$ warned $L 'close_overlay(); upper_part(0, 0, 0);'
in.vfd:1:18: warning: the module ignores this 'upper_part', since no overlay is open [-Wunspecified]
$ warned $L 'plot([1, 2]);'
$ warned $L 'program p { var n = 1; plot([n, 2]); }'
$ graph='graph(0, 0, 99, 99, 2, 0, 9, 0, #ffffff);'
$ warned $L "$graph initialize(); plot([1, 2]);"
in.vfd:1:57: warning: the module ignores this 'plot_data', since no 'graph' has been set up [-Wunspecified]
$ shown $L "program p { plot([1, 2]); } $graph run(p);"
$ warned $T 'read_memory(2, 0x31, 0xFFF);'
in.vfd:1:1: warning: this 'read_memory' of 2 bytes at 0xFFF runs past the end of a 4 KB area of general FROM [-Wunspecified]
in.vfd:1:1: note: split it at 0x1000
$ refused $T 'copy_memory(2, 0x30, 0, 0x31, 0x1FFF);'
in.vfd:1:1: error: this 'copy_memory' of 2 bytes at 0x1FFF runs past the end of a 4 KB area of general FROM
in.vfd:1:1: note: split it at 0x2000
[1]
$ head -c 5000 /dev/zero >long.dat; refused $T 'blob b = "long.dat"; read_blob(b);'
in.vfd:1:6: error: cannot use 'b': this 'read_memory' of 5000 bytes at 0x0 runs past the end of a 4 KB area of general FROM
[1]
$ shown $T 'blob b = "long.dat"; read_blob(b, 4096); read_memory(1, 0x31, 0xFFF);'
$ warned $T 'stored_image(2, 0, 960, 8, 8, rgb16);'
in.vfd:1:1: warning: a copy from the display memory needs 'rgb24' [-Wunspecified]
$ warned $T 'define_window(1, 0, 0, 40, 16); select_window(1); cursor(40, 0);'
in.vfd:1:51: warning: 40, 0 is outside window 1, which is 40×16 [-Wunspecified]
$ warned $T 'define_window(1, 0, 0, 40, 16); select_window(1); shape(line, true, 0, 0, 3, 16);'
in.vfd:1:51: warning: 'y2' of 'shape' must be 0 to 15 on GTWQ043C3A00PA, not 16 [-Wunspecified]
in.vfd:1:51: note: window 1 is 40×16
$ warned $T 'initialize(); select_window(2);'
in.vfd:1:15: warning: the module ignores this 'select_window', since that window is not defined [-Wunspecified]
$ warned $T 'initialize(); font_size(0);'
in.vfd:1:15: warning: the module ignores this 'font_size', since no outline font is loaded [-Wunspecified]
$ warned $T 'two_byte_set(korean); delete_32x32(0xEC40);'
in.vfd:1:23: warning: the module ignores this 'delete_32x32', since only Japanese has that size [-Wunspecified]
$ warned $T 'for i in 0..17 { define_characters(8, 0x20 + i, 0x20 + i, x"01 FF"); }'
in.vfd:1:18: warning: GTWQ043C3A00PA holds 16 download characters, and this makes 17 [-Wunspecified]
$ warned $T 'touch_switches(0, x"E0 01 00 00 01 00 01 00");'
in.vfd:1:1: warning: touch switch 1 is not on the screen [-Wunspecified]

# A turned module is turned back by an image with no orientation, but not by a raw stream.
$ echo "target \"$T\" (orientation: 90); text(\"A\");" | vfdc - -o turned.bin
$ echo "target \"$T\"; text(\"B\");" | vfdc - -o upright.bin; printf C >raw.stream
$ size() { vfdflash --port sim:m.state "$@" >/dev/null && vfdrun --state m.state -o m.ppm && sed -n 2p m.ppm; }
$ echo "target \"$T\"; setting reverse = false;" | vfdc - -o first.bin
$ size first.bin; size turned.bin; size --model $T raw.stream; size upright.bin
480 272
272 480
272 480
vfdflash: note: the module's screen is turned and this image's is not, so it is turned back
480 272
$ for old in turned first; do vfdflash --dry-run --since $old.bin upright.bin >/dev/null; done
vfdflash: note: the old image turned the screen, so the run also sets switch 6 to turn it back, and restarts the module
