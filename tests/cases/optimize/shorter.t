$ M=GU256X64C-D903M
$ tight() { printf '%s\n' "$2" >in.vfd; vfdc --model "$1" --format stream -o - in.vfd | hex; }

# What is set twice, or to what it is, goes. The last setting stays, for whatever comes next.
$ tight $M 'reverse(true); reverse(false); text("a"); reverse(false); text("b"); mix(or);'
1F 72 00 61 62 1F 77 01
$ tight $M 'clear(); cursor(0, 0); text("a"); cursor(8, 8); cursor(0, 0); text("b"); select_window(0);'
0C 1F 24 00 00 00 00 61 0B 62 10

# Time passes in a wait, so what was set before it has been seen.
$ tight $M 'brightness(0); wait(500ms); brightness(100);'
1F 58 01 1F 28 61 01 01 1F 58 08

# Home depends on where the cursor is, once the source has used the hidden area.
$ tight $M 'cursor(300, 0); text("a"); cursor(0, 0); text("b");'
1F 24 2C 01 00 00 61 1F 24 00 00 00 00 62

# On a cleared screen only the lit part of a picture is sent, and nothing need be erased.
$ printf 'P1 3 10 111 111 111 111 111 111 111 111 111 101' >dot.pbm
$ tight $M 'image d = "dot.pbm" (store: inline); clear(); fill(50, 0, 9, 9, false); draw(d, 2, 3);'
0C 1F 28 64 21 03 00 0C 00 01 00 01 00 01 80

# Raw bytes may be the start of a command, so nothing after them is touched.
$ tight $M 'raw(0x1F, 0x58, 4); reverse(true); reverse(true);'
1F 58 04 1F 72 01 1F 72 01

# A sprite that moves over a sheet of frames: only its neighbourhood is stored and drawn.
$ awk 'BEGIN { print "P2 128 256 1"; for (y = 0; y < 256; y++) for (x = 0; x < 128; x++) {
>     left = 10 * int(y / 32); print (y % 32 == 0 || (x >= left && x < left + 6 && y % 32 > 11 && y % 32 < 17)) } }' >sheet.pgm
$ echo 'image f = "sheet.pgm" (rows: 8); macro m (autostart: true) { animate(f, 3, 5, time: 100ms); }' >a.vfd
$ for model in $M GU256X64D-3900 GTWQ043C3A00PA; do
>     vfdc --model $model -O0 a.vfd -o whole.bin && vfdc --model $model a.vfd -o parts.bin
>     for at in 50ms 350ms 750ms 850ms; do
>         vfdrun whole.bin --at $at -o whole.png && vfdrun --strict parts.bin --at $at --expect whole.png
>     done
>     echo "$model $(($(wc -c <parts.bin) < $(wc -c <whole.bin)))"
> done
GU256X64C-D903M 1
GU256X64D-3900 1
GTWQ043C3A00PA 1

# A macro may start with the cursor in the hidden area, so its first move is sent in full.
$ echo 'macro m { cursor(0, 0); clear(); text("a"); cursor(0, 0); text("b"); }' >in.vfd
$ vfdc --model $M --format stream -o - in.vfd | hex | tr '\n' ' ' | grep -o '1F 24 .* 62'
1F 24 00 00 00 00 0C 61 0B 62

# A user window ignores a move to a place outside it, and then the move before it counts.
$ tight $M 'select_window(1); cursor(8, 0); cursor(99, 0); text("a");'
11 1F 24 08 00 00 00 1F 24 63 00 00 00 61

# A picture uses no setting of the font, and leaves the cursor on its line. Dark columns on its
# right change nothing on a cleared screen.
$ tight GU256X64D-3900 'clear(); cursor(8, 8); magnify(2, 2); bit_image(3, 8, [255, 0, 0]);
>     magnify(1, 1); cursor(0, 8); text("a");' | tr '\n' ' ' | grep -o '0C .* 61'
0C 1F 24 08 00 01 00 1F 28 66 11 01 00 01 00 01 FF 1F 28 67 40 01 01 0D 61
