$ . ./bytes.sh

# A command for module 1 straddles two packets. Between them are one for module 2 and a damaged
# one, and last comes a broadcast.
$ bytes 02 01 02 1F 58 03 45  02 02 01 42 03 40  02 01 01 43 03 00  02 01 01 02 03 03 \
>     02 FF 01 0C 03 F3 >line
$ vfddump line
vfddump: error: line: not an image or an object, and a raw stream needs --model
vfddump: note: it looks like a stream for GU-39xx or GU-3900B, in packets; try --model GU256X16M-3900
[2]
$ vfddump --model GU256X64D-3900 line
vfddump: warning: at 0xD in the file, a module drops a packet with a wrong length, end or check byte
raw stream for GU256X64D-3900

packets for module 1, 4 bytes:
000000   1F 58 02                             brightness_level(0x02)
000003   0C                                   clear()

packets for module 2, 2 bytes:
000000   42                                   "B"
000001   0C                                   clear()
$ vfddump --model GU256X64D-3900 --format vfd line
vfddump: error: line: the packets are for 2 modules, and a source is for one
vfddump: note: choose one, as with --address 1
[2]
$ vfddump --model GU256X64D-3900 --format vfd --address 1 line
vfddump: warning: at 0xD in the file, a module drops a packet with a wrong length, end or check byte
// Warning: at 0xD in the file, a module drops a packet with a wrong length, end or check byte.
// This came in packets, for address 1.
target "GU256X64D-3900" (exact: true);

brightness_level(0x02);
clear();
$ vfddump --model GU256X64D-3900 --address 16 line
vfddump: error: line: a GU256X64D-3900 has an address of 0 to 15, not 16
[2]
$ head -c 13 line | vfddump --model GU256X64D-3900 --address 3 -
vfddump: error: <stdin>: no packet is for address 3
[1]
$ vfddump --model GU256X64C-D903M line -o listing
vfddump: warning: this looks like a stream for GU-39xx or GU-3900B, in packets; try --model GU256X16M-3900
$ vfddump --model GU256X64C-D903M --address 1 line
vfddump: error: line: GU256X64C-D903M has no packet mode, so --address means nothing
[2]
