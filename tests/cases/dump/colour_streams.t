$ . ./bytes.sh

# GT-CP: colours, a negative number, formats, UTF-8, and two-byte codes in an outline font.
$ bytes 1F 28 67 50 FF 80 00 1F 28 67 06 40 00 00 00 00 00 FE FF \
>     1F 28 66 21 02 00 01 00 8C 0F 00 1B 74 FE 37 32 C2 B0 E2 82 AC FF \
>     1B 74 00 1F 28 67 08 00 1F 28 67 01 00 1F 28 67 02 01 88 9F 1F 28 65 03 06 01 >gt
$ vfddump --model GTWV070C3A00PA gt
raw stream for GTWV070C3A00PA

stream, 67 bytes:
000000   1F 28 67 50 FF 80 00                 color(#ff8000)
000007   1F 28 67 06 40 00 00 00 00 00 FE FF  outline_size(line_height: 64, height: 0, width: 0, baseline: -2)
000013   1F 28 66 21 02 00 01 00 8C 0F 00     packaged_image(width: 2, height: 1, format: rgb12, 2 bytes)
00001E   1B 74 FE                             code_page(utf8)
000021   37 32 C2 B0 E2 82 AC FF              "72°€�"
000029   1B 74 00                             code_page(pc437)
00002C   1F 28 67 08 00                       outline_font(japanese)
000031   1F 28 67 01 00                       font_size(0)
000036   1F 28 67 02 01                       two_byte(true)
00003B   88 9F                                "亜"
00003D ! 1F 28 65 03 06 01                    set_switch(number: 6, value: 0x01)  ; setting orientation = 90; wrong mode: 'set_switch' is ignored outside user setup mode

The module would cancel or ignore the 1 marked '!'.
$ vfddump --model GTWV070C3A00PA,firmware=F200,orientation=90 --format vfd gt
target "GTWV070C3A00PA" (firmware: F200, orientation: 90, exact: true);

color(#ff8000);
outline_size(line_height: 64, height: 0, width: 0, baseline: -2);
packaged_image(width: 2, height: 1, format: rgb12, x"0F 00");
code_page(utf8);
characters(x"37 32 C2 B0 E2 82 AC FF"); // "72°€�"
code_page(pc437);
outline_font(japanese);
font_size(0);
two_byte(true);
characters(x"88 9F"); // "亜"
raw(x"1F 28 65 03 06 01"); // set_switch(number: 6, value: 0x01) setting orientation = 90; wrong mode: 'set_switch' is ignored outside user setup mode

# Several switches at once, which count from the restart.
$ bytes 1F 28 65 01 49 4E 1F 28 65 03 FF 02 05 80 01 FE 1F 28 65 02 4F 55 54 C3 A9 >switches
$ vfddump --model GTWV070C3A00PA switches
raw stream for GTWV070C3A00PA

stream, 25 bytes:
000000   1F 28 65 01 49 4E                    setup_begin()
000006   1F 28 65 03 FF 02 05 80 01 FE        set_switches(4 bytes)
000010   1F 28 65 02 4F 55 54                 setup_end()
000017   C3 A9                                "é"

# LC070: Shift-JIS, a stored glyph, and register mode without and with its reset.
$ bytes 1B 33 FD 20 1B 31 01 02 93 FA B1 5C FE A1 41 1B 24 01 00 00 00 00 00 63 00 31 \
>     1A A0 1A A1 1B 0B 1A A0 1B 0C 1A A1 >lc
$ vfddump --model LC070LA1RB lc
raw stream for LC070LA1RB

stream, 38 bytes:
000000   1B 33 FD 20                          color(#ffa600)
000004   1B 31 01 02                          magnify(x: 2, y: 4)
000008   93 FA B1 5C FE A1 41                 "日ｱ¥�A"
00000F   1B 24 01 00 00 00 00 00 63 00 31     touch_area(number: 1, x: 0, y: 0, width: 100, height: 50)
00001A ! 1A A0                                setup_begin()  ; not after a reset: 'setup_begin' must come right after 'initialize'
00001C ! 1A A1                                setup_end()  ; wrong mode: 'setup_end' is ignored outside user setup mode
00001E   1B 0B                                initialize()
000020   1A A0                                setup_begin()
000022 ! 1B 0C                                clear_layer()  ; wrong mode: 'clear_layer' is ignored in user setup mode
000024   1A A1                                setup_end()

The module would cancel or ignore the 3 marked '!'.
$ vfddump --model LC070LA1RB --format vfd lc
target "LC070LA1RB" (exact: true);

color(#ffa600);
magnify(x: 2, y: 4);
characters(x"93 FA B1 5C FE A1 41"); // "日ｱ¥�A"
touch_area(number: 1, x: 0, y: 0, width: 100, height: 50);
setup_begin(); // not after a reset: 'setup_begin' must come right after 'initialize'
setup_end(); // wrong mode: 'setup_end' is ignored outside user setup mode
initialize();
setup_begin();
raw(x"1B 0C"); // clear_layer() wrong mode: 'clear_layer' is ignored in user setup mode
setup_end();
$ vfddump --model LC070LA1RB --format json lc | grep -e '"color"' -e magnify
    {"offset": 0, "kind": "command", "bytes": "1B 33 FD 20", "command": "color", "arguments": {"color": "#ffa600"}},
    {"offset": 4, "kind": "command", "bytes": "1B 31 01 02", "command": "magnify", "arguments": {"x": 2, "y": 4}},

# Guessing.
$ vfddump gt
vfddump: error: gt: not an image or an object, and a raw stream needs --model
vfddump: note: it looks like a stream for GT-CP; try --model GT480X272A-C903PA
[2]
$ vfddump lc
vfddump: error: lc: not an image or an object, and a raw stream needs --model
vfddump: note: it looks like a stream for LC070; try --model LC070LA1RA
[2]
$ vfddump --model LC070LA1NB -o listing gt
vfddump: warning: this looks like a stream for GT-CP; try --model GT480X272A-C903PA
$ vfddump --model GU256X64C-D903M -o listing lc
vfddump: warning: this looks like a stream for LC070; try --model LC070LA1RA
