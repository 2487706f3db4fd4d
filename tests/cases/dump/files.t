# An image is its stream, with the names of its symbols and the bodies of its macros.
$ vfdc -Wno-uncertain-cursor panel.vfd && vfddump panel.bin
image for GU256X64C-D903M

symbols:
  image arrow: 4 bytes, 4 by 8, at FROM 0x000000
  macro splash: 41 bytes, number 1
  macro quick: 3 bytes, number 0

stream, 102 bytes:
000000   1F 28 65 01 49 4E                    setup_begin()
000006   1F 28 65 10 00 00 00 04 00 00 FF 7E  store_pictures(address: 0x000000, 4 bytes)  ; <arrow>
000012   3C 18
000014   1F 28 65 12 01 29 00 00 0A           store_macro(number: 1, interval: 0ms, idle: 140ms, 41 bytes)  ; <splash>
00001D   1F 28 64 20 03 00 05 00 01 00 00 00      stored_image_at(x: 3, y: 5, address: 0x000000, stride: 8, source_x: 0, source_y: 0, width: 4, height: 8)  ; <arrow>
000029   01 00 00 00 00 00 04 00 08 00 01
000034   37 32 20                                 "72 "
000037   1B 74 00                                 code_page(pc437)
00003A   1F 28 67 02 00                           two_byte(false)
00003F   F8 43                                    "°C"
000041   1F 28 61 01 03                           long_wait(1.5s)
000046   1F 28 65 03 13 01                    set_switch(number: 19, value: 0x01)  ; setting autostart = 0x01 <splash>
00004C   1F 28 65 03 30 02                    set_switch(number: 48, value: 0x02)  ; setting baud = 9600
000052   1F 28 65 02 4F 55 54                 setup_end()
000059   1F 3A 03 00                          define_ram_macro(3 bytes)  ; <quick>
00005D   1F 77 03                                 mix(xor)
000060   00                                   padding
000061   1F 5E 01 00 0A                       run_macro(number: 1, interval: 0ms, idle: 140ms)  ; <splash>

# An object has no addresses yet: the names come from its relocations.
$ vfdc -Wno-uncertain-cursor -c panel.vfd && vfddump panel.vfo
object for GU256X64C-D903M

symbols:
  image arrow: 4 bytes, 4 by 8
  macro splash: 41 bytes
  macro quick: 3 bytes, number 0

switches:
  setting baud = 9600

image arrow, 4 bytes:
000000   FF 7E 3C 18

macro splash, 41 bytes:
000000   1F 28 64 20 03 00 05 00 01 00 00 00  stored_image_at(x: 3, y: 5, address: 0x000000, stride: 8, source_x: 0, source_y: 0, width: 4, height: 8)  ; <arrow>
00000C   01 00 00 00 00 00 04 00 08 00 01
000017   37 32 20                             "72 "
00001A   1B 74 00                             code_page(pc437)
00001D   1F 28 67 02 00                       two_byte(false)
000022   F8 43                                "°C"
000024   1F 28 61 01 03                       long_wait(1.5s)

macro quick, 3 bytes:
000000   1F 77 03                             mix(xor)

live stream, 5 bytes:
000000   1F 5E 00 00 0A                       run_macro(number: 0, interval: 0ms, idle: 140ms)  ; <splash>
$ vfddump --format json panel.vfo
{"kind": "object", "model": "GU256X64C-D903M", "family": "GU-D",
 "warnings": [],
 "symbols": [
  {"kind": "image", "name": "arrow", "size": 4, "width": 4, "height": 8, "memory": "FROM"},
  {"kind": "macro", "name": "splash", "size": 41},
  {"kind": "macro", "name": "quick", "size": 3, "address": 0}],
 "switches": [
  {"number": 48, "value": 2}],
 "parts": [
  {"title": "image arrow", "size": 4, "bytes": "FF 7E 3C 18"},
  {"title": "macro splash", "size": 41, "entries": [
    {"offset": 0, "kind": "command", "bytes": "1F 28 64 20 03 00 05 00 01 00 00 00 01 00 00 00 00 00 04 00 08 00 01", "command": "stored_image_at", "arguments": {"x": 3, "y": 5, "address": 0, "stride": 8, "source_x": 0, "source_y": 0, "width": 4, "height": 8}, "symbols": ["arrow"]},
    {"offset": 23, "kind": "text", "bytes": "37 32 20", "text": "72 "},
    {"offset": 26, "kind": "command", "bytes": "1B 74 00", "command": "code_page", "arguments": {"number": "pc437"}},
    {"offset": 29, "kind": "command", "bytes": "1F 28 67 02 00", "command": "two_byte", "arguments": {"on": false}},
    {"offset": 34, "kind": "text", "bytes": "F8 43", "text": "°C"},
    {"offset": 36, "kind": "command", "bytes": "1F 28 61 01 03", "command": "long_wait", "arguments": {"time": 1500}}]},
  {"title": "macro quick", "size": 3, "entries": [
    {"offset": 0, "kind": "command", "bytes": "1F 77 03", "command": "mix", "arguments": {"mode": "xor"}}]},
  {"title": "live stream", "size": 5, "entries": [
    {"offset": 0, "kind": "command", "bytes": "1F 5E 00 00 0A", "command": "run_macro", "arguments": {"number": 0, "interval": 0, "idle": 140}, "symbols": ["splash"]}]}]}

# Both give a source that compiles to the image's stream.
$ vfddump --format vfd panel.bin -o back.vfd && cat back.vfd
target "GU256X64C-D903M" (exact: true);

setup_begin();
store_pictures(address: 0x000000, x"FF 7E 3C 18"); // <arrow>
// The data of this macro:
//     stored_image_at(x: 3, y: 5, address: 0x000000, stride: 8, source_x: 0, source_y: 0, width: 4, height: 8)  <arrow>
//     "72 "
//     code_page(pc437)
//     two_byte(false)
//     "°C"
//     long_wait(1.5s)
store_macro(number: 1, interval: 0ms, idle: 140ms,
    x"1F 28 64 20 03 00 05 00 01 00 00 00 01 00 00 00 00 00 04 00 08 00 01 37
      32 20 1B 74 00 1F 28 67 02 00 F8 43 1F 28 61 01 03"); // <splash>
set_switch(number: 19, value: 0x01); // setting autostart = 0x01 <splash>
set_switch(number: 48, value: 0x02); // setting baud = 9600
setup_end();
// The data of this macro:
//     mix(xor)
define_ram_macro(x"1F 77 03"); // <quick>
raw(x"00");
run_macro(number: 1, interval: 0ms, idle: 140ms); // <splash>
$ vfdc -Wno-uncertain-cursor --format stream panel.vfd -o panel.stream
$ vfdc --format stream back.vfd -o - | cmp - panel.stream
$ vfddump --format vfd panel.vfo | cmp - back.vfd

# A macro that the host keeps.
$ echo 'macro hello { text("Hi"); } clear();' >host.vfd
$ vfdc --model GU140X16J-7003D host.vfd && vfddump host.bin
image for GU140X16J-7003D

symbols:
  macro hello: 2 bytes

stream, 1 byte:
000000   0C                                   clear()

hello, kept by the host, 2 bytes:
000000   48 69                                "Hi"

# What is refused.
$ echo 'extern macro other; run(other);' >part.vfd
$ vfdc -c --model GU256X64C-D903M part.vfd && vfddump part.vfo
object for GU256X64C-D903M

symbols:
  macro other: extern

live stream, 5 bytes:
000000   1F 5E 00 00 00                       run_macro(number: 0, interval: 0ms, idle: 0ms)  ; <other>
$ vfddump --format vfd part.vfo
part.vfd:1: error: no object defines macro 'other'
vfddump: error: part.vfo: the object does not link alone, so it has no stream
vfddump: note: link it with vfdld, and give vfddump the image
[1]
$ vfddump --model GU256X64D-3900 panel.bin
vfddump: error: panel.bin: it is for GU256X64C-D903M, not GU256X64D-3900
vfddump: note: an image or an object needs no --model
[4]
$ head -c 40 panel.bin >short.bin && vfddump short.bin
vfddump: error: short.bin: the image is truncated: 40 of its 349 bytes are there
[1]
$ { printf X; tail -c +2 panel.bin; } | vfddump --model GU256X64C-D903M -
vfddump: error: <stdin>: a damaged vfdtools file, or one of another kind
[1]
$ vfddump panel.bin -o panel.bin
vfddump: error: the output 'panel.bin' is also an input
[2]
$ vfddump panel.bin -o /dev/full
vfddump: error: cannot write '/dev/full': No space left on device
[1]
$ vfddump --address 1 panel.bin
vfddump: error: panel.bin: --address is for a raw stream in packets
[2]
$ vfddump
vfddump: error: give one file
[2]
