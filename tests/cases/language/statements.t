# The expected bytes are worked out from DS-1900-0002.
$ M=GU256X64C-D903M
$ compiled $M 'text("Hi", 42, -1);'
48 69 34 32 2D 31
$ compiled $M 'cursor(300, 16); reverse(true); mix(xor); magnify(2, 1); newline();'
1F 24 2C 01 02 00 1F 72 01 1F 77 03 1F 28 67 40 02 01 0D 0A
$ compiled $M 'define_window(1, 8, 16, 100, 24); select_window(1); cancel_window(1);'
1F 28 77 02 01 01 08 00 02 00 64 00 03 00 1F 28 77 01 01 1F 28 77 02 01
00
$ compiled $M 'blink(inverse, 140ms, 280ms, count: 3); read_touch_switch(1); raw(0x1F, x"58 04");'
1F 28 61 11 02 0A 14 03 1F 4B 11 00 1F 58 04
$ compiled $M 'define_characters(8, 0x41, 0x41, 5, [1, 2, 3, 4, 5]); characters("A", 0x80);'
1B 26 01 41 41 05 01 02 03 04 05 41 80

# Per cent becomes the nearest level; there is no level for a dark screen.
$ compiled $M 'for percent in [0, 19, 50, 100] { brightness(percent); }'
1F 58 01 1F 58 02 1F 58 04 1F 58 08

# GU-D has no short wait, so ticks are a scroll by nothing.
$ compiled $M 'wait(1s); wait(250ms); wait(0);'
1F 28 61 01 02 1F 28 61 10 00 00 01 00 12
$ compiled $M 'wait(130.14s);'
1F 28 61 01 FF 1F 28 61 01 05 1F 28 61 10 00 00 01 00 0A
$ compiled $M 'scroll(1, count: 256, time: 28ms); scroll(-1);'
1F 28 61 10 08 00 00 01 02 1F 28 61 10 F8 1F 01 00 00

# Text on a row moves the cursor; between rows it goes in dot units.
$ compiled $M 'text("A", x: 3, y: 8); text("B", x: 3, y: 9);'
1F 24 03 00 01 00 41 1F 28 64 30 03 00 09 00 00 01 42

# A picture in FROM: one write, then the draw. A start off the screen becomes an offset.
$ compiled $M 'image mark = "mark.pbm" (invert: true, address: 0x1234); draw(mark, -1, 5);'
1F 28 65 01 49 4E 1F 28 65 10 34 12 00 06 00 00 B0 80 60 C0 A1 40 1F 28
65 02 4F 55 54 1F 28 64 20 00 00 05 00 01 34 12 00 02 00 01 00 00 00 02
00 0A 00 01
$ compiled $M 'image mark = "mark.pbm" (invert: true, store: inline); draw(mark); draw(mark, 1, 2);'
1F 28 66 11 03 00 02 00 01 B0 80 60 C0 A1 40 1F 28 64 21 01 00 02 00 03
00 0A 00 01 B0 80 60 C0 A1 40

# A power-on macro and a setting.
$ compiled $M 'setting baud = 9600; macro m (slot: 2, autostart: true, idle: 140ms) { text("A"); }'
1F 28 65 01 49 4E 1F 28 65 12 02 01 00 00 0A 41 1F 28 65 03 13 02 1F 28
65 03 30 02 1F 28 65 02 4F 55 54
$ compiled $M 'macro m (ram: true, interval: 28ms) { text("A"); } run(m);'
1F 3A 01 00 41 1F 5E 00 02 00
