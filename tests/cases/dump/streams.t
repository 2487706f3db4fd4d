$ . ./bytes.sh

# Text follows the code page, the international set and two-byte mode, until `initialize`.
$ bytes 41 22 9B 1B 74 11 8F E0 A8 1B 52 02 5B 1F 28 67 01 02 1F 28 67 02 01 93 FA 96 7B 21 \
>     1B 40 5B 9B 7F >text
$ vfddump --model GU256X64C-D903M text
raw stream for GU256X64C-D903M

stream, 33 bytes:
000000   41 22 9B                             "A\"¢"
000003   1B 74 11                             code_page(pc866)
000006   8F E0 A8                             "При"
000009   1B 52 02                             international_set(germany)
00000C   5B                                   "Ä"
00000D   1F 28 67 01 02                       font_size(16)
000012   1F 28 67 02 01                       two_byte(true)
000017   93 FA 96 7B 21                       "日本!"
00001C   1B 40                                initialize()
00001E   5B 9B 7F                             "[¢�"
$ vfddump --model GU256X64C-D903M --format vfd text
target "GU256X64C-D903M" (exact: true);

characters(x"41 22 9B"); // "A\"¢"
code_page(pc866);
characters(x"8F E0 A8"); // "При"
international_set(germany);
characters(x"5B"); // "Ä"
font_size(16);
two_byte(true);
characters(x"93 FA 96 7B 21"); // "日本!"
initialize();
characters(x"5B 9B 7F"); // "[¢�"

# Every mark.
$ bytes 1F 58 09 1B 5A 1F 28 65 03 13 01 1F 3A 04 00 1B 40 1F 24 12 \
>     1F 28 77 02 01 01 00 00 00 00 20 00 01 00 11 1F 24 28 00 00 00 1F 28 64 21 21 00 \
>     00 00 1F 28 66 11 08 00 01 00 01 FF >faults
$ vfddump --model GU256X64C-D903M faults
raw stream for GU256X64C-D903M

stream, 59 bytes:
000000 ! 1F 58 09                             brightness_level  ; out of range: 'value' of 'brightness_level' must be 1 to 8 on GU256X64C-D903M, not 9
000003 ! 1B 5A                                ?  ; unknown: GU256X64C-D903M has no command 1B 5A
000005 ! 1F 28 65 03 13 01                    set_switch(number: 19, value: 0x01)  ; setting autostart = 0x01; wrong mode: 'set_switch' is ignored outside user setup mode
00000B   1F 3A 04 00                          define_ram_macro(4 bytes)
00000F ! 1B 40                                    initialize()  ; forbidden in a macro: a macro cannot hold 'initialize'
000011 ! 1F 24                                    cursor  ; cut off: the bytes end inside 'cursor'
000013 ! 12                                   window_shortcut(2)  ; no such window: these bytes have not defined window 2
000014   1F 28 77 02 01 01 00 00 00 00 20 00  define_window(number: 1, x: 0, y: 0, width: 32, height: 8)
000020   01 00
000022   11                                   window_shortcut(1)
000023 ! 1F 24 28 00 00 00                    cursor(x: 40, y: 0)  ; outside the window: window 1 is 32 by 8
000029 ! 1F 28 64 21 21 00                    bit_image_at  ; outside the window: window 1 is 32 by 8
00002F   00 00                                padding
000031 ! 1F 28 66 11 08 00 01 00 01 FF        bit_image  ; cut off: the bytes end inside 'bit_image'

The module would cancel or ignore the 9 marked '!'.
$ vfddump --model GU256X64C-D903M --format json faults
{"kind": "raw stream", "model": "GU256X64C-D903M", "family": "GU-D",
 "warnings": [],
 "symbols": [],
 "switches": [],
 "parts": [
  {"title": "stream", "size": 59, "entries": [
    {"offset": 0, "kind": "invalid", "bytes": "1F 58 09", "command": "brightness_level", "fault": "out of range", "reason": "'value' of 'brightness_level' must be 1 to 8 on GU256X64C-D903M, not 9"},
    {"offset": 3, "kind": "invalid", "bytes": "1B 5A", "fault": "unknown", "reason": "GU256X64C-D903M has no command 1B 5A"},
    {"offset": 5, "kind": "command", "bytes": "1F 28 65 03 13 01", "command": "set_switch", "arguments": {"number": 19, "value": 1}, "fault": "wrong mode", "reason": "'set_switch' is ignored outside user setup mode"},
    {"offset": 11, "kind": "command", "bytes": "1F 3A 04 00 1B 40 1F 24", "command": "define_ram_macro", "arguments": {}, "data_size": 4, "entries": [
      {"offset": 15, "kind": "command", "bytes": "1B 40", "command": "initialize", "arguments": {}, "fault": "forbidden in a macro", "reason": "a macro cannot hold 'initialize'"},
      {"offset": 17, "kind": "invalid", "bytes": "1F 24", "command": "cursor", "fault": "cut off", "reason": "the bytes end inside 'cursor'"}]},
    {"offset": 19, "kind": "command", "bytes": "12", "command": "window_shortcut", "arguments": {"number": 2}, "fault": "no such window", "reason": "these bytes have not defined window 2"},
    {"offset": 20, "kind": "command", "bytes": "1F 28 77 02 01 01 00 00 00 00 20 00 01 00", "command": "define_window", "arguments": {"number": 1, "x": 0, "y": 0, "width": 32, "height": 8}},
    {"offset": 34, "kind": "command", "bytes": "11", "command": "window_shortcut", "arguments": {"number": 1}},
    {"offset": 35, "kind": "command", "bytes": "1F 24 28 00 00 00", "command": "cursor", "arguments": {"x": 40, "y": 0}, "fault": "outside the window", "reason": "window 1 is 32 by 8"},
    {"offset": 41, "kind": "invalid", "bytes": "1F 28 64 21 21 00", "command": "bit_image_at", "fault": "outside the window", "reason": "window 1 is 32 by 8"},
    {"offset": 47, "kind": "padding", "bytes": "00 00"},
    {"offset": 49, "kind": "invalid", "bytes": "1F 28 66 11 08 00 01 00 01 FF", "command": "bit_image", "fault": "cut off", "reason": "the bytes end inside 'bit_image'"}]}]}

# A macro that is started as a Program Macro is not read as commands.
$ bytes 1F 3A 03 00 1B 40 07 1F 5E 80 00 00 | vfddump --model GU256X64C-D903M -
raw stream for GU256X64C-D903M

stream, 12 bytes:
000000   1F 3A 03 00 1B 40 07                 define_ram_macro(3 bytes)  ; a Program Macro
000007   1F 5E 80 00 00                       run_macro(number: 128, interval: 0ms, idle: 0ms)

# No source enters re-write mode.
$ bytes 1C 7C 4D D0 4D 4F 44 45 49 4E 45 BA 41 >rewrite
$ vfddump --model GU256X64C-D903M --format vfd rewrite -o rewrite.vfd && cat rewrite.vfd
vfddump: warning: the source will not compile: at 0x0 is 'rewrite_begin', which vfdc never sends
// Warning: the source will not compile: at 0x0 is 'rewrite_begin', which vfdc never sends.
target "GU256X64C-D903M" (exact: true);

raw(x"1C 7C 4D D0 4D 4F 44 45 49 4E"); // rewrite_begin()
raw(x"45 BA"); // rewrite_end()
text("A");

# A model with options.
$ bytes 0C 1F 28 61 01 03 1F 58 00 >sibling
$ vfddump --model GU-7000,width=112,height=16,memory_width=256,generation=B --format vfd sibling -o sibling.vfd
$ cat sibling.vfd && vfdc --format stream sibling.vfd -o - | cmp - sibling
target "GU-7000" (width: 112, height: 16, memory_width: 256, generation: B, exact: true);

clear();
long_wait(1.5s);
raw(x"1F 58 00"); // out of range: 'value' of 'brightness_level' must be 1 to 8 on GU-7000, not 0

# Whose stream is it?
$ bytes 1F 28 64 11 01 01 00 00 00 00 FF 00 0F 00 >box
$ vfddump box
vfddump: error: box: not an image or an object, and a raw stream needs --model
vfddump: note: it looks like a stream for GU-39xx, GU-3900B or GT-CP; try --model GU256X16M-3900
[2]
$ vfddump --model GU256X64C-D903M box -o listing
vfddump: warning: this looks like a stream for GU-39xx, GU-3900B or GT-CP; try --model GU256X16M-3900
$ bytes 1F 24 00 00 0C 00 1F 4B 10 >tall
$ vfddump --model GU128X32D-D903S tall
vfddump: warning: this looks like a stream for another model of the family, such as GU256X128C-D903M
raw stream for GU128X32D-D903S

stream, 9 bytes:
000000 ! 1F 24 00 00 0C 00                    cursor  ; out of range: 'y' of 'cursor' must be 0 to 24 in steps of 8 on GU128X32D-D903S, not 96
000006   1F 4B 10                             read_touch_switches()

The module would cancel or ignore the 1 marked '!'.
$ bytes 02 44 00 53 00 00 | vfddump -
vfddump: error: <stdin>: not an image or an object, and a raw stream needs --model
vfddump: note: it looks like a stream for GU-39xx DMA or GU-3900B DMA; try --model GU256X16M-3900,dma=true
[2]
$ echo Hello | vfddump -
vfddump: error: <stdin>: not an image or an object, and a raw stream needs --model
vfddump: note: nothing in it points to a family; 'vfdc --list-models' shows them
[2]
$ vfddump --model GU256X64C-D903M /dev/null
raw stream for GU256X64C-D903M

stream, 0 bytes:
